"""The rulebooks, readings and proposals on offer. A request names one, and never a path."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import TypeVar

from railcst.common.problems import InputError, Place, RailcstError, RulebookError
from railcst.common.words import quoted
from railcst.logic.source import SourceFile
from railcst.render.language.translated import languages_of
from railcst.rulebook import locating
from railcst.rulebook.layers import Layer
from railcst.rulebook.loading import with_overlays
from railcst.rulebook.overlays import reading_title
from railcst.rulebook.rulebook import Rulebook
from railcst.service.limits import LONGEST_AMENDMENT
from railcst.service.requests import Options

AMENDMENT = "amendment"
AMENDMENT_FILE = f"{AMENDMENT}.yaml"
_COMBINATIONS_KEPT = 16

Item = TypeVar("Item")


class Overlays:
    """The readings, or the proposals: the shipped ones, and those given at the start."""

    def __init__(self, kind: str, shipped: Iterable[Layer], given: Sequence[Layer]) -> None:
        self._kind = kind
        self.layers = {each.name: each for each in (*shipped, *given)}
        self.titles = {name: reading_title(each) for name, each in self.layers.items()}
        #: They apply to a request that names none.
        self.defaults = tuple(dict.fromkeys(each.name for each in given))

    def named(self, names: Iterable[str] | None) -> list[Layer]:
        asked = dict.fromkeys(self.defaults if names is None else filter(None, names))
        return [_offered(self._kind, name, self.layers) for name in asked]


class Catalogue:
    def __init__(
        self, rules: Sequence[str], readings: Sequence[str], proposals: Sequence[str]
    ) -> None:
        names = dict.fromkeys(rules or [locating.DEFAULT_RULEBOOK, *locating.shipped_rulebooks()])
        self._layers = {e[-1].name: tuple(e) for e in map(locating.find_rulebook, names)}
        if len(self._layers) < len(names):
            raise RailcstError.of(None, "Two of these rulebooks have one name.", "Rename a folder.")
        self.default_rulebook = next(iter(self._layers))
        self.readings = Overlays(
            "reading",
            map(locating.find_reading, locating.shipped_readings()),
            [locating.find_reading(name) for name in readings],
        )
        self.proposals = Overlays(
            "proposal",
            map(locating.find_proposal, locating.shipped_proposals()),
            [locating.find_proposal(name) for name in proposals],
        )
        #: Whether a request has brought rules of its own. This process then serves no other.
        self.has_met_other_rules = False
        # Built now, so that a broken rulebook stops the start and not a request.
        built = {name: self._at_the_start(name, is_named=bool(rules)) for name in self._layers}
        self.titles = {name: str(each.title) for name, each in built.items()}
        self.digests = {name: each.digest for name, each in built.items()}
        self.languages = {k: v for each in built.values() for k, v in languages_of(each).items()}

    def rulebook(self, options: Options | None = None) -> Rulebook:
        options = options or Options()
        layers = _offered("rulebook", options.rules or self.default_rulebook, self._layers)
        overlays = (*self.readings.named(options.reading), *self.proposals.named(options.proposal))
        return _built(layers, overlays)

    def either(self, name: str | None, options: Options) -> Rulebook:
        """A rulebook in place of that of `options`, or a reading or proposal laid over it."""
        for field, overlays in (("reading", self.readings), ("proposal", self.proposals)):
            if name in overlays.layers and name not in self._layers:
                chosen = [each.name for each in overlays.named(getattr(options, field))]
                return self.rulebook(options.model_copy(update={field: [name, *chosen]}))
        return self.rulebook(options.model_copy(update={"rules": name or options.rules}))

    def amended(self, rulebook: Rulebook, text: str) -> Rulebook:
        """The text is one proposal, held in memory. Nothing in it is ever opened as a path."""
        if len(text) > LONGEST_AMENDMENT:
            message = f"This is longer than the limit of {LONGEST_AMENDMENT:,} characters."
            raise InputError.of(
                Place(AMENDMENT_FILE), message, "Keep only the entries that change."
            )
        self.has_met_other_rules = True
        file = SourceFile(AMENDMENT_FILE, text.replace("\r\n", "\n"))
        amendment = Layer(AMENDMENT, (file,), is_reading=True, as_proposal=True)
        return with_overlays(rulebook.layers, [amendment])

    def _at_the_start(self, name: str, *, is_named: bool) -> Rulebook:
        """An overlay that was given at the start need not fit every shipped rulebook."""
        try:
            return self.rulebook(Options(rules=name))
        except RulebookError:
            if is_named or name == self.default_rulebook:
                raise
            return _built(self._layers[name], ())


@lru_cache(_COMBINATIONS_KEPT)
def _built(layers: tuple[Layer, ...], overlays: tuple[Layer, ...]) -> Rulebook:
    return with_overlays(layers, overlays)


def _offered(kind: str, name: str, offers: Mapping[str, Item]) -> Item:
    if name not in offers:
        message = f"This service has no {kind} {quoted(name)}."
        raise InputError.of(None, message, f"Choose one of: {', '.join(offers)}.")
    return offers[name]
