(** Subtyping is a fixpoint of its rules, a preorder, and the converse of the relation on the other constructor. *)
From SessionCheck Require Import Definitions.Subtyping Lemmas.Unfolding.

Lemma opposite_involutive d : opposite (opposite d) = d.
Proof. now destruct d. Qed.

Lemma related_unfold on T U : related on T U -> subtyping_rule on (related on) T U.
Proof.
  intros (R & HR & Hrules). destruct (Hrules _ _ HR) as [HT HU|Ts Us HT HU Hnext|Ts Us HT HU Hnext].
  - now apply rule_end.
  - apply (rule_same _ _ _ _ _ _ HT HU). intros a T' (U' & Hin & HR')%Hnext. unfold related. eauto.
  - apply (rule_opposite _ _ _ _ _ _ HT HU). intros a U' (T' & Hin & HR')%Hnext. unfold related. eauto.
Qed.

(** To show that well-formed types are related, only the well-formed pairs of a relation need a rule. *)
Lemma related_coinduction on (R : session -> session -> Prop) :
  (forall T U, well_formed T -> well_formed U -> R T U -> subtyping_rule on R T U) ->
  forall T U, well_formed T -> well_formed U -> R T U -> related on T U.
Proof.
  intros Hrules T0 U0 HT0 HU0 HR0. exists (fun T U => well_formed T /\ well_formed U /\ R T U). split; [auto|].
  intros T U (HwfT & HwfU & HR). destruct (Hrules T U HwfT HwfU HR) as [HT HU|Ts Us HT HU Hnext|Ts Us HT HU Hnext].
  - now apply rule_end.
  - apply (rule_same _ _ _ _ _ _ HT HU). intros a T' HinT. destruct (Hnext _ _ HinT) as (U' & HinU & HR').
    eauto 7 using well_formed_branch.
  - apply (rule_opposite _ _ _ _ _ _ HT HU). intros a U' HinU. destruct (Hnext _ _ HinU) as (T' & HinT & HR').
    eauto 7 using well_formed_branch.
Qed.

Lemma reflexive T : well_formed T -> T ≤ T.
Proof.
  intros HT. apply (related_coinduction Send eq); auto. intros U _ HU _ <-.
  destruct (well_formed_unfolds U HU) as [Hend|([|] & branches & Hchoice)].
  - now apply rule_end.
  - eapply rule_same; eauto.
  - eapply rule_opposite; eauto.
Qed.

Lemma transitive T U V : T ≤ U -> U ≤ V -> T ≤ V.
Proof.
  intros HTU HUV. exists (fun T V => exists U, T ≤ U /\ U ≤ V). split; [eauto|]. clear.
  intros T V (U & HTU%related_unfold & HUV%related_unfold).
  destruct HTU as [HT HU|Ts Us HT HU Hleft|Ts Us HT HU Hleft],
    HUV as [HU' HV|Us' Vs HU' HV Hright|Us' Vs HU' HV Hright]; same_head.
  - now apply rule_end.
  - apply (rule_same _ _ _ _ _ _ HT HV). intros a T' (U' & (V' & Hin & HUV)%Hright & HTU)%Hleft. eauto.
  - apply (rule_opposite _ _ _ _ _ _ HT HV). intros a V' (U' & (T' & Hin & HTU)%Hleft & HUV)%Hright. eauto.
Qed.

Lemma preorder :
  (forall T, well_formed T -> T ≤ T) /\
  (forall T U V, well_formed T -> well_formed U -> well_formed V -> T ≤ U -> U ≤ V -> T ≤ V).
Proof. split; eauto using reflexive, transitive. Qed.

Lemma related_converse on T U : related on T U -> related (opposite on) U T.
Proof.
  intros Hrelated. exists (fun U T => related on T U). split; [assumption|]. clear.
  intros U T [HT HU|Ts Us HT HU Hnext|Ts Us HT HU Hnext]%related_unfold.
  - now apply rule_end.
  - apply rule_opposite with Us Ts; now rewrite ?opposite_involutive.
  - now apply rule_same with Us Ts.
Qed.

Lemma converses T U : T ≤ U <-> U ≥ T.
Proof. split; apply related_converse. Qed.
