(** Theorem 1 and Corollary 1: the formula of a type holds of exactly the types that it is related to. *)
From Coq Require Import Lia.
From SessionCheck Require Import Definitions.Subtyping Definitions.Characteristic Lemmas.Unfolding Lemmas.Meaning
  Lemmas.Preorder Lemmas.Instantiation Lemmas.BoundedSubtyping Lemmas.FormulaCases.

Section Characterisation.
  Context (alphabet : list action) (on : direction).

  Lemma scoped_F xs T : scoped xs T -> formula_scoped xs (F alphabet T on).
  Proof.
    induction 1 as [|xs d branches _ IH| |]; simpl; auto.
    - now apply scoped_boxes.
    - destruct (same_direction d on); repeat split.
      1, 2: apply scoped_conjunction; intros φ ([a next] & <- & Hin)%in_map_iff; exact (IH a next Hin).
      + apply scoped_disjunction. now intros φ (a & <- & _)%in_map_iff.
      + now apply scoped_boxes.
  Qed.

  (** The types that formulae are checked on. *)
  Definition checkable (U : session) : Prop := well_formed U /\ within alphabet U.

  Lemma checkable_branch U d Us a U' : checkable U -> unfolds_to U (Choice d Us) -> In (a, U') Us -> checkable U'.
  Proof.
    intros [HU Hwithin] Hhead Hstep%(branch_step _ _ _ _ _ Hhead).
    split; [exact (well_formed_step _ _ _ HU Hstep)|apply (within_step _ _ _ _ Hwithin Hstep)].
  Qed.

  (** Each type that an instance of T is related to satisfies the formula of T, if the same holds of each variable. *)
  Lemma F_complete T : proper_choices T -> forall σ (env : string -> session -> Prop), closed_types σ ->
    (forall x V, checkable V -> subtyping_rule on (related on) (σ x) V -> env x V) ->
    forall U, checkable U -> subtyping_rule on (related on) (instantiate σ T) U -> means step env (F alphabet T on) U.
  Proof.
    induction 1 as [|d Ts Hnonempty Hdistinct _ IH|x body _ IH|x]; intros σ env Hσ Henv U HU Hrule.
    - apply means_F_end; try apply HU. destruct Hrule as [HT|? ? HT|? ? HT]; now inversion HT.
    - destruct Hrule as [HT|Ts' Us HT Hhead Hnext|Ts' Us HT Hhead Hnext]; inversion HT as [|e branches|]; subst d Ts'.
      + apply means_F_same; [assumption|]. exists Us. split; [assumption|]. intros a T' HinT.
        destruct (Hnext a (instantiate σ T')) as (U' & HinU & Hrelated%related_unfold).
        * apply in_map_branches. eauto.
        * eauto 6 using checkable_branch.
      + apply means_F_opposite; [apply HU..|assumption|]. exists Us. split; [assumption|]. intros a U' HinU.
        destruct (Hnext _ _ HinU) as (? & (T' & -> & HinT)%in_map_branches & Hrelated%related_unfold).
        eauto 6 using checkable_branch.
    - intros n. revert U HU Hrule. induction n as [|n IHn]; intros U HU Hrule; [exact I|].
      apply (IH _ _ (closed_types_assign σ x (Rec x body) Hσ)); [|assumption|].
      + intros y. unfold assign at 1 2. destruct (String.eqb x y); auto.
      + revert Hrule. apply rule_same_heads. intros head. now apply unfolds_instantiate_rec.
    - now apply Henv.
  Qed.

  (** The converse, for k messages. A variable that is behind a message need only be right for fewer than k. *)
  Lemma F_sound T : contractive T -> proper_choices T ->
    forall k σ (env : string -> session -> Prop), closed_types σ ->
    (forall x j V, j < k \/ j = k /\ unguarded x T -> checkable V -> env x V -> related_for on j (σ x) V) ->
    forall U, checkable U -> means step env (F alphabet T on) U -> related_for on k (instantiate σ T) U.
  Proof.
    induction 1 as [|d Ts _ IH|x body Hguarded _ IH|x]; intros Hproper k σ env Hσ Henv U HU Hmeans.
    - destruct k; [exact I|]. apply means_F_end in Hmeans; try apply HU. apply rule_end; [constructor|assumption].
    - destruct k; [exact I|]. inversion_clear Hproper as [|? ? Hnonempty Hdistinct Hbranches| |].
      assert (Hbranch : forall a T' U', In (a, T') Ts -> checkable U' ->
        means step env (F alphabet T' on) U' -> related_for on k (instantiate σ T') U').
      { intros a T' U' Hin. apply (IH a); eauto. intros x j V Hj. apply Henv. lia. }
      cbn [related_for instantiate]. destruct (direction_cases on d) as [-> | ->].
      + apply means_F_same in Hmeans as (Us & Hhead & Hnext); [|assumption].
        apply (rule_same _ _ _ _ _ _ (unfolds_choice _ _) Hhead). intros a ? (T' & -> & HinT)%in_map_branches.
        destruct (Hnext _ _ HinT) as (U' & HinU & Hmeans). eauto 6 using checkable_branch.
      + apply means_F_opposite in Hmeans as (Us & Hhead & Hnext); [|apply HU..|assumption].
        apply (rule_opposite _ _ _ _ _ _ (unfolds_choice _ _) Hhead). intros a U' HinU.
        destruct (Hnext _ _ HinU) as (T' & HinT & Hmeans). exists (instantiate σ T'). rewrite in_map_branches.
        eauto 6 using checkable_branch.
    - inversion_clear Hproper as [| |? ? Hbody|].
      enough (Hstages : forall n j V, j <= n -> j <= k -> checkable V ->
        iterate (fun P => means step (assign x P env) (F alphabet body on)) n V ->
        related_for on j (instantiate σ (Rec x body)) V) by now apply (Hstages k).
      induction n as [|n IHn]; intros [|j] V Hn Hk HV Hstage; [exact I|lia|exact I|].
      eapply rule_same_heads; [intros head; now apply unfolds_instantiate_rec|].
      refine (IH Hbody (S j) _ _ (closed_types_assign σ x (Rec x body) Hσ) _ V HV Hstage).
      intros y i W Hi. destruct (string_dec x y) as [<-|Hother].
      + rewrite !assign_same. destruct Hi as [Hless|]; [apply IHn; lia|tauto].
      + rewrite !assign_other by assumption. apply Henv. simpl. destruct Hi as [|[-> Hunguarded]]; [lia|].
        inversion Hk; [auto|lia].
    - apply Henv; simpl; auto.
  Qed.
End Characterisation.

Lemma characterises alphabet on T U : well_formed T -> well_formed U -> within alphabet U ->
  related on T U <-> U ⊨ F alphabet T on.
Proof.
  intros HT HU Hwithin. pose proof HT as (Hclosed & Hcontractive & Hproper). split.
  - intros Hrule%related_unfold. apply (satisfies_means step (fun _ _ => True)); [now apply scoped_F|].
    apply F_complete with (σ := fun _ => End); now rewrite ?instantiate_closed.
  - intros Hmeans%(satisfies_means step (fun _ _ => False)); [|now apply scoped_F].
    apply related_for_every_bound; [assumption..|]. intros k. rewrite <- (instantiate_closed (fun _ => End) T Hclosed).
    now apply (F_sound alphabet) with (env := fun _ _ => False).
Qed.

Lemma either_side alphabet T U : well_formed T -> well_formed U -> within alphabet T -> within alphabet U ->
  (T ≤ U <-> U ⊨ F alphabet T Send) /\ (U ≥ T <-> T ⊨ F alphabet U Receive) /\
  (U ⊨ F alphabet T Send <-> T ⊨ F alphabet U Receive).
Proof. intros HT HU HwithinT HwithinU. now rewrite <- !characterises, converses. Qed.
