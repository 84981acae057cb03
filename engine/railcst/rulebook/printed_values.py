"""The sections about NRVs and CSTs that an act has published: their years, or their values."""

from collections.abc import Collection, Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from pydantic import Field

from railcst.case.expected import AdoptedSet
from railcst.case.rows import YEARS, CstRow, NrvRow
from railcst.common.columns import BILLION
from railcst.common.problems import Place
from railcst.common.words import quoted, suggest
from railcst.logic.entries import Entry
from railcst.logic.source import BadRule, Text
from railcst.logic.table_reader import cells_of, table_lines
from railcst.logic.vocabulary import MULTIPLES, Kind, Term, read_value, simplest
from railcst.rulebook.axes import read_state_code, read_year

_SAME_YEAR, _OWN_TABLE = "a row of the same year", "a state's own table"
_NOT_SET = ("n.a.", "not seen")


class AdoptedSetEntry(Entry):
    """The years of a set whose tables in the Official Journal give none."""

    acts: list[Text] = Field(description="The numbers that its title cites, such as 2012/226.")
    basis: Text = Field(description="Its basis years, such as 2004-2009.")
    applies_from: Text


class PrintedValuesEntry(Entry):
    """NRVs or CSTs that the law itself prints, so that a case needs no table of them."""

    nrvs_of: Text | None = Field(None, alias="NRVs of", description='The state of the "values".')
    basis: Text | None = Field(None, description="The NRVs' basis years, such as 2004-2009.")
    apply_from: list[Text] = Field(description="Each year from which they are taken to apply.")
    apply_until: Text | None = Field(None, description="The last assessment that uses them.")
    only_for: Text | None = Field(None, description="A list of states, such as Member States.")
    give_way_to: Text | None = Field(None, description=f'"{_SAME_YEAR}" or "{_OWN_TABLE}".')
    per: Text = Field(description='"million" or "billion" units.')
    values: dict[Text, Text] = Field({}, description="By indicator: CSTs, or one state's NRVs.")
    table: Text | None = Field(None, description="NRVs, by state and by indicator.")


class PrintedSet(NamedTuple):
    """One entry of "printed values"."""

    name: str
    source: str
    reading: str
    rows: tuple[NrvRow | CstRow, ...]
    last_year: int
    #: The name of the list of states for which it holds in a year. None for every state.
    only_for: Text | None
    #: Whether a case's own table replaces it whole, or only its row of the same first year.
    is_never_mixed: bool


def declare_adopted_set(name: Text, entry: AdoptedSetEntry) -> AdoptedSet:
    acts, reading = tuple(map(str, entry.acts)), " ".join((entry.reading or "").split())
    return AdoptedSet(str(name), acts, _years(entry.basis), read_year(entry.applies_from), reading)


def declare_printed_set(
    name: Text,
    entry: PrintedValuesEntry,
    source: str,
    indicators: Collection[str],
    removed: Collection[str],
) -> PrintedSet:
    """The values of an indicator that a later layer has `removed` are passed over."""
    _check_form(name, entry)
    scale, rate = Fraction(BILLION, MULTIPLES[entry.per]), Term(str(name), Kind.RATE)
    first_years = list(map(read_year, entry.apply_from))
    basis = _years(entry.basis) if entry.basis else None
    rows: list[NrvRow | CstRow] = []
    for state, indicator, text in _cells(entry):
        if text in _NOT_SET or indicator in removed:
            continue
        if indicator not in indicators:
            message = f"{quoted(indicator)} is not an indicator."
            raise BadRule(indicator, message, suggest(indicator, indicators), absence=True)
        value = simplest(read_value(text, rate) * scale)
        place = Place(text.file.name, row=text.line + 1)
        row: dict[str, Any] = {"place": place, "source": source, "indicator": str(indicator)}
        if basis:
            row |= {"country": state, "basis_from": basis[0], "basis_to": basis[-1]}
            rows += (NrvRow(**row, nrv=value, from_year=year) for year in first_years)
        else:
            rows += (CstRow(**row, cst=value, from_year=year) for year in first_years)
    return PrintedSet(
        str(name),
        source,
        " ".join((entry.reading or "").split()),
        tuple(rows),
        read_year(entry.apply_until) if entry.apply_until else YEARS[-1],
        entry.only_for,
        entry.give_way_to == _OWN_TABLE,
    )


def _cells(entry: PrintedValuesEntry) -> Iterator[tuple[str, Text, Text]]:
    """Each is a state (none for a CST), an indicator and a value as it is written."""
    state = read_state_code(entry.nrvs_of) if entry.nrvs_of else ""
    yield from ((state, indicator, text) for indicator, text in entry.values.items())
    rows = list(map(cells_of, table_lines(entry.table))) if entry.table else []
    seen = set()
    for first, *values in rows[1:]:
        if len(values) != len(indicators := rows[0][1:]):
            message = f"This row has {len(values)} values for {len(indicators)} indicators."
            raise BadRule(first, message, f'Write "{_NOT_SET[0]}" for one that is not set.')
        if (state := read_state_code(first)) in seen:
            raise BadRule(first, f"{state} has two rows.", "Keep one of the two.")
        seen.add(state)
        yield from ((state, *each) for each in zip(indicators, values, strict=True))


def _check_form(name: Text, entry: PrintedValuesEntry) -> None:
    for text, choices in ((entry.per, MULTIPLES), (entry.give_way_to, (_SAME_YEAR, _OWN_TABLE))):
        if text and text not in choices:
            raise BadRule(text, f"{quoted(text)} is not a choice here.", suggest(text, choices))
    if bool(entry.values) == bool(entry.table):
        message = f'{quoted(name)} needs either "values" or "table".'
        raise BadRule(name, message, "Write exactly one of the two.")
    if bool(entry.nrvs_of or entry.table) != bool(entry.basis):
        message = f'{quoted(name)} has only one of "NRVs of" (or "table") and "basis".'
        raise BadRule(name, message, "Write both for NRVs, and neither for CSTs.")


def _years(text: Text) -> range:
    first, _, last = (text.part(each.strip()) for each in text.partition("-"))
    if not (years := range(read_year(first), read_year(last or first) + 1)):
        raise BadRule(text, f"{quoted(text)} runs backwards.", "Write it as 2004-2009.")
    return years
