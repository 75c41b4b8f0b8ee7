(** The repaired formula of a λ-type accepts every type that it should. *)
From SessionCheck Require Import Definitions.LambdaCharacteristic Lemmas.Meaning Lemmas.LambdaSubstitution
  Lemmas.LambdaSubtyping Lemmas.LambdaRules Lemmas.LambdaNames.

(** The formulae that stand for a variable accept all that is related to t, here and under any further fixpoints. *)
Definition complete_for (t : lambda_type) (formulae : extreme -> nat -> formula lambda_action) depth env : Prop :=
  forall ε depth' env' u, extends depth env depth' env' ->
    oriented ε lambda_subtype t u -> means lambda_step env' (formulae ε depth') u.

Lemma oriented_subtype_rule δ t u : oriented δ lambda_subtype t u <-> oriented δ (lambda_rule lambda_subtype) t u.
Proof. destruct δ; apply lambda_subtype_rule. Qed.

Lemma polarised_in_complete t : forall vs ρ outer δ depth env u, lambda_scoped vs t -> closed_types ρ ->
  (forall v, In v vs -> complete_for (ρ v) (outer v) depth env) ->
  oriented δ lambda_subtype (close_lambda ρ t) u -> means lambda_step env (polarised_in true t outer δ depth) u.
Proof.
  induction t as [| |from IHfrom to IHto|v body IH|v]; intros vs ρ outer δ depth env u Hscoped Hρ Houter.
  - rewrite oriented_subtype_rule. apply (means_formula_of_extreme _ _ AtTop).
  - rewrite oriented_subtype_rule. apply (means_formula_of_extreme _ _ AtBot).
  - intros Hrelated%oriented_subtype_rule%rule_of_arrow. apply means_arrow_formula. destruct Hscoped.
    destruct Hrelated as [(u0 & u1 & Hu & Hfrom & Hto)|Hu]; [left; exists u0, u1|right]; eauto 6.
  - set (whole := close_lambda ρ (LambdaRec v body)).
    (* Either fixpoint of the binder accepts all that it should, if the formulae of v do so inside it. *)
    assert (Hfixpoint : forall formulae ε d env1, extends depth env d env1 ->
      (forall P : lambda_type -> Prop, (forall u', oriented ε lambda_subtype whole u' -> P u') ->
        complete_for whole formulae (S d) (assign (name_at d) P env1)) ->
      forall u', oriented ε lambda_subtype whole u' ->
        means lambda_step env1 (Nu (name_at d) (polarised_in true body (bind v formulae outer) ε (S d))) u').
    { intros formulae ε d env1 Hextends Hformulae u' Hrelated n. revert u' Hrelated.
      induction n as [|n IHn]; intros u' Hrelated; [exact I|].
      apply (IH (v :: vs) (assign v whole ρ)); [assumption|now apply closed_types_assign| |].
      - intros w Hw. unfold assign at 1, bind at 1.
        destruct (String.eqb_spec v w) as [_|Hother]; [now apply Hformulae|].
        intros ε' d' env' u'' Hdeeper%extends_past_fixpoint. destruct Hw; [easy|].
        apply Houter; eauto using extends_trans.
      - rewrite oriented_subtype_rule in *. revert Hrelated. apply rule_same_unfolding.
        intros head. now apply close_lambda_rec. }
    apply Hfixpoint; [apply extends_refl|]. intros P HP ε inner env1 u1 Hinner.
    destruct (same_extreme_spec ε δ) as [->|Hε]; [simpl; rewrite (extends_keeps_fixpoint Hinner); apply HP|].
    apply Hfixpoint; [eauto using extends_past_fixpoint|]. intros Q HQ ε' d env2 u2 Hd. simpl.
    destruct (same_extreme_spec ε' δ) as [->|Hε'].
    + apply extends_past_fixpoint, (extends_trans _ _ _ _ _ _ Hinner) in Hd.
      rewrite (extends_keeps_fixpoint Hd). apply HP.
    + rewrite (extends_keeps_fixpoint Hd), (other_extreme_unique δ ε' ε Hε' Hε). apply HQ.
  - apply (Houter v Hscoped), extends_refl.
Qed.

Lemma polarised_complete t δ env u : lambda_scoped [] t ->
  oriented δ lambda_subtype t u -> means lambda_step env (polarised true t δ) u.
Proof.
  intros Hclosed Hrelated. apply (polarised_in_complete t [] (fun _ => Top)); try easy.
  now rewrite (close_lambda_identity t []).
Qed.
