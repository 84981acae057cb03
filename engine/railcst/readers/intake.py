"""Collects the rows of every file, with all that was wrong or passed over."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from pydantic import ValidationError

from railcst.case import rows
from railcst.case.case import Suspect
from railcst.case.rows import YEARS, BadValue, Row
from railcst.common.columns import RATES
from railcst.common.countries import EXAMPLE_STATE
from railcst.common.problems import InputError, Place, Problem
from railcst.readers.layouts import LAYOUTS, NETWORKS, OUTCOMES, Layouts

#: Reading stops here: a file this far off is the wrong file.
MOST_PROBLEMS = 1_000

_MODELS: dict[str, type[Row]] = {
    "statistics": rows.StatisticsRow,
    "nrvs": rows.NrvRow,
    "csts": rows.CstRow,
    "accidents": rows.AccidentRow,
    "history": rows.HistoryRow,
    "networks": rows.NetworkRow,
    "follow_up": rows.FollowUpRow,
}
#: In place of cells that could not be read, so that the rest of their row can still be checked.
_STAND_INS = {
    "country": EXAMPLE_STATE,
    **dict.fromkeys(("year", "from_year", "basis_from"), YEARS[0]),
    "basis_to": YEARS[-1],
    **dict.fromkeys(RATES, 0),
    "step_2": "passed",
    "accident": "",
}


class Intake:
    def __init__(self, layouts: Layouts) -> None:
        self.layouts = layouts
        self.rows: dict[str, list[Row]] = {name: [] for name in _MODELS}
        #: Rows with a stand-in. A rulebook may object to them, but they contradict no other row.
        self.unsound: dict[str, list[Row]] = {name: [] for name in _MODELS}
        self.suspects: list[Suspect] = []
        self.problems: list[Problem] = []
        self.notes: list[Problem] = []

    @property
    def has_too_many_errors(self) -> bool:
        return len(self.problems) >= MOST_PROBLEMS

    def refuse(self, place: Place | None, message: str, fix: str) -> None:
        self.problems.append(Problem(place, message, fix))

    def note(self, place: Place, message: str, fix: str = "") -> None:
        self.notes.append(Problem(place, message, fix))

    def warn(self, place: Place, message: str, fix: str = "") -> None:
        """A note on which a figure may turn. It comes first, since only a few notes are shown."""
        self.notes.insert(0, Problem(place, message, fix))

    @contextmanager
    def noting_errors(
        self, place: Place | None = None, headings: Mapping[str, str] | None = None
    ) -> Iterator[None]:
        """An error ends one file or table, or the row at `place`. The rest are still read."""
        try:
            yield
        except BadValue as refusal:
            if place and (column := refusal.column):
                place = place._replace(column=(headings or {}).get(column, column))
            self.refuse(place, refusal.message, refusal.fix)
        except InputError as error:
            self.problems += error.problems

    def add(
        self,
        table: str,
        place: Place,
        headings: dict[str, str],
        values: dict[str, Any],
        is_sound: bool = True,
    ) -> None:
        """`values` has None for an empty cell. An unsound row lacks the cells that were refused."""
        if not is_sound:
            layout = next(each for each in LAYOUTS if each.name == table)
            needs_year = "year" in layout.columns and not values.get("date")
            needed = (*layout.required, *["year"] * needs_year)
            lacking = {name for name in needed if values.get(name) is None}
            if not values or not lacking <= _STAND_INS.keys():
                return
            values = values | {name: _STAND_INS[name] for name in lacking}
        with self.noting_errors(place, headings):
            try:
                if fields := self._fields(table, values):
                    row = _MODELS[table](place=place, headings=headings, **fields)
                    (self.rows if is_sound else self.unsound)[table].append(row)
            except ValidationError as error:
                raise InputError(_problems_in(error, place, headings)) from None

    def _fields(self, table: str, values: dict[str, Any]) -> dict[str, Any]:
        """The row's columns as the fields of its model. Empty for a row that records nothing."""
        if table == "networks":
            own = {name: values[name] for name in NETWORKS.columns if values.get(name)}
            others = {name: v or "" for name, v in values.items() if name not in NETWORKS.columns}
            return own | {"attributes": others}
        figures = self.layouts.figures
        fields = {name: v for name, v in values.items() if v is not None and name not in figures}
        if table == "history":
            fields["outcomes"] = {n: fields.pop(n).casefold() for n in OUTCOMES if n in fields}
            fields["details_awaited"] = fields.pop("provisional", False) or bool(
                values.get("details_awaited")
            )
            return {} if fields.get("step_2", "unknown") == "unknown" else fields
        if table in ("statistics", "accidents"):
            fields["figures"] = {name: value for name, value in values.items() if name in figures}
        if "register" in fields:
            fields["register_is_complete"] = fields.pop("register")
        if table == "accidents":
            fields["attributes"] = {
                n: fields.pop(n, "") for n in self.layouts.attributes if n in values
            }
            year, fields["date"] = fields.get("date") or (fields.get("year"), None)
            if year is None:
                column = "year" if "year" in values else "date"
                raise BadValue(f"The {column} is missing.", "Fill it in, in every row.", column)
            if fields.setdefault("year", year) != year:
                message = f"The date is in {year}, but the year is {fields['year']}."
                raise BadValue(message, "Correct one of the two.", "date")
        return fields


def _problems_in(error: ValidationError, row: Place, headings: dict[str, str]) -> Iterator[Problem]:
    for fault in error.errors():
        cause = fault.get("ctx", {}).get("error")
        known = cause if isinstance(cause, BadValue) else BadValue(f"{fault['msg']}.", "")
        column = known.column or str(fault["loc"][-1])
        yield Problem(row._replace(column=headings.get(column, column)), known.message, known.fix)
