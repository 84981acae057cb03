"""The letter that asks a state for accident details and missing figures. It orders no measure."""

from collections.abc import Iterator, Sequence

from railcst.analysis.needs import MissingFigure, Needs, injury_weight, is_open
from railcst.common.columns import killed, seriously_injured
from railcst.common.messages import Argument, CountryName, Message, Rounded, message, rule_text
from railcst.common.words import year_spans
from railcst.logic.vocabulary import FAILED
from railcst.render import phrases
from railcst.render.blocks import Block, Bullets, Document, Heading, Paragraph, Several, Table
from railcst.render.views.caveats import caveats, marks
from railcst.render.views.findings import step_lines
from railcst.render.views.imprint import abbreviations
from railcst.render.views.letter import letter
from railcst.render.wording import capitalised, in_brackets, joined, listing
from railcst.results.assessment import Assessment, Awaited, CategoryResult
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
        *_figures(needs, assessment),
        Heading(message("Why it is needed")),
        *(block for result in needs.results for block in _at_stake(result)),
        *_reservations(needs),
    ]
    if needs.awaiting_details:
        body.append(Paragraph(abbreviations(assessment.rulebook, [*needs.results]), kind="note"))
    blocks = list(letter(needs.country, day, title, body))
    return Document(title, blocks, marks(assessment, needs.country))


def figures_by_name(figures: Sequence[MissingFigure], rulebook: Rulebook) -> dict[Message, str]:
    """The years that are lacking, under the plain name of each figure."""
    years: dict[Message, list[int]] = {}
    for figure in figures:
        name = rulebook.label_of(figure.column)
        if figure.network:
            name = in_brackets(name, figure.network)
        if figure.is_zero:
            name = message("{figure}, reported as zero", figure=name)
        years.setdefault(name, []).append(figure.year)
    return {name: year_spans(own) for name, own in years.items()}


def _what_to_do(needs: Needs, assessment: Assessment, workbook: str, reply_by: str) -> Message:
    why = message(
        "The information below is needed for the assessment of {year}, under these rules: {title}.",
        year=needs.year,
        title=rule_text(assessment.rulebook.title),
    )
    how = message("Please enter it in the enclosed workbook, {file}, and return it.", file=workbook)
    if reply_by:
        how = message(
            "Please enter it in the enclosed workbook, {file}, and return it by {date}.",
            file=workbook,
            date=reply_by,
        )
    return joined((why, how, message("This letter orders no measure.")))


def _accidents(needs: Needs, assessment: Assessment) -> Iterator[Block]:
    asked = [(result, each) for result in needs.awaiting_details for each in result.details_needed]
    if not asked:
        return
    yield Heading(message("Accident details"))
    sentences = [
        message(
            "For each period, please name the most severe single accident, with its date and its "
            "casualties, or say that there was none."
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
    yield Table(
        (message("Risk category"), message("Period"), message("Count only"), message("Needed for")),
        [
            (
                capitalised(phrases.category_of(result)),
                period_of(each),
                capitalised(_who_counts(result, each)),
                _purpose(result, each),
            )
            for result, each in asked
        ],
    )


def period_of(awaited: Awaited) -> Argument:
    years = year_spans(awaited.years)
    if awaited.how_many == 1:
        return years
    return in_brackets(years, message("the {number} most severe", number=awaited.how_many))


def _who_counts(result: CategoryResult, awaited: Awaited) -> Argument:
    """A group of persons stands for both of its columns."""
    groups = [each.removesuffix(killed("")) for each in awaited.columns]
    names = [e for e in groups if not any(e == seriously_injured(group) for group in groups)]
    return listing(map(result.rulebook.label_of, names))


def _purpose(result: CategoryResult, awaited: Awaited) -> Message:
    if any(awaited.years == each.basis_years for each in result.indicators):
        return message("Comparison: the years on which the NRV rests")
    return message("The assessment of {year}", year=awaited.assessment)


def _figures(needs: Needs, assessment: Assessment) -> Iterator[Block]:
    if figures := figures_by_name(needs.figures, assessment.rulebook):
        yield Heading(message("Missing figures"))
        rows = [(capitalised(name), years) for name, years in figures.items()]
        yield Table((message("Figure"), message("Years")), rows)


def _at_stake(result: CategoryResult) -> Iterator[Block]:
    yield Paragraph(phrases.heading_of(result), kind="lead")
    sentences = []
    if result.details_needed:
        yield Bullets(list(_failures(result)))
        sentences.append(_what_details_can_change(result))
    if result.missing and is_open(result) and not result.provisional:
        sentences.append(message("No verdict can be reached without the missing figures."))
    yield Paragraph(joined(sentences))
    for each in result.owed:
        if each.is_conditional:
            text = message(
                "If the verdict stands, this will be due from the state: {measure}.",
                measure=rule_text(each.rule),
            )
            yield Paragraph(text, each.source)


def _failures(result: CategoryResult) -> Iterator[Paragraph]:
    for each in result.indicators:
        for line in step_lines(each, outcome=FAILED) if each.awaited else ():
            name = message("Indicator {name}", name=each.indicator)
            yield (
                line._replace(text=Several((name, line.text), ". "))
                if result.indicators[1:]
                else line
            )


def _what_details_can_change(result: CategoryResult) -> Message:
    if result.is_for and result.rulebook.looks_back:
        return message("The details may undo a failure that would count in later assessments.")
    if result.is_for:
        return message("The details may undo a failure.")
    return message("The details may undo a failure, and so change the verdict.")


def _reservations(needs: Needs) -> Iterator[Block]:
    for each in dict.fromkeys(each for result in needs.results for each in result.reservations):
        yield Paragraph(each.text, each.source, "warning")
