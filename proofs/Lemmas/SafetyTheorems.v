(** Theorems 3 and 4 as repaired: a system is safe exactly when one party is a subtype of the other's dual. *)
From Coq Require Import Relations.
From SessionCheck Require Import Definitions.Subtyping Definitions.Characteristic Definitions.Duality
  Definitions.Safety Lemmas.Unfolding Lemmas.Preorder Lemmas.DualityLaws Lemmas.CharacteristicFormulae.

Lemma safe_no_clash T U : safe T U -> ~ clash T U /\ ~ clash U T.
Proof. intros Hsafe. specialize (Hsafe _ (rt1n_refl _ _ _)). simpl in Hsafe. tauto. Qed.

Lemma safe_communicate T U d Ts Us a T' U' : safe T U ->
  unfolds_to T (Choice d Ts) -> unfolds_to U (Choice (opposite d) Us) -> In (a, T') Ts -> In (a, U') Us -> safe T' U'.
Proof.
  intros Hsafe HT HU HinT HinU reached Hrun. apply Hsafe, (Relation_Operators.rt1n_trans _ _ _ (T', U')); [|assumption].
  apply communicate with d a; eauto using branch_step.
Qed.

(** * From subtyping to safety *)

Lemma subtype_no_error T U : T ≤ dual U -> ~ is_error (T, U).
Proof.
  intros [HT HU|Ts Us HT HU Hnext|Ts Us HT HU Hnext]%related_unfold Herror;
    apply unfolds_dual in HU; rewrite dual_involutive in HU; simpl in HT, HU;
    destruct Herror as [[|? ? a ? ? Hsent Hmissing|]|[|? ? a ? ? Hsent Hmissing|]]; same_head.
  - apply in_labels in Hsent as (T' & (U' & Hin & _)%Hnext).
    rewrite labels_map_branches, in_labels in Hmissing. eauto.
  - rewrite labels_map_branches in Hsent. apply in_labels in Hsent as (U' & (T' & Hin & _)%Hnext).
    rewrite in_labels in Hmissing. eauto.
Qed.

Lemma subtype_step T U act T' U' :
  well_formed T -> well_formed U -> T ≤ U -> step T act T' -> step U act U' -> T' ≤ U'.
Proof.
  destruct act as [d a].
  intros HwfT HwfU Hrule%related_unfold (Ts & HT & HinT)%step_iff (Us & HU & HinU)%step_iff.
  destruct Hrule as [? ?|? ? ? ? Hnext|? ? ? ? Hnext]; same_head.
  - destruct (Hnext _ _ HinT) as (V & HinV & Hsubtype). now erewrite (head_branch_unique U) with (U := U'); eauto.
  - destruct (Hnext _ _ HinU) as (V & HinV & Hsubtype). now erewrite (head_branch_unique T) with (U := T'); eauto.
Qed.

Lemma subtype_safe T U : well_formed T -> well_formed U -> T ≤ dual U -> safe T U.
Proof.
  intros HT HU Hsubtype reached Hrun. remember (T, U) as start eqn:Hstart. revert T U HT HU Hsubtype Hstart.
  induction Hrun as [|? ? ? [T U d a T' U' HstepT HstepU] _ IH]; intros T0 U0 HT HU Hsubtype Hstart.
  - subst. now apply subtype_no_error.
  - injection Hstart as <- <-. apply (IH T' U'); eauto using well_formed_step.
    apply step_dual in HstepU. simpl in HstepU. rewrite opposite_involutive in HstepU.
    apply (subtype_step T (dual U) (d, a)); auto using well_formed_dual.
Qed.

(** * From safety to subtyping *)

Lemma sent_label_received T U Ts Us a T' : ~ clash T U ->
  unfolds_to T (Choice Send Ts) -> unfolds_to U (Choice Receive Us) -> In (a, T') Ts -> exists U', In (a, U') Us.
Proof.
  intros Hnone HT HU Hin. apply in_labels. destruct (in_dec string_dec a (labels Us)) as [|Hmissing]; [assumption|].
  destruct Hnone. apply (clash_missing_label _ _ Ts Us a); auto. apply in_labels. eauto.
Qed.

Lemma safe_subtype T U : well_formed T -> well_formed U -> safe T U -> T ≤ dual U.
Proof.
  intros HT HU Hsafe. apply (related_coinduction Send (fun T V => safe T (dual V)));
    [clear|assumption|now apply well_formed_dual|now rewrite dual_involutive].
  intros T V HwfT HwfV Hsafe. destruct (safe_no_clash _ _ Hsafe) as [Hleft Hright].
  destruct (well_formed_unfolds T HwfT) as [HT|([|] & Ts & HT)],
    (well_formed_unfolds V HwfV) as [HV|([|] & Vs & HV)];
    pose proof (unfolds_dual _ _ HV) as Hdual; simpl in Hdual;
    try (exfalso; now eauto using clash_same_direction, clash_ended).
  - now apply rule_end.
  - apply (rule_same _ _ _ _ _ _ HT HV). intros a T' HinT.
    destruct (sent_label_received _ _ _ _ _ _ Hleft HT Hdual HinT) as (? & (V' & _ & HinV)%in_map_branches).
    eauto 6 using safe_communicate, in_dual_branches.
  - apply (rule_opposite Send _ _ _ _ _ HT HV). intros a V' HinV%in_dual_branches.
    destruct (sent_label_received _ _ _ _ _ _ Hright Hdual HT HinV) as (T' & HinT).
    eauto using safe_communicate.
Qed.

(** * The theorems *)

Lemma safe_iff_subtype T U : well_formed T -> well_formed U -> safe T U <-> T ≤ dual U.
Proof. split; auto using safe_subtype, subtype_safe. Qed.

Lemma by_subtyping T U : well_formed T -> well_formed U -> (safe T U <-> T ≤ dual U) /\ (safe T U <-> U ≤ dual T).
Proof. intros HT HU. now rewrite (reverses U), dual_involutive, safe_iff_subtype. Qed.

Lemma by_formulae names T U : let alphabet := both_directions names in
  well_formed T -> well_formed U -> within alphabet T -> within alphabet U ->
  (safe T U <-> dual U ⊨ F alphabet T Send) /\ (safe T U <-> T ⊨ F alphabet (dual U) Receive) /\
  (safe T U <-> U ⊨ F alphabet (dual T) Receive) /\ (safe T U <-> dual T ⊨ F alphabet U Send).
Proof.
  intros alphabet HT HU HwithinT HwithinU.
  rewrite <- !characterises, <- !converses by (unfold alphabet; auto using well_formed_dual, within_dual).
  destruct (by_subtyping T U HT HU). auto.
Qed.

Lemma only_if T U : well_formed T -> well_formed U -> safe T U -> T ≤ dual U \/ dual T ≤ U.
Proof. auto using safe_subtype. Qed.

Lemma substitutability T U V : well_formed T -> well_formed U -> well_formed V -> T ≤ U -> safe U V -> safe T V.
Proof. intros HT HU HV. rewrite !safe_iff_subtype by assumption. apply Preorder.transitive. Qed.
