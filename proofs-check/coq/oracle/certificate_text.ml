(* The words for what a certificate states, and for why it is rejected. They are robp-check's. *)

open Printf

let count = Wire.int_of_nat
let number a = Q.to_string (Wire.to_q a)

let of_statement (s : Core.statement) =
  sprintf "%s %s %s of M[%d..%d] %s"
    (match s.about with Given _ -> "the given matrix" | Level k -> sprintf "M^(%d)" (count k))
    (if s.rule_of = Bound then "is" else "is NOT")
    (match s.notion_of with
    | SV -> "an SV approximation"
    | Weight most -> sprintf "a weight approximation (W* = %s)" (number most))
    (count s.from) (count s.upto)
    (match s.rule_of with
    | Unbounded -> "at any eps"
    | Least -> "at any eps below " ^ number s.eps_of
    | Bound | Refutation -> "at eps = " ^ number s.eps_of)

(* Only names_lemma lets it name the lemma. *)
let of_gamma certificate (notion : Core.notion) gamma =
  if Core.names_lemma certificate notion gamma then
    sprintf ", the main lemma's bound at gamma = %s, whose hypotheses are checked too"
      (number gamma)
  else
    let unless holds what = if holds then "" else "; assumed, not checked: " ^ what in
    sprintf ", which is C_t*eps^(k) at gamma = %s%s%s" (number gamma)
      (unless (Core.base_is_within certificate notion gamma) "every base block is within eps^(0)/3")
      (unless (Core.program_is_covered certificate notion)
         (if notion = SV then "the whole program is regular"
         else "W* bounds the weight of every block"))

(* It follows the statement's place in the file. *)
let of_fault (s : Core.statement) : Core.fault -> string = function
  | NegativeEps -> ": eps is negative"
  | Irregular -> ": the program is not regular"
  | Pivot i -> sprintf ".squares[%d]: the pivot is not positive" (count i)
  | Squares -> ": the squares do not sum to the SV matrix"
  | Groups -> ".factor: the groups are not in the SV matrix's kernel"
  | Dominance -> ".factor: the rest is not diagonally dominant"
  | VectorsHold when s.notion_of <> SV -> ": the vector does not break the inequality"
  | VectorsHold when s.rule_of = Unbounded -> ": the vectors do not break every eps"
  | VectorsHold -> ": the vectors do not break the inequality"
  | NoWeightBound -> ": W* is not positive"
  | Scale u -> sprintf ".duals[%d]: the scale is not within 0..eps/W*" (count u)
  | Multiplier u -> sprintf ".duals[%d]: a multiplier is outside -1..1" (count u)
  | Combination u -> sprintf ".duals[%d]: the combination is not this row of the error" (count u)
  | GammaLength -> ": a gamma needs a program of power-of-two length"
  | GammaRange -> ": a gamma must be below 1/2, and needs a dyadic block"
  | GammaValue -> ": eps is not C_t*eps^(k) at this gamma"

(* The data that the theorem is about, as the extracted code got them. *)
let echo (file : Certificate_reader.file) (c : Core.certificate) : Wire.json =
  let open Wire in
  let pair (zero, one) = `List [ of_nat zero; of_nat one ] in
  let block (l, r) =
    let matrix = Core.base_rows c (nat_of_int l) (nat_of_int r) in
    `Assoc [ ("from", of_nat (nat_of_int l)); ("to", of_nat (nat_of_int r));
      ("matrix", of_matrix matrix) ]
  in
  let statement (s : Core.statement) =
    let rule =
      match s.rule_of with
      | Bound -> "bound" | Refutation -> "refutation" | Least -> "least" | Unbounded -> "unbounded"
    in
    `Assoc
      (List.concat
         [
           [ ("from", of_nat s.from); ("to", of_nat s.upto); ("rule", of_text rule) ];
           (match s.notion_of with
           | SV -> [ ("notion", of_text "sv") ]
           | Weight most -> [ ("notion", of_text "weight"); ("weight_bound", of_rational most) ]);
           (match s.about with Given x -> [ ("matrix", of_matrix x) ]
           | Level k -> [ ("level", of_nat k) ]);
           (if s.rule_of = Unbounded then [] else [ ("eps", of_rational s.eps_of) ]);
           (match s.gamma_of with Some gamma -> [ ("gamma", of_rational gamma) ] | None -> []);
         ])
  in
  let blocks = List.sort compare (List.of_seq (Hashtbl.to_seq_keys file.blocks)) in
  `Assoc
    [
      ("program", `Assoc [ ("width", of_nat (S c.last_state));
        ("layers", of_list (of_list pair) c.layers_of) ]);
      ("base", `Assoc [ ("blocks", of_list block blocks) ]);
      ("statements", of_list statement c.statements);
    ]
