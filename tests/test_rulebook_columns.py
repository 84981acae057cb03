"""The readers and the template follow the columns that a rulebook declares."""

import io
from dataclasses import replace
from fractions import Fraction

import openpyxl
import pytest

import railcst
from railcst.case.expected import CONTRACT, Expected, FigureColumn
from railcst.readers.loading import read_case
from railcst.readers.uploads import Upload
from railcst.render.data.template import template_bytes
from support import eu

ADDED = {
    "suicides": FigureColumn("count", "Persons who took their own lives."),
    "tonne_km": FigureColumn("number"),
    "bystanders_killed": FigureColumn("count"),
}
WIDER = Expected({**CONTRACT.figures, **ADDED}, (*CONTRACT.casualties, "bystanders_killed"))


def read(text, expected=WIDER):
    return read_case([Upload("1.csv", text.encode())], expected=expected)


def test_an_added_column_is_read_with_its_unit_and_flag():
    case = read("country,year,Suicides,Tonne-km (thousand),flags\nXE,2020,3,0.0015,suicides: new")
    (row,) = case.statistics
    assert row.figures == {"suicides": 3, "tonne_km": Fraction(3, 2)}
    assert (row.flags_on("suicides"), row.flags_on("tonne_km")) == (["new"], [])
    assert railcst.Case.model_validate(case.model_dump(mode="json")).statistics == (row,)


def test_an_added_casualty_is_read_in_accidents():
    case = read("country,year,accident,bystanders_killed\nXE,2020,crash,2")
    assert case.accidents[0].figures == {"bystanders_killed": 2}


@pytest.mark.parametrize(
    ("table", "message"),
    [("suicides\nXE,2020,1.5", "not a whole number"), ("suicids\nXE,2020,1", 'mean "suicides"')],
)
def test_an_added_column_is_checked_like_any_other(table, message):
    with pytest.raises(railcst.InputError, match=message):
        read(f"country,year,{table}")


def test_without_the_rulebook_it_is_passed_over_with_a_note():
    case = read("country,year,track_km,suicides\nXE,2020,5,3", CONTRACT)
    assert case.statistics[0].figures == {"track_km": 5}
    assert '"suicides" is not a column that is read' in case.notes[0].message


def test_the_template_has_the_added_columns():
    book = openpyxl.load_workbook(io.BytesIO(template_bytes(replace(eu(), expected=WIDER))))
    statistics, accidents = ([c.value for c in book[n][1]] for n in ("statistics", "accidents"))
    assert statistics[-3:] == list(ADDED)
    assert set(accidents) & set(ADDED) == {"bystanders_killed"}
    assert dict(book["guide"].values)["suicides"].startswith(ADDED["suicides"].meaning)
