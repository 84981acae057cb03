"""Reads the result of one indicator off the graph, each part when it is first asked for."""

from collections.abc import Mapping

from railcst.assessment import suspects, worst_accidents
from railcst.assessment.assessor import Assessor
from railcst.assessment.comparisons import Comparisons
from railcst.assessment.provenance import Provenance, rows_beneath, yearly
from railcst.assessment.trace import Decided
from railcst.assessment.values_in_force import other_targets
from railcst.case.case import Suspect
from railcst.case.rows import CstRow, NrvRow, Row
from railcst.common.messages import message, rule_text
from railcst.common.problems import Place, RulebookError
from railcst.common.unknown import Gap, Number, Unknown, gaps_in, or_none
from railcst.common.words import quoted
from railcst.logic.graph import Node, beneath
from railcst.logic.operators.statistical import PoissonInputs
from railcst.logic.vocabulary import Value, state_of
from railcst.results.assessment import Awaited, IndicatorResult, OtherTarget, joined, on_demand
from railcst.results.figures import Accident, CellRead, Comparison, Point, YearFigures
from railcst.results.trace import TraceLine
from railcst.rulebook import axes, names
from railcst.rulebook.decisions import STEPS, TARGET
from railcst.rulebook.subject import Listed, Subject


class IndicatorOnDemand(IndicatorResult):
    def __init__(self, assessor: Assessor, subject: Subject) -> None:
        self._assessor, self._subject = assessor, subject
        self.of_the_target = Decided(assessor.tracer, TARGET, subject)
        self.of_the_steps = decided = Decided(assessor.tracer, STEPS, subject)
        self._steps = decided.nodes_of(assessor.rulebook.roles.steps)

        self.definition, self.year = assessor.rulebook.indicators[subject.indicator], subject.year
        self.verdict = self._value(names.VERDICT)
        self._known(names.NRV)
        self.target = self._known(names.TARGET)
        self.latest, self.mwa = self._number(names.LATEST), self._number(names.MWA)

    # The verdict.

    @on_demand
    def steps(self) -> Mapping[str, str]:
        return {str(each.quantity.name): state_of(each.value) for each in self._steps}

    @on_demand
    def provisional(self) -> bool:
        return self.of_the_steps.holds(names.PROVISIONAL)

    @on_demand
    def details_awaited(self) -> bool:
        return self.of_the_steps.holds(names.DETAILS_AWAITED)

    @on_demand
    def missing(self) -> tuple[Gap, ...]:
        return gaps_in(each.value for each in self._steps)

    # The target.

    @on_demand
    def target_is(self) -> str:
        return self.of_the_target.state("target") or "NRV"

    @on_demand
    def cst(self) -> Number | None:
        return self._number(names.CST)

    @on_demand
    def basis_years(self) -> tuple[int, ...]:
        return self._years(names.BASIS_YEARS)

    @on_demand
    def nrv_row(self) -> NrvRow:
        nrv, basis = self._node(names.NRV), self.basis_years
        listed = self._row_behind(names.NRV, self._subject)
        if isinstance(listed, NrvRow) and (listed.nrv, tuple(listed.basis)) == (nrv.value, basis):
            return listed
        rule = nrv.quantity
        source = message("Worked out by the rules ({source})", source=rule_text(rule.source))
        if listed and listed.source:
            source = message(
                "Worked out by the rules ({source}) from the value of {origin}",
                source=rule_text(rule.source),
                origin=listed.source,
            )
        return NrvRow.model_construct(
            place=Place(rule.name.file.name, row=rule.name.line + 1),
            source=source,
            country=self._subject.country,
            indicator=self.indicator,
            nrv=nrv.value,
            from_year=self.year,
            basis_from=min(basis, default=self.year),
            basis_to=max(basis, default=self.year),
        )

    @on_demand
    def cst_row(self) -> CstRow | None:
        row = self._row_behind(names.CST, self._subject)
        return row if isinstance(row, CstRow) else None

    @on_demand
    def nrv_in_force(self) -> Number | None:
        printed = self._assessor.rulebook.printed_values
        return printed.value("NRV", self._subject.country, self.indicator, self.year)

    @on_demand
    def other_targets(self) -> tuple[OtherTarget, ...]:
        tables, country = self._assessor.tables, self._subject.country
        if not tables.has_own_targets(country):
            return ()
        return joined(
            other
            for each in (self._subject, *self.looked_back_on)
            for other in other_targets(
                self._assessor.rulebook,
                (country, self.indicator, each.year),
                self._row_behind(names.NRV, each),
                self._row_behind(names.CST, each),
            )
        )

    @on_demand
    def looked_back_on(self) -> list[Subject]:
        """The earlier assessments that the steps worked out again."""
        own = self._subject.country, self.indicator
        read = (e.subject for e in self._read if e.quantity.name == names.NRV_IN_FORCE)
        years = {each.year for each in read if (each.country, each.indicator) == own}
        return [axes.ASSESSMENTS.move(self._subject, e) for e in sorted(years - {self.year})]

    # The risk.

    @on_demand
    def yearly(self) -> tuple[YearFigures, ...]:
        window = self._years(names.WINDOW)
        return yearly(self._assessor, self._subject, window, self._node(names.MWA))

    @on_demand
    def latest_year(self) -> int | None:
        latest = self._node(names.LATEST)
        read = beneath([latest], lambda node: node.quantity.name != names.OBSERVATION)
        own = [each for each in read if each.quantity.name == names.OBSERVATION]
        is_one = len(own) == 1 and own[0].value == latest.value
        return own[0].subject.observed if is_one else None

    @on_demand
    def limit(self) -> Number | None:
        return or_none(self._assessor.limit(self._subject))

    @on_demand
    def comparisons(self) -> tuple[Comparison, ...]:
        return tuple(e for step in self._steps for e in self._compared.made_by(step.quantity))

    @on_demand
    def watched_comparisons(self) -> tuple[Comparison, ...]:
        step = self._assessor.rulebook.roles.watched_step
        return tuple(self._compared.as_if_reached(step)) if step else ()

    @on_demand
    def chart_points(self) -> tuple[Point, ...]:
        assessor, now, window = self._assessor, self._subject, self._years(names.WINDOW)
        points, lag = [], self._value(names.REPORTING_LAG)
        for year in window:
            values = [assessor.value(names.OBSERVATION, axes.OBSERVED_YEARS.move(now, year))]
            then = axes.ASSESSMENTS.move(now, now.year if year == window[-1] else year + lag)
            is_assessed = then.year >= assessor.rulebook.first_assessment
            if is_assessed and assessor.value(names.NRV_IN_FORCE, then) is True:
                values += (assessor.value(name, then) for name in (names.MWA, names.TARGET))
                values.append(assessor.limit(then))
            points.append(Point(year, *map(or_none, values)))
        return tuple(points)

    # The worst accidents.

    @on_demand
    def recent_accident(self) -> Accident | None:
        return self._accident(names.RECENT_ACCIDENT)

    @on_demand
    def accident_of_the_basis(self) -> Accident | None:
        return self._accident(names.ACCIDENT_OF_BASIS)

    @on_demand
    def accidents_excluded(self) -> tuple[Accident, ...]:
        return self._retest.without if self._retest else ()

    @on_demand
    def mwa_without_accident(self) -> Number | None:
        if self.accidents_excluded[1:] and self._retest:
            return self._retest.left.value
        return self._number(names.MWA_WITHOUT) if self.recent_accident else None

    @on_demand
    def _retest(self) -> Comparison | None:
        made = self.comparisons if self._subject.figures.accidents else ()
        return worst_accidents.retest(self._assessor, self._subject, made)

    @on_demand
    def awaited(self) -> tuple[Awaited, ...]:
        return worst_accidents.awaited(self._assessor, self._subject, self.of_the_steps)

    # The count of accidents.

    @on_demand
    def latest_accidents(self) -> Number | None:
        if names.LATEST_ACCIDENTS in self._assessor.rulebook.quantities:
            return self._number(names.LATEST_ACCIDENTS)
        return or_none(self.yearly[-1].accidents) if self.yearly else None

    @on_demand
    def poisson_bound(self) -> Number | None:
        return self._bound.value if self._bound else None

    @on_demand
    def poisson_inputs(self) -> list[Number] | None:
        note = self._bound.note if self._bound else None
        return list(note) if isinstance(note, PoissonInputs) else None

    @on_demand
    def years_compared(self) -> tuple[int, ...]:
        counts = (each for each in self._read if each.quantity.name == names.RELEVANT_ACCIDENTS)
        years = {each.subject.observed for each in counts}
        return tuple(sorted(years - {self._value(names.LATEST_YEAR)}))

    @on_demand
    def _bound(self) -> Node | None:
        """Its node, if a step that was reached turned on it."""
        quantity = self._assessor.rulebook.roles.entries.get(names.POISSON_BOUND)
        node = self._assessor.graph.found(quantity, self._subject) if quantity else None
        return node if node and not isinstance(node.value, Unknown) and node in self._read else None

    # What it rests on.

    @on_demand
    def slip_of_unit(self) -> suspects.SlipOfUnit | None:
        return suspects.SlipOfUnit.of(self, self._observations, self._number(names.WRONG_UNIT))

    @on_demand
    def warnings(self) -> tuple[Suspect, ...]:
        assessor, subject = self._assessor, self._subject
        found = [self.slip_of_unit.as_suspect()] if self.slip_of_unit else []
        if assessor.tables.has_own_targets(subject.country):
            year = self._value(names.LATEST_YEAR)
            found = list(suspects.nrv_far_above_the_cst(self, year)) or found
        if assessor.tables.has_history:
            found += suspects.records_in_doubt(assessor, subject, self.rows)
        return tuple(found)

    @on_demand
    def suspects(self) -> tuple[Suspect, ...]:
        odd = suspects.nrv_above_the_whole(self._assessor, self._subject, self.nrv_row)
        system = self._assessor.tables.figures(self._subject.country, self.year)
        in_figures = self._provenance.suspects if system.suspects else ()
        return (*self.warnings, *odd, *in_figures)

    @on_demand
    def _observations(self) -> list[Node]:
        years = (axes.OBSERVED_YEARS.move(self._subject, e) for e in self._years(names.WINDOW))
        return [self._assessor.node(names.OBSERVATION, each) for each in years]

    @on_demand
    def figures(self) -> tuple[CellRead, ...]:
        return self._provenance.figures

    @on_demand
    def rows(self) -> tuple[Row, ...]:
        return self._provenance.rows

    @on_demand
    def provenance(self) -> tuple[TraceLine, ...]:
        tables = self._assessor.tables
        is_plain = tables.figures(self._subject.country, self.year).is_plain
        # Most cases have nothing to tell, and finding what a result rests on takes long.
        has_nothing = is_plain and not tables.has_overridden_rows(self.year)
        return () if has_nothing else self._provenance.lines

    @on_demand
    def target_trace(self) -> tuple[TraceLine, ...]:
        return self.of_the_target.trace

    @on_demand
    def steps_trace(self) -> tuple[TraceLine, ...]:
        return self.of_the_steps.trace

    @on_demand
    def _provenance(self) -> Provenance:
        targets = map(self._node, (names.NRV, names.CST))
        read = beneath([*targets, *self._observations, *self._steps])
        return Provenance(self._assessor, self._subject, read)

    @on_demand
    def _read(self) -> list[Node]:
        return beneath(self._steps)

    @property
    def _compared(self) -> Comparisons:
        return Comparisons(self._assessor.rulebook, self._assessor.graph, self._subject)

    def _node(self, name: str) -> Node:
        return self._assessor.node(name, self._subject)

    def _value(self, name: str) -> Value:
        return self._assessor.value(name, self._subject)

    def _number(self, name: str) -> Number | None:
        return or_none(self._value(name))

    def _years(self, name: str) -> tuple[int, ...]:
        return () if isinstance(years := self._value(name), Unknown) else years

    def _known(self, name: str) -> Number:
        if (number := self._number(name)) is None:
            subject, rule = self._subject, self._assessor.rulebook.quantities[name]
            text = (
                f"These rules leave {quoted(name)} unknown for indicator {subject.indicator} "
                f"of {subject.country} in {subject.year}, although an NRV is in force."
            )
            fix = "If they choose the CST, add one to the case. Otherwise correct this entry."
            raise RulebookError.of(rule.name.span, text, fix)
        return number

    def _row_behind(self, name: str, subject: Subject) -> NrvRow | CstRow | None:
        rows = rows_beneath(self._assessor.node(name, subject))
        return next((row for row in rows if isinstance(row, NrvRow | CstRow)), None)

    def _accident(self, name: str) -> Accident | None:
        listed = self._value(name) if self._subject.figures.accidents else None
        return self._compared.accident(listed) if isinstance(listed, Listed) else None
