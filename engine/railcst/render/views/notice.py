"""The letter that tells a state the outcome of its assessment. No estimate ever enters it."""

from collections.abc import Iterator, Sequence

from railcst.analysis.needs import Needs, is_open
from railcst.common.messages import Argument, CountryName, Grouped, Message, message, plural_message
from railcst.common.unknown import Unknown
from railcst.common.words import quoted
from railcst.logic.vocabulary import FAILED
from railcst.render.blocks import (
    Block,
    Bullets,
    Cited,
    Document,
    Heading,
    Paragraph,
    Several,
    Styled,
    Table,
    Trace,
)
from railcst.render.views import phrases
from railcst.render.views.caveats import reservations
from railcst.render.views.imprint import abbreviations, made_with
from railcst.render.views.letter import Letter, accidents_needed, step_lines
from railcst.render.views.overview import grouped_by
from railcst.render.views.trace import branches_of, indicator_branches, pair_branches
from railcst.render.views.yearly import yearly_table
from railcst.render.wording import capitalised, full_stop, in_brackets, joined, labelled, listing
from railcst.results.assessment import CategoryResult, IndicatorResult
from railcst.results.trace import Measure


def notice_view(letter: Letter, needs: Needs | None) -> Document:
    own = (letter.country, letter.year)
    results = [each for each in letter.assessment.results if each.key[:2] == own]
    assessed = [each for each in results if each.indicators]
    explained = sorted(filter(_needs_explaining, assessed), key=lambda each: each.is_for)
    suspects = phrases.suspect_warnings(each for result in results for each in result.suspects)
    body = [
        *_outcome(letter, results),
        Heading(message("What follows")),
        *_measures(results),
        *([_still_needed(needs)] if needs else ()),
        *reservations(results),
        *(_findings(explained) if explained else ()),
        *(Paragraph(each, kind="warning") for each in suspects),
    ]
    return letter.document(_title(letter, results), body, _annex(assessed) if assessed else ())


def _title(letter: Letter, results: Sequence[CategoryResult]) -> Message:
    title = message(
        "{country}: outcome of the {year} assessment of railway safety targets",
        country=CountryName(letter.country),
        year=letter.year,
    )
    return in_brackets(title, message("interim")) if any(map(is_open, results)) else title


def _outcome(letter: Letter, results: Sequence[CategoryResult]) -> Iterator[Block]:
    figures = message(
        "The assessment of {year} rests on the figures of {window}.",
        year=letter.year,
        window=phrases.window_of(results),
    )
    yield Paragraph(joined((figures, *letter.legal_basis())))
    if rows := [
        (
            _categories([each]),
            Styled(capitalised(phrases.verdict_of(each)), phrases.colour_of(each)),
        )
        for each in results
        if each.indicators
    ]:
        yield Table((phrases.CATEGORY, phrases.VERDICT), rows)
    if others := [phrases.category_of(each) for each in results if not each.indicators]:
        yield Paragraph(phrases.not_assessed(others))


def _measures(results: Sequence[CategoryResult]) -> Iterator[Block]:
    """What the state must do now comes first, then what would be due, then the part of others."""
    rulebook = results[0].rulebook
    due: dict[Measure, list[CategoryResult]] = {}
    for result in results:
        for each in (*result.measures, *(d for d in result.duties if d.may_be_the_states)):
            due.setdefault(each, []).append(result)
    owed = [each for each in due if each.may_be_the_states and each.modal == "must"]
    is_unsettled = any(is_open(each) or phrases.has_undecided_duty(each) for each in results)
    may_come = rulebook.measures_of_the_state and is_unsettled
    if not (owed or may_come):
        yield Paragraph(message("This assessment requires no measure of the state."))
    elif all(each.is_conditional for each in owed):
        yield Paragraph(message("No measure of the state is due so far, but that may change."))
    in_order = sorted(due, key=lambda e: (e not in owed, e.is_conditional, e.modal == "may"))
    yield Bullets([Paragraph(labelled(_categories(due[e]), e.text), e.source) for e in in_order])


def _categories(results: Sequence[CategoryResult]) -> Argument:
    return capitalised(listing(map(phrases.category_of, results)))


def _still_needed(needs: Needs) -> Paragraph:
    alike = grouped_by((each for each in needs.results if each.details_needed), accidents_needed)
    needed: list[Argument] = [
        in_brackets(what, listing(map(phrases.category_of, own))) for what, own in alike.items()
    ]
    if needs.figures:
        needed.append(phrases.gaps_in_words(needs.gaps(), needs.results[0].rulebook))
    return Paragraph(message("Still needed from the state: {what}.", what=listing(needed, ";")))


def _needs_explaining(result: CategoryResult) -> bool:
    """A category that passed at once, with nothing following from it, is left to the annex."""
    has_failed = all(FAILED in each.steps.values() for each in result.indicators)
    return bool(not result.is_for or has_failed or result.measures or result.remarks)


def _findings(results: Sequence[CategoryResult]) -> Iterator[Block]:
    yield Heading(message("Findings"))
    for result in results:
        yield Paragraph(phrases.heading_of(result), kind="lead")
        yield from map(Paragraph, _latest_count(result))
        for each in result.indicators:
            title = phrases.indicator_title(each.definition, each.yearly)
            yield Paragraph(full_stop(title))
            yield Bullets([*step_lines(each.steps_trace), *_accidents_left_out(each)])
        yield from (Paragraph(remark.text, remark.source) for remark in result.remarks)
        if not (result.is_against or result.remarks):  # Nothing else says why a measure is due.
            owed = {each.rule for each in result.owed}
            yield Trace(branches_of(line for line in result.trace if line.rule in owed))
    yield Paragraph(abbreviations(results[0].rulebook, results), kind="note")


def _latest_count(result: CategoryResult) -> Iterator[Message]:
    category, latest = result.definition, result.indicators[0].yearly[-1]
    if isinstance(latest.killed, Unknown) or isinstance(latest.seriously_injured, Unknown):
        return
    if not category.counts_persons:
        yield message(
            "{events} in {year}: {count}.",
            events=capitalised(category.counted),
            year=latest.year,
            count=Grouped(latest.killed),
        )
    elif category.killed and category.seriously_injured:
        yield message(
            "In {year}: {killed} killed and {injured} seriously injured.",
            year=latest.year,
            killed=Grouped(latest.killed),
            injured=Grouped(latest.seriously_injured),
        )


def _accidents_left_out(result: IndicatorResult) -> Iterator[Message]:
    if accidents := result.accidents_excluded:
        yield plural_message(
            "The accident left out is {names}.",
            "The accidents left out are {names}.",
            len(accidents),
            names=listing(in_brackets(quoted(each.name), each.year) for each in accidents),
        )


def _annex(results: Sequence[CategoryResult]) -> Iterator[Block]:
    rulebook = results[0].rulebook
    yield Heading(message("Annex: how each verdict was reached"), starts_a_page=True)
    for result in results:
        yield Heading(phrases.heading_of(result), 2)
        for each in result.indicators:
            full = not result.is_for
            yield Heading(phrases.indicator_heading(each), 3)
            yield Trace(indicator_branches(each, full=True))
            yield yearly_table(each.yearly, each.definition, rulebook, each.target, full=full)
            yield Paragraph(joined(phrases.targets_in_force(each)), kind="note")
        yield Trace(pair_branches(result))
    if points := dict.fromkeys(Cited(each.source) for r in results for each in r.readings):
        read = message("The law leaves points open here, and the rulebook says how each is read:")
        yield Paragraph(Several((read, Several(list(points), "; "))), kind="note")
    yield Paragraph(abbreviations(rulebook, results), kind="note")
    yield made_with(rulebook)
