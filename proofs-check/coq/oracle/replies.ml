(* One function for each operation. It checks the hypotheses of oracle_correct, calls the extracted
   code, and returns the fields of the reply. *)

open Wire
open Plans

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

(* The plan gives only the sizes here, and the graphs are the request's tables. *)
let generator request =
  let log_length = field "log_length" (int_within 1 max_output_log) request and k = level request in
  let whole = function `Intlit _ as json -> natural json | json -> decimal_natural json in
  let tables name count = field name (list_of_size count (list whole)) request in
  let levels = Z.log2up (Z.of_int ((k * log_length) + 1)) in
  let inner = Core.listed_tree (nat_of_int 1) (tables "inner" log_length) in
  let outer = Core.listed_tree (inner.bits_at (nat_of_int log_length)) (tables "outer" levels) in
  let loops count = List.init count (fun _ -> Core.Loop) in
  let plan : Core.plan =
    { log_length = nat_of_int log_length; leaf = O; top_level = nat_of_int k; ranked = false;
      inner = loops log_length; outer = loops levels }
  in
  let seed = field "seed" whole request in
  let base = Core.inw_stream inner plan.log_length in
  weighted_bits seed ((2 * k * log_length) + int_of_nat (outer.bits_at (nat_of_int levels)))
    (Core.op_seed_weight plan)
    (fun () -> Core.slice_on plan base outer seed Z.zero (nat_of_int (1 lsl log_length)))

(* The edges are listed, and counted in unary. *)
let max_edge_bits = 14

let counted_product request =
  let { width; padded_length; layers } = field "program" program request in
  let f = nat_of_int (field "field_bits" (int_within 1 31) request) in
  let graphs = Core.field_graphs f (field "modulus" decimal_natural request) in
  let w = nat_of_int width and n = nat_of_int padded_length in
  let height = Z.log2 (Z.of_int padded_length) in
  if not (Core.all_valid (List.init height (fun t -> graphs (nat_of_int t)))) then
    malformed "modulus: expected an irreducible polynomial of that degree";
  if not (Core.is_regular w layers O n) then malformed "program: it is not regular";
  if int_of_nat (Core.edge_index_bits graphs (nat_of_int height)) > max_edge_bits then unsupported
  else [ ("matrix", of_matrix (Core.op_counted w layers graphs O n)) ]

(* The answer is a statement that the proved checker has accepted. *)
let decision is_sv request =
  let { width; layers; _ } = field "program" program request in
  let l, r = interval (List.length layers) request in
  let w = nat_of_int width and from = nat_of_int l and upto = nat_of_int r in
  let matrix = field "matrix" (matrix width) request and eps = field "eps" rational request in
  if Z.sign eps.qnum < 0 then malformed "eps: it is negative";
  if is_sv && not (Core.is_regular w layers from upto) then malformed "program: it is not regular";
  let walk = Core.walk_rows w layers from upto and most = Q.of_int (width * width) in
  let error = Core.matrix_sub w matrix walk in
  let rule_of, hint =
    if is_sv then Witnesses.for_sv width (Core.sv_matrix w walk error eps)
    else Witnesses.for_weight width (Core.gaps w layers from upto) error (Q.div (to_q eps) most)
  in
  let statement : Core.statement =
    { about = Given matrix; from; upto; notion_of = (if is_sv then SV else Weight (of_q most));
      rule_of; eps_of = eps; gamma_of = None }
  in
  let certificate : Core.certificate =
    { last_state = nat_of_int (width - 1); layers_of = layers; base_of = (fun _ _ -> None);
      statements = [ statement ] }
  in
  let vector name y = if y = [] then [] else [ (name, of_list of_rational y) ] in
  if not (Core.accepts certificate [ hint ]) then unsupported
  else (("holds", `Bool (rule_of = Bound)) :: vector "x" hint.left_vector)
  @ vector "y" hint.right_vector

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
    ("weight_decision", decision false);
    ("sv_decision", decision true);
    ("generator", generator);
    ("slice", slice);
    ("counted_product", counted_product);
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
