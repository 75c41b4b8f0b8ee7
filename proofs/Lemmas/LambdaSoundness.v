(** The repaired formula of a λ-type accepts only the types that it should. *)
From Coq Require Import Lia.
From SessionCheck Require Import Definitions.LambdaCharacteristic Lemmas.Meaning Lemmas.LambdaSubstitution
  Lemmas.LambdaSubtyping Lemmas.LambdaRules Lemmas.LambdaNames.

(** The formulae that stand for a variable accept only what is related to t for k steps,
    here and under any further fixpoints. *)
Definition sound_for k (t : lambda_type) (formulae : extreme -> nat -> formula lambda_action) depth env : Prop :=
  forall ε depth' env' u, extends depth env depth' env' ->
    means lambda_step env' (formulae ε depth') u -> oriented ε (subtype_for k) t u.

Lemma oriented_fewer δ j k t u : j <= k -> oriented δ (subtype_for k) t u -> oriented δ (subtype_for j) t u.
Proof. destruct δ; apply subtype_for_fewer. Qed.

(** A variable under an arrow need only be sound for fewer steps than the whole type. *)
Lemma polarised_in_sound t : forall k vs ρ outer δ depth env u,
  lambda_scoped vs t -> lambda_contractive t -> closed_types ρ ->
  (forall v j, In v vs -> j < k \/ j <= k /\ lambda_unguarded v t -> sound_for j (ρ v) (outer v) depth env) ->
  means lambda_step env (polarised_in true t outer δ depth) u -> oriented δ (subtype_for k) (close_lambda ρ t) u.
Proof.
  induction t as [| |from IHfrom to IHto|v body IH|v]; intros k vs ρ outer δ depth env u Hscoped Hcontractive Hρ Houter.
  - destruct k; [now destruct δ|]. apply (means_formula_of_extreme _ _ AtTop).
  - destruct k; [now destruct δ|]. apply (means_formula_of_extreme _ _ AtBot).
  - destruct k; [now destruct δ|]. intros Hmeans%means_arrow_formula. apply rule_of_arrow.
    destruct Hscoped, Hcontractive, Hmeans as [(u0 & u1 & Hu & Hfrom & Hto)|Hu]; [left; exists u0, u1|now right].
    repeat split; [assumption|eapply IHfrom|eapply IHto]; eauto; intros v j Hv Hj; apply (Houter v j Hv); lia.
  - destruct Hcontractive as [Hguarded Hcontractive]. set (whole := close_lambda ρ (LambdaRec v body)).
    (* Either fixpoint of the binder is sound, if the formulae of v are so inside it: each iteration adds a step. *)
    assert (Hfixpoint : forall formulae ε j d env1, j <= k -> extends depth env d env1 ->
      (forall i (P : lambda_type -> Prop), i <= j -> (forall u', P u' -> oriented ε (subtype_for i) whole u') ->
        sound_for i whole formulae (S d) (assign (name_at d) P env1)) ->
      forall u', means lambda_step env1 (Nu (name_at d) (polarised_in true body (bind v formulae outer) ε (S d))) u' ->
        oriented ε (subtype_for j) whole u').
    { intros formulae ε j d env1 Hj Hextends Hformulae u' Hmeans. specialize (Hmeans j). revert u' Hmeans.
      induction j as [|j IHj]; intros u' Hmeans; [now destruct ε|].
      apply rule_same_unfolding with (close_lambda (assign v whole ρ) body); [intro; now apply close_lambda_rec|].
      revert Hmeans. apply (IH (S j) (v :: vs)); [assumption..|now apply closed_types_assign|].
      intros w i Hw Hi. unfold assign at 1, bind at 1. destruct (String.eqb_spec v w) as [<-|Hother].
      - destruct Hi as [Hi|[_ Hunguarded]]; [|contradiction]. apply Hformulae; [lia|].
        intros u'' Hiterate. apply (oriented_fewer _ i j), IHj; auto; lia.
      - intros ε' d' env' u'' Hdeeper%extends_past_fixpoint. destruct Hw; [easy|].
        apply Houter; eauto using extends_trans. apply not_eq_sym in Hother. simpl. intuition lia. }
    apply Hfixpoint; [lia|apply extends_refl|]. intros j P Hj HP ε inner env1 u1 Hinner.
    destruct (same_extreme_spec ε δ) as [->|Hε]; [simpl; rewrite (extends_keeps_fixpoint Hinner); apply HP|].
    apply Hfixpoint; [lia|eauto using extends_past_fixpoint|]. intros i Q Hi HQ ε' d env2 u2 Hd. simpl.
    destruct (same_extreme_spec ε' δ) as [->|Hε'].
    + apply extends_past_fixpoint, (extends_trans _ _ _ _ _ _ Hinner) in Hd.
      rewrite (extends_keeps_fixpoint Hd). eauto using oriented_fewer.
    + rewrite (extends_keeps_fixpoint Hd), (other_extreme_unique δ ε' ε Hε' Hε). apply HQ.
  - apply (Houter v k Hscoped); [now right|apply extends_refl].
Qed.

Lemma polarised_sound t δ env u : lambda_well_formed t ->
  means lambda_step env (polarised true t δ) u -> oriented δ lambda_subtype t u.
Proof.
  intros [Hclosed Hcontractive] Hmeans.
  enough (Hall : forall k, oriented δ (subtype_for k) t u) by (destruct δ; now apply subtype_for_all).
  intros k. rewrite <- (close_lambda_identity t [] (fun _ => Top)) by easy.
  revert Hmeans. now apply (polarised_in_sound t k []).
Qed.
