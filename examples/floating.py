"""Floating point, so it needs a tolerance:

robp crosscheck --tolerance 1e-9 -- python3 examples/floating.py
"""

import json
import sys
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def series(ask: dict[str, Any], start: int, end: int) -> list[Array]:
    """The levels 0 to k of an interval."""
    if end - start == 1:
        targets = np.eye(ask["program"]["width"])[np.array(ask["program"]["layers"][start])]
        return [targets.mean(axis=1)] * (int(ask["level"]) + 1)
    split = max(range(start + 1, end), key=lambda m: m & -m)
    left, right = series(ask, start, split), series(ask, split, end)
    sums = [np.sum([left[i] @ right[k - i] for i in range(k + 1)], 0) for k in range(len(left))]
    levels = sums[:1] + [high - low for low, high in zip(sums, sums[1:])]
    for block in ask["base"]["blocks"]:
        if (block["from"], block["to"]) == (start, end):
            levels[0] = np.array([[float(Fraction(x)) for x in row] for row in block["matrix"]])
    return levels


for text in sys.stdin:
    ask = json.loads(text)
    reply: dict[str, Any] = {"unsupported": True}
    if ask["op"] == "approx":
        reply = {"matrix": series(ask, ask["from"], ask["to"])[-1].tolist()}
    print(json.dumps({"id": ask["id"], **reply}), flush=True)
