(** [is_well_formed_in] tests scope, contractiveness and the choices in one pass. *)
From Coq Require Import Bool.
From SessionCheck Require Import Procedure.Decide Lemmas.Substitution.

Lemma is_listed_right x xs : existsb (String.eqb x) xs = true <-> In x xs.
Proof. induction xs; simpl; [easy |]. rewrite orb_true_iff, String.eqb_eq. intuition congruence. Qed.

Lemma negb_is_true b : negb b = true <-> ~ b = true.
Proof. now destruct b. Qed.

Lemma is_unguarded_right x T : is_unguarded x T = true <-> unguarded x T.
Proof.
  induction T as [| | y body IH | y]; simpl; try easy.
  - now rewrite andb_true_iff, negb_is_true, String.eqb_eq, IH.
  - apply String.eqb_eq.
Qed.

Lemma are_distinct_right names : are_distinct names = true <-> NoDup names.
Proof.
  induction names as [| a rest IH]; simpl.
  - split; constructor.
  - now rewrite andb_true_iff, negb_is_true, is_listed_right, IH, NoDup_cons_iff.
Qed.

Lemma is_well_formed_in_choice xs d branches :
  is_well_formed_in xs (Choice d branches) = true <->
  branches <> [] /\ NoDup (labels branches) /\ forall a next, In (a, next) branches -> is_well_formed_in xs next = true.
Proof.
  destruct branches as [| first rest]; [easy |]. cbn [is_well_formed_in].
  rewrite andb_true_iff, are_distinct_right, forallb_forall. split.
  - intros [Hdistinct Hall]. repeat split; [easy.. |]. intros a next. apply (Hall (a, next)).
  - intros (_ & Hdistinct & Hall). split; [easy |]. intros [a next]. apply Hall.
Qed.

Lemma is_well_formed_in_right T : forall xs,
  is_well_formed_in xs T = true <-> scoped xs T /\ contractive T /\ proper_choices T.
Proof.
  induction T as [| d branches IH | x body IH | x] using session_induction; intros xs.
  - repeat constructor.
  - rewrite is_well_formed_in_choice. split.
    + intros (Hsome & Hdistinct & Hall).
      repeat split; constructor; try assumption; intros a next Hin; apply (IH a next Hin xs); eauto.
    + intros (Hscoped & Hcontractive & Hproper).
      inversion_clear Hscoped. inversion_clear Hcontractive. inversion_clear Hproper.
      repeat split; try assumption. intros a next Hin. apply (IH a next Hin). eauto 6.
  - simpl. rewrite andb_true_iff, negb_is_true, is_unguarded_right, IH. split.
    + repeat split; constructor; tauto.
    + intros (Hscoped & Hcontractive & Hproper).
      inversion_clear Hscoped. inversion_clear Hcontractive. now inversion_clear Hproper.
  - simpl. rewrite is_listed_right. split.
    + now repeat constructor.
    + intros [Hscoped _]. now inversion Hscoped.
Qed.
