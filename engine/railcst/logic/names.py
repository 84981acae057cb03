"""The names that a rule or formula may use."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from railcst.common.messages import Command, advice
from railcst.common.words import quoted, suggest
from railcst.logic.graph import Name, Quantity
from railcst.logic.source import BadRule, Text
from railcst.logic.vocabulary import Axis, Value

SEE_THE_NAMES = advice("See {names} for the names.", names=Command("rules names"))


@dataclass(frozen=True)
class Calendar:
    """What the language knows of time."""

    years: Axis
    assessments: Axis
    earlier_assessments: Axis
    #: The year of the assessment, and the year whose figures are being looked at.
    year: Quantity
    observed_year: Quantity
    span: range


@dataclass(frozen=True)
class Names:
    quantities: Mapping[str, Quantity]
    calendar: Calendar
    #: The item that some words name outright, such as a state by its code.
    item_named: Callable[[str], tuple[Axis, Value] | None]
    #: A definition has the type of its formula, so that is read when the name is first used.
    prepare: Callable[[Quantity, Text], None]

    def __contains__(self, name: str) -> bool:
        return name in self.quantities

    def __iter__(self) -> Iterator[str]:
        return iter(self.quantities)

    @cached_property
    def most_words(self) -> int:
        return max(name.count(" ") for name in self.quantities) + 1

    def quantity(self, name: Text) -> Quantity:
        if name not in self.quantities:
            fix = suggest(name, self.quantities, SEE_THE_NAMES)
            raise BadRule(name, f"{quoted(name)} is not a name known here.", fix, absence=True)
        return self.quantities[name]

    def look_up(self, name: Text) -> Name:
        quantity = self.quantity(name)
        self.prepare(quantity, name)
        return Name.of(quantity, name)
