"""The rulebooks and readings that were given at the start. A request names one, never a path."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import TypeVar

from railcst.common.problems import InputError, RailcstError
from railcst.common.words import quoted
from railcst.render.language.translated import languages_of
from railcst.rulebook.finding import (
    DEFAULT_RULEBOOK,
    find_reading,
    find_rulebook,
    shipped_readings,
    shipped_rulebooks,
)
from railcst.rulebook.layers import Layer
from railcst.rulebook.loading import build_rulebook
from railcst.rulebook.overlays import reading_title
from railcst.rulebook.rulebook import Rulebook
from railcst.service.requests import Options

_COMBINATIONS_KEPT = 16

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
        self.default_rulebook = next(iter(self._layers))
        #: Whether a request has brought rules of its own. This process then serves no other.
        self.has_met_other_rules = False
        # Built now, so that a broken rulebook stops the start and not a request.
        built = {name: self.rulebook(name) for name in self._layers}
        self.rulebook_titles = {name: str(each.title) for name, each in built.items()}
        self.digests = {name: each.digest for name, each in built.items()}
        self.reading_titles = {name: reading_title(e) for name, e in self._readings.items()}
        self.languages = {k: v for each in built.values() for k, v in languages_of(each).items()}

    def rulebook_for(self, options: Options) -> Rulebook:
        return self.rulebook(options.rules, options.reading)

    def rulebook(self, name: str | None = None, readings: Iterable[str] | None = None) -> Rulebook:
        asked = self.default_readings if readings is None else filter(None, readings)
        overlays = [_offered("reading", each, self._readings) for each in dict.fromkeys(asked)]
        return _built(*_offered("rulebook", name or self.default_rulebook, self._layers), *overlays)


@lru_cache(_COMBINATIONS_KEPT)
def _built(*layers: Layer) -> Rulebook:
    return build_rulebook(layers)


def _offered(kind: str, name: str, offers: Mapping[str, Item]) -> Item:
    if name not in offers:
        message = f"This service has no {kind} {quoted(name)}."
        raise InputError.of(None, message, f"Choose one of: {', '.join(offers)}.")
    return offers[name]
