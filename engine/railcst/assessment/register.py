"""Which accidents count, and the yearly figures that a complete register adds up to."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from railcst.assessment.scope import NetworkFigures
from railcst.assessment.trace import Decided, Tracer
from railcst.case.case import Case
from railcst.case.reconciling import Reconciled
from railcst.case.rows import AccidentRow, StatisticsRow, network_key
from railcst.common.problems import InputError, Place, Problem, without_repeats
from railcst.common.unknown import Number, Unknown
from railcst.common.words import as_column, listed, quoted
from railcst.logic.graph import Expression, Graph, Name, Node, Quantity, beneath
from railcst.logic.rules import Finding
from railcst.logic.vocabulary import Value, state_of
from railcst.results.figures import NetworkScope
from railcst.results.trace import TraceLine
from railcst.rulebook import axes
from railcst.rulebook.decisions import ACCIDENT_EXCLUSIONS
from railcst.rulebook.roles import read_by
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.subject import Listed, Subject

#: The source of the figures that are summed, by which they can be preferred.
REGISTER = "register"


class Citation(NamedTuple):
    rule: str
    source: str


class Outcome(NamedTuple):
    """What the rules make of every accident that has the same facts."""

    left_out_by: tuple[Citation, ...] = ()
    #: For each column of accidents: whether it adds to that. None if that is unknown.
    counts: Mapping[str, bool | None] = {}
    #: Each rule that could not be decided, with the columns that it lacked.
    undecided: tuple[tuple[Quantity, tuple[str, ...]], ...] = ()


class Ruling(NamedTuple):
    row: AccidentRow
    outcome: Outcome
    #: Whether it is of a register that the statistics declare complete.
    is_registered: bool

    @property
    def is_counted(self) -> bool:
        return not self.outcome.left_out_by

    @property
    def counts_towards(self) -> tuple[str, ...]:
        return tuple(column for column, counts in self.outcome.counts.items() if counts)


@dataclass(eq=False)
class _Clause:
    """One of the rules', with what it has come to for each set of cells so far."""

    test: Expression
    attributes: list[str]
    reads_casualties: bool
    #: Whether it reads the accident's year, its state or their figures.
    is_local: bool
    states: dict[object, str] = field(default_factory=dict)


class Register:
    """The accidents of a case, under the law of one year."""

    def __init__(
        self,
        case: Case,
        reconciled: Reconciled,
        rulebook: Rulebook,
        year: int,
        left_out: Iterable[NetworkScope],
    ) -> None:
        self._case, self._reconciled, self._rulebook, self._year = case, reconciled, rulebook, year
        self._attributes = rulebook.expected.accident_attributes
        self._rules = rulebook.sections[ACCIDENT_EXCLUSIONS].rules
        rules = self._rules if case.accidents else ()
        self._clauses = [self._clause(test) for rule in rules for test in _tests(rule)]
        self._outcomes: dict[object, Outcome] = {}
        self._out_of_scope = {
            (each.network.country, network_key(each.network.network)): each.exclusions
            for each in left_out
        }
        self._declared = [row for row in case.statistics if row.register_is_complete]

        #: By country.
        self.rulings = {c: list(map(self._ruling, e)) for c, e in reconciled.accidents.items()}
        every = [ruling for each in self.rulings.values() for ruling in each]
        if problems := [*self._empty_cells(every), *self._without_a_network(every)]:
            raise InputError(without_repeats(problems))
        self._registered: dict[str, dict[int, list[Ruling]]] = {}
        for each in (each for each in every if each.is_registered):
            years = self._registered.setdefault(each.row.country, {})
            years.setdefault(each.row.year, []).append(each)
        #: A row of statistics for each one that declares a register, if its state has any.
        self.sums = [self._sum(row) for row in self._declared if row.country in self._registered]

    def reasons(self, ruling: Ruling) -> tuple[TraceLine, ...]:
        """Why an accident is left out, with its own numbers. It costs a run of the rules."""
        row = ruling.row
        if lines := self._out_of_scope.get((row.country, network_key(row.network))):
            return lines
        trace = () if ruling.is_counted else self._decided(row, ruling.is_registered).trace
        return tuple(line for line in trace if line.rule not in self._rulebook.counts_towards)

    def notes(self, countries: Sequence[str]) -> Iterator[Problem]:
        """What is taken for granted."""
        rulings = (each for country in countries for each in self.rulings.get(country, ()))
        tables = {e.row.place[:2]: e.row for e in rulings if e.is_registered or e.row.attributes}
        for table, row in tables.items():
            if lacking := [each for each in self._attributes if each not in row.attributes]:
                points = "these points" if lacking[1:] else "that point"
                text = f"With no column {listed(lacking, 'or')}, these accidents are taken as"
                yield Problem(Place(*table), f"{text} already sorted on {points}.")
        declared = [row for row in self._declared if row.country in countries]
        if declared and not self._rules:
            text = f"{self._rulebook.name} does not say which accidents count, so none is summed."
            fix = 'Give it the sections "accident exclusions" and "accident counts" of the EU\'s.'
            yield Problem(declared[0].cell("register"), text, fix)
        for each in declared if self._rules else ():
            if each.year not in (years := self._registered.get(each.country, {})):
                result = "so that year had none" if years else "so nothing is summed"
                text = f"The complete register of {each.country} lists no accident in {each.year}"
                fix = "Check that the case has the accidents of that year."
                yield Problem(each.cell("register"), f"{text}, {result}.", fix)

    def _ruling(self, row: AccidentRow) -> Ruling:
        is_registered = bool(self._rules) and self._case.is_registered(row)
        if row.network and (out := self._out_of_scope.get((row.country, network_key(row.network)))):
            outcome = Outcome(tuple(Citation(line.rule, line.source) for line in out))
        elif is_registered or any(row.attributes.values()):
            outcome = self._outcome(row, is_registered)
        else:
            outcome = Outcome()  # A plain list of worst accidents holds only those that count.
        return Ruling(row, outcome, is_registered)

    def _outcome(self, row: AccidentRow, is_registered: bool) -> Outcome:
        """The engine decides once for each distinct set of answers to the rules' clauses."""
        casualties, cell = (is_registered, *row.figures.items()), row.attributes.get
        facts = []
        for clause in self._clauses:
            cells = (
                *map(cell, clause.attributes),
                clause.reads_casualties and casualties,
                clause.is_local and (row.country, row.year, row.network),
            )
            if (state := clause.states.get(cells)) is None:
                value = Graph().evaluate(clause.test, self._subject(row, is_registered))
                state = clause.states[cells] = state_of(value)
            facts.append(state)
        if (outcome := self._outcomes.get(key := tuple(facts))) is None:
            outcome = self._outcomes[key] = self._fired(self._decided(row, is_registered).nodes)
        return outcome

    def _fired(self, nodes: Sequence[Node]) -> Outcome:
        towards = self._rulebook.counts_towards
        holding = (e.quantity for e in nodes if e.value is True and e.quantity.name not in towards)
        if left_out_by := tuple(Citation(str(each.name), each.source) for each in holding):
            return Outcome(left_out_by)
        values: dict[str, list[Value]] = {}
        for node in (each for each in nodes if each.quantity.name in towards):
            values.setdefault(towards[node.quantity.name], []).append(node.value)
        undecided = (each for each in nodes if isinstance(each.value, Unknown))
        return Outcome(
            (),
            {column: _any_of(each) for column, each in values.items()},
            tuple((each.quantity, _unknown_columns(each)) for each in undecided),
        )

    def _empty_cells(self, rulings: Iterable[Ruling]) -> Iterator[Problem]:
        """A table that has no column for a point is taken as sorted on it. An empty cell is not."""
        for row, outcome, is_registered in rulings:
            for rule, columns in outcome.undecided:
                is_a_count = rule.name in self._rulebook.counts_towards
                if (is_a_count and not is_registered) or not row.attributes.keys() >= {*columns}:
                    continue
                for column in columns:
                    text, choices = row.attributes[column], self._attributes[column].choices
                    said = f"{quoted(text)} cannot be used" if text else f"{column} is empty"
                    what = "how" if is_a_count else "whether"
                    yield Problem(
                        row.cell(column),
                        f"{said}, and {what} this accident counts turns on it ({rule.source}).",
                        f"Fill it in with: {listed(choices, 'or') or 'a number'}.",
                    )

    def _without_a_network(self, rulings: Iterable[Ruling]) -> Iterator[Problem]:
        by_network = {
            (row.country, row.year) for row in self._declared if row.network and self._rules
        }
        for row in (each.row for each in rulings if by_network and not each.is_registered):
            is_apart = row.network or row.checked_for or row.only_investigated
            if (row.country, row.year) in by_network and not is_apart:
                text = f"The register of {row.year} is declared by network, and this row has none."
                yield Problem(row.cell("network"), text, "Name its network.")

    def _sum(self, declared: StatisticsRow) -> StatisticsRow:
        """A figure is left out where a table has no column for it."""
        years, network = self._registered[declared.country], network_key(declared.network)
        of_the_year = years.get(declared.year, [])
        own = [e for e in of_the_year if not network or network_key(e.row.network) == network]
        like = of_the_year or [each[0] for each in years.values()]
        tables = {each.row.place[:2]: each.row for each in like}.values()
        counted = [each for each in own if each.is_counted]
        figures: dict[str, Number | None] = {}
        for column in self._rulebook.expected.casualties:
            if all(column in each.figures for each in tables):
                figures[column] = sum(filter(None, (e.row.figures.get(column) for e in counted)))
        for column in dict.fromkeys(self._rulebook.counts_towards.values()):
            if None not in (counts := [each.outcome.counts[column] for each in counted]):
                figures[column] = counts.count(True)
        first = like[0].row
        summed = {"place": Place(*first.place[:2]), "source": REGISTER, "figures": figures}
        return declared.model_copy(update=summed | _NOT_PUBLISHED)

    def _decided(self, row: AccidentRow, is_registered: bool) -> Decided:
        tracer = Tracer(self._rulebook, Graph())
        return tracer.decided(ACCIDENT_EXCLUSIONS, self._subject(row, is_registered))

    def _subject(self, row: AccidentRow, is_registered: bool) -> Subject:
        return Subject(
            self._year,
            country=row.country,
            figures=NetworkFigures(self._reconciled, row.country, row.network),
            persons=axes.EVERY_GROUP,
            observed=row.year,
            accident=Listed(row.accident, row.year, casualties_of(row, is_registered), row),
        )

    def _clause(self, test: Expression) -> _Clause:
        read = read_by(each.quantity for each in test.walk() if isinstance(each, Name))
        inputs = {as_column(each.name): each for each in read if not each.formula.parts}
        attributes = [each for each in inputs if each in self._attributes]
        casualties = [each for each in inputs if each in self._rulebook.expected.casualties]
        others = (each for name, each in inputs.items() if name not in (*attributes, *casualties))
        is_local = any(each.fields - {"year"} for each in others)
        return _Clause(test, attributes, bool(casualties), is_local)


_NOT_PUBLISHED = {"headings": {}, "flags": (), "publisher": "", "released": ""}


def casualties_of(row: AccidentRow, is_registered: bool) -> Mapping[str, Number | None]:
    """In a complete register an empty cell is none."""
    return {c: value or 0 for c, value in row.figures.items()} if is_registered else row.figures


def _tests(rule: Quantity) -> Iterator[Expression]:
    for test in rule.formula.tests if isinstance(rule.formula, Finding) else ():
        if isinstance(test, Name) and isinstance(test.quantity.formula, Finding):
            yield from _tests(test.quantity)
        else:
            yield test


def _unknown_columns(rule: Node) -> tuple[str, ...]:
    unknown = beneath([rule], lambda node: isinstance(node.value, Unknown))
    cells = (each for each in unknown if isinstance(each.value, Unknown) and not each.reads)
    return tuple(dict.fromkeys(as_column(each.quantity.name) for each in cells))


def _any_of(values: Sequence[Value]) -> bool | None:
    if any(each is True for each in values):
        return True
    return None if any(isinstance(each, Unknown) for each in values) else False
