(** What the paper's false theorems say of one pair of types, and what it takes to refute them. *)
From SessionCheck Require Export Definitions.Subtyping Definitions.Characteristic Definitions.Duality
  Definitions.Safety Definitions.LambdaCharacteristic.

Definition theorem_3_says (T U : session) : Prop := safe T U <-> T ≤ dual U \/ dual T ≤ U.

Section Conditions.
  Context (alphabet : list action) (T U : session).
  Let formula_of := F alphabet.

  (** The four conditions of Theorem 4. *)
  Definition condition_b := dual U ⊨ formula_of T Send \/ U ⊨ formula_of (dual T) Send.
  Definition condition_c := T ⊨ formula_of (dual U) Receive \/ dual T ⊨ formula_of U Receive.
  Definition condition_d := U ⊨ formula_of (dual T) Receive \/ dual U ⊨ formula_of T Receive.
  Definition condition_e := dual T ⊨ formula_of U Send \/ T ⊨ formula_of (dual U) Send.

  (** Less than Theorem 4 says: that safety is equivalent to at least one of the four. *)
  Definition part_of_theorem_4 : Prop :=
    (safe T U <-> condition_b) \/ (safe T U <-> condition_c) \/
    (safe T U <-> condition_d) \/ (safe T U <-> condition_e).
End Conditions.

(** With any alphabet that the paper allows for the two types. *)
Definition theorem_4_says (T U : session) : Prop :=
  exists names, let alphabet := both_directions names in
    within alphabet T /\ within alphabet U /\ part_of_theorem_4 alphabet T U.

Definition theorem_7_says (Λ : lambda_type -> extreme -> formula lambda_action) (t u : lambda_type) : Prop :=
  (lambda_subtype t u <-> u ⊩ Λ t AtTop) /\ (lambda_subtype t u <-> t ⊩ Λ u AtBot).

(** The direction of Theorem 7 that a checker's yes relies on. *)
Definition theorem_7_is_sound (Λ : lambda_type -> extreme -> formula lambda_action) (t u : lambda_type) : Prop :=
  (u ⊩ Λ t AtTop -> lambda_subtype t u) \/ (t ⊩ Λ u AtBot -> lambda_subtype t u).

(** The two types are well formed, and the statement is false of them. *)
Definition fails_on {X : Type} (is_type : X -> Prop) (statement : X -> X -> Prop) (left right : X) : Prop :=
  is_type left /\ is_type right /\ ~ statement left right.
