"""The cells of the annex, without the marks that surround them in print."""

import re
import unicodedata
from fractions import Fraction
from typing import NamedTuple

from railcst.case.rows import BadValue
from railcst.common.columns import BILLION, RATES
from railcst.common.unknown import Number
from railcst.common.words import quoted
from railcst.readers.cells import country_in
from railcst.readers.grid import Cell
from railcst.readers.notation import without_markers
from railcst.readers.units import factor_of, split_heading, unit_mentioned

#: What a consolidated text puts around an amended or corrected passage, such as "►M1 ... ◄".
_CONSOLIDATION = re.compile(r"[►▼] ?[A-Z]\d{0,2}\b|◄")
_RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_FOOTNOTE = re.compile(rf"\( ?(?:\*+|\*? ?[\d{_RAISED_DIGITS}]{{1,2}}) ?\)|⁽[^⁾]*⁾")
_TRAILING_MARK = re.compile(rf"(?<![⁻{_RAISED_DIGITS}])[*{_RAISED_DIGITS}]+$")
#: "NRV 1.1", "CST 2", or the like in another language.
_TARGET = re.compile(r"([^\W\d_]{2,5})[ ._-]{0,2}([0-9](?:[.,][0-9])?)(?![0-9])(.*)")
#: "10-9" or "E-09", with a Latin, Cyrillic or Greek E.
_POWER = re.compile(r"(?:10|(?:\b|(?<=[x1]))[EЕΕ]) ?\^? ?\(? ?[-–−‒‑] ?0?([1-9]\d?)", re.IGNORECASE)
_NAME_AND_CODE = re.compile(r"(.+) \(([A-Z]{2})\)")
_LARGEST_POWER, _LONGEST = 15, 200


class Target(NamedTuple):
    """The start of a cell that names an NRV or a CST."""

    abbreviation: str
    indicator: str
    rest: str


def bare(cell: Cell) -> Cell:
    if not isinstance(cell, str) or len(cell) > _LONGEST:
        return cell
    text = _CONSOLIDATION.sub("", cell).strip()
    # A figure in brackets with nothing beside it is no footnote.
    return _TRAILING_MARK.sub("", _FOOTNOTE.sub("", text).strip()).strip() or text


def target_in(cell: Cell) -> Target | None:
    found = _TARGET.fullmatch(str(bare(cell))) if isinstance(cell, str) else None
    if not found or not (found[1].isupper() or found[1].lower() in RATES):
        return None
    return Target(found[1].lower(), found[2].replace(",", "."), found[3].strip())


def state_in(cell: Cell) -> str | None:
    """The code beside a name serves where the Journal's spelling of the name is not known."""
    both = _NAME_AND_CODE.fullmatch(str(cell)[:_LONGEST])
    return country_in(both[2] if both and not country_in(both[1]) else cell)


def has_power(cell: Cell) -> bool:
    return bool(_POWER.search(unicodedata.normalize("NFKC", str(bare(cell))[:_LONGEST])))


def factor_in(text: str) -> Number | None:
    """What turns the values below this heading into FWSI per billion; None if it gives no unit."""
    plain = unicodedata.normalize("NFKC", str(without_markers(bare(text)))[:_LONGEST])
    if (found := _POWER.search(plain)) and int(found[1]) <= _LARGEST_POWER:
        return Fraction(BILLION, 10 ** int(found[1]))
    if "10" in plain and not unit_mentioned(plain.replace("10", "")):
        fix = 'Its exponent may have been lost in copying. Write it as "(x 10^-9)", as printed.'
        raise BadValue(f"The unit in {quoted(text)} is not understood.", fix)
    return factor_of(split_heading(plain)[1], "nrv")
