(** The three functions of Procedure/Decide.v are right. *)
From SessionCheck Require Import Definitions.Subtyping Definitions.Safety Procedure.Decide.
From SessionCheck Require Import Lemmas.DecisionGraph Lemmas.DecisionSearch Lemmas.DecisionRules.
From SessionCheck Require Lemmas.DecisionWellFormed Lemmas.DualityLaws Lemmas.SafetyTheorems.

Definition states (g : graph) : list state := map fst (PositiveMap.elements g).

Lemma in_states g s n : PositiveMap.find s g = Some n -> In s (states g).
Proof. intros Hin%PositiveMap.elements_correct. exact (in_map fst _ _ Hin). Qed.

Lemma premises_need_states g h p : rule_premises g h p <> None -> In p (list_prod (states g) (states h)).
Proof.
  destruct p as [s t]. unfold rule_premises.
  destruct (PositiveMap.find s g) as [n |] eqn:Hs; [| easy].
  destruct (PositiveMap.find t h) eqn:Ht; [eauto using in_prod, in_states |].
  now destruct n as [| []].
Qed.

Lemma fuel_is_enough g h : List.length (list_prod (states g) (states h)) < Pos.to_nat (fuel_for g h).
Proof.
  unfold states, fuel_for.
  rewrite prod_length, !map_length, Pos2Nat.inj_mul, !SuccNat2Pos.id_succ, !PositiveMap.cardinal_1.
  apply PeanoNat.Nat.mul_lt_mono; constructor.
Qed.

Lemma is_subtype_right T U : well_formed T -> well_formed U -> is_subtype T U = true <-> T ≤ U.
Proof.
  intros HT%start_stands_for HU%start_stands_for. unfold is_subtype.
  rewrite (search_right _ _ _ _ (premises_need_states _ _) (fuel_is_enough _ _)).
  split; [now apply derivable_subtype | now apply subtype_derivable].
Qed.

Lemma is_safe_right T U : well_formed T -> well_formed U -> is_safe T U = true <-> safe T U.
Proof.
  intros HT HU. destruct (SafetyTheorems.by_subtyping T U HT HU) as [-> _].
  now apply is_subtype_right, DualityLaws.well_formed_dual.
Qed.

Lemma is_well_formed_right T : is_well_formed T = true <-> well_formed T.
Proof. apply DecisionWellFormed.is_well_formed_in_right. Qed.
