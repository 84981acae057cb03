"""However a publisher's file is damaged, it gives a case or an error, and never a traceback."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import railcst
from reading import read

LAYOUTS = {
    "annex": "(2012/226/EU)\nState;NRV 1.1 (× 10–9)(1);NRV 1.2\nXE;12,30;n.a.\n"
    "Category;CST value (× 10–6);\nPassengers;CST 1.1;0,25",
    "page": "<html><p>(2012/226/EU)</p>;<table><tr>;<td>State;</td><td>;NRV 2;</td></tr>\n"
    "<tr><td rowspan=2>;XE;</td><td>;1,5;<sup>;1;</sup></td></tr></table>",
    "Agency": "Code;CSI;Year;XE;CT\nN00;Accidents;2022;5;1\n;;2023;6;0\nX1;Track-km;2022;9;9",
    "codes": "code;figure;unit\nX1;passenger_km;million",
    "years across": "Track-km\nCountry;Figure;Unit;2021;2022\nXE;Train-km;million;31,5;32\n;;;9;9",
    "SDMX": "DATAFLOW;LAST UPDATE;unit;geo;TIME_PERIOD;OBS_VALUE;OBS_FLAG\n"
    "ESTAT:RAIL_PA_TOTAL(1.0);13/02/25;MIO_PKM;XE;2022;9100;p",
    "Python": ";unit;geo\\TIME_PERIOD;2022_value;2022_flag\n0;MIO_PKM;XE;9100;p",
    "Data Browser": "Dataset:;Passengers [rail_pa_total]\nLast updated:;13/02/2025\n"
    "Unit of measure;;MIO_PKM\nTIME;2022;;2023\nGEO (Labels);;;\nAustria;9100;p;:\nFlags:\np;new",
}
CELLS = st.sampled_from(
    [
        *("", ";", "\n", "XE", "2022", "-1", "1e99", "9" * 60, "[x]", "[p] 3", "(1)", "▼M1", "²"),
        *("TIME", "geo", "unit", "Year", "country", "NRV 9", "CST 2", "10–0", "<td>", "</table>"),
        *("from_year", "Total", "a\\b", ":", "@", "million", "Killed", '"', "#NOT-CALCULATED"),
    ]
)


@pytest.mark.parametrize("layout", LAYOUTS)
@settings(max_examples=60)
@given(st.lists(st.tuples(st.integers(0, 30), CELLS), min_size=1, max_size=3))
def test_any_cells_may_be_replaced(layout, edits):
    cells = LAYOUTS[layout].replace("\n", ";\n;").split(";")
    for at, cell in edits:
        cells[at % len(cells)] = cell
    text = ";".join(cells).replace(";\n;", "\n")
    with suppress(railcst.InputError):
        assert read(text.replace(";", "") if layout == "page" else text).rows
