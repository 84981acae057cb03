"""A deterioration is final only when no accident details could undo it."""

import pytest

import railcst
from support import FIXTURES, REBASED, accidents, assessed, case_of, employees, eu, nrv, overlaid

FAULTS = FIXTURES / "faults"
RULEBOOKS = {"eu-2009-460": "XE", "kosovo-07-2018": "XK", "great-britain-2006-599": "UK"}
BASIS = tuple(range(2004, 2010))
DISASTER = employees([1] * 6 + [20], accidents=[10] * 6 + [40])


def years(first, last):
    return tuple(range(first, last + 1))


def needed(result):
    return [each.years for each in result.details_needed]


@pytest.fixture(params=RULEBOOKS)
def under(request):
    """Assesses XE's tables under each rulebook, as those of its own state."""
    country = RULEBOOKS[request.param]

    def run(*tables):
        own = ([row | {"country": country} for row in table] for table in tables)
        case = case_of(*own, nrv(1, country=country, from_year=2021))
        return railcst.assess(case, eu(request.param), years=2025).result(country, "employees")

    return run


@pytest.mark.parametrize(
    ("listed", "verdict", "awaited"),
    [
        (accidents((2006, 1), (2019, 1)), "possible deterioration", [(2023,)]),
        (accidents((2006, 1), (2019, 1), checked_to=2022), "possible deterioration", [(2023,)]),
        (accidents((2006, 1), (2019, 1), checked_to=2023), "possible deterioration", []),
        (accidents((2019, 1)), "possible deterioration", [(2023,), BASIS]),
        (accidents((2006, 1), (2019, 1), (2023, 19)), "acceptable", []),
    ],
)
def test_a_list_that_is_out_of_date(under, listed, verdict, awaited):
    result = under(DISASTER, listed)
    assert (result.verdict, needed(result)) == (verdict, awaited)
    assert result.provisional == bool(awaited)
    assert ("request for accident details" in [e.rule for e in result.measures]) == bool(awaited)


def test_a_later_year_that_cannot_hold_a_worse_accident_is_not_asked_about(under):
    assert not under(employees([9] * 7), accidents((2006, 9), (2019, 9), (2018, 9))).provisional


def test_a_row_for_other_persons_does_not_bring_the_list_up_to_date():
    others = {"others_killed": 0, "others_seriously_injured": 0}
    later = [{"country": "XE", "year": 2023, "accident": "later"} | others]
    assert assessed(DISASTER, nrv(1), accidents((2006, 1), (2019, 1)), later).provisional


@pytest.mark.parametrize(
    ("listed", "awaited"),
    [
        ([(2023, 2)], [years(2017, 2021), years(2018, 2022)]),
        ([(2023, 2), (2022, 2)], []),
        ([(2023, 2), (2020, 2)], []),
    ],
    ids=["both earlier failures await", "one of them stands", "both stand"],
)
def test_through_earlier_failures(under, listed, awaited):
    result = under(employees([9] * 7), accidents((2006, 1), *listed))
    assert (result.verdict, needed(result)) == ("possible deterioration", awaited)
    assert result.provisional == bool(awaited)


@pytest.mark.parametrize(
    ("says_so", "listed", "is_provisional"),
    [("yes", [], True), ("no", [], False), ("yes", [(2020, 2)], False)],
)
def test_a_recorded_failure_awaits_details_only_while_they_lack(says_so, listed, is_provisional):
    record = {"country": "XE", "indicator": 2, "step_2": "failed", "details_awaited": says_so}
    history = [record | {"year": 2024}, record | {"year": 2023, "step_2": "passed"}]
    result = assessed(employees([9] * 5), nrv(1), history, accidents((2006, 1), (2023, 2), *listed))
    assert (result.provisional, needed(result)) == (
        is_provisional,
        [years(2018, 2022)] * is_provisional,
    )


@pytest.mark.parametrize(
    ("name", "verdict", "is_provisional"),
    [("recent", "possible deterioration", True), ("all", "acceptable", False)],
)
def test_ireland(name, verdict, is_provisional):
    case = railcst.load_case(*REBASED, FAULTS / f"provisional/ireland-{name}.csv")
    result = railcst.assess(case, countries="IE").result("IE", "unauthorised persons")
    assert (result.verdict, result.provisional) == (verdict, is_provisional)


def test_the_request_covers_every_period_and_says_what_to_fill_in():
    result = assessed(employees([9] * 7), nrv(1))
    assert needed(result) == [years(2019, 2023), BASIS, years(2017, 2021), years(2018, 2022)]
    assert {(each.columns, each.how_many, each.source) for each in result.details_needed} == {
        (("employees_killed", "employees_seriously_injured"), 1, "Annex 3.2.3")
    }


def test_only_what_follows_from_the_verdict_waits_for_it():
    measures = assessed(employees([9] * 7), nrv(1)).measures
    assert [(each.is_conditional, each.text[:40]) for each in measures] == [
        (True, "If the verdict stands, Exampleland must "),
        (False, "The Agency must ask the safety authority"),
        (True, "If the verdict stands, the Commission ma"),
    ]
    final = assessed(employees([9] * 7), nrv(1), accidents((2006, 9), (2020, 9)))
    assert [each.is_conditional for each in final.measures] == [False, False]


def answered(*rows):
    """Each is a category, the period asked about, and the year of its worst accident."""
    case = case_of(DISASTER, nrv(1), accidents((2006, 1), *((year, 1) for *_, year in rows)))
    replies = (
        row.model_copy(update={"checked_for": name, "checked_from": first, "checked_to": last})
        for row, (name, first, last, _) in zip(case.accidents[1:], rows, strict=True)
    )
    case = case.model_copy(update={"accidents": (case.accidents[0], *replies)})
    return needed(railcst.assess(case).result("XE", "employees"))


def test_a_reply_speaks_only_for_its_own_category_and_period():
    assert answered(("employees", 2019, 2023, 2020)) == []
    assert answered(("employees", 2018, 2022, 2020)) == [(2023,)]
    assert answered(("society", 2019, 2023, 2020)) == [years(2019, 2023)]


def test_a_list_of_investigations_makes_nothing_final():
    case = case_of(DISASTER, nrv(1), accidents((2006, 1), (2023, 2)))
    rows = tuple(row.model_copy(update={"only_investigated": True}) for row in case.accidents)
    assert not railcst.assess(case).result("XE", "employees").provisional
    result = railcst.assess(case.model_copy(update={"accidents": rows})).result("XE", "employees")
    assert (result.provisional, needed(result)) == (True, [(2023,), BASIS])


def history(step_2="passed", **columns):
    rows = ({"year": year, "step_2": step_2} | columns for year in (2023, 2024))
    return [{"country": "XE", "indicator": 2} | row for row in rows]


@pytest.mark.parametrize(
    ("columns", "proposals", "note"),
    [
        ({"rulebook": "eu-2009-460", "target": 1}, (), None),
        ({"rulebook": "eu-2009-460 + median (a proposal, not law)"}, ("median",), None),
        ({"rulebook": "eu-2009-460 + median (a proposal, not law)"}, (), "the proposal median"),
        ({"rulebook": "our-copy"}, (), "the rules our-copy"),
        ({"rulebook": "eu-2009-460", "target": 50}, (), "other NRVs"),
    ],
)
def test_a_what_if_never_becomes_the_laws_history(columns, proposals, note):
    case = case_of(employees([9] * 7), nrv(1), history(**columns))
    assessment = railcst.assess(case, eu(proposals=proposals))
    assert assessment.result("XE", "employees").is_against == bool(note)
    assert [note in e.message for e in assessment.warnings if note] == [True] * bool(note)


def test_a_what_if_does_not_dispute_the_laws_own_history():
    what_if = history(rulebook="eu-2009-460 + wide (a proposal, not law)", verdict="acceptable")
    result = assessed(employees([9] * 5), nrv(1), what_if, history("failed"))
    assert result.verdict == "possible deterioration"


def test_nothing_is_awaited_where_no_step_reads_an_accident():
    without_exclusion = overlaid("""
proposal: {format: 2, title: Invented}
steps:
  step 2:
    source: Draft
    passes when: MWA is at most target plus tolerance
    if passed: acceptable
    if failed: go to step 3
    if unknown: undetermined
""")
    tables = employees([20] * 8, accidents=[10] * 8), nrv(10)
    assert assessed(*tables).provisional
    result = assessed(*tables, rulebook=without_exclusion)
    assert (result.is_against, result.provisional, needed(result)) == (True, False, [])
