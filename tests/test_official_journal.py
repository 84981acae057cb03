"""The annex of NRVs and CSTs, in its printed layout. Every value here is invented."""

from fractions import Fraction

import pytest

from railcst.readers import grid
from railcst.readers.official_journal import page as page_reader
from reading import FAULTS, figures, notes, read, refusal, workbook
from support import write

TITLE = "<p>COMMISSION DECISION</p><p>on the second set</p><p>(2012/226/EU)</p>"
RECITAL = """<table><tr><td><p>(3)</p></td><td><p>Decision 2010/409/EU set NRV 1.1.</p>
</td></tr></table><p>Decision 2010/409/EU is repealed.</p>"""
POWER = '(× 10<span class="oj-super">–9</span>)'
MARK = '<a href="#n1">(<span class="oj-super oj-note-tag">1</span>)</a>'
ANNEX = f"""<p>1.1. NRVs for risk to passengers (NRV 1.1 and NRV 1.2)</p>
<table><tr><td><p>Member State</p></td><td><p>NRV 1.1 {POWER}{MARK}</p></td>
<td><p>NRV 1.2 (× 10<sup>–9</sup>)<sup>2</sup></p></td></tr>
<tr><td><p>Exampleland (XE)</p></td><td><p>12,30<sup>4</sup></p></td><td><p>0,456</p></td></tr>
<tr><td><p>Kosovo (XK)</p></td><td><p>1 234,50 {MARK}</p></td><td><p>1,250</p></td></tr>
<tr><td colspan="3"><p>FWSIs in (*) and (**) are as defined in Article 3.</p></td></tr></table>
<table><tr><td>1.3.</td><td>NRVs for risk to level crossing users (NRV 3.1 and NRV 3.2)
<table><tr><td>Member State</td><td>NRV 3.1 {POWER}</td><td>NRV 3.2 (**)</td></tr>
<tr><td>Exampleland (XE)</td><td>78,0</td><td>n.a.</td></tr></table></td></tr></table>
<table><tr><td>2.</td><td>Values assigned to the second set</td></tr></table>
<table><tr><td>Risk category</td><td colspan="2">CST value (× 10<sup>–6</sup>)</td>
<td>Units</td></tr>
<tr><td rowspan="2">Risk to passengers</td><td>CST 1.1</td><td>0,25</td><td>FWSIs per km</td></tr>
<tr><td>CST 1.2</td><td>0,00125</td><td>FWSIs per km</td></tr>
<tr><td>Level crossing users</td><td>CST 3.2</td><td>n.a.</td><td>FWSIs</td></tr></table>"""
PASTED = [
    ["(2012/226/EU)"],
    ["1.1.", "NRVs for risk to passengers (NRV 1.1 and NRV 1.2)"],
    ["Member State", "NRV 1.1 (× 10–9)(1)", "NRV 1.2 (× 10⁻⁹) (2)"],
    ["Exampleland (XE)", "12,30", "0,456"],
    ["Kosovo (XK)", "1 234,50 (3)", "1,250"],
    ["FWSIs in (*) and (**) are as defined in Article 3."],
    [],
    ["Stat", "NRV 3.1 (× 10 – 9 ) (*)", "NRV 3.2 (**)"],
    ["Exampleland (XE)", "78,0", "n/a"],
    ["Risk category", "CST value (× E-06)", "", "Units"],
    ["Risk to passengers", "CST 1.1", "0,25", "FWSIs per km"],
    ["", "CST 1.2", "0,00125", "FWSIs per km"],
]
NRVS = {
    ("XE", "1.1"): Fraction("12.3"),
    ("XE", "1.2"): Fraction("0.456"),
    ("XK", "1.1"): Fraction("1234.5"),
    ("XK", "1.2"): Fraction("1.25"),
    ("XE", "3.1"): 78,
}
TABLE = "Member State;NRV 2 (× 10–9)\nExampleland (XE);12,30\n"


def page(*parts):
    return f"<!DOCTYPE html><html><head><title>L_1.xml</title></head><body>{''.join(parts)}</body>"


def text(rows, delimiter):
    return "\n".join(delimiter.join(row) for row in rows)


@pytest.mark.parametrize(
    "content",
    [
        page(TITLE, RECITAL, ANNEX),
        page('<meta charset="windows-1252">', TITLE, ANNEX).encode("cp1252"),
        text(PASTED, "\t"),
        text(PASTED, ";"),
        workbook({"Annex": PASTED}),
        workbook({"NRVs": PASTED[:9], "CSTs": PASTED[9:]}),
    ],
    ids=["page", "old page", "text", "CSV", "sheet", "two sheets"],
)
def test_each_form_gives_the_printed_values_with_the_years_of_its_set(content):
    case = read(content)
    assert {(row.country, row.indicator): row.nrv for row in case.nrvs} == NRVS
    assert {row.indicator: row.cst for row in case.csts} == {"1.1": 250, "1.2": Fraction("1.25")}
    assert {(row.from_year, row.source) for row in case.rows} == {(2012, "second set")}
    assert {row.basis for row in case.nrvs} == {range(2004, 2010)}
    assert "Read as second set" in notes(case)


@pytest.mark.parametrize(
    ("above", "name", "meant"),
    [
        ("Commission Decision 2010/409/EU", "1.csv", "first set"),
        ("Decision 2012/226/EU repealing Decision 2010/409/EU", "1.csv", "second set"),
        ("These are from Decision 2012/226/EU.", "1.csv", "second set"),
        ("(2012/226/EU)\nCurrent consolidated version: 02012D0226-20131213", "1.csv", "second set"),
        (
            "amending Decision 2012/226/EU\n(Text with relevance)\n(2013/753/EU)",
            "1.csv",
            "amended set",
        ),
        ("(2012/226/EU)\n▼M1", "1.csv", "amended set"),
        ("Document 02012D0226-20131213", "1.csv", "amended set"),
        ("Document 02012D0226-20120427", "1.csv", "second set"),
        ("", "CELEX_32010D0409_EN.csv", "first set"),
        ("", "nrvs 2013-753.csv", "amended set"),
    ],
)
def test_the_title_or_the_name_says_which_set_it_is(above, name, meant):
    assert read(f"{above}\n{TABLE}", name).nrvs[0].source == meant


def test_a_consolidated_text_loses_its_marks_and_names_its_reading():
    case = read(f"(2012/226/EU)\n▼B\n{TABLE}▼M1\n►M1 Kosovo (XK);►M1 7,50 ◄\n▼B\n")
    assert [(row.nrv, row.from_year) for row in case.nrvs] == [
        (Fraction("12.3"), 2014),
        (7.5, 2014),
    ]
    assert "Reading: from 2014" in notes(case)


@pytest.mark.parametrize(
    ("above", "name", "words"),
    [
        ("", "1.csv", 'in a row above them: "2010/409" for first set'),
        ("Decision 2010/409/EU is repealed.", "1.csv", "nothing says which adopted set"),
        ("Decisions 2010/409/EU and 2012/226/EU", "1.csv", "nothing says which adopted set"),
        ("(2012/226/EU)\n▼M2", "1.csv", "does not list their adopted set"),
        ("(2012/226/EU)", "2010-409.csv", "but the name cites first set"),
    ],
)
def test_a_set_is_never_guessed(above, name, words):
    assert words in refusal(f"{above}\n{TABLE}", name)


def test_a_set_that_the_rulebook_lacks_can_give_its_own_years():
    (row,) = read("country,NRV 2,from_year,basis_from,basis_to\nXE,1.5,2020,2012,2017").nrvs
    assert (row.nrv, row.from_year, row.basis) == (1.5, 2020, range(2012, 2018))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (TABLE.replace("10–9", "109"), "exponent may have been lost"),
        (TABLE.replace("12,30", "12,3O"), 'column NRV 2 of XE: "12,3O" is not a number'),
        (TABLE.replace("Exampleland (XE)", "Exampleland (BE)"), "is not a country"),
        (TABLE.replace(";", ","), "more values than its table has headings"),
        ("Category;CST value\nEmployees;CST 2;0,07", "heading of the CSTs gives no unit"),
    ],
)
def test_what_a_paste_has_damaged_is_refused(table, words):
    assert words in refusal(f"(2012/226/EU)\n{table}")


def test_a_unit_may_stand_below_its_heading():
    case = read("(2012/226/EU)\nState;NRV 2;NRV 4\n;(× 10–6);(× 10–9)\nXE;0,02;0,5\n")
    assert [row.nrv for row in case.nrvs] == [20, 0.5]


def test_another_language_is_known_by_its_powers_of_ten():
    nrvs = "(2012/226/UE)\nÉtat membre;VNR 2 (× 10–9)\nExampleland (XE);12,30\n"
    case = read(nrvs + "Catégorie;Valeur de l'OSC (× 10–6)\nPersonnel;OSC 2;0,07\n")
    assert (case.nrvs[0].nrv, case.csts[0].cst) == (Fraction("12.3"), 70)


def test_a_copy_kept_beside_the_retyped_table_needs_no_title():
    retyped = [["country", "indicator", "nrv", "from_year", "basis_from", "basis_to"]]
    retyped += [["XE", "2", 5, 2012, 2004, 2009]]
    case = read(workbook({"Copy": PASTED[1:], "NRVs": retyped}))
    assert (len(case.rows), "Passed over. These tables give no years" in notes(case)) == (1, True)


def test_a_missing_title_hides_no_other_error():
    words = refusal(TABLE + "Kosovo (XK);-1,0\n")
    assert "which adopted set" in words and "is negative" in words


def test_a_comma_that_a_spreadsheet_took_for_thousands_is_refused():
    rows = [*PASTED[:3], ["Exampleland (XE)", "12,30", 456]]
    assert "taken a decimal comma out of 456" in refusal(workbook({"Annex": rows}))


def test_a_spreadsheet_that_knows_the_comma_may_hold_whole_numbers():
    rows = [*PASTED[:3], ["XE", "12,30 (1)", 0.456], ["XK", 170, 1.25]]
    assert "comma" not in notes(read(workbook({"Annex": rows})))


def test_an_nrv_above_societys_is_flagged_even_with_no_statistics(cli):
    table = "(2012/226/EU)\nState;NRV 1.1;NRV 5;NRV 6\nXE;99,0;91,0;50,0\nXK;99,0;50,0;50,0\n"
    words = cli("data", "check", write("annex.csv", table)).words
    assert words.count("exceeds") == 1
    assert "Exampleland 2012 NRV 5 (91) exceeds NRV 6 (50)" in words


def test_the_shipped_rulebook_dates_a_page_and_a_trace_names_the_reading(cli):
    write("annex.html", page(TITLE, "<p>▼M1</p>", ANNEX))
    case = ("fixtures/invented/statistics.csv", "fixtures/invented/networks.csv", "annex.html")
    shown = cli("assess", *case, "--format", "json")
    assert "rest on 2004-2009 and apply from 2014" in shown.err
    assert "taken to apply from the assessment of 2014" in shown.out


def test_another_table_on_the_same_sheet_is_still_read():
    case = read(f"(2012/226/EU)\n{TABLE}\ncountry;year;track_km\nXE;2020;900\n")
    assert (len(case.nrvs), figures(case)) == (1, {("XE", 2020, "track_km"): 900})


def test_nothing_unseen_in_a_page_is_read_and_nothing_is_fetched(tmp_path):
    (tmp_path / "title.txt").write_text("(2010/409/EU)")
    entity = f'<!DOCTYPE html [<!ENTITY title SYSTEM "{(tmp_path / "title.txt").as_uri()}">]>'
    unseen = "<script>(2010/409/EU)</script><!-- (2010/409/EU) --><p>&title;</p>"
    case = read(f"{entity}<html><body>{unseen}{TITLE}{ANNEX}", "1.html")
    assert case.nrvs[0].source == "second set"


def test_a_page_nested_very_deep_is_read_whole():
    assert len(read(page("<div>" * 1000, TITLE, ANNEX)).nrvs) == len(NRVS)


@pytest.mark.parametrize(
    ("module", "limit"),
    [(page_reader, "_MOST_ELEMENTS"), (page_reader, "_DEEPEST"), (grid, "MOST_ROWS")],
)
def test_a_page_has_limits(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 1)
    assert "limit of" in refusal(page(TITLE, ANNEX, "<div><div>") + "<p>more")


@pytest.mark.parametrize("content", [b"%PDF-1.7\n", page(TITLE)])
def test_a_pdf_or_a_page_with_no_annex_says_what_to_save(content):
    assert "save that page" in refusal(content)


def test_a_report_saved_beside_its_case_is_no_annex(cli, tmp_path):
    cli("data", "convert", "fixtures/invented", "--output", "case")
    cli("report", "case", "--output", "case/report.html")
    assert "report.html: Passed over: it is no table" in cli("assess", "case").words


def values(case):
    nrvs = {(row.country, row.indicator): row.nrv for row in case.nrvs}
    return {k: str(float(v)) for k, v in (nrvs | {e.indicator: e.cst for e in case.csts}).items()}


@pytest.mark.parametrize(
    ("name", "some", "absent"),
    [
        ("annex-footnoted-na.html", {"4": "14.5", "5": "2050.0", "6": "2590.0"}, "3.2"),
        ("annex-portuguese.html", {("BG", "3.1"): "141.6"}, ("BG", "3.2")),
        ("annex.mhtml", {("BG", "2"): "20.4", ("SK", "2"): "2.71"}, "2"),
    ],
)
def test_a_saved_page_gives_its_printed_values(name, some, absent):
    found = values(read((FAULTS / name).read_bytes(), name))
    assert some.items() <= found.items()
    assert absent not in found


@pytest.mark.parametrize(
    ("nrv", "cst", "unset", "power", "state"),
    [
        ("NRV", "CST", "n.a. (1)", "× E-0{}", "Exampleland"),
        ("NRW", "CST", "entfällt (*)", "× 10–{}", "Beispielland"),
        ("НРС", "ОКБ", "не е приложимо", "х Е-0{}", "Примерия"),
        ("ΕΤΑ", "ΚΣΑ", "ά.α.", "× Ε-0{}", "Παράδειγμα"),
        ("NRH", "SBC", "—", "× 10<sup>-{}</sup>", "Príkladovo"),
        ("KV", "YTTA", "ei sov.<sup>2</sup>", "× 10⁻{}", "Esimerkki"),
    ],
)
def test_a_value_that_is_not_set_costs_no_other_in_any_language(nrv, cst, unset, power, state):
    rows = [
        ("-", f"{nrv} 3.1 ({power.format(9)})", f"{nrv} 3.2"),
        (f"{state} (XE)", "78,5", unset),
        ("-", f"{cst} ({power.format(6)})", "-"),
        ("-", f"{cst} 3.2", unset),
        ("-", f"{cst} 4", "0,0145"),
    ]
    table = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows)
    assert values(read(page(TITLE, f"<table>{table}</table>"))) == {
        ("XE", "3.1"): "78.5",
        "4": "14.5",
    }


def test_a_value_under_no_heading_is_not_dropped_in_silence():
    stray = "<table><tr><td>Kosovo (XK)</td><td>1,5</td></tr></table>"
    assert "no heading above it" in refusal(page(TITLE, stray, ANNEX))
