"""The sections about NRVs and CSTs that an act has published: their years, or their values."""

from collections.abc import Callable, Collection, Iterable, Iterator
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from pydantic import Field

from railcst.case.expected import AdoptedSet
from railcst.case.rows import YEARS, CstRow, NrvRow, Row
from railcst.common.columns import BILLION
from railcst.common.problems import Place
from railcst.common.unknown import Number
from railcst.common.words import quoted
from railcst.logic.entries import Entry
from railcst.logic.source import BadRule, Text, check_choice, one_line
from railcst.logic.table_reader import cells_of, table_lines
from railcst.logic.vocabulary import MULTIPLES, Kind, Term, read_value, simplest
from railcst.rulebook.axes import read_state_code, read_year
from railcst.rulebook.declarations import Cite

_SAME_YEAR, _OWN_TABLE = "a row of the same year", "a state's own table"
_NOT_SET = ("n.a.", "not seen")

TargetRow = NrvRow | CstRow


class PrintedSet(NamedTuple):
    """One entry of "printed values"."""

    name: str
    source: str
    reading: str
    rows: tuple[TargetRow, ...]
    last_year: int
    #: The name of the list of states for which it holds in a year. None for every state.
    only_for: Text | None
    #: Whether a case's own table replaces it whole, or only its row of the same first year.
    is_never_mixed: bool


class PrintedValues:
    """Looks the rows of all sets up. A `kind` is "NRV" or "CST"."""

    def __init__(
        self, sets: Iterable[PrintedSet], sets_for: Callable[[str, int], list[PrintedSet]]
    ) -> None:
        self._sets_for = cache(sets_for)
        self._rows: dict[tuple[str, str, str], list[TargetRow]] = {}
        self._set_of: dict[int, PrintedSet] = {}
        for each in sets:
            for row in each.rows:
                self._rows.setdefault((each.name, country_in(row), row.indicator), []).append(row)
                self._set_of[id(row)] = each
        self.states = sorted({state for _, state, _ in self._rows if state})

    def set_of(self, row: Row) -> PrintedSet | None:
        """None for a row of the case."""
        return self._set_of.get(id(row))

    def rows(
        self, kind: str, country: str, indicator: str, year: int, *, beside_own: bool = False
    ) -> list[TargetRow]:
        """Some sets give way where a state has its own table."""
        state = country if kind == "NRV" else ""
        sets = (e for e in self._sets_for(country, year) if not (beside_own and e.is_never_mixed))
        return [row for each in sets for row in self._rows.get((each.name, state, indicator), ())]

    def in_force(self, kind: str, country: str, indicator: str, year: int) -> TargetRow | None:
        begun = [e for e in self.rows(kind, country, indicator, year) if e.from_year <= year]
        return max(reversed(begun), key=lambda row: row.from_year, default=None)

    def value(self, kind: str, country: str, indicator: str, year: int) -> Number | None:
        return value_in(self.in_force(kind, country, indicator, year))


def country_in(row: TargetRow) -> str:
    return row.country if isinstance(row, NrvRow) else ""


def value_in(row: TargetRow | None) -> Number | None:
    return None if row is None else row.nrv if isinstance(row, NrvRow) else row.cst


class AdoptedSetEntry(Entry):
    """The years of a set whose tables in the Official Journal give none."""

    acts: list[Text] = Field(description="The numbers that its title cites, such as 2012/226.")
    basis: Text = Field(description="Its basis years, such as 2004-2009.")
    applies_from: Text

    def declare(self, name: Text) -> AdoptedSet:
        acts, basis = tuple(map(str, self.acts)), _years(self.basis)
        first_year = read_year(self.applies_from)
        return AdoptedSet(str(name), acts, basis, first_year, one_line(self.reading))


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

    def declare(
        self, name: Text, cite: Cite, indicators: Collection[str], removed: Collection[str]
    ) -> PrintedSet:
        """The values of an indicator that a later layer has `removed` are passed over."""
        self._check_form(name)
        scale, rate = Fraction(BILLION, MULTIPLES[self.per]), Term(str(name), Kind.RATE)
        source, first_years = cite(self.source), list(map(read_year, self.apply_from))
        basis = _years(self.basis) if self.basis else None
        rows: list[TargetRow] = []
        for state, indicator, text in self._cells():
            if text in _NOT_SET or indicator in removed:
                continue
            check_choice(indicator, indicators, "an indicator", absence=True)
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
            one_line(self.reading),
            tuple(rows),
            read_year(self.apply_until) if self.apply_until else YEARS[-1],
            self.only_for,
            self.give_way_to == _OWN_TABLE,
        )

    def _cells(self) -> Iterator[tuple[str, Text, Text]]:
        """Each is a state (none for a CST), an indicator and a value as it is written."""
        state = read_state_code(self.nrvs_of) if self.nrvs_of else ""
        yield from ((state, indicator, text) for indicator, text in self.values.items())
        rows = list(map(cells_of, table_lines(self.table))) if self.table else []
        seen = set()
        for first, *values in rows[1:]:
            if len(values) != len(indicators := rows[0][1:]):
                message = f"This row has {len(values)} values for {len(indicators)} indicators."
                raise BadRule(first, message, f'Write "{_NOT_SET[0]}" for one that is not set.')
            if (state := read_state_code(first)) in seen:
                raise BadRule(first, f"{state} has two rows.", "Keep one of the two.")
            seen.add(state)
            yield from ((state, *each) for each in zip(indicators, values, strict=True))

    def _check_form(self, name: Text) -> None:
        check_choice(self.per, MULTIPLES, "a choice here")
        check_choice(self.give_way_to, (_SAME_YEAR, _OWN_TABLE), "a choice here")
        if bool(self.values) == bool(self.table):
            message = f'{quoted(name)} needs either "values" or "table".'
            raise BadRule(name, message, "Write exactly one of the two.")
        if bool(self.nrvs_of or self.table) != bool(self.basis):
            message = f'{quoted(name)} has only one of "NRVs of" (or "table") and "basis".'
            raise BadRule(name, message, "Write both for NRVs, and neither for CSTs.")


def _years(text: Text) -> range:
    first, _, last = (text.part(each.strip()) for each in text.partition("-"))
    if not (years := range(read_year(first), read_year(last or first) + 1)):
        raise BadRule(text, f"{quoted(text)} runs backwards.", "Write it as 2004-2009.")
    return years
