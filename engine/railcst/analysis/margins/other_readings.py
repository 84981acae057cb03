"""What each other shipped reading of the law makes of a result."""

from collections.abc import Sequence

from railcst.analysis.comparison.readings import sensitivity_of
from railcst.assessment.assess import category_result
from railcst.assessment.assessor import Assessor
from railcst.results.assessment import Assessment, CategoryResult
from railcst.results.margins import OtherReading
from railcst.rulebook.locating import find_reading, shipped_readings
from railcst.rulebook.overlays import entries_of


def other_readings(
    assessment: Assessment, results: Sequence[CategoryResult]
) -> dict[CategoryResult, list[OtherReading]]:
    """A reading that replaces nothing which a result read cannot change it, and is left out."""
    assessor = Assessor(assessment.case, assessment.rulebook)
    read = {result: _entries_read(assessor.as_if(), result) for result in results}
    anywhere = frozenset().union(*read.values())
    bearing = [name for name in shipped_readings() if entries_of([find_reading(name)]) & anywhere]
    found: dict[CategoryResult, list[OtherReading]] = {result: [] for result in results}
    for other in sensitivity_of(assessment, among=bearing):
        for result in results:
            if other.entries & read[result]:
                after = other.results.get(result.key, result) if other.is_tried else None
                found[result].append(
                    OtherReading(
                        other.reading, other.title, other.entries, after, other.lacks_other_states
                    )
                )
    return found


def _entries_read(assessor: Assessor, result: CategoryResult) -> set[str]:
    category_result(assessor, result.country, result.year, result.definition)
    return {str(node.quantity.name) for node in assessor.graph.nodes}
