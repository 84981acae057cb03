"""Directive (EU) 2016/798 reports two kinds of other person. They are summed to "others"."""

from collections import defaultdict

from railcst.case.case import Case
from railcst.case.rows import AccidentRow, StatisticsRow
from railcst.readers.intake import Intake
from railcst.readers.layouts import OTHERS_IN_PARTS, PARTS

_ONE_KIND = (
    'Only one of the two kinds of other person is given, so "others" cannot be summed.',
    "Give both those at a platform and those not at a platform. Write 0 for none.",
)


def summed_in_statistics(rows: list[StatisticsRow], intake: Intake) -> list[StatisticsRow]:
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


def sum_in_accident(row: AccidentRow, case: Case, intake: Intake) -> None:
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
