"""Hypothesis strategies. Only this module needs Hypothesis."""

from fractions import Fraction

from hypothesis import strategies as st

from robp import Program, dyadic_blocks, walk_matrix

__all__ = ["base_blocks", "regular_programs"]


def _layers(width: int) -> st.SearchStrategy[list[list[int]]]:
    def pair_up(ends: list[int]) -> list[list[int]]:
        return [[ends[2 * u] // 2, ends[2 * u + 1] // 2] for u in range(width)]

    # A layer is regular when its 2w edges take the 2w places at which an edge can end. Most such
    # layers mix fast and so hide mistakes; those that ignore the input slow the mixing down.
    blind = st.permutations(range(width)).map(lambda targets: [[v, v] for v in targets])
    return blind | st.permutations(range(2 * width)).map(pair_up)


@st.composite
def regular_programs(draw: st.DrawFn, *, min_length: int = 1, max_length: int = 16,
                     min_width: int = 1, max_width: int = 4) -> Program:
    """Any regular program within the sizes. It shrinks towards few identity layers."""
    if not (1 <= min_length <= max_length and 1 <= min_width <= max_width):
        raise ValueError("the least length and width must be positive, and at most the largest")
    width = draw(st.integers(min_width, max_width))
    length = draw(st.integers(min_length, max_length))
    layers = draw(st.lists(_layers(width), min_size=length, max_size=length))
    states = st.integers(0, width - 1)
    return Program(layers, draw(states), draw(st.sets(states)))


@st.composite
def base_blocks(draw: st.DrawFn, program: Program) -> dict[tuple[int, int], list[list[Fraction]]]:
    """The argument of Base(program, …): each entry within 1/2 of the walk's, in steps of 1/16.

    It shrinks towards the exact base.
    """
    steps = st.integers(-8, 8)
    return {block: [[entry + Fraction(draw(steps), 16) for entry in row]
                    for row in walk_matrix(program, *block)] for block in dyadic_blocks(program)}
