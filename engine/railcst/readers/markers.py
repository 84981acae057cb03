"""Statisticians' shorthand: "[note 2]", "[p]" for provisional, and "[x]" for unknown."""

import re

from railcst.case.flags import FLAGS
from railcst.case.rows import BadValue
from railcst.common.words import quoted
from railcst.readers.grid import Cell

_NOT_AVAILABLE = "x"
_LETTER = "[bcefpruxz]"
_NOTE = r"(?:foot)?notes? ?\d{1,3}[a-z]?(?:(?:, ?| and | ?[-–] ?)(?:note )?\d{1,3})*"
_ONE = rf"(?:{_NOTE}|{_LETTER})"
_SEVERAL = rf"{_ONE}(?:[,;] ?{_ONE})*"
#: In round brackets most letters mark a footnote, so only these two are taken for flags.
_MARKER = re.compile(rf" ?(?:\[(?:{_SEVERAL}|\d{{1,2}})\]|\((?:{_NOTE}|[pr])\))", re.IGNORECASE)
_LONGEST = 500


def without_markers(cell: Cell) -> Cell:
    if not isinstance(cell, str) or len(cell) > _LONGEST or not ("]" in cell or ")" in cell):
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
