"""What a rulebook expects of the input tables. The readers and the template follow it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from railcst.common import columns


class FigureColumn(NamedTuple):
    """A column of the statistics."""

    #: "km" for a distance, "count" for a whole number, and "number" for any other amount.
    unit: str
    #: One sentence for whoever fills it in. It may be empty.
    meaning: str = ""


class AttributeColumn(NamedTuple):
    """A column of the accidents that holds no casualties."""

    #: Empty for a number, and ("yes", "no") for yes or no.
    choices: tuple[str, ...] = ()
    #: One sentence for whoever fills it in. It may be empty.
    meaning: str = ""


class AdoptedSet(NamedTuple):
    """The years of the NRVs and CSTs that one act adopted, which its own tables do not give."""

    name: str
    #: The number of the act that adopted it, such as "2012/226", then of each that amended it.
    acts: tuple[str, ...]
    basis: range
    from_year: int
    #: How its first year was read from the law, where the law leaves that open.
    reading: str = ""


@dataclass(frozen=True)
class Expected:
    figures: Mapping[str, FigureColumn]
    #: Those of the figures that an accident can have too.
    casualties: tuple[str, ...]
    adopted_sets: tuple[AdoptedSet, ...] = ()
    #: For an indicator, the one on the same scaling base that counts its persons among others.
    wholes: Mapping[str, str] = field(default_factory=dict)
    accident_attributes: Mapping[str, AttributeColumn] = field(default_factory=dict)

    @cached_property
    def counts(self) -> frozenset[str]:
        return frozenset(name for name, column in self.figures.items() if column.unit == "count")

    def with_columns_of(self, other: "Expected") -> "Expected":
        return replace(
            self,
            figures={**other.figures, **self.figures},
            accident_attributes={**other.accident_attributes, **self.accident_attributes},
        )


#: The columns that the public contract names, for a case that is read without a rulebook.
CONTRACT = Expected(
    {c: FigureColumn("km" if c in columns.DISTANCES else "count") for c in columns.STATISTICS},
    columns.CASUALTIES,
)
