(** Writes the three proved functions as OCaml, to build/proved.ml. Compile it from proofs/. *)
From Coq Require Import ExtrOcamlBasic ExtrOcamlNativeString.
From SessionCheck Require Import Procedure.Decide.

Extraction "build/proved.ml" is_subtype is_safe is_well_formed.
