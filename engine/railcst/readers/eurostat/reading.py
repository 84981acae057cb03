"""Turns the observations of a download into rows of the statistics."""

import datetime
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from railcst.case.case import Suspect
from railcst.case.flags import VERY_SMALL
from railcst.case.rows import BadValue
from railcst.common import messages
from railcst.common.columns import PERSONS, killed, seriously_injured
from railcst.common.problems import Place, Problem
from railcst.common.unknown import Number
from railcst.readers.cells import read_country, read_year
from railcst.readers.eurostat.data_sets import ALL_PERSONS, GROUPS, PUBLISHER, UNKNOWN_PERSONS
from railcst.readers.eurostat.download import Download
from railcst.readers.eurostat.selection import Wanted, select
from railcst.readers.grid import Cell
from railcst.readers.intake import Intake
from railcst.readers.notation import POINT, decimal_mark, is_unknown, marks_shown, read_number
from railcst.readers.units import LEAST_TRAFFIC

_HARMS = (killed, seriously_injured)
_CHECKS = frozenset(harm(group) for harm in _HARMS for group in (ALL_PERSONS, UNKNOWN_PERSONS))
#: R gives a year as its first day, and a download with both codes and labels as "2022:2022".
_YEAR_AND_MORE = re.compile(r"(\d{4})(?:-01-01(?:[ T].*)?|:\1)")


class _Figure(NamedTuple):
    value: Number | None
    flags: tuple[str, ...]
    place: Place


#: The figures of one country and year, by column. A file may repeat one.
_Year = dict[str, list[_Figure]]


def read_download(download: Download, intake: Intake) -> None:
    selection = select(download)
    data_set = selection.data_set
    intake.notes += selection.notes
    origin = {"source": data_set.source, "publisher": PUBLISHER, "released": download.released}
    years = _figures(selection.wanted, download.delimiter, intake)
    if data_set.has_wider_others and sum(map(_drop_wider_others, years.values())):
        message = (
            'Passed over: "others". In rail_ac_catvict they include the level crossing users '
            "and the unauthorised persons, whom the Decision counts apart."
        )
        intake.notes.append(Problem(download.place, message, "Take them from tran_sf_railvi."))
    if not years and not intake.problems:
        intake.notes.append(Problem(download.place, "Eurostat has no value for this selection."))
    for (country, year), columns in years.items():
        keys = origin | {"country": country, "year": year}
        for column in [each for each in columns if each not in _CHECKS]:
            for value, flags, place in columns[column]:
                intake.add_figure(column, value, place, keys, flags)
        intake.suspects += _suspects(country, year, columns)
        if intake.is_hopeless:
            return


def _figures(wanted: list[Wanted], delimiter: str, intake: Intake) -> dict[tuple[str, int], _Year]:
    # Eurostat writes decimal points, but a spreadsheet may have saved the file again.
    shown = marks_shown(each.observation.value for each in wanted)
    mark = decimal_mark(shown, shown, "") if shown or delimiter == ";" else POINT
    years: dict[tuple[str, int], _Year] = defaultdict(dict)
    for each in wanted:
        _, period, cell, flags, place = each.observation
        if is_unknown(cell) and not flags:
            continue
        try:
            is_count = each.column in intake.layouts.counts
            value = None
            if not is_unknown(cell):
                value = read_number(cell, mark, is_whole=is_count) * each.factor
            if value and 0 < value < LEAST_TRAFFIC.get(each.column, 0):
                flags += (VERY_SMALL,)
            columns = years[read_country(each.geo), _year_of(period)]
            columns.setdefault(each.column, []).append(_Figure(value, flags, place))
        except BadValue as refusal:
            intake.refuse(place, refusal)
        if intake.is_hopeless:
            break
    return years


def _year_of(period: Cell) -> int:
    if isinstance(period, str | datetime.date) and (found := _YEAR_AND_MORE.fullmatch(str(period))):
        return read_year(found[1])
    return read_year(period)


def _known(columns: _Year, column: str) -> _Figure | None:
    return next((each for each in columns.get(column, ()) if each.value is not None), None)


def _drop_wider_others(columns: _Year) -> bool:
    """They are the Decision's "others" only where the two groups that it adds are given too."""
    wider = [
        harm(GROUPS["OTH"])
        for harm in _HARMS
        if not all(_known(columns, harm(GROUPS[code])) for code in ("LV_USR", "UA_PER"))
    ]
    dropped = [columns.pop(column) for column in wider if column in columns]
    return bool(dropped)


def _suspects(country: str, year: int, columns: _Year) -> Iterator[Suspect]:
    words = (messages.message("killed"), messages.message("seriously injured"))
    for harm, harmed in zip(_HARMS, words, strict=True):
        parts = tuple(harm(group) for group in PERSONS)
        unknown, total = (_known(columns, harm(each)) for each in (UNKNOWN_PERSONS, ALL_PERSONS))
        if unknown and unknown.value:
            text = messages.message(
                "{number} {harmed} of unknown category count in no category",
                number=messages.Grouped(unknown.value),
                harmed=harmed,
            )
            yield Suspect(country, year, parts, text, unknown.place)
        figures = [_known(columns, part) for part in parts]
        summed = sum(each.value or 0 for each in (*figures, unknown) if each)
        if total and all(figures) and total.value != summed:
            text = messages.message(
                "the total {harmed} is {total}, but its parts sum to {summed}",
                harmed=harmed,
                total=messages.Grouped(total.value or 0),
                summed=messages.Grouped(summed),
            )
            yield Suspect(country, year, parts, text, total.place)
