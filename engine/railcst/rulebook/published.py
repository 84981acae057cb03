"""The sections about NRVs and CSTs that an act has published: their years, or their values."""

from collections.abc import Collection, Iterator
from fractions import Fraction

from pydantic import Field

from railcst.case.expected import AdoptedSet
from railcst.case.rows import CstRow, NrvRow
from railcst.common.columns import BILLION
from railcst.common.problems import Place
from railcst.common.words import quoted, suggest
from railcst.logic.entries import Entry
from railcst.logic.source import BadRule, Text
from railcst.logic.vocabulary import MULTIPLES, Kind, Term, read_value, simplest
from railcst.rulebook.axes import read_state_code, read_year


class AdoptedSetEntry(Entry):
    """The years of a set whose tables in the Official Journal give none."""

    acts: list[Text] = Field(description="The numbers that its title cites, such as 2012/226.")
    basis: Text = Field(description="Its basis years, such as 2004-2009.")
    applies_from: Text


class PrintedValuesEntry(Entry):
    """NRVs or CSTs that the law itself prints, so that a case needs no table of them."""

    nrvs_of: Text | None = Field(None, alias="NRVs of", description="The state. None for CSTs.")
    basis: Text | None = Field(None, description="The NRVs' basis years, such as 2004-2009.")
    apply_from: list[Text] = Field(description="Each year from which they are taken to apply.")
    per: Text = Field(description='"million" or "billion" units.')
    values: dict[Text, Text] = Field(description="By indicator.")


def declare_adopted_set(name: Text, entry: AdoptedSetEntry) -> AdoptedSet:
    acts, reading = tuple(map(str, entry.acts)), " ".join((entry.reading or "").split())
    return AdoptedSet(str(name), acts, _years(entry.basis), read_year(entry.applies_from), reading)


def printed_rows(
    name: Text, entry: PrintedValuesEntry, indicators: Collection[str], source: str
) -> Iterator[NrvRow | CstRow]:
    if entry.per not in MULTIPLES:
        raise BadRule(entry.per, f"{quoted(entry.per)} is no size.", suggest(entry.per, MULTIPLES))
    if bool(entry.nrvs_of) != bool(entry.basis):
        message = f'{quoted(name)} has only one of "NRVs of" and "basis".'
        raise BadRule(name, message, "Write both for NRVs, and neither for CSTs.")
    for indicator, text in entry.values.items():
        if indicator not in indicators:
            message = f"{quoted(indicator)} is not an indicator."
            raise BadRule(indicator, message, suggest(indicator, indicators), absence=True)
        rate = read_value(text, Term(str(name), Kind.RATE))
        value = simplest(rate * Fraction(BILLION, MULTIPLES[entry.per]))
        place = Place(text.file.name, row=text.line + 1)
        for year in map(read_year, entry.apply_from):
            common = {
                "place": place,
                "source": source,
                "indicator": str(indicator),
                "from_year": year,
            }
            if entry.nrvs_of and entry.basis:
                basis, country = _years(entry.basis), read_state_code(entry.nrvs_of)
                own = {
                    "country": country,
                    "nrv": value,
                    "basis_from": basis[0],
                    "basis_to": basis[-1],
                }
                yield NrvRow.model_validate(common | own)
            else:
                yield CstRow.model_validate(common | {"cst": value})


def _years(text: Text) -> range:
    first, _, last = (text.part(each.strip()) for each in text.partition("-"))
    if not (years := range(read_year(first), read_year(last or first) + 1)):
        raise BadRule(text, f"{quoted(text)} runs backwards.", "Write it as 2004-2009.")
    return years
