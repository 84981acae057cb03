"""Eurostat's download formats: old and new TSV, SDMX-CSV and JSON-stat."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from math import prod
from typing import Any, NamedTuple

from railcst.common.problems import InputError, Place
from railcst.common.words import as_column
from railcst.readers.grid import MOST_CELLS, Cell, Grid, Line, too_many_cells
from railcst.readers.headings import REMARKS

_ROWS_SEARCHED, _MOST_DIMENSIONS = 10, 100
_SDMX_OTHERS = {
    *("dataflow", "structure", "structure_id", "structure_name", "last_update", "action"),
    *("time_period", "obs_value", "obs_flag", "conf_status", "obs_status", "", *REMARKS),
}


class Observation(NamedTuple):
    codes: Mapping[str, str]
    period: str
    #: Empty where Eurostat has no value.
    value: Cell
    flags: str
    place: Place


@dataclass(frozen=True)
class Download:
    place: Place
    dimensions: frozenset[str]
    observations: Iterator[Observation]
    delimiter: str = ""


def download_in(grid: Grid) -> Download | None:
    """None for a grid that is not one of Eurostat's."""
    for at, line in enumerate(grid.lines[:_ROWS_SEARCHED]):
        heading = [str(cell) for cell in line.cells[:_MOST_DIMENSIONS]] or [""]
        keys, backslash, time = heading[0].casefold().rpartition("\\")
        names = [as_column(cell[:100].partition(":")[0]) for cell in heading]
        if backslash and time in ("time", "time_period"):
            dimensions = [key.strip() for key in keys.split(",")]
            observations = _tsv(replace(grid, lines=grid.lines[at:]), dimensions)
            return Download(grid.place, frozenset(dimensions), observations, grid.delimiter)
        if {"time_period", "obs_value"} <= set(names):
            observations = _sdmx(replace(grid, lines=grid.lines[at:]), names)
            return Download(
                grid.place, frozenset(names) - _SDMX_OTHERS, observations, grid.delimiter
            )
    return None


def _cut_short(grid: Grid, line: Line) -> InputError:
    message = "This row does not have the cells that the heading announces."
    return InputError.of(grid.at(line), message, "Download the file again, and leave it as it is.")


def _filled_width(line: Line) -> int:
    return max(at for at, cell in enumerate(line.cells) if cell != "") + 1


def _tsv(grid: Grid, dimensions: list[str]) -> Iterator[Observation]:
    heading, *lines = grid.lines
    periods = [str(cell) for cell in heading.cells[1 : _filled_width(heading)]]
    for line in lines:
        keys = [key.strip().upper() for key in str(line.cells[0]).split(",")]
        is_whole = _filled_width(line) <= len(periods) + 1 <= len(line.cells)
        if len(keys) != len(dimensions) or not is_whole:
            raise _cut_short(grid, line)
        codes = dict(zip(dimensions, keys, strict=True))
        for period, cell in zip(periods, line.cells[1:], strict=False):
            value, flags = _value_and_flags(cell)
            yield Observation(codes, period, value, flags, grid.at(line, period))


def _value_and_flags(cell: Cell) -> tuple[Cell, str]:
    if not isinstance(cell, str):
        return cell, ""
    value, _, flags = cell.replace(":", ": ").partition(" ")
    if any(character.isdigit() for character in flags):
        return cell, ""
    return "" if value == ":" else value, flags


def _sdmx(grid: Grid, names: list[str]) -> Iterator[Observation]:
    for line in grid.lines[1:]:
        if len(line.cells) <= names.index("obs_value") or _filled_width(line) > len(names):
            raise _cut_short(grid, line)
        # A download with labels writes "AT:Austria". The first column of a name has the code.
        cells = dict(reversed(list(zip(names, line.cells, strict=False))))
        codes = {name: str(cell).partition(":")[0].strip().upper() for name, cell in cells.items()}
        value, flags = _value_and_flags(cells["obs_value"])
        flags += codes.get("obs_flag", "") + codes.get("conf_status", "").replace("F", "")
        yield Observation(codes, codes["time_period"], value, flags, grid.at(line, "OBS_VALUE"))


def read_json_stat(text: str, name: str) -> Download | None:
    """None for JSON that is something else, such as a record."""
    place = Place(name)
    if text.count(",") > MOST_CELLS:
        raise too_many_cells(place)
    try:
        data = json.loads(text, parse_float=Decimal, parse_int=Decimal, parse_constant=str)
        if not isinstance(data, dict) or not {"dimension", "value"} <= data.keys():
            return None
        axes = {str(each).casefold(): _axis(data["dimension"][each]) for each in data["id"]}
        if [len(axis) for axis in axes.values()] != data["size"] or "time" not in axes:
            raise ValueError
        values, flags = _by_index(data["value"]), _by_index(data.get("status", {}))
        if not all(0 <= index < prod(map(len, axes.values())) for index in (*values, *flags)):
            raise ValueError
    except (ValueError, KeyError, TypeError, AttributeError, ArithmeticError, RecursionError):
        message = "This is not JSON-stat 2.0 as Eurostat writes it, or it is cut short."
        raise InputError.of(place, message, "Download the file again.") from None
    return Download(place, frozenset(axes) - {"time"}, _json_stat(axes, values, flags, name))


def _axis(dimension: Any) -> list[str]:
    category = dimension["category"]
    index = category.get("index", list(category.get("label", ())))
    return [
        str(code).upper()
        for code in (index if isinstance(index, list) else sorted(index, key=index.get))
    ]


def _by_index(items: Any) -> dict[int, Any]:
    pairs = enumerate(items) if isinstance(items, list) else items.items()
    return {int(index): item for index, item in pairs if item is not None}


def _json_stat(
    axes: dict[str, list[str]], values: dict[int, Any], flags: dict[int, Any], name: str
) -> Iterator[Observation]:
    for index in sorted(values.keys() | flags.keys()):
        codes, rest = {}, index
        for dimension, axis in reversed(axes.items()):
            rest, position = divmod(rest, len(axis))
            codes[dimension] = axis[position]
        value = values.get(index, "")
        yield Observation(
            codes,
            codes["time"],
            value if isinstance(value, Decimal) else str(value),
            str(flags.get(index, "")),
            Place(name, column=f"{codes.get('geo')} {codes['time']}, value {index}"),
        )
