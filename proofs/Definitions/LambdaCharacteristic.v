(** Λ of Appendix B.2, as printed and with its two repairs. *)
From SessionCheck Require Export Definitions.LambdaTypes Definitions.Formulae.

Notation "t ⊩ φ" := (satisfies lambda_step t φ) (at level 70, no associativity).

(** The paper's δ. *)
Inductive extreme := AtTop | AtBot.

Definition flip (δ : extreme) : extreme := match δ with AtTop => AtBot | AtBot => AtTop end.

Definition same_extreme (δ ε : extreme) : bool :=
  match δ, ε with AtTop, AtTop | AtBot, AtBot => true | _, _ => false end.

(** ⟨δ⟩⊤ *)
Definition is_extreme (δ : extreme) : formula lambda_action :=
  Diamond (match δ with AtTop => IsTop | AtBot => IsBot end) Truth.

(** The formula of an arrow. The first repair, [extremes], adds the disjunct ⟨δ⟩⊤. *)
Definition arrow_formula (extremes : bool) (δ : extreme) (argument result : formula lambda_action) :=
  let an_arrow := And (Diamond ToArgument argument) (Diamond ToResult result) in
  if extremes then Or an_arrow (is_extreme δ) else an_arrow.

(** With one fixpoint variable for each binder, as the paper has it. *)
Fixpoint unpolarised (extremes : bool) (t : lambda_type) (δ : extreme) : formula lambda_action :=
  match t with
  | Top => if same_extreme δ AtTop then is_extreme δ else Truth
  | Bot => if same_extreme δ AtBot then is_extreme δ else Truth
  | Arrow from to => arrow_formula extremes δ (unpolarised extremes from (flip δ)) (unpolarised extremes to δ)
  | LambdaRec v body => Nu v (unpolarised extremes body δ)
  | LambdaVar v => FormulaVar v
  end.

(** A fixpoint is named by the number of fixpoints around it, so that none captures another's variable. *)
Fixpoint name_at (depth : nat) : string :=
  match depth with O => "v" | S outer => String.append "'" (name_at outer) end.

(** The formula that stands for each type variable, given δ and the depth at which it is met. *)
Definition variable_formulae : Type := string -> extreme -> nat -> formula lambda_action.

Definition bind (v : string) (meaning : extreme -> nat -> formula lambda_action) (outer : variable_formulae)
  : variable_formulae := fun w => if String.eqb v w then meaning else outer w.

(** The second repair: one fixpoint variable for each binder and δ.
    A variable that is met with the other δ opens its binder's second fixpoint. *)
Fixpoint polarised_in (extremes : bool) (t : lambda_type) (outer : variable_formulae) (δ : extreme) (depth : nat)
  : formula lambda_action :=
  match t with
  | Top => if same_extreme δ AtTop then is_extreme δ else Truth
  | Bot => if same_extreme δ AtBot then is_extreme δ else Truth
  | Arrow from to =>
      arrow_formula extremes δ (polarised_in extremes from outer (flip δ) depth)
                               (polarised_in extremes to outer δ depth)
  | LambdaRec v body =>
      let both_open inner ε (_ : nat) := FormulaVar (name_at (if same_extreme ε δ then depth else inner)) in
      let one_open ε inner :=
        if same_extreme ε δ then FormulaVar (name_at depth)
        else Nu (name_at inner) (polarised_in extremes body (bind v (both_open inner) outer) ε (S inner)) in
      Nu (name_at depth) (polarised_in extremes body (bind v one_open outer) δ (S depth))
  | LambdaVar v => outer v δ depth
  end.

Definition polarised (extremes : bool) (t : lambda_type) (δ : extreme) : formula lambda_action :=
  polarised_in extremes t (fun v _ _ => FormulaVar v) δ 0.

Definition Λ_as_printed := unpolarised false.
Definition Λ_extremes_only := unpolarised true.
Definition Λ_polarity_only := polarised false.
Definition Λ_repaired := polarised true.
