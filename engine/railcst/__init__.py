"""Railway safety targets under Decision 2009/460/EC, as rules with a trace for every verdict.

>>> import railcst
>>> case = railcst.load_case("fixtures/europe")
>>> railcst.assess(case, years=2025).result("BG", "employees").verdict
'possible deterioration'
"""

from importlib import import_module
from typing import TYPE_CHECKING

from railcst.common.version import __version__

if TYPE_CHECKING:
    from railcst.assessment.assess import assess, load_case
    from railcst.assessment.setting_targets import derive_csts, derive_nrvs
    from railcst.case.case import Case
    from railcst.common.problems import InputError, RailcstError, RulebookError
    from railcst.results.assessment import Assessment, CategoryResult, IndicatorResult
    from railcst.rulebook.loading import load_rulebook
    from railcst.rulebook.rulebook import Rulebook

__all__ = [
    "Assessment",
    "Case",
    "CategoryResult",
    "IndicatorResult",
    "InputError",
    "RailcstError",
    "Rulebook",
    "RulebookError",
    "__version__",
    "assess",
    "derive_csts",
    "derive_nrvs",
    "load_case",
    "load_rulebook",
]

_HOMES = {
    **dict.fromkeys(("assess", "load_case"), "assessment.assess"),
    **dict.fromkeys(("derive_csts", "derive_nrvs"), "assessment.setting_targets"),
    **dict.fromkeys(("Assessment", "CategoryResult", "IndicatorResult"), "results.assessment"),
    **dict.fromkeys(("InputError", "RailcstError", "RulebookError"), "common.problems"),
    "load_rulebook": "rulebook.loading",
    "Rulebook": "rulebook.rulebook",
    "Case": "case.case",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Imported on first use, so that a command loads only what it needs."""
        if name not in _HOMES:
            raise AttributeError(f"module 'railcst' has no attribute {name!r}")
        return getattr(import_module(f"railcst.{_HOMES[name]}"), name)
