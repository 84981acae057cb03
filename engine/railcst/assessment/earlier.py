"""One earlier assessment, as step 3 sees it (Annex 3.2.4)."""

from dataclasses import dataclass, replace

from railcst.assessment.facts import GivenFacts
from railcst.assessment.step_facts import StepFacts
from railcst.assessment.system import Use
from railcst.case.rows import HistoryRow, Row
from railcst.common.unknown import Gap, Unknown
from railcst.logic.rules import VERDICT, Step, Table
from railcst.logic.trace import Ruling, TraceLine
from railcst.logic.vocabulary import FAILED, NOT_REACHED, PASSED, UNKNOWN, YES, Value
from railcst.rulebook.names import DETAILS_AWAITED, NO_RECORD, STEP_1, STEP_2, UNDETERMINED
from railcst.rulebook.rulebook import Rulebook


@dataclass(frozen=True)
class EarlierYear:
    year: int
    ruling: Ruling
    record: HistoryRow | None
    facts: StepFacts | None
    #: Its first two steps, if the rules turned to them.
    steps: Ruling | None
    #: Why its record may no longer be right; empty if nothing suggests that.
    doubt: str

    @property
    def failure(self) -> bool | Unknown:
        if (state := self.ruling.conclusions["failure"]) != UNKNOWN:
            return state == YES
        return Unknown(
            (self.steps and self.steps.gaps) or (Gap("the outcome of step 2", self.year),)
        )

    @property
    def uses(self) -> list[Use]:
        return self.facts.uses(self.steps.tested) if self.facts and self.steps else []

    @property
    def rows(self) -> list[Row | None]:
        return [
            self.record,
            *(self.facts.rows(self.steps.tested) if self.facts and self.steps else []),
        ]

    @property
    def line(self) -> TraceLine:
        line = next(e for e in self.ruling.trace if e.is_of(Table))
        assert line.firing and line.firing.row
        text = f"{self.year}: {line.firing.row.because or line.text}"
        awaits = (
            self.steps.holds(DETAILS_AWAITED)
            if self.steps
            else self.record and self.record.details_awaited
        )
        if self.failure is True and awaits:
            text += ", and itself awaits accident details"
        trace = self.steps.trace if self.steps else ()
        steps = [each for each in trace if each.is_of(Step)]
        return replace(line, text=text, details=(*line.details, *steps[-1:]))


def look_back(
    rulebook: Rulebook, year: int, record: HistoryRow | None, facts: StepFacts | None
) -> EarlierYear:
    """`facts` is None for a year that had no assessment to work out again."""
    steps = Ruling(rulebook.first_two_steps, facts) if facts else None
    second = steps.conclusions[STEP_2] if steps else NOT_REACHED
    verdict = steps.conclusions.get(VERDICT) if steps else None
    given: dict[str, Value] = {
        "recorded": record.step_2 if record else NO_RECORD,
        "NRV in force": facts is not None,
        "step 1 passed": steps is not None and steps.conclusions[STEP_1] == PASSED,
        "undetermined before step 2": verdict == UNDETERMINED and second == NOT_REACHED,
        STEP_2: Unknown() if second == UNKNOWN else second,
    }
    procedure = rulebook.procedures["earlier assessments"]
    ruling = Ruling(procedure, GivenFacts(rulebook.in_force(year), given))
    is_used = any(STEP_2 in firing.tested for firing in ruling.decision.firings)
    doubt = _doubt_about(record, second, rulebook) if record else ""
    return EarlierYear(year, ruling, record, facts, steps if is_used else None, doubt)


def _doubt_about(record: HistoryRow, worked_out: str, rulebook: Rulebook) -> str:
    """Figures are revised all the time, so a mere difference from the record is no doubt."""
    if record.step_2 != worked_out and record.rulebook not in ("", rulebook.name_with_readings):
        return (
            f'step 2 of indicator {record.indicator} is recorded as "{record.step_2}" under other '
            f'rules ({record.rulebook}), and these give "{worked_out}"'
        )
    if record.details_awaited and (record.step_2, worked_out) == (FAILED, PASSED):
        return (
            f"the recorded failure of indicator {record.indicator} awaited accident details, "
            "and with those now listed step 2 would pass"
        )
    return ""
