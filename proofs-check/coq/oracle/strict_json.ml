(* JSON as RFC 8259 has it. Yojson also takes comments, NaN and bare keys, and a repeated key could
   show a person another statement than the one that is checked. *)

type t =
  | Literal of string  (** true, false, null or a number, as typed *)
  | Text of string
  | Items of t list
  | Fields of (string * t) list

let malformed = Wire.malformed
let max_depth = 256

let parse source =
  let size = String.length source in
  let at = ref (if String.starts_with ~prefix:"\xef\xbb\xbf" source then 3 else 0) in
  let refuse () = malformed "byte %d: not valid JSON, or cut short" (!at + 1) in
  let peek () = if !at < size then source.[!at] else '\000' in
  let skip test = while !at < size && test source.[!at] do incr at done in
  let blanks () = skip (function ' ' | '\t' | '\n' | '\r' -> true | _ -> false) in
  let takes c = peek () = c && (incr at; true) in
  let expect c = blanks (); if not (takes c) then refuse () in
  let digits () =
    let first = !at in
    skip (fun c -> '0' <= c && c <= '9');
    if !at = first then refuse ()
  in
  let number () =
    let first = !at in
    ignore (takes '-');
    if not (takes '0') then digits ();
    if takes '.' then digits ();
    if takes 'e' || takes 'E' then (ignore (takes '+' || takes '-'); digits ());
    let typed = String.sub source first (!at - first) in
    if Float.abs (float_of_string typed) = infinity then
      malformed "a JSON number is too large; rationals are written as strings";
    Literal typed
  in
  let word typed =
    String.iter (fun c -> if not (takes c) then refuse ()) typed;
    Literal typed
  in
  let text () =
    expect '"';
    let first = !at and plain = ref true in
    while not (takes '"') do
      if peek () < ' ' then refuse ();
      if peek () >= '\x80' then plain := false;
      if takes '\\' then plain := false;
      incr at
    done;
    if !plain then String.sub source first (!at - 1 - first)
    else
      match Yojson.Safe.from_string (String.sub source (first - 1) (!at + 1 - first)) with
      | `String decoded when Utf8.is_valid decoded -> decoded
      | _ | (exception Yojson.Json_error _) -> refuse ()
  in
  let sequence close item =
    let rec more items =
      let items = item () :: items in
      blanks ();
      if takes ',' then more items else (expect close; List.rev items)
    in
    blanks ();
    if takes close then [] else more []
  in
  let rec value depth =
    if depth > max_depth then malformed "the JSON nests too deep";
    blanks ();
    match peek () with
    | '"' -> Text (text ())
    | '[' -> incr at; Items (sequence ']' (fun () -> value (depth + 1)))
    | '{' ->
        incr at;
        let seen = Hashtbl.create 8 in
        let field () =
          let key = text () in
          if Hashtbl.mem seen key then malformed "the key %S appears twice in one object" key;
          Hashtbl.add seen key ();
          expect ':';
          (key, value (depth + 1))
        in
        Fields (sequence '}' field)
    | 't' -> word "true"
    | 'f' -> word "false"
    | 'n' -> word "null"
    | _ -> number ()
  in
  if size = 0 then malformed "the file is empty";
  if String.contains source '\000' then
    malformed "the file has zero bytes; a certificate is UTF-8, not UTF-16";
  let whole = value 0 in
  blanks ();
  if !at < size then refuse ();
  whole

(* A value with its place in the file, which every error names. *)
type field = { json : t; path : string Lazy.t }

let placed { path; _ } cause =
  if Lazy.force path = "" then cause else Lazy.force path ^ ": " ^ cause
let refuse field format =
  Printf.ksprintf (fun why -> raise (Wire.Malformed (placed field why))) format
let has key field = match field.json with Fields all -> List.mem_assoc key all | _ -> false

let at key field =
  match field.json with
  | Fields all when List.mem_assoc key all ->
      let path = lazy (match Lazy.force field.path with "" -> key | above -> above ^ "." ^ key) in
      { json = List.assoc key all; path }
  | _ -> refuse field "the key \"%s\" is missing" key

let items ?size field =
  match (field.json, size) with
  | Items all, Some size when List.length all <> size ->
      refuse field "expected %d items, found %d" size (List.length all)
  | Items all, _ ->
      let item i json = { json; path = lazy (Printf.sprintf "%s[%d]" (Lazy.force field.path) i) } in
      Array.mapi item (Array.of_list all)
  | _ -> refuse field "expected a list"

let text field = match field.json with Text text -> text | _ -> refuse field "expected a string"
let is_digits s = s <> "" && String.for_all (fun c -> '0' <= c && c <= '9') s

let integer least most field =
  match field.json with
  | Literal typed
    when is_digits typed && String.length typed < 12
         && least <= int_of_string typed && int_of_string typed <= most ->
      int_of_string typed
  | _ -> refuse field "expected a whole number from %d to %d" least most

(* "p" or "p/q" in decimal digits, with an optional minus sign. *)
let number field =
  let digits s =
    if is_digits s then
      Z.of_string_base 10 s else refuse field "expected a rational such as \"-3/4\""
  in
  let signed s =
    if String.starts_with ~prefix:"-" s then Z.neg (digits (String.sub s 1 (String.length s - 1)))
    else digits s
  in
  match String.split_on_char '/' (text field) with
  | [ above; below ] ->
      if Z.sign (digits below) = 0 then refuse field "division by zero";
      Q.make (signed above) (digits below)
  | _ -> Q.of_bigint (signed (text field))
