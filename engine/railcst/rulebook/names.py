"""The facts that each decision is given, and what it must conclude."""

from collections.abc import Iterable
from dataclasses import dataclass

from railcst.logic.entries import (
    Entry,
    FindingEntry,
    MeasureEntry,
    PrecedenceEntry,
    StepEntry,
    TableEntry,
)
from railcst.logic.rules import VERDICT
from railcst.logic.vocabulary import FAILED, NOT_REACHED, PASSED, Kind, Term

ACCEPTABLE, UNDETERMINED, NOT_ASSESSED = "acceptable", "undetermined", "not assessed"
POSSIBLE, PROBABLE = "possible deterioration", "probable deterioration"
INDICATOR_VERDICTS = (ACCEPTABLE, POSSIBLE, PROBABLE, UNDETERMINED)
VERDICTS = (*INDICATOR_VERDICTS, NOT_ASSESSED)

CALCULATED, DISCRETIONARY, MISSING_DATA = "calculated", "discretionary", "missing data"
PROVISIONAL, DETAILS_AWAITED = "provisional", "accident details awaited"
EXCLUDED = "single accident excluded"
STEP_1, STEP_2 = "step 1", "step 2"
LATEST, MWA, TARGET = "latest observation", "MWA", "target"
BOTH_LISTED, MWA_WITHOUT = "both accidents listed", "MWA without that accident"
WORST_RECENT, WORST_OF_BASIS = "worst recent accident", "worst accident of the basis"
EARLIER_FAILURES, LATEST_ACCIDENTS = "earlier failures", "latest accidents"
POISSON_BOUND, NO_RECORD = "Poisson bound", "none"
EITHER, EACH = "either ", "each "

YEAR = Term("year", Kind.YEAR, "The year of the assessment, or in which the targets are set.")

#: The forms of entry that each deciding section takes.
FORMS: dict[str, tuple[type[Entry], ...]] = {
    "exclusions": (FindingEntry,),
    "precedence": (PrecedenceEntry,),
    "NRVs": (FindingEntry, MeasureEntry, TableEntry),
    "CSTs": (FindingEntry, MeasureEntry, TableEntry),
    "target": (FindingEntry, MeasureEntry, TableEntry),
    "steps": (FindingEntry, StepEntry, TableEntry),
    "earlier assessments": (FindingEntry, TableEntry),
    "categories": (FindingEntry, TableEntry),
    "measures": (MeasureEntry,),
}


@dataclass(frozen=True)
class Question:
    """One decision that the rulebook takes."""

    asks: str
    sections: tuple[str, ...]
    facts: tuple[Term, ...]
    conclusions: tuple[Term, ...] = ()
    #: Entries that the results are read from, with the form that each must have.
    entries: tuple[tuple[str, type[Entry]], ...] = ()
    sets_targets: bool = False


def _number(name: str, kind: Kind, meaning: str) -> Term:
    return Term(name, kind, meaning, may_be_unknown=True)


def _truth(name: str, meaning: str) -> Term:
    return Term(name, Kind.YES_NO, meaning)


def _choice(name: str, meaning: str, *choices: str) -> Term:
    return Term(name, Kind.CHOICE, meaning, choices)


def scope_question(attributes: Iterable[Term]) -> Question:
    return Question("Is a network left out?", ("exclusions",), tuple(attributes))


PRECEDENCE = Question(
    "Which source prevails?",
    ("precedence",),
    (_truth("setting targets", "NRVs or CSTs are being set, rather than a year assessed."),),
    sets_targets=True,
)

NRVS = Question(
    "How is an NRV set?",
    ("NRVs",),
    (
        _number("zero years", Kind.COUNT, "The basis years whose FWSI is zero."),
        _truth("data complete", "Every observation of the basis years is known."),
    ),
    (_choice("status", "How the NRV is set.", CALCULATED, DISCRETIONARY, MISSING_DATA),),
    sets_targets=True,
)

CSTS = Question(
    "How is a CST set?",
    ("CSTs",),
    (
        _number("highest NRV", Kind.RATE, "The highest NRV of a Member State."),
        _number("European average", Kind.RATE, "The weighted average of the pooled states."),
        _number("cap", Kind.RATE, "The European average times its multiple."),
        _truth("all NRVs set", "Every Member State with a railway has an NRV."),
    ),
    (
        _choice("limit", "Which value becomes the CST.", "highest NRV", "cap", "none"),
        _choice("status", "How firm the CST is.", CALCULATED, PROVISIONAL, MISSING_DATA),
    ),
    sets_targets=True,
)

CHOICE_OF_TARGET = Question(
    "What is a state held to?",
    ("target",),
    (
        Term("NRV", Kind.RATE, "The national reference value in force."),
        _number("CST", Kind.RATE, "The common safety target in force; unknown if there is none."),
    ),
    (_choice(TARGET, "Which of the two the steps use.", "NRV", "CST"),),
    sets_targets=True,
)


def steps_question(indicators: Iterable[str]) -> Question:
    facts = (
        _choice("indicator", "The indicator assessed.", *indicators),
        _number(LATEST, Kind.RATE, "The observation of the window's last year."),
        _number(MWA, Kind.RATE, "The moving weighted average over the window."),
        Term(TARGET, Kind.RATE, "The NRV, or the CST where that is the target."),
        _truth("years outside the basis", "The window has years that the NRV does not rest on."),
        _truth(BOTH_LISTED, "An accident is listed for those years, and one for the basis years."),
        _number(WORST_RECENT, Kind.FWSI, "The worst accident of the years outside the basis."),
        _number(WORST_OF_BASIS, Kind.FWSI, "The worst accident of the NRV's basis years."),
        _number(MWA_WITHOUT, Kind.RATE, "The MWA with the worst recent accident taken out."),
        _number(EARLIER_FAILURES, Kind.COUNT, "The earlier assessments in which step 2 failed."),
        _number(LATEST_ACCIDENTS, Kind.COUNT, "The relevant accidents of the window's last year."),
        _number(POISSON_BOUND, Kind.COUNT, "The most accidents to expect from its other years."),
    )
    return Question(
        "What is the verdict on an indicator?",
        ("steps",),
        facts,
        (_choice(VERDICT, "The verdict on the indicator.", *INDICATOR_VERDICTS),),
        (
            (STEP_1, StepEntry),
            (STEP_2, StepEntry),
            (PROVISIONAL, FindingEntry),
            (DETAILS_AWAITED, FindingEntry),
        ),
    )


_OUTCOMES = (PASSED, FAILED, NOT_REACHED)
EARLIER = Question(
    "Did step 2 fail in an earlier year?",
    ("earlier assessments",),
    (
        _choice("recorded", "Step 2 in the history table.", *_OUTCOMES, NO_RECORD),
        _truth("NRV in force", "The indicator had an NRV in that year."),
        _truth("step 1 passed", "Step 1 passes when it is worked out again."),
        _truth("undetermined before step 2", "Worked out again, it ends so before step 2."),
        Term(STEP_2, Kind.CHOICE, "Step 2, worked out again.", _OUTCOMES, may_be_unknown=True),
    ),
    (Term("failure", Kind.YES_NO, "The year counts against step 3.", may_be_unknown=True),),
)


def category_question(categories: Iterable[str], findings: Iterable[Term]) -> Question:
    """A category is told of each verdict, and of each finding of the steps, on its indicators."""
    about = [_truth(verdict, "") for verdict in INDICATOR_VERDICTS] + list(findings)
    facts = (
        _choice("category", "The risk category assessed.", *categories),
        _truth("Member State", "The country is a Member State in that year."),
        *(
            Term(word + term.name, Kind.YES_NO, f"This holds for {which}.", (), term.may_be_unknown)
            for term in about
            for word, which in ((EITHER, "at least one indicator"), (EACH, "every indicator"))
        ),
    )
    return Question(
        "What is the verdict on a category, and what follows?",
        ("categories", "measures"),
        facts,
        (_choice(VERDICT, "The verdict on the category.", *VERDICTS),),
        ((PROVISIONAL, FindingEntry),),
    )
