"""JSON-stat 2.0, in which the values are keyed by their place in a cube of the dimensions."""

import json
from collections.abc import Iterator
from decimal import Decimal
from math import prod
from typing import Any

from railcst.common.problems import InputError, Place
from railcst.readers.eurostat.download import Download, Observation, flags_from
from railcst.readers.eurostat.labels import TIME, heading_name
from railcst.readers.grid import MOST_CELLS, too_many_cells

_MOST_DIMENSIONS = 20


def downloads_in_json(text: str, place: Place) -> list[Download]:
    """One; or none for JSON that is something else, such as a record."""
    if text.count(",") > MOST_CELLS:
        raise too_many_cells(place)
    try:
        data = json.loads(text, parse_float=Decimal, parse_int=Decimal, parse_constant=str)
        if not isinstance(data, dict) or not {"dimension", "value"} <= data.keys():
            return []
        axes = {heading_name(str(each)): _axis(data["dimension"][each]) for each in data["id"]}
        sizes = [len(axis) for axis in axes.values()]
        if sizes != data["size"] or TIME not in axes or len(axes) > _MOST_DIMENSIONS:
            raise ValueError
        values, status = _by_index(data["value"]), data.get("status") or {}
        # One status, alone or in a list of one, holds for every value.
        if isinstance(status, str) or (isinstance(status, list) and len(status) == 1):
            status = dict.fromkeys(values, "".join(status))
        flags, cells = _by_index(status), prod(sizes)
        if not all(0 <= index < cells for index in (*values, *flags)):
            raise ValueError
        about = data.get("extension") or {}
        data_set = str(about.get("id") or about.get("datasetId") or "")
    except (ValueError, KeyError, TypeError, AttributeError, ArithmeticError, RecursionError):
        message = "This is not JSON-stat 2.0 as Eurostat writes it, or it is cut short."
        raise InputError.of(place, message, "Download the file again.") from None
    dimensions = tuple(each for each in axes if each != TIME)
    observations = _observations(axes, dimensions, values, flags, place.file)
    released = str(data.get("updated") or "")
    return [Download(place, dimensions, observations, data_set, released)]


def _axis(dimension: Any) -> list[str]:
    category = dimension["category"]
    index = category.get("index", list(category.get("label", ())))
    return [str(c) for c in (index if isinstance(index, list) else sorted(index, key=index.get))]


def _by_index(items: Any) -> dict[int, Any]:
    pairs = enumerate(items) if isinstance(items, list) else items.items()
    return {int(index): item for index, item in pairs if item is not None}


def _observations(
    axes: dict[str, list[str]],
    dimensions: tuple[str, ...],
    values: dict[int, Any],
    flags: dict[int, Any],
    name: str,
) -> Iterator[Observation]:
    for index in sorted(values.keys() | flags.keys()):
        codes, rest = {}, index
        for dimension, axis in reversed(axes.items()):
            rest, position = divmod(rest, len(axis))
            codes[dimension] = axis[position]
        value = values.get(index, "")
        yield Observation(
            tuple(codes[each] for each in dimensions),
            codes[TIME],
            value if isinstance(value, Decimal) else str(value),
            flags_from(str(flags.get(index, ""))),
            Place(name, column=f"{codes.get('geo')} {codes[TIME]}, value {index}"),
        )
