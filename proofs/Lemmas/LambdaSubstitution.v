(** Closing an open λ-type by substituting for all its free variables at once. *)
From SessionCheck Require Import Definitions.LambdaTypes Lemmas.Meaning.

Fixpoint close_lambda (ρ : string -> lambda_type) (t : lambda_type) : lambda_type :=
  match t with
  | Top | Bot => t
  | Arrow from to => Arrow (close_lambda ρ from) (close_lambda ρ to)
  | LambdaRec v body => LambdaRec v (close_lambda (assign v (LambdaVar v) ρ) body)
  | LambdaVar v => ρ v
  end.

(** Each type that ρ gives is closed, in that no substitution changes it. *)
Definition closed_types (ρ : string -> lambda_type) : Prop := forall w v u, substitute_lambda v u (ρ w) = ρ w.

Lemma close_lambda_identity t : forall vs ρ,
  lambda_scoped vs t -> (forall v, In v vs -> ρ v = LambdaVar v) -> close_lambda ρ t = t.
Proof.
  induction t as [| | |v body IH|]; simpl; intros vs ρ Hscoped Hρ; f_equal; intuition eauto.
  apply (IH _ _ Hscoped). intros w Hw. unfold assign.
  destruct (String.eqb_spec v w) as [->|Hother]; [reflexivity|]. now destruct Hw; auto.
Qed.

Lemma close_lambda_extensional t : forall ρ τ, (forall v, ρ v = τ v) -> close_lambda ρ t = close_lambda τ t.
Proof.
  induction t as [| | |v body IH|]; simpl; intros ρ τ Hsame; auto; f_equal; auto.
  apply IH. intros w. unfold assign. now rewrite Hsame.
Qed.

Lemma substitute_close_lambda v u t : forall ρ τ,
  (forall w, v <> w -> substitute_lambda v u (ρ w) = ρ w) -> (forall w, substitute_lambda v u (ρ w) = τ w) ->
  substitute_lambda v u (close_lambda ρ t) = close_lambda τ t.
Proof.
  induction t as [| | |x body IH|]; simpl; intros ρ τ Hρ Hτ; auto; [f_equal; auto|].
  destruct (String.eqb v x) eqn:Hx; f_equal.
  - apply String.eqb_eq in Hx as <-. apply close_lambda_extensional. intros w. unfold assign.
    destruct (String.eqb_spec v w); [reflexivity|]. now rewrite <- Hτ, Hρ.
  - apply IH; intros w; unfold assign; destruct (String.eqb x w); simpl; rewrite ?Hx; auto.
Qed.

Lemma closed_types_assign ρ v t : closed_types ρ -> closed_types (assign v (close_lambda ρ t) ρ).
Proof.
  intros Hρ w x u. unfold assign. destruct (String.eqb v w); [apply substitute_close_lambda|]; auto.
Qed.

(** A closed recursive type unfolds as its body does, once the variable stands for the whole type. *)
Lemma close_lambda_rec ρ v body head : closed_types ρ ->
  let whole := close_lambda ρ (LambdaRec v body) in
  lambda_unfolds_to whole head <-> lambda_unfolds_to (close_lambda (assign v whole ρ) body) head.
Proof.
  intros Hρ whole. rewrite <- (substitute_close_lambda v whole body (assign v (LambdaVar v) ρ)).
  - split; [now inversion 1|now constructor].
  - intros w Hother. now rewrite assign_other.
  - intros w. unfold assign. destruct (String.eqb v w); simpl; now rewrite ?String.eqb_refl.
Qed.
