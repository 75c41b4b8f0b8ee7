(** Recursive types for the λ-calculus, their transitions and their subtyping: Appendix B.1. *)
From Coq Require Export List String.
Export ListNotations.

Inductive lambda_type :=
| Top
| Bot
| Arrow (from to : lambda_type)
| LambdaRec (v : string) (body : lambda_type)
| LambdaVar (v : string).

(** t[u/v]. It renames no binder, so it is the paper's substitution when u is closed. *)
Fixpoint substitute_lambda (v : string) (u t : lambda_type) : lambda_type :=
  match t with
  | Top | Bot => t
  | Arrow from to => Arrow (substitute_lambda v u from) (substitute_lambda v u to)
  | LambdaRec w body => if String.eqb v w then t else LambdaRec w (substitute_lambda v u body)
  | LambdaVar w => if String.eqb v w then u else t
  end.

(** Every free variable is in the list. *)
Fixpoint lambda_scoped (vs : list string) (t : lambda_type) : Prop :=
  match t with
  | Top | Bot => True
  | Arrow from to => lambda_scoped vs from /\ lambda_scoped vs to
  | LambdaRec v body => lambda_scoped (v :: vs) body
  | LambdaVar v => In v vs
  end.

(** v is free in t, and under no arrow. *)
Fixpoint lambda_unguarded (v : string) (t : lambda_type) : Prop :=
  match t with
  | LambdaVar w => v = w
  | LambdaRec w body => v <> w /\ lambda_unguarded v body
  | Top | Bot | Arrow _ _ => False
  end.

Fixpoint lambda_contractive (t : lambda_type) : Prop :=
  match t with
  | Top | Bot | LambdaVar _ => True
  | Arrow from to => lambda_contractive from /\ lambda_contractive to
  | LambdaRec v body => ~ lambda_unguarded v body /\ lambda_contractive body
  end.

Definition lambda_well_formed (t : lambda_type) : Prop := lambda_scoped [] t /\ lambda_contractive t.

(** The paper's labels 0, 1, top and bot. *)
Inductive lambda_action := ToArgument | ToResult | IsTop | IsBot.

Inductive lambda_step : lambda_type -> lambda_action -> lambda_type -> Prop :=
| lambda_step_top : lambda_step Top IsTop Top
| lambda_step_bot : lambda_step Bot IsBot Top
| lambda_step_argument from to : lambda_step (Arrow from to) ToArgument from
| lambda_step_result from to : lambda_step (Arrow from to) ToResult to
| lambda_step_rec v body a next :
    lambda_step (substitute_lambda v (LambdaRec v body) body) a next -> lambda_step (LambdaRec v body) a next.

(** The equi-recursive view: unfolding t until no [rec] is in front gives the second type. *)
Inductive lambda_unfolds_to : lambda_type -> lambda_type -> Prop :=
| lambda_unfolds_top : lambda_unfolds_to Top Top
| lambda_unfolds_bot : lambda_unfolds_to Bot Bot
| lambda_unfolds_arrow from to : lambda_unfolds_to (Arrow from to) (Arrow from to)
| lambda_unfolds_rec v body head :
    lambda_unfolds_to (substitute_lambda v (LambdaRec v body) body) head ->
    lambda_unfolds_to (LambdaRec v body) head.

(** One use of a rule of Definition 12, whose premises are in R. *)
Inductive lambda_rule (R : lambda_type -> lambda_type -> Prop) (t u : lambda_type) : Prop :=
| rule_bot : lambda_unfolds_to t Bot -> lambda_rule R t u
| rule_top : lambda_unfolds_to u Top -> lambda_rule R t u
| rule_arrow t0 t1 u0 u1 :
    lambda_unfolds_to t (Arrow t0 t1) -> lambda_unfolds_to u (Arrow u0 u1) ->
    R u0 t0 -> R t1 u1 -> lambda_rule R t u.

(** The greatest fixpoint of the rules. *)
Definition lambda_subtype (t u : lambda_type) : Prop :=
  exists R : lambda_type -> lambda_type -> Prop, R t u /\ forall t' u', R t' u' -> lambda_rule R t' u'.
