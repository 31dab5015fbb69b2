(* The paper's two theorems. They rest on programs.v and machine.v alone; thm:SV also on sv_approx
   of approximations.v and walk of levels.v. In each, the code and the constant are chosen first.

     fools R n w eps d rho G        (rho, G) is an eps-WPRG with seeds of d bits, for the regular
                                    programs of length n and width at most w
     seed_bound L b E               7 X (log X + 4), where X = L (b + sqrt E) + E
     sizes L b E                    the input that holds these three numbers
     program_input L B v S E        the input that holds a program, and the precision E

   up_log 2 is the logarithm, rounded up, and Nat.sqrt the square root, rounded down. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zmodp matrix.
From Robp.spec Require Import levels programs approximations machine.

Definition fools (R : realFieldType) n w (eps : R) d (rho : nat -> R) (G : nat -> nat -> bool) :=
  forall w' (B : program w'.+1) start (accept : {set 'I_w'.+1}), w'.+1 <= w -> regular n B ->
  let answer seed := run B 0 start (mkseq (G seed) n) \in accept in
  (`|(\sum_(seed < 2 ^ d) rho seed * (answer seed)%:R) / 2%:R ^+ d - acceptance R B n start accept|
   <= eps)%R.

Definition seed_bound L b E := let X := L * (b + Nat.sqrt E) + E in 7 * X * (up_log 2 X + 4).

Definition sizes L b E f (_ _ : nat) :=
  match f with Length => L | Width => b | Precision => E | _ => 0 end.

(** Section 1, thm:WPRG. For all n <= 2^L, w <= 2^b and eps >= 2^-E there is an eps-WPRG for
    regular programs whose seed has d = O(X log X) bits, where X = L (b + sqrt E) + E. It is
    explicit: one piece of code gives d, any bit G seed i of any output, and the weight as a
    positive and a negative part, all in space O(d). *)
Definition wprg_theorem_statement : Prop :=
  exists code length bit weight C,
  forall L b E, 1 <= L -> 1 <= b -> 1 <= E ->
  exists d (plus minus : nat -> nat) (G : nat -> nat -> bool),
  let gives p arguments := computes (sizes L b E) code p arguments (C * d) in
  [/\ d <= seed_bound L b E, gives length [::] d,
      forall (R : realFieldType) n w (eps : R), n <= 2 ^ L -> w <= 2 ^ b -> (2%:R ^- E <= eps)%R ->
        fools R n w eps d (fun seed => (plus seed)%:R - (minus seed)%:R)%R G
    & forall seed i, seed < 2 ^ d -> i < 2 ^ L ->
        [/\ gives bit [:: seed; i] (G seed i), gives weight [:: seed; 0] (plus seed)
          & gives weight [:: seed; 1] (minus seed)]].

Definition program_input {w} L (B : program w.+1) (start : 'I_w.+1) (accept : {set 'I_w.+1}) E
    f (i u : nat) : nat :=
  match f with
  | Length => L | Width => w.+1 | Precision => E
  | Start => start | Accepts => inord u \in accept | Next input_bit => B i (inord u) input_bit
  | _ => 0
  end.

(* s log^4 s log E, where s is log(n * width). *)
Definition estimator_space L width E := let s := bits (2 ^ L * width) in s * bits s ^ 4 * bits E.

(** Section 1, thm:white-box, for n = 2^L and eps = 2^-E. One piece of code serves all regular
    programs. Asked for position i <= E + 1, it gives the digit of value 2^(i - E - 1) of a number
    within eps of the acceptance probability. Its space is O(s log^4 s log E), where s is
    log(n * width). *)
Definition white_box_statement : Prop :=
  exists code p C,
  forall w (B : program w.+1) L start accept E, regular (2 ^ L) B ->
  exists answer : nat -> bool,
  (forall i, i <= E.+1 ->
   computes (program_input L B start accept E) code p [:: i] (C * estimator_space L w.+1 E)
     (answer i)) /\
  forall R : realFieldType,
  let estimate := ((\sum_(i < E.+2) answer i * 2 ^ i)%N%:R / 2%:R ^+ E.+1)%R in
  (`|estimate - acceptance R B (2 ^ L) start accept| <= 2%:R ^- E)%R.

(** Section 4, thm:SV, for n = 2^L and eps = 2^-E. One piece of code serves all regular programs.
    It gives a number D, and every digit of every entry of an integer matrix Z, such that Z / 2^D
    is an eps-SV approximation of the walk matrix. Digit D + 2 is the sign. Its space is that of
    thm:white-box. *)
Definition sv_space_statement : Prop :=
  exists code scale entry C,
  forall w (B : program w.+1) L start accept E, regular (2 ^ L) B ->
  let gives p arguments :=
    computes (program_input L B start accept E) code p arguments (C * estimator_space L w.+1 E) in
  exists D (Z : 'I_w.+1 -> 'I_w.+1 -> int),
  [/\ gives scale [::] D,
      forall u v, `|Z u v| < 2 ^ D.+2,
      forall (u v : 'I_w.+1) j, j <= D.+2 -> gives entry [:: u : nat; v : nat; j] (digit (Z u v) j)
    & forall R : realFieldType,
      sv_approx (walk (layer R B) 0 (2 ^ L)) (2%:R ^- E)%R
        (\matrix_(u, v) ((Z u v)%:~R / 2%:R ^+ D))%R].
