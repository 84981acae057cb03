"""What an amendment changes: the verdicts first, then the NRVs, and on request the two traces."""

from collections.abc import Iterator, Sequence

from railcst.analysis.comparison.changes import ONLY_THE_VERDICT, Change
from railcst.analysis.comparison.comparison import RuleComparison
from railcst.analysis.comparison.nrvs import NrvMove
from railcst.assessment.register import Ruling
from railcst.common.messages import (
    Argument,
    CountryName,
    Message,
    Option,
    Percent,
    message,
    plural_message,
    rule_text,
)
from railcst.common.numbers import digits_to_tell_apart
from railcst.common.words import quoted, year_spans
from railcst.render import addresses, phrases
from railcst.render.blocks import (
    Block,
    Branch,
    Details,
    Document,
    Heading,
    Paragraph,
    SideBySide,
    Styled,
    Table,
    Text,
    Trace,
)
from railcst.render.outline import indicator_outline, pair_outline
from railcst.render.views.caveats import caveats, marks
from railcst.render.views.changes import change_blocks, entry_blocks
from railcst.render.wording import capitalised, joined, labelled, listing
from railcst.results.assessment import CategoryResult
from railcst.rulebook.names import NOT_ASSESSED
from railcst.rulebook.rulebook import Rulebook

_MOST_SHOWN = 6
_STATE, _BEFORE, _AFTER = message("State"), message("Before"), message("After")
_NOT_ASSESSED = rule_text(NOT_ASSESSED)


def comparison_view(
    comparison: RuleComparison, *, trace: bool = False, full: bool = False
) -> Document:
    before, after = comparison.rulebooks
    years = year_spans(comparison.before.years)
    title = message("Whose verdicts change, assessment {years}", years=years)
    names = {"before": before.name_with_readings, "after": after.name_with_readings}
    # A table of values that are not in force stands with the NRVs, so the verdicts come first.
    subject = after if comparison.nrvs_set_in else comparison.after
    of_both = [*caveats(before), *caveats(subject, full=full)]
    warnings = [each for each in of_both if isinstance(each, Paragraph) and each.kind == "warning"]
    values = [each for each in of_both if each not in warnings]
    blocks: list[Block] = [
        Heading(title, 0),
        Paragraph(message("From {before} to {after}", **names), kind="note"),
        *dict.fromkeys(warnings),
        *([Paragraph(on_nrvs(comparison), kind="warning")] if comparison.nrvs_set_in else ()),
        Paragraph(headline(comparison), kind="lead"),
        *_changed_verdicts(comparison, full=full),
        *_accidents(comparison, full=full),
        *_nrvs(comparison, full=full),
        *(
            [Heading(message("The values used, and those in force"), 2), *values]
            if values and not isinstance(values[0], Details)
            else values
        ),
        *(_details(comparison) if trace or full else _entries_in_brief(comparison)),
    ]
    return Document(title, blocks, list(dict.fromkeys([*marks(before), *marks(comparison.after)])))


def headline(comparison: RuleComparison) -> Message:
    untried, changes = list(_untried(comparison)), comparison.verdict_changes
    results = [each for _, each in comparison.before.indicator_results()]
    if not comparison.changes and (untried or not results):
        nothing = message("These figures cannot show what the amendment changes.")
        return joined([nothing, *(untried or [message("Nothing is assessed on either side.")])])
    added = sum(change.before == NOT_ASSESSED for change in changes)
    categories = len(comparison.category_changes)
    sentences = [
        plural_message(
            "{changed} of {count} indicator verdict changes, and {categories}.",
            "{changed} of {count} indicator verdicts change, and {categories}.",
            len(results),
            changed=len(changes) - added,
            categories=plural_message(
                "{count} category verdict", "{count} category verdicts", categories
            ),
        )
    ]
    if added:
        sentences.append(message("Indicators newly assessed: {number}.", number=added))
    return joined([*sentences, *_left_open(comparison), *untried])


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
        yield message(
            "The case has no figures of {columns}.",
            columns=listing(map(comparison.after.rulebook.label_of, columns), "or"),
        )
    if indicators:
        yield message(
            "Indicator {names} is not assessed, since no NRV is in force for it.",
            names=listing(indicators),
        )
    if networks:
        yield message(
            "The rules on which networks count differ, and the case describes no network."
        )
    if accidents:
        yield message(
            "The rules on which accidents count differ, and the case has no register of accidents."
        )


def _left_open(comparison: RuleComparison) -> Iterator[Message]:
    """A verdict that figures are missing for might change too, or only seems to."""
    lacking = [each for _, each in comparison.after.indicator_results() if each.missing]
    if lacking:
        yield plural_message(
            "Figures are missing for {count} verdict, so the effect on it is not known.",
            "Figures are missing for {count} verdicts, so the effect on them is not known.",
            len(lacking),
        )


def _changed_verdicts(comparison: RuleComparison, *, full: bool) -> Iterator[Block]:
    headings = [_STATE, message("Year"), message("Category")]
    if moved := comparison.category_changes:
        rows = [
            [*_subject(comparison, each), *map(_verdict, _results(comparison, each))]
            for each in _by_name(moved)
        ]
        yield Table([*headings, _BEFORE, _AFTER], rows, prose=(2, 3, 4))
    keys = {each.key for each in moved}
    if rest := [each for each in comparison.changes if each.key not in keys]:
        yield Heading(message("The category's verdict stays, and something else changes"))
        rest = sorted(_by_name(rest), key=lambda each: not each.indicators)
        rows = [[*_subject(comparison, each), listing(_what_else(each), ";")] for each in rest]
        most = max(_MOST_SHOWN, sum(bool(each.indicators) for each in rest))
        yield from _shortened(Table([*headings, message("Change")], rows, prose=(2, 3)), full, most)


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
        return _NOT_ASSESSED
    colour = result.rulebook.verdicts[result.verdict].colour
    return Styled(phrases.verdict_of(result), colour, addresses.change(*result.key))


def _what_else(change: Change) -> Iterator[Message]:
    if change.moves_the_verdict:
        is_provisional = change.after and change.after.provisional
        yield message("it becomes provisional") if is_provisional else message("it becomes final")
    for each in change.indicators:
        if (each.before, each.after) != change.verdicts:
            outcomes = joined(map(rule_text, (each.before, each.after)), " → ")
            yield message("indicator {name}: {outcomes}", name=each.indicator, outcomes=outcomes)
    gone, come = ({each.rule: None for each in side} for side in change.measures)
    for rule in {**gone, **come} if not change.moves_the_verdict else ():
        if rule in gone and rule in come:
            yield message("{measure} is worded differently", measure=rule_text(rule))
        else:
            yield labelled(
                message("now") if rule in come else message("no longer"), rule_text(rule)
            )


def _accidents(comparison: RuleComparison, *, full: bool) -> Iterator[Block]:
    def effect(ruling: Ruling) -> Argument:
        if not ruling.is_counted:
            return message("left out")
        rulebook = comparison.after.rulebook
        return (
            listing(map(rulebook.label_of, ruling.counts_towards))
            if ruling.counts_towards
            else message("counted")
        )

    if pairs := comparison.accidents:
        yield Heading(message("Accidents that count differently: {number}", number=len(pairs)))
        rows = [
            [CountryName(a.row.country), a.row.year, a.row.accident, effect(a), effect(b)]
            for a, b in pairs
        ]
        headings = [_STATE, message("Year"), message("Accident"), _BEFORE, _AFTER]
        yield from _shortened(Table(headings, rows, prose=(2, 3, 4)), full=full)


def _nrvs(comparison: RuleComparison, *, full: bool) -> Iterator[Block]:
    yield Heading(message("NRVs"))
    if not comparison.nrvs_set_in:
        yield Paragraph(on_nrvs(comparison))
    elif not comparison.applied_nrv_moves:
        yield Paragraph(message("Both sides set the same ones."))
    effect = comparison.effect_on_nrvs
    for moves in (effect.moves if effect else (), comparison.applied_nrv_moves):
        if moves:
            years = [message("Assessment")] if moves[0].years else []
            headings = [
                _STATE,
                message("Category"),
                message("Indicator"),
                *years,
                _BEFORE,
                _AFTER,
                message("Change"),
            ]
            numbers = range(len(headings) - 3, len(headings))
            yield from _shortened(
                Table(
                    headings, [_move(each, comparison.after.rulebook) for each in moves], numbers
                ),
                full=full,
            )


def _move(move: NrvMove, rulebook: Rulebook) -> list[Argument]:
    digits = digits_to_tell_apart(move.before or 0, move.after or 0)
    values = (
        message("none") if e is None else phrases.number(e, digits)
        for e in (move.before, move.after)
    )
    change = (
        ""
        if move.change is None
        else joined(["+" * (move.change > 0), Percent(move.change, 2)], "")
    )
    years = [year_spans(move.years)] if move.years else []
    category = capitalised(rule_text(rulebook.indicators[move.indicator].category.name))
    return [CountryName(move.country), category, move.indicator, *years, *values, change]


def _shortened(table: Table, full: bool, most: int = _MOST_SHOWN) -> Iterator[Block]:
    yield table._replace(rows=table.rows[:most])
    if rest := table.rows[most:]:
        more = message("And {number} more", number=len(rest))
        if full:
            yield Details(more, [table._replace(rows=rest)])
        else:
            yield Paragraph(
                message("{more}, which {full} lists.", more=more, full=Option("full")), kind="note"
            )


def _entries_in_brief(comparison: RuleComparison) -> Iterator[Block]:
    names = list(dict.fromkeys(quoted(each.name) for each in comparison.entries))
    yield _entries_heading(comparison)
    if names:
        yield Paragraph(joined([*names[:_MOST_SHOWN], *["..."] * bool(names[_MOST_SHOWN:])], ", "))
        more = message(
            "{trace} shows how, and the two traces of each result that changes.",
            trace=Option("trace"),
        )
        yield Paragraph(more, kind="note")


def _entries_heading(comparison: RuleComparison) -> Heading:
    return Heading(message("Rule entries that differ: {number}", number=len(comparison.entries)))


def _details(comparison: RuleComparison) -> Iterator[Block]:
    if comparison.changes:
        yield Heading(message("Why each result changes"))
    for change in _by_name(comparison.changes):
        yield from change_blocks(change)
        yield from two_traces(change, *_results(comparison, change))
    yield _entries_heading(comparison)
    yield from entry_blocks(comparison.entries)


def two_traces(
    change: Change, before: CategoryResult | None, after: CategoryResult | None
) -> Iterator[Block]:
    """Of each indicator that takes another path; or else of how their verdicts are combined."""
    for path in change.paths_that_differ:
        old, new = (
            [
                branch
                for each in (side.indicators if side else ())
                if each.indicator == path.indicator
                for branch in indicator_outline(each)
            ]
            for side in (before, after)
        )
        yield _side_by_side(
            message("Indicator {name}", name=path.indicator), old, new, path.first_difference.rule
        )
    pairs = [list(pair_outline(side)) if side else [] for side in (before, after)]
    if any(pairs) and not change.paths_that_differ and change.moves_the_verdict:
        yield _side_by_side(message("The category"), pairs[0], pairs[1], ONLY_THE_VERDICT)


def _side_by_side(name: Message, old: list[Branch], new: list[Branch], step: str) -> SideBySide:
    columns: list[list[Block]] = []
    for title, own, other in (
        (message("{name}, before", name=name), old, new),
        (message("{name}, after", name=name), new, old),
    ):
        shown = Trace(_marked(own, other, step)) if own else Paragraph(capitalised(_NOT_ASSESSED))
        columns.append([Heading(title, 3), shown])
    return SideBySide(columns)


def _marked(own: list[Branch], other: list[Branch], step: str) -> list[Branch]:
    """The step whose outcome first differs; or else the first line that the other trace lacks."""
    at_the_step = [each for each in own if str(each.step).casefold() == step.casefold()]
    first = next(iter(at_the_step or [each for each in own if each not in other]), None)
    return [each._replace(is_marked=each is first and bool(other)) for each in own]
