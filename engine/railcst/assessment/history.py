"""Which rows of a history table record an outcome that counts under the rules in use."""

import math
from collections.abc import Callable, Iterable
from functools import cache, partial
from itertools import groupby

from railcst.case.rows import HistoryRow
from railcst.common.problems import Place, Problem
from railcst.common.unknown import Number
from railcst.common.words import counted, listed
from railcst.logic.vocabulary import FAILED, NOT_REACHED, PASSED, UNKNOWN
from railcst.rulebook import names
from railcst.rulebook.locating import shipped_readings, shipped_rulebooks
from railcst.rulebook.overlays import is_as_shipped
from railcst.rulebook.rulebook import NOT_LAW, Rulebook

#: A CSV holds its rates rounded, and a spreadsheet may round them further.
_SAME_TARGET = 1e-3


def records_that_count(
    rows: Iterable[HistoryRow], rulebook: Rulebook, target_of: Callable[[HistoryRow], Number | None]
) -> tuple[tuple[HistoryRow, ...], list[Problem]]:
    """And a note on the others, whose years the rules work out again.

    `target_of` gives the target that the rules in use have for a row's assessment.
    """
    kept, passed_over, what_ifs_in = [], [], cache(partial(_what_ifs, rulebook))
    for row in filter(_tells_the_outcome, rows):
        if what_ifs := what_ifs_in(row.rulebook):
            passed_over.append((row.place.file, f"under {listed(what_ifs)}"))
        elif row.target is not None and _differs(row.target, target_of(row)):
            passed_over.append((row.place.file, "against other NRVs or CSTs"))
        else:
            kept.append(row)
    notes = [
        Problem(
            Place(file),
            f"This has {counted(len(list(alike)), 'outcome')} worked out {how}, which is not what "
            "is chosen now. Those years are worked out again from the figures.",
        )
        for (file, how), alike in groupby(sorted(passed_over))
    ]
    return tuple(kept), notes


def _what_ifs(rulebook: Rulebook, recorded_under: str) -> list[str]:
    """Those of a row's rules that are not in use, and cannot be the history of those that are."""
    in_use = rulebook.name_with_readings.split(" + ")
    others = [each for each in recorded_under.split(" + ") if each and each not in in_use]
    proposals = [each.removesuffix(NOT_LAW) for each in others if each.endswith(NOT_LAW)]
    if proposals or not others:
        return [f"the proposal {each}" for each in proposals]
    is_the_law = all(is_as_shipped(layer) for layer in rulebook.layers if not layer.is_reading)
    shipped = {*shipped_rulebooks(), *shipped_readings()}
    return [f"the rules {each}" for each in others if is_the_law and each not in shipped]


def _differs(recorded: Number, now: Number | None) -> bool:
    return now is not None and not math.isclose(recorded, now, rel_tol=_SAME_TARGET)


def _tells_the_outcome(row: HistoryRow) -> bool:
    """A row of the CSV of "assess" may tell nothing, or only a part."""
    step_1, step_3, verdict = (row.outcomes.get(each) for each in ("step_1", "step_3", "verdict"))
    # Where a rulebook splits step 2, the row shows only its first part. Step 3 gives that away.
    if row.step_2 == FAILED:
        return step_3 != NOT_REACHED
    if step_3 in (PASSED, FAILED) or verdict == names.UNDETERMINED:
        return False
    return row.step_2 == PASSED or step_1 != UNKNOWN
