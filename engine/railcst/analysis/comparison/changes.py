"""The one comparison of verdicts: between rulebooks, between readings, and between records."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import NamedTuple, Protocol

from railcst.logic.vocabulary import NOT_REACHED
from railcst.results.assessment import Assessment
from railcst.rulebook.names import NOT_ASSESSED

#: Stands for the rule of a first difference where every step has the same outcome.
ONLY_THE_VERDICT = "verdict"
ResultKey = tuple[str, int, str]


class HasVerdict(Protocol):
    @property
    def verdict(self) -> str: ...
    @property
    def provisional(self) -> bool: ...


class IndicatorOutcome(HasVerdict, Protocol):
    @property
    def indicator(self) -> str: ...
    @property
    def target_is(self) -> str: ...
    @property
    def steps(self) -> Mapping[str, str]: ...


class MeasureText(Protocol):
    @property
    def rule(self) -> str: ...
    @property
    def source(self) -> str: ...
    @property
    def text(self) -> str: ...


class Outcome(HasVerdict, Protocol):
    """A category's result, as it is worked out or as a record holds it."""

    @property
    def indicators(self) -> Sequence[IndicatorOutcome]: ...
    @property
    def measures(self) -> Sequence[MeasureText]: ...


class FirstDifference(NamedTuple):
    """The first point at which two traces go different ways."""

    rule: str
    before: str
    after: str


class IndicatorChange(NamedTuple):
    indicator: str
    before: str
    after: str
    first_difference: FirstDifference


@dataclass(frozen=True)
class Change:
    """One category's two results. None where a rulebook lacks the category."""

    key: ResultKey
    before: Outcome | None
    after: Outcome | None

    @property
    def differs(self) -> bool:
        """In a verdict, in whether one is provisional, or in a measure."""
        return bool(self.moves_the_verdict or self.indicators or any(self.measures))

    @property
    def verdicts(self) -> tuple[str, str]:
        return verdict_in_full(self.before), verdict_in_full(self.after)

    @property
    def moves_the_verdict(self) -> bool:
        before, after = self.verdicts
        return before != after

    @property
    def paths_that_differ(self) -> list[IndicatorChange]:
        """The indicators that take another path, whether or not it ends in another verdict."""
        old, new = ({e.indicator: e for e in r.indicators} if r else {} for r in self._pair)
        pairs = [(name, old.get(name), new.get(name)) for name in old | new]
        return [
            IndicatorChange(name, verdict_in_full(a), verdict_in_full(b), _first_difference(a, b))
            for name, a, b in pairs
            if dict(_path(a)) != dict(_path(b))
        ]

    @property
    def indicators(self) -> list[IndicatorChange]:
        return [each for each in self.paths_that_differ if each.before != each.after]

    @property
    def measures(self) -> tuple[list[MeasureText], list[MeasureText]]:
        """Those that fall away, and those that are new. A new citation alone changes nothing."""
        old, new = ({duty.text: duty for duty in r.measures} if r else {} for r in self._pair)
        return [old[text] for text in old if text not in new], [new[t] for t in new if t not in old]

    @property
    def _pair(self) -> tuple[Outcome | None, Outcome | None]:
        return self.before, self.after


def verdict_in_full(result: HasVerdict | None) -> str:
    if result is None:
        return NOT_ASSESSED
    return f"{result.verdict}, provisional" if result.provisional else result.verdict


def changes_between(before: Assessment, after: Assessment) -> list[Change]:
    old, new = before.by_key, after.by_key
    changes = [Change(key, old.get(key), new.get(key)) for key in old | new]
    return [each for each in changes if each.differs]


def _path(result: IndicatorOutcome | None) -> Iterator[tuple[str, str]]:
    if result:
        yield "target", result.target_is
        yield from result.steps.items()
        yield ONLY_THE_VERDICT, verdict_in_full(result)


def _first_difference(
    before: IndicatorOutcome | None, after: IndicatorOutcome | None
) -> FirstDifference:
    old, new = dict(_path(before)), dict(_path(after))
    in_turn = (name for pair in zip_longest(old, new) for name in pair if name)
    differing = (
        name for name in in_turn if old.get(name, NOT_REACHED) != new.get(name, NOT_REACHED)
    )
    name = next((name for name in differing if name != ONLY_THE_VERDICT), ONLY_THE_VERDICT)
    return FirstDifference(name, old.get(name, NOT_REACHED), new.get(name, NOT_REACHED))
