"""A case as one rulebook sees it: checked against it, settled, and cut down to the scope."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from railcst.assessment.facts import GivenFacts
from railcst.assessment.scope import (
    NetworkScope,
    attribute_errors,
    scope_of,
    undeclared_attributes,
)
from railcst.assessment.system import System
from railcst.case.case import Case, Suspect
from railcst.case.rows import CstRow, HistoryRow, NrvRow
from railcst.case.settling import Precedent, Settled
from railcst.common.countries import country_advice, country_code, country_name
from railcst.common.problems import InputError, Problem
from railcst.common.words import listed, quoted
from railcst.logic.rules import Precedence
from railcst.logic.trace import Ruling
from railcst.readers.loading import CaseError
from railcst.rulebook.parameters import REPORTING_LAG
from railcst.rulebook.rulebook import Rulebook


class Dossier:
    def __init__(self, case: Case, rulebook: Rulebook, *, setting_targets: bool = False) -> None:
        check_fit(case, rulebook)
        self.case, self.rulebook, self.setting_targets = case, rulebook, setting_targets
        self._settled: dict[tuple[Precedent, ...], Settled] = {}
        self._precedence: dict[int, Ruling] = {}
        self._systems: dict[tuple[str, int], System] = {}
        self._distinct: dict[tuple[object, ...], System] = {}
        self._doubts: dict[str, list[Suspect]] = {}
        for suspect in case.suspects:
            self._doubts.setdefault(suspect.country, []).append(suspect)

    @property
    def default_year(self) -> int:
        """The assessment whose latest observation is the last year of the statistics."""
        first = self.rulebook.first_assessment
        if not self.case.years:
            return first
        last = self.case.years[-1]
        lag = self.rulebook.in_force(max(last, first))[REPORTING_LAG]
        return int(last + self.rulebook.in_force(max(last + lag, first))[REPORTING_LAG])

    def countries(self, asked: Iterable[str] | None, among: Sequence[str] = ()) -> list[str]:
        """The countries asked for, as codes; or else all `among`, or all with statistics."""
        if not (known := list(among or self.case.countries)):
            fix = "Add a table with the columns country, year, and figures such as train_km."
            raise InputError.of(None, "The case has no statistics.", fix)
        codes = country_codes(asked or ())
        for code in sorted(set(codes) - set(known)):
            message = f"The case has no statistics for {country_name(code)} ({code})."
            raise InputError.of(None, message, f"It has: {', '.join(known)}.")
        return codes or known

    def precedence(self, year: int) -> Ruling:
        if year not in self._precedence:
            given = {"setting targets": self.setting_targets}
            facts = GivenFacts(self.rulebook.in_force(year), given)
            self._precedence[year] = Ruling(self.rulebook.procedures["precedence"], facts)
        return self._precedence[year]

    def settled(self, year: int) -> Settled:
        ruling = self.precedence(year)
        precedents = tuple(
            Precedent(rule.prefer, rule.over, str(rule.name))
            for rule in (firing.rule for firing in ruling.decision.firings)
            if isinstance(rule, Precedence) and ruling.holds(rule.name)
        )
        if precedents not in self._settled:
            settled = Settled(self.case, precedents)
            if settled.disputes:
                raise InputError(problem for problem, _ in settled.disputes)
            self._settled[precedents] = settled
        return self._settled[precedents]

    def scope(self, countries: Iterable[str], year: int) -> list[NetworkScope]:
        scopes: list[NetworkScope] = []
        problems: list[Problem] = []
        for country in countries:
            for _, network in sorted(self.settled(year).networks.get(country, {}).items()):
                try:
                    scopes.append(scope_of(network, self.rulebook, year))
                except InputError as error:
                    problems += error.problems
        if problems:
            raise InputError(problems)
        return scopes

    def system(self, country: str, year: int) -> System:
        """As the law of that year draws it, for every year of its window."""
        if (country, year) not in self._systems:
            settled = self.settled(year)
            left_out = [each for each in self.scope([country], year) if each.exclusions]
            key = (
                country,
                settled,
                *(line.text + e.network.network for e in left_out for line in e.exclusions),
            )
            if key not in self._distinct:
                system = System(country, settled, left_out, self._doubts.get(country, ()))
                if problems := list(system.accident_errors()):
                    raise InputError(problems)
                self._distinct[key] = system
            self._systems[country, year] = self._distinct[key]
        return self._systems[country, year]

    def warnings(self, countries: Iterable[str]) -> Iterator[Problem]:
        for network in self.case.networks:
            yield from (problem for problem, _ in undeclared_attributes(network, self.rulebook))
        applies_to = self.rulebook.applies_to
        if others := [code for code in countries if applies_to and code not in applies_to]:
            message = (
                f"{self.rulebook.name} is the law of {listed(applies_to)}, not of {listed(others)}."
            )
            yield Problem(None, message, "Check --rules.")


def country_codes(names: Iterable[str]) -> list[str]:
    """Sorted. A name may also be a list, such as "BG,RO"."""
    codes = set()
    for name in [names] if isinstance(names, str) else names:
        for part in [name] if country_code(name) else name.split(","):
            if not (code := country_code(part)):
                raise InputError.of(None, f"{quoted(part)} is not a country.", country_advice(part))
            codes.add(code)
    return sorted(codes)


@contextmanager
def all_errors(rulebook: Rulebook) -> Iterator[None]:
    """Around the reading of a case: if it fails, the rulebook's objections join the report."""
    try:
        yield
    except CaseError as error:
        raise InputError([*error.problems, *_misfits(error.partial, rulebook)]) from None


def check_fit(case: Case, rulebook: Rulebook) -> None:
    if problems := _misfits(case, rulebook):
        raise InputError(problems)


def _misfits(case: Case, rulebook: Rulebook) -> list[Problem]:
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
        problems += [
            each for each, is_error in undeclared_attributes(network, rulebook) if is_error
        ]
    return problems
