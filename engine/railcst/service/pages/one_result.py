"""The page of one result: its trace, and what lies behind each of its numbers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from railcst.assessment.why import whys
from railcst.common.messages import message
from railcst.render.margin_words import margin_sentences, next_assessment_sentences
from railcst.render.terminal.readings import show_readings
from railcst.render.terminal.why import show_why
from railcst.results.assessment import Assessment, CategoryResult
from railcst.rulebook import names
from railcst.rulebook.decisions import STEPS
from railcst.service.answer import Answer
from railcst.service.pages.blocks import Blocks
from railcst.service.pages.visit import Visit


def result_page(
    visit: Visit, country: str, year: str, category: str, why: Sequence[str]
) -> Answer | None:
    """None if the choices have changed, and no longer hold it. No category means all of them."""
    if not (inputs := visit.inputs.narrowed(country, year)):
        return None
    assessment = visit.assess(inputs, with_charts=not why)
    of_the_year = (each for each in assessment.results if str(each.year) == year)
    if not (results := [each for each in of_the_year if category in ("", each.category)]):
        return None
    address = f"verdicts/{country}/{year}/{category}"
    if why:
        return _why_page(visit, assessment, results, address, "/".join(why) or visit.form.quantity)
    readings = Blocks(visit.language)
    show_readings(readings, (reading for result in results for reading in result.readings))
    numbers = {e: list(_numbers_tested(assessment, e)) if e.indicators else [] for e in results}
    margins = _margins(visit, assessment, results if category else [])
    return visit.show("one_result.html", visit.language, numbers=numbers, more=[margins, readings])


def _margins(visit: Visit, assessment: Assessment, results: Sequence[CategoryResult]) -> Blocks:
    from railcst.analysis.margins.margins import margins_of  # NumPy is slow to load.

    page = Blocks(visit.language)
    for margins in margins_of(assessment, results).values():
        page.items(message("How close was it?"), margin_sentences(margins))
        page.items(message("The next assessment"), next_assessment_sentences(margins))
    return page


def _why_page(
    visit: Visit, assessment: Assessment, results: Sequence[CategoryResult], address: str, name: str
) -> Answer:
    visit.form, page = replace(visit.form, page=f"{address}/{name}"), Blocks()
    for result, trees in whys(assessment, results, name):
        show_why(page, result, trees)
    quantities = sorted(assessment.rulebook.quantities, key=str.casefold)
    return visit.show("why.html", page=page, address=address, name=name, quantities=quantities)


def _numbers_tested(assessment: Assessment, result: CategoryResult) -> Iterator[str]:
    """The names of the numbers that its steps read."""
    known = assessment.rulebook.names_in[STEPS]
    ((_, verdicts),) = whys(assessment, [result], names.VERDICT)
    read = (each.name for verdict in verdicts for step in verdict.inputs for each in step.inputs)
    return (name for name in dict.fromkeys(read) if name in known and known[name].term.is_number)
