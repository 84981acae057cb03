"""The plain sentences that a simulation opens with: which rules do better, and how sure that is."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain

from railcst.common.messages import Command, Message, Option, message
from railcst.render.views.caveats import is_edited
from railcst.render.wording import capitalised, listing
from railcst.results.simulation import Estimate, Simulation, Summary

_LAW, _PROPOSAL = message("the law"), message("the proposal")
#: A smaller share of open verdicts cannot move a rate by much.
_FEW_OPEN = 0.005


def answer(simulation: Simulation) -> list[list[Message]]:
    """Its paragraphs. Each opens with a conclusion, which the other sentences support."""
    proposal = simulation.proposal
    if not any(each.rates[1] for each in simulation.summaries):
        return [[message("No run was assessed, since none had an NRV.")]]
    if proposal and (obstacle := _not_comparable(simulation, proposal)):
        paragraphs = [obstacle]
    else:
        paragraphs = [list(_compared(simulation, proposal) if proposal else _alone(simulation))]
        paragraphs.append(list(_on_the_values(simulation)))
    return [each for each in paragraphs if each]


def in_words(simulation: Simulation) -> str:
    return " ".join(chain(*answer(simulation), reservations(simulation)))


def reservations(simulation: Simulation) -> Iterator[Message]:
    """Where the rates do not tell the whole story."""
    law, proposal = simulation.law, simulation.proposal
    if (proposal or simulation.varied) and is_edited(law.variant.rulebook):
        yield message('Here "the law" means {rules}.', rules=name_of(law))
    for side in simulation.sides:
        if (share := _open_share(side)) > _FEW_OPEN:
            yield message(
                "Under {rules}, up to {share} of the verdicts are neither for nor against the "
                "state, as where a figure is missing. These count as no alarm.",
                rules=name_of(side),
                share=percent(share),
            )
    if not proposal:
        return
    before, after = law.tallies[1].assessed, proposal.tallies[1].assessed
    if before and after and abs(after - before) > _FEW_OPEN * before:
        yield message(
            "The proposal gives {share} as many verdicts as the law. Each rate is of the verdicts "
            "that those rules give.",
            share=percent(after / before),
        )
    if left_out := _new_indicators(simulation, are_assessed=False):
        yield message(
            "The proposal's indicator {names} is left out, since the figures give it no NRV.",
            names=listing(left_out),
        )
    if simulation.varied and not simulation.varied[-1].variant.is_proposal:
        yield message(
            'The proposal has no parameter "{name}", so that is varied under the law alone.',
            name=simulation.parameter,
        )


def name_of(side: Summary) -> Message:
    if side.variant.is_proposal:
        return _PROPOSAL
    rulebook = side.variant.rulebook
    return message("the rulebook {name}", name=rulebook.name) if is_edited(rulebook) else _LAW


def times(risk: float) -> str:
    return f"{risk:g}"


def percent(share: Estimate | float | None) -> str:
    """Rounding never turns a few runs into none."""
    if share is None:
        return "-"
    share = share.share if isinstance(share, Estimate) else share
    text = f"{share:.1%}"
    return {"0.0%": "<0.1%", "100.0%": ">99.9%"}.get(text, text) if 0 < share < 1 else text


def _alone(simulation: Simulation) -> Iterator[Message]:
    rates = simulation.law.rates
    if not rates[1]:
        return
    yield message(
        "{rules} raises a false alarm in {share} of the assessments of an unchanged risk.",
        rules=capitalised(name_of(simulation.law)),
        share=percent(rates[1]),
    )
    for rise in simulation.rises[:1]:
        yield message(
            "It detects {share} of the rises to {risk} times the risk.",
            share=percent(rates[rise]),
            risk=times(rise),
        )


def _not_comparable(simulation: Simulation, proposal: Summary) -> list[Message]:
    """The reason, where a difference in the rates would not show which is better."""
    law = simulation.law
    if not (law.rates[1] and proposal.rates[1]):
        idle = _PROPOSAL if law.rates[1] else _LAW
        return [message("The two cannot be compared, since {rules} assesses no run.", rules=idle)]
    if proposal.variant in simulation.out_of_reach:
        return _out_of_reach(_PROPOSAL)
    dropped = law.variant.rulebook.indicators.keys() - proposal.variant.rulebook.indicators.keys()
    if dropped or _new_indicators(simulation, are_assessed=True):
        return [message("The two assess different indicators, so neither can be called better.")]
    if abs(_open_share(proposal) - _open_share(law)) > _FEW_OPEN:
        return [message("One leaves more verdicts open, so neither can be called better.")]
    return []


def _on_the_values(simulation: Simulation) -> Iterable[Message]:
    if not (varied := [each.variant for each in simulation.varied]):
        return []
    if simulation.out_of_reach.issuperset(varied):
        return _out_of_reach(message('"{name}"', name=simulation.parameter))
    if not (simulation.law.rates[1] and simulation.rises):
        return []
    if not simulation.proposal:
        return _best_values(simulation)
    is_a_number = varied[0].rulebook.parameters[varied[0].parameter].term.is_number
    return _at_equal_alarms(simulation, simulation.proposal) if is_a_number else []


def _compared(simulation: Simulation, proposal: Summary) -> Iterator[Message]:
    law, alarms, rate = simulation.law, proposal.differences[1], simulation.law.rates[1]
    assert alarms and rate
    gains, detection = _gains(simulation, proposal), _of_rises(simulation, proposal.differences)
    rates = dict(zip(("law", "proposal"), _told_apart(rate, alarms), strict=True))
    if not gains:
        yield message(
            "The difference between the proposal and the law is within the sampling error."
        )
        return
    if detection and gains == {1}:
        yield message("The proposal is better than the law.")
    elif detection and gains == {-1}:
        yield message("The law is better than the proposal.")
    elif detection:
        yield message("Neither is better on every count.")
    if alarms.sign > 0:
        yield message("The proposal gives more false alarms: {proposal} against {law}.", **rates)
    elif alarms.sign < 0:
        yield message("The proposal gives fewer false alarms: {proposal} against {law}.", **rates)
    else:
        yield message("The proposal's false alarms are within the sampling error of the law's.")
    yield from _detection(law, proposal, detection)
    if len(gains) > 1 and not simulation.varied:
        yield message(
            "{vary} compares the two at the same rate of false alarms.", vary=Option("vary")
        )


def _detection(
    base: Summary, other: Summary, differences: Mapping[float, Estimate]
) -> Iterator[Message]:
    """The other's clearest gain on `base`, and its clearest loss."""
    if differences and not any(each.sign for each in differences.values()):
        yield message("What the two detect differs only within the sampling error.")
    for sign in (1, -1):
        alike = [risk for risk, each in differences.items() if each.sign == sign]
        risk = max(alike, key=lambda each: abs(differences[each].share), default=None)
        if risk and (rate := base.rates[risk]):
            own, others = _told_apart(rate, differences[risk])
            yield message(
                "Of rises to {risk} times the risk, {rules} detects {share} against {other}.",
                risk=times(risk),
                rules=name_of(other),
                share=others,
                other=own,
            )


def _at_equal_alarms(simulation: Simulation, proposal: Summary) -> Iterator[Message]:
    """Any rule can buy fewer false alarms by seeing less, so this is the fair comparison."""
    found, law = simulation.equal_alarms, simulation.law
    not_reached = message(
        "No value tried brings the proposal to the law's {rate} of false alarms.",
        rate=percent(law.rates[1]),
    )
    if not found:
        yield not_reached
        yield message("A wider range, or another parameter, may show which detects more there.")
        return
    base, other = (proposal, law) if found.unchanged.is_proposal else (law, proposal)
    signs = {each.sign for each in found.differences.values()} - {0}
    winner = message("{rules} detects more", rules=name_of(other if signs == {1} else base))
    yield message(
        "At {rules}'s own rate of false alarms, {rate}, {outcome}.",
        rules=name_of(base),
        rate=percent(base.rates[1]),
        outcome=winner if len(signs) == 1 else message("neither clearly detects more"),
    )
    yield message(
        'That is with "{parameter}" between {low} and {high} under {rules}.',
        rules=name_of(other),
        parameter=simulation.parameter,
        low=found.between[0],
        high=found.between[1],
    )
    yield from _detection(base, other, found.differences)
    if found.unchanged.is_proposal:
        yield not_reached


def _best_values(simulation: Simulation) -> Iterator[Message]:
    gains = {each.variant.value: _gains(simulation, each) for each in simulation.varied}
    if better := [value for value, own in gains.items() if own == {1}]:
        yield message(
            'With "{parameter}" at {values}, the law would do better on one count, and within the '
            "sampling error no worse on any other.",
            parameter=simulation.parameter,
            values=listing(better, "or"),
        )
    elif any(gains.values()):
        yield message(
            "No value tried does better than the law on one count without doing worse on another."
        )
    elif all(each.rates[1] for each in simulation.varied):
        yield message("The values tried differ from the law only within the sampling error.")


def _out_of_reach(what: Message) -> list[Message]:
    return [
        message("A simulation cannot show the effect of {what}.", what=what),
        message(
            "No simulated verdict rests on it. {compare} shows what it does to the real verdicts.",
            compare=Command("rules compare"),
        ),
    ]


def _told_apart(rate: Estimate, difference: Estimate) -> tuple[str, str]:
    """A rate, and one that differs from it."""
    first, second = rate.share, rate.share + difference.share
    if percent(first) == percent(second):
        return f"{first:.3%}", f"{second:.3%}"
    return percent(first), percent(second)


def _new_indicators(simulation: Simulation, *, are_assessed: bool) -> list[str]:
    """The proposal's own: those that some run assesses, or those that none does."""
    results = simulation.results
    new = {each.indicator for each in results} - simulation.law.variant.rulebook.indicators.keys()
    assessed = {each.indicator for each in results if each.tally.assessed}
    return sorted(new & assessed if are_assessed else new - assessed)


def _gains(simulation: Simulation, summary: Summary) -> set[int]:
    """1 if it clearly does better than the law on some count, and -1 if it clearly does worse."""
    alarms = summary.differences[1]
    detection = _of_rises(simulation, summary.differences).values()
    return {-alarms.sign if alarms else 0, *(each.sign for each in detection)} - {0}


def _of_rises(
    simulation: Simulation, found: Mapping[float, Estimate | None]
) -> dict[float, Estimate]:
    return {risk: each for risk in simulation.rises if (each := found[risk])}


def _open_share(side: Summary) -> float:
    """Of the assessed runs, at the risk where it is highest."""
    rulebook, shares = side.variant.rulebook, [0.0]
    for tally in (each for each in side.tallies.values() if each.assessed):
        in_favour = sum(runs for verdict, runs in tally.runs.items() if rulebook.is_for(verdict))
        shares.append(1 - (tally.alarms + in_favour) / tally.assessed)
    return max(shares)
