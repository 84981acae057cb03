"""The shipped translations are complete, and leave no English behind."""

from functools import cache

import pytest

from railcst.render.language import catalogues
from railcst.render.language.refreshing import shipped_sentences

LANGUAGES = sorted({"hr", "lv", "sk", "sl", "sq", *catalogues.files_in(catalogues.PROGRAM)})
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
