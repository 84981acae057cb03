"""Numbers, plurals and names by language, and the catalogues that staff keep beside their rules."""

import re
from fractions import Fraction
from functools import cache
from pathlib import Path

import docx
import openpyxl
import pytest
from babel.messages.pofile import read_po, write_po
from bs4 import BeautifulSoup

from railcst.common.messages import (
    CountryName,
    Grouped,
    Listing,
    Percent,
    Rounded,
    message,
    plural_message,
    rule_text,
)
from railcst.common.words import mid_sentence
from railcst.render.language.catalogues import PROGRAM, locale_of, read_translations
from railcst.render.language.translated import national_language, open_language
from railcst.render.wording import capitalised
from railcst.rulebook.layers import SHIPPED
from railcst.rulebook.locating import shipped_rulebooks
from support import eu, write

EXPLAIN = ("explain", "fixtures/real", "--country", "BG", "--category", "employees")
DUTY = "Send the Commission a report on the likely causes."
CHILD = "rulebook:\n  format: 2\n  title: Mine\n  extends: eu-2009-460\n"


@cache
def shipped(code):
    return open_language(code, eu())


def entry(english, translation):
    return f'msgid "{english}"\nmsgstr "{translation}"\n\n'


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("hr", ["29,71", "31.500.000", "21,6\xa0%", "Grčka", "1, 2 i 3"]),
        ("lv", ["29,71", "31\xa0500\xa0000", "21,6%", "Grieķija", "1, 2 un 3"]),
        ("sk", ["29,71", "31\xa0500\xa0000", "21,6\xa0%", "Grécko", "1, 2 a 3"]),
        ("sl", ["29,71", "31.500.000", "21,6\xa0%", "Grčija", "1, 2 in 3"]),
        ("sq", ["29,71", "31\xa0500\xa0000", "21,6%", "Greqi", "1, 2 dhe 3"]),
    ],
)
def test_numbers_names_and_lists_follow_the_language(code, expected):
    language = shipped(code)
    given = (
        *(Rounded(Fraction("29.7066")), Grouped(31_500_000), Percent(Fraction("0.216"))),
        *(CountryName("EL"), Listing((1, 2, 3))),
    )
    *numbers, items = map(language, given)
    # Versions of Babel differ on the space after the last joint.
    assert [*numbers, items.replace("\xa0", " ")] == expected
    assert [language(each) for each in ("3.1", 2025, "Year")] == ["3.1", "2025", "Year"]


def test_slovenian_has_its_four_plural_forms():
    language = shipped("sl")
    forms = [
        language(plural_message("{count} state", "{count} states", count))
        for count in (1, 2, 3, 5, 101)
    ]
    assert forms == ["1 država", "2 državi", "3 države", "5 držav", "101 država"]


def test_a_translation_opens_a_sentence_with_a_capital():
    assert shipped("hr")(capitalised(message("yes"))) == "Da"


@pytest.mark.parametrize(
    ("code", "possible", "probable"),
    [
        ("hr", "moguće", "vjerojatno"),
        ("lv", "varbūtēja", "iespējama"),
        ("sk", "možné zníženie", "pravdepodobné zníženie"),
        ("sl", "možnost znižanja", "verjetnost znižanja"),
        ("sq", "i mundshëm", "i besueshëm"),
    ],
)
def test_the_two_deteriorations_have_the_words_of_the_law(code, possible, probable):
    language = shipped(code)
    assert possible in language(message("possible deterioration"))
    assert probable in language(message("probable deterioration"))


@pytest.mark.parametrize(
    ("code", "achieving"),
    [
        ("hr", "ostvar|dose[gžć]"),
        ("lv", "sasnie"),
        ("sk", "dosah|dosiah"),
        ("sl", "dose[gžč]"),
        ("sq", "arri[tjn]"),
    ],
)
def test_only_a_target_that_is_met_has_the_laws_verb_for_achieving(code, achieving):
    """A risk that "does not reach" its target would read as a failure, and it is a pass."""
    others = [
        *(
            plural_message(f"{{left}} {one} {{right}}", "", count, left="", right="")
            for one in ("is below", "is within", "equals", "exceeds")
            for count in (1, 2, 5)
        ),
        *map(rule_text, ("{gap} below", "{gap} above", "exactly", "not reached")),
    ]
    language = open_language(code, eu())
    assert re.search(achieving, language(rule_text("meeting the NRV meets the CST too")))
    assert not [text for text in map(language, others) if re.search(achieving, text)]
    assert not language.warnings


@pytest.mark.parametrize(
    ("code", "persons"),
    [("hr", "osobe"), ("lv", "cietušajiem"), ("sk", "osôb"), ("sl", "oseb"), ("sq", "personave")],
)
def test_accidents_to_persons_keep_the_persons(code, persons):
    for name in (
        "rolling stock accidents",
        "accident caused by rolling stock in motion",
        "accident to persons",
    ):
        assert persons in shipped(code)(rule_text(name))


@pytest.mark.parametrize(
    ("code", "verdicts"),
    [
        ("hr", "moguć|vjerojat"),
        ("lv", "varbūt|iespēj"),
        ("sk", "možn|pravdepodob"),
        ("sl", "možn|verjetn"),
        ("sq", "mundsh|besuesh"),
    ],
)
def test_a_chance_is_never_called_by_the_word_of_a_verdict(code, verdicts):
    chances = [
        form
        for path in (PROGRAM / f"{code}.po", *SHIPPED.glob(f"*/translations/{code}.po"))
        for english, found in read_translations(path, locale_of(code))[0].items()
        if "chance" in english.lower()
        for form in found.forms
    ]
    assert len(chances) > 5
    assert not [each for each in chances if re.search(verdicts, each.lower())]


def test_a_source_that_is_only_the_name_of_an_act_is_translated():
    sources = ("Decision 2013/753/EU", "Annex 2.1", "Our letter on Decision 2013/753/EU")
    assert list(map(shipped("sl"), sources)) == ["Sklep 2013/753/EU", "Priloga, t. 2.1", sources[2]]


def test_great_britains_printed_nrvs_have_a_translated_source():
    assert shipped("sk")("Schedule 11, paragraph 16") == "Príloha 11, odsek 16"


def test_a_sum_from_a_register_is_named_in_the_language(cli):
    shown = cli("explain", "fixtures/register", "--country", "XE", "--full", "--language", "sk")
    assert "Súčet: údaje za obdobie" in shown.words


def test_a_name_keeps_its_capital_within_a_sentence():
    measure = rule_text("The Commission may ask the Agency for a technical opinion.")
    within = measure.recased(mid_sentence(measure))
    assert ": Komisia môže" in shipped("sk")(
        message("If the verdict stands, {measure}", measure=within)
    )


@pytest.mark.parametrize(
    ("country", "code"),
    [("SI", "sl"), ("SK", "sk"), ("XK", "sq"), ("UK", "en"), ("BG", None), ("BA", None)],
)
def test_a_states_national_language(country, code):
    assert national_language(country, eu()) == code


def test_national_notices(cli):
    states = ("--country", "LV", "--country", "AT")
    told = cli("notices", "fixtures/real", *states, "--language", "national", "--output", "out")
    assert "In English, for want of a translation: AT." in told.err
    latvian, english = (docx.Document(f"out/{code}-2025.docx") for code in ("LV", "AT"))
    assert latvian.paragraphs[0].text.startswith("Latvija")
    assert "Model-translated" in latvian.paragraphs[1].text
    assert (latvian.core_properties.language, english.core_properties.language) == (
        "lv-LV",
        "en-GB",
    )


def test_json_and_csv_stay_in_english(cli):
    for format in ("json", "csv"):
        command = ("assess", "fixtures/invented", "--format", format)
        assert cli(*command, "--language", "sk").out == cli(*command).out


def test_an_edited_sentence_is_in_english_until_it_is_translated(cli):
    cli("rules", "init", "mine")
    command = (*EXPLAIN, "--rules", "mine", "--language", "hr")
    before = cli(*command)
    assert "izvješće o" in before.words
    assert "No Croatian translation" not in before.err

    (path,) = (each for each in Path("mine").glob("*.yaml") if DUTY in each.read_text())
    path.write_text(path.read_text().replace(DUTY, "Send the Commission a postcard."))
    edited = cli(*command)
    assert "send the Commission a postcard." in " ".join(edited.out.split())
    assert "izvješće o" not in edited.words
    assert "No Croatian translation for 1 sentence" in edited.err

    assert ": 1 of " in cli("rules", "translate", "mine", "--language", "hr").out
    catalogue = Path("mine/translations/hr.po")
    empty = 'a postcard."\nmsgstr ""'
    text = catalogue.read_text(encoding="utf-8")
    write(catalogue, text.replace(empty, f'{empty[:-1]}Poslati razglednicu."'))
    faulty = cli("rules", "translate", "mine", "--language", "hr").words
    assert ": 1 of " in faulty
    assert "lacks {the state}" in faulty

    write(catalogue, text.replace(empty, f'{empty[:-1]}{{the state}} mora poslati razglednicu."'))
    assert ": 0 of " in cli("rules", "translate", "mine", "--language", "hr").out
    assert "Bugarska mora poslati razglednicu." in cli(*command).words


@pytest.mark.parametrize("rules", shipped_rulebooks())
def test_a_copy_of_the_rules_has_their_translations_to_edit(cli, rules):
    cli("rules", "init", "mine", "--rules", rules)
    names = {path.name for path in Path("mine/translations").iterdir()}
    assert names == {"hr.po", "lv.po", "sk.po", "sl.po", "sq.po"}
    assert ": 0 of " in cli("rules", "translate", "mine", "--language", "lv").out


def test_a_rulebook_inherits_translations_and_can_replace_them(cli):
    write("mine/rulebook.yaml", CHILD)
    write("mine/translations/hr.po", entry("Year", "Ljeto"))
    shown = cli(*EXPLAIN, "--rules", "mine", "--language", "hr")
    assert "Ljeto" in shown.out
    assert "moguće sniženje" in shown.words.lower()
    assert "Warning" not in shown.err


def test_a_record_is_translated_by_the_shipped_catalogues(cli):
    cli("assess", "fixtures/invented", "--reading", "step-2-strict", "--record", "filed.json")
    shown = cli("explain", "filed.json", "--country", "XE", "--language", "sl")
    assert "Model-translated" in shown.out
    assert "No Slovenian translation" not in shown.err


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (entry("Rulebook {name}", "Pravila {ime}"), "lacks {name}"),
        (entry("Rulebook {name}", "Pravila {name} {name.__class__}"), "unlike the English"),
        ("#, fuzzy\n" + entry("Rulebook {name}", "Pravila {name}"), "No Croatian translation"),
    ],
)
def test_a_doubtful_translation_is_never_used(cli, text, warning):
    write("mine/rulebook.yaml", CHILD)
    write("mine/translations/hr.po", text)
    shown = cli("assess", "fixtures/invented", "--rules", "mine", "--language", "hr")
    assert "Rulebook mine" in shown.out
    assert warning in shown.err


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ('msgid "Year"\nmsgstr "Godina\n', "hr.po:2: This line cannot be read"),
        ('msgid "Year"\nmsgstr “Godina”\n', "straight quotes"),
        ('msgid "Year"\n', "missing msgstr"),
        (entry("Year", "Godina") + entry("Year", "Ljeto"), "hr.po:4: This line cannot be read"),
        (entry("", "Plural-Forms: nplurals=2; plural=open();\\n"), "heading of this catalogue"),
    ],
)
def test_a_broken_catalogue_is_an_error_with_its_line(cli, text, error):
    write("mine/rulebook.yaml", CHILD)
    write("mine/translations/hr.po", text)
    assert error in cli(*EXPLAIN, "--rules", "mine", "--language", "hr", expect=2).words


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_catalogue_as_notepad_saves_it(cli, encoding):
    write("mine/rulebook.yaml", CHILD)
    text = entry("Year", "Čitava godina").replace("\n", "\r\n")
    write("mine/translations/hr.po", "").write_bytes(text.encode(encoding))
    assert "Čitava" in cli(*EXPLAIN, "--rules", "mine", "--language", "hr").out


@pytest.mark.parametrize(
    ("arguments", "error"),
    [
        ("eu-2009-460 --language de", "shipped rules are never changed"),
        ("eu-2009-460 --language ../x", "is not a language"),
        ("eu-2009-460 --language en", "in English already"),
    ],
)
def test_what_cannot_be_translated(cli, arguments, error):
    assert error in cli("rules", "translate", *arguments.split(), expect=2).words


def blot_out(path):
    """Translates each sentence into one with no Latin letter outside its placeholders."""

    def blotted(text):
        return re.sub(
            r"\{[^{}]*\}|[A-Za-z]", lambda found: (found[0][1:] and found[0]) or "ж", text
        )

    with path.open("rb") as file:
        catalogue = read_po(file)
    for each in (each for each in catalogue if each.id):
        each.string = tuple(map(blotted, each.id)) if each.pluralizable else blotted(each.id)
    with path.open("wb") as file:
        write_po(file, catalogue)


def test_a_new_language_needs_no_python_and_leaves_no_english(cli):
    write("mine/rulebook.yaml", CHILD)
    cli("rules", "translate", "mine", "--language", "bg")
    blot_out(Path("mine/translations/bg.po"))
    case = ("fixtures/europe", "--rules", "mine", "--language", "bg", "--country", "SE")
    one = (*case, "--category", "employees")
    runs = [
        cli("assess", *case),
        cli("explain", *one, "--all-readings"),
        cli("outlook", *one, "--runs", 20, "--year", 2027),
        cli("status", *case),
        cli("report", *case, "--no-outlook", "--output", "report.html"),
        cli("requests", *case, "--output", "."),
        cli("notices", *case, "--output", "."),
    ]
    assert not [each.err for each in runs if "translation" in each.err]
    page = BeautifulSoup(Path("report.html").read_text(encoding="utf-8"), "html.parser")
    texts = [page.body.get_text(" "), *(each.out for each in runs)]
    for path in Path().glob("*.docx"):
        texts += [each.text for each in docx.Document(path).element.body.xpath(".//w:p")]
    texts += visible_text(openpyxl.load_workbook("SE-2026-reply.xlsx").active)
    # Options, and the names of files and readings, have a hyphen or a dot within them.
    words = re.findall(r"(?<![\w.:-])[A-Za-z][a-z_]+(?![\w-]|\.\w)", " ".join(texts))
    label = "Translated from English This text is not authentic"
    typed = "mine Eurostat and the Agency for Railways"
    assert len(" ".join(texts)) > 10_000
    assert set(words) <= {*label.split(), *typed.split(), "railcst"}


def visible_text(sheet):
    columns = sheet.column_dimensions.values()
    hidden = {at for each in columns if each.hidden for at in range(each.min, each.max + 1)}
    return [
        str(cell.value)
        for row in sheet.iter_rows()
        for cell in row
        if cell.value and not (cell.column in hidden or sheet.row_dimensions[cell.row].hidden)
    ]
