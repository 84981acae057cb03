"""Settles each figure that is given more than once, and indexes the case for use."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

from railcst.case import row_keys
from railcst.case.case import Case
from railcst.case.rows import (
    AccidentRow,
    CstRow,
    HistoryRow,
    NetworkRow,
    NrvRow,
    Row,
    StatisticsRow,
)
from railcst.common import messages
from railcst.common.numbers import in_full
from railcst.common.problems import Place, Problem
from railcst.common.unknown import Number
from railcst.common.words import listed, quoted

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
        #: The flag is true where the sources differ, so that the law might prefer one.
        self.disputes: list[tuple[Problem, bool]] = []
        self._overrides: dict[int, Override] = {}
        self._losers: set[int] = set()

        self.networks: dict[str, dict[str, NetworkRow]] = defaultdict(dict)
        for network in self._one_each(
            case.networks, row_keys.network_subject, row_keys.network_claim, "network"
        ):
            self.networks[network.country][row_keys.network_key(network.network)] = network
        self.figures: dict[str, Figures] = defaultdict(dict)
        self._settle_statistics([row for row in case.statistics if row.is_whole_year], self.figures)
        #: The figures of part of a year. Of several, each is the one that covers the most months.
        self.so_far: dict[str, Figures] = defaultdict(dict)
        self._settle_statistics([r for r in case.statistics if not r.is_whole_year], self.so_far)
        self.accidents: dict[str, list[AccidentRow]] = defaultdict(list)
        undated = {
            row_keys.accident_in_year(row).casefold() for row in case.accidents if not row.date
        }
        key = partial(row_keys.accident_subject, undated=undated)
        for accident in self._one_each(case.accidents, key, row_keys.accident_claim, "accident"):
            self.accidents[accident.country].append(accident)
        self.nrvs: dict[tuple[str, str], list[NrvRow]] = defaultdict(list)
        for nrv in self._one_each(case.nrvs, row_keys.nrv_subject, row_keys.nrv_claim, "nrv"):
            self.nrvs[nrv.country, nrv.indicator].append(nrv)
        self.csts: dict[str, list[CstRow]] = defaultdict(list)
        for cst in self._one_each(
            case.csts, row_keys.cst_subject, lambda row: in_full(row.cst), "cst"
        ):
            self.csts[cst.indicator].append(cst)
        history = self._one_each(
            case.history, row_keys.history_subject, lambda row: row.step_2, "step_2"
        )
        self.history = {(row.country, row.indicator, row.year): row for row in history}

    def override_of(self, row: Row | None) -> Override | None:
        return self._overrides.get(id(row))

    def is_overridden(self, row: Row) -> bool:
        return id(row) in self._losers

    def _settle_statistics(self, rows: Iterable[StatisticsRow], into: dict[str, Figures]) -> None:
        for (country, year, network), alike in _grouped(rows, row_keys.statistics_key).items():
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

    def _one_each(
        self,
        rows: Iterable[AnyRow],
        key: Callable[[AnyRow], str],
        value: Callable[[AnyRow], str],
        column: str,
    ) -> list[AnyRow]:
        kept = []
        for alike in _grouped(rows, lambda row: key(row).casefold()).values():
            row, override = alike[0], None
            if len(alike) > 1:
                what = min(map(key, alike))
                row, override = self._settle([(each, value(each)) for each in alike], what, column)
            if override:
                self._overrides[id(row)] = override
                self._losers.update(id(each) for each in alike if each is not row)
            kept.append(row)
        return kept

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
            text = messages.message(
                "{what}: {value} ({origin}) is used, not {others}",
                what=what,
                value=value,
                origin=_origin(row, loser),
                others=messages.Listing(tuple(lost), "or"),
            )
            return row, Override(text, rule)
        return row, None


def is_from(row: Row, source_or_file: str) -> bool:
    return source_or_file.casefold() in (row.source.casefold(), row.place.file.casefold())


def publisher_of(row: Row) -> str:
    return row.publisher if isinstance(row, StatisticsRow) else ""


def _named(claims: list[tuple[AnyRow, str]], name: str) -> list[tuple[AnyRow, str]]:
    """Those that `--prefer` names. Republished figures count only if the others are not there."""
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


def _dispute(claims: Sequence[tuple[Row, str]], what: str, column: str) -> tuple[Problem, bool]:
    first, value = claims[0]
    second, other = next(claim for claim in claims if claim[1] != value)
    here: Place = second.cell(column)
    message = f"Two values for {what}: {other} here, and {value} at {first.cell(column)}."
    origins = dict.fromkeys((_origin(first, second), _origin(second, first)))
    options = listed((f"--prefer {quoted(each, 500)}" for each in origins), "or")
    fix = (
        f"Correct one, or choose with {options}." if len(origins) > 1 else "Correct or remove one."
    )
    has_two_sources = len({row.source for row, _ in claims} - {""}) > 1
    # The rules may find that a row of the CSV of `assess` records nothing.
    has_two_sources |= any(isinstance(row, HistoryRow) and row.outcomes for row, _ in claims)
    return Problem(
        here, message, fix, rivals=(*origins,) if len(origins) > 1 else ()
    ), has_two_sources
