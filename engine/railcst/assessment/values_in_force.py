"""The NRVs and CSTs that the law prints, and how a case's own rows stand to them."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from railcst.case.rows import CstRow, NrvRow
from railcst.common.messages import Rounded, message
from railcst.common.unknown import Number
from railcst.results.assessment import OtherTarget
from railcst.results.trace import Remark
from railcst.rulebook import names
from railcst.rulebook.rulebook import Rulebook

TargetRow = NrvRow | CstRow
_ALL_DIGITS = 30


class ValuesInForce:
    def __init__(self, rulebook: Rulebook) -> None:
        self._rulebook = rulebook
        self._sets_for = cache(rulebook.printed_for)
        self._rows: dict[tuple[str, str, str], list[TargetRow]] = {}
        for each in rulebook.printed:
            for row in each.rows:
                state = row.country if isinstance(row, NrvRow) else ""
                self._rows.setdefault((each.name, state, row.indicator), []).append(row)
        self._ids = {id(row) for each in rulebook.printed for row in each.rows}

    def prints(self, row: TargetRow) -> bool:
        return id(row) in self._ids

    def rows(
        self, kind: str, country: str, indicator: str, year: int, *, beside_own: bool = False
    ) -> list[TargetRow]:
        """Those of a `kind`, "NRV" or "CST". Some sets give way where a state has its own table."""
        state = country if kind == "NRV" else ""
        sets = (e for e in self._sets_for(country, year) if not (beside_own and e.is_never_mixed))
        return [row for each in sets for row in self._rows.get((each.name, state, indicator), ())]

    def in_force(self, kind: str, country: str, indicator: str, year: int) -> TargetRow | None:
        begun = (e for e in self.rows(kind, country, indicator, year) if e.from_year <= year)
        return max(reversed(list(begun)), key=lambda row: row.from_year, default=None)

    def value(self, kind: str, country: str, indicator: str, year: int) -> Number | None:
        return _value(self.in_force(kind, country, indicator, year))

    def others(
        self, key: tuple[str, str, int], nrv: TargetRow | None, cst: TargetRow | None
    ) -> Iterator[OtherTarget]:
        """Those of the rows applied to a state, indicator and year that are not the law's."""
        country, indicator, year = key
        has_values = any(self.value("NRV", country, e, year) for e in self._rulebook.indicators)
        for kind, row in (("NRV", nrv), ("CST", cst)):
            used, in_force = _value(row), self.value(kind, *key) if has_values else None
            if row is None:
                own_nrv = _value(nrv)
                differs = bool(kind == "CST" and in_force and own_nrv and own_nrv > in_force)
            else:
                differs = has_values and used != in_force
            is_calculated = bool(row and used != in_force and _is_calculated(row))
            if differs or is_calculated:
                yield OtherTarget(country, indicator, kind, used, in_force, is_calculated, (year,))

    def oddities(self, row: NrvRow, year: int) -> Iterator[Remark]:
        """A group's NRV above that of a whole of which it is a part, where the law prints both."""
        pairs = self._rulebook.expected.wholes.items() if self.prints(row) else ()
        for pair in (each for each in pairs if row.indicator in each):
            part, whole = (self.value("NRV", row.country, each, year) for each in pair)
            if part and whole and part > whole:
                text = message(
                    "As printed, NRV {indicator} ({nrv}) exceeds NRV {whole} ({whole_nrv}), "
                    "which includes those persons. Neither is corrected.",
                    indicator=pair[0],
                    nrv=Rounded(part, _ALL_DIGITS),
                    whole=pair[1],
                    whole_nrv=Rounded(whole, _ALL_DIGITS),
                )
                yield Remark("oddity of the printed values", row.source, text)

    def not_used(self, country: str, indicator: str, years: Iterable[int]) -> Iterator[Remark]:
        """`years` are the assessments for which the state's own table has no NRV."""
        for row in filter(None, (self.in_force("NRV", country, indicator, e) for e in years)):
            text = message(
                "An NRV that the law prints is not used: the case has its own NRVs for this state, "
                "and two sets are never mixed."
            )
            yield Remark("printed NRV not used", row.source, text)


def with_own(printed: Sequence[TargetRow], own: Sequence[TargetRow]) -> list[TargetRow]:
    """By first year. A case's row takes the place of a printed one of the same year."""
    by_year = {row.from_year: row for row in (*printed, *own)}
    return [by_year[year] for year in sorted(by_year)]


def _value(row: TargetRow | None) -> Number | None:
    return None if row is None else row.nrv if isinstance(row, NrvRow) else row.cst


def _is_calculated(row: TargetRow) -> bool:
    """As the output of "nrv" and "cst" says in its status, or else in its source."""
    said = f"{row.status} {row.source}".casefold()
    return names.CALCULATED in said or row.status == names.PROVISIONAL
