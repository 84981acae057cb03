"""Builds a rulebook from its layers, and reports everything that is wrong with it at once."""

import copyreg
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache

from railcst.common.problems import Problem, RulebookError, Span
from railcst.logic.source import Report
from railcst.rulebook import format_1
from railcst.rulebook.building import Builder
from railcst.rulebook.checks import Checks
from railcst.rulebook.contents import SECTIONS
from railcst.rulebook.layers import SHIPPED, Layer, files_passed_over
from railcst.rulebook.locating import (
    DEFAULT_RULEBOOK,
    NameOrPath,
    find_proposal,
    find_reading,
    find_rulebook,
    is_reading,
)
from railcst.rulebook.overlays import edits_replaced, written_for
from railcst.rulebook.rulebook import Rulebook


def load_rulebook(
    rules: NameOrPath = DEFAULT_RULEBOOK,
    readings: Iterable[NameOrPath] = (),
    proposals: Iterable[NameOrPath] = (),
) -> Rulebook:
    """A shipped rulebook or a folder, with any readings and proposals. Raises RulebookError."""
    found = [*map(find_reading, readings), *map(find_proposal, proposals)]
    overlays = {each.path: each for each in found}.values()
    return with_overlays(find_rulebook(rules), sorted(overlays, key=lambda each: each.is_proposal))


@cache
def default_rulebook() -> Rulebook:
    return load_rulebook(SHIPPED / DEFAULT_RULEBOOK)


def load_either(
    name: NameOrPath | None,
    rules: NameOrPath | None = None,
    readings: Iterable[NameOrPath] = (),
    proposals: Iterable[NameOrPath] = (),
) -> Rulebook:
    """A rulebook; or an overlay, laid over `rules` or else over the rulebook it is written for."""
    if name is None or not is_reading(name):
        return load_rulebook(name or rules or DEFAULT_RULEBOOK, readings, proposals)
    overlay = find_reading(name)
    meant = written_for(overlay)
    own = format_1.shipped_for(overlay, meant)
    return load_rulebook(rules or (own if own.is_dir() else meant), [name, *readings], proposals)


def with_overlays(layers: Sequence[Layer], overlays: Sequence[Layer]) -> Rulebook:
    layers = format_1.fitted_to(layers, overlays)
    rulebook = build_rulebook([*layers, *overlays])
    lost = [
        Problem(
            name.span,
            f"The {each.kind} {each.name} replaces this edited entry whole.",
            "To have both, edit the entry itself.",
        )
        for number, each in enumerate(overlays)
        for name in edits_replaced([*layers, *overlays[:number]], each)
    ]
    return replace(rulebook, warnings=(*rulebook.warnings, *lost))


def build_rulebook(layers: Sequence[Layer]) -> Rulebook:
    report = Report(warnings=[e for layer in layers for e in files_passed_over(layer, SECTIONS)])
    rulebook = Builder(layers, report).rulebook()
    Checks(rulebook, report).run()
    if report.errors:
        raise RulebookError(_causes(report.in_file_order(), layers))
    return replace(rulebook, warnings=tuple(dict.fromkeys(report.warnings)))


def _causes(errors: list[Problem], layers: Sequence[Layer]) -> list[Problem]:
    """Errors in shipped files only follow from the user's own, where there are any."""
    shipped = {file.name for layer in layers if layer.is_shipped for file in layer.files}
    own = [
        each for each in errors if isinstance(each.where, Span) and each.where.file not in shipped
    ]
    return [e for e in errors if not (own and e.where and e.where.file in shipped)]


# A rulebook is pickled as its text, since the engine's handles cannot be.
copyreg.pickle(Rulebook, lambda rulebook: (build_rulebook, (rulebook.layers,)))
