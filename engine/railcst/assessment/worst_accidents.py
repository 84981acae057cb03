"""The worst accidents of a result: which were excluded, and which are still awaited."""

from collections.abc import Iterable, Iterator, Sequence

from railcst.assessment.assessor import Assessor
from railcst.assessment.trace import Decided
from railcst.common.unknown import Unknown, gaps_in
from railcst.common.words import as_column
from railcst.logic.graph import Node, beneath
from railcst.results.assessment import Awaited
from railcst.results.figures import Comparison
from railcst.rulebook import axes, names
from railcst.rulebook.roles import is_one_accident, read_by
from railcst.rulebook.subject import Listed, Subject


def retest(assessor: Assessor, subject: Subject, made: Sequence[Comparison]) -> Comparison | None:
    """The last comparison that was made without accidents which the findings allow to go."""
    made = [each for each in made if each.without and each.holds is not None]
    allowed: dict[tuple[str, int], bool] = {}
    for finding in assessor.rulebook.roles.findings_of_the_steps if made else ():
        holds = assessor.graph.node(finding, subject).value is True
        for each in filter(is_one_accident, read_by([finding])):
            if isinstance(accident := assessor.graph.node(each, subject).value, Listed):
                key = accident.name, accident.year
                allowed[key] = holds or allowed.get(key, False)
    for comparison in reversed(made):
        if all(allowed.get((each.name, each.year), True) for each in comparison.without):
            return comparison
    return None


def awaited(assessor: Assessor, subject: Subject, steps: Decided) -> tuple[Awaited, ...]:
    """For this assessment first, and then for the earlier failures on which it rests."""
    awaiting = [subject] if steps.holds(names.DETAILS_AWAITED) else []
    if any(map(steps.holds, assessor.rulebook.roles.asking_about_earlier)):
        read = beneath(steps.nodes_of(assessor.rulebook.roles.steps))
        awaiting += _earlier_failures_awaiting(assessor, subject, read)
    periods: dict[tuple[int, ...], Awaited] = {}
    for period in (period for each in awaiting for period in _periods(assessor, each)):
        periods.setdefault(period.years, period)
    return tuple(periods.values())


def columns_of_an_accident(assessor: Assessor, subject: Subject) -> tuple[str, ...]:
    """Those that the rules read of an accident whose cells are all empty."""
    blank = axes.ACCIDENTS.move(subject, Listed("", subject.year, {}))
    known = assessor.rulebook.roles.entries
    nodes = beneath(assessor.node(n, blank) for n in (names.SEVERITY, names.FWSI) if n in known)
    read = {as_column(node.quantity.name) for node in nodes}
    return tuple(each for each in assessor.rulebook.expected.casualties if each in read)


def _earlier_failures_awaiting(
    assessor: Assessor, subject: Subject, read: Iterable[Node]
) -> Iterator[Subject]:
    failures = (each for each in read if each.quantity.name == names.FAILURE and each.value is True)
    findings = assessor.rulebook.roles.awaiting_earlier
    for year in sorted({each.subject.year for each in failures}):
        then = axes.ASSESSMENTS.move(subject, year)
        if any(assessor.graph.node(each, then).value is True for each in findings):
            yield then


def _periods(assessor: Assessor, subject: Subject) -> Iterator[Awaited]:
    """A year with a complete register is never asked about."""
    roles, system = assessor.rulebook.roles, assessor.tables.figures(subject.country, subject.year)
    columns = columns_of_an_accident(assessor, subject)
    source = roles.entries[names.DETAILS_AWAITED].source
    for quantity in roles.awaited:
        value = assessor.graph.node(quantity, subject).value
        if is_one_accident(quantity):
            value = [gap.year for gap in gaps_in([value])]
        elif isinstance(value, Unknown):
            continue
        if years := tuple(year for year in value if not system.has_register(year, columns)):
            yield Awaited(years, columns, roles.accidents_sought(quantity), source, subject.year)
