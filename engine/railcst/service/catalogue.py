"""The rulebooks, readings and proposals on offer. A request names one, and never a path."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Self, TypeVar

from railcst.common.problems import InputError, RailcstError, RulebookError
from railcst.common.words import quoted
from railcst.render.language.translated import languages_of
from railcst.rulebook import locating
from railcst.rulebook.layers import Layer
from railcst.rulebook.loading import with_overlays
from railcst.rulebook.overlays import reading_title
from railcst.rulebook.rulebook import Rulebook

#: The name under which the rulebook of a record is on offer.
RECORD = "the record's rules"
_COMBINATIONS_KEPT = 16

Item = TypeVar("Item")


@dataclass(frozen=True)
class Overlays:
    """The readings, or the proposals."""

    kind: str
    layers: Mapping[str, Layer]
    #: They apply to a request that names none.
    defaults: tuple[str, ...] = ()

    @property
    def titles(self) -> dict[str, str]:
        return {name: reading_title(each) for name, each in self.layers.items()}

    def named(self, names: Iterable[str] | None) -> list[Layer]:
        asked = dict.fromkeys(self.defaults if names is None else filter(None, names))
        return [_offered(self.kind, name, self.layers) for name in asked]

    def with_more(self, more: Sequence[Layer]) -> Self:
        """They become the defaults."""
        named = {each.name: each for each in more}
        return replace(self, layers={**self.layers, **named}, defaults=tuple(named))


@dataclass(frozen=True)
class Catalogue:
    #: The first is the default.
    rulebooks: Mapping[str, tuple[Layer, ...]]
    readings: Overlays
    proposals: Overlays
    titles: Mapping[str, str]
    digests: Mapping[str, str]
    languages: Mapping[str, str]

    @property
    def default_rulebook(self) -> str:
        return next(iter(self.rulebooks))

    def rulebook(
        self,
        name: str | None = None,
        rules: str | None = None,
        readings: Iterable[str] | None = None,
        proposals: Iterable[str] | None = None,
    ) -> Rulebook:
        """`name` is a rulebook in place of `rules`, or a reading or proposal to lay over it."""
        overlays = [*self.readings.named(readings), *self.proposals.named(proposals)]
        on_offer = {**self.readings.layers, **self.proposals.layers}
        if name in on_offer and name not in self.rulebooks:
            overlays = sorted(dict.fromkeys([on_offer[name], *overlays]), key=_is_proposal)
        else:
            rules = name or rules
        layers = _offered("rulebook", rules or self.default_rulebook, self.rulebooks)
        return _built(layers, tuple(overlays))

    def with_record(self, recorded: Rulebook) -> Self:
        """Its own texts take the place of any reading or proposal of the same name."""
        overlays = [each for each in recorded.layers if each.is_reading]
        base = tuple(each for each in recorded.layers if not each.is_reading)
        return replace(
            self,
            rulebooks={**self.rulebooks, RECORD: base},
            readings=self.readings.with_more([e for e in overlays if not e.is_proposal]),
            proposals=self.proposals.with_more([e for e in overlays if e.is_proposal]),
        )


def open_catalogue(
    rules: Sequence[str] = (), readings: Sequence[str] = (), proposals: Sequence[str] = ()
) -> Catalogue:
    """Every rulebook is built now, so that a broken one stops the start and not a request."""
    names = dict.fromkeys(rules or [locating.DEFAULT_RULEBOOK, *locating.shipped_rulebooks()])
    rulebooks = {each[-1].name: tuple(each) for each in map(locating.find_rulebook, names)}
    if len(rulebooks) < len(names):
        raise RailcstError.of(None, "Two of these rulebooks have one name.", "Rename a folder.")
    shipped_readings = {e: locating.find_reading(e) for e in locating.shipped_readings()}
    shipped_proposals = {e: locating.find_proposal(e) for e in locating.shipped_proposals()}
    given_readings = list(map(locating.find_reading, readings))
    given_proposals = list(map(locating.find_proposal, proposals))
    built: dict[str, Rulebook] = {}
    for name, layers in rulebooks.items():
        try:
            built[name] = _built(layers, tuple(dict.fromkeys(given_readings + given_proposals)))
        except RulebookError:
            if rules or not built:
                raise
            built[name] = _built(layers, ())  # What was given need not fit every shipped rulebook.
    return Catalogue(
        rulebooks,
        Overlays("reading", shipped_readings).with_more(given_readings),
        Overlays("proposal", shipped_proposals).with_more(given_proposals),
        titles={name: str(each.title) for name, each in built.items()},
        digests={name: each.digest for name, each in built.items()},
        languages={k: v for each in built.values() for k, v in languages_of(each).items()},
    )


@lru_cache(_COMBINATIONS_KEPT)
def _built(layers: tuple[Layer, ...], overlays: tuple[Layer, ...]) -> Rulebook:
    return with_overlays(layers, overlays)


def _is_proposal(overlay: Layer) -> bool:
    return overlay.is_proposal


def _offered(kind: str, name: str, offers: Mapping[str, Item]) -> Item:
    if name not in offers:
        message = f"This service has no {kind} {quoted(name)}."
        raise InputError.of(None, message, f"Choose one of: {', '.join(offers)}.")
    return offers[name]
