(** Session types and their transitions: Section 2.1 and Figure 1. *)
From Coq Require Export List String.
Export ListNotations.

(** [Send] stands for both ! and ⊕, and [Receive] for both ? and &. *)
Inductive direction := Send | Receive.

Definition opposite (d : direction) : direction :=
  match d with Send => Receive | Receive => Send end.

Definition action : Type := direction * string.

Inductive session :=
| End
| Choice (d : direction) (branches : list (string * session))
| Rec (x : string) (body : session)
| Var (x : string).

Definition labels (branches : list (string * session)) : list string := map fst branches.

(** T[U/x]. It renames no binder, so it is the paper's substitution when U is closed. *)
Fixpoint substitute (x : string) (U T : session) : session :=
  match T with
  | End => End
  | Choice d branches => Choice d (map (fun '(a, next) => (a, substitute x U next)) branches)
  | Rec y body => if String.eqb x y then T else Rec y (substitute x U body)
  | Var y => if String.eqb x y then U else T
  end.

(** Every free variable is in the list. *)
Inductive scoped : list string -> session -> Prop :=
| scoped_end xs : scoped xs End
| scoped_choice xs d branches :
    (forall a next, In (a, next) branches -> scoped xs next) -> scoped xs (Choice d branches)
| scoped_rec xs x body : scoped (x :: xs) body -> scoped xs (Rec x body)
| scoped_var xs x : In x xs -> scoped xs (Var x).

Definition closed : session -> Prop := scoped [].

(** x is free in T, with no message before it. *)
Fixpoint unguarded (x : string) (T : session) : Prop :=
  match T with
  | Var y => x = y
  | Rec y body => x <> y /\ unguarded x body
  | End | Choice _ _ => False
  end.

Inductive contractive : session -> Prop :=
| contractive_end : contractive End
| contractive_choice d branches :
    (forall a next, In (a, next) branches -> contractive next) -> contractive (Choice d branches)
| contractive_rec x body : ~ unguarded x body -> contractive body -> contractive (Rec x body)
| contractive_var x : contractive (Var x).

(** Each choice has a branch, and no label twice. *)
Inductive proper_choices : session -> Prop :=
| proper_end : proper_choices End
| proper_choice d branches :
    branches <> [] -> NoDup (labels branches) ->
    (forall a next, In (a, next) branches -> proper_choices next) -> proper_choices (Choice d branches)
| proper_rec x body : proper_choices body -> proper_choices (Rec x body)
| proper_var x : proper_choices (Var x).

(** The paper's closed session types. It also gives each binder a name of its own, which nothing here needs. *)
Definition well_formed (T : session) : Prop := closed T /\ contractive T /\ proper_choices T.

(** Every action in the type is in the alphabet. *)
Inductive within (alphabet : list action) : session -> Prop :=
| within_end : within alphabet End
| within_choice d branches :
    (forall a next, In (a, next) branches -> In (d, a) alphabet) ->
    (forall a next, In (a, next) branches -> within alphabet next) -> within alphabet (Choice d branches)
| within_rec x body : within alphabet body -> within alphabet (Rec x body)
| within_var x : within alphabet (Var x).

(** The equi-recursive view: unfolding T until no [rec] is in front gives the second type. *)
Inductive unfolds_to : session -> session -> Prop :=
| unfolds_end : unfolds_to End End
| unfolds_choice d branches : unfolds_to (Choice d branches) (Choice d branches)
| unfolds_rec x body head : unfolds_to (substitute x (Rec x body) body) head -> unfolds_to (Rec x body) head.

(** Figure 1. The first rule is both T-out and T-in. *)
Inductive step : session -> action -> session -> Prop :=
| step_choice d branches a next : In (a, next) branches -> step (Choice d branches) (d, a) next
| step_rec x body act next : step (substitute x (Rec x body) body) act next -> step (Rec x body) act next.
