"""The sections that decide: what each is asked about, and what it concludes."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pydantic import Field

from railcst.logic.entries import Entry, FindingEntry, PrecedenceEntry, StepEntry, TableEntry
from railcst.logic.source import Text
from railcst.logic.vocabulary import Kind, Term
from railcst.rulebook import names
from railcst.rulebook.deadlines import DatedMeasureEntry

EXCLUSIONS, PRECEDENCE, NRVS, CSTS, TARGET = "exclusions", "precedence", "NRVs", "CSTs", "target"
STEPS, EARLIER, CATEGORIES = "steps", "earlier assessments", "categories"
RESERVATIONS, MEASURES, DUTIES = "reservations", "measures", "duties"
ACCIDENT_EXCLUSIONS, ACCIDENT_COUNTS = "accident exclusions", "accident counts"


class AccidentCountEntry(FindingEntry):
    """Which accidents of a complete register add up to a column of the statistics."""

    counts_towards: Text = Field(description='Such as "level crossing accidents".')


#: The forms of entry that each takes.
FORMS: dict[str, tuple[type[Entry], ...]] = {
    EXCLUSIONS: (FindingEntry,),
    ACCIDENT_EXCLUSIONS: (FindingEntry,),
    ACCIDENT_COUNTS: (AccidentCountEntry,),
    PRECEDENCE: (PrecedenceEntry,),
    NRVS: (FindingEntry, DatedMeasureEntry, TableEntry),
    CSTS: (FindingEntry, DatedMeasureEntry, TableEntry),
    TARGET: (FindingEntry, DatedMeasureEntry, TableEntry),
    STEPS: (FindingEntry, StepEntry, TableEntry),
    EARLIER: (FindingEntry, TableEntry),
    CATEGORIES: (FindingEntry, TableEntry),
    RESERVATIONS: (FindingEntry,),
    MEASURES: (DatedMeasureEntry,),
    DUTIES: (DatedMeasureEntry,),
}


class Decision(NamedTuple):
    asks: str
    #: The sections whose entries it has. It goes by the name of the first.
    sections: tuple[str, ...]
    #: The fields that are set in its subjects, besides the year.
    about: str
    #: Each under the name that it has outside these sections.
    conclusions: Mapping[str, Term] = {}


def _choice(name: str, meaning: str, *choices: str, reserved: tuple[str, ...] = ()) -> Term:
    return Term(name, Kind.CHOICE, meaning, choices, reserved=reserved)


def decisions(verdicts: Sequence[str]) -> dict[str, Decision]:
    """A name that two of them have means, anywhere else, that of the earlier one here."""
    a_category = "tables country figures category persons"
    an_indicator = f"{a_category} indicator"
    calculated, missing = names.CALCULATED, names.MISSING_DATA
    own = _choice(names.VERDICT, "On the indicator.", *verdicts, reserved=(names.NOT_ASSESSED,))
    failure = Term(names.FAILURE, Kind.YES_NO, "The year counts against step 3.", (), True)
    listed = (
        Decision("What is the verdict on an indicator?", (STEPS,), an_indicator, {own.name: own}),
        Decision(
            "Did step 2 fail in an earlier year?",
            (EARLIER,),
            an_indicator,
            {failure.name: failure},
        ),
        Decision(
            "What is the verdict on a category, and what follows?",
            (CATEGORIES, RESERVATIONS, MEASURES, DUTIES),
            a_category,
            {names.CATEGORY_VERDICT: _choice(names.VERDICT, "On the category.", *verdicts)},
        ),
        Decision(
            "What is a state held to?",
            (TARGET,),
            an_indicator,
            {names.HELD_TO: _choice("target", "Which of the two the steps use.", "NRV", "CST")},
        ),
        Decision(
            "How is an NRV set?",
            (NRVS,),
            an_indicator,
            {
                names.NRV_STATUS: _choice(
                    "status", "How the NRV is set.", calculated, names.DISCRETIONARY, missing
                )
            },
        ),
        Decision(
            "How is a CST set?",
            (CSTS,),
            "tables category persons indicator",
            {
                names.CST_LIMIT: _choice(
                    "limit", "What becomes the CST.", "highest NRV", "cap", "none"
                ),
                names.CST_STATUS: _choice(
                    "status", "How firm it is.", calculated, names.PROVISIONAL, missing
                ),
            },
        ),
        Decision("Is a network left out?", (EXCLUSIONS,), "country figures network"),
        Decision(
            "Does an accident count, and towards what?",
            (ACCIDENT_EXCLUSIONS, ACCIDENT_COUNTS),
            "country figures persons observed",
        ),
        Decision("Which source prevails?", (PRECEDENCE,), ""),
    )
    return {decision.sections[0]: decision for decision in listed}


#: For each field of a subject: what is wrong if a name needs it where it is not set, and the fix.
NOT_SET = {
    "network": (
        '"{name}" is of one network, so it cannot stand here.',
        'Use it under "exclusions".',
    ),
    "nrv": (
        '"{name}" is of one listed NRV, and this does not say which.',
        'Write "{name} in adopted NRV".',
    ),
    "cst": (
        '"{name}" is of one listed CST, and this does not say which.',
        'Write "{name} in adopted CST".',
    ),
    "observed": (
        '"{name}" differs from year to year, and this does not say which year is meant.',
        'Write "{name} in latest year", or define its sum or mean "over: window".',
    ),
    "indicator": (
        '"{name}" belongs to one indicator, and this does not say which.',
        'Write "{name} of indicator 2", or use "either", "each" or "over: indicators assessed".',
    ),
    "persons": (
        '"{name}" belongs to one category, and there is none here.',
        'Write "{name} of society".',
    ),
    "category": (
        '"{name}" belongs to one category, and there is none here.',
        "Use it in a later section.",
    ),
    "figures": (
        '"{name}" belongs to one state, and there is none here.',
        'Take it "over" some states.',
    ),
    "country": (
        '"{name}" belongs to one state, and there is none here.',
        'Take it "over" some states.',
    ),
    "tables": (
        '"{name}" reads other tables or states, which cannot be done until this has been decided.',
        "Use the year, the parameters, and a network's own attributes and figures.",
    ),
}
#: What to do about a name that is the same for every item of an axis.
NOT_VARYING = {
    "year": 'The year of the figures is "year of observation". For another assessment, write '
    '"in previous assessment" or "in the assessment of 2020".',
    "accident": "An accident has only its casualties, and the year of observation.",
}
#: What is wrong if a name is asked of another subject, but would keep this field. And the fix.
OUTDATED = {
    "indicator": (
        '"{name}" belongs to one indicator, so a category does not say which is meant.',
        'Write such as "{name} of indicator 6".',
    ),
    "country": (
        '"{name}" reads the name, targets or other assessments of one state, which several lack.',
        'Work out only what rests on figures. Add "in previous assessment" to the result.',
    ),
}
