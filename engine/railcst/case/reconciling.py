"""Settles each figure that is given more than once, and indexes the case for use."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from railcst.case.case import Case
from railcst.case.rows import (
    AccidentRow,
    CstRow,
    HistoryRow,
    NetworkRow,
    NrvRow,
    Row,
    StatisticsRow,
    accident_key,
    network_key,
    statistics_key,
)
from railcst.common.messages import Listing, Option, advice, message
from railcst.common.numbers import in_full
from railcst.common.problems import Problem
from railcst.common.unknown import Number
from railcst.common.words import quoted

AnyRow = TypeVar("AnyRow", bound=Row)


class Precedent(NamedTuple):
    """A rule of law by which one source prevails over another."""

    prefer: str
    over: str
    rule: str


class Override(NamedTuple):
    """One disagreement, and how it was reconciled."""

    text: str
    #: The rule of precedence, or else empty: the user's own choice.
    rule: str


class Dispute(NamedTuple):
    problem: Problem
    #: Whether the rulebook may yet settle it, as it may between two named sources.
    is_for_the_rules: bool


class Figure(NamedTuple):
    value: Number | None
    row: StatisticsRow
    override: Override | None = None


#: The figures of one country, by year, network and column.
Figures = dict[int, dict[str, dict[str, Figure]]]


class Reconciled:
    """A case with one value for each figure. `disputes` holds what could not be reconciled."""

    def __init__(self, case: Case, precedents: Sequence[Precedent] = ()) -> None:
        self.prefer, self.precedents = case.prefer, precedents
        self.disputes: list[Dispute] = []
        self._overrides: dict[int, Override] = {}
        self._losers: set[int] = set()

        self.networks: dict[str, dict[str, NetworkRow]] = defaultdict(dict)
        for network in self._one_each(case.networks, "network"):
            self.networks[network.country][network_key(network.network)] = network
        self.figures: dict[str, Figures] = defaultdict(dict)
        self._settle_statistics([row for row in case.statistics if row.is_whole_year], self.figures)
        #: The figures of part of a year. Of several, each is the one that covers the most months.
        self.so_far: dict[str, Figures] = defaultdict(dict)
        self._settle_statistics([r for r in case.statistics if not r.is_whole_year], self.so_far)
        self.accidents: dict[str, list[AccidentRow]] = defaultdict(list)
        for alike in same_accidents(case.accidents):
            self.accidents[alike[0].country].append(self._accident(alike))
        self.nrvs: dict[tuple[str, str], list[NrvRow]] = defaultdict(list)
        for nrv in self._one_each(case.nrvs, "nrv"):
            self.nrvs[nrv.country, nrv.indicator].append(nrv)
        self.csts: dict[str, list[CstRow]] = defaultdict(list)
        for cst in self._one_each(case.csts, "cst"):
            self.csts[cst.indicator].append(cst)
        history = self._one_each(case.history, "step_2")
        self.history = {(row.country, row.indicator, row.year): row for row in history}

    def override_of(self, row: Row | None) -> Override | None:
        return self._overrides.get(id(row))

    def is_overridden(self, row: Row) -> bool:
        return id(row) in self._losers

    def _settle_statistics(self, rows: Iterable[StatisticsRow], into: dict[str, Figures]) -> None:
        for (country, year, network), alike in _grouped(rows, statistics_key).items():
            figures = into[country].setdefault(year, {}).setdefault(network, {})
            if len(alike) == 1:
                figures.update({c: Figure(v, alike[0]) for c, v in alike[0].figures.items()})
                continue
            for column in dict.fromkeys(column for row in alike for column in row.figures):
                figures[column] = self._figure([r for r in alike if column in r.figures], column)

    def _figure(self, rows: list[StatisticsRow], column: str) -> Figure:
        claims = [(row, in_full(v)) for row in rows if (v := row.figures[column]) is not None]
        if not claims:
            return Figure(None, max(rows, key=lambda row: row.flags_on(column)))
        months = max(row.months for row, _ in claims)
        claims = [claim for claim in claims if claim[0].months == months]
        first = rows[0]
        what = " ".join(filter(None, (first.country, first.network, column, str(first.year))))
        row, override = self._settle(claims, what, column)
        return Figure(row.figures[column], row, override)

    def _one_each(self, rows: Iterable[AnyRow], column: str) -> list[AnyRow]:
        groups = _grouped(rows, lambda row: _claim_of(row)[0].casefold()).values()
        return [self._one_of([(row, _claim_of(row)[1]) for row in each], column) for each in groups]

    def _one_of(self, claims: list[tuple[AnyRow, str]], column: str) -> AnyRow:
        row, override = self._settle(claims, min(_claim_of(each)[0] for each, _ in claims), column)
        if override:
            self._overrides[id(row)] = override
            self._losers.update(id(each) for each, _ in claims if each is not row)
        return row

    def _accident(self, alike: list[AccidentRow]) -> AccidentRow:
        """Rows that agree are joined, since a list may repeat what a register has in full."""
        if len(alike) == 1:
            return alike[0]
        shared = set.intersection(*({*row.attributes} for row in alike))
        claims = [(row, _claim_of(row, shared)[1]) for row in alike]
        return self._one_of(claims, "accident") if _differ(claims) else _joined(alike)

    def _settle(
        self, claims: list[tuple[AnyRow, str]], what: str, column: str
    ) -> tuple[AnyRow, Override | None]:
        # Sorted, so that the order of the rows never decides which of two equal claims is cited.
        standing = claims = sorted(claims, key=lambda claim: (claim[0].source, claim[0].place.file))
        rule = ""
        for precedent in self.precedents:
            rest = [claim for claim in standing if not is_from(claim[0], precedent.over)]
            prevails = any(is_from(row, precedent.prefer) for row, _ in rest)
            if prevails and _differ(standing) and len(rest) < len(standing):
                standing, rule = rest, precedent.rule
        for name in self.prefer:
            chosen = _named(standing, name)
            if chosen and _differ(standing):
                standing, rule = chosen, ""
        row, value = standing[0]
        if _differ(standing):
            self.disputes.append(_dispute(standing, what, column))
        elif lost := [f"{other} ({_origin(r, row)})" for r, other in claims if other != value]:
            loser = next(r for r, other in claims if other != value)
            text = message(
                "{what}: {value} ({origin}) is used, not {others}",
                what=what,
                value=value,
                origin=_origin(row, loser),
                others=Listing(tuple(lost), "or"),
            )
            return row, Override(text, rule)
        return row, None


def same_accidents(rows: Iterable[AccidentRow]) -> list[list[AccidentRow]]:
    """A date tells two accidents of one name apart only if every one of that name has a date."""
    groups: list[list[AccidentRow]] = []
    for alike in _grouped(rows, accident_key).values():
        are_dated = len(alike) > 1 and all(row.date for row in alike)
        groups += _grouped(alike, lambda row: row.date).values() if are_dated else [alike]
    return groups


def _joined(alike: list[AccidentRow]) -> AccidentRow:
    first, *_ = alike = sorted(
        alike, key=lambda r: (r.only_investigated, -len(r.attributes), r.source, r.place.file)
    )
    figures = {c: value for row in alike for c, value in row.figures.items() if value is not None}
    # A search for one group's worst accident says nothing of the other groups.
    searches = [r for r in alike if r.checked_to and None not in map(r.figures.get, figures)]
    starts = [row.checked_from for row in searches]
    return first.model_copy(
        update={
            "figures": first.figures | figures,
            "attributes": {name: text for row in alike for name, text in row.attributes.items()},
            "checked_to": max((row.checked_to or 0 for row in searches), default=None),
            "checked_from": min(filter(None, starts)) if starts and all(starts) else None,
        }
    )


def _claim_of(row: Row, attributes: Iterable[str] = ()) -> tuple[str, str]:
    """What the row is about, and what it says of that, in a message's words."""
    match row:
        case NrvRow():
            basis = f"{row.basis_from}-{row.basis_to}"
            return (
                f"{row.country} NRV {row.indicator} from {row.from_year}",
                f"{in_full(row.nrv)} on {basis}",
            )
        case CstRow():
            return f"CST {row.indicator} from {row.from_year}", in_full(row.cst)
        case HistoryRow():
            return f"{row.country} step 2 of indicator {row.indicator} in {row.year}", row.step_2
        case NetworkRow():
            given = {name: text.casefold() for name, text in row.attributes.items()}
            return f"the network {network_key(row.network)} of {row.country}", _cells(given)
        case AccidentRow():
            on = f" on {network_key(row.network)}" if row.network else ""
            subject = f"the accident {quoted(row.accident, 500)} of {row.country}{on} in {row.year}"
            return subject, _cells(
                row.figures | {name: row.attributes[name] for name in attributes}
            )
    raise TypeError(row)


def _cells(cells: Mapping[str, object]) -> str:
    given = ", ".join(f"{name} {value}" for name, value in sorted(cells.items()) if value)
    return f"({given or 'none'})"


def is_from(row: Row, source_or_file: str) -> bool:
    return source_or_file.casefold() in (row.source.casefold(), row.place.file.casefold())


def publisher_of(row: Row) -> str:
    return row.publisher if isinstance(row, StatisticsRow) else ""


def _named(claims: list[tuple[AnyRow, str]], name: str) -> list[tuple[AnyRow, str]]:
    """The claims that `--prefer` names. A source's own figures come before republished ones."""
    name = name.casefold()
    own, republished = [], []
    for row, value in claims:
        source, publisher = row.source.casefold(), publisher_of(row).casefold()
        if name == row.place.file.casefold() or (name == source and publisher in ("", name)):
            own.append((row, value))
        elif name in (source, publisher):
            republished.append((row, value))
    return own or republished


Key = TypeVar("Key", bound=Hashable)


def _grouped(rows: Iterable[AnyRow], key: Callable[[AnyRow], Key]) -> dict[Key, list[AnyRow]]:
    groups: dict[Key, list[AnyRow]] = {}
    for row in rows:
        groups.setdefault(key(row), []).append(row)
    return groups


def _differ(claims: Sequence[tuple[Row, str]]) -> bool:
    return any(value != claims[0][1] for _, value in claims)


def _origin(row: Row, rival: Row) -> str:
    return row.source if row.source and row.source != rival.source else row.place.file


def _dispute(claims: Sequence[tuple[Row, str]], what: str, column: str) -> Dispute:
    first, value = claims[0]
    second, other = next(claim for claim in claims if claim[1] != value)
    text = f"Two values for {what}: {other} here, and {value} at {first.cell(column)}."
    problem = Problem(second.cell(column), text, "Correct or remove one.")
    if len({*(rivals := (_origin(first, second), _origin(second, first)))}) > 1:
        options = Listing(tuple(Option("prefer", quoted(each, 500)) for each in rivals), "or")
        fix = advice("Correct one, or choose with {options}.", options=options)
        problem = Problem(problem.where, text, fix, rivals=rivals)
    has_two_sources = len({row.source for row, _ in claims} - {""}) > 1
    # The rules may find that a row of the CSV of `assess` records nothing.
    is_a_result = any(isinstance(row, HistoryRow) and row.outcomes for row, _ in claims)
    return Dispute(problem, has_two_sources or is_a_result)
