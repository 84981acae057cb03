"""Finds the annex's tables among its articles, section titles and footnotes."""

import re
from typing import NamedTuple

from railcst.case.rows import BadValue
from railcst.common.problems import Place, Problem
from railcst.common.unknown import Number
from railcst.common.words import as_column, listed, quoted
from railcst.readers.cells import country_in, read_country, read_text, read_year
from railcst.readers.grid import MOST_ROWS, NOT_CALCULATED, Cell, Grid, Line, too_many_figures
from railcst.readers.headings import MOST_COLUMNS, is_heading
from railcst.readers.intake import Intake
from railcst.readers.notation import is_number, is_unknown
from railcst.readers.official_journal.cells import bare, factor_in, has_power, target_in
from railcst.readers.totals import is_group_of_countries

NRV, CST = "NRV", "CST"
#: The annex has none of these. A user may add them for a set that the rulebook does not list.
_YEARS = ("from_year", "basis_from", "basis_to")
_CST_VALUES = re.compile(r"CSTs?\b.*(value|10|billion|E.0)|.*\bvalues?\b.*\bCSTs?\b", re.IGNORECASE)
#: A quick test for the few lines that are worth a closer look.
_MAY_BE_A_HEADING = re.compile(r"(?i:nrv|cst)|10 ?[-–−‒‑⁻^]|E.0")
_INDICATOR_ALONE = re.compile(r"[0-9]([.,][0-9])?\.?")
_SHORTEST_FOOTNOTE = 25


class Printed(NamedTuple):
    """One value of the annex."""

    kind: str
    country: str
    indicator: str
    cell: Cell
    factor: Number | None
    place: Place
    #: The years and the source, if its own row gives them.
    years: dict[str, int | str]


class _Column(NamedTuple):
    kind: str
    #: Empty where each row names its own.
    indicator: str
    factor: Number | None
    label: str


class Tables:
    def __init__(self, grid: Grid, intake: Intake) -> None:
        self.grid, self.intake = grid, intake
        self.values: list[Printed] = []
        #: The numbers of the lines that belong to these tables.
        self.taken: set[int] = set()
        self._columns: dict[int, _Column] = {}
        self._years: dict[str, int] = {}
        self._width = 0
        is_in_other_table = False
        for line in grid.lines:
            line = Line(line.number, line.cells[:MOST_COLUMNS])
            if is_in_other_table and any(map(is_number, line.cells)):
                continue
            if intake.is_hopeless:
                break
            if self._heads_another_table(line):
                self._columns, is_in_other_table = {}, True
            elif self._read_heading(line):
                self.taken.add(line.number)
                is_in_other_table = False
            elif self._columns:
                self._read_line(line)
            if len(self.values) > MOST_ROWS:
                raise too_many_figures(grid.place)

    def _heads_another_table(self, line: Line) -> bool:
        is_ours = any(is_number(cell) or target_in(cell) for cell in line.cells)
        return not is_ours and is_heading(line, self.intake.layouts)

    def _read_heading(self, line: Line) -> bool:
        texts = {at: cell for at, cell in enumerate(line.cells) if isinstance(cell, str) and cell}
        if not any(_MAY_BE_A_HEADING.search(text[:200]) for text in texts.values()):
            return False
        if len(texts) < 2 or any(is_number(bare(c)) or is_unknown(c) for c in line.filled):
            return False
        is_foreign = any(map(has_power, texts.values()))
        targets = {
            at: (CST if target.abbreviation == CST else NRV, target.indicator, target.rest)
            for at, text in texts.items()
            if (target := target_in(text)) and (is_foreign or target.abbreviation in (NRV, CST))
            if not re.match(r"[^\W\dxX]|[0-9]", target.rest)
        }
        for at, text in texts.items() if not targets else ():
            # In another language, only their place below the NRVs shows that these are the CSTs.
            is_foreign_cst = self.values and has_power(text) and re.search("[A-Z]{3}", text)
            if len(text) < 60 and (_CST_VALUES.match(text) or is_foreign_cst):
                targets[at] = CST, "", text
        if targets:
            self._columns = {at: self._column(line, at, *each) for at, each in targets.items()}
            names = {as_column(text): at for at, text in texts.items()}
            self._years = {name: names[name] for name in (*_YEARS, "source") if name in names}
            self._width = len(line.cells)
        return bool(targets)

    def _column(self, line: Line, at: int, kind: str, indicator: str, unit: str) -> _Column:
        label = self.grid.label(at, f"{kind} {indicator}".strip())
        try:
            factor = factor_in(unit)
        except BadValue as refusal:
            self.intake.refuse(self.grid.at(line, label), refusal)
            factor = 1
        return _Column(kind, indicator, factor, label)

    def _read_line(self, line: Line) -> None:
        line = Line(line.number, [bare(cell) for cell in line.cells])
        problems_before = len(self.intake.problems)
        try:
            if any(column.indicator for column in self._columns.values()):
                values = self._values_across(line)
            else:
                values = self._cst_in(line)
            self.values += values
        except BadValue as refusal:
            self.intake.refuse(self.grid.at(line), refusal)
            values = []
        if values or len(self.intake.problems) > problems_before:
            self.taken.add(line.number)

    def _values_across(self, line: Line) -> list[Printed]:
        known = {*self._columns, *self._years.values()}
        names = [cell for at, cell in enumerate(line.cells) if cell != "" and at not in known]
        country = next(filter(None, map(country_in, names)), "")
        cells = {at: line.cell(at) for at in self._columns}
        has_values = any(is_number(c) or c == NOT_CALCULATED for c in cells.values())
        if not country and not has_values:
            self._take_units(cells)
            return []
        if not country and any(each.kind == NRV for each in self._columns.values()):
            if names and is_group_of_countries(str(names[0])):
                note = f"Passed over: {quoted(names[0])} is no single country."
                self.intake.notes.append(Problem(self.grid.at(line), note))
                return []
            if not names:
                raise BadValue("No state is named in this row.", "Write it before the values.")
            read_country(names[0])
        self._check_width(line)
        return [
            self._printed(line, column, country, column.indicator, cells[at])
            for at, column in self._columns.items()
        ]

    def _take_units(self, cells: dict[int, Cell]) -> None:
        """A paste may put the units in a row of their own, below the headings."""
        for at, cell in cells.items():
            if self._columns[at].factor is None and has_power(cell):
                self._columns[at] = self._columns[at]._replace(factor=factor_in(str(cell)))

    def _cst_in(self, line: Line) -> list[Printed]:
        """A merged category may shift the cells, so the value is the cell after its name."""
        column, cells = next(iter(self._columns.values())), line.filled
        names = [(at, target) for at, cell in enumerate(cells) if (target := target_in(cell))]
        if names and len(names[0][1].rest) < _SHORTEST_FOOTNOTE:
            at, (_, indicator, rest) = names[0]
            after: list[Cell] = [rest.lstrip(":= ")] if rest else []
            after += cells[at + 1 :]
        elif len(cells) > 1 and _INDICATOR_ALONE.fullmatch(str(cells[0])):
            indicator, after = str(cells[0]).replace(",", ".").rstrip("."), cells[1:]
            after = [cell for cell in after if is_number(cell) or is_unknown(cell)]
            if not after:
                return []
        else:
            self._take_units({at: line.cell(at) for at in self._columns})
            if len(cells) > 1 and any(map(is_number, cells[1:])):
                note = 'Passed over: this row of the CSTs names none, as "CST 1.1" would.'
                self.intake.notes.append(Problem(self.grid.at(line), note))
            return []
        if after[1:] and is_number(after[0]) and is_number(after[1]) and not self._years:
            raise BadValue("This CST has two values.", "Keep one, with its decimals in its cell.")
        return [self._printed(line, column, "", indicator, after[0] if after else "")]

    def _check_width(self, line: Line) -> None:
        beyond = [cell for cell in line.cells[self._width :] if cell != ""]
        unheaded = (
            cell
            for at, cell in enumerate(line.cells[: self._width])
            if at not in self._columns and at not in self._years.values()
        )
        if any(map(is_number, beyond)):
            message = "This row has more values than its table has headings."
            raise BadValue(message, "Paste it again, with each value and its decimals in one cell.")
        if any(map(is_number, unheaded)):
            note = 'Passed over: a number whose heading names no NRV, as "NRV 1.1" would.'
            self.intake.notes.append(Problem(self.grid.at(line), note))

    def _printed(
        self, line: Line, column: _Column, country: str, indicator: str, cell: Cell
    ) -> Printed:
        if column.kind == CST and column.factor is None and is_number(cell):
            fix = 'CSTs are printed in another unit than NRVs. Put it in the heading: "(x 10^-6)".'
            raise BadValue("The heading of the CSTs gives no unit.", fix)
        years: dict[str, int | str] = {}
        if self._years.keys() & {*_YEARS}:
            needed = _YEARS if column.kind == NRV else _YEARS[:1]
            if lacking := [name for name in needed if name not in self._years]:
                raise BadValue(f"This table has no column {listed(lacking, 'or')}.", "Add it.")
            years = {name: read_year(line.cell(self._years[name])) for name in needed}
            years["source"] = read_text(line.cell(self._years.get("source", MOST_COLUMNS)))
        label = column.label if column.indicator else f"{CST} {indicator}"
        place = self.grid.at(line, f"{label} of {country}" if country else label)
        return Printed(column.kind, country, indicator, cell, column.factor, place, years)
