(** A session type as a graph: each choice and each [end] is a numbered state, and a variable leads back to one. *)
From Coq Require Export PArith FMapPositive.
From SessionCheck Require Export Definitions.Types.

Definition state := positive.

Inductive node := EndNode | ChoiceNode (d : direction) (edges : list (string * state)).

Definition graph := PositiveMap.t node.

(** The state of each variable, with the innermost binder first. *)
Definition bindings := list (string * state).

Fixpoint lookup (name : string) (entries : list (string * state)) : option state :=
  match entries with
  | [] => None
  | (key, s) :: rest => if String.eqb key name then Some s else lookup name rest
  end.

(** The state of T, if its first choice or [end] gets the number [fresh]. *)
Fixpoint state_of (env : bindings) (T : session) (fresh : state) : state :=
  match T with
  | End | Choice _ _ => fresh
  | Rec x body => state_of ((x, fresh) :: env) body fresh
  | Var x => match lookup x env with Some s => s | None => fresh end
  end.

(** Numbers the branches one after another. Returns their edges, the next unused number and the graph. *)
Definition add_branches (env : bindings) (add : session -> state -> graph -> state * graph) :=
  fix add_all (branches : list (string * session)) (fresh : state) (g : graph) :=
    match branches with
    | [] => ([], fresh, g)
    | (a, next) :: rest =>
        let '(fresh1, g1) := add next fresh g in
        let '(edges, fresh2, g2) := add_all rest fresh1 g1 in
        ((a, state_of env next fresh) :: edges, fresh2, g2)
    end.

(** Adds the nodes of T, numbered from [fresh] on. Returns the next unused number and the graph. *)
Fixpoint add_type (env : bindings) (T : session) (fresh : state) (g : graph) : state * graph :=
  match T with
  | End => (Pos.succ fresh, PositiveMap.add fresh EndNode g)
  | Choice d branches =>
      let '(edges, fresh1, g1) := add_branches env (add_type env) branches (Pos.succ fresh) g in
      (fresh1, PositiveMap.add fresh (ChoiceNode d edges) g1)
  | Rec x body => add_type ((x, state_of env T fresh) :: env) body fresh g
  | Var _ => (fresh, g)
  end.

Definition graph_of (T : session) : graph := snd (add_type [] T 1%positive (PositiveMap.empty node)).

Definition start_of (T : session) : state := state_of [] T 1%positive.
