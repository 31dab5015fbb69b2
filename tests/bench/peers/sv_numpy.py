"""The SV error of a connected program by NumPy, with its upper bound confirmed in integers.

Prints the seconds that it took after reading the files, and the error.
"""

import math
import time
from fractions import Fraction

import numpy as np

from inputs import read_inputs


def main() -> None:
    _, walk, error = read_inputs()
    started = time.perf_counter()
    width = len(walk)
    rough = np.array(walk, dtype=float)
    # Adding the projection on the constants removes the kernel.
    roots = [np.linalg.cholesky(np.eye(width) + 1 / width - side @ side.T)
             for side in (rough, rough.T)]
    whitened = np.linalg.solve(roots[0], np.linalg.solve(roots[1], np.array(error, float).T).T)
    least = float(np.linalg.norm(whitened, 2))

    above, below = Fraction(least * (1 + 2**-32)).as_integer_ratio()
    common = math.lcm(width, *(entry.denominator for row in walk + error for entry in row))
    whole, cross = (np.array([[int(entry * common) for entry in row] for row in matrix], object)
                    for matrix in (walk, error))
    diagonal = np.identity(width, object) * common**2 + common**2 // width
    cross *= below * common
    form = np.block([[above * (diagonal - whole.dot(whole.T)), cross],
                     [cross.T, above * (diagonal - whole.T.dot(whole))]])
    unit = below * common**2
    guess = np.linalg.cholesky((form / unit).astype(float) - least / 2**35 * np.eye(2 * width))
    factor = np.rint(np.ldexp(guess, 60)).astype(np.int64).astype(object)
    rest = (form << 120) - unit * factor.dot(factor.T)
    if not (2 * rest.diagonal() >= abs(rest).sum(axis=1)).all():
        raise SystemExit("the guess was not confirmed")
    print(time.perf_counter() - started, least)


if __name__ == "__main__":
    main()
