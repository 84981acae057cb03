"""diff leads with the verdicts that moved, and the revisions behind each."""

import pytest

from support import FIXTURES, accidents, employees, nrv, write

RELEASED = FIXTURES / "release-2.0.0/records/real.json"
FAILING = [1, 1, 1, 1, 9, 9, 9]


@pytest.fixture
def diff(cli):
    def of(old, new, *options):
        for name, tables in (("old", old), ("new", new)):
            paths = [write(f"{name}/{n}.csv", table) for n, table in enumerate(tables)]
            cli("assess", *paths, "--record", f"{name}.json")
        return cli("diff", "old.json", "new.json", *options).words

    return of


def test_a_diff(cli, text_snapshot):
    cli("assess", "fixtures/invented", "--record", "a.json")
    columns = "country,year,network,level_crossing_accidents,others_killed"
    write("revised.csv", f"{columns}\nXE,2023,Main line,14,1\n")
    cli(
        "assess",
        "fixtures/invented",
        "revised.csv",
        "--prefer",
        "revised.csv",
        "--record",
        "b.json",
    )
    assert cli("diff", "a.json", "b.json").out == text_snapshot
    assert cli("diff", "a.json", "a.json").out.count(": none") == 3


def test_labels_and_absent_countries_take_a_line_each(diff):
    old = [employees(FAILING, source="draft"), employees(FAILING, country="IS"), nrv(2)]
    new = [employees(FAILING, source="final"), nrv(2)]
    said = diff(old, new)
    assert "moved: none Figures revised: none" in said
    assert "Only old.json has IS." in said
    assert "draft" not in said
    assert "source of train_km draft final" in diff(old, new, "--all")


@pytest.mark.parametrize(
    ("new", "behind"),
    [
        ([employees(FAILING), nrv(20)], "XE NRV 2 from 2010 nrv 2 20"),
        ([employees([*FAILING[:-1], 1]), nrv(2)], "XE 2023 employees_killed 9 1"),
        (
            [employees([*FAILING[:-1], None]), nrv(2), employees([1], last=2023, country="IS")],
            "employees_killed 9 none",
        ),
        (
            [employees(FAILING), nrv(2), accidents((2005, 3), (2018, 1), (2023, 2))],
            '"crash of 2005" 2005',
        ),
        ([employees(FAILING), nrv(2), "indicator,cst,from_year\n2,1,2012\n"], "CST 2 from 2012"),
        (
            [employees(FAILING), nrv(2), "country,indicator,year,step_2\nXE,2,2024,passed\n"],
            "history of 2 in 2024 step_2 none passed",
        ),
    ],
    ids=["NRV", "figure", "gap", "accident", "CST", "history"],
)
def test_a_revision_of_any_table_stands_under_the_verdict_that_it_moved(diff, new, behind):
    moves, _ = diff([employees(FAILING), nrv(2)], new).split("Other figures revised")
    assert behind in moves


def test_a_changed_attribute_stands_under_the_verdict_of_its_register(diff):
    latest = "country,year,train_km,register\nXE,2023,1000000000,complete\n"
    totals = [employees([1] * 6, last=2022), latest, nrv(2)]
    old, new = ([*totals, accidents((2023, 30), in_workshop_or_depot=e)] for e in ("no", "yes"))
    moves, _ = diff(old, new).split("Other figures revised")
    assert "in_workshop_or_depot no yes" in moves


def test_another_releases_wording_is_no_change(cli):
    cli("assess", RELEASED, "--record", "again.json")
    assert "moved: none" in cli("diff", RELEASED, "again.json").out


def test_a_revision_that_the_verdict_does_not_read_stands_apart(diff):
    old = [employees(FAILING, others_killed=1), nrv(2)]
    moves, others = diff(old, [employees(FAILING, others_killed=2), nrv(20)]).split("Other figures")
    assert "others_killed" not in moves
    assert "others_killed 1 2" in others


def test_one_year_is_set_beside_the_next(diff):
    said = diff([employees(FAILING), nrv(2)], [employees([*FAILING, 1], last=2024), nrv(2)])
    assert "employees, 2025 to 2026: possible deterioration, provisional → acceptable" in said
    assert "employees_killed none 1" in said


def test_a_move_that_the_rules_made(cli):
    case = ("fixtures/release-1.0.0/case", "--year", "2025")
    cli("assess", *case, "--record", "a.json")
    cli("assess", *case, "--reading", "step-2-strict", "--record", "b.json")
    said = cli("diff", "a.json", "b.json").words
    assert "The rules differ. None of this state's figures differs." in said
    assert '"step 2" is changed' in said
