(** Systems and their safety: Definitions 3 and 4. *)
From Coq Require Import Relations.
From SessionCheck Require Export Definitions.Types.

Definition system : Type := session * session.

(** The rule s-com. *)
Inductive reduces : system -> system -> Prop :=
| communicate T U d a T' U' : step T (d, a) T' -> step U (opposite d, a) U' -> reduces (T, U) (T', U').

(** Errors (a), (b) and (c), with T as the paper's T_h and U as its T_g. *)
Inductive clash (T U : session) : Prop :=
| clash_same_direction d Ts Us : unfolds_to T (Choice d Ts) -> unfolds_to U (Choice d Us) -> clash T U
| clash_missing_label Ts Us a :
    unfolds_to T (Choice Send Ts) -> unfolds_to U (Choice Receive Us) ->
    In a (labels Ts) -> ~ In a (labels Us) -> clash T U
| clash_ended d Us : unfolds_to T End -> unfolds_to U (Choice d Us) -> clash T U.

Definition is_error '((T, U) : system) : Prop := clash T U \/ clash U T.

Definition safe (T U : session) : Prop :=
  forall reached, clos_refl_trans_1n system reduces (T, U) reached -> ~ is_error reached.
