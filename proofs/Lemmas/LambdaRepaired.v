(** Theorem 7, with both repairs. *)
From SessionCheck Require Import Definitions.Printed Lemmas.Meaning Lemmas.LambdaRules Lemmas.LambdaNames
  Lemmas.LambdaCompleteness Lemmas.LambdaSoundness.

Lemma characterises_oriented δ t u : lambda_well_formed t -> oriented δ lambda_subtype t u <-> u ⊩ Λ_repaired t δ.
Proof.
  intros Ht. rewrite (satisfies_means _ (fun _ _ => True)) by apply polarised_closed, Ht. split.
  - apply polarised_complete, Ht.
  - apply polarised_sound, Ht.
Qed.

Lemma characterises t u : lambda_well_formed t -> lambda_well_formed u -> theorem_7_says Λ_repaired t u.
Proof. intros Ht Hu. exact (conj (characterises_oriented AtTop t u Ht) (characterises_oriented AtBot u t Hu)). Qed.
