"""The number readers of `physics.expressions`, under their older name."""

from ..physics.expressions import (
    MAX_LENGTH,
    MINUS_SIGNS,
    Formula,
    parse_complex,
    parse_degrees,
    parse_formula,
    parse_real,
    parse_whole,
)

__all__ = [
    "MAX_LENGTH",
    "MINUS_SIGNS",
    "Formula",
    "parse_complex",
    "parse_degrees",
    "parse_formula",
    "parse_real",
    "parse_whole",
]
