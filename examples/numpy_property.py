"""Tests your own equation (1), in NumPy, against the reference:

./run python examples/numpy_property.py
"""

import numpy as np
from hypothesis import given, settings, strategies as st
from numpy.typing import NDArray

import robp
from robp.strategies import base_blocks, regular_programs

Array = NDArray[np.float64]


def mine(program: robp.Program, base: robp.Base, level: int, start: int, end: int) -> list[Array]:
    """The levels 0 to k of a dyadic block."""
    if end - start == 1:
        return [np.eye(program.width)[np.array(program.layers[start])].mean(axis=1)] * (level + 1)
    left = mine(program, base, level, start, (start + end) // 2)
    right = mine(program, base, level, (start + end) // 2, end)
    sums = [np.sum([left[i] @ right[k - i] for i in range(k + 1)], 0) for k in range(level + 1)]
    return [np.array(base[start, end], float)] + [sums[k + 1] - sums[k] for k in range(level)]


# Level k is exact from k = n/2 on, whatever the base, so short programs would hide mistakes.
@settings(deadline=None, database=None)
@given(regular_programs(min_length=8).map(robp.padded), st.integers(0, 3), st.data())
def test_mine(program: robp.Program, level: int, data: st.DataObject) -> None:
    base = robp.Base(program, data.draw(base_blocks(program)))
    expected = np.array(robp.approximate(program, base, level), float)
    found = mine(program, base, level, 0, program.length)[level]
    np.testing.assert_allclose(found, expected, atol=1e-9)


if __name__ == "__main__":
    test_mine()
    print("Agrees with the reference.")
