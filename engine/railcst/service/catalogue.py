"""The rulebooks, readings and proposals on offer. A request names one, and never a path."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Self, TypeVar

from railcst.common.problems import InputError, RailcstError, RulebookError
from railcst.common.words import quoted
from railcst.render.language.translated import languages_of
from railcst.rulebook import locating
from railcst.rulebook.layers import PROPOSAL, READING, Layer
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

    def chosen(self, names: Iterable[str] | None) -> list[str]:
        return list(dict.fromkeys(self.defaults if names is None else filter(None, names)))

    def named(self, names: Iterable[str] | None) -> list[Layer]:
        return [_offered(self.kind, name, self.layers) for name in self.chosen(names)]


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
        amendments: Sequence[Layer] = (),
    ) -> Rulebook:
        """`name` is a rulebook in place of `rules`, or a reading or proposal to lay over it."""
        overlays = [*self.readings.named(readings), *self.proposals.named(proposals)]
        on_offer = {**self.readings.layers, **self.proposals.layers}
        if name in on_offer and name not in self.rulebooks:
            # A proposal comes after the readings, since it may replace what they set.
            overlays = sorted(
                dict.fromkeys([on_offer[name], *overlays]), key=lambda e: e.is_proposal
            )
        else:
            rules = name or rules
        layers = _offered("rulebook", rules or self.default_rulebook, self.rulebooks)
        return _built(layers, (*overlays, *amendments))

    def with_record(self, recorded: Rulebook) -> Self:
        """Its own texts take the place of any reading or proposal of the same name."""

        def with_own(overlays: Overlays) -> Overlays:
            own = {each.name: each for each in recorded.layers if each.kind == overlays.kind}
            return replace(overlays, layers={**overlays.layers, **own})

        base = tuple(each for each in recorded.layers if not each.is_reading)
        return replace(
            self,
            rulebooks={**self.rulebooks, RECORD: base},
            readings=with_own(self.readings),
            proposals=with_own(self.proposals),
            titles={**self.titles, RECORD: f"{recorded.title}, as the record holds it"},
        )


def open_catalogue(
    rules: Sequence[str] = (), readings: Sequence[str] = (), proposals: Sequence[str] = ()
) -> Catalogue:
    """Every rulebook is built now, so that a broken one stops the start and not a request."""
    names = dict.fromkeys(rules or [locating.DEFAULT_RULEBOOK, *locating.shipped_rulebooks()])
    rulebooks = {each[-1].name: tuple(each) for each in map(locating.find_rulebook, names)}
    if len(rulebooks) < len(names):
        raise RailcstError.of(None, "Two of these rulebooks have one name.", "Rename a folder.")
    offered = (
        _overlays(READING, locating.find_reading, locating.shipped_readings(), readings),
        _overlays(PROPOSAL, locating.find_proposal, locating.shipped_proposals(), proposals),
    )
    given = tuple(layer for overlays in offered for layer in overlays.named(None))
    built: dict[str, Rulebook] = {}
    for name, layers in rulebooks.items():
        try:
            built[name] = _built(layers, given)
        except RulebookError:
            if rules or not built:
                raise
            built[name] = _built(layers, ())  # What was given need not fit every shipped rulebook.
    return Catalogue(
        rulebooks,
        *offered,
        titles={name: str(each.title) for name, each in built.items()},
        digests={name: each.digest for name, each in built.items()},
        languages={k: v for each in built.values() for k, v in languages_of(each).items()},
    )


def _overlays(
    kind: str, find: Callable[[str], Layer], shipped: Sequence[str], given: Sequence[str]
) -> Overlays:
    own = {each.name: each for each in map(find, given)}
    return Overlays(kind, {name: find(name) for name in shipped} | own, tuple(own))


@lru_cache(_COMBINATIONS_KEPT)
def _built(layers: tuple[Layer, ...], overlays: tuple[Layer, ...]) -> Rulebook:
    return with_overlays(layers, overlays)


def _offered(kind: str, name: str, offers: Mapping[str, Item]) -> Item:
    if name not in offers:
        message = f"This service has no {kind} {quoted(name)}."
        raise InputError.of(None, message, f"Choose one of: {', '.join(offers)}.")
    return offers[name]
