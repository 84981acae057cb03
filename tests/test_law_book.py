"""`rules show`: the rulebook in the law's order, alone or beside a copy of the act."""

import re
from functools import cache

import pytest
from bs4 import BeautifulSoup

import railcst
from railcst.editing.act import read_act
from railcst.editing.book import book_of
from railcst.editing.testing import run_cases
from railcst.readers.uploads import Upload
from railcst.render import addresses
from railcst.render.views.law_book import law_book
from railcst.render.views.rule_words import sentences_of
from railcst.render.writers.html import html_file, id_of
from railcst.render.writers.terminal import terminal_text
from railcst.rulebook.citations import provision_of
from railcst.rulebook.loading import load_either
from support import eu, write
from test_operator_meanings import VALUES, assessor

#: An invented act with the Decision's numbering, and the traps that real copies have.
ACT = """The Invented Decision

{0}
Subject

{1}
Lorem <b>ipsum</b> of the scope, which Article
5 of another act excludes.

{2}
{3}
1. A paragraph that cites point
2.1. Of the annex.

{4}
{5}
Addressed to all.

ANNEX

1. Sources
1.1.1. Nobody cites this.
3.2. The steps
3.2.2. The first step, as point
3.3.1. says it.
3.2.3. The second step.
3.2.4. The third step.

APPENDIX 1
3.3. A row of a table.
APPENDIX 2
"""


def act(heading="Article {}"):
    return ACT.format(*map(heading.format, range(1, 7)))


def provisions(text):
    found = read_act(Upload("act.txt", text.encode())).provisions
    return {str(provision): " ".join(lines) for provision, lines in found.items()}


@cache
def page(rules):
    return BeautifulSoup(html_file(law_book(book_of(load_either(rules), []))), "html.parser")


def chapter(text, title):
    return " ".join(
        re.search(rf"^{title}\n(.*?)^(Annex|Article) \d\S*$", text, re.M | re.S)[1].split()
    )


@pytest.fixture(scope="module")
def text():
    return terminal_text(law_book(book_of(eu(), run_cases(eu()).results)), width=110)


@pytest.mark.parametrize(
    ("source", "provision"),
    [
        ("Annex 3.1.2, 3.1.4 and 3.3.1", "Annex 3.1.2"),
        ("Article 5, last paragraph", "Article 5"),
        ("Proposal, amending Annex 3.2.3(b)", "Annex 3.2.3"),
        ("Schedule 11, paragraphs 13(a) and 14", "Schedule 11, paragraph 13"),
        ("Article 7(4) of Directive 2004/49/EC", "Directive 2004/49/EC, Article 7"),
        ("Decision 2012/226/EU, which gives them no NRV", "Decision 2012/226/EU"),
    ],
)
def test_the_provision_that_a_citation_names(source, provision):
    assert provision_of(source) == provision


@pytest.mark.parametrize(
    "rules", ["eu-2009-460", "kosovo-07-2018", "great-britain-2006-599", "three-rises"]
)
def test_every_entry_is_there_and_its_citation_has_one_anchor(rules):
    rulebook, soup = load_either(rules), page(rules)
    ids, words = [each["id"] for each in soup.select("[id]")], soup.body.text.casefold()
    assert len(ids) == len(set(ids))
    sources = {each.source for each in rulebook.quantities.values() if each.source}
    assert {id_of(addresses.provision(each)) for each in sources} <= set(ids)
    for entries in rulebook.contents.sections.values():
        assert [name for name in entries if name.casefold() not in words] == []


def test_it_follows_the_law_and_ends_with_the_bookkeeping():
    titles = [each.text for each in page("eu-2009-460").select("h2")]
    order = ["Article 2", "Article 6", "Annex 1.2.3", "Annex 3.2.5", "Appendix 2", "Bookkeeping"]
    assert [each for each in titles if each in order] == order
    assert titles[-1] == "Bookkeeping"


def test_a_provision_has_its_rules_readings_and_cases(text):
    shown = chapter(text, "Annex 3.2.3")
    assert "(a) “MWA” is at most “target” plus “tolerance”" in shown
    assert "Reading: An MWA exactly on the limit passes" in shown
    assert "Another reading, step-2-strict" in shown
    assert "An MWA exactly on the limit (step 2: passed)" in shown
    assert "metro" not in shown


def test_the_average_the_bound_and_the_values_are_spelt_out(text):
    assert "The floor is 0.01 (“difference floor”) times the mean" in chapter(text, "Annex 2.3.1")
    assert "with a chance of at least 95% (“coverage”)" in chapter(text, "Annex 3.2.5")
    assert re.search(r"^Bulgaria +207.00 +1.911 +20.40 ", text, re.M)


def test_every_key_of_every_form_is_put_into_words():
    rulebook = assessor().rulebook
    for number in range(len(VALUES)):
        entry = rulebook.quantities[f"tried {number}"]
        said = re.sub("[“”]", "", " ".join(sentences_of(rulebook, entry)))
        plain = (text for key, text in entry.written.items() if isinstance(text, str))
        missing = [text for text in plain if text not in said and "|" not in text]
        assert missing in ([], ["count as observed", "90%"], ["upper confidence limit"]), said


def test_a_proposal_is_marked_where_it_changes_the_law():
    soup = page("cusum")
    rows = [[cell.text for cell in row.select("td")][:2] for row in soup.table.select("tr")]
    assert ["step 3", "[as amended]"] in rows
    assert ["cumulative excess", "[added]"] in rows
    assert ["earlier failures", "[no longer used]"] in rows
    assert "“earlier failures” is 0" in " ".join(each.text for each in soup.select("del, s"))
    assert not page("eu-2009-460").select("del, s")


@pytest.mark.parametrize(
    "heading", ["Article {}", "#### Článok {}", "{}. pants", "Artigo {}.o", "§ {}."]
)
def test_a_copy_is_cut_by_its_numbering_in_any_language(heading):
    found = provisions(act(heading))
    points = ["", " 1", " 1.1.1", " 3.2", " 3.2.2", " 3.2.3", " 3.2.4"]
    articles = [f"Article {number}" for number in range(1, 7)]
    assert list(found) == [*articles, *(f"Annex{e}" for e in points), "Appendix 1", "Appendix 2"]
    assert found["Annex 3.2.2"] == "3.2.2. The first step, as point 3.3.1. says it."


def test_a_saved_page_gives_what_its_text_gives():
    lines = act().replace("<", "&lt;").split("\n")
    saved = f"<html><body>{''.join(f'<p>{each}</p>' for each in lines)}</body></html>"
    assert provisions(saved) == provisions(act())


def test_paragraphs_count_up_whatever_is_numbered_within_them():
    found = provisions("SCHEDULE\n1. One.\n2.(1) Two:\n1. A row\n5. A row\n3. Three.")
    assert list(found) == ["paragraph 1", "paragraph 2", "paragraph 3"]


def test_numbers_that_a_scan_has_torn_from_their_text_are_not_trusted():
    found = provisions(act().replace("3.2.3. The second step.\n3.2.4. ", "3.2.3\n\n3.2.4\n\n"))
    assert not {"Annex 3.2.3", "Annex 3.2.4"} & set(found)


@pytest.mark.parametrize("content", [b"%PDF-1.7", b"", b"A letter to a friend."])
def test_what_is_no_act_is_refused(content):
    with pytest.raises(railcst.InputError, match=r"act\.txt"):
        read_act(Upload("act.txt", content))


def test_each_provision_stands_beside_its_rules(cli, tmp_path):
    write("act.txt", act())
    cli("rules", "show", "--beside", "act.txt", "--output", "law.html")
    soup = BeautifulSoup((tmp_path / "law.html").read_text("utf-8"), "html.parser")
    copy, rules = soup.find(id="law-Article-2").find_next_sibling().find_all("div", recursive=False)
    assert "Lorem <b>ipsum</b>" in copy.text
    assert "the network is left out" in rules.text
    assert "No rule cites: Article 1 · Annex 1.1.1\n" in soup.text
    assert "Not found by their numbers: Annex 1.1.2" in soup.text


def test_a_wide_table_is_not_squeezed_beside_the_act():
    text = act().replace("3.2. The steps", "1.2.3. A pair.\n3.2. The steps")
    book = book_of(eu(), [], read_act(Upload("act.txt", text.encode())))
    soup = BeautifulSoup(html_file(law_book(book)), "html.parser")
    assert "A pair." in soup.text
    assert not soup.select(".side-by-side th:nth-child(4)")


def test_another_act_is_set_apart():
    book = book_of(eu(), [], read_act(Upload("other.txt", "§ 1\nA.\n§ 2\nB.\n§ 3\nC.".encode())))
    assert not book.is_the_act
    assert not any(each.text and each.has_rules for each in book.chapters)
