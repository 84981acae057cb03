"""Reads each indicator's scaling base and accidents, which are formulas of its own."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

from railcst.common.messages import rule_text
from railcst.common.words import as_column, quoted
from railcst.logic.entry_reader import EntryReader
from railcst.logic.graph import Expression, Graph, Literal, Name, Quantity
from railcst.logic.names import Names
from railcst.logic.operators.arithmetic import Arithmetic
from railcst.logic.source import BadRule, Report, Text
from railcst.logic.vocabulary import Kind, Term, Value
from railcst.rulebook import names
from railcst.rulebook.declaration_reader import Declarations
from railcst.rulebook.declarations import Indicator, IndicatorEntry, column_named
from railcst.rulebook.subject import Subject

_OPERATOR = re.compile("( times | divided by )")
_SIGNS = {" times ": " x ", " divided by ": " / "}
_TERMS = (
    Term(names.SCALING_BASE, Kind.AMOUNT, "That of the indicator, in one year."),
    Term(names.RELEVANT_ACCIDENTS, Kind.COUNT, "Those of the indicator, in one year."),
    Term("accidents counted", Kind.CHOICE, "The name of the indicator's relevant accidents."),
)


@dataclass(eq=False, kw_only=True)
class ByIndicator(Expression):
    formulas: Mapping[str, Expression]

    def value(self, graph: Graph, subject: Subject) -> Value:
        return self.formulas[subject.indicator].value(graph, subject)

    def fields(self) -> frozenset[str]:
        return super().fields() | {"indicator"}


def of_the_indicator(declared: Declarations) -> list[Quantity]:
    """Their formulas follow from `read_indicators`."""
    by_heading = {as_column(name): name for name in declared.columns}
    counted = (
        by_heading.get(as_column(each.accidents), "") for each in declared.indicators.values()
    )
    *numbers, choice = _TERMS
    terms = (*numbers, replace(choice, choices=tuple(dict.fromkeys(counted))))
    return [Quantity(Text.nowhere(term.name), "", term) for term in terms]


def read_indicators(
    declared: Declarations, columns: Mapping[str, Quantity], known: Names, report: Report
) -> dict[str, Indicator]:
    """`columns` has those of the statistics, each under its heading."""
    indicators: dict[str, Indicator] = {}
    formulas: dict[str, tuple[Expression, ...]] = {}

    def read(name: str, entry: IndicatorEntry, reader: EntryReader) -> None:
        # A column may be spelt as any heading is, such as "train_km".
        parts = _OPERATOR.split(entry.scaling_base)
        parts = [columns[key].name if (key := as_column(e)) in columns else e for e in parts]
        base = reader.number(entry.scaling_base.renamed("".join(parts)))
        accidents = columns[column_named(entry.accidents, columns)]
        if accidents.term.kind not in (Kind.COUNT, Kind.FWSI):
            message = f"{quoted(entry.accidents)} is not a count."
            raise BadRule(entry.accidents, message, 'Name a column whose unit is "count".')
        counted = Literal(accidents.name, _TERMS[-1], constant=str(accidents.name))
        formulas[name] = base, Name.of(accidents), counted
        words = "".join(_SIGNS.get(part, part) for part in parts)
        behind = dict.fromkeys(_columns_in(base, columns, is_divisor=False))
        indicators[name] = Indicator(
            name,
            str(entry.source),
            declared.categories[entry.category],
            rule_text(words if isinstance(base, Name) else f"({words})"),
            tuple(column for column, is_divisor in behind if not is_divisor),
            tuple(column for column, is_divisor in behind if is_divisor),
            as_column(accidents.name),
        )

    for name, entry in declared.indicators.items():
        holder = Quantity(entry.scaling_base.renamed(name), "", source=str(entry.source))
        reader = EntryReader(holder, known, report)
        reader.attempt(partial(read, name, entry, reader), None)
    for at, term in enumerate(_TERMS):
        quantity, own = known.quantities[term.name], {n: each[at] for n, each in formulas.items()}
        quantity.formula = ByIndicator(quantity.name, quantity.term, (*own.values(),), formulas=own)
    return indicators


def _columns_in(
    formula: Expression, columns: Mapping[str, Quantity], *, is_divisor: bool
) -> Iterator[tuple[str, bool]]:
    if isinstance(formula, Name):
        quantity = formula.quantity
        if columns.get(as_column(quantity.name)) is quantity:
            yield as_column(quantity.name), is_divisor
        elif quantity.written:
            yield from _columns_in(quantity.formula, columns, is_divisor=is_divisor)
    for at, part in enumerate(formula.parts):
        flips = at == 1 and isinstance(formula, Arithmetic) and formula.is_division
        yield from _columns_in(part, columns, is_divisor=is_divisor != flips)
