"""Writes the .po files that a translator fills in, and keeps what they already hold.

`python -m railcst.render.language.refreshing hr lv` refreshes the shipped files of these languages.
"""

import io
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import filterfalse
from pathlib import Path
from typing import NamedTuple

from babel import Locale
from babel.messages import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import write_po

from railcst.common.files import write_together
from railcst.common.problems import Place, Problem
from railcst.render.language import catalogues
from railcst.render.language.translated import has_words, is_plain_citation
from railcst.rulebook import format_1
from railcst.rulebook.layers import SHIPPED, TRANSLATIONS
from railcst.rulebook.loading import load_rulebook
from railcst.rulebook.locating import (
    DEFAULT_RULEBOOK,
    find_reading,
    shipped_proposals,
    shipped_readings,
    shipped_rulebooks,
)
from railcst.rulebook.overlays import reading_title
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.sentences import sentences_of, sources_of

_PACKAGE = Path(__file__).parents[2]
_KEYWORDS = {"message": None, "plural_message": (1, 2)}
_HEADING = """\
# {language}. {origin} The translation is not authentic.
# Write each translation after msgstr, and keep every {{name in braces}} as it is.
# A sentence without a translation appears in English."""


class Sentence(NamedTuple):
    #: For a plural, its two English forms.
    english: str | tuple[str, ...]
    #: Where it is used, as a help to the translator.
    places: tuple[str, ...] = ()


Sentences = Mapping[str, Sentence]


class Draft(NamedTuple):
    path: Path
    data: bytes
    total: int
    untranslated: int
    #: Translations that are in the file, but cannot be used.
    faults: Sequence[Problem] = ()

    def __str__(self) -> str:
        return f"{self.path}: {self.untranslated} of {self.total} sentences are to be translated."


@cache
def program_sentences() -> Sentences:
    found: dict[str, Sentence] = {}
    for file, _, english, *_ in extract_from_dir(_PACKAGE, keywords=_KEYWORDS):
        key = english if isinstance(english, str) else english[0]
        if has_words(key):
            places = found[key].places if key in found else ()
            found[key] = Sentence(english, tuple(dict.fromkeys((*places, file))))
    return found


def rule_sentences(*rulebooks: Rulebook) -> Sentences:
    texts = (
        text
        for each in rulebooks
        for text in (*sentences_of(each), *filterfalse(is_plain_citation, sources_of(each)))
    )
    return {text: Sentence(text) for text in texts if has_words(text)}


def draft_beside(rulebook: Rulebook, folder: Path, locale: Locale) -> Draft:
    """The file for a user's own rules: all that they need and no other file translates."""
    code = str(locale).lower()
    path = catalogues.files_in(folder).get(code, folder / f"{locale}.po")
    others = [each for each in catalogues.catalogue_files(rulebook).get(code, []) if each != path]
    inherited = {
        english
        for each in others
        for english, found in catalogues.read_translations(each, locale)[0].items()
        if found
    }
    titles = (str(reading_title(find_reading(name))) for name in shipped_readings())
    wanted = {**rule_sentences(rulebook), **{e: Sentence(e) for e in titles}, **program_sentences()}
    own, faults = catalogues.read_translations(path, locale) if path.is_file() else ({}, [])
    # Several overlays can share one folder, so each keeps the others' sentences.
    is_shared = rulebook.layers[-1].is_reading
    kept = {key: wanted.get(key, Sentence(key)) for key in own if is_shared or key in wanted}
    sentences = _without(wanted, inherited) | kept
    draft = _draft(path, locale, sentences, is_shipped=False)
    return draft._replace(
        untranslated=sum(not own.get(key) for key in sentences),
        # Their lines have moved.
        faults=[replace(each, where=Place(str(path))) for each in faults],
    )


def shipped_sentences() -> Iterator[tuple[Path, Sentences]]:
    """Each shipped folder of translations, with the sentences that belong in it."""
    yield catalogues.PROGRAM, program_sentences()
    default = rule_sentences(*_editions(DEFAULT_RULEBOOK))
    yield SHIPPED / DEFAULT_RULEBOOK / TRANSLATIONS, _without(default, program_sentences())
    common = {**program_sentences(), **default}
    others = {
        **{name: _editions(name) for name in shipped_rulebooks() if name != DEFAULT_RULEBOOK},
        "readings": [load_rulebook(readings=[name]) for name in shipped_readings()],
        "proposals": [load_rulebook(proposals=[name]) for name in shipped_proposals()],
    }
    for name, rulebooks in others.items():
        # A rulebook without this folder stays in English.
        if (folder := SHIPPED / name / TRANSLATIONS).is_dir():
            yield folder, _without(rule_sentences(*rulebooks), common)


def _editions(name: str) -> list[Rulebook]:
    """Old records hold the rulebook as it was in format 1."""
    frozen = format_1.FOLDER / name
    return [load_rulebook(name), *([load_rulebook(frozen)] if frozen.is_dir() else [])]


def _without(sentences: Sentences, others: Iterable[str]) -> dict[str, Sentence]:
    others = set(others)
    return {key: sentence for key, sentence in sentences.items() if key not in others}


def _draft(path: Path, locale: Locale, sentences: Sentences, *, is_shipped: bool) -> Draft:
    origin = "Model-translated from English." if is_shipped else "Translated from English."
    heading = _HEADING.format(language=locale.english_name, origin=origin)
    catalogue = Catalog(locale, header_comment=heading, fuzzy=False)
    if path.is_file():
        catalogue = catalogues.read_catalogue(path, locale)
    template = Catalog()
    for english, places in sentences.values():
        template.add(english, locations=[(place, 0) for place in places])
    # A near match would be a stale translation. What is no longer used stays, as a comment.
    catalogue.update(template, no_fuzzy_matching=True, update_creation_date=False)
    catalogue.charset = "utf-8"
    entries = [entry for entry in catalogue if entry.id]
    for entry in entries:
        entry.flags &= {"fuzzy"}
    if not path.is_file():
        catalogue.project, catalogue.version = "railcst", ""
        catalogue.msgid_bugs_address = catalogue.language_team = catalogue.last_translator = ""
        catalogue.revision_date = catalogue.creation_date
    file = io.BytesIO()
    write_po(file, catalogue, width=0, include_lineno=False, ignore_obsolete=is_shipped)
    lacking = [e for e in entries if e.fuzzy or not (e.string and all(e.string))]
    return Draft(path, file.getvalue(), len(entries), len(lacking))


if __name__ == "__main__":
    for shipped_folder, own_sentences in shipped_sentences():
        for each_locale in map(catalogues.locale_of, sys.argv[1:]):
            target = shipped_folder / f"{each_locale}.po"
            made = _draft(target, each_locale, own_sentences, is_shipped=True)
            write_together({target: made.data})
            print(made)
