from fractions import Fraction
from html.parser import HTMLParser
from pathlib import Path

import pytest
from bs4 import BeautifulSoup
from railcst.render.report import report_html

import railcst
from support import FIXTURES, accidents, case_of, edited, employees, fixture_case, nrv

charted = railcst.assess


class Tags(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.found.append(dict(attributes) | {"tag": tag})

    def values(self, name):
        return [tag[name] for tag in self.found if name in tag]


@pytest.fixture(scope="module")
def europe():
    return charted(fixture_case(FIXTURES / "real"))


@pytest.fixture(scope="module")
def html(europe):
    return report_html(europe)


def test_the_report_needs_nothing_else_and_every_link_lands(html):
    tags = Tags(html)
    ids = tags.values("id")
    assert len(ids) == len(set(ids))
    assert set(tags.values("href")) <= {"data:,", *(f"#{each}" for each in ids)}
    assert not tags.values("src")
    assert "script" not in tags.values("tag")


def test_each_indicator_has_a_chart(europe, html):
    assert Tags(html).values("class").count("chart") == len(list(europe.indicator_results()))


def test_each_result_links_to_the_notice_of_its_state(europe, html):
    page = BeautifulSoup(html, "html.parser")
    for result in (each for each in europe.results if each.indicators):
        article = page.find(id="-".join(map(str, result.key)))
        assert article.find("a", href=f"#notice-{result.country}-2025")
    assert [each["id"] for each in page.select("details[open]")] == ["notice-BG-2025"]
    assert "Bulgaria must send the Commission a report" in page.find(id="notice-BG-2025").text


def test_the_report_lists_gaps_sources_and_readings(html):
    for text in (
        "Missing: passenger_km 2019-2023",
        "Decision 2012/226/EU as adopted",
        "Hahn and Chandra",
    ):
        assert text in html.partition('id="results"')[0]


def test_a_chart_follows_the_rules_and_the_nrv_of_each_year():
    rulebook = edited("value: 20%", "value: 20%\n    from 2025: 10%")
    targets = nrv(3, from_year=2023) + nrv(4, from_year=2025)
    result = charted(case_of(employees([2] * 9), targets), rulebook).result("XE", "employees")
    limits = [point.limit for point in result.indicators[0].chart_points]
    assert limits == [None, None, Fraction("3.6"), Fraction("3.6"), Fraction("4.4")]


def test_what_a_user_typed_stays_text():
    markup = "<img src=x onerror=alert(1)>"
    case = case_of(
        employees([3] * 6 + [30]),
        nrv(3, source=markup),
        accidents((2005, 1), (2023, 27), accident=markup),
    )
    html = report_html(charted(case))
    assert "img" not in Tags(html).values("tag")
    assert html.count("&lt;img src=x") >= 3


@pytest.mark.parametrize("fwsi", [[0] * 5, [None] * 5, [None, 1, None, 2, None]])
def test_a_chart_of_zeros_or_gaps(fwsi):
    assert 'class="chart"' in report_html(charted(case_of(employees(fwsi), nrv(0))))


def test_the_command_writes_it(cli):
    cli("report", "fixtures/invented", "--year", "2024-2025", "--output", "report.html")
    assert "Draft notice: Exampleland" in Path("report.html").read_text()


def test_a_chosen_reading_stands_in_the_heading():
    rulebook = railcst.load_rulebook(readings=["step-2-strict"])
    html = report_html(charted(case_of(employees([1] * 7), nrv(3)), rulebook))
    assert "step-2-strict" in BeautifulSoup(html, "html.parser").h1.text


def test_a_range_has_links_by_year_newest_first():
    html = report_html(charted(case_of(employees([1] * 9), nrv(3)), years=range(2023, 2026)))
    in_summary, in_country = BeautifulSoup(html, "html.parser").select("nav.years")
    assert in_summary.text.split() == in_country.text.split() == ["2025", "2024", "2023"]
    ids = Tags(html).values("id")
    assert next(each for each in ids if each.startswith("year-")) == "year-2025"
    assert set(Tags(html).values("href")) <= {"data:,", *(f"#{each}" for each in ids)}


@pytest.mark.parametrize(("highest", "is_cut"), [(12, False), (900, True)])
def test_one_huge_year_does_not_flatten_the_limits(highest, is_cut):
    html = report_html(charted(case_of(employees([1] * 6 + [highest]), nrv(3))))
    chart = BeautifulSoup(html, "html.parser").select_one("svg.chart")
    assert float(chart.select(".tick")[-1].text) <= 12
    assert ("900" in [each.text for each in chart.select(".peak")]) == is_cut
