(** With enough fuel, the search decides membership of the greatest set of goals that has all its own premises. *)
From Coq Require Import Lia.
From SessionCheck Require Import Procedure.Search.

Lemma member_empty p : member p (PositiveMap.empty _) = false.
Proof. destruct p as [s t]. unfold member, row. now rewrite !PositiveMap.gempty. Qed.

Lemma member_insert p q goals : member q (insert p goals) = true <-> p = q \/ member q goals = true.
Proof.
  destruct p as [s t], q as [s' t']. unfold member, insert, row at 1.
  destruct (Pos.eq_dec s' s) as [-> | Hs].
  - rewrite PositiveMap.gss. destruct (Pos.eq_dec t' t) as [-> | Ht].
    + rewrite PositiveMap.gss. tauto.
    + rewrite PositiveMap.gso by exact Ht. intuition congruence.
  - rewrite PositiveMap.gso by exact Hs. unfold row. intuition congruence.
Qed.

Section Search.
  Context (premises : goal -> option (list goal)).

  Definition follows_from (P : goal -> Prop) (p : goal) : Prop :=
    exists goals, premises p = Some goals /\ forall q, In q goals -> P q.

  Definition derivable (p : goal) : Prop := exists P : goal -> Prop, P p /\ forall q, P q -> follows_from P q.

  Lemma follows_from_weaken (P Q : goal -> Prop) p : follows_from P p -> (forall q, P q -> Q q) -> follows_from Q p.
  Proof. intros (goals & Hgoals & Hall) HPQ. exists goals. auto. Qed.

  Lemma derivable_follows p : derivable p -> follows_from derivable p.
  Proof. intros (P & Hp & HP). apply (follows_from_weaken P); [auto |]. intros q Hq. now exists P. Qed.

  Definition reached (seen : goal_set) (pending : list goal) (p : goal) : Prop := member p seen = true \/ In p pending.

  (** Fewer than n goals have premises and are yet to be seen. *)
  Definition unseen_below (n : nat) (seen : goal_set) : Prop :=
    exists unseen, List.length unseen < n /\ forall p, premises p <> None -> reached seen unseen p.

  Lemma unseen_below_insert n seen p :
    unseen_below (S n) seen -> member p seen = false -> premises p <> None -> unseen_below n (insert p seen).
  Proof.
    intros (unseen & Hlength & Hall) Hnew Hp. destruct (Hall p Hp) as [Hseen | Hin]; [congruence |].
    apply in_split in Hin as (before & after & ->). exists (before ++ after). split.
    - rewrite app_length in *. simpl in Hlength. lia.
    - intros q Hq. specialize (Hall q Hq). unfold reached in *.
      rewrite member_insert. rewrite in_app_iff in *. simpl in Hall. tauto.
  Qed.

  (** What is true of a search from [start] that may examine n more goals. *)
  Inductive invariant (start : goal) (n : nat) : progress -> Prop :=
  | invariant_finished verdict : (verdict = true <-> derivable start) -> invariant start n (Finished verdict)
  | invariant_searching seen pending
      (Hstart : reached seen pending start)
      (Hseen : forall p, member p seen = true -> follows_from (reached seen pending) p)
      (Hpending : derivable start -> forall p, In p pending -> derivable p)
      (Hfuel : unseen_below n seen) : invariant start n (Searching seen pending).

  Lemma examine_invariant start n seen pending :
    invariant start (S n) (Searching seen pending) -> invariant start n (examine premises seen pending).
  Proof.
    induction pending as [| p rest IH]; inversion_clear 1; cbn [examine].
    { constructor. split; [intros _ | reflexivity].
      exists (reached seen []). split; [exact Hstart |]. intros q [Hq | []]. auto. }
    assert (Hp : derivable start -> follows_from derivable p) by auto using derivable_follows, in_eq.
    destruct (member p seen) eqn:Hmember; [| destruct (premises p) as [goals |] eqn:Hgoals].
    - assert (Hkept : forall q, reached seen (p :: rest) q -> reached seen rest q).
      { unfold reached. intros q [Hq | [<- | Hq]]; auto. }
      apply IH. constructor; eauto using follows_from_weaken, in_cons.
    - assert (Hkept : forall q, reached seen (p :: rest) q -> reached (insert p seen) (goals ++ rest) q).
      { intros q. unfold reached. rewrite member_insert, in_app_iff. simpl. tauto. }
      constructor.
      + auto.
      + intros q [<- | Hq]%member_insert; [| eauto using follows_from_weaken].
        exists goals. unfold reached. auto using in_or_app.
      + intros Hderivable q [Hq | Hq]%in_app_or; [| auto using in_cons].
        destruct (Hp Hderivable) as (goals' & Hgoals' & Hall). apply Hall. congruence.
      + apply unseen_below_insert; congruence.
    - constructor. split; [discriminate |]. intros (goals & Hsome & _)%Hp. congruence.
  Qed.

  Lemma run_invariant start fuel : forall n now,
    invariant start (Pos.to_nat fuel + n) now -> invariant start n (run premises fuel now).
  Proof.
    induction fuel as [half IH | half IH |]; intros n [verdict | seen pending] Hnow; cbn [run];
      try (inversion_clear Hnow; now constructor).
    - apply IH, IH, examine_invariant. replace (S _) with (Pos.to_nat half~1 + n) by lia. exact Hnow.
    - apply IH, IH. replace (_ + _) with (Pos.to_nat half~0 + n) by lia. exact Hnow.
    - apply examine_invariant, Hnow.
  Qed.

  Lemma search_right candidates fuel start :
    (forall p, premises p <> None -> In p candidates) -> List.length candidates < Pos.to_nat fuel ->
    search premises fuel start = true <-> derivable start.
  Proof.
    intros Hcandidates Hlength. unfold search.
    destruct (run_invariant start fuel 0 (Searching (PositiveMap.empty _) [start])) as [verdict Hverdict |].
    - constructor.
      + right. apply in_eq.
      + intros p. now rewrite member_empty.
      + now intros Hderivable p [<- | []].
      + exists candidates. split; [lia | right; auto].
    - exact Hverdict.
    - destruct Hfuel as (unseen & Hnegative & _). lia.
  Qed.
End Search.
