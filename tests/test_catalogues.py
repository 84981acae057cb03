"""The shipped translations are complete, and leave no English behind."""

from functools import cache

import pytest

from railcst.render.language import catalogues
from railcst.render.language.refreshing import shipped_sentences
from railcst.rulebook.locating import shipped_proposals, shipped_readings, shipped_rulebooks

LANGUAGES = sorted({"hr", "lv", "sk", "sl", "sq", *catalogues.files_in(catalogues.PROGRAM)})
#: Its verdicts go through every step, and some await accident details.
CZECHIA = "fixtures/every-path --country CZ"
folders = cache(lambda: list(shipped_sentences()))


@pytest.mark.parametrize("code", LANGUAGES)
def test_every_sentence_has_a_translation_with_its_placeholders(code):
    for folder, sentences in folders():
        path = folder / f"{code}.po"
        found, faults = catalogues.read_translations(path, catalogues.locale_of(code))
        assert not [str(each) for each in faults]
        assert not [each for each in sentences if not found.get(each)], f"missing in {path}"
        assert not [each for each in found if each not in sentences], f"unused in {path}"
        assert "Model-translated" in path.read_text(encoding="utf-8").partition("\n")[0]


@pytest.mark.parametrize(
    "case",
    [
        *(f"{CZECHIA} --rules {name}" for name in shipped_rulebooks()),
        *(f"{CZECHIA} --reading {name}" for name in shipped_readings()),
        *(f"{CZECHIA} --proposal {name}" for name in shipped_proposals()),
        "fixtures/release-1.0.0/records/eu.json",
        "fixtures/release-1.0.0/records/kosovo.json",
    ],
)
def test_no_sentence_that_is_shown_was_left_out_of_the_catalogues(cli, case):
    """The catalogues are made by reading the rules, and this is what running them says."""
    told = cli("report", *case.split(), "--language", "sk", "--no-outlook", "--output", "r.html")
    assert "translation" not in told.err
