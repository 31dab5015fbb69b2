(* Between JSON and the types of the extracted code. Yojson.Raw keeps each number as it was typed,
   so 0.1 is read exactly. *)

type json = Yojson.Raw.t

exception Malformed of string

let malformed format = Printf.ksprintf (fun message -> raise (Malformed message)) format

(* The limits of docs/formats.md. *)
let max_length = 1 lsl 22
let max_width = 4096
let max_level = 1024
let max_exponent = 1_000_000

(* The limits on a generator's plan. *)
let max_log_length = 256
let max_field_bits = 1 lsl 20

let nat_of_int n =
  let rec count total n = if n = 0 then total else count (Core.S total) (n - 1) in
  count Core.O n

let int_of_nat n =
  let rec count total = function Core.O -> total | Core.S n -> count (total + 1) n in
  count 0 n

let map_list f items = List.rev (List.rev_map f items)

(* Reading *)

let field name read : json -> 'a = function
  | `Assoc fields -> (
      match List.assoc_opt name fields with
      | None -> malformed "\"%s\" is missing" name
      | Some json -> ( try read json with Malformed why -> malformed "%s: %s" name why))
  | _ -> malformed "expected an object"

let text : json -> string = function
  | `Stringlit literal -> Yojson.Safe.(Util.to_string (from_string literal))
  | _ -> malformed "expected a string"

let optional name read : json -> 'a option = function
  | `Assoc fields when not (List.mem_assoc name fields) -> None
  | json -> Some (field name read json)

let boolean : json -> bool = function `Bool b -> b | _ -> malformed "expected true or false"

let list read : json -> 'a list = function
  | `List items -> map_list read items
  | _ -> malformed "expected a list"

let list_of_size size read json =
  let items = list read json in
  if List.length items <> size then malformed "expected a list of %d items" size;
  items

let natural : json -> Z.t = function
  | `Intlit digits when digits.[0] <> '-' -> Z.of_string digits
  | _ -> malformed "expected a whole number that is not negative"

let int_within low high json =
  let n = natural json in
  if Z.lt n (Z.of_int low) || Z.gt n (Z.of_int high) then
    malformed "expected a number from %d to %d" low high;
  Z.to_int n

(* One of the forms 3/4, 0.75, 7.5e-1 and 2^-40, with an optional sign. *)
let parse_rational typed =
  let refuse () = malformed "%S is not a number" typed in
  let digits s =
    if s = "" || not (String.for_all (fun c -> '0' <= c && c <= '9') s) then refuse ();
    Z.of_string_base 10 s
  in
  let signed negate read s =
    let rest () = String.sub s 1 (String.length s - 1) in
    if String.starts_with ~prefix:"-" s then negate (read (rest ()))
    else if String.starts_with ~prefix:"+" s then read (rest ())
    else read s
  in
  let power base exponent =
    let e = signed Z.neg digits exponent in
    if Z.gt (Z.abs e) (Z.of_int max_exponent) then malformed "%S has too large an exponent" typed;
    let whole = Q.of_bigint (Z.pow base (abs (Z.to_int e))) in
    if Z.sign e < 0 then Q.inv whole else whole
  in
  let ten = Z.of_int 10 in
  let decimal s =
    match String.split_on_char '.' s with
    | [ whole ] -> Q.of_bigint (digits whole)
    | [ whole; places ] -> Q.make (digits (whole ^ places)) (Z.pow ten (String.length places))
    | _ -> refuse ()
  in
  let unsigned s =
    match List.map (fun mark -> String.split_on_char mark s) [ '/'; '^'; 'e' ] with
    | [ [ above; below ]; _; _ ] -> Q.make (digits above) (digits below)
    | [ _; [ base; exponent ]; _ ] -> power (digits base) exponent
    | [ _; _; [ mantissa; exponent ] ] -> Q.mul (decimal mantissa) (power ten exponent)
    | _ -> decimal s
  in
  let number = signed Q.neg unsigned (String.lowercase_ascii typed) in
  if not (Q.is_real number) then malformed "%S divides by zero" typed;
  number

let of_q (a : Q.t) : Core.q = { qnum = a.num; qden = a.den }
let to_q (a : Core.q) = Q.make a.qnum a.qden

let rational (json : json) : Core.q =
  let number =
    match json with
    | `Intlit typed | `Floatlit typed -> parse_rational typed
    | `Stringlit _ -> parse_rational (text json)
    | _ -> malformed "expected a number"
  in
  of_q number

let vector width = list_of_size width rational
let matrix width = list_of_size width (vector width)

type program = { width : int; padded_length : int; layers : (Core.nat * Core.nat) list list }

let program json =
  let width = field "width" (int_within 1 max_width) json in
  let state json = nat_of_int (int_within 0 (width - 1) json) in
  let successors json =
    match list state json with
    | [ on_zero; on_one ] -> (on_zero, on_one)
    | _ -> malformed "expected a pair of states"
  in
  let layers = field "layers" (list (list_of_size width successors)) json in
  let length = List.length layers in
  if length < 1 || length > max_length then malformed "expected 1 to %d layers" max_length;
  { width; padded_length = 1 lsl Z.log2up (Z.of_int length); layers }

(* The base as a function of a block's ends. It fails on a block that is not listed. *)
let base width json =
  let blocks = Hashtbl.create 256 in
  let add block =
    let point name = field name (int_within 0 max_length) block in
    let l = point "from" and r = point "to" in
    if Hashtbl.mem blocks (l, r) then malformed "block %d..%d is listed twice" l r;
    Hashtbl.add blocks (l, r) (field "matrix" (matrix width) block)
  in
  ignore (field "blocks" (list add) json);
  fun l r ->
    let l = int_of_nat l and r = int_of_nat r in
    try Hashtbl.find blocks (l, r) with Not_found -> malformed "the base has no block %d..%d" l r

(* A whole number of any size, as a string of decimal digits. *)
let decimal_natural json =
  let digits = text json in
  if digits = "" || not (String.for_all (fun c -> '0' <= c && c <= '9') digits) then
    malformed "expected decimal digits";
  Z.of_string_base 10 digits

let graph json : Core.graph =
  let field_bits () = nat_of_int (field "field_bits" (int_within 0 max_field_bits) json) in
  let modulus () = field "modulus" decimal_natural json in
  match field "kind" text json with
  | "complete" -> Complete
  | "loop" -> Loop
  | "powering" -> Powering (field_bits (), modulus ())
  | "reed-solomon" -> ReedSolomon (field_bits (), modulus ())
  | kind -> malformed "%S is not a kind of graph" kind

let plan json : Core.plan =
  let count name most = nat_of_int (field name (int_within 0 most) json) in
  let is_ranked json =
    match text json with
    | "paper" -> false
    | "ranked" -> true
    | _ -> malformed "expected \"paper\" or \"ranked\""
  in
  {
    log_length = count "log_length" max_log_length;
    leaf = count "leaf" max_log_length;
    top_level = count "level" max_level;
    ranked = field "terms" is_ranked json;
    inner = field "inner" (list graph) json;
    outer = field "outer" (list graph) json;
  }

(* Writing *)

let of_integer n : json = `Intlit (Z.to_string n)
let of_nat n : json = `Intlit (string_of_int (int_of_nat n))
let of_list write items : json = `List (map_list write items)

(* The characters must need no escape. *)
let of_text characters : json = `Stringlit ("\"" ^ characters ^ "\"")

let of_rational ({ qnum; qden } : Core.q) = of_text (Q.to_string (Q.make qnum qden))

let of_matrix = of_list (of_list of_rational)
