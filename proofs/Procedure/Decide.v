(** The functions that decide subtyping, safety and well-formedness. Lemmas/Decision.v proves them right. *)
From Coq Require Import Bool.
From SessionCheck Require Export Definitions.Duality Procedure.Search.

(** Joins the target of each required edge to that of the offered edge with its label, if none is missing. *)
Fixpoint match_edges (join : state -> state -> goal) (required offered : list (string * state)) : option (list goal) :=
  match required with
  | [] => Some []
  | (a, s) :: rest =>
      match lookup a offered, match_edges join rest offered with
      | Some t, Some goals => Some (join s t :: goals)
      | _, _ => None
      end
  end.

(** The premises of the rule of Definition 1 that applies to a state of g and a state of h, if one does. *)
Definition rule_premises (g h : graph) '((s, t) : goal) : option (list goal) :=
  match PositiveMap.find s g, PositiveMap.find t h with
  | Some EndNode, Some EndNode => Some []
  | Some (ChoiceNode Send ss), Some (ChoiceNode Send ts) => match_edges (fun s' t' => (s', t')) ss ts
  | Some (ChoiceNode Receive ss), Some (ChoiceNode Receive ts) => match_edges (fun t' s' => (s', t')) ts ss
  | _, _ => None
  end.

(** More than the number of pairs of states. *)
Definition fuel_for (g h : graph) : positive :=
  Pos.of_succ_nat (PositiveMap.cardinal g) * Pos.of_succ_nat (PositiveMap.cardinal h).

Definition is_subtype (T U : session) : bool :=
  let g := graph_of T in
  let h := graph_of U in
  search (rule_premises g h) (fuel_for g h) (start_of T, start_of U).

Definition is_safe (T U : session) : bool := is_subtype T (dual U).

Fixpoint is_unguarded (x : string) (T : session) : bool :=
  match T with
  | Var y => String.eqb x y
  | Rec y body => negb (String.eqb x y) && is_unguarded x body
  | End | Choice _ _ => false
  end.

Fixpoint are_distinct (names : list string) : bool :=
  match names with
  | [] => true
  | a :: rest => negb (existsb (String.eqb a) rest) && are_distinct rest
  end.

(** Whether T is well formed but for the free variables in the list. *)
Fixpoint is_well_formed_in (xs : list string) (T : session) : bool :=
  match T with
  | End => true
  | Choice _ [] => false
  | Choice _ branches =>
      are_distinct (labels branches) && forallb (fun '(_, next) => is_well_formed_in xs next) branches
  | Rec x body => negb (is_unguarded x body) && is_well_formed_in (x :: xs) body
  | Var x => existsb (String.eqb x) xs
  end.

Definition is_well_formed (T : session) : bool := is_well_formed_in [] T.
