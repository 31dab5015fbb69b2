"""Exact recursive error reduction for regular branching programs (Chattopadhyay and Liao).

Numbers are fractions.Fraction, a matrix is a list of rows, and bad input raises ValueError.
_core.pyi, beside this file, gives each function's types and meaning.
"""

from robp._core import (
    BASE_KINDS, FAMILIES, METHODS, Base, ErrorCurve, Estimation, Profile, Program, SvMeasure,
    Verification, WeightMeasure, Wprg, __version__, acceptance_probability, accepts, approximate,
    dyadic_blocks, estimate, format_base, format_dot, format_program, infinity_norm, make_base,
    make_program, measure_sv, measure_weight, padded, profile, read_base, read_matrix, read_program,
    read_state_names, read_strings, regularized, strings_base, verify, walk_matrix, weight,
)

__all__ = [
    "BASE_KINDS", "FAMILIES", "METHODS", "Base", "ErrorCurve", "Estimation", "Profile", "Program",
    "SvMeasure", "Verification", "WeightMeasure", "Wprg", "__version__", "acceptance_probability",
    "accepts", "approximate", "dyadic_blocks", "estimate", "format_base", "format_dot",
    "format_program", "infinity_norm", "make_base", "make_program", "measure_sv", "measure_weight",
    "padded", "profile", "read_base", "read_matrix", "read_program", "read_state_names",
    "read_strings", "regularized", "strings_base", "verify", "walk_matrix", "weight",
]
