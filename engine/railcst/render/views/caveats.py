"""What every output says of results that are not the law's own. Each view opens with these."""

from collections.abc import Collection, Iterator, Sequence
from typing import Protocol

from railcst.common.messages import CountryName, Message, Option, message, plural_message, rule_text
from railcst.common.words import year_spans
from railcst.render.blocks import Block, Details, Heading, Paragraph, Table, Text
from railcst.render.views import phrases
from railcst.render.wording import as_given, in_brackets, joined, listing
from railcst.results.assessment import Assessment, CategoryResult, OtherTarget
from railcst.rulebook.layers import Layer
from railcst.rulebook.overlays import is_as_shipped
from railcst.rulebook.rulebook import Rulebook

_MOST_SHOWN = 6
VALUES_USED = message("The values used, and those in force")


class Results(Protocol):
    @property
    def rulebook(self) -> Rulebook: ...
    @property
    def other_targets(self) -> Sequence[OtherTarget]: ...


def caveats(
    subject: Results | Rulebook,
    country: str = "",
    *,
    indicators: Collection[str] | None = None,
    full: bool = False,
    usual: Assessment | None = None,
) -> list[Block]:
    """The warnings, and below them the values used."""
    others = _other_targets(subject, country, indicators)
    return [*warnings(subject, country, indicators, usual), *_values(others, full=full)]


def warnings(
    subject: Results | Rulebook,
    country: str = "",
    indicators: Collection[str] | None = None,
    usual: Assessment | None = None,
) -> list[Block]:
    """Of edited rules, of a proposal or a reading, and of targets that are not those in force.

    `usual` is the same assessment without the readings and proposals that were chosen.
    """
    sentences = list(_of_the_rules(subject if isinstance(subject, Rulebook) else subject.rulebook))
    if usual and isinstance(subject, Assessment):
        own = [result for result in subject.results if country in ("", result.country)]
        sentences.append(_effect_of_the_choice(own, usual))
    if codes := {each.country for each in _other_targets(subject, country, indicators)}:
        states = sorted(map(CountryName, codes), key=str)
        counted = plural_message("{count} state", "{count} states", len(states))
        sentences.append(
            message(
                "These are not the legal verdicts for {states}: they rest on values other than "
                "those in force.",
                states=counted if states[_MOST_SHOWN:] else listing(states),
            )
        )
    return [Paragraph(each, kind="warning") for each in sentences]


def values_used(subject: Results, *, full: bool) -> list[Block]:
    """For a view that gives them after its results."""
    if not (others := _other_targets(subject)):
        return []
    return (
        [Heading(VALUES_USED), _table_of(others)]
        if full
        else [Heading(VALUES_USED), *_values(others)]
    )


def marks(subject: Results | Rulebook, country: str = "") -> list[Message]:
    """The same in a few words, for the margin of each page."""
    rulebook = subject if isinstance(subject, Rulebook) else subject.rulebook
    applying = {
        message("Proposal, not law"): rulebook.proposals,
        message("Not on the values in force"): _other_targets(subject, country),
    }
    return [mark for mark, applies in applying.items() if applies]


def reservations(results: Sequence[CategoryResult]) -> list[Block]:
    """On whether the law binds this state."""
    made = dict.fromkeys(each for result in results for each in result.reservations)
    return [Paragraph(each.text, each.source, "warning") for each in made]


def is_edited(rulebook: Rulebook) -> bool:
    return bool(_own_layers(rulebook))


def _own_layers(rulebook: Rulebook) -> list[Layer]:
    """An edited copy keeps the title of the law, so its name has to be given."""
    return [each for each in rulebook.layers if not (each.is_reading or is_as_shipped(each))]


def _of_the_rules(rulebook: Rulebook) -> Iterator[Message]:
    titles = rulebook.overlay_titles
    for layer in _own_layers(rulebook):
        yield message(
            "The rulebook {name} is not one that comes with railcst, and may differ from the law.",
            name=layer.name,
        )
    for name in rulebook.proposals:
        yield message(
            "This is a proposal and not law: {title} ({name}). No duty follows from these results.",
            title=titles[name],
            name=name,
        )
    for name in rulebook.readings:
        yield message(
            "Another reading of the law was chosen: {title} ({name}).",
            title=titles[name],
            name=name,
        )


def _effect_of_the_choice(results: Sequence[CategoryResult], usual: Assessment) -> Message:
    def measures(result: CategoryResult | None) -> set[str]:
        return {each.text for each in result.measures} if result else set()

    is_one = len({(result.country, result.year) for result in results}) == 1
    name = phrases.category_of if is_one else phrases.subject_and_year
    pairs = [(result, usual.by_key.get(result.key)) for result in results]
    moved = [
        in_brackets(name(chosen), phrases.verdict_of(other))
        for chosen, other in pairs
        if phrases.verdict_of(chosen) != phrases.verdict_of(other)
    ]
    if moved:
        return message(
            "Without that choice, the verdicts would be: {findings}.",
            findings=listing(moved, "and" if is_one else ";"),
        )
    if any(measures(chosen) != measures(other) for chosen, other in pairs):
        return message("That choice changes the measures, but no verdict.")
    return message("Without that choice the verdicts and measures would be the same.")


def _other_targets(
    subject: Results | Rulebook, country: str = "", indicators: Collection[str] | None = None
) -> list[OtherTarget]:
    """Those behind a verdict against a state come first."""
    if isinstance(subject, Rulebook):
        return []
    own = [
        each
        for each in subject.other_targets
        if country in ("", each.country) and (indicators is None or each.indicator in indicators)
    ]
    if not (own[1:] and isinstance(subject, Assessment)):
        return own
    results = (each for each in subject.results if country in ("", each.country))
    against = {(r.country, e.indicator) for r in results if r.is_against for e in r.indicators}
    return sorted(own, key=lambda each: (each.country, each.indicator) not in against)


def _values(others: Sequence[OtherTarget], *, full: bool = False) -> list[Block]:
    if len(others) <= _MOST_SHOWN + 1 or len({each.country for each in others}) == 1:
        return [_table_of(others)] if others else []
    if full:
        return [Details(VALUES_USED, [_table_of(others)])]
    more = message(
        "More values differ: {number}. They are listed with {full}.",
        number=len(others) - _MOST_SHOWN,
        full=Option("full"),
    )
    return [_table_of(others[:_MOST_SHOWN]), Paragraph(more, kind="note")]


def _table_of(others: Sequence[OtherTarget]) -> Table:
    def row(each: OtherTarget) -> Sequence[Text]:
        used, in_force = (
            message("none") if value is None else as_given(value)
            for value in (each.used, each.in_force)
        )
        return (
            CountryName(each.country),
            joined((rule_text(each.kind), each.indicator)),
            in_brackets(used, message("calculated")) if each.is_calculated else used,
            in_force,
            year_spans(each.years),
        )

    headings = (
        *(phrases.STATE, message("Value"), message("Used")),
        *(message("In force"), message("Assessment")),
    )
    return Table(headings, list(map(row, others)), numbers=(2, 3))
