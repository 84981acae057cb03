"""The product against results that were worked out elsewhere."""

from collections import Counter

import pytest

import railcst
from railcst.render.data.assessment import assessment_csv
from railcst.results.trace import every_line
from support import FIXTURES, REBASED, eu, fixture_case, overlaid, rows_of, write

RATES = ("target", "latest", "mwa")


@pytest.mark.parametrize(
    ("name", "paths"),
    [
        ("in-force", [FIXTURES / "europe"]),
        ("official", [FIXTURES / "real"]),
        ("rebased", REBASED),
        ("invented", [FIXTURES / "every-path"]),
    ],
)
def test_every_expected_row(name, paths):
    expected = rows_of(FIXTURES / f"expected/{name}.csv")
    years, countries = ({row[column] for row in expected} for column in ("year", "country"))
    assessment = railcst.assess(fixture_case(*paths), years=map(int, years), countries=countries)
    output = rows_of(assessment_csv(assessment))
    actual = {(row["country"], row["year"], row["indicator"]): row for row in output}
    assert name != "in-force" or len(actual) == len(expected)
    for row in expected:
        got = actual[row["country"], row["year"], row["indicator"]]
        for column, value in row.items():
            if column in RATES and value:
                assert float(got[column]) == pytest.approx(float(value), rel=1e-8), row
            else:
                assert got[column] == value, (column, row)


@pytest.mark.parametrize(
    ("year", "indicator", "published"),
    [
        (2014, "2", 6.56),
        (2014, "3.1", 189.298),
        (2016, "1.1", 9.612),
        (2016, "1.2", 0.079),
        (2016, "2", 5.122),
    ],
)
def test_the_observations_that_poland_published(year, indicator, published):
    assessment = railcst.assess(
        fixture_case(FIXTURES / "real"), eu(), years=year + 2, countries="PL"
    )
    latest = {each.indicator: each.latest for _, each in assessment.indicator_results()}
    assert float(latest[indicator]) == pytest.approx(published, rel=0.01)


@pytest.mark.parametrize(("country", "worked_out"), [("BG", 1.913), ("SK", 0.8825)])
def test_the_weighted_average_gives_the_nrvs_that_were_revised_in_2013(country, worked_out):
    """They rest on 2007-2009 alone. Bulgaria's plain mean would be 2.51."""
    rulebook = overlaid("parameters:\n  years in an NRV: {source: Decision 2013/753/EU, value: 3}")
    case = fixture_case(FIXTURES / "europe")
    nrv = railcst.derive_nrvs(case, rulebook, year=2011, countries=[country]).results[1].nrv
    printed = {(e.country, e.indicator): e.nrv for e in eu().printed_in_force(2014)}
    assert float(nrv) == pytest.approx(worked_out, abs=0.0005)
    assert float(nrv) == pytest.approx(float(printed[country, "1.2"]), rel=0.002)


def test_the_nrvs_of_2017_are_the_rebased_ones(cli):
    rows = rows_of(cli("nrv", REBASED[0], "--year", 2017, "--format", "csv").out)
    columns = ("country", "indicator", "nrv", "from_year", "basis_from", "basis_to")
    expected = rows_of(FIXTURES / "rebased/nrv-rebased.csv")
    assert {tuple(map(row.get, columns)) for row in rows if row["nrv"]} == {
        tuple(map(row.get, columns)) for row in expected
    }
    statuses = Counter(row["status"] for row in rows)
    assert statuses == {"calculated": 123, "discretionary": 53, "missing data": 40}


def test_the_csv_of_nrv_and_cst_feeds_assess(cli):
    for command in ("nrv", "cst"):
        cli(command, REBASED[0], "--year", 2017, "--format", "csv", "--output", f"{command}.csv")
    result = railcst.assess(
        railcst.load_case(REBASED[0], "nrv.csv", "cst.csv"), countries="LV"
    ).result("LV", "others")
    assert result.indicators[0].target == pytest.approx(72.3191)
    assert "Article 4(3)" in [duty.source for duty in result.measures]


def test_the_csv_of_assess_is_the_next_years_history(cli):
    last_year = cli(
        "assess", "fixtures/europe", "--country", "BG", "--year", 2024, "--format", "csv"
    )
    case = railcst.load_case(FIXTURES / "europe", write("history.csv", last_year.out))
    (result,) = (
        railcst.assess(case, years=2025, countries="BG").result("BG", "employees").indicators
    )
    assert any("2024: step 2 failed (recorded)" in e.text for e in every_line(result.trace))


def test_feeding_the_csv_of_assess_back_changes_no_result(cli):
    command = (
        "assess",
        "fixtures/europe",
        "--country",
        "BG",
        "--year",
        "2012-2026",
        "--format",
        "csv",
    )
    first = rows_of(write("history.csv", cli(*command).out))
    again = rows_of(cli(*command, "history.csv").out)
    for row in (*first, *again):
        del row["suspect_figures"]  # A year that is recorded is not read again.
    assert again == first
