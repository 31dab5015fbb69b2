(* One function for each operation. It checks the hypotheses of oracle_correct, calls the extracted
   code, and returns the fields of the reply. *)

open Wire

let unsupported = [ ("unsupported", `Bool true) ]

let interval length request =
  let l = field "from" (int_within 0 length) request in
  (l, field "to" (int_within l length) request)

(* Applies an extracted operation to the request's program. Also returns the width and interval. *)
let on_program operation request =
  let { width; padded_length; layers } = field "program" program request in
  let l, r = interval padded_length request in
  (operation (nat_of_int width) layers, width, nat_of_int l, nat_of_int r)

let level = field "level" (int_within 0 max_level)

let approx request =
  let approx, width, l, r = on_program Core.op_approx request in
  let base = field "base" (base width) request in
  [ ("matrix", of_matrix (approx base l r (nat_of_int (level request)))) ]

let walk request =
  let walk, _, l, r = on_program Core.op_walk request in
  [ ("matrix", of_matrix (walk l r)) ]

let weight request =
  let weight, width, l, r = on_program Core.op_weight request in
  [ ("value", of_rational (weight l r (field "y" (vector width) request))) ]

let lca request =
  let l = field "from" natural request and r = field "to" natural request in
  if Z.geq (Z.succ l) r then malformed "no point lies strictly between from and to";
  [ ("value", of_integer (Core.op_lca l r)) ]

let epsilon request =
  let gamma = field "gamma" rational request in
  let log_length = nat_of_int (field "log_length" (int_within 1 4096) request) in
  [ ("value", of_rational (Core.op_epsilon gamma log_length (nat_of_int (level request)))) ]

(* The extracted list functions recurse on the stack, so a longer expansion is declined. *)
let max_terms = Z.of_int 100_000

(* The placements of k balls, with j of them in the n - 1 even bins and the rest in the n odd. *)
let count_terms n k =
  let choose a b = Z.bin (Z.of_int a) b in
  List.init (k + 1) (fun j -> Z.mul (choose (n - 1) j) (choose (n - 1 + k - j) (k - j)))
  |> List.fold_left Z.add Z.zero

let expansion request =
  let l, r = interval max_length request and k = level request in
  let n = r - l in
  if n = 0 || n land (n - 1) <> 0 || l mod n <> 0 then malformed "%d..%d is not a dyadic block" l r;
  let of_term (cuts, minus) =
    `Assoc [ ("cuts", of_list of_integer cuts); ("sign", `Intlit (if minus then "-1" else "1")) ]
  in
  if Z.gt (count_terms n k) max_terms then unsupported
  else
    let terms = Core.op_expansion (Z.of_int l) (nat_of_int n) (nat_of_int k) in
    [ ("terms", of_list of_term terms) ]

(* Counts of bits are unary in the extracted code, and a table has a row for each height, so a
   plan beyond these sizes is declined. *)
let max_seed_bits = 1 lsl 17
let max_table_products = 1_000_000
let max_output_log = 16

let is_too_large (plan : Core.plan) =
  let grow bits (graph : Core.graph) =
    match graph with
    | _ when bits > max_seed_bits -> bits
    | Complete -> 2 * bits
    | Loop -> bits
    | Powering (f, _) | ReedSolomon (f, _) -> bits + (2 * int_of_nat f)
  in
  let height = int_of_nat plan.log_length and k = int_of_nat plan.top_level in
  List.fold_left grow (List.fold_left grow 1 plan.inner) plan.outer > max_seed_bits
  || height * k * k > max_table_products

let budget request =
  let read json =
    let claim name = field name rational json in
    (plan json, field "width" natural json, claim "root", claim "eps")
  in
  let plan, width, root, eps = field "plan" read request in
  if is_too_large plan then unsupported
  else
    [
      ("holds", `Bool (Core.op_budget plan width root eps));
      ("seed_bits", of_nat (Core.op_seed_bits plan));
    ]

let wprg request =
  let plan = field "plan" plan request and seed = field "seed" decimal_natural request in
  let log_length = int_of_nat plan.log_length in
  if int_of_nat plan.leaf > log_length then malformed "plan: leaf exceeds log_length";
  if is_too_large plan || log_length > max_output_log then unsupported
  else
    let seed_bits = int_of_nat (Core.op_seed_bits plan) in
    if Z.numbits seed > seed_bits then malformed "seed: expected at most %d bits" seed_bits;
    let weight, bits = Core.op_wprg plan seed in
    let characters = String.concat "" (map_list (fun bit -> if bit then "1" else "0") bits) in
    [ ("weight", of_text (Z.to_string weight)); ("bits", of_text characters) ]

(* The search for a modulus takes minutes beyond this many bits of error. *)
let max_error_bits = 1024

let closed_plan request =
  let size name most = nat_of_int (field name (int_within 1 most) request) in
  let error_bits = size "error_bits" max_exponent in
  let of_graph : Core.graph -> json = function
    | ReedSolomon (f, modulus) ->
        `Assoc
          [
            ("kind", of_text "reed-solomon");
            ("field_bits", of_nat f);
            ("modulus", of_text (Z.to_string modulus));
          ]
    | Complete | Loop | Powering _ -> assert false
  in
  if int_of_nat error_bits > max_error_bits then unsupported
  else
    let plan =
      Core.op_closed_plan (size "log_length" max_log_length) (size "log_width" 64) error_bits
    in
    [
      ("log_length", of_nat plan.log_length);
      ("leaf", of_nat plan.leaf);
      ("level", of_nat plan.top_level);
      ("terms", of_text (if plan.ranked then "ranked" else "paper"));
      ("inner", of_list of_graph plan.inner);
      ("outer", of_list of_graph plan.outer);
    ]

let operations =
  [
    ("approx", approx);
    ("walk", walk);
    ("weight", weight);
    ("lca", lca);
    ("epsilon", epsilon);
    ("expansion", expansion);
    ("budget", budget);
    ("wprg", wprg);
    ("closed_plan", closed_plan);
  ]

let reply request : json =
  let id = field "id" natural request in
  let fields =
    match List.assoc_opt (field "op" text request) operations with
    | Some operation -> operation request
    | None -> unsupported
  in
  `Assoc (("id", of_integer id) :: fields)
