(* From a certificate's JSON to the data of spec/certificates.v, with the limits of robp-check. The
   theorem holds for any hints, so only the program, base and statements must be read right. *)

open Strict_json

let nat = Wire.nat_of_int
let rational field = Wire.of_q (number field)
let each ?size read field = Array.to_list (Array.map read (items ?size field))
let row size = each ~size rational
let square size = each ~size (row size)
let is_dyadic l r = (r - l) land (r - l - 1) = 0 && l mod (r - l) = 0

type file = {
  root : field;
  width : int;
  length : int;
  blocks : (int * int, Core.qmatrix) Hashtbl.t;
  certificate : Core.certificate;  (** with no statements yet *)
}

let read_file root =
  let program = at "program" root in
  let width = integer 1 Wire.max_width (at "width" program) in
  let states = Array.init width nat in
  let successors state =
    let next = Array.map (fun v -> states.(integer 0 (width - 1) v)) (items ~size:2 state) in
    (next.(0), next.(1))
  in
  let layers = each (each ~size:width successors) (at "layers" program) in
  let length = List.length layers and blocks = Hashtbl.create 256 in
  if length > Wire.max_length then refuse (at "layers" program) "too many layers";
  let add block =
    let l = integer 0 length (at "from" block) in
    let r = integer (l + 2) length (at "to" block) in
    if (not (is_dyadic l r)) || Hashtbl.mem blocks (l, r) then
      refuse block "not a dyadic block, or listed twice";
    Hashtbl.add blocks (l, r) (square width (at "matrix" block))
  in
  if has "base" root then Array.iter add (items (at "blocks" (at "base" root)));
  let base_of l r = Hashtbl.find_opt blocks (Wire.int_of_nat l, Wire.int_of_nat r) in
  let certificate : Core.certificate =
    { last_state = nat (width - 1); layers_of = layers; base_of; statements = [] }
  in
  { root; width; length; blocks; certificate }

(* The blocks that equation (1) reads must be listed. *)
let rec require_blocks file l r level =
  if r - l > 1 && level = 0 && is_dyadic l r then (
    if not (Hashtbl.mem file.blocks (l, r)) then Wire.malformed "the base has no block %d..%d" l r)
  else if r - l > 1 then
    let m = Z.to_int (Core.op_lca (Z.of_int l) (Z.of_int r)) in
    List.iter
      (fun k -> require_blocks file l m k; require_blocks file m r k)
      (if level = 0 then [ 0 ] else [ 0; 1 ])

let read_subject { root; width; _ } claim : Core.subject =
  if has "matrix" claim then Given (square width (at "matrix" claim))
  else if has "subject" claim then (
    let subjects = items (at "subjects" root) in
    let chosen = subjects.(integer 0 (Array.length subjects - 1) (at "subject" claim)) in
    let denominator = number (at "denominator" chosen) in
    if Q.sign denominator = 0 then refuse chosen "division by zero";
    let entries = Array.map number (items ~size:(width * width) (at "numerators" chosen)) in
    let entry u v = Wire.of_q (Q.div entries.((u * width) + v) denominator) in
    Given (List.init width (fun u -> List.init width (entry u))))
  else Level (nat (integer 0 Wire.max_level (at "level" claim)))

(* All of a statement but its gamma. *)
let read_statement file claim : Core.statement =
  if (has "subject" claim
    || has "factor" claim) && text (at "format" file.root) = "robp-certificate/1"
  then refuse claim "\"subject\" and \"factor\" need the format \"robp-certificate/2\"";
  if (has "subject" claim && (has "matrix" claim || has "level" claim))
     || (has "factor" claim && has "squares" claim)
  then refuse claim "it has two subjects or two proofs";
  let l = integer 0 file.length (at "from" claim) in
  let r = integer (l + 1) file.length (at "to" claim) in
  let rule_of : Core.rule =
    match text (at "rule" claim) with
    | "bound" -> Bound
    | "refutation" -> Refutation
    | "least" -> Least
    | "unbounded" -> Unbounded
    | _ -> refuse (at "rule" claim) "unknown rule"
  in
  let eps_of = if rule_of = Unbounded then Wire.of_q Q.zero else rational (at "eps" claim) in
  let about = read_subject file claim in
  (match about with Level k -> require_blocks file l r (Wire.int_of_nat k) | Given _ -> ());
  let notion_of : Core.notion =
    match text (at "notion" claim) with
    | "sv" -> SV
    | "weight" -> Weight (rational (at "weight_bound" claim))
    | _ -> refuse (at "notion" claim) "expected \"sv\" or \"weight\""
  in
  { about; from = nat l; upto = nat r; notion_of; rule_of; eps_of; gamma_of = None }

let read_gamma claim (statement : Core.statement) =
  match statement.about with
  | Level _ when has "gamma" claim && statement.rule_of <> Unbounded ->
      { statement with gamma_of = Some (rational (at "gamma" claim)) }
  | _ -> statement

let read_ground file claim =
  let size = 2 * file.width in
  Array.map (integer 0 (size - 1)) (items ~size (at "ground" (at "factor" claim)))

let ground_hint ground = { Core.no_hint with ground = Some (List.map nat (Array.to_list ground)) }

(* The file leaves out the rows of the indices that name a group. *)
let read_factor file claim : Core.hint =
  let ground = read_ground file claim and factor = at "factor" claim in
  let kept = List.filter (fun i -> ground.(i) <> i) (List.init (Array.length ground) Fun.id) in
  let spread absent values =
    let all = Array.map (fun _ -> absent) ground in
    List.iter2 (Array.set all) kept values;
    Array.to_list all
  in
  let size = List.length kept in
  let scales = spread (Wire.of_q Q.zero) (row size (at "scales" factor)) in
  let lower = Array.mapi (fun i -> row (i + 1)) (items ~size (at "lower" factor)) in
  { (ground_hint ground) with scales; lower = spread [] (Array.to_list lower) }

(* Each dual is a scale and a multiplier for each layer and state. *)
let duals_hint width layers duals : Core.hint =
  let of_layer j = List.map (fun (_, z) -> Array.to_list (Array.sub z (j * width) width)) duals in
  { Core.no_hint with scales = List.map fst duals; multipliers = List.init layers of_layer }

let read_hint file claim (statement : Core.statement) : Core.hint =
  let width = file.width in
  let vector key = row width (at key claim) in
  match (statement.notion_of, statement.rule_of) with
  | SV, Bound when has "factor" claim -> read_factor file claim
  | SV, Bound ->
      let square json = (rational (at "pivot" json), row (2 * width) (at "column" json)) in
      { Core.no_hint with squares = each square (at "squares" claim) }
  | Weight _, Bound ->
      let layers = Wire.int_of_nat statement.upto - Wire.int_of_nat statement.from in
      let dual json =
        ( rational (at "scale" json),
          Array.map rational (items ~size:(layers * width) (at "multipliers" json)) )
      in
      duals_hint width layers (each ~size:width dual (at "duals" claim))
  | SV, _ -> { Core.no_hint with left_vector = vector "x"; right_vector = vector "y" }
  | Weight _, _ -> { Core.no_hint with right_vector = vector "y" }
