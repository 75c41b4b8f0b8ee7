(** A well-formed type unfolds to exactly one head, [End] or a choice, and its transitions are those of the head. *)
From Coq Require Import Wf_nat.
From SessionCheck Require Import Definitions.Types.
From SessionCheck Require Export Lemmas.Substitution.

Lemma unfolds_unique T head other : unfolds_to T head -> unfolds_to T other -> head = other.
Proof. induction 1; inversion 1; auto. Qed.

(** Identifies the heads of each type that two hypotheses unfold, and closes the goal if they differ. *)
Ltac same_head :=
  repeat match goal with
  | Hfirst : unfolds_to ?T _, Hsecond : unfolds_to ?T _ |- _ =>
      let Hequal := fresh in
      pose proof (unfolds_unique _ _ _ Hfirst Hsecond) as Hequal; clear Hsecond;
      inversion Hequal; subst; try clear Hequal
  end.

Lemma unfolds_rec_iff x body head : unfolds_to (Rec x body) head <-> unfolds_to (substitute x (Rec x body) body) head.
Proof. split; [now inversion 1|apply unfolds_rec]. Qed.

(** The number of [rec]s in front, which unfolding a contractive type lowers by one. *)
Fixpoint leading_recs (T : session) : nat :=
  match T with Rec _ body => S (leading_recs body) | _ => 0 end.

Lemma leading_recs_substitute x U T : ~ unguarded x T -> leading_recs (substitute x U T) = leading_recs T.
Proof.
  induction T as [| |y body IH|y]; simpl; try easy; destruct (String.eqb_spec x y); simpl; try easy.
  intros Hguarded. f_equal. tauto.
Qed.

Lemma well_formed_unfolds T : well_formed T -> unfolds_to T End \/ exists d branches, unfolds_to T (Choice d branches).
Proof.
  induction T as [T IH] using (induction_ltof1 _ leading_recs). intros HT. destruct T as [|d branches|x body|x].
  - left. constructor.
  - right. eauto using unfolds_to.
  - destruct (IH (substitute x (Rec x body) body)) as [Hend|(d & branches & Hchoice)];
      eauto using unfolds_to, well_formed_unfold.
    unfold ltof. rewrite leading_recs_substitute; [constructor|]. destruct HT as (_ & Hcontractive & _).
    now inversion Hcontractive.
  - destruct HT as [Hclosed _]. now inversion Hclosed.
Qed.

Lemma well_formed_head T head : well_formed T -> unfolds_to T head -> well_formed head.
Proof. intros HT Hunfolds. induction Hunfolds; auto using well_formed_unfold. Qed.

Lemma within_head alphabet T head : within alphabet T -> unfolds_to T head -> within alphabet head.
Proof. intros HT Hunfolds. induction Hunfolds; auto using within_unfold. Qed.

Section Branches.
  Context (T : session) (d : direction) (branches : list (string * session)).
  Context (HT : well_formed T) (Hunfolds : unfolds_to T (Choice d branches)).

  Lemma well_formed_branch a next : In (a, next) branches -> well_formed next.
  Proof.
    destruct (well_formed_head _ _ HT Hunfolds) as (Hclosed & Hcontractive & Hproper).
    inversion_clear Hclosed. inversion_clear Hcontractive. inversion_clear Hproper.
    unfold well_formed, closed. eauto 6.
  Qed.

  Lemma head_has_branch : exists a next, In (a, next) branches.
  Proof.
    destruct (well_formed_head _ _ HT Hunfolds) as (_ & _ & Hproper). inversion_clear Hproper.
    destruct branches as [|[a next] rest]; [easy|]. simpl. eauto.
  Qed.

  Lemma head_branch_unique a U V : In (a, U) branches -> In (a, V) branches -> U = V.
  Proof.
    destruct (well_formed_head _ _ HT Hunfolds) as (_ & _ & Hproper). apply branch_unique. now inversion Hproper.
  Qed.
End Branches.

(** * Transitions *)

Lemma step_iff T d a next :
  step T (d, a) next <-> exists branches, unfolds_to T (Choice d branches) /\ In (a, next) branches.
Proof.
  split.
  - remember (d, a) as act eqn:Hact. induction 1 as [e branches b next Hin|x body act next _ IH].
    + injection Hact as -> ->. eauto using unfolds_to.
    + destruct (IH Hact) as (branches & Hunfolds & Hin). eauto using unfolds_to.
  - intros (branches & Hunfolds & Hin). remember (Choice d branches) as head eqn:Hhead.
    induction Hunfolds; [discriminate|injection Hhead as -> ->|]; auto using step.
Qed.

Lemma branch_step T d branches a next :
  unfolds_to T (Choice d branches) -> In (a, next) branches -> step T (d, a) next.
Proof. rewrite step_iff. eauto. Qed.

Lemma well_formed_step T act next : well_formed T -> step T act next -> well_formed next.
Proof. destruct act. intros HT (branches & Hunfolds & Hin)%step_iff. eauto using well_formed_branch. Qed.

Lemma within_step alphabet T act next : within alphabet T -> step T act next -> In act alphabet /\ within alphabet next.
Proof.
  destruct act. intros HT (branches & Hhead%(within_head alphabet) & Hin)%step_iff; [|assumption].
  inversion_clear Hhead. eauto.
Qed.
