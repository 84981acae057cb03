"""Where a case and a rulebook do not match: errors, and what is worth a warning."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache

from railcst.assessment.scope import attribute_errors, undeclared_attributes
from railcst.assessment.values_in_force import replaced_by_printed_values
from railcst.case.case import Case
from railcst.case.rows import CstRow, HistoryRow, NrvRow
from railcst.common.countries import country_name
from railcst.common.messages import Option, advice
from railcst.common.problems import InputError, Problem
from railcst.common.words import listed, quoted
from railcst.readers.loading import CaseError
from railcst.rulebook.layers import SHIPPED, Layer, source_file
from railcst.rulebook.loading import load_rulebook
from railcst.rulebook.locating import shipped_rulebooks
from railcst.rulebook.rulebook import Rulebook


@contextmanager
def all_errors(rulebook: Rulebook) -> Iterator[None]:
    """Around the reading of a case: if it fails, the rulebook's objections join the report."""
    try:
        yield
    except CaseError as error:
        raise InputError([*error.problems, *_mismatches(error.partial, rulebook)]) from None


def refuse_mismatches(case: Case, rulebook: Rulebook) -> None:
    if problems := _mismatches(case, rulebook):
        raise InputError(problems)


def mismatch_warnings(
    case: Case, rulebook: Rulebook, countries: Sequence[str], year: int
) -> list[Problem]:
    """`year` is the last that is asked about."""
    found = [e for row in case.networks for e, _ in undeclared_attributes(row, rulebook)]
    found += _other_law(rulebook, countries, year)
    found += replaced_by_printed_values(case, rulebook, countries)
    return list(dict.fromkeys(found))


def _mismatches(case: Case, rulebook: Rulebook) -> list[Problem]:
    """The errors in a case that only its rulebook can see."""
    problems = []
    rows: list[NrvRow | CstRow | HistoryRow] = [*case.nrvs, *case.csts, *case.history]
    for row in rows:
        if row.indicator not in rulebook.indicators:
            message = f"{quoted(row.indicator)} is not an indicator of {rulebook.name}."
            fix = f"Write one of: {', '.join(rulebook.indicators)}."
            problems.append(Problem(row.cell("indicator"), message, fix))
    for network in case.networks:
        problems += attribute_errors(network, rulebook)
        problems += [e for e, is_error in undeclared_attributes(network, rulebook) if is_error]
    return problems


def _other_law(rulebook: Rulebook, countries: Iterable[str], year: int) -> Iterator[Problem]:
    others = [code for code in countries if code not in rulebook.applies_to]
    if rulebook.applies_to and others:
        message = (
            f"{rulebook.name} is the law of {listed(rulebook.applies_to)}, not of {listed(others)}."
        )
        yield Problem(None, message, advice("Check {rules}.", rules=Option("rules")))
    for code in others:
        own = _shipped_for().get(code)
        if own and year >= load_rulebook(SHIPPED / own).first_assessment:
            message = (
                f"The shipped rulebook {own} applies to {country_name(code)} ({code}), "
                f"but {rulebook.name} is used."
            )
            fix = advice("For its own law, choose {rules}.", rules=Option("rules", own))
            yield Problem(None, message, fix)


@cache
def _shipped_for() -> dict[str, str]:
    """Only the heading's file is read, since most cases have none of these states."""
    found: dict[str, str] = {}
    for name in shipped_rulebooks():
        layer = Layer(name, (source_file(SHIPPED / name / "rulebook.yaml"),))
        found |= dict.fromkeys(map(str, layer.listed_in_heading("applies to")), name)
    return found
