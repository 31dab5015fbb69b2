(* robp-oracle check [--echo] FILE...: a file is VERIFIED only if Core.accepts says so. *)

open Strict_json
module Reader = Certificate_reader

exception Rejected of string

let usage =
  "Usage: robp-oracle check [--echo] FILE...\n\
   Checks certificates of the kind \"approximation\" with code proved in Coq. A FILE of - is\n\
   standard input. --echo first prints, as JSON, the program, base and statements that were read.\n\
   Exit code: 0 all verified, 1 one is rejected, 2 one is unreadable.\n"

let reject_at_fault ?(counts = fun _ -> true) claim statement conditions =
  match List.find_opt (fun (holds, fault) -> (not holds) && counts fault) conditions with
  | Some (_, fault) ->
    raise (Rejected (Lazy.force claim.path ^ Certificate_text.of_fault statement fault))
  | None -> ()

(* Why a file is not accepted. As in robp-check, it is the first fault in reading order, whether
   that rejects the file or makes it unreadable. *)
let explain (file : Reader.file) claims =
  let conditions = Core.conditions file.certificate in
  let check claim =
    let statement = Reader.read_statement file claim in
    match Reader.read_hint file claim statement with
    | hint -> reject_at_fault claim statement (conditions statement hint); statement
    | exception (Wire.Malformed _ as unreadable) ->
        let hint =
          try Reader.ground_hint
            (Reader.read_ground file claim) with Wire.Malformed _ -> Core.no_hint
        in
        let counts : Core.fault -> bool = function
          | NegativeEps | Irregular | NoWeightBound | Groups -> true
          | _ -> false
        in
        reject_at_fault ~counts claim statement (conditions statement hint);
        raise unreadable
  in
  let check_gamma claim statement =
    let statement = Reader.read_gamma claim statement in
    reject_at_fault claim statement (Core.gamma_conditions file.certificate statement)
  in
  Array.iter2 check_gamma claims (Array.map check claims);
  assert false

let open_certificate source =
  let root = { json = parse source; path = lazy "" } in
  if not (List.mem (text (at "format" root)) [ "robp-certificate/1"; "robp-certificate/2" ]) then
    refuse (at "format" root)
      "unknown format or version; expected \"robp-certificate/1\" or \"robp-certificate/2\"";
  (match text (at "kind" root) with
  | "approximation" -> ()
  | "polynomial" -> refuse (at "kind" root) "only robp-check reads the kind \"polynomial\""
  | _ -> refuse (at "kind" root) "expected \"approximation\" or \"polynomial\"");
  let file = Reader.read_file root in
  let statements = at "statements" root in
  (file, items ~size:(integer 1 (1 lsl 30) (at "count" root)) statements)

(* Prints the statements, and returns them. *)
let verify ~echo source =
  let file, claims = open_certificate source in
  let read claim =
    let statement = Reader.read_statement file claim in
    (Reader.read_gamma claim statement, Reader.read_hint file claim statement)
  in
  let both =
    try Array.to_list (Array.map read claims) with Wire.Malformed _ -> explain file claims
  in
  let certificate = { file.certificate with statements = Wire.map_list fst both } in
  if echo then print_endline (Yojson.Raw.to_string (Certificate_text.echo file certificate));
  if not (Core.accepts certificate (Wire.map_list snd both)) then explain file claims;
  let said = Hashtbl.create 8 in
  let of_gamma notion gamma =
    if not (Hashtbl.mem said (notion, gamma)) then
      Hashtbl.add said (notion, gamma) (Certificate_text.of_gamma certificate notion gamma);
    Hashtbl.find said (notion, gamma)
  in
  Printf.printf "  for the file's program of length %d and width %d:\n" file.length file.width;
  let print (s : Core.statement) =
    Printf.printf "  %s%s\n" (Certificate_text.of_statement s)
      (Option.fold ~none:"" ~some:(of_gamma s.notion_of) s.gamma_of)
  in
  List.iter print certificate.statements;
  certificate.statements

let read_all path =
  if Sys.file_exists path && Sys.is_directory path && path <> "-" then
    Wire.malformed "it is a directory; name the .json files in it";
  let channel =
    try if path = "-" then stdin else open_in_bin path with Sys_error _ -> Wire.malformed "cannot open it"
  in
  let all = Buffer.create 65536 in
  (try while true do Buffer.add_channel all channel 65536 done with End_of_file -> ());
  if path <> "-" then close_in channel;
  Buffer.contents all

(* A control character in a name or a message could otherwise start a line of its own. *)
let one_line = String.map (fun c -> if c < ' ' || c = '\x7f' then '?' else c)

let counts_of rules =
  let counted n noun = Printf.sprintf "%d %s%s" n noun (if n = 1 then "" else "s") in
  let bounds, others = List.partition (( = ) Core.Bound) rules in
  counted (List.length bounds) "bound" ^ ", " ^ counted (List.length others) "refutation"

(* The exit code, and the rules of what was verified. *)
let check_file ~echo path =
  let unreadable why =
    flush stdout;
    prerr_endline ("robp-oracle: " ^ one_line (path ^ ": " ^ why));
    (2, [])
  in
  match verify ~echo (read_all path) with
  | statements ->
      let rules = Wire.map_list (fun (s : Core.statement) -> s.rule_of) statements in
      Printf.printf "  in all: %s\nVERIFIED %s\n" (counts_of rules) (one_line path);
      (0, rules)
  | exception Rejected why ->
      Printf.printf "REJECTED %s\n" (one_line (path ^ ": " ^ why));
      (1, [])
  | exception (Wire.Malformed why | Sys_error why) -> unreadable why
  | exception (Stack_overflow | Out_of_memory) -> unreadable "it is too large"

let run arguments =
  let echo = List.mem "--echo" arguments in
  match List.filter (( <> ) "--echo") arguments with
  | [] -> prerr_string usage; 2
  | ("--help" | "-h") :: _ -> print_string usage; 0
  | paths ->
      let outcomes = Wire.map_list (check_file ~echo) paths in
      let count code = List.length (List.filter (fun (found, _) -> found = code) outcomes) in
      if List.length paths > 1 then
        Printf.printf "Statements: %s\n%d verified, %d rejected, %d unreadable\n"
          (counts_of (List.concat_map snd outcomes)) (count 0) (count 1) (count 2);
      flush stdout;
      List.fold_left (fun worst (code, _) -> max worst code) 0 outcomes
