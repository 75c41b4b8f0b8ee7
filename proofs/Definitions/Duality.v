(** Duality: Definition 5. *)
From SessionCheck Require Export Definitions.Types Definitions.Formulae.

Definition dual_action '((d, a) : action) : action := (opposite d, a).

Fixpoint dual (T : session) : session :=
  match T with
  | Choice d branches => Choice (opposite d) (map (fun '(a, next) => (a, dual next)) branches)
  | Rec x body => Rec x (dual body)
  | End | Var _ => T
  end.

Fixpoint dual_formula (φ : formula action) : formula action :=
  match φ with
  | And φ1 φ2 => And (dual_formula φ1) (dual_formula φ2)
  | Or φ1 φ2 => Or (dual_formula φ1) (dual_formula φ2)
  | Box a body => Box (dual_action a) (dual_formula body)
  | Diamond a body => Diamond (dual_action a) (dual_formula body)
  | Nu x body => Nu x (dual_formula body)
  | Truth | Falsity | FormulaVar _ => φ
  end.

(** The alphabet of Section 2.1, which has both actions of each label. *)
Definition both_directions (names : list string) : list action :=
  map (pair Send) names ++ map (pair Receive) names.
