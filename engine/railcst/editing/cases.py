"""The cases that staff write beside the rules: figures or facts in, outcomes expected."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field, WithJsonSchema

from railcst.common.countries import EXAMPLE_STATE
from railcst.common.problems import Place
from railcst.common.words import as_column, quoted, suggest
from railcst.logic.entries import Keys, read_entry
from railcst.logic.source import Node, Report, Text, first_text
from railcst.logic.table_reader import cells_of, table_lines
from railcst.logic.yaml_reader import read_yaml
from railcst.readers.grid import Cell, Grid, Line
from railcst.rulebook.contents import check_given_once, overlaid
from railcst.rulebook.layers import source_file
from railcst.rulebook.rulebook import Rulebook

CASES = "cases"

_LIKE, _EXPECT, _FACTS = map(Text.nowhere, ("like", "expect", "facts"))
_YEARS = re.compile(r"(20\d\d)-(20\d\d)")
_Named = dict[Text, Annotated[Any, WithJsonSchema({})]]
_TABLE = 'Write "|", then a heading line and the rows. A year may be a range, such as 2019-2023.'


class CaseEntry(Keys):
    """One test of the rules. Its figures are invented."""

    note: Text | None = None
    like: Text | None = Field(None, description="An earlier case, whose input this one changes.")
    section: Text | None = Field(None, description='The section tested; by default "steps".')
    year: Text = Field(description="Of the assessment, or in which the targets are set.")
    country: Text | None = Field(None, description=f"By default {EXAMPLE_STATE}.")
    indicator: Text | None = None
    facts: _Named | None = Field(None, description="Any fact that is not given is unknown.")
    statistics: Text | None = Field(None, description=_TABLE)
    nrvs: Text | None = Field(None, alias="NRVs", description=_TABLE)
    csts: Text | None = Field(None, alias="CSTs", description=_TABLE)
    accidents: Text | None = Field(None, description=_TABLE)
    history: Text | None = Field(None, description=_TABLE)
    networks: Text | None = Field(None, description=_TABLE)
    expect: _Named = Field(description="Such as verdict, step 2, MWA or measures.")


@dataclass(frozen=True)
class RuleCase:
    name: Text
    entry: CaseEntry
    #: Whether it belongs to a rulebook that the one tested extends or is laid over.
    is_inherited: bool

    def grids(self, country: str) -> list[Grid]:
        """Its tables, for the same reader as any spreadsheet."""
        entry = self.entry
        tables = (entry.statistics, entry.nrvs, entry.accidents, entry.history, entry.networks)
        grids = [_grid(table, country) for table in tables if table]
        return [*grids, _grid(entry.csts, None)] if entry.csts else grids


def read_cases(rulebook: Rulebook, report: Report) -> list[RuleCase]:
    """Cases are inherited as rules are: one replaces the earlier case of its name."""
    nodes: dict[Text, Node] = {}
    seen: dict[str, Text] = {}
    for layer in rulebook.layers:
        seen = {}
        for name, node in (each for path in layer.case_paths for each in _nodes(path, report)):
            check_given_once(name, seen.setdefault(name, name), report)
            nodes = overlaid(nodes, name, node, report)
    entries = {
        name: read_entry(name, _filled(name, nodes, report), [CaseEntry], report) for name in nodes
    }
    return [RuleCase(name, entry, name not in seen) for name, entry in entries.items() if entry]


def _nodes(path: Path, report: Report) -> Iterator[tuple[Text, Node]]:
    for key, node in read_yaml(source_file(path), report).items():
        if key == CASES and isinstance(node, dict):
            yield from node.items()
        else:
            fix = f'Start the file with "{CASES}:", and put each case below it under a name.'
            report.error(key, f"{quoted(key)} is not a list of named cases.", fix)


def _filled(name: Text, nodes: dict[Text, Node], report: Report) -> Node:
    """The case, with the input that it takes from those that it is like."""
    case, chain = nodes[name], [name]
    if not isinstance(case, dict):
        return case
    like = case.get(_LIKE)
    while like:
        like = first_text(like, name)
        model = nodes.get(like)
        if like in chain or not isinstance(model, dict):
            others = (each for each in nodes if each not in chain)
            report.error(
                like, f"There is no other case {quoted(like)}.", suggest(like, others, "Name one.")
            )
            break
        facts = [each.get(_FACTS) for each in (model, case)]
        case = {key: value for key, value in model.items() if key != _EXPECT} | case
        if isinstance(facts[0], dict) and isinstance(facts[1], dict):
            case[_FACTS] = facts[0] | facts[1]
        chain.append(like)
        like = model.get(_LIKE)
    return case


def _grid(table: Text, country: str | None) -> Grid:
    rows = [(line.line + 1, [str(cell) for cell in cells_of(line)]) for line in table_lines(table)]
    names = [as_column(cell) for _, cells in rows[:1] for cell in cells]
    at = names.index("year") if "year" in names else len(names)
    lines = []
    for index, (number, cells) in enumerate(rows):
        first = [country if index else "country"] if country and "country" not in names else []
        span = _YEARS.fullmatch("".join(cells[at : at + 1]))
        years = [[str(y)] for y in range(int(span[1]), int(span[2]) + 1)] if span else []
        for year in years or [cells[at : at + 1]]:
            row: list[Cell] = [*first, *cells[:at], *year, *cells[at + 1 :]]
            lines.append(Line(number, row))
    return Grid(Place(table.file.name), lines, delimiter="|")
