(** A pair of states is derivable by [rule_premises] exactly when the types that they stand for are subtypes. *)
From SessionCheck Require Import Definitions.Subtyping Procedure.Decide.
From SessionCheck Require Import Lemmas.Unfolding Lemmas.DecisionGraph Lemmas.DecisionSearch.

Lemma match_edges_right join required offered (P : goal -> Prop) :
  (exists goals, match_edges join required offered = Some goals /\ forall q, In q goals -> P q) <->
  forall a s, In (a, s) required -> exists t, lookup a offered = Some t /\ P (join s t).
Proof.
  induction required as [| [b first] rest IH]; simpl; split.
  - easy.
  - now exists [].
  - intros (goals & Hgoals & Hall).
    destruct (lookup b offered) as [t |] eqn:Ht, (match_edges join rest offered); try discriminate.
    injection Hgoals as <-. intros a s [[= <- <-] | Hin]; [| apply IH]; eauto using in_eq, in_cons.
  - intros Hall. destruct (Hall b first) as (t & -> & Hfirst); [auto |].
    destruct (proj2 IH) as (goals & -> & Hrest); [auto |].
    eexists. split; [reflexivity |]. intros q [<- | Hq]; auto.
Qed.

Section Edges.
  Context (g h : graph) (required offered : list (string * state)) (Ts Us : list (string * session)).
  Context (Hrequired : edges_stand_for g required Ts) (Hoffered : edges_stand_for h offered Us).
  Context (join : state -> state -> goal) (P : goal -> Prop) (R : session -> session -> Prop).

  Lemma matched_edges_to_branches :
    (forall s t T U, stands_for g s T -> stands_for h t U -> P (join s t) -> R T U) ->
    (exists goals, match_edges join required offered = Some goals /\ forall q, In q goals -> P q) ->
    forall a T, In (a, T) Ts -> exists U, In (a, U) Us /\ R T U.
  Proof.
    destruct Hrequired as [HlabelsT HTs], Hoffered as [HlabelsU HUs].
    rewrite match_edges_right. intros HPR Hmatched a T HT.
    destruct (lookup_finds a required) as [s Hs%lookup_in]; [rewrite HlabelsT; apply in_labels; eauto |].
    destruct (Hmatched a s Hs) as (t & Ht%lookup_in & HP).
    assert (exists U, In (a, U) Us) as [U HU] by (apply in_labels; rewrite <- HlabelsU; exact (in_map fst _ _ Ht)).
    eauto 7.
  Qed.

  Lemma matched_branches_to_edges :
    (forall s t T U, stands_for g s T -> stands_for h t U -> R T U -> P (join s t)) ->
    (forall a T, In (a, T) Ts -> exists U, In (a, U) Us /\ R T U) ->
    exists goals, match_edges join required offered = Some goals /\ forall q, In q goals -> P q.
  Proof.
    destruct Hrequired as [HlabelsT HTs], Hoffered as [HlabelsU HUs].
    rewrite match_edges_right. intros HRP Hmatched a s Hs.
    assert (exists T, In (a, T) Ts) as [T HT] by (apply in_labels; rewrite <- HlabelsT; exact (in_map fst _ _ Hs)).
    destruct (Hmatched a T HT) as (U & HU & HR).
    destruct (lookup_finds a offered) as [t Ht]; [rewrite HlabelsU; apply in_labels; eauto |].
    eauto 7 using lookup_in.
  Qed.
End Edges.

Section Rules.
  Context (g h : graph).

  Lemma derivable_subtype s t T U :
    stands_for g s T -> stands_for h t U -> derivable (rule_premises g h) (s, t) -> T ≤ U.
  Proof.
    intros HT HU (P & Hstart & HP).
    exists (fun T U => exists s t, stands_for g s T /\ stands_for h t U /\ P (s, t)). split; [eauto |].
    clear s t T U HT HU Hstart. intros T U (s & t & HT & HU & Hfollows%HP).
    unfold follows_from, rule_premises in Hfollows.
    destruct (node_of_state _ _ _ HT) as [[Hs HheadT] | ([] & ss & Ts & Hs & HheadT & HTs)],
      (node_of_state _ _ _ HU) as [[Ht HheadU] | ([] & ts & Us & Ht & HheadU & HUs)];
      rewrite Hs, Ht in Hfollows; try now destruct Hfollows.
    - now apply rule_end.
    - apply (rule_same _ _ _ _ Ts Us HheadT HheadU).
      eapply (matched_edges_to_branches _ _ _ _ _ _ HTs HUs); [| exact Hfollows]. eauto.
    - apply (rule_opposite Send _ _ _ Ts Us HheadT HheadU).
      eapply (matched_edges_to_branches _ _ _ _ _ _ HUs HTs); [| exact Hfollows]. eauto.
  Qed.

  Lemma subtype_derivable s t T U :
    stands_for g s T -> stands_for h t U -> T ≤ U -> derivable (rule_premises g h) (s, t).
  Proof.
    intros HT HU (R & Hstart & HR).
    exists (fun '(s, t) => exists T U, stands_for g s T /\ stands_for h t U /\ R T U). split; [eauto |].
    clear s t T U HT HU Hstart. intros [s t] (T & U & HT & HU & Hrule%HR).
    unfold follows_from, rule_premises.
    destruct (node_of_state _ _ _ HT) as [[-> HheadT] | (d & ss & Ts & -> & HheadT & HTs)],
      (node_of_state _ _ _ HU) as [[-> HheadU] | (e & ts & Us & -> & HheadU & HUs)],
      Hrule as [| ? ? ? ? Hbranches | ? ? ? ? Hbranches]; same_head.
    - now exists [].
    - eapply (matched_branches_to_edges _ _ _ _ _ _ HTs HUs); [| exact Hbranches]. eauto.
    - eapply (matched_branches_to_edges _ _ _ _ _ _ HUs HTs); [| exact Hbranches]. simpl. eauto.
  Qed.
End Rules.
