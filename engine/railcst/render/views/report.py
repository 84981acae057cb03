"""The annual report: the overview, then a chapter for each state and year."""

from collections import Counter
from collections.abc import Iterator, Sequence

from railcst.common.messages import CountryName, Message, message, rule_text
from railcst.common.words import year_spans
from railcst.render import addresses
from railcst.render.blocks import Blank, Block, Details, Document, Heading, Paragraph, Table, headed
from railcst.render.language.english import Language
from railcst.render.views import phrases
from railcst.render.views.caveats import caveats, marks, reservations
from railcst.render.views.explanation import state_table
from railcst.render.views.imprint import imprint
from railcst.render.views.outlook import most_at_risk, state_outlook
from railcst.render.views.overview import by_name, grouped_by, overview_blocks
from railcst.render.views.result import result_blocks, verdict_heading
from railcst.render.views.yearly import CHART_YEARS, yearly_table
from railcst.render.wording import capitalised, joined
from railcst.results.assessment import Assessment, CategoryResult
from railcst.results.outlook import Outlook

_MOST_NOTES = 30


def report_view(
    assessment: Assessment,
    language: Language,
    *,
    usual: Assessment | None = None,
    outlook: Outlook | None = None,
    with_outlines: bool = False,
) -> Document:
    """`usual` is the same assessment without the readings and proposals that were chosen."""
    results, rulebook = by_name(assessment.results, language), assessment.rulebook
    states = grouped_by(results, lambda each: each.country)
    title = joined((_subject(assessment), year_spans(assessment.years)), ", ")
    applied = message("The rules applied are: {title}.", title=rule_text(rulebook.title))
    blocks: list[Block] = [
        Heading(title, 0),
        *([] if rulebook.proposals else [Paragraph(applied)]),
        *caveats(assessment, full=True, usual=usual),
    ]
    if has_several := len(results) > len(rulebook.categories):
        blocks += overview_blocks(assessment, language, full=True)
        blocks += most_at_risk(outlook, 1) if outlook and len(states) > 1 else ()
    for country, own in states.items():
        for year, chapter in sorted(grouped_by(own, lambda e: e.year).items(), reverse=True):
            subject = joined((CountryName(country), phrases.assessment_of(*chapter)), ", ")
            anchor = addresses.state(country, year)
            blocks.append(Heading(subject, starts_a_page=has_several, anchor=anchor))
            blocks += caveats(assessment, country) if has_several else ()
            is_last = year == assessment.years[-1]
            ahead = outlook if is_last else None
            blocks += _chapter(chapter, ahead, is_alone=not has_several, is_last=is_last)
    blocks += [
        Heading(message("Sources and method"), starts_a_page=has_several),
        *_sources(assessment),
        Paragraph(CHART_YEARS, kind="note"),
        *imprint(rulebook, results),
    ]
    for own in grouped_by(results, lambda each: each.key[:2]).values() if with_outlines else ():
        blocks += _outlines(own)
    return Document(title, blocks, marks(assessment))


def _subject(assessment: Assessment) -> Message:
    if assessment.countries[1:]:
        return message("Assessment of railway safety targets")
    country = CountryName(assessment.countries[0])
    return message("{country}: achievement of the safety targets", country=country)


def _chapter(
    results: Sequence[CategoryResult], outlook: Outlook | None, *, is_alone: bool, is_last: bool
) -> Iterator[Block]:
    """Among several chapters, a result that is plainly acceptable is folded away."""
    yield from reservations(results)
    yield from state_table(results)
    for result in (each for each in results if each.indicators or each.measures):
        heading = verdict_heading(result, phrases.category_of(result))
        yield Heading(heading, 2, anchor=addresses.result(*result.key))
        to_come = outlook.of(result.country, result.category) if outlook else ()
        is_plain = result.is_for and not result.measures and not is_alone
        with_tree = not is_plain if is_last else result.is_against  # Trees make a report large.
        blocks = result_blocks(result, 3, full=True, with_tree=with_tree, to_come=to_come)
        yield from [Details(message("How it was reached"), list(blocks))] if is_plain else blocks
    if outlook:
        yield from state_outlook(outlook, results[0].country, full=len(outlook.countries) == 1)


def _sources(assessment: Assessment) -> Iterator[Block]:
    """How many rows each table has from each file and source, and what was noted on reading."""
    case = assessment.case.of_countries(assessment.countries)
    tables = {
        message("statistics"): case.statistics,
        message("NRVs"): case.nrvs,
        message("CSTs"): case.csts,
        message("accidents"): case.accidents,
        message("history"): case.history,
        message("networks"): case.networks,
    }
    counts = Counter(
        (title, row.place.file, row.source or message("none is given"))
        for title, rows in tables.items()
        for row in rows
    )
    headings = (message("Table"), message("File"), message("Source"), message("Rows"))
    yield Table(headings, [(*key, count) for key, count in counts.items()], (3,), (1, 2))
    problems = (*assessment.case.notes, *assessment.warnings)
    notes = list(dict.fromkeys(f"{each.headline} {each.fix}".strip() for each in problems))
    if notes[_MOST_NOTES:]:
        notes[_MOST_NOTES:] = [message("More notes: {number}.", number=len(notes) - _MOST_NOTES)]
    yield from headed(message("Notes on the files"), notes)


def _outlines(results: Sequence[CategoryResult]) -> Iterator[Block]:
    """The findings and figures are filled in. Causes and remedies are the state's to write."""
    rulebook = results[0].rulebook
    for outline in rulebook.outlines.values():
        if not (due := [each for each in results if each.owed and each.verdict in outline.after]):
            continue
        title = message("Outline: {title}", title=capitalised(rule_text(outline.name)))
        whose = joined((CountryName(due[0].country), due[0].year), ", ")
        yield Heading(joined((title, whose), ". "), starts_a_page=True)
        for measure in dict.fromkeys(each for result in due for each in result.owed):
            yield Paragraph(measure.text, measure.source)
        for result in due:
            yield Heading(verdict_heading(result, phrases.category_of(result)), 2)
            for each in result.indicators:
                yield Heading(phrases.indicator_heading(each), 3)
                yield yearly_table(each.yearly, each.definition, rulebook, each.target, full=True)
        for part in outline.parts:
            yield Heading(capitalised(rule_text(part)), 2)
            yield Paragraph(Blank(message("to be written by the state")), outline.source)
