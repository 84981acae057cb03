"""`data accidents`: which accidents count, which are left out, and under which rule."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from railcst.analysis.accidents import Accidents
from railcst.assessment.register import Ruling
from railcst.common.messages import (
    CountryName,
    Grouped,
    Option,
    advice,
    message,
    plural_message,
    rule_text,
)
from railcst.render.blocks import (
    Block,
    Cited,
    Document,
    Heading,
    Paragraph,
    Several,
    Styled,
    Table,
    Text,
)
from railcst.render.views.caveats import caveats, marks
from railcst.render.wording import capitalised, joined

_MOST_LISTED = 300


def accidents_view(accidents: Accidents, *, full: bool = False) -> Document:
    title, rulings = message("Which accidents count"), accidents.rulings
    counted = sum(each.is_counted for each in rulings)
    answer = plural_message(
        "{count} accident is listed. Counted: {counted}. Left out: {left_out}.",
        "{count} accidents are listed. Counted: {counted}. Left out: {left_out}.",
        len(rulings),
        counted=Grouped(counted),
        left_out=Grouped(len(rulings) - counted),
    )
    blocks: list[Block] = [
        Heading(title, 0),
        *caveats(accidents.rulebook),
        Paragraph(answer, kind="lead"),
    ]
    if rulings:
        blocks += [*_by_rule(rulings), *_by_year(rulings), *_each_accident(accidents, full)]
    return Document(title, blocks, marks(accidents.rulebook))


def _by_rule(rulings: Sequence[Ruling]) -> Iterator[Block]:
    if rules := Counter(rule for each in rulings for rule in each.outcome.left_out_by):
        headings = (message("Left out as"), message("Source"), message("Accidents"))
        rows = [
            (capitalised(rule_text(e.rule)), Cited(e.source), Grouped(n))
            for e, n in rules.most_common()
        ]
        yield Table(headings, rows, numbers=(2,), prose=(0, 1))


def _by_year(rulings: Sequence[Ruling]) -> Iterator[Block]:
    rows: list[Sequence[Text]] = []
    for (country, year), group in groupby(rulings, lambda each: (each.row.country, each.row.year)):
        own = list(group)
        counted = sum(each.is_counted for each in own)
        is_summed = any(each.is_registered for each in own)
        use = message("complete register") if is_summed else message("list, not summed")
        rows.append(
            (CountryName(country), year, Grouped(counted), Grouped(len(own) - counted), use)
        )
    headings = (
        message("State"),
        message("Year"),
        message("Counted"),
        message("Left out"),
        message("Read as"),
    )
    yield Heading(message("By year"))
    yield Table(headings, rows, numbers=(2, 3))


def _each_accident(accidents: Accidents, full: bool) -> Iterator[Block]:
    shown = accidents.rulings if full else accidents.rulings[:_MOST_LISTED]
    headings = (
        message("Date"),
        message("Accident"),
        message("Outcome"),
        message("Rule"),
        message("Source"),
    )
    for country, own in groupby(shown, lambda each: each.row.country):
        yield Heading(message("Each accident: {country}", country=CountryName(country)))
        yield Table(headings, [_row(accidents, each) for each in own], prose=(1, 3, 4))
    if len(shown) < len(accidents.rulings):
        rest = advice(
            "These are the first {count}. Choose some with {year}, or have them all with {csv}.",
            count=len(shown),
            year=Option("year"),
            csv=Option("format", "csv"),
        )
        yield Paragraph(rest, kind="note")


def _row(accidents: Accidents, ruling: Ruling) -> Sequence[Text]:
    row, rules = ruling.row, accidents.rules_behind(ruling)
    outcome = (
        Styled(message("counted")) if ruling.is_counted else Styled(message("left out"), "yellow")
    )
    # Of the rules under which an accident counts, the last is the one for its type.
    rules = rules[-1:] if ruling.is_counted else rules
    why = joined((rule_text(each.rule) for each in rules), "; ")
    sources = Several([Cited(each) for each in dict.fromkeys(e.source for e in rules)], "; ")
    as_listed = message("taken as already sorted")
    return str(row.date or row.year), row.accident, outcome, why or as_listed, sources
