"""The letter that asks a state for accident details and missing figures. It orders no measure."""

from collections.abc import Iterator

from railcst.analysis.needs import Needs, injury_weight
from railcst.common.columns import killed, seriously_injured
from railcst.common.messages import Argument, CountryName, Message, Rounded, message, rule_text
from railcst.common.words import year_spans
from railcst.render import phrases
from railcst.render.blocks import Block, Document, Heading, Paragraph, Several, Table
from railcst.render.views.caveats import caveats, marks, reservations
from railcst.render.views.findings import step_lines
from railcst.render.views.imprint import abbreviations
from railcst.render.views.letter import legal_basis, letter
from railcst.render.wording import capitalised, in_brackets, joined, listing
from railcst.results.assessment import Assessment, Awaited, CategoryResult
from railcst.rulebook import names
from railcst.rulebook.rulebook import Rulebook


def request_view(
    assessment: Assessment, needs: Needs, workbook: str, day: str = "", reply_by: str = ""
) -> Document:
    """`workbook` is the name of the file that goes with it."""
    title = message(
        "{country}: request for information for the {year} assessment of railway safety targets",
        country=CountryName(needs.country),
        year=needs.year,
    )
    body = [
        *caveats(assessment, needs.country, full=True),
        Paragraph(_what_to_do(needs, assessment, workbook, reply_by)),
        *_accidents(needs, assessment),
        *_figures(needs, assessment.rulebook),
        *reservations([*needs.results]),
    ]
    blocks = list(letter(needs.country, day, title, body))
    return Document(title, blocks, marks(assessment, needs.country))


def accidents_needed(result: CategoryResult) -> Message:
    periods = joined(map(_period, sorted(result.details_needed)), ", ")
    return message("the most severe accidents of {periods}", periods=periods)


def _what_to_do(needs: Needs, assessment: Assessment, workbook: str, reply_by: str) -> Message:
    why = message("The information below is needed for the assessment of {year}.", year=needs.year)
    how = message(
        "Please enter the information in the enclosed workbook, {file}, and return it.",
        file=workbook,
    )
    if reply_by:
        how = message(
            "Please enter the information in the enclosed workbook, {file}, and return it by "
            "{date}.",
            file=workbook,
            date=reply_by,
        )
    return joined(
        (why, legal_basis(assessment.rulebook), how, message("This letter orders no measure."))
    )


def _accidents(needs: Needs, assessment: Assessment) -> Iterator[Block]:
    if not (asked := needs.accidents):
        return
    yield Heading(message("Accident details"))
    sentences = [
        message(
            "For each period, please give the most severe single accident, or say that there was "
            "none."
        )
    ]
    if (weight := injury_weight(assessment, asked)) is not None:
        sentences.append(
            message(
                "For its severity, count each person killed as 1 and each person seriously "
                "injured as {weight}.",
                weight=Rounded(weight),
            )
        )
    yield Paragraph(joined(sentences), "; ".join(dict.fromkeys(each.source for _, each in asked)))
    rows = [
        (capitalised(_whose(result, each)), _period(each), _purpose(result, each))
        for result, each in asked
    ]
    yield Table((phrases.CATEGORY, message("Period"), message("Needed for")), rows)
    yield Heading(message("Why the details are needed"))
    results = list(dict.fromkeys(result for result, _ in asked))
    yield from (block for result in results for block in _at_stake(result))
    yield Paragraph(abbreviations(assessment.rulebook, results), kind="note")


def _period(awaited: Awaited) -> Argument:
    years = year_spans(awaited.years)
    if awaited.how_many == 1:
        return years
    return in_brackets(years, message("the {number} most severe", number=awaited.how_many))


def _whose(result: CategoryResult, awaited: Awaited) -> Message:
    """The category, with the persons whose casualties count if they are not just its namesakes."""
    groups = [each.removesuffix(killed("")) for each in awaited.columns]
    counted = [e for e in groups if not any(e == seriously_injured(group) for group in groups)]
    if counted == [result.category]:
        return phrases.category_of(result)
    return in_brackets(phrases.category_of(result), listing(map(result.rulebook.label_of, counted)))


def _purpose(result: CategoryResult, awaited: Awaited) -> Message:
    if any({*awaited.years} <= {*each.basis_years} for each in result.indicators):
        return message("Comparison: the years on which the NRV rests")
    return message("The assessment of {year}", year=awaited.assessment)


def _figures(needs: Needs, rulebook: Rulebook) -> Iterator[Block]:
    years: dict[Message, list[int]] = {}
    for figure in needs.figures:
        name = rulebook.label_of(figure.column)
        if figure.network:
            name = in_brackets(name, figure.network)
        if figure.is_zero:
            name = message("{figure}, reported as zero", figure=name)
        years.setdefault(name, []).append(figure.year)
    if years:
        blocked = listing(phrases.category_of(each) for each, own in needs.results.items() if own)
        yield Heading(message("Missing figures"))
        yield Paragraph(
            message("Without these figures no verdict can be reached on: {names}.", names=blocked)
        )
        rows = [(capitalised(name), year_spans(own)) for name, own in years.items()]
        yield Table((message("Figure"), message("Years")), rows)


def _at_stake(result: CategoryResult) -> Iterator[Block]:
    yield Paragraph(phrases.heading_of(result), kind="lead")
    for each in result.indicators:
        name = [message("Indicator {name}", name=each.indicator)] * (len(result.indicators) > 1)
        watched = [e for e in each.steps_trace if e.rule == result.rulebook.watched_step]
        for line in step_lines(watched if each.details_awaited else ()):
            yield line._replace(text=Several((*name, line.text), ". "))
    yield Paragraph(joined(_what_can_change(result)))
    for measure in result.owed:
        if measure.is_conditional:
            text = message(
                "If the verdict stands, this will be due from the state: {measure}.",
                measure=rule_text(measure.rule),
            )
            yield Paragraph(text, measure.source)


def _what_can_change(result: CategoryResult) -> Iterator[Message]:
    if earlier := sorted({each.assessment for each in result.details_needed} - {result.year}):
        yield message(
            "The verdict also rests on what was found for {years}, which awaits accident details.",
            years=listing(earlier),
        )
    if names.MWA_WITHOUT in result.rulebook.roles.entries:
        yield message("The rules allow an exceptionally severe accident to be left out.")
    if not result.is_for:
        yield message("So the details may change the verdict.")
    elif result.rulebook.looks_back:
        yield message("So the details may undo a failure that would count in later assessments.")
