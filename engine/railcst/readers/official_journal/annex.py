"""The annex's tables: NRVs with a column for each indicator, and CSTs with a row for each."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from railcst.case.expected import AdoptedSet
from railcst.case.rows import BadValue
from railcst.common.columns import BILLION, RATES
from railcst.common.problems import InputError, Problem
from railcst.common.unknown import Number
from railcst.common.words import as_column, counted, listed, quoted, year_spans
from railcst.readers.cells import country_in, read_country, read_text, read_year
from railcst.readers.figures import Entry, FigureKind, values_of, within_the_limit
from railcst.readers.grid import MOST_COLUMNS, NOT_CALCULATED, Cell, Grid, Line
from railcst.readers.headings import columns_of_tables, is_heading
from railcst.readers.intake import Intake
from railcst.readers.layouts import CSTS, NRVS
from railcst.readers.notation import COMMA, is_number, is_unknown, marks_shown, without_markers
from railcst.readers.official_journal.adopted import adopted_set
from railcst.readers.totals import is_group_of_countries
from railcst.readers.units import factor_of, split_heading, unit_mentioned

NRV, CST = "nrv", "cst"
#: The annex has none of these. A user may add them for a set that the rulebook does not list.
_YEARS = ("from_year", "basis_from", "basis_to")
_CST_VALUES = re.compile(r"CSTs?\b.*(value|10|billion|E.0)|.*\bvalues?\b.*\bCSTs?\b", re.IGNORECASE)
#: A quick test for the few lines that are worth a closer look.
_MAY_BE_A_HEADING = re.compile(r"(?i:nrv|cst)|10 ?[-–−‒‑⁻^]|[-–−‒‑] ?0\d\b")
_INDICATOR_ALONE = re.compile(r"[0-9]([.,][0-9])?\.?")
_SHORTEST_FOOTNOTE, _LONGEST_HEADING = 25, 80
#: What a consolidated text puts around an amended or corrected passage, such as "►M1 ... ◄".
_CONSOLIDATION = re.compile(r"[►▼] ?[A-Z]\d{0,2}\b|◄")
_RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_FOOTNOTE = re.compile(rf"\( ?(?:\*+|\*? ?[\d{_RAISED_DIGITS}]{{1,2}}) ?\)|⁽[^⁾]*⁾")
_TRAILING_MARK = re.compile(rf"(?<![⁻{_RAISED_DIGITS}])[*{_RAISED_DIGITS}]+$")
#: "NRV 1.1", "CST 2", or the like in another language.
_TARGET = re.compile(r"([^\W\d_]{2,5})[ ._-]{0,2}([0-9](?:[.,][0-9])?)(?![0-9])(.*)")
#: "10-9" or "E-09", with a Latin, Cyrillic or Greek E.
_POWER = re.compile(r"(?:10|(?:\b|(?<=[x1]))[EЕΕ]) ?\^? ?\(? ?[-–−‒‑] ?0?([1-9]\d?)", re.IGNORECASE)
_NAME_AND_CODE = re.compile(r"(.+) \(([A-Z]{2})\)")
_LARGEST_POWER, _LONGEST = 15, 200


def read_annex(grid: Grid, whole_file: Sequence[Grid], intake: Intake) -> Grid | None:
    """Returns the lines that belong to other tables; or None if it has no table of this kind."""
    problems_before = len(intake.problems)
    tables = _Tables(grid, intake)
    entries = within_the_limit(tables.entries(), grid.place)
    if not entries and len(intake.problems) == problems_before:
        return None
    rest = replace(grid, lines=[line for line in grid.lines if line.number not in tables.taken])
    for line in () if whole_file else filter(_has_a_value, rest.lines):
        message = "This row has a value, but no heading above it names an NRV or a CST."
        intake.refuse(grid.at(line), message, "Save the page again, in English.")
    adopted = None
    try:
        if any("from_year" not in each.keys for each in entries):
            adopted = adopted_set(grid, whole_file, intake.layouts.expected.adopted_sets)
    except InputError as error:
        if columns_of_tables(whole_file, intake.layouts):
            # Beside the user's own tables, an annex with no title was kept for reference.
            del intake.problems[problems_before:]
            intake.notes += [
                replace(e, message=f"Passed over. {e.message}") for e in error.problems
            ]
            return rest
        intake.problems += error.problems
    values = [
        (e, value) for e, value in values_of(entries, grid.delimiter, intake) if value is not None
    ]
    for entry, value in values:
        _add(entry, value, adopted, intake)
    read = [entry for entry, _ in values]
    if adopted:
        reading = adopted.reading and f"Reading: {adopted.reading}"
        intake.note(grid.place, _summary(read, len(entries) - len(read), adopted), reading)
    if marks_shown(each.cell for each in entries) == {COMMA}:
        _check_commas(read, intake)
    return rest


def _has_a_value(line: Line) -> bool:
    """Whether a line names a state or a target, and has a number with a decimal comma."""
    first, *others = map(_bare, line.filled)
    is_named = any(
        len(str(c)) > 2 and (_state_in(c) or _target_in(c)) for c in (first, *others[:-1])
    )
    return is_named and any(is_number(cell) and COMMA in str(cell) for cell in others)


def _add(entry: Entry, value: Number, adopted: AdoptedSet | None, intake: Intake) -> None:
    column = entry.kind.column
    layout, values = CSTS if column == CST else NRVS, {**entry.keys, column: value}
    if adopted and "from_year" not in values:
        years = (adopted.from_year, adopted.basis[0], adopted.basis[-1])
        values |= dict(zip(_YEARS, years, strict=True)) | {"source": adopted.name}
    values = {name: each for name, each in values.items() if name in layout.columns}
    headings = dict.fromkeys((column, "indicator"), entry.place.column)
    place = entry.place._replace(column="")
    intake.add(layout.name, place, headings, values, is_sound="from_year" in values)


def _summary(read: list[Entry], unset: int, adopted: AdoptedSet) -> str:
    nrvs = [each.keys for each in read if each.kind.column == NRV]
    states = counted(len({each["country"] for each in nrvs}), "state")
    indicators = listed(dict.fromkeys(each["indicator"] for each in nrvs))
    of = f" (indicators {indicators}; {states})" if nrvs else ""
    empty = f" No value is printed in {counted(unset, 'cell')}." if unset else ""
    return (
        f"Read as {adopted.name}: {counted(len(nrvs), 'NRV')}{of} and "
        f"{counted(len(read) - len(nrvs), 'CST')}, which rest on {year_spans(adopted.basis)} "
        f"and apply from {adopted.from_year}.{empty}"
    )


def _check_commas(read: list[Entry], intake: Intake) -> None:
    """An English spreadsheet keeps "37,30" as text, but takes "0,318" for the number 318."""
    numbers = {each.place: each.cell for each in read if isinstance(each.cell, Decimal)}
    whole = {place: number for place, number in numbers.items() if number == int(number)}
    fix = "Format the cells as text and paste again, or pass the saved page instead."
    problems = [
        Problem(place, f"The spreadsheet may have taken a decimal comma out of {number}.", fix)
        for place, number in whole.items()
    ]
    # A number with decimals shows that the spreadsheet knows the comma, or that someone mended it.
    if len(whole) == len(numbers):
        intake.problems += problems
    elif 2 * len(numbers) < len(read):
        intake.notes[:0] = problems


class _Column(NamedTuple):
    #: NRV or CST.
    rate: str
    #: Empty where each row names its own.
    indicator: str
    factor: Number | None
    label: str


class _Tables:
    """Finds the tables among the articles, section titles and footnotes."""

    def __init__(self, grid: Grid, intake: Intake) -> None:
        self.grid, self.intake = grid, intake
        #: The numbers of the lines that belong to these tables.
        self.taken: set[int] = set()
        #: The current table's columns of values, its columns of years, and its width.
        self._columns: dict[int, _Column] = {}
        self._years: dict[str, int] = {}
        self._width = 0

    def entries(self) -> Iterator[Entry]:
        is_in_other_table = False
        for line in self.grid.lines:
            if is_in_other_table and any(map(is_number, line.cells)):
                continue
            line, problems = line.clipped(), len(self.intake.problems)
            if is_heading(line, self.intake.layouts) and not any(map(_target_in, line.cells)):
                self._columns, is_in_other_table = {}, True
            elif self._read_heading(line):
                self.taken.add(line.number)
                is_in_other_table = False
            elif self._columns:
                found = []
                with self.intake.noting_errors(self.grid.at(line)):
                    found = self._entries_in(Line(line.number, [_bare(c) for c in line.cells]))
                if found or len(self.intake.problems) > problems:
                    self.taken.add(line.number)
                yield from found
            if self.intake.has_too_many_errors:
                return

    @property
    def _lists_csts(self) -> bool:
        return any(not column.indicator for column in self._columns.values())

    def _read_heading(self, line: Line) -> bool:
        texts = {at: cell for at, cell in enumerate(line.cells) if isinstance(cell, str) and cell}
        if len(texts) < 2 or not any(_MAY_BE_A_HEADING.search(t[:200]) for t in texts.values()):
            return False
        if any(is_number(cell) or is_unknown(cell) for cell in map(_bare, line.filled)):
            return False
        # In another language the abbreviations differ, and the power of ten shows a heading.
        has_a_unit = any(map(_has_power, texts.values()))
        names = (NRV,) if self._lists_csts else (NRV, CST)
        targets = {
            at: (CST if target.abbreviation == CST else NRV, target.indicator, target.rest)
            for at, text in texts.items()
            if (target := _target_in(text)) and (has_a_unit or target.abbreviation in names)
            if not re.match(r"[^\W\dxXхХ]|[0-9]", target.rest)
        }
        for at, text in texts.items() if not targets else ():
            # Only their place below the NRVs then shows that these are the CSTs.
            is_foreign_cst = self.taken and _has_power(text) and re.search(r"[^\W\d]{3}", text)
            if len(text) < _LONGEST_HEADING and (_CST_VALUES.match(text) or is_foreign_cst):
                targets[at] = CST, "", text
        if targets:
            self._columns = {at: self._column(line, at, *each) for at, each in targets.items()}
            headed = {as_column(text): at for at, text in texts.items()}
            self._years = {name: headed[name] for name in (*_YEARS, "source") if name in headed}
            self._width = len(line.cells)
        return bool(targets)

    def _column(self, line: Line, at: int, rate: str, indicator: str, unit: str) -> _Column:
        label = self.grid.label(at, f"{rate.upper()} {indicator}".strip())
        factor: Number | None = 1
        with self.intake.noting_errors(self.grid.at(line, label)):
            factor = _factor_in(unit)
        return _Column(rate, indicator, factor, label)

    def _entries_in(self, line: Line) -> list[Entry]:
        # A paste may put the units in a row of their own, below the headings.
        for at, column in self._columns.items():
            if column.factor is None and _has_power(line.cell(at)) and not is_number(line.cell(at)):
                self._columns[at] = column._replace(factor=_factor_in(str(line.cell(at))))
                line.cells[at] = ""
        return self._cst_in(line) if self._lists_csts else self._values_across(line)

    def _values_across(self, line: Line) -> list[Entry]:
        known = {*self._columns, *self._years.values()}
        names = [cell for at, cell in enumerate(line.cells) if cell != "" and at not in known]
        country = next(filter(None, map(_state_in, names)), "")
        cells = {at: line.cell(at) for at in self._columns}
        if not country and not any(is_number(c) or c == NOT_CALCULATED for c in cells.values()):
            return []
        if not country and any(each.rate == NRV for each in self._columns.values()):
            if names and is_group_of_countries(str(names[0])):
                return self._pass_over(line, f"{quoted(names[0])} is no single country")
            if not names:
                raise BadValue("No state is named in this row.", "Write it before the values.")
            read_country(names[0])
        if any(map(is_number, line.cells[self._width :])):
            message = "This row has more values than its table has headings."
            raise BadValue(message, "Paste it again, with each value and its decimals in one cell.")
        if any(map(is_number, names)):
            self._pass_over(line, 'a number whose heading names no NRV, as "NRV 1.1" would')
        return [
            self._entry(line, column, country, cells[at]) for at, column in self._columns.items()
        ]

    def _cst_in(self, line: Line) -> list[Entry]:
        """A merged category may shift the cells, so the value is the cell after its name."""
        column, cells = next(iter(self._columns.values())), line.filled
        names = [(at, target) for at, cell in enumerate(cells) if (target := _target_in(cell))]
        if names and len(names[0][1].rest) < _SHORTEST_FOOTNOTE:
            at, (_, indicator, rest) = names[0]
            after = [cell for cell in (rest.lstrip(":= "), *cells[at + 1 :]) if cell != ""]
        elif len(cells) > 1 and _INDICATOR_ALONE.fullmatch(str(cells[0])):
            indicator = str(cells[0]).replace(",", ".").rstrip(".")
            if not (after := [cell for cell in cells[1:] if is_number(cell) or is_unknown(cell)]):
                return []
        elif any(map(is_number, cells[1:])):
            return self._pass_over(line, 'this row of the CSTs names none, as "CST 1.1" would')
        else:
            return []
        numbers = [cell for cell in after[:2] if is_number(cell)]
        if numbers[1:] and not self._years:
            raise BadValue("This CST has two values.", "Keep one, with its decimals in its cell.")
        column = column._replace(indicator=indicator, label=f"CST {indicator}")
        return [
            self._entry(line, column, "", (*(after if self._years else numbers + after), "")[0])
        ]

    def _pass_over(self, line: Line, what: str) -> list[Entry]:
        self.taken.add(line.number)
        self.intake.warn(self.grid.at(line), f"Passed over: {what}.")
        return []

    def _entry(self, line: Line, column: _Column, country: str, cell: Cell) -> Entry:
        if column.rate == CST and column.factor is None and is_number(cell):
            fix = 'CSTs are printed in another unit than NRVs. Put it in the heading: "(x 10^-6)".'
            raise BadValue("The heading of the CSTs gives no unit.", fix)
        keys: dict[str, Any] = {"country": country, "indicator": column.indicator}
        if self._years.keys() & {*_YEARS}:
            needed = _YEARS if column.rate == NRV else _YEARS[:1]
            if lacking := [name for name in needed if name not in self._years]:
                raise BadValue(f"This table has no column {listed(lacking, 'or')}.", "Add it.")
            keys |= {name: read_year(line.cell(self._years[name])) for name in needed}
            keys["source"] = read_text(line.cell(self._years.get("source", MOST_COLUMNS)))
        # Each language has its own words for "not applicable", and none has a digit.
        is_unset = not re.search(r"[\d#]", str(cell))
        place = self.grid.at(line, f"{column.label} of {country}" if country else column.label)
        return Entry(
            FigureKind(column.rate, factor=column.factor), "" if is_unset else cell, place, keys
        )


class _Target(NamedTuple):
    """The start of a cell that names an NRV or a CST."""

    abbreviation: str
    indicator: str
    rest: str


def _bare(cell: Cell) -> Cell:
    if not isinstance(cell, str) or len(cell) > _LONGEST:
        return cell
    text = _CONSOLIDATION.sub("", cell).strip()
    # A figure in brackets with nothing beside it is no footnote.
    return _TRAILING_MARK.sub("", _FOOTNOTE.sub("", text).strip()).strip() or text


def _target_in(cell: Cell) -> _Target | None:
    found = _TARGET.fullmatch(str(_bare(cell))) if isinstance(cell, str) else None
    if not found or not (found[1].isupper() or found[1].lower() in RATES):
        return None
    return _Target(found[1].lower(), found[2].replace(",", "."), found[3].strip())


def _state_in(cell: Cell) -> str | None:
    """The code beside a name serves where the Journal's spelling of the name is not known."""
    both = _NAME_AND_CODE.fullmatch(str(cell)[:_LONGEST])
    return country_in(both[2] if both and not country_in(both[1]) else cell)


def _has_power(cell: Cell) -> bool:
    return bool(_POWER.search(unicodedata.normalize("NFKC", str(_bare(cell))[:_LONGEST])))


def _factor_in(text: str) -> Number | None:
    """What turns the values below this heading into FWSI per billion; None if it gives no unit."""
    plain = unicodedata.normalize("NFKC", str(without_markers(_bare(text)))[:_LONGEST])
    if (found := _POWER.search(plain)) and int(found[1]) <= _LARGEST_POWER:
        return Fraction(BILLION, 10 ** int(found[1]))
    if "10" in plain and not unit_mentioned(plain.replace("10", "")):
        fix = 'Its exponent may have been lost in copying. Write it as "(x 10^-9)", as printed.'
        raise BadValue(f"The unit in {quoted(text)} is not understood.", fix)
    return factor_of(split_heading(plain)[1], "nrv")
