"""From one row for each accident to the yearly figures."""

import pytest

import railcst
import support
from railcst.assessment.assessor import Assessor
from support import BILLION, FIXTURES, employees, eu, nrv, overlaid

YEARS = range(2019, 2024)
PLAIN = {
    "type": "derailment",
    "damage_eur": 0,
    "main_line_closed_hours": 0,
    "vehicle_in_motion": "yes",
    "in_workshop_or_depot": "no",
    "suicide": "no",
    "employees_killed": 1,
    "employees_seriously_injured": 0,
}
UNHARMED = {"employees_killed": 0}
NETWORK = {"country": "XE", "kind": "railway", "functionally_separate": "no"}
NETWORKS = [
    NETWORK | {"network": "main", "privately_owned": "no"},
    NETWORK | {"network": "city", "kind": "tram"},
]


def case_of(*tables, prefer=()):
    return support.case_of(*tables, prefer=prefer, rulebook=eu())


def declared(years=YEARS, **columns):
    own = {"country": "XE", "train_km": BILLION, "register": "complete"} | columns
    return [own | {"year": year} for year in years]


def register(*rows, year=2023, without=()):
    named = (
        {"country": "XE", "year": year, "accident": f"no. {n} of {year}"} | PLAIN | row
        for n, row in enumerate(rows)
    )
    return [{key: cell for key, cell in row.items() if key not in without} for row in named]


def tables_of(*tables, rulebook=None, prefer=()):
    return Assessor(case_of(*tables, prefer=prefer), rulebook or eu()).tables


def totals(*tables, columns=("employees_killed", "significant_accidents"), **options):
    system = tables_of(*tables, **options).figures("XE", 2025)
    return [each if isinstance(each := system.total(c, 2023), int) else None for c in columns]


@pytest.mark.parametrize(
    ("row", "left_out_by"),
    [
        ({}, []),
        ({"damage_eur": None, "main_line_closed_hours": None}, []),
        ({"vehicle_in_motion": "no"}, ["no rail vehicle in motion"]),
        ({"in_workshop_or_depot": "yes", "suicide": None}, ["workshops, warehouses and depots"]),
        ({"suicide": "yes", "type": None}, ["suicide or attempted suicide"]),
        (
            UNHARMED | {"damage_eur": 149999, "main_line_closed_hours": 5.9},
            ["below every threshold"],
        ),
        (UNHARMED | {"damage_eur": 150000, "main_line_closed_hours": None}, []),
        (UNHARMED | {"main_line_closed_hours": 6}, []),
        (UNHARMED | {"employees_seriously_injured": 1}, []),
        ({"employees_killed": None}, ["below every threshold"]),
        ({"network": "city"}, ["light rail"]),
    ],
)
def test_which_accidents_count(row, left_out_by):
    found = tables_of(declared([2023]), register({}, row), NETWORKS).register(2025)
    ruling = found.rulings["XE"][1]
    assert [each.rule for each in ruling.outcome.left_out_by] == left_out_by
    assert [line.rule for line in found.reasons(ruling)] == left_out_by
    assert found.sums[0].figures["significant_accidents"] == 2 - len(left_out_by)


def test_each_type_is_counted_where_step_4_needs_it():
    types = ["level crossing"] * 2 + ["accident to persons"] * 3 + ["fire"]
    rows = register(*({"type": each} for each in types))
    columns = ("significant_accidents", "level_crossing_accidents", "rolling_stock_accidents")
    assert totals(declared([2023]), rows, columns=columns) == [6, 2, 3]
    system = tables_of(declared([2023]), rows).figures("XE", 2025)
    assert [e.place.row for e in system.accidents_behind("level_crossing_accidents", 2023)] == [
        2,
        3,
    ]


@pytest.mark.parametrize(
    ("row", "column"),
    [
        ({"suicide": None}, "suicide"),
        ({"type": None}, "type"),
        (UNHARMED | {"damage_eur": None}, "damage_eur"),
    ],
)
def test_an_empty_cell_on_which_the_outcome_turns_is_named(row, column):
    with pytest.raises(
        railcst.InputError, match=f"2.csv, row 3, column {column}: {column} is empty"
    ):
        totals(declared([2023]), register({}, row))


def test_a_table_without_a_column_is_taken_as_sorted_and_the_output_says_so():
    rows = register({}, UNHARMED, without=("damage_eur", "type"))
    columns = ("significant_accidents", "level_crossing_accidents", "passengers_killed")
    assert totals(declared([2023]), rows, columns=columns) == [2, None, None]
    (note,) = railcst.assess(case_of(declared([2023]), rows, nrv(9))).warnings
    assert "With no column type or damage_eur" in note.message


def test_only_a_register_that_is_declared_complete_is_summed():
    assert totals(declared([2023], register=None), register({})) == [None, None]
    assert totals(declared([2023])) == [None, None]
    assert totals(declared([2022, 2023]), register({}, year=2022)) == [0, 0]


def test_a_total_that_differs_is_a_conflict_like_any_other():
    tables = declared([2023], employees_killed=3), register({}, {}, {"suicide": "yes"})
    with pytest.raises(railcst.InputError, match="Two values for XE employees_killed 2023"):
        totals(*tables)
    assert totals(*tables, prefer=["1.csv"]) == [3, 2]
    assert totals(*tables, prefer=["2.csv"]) == [2, 2]


def test_a_register_by_network():
    statistics = declared([2023], network="main") + declared([2023], network="city")
    rows = register({"network": "main"}, {"network": "city"})
    assert totals(statistics, rows, NETWORKS) == [1, 1]
    with pytest.raises(railcst.InputError, match=r"row 4, column network: .* this row has none"):
        totals(statistics, rows + register({"accident": "stray"}), NETWORKS)


@pytest.mark.parametrize(
    ("amendment", "expected"),
    [
        ("parameters:\n  threshold of significant damage: {source: A, value: 90000}", [1, 2]),
        ("accident exclusions:\n  workshops, warehouses and depots: removed", [2, 2]),
        ("accident exclusions:\n  late: {source: A, when: year of observation is 2023}", [0, 0]),
        ("accident exclusions:\n  new: {source: A, when: year is at least 2025}", [0, 0]),
    ],
)
def test_what_counts_is_an_edit_of_the_rules(amendment, expected):
    rows = register({}, UNHARMED | {"damage_eur": 90000}, {"in_workshop_or_depot": "yes"})
    tables = declared([2022, 2023]), register({}, year=2022) + rows
    assert totals(*tables) == [1, 1]
    assert totals(*tables, rulebook=overlaid(amendment)) == expected


def rows_of_years(years, *rows):
    return [row for year in years for row in register(*rows, year=year)]


def test_a_year_with_a_register_needs_no_request():
    years = range(2017, 2024)
    tables = declared(years), rows_of_years(years, {}, {}, {}), nrv(1)
    result = railcst.assess(case_of(*tables)).result("XE", "employees")
    assert [each.years for each in result.details_needed] == [tuple(range(2004, 2010))]
    assert "summed" in [line.outcome for line in result.indicators[0].provenance]
    named = register({}, year=2005, without=list(PLAIN)[:6])
    assert not railcst.assess(case_of(*tables, named)).result("XE", "employees").provisional


def test_a_register_of_one_year_says_nothing_of_the_others():
    statistics = employees([9] * 6, last=2022) + declared([2009, 2023])
    rows = rows_of_years([2009], {}) + register({"employees_killed": 2})
    result = railcst.assess(case_of(statistics, rows, nrv(1))).result("XE", "employees")
    assert result.indicators[0].accident_excluded is None
    assert [each.years for each in result.details_needed][:2] == [
        (2019, 2020, 2021, 2022),
        (2004, 2005, 2006, 2007, 2008),
    ]


def test_a_suicide_is_never_the_worst_accident():
    rows = rows_of_years(YEARS, {}) + register({"employees_killed": 5, "suicide": "yes"}, year=2018)
    rows += register({"employees_killed": 9, "suicide": "yes", "accident": "worst"})
    (result,) = (
        railcst.assess(case_of(declared(), rows, nrv(9))).result("XE", "employees").indicators
    )
    assert (result.latest, result.recent_accident.fwsi) == (1, 1)


def test_the_work_of_the_engine_does_not_grow_with_the_register():
    def work(rows):
        alike = ({"damage_eur": 1000 * n, "employees_killed": n % 3} for n in range(rows))
        case = case_of(declared(), rows_of_years(YEARS, *alike), nrv(9))
        assessor = Assessor(case, eu())
        assessor.value("verdict", assessor.subject(2025, "XE", indicator="2"))
        return len(assessor.graph.nodes), len(assessor.tables.register(2025)._outcomes)

    assert work(200) == work(600)


def test_a_rule_that_counts_accidents_sees_them_all():
    rulebook = overlaid("""definitions:
  observation: {source: A, is: size per billion scaling base}
  size: {source: A, count of: accidents of the year}
""")
    case = case_of(declared(), rows_of_years(YEARS, *[{}] * 30), nrv(99))
    assert railcst.assess(case, rulebook).result("XE", "employees").indicators[0].latest == 30


def test_britain_has_its_threshold_in_pounds():
    rows = register(*(UNHARMED | {"country": "UK", "damage_gbp": e} for e in (169999, 170000)))
    rulebook = eu("great-britain-2006-599")
    case = support.case_of(declared([2023], country="UK"), rows, rulebook=rulebook)
    assert (
        Assessor(case, rulebook).tables.figures("UK", 2025).total("significant_accidents", 2023)
        == 1
    )


def test_rules_that_do_not_say_which_accidents_count_sum_none():
    rulebook = eu(FIXTURES / "release-2.0.0/rules/edited-copy")
    assessment = railcst.assess(case_of(declared(), rows_of_years(YEARS, {}), nrv(9)), rulebook)
    assert assessment.result("XE", "employees").verdict == "undetermined"
    assert "does not say which accidents count" in assessment.warnings[-1].message
