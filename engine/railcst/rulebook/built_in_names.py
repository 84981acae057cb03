"""The names that a rulebook is given: what is being assessed, and what the case's tables hold."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial

from railcst.case.rows import AccidentRow
from railcst.common.unknown import Gap, Unknown
from railcst.common.words import as_column
from railcst.logic.elementwise import calculate, if_known, lift
from railcst.logic.graph import Given, Graph, Name, Quantity, Sentence
from railcst.logic.operators.aggregates import total
from railcst.logic.operators.arithmetic import SUBTRACT
from railcst.logic.operators.definition import shown_if
from railcst.logic.section import Section
from railcst.logic.source import Text
from railcst.logic.vocabulary import (
    FAILED,
    NOT_REACHED,
    PASSED,
    YES,
    Axis,
    Kind,
    Term,
    Value,
    state_of,
    value_of,
)
from railcst.rulebook import axes, names, roles
from railcst.rulebook.declaration_reader import Declarations
from railcst.rulebook.subject import BASIS, FIRST_YEAR, VALUE, Listed, Subject

NO_RECORD = "none"
#: The fields of a subject that say which is meant.
_AN_ACCIDENT, _AN_ASSESSMENT = "accident observed", "tables country indicator year"


def _given(term: Term, fields: str, read: Callable[[Subject], Value]) -> Quantity:
    return _quantity(term, fields, lambda _, subject: read(subject))


def _quantity(
    term: Term, fields: str, read: Callable[[Graph, Subject], Value], parts: Iterable[Quantity] = ()
) -> Quantity:
    name = Text.nowhere(term.name)
    formula = Given(
        name, term, tuple(map(Name.of, parts)), read=read, depends_on=frozenset(fields.split())
    )
    return Quantity(name, "", term, formula)


def _cell(row: str, column: str, term: Term) -> Quantity:
    """`row` is the field of the subject that holds the listed row."""
    return _given(term, row, lambda subject: getattr(subject, row).cell(column))


def _item(name: str, axis: Axis, meaning: str) -> Term:
    return Term(name, Kind.ITEM, meaning, axis=axis)


def _set(name: str, axis: Axis, meaning: str) -> Term:
    return Term(name, Kind.SET, meaning, axis=axis)


def _truth(name: str, meaning: str) -> Term:
    return Term(name, Kind.YES_NO, meaning)


def always_given() -> Iterator[Quantity]:
    term = Term(names.YEAR, Kind.YEAR, "Of the assessment, or in which the targets are set.")
    yield _given(term, "year", lambda s: s.year)
    term = Term(names.OBSERVED_YEAR, Kind.YEAR, "The year whose figures are being read.")
    yield _given(term, "observed", lambda s: s.observed)
    term = _item("previous assessment", axes.EARLIER_ASSESSMENTS, "That of the year before.")
    yield _given(term, "year", lambda s: s.year - 1)
    term = _item("country", axes.STATES, "The state assessed.")
    yield _given(term, "country", lambda s: s.country)
    term = _truth("setting targets", "NRVs or CSTs are being set.")
    yield _given(term, "setting_targets", lambda s: s.setting_targets)
    term = _truth("named as the worst", "It is not merely one of a register.")
    yield _given(term, _AN_ACCIDENT, lambda s: bool(s.accident and s.accident.is_named_as_worst))
    yield _given(_truth(names.NEVER, "It does not hold."), "", lambda _: False)
    term = _truth("no accident exclusion holds", "True of each accident that counts.")
    counts = _given(term, "", lambda _: True)
    yield replace(counts, sentences={shown_if(YES): Sentence(term.name, {})})


def of_the_targets() -> Iterator[Quantity]:
    term = _set("listed NRVs", axes.NRVS, "The state's for the indicator, by first year.")
    yield _given(term, _AN_ASSESSMENT, lambda s: s.tables.nrvs(s.country, s.indicator, s.year))
    yield _given(
        _set("listed CSTs", axes.CSTS, "The indicator's, by first year."),
        "tables indicator year held_to_csts",
        lambda s: s.tables.csts(s.indicator, s.year, s.held_to_csts),
    )
    nrv, cst = "Of one listed NRV.", "Of one listed CST."
    yield _cell("nrv", VALUE, Term("NRV as listed", Kind.RATE, nrv))
    yield _cell("nrv", FIRST_YEAR, Term("first year of the NRV", Kind.YEAR, nrv))
    yield _cell("nrv", BASIS, _set("basis years as listed", axes.OBSERVED_YEARS, nrv))
    yield _cell("cst", VALUE, Term("CST as listed", Kind.RATE, cst))
    yield _cell("cst", FIRST_YEAR, Term("first year of the CST", Kind.YEAR, cst))


def of_the_history() -> Iterator[Quantity]:
    outcomes = (PASSED, FAILED, NOT_REACHED, NO_RECORD)
    term = Term(names.RECORDED, Kind.CHOICE, "Step 2 in the history table.", outcomes)
    yield _given(term, _AN_ASSESSMENT, lambda s: s.record.step_2 if s.record else NO_RECORD)
    term = _truth("recorded as awaiting details", "In the history table.")
    yield _given(term, _AN_ASSESSMENT, lambda s: bool(s.record and s.record.details_awaited))


def column(name: str, kind: Kind, meaning: str, *, is_casualty: bool) -> Quantity:
    """A column of the statistics. Its node's note says which figure it is."""
    key = as_column(name)

    def read(graph: Graph, subject: Subject) -> Value:
        if is_casualty and subject.accident:
            return subject.accident.cell(key)
        graph.note = Gap(key, year := subject.observed)
        whole = subject.figures.total(key, year)
        if not is_casualty or subject.without == ():
            return whole
        part = if_known(
            subject.without, lambda out: total([e.cell(key) for e in out if e.year == year])
        )
        return whole if part == 0 else calculate(SUBTRACT, whole, part)

    term = Term(name, kind, meaning or "A column of the statistics.", may_be_unknown=True)
    return _quantity(term, "figures observed" + " accident without" * is_casualty, read)


def attribute(term: Term) -> Quantity:
    return _cell("network", term.name, term)


def accident_attribute(term: Term) -> Quantity:
    def read(subject: Subject) -> Value:
        row = subject.accident.row if subject.accident else None
        text = row.attributes.get(as_column(term.name), "") if isinstance(row, AccidentRow) else ""
        if term.is_number:
            with suppress(ValueError):
                return int(text) if text.isdigit() else Fraction(text)
        return value_of(text, term) if text in term.known_states else Unknown()

    return _given(term, _AN_ACCIDENT, read)


def of_the_heading(applies_to: Sequence[str]) -> Quantity:
    term = _truth(names.ADDRESSED, 'Its heading has the state under "applies to".')
    return _given(term, "country", lambda s: s.country in applies_to)


def of_the_steps(section: Section, is_against: Callable[[str], bool]) -> Iterator[Quantity]:
    """Each is read only once the steps have been built."""
    steps = [each for each in section.rules if PASSED in each.term.choices]
    looks_back, reads_accidents = cache(roles.looks_back), cache(roles.reads_accidents)

    def all_against(*outcomes: Value) -> bool:
        known: dict[str, str] = {e.name: state_of(o) for e, o in zip(steps, outcomes, strict=True)}
        return all(map(is_against, roles.verdicts_within_reach(section, known)))

    def read(graph: Graph, subject: Subject) -> Value:
        return lift(all_against, *[graph.read(each, subject).value for each in steps])

    term = _truth(names.LOOKS_BACK, "Some step counts earlier failures.")
    yield _given(term, "", lambda _: looks_back(section))
    term = _truth(names.READS_ACCIDENTS, "Some step turns on the accidents that are listed.")
    yield _given(term, "", lambda _: reads_accidents(section))
    term = _truth(names.ALL_AGAINST, "However the unknown steps would have gone.")
    yield _quantity(term, "", read, steps)


def of_the_accidents(declared: Declarations) -> Iterator[Quantity]:
    categories = declared.categories

    def listed(subject: Subject) -> list[Listed]:
        category = categories[subject.category]
        accidents = subject.figures.accidents if category.has_casualties else ()
        return [each for each in accidents if each.category in ("", category.key)]

    def remaining(subject: Subject, year: int | None = None) -> Value:
        own = [each for each in listed(subject) if year in (None, each.year)]
        return if_known(subject.without, lambda out: tuple(e for e in own if e not in out))

    def is_searched(subject: Subject) -> bool:
        columns = declared.counted[subject.persons].columns
        covering = (each for each in listed(subject) if subject.observed in each.searched)
        return any(all(each.cells.get(c) is not None for c in columns) for each in covering)

    def has_register(subject: Subject) -> bool:
        own = (each for each in listed(subject) if not each.is_named_as_worst)
        return any(subject.observed in each.searched for each in own) and is_searched(subject)

    term = _set("listed accidents", axes.ACCIDENTS, "Those that count, by date.")
    yield _given(term, "figures category without", remaining)
    term = _set("accidents of the year", axes.ACCIDENTS, "Those listed for one year.")
    yield _given(term, "figures category without observed", lambda s: remaining(s, s.observed))
    term = _truth(names.SEARCHED, "The list of the category's accidents reaches it.")
    yield _given(term, "figures category persons observed", is_searched)
    term = _truth("covered by a complete register", "The statistics declare it so.")
    yield _given(term, "figures category persons observed", has_register)
    term = _truth(names.COUNTS_CASUALTIES, "And not events, such as signals passed.")
    yield _given(term, "category", lambda s: categories[s.category].has_casualties)


def of_the_casualties(
    declared: Declarations, columns: Mapping[str, Quantity]
) -> Iterator[Quantity]:
    """`columns` has each column under its heading."""
    for name, harm in ((names.KILLED, "killed"), (names.INJURED, "seriously_injured")):
        own = {n: [columns[key] for key in getattr(e, harm)] for n, e in declared.counted.items()}
        term = Term(name, Kind.FWSI, "Those of the category, in one year or accident.")
        parts = dict.fromkeys(column for each in own.values() for column in each)
        yield _quantity(term, "persons", partial(_casualties, own), parts)
    keys, meaning = declared.all_persons.columns, "As far as an accident's row says."
    term = Term("persons killed or seriously injured", Kind.FWSI, meaning, may_be_unknown=True)
    yield _quantity(term, _AN_ACCIDENT, partial(_harmed, keys), (columns[each] for each in keys))


def of_the_category(declared: Declarations, indicators: Axis) -> Iterator[Quantity]:
    category_of = declared.category_of

    def own_indicators(subject: Subject) -> tuple[str, ...]:
        return tuple(name for name, of in category_of.items() if of == subject.category)

    term = Term("category", Kind.CHOICE, "The risk category assessed.", tuple(declared.categories))
    yield _given(term, "category", lambda s: s.category)
    term = Term("indicator", Kind.CHOICE, "The indicator assessed.", tuple(category_of))
    yield _given(term, "indicator", lambda s: s.indicator)
    term = _set("indicators of the category", indicators, "With an NRV in force or not.")
    yield _given(term, "category", own_indicators)
    term = _set("all indicators", indicators, "Of all categories.")
    yield _given(term, "", lambda _: tuple(category_of))


def _casualties(columns: Mapping[str, Sequence[Quantity]], graph: Graph, subject: Subject) -> Value:
    return total([graph.read(each, subject).value for each in columns[subject.persons]])


def _harmed(columns: Sequence[str], graph: Graph, subject: Subject) -> Value:
    cells = subject.accident.cells if subject.accident else {}
    filled = [cell for column in columns if (cell := cells.get(column)) is not None]
    return total(filled) if filled else Unknown()
