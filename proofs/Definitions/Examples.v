(** The types of the paper's introduction, and those that refute its false theorems. *)
From SessionCheck Require Export Definitions.Types Definitions.LambdaTypes.
Local Open Scope string_scope.

Definition send (a : string) (next : session) := Choice Send [(a, next)].
Definition receive (a : string) (next : session) := Choice Receive [(a, next)].

Definition U1 := Rec "x" (receive "request" (Choice Send [("ok", End); ("ko", Var "x")])).
Definition U2 := Rec "x" (send "request" (Choice Receive [("ok", End); ("ko", Var "x")])).
Definition T1 := receive "request" (send "ok" End).
Definition T2 := Rec "x" (send "request" (Choice Receive [("ok", End); ("ko", Var "x"); ("error", End)])).

Definition example_alphabet : list action := [(Receive, "request"); (Send, "ok"); (Send, "ko")].

(** ?a, and !a + !b *)
Definition receives_a := receive "a" End.
Definition sends_a_or_b := Choice Send [("a", End); ("b", End)].

(** rec x. x -> result *)
Definition takes_itself (result : lambda_type) := LambdaRec "x" (Arrow (LambdaVar "x") result).
