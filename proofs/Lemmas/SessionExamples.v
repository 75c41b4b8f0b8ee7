(** The paper's examples of session types, and the pair that refutes Theorems 3 and 4. *)
From Coq Require Import Relations.
From SessionCheck Require Import Definitions.Printed Definitions.Examples Lemmas.Unfolding Lemmas.Preorder
  Lemmas.DualityLaws Lemmas.CharacteristicFormulae Lemmas.SafetyTheorems.
Local Open Scope string_scope.

(** Splits a goal about every member of a given list of pairs into one goal for each. *)
Ltac each_pair :=
  let Hin := fresh in intros ? ? Hin; simpl in Hin; repeat destruct Hin as [[= <- <-]|Hin]; try contradiction.

(** Proves [well_formed] or [within] of a given type, by the rules that define them. *)
Ltac by_syntax := repeat (solve [simpl; intuition discriminate] || each_pair || constructor).

(** Computes the head of a given type. *)
Ltac by_unfolding := repeat (constructor; simpl).

(** * Well-formedness *)

Lemma well_formedness :
  well_formed T1 /\ well_formed U1 /\ well_formed T2 /\ well_formed U2 /\
  ~ well_formed (Rec "x" (Var "x")) /\ ~ well_formed (Var "x") /\
  ~ well_formed (Choice Send [("a", End); ("a", End)]).
Proof.
  do 4 (split; [by_syntax|]). repeat split.
  - intros (_ & Hcontractive & _). inversion_clear Hcontractive as [| |? ? Hguarded|]. now apply Hguarded.
  - intros (Hclosed & _). now inversion Hclosed.
  - intros (_ & _ & Hproper). inversion_clear Hproper as [|? ? _ Hdistinct| |].
    apply NoDup_cons_iff in Hdistinct as [Hfresh _]. apply Hfresh. now left.
Qed.

Lemma alphabets : within example_alphabet U1 /\ ~ within example_alphabet U2.
Proof.
  split; [by_syntax|]. intros Hwithin. inversion_clear Hwithin as [| |? ? Hbody|].
  inversion_clear Hbody as [|? ? Hactions _| |]. specialize (Hactions _ _ (or_introl eq_refl)).
  simpl in Hactions. intuition discriminate.
Qed.

(** * Subtyping *)

(** Proves a subtyping from a list of pairs in which each follows from others by a rule. *)
Ltac by_pairs pairs :=
  exists (fun T U => In (T, U) pairs); split; [now left|]; each_pair;
  (apply rule_end + eapply rule_same + eapply rule_opposite);
  solve [by_unfolding | each_pair; eexists; simpl; eauto 7].

Lemma T1_subtype_U1 : T1 ≤ U1.
Proof. by_pairs [(T1, U1); (send "ok" End, Choice Send [("ok", End); ("ko", U1)]); (End, End)]. Qed.

Lemma T2_subtype_U2 : T2 ≤ U2.
Proof.
  by_pairs [(T2, U2); (End, End);
    (Choice Receive [("ok", End); ("ko", T2); ("error", End)], Choice Receive [("ok", End); ("ko", U2)])].
Qed.

(** A subtype sends no label that its supertype does not. *)
Lemma extra_label_sent a Ts Us : In a (labels Ts) -> ~ In a (labels Us) -> ~ Choice Send Ts ≤ Choice Send Us.
Proof.
  rewrite !in_labels. intros [T' Hin] Hmissing [HT _|? ? HT HU Hnext|? ? HT _ _]%related_unfold; inversion HT; subst.
  inversion HU; subst. destruct (Hnext _ _ Hin) as (U' & HinU & _). eauto.
Qed.

Lemma U1_not_subtype_T1 : ~ U1 ≤ T1.
Proof.
  intros Hsubtype. apply (extra_label_sent "ko" [("ok", End); ("ko", U1)] [("ok", End)]); [by_syntax..|].
  apply (subtype_step U1 T1 (Receive, "request")); [apply well_formedness..|assumption|by_unfolding|by_unfolding].
Qed.

Lemma U2_not_subtype_T2 : ~ U2 ≤ T2.
Proof.
  intros Hsubtype%subtype_dual.
  apply (extra_label_sent "error" [("ok", End); ("ko", dual T2); ("error", End)] [("ok", End); ("ko", U1)]);
    [by_syntax..|].
  apply (subtype_step (dual T2) U1 (Receive, "request")); [by_syntax..|assumption|by_unfolding|by_unfolding].
Qed.

Lemma subtypes : T1 ≤ U1 /\ U1 ≥ T1 /\ T2 ≤ U2 /\ U2 ≥ T2 /\ ~ U1 ≤ T1 /\ ~ U2 ≤ T2.
Proof. rewrite <- !converses. auto 6 using T1_subtype_U1, T2_subtype_U2, U1_not_subtype_T1, U2_not_subtype_T2. Qed.

Lemma formulae :
  U1 ⊨ F example_alphabet T1 Send /\ T1 ⊨ F example_alphabet U1 Receive /\
  ~ T1 ⊨ F example_alphabet U1 Send /\ ~ U1 ⊨ F example_alphabet T1 Receive.
Proof. rewrite <- !characterises, <- !converses by by_syntax. auto using T1_subtype_U1, U1_not_subtype_T1. Qed.

(** * Safety *)

Lemma execution : let middle := (send "ok" End, Choice Receive [("ok", End); ("ko", U2)]) in
  reduces (T1, U2) middle /\ reduces middle (End, End) /\ safe T1 U2 /\ ~ safe T1 U1.
Proof.
  repeat split.
  - apply communicate with Receive "request"; by_unfolding.
  - apply communicate with Send "ok"; by_unfolding.
  - apply subtype_safe; [apply well_formedness..|exact T1_subtype_U1].
  - intros [Hnone _]%safe_no_clash. apply Hnone. eapply clash_same_direction; by_unfolding.
Qed.

(** The sender may choose b, which the receiver does not offer. *)
Lemma counterexample_unsafe : ~ safe receives_a sends_a_or_b.
Proof.
  intros [_ Hnone]%safe_no_clash. apply Hnone.
  eapply clash_missing_label with (a := "b"); [by_unfolding..|by_syntax|by_syntax].
Qed.

Lemma counterexample_subtype : dual receives_a ≤ sends_a_or_b.
Proof. by_pairs [(dual receives_a, sends_a_or_b); (End, End)]. Qed.

Lemma refutes_theorem_3 : fails_on well_formed theorem_3_says receives_a sends_a_or_b.
Proof.
  do 2 (split; [by_syntax|]). intros Hsays. apply counterexample_unsafe, Hsays. right. exact counterexample_subtype.
Qed.

(** The second disjunct of each condition says what [counterexample_subtype] says. *)
Lemma refutes_theorem_4 : fails_on well_formed theorem_4_says receives_a sends_a_or_b.
Proof.
  do 2 (split; [by_syntax|]). intros (names & HwithinT & HwithinU & Hsays). apply counterexample_unsafe.
  destruct Hsays as [Hsays|[Hsays|[Hsays|Hsays]]]; apply Hsays; right;
    (apply characterises; [by_syntax|by_syntax|auto using within_dual|]).
  - exact counterexample_subtype.
  - apply converses, counterexample_subtype.
  - apply converses, reverses, counterexample_subtype.
  - apply reverses, counterexample_subtype.
Qed.
