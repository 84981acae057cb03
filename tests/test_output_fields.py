"""Every field of the JSON, the CSV and the audit workbook, on invented cases worked out here.

Whole rows are compared, so a new field fails until it is given its value. The figures are chosen so
that no two fields hold the same value, and one can never pass for another.
"""

import json
from fractions import Fraction
from itertools import product

import openpyxl
import pytest
from scipy.stats import chi2, poisson

from support import BILLION, accidents, employees, eu, nrv, rows_of, write

YEARS = range(2019, 2024)
KILLED, INJURED = (4, 5, 3, 6, 14), (1, 2, 7, 9, 8)
KM = [n * 10**6 for n in (800, 900, 1100, 1250, 1600)]
ACCIDENTS = (11, 12, 13, 15, 29)
NRV, WORST_ACCIDENT = 3, 8
FWSI = [k + Fraction(i, 10) for k, i in zip(KILLED, INJURED, strict=True)]


def rates(fwsi, km):
    return [Fraction(f * BILLION, k) for f, k in zip(fwsi, km, strict=True)]


def weights(observations):
    mean = sum(observations) / len(observations)
    inverse = [1 / max(abs(each - mean), mean / 100) for each in observations]
    return [each / sum(inverse) for each in inverse]


def average(observations):
    return sum(w * each for w, each in zip(weights(observations), observations, strict=True))


def yearly(years, killed, injured, km, counts=(None,) * 4):
    fwsi = [k + Fraction(i, 10) for k, i in zip(killed, injured, strict=True)]
    columns = (years, killed, injured, fwsi, km, rates(fwsi, km), weights(rates(fwsi, km)))
    names = ("year", "killed", "seriously_injured", "fwsi", "base", "observation", "weight")
    rows = zip(*columns, counts, strict=True)
    return [dict(zip((*names, "accidents"), row, strict=True)) for row in rows]


def statistics(country, years, killed, injured, km, **columns):
    return [
        {"country": country, "year": y, "train_km": t}
        | {"employees_killed": k, "employees_seriously_injured": i}
        | columns
        for y, k, i, t in zip(years, killed, injured, km, strict=True)
    ]


def plain(value, without=()):
    """Numbers to 9 digits, whether they came as fractions, floats or text."""
    if isinstance(value, dict):
        return {key: plain(item, without) for key, item in value.items() if key not in without}
    if isinstance(value, list | tuple):
        return [plain(item, without) for item in value]
    if isinstance(value, str) and value.replace(".", "", 1).isdigit():
        value = float(value)
    is_number = isinstance(value, int | float | Fraction) and not isinstance(value, bool)
    return f"{float(value):.9g}" if is_number else value


MWA = average(rates(FWSI, KM))
MWA_WITHOUT = average(rates([*FWSI[:-1], FWSI[-1] - WORST_ACCIDENT], KM))
EXPECTED = chi2.ppf(0.95, 2 * sum(ACCIDENTS[:-1]) + 2) / 2 * KM[-1] / sum(KM[:-1])
BOUND = poisson.ppf(0.95, EXPECTED)
STEPS = {"1": "failed", "2": "failed", "3": "failed", "4": "passed"}
VERDICT = "possible deterioration"
REPORT = "Exampleland must send the Commission a report on the likely causes."
OPINION = "The Commission may ask the Agency for a technical opinion."
INFORM = "The Agency must inform the state of the result."
BY_MARCH = "The Agency must report the overall results to the Commission by 31 March 2025."
ARTICLE_6 = (
    "The Decision is addressed to the Member States, and this state is not one of them. It is "
    "bound only as far as its own law or an agreement provides."
)
DUTIES = [
    ("information of the state", "Appendix 2", "the Agency", "must", INFORM),
    ("report to the Commission", "Annex 3.1.3", "the Agency", "must", BY_MARCH),
]


@pytest.fixture(params=[7, Fraction(5, 2)], ids=["held to the NRV", "held to the CST"])
def cst(request, cli):
    rows = statistics("XE", YEARS, KILLED, INJURED, KM, source="census", flags="provisional")
    rows = [row | {"publisher": "an office", "released": "2025-02-13"} for row in rows]
    counts = [{"significant_accidents": count} for count in ACCIDENTS]
    write("case/s.csv", list(map(dict.__or__, rows, counts)))
    write("case/n.csv", nrv(NRV, source="an act") + nrv(1, country="IS"))
    write("case/c.csv", f"indicator,cst,from_year\n2,{float(request.param)},2012\n")
    write("case/a.csv", accidents((2005, 2), (2023, WORST_ACCIDENT)))
    write("case/h.csv", "country,indicator,year,step_2\nXE,2,2024,failed\nXE,2,2023,passed\n")
    return request.param


def common_fields(cst):
    return {
        "indicator": "2",
        "verdict": VERDICT,
        "target": min(NRV, cst),
        "target_is": "NRV" if cst > NRV else "CST",
        "latest": rates(FWSI, KM)[-1],
        "mwa": MWA,
        "poisson_bound": BOUND,
    }


def measures(cst):
    costs = "The Agency must assess the costs and benefits of the CST for this state."
    return [
        ("report on causes", "Article 5(a)", "Exampleland", "must", REPORT),
        ("technical opinion", "Article 5, last paragraph", "the Commission", "may", OPINION),
        *([("cost-benefit assessment", "Article 4(3)", "the Agency", "must", costs)] * (cst < NRV)),
    ]


def table_row(cst, empty):
    return common_fields(cst) | {
        "country": "XE",
        "year": 2025,
        **{f"step_{step}": outcome for step, outcome in STEPS.items()},
        "provisional": "no",
        "category": "employees",
        "category_verdict": VERDICT,
        "details_awaited": "no",
        "measures": " ".join(f"{text} ({source})" for _, source, *_, text in measures(cst)),
        "duties": " ".join(f"{text} ({source})" for _, source, *_, text in DUTIES),
        "missing": empty,
        "suspect_figures": empty,
        "rulebook": "eu-2009-460",
        "nrv": NRV,
        "nrv_in_force": empty,
        "reservations": f"{ARTICLE_6} (Article 6)",
        "caveat": empty,
    }


def test_the_json_of_assess(cli, cst):
    document = json.loads(cli("assess", "case", "--format", "json").out)
    result = document.pop("results")[1]
    about = {"name": "eu-2009-460", "title": eu().title, "readings": [], "digest": eu().digest}
    assert document == {
        "format_version": 1,
        "rulebook": about | {"proposals": [], "caveat": None},
        "years": [2025],
        "without_statistics": ["IS"],
        "caveat": None,
        "other_targets": [],
    }
    excluded = {"accident": "crash of 2023", "year": 2023, "fwsi": WORST_ACCIDENT}
    indicator = common_fields(cst) | {
        "provisional": False,
        "steps": STEPS,
        "details_awaited": False,
        "nrv": NRV,
        "nrv_source": "an act",
        "nrv_in_force": None,
        "nrv_basis": [2004, 2009],
        "cst": cst,
        "latest_accidents": ACCIDENTS[-1],
        "accident_excluded": excluded,
        "accidents_excluded": [excluded],
        "yearly": yearly(YEARS, KILLED, INJURED, KM, ACCIDENTS),
        "tolerance_limit": min(NRV, cst) * Fraction(6, 5),
        "mwa_without_accident": MWA_WITHOUT,
        "details_needed": [],
        "missing": [],
    }
    keys = ("rule", "source", "who", "modal", "text", "conditional")
    assert plain(result, without=("trace", "readings", "remarks")) == plain(
        {
            "country": "XE",
            "year": 2025,
            "category": "employees",
            "verdict": VERDICT,
            "provisional": False,
            "measures": [dict(zip(keys, (*each, False), strict=True)) for each in measures(cst)],
            "duties": [dict(zip(keys, (*each, False), strict=True)) for each in DUTIES],
            "window": list(YEARS),
            "reservations": [
                {"rule": "not a Member State", "source": "Article 6", "text": ARTICLE_6}
            ],
            "missing": [],
            "suspect_figures": [],
            "indicators": [indicator],
        }
    )
    assert [each["rule"] for each in result["remarks"]] == ["NRV above CST"] * (cst < NRV)
    assert ("step 1", "Annex 3.2.2") in [(e["rule"], e["source"]) for e in result["readings"]]
    step_2 = next(line for line in result["indicators"][0]["trace"] if line["rule"] == "step 2")
    assert (step_2["source"], step_2["outcome"]) == ("Annex 3.2.3", "failed")
    assert f"{float(MWA):.4g}" in step_2["text"]
    assert "single accident excluded" in [line["rule"] for line in step_2["details"]]


def test_the_csv_of_assess(cli, cst):
    rows = rows_of(cli("assess", "case", "--format", "csv").out)
    assert plain(rows) == plain([table_row(cst, "")])


def sheets_of(path):
    books = {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path)}
    return {n: [dict(zip(rows[0], r, strict=True)) for r in rows[1:]] for n, rows in books.items()}


def test_the_audit_workbook(cli, cst):
    cli("report", "case", "--output", "audit.xlsx")
    sheets, key = sheets_of("audit.xlsx"), {"country": "XE", "year": 2025, "category": "employees"}
    indicator = table_row(cst, None) | {
        "nrv_source": "an act",
        "cst": cst,
        "tolerance_limit": min(NRV, cst) * Fraction(6, 5),
        "accident_excluded": "crash of 2023",
        "its_fwsi": WORST_ACCIDENT,
        "mwa_without_it": MWA_WITHOUT,
        "latest_accidents": ACCIDENTS[-1],
        "earlier_accidents": sum(ACCIDENTS[:-1]),
        "earlier_traffic": sum(KM[:-1]),
        "latest_traffic": KM[-1],
    }
    assert plain(sheets["Indicators"]) == plain([indicator])
    years = yearly(YEARS, KILLED, INJURED, KM, ACCIDENTS)
    about = {"country": "XE", "assessment": 2025, "indicator": "2"}
    assert plain(sheets["Yearly"]) == plain([about | row for row in years])
    verdict = {"name": "Exampleland", "verdict": VERDICT, "provisional": "no", "missing": None}
    assert plain(sheets["Verdicts"][1], without=("remarks",)) == plain(
        key | verdict | {"indicators": f"2: {VERDICT}", "caveat": None}
    )
    assert sheets["Measures"] == [key | {"source": e[1], "measure": e[4]} for e in measures(cst)]
    assert sheets["Duties"] == [key | {"source": e[1], "measure": e[4]} for e in DUTIES]
    fwsi = next(row for row in sheets["Definitions"] if row["quantity"] == "FWSI")
    assert (fwsi["source"], "“killed” plus" in fwsi["definition"]) == ("Article 3(d)", True)
    assert ("With NRVs and no figures", "IS") in [tuple(row.values()) for row in sheets["About"]]
    step_4 = next(row for row in sheets["Trace"] if row["rule"] == "step 4")
    assert f"{BOUND:.0f}" in step_4.pop("text")
    assert step_4 == key | {"indicator": "2", "rule": "step 4"} | {
        "source": "Annex 3.2.5",
        "outcome": "passed",
    }
    assert len(sheets["Figures"]) == 4 * len(YEARS)
    assert sheets["Figures"][-1] == {
        "country": "XE",
        "year": 2023,
        "network": None,
        "figure": "train_km",
        "value": KM[-1],
        "source": "census",
        "flags": "provisional",
        "publisher": "an office",
        "released": "2025-02-13",
        "read_from": "s.csv, row 6, column train_km",
    }
    assert {"parameter": "tolerance", "source": "Annex 3.2.3", "2025": "20%"} in sheets[
        "Parameters"
    ]
    assert ("step 1", "Annex 3.2.2") in [(e["rule"], e["source"]) for e in sheets["Readings"]]


def test_a_category_and_its_indicators_keep_their_own_fields(cli):
    """1.1 awaits accident details and has deteriorated. 1.2 lacks a figure."""
    rows = [
        {"country": "XE", "year": year, "train_km": BILLION, "passenger_train_km": BILLION}
        | {"passenger_km": None if year == 2021 else BILLION, "significant_accidents": 20}
        | {"passengers_killed": 9, "passengers_seriously_injured": 0}
        for year in range(2017, 2024)
    ]
    case = write("s.csv", rows), write("n.csv", nrv(2, "1.1") + nrv(3, "1.2"))
    result = json.loads(cli("assess", *case, "--format", "json").out)["results"][0]
    gap = [{"figure": "passenger_km", "year": 2021}]
    found = [
        (e["verdict"], e["provisional"], e["missing"]) for e in (result, *result["indicators"])
    ]
    assert found == [
        ("undetermined", False, gap),
        (VERDICT, True, []),
        ("undetermined", False, gap),
    ]
    names = ("verdict", "provisional", "details_awaited", "category_verdict")
    first, second = rows_of(cli("assess", *case, "--format", "csv").out)
    assert [first[name] for name in names] == [VERDICT, "yes", "yes", "undetermined"]
    assert (first["missing"], "2021" in second["missing"]) == ("", True)


def test_details_can_be_awaited_for_a_verdict_that_is_not_provisional(cli):
    """Step 2 first fails, on traffic that has jumped. Only the basis has an accident."""
    rows = employees([1] * 6 + [900])
    rows[-1]["train_km"] *= 3
    case = write("s.csv", rows), write("n.csv", nrv(2)), write("a.csv", accidents((2005, 1)))
    result = json.loads(cli("assess", *case, "--format", "json").out)["results"][1]
    (each,) = result["indicators"]
    assert (each["verdict"], each["provisional"], each["details_awaited"]) == (
        *("acceptable", False, True),
    )
    assert each["details_needed"] == [list(YEARS)]
    (suspect,) = result["suspect_figures"]
    assert (suspect["year"], "train-km jumps" in suspect["text"]) == (2023, True)
    (row,) = rows_of(cli("assess", *case, "--format", "csv").out)
    assert (row["provisional"], row["details_awaited"]) == ("no", "yes")
    assert suspect["text"] in row["suspect_figures"]


def test_an_excluded_accident_has_the_fwsi_of_its_category_and_not_its_severity(cli):
    groups = ("passengers", "level_crossing_users", "others", "unauthorised_persons")
    others = {f"{each}_{harm}": 1 for each in groups for harm in ("killed", "seriously_injured")}
    write("case/s.csv", employees([9] * 7))
    write("case/n.csv", nrv(1))
    write("case/a.csv", accidents((2005, 1), (2022, 5), **others))
    case = ("case", "--reading", "severity-all-persons")
    result = json.loads(cli("assess", *case, "--format", "json").out)["results"][1]
    assert result["indicators"][0]["accident_excluded"]["fwsi"] == 5
    cli("report", *case, "--output", "audit.xlsx")
    assert sheets_of("audit.xlsx")["Indicators"][0]["its_fwsi"] == 5


def test_what_another_reading_or_other_rules_would_change(cli):
    """The MWA is exactly on the limit, in this assessment and in the two before it."""
    case = write("s.csv", employees([12] * 7)), write("n.csv", nrv(10))
    key = {"country": "XE", "year": 2025, "category": "employees"}
    change = {"before": "acceptable", "after": VERDICT}
    document = json.loads(cli("assess", *case, "--sensitivity", "--format", "json").out)
    (strict,) = (each for each in document["sensitivity"] if each["changes"])
    provisional = change | {"after": f"{VERDICT}, provisional"}
    indicator = {"indicator": "2", "parts_at": "step 2"} | provisional
    assert (strict["reading"], strict["tried"]) == ("step-2-strict", True)
    assert strict["changes"] == [key | provisional | {"indicators": [indicator]}]
    (row,) = rows_of(cli("assess", *case, "--sensitivity", "--format", "csv").out)
    assert row["under_other_readings"] == f"step-2-strict: {VERDICT}, provisional"

    compare = ("rules", "compare", "eu-2009-460", "step-2-strict", *case, "--format", "json")
    document = json.loads(cli(*compare).out)
    assert document["changes"] == [key | {"indicator": "2"} | change]
    (category,) = document["categories"]
    report = {"source": "Article 5(a)", "text": f"If the verdict stands, {REPORT}"}
    assert report in category.pop("measures_added")
    flags = {"provisional_before": False, "provisional_after": True}
    assert category == key | change | flags | {"measures_dropped": []}


def test_the_csv_of_the_outlook_holds_what_its_json_holds(cli):
    """One year cannot bring a deterioration, so only step 2 has a headroom."""
    case = write("s.csv", employees([3] * 7)), write("n.csv", nrv(3))
    asked = ("outlook", *case, "--category", "employees", "--runs", 200, "--format")
    result = json.loads(cli(*asked, "json").out)["results"][0]
    (each,) = result["indicators"]
    assert plain([each["target"], each["limit"]]) == plain([3, 3.6])
    assert result["headroom"]["killed"] is None
    assert 0 < each["headroom"]["killed"] < each["headroom"]["seriously_injured"]
    expected = {
        **{f"chance_{v.replace(' ', '_')}": p for v, p in result["chances"].items()},
        **{f"step_2_headroom_{harm}": most for harm, most in each["headroom"].items()},
        **{"headroom_killed": "", "why_no_headroom": "no limit", "why_no_step_2_headroom": ""},
        "chance_step_2_fails": each["chance_step_2_fails"],
    }
    row = rows_of(cli(*asked, "csv").out)[0]
    assert plain({name: row[name] for name in expected}) == plain(expected)


def test_the_csv_of_a_simulation_holds_what_its_json_holds(cli):
    case = write("s.csv", employees([3.5] * 7, train_km=10**7))
    asked = ("simulate", case, "--runs", 200, "--risk", 2, "--proposal", "small-networks")
    results = json.loads(cli(*asked, "--format", "json").out)["results"]
    *_, result = (each for each in results if each["indicator"] == "2")
    *_, row = (r for r in rows_of(cli(*asked, "--format", "csv").out) if r["indicator"] == "2")
    assert result["alarm_rate"] < result["alarm_rate_under_the_law"]
    for side in ("", "_under_the_law"):
        shares = {f"share_{v.replace(' ', '_')}": p for v, p in result[f"shares{side}"].items()}
        rates = {name: result[f"{name}{side}"] for name in ("alarm_rate", "alarm_rate_error")}
        for name, value in (shares | rates).items():
            assert float(row[f"{name}{side}"]) == pytest.approx(value, abs=1e-6), name


def test_a_simulations_summary_by_size_pools_the_states_of_that_size(cli):
    traffic = {"XE": 10**7, "IS": 10**7, "NO": BILLION}
    rows = [employees([3.5] * 7, country=c, train_km=km) for c, km in traffic.items()]
    asked = ("--runs", 200, "--risk", 2, "--proposal", "small-networks", "--format", "json")
    case = write("s.csv", [row for each in rows for row in each])
    document = json.loads(cli("simulate", case, "--category", "employees", *asked).out)
    sizes = [(each["size"], each["countries"], each["risk"]) for each in document["by_size"]]
    assert sizes == [
        (size, countries, risk)
        for size, countries in (
            ("small: under 20 million", ["IS", "XE"]),
            ("large: 100 million or more", ["NO"]),
        )
        for risk in (1, 2)
    ]
    for summary, side in product(document["by_size"], ("", "_under_the_law")):
        own = [
            (each[f"alarm_rate{side}"], 1 - each[f"shares{side}"].get("not assessed", 0))
            for each in document["results"]
            if each["country"] in summary["countries"] and each["risk"] == summary["risk"]
        ]
        pooled = sum(rate * share for rate, share in own) / sum(share for _, share in own)
        assert summary[f"alarm_rate{side}"] == pytest.approx(pooled, abs=1e-5)


BASIS = range(2004, 2008)
#: Killed, seriously injured and train-km in the basis years. Iceland's are invented too.
SMALL = ((40, 51, 33, 64), (1, 2, 7, 9), [n * 10**6 for n in (80, 90, 110, 125)])
LARGE = ((20, 26, 21, 35), (3, 4, 5, 6), [n * BILLION for n in (8, 9, 10, 12)])
POOLED = [[a + b for a, b in zip(*pair, strict=True)] for pair in zip(SMALL, LARGE, strict=True)]
SMALL_NRV, EUROPEAN = (
    average([row["observation"] for row in yearly(BASIS, *each)]) for each in (SMALL, POOLED)
)
SET = {"year": 2009, "from_year": 2010, "basis_from": 2004, "basis_to": 2007, "remarks": []}
SOURCE = "Calculated from 2004-2007 under eu-2009-460."
WORDS = ("rulebook", "trace", "readings", "text")


@pytest.fixture
def setting(cli):
    write("s.csv", statistics("XE", BASIS, *SMALL) + statistics("IS", BASIS, *LARGE))

    def run(command, countries, format):
        out = cli(
            command, "s.csv", "--year", "2009", "--country", countries, "--format", format
        ).out
        return plain(json.loads(out), WORDS) if format == "json" else rows_of(out)

    return run


def test_the_json_and_csv_of_nrv(setting):
    document = setting("nrv", "XE", "json")
    key = {"country": "XE", "indicator": "2", "status": "calculated"}
    rest = {"measures": [], "missing": [], "suspect_figures": [], "yearly": yearly(BASIS, *SMALL)}
    assert document.pop("results")[2] == plain(key | {"nrv": SMALL_NRV} | rest)
    assert document == plain({"format_version": 1} | SET)
    years = {name: str(SET[name]) for name in ("from_year", "basis_from", "basis_to")}
    assert setting("nrv", "XE", "csv")[2] == key | years | {
        "nrv": f"{float(SMALL_NRV):.6g}",
        "source": SOURCE,
        "missing": "",
    }


def test_the_json_and_csv_of_cst(setting):
    document = setting("cst", "IS,XE,BE", "json")
    key = {"indicator": "2", "status": "provisional", "limit": "cap"}
    costs = {"rule": "cost-benefit assessment", "source": "Article 4(3)"}
    costs |= {"who": "the Agency", "modal": "must", "conditional": False}
    result = key | {
        "cst": 10 * EUROPEAN,
        "highest_nrv": SMALL_NRV,
        "highest_nrv_state": "XE",
        "european_average": EUROPEAN,
        "cap": 10 * EUROPEAN,
        "states_pooled": ["IS", "XE"],
        "left_out": [{"country": "BE", "missing": []}],
        "without_nrv": ["BE"],
        "measures": [],
        "above_cst": [{"country": "XE", "nrv": SMALL_NRV, "measures": [costs]}],
        "yearly": yearly(BASIS, *POOLED),
    }
    assert document.pop("results")[2] == plain(result)
    assert document == plain({"format_version": 1, "states": ["BE", "IS", "XE"]} | SET)
    rounded = {n: f"{float(result[n]):.6g}" for n in ("cst", "highest_nrv", "european_average")}
    assert setting("cst", "IS,XE,BE", "csv")[2] == key | rounded | {
        "from_year": "2010",
        "source": SOURCE,
        "states_pooled": "IS XE",
        "left_out": "BE",
    }
    alone = setting("cst", "XE", "json")["results"][2]
    assert [alone["cst"], alone["cap"]] == plain([SMALL_NRV, 10 * SMALL_NRV])


@pytest.mark.parametrize("command", ["assess", "nrv", "cst"])
@pytest.mark.parametrize("format", ["json", "csv"])
def test_data_made_under_a_proposal_says_that_it_is_not_law(cli, command, format):
    arguments = (command, "fixtures/invented", "--country", "XE", "--format", format)
    assert "a proposal, not law" in cli(*arguments, "--proposal", "rolling-nrv").out
    assert "not law" not in cli(*arguments).out


def test_a_workbook_made_under_a_proposal_begins_by_saying_so(cli):
    cli("report", "fixtures/invented", "--proposal", "rolling-nrv", "--output", "audit.xlsx")
    assert "a proposal, not law: rolling-nrv" in str(sheets_of("audit.xlsx")["About"][0])
