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
    an_accident = "country figures persons observed"
    calculated, missing = names.CALCULATED, names.MISSING_DATA
    verdict = _choice(names.VERDICT, "On the indicator.", *verdicts, reserved=(names.NOT_ASSESSED,))
    failure = Term(names.FAILURE, Kind.YES_NO, "The year counts against step 3.", (), True)
    of_category = {names.CATEGORY_VERDICT: _choice(names.VERDICT, "On the category.", *verdicts)}
    target = _choice("target", "Which of the two the steps use.", "NRV", "CST")
    nrv = _choice("status", "How the NRV is set.", calculated, names.DISCRETIONARY, missing)
    limit = _choice("limit", "What becomes the CST.", "highest NRV", "cap", "none")
    cst = _choice("status", "How firm it is.", calculated, names.PROVISIONAL, missing)
    of_cst = {names.CST_LIMIT: limit, names.CST_STATUS: cst}
    listed = (
        Decision((STEPS,), an_indicator, {names.VERDICT: verdict}),
        Decision((EARLIER,), an_indicator, {names.FAILURE: failure}),
        Decision((CATEGORIES, RESERVATIONS, MEASURES, DUTIES), a_category, of_category),
        Decision((TARGET,), an_indicator, {names.HELD_TO: target}),
        Decision((NRVS,), an_indicator, {names.NRV_STATUS: nrv}),
        Decision((CSTS,), "tables category persons indicator", of_cst),
        Decision((EXCLUSIONS,), "country figures network"),
        Decision((ACCIDENT_EXCLUSIONS, ACCIDENT_COUNTS), an_accident),
        Decision((PRECEDENCE,), ""),
    )
    return {decision.sections[0]: decision for decision in listed}
