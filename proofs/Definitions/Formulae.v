(** The modal μ-calculus of Section 3.1, over any actions and any transition system. *)
From Coq Require Export List String.
Export ListNotations.

Inductive formula (A : Type) :=
| Truth
| Falsity
| And (left right : formula A)
| Or (left right : formula A)
| Box (a : A) (body : formula A)
| Diamond (a : A) (body : formula A)
| Nu (x : string) (body : formula A)
| FormulaVar (x : string).

Arguments Truth {A}.
Arguments Falsity {A}.
Arguments And {A}.
Arguments Or {A}.
Arguments Box {A}.
Arguments Diamond {A}.
Arguments Nu {A}.
Arguments FormulaVar {A}.

Section Formulae.
  Context {A : Type}.

  Definition conjunction : list (formula A) -> formula A := fold_right And Truth.
  Definition disjunction : list (formula A) -> formula A := fold_right Or Falsity.

  (** The box over a set of actions. *)
  Definition boxes (actions : list A) (body : formula A) : formula A :=
    conjunction (map (fun a => Box a body) actions).

  (** φ[ψ/x]. It renames no binder, so it is the paper's substitution when ψ is closed. *)
  Fixpoint substitute_formula (x : string) (ψ φ : formula A) : formula A :=
    match φ with
    | Truth | Falsity => φ
    | And φ1 φ2 => And (substitute_formula x ψ φ1) (substitute_formula x ψ φ2)
    | Or φ1 φ2 => Or (substitute_formula x ψ φ1) (substitute_formula x ψ φ2)
    | Box a body => Box a (substitute_formula x ψ body)
    | Diamond a body => Diamond a (substitute_formula x ψ body)
    | Nu y body => if String.eqb x y then φ else Nu y (substitute_formula x ψ body)
    | FormulaVar y => if String.eqb x y then ψ else φ
    end.

  (** The nth approximation of νx.body. *)
  Fixpoint approximant (x : string) (body : formula A) (n : nat) : formula A :=
    match n with
    | O => Truth
    | S m => substitute_formula x (approximant x body m) body
    end.

  Context {State : Type} (transition : State -> A -> State -> Prop).

  (** Satisfaction, for closed formulae. [Falsity] has no rule. *)
  Inductive satisfies : State -> formula A -> Prop :=
  | satisfies_truth s : satisfies s Truth
  | satisfies_and s φ1 φ2 : satisfies s φ1 -> satisfies s φ2 -> satisfies s (And φ1 φ2)
  | satisfies_or_left s φ1 φ2 : satisfies s φ1 -> satisfies s (Or φ1 φ2)
  | satisfies_or_right s φ1 φ2 : satisfies s φ2 -> satisfies s (Or φ1 φ2)
  | satisfies_box s a body : (forall s', transition s a s' -> satisfies s' body) -> satisfies s (Box a body)
  | satisfies_diamond s a s' body : transition s a s' -> satisfies s' body -> satisfies s (Diamond a body)
  | satisfies_nu s x body : (forall n, satisfies s (approximant x body n)) -> satisfies s (Nu x body).
End Formulae.
