"""Numbers as people type them, and statisticians' markers beside them, such as "[p]".

"1,234" is read only where its column or its file shows how.
"""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from railcst.case.flags import FLAGS
from railcst.case.rows import BadValue
from railcst.common.numbers import in_full
from railcst.common.unknown import Number
from railcst.common.words import quoted
from railcst.readers.grid import NOT_CALCULATED, Cell

POINT, COMMA = ".", ","
LONGEST_TEXT = 500
DASHES = ("-", "–", "—")

_UNKNOWN = frozenset(("", ":", "n.a.", "n.a", "n. a.", "n/a", "na", "#n/a", "unknown", ".."))
_LONGEST = 50
_LARGEST_EXPONENT = 40

_NOT_AVAILABLE = "x"
_LETTER = "[bcefpruxz]"
_NOTE = r"(?:foot)?notes? ?\d{1,3}[a-z]?(?:(?:, ?| and | ?[-–] ?)(?:note )?\d{1,3})*"
_ONE = rf"(?:{_NOTE}|{_LETTER})"
_SEVERAL = rf"{_ONE}(?:[,;] ?{_ONE})*"
#: In round brackets most letters mark a footnote, so only these two are taken for flags.
_MARKER = re.compile(rf" ?(?:\[(?:{_SEVERAL}|\d{{1,2}})\]|\((?:{_NOTE}|[pr])\))", re.IGNORECASE)


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"\d+|[1-9]\d{{0,2}}(?P<mark>[{thousands} '’])\d{{3}}(?:(?P=mark)\d{{3}})*"
    number = rf"(?P<whole>{whole})?(?:[{decimal}](?P<part>\d+))?(?<=\d)"
    return re.compile(rf"(?P<sign>[-+]?){number}(?P<power>[eE][-+]?\d{{1,2}})?", re.ASCII)


_PATTERNS = {POINT: _pattern(POINT, COMMA), COMMA: _pattern(COMMA, POINT)}


def is_unknown(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.casefold() in _UNKNOWN


@lru_cache(maxsize=65536)
def _meanings(text: str) -> dict[str, Fraction]:
    """What the text means with each decimal mark under which it is a number."""
    if any(unicodedata.category(each) == "No" for each in text):
        return {}  # A raised or circled digit marks a footnote: "3¹" is not 31.
    text = unicodedata.normalize("NFKC", text).replace("\N{MINUS SIGN}", "-")
    meanings = {}
    for mark, pattern in _PATTERNS.items():
        found = pattern.fullmatch(text) if len(text) <= _LONGEST else None
        # Scientific notation has no thousands, so 1.234E+08 leaves no doubt.
        if found and not (found["power"] and found["mark"]):
            whole = re.sub(r"\D", "", found["whole"] or "0")
            plain = f"{found['sign']}{whole}.{found['part'] or 0}{found['power'] or ''}"
            meanings[mark] = Fraction(plain)
    return meanings


def is_number(cell: Cell) -> bool:
    if isinstance(cell, str):
        return _is_digits(cell) or (not cell[:1].isalpha() and bool(_meanings(cell)))
    return isinstance(cell, Decimal)


def _is_digits(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) <= _LONGEST


def marks_shown(cells: Iterable[Cell]) -> frozenset[str]:
    """The decimal marks that some cell can only be read with."""
    texts = {str(without_markers(c)) for c in cells if isinstance(c, str) and not c.isdigit()}
    return frozenset(mark for t in texts if len(_meanings(t)) == 1 for mark in _meanings(t))


def read_number(cell: Cell, mark: str | None = None, *, is_whole: bool = False) -> Number:
    if isinstance(cell, str) and _is_digits(cell):
        return int(cell)
    if isinstance(cell, Decimal) and abs(cell.adjusted()) <= _LARGEST_EXPONENT:
        return _simplest(Fraction(cell))
    meanings = _meanings(cell) if isinstance(cell, str) else {}
    if not meanings:
        raise _not_a_number(cell)
    if len(set(meanings.values())) == 1:
        return _simplest(next(iter(meanings.values())))
    if mark == "" and COMMA not in str(cell):
        mark = POINT
    if mark:
        return _simplest(meanings[mark])
    smaller, larger = sorted(meanings.values(), key=abs)
    if is_whole and smaller.denominator > 1:
        return _simplest(larger)
    message = f"{quoted(cell)} could be {in_full(larger)} or {in_full(smaller)}."
    fix = f"Nothing else in the file shows which. Write {in_full(larger)}, or {cell}0."
    raise BadValue(message, fix)


def _simplest(value: Fraction) -> Number:
    return value.numerator if value.denominator == 1 else value


def not_calculated() -> BadValue:
    fix = (
        "Open the workbook in a spreadsheet program, and save it as .xlsx. "
        "In LibreOffice, choose Data, Calculate, Recalculate Hard first."
    )
    return BadValue("This cell's formula has never been calculated.", fix)


def _not_a_number(cell: Cell) -> BadValue:
    if cell == NOT_CALCULATED:
        return not_calculated()
    fix = "Write the number alone, and any unit in the heading. Leave the cell empty if unknown."
    if cell in DASHES:
        fix = "A dash can mean zero or unknown. Write 0, or leave the cell empty."
    elif str(cell).startswith("#"):
        fix = "The spreadsheet could not work this cell out. Mend its formula, or empty it."
    elif not isinstance(cell, str | Decimal):
        fix = "The spreadsheet took it for a date. Format the cell as a number, and retype it."
    return BadValue(f"{quoted(cell)} is not a number.", fix)


def without_markers(cell: Cell) -> Cell:
    if not isinstance(cell, str) or len(cell) > LONGEST_TEXT or not ("]" in cell or ")" in cell):
        return cell
    return _MARKER.sub("", cell).strip()


def flags_in(cell: Cell) -> list[str]:
    """What its markers say. A note's number says nothing of the figure."""
    return [FLAGS[letter] for letter in _letters(cell) if letter != _NOT_AVAILABLE]


def bare_figure(cell: Cell) -> Cell:
    """The figure alone, or "" where a marker stands in for it."""
    bare = without_markers(cell)
    if bare == cell:
        return cell
    letters = _letters(cell)
    if bare == "" and not letters and not re.search("(?i)note", str(cell)):
        return cell  # "[3]" may be a figure in brackets, so it must not pass for a note.
    if bare != "" and _NOT_AVAILABLE in letters:
        message = f"{quoted(cell)} gives a figure, and marks it as not available."
        raise BadValue(message, "Keep one of the two.")
    return bare


def _letters(cell: Cell) -> list[str]:
    if without_markers(cell) == cell:
        return []
    markers = " ".join(_MARKER.findall(str(cell))).casefold()
    return list(dict.fromkeys(re.findall(rf"\b{_LETTER}\b", markers)))
