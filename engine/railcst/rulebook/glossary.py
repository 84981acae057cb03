"""What a rulebook's quantities are called, so that no output presumes the Decision's formulas."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from railcst.common.columns import in_words
from railcst.common.messages import Message, message, rule_text
from railcst.logic.graph import Name, Quantity
from railcst.rulebook import names


class Abbreviation(NamedTuple):
    name: str
    called: Message
    #: The note of its entry. It may be empty.
    meaning: Message
    source: str


def label_of(name: str, quantities: Mapping[str, Quantity]) -> Message:
    """`name` is that of an entry, a column or a group of persons."""
    if name == names.MWA:
        return _kind_of_average(quantities[name], message("moving weighted average"))
    if name == names.NEW_AVERAGE and name in quantities:
        return _kind_of_average(quantities[name], message("weighted average"))
    return rule_text(name if name in quantities else in_words(name))


def abbreviations(quantities: Mapping[str, Quantity]) -> Iterator[Abbreviation]:
    """The reserved abbreviations, and each other one whose entry has a note."""
    reserved = {
        names.FWSI: message("fatalities and weighted serious injuries"),
        names.NRV: message("national reference value"),
        names.CST: message("common safety target"),
        names.MWA: label_of(names.MWA, quantities),
    }
    others = (name for name, each in quantities.items() if name.isupper() and each.written)
    for name in dict.fromkeys([*reserved, *others]):
        note, source = rule_text(quantities[name].term.meaning), quantities[name].source
        if name in reserved:
            yield Abbreviation(name, reserved[name], rule_text(""), source)
        elif note:
            yield Abbreviation(name, rule_text(name), note, source)


def _kind_of_average(quantity: Quantity, if_weighted: Message) -> Message:
    """It is told by the formula, since a note can outlive an edit."""
    while isinstance(quantity.formula, Name):
        quantity = quantity.formula.quantity
    keys = {line.partition(":")[0] for line in quantity.written}
    is_trimmed = any(key.startswith("leaving out") for key in keys)
    if "weighted average of" in keys:
        return if_weighted
    if "mean of" in keys:
        return message("trimmed mean") if is_trimmed else message("mean")
    if "median of" in keys:
        return message("median")
    return message("multi-year risk")
