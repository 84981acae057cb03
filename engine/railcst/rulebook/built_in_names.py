"""The names that a rulebook is given: what is being assessed, and what the case's tables hold."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial

from railcst.case.rows import AccidentRow
from railcst.common.unknown import Gap, Unknown
from railcst.common.words import as_column
from railcst.logic.elementwise import calculate, if_known, lift
from railcst.logic.graph import Given, Graph, Name, Quantity
from railcst.logic.operators.aggregates import total
from railcst.logic.operators.arithmetic import SUBTRACT
from railcst.logic.source import Text
from railcst.logic.vocabulary import (
    FAILED,
    NOT_REACHED,
    PASSED,
    Axis,
    Kind,
    Term,
    Value,
    state_of,
    value_of,
)
from railcst.rulebook import axes, names
from railcst.rulebook.declarations import Category
from railcst.rulebook.subject import BASIS, FIRST_YEAR, VALUE, Listed, Subject

NO_RECORD = "none"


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


def _set(name: str, axis: Axis, meaning: str) -> Term:
    return Term(name, Kind.SET, meaning, axis=axis)


def _recorded(subject: Subject) -> str:
    record = subject.tables.record(subject.country, subject.indicator, subject.year)
    return record.step_2 if record else NO_RECORD


def _awaits_details(subject: Subject) -> bool:
    record = subject.tables.record(subject.country, subject.indicator, subject.year)
    return bool(record and record.details_awaited)


def always_given() -> Iterator[Quantity]:
    a_row = "tables country indicator year"
    for term, fields, read in (
        (
            Term(names.YEAR, Kind.YEAR, "Of the assessment, or in which the targets are set."),
            "year",
            lambda s: s.year,
        ),
        (
            Term(names.OBSERVED_YEAR, Kind.YEAR, "The year whose figures are being read."),
            "observed",
            lambda s: s.observed,
        ),
        (
            Term(
                "previous assessment",
                Kind.ITEM,
                "That of the year before.",
                axis=axes.EARLIER_ASSESSMENTS,
            ),
            "year",
            lambda s: s.year - 1,
        ),
        (
            Term("country", Kind.ITEM, "The state assessed.", axis=axes.STATES),
            "country",
            lambda s: s.country,
        ),
        (
            Term("setting targets", Kind.YES_NO, "NRVs or CSTs are being set."),
            "setting_targets",
            lambda s: s.setting_targets,
        ),
        (
            Term("named as the worst", Kind.YES_NO, "It is not merely one of a register."),
            "accident observed",
            lambda s: bool(s.accident and s.accident.is_named_as_worst),
        ),
        (Term(names.NEVER, Kind.YES_NO, "It does not hold."), "", lambda _: False),
        (
            Term("no accident exclusion holds", Kind.YES_NO, "True of each accident that counts."),
            "",
            lambda _: True,
        ),
        (
            _set("listed NRVs", axes.NRVS, "The state's for the indicator, by first year."),
            a_row,
            lambda s: s.tables.nrvs(s.country, s.indicator, s.year),
        ),
        (
            _set("listed CSTs", axes.CSTS, "The indicator's, by first year."),
            "tables indicator year held_to_csts",
            lambda s: s.tables.csts(s.indicator, s.year, s.held_to_csts),
        ),
        (
            Term("NRV as listed", Kind.RATE, "Of one listed NRV."),
            "nrv",
            lambda s: s.nrv.cell(VALUE),
        ),
        (
            Term("first year of the NRV", Kind.YEAR, "Of one listed NRV."),
            "nrv",
            lambda s: s.nrv.cell(FIRST_YEAR),
        ),
        (
            _set("basis years as listed", axes.OBSERVED_YEARS, "Of one listed NRV."),
            "nrv",
            lambda s: s.nrv.cell(BASIS),
        ),
        (
            Term("CST as listed", Kind.RATE, "Of one listed CST."),
            "cst",
            lambda s: s.cst.cell(VALUE),
        ),
        (
            Term("first year of the CST", Kind.YEAR, "Of one listed CST."),
            "cst",
            lambda s: s.cst.cell(FIRST_YEAR),
        ),
        (
            Term(
                names.RECORDED,
                Kind.CHOICE,
                "Step 2 in the history table.",
                (PASSED, FAILED, NOT_REACHED, NO_RECORD),
            ),
            a_row,
            _recorded,
        ),
        (
            Term("recorded as awaiting details", Kind.YES_NO, "In the history table."),
            a_row,
            _awaits_details,
        ),
    ):
        yield _given(term, fields, read)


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
    return _given(term, "network", lambda subject: subject.network.cell(term.name))


def accident_attribute(term: Term) -> Quantity:
    def read(subject: Subject) -> Value:
        row = subject.accident.row if subject.accident else None
        text = row.attributes.get(as_column(term.name), "") if isinstance(row, AccidentRow) else ""
        if term.is_number:
            with suppress(ValueError):
                return int(text) if text.isdigit() else Fraction(text)
        return value_of(text, term) if text in term.known_states else Unknown()

    return _given(term, "accident observed", read)


def of_the_rulebook(applies_to: Sequence[str], looks_back: Callable[[], bool]) -> list[Quantity]:
    return [
        _given(
            Term(names.ADDRESSED, Kind.YES_NO, 'Its heading has the state under "applies to".'),
            "country",
            lambda subject: subject.country in applies_to,
        ),
        _given(
            Term(names.LOOKS_BACK, Kind.YES_NO, "Some step counts earlier failures."),
            "",
            lambda _: looks_back(),
        ),
    ]


def of_the_steps(
    steps: Sequence[Quantity], all_against: Callable[[dict[str, str]], bool]
) -> Quantity:
    """`all_against` is asked with the outcome of each step."""

    def holds(*outcomes: Value) -> bool:
        return all_against({e.name: state_of(o) for e, o in zip(steps, outcomes, strict=True)})

    def read(graph: Graph, subject: Subject) -> Value:
        return lift(holds, *[graph.read(each, subject).value for each in steps])

    term = Term(names.ALL_AGAINST, Kind.YES_NO, "However the unknown steps would have gone.")
    return _quantity(term, "", read, steps)


def of_the_accidents(categories: Mapping[str, Category], all_persons: Category) -> list[Quantity]:
    counted = {**categories, axes.EVERY_GROUP: all_persons}

    def listed(subject: Subject) -> list[Listed]:
        category = categories[subject.category]
        accidents = subject.figures.accidents if category.has_casualties else ()
        return [each for each in accidents if each.category in ("", category.key)]

    def remaining(subject: Subject, year: int | None = None) -> Value:
        own = [each for each in listed(subject) if year in (None, each.year)]
        return if_known(subject.without, lambda out: tuple(e for e in own if e not in out))

    def is_searched(subject: Subject) -> bool:
        columns = counted[subject.persons].columns
        covering = (each for each in listed(subject) if subject.observed in each.searched)
        return any(all(each.cells.get(c) is not None for c in columns) for each in covering)

    def has_register(subject: Subject) -> bool:
        own = (each for each in listed(subject) if not each.is_named_as_worst)
        return any(subject.observed in each.searched for each in own) and is_searched(subject)

    of_a_year = "figures category persons observed"
    return [
        _given(
            _set("listed accidents", axes.ACCIDENTS, "Those that count, by date."),
            "figures category without",
            remaining,
        ),
        _given(
            _set("accidents of the year", axes.ACCIDENTS, "Those listed for one year."),
            "figures category without observed",
            lambda subject: remaining(subject, subject.observed),
        ),
        _given(
            Term(names.SEARCHED, Kind.YES_NO, "The list of the category's accidents reaches it."),
            of_a_year,
            is_searched,
        ),
        _given(
            Term("covered by a complete register", Kind.YES_NO, "The statistics declare it so."),
            of_a_year,
            has_register,
        ),
        _given(
            Term(names.COUNTS_CASUALTIES, Kind.YES_NO, "And not events, such as signals passed."),
            "category",
            lambda subject: categories[subject.category].has_casualties,
        ),
    ]


def of_the_category(
    categories: Mapping[str, Category],
    all_persons: Category,
    category_of: Mapping[str, str],
    columns: Mapping[str, Quantity],
    indicators: Axis,
) -> Iterator[Quantity]:
    """`category_of` has that of each indicator, and `columns` each column under its heading."""
    counted = {**categories, axes.EVERY_GROUP: all_persons}
    for name, harm in ((names.KILLED, "killed"), (names.INJURED, "seriously_injured")):
        own = {each: [columns[key] for key in getattr(of, harm)] for each, of in counted.items()}
        term = Term(name, Kind.FWSI, "Those of the category, in one year or accident.")
        parts = dict.fromkeys(column for each in own.values() for column in each)
        yield _quantity(term, "persons", partial(_casualties, own), parts)
    yield _quantity(
        Term(
            "persons killed or seriously injured",
            Kind.FWSI,
            "As far as an accident's row says.",
            (),
            True,
        ),
        "accident observed",
        partial(_harmed, all_persons.columns),
        (columns[each] for each in all_persons.columns),
    )
    yield _given(
        Term("category", Kind.CHOICE, "The risk category assessed.", tuple(categories)),
        "category",
        lambda subject: subject.category,
    )
    yield _given(
        Term("indicator", Kind.CHOICE, "The indicator assessed.", tuple(category_of)),
        "indicator",
        lambda subject: subject.indicator,
    )
    yield _given(
        _set("indicators of the category", indicators, "With an NRV in force or not."),
        "category",
        lambda subject: tuple(name for name, of in category_of.items() if of == subject.category),
    )
    yield _given(
        _set("all indicators", indicators, "Of all categories."), "", lambda _: tuple(category_of)
    )


def _casualties(columns: Mapping[str, Sequence[Quantity]], graph: Graph, subject: Subject) -> Value:
    return total([graph.read(each, subject).value for each in columns[subject.persons]])


def _harmed(columns: Sequence[str], graph: Graph, subject: Subject) -> Value:
    cells = subject.accident.cells if subject.accident else {}
    filled = [cell for column in columns if (cell := cells.get(column)) is not None]
    return total(filled) if filled else Unknown()
