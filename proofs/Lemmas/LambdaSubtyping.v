(** Subtyping of λ-types is a fixpoint of its rules, and follows from subtyping for every number of steps. *)
From SessionCheck Require Import Definitions.LambdaTypes Lemmas.LambdaUnfolding.

Lemma lambda_rule_monotone (R R' : lambda_type -> lambda_type -> Prop) t u :
  (forall t' u', R t' u' -> R' t' u') -> lambda_rule R t u -> lambda_rule R' t u.
Proof. destruct 2; eauto using lambda_rule. Qed.

Lemma lambda_subtype_rule t u : lambda_subtype t u <-> lambda_rule lambda_subtype t u.
Proof.
  assert (Hrule : forall t' u', lambda_subtype t' u' -> lambda_rule lambda_subtype t' u').
  { intros t' u' (R & Hpair & HR). apply (lambda_rule_monotone R); [now exists R|auto]. }
  split; [apply Hrule|]. intros Hpair. exists (lambda_rule lambda_subtype). split; [assumption|].
  intros t' u'. now apply lambda_rule_monotone.
Qed.

(** Between two arrows, only the rule for arrows applies. *)
Lemma lambda_rule_arrows R t u t0 t1 u0 u1 : lambda_rule R t u ->
  lambda_unfolds_to t (Arrow t0 t1) -> lambda_unfolds_to u (Arrow u0 u1) -> R u0 t0 /\ R t1 u1.
Proof.
  intros [Hbot|Htop|t0' t1' u0' u1' Ht' Hu' Hfrom Hto] Ht Hu.
  - discriminate (lambda_unfolds_unique _ _ _ Ht Hbot).
  - discriminate (lambda_unfolds_unique _ _ _ Hu Htop).
  - injection (lambda_unfolds_unique _ _ _ Ht Ht') as -> ->.
    now injection (lambda_unfolds_unique _ _ _ Hu Hu') as -> ->.
Qed.

(** The rules can be applied k times over. *)
Fixpoint subtype_for (k : nat) : lambda_type -> lambda_type -> Prop :=
  match k with O => fun _ _ => True | S fewer => lambda_rule (subtype_for fewer) end.

Lemma subtype_for_fewer j : forall k t u, j <= k -> subtype_for k t u -> subtype_for j t u.
Proof.
  induction j as [|j IH]; [easy|]. intros [|k] t u Hle; [inversion Hle|].
  apply lambda_rule_monotone. intros t' u'. now apply IH, le_S_n.
Qed.

Lemma subtype_for_all t u : (forall k, subtype_for k t u) -> lambda_subtype t u.
Proof.
  intros Hpair. exists (fun t' u' => forall k, subtype_for k t' u'). split; [assumption|].
  intros t' u' Hall. destruct (Hall 1) as [Hbot|Htop|t0 t1 u0 u1 Ht Hu _ _].
  - now apply rule_bot.
  - now apply rule_top.
  - apply (rule_arrow _ _ _ _ _ _ _ Ht Hu); intros k; apply (lambda_rule_arrows _ _ _ _ _ _ _ (Hall (S k)) Ht Hu).
Qed.
