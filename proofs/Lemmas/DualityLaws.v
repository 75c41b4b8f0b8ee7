(** Duality commutes with transitions, satisfaction and characteristic formulae, and reverses subtyping. *)
From Coq Require Import Permutation.
From SessionCheck Require Import Definitions.Subtyping Definitions.Characteristic Definitions.Duality
  Lemmas.Unfolding Lemmas.Preorder.

(** * Involution *)

Lemma dual_action_involutive act : dual_action (dual_action act) = act.
Proof. now destruct act as [[|] a]. Qed.

Lemma dual_involutive T : dual (dual T) = T.
Proof.
  induction T as [|d branches IH| |] using session_induction; simpl; try congruence.
  rewrite opposite_involutive, map_map. f_equal. rewrite <- map_id. apply map_ext_in.
  intros [a next] Hin. now rewrite (IH a).
Qed.

Lemma dual_formula_involutive φ : dual_formula (dual_formula φ) = φ.
Proof. induction φ; simpl; rewrite ?dual_action_involutive; congruence. Qed.

Lemma involution : (forall T, dual (dual T) = T) /\ (forall φ, dual_formula (dual_formula φ) = φ).
Proof. exact (conj dual_involutive dual_formula_involutive). Qed.

(** * Types *)

Lemma in_dual_branches a next branches : In (a, next) branches -> In (a, dual next) (map_branches dual branches).
Proof. rewrite in_map_branches. eauto. Qed.

Lemma dual_substitute x U T : dual (substitute x U T) = substitute x (dual U) (dual T).
Proof.
  induction T as [|d branches IH|y body IH|y] using session_induction; simpl.
  - reflexivity.
  - f_equal. rewrite !map_map. apply map_ext_in. intros [a next] Hin. now rewrite (IH a).
  - destruct (String.eqb x y); simpl; congruence.
  - now destruct (String.eqb x y).
Qed.

Lemma unfolds_dual T head : unfolds_to T head -> unfolds_to (dual T) (dual head).
Proof. induction 1 as [| |x body head _ IH]; constructor. now rewrite dual_substitute in IH. Qed.

Lemma step_dual T act next : step T act next -> step (dual T) (dual_action act) (dual next).
Proof.
  destruct act. intros (branches & Hhead%unfolds_dual & Hin%in_dual_branches)%step_iff.
  exact (branch_step _ _ _ _ _ Hhead Hin).
Qed.

Lemma unguarded_dual x T : unguarded x (dual T) -> unguarded x T.
Proof. induction T; simpl; tauto. Qed.

Lemma well_formed_dual T : well_formed T -> well_formed (dual T).
Proof.
  intros (Hclosed & Hcontractive & Hproper). unfold well_formed, closed in *. repeat split.
  - clear - Hclosed. induction Hclosed; constructor; auto. intros a ? (next & -> & Hin)%in_map_branches. eauto.
  - clear - Hcontractive. induction Hcontractive; constructor; auto using unguarded_dual.
    intros a ? (next & -> & Hin)%in_map_branches. eauto.
  - clear - Hproper. induction Hproper; constructor; rewrite ?labels_map_branches; auto.
    + now intros Hempty%map_eq_nil.
    + intros a ? (next & -> & Hin)%in_map_branches. eauto.
Qed.

Lemma dual_alphabet names : Permutation (map dual_action (both_directions names)) (both_directions names).
Proof. unfold both_directions. rewrite map_app, !map_map. apply Permutation_app_comm. Qed.

Lemma within_dual names T : within (both_directions names) T -> within (both_directions names) (dual T).
Proof.
  induction 1 as [|d branches Hactions _ IH| |]; constructor; auto; intros a ? (next & -> & Hin)%in_map_branches.
  - exact (Permutation_in _ (dual_alphabet names) (in_map dual_action _ _ (Hactions _ _ Hin))).
  - eauto.
Qed.

(** * Subtyping *)

Lemma subtype_dual T U : T ≤ U -> dual U ≤ dual T.
Proof.
  intros Hsubtype. exists (fun U' T' => exists T U, U' = dual U /\ T' = dual T /\ T ≤ U). split; [eauto|]. clear.
  intros ? ? (T & U & -> & -> & [HT HU|Ts Us HT HU Hnext|Ts Us HT HU Hnext]%related_unfold);
    apply unfolds_dual in HT, HU.
  - now apply rule_end.
  - apply (rule_opposite Send _ _ _ _ _ HU HT). intros a ? (T' & -> & (U' & Hin & Hsubtype)%Hnext)%in_map_branches.
    eauto 8 using in_dual_branches.
  - apply (rule_same Send _ _ _ _ _ HU HT). intros a ? (U' & -> & (T' & Hin & Hsubtype)%Hnext)%in_map_branches.
    eauto 8 using in_dual_branches.
Qed.

Lemma reverses T U : T ≤ U <-> dual U ≤ dual T.
Proof. split; intros Hdual%subtype_dual; now rewrite ?dual_involutive in Hdual. Qed.

(** * Satisfaction *)

Lemma dual_substitute_formula x ψ φ :
  dual_formula (substitute_formula x ψ φ) = substitute_formula x (dual_formula ψ) (dual_formula φ).
Proof. induction φ; simpl; try destruct (String.eqb _ _); simpl; congruence. Qed.

Lemma dual_approximant x body n : dual_formula (approximant x body n) = approximant x (dual_formula body) n.
Proof. induction n as [|n IH]; simpl; [reflexivity|]. now rewrite dual_substitute_formula, IH. Qed.

Lemma satisfies_dual T φ : T ⊨ φ -> dual T ⊨ dual_formula φ.
Proof.
  induction 1 as [| | | |T act body _ IH|T act next body Hstep _ IH|T x body _ IH]; simpl; try now constructor.
  - constructor. intros next Hstep%step_dual. rewrite dual_involutive, dual_action_involutive in Hstep.
    rewrite <- (dual_involutive next). auto.
  - apply satisfies_diamond with (dual next); auto using step_dual.
  - constructor. intros n. now rewrite <- dual_approximant.
Qed.

Lemma satisfaction T φ : T ⊨ φ <-> dual T ⊨ dual_formula φ.
Proof. split; intros Hdual%satisfies_dual; now rewrite ?dual_involutive, ?dual_formula_involutive in Hdual. Qed.

(** * Characteristic formulae *)

Lemma dual_conjunction φs : dual_formula (conjunction φs) = conjunction (map dual_formula φs).
Proof. induction φs; simpl; congruence. Qed.

Lemma dual_disjunction φs : dual_formula (disjunction φs) = disjunction (map dual_formula φs).
Proof. induction φs; simpl; congruence. Qed.

Lemma dual_boxes actions φ : dual_formula (boxes actions φ) = boxes (map dual_action actions) (dual_formula φ).
Proof. unfold boxes. now rewrite dual_conjunction, !map_map. Qed.

Lemma same_direction_opposite d e : same_direction (opposite d) (opposite e) = same_direction d e.
Proof. now destruct d, e. Qed.

Lemma dual_other_actions alphabet d offered :
  map dual_action (other_actions alphabet d offered) = other_actions (map dual_action alphabet) (opposite d) offered.
Proof.
  induction alphabet as [|[e a] rest IH]; simpl; [reflexivity|].
  rewrite same_direction_opposite, <- IH. now destruct (negb _).
Qed.

Lemma dual_F alphabet T on : dual_formula (F alphabet T on) = F (map dual_action alphabet) (dual T) (opposite on).
Proof.
  induction T as [|d branches IH|x body IH|x] using session_induction; simpl.
  - apply dual_boxes.
  - rewrite same_direction_opposite, labels_map_branches. destruct (same_direction d on); simpl.
    + rewrite dual_conjunction, !map_map. f_equal.
      apply map_ext_in. intros [a next] Hin. simpl. now rewrite (IH a).
    + rewrite dual_conjunction, dual_disjunction, dual_boxes, dual_other_actions, !map_map. do 3 f_equal.
      apply map_ext_in. intros [a next] Hin. simpl. now rewrite (IH a).
  - now rewrite IH.
  - reflexivity.
Qed.

Lemma formulae names : exists reordered, Permutation reordered (both_directions names) /\
  forall T on, dual_formula (F (both_directions names) T on) = F reordered (dual T) (opposite on).
Proof. eauto using dual_alphabet, dual_F. Qed.
