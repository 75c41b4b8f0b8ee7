(** A λ-type has at most one unfolding, and has the transitions of that unfolding. *)
From SessionCheck Require Import Definitions.LambdaTypes.

Lemma lambda_unfolds_unique t head head' : lambda_unfolds_to t head -> lambda_unfolds_to t head' -> head = head'.
Proof. induction 1; inversion 1; auto. Qed.

Lemma lambda_step_unfolds t a next : lambda_step t a next ->
  match a with
  | ToArgument => exists to, lambda_unfolds_to t (Arrow next to)
  | ToResult => exists from, lambda_unfolds_to t (Arrow from next)
  | IsTop => lambda_unfolds_to t Top
  | IsBot => lambda_unfolds_to t Bot
  end.
Proof.
  induction 1 as [| | | |v body a next _ IH]; eauto using lambda_unfolds_to.
  destruct a; [destruct IH|destruct IH| |]; eauto using lambda_unfolds_rec.
Qed.

Lemma lambda_unfolds_step t head a next : lambda_unfolds_to t head -> lambda_step head a next -> lambda_step t a next.
Proof. induction 1; auto using lambda_step_rec. Qed.
