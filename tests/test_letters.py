"""What the requests and notices say, under the law and under amendments of it."""

import re
from functools import cache
from pathlib import Path

import openpyxl
import pytest

import railcst
from letters import opened, rows_of_table, text_of, values_in
from railcst.analysis.needs import needs_of
from railcst.common.messages import CountryName, Listing, Message
from railcst.render.language.english import Language
from railcst.render.views.letter import Letter
from railcst.render.views.notice import notice_view
from railcst.render.views.request import request_view
from railcst.render.writers.word import word_bytes
from support import (
    FIXTURES,
    REBASED,
    accidents,
    case_of,
    employees,
    eu,
    fixture_case,
    nrv,
    overlaid,
    write,
)

AMENDMENTS = FIXTURES / "faults/amendments"
#: Step 2 fails three years running, and the accidents of the last year are far above the bound.
PROBABLE = employees([30] * 7, accidents=[10] * 6 + [60])
FINAL = accidents((2005, 5), (2020, 1), checked_to=2023)
NO_MEASURE = "requires no measure"

needs_by_state = cache(needs_of)


def assessment_of(*tables, rulebook=None):
    return railcst.assess(case_of(*tables), rulebook or eu())


def amended(name, *files, country, year=None):
    rulebook = railcst.load_rulebook(proposals=[str(AMENDMENTS / name)])
    case = railcst.load_case(*files, rulebook=rulebook) if files[2:] else fixture_case(*files)
    return railcst.assess(case, rulebook, countries=country, years=year)


def views(assessment, country=None):
    """A state's notice and any request."""
    key = country or assessment.countries[0], assessment.years[0]
    letter, needs = Letter(assessment, *key, "2 April"), needs_by_state(assessment).get(key)
    asking = needs and request_view(letter, needs, "reply.xlsx", "1 May 2026")
    return notice_view(letter, needs), asking


def notice(assessment, country=None):
    """The letter and its annex."""
    text = text_of(word_bytes(views(assessment, country)[0]))
    return text.partition("Annex: how each verdict was reached")[::2]


def request(assessment, country=None):
    return word_bytes(views(assessment, country)[1])


@pytest.fixture(scope="module")
def europe():
    return railcst.assess(fixture_case(FIXTURES / "europe"), eu())


# Under the law


def test_a_final_verdict_orders_its_measure_before_the_findings():
    letter, annex = notice(assessment_of(PROBABLE, nrv(3), FINAL))
    outcome, _, findings = letter.partition("Findings")
    assert "Employees\nProbable deterioration\n" in outcome
    assert "Employees: Exampleland must send the Commission a report" in outcome
    assert not re.search("provisional|interim|If the verdict stands|needed", letter)
    assert "In 2023: 30 killed and 0 seriously injured." in findings
    assert "Step 4, failed: the count of significant accidents (60) exceeds" in findings
    assert "NRV 3 (from 2010, basis 2004-2009)" in annex


def test_a_provisional_verdict_orders_nothing(europe):
    letter, _ = notice(europe, "SE")
    assert "railway safety targets (interim)" in letter
    assert "Probable deterioration, provisional" in letter
    assert "No measure of the state is due so far" in letter
    assert letter.count("Sweden must") == letter.count("If the verdict stands, Sweden must") == 1
    assert "Still needed from the state: the most severe accidents of 2004" in letter


def test_a_state_that_met_its_targets_gets_a_short_letter(europe):
    letter, _ = notice(europe, "AT")
    assert NO_MEASURE in letter
    assert "Findings" not in letter


def test_a_request_says_what_why_and_by_when_and_orders_nothing(europe):
    data = request(europe, "SE")
    assert rows_of_table(data, "Period") == [
        ["Employees", "2020-2024", "The assessment of 2026"],
        ["Employees", "2019-2023", "The assessment of 2025"],
        ["Employees", "2018-2022", "The assessment of 2024"],
        ["Employees", "2004-2009", "Comparison: the years on which the NRV rests"],
    ]
    text = text_of(data)
    assert "reply.xlsx, and return it. Your reply is asked for by 1 May 2026." in text
    assert "each person seriously injured as 0.1" in text
    assert "MWA 10.86 exceeds 3.432" in text
    assert "will be due from the state: report and safety enhancement plan" in text
    assert "must" not in text


def test_no_letter_holds_a_column_code_a_model_or_an_estimate(europe):
    earlier = railcst.assess(europe.case, eu(), years=2012, countries=["EL", "SK"])
    texts = [
        *(text for code in ("EL", "IE", "NO", "SE") for text in notice(europe, code)),
        *(text for code in earlier.countries for text in notice(earlier, code)),
        *(text_of(request(each, code)) for each, code in ((europe, "NO"), (earlier, "SK"))),
    ]
    assert not re.findall(r"\w+_\w+|Poisson|Hahn|chance|outlook|--\w+|[*^!]", "\n".join(texts))


class Wordless(Language):
    """Takes out every word that a catalogue would translate."""

    def __call__(self, text):
        if isinstance(text, Message | Listing):
            parts = text.items if isinstance(text, Listing) else text.arguments.values()
            return " ".join(map(self, parts))
        return "" if isinstance(text, CountryName) else str(text)

    def citation(self, source):
        return ""


def test_every_word_of_ours_can_be_translated(europe):
    earlier = railcst.assess(europe.case, eu(), years=2012, countries="SK")
    letters = [each for code in ("BG", "EL", "NO") for each in views(europe, code) if each]
    left = " ".join(text_of(word_bytes(each, Wordless())) for each in (*letters, *views(earlier)))
    names = re.sub(
        r"Decision \S+|Norway FOR\S+|eu-2009-460|sha256:\w+|railcst|April|May|reply.xlsx", "", left
    )
    assert not set(re.findall(r"[A-Za-z]{2,}", names))


def test_a_state_outside_the_union_is_told_of_article_6(europe):
    for text in (notice(europe, "NO")[0], text_of(request(europe, "NO"))):
        assert "(Article 6)" in text
    assert "Article 6" not in notice(europe, "SE")[0]


def test_an_undetermined_verdict_is_no_all_clear():
    letter, _ = notice(assessment_of(employees([9, None, 9, 9, 9]), nrv(4)))
    assert "is due so far, but that may change" in letter
    assert "Still needed from the state: employees killed and employees seriously injured" in letter
    assert NO_MEASURE not in letter


def test_a_zero_that_blocks_a_verdict_is_not_called_missing():
    rows = employees([9] * 4, last=2022) + employees([9], train_km=0)
    assert rows_of_table(request(assessment_of(rows, nrv(4))), "Figure") == [
        ["Train-km, reported as zero", "2023"]
    ]


def test_a_notice_says_why_a_disaster_left_a_verdict_acceptable():
    listed = accidents((2005, 1), (2023, 297))
    letter, _ = notice(assessment_of(employees([3.3] * 6 + [300]), nrv(3), listed))
    assert 'The accident left out is "crash of 2023" (2023).' in letter


def test_a_notice_discloses_a_suspect_figure(europe):
    assert "Suspect figure. Greece 2023" in notice(europe, "EL")[0]


def test_what_railcst_cannot_know_is_a_marked_blank(europe):
    runs = opened(request(europe, "SE")).element.xpath('//w:r[w:rPr/w:rStyle/@w:val="ToFillIn"]')
    assert [run.text for run in runs] == [
        *("[sending authority]", "[name and address of the receiving authority]"),
        *("[reference number]",),
        "[name, position and signature of the signatory]",
    ]


# Under other rules


def test_great_britain_is_told_of_no_report_and_of_no_commission():
    rows = employees([30] * 7, country="UK")
    assessment = assessment_of(rows, rulebook=eu("great-britain-2006-599"))
    letter, asking = notice(assessment)[0], text_of(request(assessment))
    assert "The Office of Rail and Road must obtain" in letter
    assert NO_MEASURE in letter
    assert "(Schedule 11, paragraph 10)" in asking
    assert not re.search("Commission|Agency|Article|will be due", letter + asking)


def test_kosovo_is_addressed_under_its_own_regulation():
    tables = [[row | {"country": "XK"} for row in each] for each in (PROBABLE, nrv(3), FINAL)]
    letter, _ = notice(assessment_of(*tables, rulebook=eu("kosovo-07-2018")))
    assert re.search(r"Kosovo must send .*\(Regulation 07/2018, Article 5\(b\)\)", letter)
    assert "Article 6" not in letter


def test_a_measure_for_the_state_by_another_name_is_no_all_clear():
    rulebook = railcst.load_rulebook(str(AMENDMENTS / "concerned"))
    letter, _ = notice(assessment_of(employees([30] * 7), nrv(3), FINAL, rulebook=rulebook))
    assert "Exampleland must send the Commission a report" in letter
    assert "concerned is not one that comes with railcst" in letter
    assert "no measure" not in letter.lower()


def test_a_measure_that_follows_an_acceptable_verdict_is_ordered_and_explained():
    letter, _ = notice(amended("peers.yaml", *REBASED, country="RO"))
    assert "Romania must explain why its risk is above that of its peers" in letter
    assert "above the peer average of 16.45" in letter
    assert "no measure" not in letter.lower()


def test_a_new_verdict_brings_its_own_measure():
    letter, _ = notice(amended("persistent.yaml", *REBASED, country="FR"))
    assert "Persistent deterioration" in letter
    assert "France must submit to an independent audit" in letter
    assert NO_MEASURE not in letter


def test_events_are_not_called_persons_killed():
    files = (*REBASED, AMENDMENTS / "signals.csv", AMENDMENTS / "signals-nrv.csv")
    assessment = amended("signals.yaml", *files, country="AT")
    letter, _ = notice(assessment)
    assert "Signals passed at danger in 2023: 45." in letter
    assert not re.search("killed|injured|FWSI|casualt", letter + text_of(request(assessment)))


def test_two_accidents_are_named_and_asked_for(cli):
    files = (*REBASED, FIXTURES / "faults/provisional/ireland-all.csv")
    letter, _ = notice(amended("two-accidents.yaml", *files, country="IE"))
    assert 'The accidents left out are "Invented A" (2023) and "Invented B" (2019).' in letter
    assert "MWA without both accidents 41.14 is within 53.04" in letter
    options = ("--proposal", AMENDMENTS / "two-accidents.yaml", "--country", "IE", "--output", ".")
    cli("requests", *files, *options)
    assert "2019-2023 (the 2 most severe)" in text_of("IE-2025-request.docx")
    assert [row["checked_to"] for row in values_in("IE-2025-reply.xlsx")] == [2023, 2023, 2015]


def test_an_nrv_that_the_rules_work_out_is_rounded_and_has_a_source():
    letter, annex = notice(amended("tighten.yaml", *REBASED, country="IT", year=2024))
    assert not re.search(r"\d{8}", letter + annex.partition("sha256")[0])
    assert "Draft, amending Article 3(a)" in annex


def test_the_average_is_called_what_it_is():
    assessment = assessment_of(PROBABLE, nrv(3), rulebook=eu(proposals=("median",)))
    text = "".join(notice(assessment)) + text_of(request(assessment))
    assert "median 30 exceeds 3.6" in text
    assert "moving weighted average" not in text


def test_a_latest_observation_of_two_years_is_not_the_risk_of_one():
    files = (AMENDMENTS / "two-years.csv", FIXTURES / "faults/nrv.csv")
    letter, annex = notice(amended("two-years.yaml", *files, country="XE"))
    assert "500%" not in letter
    assert re.search(r"\n2023\n.*?\n100%\n", annex, re.S)


def test_a_base_that_is_not_km_is_not_called_so():
    indicator = """reading: {format: 2, title: Per crossing}
indicators:
  2:
    source: Draft
    category: employees
    scaling base: level crossings
    accidents: significant accidents
"""
    rows = employees([30] * 7, level_crossings=4)
    text = "".join(notice(assessment_of(rows, nrv(10**9), rulebook=overlaid(indicator))))
    assert "FWSI per billion level crossings" in text
    assert not re.search(r"\bkm\b", text)


@pytest.mark.parametrize(
    ("formula", "said"),
    [
        ("killed plus (seriously injured times 0.25)", "seriously injured as 0.25."),
        ("killed plus (seriously injured times 0.25) plus 1", None),
    ],
)
def test_severity_is_explained_only_as_the_rules_measure_it(formula, said):
    text = f"reading: {{format: 2, title: x}}\ndefinitions:\n  FWSI: {{source: x, is: {formula}}}\n"
    asking = text_of(request(assessment_of(PROBABLE, nrv(3), rulebook=overlaid(text))))
    assert said in asking if said else "For its severity" not in asking


def test_a_request_names_the_persons_that_severity_counts():
    rulebook = eu(readings=("severity-all-persons",))
    (first, *_), *_ = rows_of_table(
        request(assessment_of(PROBABLE, nrv(3), rulebook=rulebook)), "Period"
    )
    assert first.startswith("Employees (passengers, employees, level crossing users")


def test_an_acceptable_verdict_is_not_put_at_stake():
    asking = text_of(request(assessment_of(employees([1] * 4 + [4, 9, 9]), nrv(3))))
    assert "Employees: acceptable" in asking
    assert not re.search("change the verdict|will be due|later", asking)


# The commands


@pytest.mark.parametrize(
    ("options", "mark", "warning"),
    [
        (("--proposal", "median"), "Proposal, not law", "This is a proposal and not law"),
        (("own.csv",), "Not on the values in force", "not the legal verdicts for Sweden"),
    ],
)
def test_every_file_carries_the_mark_of_a_what_if(cli, options, mark, warning):
    write("own.csv", nrv(2, country="SE"))
    for command in ("requests", "notices"):
        cli(command, "fixtures/europe", *options, "--country", "SE", "--output", "out")
    for name in ("out/SE-2026.docx", "out/SE-2026-request.docx"):
        assert warning in text_of(name)[:900]
        assert mark in opened(name).sections[0].footer.paragraphs[0].text
    assert mark in openpyxl.load_workbook("out/SE-2026-reply.xlsx").active["A1"].value
    assert values_in("out/follow-up.xlsx")[0]["remarks"] == mark
    chosen = ("fixtures/europe", *options, "--country", "SE", "--format")
    assert warning in cli("status", *chosen, "table").words
    for form in ("json", "csv"):
        assert re.search("not law|in force", cli("status", *chosen, form).out)


def test_a_notice_says_that_a_duty_exists_only_under_a_reading(cli):
    write("case/figures.csv", employees([3.6] * 7))
    write("case/nrv.csv", nrv(3))
    cli("notices", "case", "--reading", "step-2-strict", "--output", "out")
    opening = text_of("out/XE-2025.docx").partition("What follows")[0]
    assert "Without that choice, the verdicts would be: employees (acceptable)." in opening


def test_a_record_gives_the_same_notice_again(cli):
    chosen = ("fixtures/invented", "--reading", "step-2-strict")
    cli("assess", *chosen, "--record", "filed.json")
    cli("notices", *chosen, "--date", "2025-04-02", "--output", "first")
    cli("notices", "filed.json", "--date", "2025-04-02", "--output", "again")
    assert Path("again/XE-2025.docx").read_bytes() == Path("first/XE-2025.docx").read_bytes()
    assert "Date\n2 April 2025" in text_of("again/XE-2025.docx")


def test_each_state_is_written_to_in_its_own_language(cli):
    chosen = ("--country", "SK", "--country", "SE", "--language", "national", "--date", "1.2.2026")
    told = cli("requests", "fixtures/europe", *chosen, "--output", ".").words
    assert "In English, for want of a translation: SE." in told
    assert "1. februára 2026" in text_of("SK-2026-request.docx")


def test_a_day_for_the_reply_that_has_passed_is_pointed_out(cli):
    days = ("--date", "2.3.2026", "--reply-by", "1.3.2026")
    told = cli("requests", "fixtures/invented", *days, "--output", "out").words
    assert "before the letter's date of 2026-03-02" in told


def test_an_edited_letter_is_not_replaced_and_one_left_over_is_pointed_out(cli):
    for name in ("XE-2025.docx", "BG-2025.docx"):
        write(f"out/{name}", "edited")
    told = cli("notices", "fixtures/invented", "--output", "out", expect=2).words
    assert "--overwrite" in told
    assert "from an earlier run: BG-2025.docx" in told
    assert Path("out/XE-2025.docx").read_text() == "edited"


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("notices fixtures/invented --template text.docx --output out", "not a Word document"),
        ("notices fixtures/invented --template none.docx --output out", "cannot be read"),
        ("notices fixtures/invented --letterhead text.docx --output out", "No such option"),
        ("notices fixtures/invented --output out.docx", "Name a folder"),
        ("notices fixtures/invented --output text.txt", "text.txt"),
        ("notices fixtures/invented --language de --output out", "no translation into"),
        ("notices fixtures/faults/statistics.csv --output out", "No state is assessed"),
    ],
)
def test_a_refusal_writes_nothing(cli, command, message):
    for name in ("text.docx", "text.txt"):
        write(name, "Dear all")
    assert message in cli(*command.split(), expect=2).words
    assert not list(Path().glob("out*"))
    assert Path("text.txt").read_text() == "Dear all"
