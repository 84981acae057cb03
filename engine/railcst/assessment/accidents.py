"""The worst single accident of a period (Annex 3.2.3)."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from railcst.case.rows import AccidentRow
from railcst.common.columns import PERSONS, killed, seriously_injured
from railcst.common.unknown import Number
from railcst.kernels.risk import fwsi
from railcst.rulebook.definitions import Category
from railcst.rulebook.parameters import WEIGHT_OF_INJURY, InForce


class Accident(NamedTuple):
    name: str
    year: int
    #: What it is ranked by, and what leaving it out takes from its year. Usually the two agree.
    severity: Number
    fwsi: Number
    #: Whether one of another year was as severe.
    is_tied: bool = False
    row: AccidentRow | None = None


def worst_accident(
    rows: Iterable[AccidentRow], years: Collection[int], category: Category, law: InForce
) -> Accident | None:
    """A row speaks for a category only if every cell that its severity needs is filled."""
    ranked_by = PERSONS if law.severity_is_of_all_persons else category.persons
    listed = []
    for row in rows:
        if row.year in years:
            severity, own = _fwsi(row, ranked_by, law), _fwsi(row, category.persons, law)
            if severity is not None and own is not None:
                listed.append(Accident(row.accident, row.year, severity, own, row=row))
    if not listed:
        return None
    highest = max(accident.severity for accident in listed)
    equals = [accident for accident in listed if accident.severity == highest]
    take = max if law.later_accident_is_taken else min
    worst = take(equals, key=lambda each: (each.year, str(each.row and each.row.date), each.name))
    return worst._replace(is_tied=highest > 0 and len(equals) > 1)


def _fwsi(row: AccidentRow, persons: Iterable[str], law: InForce) -> Number | None:
    summed: Number = 0
    for each in persons:
        dead, injured = row.figures.get(killed(each)), row.figures.get(seriously_injured(each))
        if dead is None or injured is None:
            return None
        summed += fwsi(dead, injured, law[WEIGHT_OF_INJURY])
    return summed
