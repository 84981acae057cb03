"""The sections that a notice and a state's own report have in common."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from railcst.common.messages import Argument, Message, message, rule_text
from railcst.common.version import __version__
from railcst.render import briefing, phrases, summary
from railcst.render.blocks import Block, Cited, Heading, Paragraph, Table
from railcst.render.documents.plain_words import in_plain_words
from railcst.render.wording import capitalised, in_brackets, joined, listing
from railcst.results.assessment import Assessment, CategoryResult
from railcst.rulebook.overlays import is_as_shipped
from railcst.rulebook.rulebook import Rulebook

CATEGORY = message("Risk category")


@dataclass(frozen=True)
class StateYear:
    """One state's results in one assessment."""

    country: str
    year: int
    results: Sequence[CategoryResult]
    rulebook: Rulebook
    #: The same results without the readings and proposals chosen, by category.
    without_overlays: dict[str, CategoryResult]

    @property
    def assessed(self) -> list[CategoryResult]:
        return [result for result in self.results if result.indicators]

    @property
    def must_act(self) -> bool:
        return any(map(briefing.must_act, self.results))

    @property
    def not_assessed(self) -> list[Message]:
        """One sentence, or none."""
        names = listing(phrases.category_of(r) for r in self.results if not r.indicators)
        sentence = message("Not assessed, because no NRV is in force: {names}.", names=names)
        return [sentence] if names.items else []


def state_years(assessment: Assessment, plain: Assessment | None = None) -> list[StateYear]:
    """By state, newest first. `plain` is the same assessment without readings or proposals."""
    usual = summary.grouped_by(plain.results if plain else (), lambda r: (r.country, r.year))
    return [
        StateYear(
            country,
            year,
            results,
            assessment.rulebook,
            {result.category: result for result in usual.get((country, year), ())},
        )
        for country, own in summary.by_country(assessment.results).items()
        for year, results in summary.newest_first(own).items()
    ]


def legal_basis(state: StateYear) -> Iterator[Block]:
    """It comes first, so that no reader can miss a reading or a proposal."""
    yield Paragraph(
        message(
            "The assessment of {year} rests on the figures of {window}. The rules applied are: "
            "{title}.",
            year=state.year,
            window=phrases.window_of(state.results),
            title=rule_text(state.rulebook.title),
        )
    )
    for sentence in (*own_rules(state.rulebook), *phrases.overlays_chosen(state.rulebook)):
        yield Paragraph(sentence, kind="warning")
    if state.without_overlays:
        yield Paragraph(_effect_of_overlays(state), kind="warning")


def own_rules(rulebook: Rulebook) -> Iterator[Message]:
    """An edited copy keeps the title of the law, so the title alone could mislead."""
    for layer in rulebook.layers:
        if not (layer.is_reading or is_as_shipped(layer)):
            yield message(
                "The rulebook {name} is not one that comes with railcst, and may differ from the "
                "law.",
                name=layer.name,
            )


def _effect_of_overlays(state: StateYear) -> Message:
    pairs = [(result, state.without_overlays.get(result.category)) for result in state.results]
    moved = [
        in_brackets(
            phrases.category_of(result),
            phrases.verdict_of(usual) if usual else message("not assessed"),
        )
        for result, usual in pairs
        if (_outcome(usual) != _outcome(result) if usual else result.indicators)
    ]
    if not moved:
        return message("Without that choice the verdicts and measures would be the same.")
    return message(
        "That choice changes the verdicts or the measures. Without it, the verdicts would be: "
        "{findings}.",
        findings=listing(moved),
    )


def _outcome(result: CategoryResult) -> object:
    return result.verdict, result.provisional, {each.text for each in result.measures}


def finding(result: CategoryResult) -> Iterator[Block]:
    yield Paragraph(joined(in_plain_words(result)))
    for remark in result.remarks:
        yield Paragraph(remark.text, remark.source)
    if result.missing:
        yield Paragraph(phrases.what_is_missing(result))


def who_must_do_what(state: StateYear, *, with_standing_duties: bool) -> Iterator[Block]:
    yield Heading(message("Who must do what"))
    if not state.must_act:
        yield Paragraph(
            message("No measure of the state is due so far, but the missing figures may bring one.")
            if summary.lacking_figures(state.results) and state.rulebook.has_measures_of_the_state
            else message("This assessment requires no measure of the state.")
        )
    if groups := summary.measures_due(state.results, with_standing_duties=with_standing_duties):
        yield Table(
            (message("Measure"), CATEGORY, message("Legal basis")),
            [(each.text, _categories(each.results, state), Cited(each.source)) for each in groups],
        )


def _categories(results: Sequence[CategoryResult], state: StateYear) -> Argument:
    if results[1:] and len(results) >= len(state.assessed):
        return message("All that were assessed")
    return capitalised(listing(map(phrases.category_of, results)))


def reservations(state: StateYear) -> Iterator[Block]:
    """Any doubt about an NRV is in its source or its status, so both are always given."""
    indicators = [each for result in state.results for each in result.indicators]
    if not indicators:
        return
    yield Heading(message("Reservations"))
    sources: dict[Message, list[str]] = {}
    for each in indicators:
        source = phrases.source_of(each.nrv_row)
        sources.setdefault(source, []).append(each.indicator)
    yield Paragraph(
        message("The verdicts hold only if the NRVs used are those in force. Check their sources.")
    )
    for source, names in sources.items():
        yield Paragraph(joined((message("NRV {names}.", names=listing(names)), source)))
    for sentence in phrases.suspect_warnings(s for each in indicators for s in each.suspects):
        yield Paragraph(sentence, kind="warning")


def readings_and_imprint(state: StateYear) -> Iterator[Block]:
    if readings := dict.fromkeys(each for result in state.assessed for each in result.readings):
        yield Heading(phrases.READINGS, 2)
        yield from (Paragraph(each.text, each.source, "note") for each in readings)
    rules = f"{state.rulebook.digest}. railcst {__version__}."
    imprint = joined((phrases.rules_used(state.rulebook), rules), ", ")
    yield Paragraph(joined((phrases.NOT_THE_AGENCYS, imprint)), kind="note")
