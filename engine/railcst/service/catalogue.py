"""The rulebooks and readings that were given at the start. A request names one, never a path."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import TypeVar

from railcst.common.problems import InputError, RailcstError
from railcst.common.words import quoted
from railcst.rulebook.layers import (
    DEFAULT_RULEBOOK,
    find_reading,
    find_rulebook,
    shipped_readings,
    shipped_rulebooks,
)
from railcst.rulebook.loading import build_rulebook
from railcst.rulebook.readings import reading_title
from railcst.rulebook.rulebook import Rulebook

_COMBINATIONS_KEPT = 32

Item = TypeVar("Item")


class Catalogue:
    def __init__(self, rules: Sequence[str], readings: Sequence[str]) -> None:
        """`readings` apply to a request that names none; the shipped ones can be named too."""
        names = dict.fromkeys(rules or [DEFAULT_RULEBOOK, *shipped_rulebooks()])
        self._layers = {layers[-1].name: layers for layers in map(find_rulebook, names)}
        if len(self._layers) < len(names):
            raise RailcstError.of(None, "Two of these rulebooks have one name.", "Rename a folder.")
        chosen = [find_reading(name) for name in readings]
        self._readings = {e.name: e for e in (*map(find_reading, shipped_readings()), *chosen)}
        self.default_readings = tuple(dict.fromkeys(each.name for each in chosen))
        self._built = lru_cache(_COMBINATIONS_KEPT)(self._build)
        # Built now, so that a broken rulebook stops the start and not a request.
        self.rulebooks = {name: self.rulebook(name, None) for name in self._layers}

    @property
    def reading_titles(self) -> dict[str, str]:
        return {name: reading_title(layer) for name, layer in self._readings.items()}

    def rulebook(self, name: str | None, readings: Iterable[str] | None) -> Rulebook:
        asked = self.default_readings if readings is None else filter(None, readings)
        return self._built(name or next(iter(self._layers)), tuple(dict.fromkeys(asked)))

    def _build(self, name: str, readings: tuple[str, ...]) -> Rulebook:
        overlays = [_offered("reading", each, self._readings) for each in readings]
        return build_rulebook([*_offered("rulebook", name, self._layers), *overlays])


def _offered(kind: str, name: str, offers: Mapping[str, Item]) -> Item:
    if name not in offers:
        message = f"This service has no {kind} {quoted(name)}."
        raise InputError.of(None, message, f"Choose one of: {', '.join(offers)}.")
    return offers[name]
