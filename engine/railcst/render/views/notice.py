"""The letter that tells a state the outcome of its assessment. No estimate ever enters it."""

from collections.abc import Iterator, Sequence

from railcst.analysis.needs import blocking_figures, is_open
from railcst.common.messages import Argument, CountryName, Message, message
from railcst.logic.vocabulary import FAILED
from railcst.render import phrases
from railcst.render.blocks import (
    Block,
    Bullets,
    Cited,
    Details,
    Document,
    Heading,
    Paragraph,
    Several,
    Styled,
    Table,
    Trace,
)
from railcst.render.outline import indicator_outline, pair_outline
from railcst.render.views.caveats import caveats, marks, reservations
from railcst.render.views.findings import findings
from railcst.render.views.imprint import abbreviations, imprint
from railcst.render.views.letter import legal_basis, letter
from railcst.render.views.request import accidents_needed
from railcst.render.views.yearly import yearly_table
from railcst.render.wording import capitalised, in_brackets, joined, labelled, listing
from railcst.results.assessment import Assessment, CategoryResult
from railcst.results.trace import Measure


def notice_view(
    assessment: Assessment, country: str, year: int, day: str = "", usual: Assessment | None = None
) -> Document:
    """`usual` is the same assessment without the readings and proposals that were chosen."""
    results = [each for each in assessment.results if each.key[:2] == (country, year)]
    title = _title(results)
    doubts = caveats(assessment, country, full=True, usual=usual)
    # A table of the values used could push the outcome off the first page.
    body = [
        *(each for each in doubts if not isinstance(each, Table)),
        *_outcome(results),
        Heading(message("What follows")),
        *_measures(results),
        *_still_needed(results, assessment),
        *reservations(results),
        *_findings(results),
        *(
            Details(message("The values used, and those in force"), [each])
            for each in doubts
            if isinstance(each, Table)
        ),
    ]
    blocks = [*letter(country, day, title, body), *_annex(results)]
    return Document(title, blocks, marks(assessment, country))


def _outcome(results: Sequence[CategoryResult]) -> Iterator[Block]:
    figures = message(
        "The assessment of {year} rests on the figures of {window}.",
        year=results[0].year,
        window=phrases.window_of(results),
    )
    yield Paragraph(joined((figures, legal_basis(results[0].rulebook))))
    if rows := [(_categories([each]), _verdict(each)) for each in results if each.indicators]:
        yield Table((phrases.CATEGORY, phrases.VERDICT), rows)
    if others := [phrases.category_of(each) for each in results if not each.indicators]:
        yield Paragraph(phrases.not_assessed(others))


def _still_needed(results: Sequence[CategoryResult], assessment: Assessment) -> Iterator[Block]:
    needed: list[Argument] = [
        in_brackets(accidents_needed(result), phrases.category_of(result))
        for result in results
        if result.details_needed
    ]
    if gaps := [each.gap for result in results for each in blocking_figures(result, assessment)]:
        needed.append(phrases.gaps_in_words(gaps, assessment.rulebook))
    if needed:
        yield Paragraph(message("Still needed from the state: {what}.", what=listing(needed, ";")))


def _findings(results: Sequence[CategoryResult]) -> Iterator[Block]:
    if explained := [each for each in results if _needs_explaining(each)]:
        yield Heading(message("Findings"))
        for result in sorted(explained, key=lambda each: each.is_for):
            yield from findings(result)
        yield Paragraph(abbreviations(results[0].rulebook, explained), kind="note")
    for warning in phrases.suspect_warnings(s for each in results for s in each.suspects):
        yield Paragraph(warning, kind="warning")


def _title(results: Sequence[CategoryResult]) -> Message:
    country, year = CountryName(results[0].country), results[0].year
    if any(map(is_open, results)):
        return message(
            "{country}: interim outcome of the {year} assessment of railway safety targets",
            country=country,
            year=year,
        )
    return message(
        "{country}: outcome of the {year} assessment of railway safety targets",
        country=country,
        year=year,
    )


def _verdict(result: CategoryResult) -> Styled:
    return Styled(capitalised(phrases.verdict_of(result)), phrases.colour_of(result))


def _measures(results: Sequence[CategoryResult]) -> Iterator[Block]:
    """What the state must do now comes first, then what would be due, then the part of others."""
    due: dict[Measure, list[CategoryResult]] = {}
    for result in results:
        for each in (*result.measures, *(d for d in result.duties if d.may_be_the_states)):
            due.setdefault(each, []).append(result)
    owed = [each for each in due if each.may_be_the_states and each.modal == "must"]
    if all(each.is_conditional for each in owed):
        yield Paragraph(_nothing_is_due(results, is_conditional=bool(owed)))
    in_order = sorted(due, key=lambda e: (e not in owed, e.is_conditional, e.modal == "may"))
    if lines := [Paragraph(labelled(_categories(due[e]), e.text), e.source) for e in in_order]:
        yield Bullets(lines)


def _nothing_is_due(results: Sequence[CategoryResult], *, is_conditional: bool) -> Message:
    rulebook = results[0].rulebook
    is_undecided = any(each.rule in rulebook.measures for r in results for each in r.remarks)
    may_change = is_undecided or any(map(is_open, results))
    if is_conditional or (may_change and rulebook.measures_of_the_state):
        return message("No measure of the state is due so far, but the outcome is not final.")
    return message("This assessment requires no measure of the state.")


def _categories(results: Sequence[CategoryResult]) -> Argument:
    return capitalised(listing(map(phrases.category_of, results)))


def _needs_explaining(result: CategoryResult) -> bool:
    """A category that passed at once, with nothing following from it, is left to the annex."""
    has_failed = all(FAILED in each.steps.values() for each in result.indicators)
    is_plain = result.is_for and not (has_failed or result.measures or result.remarks)
    return bool(result.indicators) and not is_plain


def _annex(results: Sequence[CategoryResult]) -> Iterator[Block]:
    rulebook = results[0].rulebook
    if assessed := [each for each in results if each.indicators]:
        yield Heading(message("Annex: how each verdict was reached"), starts_a_page=True)
    for result in assessed:
        yield Heading(phrases.heading_of(result), 2)
        for each in result.indicators:
            yield Heading(phrases.indicator_heading(each), 3)
            yield Trace(indicator_outline(each, full=True))
            yield yearly_table(
                each.yearly, each.definition, rulebook, each.target, full=not result.is_for
            )
            yield Paragraph(joined(phrases.targets_in_force(each)), kind="note")
        yield Trace(pair_outline(result))
    if points := dict.fromkeys(each.source for result in assessed for each in result.readings):
        read = message("The law leaves points open here, and the rulebook says how each is read:")
        yield Paragraph(Several((read, Several(list(map(Cited, points)), "; "))), kind="note")
    yield Paragraph(abbreviations(rulebook, assessed), kind="note")
    yield list(imprint(rulebook, ()))[-1]
