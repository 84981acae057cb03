"""Collects validated rows from every file, with all that was wrong or passed over."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from railcst.case import rows
from railcst.case.case import Suspect
from railcst.case.rows import YEARS, BadValue, Row
from railcst.common.countries import EXAMPLE_STATE
from railcst.common.numbers import in_full
from railcst.common.problems import InputError, Place, Problem
from railcst.common.unknown import Number
from railcst.readers.history import history_fields
from railcst.readers.layouts import NETWORKS, RATES, Layouts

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


def _no_rows() -> dict[str, list[Row]]:
    return {name: [] for name in _MODELS}


@dataclass
class Intake:
    layouts: Layouts
    rows: dict[str, list[Row]] = field(default_factory=_no_rows)
    #: Rows with a stand-in. A rulebook may object to them, but they cannot contradict another row.
    unsound: dict[str, list[Row]] = field(default_factory=_no_rows)
    suspects: list[Suspect] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    notes: list[Problem] = field(default_factory=list)

    @property
    def is_hopeless(self) -> bool:
        return len(self.problems) >= MOST_PROBLEMS

    @contextmanager
    def noting_errors(self) -> Iterator[None]:
        """An error ends one file or table, and the rest are still read."""
        try:
            yield
        except InputError as error:
            self.problems += error.problems

    def add(
        self, table: str, place: Place, headings: dict[str, str], values: dict[str, Any]
    ) -> None:
        """`values` has what was read from each column, and None for an empty cell."""
        self.rows[table] += self._validated(table, place, headings, values)

    def add_unsound(
        self, table: str, place: Place, headings: dict[str, str], values: dict[str, Any]
    ) -> None:
        """A row that lacks the cells that were refused. Its other errors must show all the same."""
        layout = next(each for each in self.layouts.all if each.name == table)
        is_dated = values.get("date") or values.get("year")
        needed = (*layout.required, *(() if is_dated or "year" not in layout.columns else ["year"]))
        lacking = [name for name in needed if name not in values]
        if _STAND_INS.keys() >= set(lacking):
            values = values | {name: _STAND_INS[name] for name in lacking}
            self.unsound[table] += self._validated(table, place, headings, values)

    def add_figure(
        self,
        column: str,
        value: Number | None,
        place: Place,
        keys: Mapping[str, Any],
        flags: Sequence[str] = (),
    ) -> None:
        """One figure of the statistics, as a row of its own."""
        values = {**keys, column: value, "flags": tuple(dict.fromkeys(flags))}
        self.add("statistics", place._replace(column=""), {column: place.column}, values)

    def _validated(
        self, table: str, place: Place, headings: dict[str, str], values: dict[str, Any]
    ) -> list[Row]:
        errors: list[tuple[str, BadValue]] = []
        try:
            if fields := _fields(table, values, self.layouts):
                return [_MODELS[table](place=place, headings=headings, **fields)]
        except BadValue as refusal:
            errors.append((refusal.column, refusal))
        except ValidationError as error:
            for fault in error.errors():
                cause = fault.get("ctx", {}).get("error")
                known = cause if isinstance(cause, BadValue) else BadValue(f"{fault['msg']}.", "")
                errors.append((known.column or str(fault["loc"][-1]), known))
        for column, each in errors:
            self.refuse(place._replace(column=headings.get(column, column)), each)
        return []

    def refuse(self, place: Place, refusal: BadValue) -> None:
        self.problems.append(Problem(place, refusal.message, refusal.fix))


def _fields(table: str, values: dict[str, Any], layouts: Layouts) -> dict[str, Any]:
    figures, declared = layouts.figures, layouts.expected.accident_attributes
    if table == "networks":
        own = {name: values[name] for name in NETWORKS.columns if values.get(name)}
        others = {name: str(v or "") for name, v in values.items() if name not in NETWORKS.columns}
        return own | {"attributes": others}
    fields = {name: v for name, v in values.items() if v is not None and name not in figures}
    if table == "history":
        return history_fields(fields)
    if fields.pop("register", None):
        fields["register_is_complete"] = True
    if table == "accidents":
        given = {name: fields.pop(name, "") for name in declared if name in values}
        fields["attributes"] = {
            n: v if isinstance(v, str) else in_full(v) for n, v in given.items()
        }
    if "date" in fields:
        year, fields["date"] = fields["date"]
        if fields.setdefault("year", year) != year:
            message = f"The date is in {year}, but the year is {fields['year']}."
            raise BadValue(message, "Correct one of the two.", "date")
    if table in ("statistics", "accidents"):
        fields["figures"] = {name: value for name, value in values.items() if name in figures}
    return fields
