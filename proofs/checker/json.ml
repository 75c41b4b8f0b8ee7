(* Reads one line of JSON. The line must be ASCII, as the requests of sessioncheck are. *)

type t =
  | Object of (string * t) list
  | Array of t list
  | String of string
  | Literal of string (* a number, true, false or null, as it was written *)

let parse line =
  let position = ref 0 in
  let fail () = failwith (Printf.sprintf "not JSON in ASCII, near column %d" !position) in
  let peek () = if !position < String.length line then Some line.[!position] else None in
  let next () = match peek () with Some c -> incr position; c | None -> fail () in
  let take_while wanted =
    let start = !position in
    while Option.fold ~none:false ~some:wanted (peek ()) do incr position done;
    String.sub line start (!position - start)
  in
  let skip_spaces () = ignore (take_while (function ' ' | '\t' | '\r' -> true | _ -> false)) in
  let accept c = skip_spaces (); peek () = Some c && next () = c in
  let expect c = if not (accept c) then fail () in
  let rec hex digits code =
    if digits = 0 then code
    else
      match String.index_opt "0123456789abcdef" (Char.lowercase_ascii (next ())) with
      | Some digit -> hex (digits - 1) ((16 * code) + digit)
      | None -> fail ()
  in
  let escape () =
    match next () with
    | ('"' | '\\' | '/') as c -> Char.code c
    | 'b' -> 8 | 't' -> 9 | 'n' -> 10 | 'f' -> 12 | 'r' -> 13
    | 'u' -> hex 4 0
    | _ -> fail ()
  in
  (* A UTF-16 code unit beyond ASCII is kept as the byte 255 and its own two bytes. So two strings are read as equal
     exactly when they have the same code units, lone surrogates included. *)
  let rec characters buffer =
    match next () with
    | '"' -> Buffer.contents buffer
    | '\\' ->
        let code = escape () in
        if code < 128 then Buffer.add_uint8 buffer code
        else (Buffer.add_uint8 buffer 255; Buffer.add_uint16_be buffer code);
        characters buffer
    | ' ' .. '\127' as c -> Buffer.add_char buffer c; characters buffer
    | _ -> fail ()
  in
  let string () = expect '"'; characters (Buffer.create 16) in
  let literal () =
    match take_while (function 'a' .. 'z' | '0' .. '9' | 'E' | '+' | '-' | '.' -> true | _ -> false) with
    | ("true" | "false" | "null") as word -> word
    | number -> if Float.of_string_opt number = None then fail () else number
  in
  let items item close =
    let rec more earlier =
      let all = item () :: earlier in
      if accept ',' then more all else (expect close; List.rev all)
    in
    if accept close then [] else more []
  in
  let rec value () =
    if accept '{' then Object (items field '}')
    else if accept '[' then Array (items value ']')
    else if peek () = Some '"' then String (string ())
    else Literal (literal ())
  and field () =
    let name = string () in
    expect ':';
    (name, value ())
  in
  let whole = value () in
  skip_spaces ();
  if peek () = None then whole else fail ()
