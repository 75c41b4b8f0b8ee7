(** The meaning of open formulae, which allows induction on a formula and agrees with satisfaction on closed ones. *)
From SessionCheck Require Import Definitions.Formulae.

Definition assign {X : Type} (x : string) (value : X) (others : string -> X) : string -> X :=
  fun y => if String.eqb x y then value else others y.

Lemma assign_same {X : Type} x (value : X) others : assign x value others x = value.
Proof. unfold assign. now rewrite String.eqb_refl. Qed.

Lemma assign_other {X : Type} x y (value : X) others : x <> y -> assign x value others y = others y.
Proof. unfold assign. now intros ->%String.eqb_neq. Qed.

Section Scoping.
  Context {A : Type}.
  Implicit Types (φ ψ : formula A) (φs : list (formula A)) (σ τ : string -> formula A).

  (** Every free variable is in the list. *)
  Fixpoint formula_scoped (xs : list string) φ : Prop :=
    match φ with
    | Truth | Falsity => True
    | And φ1 φ2 | Or φ1 φ2 => formula_scoped xs φ1 /\ formula_scoped xs φ2
    | Box _ body | Diamond _ body => formula_scoped xs body
    | Nu x body => formula_scoped (x :: xs) body
    | FormulaVar x => In x xs
    end.

  Lemma scoped_conjunction xs φs : (forall φ, In φ φs -> formula_scoped xs φ) -> formula_scoped xs (conjunction φs).
  Proof. induction φs; simpl; auto 6. Qed.

  Lemma scoped_disjunction xs φs : (forall φ, In φ φs -> formula_scoped xs φ) -> formula_scoped xs (disjunction φs).
  Proof. induction φs; simpl; auto 6. Qed.

  Lemma scoped_boxes xs actions φ : formula_scoped xs φ -> formula_scoped xs (boxes actions φ).
  Proof. induction actions; simpl; auto. Qed.

  (** Substitution for all free variables at once. *)
  Fixpoint close_formula σ φ : formula A :=
    match φ with
    | Truth | Falsity => φ
    | And φ1 φ2 => And (close_formula σ φ1) (close_formula σ φ2)
    | Or φ1 φ2 => Or (close_formula σ φ1) (close_formula σ φ2)
    | Box a body => Box a (close_formula σ body)
    | Diamond a body => Diamond a (close_formula σ body)
    | Nu x body => Nu x (close_formula (assign x (FormulaVar x) σ) body)
    | FormulaVar x => σ x
    end.

  (** Each formula that σ gives is closed, in that no substitution changes it. *)
  Definition closed_formulae σ : Prop := forall y x ψ, substitute_formula x ψ (σ y) = σ y.

  Lemma close_formula_identity φ : forall xs σ,
    formula_scoped xs φ -> (forall x, In x xs -> σ x = FormulaVar x) -> close_formula σ φ = φ.
  Proof.
    induction φ as [| | | | | |x body IH|]; simpl; intros xs σ Hscoped Hσ; f_equal; intuition eauto.
    apply (IH _ _ Hscoped). intros y Hy. unfold assign.
    destruct (String.eqb_spec x y) as [->|Hother]; [reflexivity|]. now destruct Hy; auto.
  Qed.

  Lemma close_formula_extensional φ : forall σ τ, (forall x, σ x = τ x) -> close_formula σ φ = close_formula τ φ.
  Proof.
    induction φ as [| | | | | |x body IH|]; simpl; intros σ τ Hsame; auto; f_equal; auto.
    apply IH. intros y. unfold assign. now rewrite Hsame.
  Qed.

  Lemma substitute_close_formula x ψ φ : forall σ τ,
    (forall y, x <> y -> substitute_formula x ψ (σ y) = σ y) -> (forall y, substitute_formula x ψ (σ y) = τ y) ->
    substitute_formula x ψ (close_formula σ φ) = close_formula τ φ.
  Proof.
    induction φ as [| | | | | |z body IH|]; simpl; intros σ τ Hσ Hτ; auto; try (f_equal; now auto).
    destruct (String.eqb x z) eqn:Hz; f_equal.
    - apply String.eqb_eq in Hz as <-. apply close_formula_extensional. intros y. unfold assign.
      destruct (String.eqb_spec x y); [reflexivity|]. now rewrite <- Hτ, Hσ.
    - apply IH; intros y; unfold assign; destruct (String.eqb z y); simpl; rewrite ?Hz; auto.
  Qed.

  Lemma approximant_close_formula σ x body n : closed_formulae σ ->
    let approximation := approximant x (close_formula (assign x (FormulaVar x) σ) body) in
    closed_formulae (assign x (approximation n) σ) /\
    approximation (S n) = close_formula (assign x (approximation n) σ) body.
  Proof.
    intros Hσ approximation.
    assert (Hnext : forall m, approximation (S m) = close_formula (assign x (approximation m) σ) body).
    { intros m. apply substitute_close_formula; intros y.
      - intros Hother. now rewrite assign_other.
      - unfold assign. destruct (String.eqb x y); simpl; now rewrite ?String.eqb_refl. }
    split; [|apply Hnext].
    induction n as [|n IH]; intros y z ψ; unfold assign; destruct (String.eqb x y); auto.
    rewrite Hnext. apply substitute_close_formula; auto.
  Qed.
End Scoping.

Section Meaning.
  Context {A State : Type} (transition : State -> A -> State -> Prop).
  Implicit Types (φ : formula A) (env : string -> State -> Prop).

  (** f applied n times to the set of all states. *)
  Fixpoint iterate (f : (State -> Prop) -> State -> Prop) (n : nat) : State -> Prop :=
    match n with O => fun _ => True | S m => f (iterate f m) end.

  Fixpoint means env φ (s : State) : Prop :=
    match φ with
    | Truth => True
    | Falsity => False
    | And φ1 φ2 => means env φ1 s /\ means env φ2 s
    | Or φ1 φ2 => means env φ1 s \/ means env φ2 s
    | Box a body => forall s', transition s a s' -> means env body s'
    | Diamond a body => exists s', transition s a s' /\ means env body s'
    | Nu x body => forall n, iterate (fun P => means (assign x P env) body) n s
    | FormulaVar x => env x s
    end.

  Lemma means_conjunction env φs s : means env (conjunction φs) s <-> forall φ, In φ φs -> means env φ s.
  Proof.
    rewrite <- Forall_forall. induction φs as [|φ φs IH]; simpl.
    - split; auto.
    - now rewrite Forall_cons_iff, IH.
  Qed.

  Lemma means_disjunction env φs s : means env (disjunction φs) s <-> exists φ, In φ φs /\ means env φ s.
  Proof.
    rewrite <- Exists_exists. induction φs as [|φ φs IH]; simpl.
    - now rewrite Exists_nil.
    - now rewrite Exists_cons, IH.
  Qed.

  Lemma means_boxes env actions φ s :
    means env (boxes actions φ) s <-> forall a s', In a actions -> transition s a s' -> means env φ s'.
  Proof.
    unfold boxes. rewrite means_conjunction. split.
    - intros Hall a s' Ha. exact (Hall _ (in_map _ _ _ Ha) s').
    - intros Hall ψ (a & <- & Ha)%in_map_iff s'. now apply Hall.
  Qed.

  Lemma satisfies_close_formula φ : forall xs σ env, formula_scoped xs φ -> closed_formulae σ ->
    (forall x s, In x xs -> satisfies transition s (σ x) <-> env x s) ->
    forall s, satisfies transition s (close_formula σ φ) <-> means env φ s.
  Proof.
    induction φ as [| |φ1 IH1 φ2 IH2|φ1 IH1 φ2 IH2|a body IH|a body IH|x body IH|x];
      simpl; intros xs σ env Hscoped Hσ Henv s.
    - split; constructor.
    - split; inversion 1.
    - rewrite <- (IH1 xs σ), <- (IH2 xs σ) by tauto. split; inversion 1; now constructor.
    - rewrite <- (IH1 xs σ), <- (IH2 xs σ) by tauto. split; inversion 1; now constructor.
    - setoid_rewrite <- (IH xs σ env Hscoped Hσ Henv). split; [now inversion 1|now constructor].
    - setoid_rewrite <- (IH xs σ env Hscoped Hσ Henv). split; [inversion 1; eauto|].
      intros (s' & Hstep & Hbody). now apply satisfies_diamond with s'.
    - enough (Hstages : forall n s',
        satisfies transition s' (approximant x (close_formula (assign x (FormulaVar x) σ) body) n) <->
        iterate (fun P => means (assign x P env) body) n s').
      { setoid_rewrite <- Hstages. split; [now inversion 1|now constructor]. }
      induction n as [|n IHn]; [split; constructor|].
      destruct (approximant_close_formula σ x body n Hσ) as [Hclosed ->].
      apply (IH _ _ _ Hscoped Hclosed). intros y s' Hy. destruct (string_dec x y) as [<-|Hother].
      + now rewrite !assign_same.
      + rewrite !assign_other by assumption. apply Henv. now destruct Hy.
    - now apply Henv.
  Qed.

  Theorem satisfies_means env φ s : formula_scoped [] φ -> satisfies transition s φ <-> means env φ s.
  Proof.
    intros Hclosed. rewrite <- (satisfies_close_formula φ [] (fun _ => Truth)) by easy.
    now rewrite (close_formula_identity φ []).
  Qed.
End Meaning.
