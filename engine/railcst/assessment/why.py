"""Opens one quantity, down to the cells that it rests on."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from railcst.assessment.assessor import Assessor
from railcst.assessment.railway_system import Summed
from railcst.case.rows import AccidentRow
from railcst.common.messages import Percent, Rounded
from railcst.common.problems import InputError
from railcst.common.unknown import Gap, Number, Unknown, describe_gaps
from railcst.common.words import listed, quoted, sentence_case, suggest
from railcst.kernels.average import WeightedAverage
from railcst.logic.conditions import Comparison
from railcst.logic.graph import Given, Graph, Name, Node, Quantity
from railcst.logic.operators.aggregates import Over
from railcst.logic.operators.summaries import RunningSum
from railcst.logic.parameters import Period
from railcst.logic.rules import Fired, row_fired
from railcst.logic.section import all_rules
from railcst.logic.wording import Wording, all_clauses, shown
from railcst.results.assessment import Assessment, CategoryResult
from railcst.results.why import Why, Working
from railcst.rulebook import axes, names
from railcst.rulebook.contents import DEFINITIONS
from railcst.rulebook.decisions import CATEGORIES, STEPS
from railcst.rulebook.declarations import Category
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.subject import Listed, Subject

_DIGITS = 7
#: A look back through many years is opened only so far.
_DEEPEST = 30
#: The fields of a subject that a result does not set, and what has them.
_NOT_SET = {"network": "network", "nrv": "listed NRV", "cst": "listed CST", "accident": "accident"}


def worth_asking(rulebook: Rulebook) -> list[str]:
    """The verdict, and the definitions that the steps compare."""
    stops = rulebook.sections[STEPS].flow.stops
    tests = (each for stop in stops for each in stop.formula.walk() if isinstance(each, Comparison))
    read = (each.quantity for test in tests for each in test.walk() if isinstance(each, Name))
    compared = (each for each in read if each.section == DEFINITIONS and not _lacking(each))
    return list(dict.fromkeys([names.VERDICT, *(str(each.name) for each in compared)]))


def quantity_named(rulebook: Rulebook, name: str) -> Quantity:
    """By its name as the steps know it or by its label, whatever the case of its letters."""
    rules = {str(each.name): each for each in all_rules(rulebook.sections)}
    known = rules | {**rulebook.names_in[CATEGORIES], **rulebook.names_in[STEPS]}
    labels = {str(rulebook.label_of(each)): known[each] for each in worth_asking(rulebook)}
    by_letters = {_letters(each): quantity for each, quantity in (labels | known).items()}
    usual = f"Ask about one such as {listed(map(quoted, labels), 'or')}."
    if not (quantity := known.get(name) or by_letters.get(_letters(name))):
        message = f"{quoted(name)} is not a name of {rulebook.name}."
        raise InputError.of(None, message, suggest(name, labels | known, usual))
    if kind := _lacking(quantity):
        message = f"{quoted(name)} is of one {kind}, so it has no one value."
        raise InputError.of(None, message, usual)
    return quantity


def _lacking(quantity: Quantity) -> str:
    # A yearly figure is read for an accident where there is one, but needs none.
    fields = quantity.fields - {"accident"} if "without" in quantity.fields else quantity.fields
    return next((kind for field, kind in _NOT_SET.items() if field in fields), "")


def whys(
    assessment: Assessment, results: Sequence[CategoryResult], name: str
) -> list[tuple[CategoryResult, list[Why]]]:
    """For those of the results that are assessed, or for all if none is."""
    assessor = Assessor(assessment.case, assessment.rulebook)
    chosen = [each for each in results if each.indicators] or results
    return [(e, _trees(assessor, name, e.country, e.year, e.definition)) for e in chosen]


def _trees(assessor: Assessor, name: str, country: str, year: int, category: Category) -> list[Why]:
    """One tree for each indicator and each year of the window that the quantity differs by."""
    quantity = quantity_named(assessor.rulebook, name)
    subject = assessor.subject(year, country, category=category.name)
    assessed = assessor.value(names.ASSESSED, subject)
    indicators = [each.name for each in assessor.rulebook.indicators_of(category)]
    subjects = [
        assessor.subject(year, country, indicator=each)
        for each in (assessed if isinstance(assessed, tuple) and assessed else indicators)
    ]
    if "observed" in quantity.fields:
        windows = ((each, assessor.value(names.WINDOW, each)) for each in subjects)
        subjects = [s._replace(observed=y) for s, w in windows if isinstance(w, tuple) for y in w]
    nodes = dict.fromkeys(assessor.graph.node(quantity, each) for each in subjects or [subject])
    tree = _Tree(assessor)
    return [tree.why(node, subject, 0) for node in nodes]


class _Tree:
    def __init__(self, assessor: Assessor) -> None:
        self.assessor = assessor
        self._opened: set[Node] = set()
        self._defined: set[Quantity] = set()

    def why(self, node: Node, above: Subject, depth: int) -> Why:
        quantity, value = node.quantity, node.value
        own = above._replace(**{field: getattr(node.subject, field) for field in quantity.fields})
        if "figures" in quantity.fields:
            own = own._replace(country=node.subject.country)
        is_plain = quantity.name == names.SCALING_BASE and [e.value for e in node.reads] == [value]
        text = shown(value, (node.reads[0].quantity if is_plain else quantity).term, _DIGITS)
        if isinstance(node.note, Period):
            text = str(node.note.text)
        elif isinstance(value, Unknown) and value.gaps and not isinstance(node.note, Gap):
            text = f"{text}, for want of {describe_gaps(value.gaps)}"
        why = Why(quantity, ", ".join(_differences(own, above)), text)
        inputs = list(dict.fromkeys(_inputs(node)))
        if inputs and (node in self._opened or depth > _DEEPEST):
            return why._replace(is_folded=True)
        self._opened.add(node)
        is_first = quantity not in self._defined
        self._defined.add(quantity)
        wording = Wording(self.assessor.graph, node.subject)
        reading, fired = quantity.sentences.get("reading"), node.note
        if row := row_fired(node):
            why = why._replace(row=row.number)
        elif isinstance(fired, Fired) and fired.tests:
            tested = wording.tests((test, value) for test, value, _ in fired.tests)
            why = why._replace(tested=all_clauses(tested))
        return why._replace(
            is_first=is_first,
            working=_working(node, self.assessor.graph),
            reading=wording.sentence(reading) if reading and is_first else "",
            origin=self._origin(node),
            accidents=self._accidents(node),
            inputs=tuple(self.why(each, own, depth + 1) for each in inputs),
        )

    def _accidents(self, node: Node) -> list[tuple[AccidentRow, Number]]:
        subject = node.subject
        if not isinstance(node.note, Gap) or isinstance(subject.figures, Summed):
            return []
        system = self.assessor.tables.figures(subject.country, subject.year)
        column, year = node.note
        # Without the accident, as step 2 may ask, it no longer adds to the figure.
        out = [each.row for each in subject.without if "without" in node.quantity.fields]
        rows = (each for each in system.accidents_behind(column, year) if each not in out)
        return [(row, row.figures.get(column) or 1) for row in rows]

    def _origin(self, node: Node) -> str:
        subject, tables = node.subject, self.assessor.tables
        if isinstance(node.note, Gap) and not isinstance(subject.figures, Summed):
            system = tables.figures(subject.country, subject.year)
            places = [
                "the register" if system.is_summed(figure) else str(figure.row.cell(column))
                for column, _, figure in system.figures([node.note])
            ]
            return f"from {'; '.join(dict.fromkeys(places))}" if places else "not in the case"
        row = node.value.row if isinstance(node.value, Listed) else None
        if node.quantity.name == names.RECORDED:
            row = subject.record
        elif isinstance(node.quantity.formula, Given) and not node.reads:
            rows = (getattr(subject, e) for e in node.quantity.fields & {"accident", "nrv", "cst"})
            row = next((each.row for each in rows if each), None)
        return f"from {row.place}" if row else ""


def _inputs(node: Node) -> Iterator[Node]:
    """A condition that has no name of its own is shown by what it read."""
    for each in node.reads:
        if each.quantity.source and not each.quantity.section:
            yield from _inputs(each)
        elif each.quantity.name not in (names.YEAR, names.OBSERVED_YEAR):
            yield each


def _working(node: Node, graph: Graph) -> Working | None:
    formula, term = node.quantity.formula, node.quantity.term
    if isinstance(formula, RunningSum) and node.note:
        rows = [(year, *(shown(e, term, _DIGITS) for e in sums)) for year, *sums in node.note]
        return Working(("Year", "Added", "Running sum"), rows)
    if not (isinstance(formula, Over) and formula.each and isinstance(node.note, WeightedAverage)):
        return None
    axis, (each,), average = formula.each.axis, formula.each.parts, node.note
    items, floor = (graph.evaluate(part, node.subject) for part in formula.parts[:3:2])
    values = [graph.evaluate(each, axis.move(node.subject, item)) for item in items]
    mean = Fraction(sum(values), len(values))
    counted = [Fraction(difference, average.scale) for difference in average.differences]
    columns = {
        sentence_case(each.text): values,
        "Difference from the mean": [abs(value - mean) for value in values],
        **({"With the floor": counted} if average.floor_applied else {}),
        "Weight": [1 / difference for difference in counted],
    }
    rows = [
        (axis.shown(item), *(Rounded(e[at], _DIGITS) for e in columns.values()), Percent(share, 3))
        for at, (item, share) in enumerate(zip(items, average.shares, strict=False))
    ]
    common = [
        ("Plain mean", Rounded(mean, _DIGITS)),
        ("Floor", Rounded(abs(mean) * floor, _DIGITS)),
    ]
    return Working((sentence_case(axis.one), *columns, "Share of the weights"), rows, common)


def _differences(own: Subject, above: Subject) -> Iterator[str]:
    if own.year != above.year:
        yield f"assessment {own.year}"
    if own.country != above.country:
        yield own.country
    elif isinstance(own.figures, Summed) and own.figures is not above.figures:
        yield "the states together"
    if own.indicator != above.indicator:
        yield f"indicator {own.indicator}"
    elif own.persons != above.persons:
        yield own.persons
    if own.accident and own.accident is not above.accident:
        yield str(axes.ACCIDENTS.shown(own.accident))
    elif own.observed != above.observed:
        yield str(own.observed)
    if own.without and own.without != above.without:
        yield f"without {listed(str(axes.ACCIDENTS.shown(each)) for each in own.without)}"
    for row, other in ((own.nrv, above.nrv), (own.cst, above.cst)):
        if row is not other:
            yield f"from {row.year}"


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, name)).casefold()
