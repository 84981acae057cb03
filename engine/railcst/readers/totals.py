"""Totals. A row that sums others would count twice, and a figure given in parts must be summed."""

import re
from collections import defaultdict
from functools import lru_cache

from railcst.case.case import Case
from railcst.case.rows import AccidentRow, StatisticsRow, network_key
from railcst.common.words import as_column
from railcst.readers.grid import Cell
from railcst.readers.intake import Intake
from railcst.readers.layouts import OTHERS_IN_PARTS, PARTS

_TOTAL = re.compile(
    r"((\d{4}|[a-z]{2})_)?((grand_|sub_?)?totals?|sum|average|all)"
    r"(_(of|for|in|all|accidents|networks|years|\d+))*"
)
_OF_COUNTRIES = re.compile(r".+_total|eu(_?\d\d(_\d{4})?)?|european_union.*")
#: As Eurostat and the Agency code or label them.
_GROUP_OF_COUNTRIES = re.compile(
    r"(eu|ea|eea|efta)(_?\d.*|_v)?|ct|chunnel|.*tunnel.*|total"
    r"|(european_union|union_europ|europäische_union|euro_?area|zone_euro|euroraum).*"
)
_ONE_KIND = (
    'Only one of the two kinds of other person is given, so "others" cannot be summed.',
    "Give both those at a platform and those not at a platform. Write 0 for none.",
)


def is_group_of_countries(text: str) -> bool:
    """Such as EU27, or the Channel Tunnel, which two countries share."""
    return bool(_GROUP_OF_COUNTRIES.fullmatch(as_column(text[:200])))


@lru_cache(maxsize=1024)
def is_total(cell: Cell, column: str = "") -> bool:
    if not isinstance(cell, str) or cell.isdigit():
        return False
    words = as_column(cell)
    return bool(_TOTAL.fullmatch(words) or (column == "country" and _OF_COUNTRIES.fullmatch(words)))


def without_totals_of_networks(case: Case, intake: Intake) -> list[StatisticsRow]:
    """A network may really be called Total, and a total with no parts repeats nothing."""
    declared = {(row.country, network_key(row.network)) for row in case.networks}

    def is_declared(row: StatisticsRow) -> bool:
        return (row.country, network_key(row.network)) in declared

    with_parts = {(r.country, r.year) for r in case.statistics if r.network and is_declared(r)}
    kept = []
    for row in case.statistics:
        if (row.country, row.year) in with_parts and is_total(row.network) and not is_declared(row):
            intake.note(row.place, "Passed over: a total of the networks.")
        else:
            kept.append(row)
    return kept


def statistics_with_others_summed(rows: list[StatisticsRow], intake: Intake) -> list[StatisticsRow]:
    """The sum is a row of its own, so that a total that differs is a conflict like any other."""
    given: dict[tuple[object, ...], dict[str, list[StatisticsRow]]] = defaultdict(dict)
    for row in rows:
        key = (row.place.file, row.country, row.year, row.network, row.source, row.months)
        for part in (part for part in PARTS if row.figures.get(part) is not None):
            given[key].setdefault(part, []).append(row)
    sums = []
    for found in given.values():
        for whole, (one, other) in OTHERS_IN_PARTS.items():
            if one in found and other in found:
                pairs = [(row, found[other][0]) for row in found[one]]
                pairs += [(found[one][0], row) for row in found[other][1:]]
                sums += [_summed(whole, *pair) for pair in pairs]
            elif part := next((each for each in (one, other) if each in found), None):
                intake.warn(found[part][0].cell(part), *_ONE_KIND)
    for row in rows:
        _drop_the_parts(row, intake)
    return rows + sums


def _summed(whole: str, first: StatisticsRow, second: StatisticsRow) -> StatisticsRow:
    one, other = OTHERS_IN_PARTS[whole]
    return first.model_copy(
        update={
            "figures": {whole: (first.figures[one] or 0) + (second.figures[other] or 0)},
            "headings": {whole: f"{first.cell(one).column} + {second.cell(other).column}"},
            "register_is_complete": False,
            "flags": tuple(dict.fromkeys(first.flags_on(one) + second.flags_on(other))),
        }
    )


def sum_the_others_of(row: AccidentRow, case: Case, intake: Intake) -> None:
    """In the row itself, since a copy of a long register would double its memory."""
    figures = row.figures
    for whole, parts in OTHERS_IN_PARTS.items():
        counts = {part: count for part in parts if (count := figures.get(part)) is not None}
        if has_both_columns := all(part in figures for part in parts):
            figures.setdefault(whole, None)
        # In a complete register an empty cell is none.
        if len(counts) == len(parts) or (counts and has_both_columns and case.is_registered(row)):
            summed = sum(counts.values())
            if figures[whole] not in (None, summed):
                message = f"This is {figures[whole]}, but its two kinds of person sum to {summed}."
                intake.refuse(row.cell(whole), message, "Correct one, or empty it.")
            figures[whole], row.headings[whole] = summed, row.cell(parts[0]).column
        elif counts and figures.get(whole) is None:
            intake.warn(row.cell(min(counts)), *_ONE_KIND)
    _drop_the_parts(row, intake)


def _drop_the_parts(row: StatisticsRow | AccidentRow, intake: Intake) -> None:
    """An amended rulebook may count them apart, and then they stay."""
    for part in PARTS:
        if part not in intake.layouts.expected.figures:
            row.figures.pop(part, None)
