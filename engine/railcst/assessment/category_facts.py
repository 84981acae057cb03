"""The facts about a category: what holds for either of its indicators, and for each."""

from collections.abc import Mapping

from railcst.assessment.facts import YearFacts
from railcst.common.unknown import Unknown
from railcst.common.words import listed
from railcst.logic.rules import VERDICT
from railcst.logic.vocabulary import NO, UNKNOWN, YES, Value
from railcst.rulebook.names import EACH, EITHER, INDICATOR_VERDICTS, POSSIBLE, PROBABLE
from railcst.rulebook.parameters import MEMBER_STATES
from railcst.rulebook.rulebook import Rulebook


class CategoryFacts(YearFacts):
    def __init__(
        self,
        rulebook: Rulebook,
        year: int,
        country: str,
        category: str,
        indicators: Mapping[str, Mapping[str, str]],
    ) -> None:
        """`indicators` has the conclusions of each one with an NRV in force."""
        super().__init__(rulebook.in_force(year))
        self.category, self.indicators = category, indicators
        self.member_state = country in self.law[MEMBER_STATES]
        self._rules = rulebook.procedures["categories"].flow.by_name

    def fact(self, name: str) -> Value:
        if not name.startswith((EITHER, EACH)):
            return super().fact(name)
        states = self._states(name).values()
        decisive = YES if name.startswith(EITHER) else NO
        if decisive in states or not states:
            return decisive == YES and bool(states)
        return Unknown() if UNKNOWN in states else decisive == NO

    def statement(self, name: str, state: str) -> str:
        if (
            not name.startswith((EITHER, EACH))
            or name in self._rules
            or name in self.law.parameters
        ):
            return super().statement(name, state)
        about = name.split(" ", 1)[1]
        holding = [indicator for indicator, each in self._states(name).items() if each == YES]
        which = f"{'indicators' if holding[1:] else 'indicator'} {listed(holding)}"
        if state == UNKNOWN:
            return f"{about} is unknown"
        which = which if holding else "no indicator"
        if about not in INDICATOR_VERDICTS:
            return f"{about}: {which}"
        verbs = ("shows", "show") if about in (POSSIBLE, PROBABLE) else ("is", "are")
        return f"{which} {verbs[len(holding) > 1]} {about}"

    def _states(self, name: str) -> dict[str, str]:
        about = name.split(" ", 1)[1]
        if about in INDICATOR_VERDICTS:
            return {i: YES if each[VERDICT] == about else NO for i, each in self.indicators.items()}
        return {indicator: each[about] for indicator, each in self.indicators.items()}
