(** Characteristic formulae: Definition 2. *)
From SessionCheck Require Export Definitions.Types Definitions.Formulae.

Notation "T ⊨ φ" := (satisfies step T φ) (at level 70, no associativity).

Definition same_direction (d e : direction) : bool :=
  match d, e with Send, Send | Receive, Receive => true | _, _ => false end.

(** The actions of the alphabet that a choice with this direction and these labels does not offer. *)
Definition other_actions (alphabet : list action) (d : direction) (offered : list string) : list action :=
  filter (fun '(e, a) => negb (same_direction d e && existsb (String.eqb a) offered)) alphabet.

(** F(T, ✠). The paper's set of all actions is [alphabet]. *)
Fixpoint F (alphabet : list action) (T : session) (on : direction) : formula action :=
  match T with
  | Choice d branches =>
      if same_direction d on
      then conjunction (map (fun '(a, next) => Diamond (d, a) (F alphabet next on)) branches)
      else And (And (conjunction (map (fun '(a, next) => Box (d, a) (F alphabet next on)) branches))
                    (disjunction (map (fun a => Diamond (d, a) Truth) (labels branches))))
               (boxes (other_actions alphabet d (labels branches)) Falsity)
  | End => boxes alphabet Falsity
  | Rec x body => Nu x (F alphabet body on)
  | Var x => FormulaVar x
  end.
