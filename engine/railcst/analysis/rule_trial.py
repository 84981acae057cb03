"""Puts one case to the rulebook, by the same path as real figures take."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from railcst.analysis.rule_cases import RuleCase
from railcst.assessment.assess import assess, rule_on_category
from railcst.assessment.csts import derive_csts
from railcst.assessment.facts import GivenFacts
from railcst.assessment.nrvs import derive_nrvs
from railcst.case.rows import YEARS
from railcst.common.countries import EXAMPLE_STATE, country_advice, country_code
from railcst.common.unknown import Unknown
from railcst.common.words import listed, quoted, suggest
from railcst.logic.procedure import Undecided
from railcst.logic.source import Mistake, Text, first_text
from railcst.logic.trace import Ruling, TraceLine
from railcst.logic.vocabulary import UNKNOWN, Kind, Term, Value, look_up, read_value
from railcst.readers.loading import read_case
from railcst.rulebook.definitions import Indicator
from railcst.rulebook.rulebook import Rulebook

_STEPS = "steps"


@dataclass
class Trial:
    """What the rules made of a case. A name is looked up in each ruling in turn."""

    rulings: dict[str, Ruling]
    #: Results that are no rule's own conclusion, such as the NRV that is set.
    values: dict[str, Value] = field(default_factory=dict)
    #: Lines about the figures, such as a network that was left out.
    provenance: Iterable[TraceLine] = ()


def try_case(case: RuleCase, rulebook: Rulebook) -> Trial:
    entry = case.entry
    year = read_value(entry.year, Term("year", Kind.YEAR))
    if not isinstance(year, int) or year not in YEARS:
        raise Mistake(entry.year, f"{entry.year} is not a year.", "Write it with four digits.")
    if not (country := country_code(entry.country or EXAMPLE_STATE)):
        at = entry.country or case.name
        raise Mistake(at, f"{quoted(at)} is not a country.", country_advice(at))
    section = _section(entry.section, rulebook)
    if (entry.facts is None) == (entry.statistics is None):
        message = f'{quoted(case.name)} needs either "facts" or "statistics".'
        raise Mistake(case.name, message, "Write exactly one of the two.")
    if entry.facts is None:
        return _with_figures(case, rulebook, section, country, year)

    indicator = _indicator(case, rulebook) if section == _STEPS else None
    ruling = _with_facts(case, rulebook, section, year)
    if not indicator:
        return Trial({section: ruling})
    category = rule_on_category(
        rulebook, country, year, indicator.category, {indicator.name: ruling}
    )
    return Trial({section: ruling, "categories": category})


def _section(name: Text | None, rulebook: Rulebook) -> str:
    first_of = {each: key for key, asked in rulebook.questions.items() for each in asked.sections}
    if name and name not in first_of:
        raise Mistake(
            name, f"{quoted(name)} is not a section that decides.", suggest(name, first_of)
        )
    return first_of[name or _STEPS]


def _indicator(case: RuleCase, rulebook: Rulebook) -> Indicator:
    if (name := case.entry.indicator) not in rulebook.indicators:
        message = (
            f"{quoted(name)} is not an indicator." if name else "This case names no indicator."
        )
        fix = f'Write "indicator:" with one of {", ".join(rulebook.indicators)}.'
        raise Mistake(name or case.name, message, fix)
    return rulebook.indicators[str(name)]


def _with_facts(case: RuleCase, rulebook: Rulebook, section: str, year: int) -> Ruling:
    terms = {term.name: term for term in rulebook.questions[section].facts}
    given: dict[str, Value] = {"indicator": str(case.entry.indicator)} if section == _STEPS else {}
    for name, node in (case.entry.facts or {}).items():
        term, text = look_up(name, terms), first_text(node, name)
        given[term.name] = Unknown() if text == UNKNOWN else read_value(text, term)
    unknown: Mapping[str, Value] = dict.fromkeys(terms, Unknown())
    procedure = rulebook.procedures[section]
    try:
        return Ruling(procedure, GivenFacts(rulebook.in_force(year), {**unknown, **given}))
    except Undecided:
        # A table has no row for the unknown value of a fact that is always known.
        certain = [n for n in procedure.inputs if n in terms and not terms[n].may_be_unknown]
        if not (
            needed := [name for name in certain if isinstance(given.get(name, Unknown()), Unknown)]
        ):
            raise
        message = "The rules cannot decide this case: a fact that is never unknown is not given."
        raise Mistake(case.name, message, f"Give {listed(map(quoted, needed))}.") from None


def _with_figures(
    case: RuleCase, rulebook: Rulebook, section: str, country: str, year: int
) -> Trial:
    indicator, figures = (
        _indicator(case, rulebook),
        read_case(case.grids(country), expected=rulebook.expected),
    )
    if section == "NRVs":
        nrvs = derive_nrvs(figures, rulebook, year=year, countries=[country])
        nrv = next(each for each in nrvs.results if each.definition is indicator)
        values = {"NRV": Unknown() if nrv.nrv is None else nrv.nrv, "from year": nrvs.from_year}
        return Trial({section: nrv.ruling}, dict(values), nrv.provenance)
    if section == "CSTs":
        csts = derive_csts(figures, rulebook, year=year, countries=figures.countries)
        cst = next(each for each in csts.results if each.definition is indicator)
        return Trial({section: cst.ruling}, {"CST": Unknown() if cst.cst is None else cst.cst})
    assessment = assess(figures, rulebook, years=year, countries=country)
    result = assessment.result(country, indicator.category.name)
    for each in result.indicators:
        if each.indicator == indicator.name:
            rulings = {"target": each.facts.held_to.ruling, _STEPS: each.ruling}
            return Trial(rulings | {"categories": result.ruling}, provenance=each.provenance)
    return Trial({"categories": result.ruling})
