"""An exact implementation to cross-check: robp crosscheck -- python3 examples/exact.py"""

import json
import sys
from fractions import Fraction
from functools import cache
from typing import Any

Matrix = list[list[Fraction]]
Message = dict[str, Any]


def read(rows: list[list[str]]) -> Matrix:
    return [[Fraction(entry) for entry in row] for row in rows]


def identity(w: int) -> Matrix:
    return [[Fraction(u == v) for v in range(w)] for u in range(w)]


def transpose(a: Matrix) -> Matrix:
    return [list(column) for column in zip(*a)]


def times(a: Matrix, b: Matrix) -> Matrix:
    return [[Fraction(sum(x * y for x, y in zip(row, col))) for col in zip(*b)] for row in a]


def plus(a: Matrix, sign: int, b: Matrix) -> Matrix:
    return [[x + sign * y for x, y in zip(p, q)] for p, q in zip(a, b)]


def walk(program: Message, start: int, end: int) -> Matrix:
    w = program["width"]
    result = identity(w)
    for layer in program["layers"][start:end]:
        result = times(result, [[Fraction(to.count(v), 2) for v in range(w)] for to in layer])
    return result


def lca(start: int, end: int) -> int:
    return max(range(start + 1, end), key=lambda m: m & -m)


def approx(ask: Message) -> Matrix:
    base = {(b["from"], b["to"]): read(b["matrix"]) for b in ask["base"]["blocks"]}
    w = ask["program"]["width"]

    @cache
    def level(start: int, end: int, k: int) -> Matrix:
        if end - start <= 1:
            return walk(ask["program"], start, end)
        if k == 0 and (start, end) in base:
            return base[start, end]
        m = lca(start, end)
        total = [[Fraction(0)] * w for _ in range(w)]
        for sign, both in ((1, k), (-1, k - 1)):
            for i in range(both + 1):
                left, right = level(start, m, i), level(m, end, both - i)
                total = plus(total, sign, times(left, right))
        return total

    return level(ask["from"], ask["to"], ask["level"])


def weight(ask: Message) -> Fraction:
    y = [Fraction(entry) for entry in ask["y"]]
    total = Fraction(0)
    for layer in reversed(ask["program"]["layers"][ask["from"]:ask["to"]]):
        total += sum(abs(y[a] - y[b]) for a, b in layer)
        y = [(y[a] + y[b]) / 2 for a, b in layer]
    return total


def is_sv_approximation(ask: Message) -> bool:
    true = walk(ask["program"], ask["from"], ask["to"])
    error = plus(read(ask["matrix"]), -1, true)
    eps = Fraction(ask["eps"])
    left, right = (
        [[eps * x for x in row] for row in plus(identity(len(a)), -1, times(a, transpose(a)))]
        for a in (true, transpose(true))
    )
    form = [p + q for p, q in zip(left + transpose(error), error + right)]
    while form:  # Is it positive semidefinite?
        (pivot, *top), *rest = form
        if pivot < 0 or (pivot == 0 and any(top)):
            return False
        form = [[x - r[0] * t / (pivot or 1) for x, t in zip(r[1:], top)] for r in rest]
    return True


def inw(graphs: list[list[int]], symbol_bits: int, seed: int) -> list[int]:
    if not graphs:
        return [seed % 2**symbol_bits]
    *lower, top = graphs
    bits = symbol_bits + sum(len(graph).bit_length() - 1 for graph in lower)
    neighbour = seed ^ top[(seed >> bits) % len(top)]
    return inw(lower, symbol_bits, seed) + inw(lower, symbol_bits, neighbour)


def generator(ask: Message) -> Message:
    term_bits = 2 * ask["level"] * ask["log_length"]
    seed, index = divmod(int(ask["seed"]), 2**term_bits)
    sign, lengths, pending = 1, [], [(ask["log_length"], ask["level"])]
    while pending and sign:
        height, k = pending.pop()
        if height == 0 or k == 0:
            lengths.append(2**height)
            continue
        index, i = divmod(index, 2 ** (2 * k).bit_length())
        if i > k:
            sign, i, k = (-sign if i <= 2 * k else 0), i - k - 1, k - 1
        pending += [(height - 1, k - i), (height - 1, i)]
    inner_bits = 1 + sum(len(graph).bit_length() - 1 for graph in ask["inner"])
    seeds = inw(ask["outer"], inner_bits, seed)
    bits = [bit for n, s in zip(lengths, seeds) for bit in inw(ask["inner"], 1, s)[:n]]
    return {"weight": 0 if index else sign << term_bits, "bits": "".join(map(str, bits))}


def answer(ask: Message) -> Message:
    match ask["op"]:
        case "approx":
            return {"matrix": approx(ask)}
        case "walk":
            return {"matrix": walk(ask["program"], ask["from"], ask["to"])}
        case "weight":
            return {"value": weight(ask)}
        case "lca":
            return {"value": lca(ask["from"], ask["to"])}
        case "epsilon":
            rank = ask["level"] + 1
            return {"value": Fraction(ask["gamma"]) ** rank / (10 * ask["log_length"] * rank**2)}
        case "sv_decision":
            return {"holds": is_sv_approximation(ask)}
        case "generator":
            return generator(ask)
    return {"unsupported": True}


for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps({"id": request["id"], **answer(request)}, default=str), flush=True)
