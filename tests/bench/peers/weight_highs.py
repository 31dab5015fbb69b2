"""The weight error of a connected program by HiGHS: one linear program a row, no certificate.

Prints the seconds that it took after reading the files, and the error at W* = w^2.
"""

import time

import numpy as np
from scipy.optimize import linprog  # type: ignore[import]

from inputs import read_inputs


def main() -> None:
    layers, _, error = read_inputs()
    started = time.perf_counter()
    width = len(error)
    later, gaps = np.identity(width), []
    for layer in reversed(layers):
        on_zero, on_one = (later[successors] for successors in np.array(layer).T)
        gaps.append(on_zero - on_one)
        later = (on_zero + on_one) / 2
    # The rows sum to 0, so the last column says nothing new.
    columns = np.concatenate(gaps).T[:-1]
    count = columns.shape[1]
    worst = 0.0
    for row in np.array(error, dtype=float):
        size = np.abs(row).max()
        if size == 0:
            continue
        # The largest multiple of the row that multipliers within -1..1 can make.
        found = linprog([0] * count + [-1], A_eq=np.column_stack([columns, -row[:-1] / size]),
                        b_eq=np.zeros(width - 1), bounds=[(-1, 1)] * count + [(0, None)],
                        method="highs-ds")
        worst = max(worst, size / found.x[count])
    print(time.perf_counter() - started, worst * width**2)


if __name__ == "__main__":
    main()
