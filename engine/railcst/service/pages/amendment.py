"""The page on which an amendment is written and tried."""

from railcst.common.problems import InputError, RailcstError, Span
from railcst.render.terminal.appraisal import show_appraisal
from railcst.render.terminal.rulebook import show_names
from railcst.rulebook.rulebook import Rulebook
from railcst.service.answer import Answer
from railcst.service.catalogue import AMENDMENT_FILE
from railcst.service.inputs import one_year
from railcst.service.limits import status_of
from railcst.service.pages.advice import sources_in_dispute
from railcst.service.pages.blocks import Blocks
from railcst.service.pages.drafting import entries_of
from railcst.service.pages.visit import Visit


def amendment_page(visit: Visit, *, is_tried: bool) -> Answer:
    law, names, effect, error = visit.inputs.rulebook, Blocks(), None, None
    try:
        effect = _effect(visit, law) if is_tried else None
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


def _effect(visit: Visit, law: Rulebook) -> Blocks:
    page, proposed = Blocks(), amended(visit, law)
    inputs = visit.with_the_columns_of(proposed)
    appraisal = inputs.appraise(law, proposed, one_year(visit.form.recalculate))
    visit.warn([*proposed.warnings, *appraisal.warnings])
    show_appraisal(page, appraisal, with_trace=True)
    return page
