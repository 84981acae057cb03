"""The paragraph that opens an overview: who must act, who is close, and what is missing."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from railcst.common.messages import (
    Argument,
    CountryName,
    Message,
    message,
    plural_message,
    rule_text,
)
from railcst.logic.vocabulary import FAILED
from railcst.render import summary
from railcst.render.phrases import category_of, verdict_of
from railcst.render.wording import capitalised, in_brackets, joined, labelled, listing
from railcst.results.assessment import CategoryResult
from railcst.rulebook.rulebook import Rulebook


def briefing(
    results: Sequence[CategoryResult], rulebook: Rulebook, without_statistics: Sequence[str] = ()
) -> Message:
    """For the results of one year."""
    if not any(result.indicators for result in results):
        return message("Nothing was assessed, because no NRV is in force.")
    acceptable = [result for result in results if summary.is_acceptable(result)]
    others = [result for result in results if result.indicators and result not in acceptable]
    lacking = summary.lacking_figures(others)
    owing = [result for result in results if must_act(result)]
    return joined(
        (
            _who_must_act(owing, rulebook),
            *_other_verdicts(r for r in others if r not in owing and r not in lacking),
            *_who_is_close([result for result in acceptable if result not in owing]),
            *_what_is_missing(results, lacking),
            *_no_statistics(without_statistics),
        )
    )


def must_act(result: CategoryResult) -> bool:
    return any(each.is_the_states and each.modal == "must" for each in result.measures)


def states_of(
    results: Iterable[CategoryResult], why: Callable[[CategoryResult], Argument] = lambda _: ""
) -> list[Message]:
    """For example: "Bulgaria (passengers, employees)", or "Bulgaria (employees: undetermined)"."""
    states = []
    for code, own in summary.by_country(results).items():
        parts = []
        for reason, alike in summary.grouped_by(own, why).items():
            categories = joined(map(category_of, alike), ", ")
            parts.append(labelled(categories, reason) if reason else categories)
        states.append(in_brackets(CountryName(code), listing(parts, ";")))
    return states


def _who_must_act(owing: Sequence[CategoryResult], rulebook: Rulebook) -> Message:
    if not owing:
        return message("No state has to act.")
    states = states_of(owing, verdict_of)
    if rulebook.proposals:
        return plural_message(
            "{count} state would have to act: {states}.",
            "{count} states would have to act: {states}.",
            len(states),
            states=listing(states),
        )
    return plural_message(
        "{count} state must act: {states}.",
        "{count} states must act: {states}.",
        len(states),
        states=listing(states),
    )


def _other_verdicts(results: Iterable[CategoryResult]) -> Iterator[Message]:
    """Such as a deterioration under rules that attach no measure to it."""
    for verdict, alike in summary.grouped_by(results, lambda result: result.verdict).items():
        line = labelled(capitalised(rule_text(verdict)), listing(states_of(alike)))
        yield message("{line}.", line=line)


def _who_is_close(acceptable: Sequence[CategoryResult]) -> Iterator[Message]:
    close = [result for result in acceptable if summary.cautions(result)]
    above = [
        result for result in acceptable if result not in close and _failed_the_first_step(result)
    ]
    if close:
        states = listing(states_of(close, lambda result: listing(summary.cautions(result))))
        yield message("Close to a worse verdict: {states}.", states=states)
    if above:
        states = listing(states_of(above))
        yield message("Acceptable, but above the target: {states}.", states=states)


def _failed_the_first_step(result: CategoryResult) -> bool:
    deciding = [each for each in result.indicators if each.verdict == result.verdict]
    return bool(deciding) and all(next(iter(each.steps.values())) == FAILED for each in deciding)


def _what_is_missing(
    results: Sequence[CategoryResult], lacking: Sequence[CategoryResult]
) -> Iterator[Message]:
    if lacking:
        yield message("Figures are missing: {states}.", states=listing(states_of(lacking)))
    if awaited := [r for r in results if any(each.details_awaited for each in r.indicators)]:
        yield message("Accident details are awaited: {states}.", states=listing(states_of(awaited)))
    if count := sum(not result.indicators for result in results):
        yield plural_message(
            "{count} result of {total} has no NRV, and is not assessed.",
            "{count} results of {total} have no NRV, and are not assessed.",
            count,
            total=len(results),
        )


def _no_statistics(countries: Sequence[str]) -> Iterator[Message]:
    if countries:
        states = listing(map(CountryName, countries))
        yield message("There is an NRV, but there are no statistics: {states}.", states=states)
