(** Everything that is proved. To check what it says, read this file and Definitions/; Lemmas/ needs no trust. *)
From Coq Require Import Permutation.
From SessionCheck Require Import Definitions.Printed Definitions.Examples.
From SessionCheck Require Lemmas.Preorder Lemmas.CharacteristicFormulae Lemmas.DualityLaws Lemmas.SafetyTheorems
  Lemmas.SessionExamples Lemmas.Decision Lemmas.LambdaRepaired Lemmas.LambdaExamples.
From SessionCheck Require Import Procedure.Decide.

(** * Subtyping *)

(** Subtyping is reflexive and transitive. *)
Theorem subtyping_is_a_preorder :
  (forall T, well_formed T -> T ≤ T) /\
  (forall T U V, well_formed T -> well_formed U -> well_formed V -> T ≤ U -> U ≤ V -> T ≤ V).
Proof. exact Preorder.preorder. Qed.

(** The relations for ⊕ and for & are converses. *)
Theorem relations_are_converses : forall T U, T ≤ U <-> U ≥ T.
Proof. exact Preorder.converses. Qed.

(** * Characteristic formulae *)

(** T is related to U exactly when U satisfies the formula of T, if the alphabet has the actions of U. *)
Theorem theorem_1 : forall alphabet on T U, well_formed T -> well_formed U -> within alphabet U ->
  related on T U <-> U ⊨ F alphabet T on.
Proof. exact CharacteristicFormulae.characterises. Qed.

(** Subtyping can be checked with the formula of either side. *)
Theorem corollary_1 : forall alphabet T U,
  well_formed T -> well_formed U -> within alphabet T -> within alphabet U ->
  (T ≤ U <-> U ⊨ F alphabet T Send) /\ (U ≥ T <-> T ⊨ F alphabet U Receive) /\
  (U ⊨ F alphabet T Send <-> T ⊨ F alphabet U Receive).
Proof. exact CharacteristicFormulae.either_side. Qed.

(** * Duality *)

(** A type satisfies a formula exactly when its dual satisfies the dual formula. *)
Theorem lemma_2 : forall T φ, T ⊨ φ <-> dual T ⊨ dual_formula φ.
Proof. exact DualityLaws.satisfaction. Qed.

(** The dual of a type's formula is the formula of its dual on the other constructor, with the same alphabet
    in another order. *)
Theorem theorem_2 : forall names, exists reordered, Permutation reordered (both_directions names) /\
  forall T on, dual_formula (F (both_directions names) T on) = F reordered (dual T) (opposite on).
Proof. exact DualityLaws.formulae. Qed.

(** The dual of the dual of a type or formula is the type or formula itself. *)
Theorem duality_is_an_involution : (forall T, dual (dual T) = T) /\ (forall φ, dual_formula (dual_formula φ) = φ).
Proof. exact DualityLaws.involution. Qed.

(** Duality reverses subtyping. *)
Theorem duality_reverses_subtyping : forall T U, T ≤ U <-> dual U ≤ dual T.
Proof. exact DualityLaws.reverses. Qed.

(** * Safety *)

(** A system is safe exactly when either party is a subtype of the other's dual. *)
Theorem theorem_3_repaired : forall T U, well_formed T -> well_formed U ->
  (safe T U <-> T ≤ dual U) /\ (safe T U <-> U ≤ dual T).
Proof. exact SafetyTheorems.by_subtyping. Qed.

(** A system is safe exactly when the first disjunct of any one of the conditions (b) to (e) holds. *)
Theorem theorem_4_repaired : forall names T U, let alphabet := both_directions names in
  well_formed T -> well_formed U -> within alphabet T -> within alphabet U ->
  (safe T U <-> dual U ⊨ F alphabet T Send) /\ (safe T U <-> T ⊨ F alphabet (dual U) Receive) /\
  (safe T U <-> U ⊨ F alphabet (dual T) Receive) /\ (safe T U <-> dual T ⊨ F alphabet U Send).
Proof. exact SafetyTheorems.by_formulae. Qed.

(** The direction of Theorem 3 from safety to subtyping holds as printed. *)
Theorem theorem_3_only_if : forall T U, well_formed T -> well_formed U -> safe T U -> T ≤ dual U \/ dual T ≤ U.
Proof. exact SafetyTheorems.only_if. Qed.

(** A subtype is safe against every party that its supertype is safe against. *)
Theorem substitutability : forall T U V, well_formed T -> well_formed U -> well_formed V ->
  T ≤ U -> safe U V -> safe T V.
Proof. exact SafetyTheorems.substitutability. Qed.

(** Theorem 3 is false of ?a and !a + !b. *)
Theorem theorem_3_is_false : fails_on well_formed theorem_3_says receives_a sends_a_or_b.
Proof. exact SessionExamples.refutes_theorem_3. Qed.

(** Each of the four conditions of Theorem 4 is wrong about the same pair. *)
Theorem theorem_4_is_false : fails_on well_formed theorem_4_says receives_a sends_a_or_b.
Proof. exact SessionExamples.refutes_theorem_4. Qed.

(** * Deciding subtyping *)

(** [is_subtype] says yes exactly of subtypes. *)
Theorem is_subtype_is_right : forall T U, well_formed T -> well_formed U -> is_subtype T U = true <-> T ≤ U.
Proof. exact Decision.is_subtype_right. Qed.

(** [is_safe] says yes exactly of safe systems. *)
Theorem is_safe_is_right : forall T U, well_formed T -> well_formed U -> is_safe T U = true <-> safe T U.
Proof. exact Decision.is_safe_right. Qed.

(** [is_well_formed] says yes exactly of well-formed types. *)
Theorem is_well_formed_is_right : forall T, is_well_formed T = true <-> well_formed T.
Proof. exact Decision.is_well_formed_right. Qed.

(** * Recursive types for the λ-calculus *)

(** Theorem 7 is false of bot and top -> top, which are related by [example_lambda]. *)
Theorem theorem_7_is_false : fails_on lambda_well_formed (theorem_7_says Λ_as_printed) Bot (Arrow Top Top).
Proof. exact LambdaExamples.incomplete. Qed.

(** Both of its formulae accept rec x. x -> bot below rec x. x -> top, which are not related. *)
Theorem theorem_7_is_unsound :
  fails_on lambda_well_formed (theorem_7_is_sound Λ_as_printed) (takes_itself Bot) (takes_itself Top).
Proof. exact LambdaExamples.unsound. Qed.

(** The first repair alone is not enough. *)
Theorem theorem_7_extremes_only_is_false :
  fails_on lambda_well_formed (theorem_7_says Λ_extremes_only) (Arrow Top Top) (takes_itself Top).
Proof. exact LambdaExamples.extremes_only. Qed.

(** Nor is the second. *)
Theorem theorem_7_polarity_only_is_false :
  fails_on lambda_well_formed (theorem_7_says Λ_polarity_only) Bot (Arrow Top Top).
Proof. exact LambdaExamples.polarity_only. Qed.

(** With both repairs, Theorem 7 holds. *)
Theorem theorem_7_repaired : forall t u, lambda_well_formed t -> lambda_well_formed u -> theorem_7_says Λ_repaired t u.
Proof. exact LambdaRepaired.characterises. Qed.

(** * Examples, yes and no, so that no definition is empty or holds of everything *)

(** The types of the introduction are well formed; a bare loop, a free variable and a repeated label are not. *)
Theorem example_well_formed :
  well_formed T1 /\ well_formed U1 /\ well_formed T2 /\ well_formed U2 /\
  ~ well_formed (Rec "x" (Var "x")) /\ ~ well_formed (Var "x") /\
  ~ well_formed (Choice Send [("a", End); ("a", End)]%string).
Proof. exact SessionExamples.well_formedness. Qed.

(** The alphabet of Example 2 has the actions of U₁, and not those of U₂. *)
Theorem example_alphabet_fits : within example_alphabet U1 /\ ~ within example_alphabet U2.
Proof. exact SessionExamples.alphabets. Qed.

(** U₂ is the dual of U₁. *)
Theorem example_dual : dual U1 = U2.
Proof. reflexivity. Qed.

(** Example 1 holds, and neither of its pairs is related the other way round. *)
Theorem example_1 : T1 ≤ U1 /\ U1 ≥ T1 /\ T2 ≤ U2 /\ U2 ≥ T2 /\ ~ U1 ≤ T1 /\ ~ U2 ≤ T2.
Proof. exact SessionExamples.subtypes. Qed.

(** The two checks of Example 2 succeed, and fail once the types change places. *)
Theorem example_2 :
  U1 ⊨ F example_alphabet T1 Send /\ T1 ⊨ F example_alphabet U1 Receive /\
  ~ T1 ⊨ F example_alphabet U1 Send /\ ~ U1 ⊨ F example_alphabet T1 Receive.
Proof. exact SessionExamples.formulae. Qed.

(** T₁ | U₂ runs as in Example 3, once its two slips are mended. It is safe, and T₁ | U₁ is not. *)
Theorem example_3 : let middle := (send "ok" End, Choice Receive [("ok", End); ("ko", U2)]%string) in
  reduces (T1, U2) middle /\ reduces middle (End, End) /\ safe T1 U2 /\ ~ safe T1 U1.
Proof. exact SessionExamples.execution. Qed.

(** An arrow lies above bot. It is contravariant in its argument, and not covariant. *)
Theorem example_lambda : lambda_subtype Bot (Arrow Top Top) /\
  lambda_subtype (Arrow Top Bot) (takes_itself Top) /\ ~ lambda_subtype (Arrow Bot Top) (Arrow Top Top).
Proof. exact (conj (LambdaExamples.bot_is_least _) LambdaExamples.variance). Qed.
