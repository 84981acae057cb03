"""Works out which data set a download is, and selects the observations that are read."""

import re
from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter

from railcst.common.columns import DISTANCES
from railcst.common.problems import InputError, Place, Problem
from railcst.common.words import listed, quoted
from railcst.readers.cells import read_country
from railcst.readers.eurostat.data_sets import (
    BY_NAME,
    GROUPS,
    NAMELESS,
    DataSet,
    name_in_file_name,
)
from railcst.readers.eurostat.download import Download, year_of
from railcst.readers.eurostat.labels import ENGLISH, KNOWN_HEADINGS, code_of, code_or_label
from railcst.readers.figures import Entry, FigureKind, within_the_limit
from railcst.readers.intake import Intake
from railcst.readers.notation import is_unknown
from railcst.readers.totals import is_group_of_countries

_COMMON = ("freq", "unit", "geo")
_MOST_NAMED = 8
#: An old code, and one that is only checked, which nobody need select.
_UNSHOWN = ("INJ", "UNK")
_NAME_THE_FILE = (
    "If it is, put that name in the file's name, or download it as SDMX-CSV, which gives the name."
)


def selected(download: Download, intake: Intake) -> tuple[DataSet, list[Entry]]:
    """Raises InputError for another data set, or one saved without what is read."""
    name = download.name or name_in_file_name(download.place.file)
    if name and name not in BY_NAME:
        raise _not_read(download.place, f"This Eurostat data set, {name}, is not read.")
    dimensions = _dimensions_of(download, BY_NAME.get(name))
    own = sorted(each for each in dimensions if each not in _COMMON)
    candidates = [
        each
        for each in ([BY_NAME[name]] if name else NAMELESS)
        if sorted(each.dimensions) == own and {"unit", "geo"} <= {*dimensions}
    ]
    if not candidates:
        raise _other_dimensions(download.place, name, dimensions)
    # For each dimension, how the file writes each code that it has.
    present: dict[str, dict[str, str]] = {each: {} for each in dimensions}
    data_set, place = candidates[0], download.place
    wanted = within_the_limit(_wanted(download, dimensions, data_set, present), place)
    if not name:
        data_set = _by_its_codes(place, candidates, present)
        message = f"This file does not name its data set. Its codes are those of {data_set.name}."
        fix = "If it is another, remove it. To confirm it, put that name in the file's name."
        intake.note(place, message, fix)
    if not wanted:
        raise InputError([_what_to_select(place, data_set, present)])
    unread = [text for code, text in present.get("pers_cat", {}).items() if code not in GROUPS]
    victims = {key[1] for key in data_set.columns if "victim" in present}
    unread += [text for code, text in present.get("victim", {}).items() if code not in victims]
    if unread:
        message = f"Passed over: the figures for {_first_few(unread)}."
        intake.note(place, message, "If they count, download codes, not labels.")
    entries = []
    for entry in (each for each in wanted if each.flags or not is_unknown(each.cell)):
        with intake.noting_errors(entry.place):
            keys = {"country": read_country(entry.keys["geo"]), "year": year_of(entry.keys["time"])}
            entries.append(entry._replace(keys=keys))
        if intake.has_too_many_errors:
            break
    return data_set, entries


def _dimensions_of(download: Download, data_set: DataSet | None) -> tuple[str, ...]:
    """In a named data set, labels that are not known are told by their order."""
    unknown = [each for each in download.dimensions if each not in KNOWN_HEADINGS]
    lacking = [e for e in data_set.dimensions if e not in download.dimensions] if data_set else []
    meant = dict(zip(unknown, lacking, strict=True)) if len(unknown) == len(lacking) else {}
    return tuple(meant.get(each, each) for each in download.dimensions)


def _wanted(
    download: Download,
    dimensions: tuple[str, ...],
    data_set: DataSet,
    present: dict[str, dict[str, str]],
) -> Iterator[Entry]:
    for keys, observations in groupby(download.observations, attrgetter("keys")):
        texts = dict(zip(dimensions, keys, strict=True))
        codes = {dimension: code_of(dimension, text) for dimension, text in texts.items()}
        for dimension, code in codes.items():
            present[dimension].setdefault(code, texts[dimension])
        column = data_set.columns.get(tuple(codes[each] for each in data_set.dimensions))
        factor = data_set.units.get(codes["unit"]) if codes.get("freq", "A") == "A" else None
        if column and factor and not is_group_of_countries(geo := code_or_label(texts["geo"])):
            kind = FigureKind(column, column not in DISTANCES, factor, may_be_small=True)
            for _, period, cell, flags, place in observations:
                yield Entry(kind, cell, place, {"geo": geo, "time": period}, flags)


def _by_its_codes(
    place: Place, candidates: list[DataSet], present: dict[str, dict[str, str]]
) -> DataSet:
    codes = [code for dimension, each in present.items() if dimension != "geo" for code in each]
    for candidate in candidates:
        if any(re.fullmatch(candidate.sign, code) for code in codes):
            return candidate
    message = (
        "This Eurostat file does not name its data set, and its codes do not show "
        f"that it is {candidates[-1].name}."
    )
    raise InputError.of(place, message, _NAME_THE_FILE)


def _not_read(place: Place, message: str) -> InputError:
    return InputError.of(place, message, f"Download one of: {', '.join(BY_NAME)}.")


def _other_dimensions(place: Place, name: str, dimensions: tuple[str, ...]) -> InputError:
    by = listed(sorted(dimensions)[: 2 * _MOST_NAMED])
    if not name:
        return _not_read(place, f"This Eurostat data set, by {by}, is not read.")
    usual = listed(sorted((*_COMMON, *BY_NAME[name].dimensions)))
    message = f"This is by {by}, but railcst knows {name} by {usual}."
    fix = "Download it again, with every column. If Eurostat has changed it, upgrade railcst."
    return InputError.of(place, message, fix)


def _what_to_select(place: Place, data_set: DataSet, present: dict[str, dict[str, str]]) -> Problem:
    needed = {"freq": ["A"], "unit": list(data_set.units)[:1]} | {
        dimension: list(dict.fromkeys(key[at] for key in data_set.columns))
        for at, dimension in enumerate(data_set.dimensions)
    }
    has_unit = not present["unit"].keys().isdisjoint(data_set.units)
    lacking = [
        dimension
        for dimension, codes in needed.items()
        if present.get(dimension) and present[dimension].keys().isdisjoint(codes)
        if not (dimension == "unit" and has_unit)
    ]
    has = "".join(f" {_shown(d)} is only {_first_few(list(present[d].values()))}." for d in lacking)
    shown = {each: [_shown(c) for c in needed[each] if c not in _UNSHOWN] for each in needed}
    choices = (f"under {_shown(each)} select {listed(shown[each])}" for each in lacking or needed)
    countries = "" if lacking else ", and the countries"
    message = f"This download of {data_set.name} holds none of the figures that are read.{has}"
    fix = f"In Eurostat's Data Browser, {'; '.join(choices)}{countries}. Then download it again."
    return Problem(place, message, fix)


def _shown(code: str) -> str:
    return f'"{ENGLISH[code]}" [{code}]' if code in ENGLISH else f"[{code}]"


def _first_few(texts: list[str]) -> str:
    more = ["others"] if texts[_MOST_NAMED:] else []
    return listed([*(quoted(text, 60) for text in texts[:_MOST_NAMED]), *more])
