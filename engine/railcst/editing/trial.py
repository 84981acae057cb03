"""Puts one case to the rulebook, by the same path as real figures take."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from railcst.assessment.assess import category_result
from railcst.assessment.assessor import Assessor
from railcst.assessment.selection import assessment_years, countries_of, setting_year
from railcst.assessment.trace import Decided
from railcst.case.case import Case
from railcst.case.rows import YEARS
from railcst.common.countries import EXAMPLE_STATE
from railcst.common.problems import RulebookError
from railcst.common.unknown import Unknown
from railcst.common.words import quoted, suggest
from railcst.editing.cases import RuleCase
from railcst.logic.checks import with_all_read
from railcst.logic.graph import Quantity
from railcst.logic.names import SEE_THE_NAMES
from railcst.logic.source import BadRule, Text, check_choice, first_text
from railcst.logic.vocabulary import UNKNOWN, Kind, Term, Value, read_value
from railcst.readers.loading import read_case
from railcst.results.trace import TraceLine
from railcst.rulebook import names
from railcst.rulebook.axes import read_state_code
from railcst.rulebook.decisions import CATEGORIES, CSTS, NRVS, STEPS, TARGET
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.subject import Listed, Subject

#: In a case about setting targets, these words mean the value that is set.
_SET = {
    NRVS: {"NRV": names.NEW_NRV, "from year": names.NEW_FROM_YEAR},
    CSTS: {"CST": names.NEW_CST},
}


@dataclass
class Trial:
    """What the rules made of a case."""

    assessor: Assessor
    subject: Subject
    #: The sections that were asked. A name is looked up in each in turn.
    keys: tuple[str, ...]
    #: Lines about the figures, such as a network that was left out.
    provenance: Iterable[TraceLine] = ()
    decided: list[Decided] = field(init=False)

    def __post_init__(self) -> None:
        self.decided = [self.assessor.tracer.decided(key, self.subject) for key in self.keys]

    @property
    def names(self) -> dict[str, Quantity]:
        """All that a case may expect something of."""
        rulebook = self.assessor.rulebook
        is_unassessed = self.keys == (CATEGORIES,) and bool(self.assessor.case.statistics)
        unset = {"observed", "nrv", "cst", *["indicator"] * is_unassessed}
        shared = rulebook.names_in[self.keys[0]].items()
        known = {name: each for name, each in shared if unset.isdisjoint(each.fields)}
        for key in reversed(self.keys):
            own = rulebook.sections[key].names
            known |= own | {n: rulebook.quantities[of] for n, of in _SET.get(key, {}).items()}
        of_category = rulebook.names_in[CATEGORIES] if CATEGORIES in self.keys else {}
        return {f"category {n}": e for n, e in of_category.items() if n in known} | known


def try_case(case: RuleCase, rulebook: Rulebook) -> Trial:
    entry = case.entry
    year = read_value(entry.year, Term("year", Kind.YEAR))
    if year not in YEARS:
        raise BadRule(entry.year, f"{entry.year} is not a year.", "Write it with four digits.")
    country = read_state_code(entry.country) if entry.country else EXAMPLE_STATE
    key = _section(entry.section, rulebook)
    if (entry.facts is None) == (entry.statistics is None):
        message = f'{quoted(case.name)} needs either "facts" or "statistics".'
        raise BadRule(case.name, message, "Write exactly one of the two.")
    needs_indicator = entry.indicator or entry.facts is None or key == STEPS
    indicator = _indicator(case, rulebook) if needs_indicator else next(iter(rulebook.indicators))
    trial = _with_figures if entry.facts is None else _with_facts
    return trial(case, rulebook, key, country, year, indicator)


def _section(name: Text | None, rulebook: Rulebook) -> str:
    first_of = {each: key for key, asked in rulebook.decisions.items() for each in asked.sections}
    check_choice(name, first_of, "a section that decides")
    return first_of[name or STEPS]


def _indicator(case: RuleCase, rulebook: Rulebook) -> str:
    if (name := case.entry.indicator) not in rulebook.indicators:
        message = (
            f"{quoted(name)} is not an indicator." if name else "This case names no indicator."
        )
        fix = f'Write "indicator:" with one of {", ".join(rulebook.indicators)}.'
        raise BadRule(name or case.name, message, fix)
    return str(name)


def _with_facts(
    case: RuleCase, rulebook: Rulebook, key: str, country: str, year: int, indicator: str
) -> Trial:
    known, given = rulebook.names_in[key], dict[Quantity, Value]()
    if key == STEPS:
        given = {known[names.NRV_IN_FORCE]: True, known[names.ASSESSED]: (indicator,)}
    for name, node in (case.entry.facts or {}).items():
        if name not in known or known[name].term.axis:
            facts = (each for each, quantity in known.items() if not quantity.term.axis)
            fix = suggest(name, facts, SEE_THE_NAMES)
            raise BadRule(name, f"{quoted(name)} is not a name known here.", fix)
        text = first_text(node, name)
        given[known[name]] = Unknown() if text == UNKNOWN else read_value(text, known[name].term)
    keys = (key, CATEGORIES) if key == STEPS else (key,)
    rules = [rule for each in keys for rule in rulebook.sections[each].rules]
    unknown = dict.fromkeys(_beyond_the_facts(rules, given), Unknown())
    assessor = Assessor(Case(), rulebook).as_if(values=unknown | given)
    subject = assessor.subject(year, country, indicator=indicator)
    try:
        return Trial(assessor, subject._replace(network=Listed("", year, {})), keys)
    except RulebookError as error:
        message = f"The rules cannot decide this case. {error.problems[0].message}"
        raise BadRule(case.name, message, "Give the facts that are unknown there.") from None


def _beyond_the_facts(rules: list[Quantity], given: dict[Quantity, Value]) -> list[Quantity]:
    """What would be read from tables, and does not follow from the facts or the rules tested."""
    follows = dict.fromkeys([*rules, *given], True)

    def does_follow(quantity: Quantity) -> bool:
        if quantity not in follows:
            follows[quantity] = any(map(does_follow, quantity.reads(looking_back=False)))
        return follows[quantity]

    from_tables = (each for each in with_all_read(rules) if each.fields & {"figures", "tables"})
    return [each for each in from_tables if not does_follow(each)]


def _with_figures(
    case: RuleCase, rulebook: Rulebook, key: str, country: str, year: int, indicator: str
) -> Trial:
    figures = read_case(case.grids(country), expected=rulebook.expected)
    assessor = Assessor(figures, rulebook, setting_targets=key in _SET)
    if key == CSTS:
        states = {rulebook.quantities[names.CST_STATES]: tuple(figures.countries)}
        assessor = assessor.as_if(values=states)
    else:
        countries_of(figures, [country])
    if key in _SET:
        subject = assessor.subject(
            setting_year(figures, rulebook, year), country, indicator=indicator
        )
        return Trial(assessor, subject, (key,))
    assessment_years(figures, rulebook, year)
    subject = assessor.subject(year, country, indicator=indicator)
    result = category_result(assessor, country, year, rulebook.indicators[indicator].category)
    for each in result.indicators:
        if each.indicator == indicator:
            return Trial(assessor, subject, (TARGET, STEPS, CATEGORIES), each.provenance)
    return Trial(assessor, subject, (CATEGORIES,))
