(** Subtyping for a bounded number of messages. On well-formed types, subtyping for every bound is subtyping. *)
From SessionCheck Require Import Definitions.Subtyping Lemmas.Unfolding Lemmas.Preorder.

Fixpoint related_for (on : direction) (k : nat) : session -> session -> Prop :=
  match k with O => fun _ _ => True | S j => subtyping_rule on (related_for on j) end.

Lemma rule_same_heads on R T T' U :
  (forall head, unfolds_to T head -> unfolds_to T' head) -> subtyping_rule on R T U -> subtyping_rule on R T' U.
Proof. intros Hheads []; eauto using subtyping_rule. Qed.

(** A label has one branch, so every bound is met by the same pair of branches. *)
Lemma related_for_every_bound on T U :
  well_formed T -> well_formed U -> (forall k, related_for on k T U) -> related on T U.
Proof.
  apply (related_coinduction on (fun T U => forall k, related_for on k T U)). clear. intros T U HwfT HwfU Hall.
  destruct (Hall 1) as [HT HU|Ts Us HT HU Hfirst|Ts Us HT HU Hfirst].
  - now apply rule_end.
  - apply (rule_same _ _ _ _ _ _ HT HU). intros a T' HinT. destruct (Hfirst _ _ HinT) as (U' & HinU & _).
    exists U'. split; [assumption|]. intros k.
    destruct on, (Hall (S k)) as [? ?|? ? ? ? Hnext|? ? ? ? Hnext]; same_head.
    all: destruct (Hnext _ _ HinT) as (V & HinV & Hrelated); now rewrite (head_branch_unique _ _ _ HwfU HU a U' V).
  - apply (rule_opposite _ _ _ _ _ _ HT HU). intros a U' HinU. destruct (Hfirst _ _ HinU) as (T' & HinT & _).
    exists T'. split; [assumption|]. intros k.
    destruct on, (Hall (S k)) as [? ?|? ? ? ? Hnext|? ? ? ? Hnext]; same_head.
    all: destruct (Hnext _ _ HinU) as (V & HinV & Hrelated); now rewrite (head_branch_unique _ _ _ HwfT HT a T' V).
Qed.
