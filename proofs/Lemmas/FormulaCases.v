(** The formula of [End] or of a choice says what the subtyping rule for that head says. *)
From SessionCheck Require Import Definitions.Subtyping Definitions.Characteristic Lemmas.Unfolding Lemmas.Meaning.

Lemma direction_cases on d : d = on \/ d = opposite on.
Proof. destruct on, d; auto. Qed.

Lemma in_other_actions alphabet d offered e a :
  In (e, a) (other_actions alphabet d offered) <-> In (e, a) alphabet /\ ~ (e = d /\ In a offered).
Proof.
  unfold other_actions. rewrite filter_In, Bool.negb_true_iff, <- Bool.not_true_iff_false, Bool.andb_true_iff.
  assert (Hdirection : same_direction d e = true <-> e = d) by now destruct d, e.
  rewrite Hdirection, existsb_exists. setoid_rewrite String.eqb_eq. firstorder congruence.
Qed.

Lemma means_each_branch env (f : string * session -> formula action) branches U :
  means step env (conjunction (map f branches)) U <->
  forall a next, In (a, next) branches -> means step env (f (a, next)) U.
Proof.
  rewrite means_conjunction. split; [auto using in_map|]. intros Hall φ ([a next] & <- & Hin)%in_map_iff. auto.
Qed.

Section Cases.
  Context (alphabet : list action) (on : direction) (env : string -> session -> Prop) (U : session).
  Context (HU : well_formed U) (Hwithin : within alphabet U).
  Notation holds_of T := (means step env (F alphabet T on)).

  Lemma means_F_end : holds_of End U <-> unfolds_to U End.
  Proof.
    simpl. rewrite means_boxes. split.
    - intros Hnone. destruct (well_formed_unfolds U HU) as [Hend|(d & Us & Hhead)]; [assumption|].
      destruct (head_has_branch _ _ _ HU Hhead) as (a & U' & Hstep%(branch_step _ _ _ _ _ Hhead)).
      destruct (Hnone (d, a) U'); [|assumption]. now apply (within_step _ _ _ _ Hwithin Hstep).
    - intros Hend [d a] U' _ (Us & Hhead & _)%step_iff. same_head.
  Qed.

  Lemma means_F_same Ts : Ts <> [] ->
    holds_of (Choice on Ts) U <->
    exists Us, unfolds_to U (Choice on Us) /\ forall a T', In (a, T') Ts -> exists U', In (a, U') Us /\ holds_of T' U'.
  Proof.
    intros Hnonempty. simpl. replace (same_direction on on) with true by now destruct on.
    rewrite means_each_branch. simpl. split.
    - intros Hall. destruct Ts as [|[b first] rest]; [easy|].
      destruct (Hall b first) as (? & (Us & Hhead & _)%step_iff & _); [now left|]. exists Us. split; [assumption|].
      intros a T' (U' & (Us' & Hhead' & Hin)%step_iff & Hnext)%Hall. same_head. eauto.
    - intros (Us & Hhead & Hall) a T' (U' & Hin & Hnext)%Hall. eauto using branch_step.
  Qed.

  (** The three conjuncts in the formula of a choice on the other constructor. *)
  Lemma means_F_conjuncts Ts : let d := opposite on in
    holds_of (Choice d Ts) U <->
    (forall a T', In (a, T') Ts -> forall U', step U (d, a) U' -> holds_of T' U') /\
    (exists a U', In a (labels Ts) /\ step U (d, a) U') /\
    (forall act U', In act (other_actions alphabet d (labels Ts)) -> ~ step U act U').
  Proof.
    simpl. replace (same_direction (opposite on) on) with false by now destruct on.
    simpl. rewrite means_each_branch, means_disjunction, means_boxes, and_assoc.
    apply and_iff_compat_l, and_iff_compat_r. split.
    - intros (φ & (a & <- & Hin)%in_map_iff & Hmeans). destruct Hmeans as (U' & Hstep & _). eauto.
    - intros (a & U' & Hin & Hstep). exists (Diamond (opposite on, a) Truth). rewrite in_map_iff. simpl. eauto 6.
  Qed.

  Lemma means_F_opposite Ts : NoDup (labels Ts) ->
    holds_of (Choice (opposite on) Ts) U <->
    exists Us, unfolds_to U (Choice (opposite on) Us) /\
      forall a U', In (a, U') Us -> exists T', In (a, T') Ts /\ holds_of T' U'.
  Proof.
    intros Hdistinct. rewrite means_F_conjuncts. split.
    - intros (Hboxes & (b & first & _ & (Us & Hhead & _)%step_iff) & Hnone). exists Us. split; [assumption|].
      intros a U' Hstep%(branch_step _ _ _ _ _ Hhead).
      destruct (in_dec string_dec a (labels Ts)) as [[T' Hin]%in_labels|Hout]; [eauto|].
      destruct (Hnone (opposite on, a) U'); [|assumption].
      apply in_other_actions. split; [apply (within_step _ _ _ _ Hwithin Hstep)|tauto].
    - intros (Us & Hhead & Hall). repeat split.
      + intros a T' HinT U' (Us' & Hhead' & HinU)%step_iff. same_head.
        destruct (Hall _ _ HinU) as (V & HinV & Hnext). now rewrite (branch_unique Ts a T' V).
      + destruct (head_has_branch _ _ _ HU Hhead) as (a & U' & HinU). destruct (Hall _ _ HinU) as (T' & HinT & _).
        exists a, U'. rewrite in_labels. eauto using branch_step.
      + intros [e a] U' [_ Hother]%in_other_actions (Us' & Hhead' & HinU)%step_iff. same_head.
        destruct (Hall _ _ HinU) as (T' & HinT & _). apply Hother. rewrite in_labels. eauto.
  Qed.
End Cases.
