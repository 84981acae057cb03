"""Whatever can be read can be converted, and the clean tables are the same case."""

from pathlib import Path

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import railcst
from railcst.case.reconciling import Precedent, Reconciled
from railcst.common.columns import CASUALTIES, DISTANCES, STATISTICS
from railcst.readers.loading import read_case
from railcst.readers.uploads import Upload
from railcst.render.data.input_tables import input_files, input_sheets
from support import case_of, employees, nrv, write

YEARS = st.integers(2020, 2021)
TEXTS = st.sampled_from(["", "n/a", "=1+1", 'a "b", c; d', "Τέμπη [p]", "1.10", "2020", "- x"])
DECIMALS = st.sampled_from(["1234567.125", "250000", "123456789012.123456", "0"])
FLAGS = st.lists(
    st.sampled_from(["provisional", "train_km: estimated", "see: the note", "a long remark " * 9]),
    max_size=2,
).map("; ".join)


def rows(required, optional):
    row = st.fixed_dictionaries(
        {"country": st.sampled_from(["XE", "XK"])} | required, optional=optional
    )
    return st.lists(row, max_size=4)


STATISTICS_ROWS = rows(
    {"year": YEARS, "level_crossings": st.sampled_from(["", 7, "7 [p]", "[c]"])},
    {
        "source": st.sampled_from(["csi", "eurostat", "=x"]),
        "months": st.sampled_from([6, 12]),
        "flags": FLAGS,
        "released": st.just("2025-02-13"),
        **dict.fromkeys(DISTANCES[:2], DECIMALS),
        **dict.fromkeys(CASUALTIES, st.sampled_from(["", 5, 5, 6])),
    },
)
TARGET = {"indicator": st.sampled_from(["1.1", "2"]), "from_year": YEARS}
TABLES = st.tuples(
    STATISTICS_ROWS,
    STATISTICS_ROWS,
    rows(
        TARGET | {"nrv": DECIMALS, "basis_from": st.just(2004), "basis_to": st.just(2009)},
        {"source": TEXTS, "status": TEXTS},
    ),
    rows(
        {"date": st.sampled_from(["2020-02-28", "03/04/2021"]), "accident": TEXTS.filter(bool)},
        dict.fromkeys(CASUALTIES[:2], st.sampled_from(["", 0, 1])),
    ),
    rows(
        {"indicator": st.just("2"), "year": YEARS, "step_2": st.sampled_from(["failed", "passed"])},
        {"details_awaited": st.sampled_from(["yes", "no"]), "rulebook": TEXTS},
    ),
)


def meaning(case, precedents=()):
    """All that an assessment can read from a case, without the files and rows that it came from."""
    reconciled = Reconciled(case, precedents)
    if reconciled.disputes:
        return len(reconciled.disputes)
    figures = {
        (country, year, column, figure.row.months): (figure.value, figure.row.flags_on(column))
        for table in (reconciled.figures, reconciled.so_far)
        for country, years in table.items()
        for year, networks in years.items()
        for column, figure in networks[""].items()
        if figure.value is not None
    }
    tables = (
        *reconciled.nrvs.values(),
        *reconciled.accidents.values(),
        reconciled.history.values(),
    )
    dumps = (row.model_dump(exclude={"place", "headings"}) for each in tables for row in each)
    known = [{k: v for k, v in (e | e.pop("figures", {})).items() if v is not None} for e in dumps]
    return figures, {frozenset((k, str(v)) for k, v in e.items() if k != "figures") for e in known}


def converted(case, form):
    return [
        Upload(path.name, data)
        for path, data in input_files(input_sheets(case), Path(form)).items()
    ]


@pytest.mark.parametrize("form", ["clean.csv", "clean.xlsx"])
@settings(max_examples=40)
@given(TABLES, st.booleans())
def test_the_clean_tables_mean_what_the_case_meant(form, tables, is_ranked):
    tables = [table for table in tables if table]
    try:
        case = case_of(*tables, prefer=["1.csv"] * is_ranked)
    except railcst.InputError:
        assume(False)
    again = read_case(converted(case, form))
    assert meaning(again) == meaning(case)
    if not is_ranked:
        law = [Precedent("eurostat", "csi", "rule")]
        assert meaning(again, law) == meaning(case, law)


@pytest.mark.parametrize("output", ["clean.csv", "clean.xlsx"])
def test_a_flag_on_a_full_row_gives_the_same_results(cli, output):
    full = dict.fromkeys(STATISTICS, 0) | dict.fromkeys(DISTANCES, 10**9)
    table = [full | row for row in employees([9] * 7)]
    table[-1]["flags"] = "provisional"
    case = (write("figures.csv", table), write("nrv.csv", nrv(3)))
    cli("data", "convert", *case, "--output", output)
    clean = sorted(Path().glob("clean*"))
    assert (
        cli("assess", *clean, "--format", "csv").out == cli("assess", *case, "--format", "csv").out
    )
    assert railcst.load_case(*clean).statistics[-1].flags == ("provisional",)
