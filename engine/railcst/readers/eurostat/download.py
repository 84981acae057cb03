"""A download as its format gives it, before anything is known of what its figures mean."""

import datetime
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from railcst.case.flags import CONFIDENTIALITY, FLAGS
from railcst.case.rows import BadValue
from railcst.common.messages import Message
from railcst.common.problems import Place
from railcst.readers.cells import read_date, read_year
from railcst.readers.grid import Cell
from railcst.readers.notation import is_number, is_unknown

#: What surrounds the name in "ESTAT:RAIL_PA_TOTAL(1.0)" or "rail_pa_total__custom_123".
_AROUND_A_NAME = re.compile(r"^estat:|\([\d.]*\)$|\$.*|__custom.*")
_DAY_FIRST = re.compile(r"(\d\d?)[/.](\d\d?)[/.](\d{4}|\d\d)\b")
_MOST_LETTERS = 4
_FREE_TO_PUBLISH = "f"


class Observation(NamedTuple):
    #: Its code or label in each of the download's dimensions.
    keys: tuple[str, ...]
    period: Cell
    #: Empty where Eurostat has no value.
    value: Cell
    flags: tuple[str, ...]
    place: Place


@dataclass
class Download:
    place: Place
    #: Without the time. One whose label is not known keeps that label.
    dimensions: tuple[str, ...]
    observations: Iterable[Observation]
    #: The data set's name, if the file gives it.
    name: str = ""
    released: str = ""
    delimiter: str = ""

    def __post_init__(self) -> None:
        self.name = _AROUND_A_NAME.sub("", self.name[:100].strip().casefold())
        self.released = _release_date(self.released[:40])


def _release_date(text: str) -> str:
    """As 2025-02-13. Eurostat writes the day first. Any other form is kept as it is."""
    if found := _DAY_FIRST.match(text):
        day, month, year = map(int, found.groups())
        with suppress(ValueError):
            return datetime.date(year if year > 99 else 2000 + year, month, day).isoformat()
    return text[:10] if re.match(r"\d{4}-\d\d-\d\d", text) else text


def year_of(period: Cell) -> int:
    """R gives a year as its first or last day, and a download with labels as "2022:2022"."""
    with suppress(BadValue):
        year, day = read_date(period, day_first=True)
        if day and (day.month, day.day) in ((1, 1), (12, 31)) and not is_number(period):
            return year
    return read_year(re.sub(r"^(\d{4}):\1$", r"\1", period) if isinstance(period, str) else period)


def value_and_flags(cell: Cell) -> tuple[Cell, tuple[str, ...]]:
    """A cell such as "12 p" or ": @C"."""
    if not isinstance(cell, str):
        return cell, ()
    value, _, flags = cell.replace(":", ": ").partition(" ")
    if any(character.isdigit() for character in flags) or is_unknown(cell):
        return cell, ()
    return value, flags_from(flags)


@lru_cache(maxsize=1024)
def flags_from(text: str) -> tuple[str, ...]:
    """What follows "@", or "|" in JSON, is from the list of confidentiality codes."""
    status, *confidentiality = re.split("[@|]", text[:200], maxsplit=1)
    words = [*_words(status, FLAGS, "flag")]
    words += _words("".join(confidentiality), CONFIDENTIALITY, "confidentiality", _FREE_TO_PUBLISH)
    return tuple(dict.fromkeys(words))


def _words(text: str, meanings: dict[str, Message], kind: str, nothing: str = "") -> list[str]:
    """The text holds letters, as in "bp", or a label, or both, as in "p:provisional"."""
    text = text.strip(": ").partition(":")[0].casefold().replace(";", ",")
    runs = re.findall(r"[^\W\d_]+", text)
    if is_unknown(text) or text.startswith("free"):
        return []
    if any(len(run) > _MOST_LETTERS for run in runs):
        return [text]
    return [meanings.get(each, f"{kind} {each}") for each in "".join(runs) if each != nothing]
