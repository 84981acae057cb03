"""A language other than English: its catalogues, and Babel for numbers, lists and names."""

import re
from collections.abc import Sequence
from datetime import date
from pathlib import Path

from babel import Locale
from babel.core import get_global
from babel.dates import format_date
from babel.languages import get_official_languages
from babel.lists import format_list
from babel.numbers import get_decimal_symbol, get_group_symbol

from railcst.common.countries import iso_code
from railcst.common.messages import (
    PLACEHOLDER,
    Argument,
    Command,
    CountryName,
    Grouped,
    Listing,
    Message,
    Percent,
    Rounded,
    advice,
    message,
    rule_text,
)
from railcst.common.problems import InputError, Problem
from railcst.common.words import counted, quoted, sentence_case
from railcst.render.language import catalogues
from railcst.render.language.english import ENGLISH, Language
from railcst.rulebook.rulebook import Rulebook

_MOST_QUOTED = 5
_CITED = re.compile(
    r"(?P<kind>Article|Annex|Appendix|Regulation) (?P<number>\d[\d./]*(?<!\.))"
    r"(?P<point>\(\w\))?(?: and (?P<other>\d[\d.]*))?|last paragraph"
    r"|Decision (?P<decision>\d+/\d+)/EU"
    r"|Schedule (?P<schedule>\d+), paragraph (?P<paragraph>\d+(?:\(\w+\))*)"
)


def languages_of(rulebook: Rulebook) -> dict[str, str]:
    """Each code that can be chosen, with the language's own name for itself."""
    codes = [code for code in catalogues.catalogue_files(rulebook) if code != ENGLISH.code]
    names = {code: str(catalogues.locale_of(code).display_name) for code in codes}
    return {ENGLISH.code: "English"} | names


def open_language(code: str, rulebook: Rulebook) -> Language:
    """A new one each time, since it notes what it could not translate."""
    files, asked = catalogues.catalogue_files(rulebook), code.strip().lower().replace("-", "_")
    if asked == ENGLISH.code:
        return ENGLISH
    if asked not in files:
        fix = advice(
            "Write one of: {codes}. {translate} starts another language.",
            codes=", ".join([ENGLISH.code, *files]),
            translate=Command("rules translate"),
        )
        raise InputError.of(None, f"There is no translation into {quoted(code)}.", fix)
    return Translated(catalogues.locale_of(asked), files[asked])


def national_language(country: str, rulebook: Rulebook) -> str | None:
    """The code of the state's most spoken official language; None if it has no translation."""
    spoken = [code.lower() for code in get_official_languages(iso_code(country), de_facto=True)]
    known = [ENGLISH.code, *catalogues.catalogue_files(rulebook)]
    return spoken[0] if spoken and spoken[0] in known else None


class Translated(Language):
    def __init__(self, locale: Locale, files: Sequence[Path]) -> None:
        self.locale, self.code = locale, str(locale)
        likely = Locale.parse(get_global("likely_subtags").get(self.code, self.code))
        self.tag = "-".join(filter(None, (likely.language, likely.territory)))
        self._translations: dict[str, catalogues.Translation | None] = {}
        self._faults: list[Problem] = []
        self._untranslated: dict[str, None] = {}
        for path in files:
            translations, faults = catalogues.read_translations(path, locale)
            self._translations |= translations
            self._faults += faults
        label = (
            message("Model-translated from English. This text is not authentic.")
            if files[0].parent == catalogues.PROGRAM
            else message("Translated from English. This text is not authentic.")
        )
        self.label = " / ".join(dict.fromkeys((self(label), str(label))))

    def __call__(self, text: Argument) -> str:
        match text:
            case Message():
                return self._sentence(text)
            case Rounded() | Grouped():
                return self._number(str(text))
            case Percent():
                pattern = self.locale.percent_formats[None]
                number = self._number(str(text).removesuffix("%"))
                return f"{pattern.prefix[0]}{number}{pattern.suffix[0]}"
            case CountryName():
                return str(self.locale.territories.get(iso_code(text.code), text))
            case Listing():
                return self._list([self(item) for item in text.items], text.joint)
            case str() if cited := _CITED.fullmatch(text):  # The source of a printed NRV, say.
                return self._cited(cited)
        return super().__call__(text)

    def citation(self, source: str) -> str:
        """The words for an act and its parts are translated, and any other title is left."""
        if isinstance(source, Message) or self._translations.get(source):
            return self(source if isinstance(source, Message) else rule_text(source))
        return _CITED.sub(self._cited, source)

    def date(self, day: date) -> str:
        return format_date(day, "long", self.locale)

    @property
    def warnings(self) -> list[Problem]:
        if not (lacking := list(self._untranslated)):
            return self._faults
        quotes = "; ".join(quoted(each, 60) for each in lacking[:_MOST_QUOTED])
        text = (
            f"No {self.locale.english_name} translation for {counted(len(lacking), 'sentence')}, "
            f"so English is used: {quotes}{'; ...' if lacking[_MOST_QUOTED:] else '.'}"
        )
        fix = advice("{translate} lists them to fill in.", translate=Command("rules translate"))
        return [*self._faults, Problem(None, text, fix)]

    def _sentence(self, english: Message) -> str:
        arguments = english.arguments
        text = PLACEHOLDER.sub(
            lambda found: self(arguments.get(found[1], found[0])), self._template(english)
        )
        # A capital is given but never taken: without its article, "the Commission" starts with one.
        opens_a_sentence = english[:1].isupper() and not english.template[:1].isupper()
        return sentence_case(text) if opens_a_sentence else text

    def _template(self, english: Message) -> str:
        count = english.arguments.get("count")
        if found := self._translations.get(english.template):
            form = found.form_for(count) if english.plural and isinstance(count, int) else 0
            return found.forms[min(form, len(found.forms) - 1)]
        if has_words(english.template):
            self._untranslated[english.template] = None
        return english.plural if english.plural and count != 1 else english.template

    def _number(self, english: str) -> str:
        """Babel gives only the signs, so that the digits are the same in every language."""
        signs = {".": get_decimal_symbol(self.locale), ",": get_group_symbol(self.locale)}
        return english.translate(str.maketrans(signs))

    def _list(self, items: list[str], joint: str) -> str:
        if joint == ";":
            return "; ".join(items)
        return format_list(items, "or" if joint == "or" else "standard", self.locale)

    def _cited(self, found: re.Match[str]) -> str:
        kind, number, point = found["kind"], found["number"], found["point"] or ""
        if found["decision"]:
            return self(message("Decision {number}/EU", number=found["decision"]))
        if schedule := found["schedule"]:
            parts = {"number": schedule, "paragraph": found["paragraph"]}
            return self(message("Schedule {number}, paragraph {paragraph}", **parts))
        if not kind:
            return self(message("last paragraph"))
        if kind == "Article" and point and not found["other"]:
            part = point.strip("()")
            return self(
                message("Article {number}({paragraph})", number=number, paragraph=part)
                if part.isdigit()
                else message("Article {number}({point})", number=number, point=part)
            )
        numbers = Listing(tuple(filter(None, (number + point, found["other"]))))
        wordings = {
            "Article": message("Article {number}", number=numbers),
            "Annex": message("Annex {number}", number=numbers),
            "Appendix": message("Appendix {number}", number=numbers),
            "Regulation": message("Regulation {number}", number=numbers),
        }
        return self(wordings[kind])


def has_words(template: str) -> bool:
    """A template such as "{name}: {value}" is the same in every language."""
    return any(map(str.isalpha, PLACEHOLDER.sub("", template)))


def is_plain_citation(source: str) -> bool:
    """Whether it is translated by its parts, and so needs no entry in a catalogue."""
    return not has_words(_CITED.sub("", source))
