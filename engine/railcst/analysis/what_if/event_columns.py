"""Which of a rulebook's columns count events, and so differ from one run to the next."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from railcst.common.columns import killed, seriously_injured
from railcst.rulebook.rulebook import Rulebook


class Persons(NamedTuple):
    """The two columns of a group of persons; or one that a category counts alone."""

    killed: str
    injured: str | None = None

    @property
    def columns(self) -> tuple[str, ...]:
        return (self.killed, self.injured) if self.injured else (self.killed,)


@dataclass(frozen=True)
class EventColumns:
    groups: tuple[Persons, ...]
    #: Each count of accidents, with the groups whose accidents are among them.
    accidents: Mapping[str, tuple[Persons, ...]]
    #: The columns that a listed accident has.
    casualties: tuple[str, ...]

    @classmethod
    def of(cls, rulebook: Rulebook) -> "EventColumns":
        casualties, indicators = rulebook.expected.casualties, rulebook.indicators.values()
        persons = (c.removesuffix(killed("")) for c in casualties if c.endswith(killed("")))
        groups = [Persons(killed(each), seriously_injured(each)) for each in persons]
        harms = dict.fromkeys(c for each in rulebook.categories.values() for c in each.columns)
        groups += (Persons(column) for column in harms if column not in casualties)
        bases = {column for each in indicators for column in (*each.factors, *each.divisors)}
        relevant = {each.accidents for each in indicators}
        accidents = {
            column: tuple(
                group
                for group in groups
                if any(e.accidents == column and group.killed in e.columns for e in indicators)
            )
            for column in sorted(rulebook.expected.counts - bases | relevant)
            if column not in harms and column not in casualties
        }
        return cls(tuple(groups), accidents, casualties)

    @cached_property
    def events(self) -> frozenset[str]:
        return frozenset(self.accidents).union(*(group.columns for group in self.groups))
