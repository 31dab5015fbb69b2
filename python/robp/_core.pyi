from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from os import PathLike
from typing import Any, Literal, SupportsFloat, SupportsIndex, TypeAlias, final

# A float counts with its exact binary value. Text such as "0.1" or "2^-40" is read as typed.
_Number: TypeAlias = SupportsFloat | str
_MatrixLike: TypeAlias = Iterable[Iterable[_Number]]
_Matrix: TypeAlias = list[list[Fraction]]
_Bits: TypeAlias = str | Iterable[SupportsIndex]
_Path: TypeAlias = str | PathLike[str]

__version__: str
FAMILIES: tuple[str, ...]
BASE_KINDS: tuple[str, ...]
METHODS: tuple[str, ...]

@final
class Program:
    """A read-once branching program. layers[i][u][b] is the state that follows u on bit b."""

    def __init__(self, layers: Iterable[Iterable[Iterable[SupportsIndex]]], start: int = ...,
                 accept: Iterable[SupportsIndex] = ...) -> None: ...
    @property
    def layers(self) -> list[list[list[int]]]: ...
    @property
    def start(self) -> int: ...
    @property
    def accept(self) -> list[int]: ...
    @property
    def width(self) -> int: ...
    @property
    def length(self) -> int: ...
    @property
    def is_regular(self) -> bool: ...

@final
class Base:
    """The matrices M⁽⁰⁾, one for each of dyadic_blocks(program). base[start, end] is one."""

    def __init__(self, program: Program, blocks: Mapping[tuple[int, int], _MatrixLike]) -> None: ...
    @property
    def length(self) -> int: ...
    @property
    def width(self) -> int: ...
    @property
    def blocks(self) -> dict[tuple[int, int], _Matrix]: ...
    def __getitem__(self, block: tuple[int, int], /) -> _Matrix: ...

@final
class WeightMeasure:
    @property
    def eps(self) -> Fraction | None:
        """The least ε with ‖Δy‖∞ ≤ ε·W(y)/W* for all y; None if no ε serves."""
    @property
    def y(self) -> list[Fraction]:
        """Meets the bound with equality, or has W(y) = 0 and Δy ≠ 0."""

@final
class SvMeasure:
    @property
    def eps(self) -> tuple[Fraction, Fraction] | None:
        """Encloses the least ε with |xᵀΔy| ≤ ε·(D(Wᵀ,x) + D(W,y))/2; None if no ε serves."""
    @property
    def x(self) -> list[Fraction]:
        """With y, breaks the inequality at the lower end of eps, if that is positive."""
    @property
    def y(self) -> list[Fraction]: ...

@final
class ErrorCurve:
    """One notion of error. Each list has an entry for every level, or none if it is skipped."""

    @property
    def skipped(self) -> str:
        """Why this notion was not measured; empty if it was."""
    @property
    def base_error(self) -> Fraction | None:
        """The largest error of a base block; None if no ε serves some block."""
    @property
    def worst_block(self) -> tuple[int, int] | None: ...
    @property
    def gamma(self) -> Fraction | None:
        """30·log n·base_error. The ∞-norm has none."""
    @property
    def errors(self) -> list[Fraction | None]:
        """Exact, except that SV is rounded up. None where no ε serves."""
    @property
    def errors_below(self) -> list[Fraction | None]: ...
    @property
    def paper_bounds(self) -> list[Fraction | None]:
        """None outside the hypothesis."""
    @property
    def table_bounds(self) -> list[Fraction | None]: ...

@final
class Profile:
    @property
    def norm(self) -> ErrorCurve: ...
    @property
    def sv(self) -> ErrorCurve: ...
    @property
    def weight(self) -> ErrorCurve: ...
    @property
    def weight_bound(self) -> Fraction | None: ...
    @property
    def gamma(self) -> Fraction | None:
        """That of SV, or that of weight where only weight has one."""
    @property
    def worst_block(self) -> tuple[int, int] | None: ...

def make_program(family: str, length: int, width: int, seed: int = ...) -> Program:
    """A program of one of FAMILIES, as `robp gen program` writes it."""

def read_program(path: _Path, *, root: int | None = ..., length: int | None = ...) -> Program:
    """Reads JSON, a BDD (`root` picks one of several) or an automaton that runs `length` steps."""

def read_state_names(path: _Path) -> list[str]:
    """The names of the states in a file that read_program reads; empty if it has none."""

def format_program(program: Program) -> str: ...
def format_dot(program: Program) -> str: ...
def padded(program: Program) -> Program:
    """The program with identity layers appended until its length is a power of two."""

def regularized(program: Program) -> Program: ...
def accepts(program: Program, bits: _Bits) -> bool: ...
def acceptance_probability(program: Program) -> Fraction: ...
def walk_matrix(program: Program, start: int = ..., end: int | None = ...) -> _Matrix: ...
def dyadic_blocks(program: Program) -> list[tuple[int, int]]:
    """The dyadic blocks longer than 1 of the padded program, shortest first."""

def make_base(program: Program, kind: str, *, seed: int = ..., gamma: _Number = ...,
              degree: int | None = ...) -> Base:
    """A base of one of BASE_KINDS, as `robp gen base` writes it."""

def strings_base(program: Program, strings: Iterable[_Bits] | Mapping[Any, _Number]) -> Base:
    """The base of a generator, from its outputs or from a dict of their weights."""

def read_strings(path: _Path) -> dict[str, Fraction]:
    """Each string in the file, with the sum of its weights."""

def read_base(path: _Path, program: Program) -> Base: ...
def format_base(base: Base) -> str: ...
def approximate(program: Program, base: Base, level: int, start: int = ..., end: int | None = ...,
                *, method: str = ...) -> _Matrix:
    """M⁽ᵏ⁾ for k = level, by one of METHODS. The default interval is the padded program."""

def read_matrix(path: _Path, *, states: Sequence[str] = ...) -> _Matrix:
    """Rows and columns that are labelled with the names in `states` are put in that order."""

def infinity_norm(matrix: _MatrixLike) -> Fraction: ...
def weight(program: Program, y: Iterable[_Number], start: int = ...,
           end: int | None = ...) -> Fraction: ...
def measure_weight(program: Program, approximation: _MatrixLike, start: int = ...,
                   end: int | None = ..., *, weight_bound: _Number | None = ...) -> WeightMeasure:
    """W* is weight_bound, or w²."""

def measure_sv(walk: _MatrixLike, approximation: _MatrixLike, *,
               precision_bits: int = ...) -> SvMeasure:
    """`walk` must be doubly stochastic."""

def profile(program: Program, base: Base, level: int = ..., *, sv: bool = ..., weight: bool = ...,
            weight_bound: _Number | None = ...) -> Profile:
    """The errors of levels 0 to `level` beside their bounds, as `robp profile` shows them."""

@final
class Wprg:
    """The weighted generator. For every program of its class, the mean over all seeds of
    weight(seed) * accepts(program, bits(seed)) is within eps of the acceptance probability."""
    def __init__(self, *, length: int, width: int | None = ..., eps: _Number,
                 plan: str | None = ..., fools: str = ..., base: str | None = ...,
                 level: int | None = ..., cancelled: bool = ...,
                 bad_layers: int | Literal["all"] | None = ...,
                 per_piece: bool = ...) -> None:
        """The flags of `robp wprg`, where `fools` is --class."""
    @property
    def length(self) -> int: ...
    @property
    def seed_bits(self) -> int:
        """A seed is an int from 0 to 2**seed_bits - 1."""
    def weight(self, seed: int) -> int: ...
    def bits(self, seed: int, start: int = ..., count: int | None = ...) -> str:
        """A slice of the output, by default all the rest, in time O(log length + count)."""

@final
class Estimation:
    @property
    def value(self) -> Fraction:
        """Within guaranteed_error of the acceptance probability."""
    @property
    def guaranteed_error(self) -> Fraction: ...
    @property
    def level(self) -> int: ...
    @property
    def sv_error(self) -> Fraction:
        """That of M⁽ᵏ⁾ at this level."""
    @property
    def degree_bits(self) -> int: ...
    @property
    def base_error(self) -> Fraction:
        """The SV error of the base, a derandomized product of degree 2**degree_bits."""

def estimate(program: Program, eps: _Number) -> Estimation:
    """The paper's white-box estimator, for a regular program."""

@final
class Verification:
    @property
    def verdict(self) -> str:
        """holds, refuted, vacuous, inconclusive or skipped. Only the first is a pass."""
    @property
    def evidence(self) -> list[str]:
        """["instance"] if some case that could have failed was decided."""
    @property
    def scope(self) -> list[str]:
        """What was skipped, sampled or left in doubt."""
    @property
    def witness(self) -> str | None: ...
    @property
    def claims(self) -> dict[str, Verification]:
        """The same for each claim."""
    def __bool__(self) -> bool:
        """Whether the verdict is holds."""

def verify(program: Program, claims: Sequence[str] = ..., *, level: int = ..., seed: int = ...,
           base: Base | None = ..., mutant: str | None = ..., effort: int = ...) -> Verification:
    """The exact checks of `robp verify`, with neither Z3 nor Coq. Each claim that is named must
    hold. By default they are all that read a program."""
