(** A search through pairs of states, which examines each pair at most once. *)
From SessionCheck Require Export Procedure.Graph.

Definition goal : Type := state * state.

(** A set of goals: for each left state, the right states. *)
Definition goal_set := PositiveMap.t (PositiveMap.t unit).

Definition row (s : state) (goals : goal_set) : PositiveMap.t unit :=
  match PositiveMap.find s goals with Some states => states | None => PositiveMap.empty unit end.

Definition member '((s, t) : goal) (goals : goal_set) : bool :=
  if PositiveMap.find t (row s goals) then true else false.

Definition insert '((s, t) : goal) (goals : goal_set) : goal_set :=
  PositiveMap.add s (PositiveMap.add t tt (row s goals)) goals.

Inductive progress := Finished (verdict : bool) | Searching (seen : goal_set) (pending : list goal).

Section Search.
  (** The goals that a goal depends on, or [None] if it fails. *)
  Context (premises : goal -> option (list goal)).

  (** Examines the first pending goal that is new. *)
  Fixpoint examine (seen : goal_set) (pending : list goal) : progress :=
    match pending with
    | [] => Finished true
    | p :: rest =>
        if member p seen then examine seen rest
        else match premises p with
             | Some goals => Searching (insert p seen) (goals ++ rest)
             | None => Finished false
             end
    end.

  (** Examines up to [fuel] goals. The fuel is binary, so a large bound costs nothing if the search ends early. *)
  Fixpoint run (fuel : positive) (now : progress) : progress :=
    match now, fuel with
    | Finished _, _ => now
    | Searching seen pending, xH => examine seen pending
    | Searching _ _, xO half => run half (run half now)
    | Searching seen pending, xI half => run half (run half (examine seen pending))
    end.

  (** Whether [start] and all that it depends on have premises. The fuel must exceed the number of goals that do. *)
  Definition search (fuel : positive) (start : goal) : bool :=
    match run fuel (Searching (PositiveMap.empty _) [start]) with
    | Finished verdict => verdict
    | Searching _ _ => false
    end.
End Search.
