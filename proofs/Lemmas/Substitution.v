(** Induction on session types, and the properties that substitution keeps. *)
From SessionCheck Require Import Definitions.Types.

(** The principle that Coq generates has no hypothesis about the branches. *)
Lemma session_induction (P : session -> Prop) :
  P End ->
  (forall d branches, (forall a next, In (a, next) branches -> P next) -> P (Choice d branches)) ->
  (forall x body, P body -> P (Rec x body)) ->
  (forall x, P (Var x)) ->
  forall T, P T.
Proof.
  intros Hend Hchoice Hrec Hvar. fix IH 1. intros [|d branches|x body|x].
  - exact Hend.
  - apply Hchoice. induction branches as [|[b first] rest IHrest]; intros a next Hin.
    + destruct Hin.
    + destruct Hin as [[= _ <-]|Hin]; [apply IH|exact (IHrest a next Hin)].
  - apply Hrec, IH.
  - apply Hvar.
Qed.

(** * Branches *)

Lemma in_labels a branches : In a (labels branches) <-> exists next, In (a, next) branches.
Proof.
  unfold labels. rewrite in_map_iff. split.
  - intros ([b next] & <- & Hin). eauto.
  - intros [next Hin]. now exists (a, next).
Qed.

Lemma branch_unique branches a T U : NoDup (labels branches) -> In (a, T) branches -> In (a, U) branches -> T = U.
Proof.
  induction branches as [|[b V] rest IH]; [easy|]. intros [Hfresh Hrest]%NoDup_cons_iff.
  rewrite in_labels in Hfresh. intros [HT|HT] [HU|HU].
  - congruence.
  - injection HT as -> ->. destruct Hfresh. eauto.
  - injection HU as -> ->. destruct Hfresh. eauto.
  - auto.
Qed.

(** The form in which [substitute] and [dual] reach the branches. *)
Notation map_branches f := (map (fun '((a, next) : string * session) => (a, f next))).

Lemma in_map_branches (f : session -> session) branches a U :
  In (a, U) (map_branches f branches) <-> exists T, U = f T /\ In (a, T) branches.
Proof.
  rewrite in_map_iff. split.
  - intros ([b T] & [= <- <-] & Hin). eauto.
  - intros (T & -> & Hin). now exists (a, T).
Qed.

Lemma labels_map_branches (f : session -> session) branches : labels (map_branches f branches) = labels branches.
Proof. unfold labels. rewrite map_map. apply map_ext. now intros [a next]. Qed.

Lemma map_branches_id (f : session -> session) branches :
  (forall a next, In (a, next) branches -> f next = next) -> map_branches f branches = branches.
Proof.
  intros Hsame. rewrite <- map_id. apply map_ext_in. intros [a next] Hin. now rewrite (Hsame a next).
Qed.

(** * Scope *)

Lemma scoped_incl xs ys T : scoped xs T -> incl xs ys -> scoped ys T.
Proof.
  intros Hscoped. revert ys. induction Hscoped as [| |xs x body _ IH|]; intros ys Hincl; constructor; eauto.
  apply IH. intros y [<-|Hin]; simpl; auto.
Qed.

Lemma closed_scoped xs T : closed T -> scoped xs T.
Proof. intros Hclosed. apply (scoped_incl []); easy. Qed.

Lemma unguarded_in_scope xs x T : scoped xs T -> unguarded x T -> In x xs.
Proof.
  induction 1 as [| |xs y body _ IH|]; simpl; try easy.
  - intros [Hother Hbody]. destruct (IH Hbody); [congruence|assumption].
  - now intros ->.
Qed.

(** * What substitution keeps *)

Lemma scoped_substitute xs x U T : closed U -> scoped (x :: xs) T -> scoped xs (substitute x U T).
Proof.
  intros HU. revert xs.
  induction T as [|d branches IH|y body IH|y] using session_induction; simpl; intros xs HT.
  - constructor.
  - inversion_clear HT. constructor. intros a ? (next & -> & Hin)%in_map_branches. eauto.
  - inversion_clear HT as [| |? ? ? Hbody|]. destruct (String.eqb_spec x y) as [->|]; constructor; [|apply IH];
      apply (scoped_incl _ _ _ Hbody); intros z; simpl; tauto.
  - inversion_clear HT as [| | |? ? Hin]. destruct (String.eqb_spec x y); [now apply closed_scoped|].
    constructor. now destruct Hin.
Qed.

Lemma unguarded_substitute x y U T : closed U -> unguarded y (substitute x U T) -> unguarded y T.
Proof.
  intros HU. induction T as [| |z body IH|z]; simpl; try easy; destruct (String.eqb x z); simpl; try tauto.
  now intros Hin%(unguarded_in_scope []).
Qed.

Lemma contractive_substitute x U T : closed U -> contractive U -> contractive T -> contractive (substitute x U T).
Proof.
  intros Hclosed HU. induction 1 as [| |y body|y]; simpl.
  - constructor.
  - constructor. intros a ? (next & -> & Hin)%in_map_branches. eauto.
  - destruct (String.eqb x y); constructor; eauto using unguarded_substitute.
  - destruct (String.eqb x y); auto using contractive.
Qed.

Lemma proper_substitute x U T : proper_choices U -> proper_choices T -> proper_choices (substitute x U T).
Proof.
  intros HU. induction 1 as [|d branches|y body|y]; simpl.
  - constructor.
  - constructor.
    + now intros Hempty%map_eq_nil.
    + now rewrite labels_map_branches.
    + intros a ? (next & -> & Hin)%in_map_branches. eauto.
  - destruct (String.eqb x y); auto using proper_choices.
  - destruct (String.eqb x y); auto using proper_choices.
Qed.

Lemma within_substitute alphabet x U T : within alphabet U -> within alphabet T -> within alphabet (substitute x U T).
Proof.
  intros HU. induction 1 as [| |y body|y]; simpl.
  - constructor.
  - constructor; intros a ? (next & -> & Hin)%in_map_branches; eauto.
  - destruct (String.eqb x y); auto using within.
  - destruct (String.eqb x y); auto using within.
Qed.

Lemma well_formed_unfold x body : well_formed (Rec x body) -> well_formed (substitute x (Rec x body) body).
Proof.
  intros (Hclosed & Hcontractive & Hproper). repeat split.
  - apply scoped_substitute; [assumption|now inversion Hclosed].
  - apply contractive_substitute; [assumption..|now inversion Hcontractive].
  - apply proper_substitute; [assumption|now inversion Hproper].
Qed.

Lemma within_unfold alphabet x body : within alphabet (Rec x body) -> within alphabet (substitute x (Rec x body) body).
Proof. intros Hwithin. apply within_substitute; [assumption|now inversion Hwithin]. Qed.
