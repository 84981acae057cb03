"""One try shows every error: no fault in a heading, a row or a file hides another."""

import pytest

from support import write

NRVS = "country,indicator,nrv,from_year,basis_from,basis_to\n"


@pytest.mark.parametrize(
    ("table", "errors"),
    [
        ("country,year,employes_killed,track_km\nXE,2020,1,-9", ["Did you mean", "-9 is negative"]),
        ("country,year,employes_killed\nXE,2020,-1", ["Did you mean", "-1 is negative"]),
        ("contry,year,track_km\nBelgum,2020,9", ['mean "country"', 'mean "Belgium"']),
        ("country,track_km\nXE,-9", ["has no column year", "-9 is negative"]),
        ("country,year,train_km (miles),track_km\nXE,2020,9,-9", ["not understood", "negative"]),
        ("country,year,track_km,track_km\nXE,20x0,9,9", ["given twice", "is not a year"]),
        (
            "country,year,track_km,employees_killed\nXE,2020,9,-1\nXE,2020,8,0",
            ["-1 is negative", "Two values for XE track_km"],
        ),
        (NRVS + "XE,9,-1,2012,2009,2004", ["negative", "before it begins"]),
        (NRVS + "XE,9,-1,2012,2004,2009", ["-1 is negative", '"9" is not an indicator']),
        (
            "country,year,date,accident,employees_killed\nXE,2020,2021-01-05,crash,-1",
            ["-1 is negative", "The date is in 2021"],
        ),
    ],
)
def test_each_error_is_shown_and_no_other(cli, table, errors):
    words = cli("data", "check", write("table.csv", table), expect=2).words
    assert [error for error in errors if error not in words] == []
    assert f"{len(errors)} problems" in words


def test_a_country_with_nrvs_and_no_figures_is_a_gap(cli):
    case = ("fixtures/real", write("more.csv", NRVS + "XK,2,5,2012,2004,2009"))
    words = cli("data", "check", *case).words
    assert "no figures at all for United Kingdom and Kosovo" in words
    assert "no figures at all" not in cli("data", "check", *case, "--country", "BG").out
