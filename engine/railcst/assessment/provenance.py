"""What a result rests on, from the graph's recorded reads, and the trace lines about that."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from railcst.assessment.assessor import Assessor
from railcst.assessment.railway_system import Cell, RailwaySystem
from railcst.assessment.trace import Decided
from railcst.case.case import Suspect
from railcst.case.reconciling import Override
from railcst.case.rows import Row
from railcst.common.messages import Option, advice, message
from railcst.common.unknown import Gap, Unknown, describe_gaps
from railcst.common.words import quoted, year_spans
from railcst.kernels.average import WeightedAverage
from railcst.logic.graph import Node, beneath
from railcst.results.figures import CellRead, YearFigures
from railcst.results.trace import FIGURES, FLAGGED, LEFT_OUT, OVERRIDDEN, SUMMED, TraceLine
from railcst.rulebook import axes, names
from railcst.rulebook.subject import Listed, Subject

_YEARLY = (names.KILLED, names.INJURED, names.FWSI, names.SCALING_BASE, names.OBSERVATION)


def yearly(
    assessor: Assessor, subject: Subject, years: Iterable[int], average: Node
) -> tuple[YearFigures, ...]:
    """The table of the years behind an average."""
    weights, rows = _weights(average), []
    for year in years:
        then = axes.OBSERVED_YEARS.move(subject, year)
        nodes = [assessor.node(name, then) for name in _YEARLY]
        killed, injured, fwsi, base, observation = (node.value for node in nodes)
        accidents = assessor.value(names.RELEVANT_ACCIDENTS, then)
        base = Unknown() if base == 0 else base
        weight = weights.get(nodes[-1])
        rows.append(YearFigures(year, killed, injured, fwsi, base, observation, weight, accidents))
    return tuple(rows)


def _weights(average: Node) -> dict[Node, Fraction]:
    """The share of each observation, where the average is a weighted one of just those."""
    for node in (average, *average.reads):
        if isinstance(node.note, WeightedAverage) and node.value == average.value:
            read = [each for each in node.reads if each.quantity.name == names.OBSERVATION]
            if len(read) == len(shares := node.note.shares):
                return dict(zip(read, shares, strict=True))
    return {}


class Provenance:
    def __init__(self, assessor: Assessor, subject: Subject, read: Iterable[Node]) -> None:
        """`read` has all the nodes that the result rests on."""
        self._tables, self._year = assessor.tables, subject.year
        self._system = self._tables.figures(subject.country, subject.year)
        self._cells: set[Cell] = set()
        rows: dict[int, Row | None] = {}
        for node in read:
            if isinstance(node.note, Gap):
                if node.subject.country == subject.country:
                    self._cells.add(node.note)
            elif isinstance(node.value, Listed):
                rows[id(node.value.row)] = node.value.row
            elif node.quantity.name == names.RECORDED:
                rows[id(node.subject.record)] = node.subject.record
        #: Those of the tables other than the statistics.
        self.rows = tuple(row for row in rows.values() if row)

    @cached_property
    def figures(self) -> tuple[CellRead, ...]:
        return tuple(self._system.figures(self._cells))

    @property
    def suspects(self) -> tuple[Suspect, ...]:
        return self._system.suspects_among(self._cells)

    @cached_property
    def lines(self) -> tuple[TraceLine, ...]:
        overrides = [figure.override for _, _, figure in self.figures]
        overrides += map(self._system.reconciled.override_of, self.rows)
        precedence = self._tables.precedence(self._year)
        return (
            *_networks_left_out(self._system),
            *_sums(self._system, self.figures),
            *(override_line(each, precedence) for each in dict.fromkeys(overrides) if each),
            *_flags(self.figures),
        )


def override_line(override: Override, precedence: Decided) -> TraceLine:
    for line in precedence.trace:
        if line.rule == override.rule:
            return replace(line, outcome=OVERRIDDEN, text=override.text, kind=FIGURES)
    chosen_by = advice("{option}", option=Option("prefer"))
    return TraceLine("preferred source", chosen_by, OVERRIDDEN, override.text)


def rows_beneath(node: Node) -> Iterator[Row]:
    """The listed NRVs, CSTs or accidents that a value was taken from."""
    chosen = (each.value for each in beneath([node]) if isinstance(each.value, Listed))
    return (each.row for each in chosen if each.row)


def _networks_left_out(system: RailwaySystem) -> Iterator[TraceLine]:
    for network, exclusions in system.left_out:
        for line in exclusions:
            text = message("{name}: {value}", name=quoted(network.network), value=line.text)
            yield replace(line, outcome=LEFT_OUT, text=text, kind=FIGURES)


def _sums(system: RailwaySystem, figures: Iterable[CellRead]) -> Iterator[TraceLine]:
    if summed := [each for each in figures if system.is_summed(each.figure)]:
        years = {each.year for each in summed}
        counted, left_out = system.register_sizes(years)
        text = message(
            "the figures of {years} are summed from the complete register "
            "(accidents counted: {counted}; left out: {left_out})",
            years=year_spans(years),
            counted=counted,
            left_out=left_out,
        )
        yield TraceLine("register", summed[0].figure.row.place.file, SUMMED, text)


def _flags(figures: Iterable[CellRead]) -> Iterator[TraceLine]:
    flagged: dict[tuple[str, str], list[Gap]] = {}
    for column, year, figure in figures:
        for flag in figure.row.flags_on(column):
            flagged.setdefault((flag, figure.row.source), []).append(Gap(column, year))
    for (flag, source), cells in flagged.items():
        text = message("{name}: {value}", name=flag, value=describe_gaps(cells))
        yield TraceLine("flag", source or "input", FLAGGED, text)
