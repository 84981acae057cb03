"""Shows exact numbers as text, rounded for reading or in full."""

from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from railcst.common.unknown import Number, Unknown

_USUAL_DIGITS = 4
_MOST_DIGITS = 60


@lru_cache(maxsize=_MOST_DIGITS)
def _context(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_UP)


def significant(value: Number, digits: int) -> str:
    """Plain decimal text with at most `digits` significant digits."""
    context = _context(digits)
    rounded = context.divide(Decimal(value.numerator), Decimal(value.denominator))
    return f"{rounded.normalize(context):f}"


def in_full(value: Number) -> str:
    """A figure as it was given: every one that a file can hold is a finite decimal."""
    return significant(value, _MOST_DIGITS)


def show(value: Number | Unknown | None, digits: int = _USUAL_DIGITS) -> str:
    """Rounded for reading, but never in the whole part."""
    if value is None or isinstance(value, Unknown):
        return "unknown"
    return significant(value, max(digits, len(str(abs(int(value))))))


def grouped(value: Number | Unknown | None) -> str:
    """As `show`, with commas between the thousands."""
    whole, point, decimals = show(value).partition(".")
    return f"{int(whole):,}{point}{decimals}" if whole.isdigit() else show(value)


def digits_to_tell_apart(*values: Number, fewest: int = _USUAL_DIGITS) -> int:
    """The fewest digits at which no two unequal values look equal."""
    distinct = set(values)
    for digits in range(fewest, _MOST_DIGITS):
        if len({show(value, digits) for value in distinct}) == len(distinct):
            return digits
    return _MOST_DIGITS


def percent(share: Number, digits: int = _MOST_DIGITS) -> str:
    return f"{show(share * 100, digits)}%"
