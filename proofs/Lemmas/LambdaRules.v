(** The rules of subtyping read in the direction δ, and the formulae of top, bot and arrows that match them. *)
From SessionCheck Require Import Definitions.LambdaCharacteristic Lemmas.Meaning Lemmas.LambdaUnfolding.

(** What the formula of t at δ should say of u, when R is subtyping. *)
Definition oriented (δ : extreme) (R : lambda_type -> lambda_type -> Prop) (t u : lambda_type) : Prop :=
  match δ with AtTop => R t u | AtBot => R u t end.

Definition extreme_type (δ : extreme) : lambda_type := match δ with AtTop => Top | AtBot => Bot end.

Lemma same_extreme_spec δ ε : Bool.reflect (δ = ε) (same_extreme δ ε).
Proof. destruct δ, ε; now constructor. Qed.

Lemma other_extreme_unique (δ ε ε' : extreme) : ε <> δ -> ε' <> δ -> ε = ε'.
Proof. destruct δ, ε, ε'; congruence. Qed.

Lemma rule_same_unfolding δ R t t' u : (forall head, lambda_unfolds_to t head -> lambda_unfolds_to t' head) ->
  oriented δ (lambda_rule R) t u -> oriented δ (lambda_rule R) t' u.
Proof. intros Hsame. destruct δ; destruct 1; simpl; eauto using lambda_rule. Qed.

Lemma rule_of_arrow δ R from to u : oriented δ (lambda_rule R) (Arrow from to) u <->
  (exists u0 u1, lambda_unfolds_to u (Arrow u0 u1) /\ oriented (flip δ) R from u0 /\ oriented δ R to u1) \/
  lambda_unfolds_to u (extreme_type δ).
Proof.
  split.
  - destruct δ; intros [Hbot|Htop|t0 t1 u0 u1 Hleft Hright Hfrom Hto]; auto; try easy.
    + inversion Hleft; subst. eauto 6.
    + inversion Hright; subst. eauto 6.
  - destruct δ; intros [(u0 & u1 & Hu & Hfrom & Hto)|Hu]; simpl in *; eauto using lambda_rule, lambda_unfolds_arrow.
Qed.

Lemma means_is_extreme env δ u : means lambda_step env (is_extreme δ) u <-> lambda_unfolds_to u (extreme_type δ).
Proof.
  split.
  - intros (next & Hstep%lambda_step_unfolds & _). now destruct δ.
  - intros Hu. exists Top. split; [|exact I]. apply (lambda_unfolds_step _ _ _ _ Hu). destruct δ; constructor.
Qed.

Lemma means_arrow_formula env δ argument result u : means lambda_step env (arrow_formula true δ argument result) u <->
  (exists u0 u1,
    lambda_unfolds_to u (Arrow u0 u1) /\ means lambda_step env argument u0 /\ means lambda_step env result u1) \/
  lambda_unfolds_to u (extreme_type δ).
Proof.
  rewrite <- (means_is_extreme env). apply or_iff_compat_r. split.
  - intros [(u0 & [to Hu]%lambda_step_unfolds & Hargument) (u1 & [from Hu']%lambda_step_unfolds & Hresult)].
    injection (lambda_unfolds_unique _ _ _ Hu Hu') as _ ->. eauto.
  - intros (u0 & u1 & Hu & Hargument & Hresult). simpl.
    split; eauto using lambda_unfolds_step, lambda_step_argument, lambda_step_result.
Qed.

(** The formulae of top and bot say just what the rules do. *)
Lemma means_formula_of_extreme R env ε δ u :
  means lambda_step env (if same_extreme δ ε then is_extreme δ else Truth) u <->
  oriented δ (lambda_rule R) (extreme_type ε) u.
Proof.
  destruct δ, ε; cbn [same_extreme]; rewrite ?means_is_extreme; simpl; split;
    auto using rule_top, rule_bot, lambda_unfolds_top, lambda_unfolds_bot; now destruct 1.
Qed.
