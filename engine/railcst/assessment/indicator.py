"""Reads the result of one indicator off the graph."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from railcst.assessment import doubts
from railcst.assessment.assessor import Assessor
from railcst.assessment.provenance import provenance, rows_beneath, yearly
from railcst.case.rows import AccidentRow, CstRow, NrvRow
from railcst.common.numbers import show
from railcst.common.problems import Place, RulebookError
from railcst.common.unknown import Number, Unknown, gaps_in, or_none
from railcst.common.words import as_column, quoted
from railcst.logic.graph import Node, beneath
from railcst.logic.operators.choosing import TIED
from railcst.logic.operators.statistical import PoissonInputs
from railcst.logic.rules import Step
from railcst.logic.vocabulary import NO, UNKNOWN, Value
from railcst.results.assessment import IndicatorResult
from railcst.results.figures import Accident, Point
from railcst.rulebook import axes, names
from railcst.rulebook.decisions import STEPS, TARGET
from railcst.rulebook.subject import Listed, Subject


class IndicatorReader:
    def __init__(self, assessor: Assessor, subject: Subject) -> None:
        self.assessor, self.subject = assessor, subject
        self.target = assessor.tracer.decided(TARGET, subject)
        self.steps = assessor.tracer.decided(STEPS, subject)
        self._steps = [each for each in self.steps.nodes if isinstance(each.quantity.formula, Step)]

    def result(self, *, with_charts: bool) -> IndicatorResult:
        assessor, subject, steps = self.assessor, self.subject, self.steps
        definition, target = assessor.rulebook.indicators[subject.indicator], self._target()
        mwa, window = assessor.node(names.MWA, subject), self._years(names.WINDOW)
        years, observations = yearly(assessor, subject, window, mwa)
        targets = [assessor.node(name, subject) for name in (names.NRV, names.CST)]
        nrv, cst = self._nrv_row(targets[0]), next(rows_beneath(targets[1]), None)
        cst = cst if isinstance(cst, CstRow) else None
        read = beneath([*targets, *observations, *self._steps])
        _refuse_negative(read)
        rests_on = provenance(assessor, subject, read)
        suspects = (
            *doubts.slips_of_unit(definition, years, nrv, cst, target),
            *doubts.nrv_above_the_whole(assessor, subject, nrv),
            *doubts.doubtful_records(assessor, subject, rests_on.rows),
        )
        recent, is_awaited = (
            self._accident(names.RECENT_ACCIDENT, names.WORST_RECENT),
            steps.holds(names.DETAILS_AWAITED),
        )
        is_excluded = steps.conclusions.get(names.EXCLUDED) not in (NO, UNKNOWN)
        is_retested = self._tested(names.MWA_WITHOUT) and not isinstance(mwa.value, Unknown)
        lacking = tuple(self._periods_lacking(subject)) if is_awaited else ()
        earlier = tuple(each for each in self._periods_lacking_earlier() if each not in lacking)
        bound = self._tested(names.POISSON_BOUND)
        bound = None if bound is None or isinstance(bound.value, Unknown) else bound
        return IndicatorResult(
            definition=definition,
            year=subject.year,
            verdict=steps.conclusions[names.VERDICT],
            provisional=steps.holds(names.PROVISIONAL),
            steps={str(e.quantity.name): steps.conclusions[e.quantity.name] for e in self._steps},
            conclusions=steps.conclusions,
            target_is=self.target.conclusions.get("target", "NRV"),
            target=target,
            nrv_row=nrv,
            cst=or_none(targets[1].value),
            cst_row=cst,
            basis_years=self._years(names.BASIS_YEARS),
            yearly=years,
            latest=self._number(names.LATEST),
            mwa=or_none(mwa.value),
            limit=or_none(assessor.limit(subject)),
            chart_points=tuple(self._chart_points(window)) if with_charts else (),
            recent_accident=recent,
            accident_of_the_basis=self._accident(names.ACCIDENT_OF_BASIS, names.WORST_OF_BASIS),
            accident_excluded=recent if is_retested and is_excluded else None,
            mwa_without_accident=self._number(names.MWA_WITHOUT) if recent else None,
            details_awaited=is_awaited,
            details_needed=lacking,
            earlier_details_needed=earlier,
            columns_needed=columns_of_an_accident(assessor, subject) if is_awaited else (),
            latest_accidents=self._number(names.LATEST_ACCIDENTS),
            poisson_bound=bound.value if bound else None,
            poisson_inputs=list(bound.note)
            if bound and isinstance(bound.note, PoissonInputs)
            else None,
            years_compared=self._years(names.YEARS_COMPARED)
            if self._tested(names.YEARS_COMPARED)
            else (),
            missing=gaps_in(each.value for each in self._steps),
            suspects=(*suspects, *rests_on.suspects),
            doubts=suspects,
            figures=rests_on.figures,
            rows=rests_on.rows,
            target_trace=self.target.trace,
            steps_trace=steps.trace,
            provenance=rests_on.lines,
        )

    @cached_property
    def _read_by_the_steps(self) -> set[Node]:
        return set(beneath(self._steps))

    def _tested(self, name: str) -> Node | None:
        """Its node, if a step that was reached turned on it."""
        quantity = self.assessor.rulebook.quantities.get(name)
        node = self.assessor.graph.found(quantity, self.subject) if quantity else None
        return node if node and node in self._read_by_the_steps else None

    def _value(self, name: str) -> Value:
        return self.assessor.value(name, self.subject)

    def _number(self, name: str) -> Number | None:
        return or_none(self._value(name))

    def _years(self, name: str) -> tuple[int, ...]:
        return () if isinstance(years := self._value(name), Unknown) else years

    def _target(self) -> Number:
        for name in (names.NRV, names.TARGET):
            if self._number(name) is None:
                subject, rule = self.subject, self.assessor.rulebook.quantities[name]
                message = (
                    f"These rules leave {quoted(name)} unknown for indicator {subject.indicator} "
                    f"of {subject.country} in {subject.year}, although an NRV is in force."
                )
                fix = "If they choose the CST, add one to the case. Otherwise correct this entry."
                raise RulebookError.of(rule.name.span, message, fix)
        target: Number = self._value(names.TARGET)
        return target

    def _nrv_row(self, nrv: Node) -> NrvRow:
        listed, basis = next(rows_beneath(nrv), None), self._years(names.BASIS_YEARS)
        if isinstance(listed, NrvRow) and (listed.nrv, tuple(listed.basis)) == (nrv.value, basis):
            return listed
        rule, year = nrv.quantity, self.subject.year
        return NrvRow.model_construct(
            place=Place(rule.name.file.name, row=rule.name.line + 1),
            source=f"Worked out by the rules ({rule.source})",
            country=self.subject.country,
            indicator=self.subject.indicator,
            nrv=nrv.value,
            from_year=year,
            basis_from=min(basis, default=year),
            basis_to=max(basis, default=year),
        )

    def _accident(self, name: str, its_severity: str) -> Accident | None:
        if not isinstance(accident := self._value(name), Listed):
            return None
        fwsi = self.assessor.value(names.FWSI, axes.ACCIDENTS.move(self.subject, accident))
        severity = fwsi if (own := self._number(its_severity)) is None else own
        is_tied = self.assessor.node(name, self.subject).note == TIED and severity != 0
        row = accident.row if isinstance(accident.row, AccidentRow) else None
        return Accident(accident.name, accident.year, severity, fwsi, is_tied, row)

    def _periods_lacking(self, subject: Subject) -> Iterator[tuple[int, ...]]:
        for name in (names.RECENT_ACCIDENT, names.ACCIDENT_OF_BASIS):
            if gaps := gaps_in([self.assessor.value(name, subject)]):
                yield tuple(gap.year for gap in gaps)

    def _periods_lacking_earlier(self) -> list[tuple[int, ...]]:
        """A recorded failure is not worked out again, so no accident could change it."""
        if not names.is_alarm(self.steps.conclusions[names.VERDICT]):
            return []
        now = self.subject
        steps = (e for e in self._read_by_the_steps if isinstance(e.quantity.formula, Step))
        worked_out = [each.subject for each in steps if each.subject.year < now.year]
        years = sorted({each.year for each in worked_out})
        periods: list[tuple[int, ...]] = []
        for then in (axes.ASSESSMENTS.move(now, year) for year in years):
            if then in worked_out and self.assessor.value(names.DETAILS_AWAITED, then) is True:
                periods += self._periods_lacking(then)
        return list(dict.fromkeys(periods))

    def _chart_points(self, window: tuple[int, ...]) -> Iterator[Point]:
        assessor, now = self.assessor, self.subject
        lag = assessor.value(names.REPORTING_LAG, now)
        for year in window:
            observation = assessor.value(names.OBSERVATION, axes.OBSERVED_YEARS.move(now, year))
            then = axes.ASSESSMENTS.move(now, now.year if year == window[-1] else year + lag)
            values = []
            if (
                then.year >= assessor.rulebook.first_assessment
                and assessor.value(names.NRV_IN_FORCE, then) is True
            ):
                values = [
                    *(assessor.value(n, then) for n in (names.MWA, names.TARGET)),
                    assessor.limit(then),
                ]
            yield Point(year, *map(or_none, [observation, *values]))


def _refuse_negative(nodes: Iterable[Node]) -> None:
    """A slip in a formula that made a risk negative would pass every step."""
    risks = (each for each in nodes if each.quantity.name in names.NEVER_NEGATIVE)
    if negative := [each for each in risks if isinstance(each.value, Number) and each.value < 0]:
        node = min(negative, key=lambda each: names.NEVER_NEGATIVE.index(each.quantity.name))
        name, subject = node.quantity.name, node.subject
        message = (
            f"These rules make {quoted(name)} negative ({show(node.value)}) for "
            f"{subject.category} of {subject.country} in {subject.observed or subject.year}."
        )
        raise RulebookError.of(name.span, message, "Correct this entry, or one that it reads.")


def columns_of_an_accident(assessor: Assessor, subject: Subject) -> tuple[str, ...]:
    """Those that the rules read of an accident whose cells are all empty."""
    blank = axes.ACCIDENTS.move(subject, Listed("", subject.year, {}))
    known = assessor.rulebook.quantities
    nodes = beneath(assessor.node(n, blank) for n in (names.SEVERITY, names.FWSI) if n in known)
    read = {as_column(node.quantity.name) for node in nodes}
    return tuple(each for each in assessor.rulebook.expected.casualties if each in read)
