"""The generator at real parameters, against an evaluation that follows the manual alone."""

import random
from fractions import Fraction
from functools import cache

from support import Case


def remainder(a, p):
    while a.bit_length() >= p.bit_length():
        a ^= p << a.bit_length() - p.bit_length()
    return a


def times(a, b, p):
    product = 0
    for i in range(a.bit_length()):
        product ^= (a >> i & 1) * b << i
    return remainder(product, p)


@cache
def modulus(f):
    """Rabin's test: t^(2^f) = t, and t^(2^d) - t is coprime to p for each proper divisor d."""
    def is_irreducible(p):
        power = 2
        for d in range(1, f + 1):
            power = remainder(int(bin(power)[2:], 4), p)
            a, b = p, power ^ 2
            while b and d < f and (f % d == 0 or d < 8):
                a, b = b, remainder(a, b)
            if d < f and (f % d == 0 or d < 8) and a != 1:
                return False
        return power == 2

    return next(p for p in range(2**f + 1, 2**(f + 1), 2) if is_irreducible(p))


def graphs(bits, levels, most):
    """(vertex bits, f) for each level, with f = 0 for a complete graph; and the seed's bits."""
    found = []
    for _ in range(levels):
        f = next(f for f in range(1, 9999) if Fraction(bits - 1, 2**f) <= most)
        found.append((bits, 0 if bits <= 2 * f else f))
        bits += min(bits, 2 * f)
    return found, bits


def inw(levels, symbol_bits, seed, count):
    if count == 1:
        return [seed % 2**symbol_bits]
    height = (count - 1).bit_length()
    m, f = levels[height - 1]
    shift = (seed >> m) % 2**(2 * f or m)
    if f:
        (y, x), power, shift = divmod(shift, 2**f), 1, 0
        for i in range(m):
            shift |= (power & y).bit_count() % 2 << i
            power = times(x, power, modulus(f))
    half = 2**(height - 1)
    return (inw(levels, symbol_bits, seed, half)
            + inw(levels, symbol_bits, seed % 2**m ^ shift, count - half))


def draw_term(height, k, rng):
    """The index bits of a random term, lowest first, with its sign and its factors' lengths."""
    if height == 0 or k == 0:
        return "", 1, [2**height]
    choice = rng.randrange(2 * k + 1)
    i, total = (choice, k) if choice <= k else (choice - k - 1, k - 1)
    left, right = draw_term(height - 1, i, rng), draw_term(height - 1, total - i, rng)
    return (f"{choice:0{(2 * k).bit_length()}b}"[::-1] + left[0] + right[0],
            (1 if choice <= k else -1) * left[1] * right[1], left[2] + right[2])


class Generator(Case):
    def test_the_papers_plan_bit_for_bit(self):
        rng = random.Random(1)
        for log_n, w, eps in ((10, 4, Fraction(1, 2**20)), (12, 7, Fraction(1, 3000))):
            line = f"wprg --length {2**log_n} --width {w} --eps {eps}"
            plan = self.data(line)
            gamma = Fraction(plan["gamma"])
            self.assertTrue(0 < gamma < Fraction(1, log_n))
            k = next(k for k in range(99) if gamma**(k + 1) / (10 * log_n * (k + 1)**2) <= eps / 2)
            delta = gamma / (10 * log_n) / (3 * w * w)
            inner, inner_bits = graphs(1, log_n, 4 * delta / (w * log_n))
            term_bits, merges = 2 * k * log_n, k * log_n
            outer, outer_bits = graphs(inner_bits, merges.bit_length(),
                                       eps / 2**term_bits / (merges * w))
            self.assertEqual((plan["level"], plan["seed_bits"]), (k, term_bits + outer_bits))
            for _ in range(3):
                index, sign, lengths = draw_term(log_n, k, rng)
                rest = rng.getrandbits(outer_bits)
                seeds = inw(outer, inner_bits, rest, len(lengths))
                bits = [b for seed, n in zip(seeds, lengths) for b in inw(inner, 1, seed, n)]
                found = self.data(f"{line} --at {rest << term_bits | int(index[::-1], 2):x}")
                self.assertEqual((found["weight"], found["bits"]),
                                 (str(sign << term_bits), "".join(map(str, bits))))
