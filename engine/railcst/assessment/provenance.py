"""What a result rests on, from the graph's recorded reads, and the trace lines about that."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from railcst.assessment.assessor import Assessor
from railcst.assessment.system import Cell, System
from railcst.assessment.trace import Decided
from railcst.case.case import Suspect
from railcst.case.reconciling import Override
from railcst.case.rows import Row
from railcst.common.messages import message
from railcst.common.unknown import Gap, Unknown, describe_gaps
from railcst.common.words import quoted
from railcst.kernels.average import WeightedAverage
from railcst.logic.graph import Node, beneath
from railcst.results.figures import CellRead, YearFigures
from railcst.results.trace import FIGURES, FLAGGED, LEFT_OUT, OVERRIDDEN, TraceLine
from railcst.rulebook import axes, names
from railcst.rulebook.subject import Listed, Subject

_YEARLY = (names.KILLED, names.INJURED, names.FWSI, names.SCALING_BASE, names.OBSERVATION)


class Provenance(NamedTuple):
    figures: tuple[CellRead, ...]
    #: Those of the other tables.
    rows: tuple[Row, ...]
    suspects: tuple[Suspect, ...]
    lines: tuple[TraceLine, ...]


def yearly(
    assessor: Assessor, subject: Subject, years: Iterable[int], average: Node
) -> tuple[tuple[YearFigures, ...], list[Node]]:
    """The table of the years behind an average, and the nodes of its observations."""
    weights = _weights(average)
    rows, observations = [], []
    for year in years:
        then = axes.OBSERVED_YEARS.move(subject, year)
        nodes = [assessor.node(name, then) for name in _YEARLY]
        killed, injured, fwsi, base, observation = (node.value for node in nodes)
        accidents = assessor.value(names.RELEVANT_ACCIDENTS, then)
        base = Unknown() if base == 0 else base
        weight = weights.get(nodes[-1])
        rows.append(YearFigures(year, killed, injured, fwsi, base, observation, weight, accidents))
        observations.append(nodes[-1])
    return tuple(rows), observations


def _weights(average: Node) -> dict[Node, Fraction]:
    """The share of each observation, where the average is a weighted one of just those."""
    for node in (average, *average.reads):
        if isinstance(node.note, WeightedAverage) and node.value == average.value:
            read = [each for each in node.reads if each.quantity.name == names.OBSERVATION]
            if len(read) == len(shares := node.note.shares):
                return dict(zip(read, shares, strict=True))
    return {}


def provenance(assessor: Assessor, subject: Subject, read: Iterable[Node]) -> Provenance:
    """`read` has all the nodes that the result rests on."""
    tables, country = assessor.tables, subject.country
    recorded = assessor.rulebook.quantities[names.RECORDED]
    cells: set[Cell] = set()
    rows: dict[int, Row | None] = {}
    for node in read:
        if isinstance(node.note, Gap):
            if node.subject.country == country:
                cells.add(node.note)
        elif isinstance(node.value, Listed):
            rows[id(node.value.row)] = node.value.row
        elif node.quantity is recorded:
            record = tables.record(node.subject.country, node.subject.indicator, node.subject.year)
            rows[id(record)] = record
    system = tables.figures(country, subject.year)
    figures, others = tuple(system.figures(cells)), tuple(row for row in rows.values() if row)
    overrides = [figure.override for _, _, figure in figures]
    overrides += map(system.reconciled.override_of, others)
    precedence = tables.precedence(subject.year)
    lines = (
        *_networks_left_out(system),
        *(override_line(each, precedence) for each in dict.fromkeys(overrides) if each),
        *_flags(figures),
    )
    return Provenance(figures, others, system.suspects_among(cells), lines)


def override_line(override: Override, precedence: Decided) -> TraceLine:
    for line in precedence.trace:
        if line.rule == override.rule:
            return replace(line, outcome=OVERRIDDEN, text=override.text, kind=FIGURES)
    return TraceLine("preferred source", "--prefer", OVERRIDDEN, override.text)


def rows_beneath(node: Node) -> Iterator[Row]:
    """The listed NRVs, CSTs or accidents that a value was taken from."""
    chosen = (each.value for each in beneath([node]) if isinstance(each.value, Listed))
    return (each.row for each in chosen if each.row)


def _networks_left_out(system: System) -> Iterator[TraceLine]:
    for network, exclusions in system.left_out:
        for line in exclusions:
            text = message("{name}: {value}", name=quoted(network.network), value=line.text)
            yield replace(line, outcome=LEFT_OUT, text=text, kind=FIGURES)


def _flags(figures: Iterable[CellRead]) -> Iterator[TraceLine]:
    flagged: dict[tuple[str, str], list[Gap]] = {}
    for column, year, figure in figures:
        for flag in figure.row.flags_on(column):
            flagged.setdefault((flag, figure.row.source), []).append(Gap(column, year))
    for (flag, source), cells in flagged.items():
        text = message("{name}: {value}", name=flag, value=describe_gaps(cells))
        yield TraceLine("flag", source or "input", FLAGGED, text)
