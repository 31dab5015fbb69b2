(* OCaml has String.is_valid_utf_8 only from 4.14 on. *)

let is_valid text =
  let byte i = if i < String.length text then Char.code text.[i] else 0 in
  let within i low high = low <= byte i && byte i <= high in
  let rec from i =
    let continued count low high =
      within (i + 1) low high
      && List.for_all (fun j -> within (i + 2 + j) 0x80 0xbf) (List.init (count - 1) Fun.id)
      && from (i + 1 + count)
    in
    if i >= String.length text then true
    else if byte i < 0x80 then from (i + 1)
    else if within i 0xc2 0xdf then continued 1 0x80 0xbf
    else if within i 0xe0 0xef then
      continued 2 (if byte i = 0xe0 then 0xa0 else 0x80) (if byte i = 0xed then 0x9f else 0xbf)
    else
      within i 0xf0 0xf4
      && continued 3 (if byte i = 0xf0 then 0x90 else 0x80) (if byte i = 0xf4 then 0x8f else 0xbf)
  in
  from 0
