"""The names that a rulebook is given: what is being assessed, and what the case's tables hold."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial

from railcst.common.unknown import Gap, Unknown
from railcst.common.words import as_column
from railcst.logic.elementwise import calculate, if_known, lift
from railcst.logic.graph import Given, Graph, Name, Quantity
from railcst.logic.operators.aggregates import total
from railcst.logic.operators.arithmetic import SUBTRACT
from railcst.logic.source import Text
from railcst.logic.vocabulary import FAILED, NOT_REACHED, PASSED, Axis, Kind, Term, Value
from railcst.rulebook import axes, names
from railcst.rulebook.declarations import Category
from railcst.rulebook.subject import BASIS, FIRST_YEAR, VALUE, Figures, Subject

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


def _accidents(figures: Figures, year: int | None, left_out: Value) -> Value:
    if isinstance(left_out, Unknown):
        return left_out
    return tuple(e for e in figures.accidents if e not in left_out and year in (None, e.year))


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
            _set("listed accidents", axes.ACCIDENTS, "Those in scope, by date."),
            "figures without",
            lambda s: lift(partial(_accidents, s.figures, None), s.without),
        ),
        (
            _set("accidents of the year", axes.ACCIDENTS, "Those listed for one year."),
            "figures without observed",
            lambda s: lift(partial(_accidents, s.figures, s.observed), s.without),
        ),
        (
            _set("listed NRVs", axes.NRVS, "The state's for the indicator, by first year."),
            a_row,
            lambda s: s.tables.nrvs(s.country, s.indicator, s.year),
        ),
        (
            _set("listed CSTs", axes.CSTS, "The indicator's, by first year."),
            "tables indicator year",
            lambda s: s.tables.csts(s.indicator, s.year),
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
