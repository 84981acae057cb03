"""What the facts of every decision have in common: the year, and the parameters in force."""

from collections.abc import Iterable, Mapping
from functools import cache

from railcst.common.words import as_column
from railcst.logic.trace import Facts
from railcst.logic.vocabulary import Kind, Value
from railcst.logic.wording import Reading
from railcst.rulebook.parameters import InForce

_attribute_for = cache(as_column)


class YearFacts(Facts):
    """A subclass gives each fact as the attribute of that name: `latest_observation`, `mwa`."""

    def __init__(self, law: InForce) -> None:
        self.law, self.year = law, law.year

    def value(self, name: str) -> Value:
        value: Value = self.law[name] if name in self.law.parameters else self.fact(name)
        return value

    def fact(self, name: str) -> Value:
        value: Value = getattr(self, _attribute_for(name))
        return value

    def label(self, name: str) -> str:
        return self.as_text(name) if name in self.law.parameters else name

    def amount(self, name: str, shown: str) -> str:
        if name not in self.law.parameters:
            return super().amount(name, shown)
        is_percentage = self.law.parameters[name].term.kind is Kind.PERCENTAGE
        return f"{self.as_text(name) if is_percentage else shown} ({name})"

    def as_text(self, name: str) -> str:
        if name in self.law.parameters:
            return self.law.parameters[name].in_year(self.year).text
        return super().as_text(name)

    def rests_on(self, name: str) -> Iterable[str]:
        """The parameters that went into a fact."""
        return ()

    def readings(self, name: str) -> Iterable[Reading]:
        return self.readings_of([name] if name in self.law.parameters else self.rests_on(name))

    def readings_of(self, names: Iterable[str]) -> list[Reading]:
        parameters = [self.law.parameters[name] for name in names]
        return [
            Reading(str(each.name), each.source, self.filled_in(each.reading))
            for each in parameters
            if each.reading
        ]


class GivenFacts(YearFacts):
    """Facts that are simply handed over."""

    def __init__(self, law: InForce, given: Mapping[str, Value]) -> None:
        super().__init__(law)
        self.given = given

    def fact(self, name: str) -> Value:
        return self.given[name] if name in self.given else super().fact(name)
