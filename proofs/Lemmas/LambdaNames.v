(** The names of the fixpoints in a polarised formula: each is bound, and none is captured by a deeper fixpoint. *)
From Coq Require Import Lia.
From SessionCheck Require Import Definitions.LambdaCharacteristic Lemmas.Meaning.

Lemma name_at_injective i : forall j, name_at i = name_at j -> i = j.
Proof. induction i; intros [|j] [=]; auto. Qed.

Definition environment : Type := string -> lambda_type -> Prop.

(** The second depth is no less than the first, and the environments agree on the names below the first. *)
Definition extends (depth : nat) (env : environment) (depth' : nat) (env' : environment) : Prop :=
  depth <= depth' /\ forall i, i < depth -> env' (name_at i) = env (name_at i).

Lemma extends_refl depth env : extends depth env depth env.
Proof. now split. Qed.

Lemma extends_trans d1 env1 d2 env2 d3 env3 :
  extends d1 env1 d2 env2 -> extends d2 env2 d3 env3 -> extends d1 env1 d3 env3.
Proof.
  intros [Hle12 Hagree12] [Hle23 Hagree23]. split; [lia|].
  intros i Hi. now rewrite Hagree23, Hagree12 by lia.
Qed.

Lemma extends_past_fixpoint depth env P depth' env' :
  extends (S depth) (assign (name_at depth) P env) depth' env' -> extends depth env depth' env'.
Proof.
  apply extends_trans. split; [lia|]. intros i Hi. apply assign_other. intros Hsame%name_at_injective. lia.
Qed.

Lemma extends_keeps_fixpoint {depth env P depth' env'} :
  extends (S depth) (assign (name_at depth) P env) depth' env' -> env' (name_at depth) = P.
Proof. intros [_ Hagree]. rewrite Hagree by lia. apply assign_same. Qed.

Lemma polarised_in_scoped t : forall vs xs outer δ depth, lambda_scoped vs t ->
  (forall v ε depth' xs', In v vs -> incl xs xs' -> formula_scoped xs' (outer v ε depth')) ->
  formula_scoped xs (polarised_in true t outer δ depth).
Proof.
  induction t as [| |from IHfrom to IHto|v body IH|v]; simpl; intros vs xs outer δ depth Hscoped Houter.
  - now destruct δ.
  - now destruct δ.
  - destruct Hscoped. repeat split; eauto.
  - apply (IH _ _ _ _ _ Hscoped). intros w ε inner xs1 Hw [Hdepth Hxs1]%incl_cons_inv. unfold bind at 1.
    destruct (String.eqb_spec v w) as [_|Hother]; [|destruct Hw; now auto].
    destruct (same_extreme ε δ); [assumption|].
    apply (IH _ _ _ _ _ Hscoped). intros w' ε' depth' xs2 Hw' [Hinner Hxs2]%incl_cons_inv. unfold bind.
    destruct (String.eqb_spec v w') as [_|Hother]; [|destruct Hw'; now eauto using incl_tran].
    destruct (same_extreme ε' δ); simpl; auto.
  - auto using incl_refl.
Qed.

Lemma polarised_closed t δ : lambda_scoped [] t -> formula_scoped [] (polarised true t δ).
Proof. intros Hclosed. now apply (polarised_in_scoped t []). Qed.
