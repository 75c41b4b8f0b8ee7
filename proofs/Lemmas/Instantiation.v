(** Substitution for all the free variables of a session type at once, which allows induction on open types. *)
From SessionCheck Require Import Definitions.Types Lemmas.Unfolding Lemmas.Meaning.

Fixpoint instantiate (σ : string -> session) (T : session) : session :=
  match T with
  | End => End
  | Choice d branches => Choice d (map_branches (instantiate σ) branches)
  | Rec x body => Rec x (instantiate (assign x (Var x) σ) body)
  | Var x => σ x
  end.

Lemma instantiate_identity xs T : scoped xs T -> forall σ, (forall x, In x xs -> σ x = Var x) -> instantiate σ T = T.
Proof.
  induction 1 as [| |xs x body _ IH|]; simpl; intros σ Hσ; auto; f_equal.
  - apply map_branches_id. eauto.
  - apply IH. intros y Hy. unfold assign. destruct (String.eqb_spec x y) as [->|]; [reflexivity|].
    now destruct Hy; auto.
Qed.

Lemma instantiate_closed σ T : closed T -> instantiate σ T = T.
Proof. intros Hclosed. now apply (instantiate_identity []). Qed.

Lemma instantiate_extensional T : forall σ τ, (forall x, σ x = τ x) -> instantiate σ T = instantiate τ T.
Proof.
  induction T as [|d branches IH|x body IH|x] using session_induction; simpl; intros σ τ Hsame; auto; f_equal.
  - apply map_ext_in. intros [a next] Hin. f_equal. eauto.
  - apply IH. intros y. unfold assign. now rewrite Hsame.
Qed.

Lemma substitute_instantiate x U T : forall σ τ,
  (forall y, x <> y -> substitute x U (σ y) = σ y) -> (forall y, substitute x U (σ y) = τ y) ->
  substitute x U (instantiate σ T) = instantiate τ T.
Proof.
  induction T as [|d branches IH|z body IH|z] using session_induction; simpl; intros σ τ Hσ Hτ; auto.
  - f_equal. rewrite map_map. apply map_ext_in. intros [a next] Hin. f_equal. eauto.
  - destruct (String.eqb x z) eqn:Hz; f_equal.
    + apply String.eqb_eq in Hz as <-. apply instantiate_extensional. intros y. unfold assign.
      destruct (String.eqb_spec x y); [reflexivity|]. now rewrite <- Hτ, Hσ.
    + apply IH; intros y; unfold assign; destruct (String.eqb z y); simpl; rewrite ?Hz; auto.
Qed.

(** Each type that σ gives is closed, in that no substitution changes it. *)
Definition closed_types (σ : string -> session) : Prop := forall y x U, substitute x U (σ y) = σ y.

Lemma closed_types_assign σ x T : closed_types σ -> closed_types (assign x (instantiate σ T) σ).
Proof. intros Hσ y z U. unfold assign. destruct (String.eqb x y); auto using substitute_instantiate. Qed.

(** To unfold an instance of a [rec] is to instantiate its body, with that instance for its variable. *)
Lemma unfolds_instantiate_rec σ x body head : closed_types σ ->
  let whole := instantiate σ (Rec x body) in
  unfolds_to whole head <-> unfolds_to (instantiate (assign x whole σ) body) head.
Proof.
  intros Hσ whole. rewrite <- (substitute_instantiate x whole body (assign x (Var x) σ)).
  - apply unfolds_rec_iff.
  - intros y Hother. now rewrite assign_other.
  - intros y. unfold assign. destruct (String.eqb x y); simpl; now rewrite ?String.eqb_refl.
Qed.
