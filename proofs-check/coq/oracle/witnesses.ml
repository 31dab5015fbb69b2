(* Finds hints for the checker, by exact elimination and the simplex method. Nothing rests on this
   file: the checker accepts each hint before it is used. *)

open Q

let ( <> ) a b = not (equal a b)

let of_row = List.map Wire.to_q
let array_of matrix = Array.of_list (List.map (fun row -> Array.of_list (of_row row)) matrix)
let hint_of vector = List.map Wire.of_q (Array.to_list vector)
let find test size = List.find_opt test (List.init size Fun.id)

(* Subtracts factor times the source from the target. *)
let subtract target factor source =
  if factor <> zero then
    Array.iteri (fun j entry -> target.(j) <- target.(j) - (factor * entry)) source

(* Squares that sum to the symmetric matrix, or a vector on which it is negative. Entry (i, j) is
   kept as the form at basis vectors i and j. *)
let semidefinite form =
  let size = Array.length form in
  let basis =
    Array.init size (fun i -> Array.init size (fun j -> if Int.equal i j then one else zero))
  in
  let rec from i squares =
    if Int.equal i size then Ok squares
    else
      let row = Array.copy form.(i) and pivot = form.(i).(i) in
      match find (fun j -> row.(j) <> zero) size with
      | None -> from (succ i) squares
      | Some _ when pivot < zero -> Error basis.(i)
      | Some j when pivot = zero ->
          subtract basis.(j) ((form.(j).(j) + one) / (row.(j) + row.(j))) basis.(i);
          Error basis.(j)
      | Some _ ->
          let column = Array.map (fun entry -> entry / pivot) row in
          for j = succ i to pred size do
            subtract form.(j) column.(j) row;
            subtract basis.(j) column.(j) basis.(i)
          done;
          from (succ i) ((Wire.of_q pivot, hint_of column) :: squares)
  in
  from 0 []

(* Multipliers z in [-1, 1] with sum z_j columns_j = target, or a y that shows there are none: its
   product with the target is above the sum of |y . columns_j|. The artificial variables, which come
   last, start as the basis, and Bland's rule drives their sum down. *)
let within_box columns target =
  let count = Array.length columns and size = Array.length target in
  let is_artificial j = Stdlib.(j >= count) in
  let rest = Array.copy target in
  Array.iter (subtract rest minus_one) columns;
  let sign i = if rest.(i) < zero then minus_one else one in
  let artificial i = Stdlib.(count + i) in
  let entry i j =
    if not (is_artificial j) then sign i * columns.(j).(i)
    else if Int.equal j (artificial i) then one else zero
  in
  let table = Array.init size (fun i -> Array.init (artificial size) (entry i)) in
  let basic = Array.init size artificial in
  let values = Array.append (Array.make count minus_one) (Array.map abs rest) in
  let costs = Array.init (artificial size) (fun j -> if is_artificial j then one else zero) in
  Array.iter (subtract costs one) table;
  let improves j = if values.(j) = one then costs.(j) > zero else costs.(j) < zero in
  let rec step () =
    match find improves count with
    | None -> ()
    | Some j ->
        let way = neg values.(j) in
        let limit (best, leaving) i =
          let rate = way * table.(i).(j) and k = basic.(i) in
          if rate = zero || (rate < zero && is_artificial k) then (best, leaving)
          else
            let stop = if is_artificial k then zero else if rate > zero then minus_one else one in
            let distance = (values.(k) - stop) / rate in
            let is_lower =
              Option.fold ~none:false ~some:(fun l -> Stdlib.(k < basic.(l))) leaving
            in
            if distance < best || (distance = best && is_lower) then
              (distance, Some i) else (best, leaving)
        in
        let distance, leaving = List.fold_left limit (of_int 2, None) (List.init size Fun.id) in
        Array.iteri (fun i k -> values.(k) <- values.(k) - (way * distance * table.(i).(j))) basic;
        values.(j) <- values.(j) + (way * distance);
        let enter i =
          let row = Array.map (fun entry -> entry / table.(i).(j)) table.(i) in
          Array.iter (fun other -> subtract other other.(j) row) (Array.append [| costs |] table);
          table.(i) <- row;
          basic.(i) <- j
        in
        Option.iter enter leaving;
        step ()
  in
  step ();
  if Array.for_all (( = ) zero) (Array.sub values count size) then Ok (Array.sub values 0 count)
  else Error (Array.init size (fun i -> sign i * (one - costs.(artificial i))))

let for_sv width form : Core.rule * Core.hint =
  match semidefinite (array_of form) with
  | Ok squares -> (Bound, { Core.no_hint with squares })
  | Error vector ->
      let half first = hint_of (Array.sub vector first width) in
      (Refutation, { Core.no_hint with left_vector = half 0; right_vector = half width })

(* scale is eps / W*. *)
let for_weight width gaps error scale : Core.rule * Core.hint =
  let columns = Array.map (Array.map (mul scale)) (array_of (List.concat gaps)) in
  let rec duals found = function
    | [] -> (Core.Bound, Certificate_reader.duals_hint width (List.length gaps) (List.rev found))
    | row :: later -> (
        match within_box columns (Array.of_list (of_row row)) with
        | Ok multipliers ->
          duals ((Wire.of_q scale, Array.map Wire.of_q multipliers) :: found) later
        | Error y -> (Refutation, { Core.no_hint with right_vector = hint_of y }))
  in
  duals [] error
