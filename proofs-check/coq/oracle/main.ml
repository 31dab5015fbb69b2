(* robp-oracle: answers the requests of docs/crosscheck.md, one JSON object on each line, with code
   extracted from Coq. It skips blank lines, and exits with code 2 at a line it cannot answer. With
   the argument "check" it checks certificates instead. *)

let refuse number why =
  let one_line = String.map (fun c -> if c = '\n' then ' ' else c) why in
  Printf.eprintf "robp-oracle: line %d: %s\n" number one_line;
  exit 2

let answer number line =
  match Yojson.Raw.to_string (Replies.reply (Yojson.Raw.from_string ~lnum:number line)) with
  | reply -> print_endline reply (* This flushes. *)
  | exception Yojson.Json_error why -> refuse number ("not JSON: " ^ why)
  | exception Wire.Malformed why -> refuse number why
  | exception (Stack_overflow | Out_of_memory) -> refuse number "the request is too large"

let rec serve number =
  match input_line stdin with
  | exception End_of_file -> ()
  | line ->
      if String.trim line <> "" then answer number line;
      serve (number + 1)

let () =
  match List.tl (Array.to_list Sys.argv) with
  | "check" :: arguments -> (
      try exit (Check_command.run arguments)
      with Sys_error _ ->
        prerr_endline "robp-oracle: cannot write to standard output";
        exit 2)
  | _ -> serve 1
