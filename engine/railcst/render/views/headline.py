"""The answer in a sentence or two. It gives no all-clear unless all is clear."""

from collections.abc import Iterator, Sequence

from railcst.analysis.needs import is_open
from railcst.common.messages import CountryName, Message, message, plural_message
from railcst.render.views.phrases import NOTHING_ASSESSED, duties_of_the_state, has_undecided_duty
from railcst.render.wording import joined, listing
from railcst.results.assessment import CategoryResult

_MOST_NAMED = 6


def headline(results: Sequence[CategoryResult]) -> Message:
    """For the results of one year."""
    assessed = [each for each in results if each.indicators]
    if not (assessed or any(map(duties_of_the_state, results))):
        return NOTHING_ASSESSED
    sentences = [*_who_must_act(results), *_what_is_open(assessed)]
    unassessed = len(results) - len(assessed)
    if not sentences:
        sentences.append(_all_clear(results))
    if unassessed:
        sentences.append(
            plural_message("{count} result has no NRV.", "{count} results have no NRV.", unassessed)
        )
    return joined(sentences)


def _all_clear(results: Sequence[CategoryResult]) -> Message:
    if results[0].rulebook.proposals:
        return message("No state would have to act on the results that were assessed.")
    if all(each.indicators for each in results):
        return message("No state has to act.")
    return message("No state has to act on the results that were assessed.")


def _who_must_act(results: Sequence[CategoryResult]) -> Iterator[Message]:
    owing = {each.country for each in results if each.owed}
    final = {e.country for e in results if any(not duty.is_conditional for duty in e.owed)}
    if owing and results[0].rulebook.proposals:
        yield plural_message(
            "{count} state would have to act.", "{count} states would have to act.", len(owing)
        )
    else:
        if final:
            yield plural_message("{count} state must act.", "{count} states must act.", len(final))
        if owing - final:
            yield plural_message(
                "{count} state will have to act if a provisional verdict stands.",
                "{count} states will have to act if their provisional verdicts stand.",
                len(owing - final),
            )
    others = [each for each in results if not each.owed]
    if count := sum(bool(duties_of_the_state(each)) for each in others):
        yield plural_message(
            "A measure follows from {count} result.", "Measures follow from {count} results.", count
        )
    rest = [each for each in others if not duties_of_the_state(each)]
    if count := sum(each.is_against for each in rest):
        yield plural_message(
            "{count} verdict goes against a state, with no measure for it to take.",
            "{count} verdicts go against a state, with no measure for it to take.",
            count,
        )
    if count := sum(not (e.is_for or e.is_against or is_open(e)) for e in rest if e.indicators):
        yield plural_message(
            "{count} verdict counts neither for nor against a state.",
            "{count} verdicts count neither for nor against a state.",
            count,
        )


def _what_is_open(assessed: Sequence[CategoryResult]) -> Iterator[Message]:
    undecided = [e for e in assessed if not e.owed and (is_open(e) or has_undecided_duty(e))]
    if codes := list(dict.fromkeys(each.country for each in undecided)):
        states = plural_message("{count} state", "{count} states", len(codes))
        yield plural_message(
            "{count} result is still open, for {states}.",
            "{count} results are still open, for {states}.",
            len(undecided),
            states=states if codes[_MOST_NAMED:] else listing(map(CountryName, codes)),
        )
