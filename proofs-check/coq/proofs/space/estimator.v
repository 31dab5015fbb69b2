(* The estimator in small space: each function, and then the procedure that computes it.
   A node is layer * width + state. A walker is index * width + state, where the index of
   m = 1 + L g bits numbers the edges of every derandomized product at once.

     side L               f: the graphs multiply vectors of f bits by f x f matrices
     edge_bits L          g = f^2 (f + 1): the index of an edge is f + 1 such matrices
     coordinate f j s i r bit r of the all-ones vector times those of the first j matrices of s
                          that the digits of i select
     height L l b         the largest t <= L with 2^t | l and 2^t <= b
     mix L t z            z, with its low 1 + t g bits moved along the edge in its next g bits
     move B i x           the walker x after layer i, with the edge's rank in its last bit
     rotate B L l r x     the walker x after the derandomized product of the block l..r
     middle L d l r       the end of the first 2^d dyadic blocks of l..r
     weight ... d a c x y 2 + the coefficient of Z_d[a, x] Z_d[y, c] in Z_(d+1)[a, c]
     entry ... d a c      Z_d[a, c], an integer over the denominator 2 ^ scale L d *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zmodp.
From Robp.spec Require Import programs.
From Robp.spec Require Import machine.
From Robp.proofs.space Require Import rules digits basics.

Definition side L := 4 * bits L + 12.
Definition edge_bits L := side L * side L * (side L).+1.
Definition vertex_bits L t := (t * edge_bits L).+1.
Definition scale L d := 2 ^ d * (vertex_bits L L).+1 - 1.

(* The first stages multiply base blocks. The next ones each double k + 1. *)
Definition product_stages L := (bits L).+1.
Definition stages L width E := product_stages L + minn L (bits (E + bits width)).

Fixpoint coordinate f j s i r : bool :=
  if j is j'.+1 then
    let y := coordinate f j' (s %/ 2 ^ (f * f)) (i %/ 2) in
    if odd i then odd (\sum_(c < f) nbit s (r * f + c) * y c) else y r
  else true.

Definition shift_bit f s i := coordinate f f.+1 s (2 * i + 1) 0.

Definition height L l b := iter L (fun t => t + (2 ^ t.+1 %| l) * (2 ^ t.+1 <= b)) 0.

Definition mix L t z :=
  let k := vertex_bits L t in
  let s := z %/ 2 ^ k %% 2 ^ edge_bits L in
  z %/ 2 ^ k * 2 ^ k + pack k (fun i => nbit z i (+) shift_bit (side L) s i).

Definition hop L r l := if l < r then l + 2 ^ height L l (r - l) else l.
Definition middle L d l r := iter (2 ^ d) (hop L r) l.

Section Functions.
Context {w' : nat} (B : program w'.+1) (L : nat) (accept : {set 'I_w'.+1}) (E : nat).
Local Notation w := w'.+1.

(* The edge e = 2 u + b of layer i leads to this state. *)
Definition head_of i e : nat := B i (inord (e %/ 2)) (odd e).

Definition move i x :=
  let e := x %% w * 2 + x %/ w %% 2 in
  (x %/ w %/ 2 * 2 + (0 < \sum_(e' < e) (head_of i e' == head_of i e))) * w + head_of i e.

Definition remix t x := mix L t (x %/ w) * w + x %% w.

Definition rotate l r x :=
  iteri (r - l) (fun j x =>
    move (l + j + 1) (if 0 < j then remix (height L (l + j) (l + j)) x else x)) x.

Definition paths a c :=
  \sum_(z < 2 ^ vertex_bits L L) (rotate (a %/ w) (c %/ w) (z * w + a %% w) %% w == c %% w).

Definition weight d a c x y :=
  let: (l, s, s', r) := (a %/ w, x %/ w, y %/ w, c %/ w) in
  if d == stages L w E then 2 + 2 * ((s == 2 ^ L) * (inord (x %% w) \in accept) * (y == c))
  else if (d < product_stages L) || (l == r) then 2 + 2 * ((x == y) * (s == middle L d l r))
  else 2 + (l <= s < r) * (s' == s.+1) *
             ((B s' (inord (x %% w)) false == y %% w :> nat) +
              (B s' (inord (x %% w)) true == y %% w :> nat))
         - 2 * ((x == y) * (l < s < r)).

Definition nodes := (2 ^ L).+1 * w.

Fixpoint entry d a c : int :=
  if d is d'.+1 then
    (\sum_(x < nodes) \sum_(y < nodes) ((weight d' a c x y)%:Z - 2) *
      (entry d' a x * entry d' y c))%R
  else paths a c.

Definition answer (start i : nat) : bool :=
  let d := (stages L w E).+1 in
  let Z := entry d start (2 ^ L * w) in
  [&& ~~ digit Z (scale L d).+1, E < i + scale L d & digit Z (i + scale L d - E.+1)].
End Functions.

(** * The code *)

Notation Side := 3 (only parsing).
Notation EdgeBits := 4 (only parsing).
Notation Stages := 5 (only parsing).
Notation Height := 6 (only parsing).
Notation Coordinate := 7 (only parsing).
Notation Mix := 8 (only parsing).
Notation Head := 9 (only parsing).
Notation Move := 10 (only parsing).
Notation Rotate := 11 (only parsing).
Notation Paths := 12 (only parsing).
Notation Middle := 13 (only parsing).
Notation Weight := 14 (only parsing).
Notation Digit := 15 (only parsing).
Notation Answer := 16 (only parsing).
Notation Scale := 17 (only parsing).
Notation EntryDigit := 18 (only parsing).

Section Code.
Import Phrases.
Local Open Scope phrase_scope.
Local Notation L := (given Length).
Local Notation w := (given Width).
Local Notation E := (given Precision).

Definition side_code := 4 * Bits[[L]] + 12.
Definition edge_bits_code := f ::= Side[[]] ;; f * f * (f + 1).
Definition stages_code := Bits[[L]] + 1 + (L - (L - Bits[[E + Bits[[w]] ]])).

Definition height_code l b :=
  loop L 0 (fun _ t => p ::= Power[[t + 1]] ;; t + (l %% p == 0) * (p < b + 1)).

Definition coordinate_code j s i r :=
  branch j
    (f ::= Side[[]] ;; rest ::= Shift[[s, f * f]] ;;
     branch (i %% 2)
       (sum f (fun c => Shift[[s, r * f + c]] %% 2 * Coordinate[[j - 1, rest, i %/ 2, c]]) %% 2)
       Coordinate[[j - 1, rest, i %/ 2, r]])
    1.

Definition mix_code t z :=
  g ::= EdgeBits[[]] ;; k ::= t * g + 1 ;; high ::= Shift[[z, k]] ;; s ::= high %% Power[[g]] ;;
  high * Power[[k]] +
  sum k (fun i => (Shift[[z, i]] + Coordinate[[Side[[]] + 1, s, 2 * i + 1, 0]]) %% 2 * Power[[i]]).

Definition head_code i e :=
  branch (e %% 2) (read (Next true) i (e %/ 2)) (read (Next false) i (e %/ 2)).

Definition move_code i x :=
  e ::= x %% w * 2 + x %/ w %% 2 ;; v ::= Head[[i, e]] ;;
  (x %/ w %/ 2 * 2 + (0 < sum e (fun e' => Head[[i, e']] == v))) * w + v.

Definition rotate_code l r x :=
  loop (r - l) x (fun j x =>
    Move[[l + j + 1, branch j (Mix[[Height[[l + j, l + j]], x %/ w]] * w + x %% w) x]]).

Definition paths_code a c :=
  sum Power[[L * EdgeBits[[]] + 1]]
    (fun z => Rotate[[a %/ w, c %/ w, z * w + a %% w]] %% w == c %% w).

Definition middle_code d l r :=
  loop Power[[d]] l (fun _ x => branch (x < r) (x + Power[[Height[[x, r - x]] ]]) x).

Definition weight_code d a c x y :=
  l ::= a %/ w ;; s ::= x %/ w ;; s' ::= y %/ w ;; r ::= c %/ w ;;
  branch (d == Stages[[]]) (2 + 2 * ((s == Power[[L]]) * read Accepts 0 (x %% w) * (y == c)))
    (branch ((d < Bits[[L]] + 1) + (l == r)) (2 + 2 * ((x == y) * (s == Middle[[d, l, r]])))
       (2 + (l < s + 1) * (s < r) * (s' == s + 1) *
              ((read (Next false) s' (x %% w) == y %% w) + (read (Next true) s' (x %% w) == y %% w))
          - 2 * ((x == y) * ((l < s) * (s < r))))).

Definition digit_code d a c j :=
  branch d
    (V ::= (Power[[L]] + 1) * w ;;
     loop (j + 1) (2 * (2 * (V * (V * (j + 1))))) (fun p t =>
       t %/ 2 + sum V (fun x => sum V (fun y => sum (j + 1) (fun q =>
         branch ((q < p + 1) * Digit[[d - 1, a, x, q]] * Digit[[d - 1, y, c, p - q]])
           Weight[[d - 1, a, c, x, y]] 2)))) %% 2)
    (Shift[[Paths[[a, c]], j]] %% 2).

Definition answer_code i :=
  d ::= Stages[[]] + 1 ;;
  D ::= Power[[d]] * (L * EdgeBits[[]] + 2) - 1 ;;
  a ::= given Start ;; c ::= Power[[L]] * w ;; j ::= i + D ;;
  branch Digit[[d, a, c, D + 1]] 0 (branch (E < j) Digit[[d, a, c, j - (E + 1)]] 0).

Definition scale_code := Power[[Stages[[]] ]] * (L * EdgeBits[[]] + 2) - 1.

Definition entry_digit_code u v j := Digit[[Stages[[]], u, Power[[L]] * w + v, j]].

Definition estimator : seq expr := basic_code ++
  [:: procedure 0 side_code; procedure 0 edge_bits_code; procedure 0 stages_code;
      procedure 2 height_code; procedure 4 coordinate_code; procedure 2 mix_code;
      procedure 2 head_code; procedure 2 move_code; procedure 3 rotate_code; procedure 2 paths_code;
      procedure 3 middle_code; procedure 5 weight_code; procedure 4 digit_code;
      procedure 1 answer_code; procedure 0 scale_code; procedure 3 entry_digit_code].
End Code.
