(** The λ-types that refute Theorem 7 as printed and with either repair alone, and an example of variance. *)
From SessionCheck Require Import Definitions.Printed Definitions.Examples Lemmas.Meaning Lemmas.LambdaUnfolding
  Lemmas.LambdaSubtyping.

Lemma bot_is_least u : lambda_subtype Bot u.
Proof. apply lambda_subtype_rule, rule_bot. constructor. Qed.

Lemma top_is_greatest t : lambda_subtype t Top.
Proof. apply lambda_subtype_rule, rule_top. constructor. Qed.

Lemma top_not_below_bot : ~ lambda_subtype Top Bot.
Proof. now intros []%lambda_subtype_rule. Qed.

Lemma takes_itself_well_formed result : result = Top \/ result = Bot -> lambda_well_formed (takes_itself result).
Proof. intros [-> | ->]; split; simpl; auto. Qed.

Lemma takes_itself_unfolds result : result = Top \/ result = Bot ->
  lambda_unfolds_to (takes_itself result) (Arrow (takes_itself result) result).
Proof. intros [-> | ->]; repeat constructor. Qed.

Lemma below_takes_itself_top result : lambda_subtype (Arrow Top result) (takes_itself Top).
Proof.
  apply lambda_subtype_rule. eapply rule_arrow; auto using lambda_unfolds_arrow, takes_itself_unfolds, top_is_greatest.
Qed.

Lemma takes_itself_unrelated : ~ lambda_subtype (takes_itself Bot) (takes_itself Top).
Proof.
  intros Hrelated%lambda_subtype_rule.
  eapply lambda_rule_arrows in Hrelated as [Hconverse%lambda_subtype_rule _]; auto using takes_itself_unfolds.
  eapply lambda_rule_arrows in Hconverse as [_ Hresults]; auto using takes_itself_unfolds.
  exact (top_not_below_bot Hresults).
Qed.

(** As printed, rec x. x -> bot at top and rec x. x -> top at bot have this one formula, which both satisfy. *)
Lemma takes_itself_satisfies result : result = Top \/ result = Bot ->
  takes_itself result ⊩ Nu "x" (And (Diamond ToArgument (FormulaVar "x")) (Diamond ToResult Truth)).
Proof.
  intros Hunfolds%takes_itself_unfolds. constructor. induction n as [|n IH]; simpl; constructor.
  - apply satisfies_diamond with (takes_itself result); eauto using lambda_unfolds_step, lambda_step_argument.
  - apply satisfies_diamond with result; eauto using lambda_unfolds_step, lambda_step_result, satisfies_truth.
Qed.

Lemma incomplete : fails_on lambda_well_formed (theorem_7_says Λ_as_printed) Bot (Arrow Top Top).
Proof.
  repeat split. intros [_ [Haccepts _]]. specialize (Haccepts (bot_is_least _)).
  apply (satisfies_means _ (fun _ _ => True)) in Haccepts; [|easy].
  destruct Haccepts as [(next & Hstep & _) _]. inversion Hstep.
Qed.

Lemma unsound : fails_on lambda_well_formed (theorem_7_is_sound Λ_as_printed) (takes_itself Bot) (takes_itself Top).
Proof.
  split; [|split]; auto using takes_itself_well_formed.
  intros [Hsound|Hsound]; apply takes_itself_unrelated, Hsound, takes_itself_satisfies; auto.
Qed.

(** The second iteration of the fixpoint asks the argument, top, to be an arrow or bot. *)
Lemma extremes_only : fails_on lambda_well_formed (theorem_7_says Λ_extremes_only) (Arrow Top Top) (takes_itself Top).
Proof.
  split; [easy|split]; auto using takes_itself_well_formed.
  intros [_ [Haccepts _]]. specialize (Haccepts (below_takes_itself_top _)).
  apply (satisfies_means _ (fun _ _ => True)) in Haccepts; [|simpl; auto].
  destruct (Haccepts 2) as [[(argument & Hstep & Hargument) _]|(next & Hstep & _)]; inversion Hstep; subst.
  destruct Hargument as [[(next & Hstep' & _) _]|(next & Hstep' & _)]; inversion Hstep'.
Qed.

(** Neither type has a [rec], so the second repair leaves their formulae as printed. *)
Lemma polarity_only : fails_on lambda_well_formed (theorem_7_says Λ_polarity_only) Bot (Arrow Top Top).
Proof. exact incomplete. Qed.

Lemma variance :
  lambda_subtype (Arrow Top Bot) (takes_itself Top) /\ ~ lambda_subtype (Arrow Bot Top) (Arrow Top Top).
Proof.
  split; [apply below_takes_itself_top|]. intros Hrelated%lambda_subtype_rule.
  eapply lambda_rule_arrows in Hrelated as [Harguments _]; [|constructor..]. exact (top_not_below_bot Harguments).
Qed.
