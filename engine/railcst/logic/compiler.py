"""Compiles a rule to the flat form that durable-rules runs safely, and fires it.

"Any", "not" and three-valued logic are resolved here: each rule becomes a set of productions that
exclude each other and cover every case, so exactly one of them fires.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property, reduce
from itertools import product
from typing import NamedTuple, TypeAlias

from railcst.logic.conditions import Clause, Condition
from railcst.logic.engine import Engine, fault
from railcst.logic.vocabulary import NO, UNKNOWN, YES, state_of

MOST_PRODUCTIONS = 600

#: A plain conjunction: for some of a rule's tests, the states that each may be in.
Match: TypeAlias = Mapping[str, frozenset[str]]
#: What some tests came to: each is a truth, a choice or "unknown".
States: TypeAlias = tuple[bool | str, ...]

#: The code of a test that has not been worked out yet. No production accepts it.
_PENDING = 0
_CASES_REMEMBERED = 4096


class TooManyCases(Exception):
    pass


class Firing(NamedTuple):
    #: A truth, or the number of a table's row.
    outcome: str | int
    #: The positions of the tests that the engine looked at, and so all that a trace need speak of.
    tested: tuple[int, ...]


class Productions(dict[States, Firing | None]):
    """One rule in the engine: what fires on the states of its first few tests.

    None where it needs more of them. The engine is asked once for each case, and its answer kept.
    """

    def __init__(
        self, states: Mapping[str, Sequence[str]], cases: Mapping[str | int, Sequence[Match]]
    ) -> None:
        """`states` has those of each test, in the order in which the tests are worked out."""
        self._states = states
        self._matches = [(outcome, match) for outcome, each in cases.items() for match in each]
        _within_limit(len(self._matches))
        self._codes = [{s: code for code, s in enumerate(each, 1)} for each in states.values()]
        self.outcomes = {outcome for outcome, _ in self._matches}

    def __missing__(self, states: States) -> Firing | None:
        if len(self) > _CASES_REMEMBERED:
            self.clear()
        self[states] = firing = self.fire(states)
        return firing

    def fire(self, states: States) -> Firing | None:
        if len(states) not in self._lengths:
            return None
        codes = [code[state_of(state)] for code, state in zip(self._codes, states, strict=False)]
        fired = self._engine.fire([*codes, *[_PENDING] * (len(self._codes) - len(codes))])
        if len(fired) > 1:
            raise fault("it reached two conclusions for one name")
        return self._firings[fired[0]] if fired else None

    @cached_property
    def _firings(self) -> list[Firing]:
        return [
            Firing(outcome, tuple(at for at, key in enumerate(self._states) if key in match))
            for outcome, match in self._matches
        ]

    @cached_property
    def _lengths(self) -> set[int]:
        """The numbers of tests with which some production is complete."""
        return {max(firing.tested, default=-1) + 1 for firing in self._firings}

    @cached_property
    def _engine(self) -> Engine:
        fields = {key: at for at, key in enumerate(self._states)}

        def tests(field: int, states: frozenset[str]) -> list[tuple[int, str, int]]:
            codes = self._codes[field]
            if len(states) == 1:
                return [(field, "$eq", codes[state]) for state in states]
            others = [code for state, code in codes.items() if state not in states]
            return [(field, "$neq", code) for code in (_PENDING, *others)]

        return Engine(
            [
                [test for key, states in match.items() for test in tests(fields[key], states)]
                for _, match in self._matches
            ]
        )


def cases_of(condition: Condition) -> dict[str | int, list[Match]]:
    """For each truth value, matches that exclude each other and together give just that value."""
    if isinstance(condition, Clause):
        return {
            truth: [{condition.key: states}] if states else []
            for truth, states in condition.states.items()
        }
    decisive = condition.decisive
    other = YES if decisive == NO else NO
    parts = [cases_of(part) for part in condition.parts]
    undecisive = [_merged(part[other], part[UNKNOWN]) for part in parts]
    cases: dict[str | int, list[Match]] = {YES: [], NO: [], UNKNOWN: []}
    cases[other] = _all([part[other] for part in parts])
    for n, part in enumerate(parts):
        # Sorted by the first part that decides, or else by the first that is unknown.
        cases[decisive] += _all([*undecisive[:n], part[decisive]])
        known_so_far = [earlier[other] for earlier in parts[:n]]
        cases[UNKNOWN] += _all([*known_so_far, part[UNKNOWN], *undecisive[n + 1 :]])
    return cases


def _merged(first: list[Match], second: list[Match]) -> list[Match]:
    """Either of the two, as one match where they are states of a single test."""
    if len(first) == len(second) == len(first[0]) == 1 and first[0].keys() == second[0].keys():
        return [{key: states | second[0][key] for key, states in first[0].items()}]
    return first + second


def _all(alternatives: Iterable[list[Match]]) -> list[Match]:
    always: list[Match] = [{}]
    return reduce(_and, alternatives, always)


def _and(firsts: Sequence[Match], seconds: Sequence[Match]) -> list[Match]:
    _within_limit(len(firsts) * len(seconds))
    joined = (
        {**first, **{key: first.get(key, s) & s for key, s in second.items()}}
        for first, second in product(firsts, seconds)
    )
    return [match for match in joined if all(match.values())]


def _within_limit(count: int) -> None:
    if count > MOST_PRODUCTIONS:
        raise TooManyCases
