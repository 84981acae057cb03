"""The one module that talks to durable-rules, and only within its safe subset.

docs/architecture.md gives the reasons. In short: the engine sees nothing but small integers under
generated names, in flat conjunctions, and every answer that it gives is checked.
"""

import json
import threading
import weakref
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import count
from typing import Any

from railcst.common.problems import RailcstError

MOST_JOINS = 15
MOST_FIELDS = 200
_RULES_TO_A_HANDLE = 60

_STORED = 0
_CASE = 0
_LAST_RULE = "last"
_REBUILD = (
    "Install a C compiler, then run: CPPFLAGS=-DPyEval_CallObject=PyObject_CallObject "
    "python -m pip install --force-reinstall --no-cache-dir durable-rules==2.0.28"
)

# The C core keeps its handles in one table, so all of them share one lock. It is re-entrant
# because the garbage collector can release a handle at any moment.
_lock = threading.RLock()
_ruleset_numbers = count()


class EngineFault(RailcstError):
    """The engine is missing, or has given an answer that cannot be trusted."""


def fault(what: str) -> RailcstError:
    return EngineFault.of(None, f"The rules engine failed: {what}.", "No verdict was given.")


@dataclass(frozen=True)
class EngineRule:
    #: Tests on the case fact: a field, "$eq" or "$neq", and a code.
    tests: tuple[tuple[int, str, int], ...]
    #: Derived facts, each a name's number and a code, that it joins and that it asserts.
    joins: tuple[tuple[int, int], ...]
    asserts: tuple[tuple[int, int], ...]


class Engine:
    """Rules must come after those whose conclusions they join."""

    def __init__(self, rules: Sequence[EngineRule]) -> None:
        self._rules = rules
        self._handles: list[_Handle] = []

    def fire(self, codes: Sequence[int]) -> list[int]:
        """The numbers of the rules that fire on a case, in the order in which they do."""
        fired: list[int] = []
        derived: list[tuple[int, int]] = []
        with _lock:
            # Taken away for the run: after any exception they are half drained and must not return.
            handles, self._handles = self._handles or self._open(), []
            for handle in handles:
                handle.run(codes, derived, fired)
            self._handles = handles
        return fired

    def _open(self) -> list["_Handle"]:
        size = _RULES_TO_A_HANDLE - 1
        numbered = list(enumerate(self._rules))
        return [_Handle(dict(numbered[n : n + size])) for n in range(0, len(numbered), size)]


class _Handle:
    """One ruleset with one long-lived session: assert, drain, retract."""

    def __init__(self, rules: Mapping[int, EngineRule]) -> None:
        self._core = _core()
        self._rules = {f"r{number}": (number, rule.asserts) for number, rule in rules.items()}
        self._fields = sorted({field for rule in rules.values() for field, _, _ in rule.tests})
        fields = "".join(f',"f{field}":%d' for field in self._fields)
        self._case = f'{{"sid":0,"id":1,"k":{_CASE}{fields}}}'
        # A conclusion that no rule here joins need not be asserted here.
        self._derived = {
            (name, code): f'{{"sid":0,"id":{name + 2},"k":{name + 1},"v":{code}}}'
            for rule in rules.values()
            for name, code in rule.joins
        }
        ruleset = {f"r{n}": _as_json(rule, pri) for pri, (n, rule) in enumerate(rules.items(), 1)}
        ruleset[_LAST_RULE] = _as_json(EngineRule((), (), ()), len(rules) + 1)
        self._handle = self._core.create_ruleset(f"s{next(_ruleset_numbers)}", json.dumps(ruleset))
        self._release: weakref.finalize[..., _Handle] | None = None

    def run(self, codes: Sequence[int], derived: list[tuple[int, int]], fired: list[int]) -> None:
        try:
            self._run(codes, derived, fired)
        except BaseException:
            if self._release:
                self._release.detach()
            raise
        # Freeing a session that never ran, or was cut short, can crash the process. Those leak.
        if self._release is None:
            self._release = weakref.finalize(self, _release, self._core, self._handle)
            self._release.atexit = False

    def _run(self, codes: Sequence[int], derived: list[tuple[int, int]], fired: list[int]) -> None:
        core, handle, joined = self._core, self._handle, self._derived
        facts = [self._case % tuple([codes[field] for field in self._fields])]
        facts += [joined[conclusion] for conclusion in derived if conclusion in joined]
        for fact in facts:
            code, session = core.assert_fact(handle, fact)
            if code != _STORED:
                raise fault(f"a fact was refused with code {code}")

        started = core.start_action_for_state(handle, session)
        firing, name = started[1] if started else None, ""
        while firing:
            name = firing[2 : firing.index('"', 2)]
            if name != _LAST_RULE:
                number, conclusions = self._rules[name]
                fired.append(number)
                derived += conclusions
                for conclusion in conclusions:
                    if conclusion in joined:
                        facts.append(joined[conclusion])
                        if core.assert_fact(handle, facts[-1])[0] != _STORED:
                            raise fault("a conclusion was refused")
            firing = core.complete_and_start_action(handle, session)
        if name != _LAST_RULE:
            raise fault("its last rule did not fire last")

        for fact in facts:
            if core.retract_fact(handle, fact)[0] != _STORED:
                raise fault("a fact could not be withdrawn")


def _as_json(rule: EngineRule, priority: int) -> dict[str, Any]:
    tests = [{operator: {f"f{field}": code}} for field, operator, code in rule.tests]
    is_case = {"$eq": {"k": _CASE}}
    patterns: list[dict[str, Any]] = [{"c": {"$and": [is_case, *tests]} if tests else is_case}]
    for position, (name, code) in enumerate(rule.joins):
        patterns.append(
            {f"d{position}": {"$and": [{"$eq": {"k": name + 1}}, {"$eq": {"v": code}}]}}
        )
    return {"pri": priority, "all": patterns}


def _release(core: Any, handle: int) -> None:
    with _lock:
        # The ruleset leaks unless its session goes first.
        core.delete_state(handle, "0")
        core.delete_ruleset(handle)


@cache
def _core() -> Any:
    try:
        import durable_rules_engine
    except ImportError as error:
        message = f"The rules engine, durable-rules, is missing or badly built ({error})."
        raise EngineFault.of(None, message, _REBUILD) from None
    return durable_rules_engine
