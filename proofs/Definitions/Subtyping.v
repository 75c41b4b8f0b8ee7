(** Subtyping: Definition 1. *)
From SessionCheck Require Export Definitions.Types.

(** One use of a rule, whose premises are in R. [on] is the paper's ✠. *)
Inductive subtyping_rule (on : direction) (R : session -> session -> Prop) (T U : session) : Prop :=
| rule_end : unfolds_to T End -> unfolds_to U End -> subtyping_rule on R T U
| rule_same Ts Us :
    unfolds_to T (Choice on Ts) -> unfolds_to U (Choice on Us) ->
    (forall a T', In (a, T') Ts -> exists U', In (a, U') Us /\ R T' U') ->
    subtyping_rule on R T U
| rule_opposite Ts Us :
    unfolds_to T (Choice (opposite on) Ts) -> unfolds_to U (Choice (opposite on) Us) ->
    (forall a U', In (a, U') Us -> exists T', In (a, T') Ts /\ R T' U') ->
    subtyping_rule on R T U.

(** The greatest fixpoint of the rules: the union of all relations in which each pair follows by a rule. *)
Definition related (on : direction) (T U : session) : Prop :=
  exists R : session -> session -> Prop, R T U /\ forall T' U', R T' U' -> subtyping_rule on R T' U'.

Notation "T ≤ U" := (related Send T U) (at level 70, no associativity).
Notation "T ≥ U" := (related Receive T U) (at level 70, no associativity).
