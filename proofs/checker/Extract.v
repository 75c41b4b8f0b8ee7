(** Writes the three proved functions as OCaml, to proved.ml. *)
From Coq Require Import ExtrOcamlBasic ExtrOcamlNativeString.
From SessionCheck Require Import Procedure.Decide.

Extraction "proved.ml" is_subtype is_safe is_well_formed.
