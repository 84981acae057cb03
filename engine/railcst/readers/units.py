"""Units, as in the headings "Train-km (million)" and "CST (x 10^-6)"."""

import re
import unicodedata
from fractions import Fraction

from railcst.case.rows import BadValue
from railcst.common.columns import BILLION, DISTANCES, RATES
from railcst.common.numbers import grouped, in_full
from railcst.common.unknown import Number
from railcst.common.words import as_column, quoted
from railcst.readers.grid import Cell
from railcst.readers.notation import without_markers

#: Below any country's traffic in km, and above any country's traffic in millions.
LEAST_TRAFFIC = {"train_km": 10_000, "passenger_train_km": 10_000, "passenger_km": 200_000}
#: Far below any NRV per billion, and far above any raw rate.
LEAST_RATE = Fraction(1, 10_000)

_POWERS = {
    **dict.fromkeys(("thousand", "thousands", "ths", "thsd", "tsd", "000", "000s", "1000"), 3),
    **dict.fromkeys(("million", "millions", "mio", "mln", "mn", "mill", "1000000"), 6),
    **dict.fromkeys(("billion", "billions", "bn", "bln", "mrd", "1000000000"), 9),
}
#: Words that say what is counted, and leave the size of the unit alone.
_NEUTRAL = re.compile(
    "in|of|x|per|kms?|kilomet(re|er)s|trains?|passengers?|track|pkm|trkm|tkm|fwsis?|units?|"
    "number|no|nr|n|count|persons|people|accidents|total|year|eur|euros?|gbp|hours|h"
)
#: How people write a column's own unit beside a number, by the last word of its name.
_OWN_UNITS = {"eur": "€|euros?|eur", "gbp": "£|gbp", "hours": "hours?|hrs?|h", "km": "km"}
_POWER_OF_TEN = re.compile(r"(?:10 ?\^ ?\(?|10 ?\*\*|10(?=-)|\b1? ?e(?=[-+]?\d))([-+]?\d{1,2})\)?")
_SUPERSCRIPT = re.compile("[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_BRACKETS = re.compile(r"[(\[](.*)[)\]]")
_FOOTNOTE_MARK = re.compile(r"[^\w%]*\d?[^\w%]*")
_RAISED_MARK = re.compile(r"(?<=[^\W\d]|\)) ?\^\d$")
_SIZE_WORD = re.compile(
    rf"(?<![^\W_])(?:(?:in|per|x)[ _]?)?(?:{'|'.join(_POWERS)}|{_POWER_OF_TEN.pattern})(?![^\W_])"
)


def _plain(text: str) -> str:
    text = _SUPERSCRIPT.sub(lambda found: f"^{found[0]}", text)
    text = unicodedata.normalize("NFKC", text).casefold()
    text = re.sub("[×*·](?!\\*)(?= ?1)", "x", re.sub("[−–]", "-", text))
    return re.sub(r"(?<=\d)[ ,.'](?=000)", "", re.sub(r"\bx(?=\d)", "x ", text))


def split_heading(heading: str) -> tuple[str, str]:
    """The column's name, and the words about its unit."""
    text = _RAISED_MARK.sub("", _plain(str(without_markers(heading[:200]))))
    unit = found[1] if (found := _BRACKETS.search(text)) else ""
    name = _BRACKETS.sub(" ", text)
    if size := _SIZE_WORD.search(name):
        # Words after the size belong to the name only if nothing stands before it.
        before, after = name[: size.start()], name[size.end() :]
        name, rest = (before, after) if as_column(before) else (after, "")
        unit = f"{size[0]} {rest} {unit}"
    return as_column(name), "" if _FOOTNOTE_MARK.fullmatch(unit) else unit.strip()


def without_unit(cell: Cell, column: str) -> Cell:
    if not (words := _OWN_UNITS.get(column.rpartition("_")[2])) or not isinstance(cell, str):
        return cell
    return re.sub(rf"(?i)^(?:{words}) ?(?=\d)|(?<=\d) ?(?:{words})$", "", cell)


def unit_mentioned(text: str) -> str | None:
    sizes = (found[0] for found in _SIZE_WORD.finditer(_plain(text[:500])))
    return next((size for size in sizes if size not in ("000", "1000")), None)


def factor_of(unit: str, column: str, is_count: bool = False) -> Number | None:
    """What turns the numbers into km, or into FWSI per billion; None if no size is given."""
    powers = [int(power) for power in _POWER_OF_TEN.findall(unit)]
    words = as_column(_POWER_OF_TEN.sub(" ", unit)).split("_")
    powers += [_POWERS[word] for word in words if word in _POWERS]
    strange = [w for w in words if w and not _NEUTRAL.fullmatch(w) and w not in _POWERS]
    if len(powers) > 1 or strange or "%" in unit:
        raise BadValue(f"The unit {quoted(unit)} is not understood.", _advice(column, is_count))
    if not powers:
        return None
    is_per = "per" in words or "/" in unit
    if column in RATES and (powers[0] > 0) == is_per:
        return Fraction(BILLION, 10 ** abs(powers[0]))
    if not (is_count or column in RATES or is_per) and powers[0] > 0:
        return int(10 ** powers[0])
    raise BadValue(f"The unit {quoted(unit)} does not suit this column.", _advice(column, is_count))


def _advice(column: str, is_count: bool) -> str:
    if column in RATES:
        return 'Write "(per billion)" or "(x 10^-6)", or give no unit for per billion.'
    if is_count:
        return "This column takes plain counts. Give those, and no unit."
    return f'Write "(million)" or "(thousand)", or give no unit{" for km" * (column in DISTANCES)}.'


def check_national_traffic(value: Number, column: str) -> None:
    if 0 < value < LEAST_TRAFFIC[column]:
        message = f"{grouped(value)} km is too little for a whole country: it looks like millions."
        fix = f'Head the column "{column} (million)", or write the figure in km.'
        raise BadValue(message, fix)


def check_rate(value: Number, column: str) -> None:
    if 0 < value < LEAST_RATE:
        message = f"{in_full(value)} looks like a raw rate, but {column.upper()}s are per billion."
        fix = f"Write {in_full(value * BILLION)}, the rate times 10^9."
        raise BadValue(message, fix)
