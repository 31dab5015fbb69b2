(* The operations on a generator's plan, for each class. Each checks the hypotheses of
   oracle_correct, calls the extracted code, and returns the fields of the reply. *)

open Wire

let unsupported = [ ("unsupported", `Bool true) ]

(* What a plan has beside its terms and its INW generators. *)
type extra = Plain | Nisan of Core.nisan | Rounds of Core.rounds

let count name least most json = nat_of_int (field name (int_within least most) json)

let nisan json : Core.nisan =
  { word_bits = count "field_bits" 1 max_field_bits json;
    word_modulus = field "modulus" decimal_natural json;
    hashes = count "hashes" 0 max_log_length json }

let rounds json : Core.rounds =
  let round_modulus = field "modulus" decimal_natural json in
  if Z.sign round_modulus = 0 then malformed "modulus: it is zero";
  { confidence = count "q" 0 max_exponent json;
    round_field = count "field_bits" 1 max_field_bits json; round_modulus }

let whole_plan json =
  match (optional "nisan" nisan json, optional "rounds" rounds json) with
  | None, None -> (plan json, Plain)
  | Some base, None -> (plan json, Nisan base)
  | None, Some rounds -> (plan json, Rounds rounds)
  | Some _, Some _ -> malformed "nisan cannot go with rounds"

(* Counts of bits are unary in the extracted code, and a table has a row for each height, so a
   plan beyond these sizes is declined. *)
let max_seed_bits = 1 lsl 17
let max_table_products = 1_000_000
let max_output_log = 16
let max_round_field = 1 lsl 13
let max_confidence = 1 lsl 12
let max_piece_layers = Z.of_int (1 lsl 16)

let is_too_large ((plan : Core.plan), extra) =
  let grow bits (graph : Core.graph) =
    match graph with
    | _ when bits > max_seed_bits -> bits
    | Complete -> 2 * bits
    | Loop -> bits
    | Powering (f, _) | ReedSolomon (f, _) -> bits + (2 * int_of_nat f)
  in
  let base_bits =
    match extra with
    | Nisan g -> int_of_nat g.word_bits * (1 + (2 * int_of_nat g.hashes))
    | Plain | Rounds _ -> List.fold_left grow 1 plan.inner
  in
  let height = int_of_nat plan.log_length and k = int_of_nat plan.top_level in
  List.fold_left grow base_bits plan.outer > max_seed_bits
  || height * k * k > max_table_products
  ||
  match extra with
  | Rounds g ->
      int_of_nat g.round_field > max_round_field || int_of_nat g.confidence > max_confidence
  | Plain | Nisan _ -> false

let seed_bits (plan, extra) =
  match extra with
  | Plain -> int_of_nat (Core.op_seed_bits plan)
  | Nisan base -> int_of_nat (Core.op_nisan_bits plan base)
  | Rounds rounds -> Z.to_int (Core.op_restricted_bits rounds plan)

(* The budget check that the plan's class asks for, if it is of a size that can run. *)
let class_budget json =
  let ((plan, extra) as whole) = whole_plan json in
  let number name = field name rational json and width () = field "width" natural json in
  let eps = number "eps" in
  let on_width budget =
    let width = width () and root = number "root" in
    Some (fun () -> budget width root eps)
  in
  let name = Option.value (optional "class" text json) ~default:"regular" in
  if name = "width-3" then ignore (optional "width" (int_within 1 3) json);
  if name <> "width-3" || extra <> Plain then
    List.iter
      (fun key -> ignore (optional key (fun _ -> malformed "this plan takes no promise") json))
      [ "bad_layers"; "per_piece" ];
  let check =
    match (name, extra) with
    | "regular", Plain -> on_width (Core.op_budget plan)
    | "permutation", Plain -> Some (fun () -> Core.op_permutation_budget plan eps)
    | "general", Plain -> on_width (Core.op_inw_budget plan)
    | "general", Nisan base ->
        let share = number "share" in
        on_width (fun width root -> Core.op_nisan_budget plan base width root share)
    | "width-3", Plain ->
        let per_piece = field "per_piece" boolean json and root = number "root" in
        let bad = field "bad_layers" decimal_natural json in
        if per_piece && Z.gt bad max_piece_layers then None
        else Some (fun () -> Core.op_width3_budget plan per_piece bad root eps)
    | "width-3", Rounds rounds ->
        let root = number "root" in
        Some (fun () -> Core.op_restrictions_budget rounds plan root eps)
    | ("regular" | "permutation" | "general" | "width-3"), _ ->
        malformed "class: nisan is for the class general, and rounds for width-3"
    | name, _ -> malformed "class: %S is not a class" name
  in
  (whole, if is_too_large whole then None else check)

let budget request =
  match field "plan" class_budget request with
  | _, None -> unsupported
  | whole, Some holds ->
      [ ("holds", `Bool (holds ())); ("seed_bits", of_integer (Z.of_int (seed_bits whole))) ]

let weighted_bits seed seed_bits weight bits =
  if Z.numbits seed > seed_bits then malformed "seed: expected at most %d bits" seed_bits;
  let characters = String.concat "" (map_list (fun bit -> if bit then "1" else "0") (bits ())) in
  [ ("weight", of_text (Z.to_string (weight seed))); ("bits", of_text characters) ]

(* range gives the start and the count, from the output's length. *)
let planned_output range request =
  let (((plan : Core.plan), extra) as whole) = field "plan" whole_plan request in
  let seed = field "seed" decimal_natural request in
  if int_of_nat plan.leaf > int_of_nat plan.log_length then
    malformed "plan: leaf exceeds log_length";
  let length = Z.shift_left Z.one (int_of_nat plan.log_length) in
  let start, count = range length in
  if Z.gt (Z.add start count) length then malformed "the slice ends after the output";
  if is_too_large whole || Z.gt count (Z.of_int (1 lsl max_output_log)) then unsupported
  else
    let weight, slice =
      match extra with
      | Plain -> (Core.op_seed_weight plan, Core.op_slice plan)
      | Nisan base -> (Core.op_seed_weight plan, Core.op_nisan_slice plan base)
      | Rounds rounds ->
          if not (Core.plan_is_well_formed plan) then malformed "plan: it is not well formed";
          (Core.op_restricted_weight rounds plan, Core.op_restricted_slice rounds plan)
    in
    weighted_bits seed (seed_bits whole) weight (fun () ->
        slice seed start (nat_of_int (Z.to_int count)))

let wprg = planned_output (fun length -> (Z.zero, length))

let slice request =
  planned_output
    (fun _ -> (field "start" decimal_natural request, field "count" natural request)) request
