(** The graph of a well-formed type has a node for each head that the type reaches by unfolding and transitions. *)
From Coq Require Import Lia.
From SessionCheck Require Import Procedure.Graph Lemmas.Unfolding.

Local Open Scope positive_scope.

Lemma lookup_in name entries s : lookup name entries = Some s -> In (name, s) entries.
Proof.
  induction entries as [| [key t] rest IH]; simpl; [easy |].
  destruct (String.eqb_spec key name); intuition congruence.
Qed.

Lemma lookup_finds name entries : In name (map fst entries) -> exists s, lookup name entries = Some s.
Proof.
  induction entries as [| [key t] rest IH]; simpl; [easy |].
  destruct (String.eqb_spec key name); [eauto | tauto].
Qed.

(** State s of g is T, if each free variable of T is the state that [env] gives it. *)
Inductive encodes (g : graph) (env : bindings) : session -> state -> Prop :=
| encodes_end s : PositiveMap.find s g = Some EndNode -> encodes g env End s
| encodes_choice d branches edges s :
    PositiveMap.find s g = Some (ChoiceNode d edges) -> map fst edges = labels branches ->
    (forall a next t, In (a, next) branches -> In (a, t) edges -> encodes g env next t) ->
    encodes g env (Choice d branches) s
| encodes_rec x body s : encodes g ((x, s) :: env) body s -> encodes g env (Rec x body) s
| encodes_var x s : lookup x env = Some s -> encodes g env (Var x) s.

(** * Unfolding keeps the state *)

Lemma encodes_weaken g env T s : encodes g env T s ->
  forall env', (forall y t, lookup y env = Some t -> lookup y env' = Some t) -> encodes g env' T s.
Proof.
  induction 1 as [| | env x body s _ IH |]; intros env' Henv; econstructor; eauto.
  apply IH. intros y t. simpl. destruct (String.eqb x y); auto.
Qed.

Lemma encodes_substitute g x U u env T s : encodes g [] U u -> encodes g env T s ->
  forall env', (forall y, lookup y env = lookup y ((x, u) :: env')) -> encodes g env' (substitute x U T) s.
Proof.
  intros HU. induction 1 as [| | env y body s Hbody IH | env y s Hy]; simpl; intros env' Henv.
  - now constructor.
  - econstructor; [eassumption | now rewrite labels_map_branches |].
    intros a ? t (next & -> & Hin)%in_map_branches. eauto.
  - destruct (String.eqb_spec x y) as [-> | Hother]; constructor.
    + apply (encodes_weaken _ _ _ _ Hbody). intros z t. simpl. rewrite Henv. now destruct (String.eqb y z).
    + apply IH. intros z. simpl. rewrite Henv. destruct (String.eqb_spec y z), (String.eqb_spec x z); congruence.
  - rewrite Henv in Hy. destruct (String.eqb x y); [| now constructor].
    injection Hy as <-. now apply (encodes_weaken _ _ _ _ HU).
Qed.

Lemma encodes_head g T head s : unfolds_to T head -> encodes g [] T s -> encodes g [] head s.
Proof.
  induction 1 as [| | x body head _ IH]; auto. intros HT. apply IH.
  apply (encodes_substitute g x _ s [(x, s)]); [exact HT | now inversion HT | reflexivity].
Qed.

(** * Building the graph *)

Lemma state_of_rebind T fresh s : forall env env',
  (forall y, lookup y env' = lookup y env \/ lookup y env' = Some s) ->
  state_of env T fresh = s -> state_of env' T fresh = s.
Proof.
  induction T as [| | x body IH | x]; simpl; intros env env' Henv; auto.
  - apply IH. intros y. simpl. destruct (String.eqb x y); auto.
  - now destruct (Henv x) as [-> | ->].
Qed.

(** [state_of] binds x to [fresh], and [add_type] to the state of the whole type. The body has one state in both. *)
Lemma state_of_body env x body fresh :
  let s := state_of env (Rec x body) fresh in state_of ((x, s) :: env) body fresh = s.
Proof.
  apply (state_of_rebind _ _ _ ((x, fresh) :: env)); [| reflexivity].
  intros y. simpl. destruct (String.eqb x y); auto.
Qed.

Definition agree (low high : state) (g h : graph) : Prop :=
  forall s, low <= s < high -> PositiveMap.find s h = PositiveMap.find s g.

(** Going from g to g1 uses up the numbers from [fresh] to [fresh1], keeps the earlier nodes,
    and gives the property P to every graph that keeps the new ones. *)
Definition establishes (P : graph -> Prop) (fresh : state) (g : graph) (fresh1 : state) (g1 : graph) : Prop :=
  fresh <= fresh1 /\ agree 1 fresh g g1 /\ forall h, agree fresh fresh1 g1 h -> P h.

Definition is_added_right (env : bindings) (T : session) : Prop :=
  forall fresh g, let '(fresh1, g1) := add_type env T fresh g in
  establishes (fun h => encodes h env T (state_of env T fresh)) fresh g fresh1 g1.

Lemma add_branches_right env branches :
  NoDup (labels branches) -> (forall a next, In (a, next) branches -> is_added_right env next) ->
  forall fresh g, let '(edges, fresh1, g1) := add_branches env (add_type env) branches fresh g in
  map fst edges = labels branches /\
  establishes (fun h => forall a next t, In (a, next) branches -> In (a, t) edges -> encodes h env next t)
    fresh g fresh1 g1.
Proof.
  induction branches as [| [a first] rest IH]; simpl; [now repeat split |].
  intros [Hnew Hdistinct]%NoDup_cons_iff Hall fresh g.
  pose proof (Hall a first (or_introl eq_refl) fresh g) as Hfirst.
  destruct (add_type env first fresh g) as [fresh1 g1], Hfirst as (Hle1 & Hkept1 & Hfirst).
  specialize (IH Hdistinct (fun b next Hin => Hall b next (or_intror Hin)) fresh1 g1).
  destruct (add_branches _ _ rest fresh1 g1) as [[edges fresh2] g2], IH as (Hlabels & Hle2 & Hkept2 & Hrest).
  split; [simpl; congruence |]. split; [lia |]. split.
  - intros s Hs. now rewrite Hkept2, Hkept1 by lia.
  - intros h Hh b next t [[= <- <-] | Hbranch] [Hedge | Hedge].
    + injection Hedge as <-. apply Hfirst. intros s Hs. now rewrite Hh, Hkept2 by lia.
    + destruct Hnew. rewrite <- Hlabels. exact (in_map fst _ _ Hedge).
    + injection Hedge as -> _. destruct Hnew. exact (in_map fst _ _ Hbranch).
    + apply (Hrest h) with b; [| assumption..]. intros s Hs. apply Hh. lia.
Qed.

Lemma add_type_right T : proper_choices T -> forall env, scoped (map fst env) T -> is_added_right env T.
Proof.
  induction 1 as [| d branches _ Hdistinct _ IH | x body _ IH | x]; intros env Hscoped fresh g; cbn [add_type].
  - split; [lia |]. split.
    + intros s Hs. apply PositiveMap.gso. lia.
    + intros h Hh. constructor. simpl. rewrite Hh by lia. apply PositiveMap.gss.
  - assert (Hall : forall a next, In (a, next) branches -> is_added_right env next) by (inversion Hscoped; eauto).
    pose proof (add_branches_right env branches Hdistinct Hall (Pos.succ fresh) g) as Hadded.
    destruct (add_branches _ _ _ _ g) as [[edges fresh1] g1], Hadded as (Hlabels & Hle & Hkept & Hbranches).
    split; [lia |]. split.
    + intros s Hs. now rewrite PositiveMap.gso, Hkept by lia.
    + intros h Hh. apply encodes_choice with edges; [| exact Hlabels | apply Hbranches].
      * simpl. rewrite Hh by lia. apply PositiveMap.gss.
      * intros s Hs. now rewrite Hh, PositiveMap.gso by lia.
  - inversion_clear Hscoped as [| | ? ? ? Hbody |].
    specialize (IH ((x, state_of env (Rec x body) fresh) :: env) Hbody fresh g). rewrite state_of_body in IH.
    destruct (add_type _ body fresh g), IH as (Hle & Hkept & Hencodes). repeat split; auto using encodes_rec.
  - inversion_clear Hscoped as [| | | ? ? Hin]. apply lookup_finds in Hin as [s Hs].
    repeat split; [lia |]. intros h _. constructor. simpl. now rewrite Hs.
Qed.

(** * What the search relies on *)

Definition stands_for (g : graph) (s : state) (T : session) : Prop := well_formed T /\ encodes g [] T s.

Definition edges_stand_for (g : graph) (edges : list (string * state)) (branches : list (string * session)) : Prop :=
  map fst edges = labels branches /\ forall a s next, In (a, s) edges -> In (a, next) branches -> stands_for g s next.

Lemma start_stands_for T : well_formed T -> stands_for (graph_of T) (start_of T) T.
Proof.
  intros HT. split; [exact HT |]. destruct HT as (Hclosed & _ & Hproper).
  pose proof (add_type_right T Hproper [] Hclosed 1 (PositiveMap.empty node)) as Hadded.
  unfold graph_of. destruct (add_type _ _ _ _). now apply Hadded.
Qed.

Lemma node_of_state g s T : stands_for g s T ->
  (PositiveMap.find s g = Some EndNode /\ unfolds_to T End) \/
  exists d edges branches,
    PositiveMap.find s g = Some (ChoiceNode d edges) /\ unfolds_to T (Choice d branches) /\
    edges_stand_for g edges branches.
Proof.
  intros [HT Hencodes]. destruct (well_formed_unfolds T HT) as [Hhead | (d & branches & Hhead)];
    apply (encodes_head _ _ _ _ Hhead) in Hencodes; inversion_clear Hencodes as [| ? ? edges | |].
  - auto.
  - right. exists d, edges, branches. unfold edges_stand_for, stands_for. eauto 8 using well_formed_branch.
Qed.
