"""What all definitions share, and the three plain ones: a formula, a condition and a table."""

from dataclasses import replace

from pydantic import Field

from railcst.common.words import quoted
from railcst.logic.entries import ConditionalEntry, Entry, Keys, Parts, TableEntry
from railcst.logic.entry_reader import EntryReader
from railcst.logic.formulas import read_formula
from railcst.logic.graph import BROKEN, Expression, Literal
from railcst.logic.rules import Finding
from railcst.logic.source import BadRule, Text
from railcst.logic.table_reader import cells_of, read_heading, table_lines
from railcst.logic.vocabulary import (
    TRUTHS,
    UNKNOWN,
    Kind,
    Term,
    are_alike,
    common_term,
    looks_like_a_number,
    read_state,
    value_of,
)

SHOWN_AS = "shown as"


def shown_if(state: str) -> str:
    return f"shown if {state}"


class WordingEntry(Keys):
    """How a trace words a definition. It lapses when a later file replaces that definition."""

    shown_as: Text | None = Field(None, description="Its words in a trace, around {value}.")
    shown_if_yes: Text | None = None
    shown_if_no: Text | None = None
    shown_if_unknown: Text | None = None


class Definition(WordingEntry, Entry):
    """A named quantity."""

    def formula(self, read: EntryReader) -> Expression:
        raise NotImplementedError


class Selecting(Definition):
    where: Text | None = Field(None, description="One clause about each item.")
    where_all: Parts | None = Field(None, description="Clauses that must all hold of an item.")
    where_any: Parts | None = Field(None, description="Clauses of which one must hold of it.")


class Is(Definition):
    """A formula on one line."""

    formula_text: Text = Field(alias="is", description='Such as "FWSI per billion train-km".')

    def formula(self, read: EntryReader) -> Expression:
        formula = read.formula(self.formula_text)
        if formula.term.kind is Kind.BROKEN:
            raise BadRule(formula.text, "A definition cannot always be unknown.", "Remove it.")
        return formula


class When(Definition, ConditionalEntry):
    """A yes or no."""

    def formula(self, read: EntryReader) -> Expression:
        return read.rule(Finding, read.condition(self, "when"))


class ChosenByTable(Definition, TableEntry):
    """The number, set, choice or yes or no in the last column of the row that fits."""

    def formula(self, read: EntryReader) -> Expression:
        columns, own = read_heading(self.table)
        if own != read.name:
            message = f"This table defines {quoted(read.name)}, not {quoted(own)}."
            raise BadRule(own, message, f'Head its last column "{read.name}".')
        rows = [cells_of(line) for line in table_lines(self.table)[1:]]
        cells = [row[len(columns)] for row in rows if len(row) > len(columns)]
        term = _type_of([cell for cell in cells if cell != UNKNOWN], read)

        def result(cell: Text) -> Expression:
            if cell == UNKNOWN or term.kind in (Kind.YES_NO, Kind.CHOICE):
                state = read_state(cell, term, term.states)
                return Literal(cell, term, constant=value_of(state, term))
            formula = read.formula(cell)
            if not are_alike(term, formula.term):
                message = f"This is {formula.term.described}, but another row has {term.described}."
                raise BadRule(cell, message, "Give every row a value of the same kind.")
            return formula

        return read.table(self.table, term, result)


def _type_of(cells: list[Text], read: EntryReader) -> Term:
    """Words that are no formula are the choices of a new name."""
    if set(cells) <= set(TRUTHS):
        return Term("", Kind.YES_NO)
    terms = []
    for cell in cells:
        try:
            terms.append(read_formula(cell, read.names).term)
        except BadRule as bad:
            if looks_like_a_number(cell) or not bad.absence:
                terms.append(BROKEN)
    terms = [term for term in terms if term.kind not in (Kind.YES_NO, Kind.CHOICE)]
    if not terms:
        return Term("", Kind.CHOICE, choices=tuple(dict.fromkeys(map(str, cells))))
    return replace(common_term(terms), name="")
