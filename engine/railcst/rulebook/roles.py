"""What part each entry plays in a result, read from how the rules are built.

So an entry that is not reserved may have any name, and a rulebook may do without it.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property

from railcst.logic.checks import with_all_read
from railcst.logic.graph import Moved, Name, Quantity
from railcst.logic.operators.aggregates import Over
from railcst.logic.operators.choosing import TheOne
from railcst.logic.operators.other_subjects import Without
from railcst.logic.operators.statistical import PoissonBound
from railcst.logic.rules import Finding, Table
from railcst.logic.section import Section
from railcst.logic.vocabulary import FAILED, PASSED, UNKNOWN, Kind
from railcst.rulebook import axes, names
from railcst.rulebook.decisions import (
    ACCIDENT_EXCLUSIONS,
    CATEGORIES,
    EARLIER,
    MEASURES,
    STEPS,
    TARGET,
)
from railcst.rulebook.declarations import AGAINST, FOR, NEITHER, Verdict

_BY_OUTCOME = {FAILED: AGAINST, PASSED: FOR, UNKNOWN: NEITHER}
_BY_COLOUR = {"green": FOR, "yellow": AGAINST, "red": AGAINST}
_BY_NAME = {names.ACCEPTABLE: FOR, names.UNDETERMINED: NEITHER, names.NOT_ASSESSED: NEITHER}


def read_by(
    quantities: Iterable[Quantity], into: Callable[[Quantity], bool] = lambda _: True
) -> list[Quantity]:
    """The quantities and all that they read in one assessment. Only some are looked `into`."""
    found = list(dict.fromkeys(quantities))
    for quantity in found:
        if into(quantity):
            found += [each for each in quantity.reads(looking_back=False) if each not in found]
    return found


def is_one_accident(quantity: Quantity) -> bool:
    return quantity.term.kind is Kind.ITEM and quantity.term.axis is axes.ACCIDENTS


def looks_back(steps: Section) -> bool:
    """Whether a step reads how an earlier assessment counts."""
    return any(each.section == EARLIER for each in with_all_read(steps.flow.stops))


def reads_accidents(steps: Section) -> bool:
    return any(each.term.axis is axes.ACCIDENTS for each in read_by(steps.flow.stops))


def verdicts_within_reach(steps: Section, outcomes: Mapping[str, str]) -> set[str]:
    """Those that the steps could end in, whichever way each that is still open went."""

    def from_here(stop: Quantity, known: Mapping[str, str]) -> Iterator[str]:
        if isinstance(table := stop.formula, Table):
            rows = (
                e for e in table.rows if all(s in e.cells.get(n, [s]) for n, s in known.items())
            )
            yield from (row.result.text for row in rows)
            return
        is_decided = known.get(stop.name) in (PASSED, FAILED)
        for outcome in [known[stop.name]] if is_decided else [PASSED, FAILED]:
            to, is_verdict = steps.flow.steps[stop].routes[outcome]
            later = {**known, stop.name: outcome}
            yield from [to] if is_verdict else from_here(steps.flow.by_name[to], later)

    return set(from_here(steps.flow.start, outcomes)) if steps.flow.start else set()


class Roles:
    def __init__(
        self,
        quantities: Mapping[str, Quantity],
        sections: Mapping[str, Section],
        accident_attributes: Iterable[Quantity],
    ) -> None:
        self._named, self._sections = quantities, sections
        self._accident_attributes = set(accident_attributes)
        self._flow = sections[STEPS].flow

    @cached_property
    def entries(self) -> dict[str, Quantity]:
        """Every entry by its name, and those that play a part by the name of that part too."""
        steps, cst = read_by(self._flow.stops), read_by(self._present(names.NEW_CST))
        without = [each for each in steps if isinstance(each.formula, Without)]
        without.sort(key=lambda each: len(each.formula.parts))
        excluded = [e for each in without[:1] for e in each.reads() if is_one_accident(e)]
        ranks = (e.formula.rank.parts[0] for e in excluded if isinstance(e.formula, TheOne))
        candidates = {
            names.MWA_WITHOUT: without,
            names.RECENT_ACCIDENT: excluded,
            names.ACCIDENT_OF_BASIS: [
                e for e in self.worst_accidents if _years_of(e) not in map(_years_of, excluded)
            ],
            names.SEVERITY: [each.quantity for each in ranks if isinstance(each, Name)],
            names.POISSON_BOUND: [e for e in steps if isinstance(e.formula, PoissonBound)],
            names.HIGHEST_STATE: [
                e for e in cst if e.term.kind is Kind.ITEM and e.term.axis is axes.STATES
            ],
            names.EUROPEAN_AVERAGE: [e for e in cst if _sums_states(e)],
        }
        found = {role: each[0] for role, each in candidates.items() if each}
        watched = {names.STEP_2: self.watched_step} if self.watched_step else {}
        return {**found, **self._named, **watched}

    @cached_property
    def steps(self) -> list[Quantity]:
        """In the order in which they are taken."""
        return [each for each in self._sections[STEPS].in_order if each in self._flow.steps]

    @cached_property
    def watched_step(self) -> Quantity | None:
        """The step whose failure makes an assessment count against later ones."""
        read = {each.name for rule in self._sections[EARLIER].rules for each in rule.reads()}
        failing = [
            step
            for stop in self._flow.steps
            if f"{stop.name} reached" in read
            for step, outcomes in self._flow.ways_into(stop).items()
            if outcomes == {FAILED}
        ]
        named = [step for step in self._flow.steps if step.name == names.STEP_2]
        return next(iter(failing if len(failing) == 1 else named), None)

    @cached_property
    def findings_of_the_steps(self) -> list[Quantity]:
        """Those on which a step turns."""
        read = read_by(self._flow.stops)
        return [e for e in read if e.section == STEPS and isinstance(e.formula, Finding)]

    @cached_property
    def worst_accidents(self) -> list[Quantity]:
        """The definitions by which the steps pick one accident."""
        read = read_by(self._flow.stops, lambda each: not is_one_accident(each))
        return list(filter(is_one_accident, read))

    @cached_property
    def awaited(self) -> list[Quantity]:
        """What a request can be about: accidents that are not listed, and years not searched."""
        start = self._present(names.DETAILS_AWAITED)
        own = read_by(start, lambda e: not is_one_accident(e) and e not in self._flow.steps)
        searched = self._named[names.SEARCHED]
        years = (each for each in own if each.term.axis is axes.OBSERVED_YEARS)
        unsearched = [each for each in years if searched in read_by([each])]
        return [*unsearched, *filter(is_one_accident, own)]

    @cached_property
    def awaiting_earlier(self) -> list[Quantity]:
        """The findings by which an earlier failure still depends on accident details."""
        findings = (e for e in self._sections[EARLIER].rules if isinstance(e.formula, Finding))
        return [each for each in findings if any(map(is_one_accident, read_by([each])))]

    @cached_property
    def asking_about_earlier(self) -> list[str]:
        """The findings of the steps that raise a request about such failures."""
        measures = (e for e in self._sections[CATEGORIES].rules if e.section == MEASURES)
        read = read_by(measures, lambda each: each.section in (MEASURES, ""))
        findings = (e for e in read if e.section == STEPS and isinstance(e.formula, Finding))
        awaiting, stops = set(self.awaiting_earlier), self._flow.stops
        return [e.name for e in findings if awaiting.intersection(with_all_read([e], but=stops))]

    @cached_property
    def alike_accidents_needed(self) -> int | None:
        """Of a year's accidents with the same casualties: how many from each end a rule can pick.

        None if the rules count or sum accidents, or read their attributes, and so need them all.
        """
        own = (each for key, each in self._sections.items() if key != ACCIDENT_EXCLUSIONS)
        read = with_all_read(rule for each in own for rule in each.rules)
        parts = (part for each in read for part in each.formula.walk())
        overs = (each.parts[0].term.axis for each in parts if isinstance(each, Over))
        if axes.ACCIDENTS in overs or not self._accident_attributes.isdisjoint(read):
            return None
        return sum(map(is_one_accident, read))

    @cached_property
    def reads_other_states(self) -> bool:
        """In an assessment."""
        sections = (self._sections[key] for key in (TARGET, STEPS, EARLIER, CATEGORIES))
        read = with_all_read(rule for each in sections for rule in each.rules)
        moves = (part for each in read for part in each.formula.walk() if isinstance(part, Moved))
        return any(each.axis in (axes.STATES, axes.STATES.summed) for each in moves)

    def accidents_sought(self, period: Quantity) -> int:
        """How many of a period's worst accidents the steps can use."""
        spans = Counter(map(_years_of, self.worst_accidents))
        own = [_years_of(period)] if is_one_accident(period) else [e.name for e in period.reads()]
        return max(1, *(spans[each] for each in own))

    def counted(self, verdicts: Mapping[str, Verdict]) -> tuple[dict[str, Verdict], list[str]]:
        """A verdict that does not say how it counts takes that from how it is reached.

        Where the ways to it disagree, or its colour contradicts them, it counts as neither, and
        is among the names that are returned too.
        """
        unclear = []
        counts = {name: each.counts or _BY_NAME.get(name, "") for name, each in verdicts.items()}
        for ways in (self._ways_in_the_steps(), self._ways_to_a_category(counts)):
            signs: dict[str, set[str]] = {}
            for name, sign in ways:
                signs.setdefault(name, set()).add(sign)
            for name in [each for each in signs if counts.get(each) == ""]:
                agreed = (signs[name] | {_BY_COLOUR.get(verdicts[name].colour, "")}) - {""}
                unclear += [] if len(agreed) == 1 else [name]
                counts[name] = NEITHER if name in unclear else agreed.pop()
        found = {name: e._replace(counts=counts[name] or NEITHER) for name, e in verdicts.items()}
        return found, unclear

    def _ways_in_the_steps(self) -> Iterator[tuple[str, str]]:
        for stop in self._flow.stops:
            if stop in self._flow.steps:
                routes = self._flow.steps[stop].routes.items()
                yield from ((to, _BY_OUTCOME[how]) for how, (to, is_end) in routes if is_end)
            elif isinstance(stop.formula, Table):
                for row in stop.formula.rows:
                    cells = list(row.cells.values())
                    how = [each for each in _BY_OUTCOME if {each} in cells]
                    yield row.result.text, _BY_OUTCOME[how[0]] if how else ""

    def _ways_to_a_category(self, counts: Mapping[str, str]) -> Iterator[tuple[str, str]]:
        for rule in self._sections[CATEGORIES].rules:
            for row in rule.formula.rows if isinstance(rule.formula, Table) else ():
                held = (column for column, states in row.cells.items() if states == {"yes"})
                signs = [counts.get(column.partition(" ")[2], "") for column in held]
                yield from ((row.result.text, each) for each in ("", *signs))

    def _present(self, name: str) -> list[Quantity]:
        return [self._named[name]] if name in self._named else []


def _years_of(accident: Quantity) -> str:
    formula = accident.formula
    return formula.years.text if isinstance(formula, TheOne) and formula.years else accident.name


def _sums_states(quantity: Quantity) -> bool:
    moves = (part for part in quantity.formula.walk() if isinstance(part, Moved))
    return any(each.axis is axes.STATES.summed for each in moves)
