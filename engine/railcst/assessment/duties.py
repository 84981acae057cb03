"""What the firings oblige someone to do, and what they have to say."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from railcst.common.countries import country_name
from railcst.common.words import mid_sentence, sentence_case
from railcst.logic.rules import Finding, Measure
from railcst.logic.trace import Ruling
from railcst.logic.vocabulary import UNKNOWN, YES
from railcst.rulebook.rulebook import Rulebook


class Duty(NamedTuple):
    """A measure that fired."""

    rule: str
    source: str
    who: str
    #: "must" or "may".
    modal: str
    action: str
    #: Whether it falls on the state assessed.
    is_the_states: bool

    @property
    def text(self) -> str:
        return f"{sentence_case(self.who)} {self.modal} {self.action}"


class Remark(NamedTuple):
    rule: str
    source: str
    text: str


def duties_in(rulings: Iterable[Ruling], rulebook: Rulebook, country: str) -> tuple[Duty, ...]:
    return tuple(dict.fromkeys(_duties(rulings, rulebook, country, YES)))


def remarks_in(rulings: Iterable[Ruling], rulebook: Rulebook, country: str) -> tuple[Remark, ...]:
    """What the findings say. A measure that cannot be decided is said too, never dropped."""
    rulings = list(rulings)
    remarks = [
        Remark(str(rule.name), rule.source, ruling.facts.filled_in(rule.say))
        for ruling in rulings
        for rule in (firing.rule for firing in ruling.decision.firings if firing.outcome == YES)
        if isinstance(rule, Finding) and rule.say
    ]
    remarks += [
        Remark(
            duty.rule, duty.source, f"It is unknown whether {duty.who} {duty.modal} {duty.action}"
        )
        for duty in _duties(rulings, rulebook, country, UNKNOWN)
    ]
    return tuple(dict.fromkeys(remarks))


def _bare(who: str) -> str:
    return who.casefold().removeprefix("the ")


def _duties(
    rulings: Iterable[Ruling], rulebook: Rulebook, country: str, outcome: str
) -> Iterator[Duty]:
    for ruling in rulings:
        for firing in ruling.decision.firings:
            if isinstance(rule := firing.rule, Measure) and firing.outcome == outcome:
                is_the_states = _bare(rule.who) in map(_bare, rulebook.addressees)
                who = country_name(country) if is_the_states else rule.who
                action = mid_sentence(ruling.facts.filled_in(rule.action))
                yield Duty(str(rule.name), rule.source, who, rule.modal, action, is_the_states)
