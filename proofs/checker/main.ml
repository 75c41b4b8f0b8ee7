(* Serves the extracted functions over the line protocol of docs/protocol.md. This file and json.ml are not proved. *)

exception Unsupported of string

let field_opt name = function Json.Object fields -> List.assoc_opt name fields | _ -> None
let field name json = match field_opt name json with Some value -> value | None -> failwith ("missing " ^ name)
let text name json = match field name json with Json.String s -> s | _ -> failwith (name ^ " is not a string")
let list name json = match field name json with Json.Array items -> items | _ -> failwith (name ^ " is not a list")
let refuse name json = if field_opt name json <> None then raise (Unsupported ("the field " ^ name))

let rec session json =
  refuse "role" json;
  refuse "equations" json;
  match text "kind" json with
  | "end" -> Proved.End
  | "var" -> Proved.Var (text "name" json)
  | "rec" -> Proved.Rec (text "name" json, session (field "body" json))
  | "send" -> Proved.Choice (Proved.Send, List.map branch (list "branches" json))
  | "receive" -> Proved.Choice (Proved.Receive, List.map branch (list "branches" json))
  | _ -> raise (Unsupported "this kind of term")

and branch json =
  refuse "payload" json;
  (text "label" json, session (field "next" json))

let verdict request =
  refuse "equations" request;
  let of_both_sides decide =
    let left = session (field "left" request) and right = session (field "right" request) in
    if Proved.is_well_formed left && Proved.is_well_formed right then decide left right
    else failwith "a type is not well formed"
  in
  match text "relation" request with
  | "subtype" -> of_both_sides Proved.is_subtype
  | "safe" -> of_both_sides Proved.is_safe
  | "well-formed" -> Proved.is_well_formed (session (field "left" request))
  | _ -> raise (Unsupported "this relation")

(* No message quotes the request, so none needs escaping. *)
let reply line =
  let id = ref "null" in
  let answer =
    try
      let request = Json.parse line in
      (match field "id" request with Json.Literal number -> id := number | _ -> failwith "id is not a number");
      Printf.sprintf {|"result":%b|} (verdict request)
    with
    | Unsupported what -> Printf.sprintf {|"unsupported":"%s"|} what
    | Failure why -> Printf.sprintf {|"error":"%s"|} why
    | Stack_overflow -> {|"error":"stack overflow"|}
  in
  Printf.sprintf {|{"id":%s,%s}|} !id answer

let () = try while true do print_endline (reply (read_line ())) done with End_of_file -> ()
