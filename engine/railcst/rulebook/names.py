"""The names that Python relies on. A rulebook may redefine one, but not rename it.

"rules check" refuses a rulebook that lacks a required one. Where one that is not required is
absent, roles.py finds the entry that plays its part.
"""

from typing import NamedTuple

from railcst.logic.vocabulary import Kind

# The verdicts and statuses of the public contract.
ACCEPTABLE, UNDETERMINED, NOT_ASSESSED = "acceptable", "undetermined", "not assessed"
CALCULATED, DISCRETIONARY, MISSING_DATA = "calculated", "discretionary", "missing data"

# Built into every rulebook.
YEAR, OBSERVED_YEAR, RECORDED = "year", "year of observation", "recorded"
KILLED, INJURED = "killed", "seriously injured"
SCALING_BASE, RELEVANT_ACCIDENTS = "scaling base", "relevant accidents"
SEARCHED, NEVER = "searched for a worse accident", "never the case"
COUNTS_CASUALTIES, LOOKS_BACK = "the category counts casualties", "the steps look back"
READS_ACCIDENTS = "the steps read the accidents"
ADDRESSED, ALL_AGAINST = "addressed by name", "every way leads to a verdict against the state"

# What the sections conclude, as it is called outside them.
VERDICT, CATEGORY_VERDICT, HELD_TO = "verdict", "category verdict", "held to"
NRV_STATUS, CST_STATUS, CST_LIMIT = "NRV status", "CST status", "CST limit"
FAILURE = "failure"

# Entries of the sections.
PROVISIONAL, DETAILS_AWAITED = "provisional", "accident details awaited"
STEP_2 = "step 2"
#: Every rulebook has these: the findings among its steps, and the first of them of a category too.
FINDINGS, VERDICTS = (PROVISIONAL, DETAILS_AWAITED), (ACCEPTABLE, UNDETERMINED, NOT_ASSESSED)

FIRST_ASSESSMENT, FIRST_SET = "first assessment", "year of the first set"
REPORTING_LAG, WINDOW, LATEST_YEAR = "reporting lag", "window", "latest year"
FWSI, OBSERVATION, LATEST, MWA = "FWSI", "observation", "latest observation", "MWA"
NRV, CST, TARGET, BASIS_YEARS = "NRV", "CST", "target", "basis years"
NRV_IN_FORCE, ASSESSED = "NRV in force", "indicators assessed"
RECENT_ACCIDENT, ACCIDENT_OF_BASIS = "recent accident", "accident of the basis"
WORST_RECENT, WORST_OF_BASIS = "worst recent accident", "worst accident of the basis"
SEVERITY = "severity"
MWA_WITHOUT, LATEST_ACCIDENTS = "MWA without that accident", "latest accidents"
POISSON_BOUND, YEARS_COMPARED = "Poisson bound", "years compared in step 4"
NEW_BASIS, NEW_FROM_YEAR = "years for a new NRV", "first year of a new NRV"
NEW_AVERAGE, NEW_NRV = "average for a new NRV", "calculated NRV"
CST_STATES, POOLED = "states that shape the CST", "states in the European average"
NRV_FOR_CST, HIGHEST_STATE = "NRV for the CST", "state with the highest NRV"
HIGHEST_NRV, EUROPEAN_AVERAGE, CAP = "highest NRV", "European average", "cap"
NEW_CST = "calculated CST"
WRONG_UNIT = "times off the target that means a wrong unit"


class Read(NamedTuple):
    """A definition or parameter that results are read from."""

    name: str
    kind: Kind
    #: The section for whose subjects it is read.
    section: str
    #: What its items are, for an item or a set.
    of: str = ""
    is_required: bool = True
    #: Whether it is read once for each year of observation.
    is_yearly: bool = False


#: The section that stands for a year alone, with no state or indicator.
OF_THE_YEAR = "precedence"

FOR_ASSESSMENT = (
    Read(FIRST_ASSESSMENT, Kind.YEAR, OF_THE_YEAR),
    Read(REPORTING_LAG, Kind.COUNT, OF_THE_YEAR),
    Read(WINDOW, Kind.SET, "steps", "year"),
    Read(LATEST_YEAR, Kind.YEAR, "steps"),
    Read(FWSI, Kind.FWSI, "steps", is_yearly=True),
    Read(OBSERVATION, Kind.RATE, "steps", is_yearly=True),
    *(Read(name, Kind.RATE, "steps") for name in (LATEST, MWA, NRV, CST, TARGET)),
    Read(BASIS_YEARS, Kind.SET, "steps", "year"),
    Read(NRV_IN_FORCE, Kind.YES_NO, "steps"),
    Read(ASSESSED, Kind.SET, "categories", "indicator"),
    *(
        Read(name, Kind.ITEM, "steps", "accident", False)
        for name in (RECENT_ACCIDENT, ACCIDENT_OF_BASIS)
    ),
    *(Read(name, Kind.FWSI, "steps", "", False) for name in (WORST_RECENT, WORST_OF_BASIS)),
    Read(SEVERITY, Kind.FWSI, "steps", "", False, is_yearly=True),
    Read(MWA_WITHOUT, Kind.RATE, "steps", "", False),
    *(Read(name, Kind.COUNT, "steps", "", False) for name in (LATEST_ACCIDENTS, POISSON_BOUND)),
    Read(YEARS_COMPARED, Kind.SET, "steps", "year", False),
    Read(WRONG_UNIT, Kind.NUMBER, OF_THE_YEAR, "", False),
)
FOR_NRVS = (
    Read(FIRST_SET, Kind.YEAR, OF_THE_YEAR),
    Read(NEW_BASIS, Kind.SET, OF_THE_YEAR, "year"),
    Read(NEW_FROM_YEAR, Kind.YEAR, OF_THE_YEAR),
    *(Read(name, Kind.RATE, "NRVs") for name in (NEW_AVERAGE, NEW_NRV)),
)
FOR_CSTS = (
    Read(CST_STATES, Kind.SET, OF_THE_YEAR, "state"),
    Read(POOLED, Kind.SET, "CSTs", "state"),
    Read(NRV_FOR_CST, Kind.RATE, "NRVs"),
    Read(NEW_CST, Kind.RATE, "CSTs"),
    Read(HIGHEST_STATE, Kind.ITEM, "CSTs", "state", False),
    *(Read(name, Kind.RATE, "CSTs", "", False) for name in (HIGHEST_NRV, EUROPEAN_AVERAGE, CAP)),
)
#: Kept for readings and proposals, so no slip where the rulebook itself does not read them.
FOR_OVERLAYS = ("Member State", "Member States", "states without a railway")
#: Each comes after those that it is worked out from.
NEVER_NEGATIVE = (FWSI, OBSERVATION, LATEST, MWA, MWA_WITHOUT, NRV, CST, TARGET)
#: Unknown only where no NRV is in force, and so nothing is assessed.
ALWAYS_KNOWN = (NRV, BASIS_YEARS, TARGET)
#: What these are under the Decision. A trace tells of them only where they are otherwise.
GO_WITHOUT_SAYING = {
    **dict.fromkeys((COUNTS_CASUALTIES, LOOKS_BACK, READS_ACCIDENTS, ALL_AGAINST), True),
    ADDRESSED: False,
}
