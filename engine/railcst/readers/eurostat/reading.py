"""Turns a download's figures into statistics, and checks its groups against their total."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from railcst.case.case import Suspect
from railcst.case.flags import VERY_SMALL
from railcst.common.columns import PERSONS, killed, seriously_injured
from railcst.common.countries import country_name
from railcst.common.messages import Grouped, message
from railcst.common.unknown import Number
from railcst.common.words import listed
from railcst.readers.eurostat.data_sets import (
    ALL_PERSONS,
    PUBLISHER,
    UNKNOWN_PERSONS,
    WITH_THREE_GROUPS,
    DataSet,
)
from railcst.readers.eurostat.download import Download
from railcst.readers.eurostat.selecting import selected
from railcst.readers.figures import Entry, add_statistics, values_of
from railcst.readers.intake import Intake
from railcst.readers.notation import COMMA
from railcst.readers.units import LEAST_TRAFFIC

_HARMS = {killed: message("killed"), seriously_injured: message("seriously injured")}
#: These are only checked against the five groups.
_CHECKS = frozenset(harm(group) for harm in _HARMS for group in (ALL_PERSONS, UNKNOWN_PERSONS))
#: The groups that Regulation 91/2003 counted among its "others".
_COUNTED_APART = ("level_crossing_users", "unauthorised_persons")


class _Figure(NamedTuple):
    entry: Entry
    value: Number | None


#: The figures of one country and year, by column. A file may repeat one.
_Year = dict[str, list[_Figure]]


def read_downloads(downloads: Sequence[Download], intake: Intake) -> bool:
    """Whether there are any."""
    for download in downloads:
        with intake.noting_errors():
            _read(download, intake)
    return bool(downloads)


def _read(download: Download, intake: Intake) -> None:
    data_set, entries = selected(download, intake)
    years: dict[tuple[str, int], _Year] = defaultdict(dict)
    # Eurostat writes decimal points, but a spreadsheet may have saved the file again.
    for entry, value in values_of(entries, ";" if download.delimiter == ";" else COMMA, intake):
        column = entry.kind.column
        if value and value < LEAST_TRAFFIC.get(column, 0):
            entry = entry._replace(flags=(*entry.flags, VERY_SMALL))
        origin = {"source": data_set.source, "publisher": PUBLISHER, "released": download.released}
        figure = _Figure(entry._replace(keys={**entry.keys, **origin}), value)
        years[entry.keys["country"], entry.keys["year"]].setdefault(column, []).append(figure)
    if countries := _drop_wider_others(years, data_set):
        whose = "" if data_set.has_wider_others else f" of {listed(map(country_name, countries))}"
        text = (
            f'Passed over: "others"{whose}. In {data_set.name} they include the level crossing '
            "users and the unauthorised persons, whom the Decision counts apart."
        )
        intake.note(download.place, text, "Take them from a source that has all five groups.")
    if not years and not intake.problems:
        intake.note(download.place, "Eurostat has no value for this selection.")
    for (country, year), columns in years.items():
        add_statistics((e for c, each in columns.items() if c not in _CHECKS for e in each), intake)
        intake.suspects += _suspects(country, year, columns)


def _known(columns: _Year, column: str) -> _Figure | None:
    return next((each for each in columns.get(column, ()) if each.value is not None), None)


def _drop_wider_others(years: dict[tuple[str, int], _Year], data_set: DataSet) -> list[str]:
    """A state that gives neither of two groups counts them among "others". Returns such states."""
    apart = {harm(group) for harm in _HARMS for group in _COUNTED_APART}
    # A download of "others" alone shows nothing either way.
    shows_it = data_set.has_wider_others or any(apart & each.keys() for each in years.values())
    countries = set()
    for (country, _), columns in years.items():
        for harm in _HARMS if shows_it or country in WITH_THREE_GROUPS else ():
            if not any(_known(columns, harm(each)) for each in _COUNTED_APART):
                countries |= {country} if columns.pop(harm("others"), None) else set()
    return sorted(countries)


def _suspects(country: str, year: int, columns: _Year) -> Iterator[Suspect]:
    for harm, harmed in _HARMS.items():
        parts = tuple(harm(group) for group in PERSONS)
        unknown, total = (_known(columns, harm(each)) for each in (UNKNOWN_PERSONS, ALL_PERSONS))
        if unknown and unknown.value:
            text = message(
                "{number} {harmed} of unknown category count in no category",
                number=Grouped(unknown.value),
                harmed=harmed,
            )
            yield Suspect(country, year, parts, text, unknown.entry.place)
        figures = [_known(columns, part) for part in parts]
        summed = sum(each.value or 0 for each in (*figures, unknown) if each)
        if total and all(figures) and total.value != summed:
            text = message(
                "the total {harmed} is {total}, but its parts sum to {summed}",
                harmed=harmed,
                total=Grouped(total.value or 0),
                summed=Grouped(summed),
            )
            yield Suspect(country, year, parts, text, total.entry.place)
