"""The letter that asks a state for accident details and missing figures. It orders no measure."""

from collections.abc import Iterator

from railcst.analysis.needs import Needs
from railcst.common.columns import killed, seriously_injured
from railcst.common.messages import Argument, CountryName, Message, Rounded, message, rule_text
from railcst.common.words import year_spans
from railcst.render.blocks import Block, Document, Heading, Paragraph, Several, Table
from railcst.render.views import phrases
from railcst.render.views.caveats import reservations
from railcst.render.views.imprint import abbreviations
from railcst.render.views.letter import Letter, step_lines
from railcst.render.wording import capitalised, in_brackets, joined, listing
from railcst.results.assessment import Awaited, CategoryResult
from railcst.rulebook import names


def request_view(letter: Letter, needs: Needs, workbook: str, reply_by: str = "") -> Document:
    """`workbook` is the name of the file that goes with it."""
    title = message(
        "{country}: request for information for the {year} assessment of railway safety targets",
        country=CountryName(letter.country),
        year=letter.year,
    )
    opening = (
        message("The information below is needed for the assessment of {year}.", year=letter.year),
        *letter.legal_basis(),
        message("Please fill in the enclosed workbook, {file}, and return it.", file=workbook),
        *[message("Your reply is asked for by {date}.", date=reply_by)] * bool(reply_by),
        message("This letter orders no measure."),
    )
    body = [
        Paragraph(joined(opening)),
        *(_accidents(needs) if needs.accidents else ()),
        *(_figures(needs) if needs.figures else ()),
        *reservations(needs.results),
    ]
    return letter.document(title, body)


def _accidents(needs: Needs) -> Iterator[Block]:
    asking = message(
        "For each period, please give the most severe single accident, or say that there was none."
    )
    if needs.injury_weight is not None:
        severity = message(
            "For its severity, count each person killed as 1 and each person seriously injured "
            "as {weight}.",
            weight=Rounded(needs.injury_weight),
        )
        asking = joined((asking, severity))
    rows = [
        (capitalised(_whose(result, each)), _period(each), _purpose(result, each))
        for result, each in needs.accidents
    ]
    results = [each for each in needs.results if each.details_needed]
    yield Heading(message("Accident details"))
    yield Paragraph(asking, "; ".join(dict.fromkeys(each.source for _, each in needs.accidents)))
    yield Table((phrases.CATEGORY, message("Period"), message("Needed for")), rows)
    yield Heading(message("Why the details are needed"))
    yield from (block for result in results for block in _at_stake(result))
    yield Paragraph(abbreviations(results[0].rulebook, results), kind="note")


def _whose(result: CategoryResult, awaited: Awaited) -> Message:
    """The category, with the persons whose casualties count if they are not just its namesakes."""
    groups = [each.removesuffix(killed("")) for each in awaited.columns]
    counted = [each for each in groups if each not in map(seriously_injured, groups)]
    if counted == [result.category]:
        return phrases.category_of(result)
    return in_brackets(phrases.category_of(result), listing(map(result.rulebook.label_of, counted)))


def _period(awaited: Awaited) -> Argument:
    years = year_spans(awaited.years)
    if awaited.how_many == 1:
        return years
    return in_brackets(years, message("the {number} most severe", number=awaited.how_many))


def _purpose(result: CategoryResult, awaited: Awaited) -> Message:
    if any({*awaited.years} <= {*each.basis_years} for each in result.indicators):
        return message("Comparison: the years on which the NRV rests")
    return message("The assessment of {year}", year=awaited.assessment)


def _at_stake(result: CategoryResult) -> Iterator[Block]:
    yield Paragraph(phrases.heading_of(result), kind="lead")
    for each in result.indicators:
        name = [message("Indicator {name}", name=each.indicator)] * (len(result.indicators) > 1)
        watched = [line for line in each.steps_trace if line.rule == result.rulebook.watched_step]
        for line in step_lines(watched if each.details_awaited else ()):
            yield line._replace(text=Several((*name, line.text), ". "))
    yield Paragraph(joined(_what_can_change(result)))
    for measure in (each for each in result.owed if each.is_conditional):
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
    if result.is_for:
        yield message("So the details may undo the failure of that step.")
    else:
        yield message("So the details may change the verdict.")


def _figures(needs: Needs) -> Iterator[Block]:
    years: dict[Message, list[int]] = {}
    for result, figure in needs.figures:
        name = result.rulebook.label_of(figure.column)
        if figure.network:
            name = in_brackets(name, figure.network)
        if figure.is_zero:
            name = message("{figure}, reported as zero", figure=name)
        years.setdefault(name, []).append(figure.gap.year)
    blocked = listing(phrases.category_of(each) for each in needs.results if needs.gaps(each))
    yield Heading(message("Missing figures"))
    yield Paragraph(message("Without them the verdict stays open for: {names}.", names=blocked))
    rows = [(capitalised(name), year_spans(own)) for name, own in years.items()]
    yield Table((message("Figure"), message("Years")), rows)
