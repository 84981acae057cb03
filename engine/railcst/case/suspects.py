"""Figures that look wrong. The thresholds here flag a figure; they decide no verdict."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from railcst.case.case import Suspect
from railcst.case.reconciling import Figure, Figures
from railcst.case.rows import NetworkRow
from railcst.common.columns import (
    ACCIDENT_COUNTS,
    BASE_QUANTITIES,
    CASUALTIES,
    STATISTICS,
    in_words,
)
from railcst.common.messages import Grouped, Listing, Message, message, rule_text
from railcst.common.unknown import Number
from railcst.common.words import quoted

#: By how many times a figure may rise or fall in a year. Passenger-km halved in 2020 for real.
_JUMPS = dict.fromkeys(BASE_QUANTITIES, Fraction(3, 2)) | {"passenger_km": Fraction(3)}


def suspects_in(
    country: str, years: Figures, networks: Mapping[str, NetworkRow]
) -> Iterator[Suspect]:
    """`networks` are those in scope."""
    for year, given in sorted(years.items()):
        for network, figures in sorted(given.items()):
            before = years.get(year - 1, {}).get(network, {})
            for columns, text in (
                *_jumps(before, figures),
                *_parts_above_totals(figures),
                *_casualties_without_accidents(figures),
            ):
                row = figures[columns[0]].row
                if network:
                    text = message("{doubt} on {network}", doubt=text, network=quoted(row.network))
                yield Suspect(country, year, columns, text, row.cell(columns[0]), network)
    yield from _missing_networks(country, years, networks)


def _named(column: str) -> Message:
    return rule_text(in_words(column))


def _value(figures: dict[str, Figure], column: str) -> Number | None:
    return figures[column].value if column in figures else None


def _jumps(
    before: dict[str, Figure], figures: dict[str, Figure]
) -> Iterator[tuple[tuple[str, ...], str]]:
    for column, limit in _JUMPS.items():
        old, new = _value(before, column), _value(figures, column)
        if old and new and max(old, new) * limit.denominator >= min(old, new) * limit.numerator:
            text = message(
                "{column} jumps from {old} to {new} in one year",
                column=_named(column),
                old=Grouped(old),
                new=Grouped(new),
            )
            yield (column,), text


def _parts_above_totals(figures: dict[str, Figure]) -> Iterator[tuple[tuple[str, ...], str]]:
    for total, *parts in (("train_km", "passenger_train_km"), ACCIDENT_COUNTS):
        known = {part: value for part in parts if (value := _value(figures, part)) is not None}
        whole, summed = _value(figures, total), sum(known.values())
        if whole is not None and summed > whole:
            text = message(
                "more {parts} ({summed}) than {total} in all ({whole})",
                parts=Listing(tuple(map(_named, known))),
                summed=Grouped(summed),
                total=_named(total),
                whole=Grouped(whole),
            )
            yield (*known, total), text


def _casualties_without_accidents(
    figures: dict[str, Figure],
) -> Iterator[tuple[tuple[str, ...], str]]:
    column = "significant_accidents"
    if _value(figures, column) == 0 and any(_value(figures, each) for each in CASUALTIES):
        yield (column,), message("there were casualties, but no significant accident")


def _missing_networks(
    country: str, years: Figures, networks: Mapping[str, NetworkRow]
) -> Iterator[Suspect]:
    for year, given in sorted(years.items()):
        for name in sorted(networks.keys() - given.keys()) if "" not in given else ():
            network = quoted(networks[name].network)
            text = message("the network {network} has no row for this year", network=network)
            yield Suspect(country, year, STATISTICS, text, networks[name].place, name)
