"""The workbook in which a state answers a request.

Under the translated headings of each sheet lies a hidden row of column names, and each row has
hidden cells that say what was asked. So it is read as it comes back, in any language.
"""

import io
import re
from collections.abc import Collection, Sequence
from itertools import accumulate, chain, repeat
from typing import Any, NamedTuple

from railcst.analysis.needs import Needs
from railcst.common.messages import Argument, CountryName, message
from railcst.common.words import printable, year_spans
from railcst.render.data.formats import AMOUNT, COUNT, new_workbook
from railcst.render.language.english import Language
from railcst.render.views import phrases
from railcst.render.wording import capitalised, in_brackets, joined
from railcst.rulebook.rulebook import Rulebook

_CELL = {
    "border": 1,
    "border_color": "#B9C1CB",
    "align": "left",
    "valign": "vcenter",
    "text_wrap": True,
}
_LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 13},
    "help": {"text_wrap": True, "valign": "top"},
    "heading": _CELL | {"bold": True, "bg_color": "#E8EDF3"},
    "given": _CELL,
    "asked": _CELL | {"bg_color": "#FFF9DB"},
    "not asked": _CELL | {"bg_color": "#D9D9D9"},
}
#: In characters.
_WIDTH_OF_HELP, _USUAL_WIDTH, _LONGEST_NAME = 100, 8, 31
#: In points.
_HEIGHT_OF_A_LINE = 15


class _Column(NamedTuple):
    name: str
    #: Without one, the column is hidden.
    heading: Argument = ""
    width: int = 16
    check: dict[str, Any] | None = None


class _Row(NamedTuple):
    given: dict[str, Argument]
    asked: Collection[str]


class _Form(NamedTuple):
    name: Argument
    help: Sequence[Argument]
    columns: Sequence[_Column]
    rows: Sequence[_Row]


def reply_workbook(needs: Needs, language: Language, marks: Sequence[Argument]) -> bytes:
    first = needs.results[0]
    title = message(
        "{country}: reply for the {year} assessment of railway safety targets",
        country=CountryName(first.country),
        year=first.year,
    )
    with new_workbook(file := io.BytesIO()) as workbook:
        for form in (_accidents(needs, first.rulebook), _figures(needs, first.rulebook)):
            if form.rows:
                _add_form(workbook, joined((title, *marks), " · "), form, language)
    return file.getvalue()


def _accidents(needs: Needs, rulebook: Rulebook) -> _Form:
    rows, asked = [], set()
    for result, awaited in needs.accidents:
        asked |= set(awaited.columns)
        for rank in range(1, awaited.how_many + 1):
            period: Argument = year_spans(awaited.years)
            if awaited.how_many > 1:
                period = in_brackets(period, message("no. {rank} by severity", rank=rank))
            given: dict[str, Argument] = {
                "#category": capitalised(phrases.category_of(result)),
                "#period": period,
                "country": result.country,
                "checked_for": result.category,
                "checked_from": min(awaited.years),
                "checked_to": max(awaited.years),
                "asked": " ".join(awaited.columns),
            }
            rows.append(_Row(given, ("date", "accident", *awaited.columns, "none")))
    columns = (
        _Column("#category", phrases.CATEGORY, 22),
        _Column("#period", message("Period")),
        _Column("none", message("There was none (x)"), 14, {"validate": "list", "source": ["x"]}),
        _Column("date", message("Date, or only the year")),
        _Column("accident", message("Place or name of the accident"), 32),
        *(_figure(name, rulebook) for name in rulebook.expected.figures if name in asked),
        *map(_Column, ("country", "checked_for", "checked_from", "checked_to", "asked")),
    )
    how = (
        message(
            "In each row, enter the most severe single accident of that period for that risk "
            "category. Periods may overlap: enter an accident in each row in which it is the "
            "most severe."
        ),
        message("Fill in the yellow cells, with 0 where the count is zero."),
        message("If there was no such accident in a period, put x in the third column instead."),
        message("Leave a row empty if you cannot answer it yet. Do not delete rows or columns."),
    )
    return _Form(message("Accidents"), how, columns, rows)


def _figures(needs: Needs, rulebook: Rulebook) -> _Form:
    asked: dict[tuple[int, str], list[str]] = {}
    for _, figure in needs.figures:
        asked.setdefault((figure.gap.year, figure.network), []).append(figure.column)
    rows = [
        _Row({"year": year, "network": network, "country": needs.results[0].country}, names)
        for (year, network), names in sorted(asked.items())
    ]
    wanted = {figure.column for _, figure in needs.figures}
    columns = (
        _Column("year", message("Year"), 10),
        *[_Column("network", message("Network"), 24)] * any(network for _, network in asked),
        *(_figure(name, rulebook) for name in rulebook.expected.figures if name in wanted),
        *map(_Column, ("country", "asked")),
    )
    how = (
        message("Fill in the yellow cells, with 0 where the count is zero."),
        message("Give each figure for the whole year and in full, not in thousands or millions."),
        message("Leave a cell empty if you do not know it. Do not delete rows or columns."),
    )
    return _Form(message("Figures"), how, columns, rows)


def _figure(name: str, rulebook: Rulebook) -> _Column:
    is_count = rulebook.expected.figures[name].unit == "count"
    return _Column(name, capitalised(rulebook.label_of(name)), 18, COUNT if is_count else AMOUNT)


def _add_form(workbook: Any, title: Argument, form: _Form, language: Language) -> None:
    looks = {name: workbook.add_format(look) for name, look in _LOOKS.items()}
    sheet = workbook.add_worksheet(re.sub(r"\W+", " ", language(form.name))[:_LONGEST_NAME])
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)

    def put(row: int, column: int, text: Argument, look: str) -> None:
        if isinstance(text, int):
            sheet.write_number(row, column, text, looks[look])
        elif text:
            sheet.write_string(row, column, printable(language(text)), looks[look])
        else:
            sheet.write_blank(row, column, None, looks[look])

    put(0, 0, title, "title")
    lines = [language(each) for each in (*form.help, language.label) if each]
    widths = chain((e.width * bool(e.heading) for e in form.columns), repeat(_USUAL_WIDTH))
    last = next(at for at, width in enumerate(accumulate(widths)) if width >= _WIDTH_OF_HELP)
    for row, line in enumerate(lines, 1):
        sheet.merge_range(row, 0, row, last, "", looks["help"])
        put(row, 0, line, "help")
        sheet.set_row(row, _HEIGHT_OF_A_LINE * (1 + len(line) // _WIDTH_OF_HELP))
    top = len(lines) + 2
    sheet.set_row(top, 3 * _HEIGHT_OF_A_LINE)
    sheet.set_row(top + 1, options={"hidden": True})
    for at, column in enumerate(form.columns):
        sheet.set_column(at, at, column.width, options={"hidden": not column.heading})
        put(top, at, column.heading, "heading")
        put(top + 1, at, column.name, "given")
        for row, (given, asked) in enumerate(form.rows, top + 2):
            look = "asked" if column.name in asked else "not asked"
            put(row, at, given.get(column.name, ""), "given" if column.name in given else look)
        if column.check:
            sheet.data_validation(top + 2, at, top + 1 + len(form.rows), at, dict(column.check))
