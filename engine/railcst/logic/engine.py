"""The one module that talks to durable-rules, and only within its safe subset.

docs/architecture.md gives the reasons. In short: the engine sees one fact of small integers under
generated names, tests it in flat conjunctions, and every answer that it gives is checked.
"""

import json
import sys
import threading
import weakref
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.util import find_spec
from itertools import count
from typing import Any

from railcst.common.problems import RailcstError

MOST_FIELDS = 200
RULES_TO_A_HANDLE = 60

_STORED = 0
_LAST_RULE = "last"
_FLAG = "CPPFLAGS=-DPyEval_CallObject=PyObject_CallObject"
_PACKAGE = "durable-rules==2.0.28"

# The C core keeps its handles in one table, so all of them share one lock. It is re-entrant
# because the garbage collector can release a handle at any moment.
_lock = threading.RLock()
_ruleset_numbers = count()

#: The tests of one engine rule, which must all hold: each is a field, "$eq" or "$neq", and a code.
Tests = Sequence[tuple[int, str, int]]


class EngineFault(RailcstError):
    """The engine is missing, or has given an answer that cannot be trusted."""


def fault(what: str) -> RailcstError:
    return EngineFault.of(None, f"The rules engine failed: {what}.", "No verdict was given.")


class Engine:
    def __init__(self, rules: Sequence[Tests]) -> None:
        self._rules = rules
        self._handles: list[_Handle] = []

    def fire(self, codes: Sequence[int]) -> list[int]:
        """The numbers of the rules that fire on a case."""
        with _lock:
            # Taken away for the run: after any exception they are half drained and must not return.
            handles, self._handles = self._handles or self._open(), []
            fired = [number for handle in handles for number in handle.run(codes)]
            self._handles = handles
        return fired

    def _open(self) -> list["_Handle"]:
        size = RULES_TO_A_HANDLE - 1
        numbered = list(enumerate(self._rules))
        return [_Handle(dict(numbered[n : n + size])) for n in range(0, len(numbered), size)]


class _Handle:
    """One ruleset. Each case has a session of its own, since retracting a fact corrupts memory."""

    def __init__(self, rules: Mapping[int, Tests]) -> None:
        self._core = _core()
        self._fields = sorted({field for tests in rules.values() for field, _, _ in tests})
        fields = "".join(f',"f{field}":%d' for field in self._fields)
        self._case = f'{{"sid":0,"id":1,"k":0{fields}}}'
        ruleset = {f"r{n}": _as_json(tests, pri) for pri, (n, tests) in enumerate(rules.items(), 1)}
        ruleset[_LAST_RULE] = _as_json((), len(rules) + 1)
        self._handle = self._core.create_ruleset(f"s{next(_ruleset_numbers)}", json.dumps(ruleset))
        self._release = weakref.finalize(self, _release, self._core, self._handle)
        self._release.atexit = False

    def run(self, codes: Sequence[int]) -> list[int]:
        try:
            return self._run(codes)
        except BaseException:
            # Freeing a session that was cut short can crash the process, so this one leaks.
            self._release.detach()
            raise

    def _run(self, codes: Sequence[int]) -> list[int]:
        core, handle = self._core, self._handle
        case = self._case % tuple([codes[field] for field in self._fields])
        code, session = core.assert_fact(handle, case)
        if code != _STORED:
            raise fault(f"a fact was refused with code {code}")
        started = core.start_action_for_state(handle, session)
        firing, names = started[1] if started else None, []
        while firing:
            names.append(firing[2 : firing.index('"', 2)])
            firing = core.complete_and_start_action(handle, session)
        if names[-1:] != [_LAST_RULE]:
            raise fault("its last rule did not fire last")
        core.delete_state(handle, "0")
        return [int(name[1:]) for name in names[:-1]]


def _as_json(tests: Tests, priority: int) -> dict[str, Any]:
    is_case = {"$eq": {"k": 0}}
    own = [{operator: {f"f{field}": code}} for field, operator, code in tests]
    return {"pri": priority, "all": [{"c": {"$and": [is_case, *own]} if own else is_case}]}


def _release(core: Any, handle: int) -> None:
    with _lock:
        core.delete_ruleset(handle)


@cache
def _core() -> Any:
    try:
        import durable_rules_engine
    except ImportError as error:
        message = f"The rules engine, durable-rules, is missing or badly built ({error})."
        raise EngineFault.of(None, message, installation_advice(sys.platform)) from None
    return durable_rules_engine


def installation_advice(platform: str) -> str:
    python = f'"{sys.executable}"'
    # An environment that uv made has no pip of its own.
    install = f"{python} -m pip install" if find_spec("pip") else f"uv pip install -p {python}"
    pip = f"{install} --force-reinstall --no-cache-dir"
    wheel = (
        'get its wheel, which "make engine-wheels" builds into dist/ on Linux, and run: '
        f"{pip} --no-index --find-links FOLDER {_PACKAGE}"
    )
    if platform == "win32":
        return f"If you were handed railcst's archive, unpack it again, whole. Otherwise {wheel}"
    compiled = f"Install a C compiler, and run: {_FLAG} {pip} {_PACKAGE}"
    return f"{compiled}\n  Without a compiler, {wheel}" if platform == "linux" else compiled
