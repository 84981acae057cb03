"""Opens one quantity, down to the cells that it rests on."""

from collections.abc import Iterator, Sequence

from railcst.assessment.assessor import Assessor
from railcst.assessment.system import Summed
from railcst.common.problems import InputError
from railcst.common.unknown import Gap, Unknown, describe_gaps
from railcst.common.words import listed, quoted, suggest
from railcst.logic.graph import Given, Node, Quantity
from railcst.logic.parameters import Period
from railcst.logic.rules import Fired, Table
from railcst.logic.wording import Wording, all_clauses, shown
from railcst.results.assessment import Assessment, CategoryResult
from railcst.results.why import Why
from railcst.rulebook import axes, names
from railcst.rulebook.decisions import CATEGORIES, STEPS
from railcst.rulebook.declarations import Category
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.subject import Listed, Subject

_DIGITS = 7
#: A look back through many years is opened only so far.
_DEEPEST = 30
_NOT_ASKED = {
    "network": ("network", 'Run "railcst scope" to see why a network counts.'),
    "nrv": ("listed NRV", "Ask for a name that reads it, such as NRV."),
    "cst": ("listed CST", "Ask for a name that reads it, such as CST."),
}


def quantity_named(rulebook: Rulebook, name: str) -> Quantity:
    """As the steps know it, whatever the case of its letters."""
    rules = {str(r.name): r for section in rulebook.sections.values() for r in section.rules}
    known = rules | {**rulebook.names_in[CATEGORIES], **rulebook.names_in[STEPS]}
    by_letters = {_letters(each): quantity for each, quantity in known.items()}
    if not (quantity := known.get(name) or by_letters.get(_letters(name))):
        fix = suggest(name, known, 'Run "railcst rules names" to list the names.')
        raise InputError.of(None, f"{quoted(name)} is not a name of {rulebook.name}.", fix)
    for field in quantity.fields.intersection(_NOT_ASKED):
        kind, fix = _NOT_ASKED[field]
        raise InputError.of(None, f"{quoted(name)} is of one {kind}, so it has no one value.", fix)
    return quantity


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
    opener = _Opener(assessor)
    return [opener.opened(node, subject, 0) for node in nodes]


class _Opener:
    def __init__(self, assessor: Assessor) -> None:
        self.assessor = assessor
        self._opened: set[Node] = set()
        self._defined: set[Quantity] = set()

    def opened(self, node: Node, above: Subject, depth: int) -> Why:
        quantity, value = node.quantity, node.value
        own = above._replace(**{field: getattr(node.subject, field) for field in quantity.fields})
        if "figures" in quantity.fields:
            own = own._replace(country=node.subject.country)
        text = shown(value, quantity.term, _DIGITS)
        if isinstance(node.note, Period):
            text = str(node.note.text)
        elif isinstance(value, Unknown) and value.gaps and not isinstance(node.note, Gap):
            text = f"{text}, for want of {describe_gaps(value.gaps)}"
        why = Why(str(quantity.name), ", ".join(_differences(own, above)), text, quantity.source)
        inputs = list(dict.fromkeys(_inputs(node)))
        if inputs and (node in self._opened or depth > _DEEPEST):
            return why._replace(is_folded=True)
        self._opened.add(node)
        is_new = quantity not in self._defined
        self._defined.add(quantity)
        wording, reading = (
            Wording(self.assessor.graph, node.subject),
            quantity.sentences.get("reading"),
        )
        return why._replace(
            definition=_definition(node, wording, is_new=is_new),
            reading=wording.sentence(reading) if reading and is_new else "",
            origin=self._origin(node),
            inputs=tuple(self.opened(each, own, depth + 1) for each in inputs),
        )

    def _origin(self, node: Node) -> str:
        subject, tables = node.subject, self.assessor.tables
        if isinstance(node.note, Gap) and not isinstance(subject.figures, Summed):
            cells = tables.figures(subject.country, subject.year).figures([node.note])
            places = "; ".join(str(e.figure.row.cell(e.column)) for e in cells)
            return f"from {places}" if places else "not in the case"
        row = node.value.row if isinstance(node.value, Listed) else None
        if node.quantity.name == names.RECORDED:
            row = tables.record(subject.country, subject.indicator, subject.year)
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


def _definition(node: Node, wording: Wording, *, is_new: bool) -> tuple[str, ...]:
    quantity, fired = node.quantity, node.note
    if isinstance(fired, Fired) and isinstance(quantity.formula, Table):
        row = quantity.formula.rows[int(fired.outcome) - 1]
        return (f"row {row.number} of its table: {' '.join(row.text.split())}",)
    if isinstance(fired, Fired) and not quantity.written:
        return (all_clauses(wording.tests((test, value) for test, value, _ in fired.tests)),)
    return quantity.written if is_new else ()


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
