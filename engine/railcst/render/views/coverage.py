"""`data check`: whether the figures suffice for a verdict, and which of them look wrong."""

from collections.abc import Iterable, Iterator, Sequence

from railcst.analysis.coverage import Coverage
from railcst.case.case import Case, Suspect
from railcst.case.rows import Row, StatisticsRow
from railcst.common.countries import country_name
from railcst.common.messages import (
    CountryName,
    Grouped,
    Message,
    Option,
    advice,
    message,
    plural_message,
    rule_text,
)
from railcst.common.unknown import Gap
from railcst.common.words import year_spans
from railcst.readers.layouts import LAYOUTS
from railcst.render import addresses
from railcst.render.blocks import Block, Details, Document, Heading, Paragraph, Styled, Table, Text
from railcst.render.views.caveats import caveats, marks
from railcst.render.views.overview import grouped_by
from railcst.render.views.phrases import CATEGORY, STATE, gaps_in_words
from railcst.render.wording import capitalised, listing
from railcst.results.assessment import CategoryResult

_MOST_ROWS = 12


def coverage_view(coverage: Coverage, *, full: bool = False) -> Document:
    title, subject = message("Check of the figures"), coverage.assessment or coverage.rulebook
    most = None if full else _MOST_ROWS
    blocked = [e for e in coverage.results if e.missing and not (e.is_for or e.is_against)]
    used = {suspect for result in coverage.results for suspect in result.suspects}
    pressing = [each for each in coverage.suspects if each in used]
    others = [each for each in coverage.suspects if each not in used]
    blocks: list[Block] = [
        Heading(title, 0),
        Paragraph(_answer(coverage, blocked), kind="lead"),
        *map(Paragraph, _other_findings(coverage, blocked)),
        *caveats(subject, full=full),
    ]
    if blocked:
        blocks += [Heading(message("What is needed for a verdict")), *_gaps(blocked, most)]
    if pressing:
        heading = Heading(message("Suspect figures on which these verdicts rest"))
        blocks += [heading, *_suspects(pressing, most)]
    if others and (full or not pressing):
        blocks += [Heading(message("Suspect figures elsewhere")), *_suspects(others, most)]
    if full:
        blocks += _details(coverage, blocked)
    else:
        rest = advice(
            "{full} adds every gap and suspect figure, and the tables read.", full=Option("full")
        )
        blocks.append(Paragraph(rest, kind="note"))
    return Document(title, blocks, marks(subject))


def _answer(coverage: Coverage, blocked: Sequence[CategoryResult]) -> Message:
    if not coverage.assessment:
        return message("The case has no statistics for a whole year, so nothing can be assessed.")
    years, count = year_spans(coverage.assessment.years), len(coverage.results)
    if not count:
        return message("No NRV applies in {years}, so nothing can be assessed.", years=years)
    if not blocked:
        return plural_message(
            "No gap blocks the {count} verdict of {years}.",
            "No gap blocks any of the {count} verdicts of {years}.",
            count,
            years=years,
        )
    return plural_message(
        "Gaps in the figures block {count} verdict of {years}, out of {all}.",
        "Gaps in the figures block {count} verdicts of {years}, out of {all}.",
        len(blocked),
        all=count,
        years=years,
    )


def _other_findings(coverage: Coverage, blocked: Sequence[CategoryResult]) -> Iterator[Message]:
    if codes := coverage.without_statistics:
        states = listing(map(CountryName, codes))
        yield message("There are NRVs but no figures at all for {states}.", states=states)
    if count := sum(bool(e.missing) for e in coverage.results) - len(blocked):
        yield plural_message(
            "{count} verdict is reached although one of its indicators lacks figures.",
            "{count} verdicts are reached although one of their indicators lacks figures.",
            count,
        )
    every = coverage.assessment.results if coverage.assessment and coverage.results else ()
    if count := sum(not result.indicators for result in every):
        yield plural_message(
            "{count} result is not assessed, since no NRV applies.",
            "{count} results are not assessed, since no NRV applies.",
            count,
        )
    if count := len(coverage.suspects):
        yield plural_message(
            "{count} figure looks wrong, and is used as it stands.",
            "{count} figures look wrong, and are used as they stand.",
            count,
        )
    else:
        yield message("No figure looks wrong.")


def _gaps(results: Iterable[CategoryResult], most: int | None) -> Iterator[Block]:
    """A row for each state and assessment."""
    own = grouped_by(results, lambda each: (country_name(each.country), each.country, each.year))
    rows: list[Sequence[Text]] = [
        (
            Styled(CountryName(code), link=addresses.state(code, year)),
            year,
            capitalised(listing(rule_text(result.definition.name) for result in each)),
            gaps_in_words((gap for result in each for gap in result.missing), each[0].rulebook),
        )
        for (_, code, year), each in sorted(own.items())
    ]
    headings = (STATE, message("Assessment"), CATEGORY, message("Missing"))
    yield from _first_rows(Table(headings, rows, prose=(2, 3)), most)


def _suspects(suspects: Sequence[Suspect], most: int | None) -> Iterator[Block]:
    rows = [
        (CountryName(e.country), e.year, capitalised(e.message), str(e.place._replace(column="")))
        for e in suspects
    ]
    headings = (STATE, message("Year"), message("What looks wrong"), message("Where"))
    yield from _first_rows(Table(headings, rows, prose=(2, 3)), most)


def _first_rows(table: Table, most: int | None) -> Iterator[Block]:
    yield table._replace(rows=table.rows[:most])
    if most and (more := len(table.rows[most:])):
        yield Paragraph(plural_message("And {count} more.", "And {count} more.", more), kind="note")


def _details(coverage: Coverage, blocked: Sequence[CategoryResult]) -> Iterator[Block]:
    if others := [each for each in coverage.results if each.missing and each not in blocked]:
        yield Details(message("Gaps that block one indicator only"), list(_gaps(others, None)))
    if coverage.lacking:
        yield Details(message("What each state has"), list(_holdings(coverage)))
    yield Details(message("Tables read"), list(_tables_read(coverage.case)))


def _holdings(coverage: Coverage) -> Iterator[Block]:
    rows = []
    for code, years in sorted(coverage.lacking.items(), key=lambda each: country_name(each[0])):
        given = {y: columns for y, columns in years.items() if len(columns) < len(coverage.columns)}
        gaps = (Gap(column, year) for year, columns in given.items() for column in columns)
        rows.append((CountryName(code), year_spans(given), gaps_in_words(gaps, coverage.rulebook)))
    yield Table((STATE, message("Years"), message("Missing")), rows, prose=(1, 2))
    if absent := [c for c in coverage.rulebook.expected.figures if c not in coverage.columns]:
        yield Paragraph(
            message(
                "No state has these: {figures}.",
                figures=listing(map(coverage.rulebook.label_of, absent)),
            )
        )


def _tables_read(case: Case) -> Iterator[Block]:
    tables = ((layout.title, getattr(case, layout.name)) for layout in LAYOUTS)
    rows = [
        (capitalised(title), Grouped(len(own)), listing(dict.fromkeys(map(_file_of, own))))
        for title, own in tables
        if own
    ]
    yield Table((message("Table"), message("Rows"), message("Files")), rows, (1,), (2,))
    named = {getattr(row, "country", "") for row in case.rows} - {"", *case.countries}
    if states := tuple(map(CountryName, sorted(named))):
        yield Paragraph(
            message("There are rows but no statistics for {states}.", states=listing(states))
        )


def _file_of(row: Row) -> str:
    if isinstance(row, StatisticsRow) and row.released:
        return message("{file} (released {date})", file=row.place.file, date=row.released)
    return row.place.file
