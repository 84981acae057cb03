"""What an amendment changes: the verdicts first, then the NRVs, and on request the two traces."""

from collections.abc import Iterator, Sequence

from railcst.analysis.comparison.changes import Change
from railcst.analysis.comparison.comparison import RuleComparison
from railcst.analysis.comparison.nrvs import NrvMove
from railcst.assessment.register import Ruling
from railcst.common.messages import (
    Argument,
    CountryName,
    Message,
    Option,
    Percent,
    Rounded,
    message,
    plural_message,
    rule_text,
)
from railcst.common.numbers import digits_to_tell_apart
from railcst.common.words import quoted, year_spans
from railcst.render import addresses
from railcst.render.blocks import Block, Details, Document, Heading, Paragraph, Styled, Table, Text
from railcst.render.views import phrases
from railcst.render.views.caveats import VALUES_USED, caveats, marks
from railcst.render.views.changes import (
    AFTER,
    BEFORE,
    change_blocks,
    entry_blocks,
    from_to,
    two_traces,
)
from railcst.render.wording import capitalised, joined, labelled, listing
from railcst.results.assessment import CategoryResult
from railcst.rulebook.names import NOT_ASSESSED
from railcst.rulebook.rulebook import Rulebook

_MOST_SHOWN = 6
_YEAR, _CHANGE = message("Year"), message("Change")


def comparison_view(
    comparison: RuleComparison, *, trace: bool = False, full: bool = False
) -> Document:
    before, after = comparison.rulebooks
    years = year_spans(comparison.before.years)
    title = message("Whose verdicts change, assessment {years}", years=years)
    names = {"before": before.name_with_readings, "after": after.name_with_readings}
    of_both = [
        *caveats(before),
        *caveats(after if comparison.nrvs_set_in else comparison.after, full=full),
    ]
    warnings = [each for each in of_both if isinstance(each, Paragraph) and each.kind == "warning"]
    blocks: list[Block] = [
        Heading(title, 0),
        Paragraph(message("From {before} to {after}", **names), kind="note"),
        *dict.fromkeys(warnings),
        Paragraph(headline(comparison), kind="lead"),
        Paragraph(on_nrvs(comparison), kind="warning" if comparison.nrvs_set_in else "body"),
        *_changed_verdicts(comparison, full),
        *_accidents(comparison, full),
        *_nrv_moves(comparison, full),
    ]
    if values := [each for each in of_both if each not in warnings]:
        blocks += [Heading(VALUES_USED), *values]
    blocks += _details(comparison) if trace or full else _entries_in_brief(comparison)
    return Document(title, blocks, list(dict.fromkeys([*marks(before), *marks(comparison.after)])))


def headline(comparison: RuleComparison) -> Message:
    untried, changes = list(_untried(comparison)), comparison.verdict_changes
    results = [each for _, each in comparison.before.indicator_results()]
    if not comparison.changes and (untried or not results):
        nothing = message("These figures cannot show what the amendment changes.")
        return joined([nothing, *(untried or [message("Nothing is assessed on either side.")])])
    added = sum(change.before == NOT_ASSESSED for change in changes)
    moved = len(comparison.category_changes)
    counts = plural_message(
        "{changed} of {count} indicator verdict changes, and {categories}.",
        "{changed} of {count} indicator verdicts change, and {categories}.",
        len(results),
        changed=len(changes) - added,
        categories=plural_message("{count} category verdict", "{count} category verdicts", moved),
    )
    lacking = sum(bool(each.missing) for _, each in comparison.after.indicator_results())
    besides = {
        message("Indicators newly assessed: {number}.", number=added): added,
        message(
            "Verdicts that lack figures, and may change too: {number}.", number=lacking
        ): lacking,
    }
    return joined([counts, *filter(besides.get, besides), *untried])


def on_nrvs(comparison: RuleComparison) -> Message:
    """Whether the NRVs were held fixed, and what that hides."""
    if year := comparison.nrvs_set_in:
        return message(
            "Each side is held to the NRVs that it sets in {year}, not to legal ones.", year=year
        )
    if comparison.holds_nrvs_fixed:
        held = message("The NRVs are held fixed: both sides are assessed against the same values.")
    else:
        held = message("The two sets of rules apply different NRVs.")
    if not (effect := comparison.effect_on_nrvs):
        return held
    if not effect.set_in:
        hidden = message(
            "These two rulebooks would set different NRVs from some figures, and the case lacks "
            "the years to show it."
        )
    elif not effect.moves:
        hidden = message("If set in {year}, each side's would be the same.", year=effect.set_in)
    else:
        hidden = message(
            "These two rulebooks would set different NRVs, which may change other verdicts: if set "
            "in {year}, {moved} of {compared} would move. {option} lets each side set its own.",
            year=effect.set_in,
            moved=len(effect.moves),
            compared=effect.compared,
            option=Option("recalculate_nrvs", effect.set_in),
        )
    return joined((held, hidden))


def _untried(comparison: RuleComparison) -> Iterator[Message]:
    indicators, columns, networks, accidents = comparison.untried
    if columns:
        labels = listing(map(comparison.after.rulebook.label_of, columns), "or")
        yield message("The case has no figures of {columns}.", columns=labels)
    if indicators:
        yield message("No NRV applies to indicator {names}.", names=listing(indicators, "or"))
    if networks:
        yield message("Other networks might count, but the case describes none.")
    if accidents:
        yield message("Other accidents might count, but the case has no register of accidents.")


def _changed_verdicts(comparison: RuleComparison, full: bool) -> Iterator[Block]:
    headings = [phrases.STATE, _YEAR, phrases.CATEGORY]
    moved = _by_name(comparison.category_changes)
    if rows := [[*_subject(comparison, e), *map(_verdict, _results(comparison, e))] for e in moved]:
        yield Table([*headings, BEFORE, AFTER], rows, prose=(2, 3, 4))
    keys = {each.key for each in moved}
    rest = [each for each in _by_name(comparison.changes) if each.key not in keys]
    rest.sort(key=lambda each: not each.indicators)
    if rows := [[*_subject(comparison, each), listing(_what_else(each), ";")] for each in rest]:
        yield Heading(message("The category's verdict stays, and something else changes"))
        most = max(_MOST_SHOWN, sum(bool(each.indicators) for each in rest))
        yield from _shortened(Table([*headings, _CHANGE], rows, prose=(2, 3)), full, most)


def _by_name(changes: Sequence[Change]) -> list[Change]:
    return sorted(changes, key=lambda each: str(CountryName(each.key[0])))


def _results(comparison: RuleComparison, change: Change) -> list[CategoryResult | None]:
    return [side.by_key.get(change.key) for side in (comparison.before, comparison.after)]


def _subject(comparison: RuleComparison, change: Change) -> list[Text]:
    result = next(filter(None, _results(comparison, change)))
    state = Styled(CountryName(result.country), link=addresses.change(*change.key))
    return [state, result.year, capitalised(phrases.category_of(result))]


def _verdict(result: CategoryResult | None) -> Text:
    if not result:
        return phrases.verdict_of(result)
    link = addresses.change(*result.key)
    return Styled(phrases.verdict_of(result), phrases.colour_of(result), link)


def _what_else(change: Change) -> Iterator[Message]:
    for each in change.indicators:
        name = message("indicator {name}", name=each.indicator)
        yield labelled(name, from_to(each.before, each.after))
    if change.moves_the_verdict:
        yield labelled(message("the category"), from_to(*change.verdicts))
        return
    old, new = ([each.rule for each in measures] for measures in change.measures)
    for rule in dict.fromkeys([*old, *new]):
        if rule in old and rule in new:
            yield labelled(message("changed"), rule_text(rule))
        else:
            yield labelled(message("now") if rule in new else message("no longer"), rule_text(rule))


def _accidents(comparison: RuleComparison, full: bool) -> Iterator[Block]:
    def effect(ruling: Ruling) -> Argument:
        columns = [comparison.after.rulebook.label_of(each) for each in ruling.counts_towards]
        return listing(
            columns or [message("counted") if ruling.is_counted else message("left out")]
        )

    if rows := [
        [CountryName(old.row.country), old.row.year, old.row.accident, effect(old), effect(new)]
        for old, new in comparison.accidents
    ]:
        yield Heading(message("Accidents that count differently: {number}", number=len(rows)))
        headings = [phrases.STATE, _YEAR, message("Accident"), BEFORE, AFTER]
        yield from _shortened(Table(headings, rows, prose=(2, 3, 4)), full)


def _nrv_moves(comparison: RuleComparison, full: bool) -> Iterator[Block]:
    effect = comparison.effect_on_nrvs
    for title, moves in (
        (message("NRVs that differ"), comparison.applied_nrv_moves),
        (message("NRVs that would move"), effect.moves if effect else ()),
    ):
        if rows := [_move(each, comparison.after.rulebook) for each in moves]:
            headings = [phrases.STATE, message("Indicator"), BEFORE, AFTER, _CHANGE]
            yield Heading(title)
            yield from _shortened(Table(headings, rows, (2, 3, 4), prose=[1]), full)


def _move(move: NrvMove, rulebook: Rulebook) -> list[Argument]:
    category = rule_text(rulebook.indicators[move.indicator].category.name)
    about = joined([move.indicator, category, *filter(None, [year_spans(move.years)])], ", ")
    digits = digits_to_tell_apart(move.before or 0, move.after or 0)
    values = (
        message("none") if e is None else Rounded(e, digits) for e in (move.before, move.after)
    )
    change = joined(("+" * (move.change > 0), Percent(move.change, 2)), "") if move.change else ""
    return [CountryName(move.country), about, *values, change]


def _shortened(table: Table, full: bool, most: int = _MOST_SHOWN) -> Iterator[Block]:
    yield table._replace(rows=table.rows[:most])
    rest = table.rows[most:]
    more = message("And {number} more", number=len(rest))
    if rest and full:
        yield Details(more, [table._replace(rows=rest)])
    elif rest:
        yield Paragraph(message("{more}: see {full}.", more=more, full=Option("full")), kind="note")


def _details(comparison: RuleComparison) -> Iterator[Block]:
    if comparison.changes:
        yield Heading(message("Why each result changes"))
    for change in _by_name(comparison.changes):
        yield from change_blocks(change)
        yield from two_traces(change, _results(comparison, change))
    yield _entries_heading(comparison)
    yield from entry_blocks(comparison.entries)


def _entries_in_brief(comparison: RuleComparison) -> Iterator[Block]:
    yield _entries_heading(comparison)
    if names := [quoted(each.name) for each in comparison.entries]:
        yield Paragraph(", ".join(names[:_MOST_SHOWN]) + (", ..." if names[_MOST_SHOWN:] else ""))
        more = message("{trace} shows how, and why each result changes.", trace=Option("trace"))
        yield Paragraph(more, kind="note")


def _entries_heading(comparison: RuleComparison) -> Heading:
    return Heading(message("Rule entries that differ: {number}", number=len(comparison.entries)))
