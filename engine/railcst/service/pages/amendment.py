"""The page on which an amendment is written and tried."""

from collections.abc import Sequence
from typing import NamedTuple

from railcst.common.problems import InputError, Problem, RailcstError, Span
from railcst.render.terminal.appraisal import show_appraisal
from railcst.render.terminal.changes import show_changes, show_entry_changes
from railcst.render.terminal.rulebook import show_names
from railcst.render.terminal.simulation import show_simulation
from railcst.rulebook.rulebook import Rulebook
from railcst.service.answer import Answer
from railcst.service.catalogue import AMENDMENT_FILE
from railcst.service.inputs import Inputs, one_year
from railcst.service.limits import status_of
from railcst.service.pages.advice import sources_in_dispute
from railcst.service.pages.blocks import Blocks
from railcst.service.pages.drafting import entries_of
from railcst.service.pages.visit import Visit

#: With more countries, the estimate takes long enough to wait for a click of its own.
_COUNTRIES_SIMULATED_UNASKED = 3
_CHANGES_SHOWN_UNASKED = 10


class Effect(NamedTuple):
    warnings: list[Problem]
    verdicts: Blocks
    #: None if no result differs.
    changes: Blocks | None
    has_few_changes: bool
    entries: Blocks
    #: None until they are asked for.
    false_alarms: Blocks | None

    @property
    def asks_for_new_nrvs(self) -> bool:
        return any("--recalculate-nrvs" in each.fix for each in self.warnings)


def amendment_page(visit: Visit, asked: Sequence[str]) -> Answer:
    """`asked` is empty for the text alone, and else "effect" or "false-alarms"."""
    law, names, effect, error = visit.inputs.rulebook, Blocks(), None, None
    try:
        effect = _effect(visit, law, with_alarms="false-alarms" in asked) if asked else None
    except RailcstError as found:
        if sources_in_dispute(found.problems):
            raise
        error = found
    places = [problem.where for problem in error.problems] if error else []
    show_names(names, law)
    page = visit.show(
        "amendment.html",
        proposals=visit.catalogue.proposals.titles,
        entries=entries_of(law),
        names=names,
        file_name=AMENDMENT_FILE,
        effect=effect,
        error=error,
        faulty_lines={e.line for e in places if isinstance(e, Span) and e.file == AMENDMENT_FILE},
    )
    return page._replace(status=status_of(error)) if error else page


def amended(visit: Visit, law: Rulebook) -> Rulebook:
    if not visit.form.amendment.strip():
        fix = "Start from a proposal or from an entry, and change it."
        raise InputError.of(None, "The amendment has no text yet.", fix)
    return visit.catalogue.amended(law, visit.form.amendment)


def _effect(visit: Visit, law: Rulebook, *, with_alarms: bool) -> Effect:
    verdicts, changes, entries, proposed = Blocks(), Blocks(), Blocks(), amended(visit, law)
    inputs = visit.with_the_columns_of(proposed)
    appraisal = inputs.appraise(law, proposed, one_year(visit.form.recalculate))
    warnings = [*proposed.warnings, *appraisal.warnings]
    show_appraisal(verdicts, appraisal, with_trace=False)
    show_changes(changes, appraisal.changes)
    show_entry_changes(entries, appraisal.entries)
    is_simulated = with_alarms or inputs.country_count <= _COUNTRIES_SIMULATED_UNASKED
    alarms = _false_alarms(inputs, proposed, warnings) if is_simulated else None
    return Effect(
        warnings=list(dict.fromkeys(warnings)),
        verdicts=verdicts,
        changes=changes if appraisal.changes else None,
        has_few_changes=len(appraisal.changes) <= _CHANGES_SHOWN_UNASKED,
        entries=entries,
        false_alarms=alarms,
    )


def _false_alarms(inputs: Inputs, proposed: Rulebook, warnings: list[Problem]) -> Blocks:
    page = Blocks()
    try:
        simulation = inputs.simulate(proposed)
    except InputError as error:  # The verdicts that change are still worth showing.
        page.items("False alarms cannot be estimated", (each.message for each in error.shown))
    else:
        warnings += simulation.warnings
        show_simulation(page, simulation)
    return page
