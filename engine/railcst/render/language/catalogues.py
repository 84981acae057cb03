"""Finds and reads .po files: the program's own, and those beside a rulebook."""

import gettext
import io
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from babel import Locale, UnknownLocaleError
from babel.messages import Catalog
from babel.messages import Message as Entry
from babel.messages.pofile import PoFileError, PoFileParser

from railcst.common.encodings import decode
from railcst.common.files import read_bytes
from railcst.common.messages import PLACEHOLDER
from railcst.common.problems import InputError, Problem, RulebookError, Span
from railcst.common.words import listed, quoted
from railcst.rulebook.layers import SHIPPED, TRANSLATIONS, Layer
from railcst.rulebook.locating import DEFAULT_RULEBOOK
from railcst.rulebook.rulebook import Rulebook

PROGRAM = Path(__file__).parent / TRANSLATIONS
#: Any rulebook may share sentences with the default one, and `explain` names the shipped readings.
_COMMON = (PROGRAM, SHIPPED / DEFAULT_RULEBOOK / TRANSLATIONS, SHIPPED / "readings" / TRANSLATIONS)
_MOST_BYTES = 2_000_000
#: Babel would drop the first and last character of any other line without a word.
_WELL_QUOTED = re.compile(r'|#.*|(msg(ctxt|id|id_plural|str|str\[\d+\]) +)?"(\\.|[^\\])*"')


class Translation(NamedTuple):
    #: One text, or one for each plural form.
    forms: tuple[str, ...]
    #: Which form goes with a count.
    form_for: Callable[[int], int]


def locale_of(code: str) -> Locale:
    try:
        return Locale.parse(code.strip().replace("-", "_"))
    except (UnknownLocaleError, ValueError):
        fix = "Write its code, such as hr for Croatian."
        raise InputError.of(None, f"{quoted(code)} is not a language.", fix) from None


def folder_of(layer: Layer) -> Path | None:
    """A rulebook's translations are in its folder, and an overlay's in the one beside it."""
    return layer.path and (layer.path.parent if layer.is_reading else layer.path) / TRANSLATIONS


def files_in(folder: Path) -> dict[str, Path]:
    """By language code, in small letters."""
    paths = (path for path in sorted(folder.glob("*")) if path.suffix.lower() == ".po")
    return {path.stem.lower().replace("-", "_"): path for path in paths if path.stem[0].isalpha()}


def catalogue_files(rulebook: Rulebook) -> dict[str, list[Path]]:
    """Each language's files. A later one prevails, as a later layer of rules does."""
    folders = [*_COMMON, *(folder for layer in rulebook.layers for folder in _folders_of(layer))]
    found = [files_in(folder) for folder in dict.fromkeys(folders)]
    codes = sorted({code for files in found for code in files})
    return {code: [files[code] for files in found if code in files] for code in codes}


def _folders_of(layer: Layer) -> list[Path]:
    """A copy of shipped rules, as in a record, falls back on the shipped translations.

    They cannot be stale, because a translation is found by its whole English sentence.
    """
    if layer.is_reading:
        shipped = [path.parent for path in SHIPPED.glob("*/*.yaml") if path.stem == layer.name]
    else:
        shipped = [path for path in SHIPPED.iterdir() if path.name == layer.name]
    return [*(each / TRANSLATIONS for each in shipped), *filter(None, [folder_of(layer)])]


class _CatalogWithoutRepeats(Catalog):
    def __setitem__(self, english: str | tuple[str, ...] | list[str], entry: Entry) -> None:
        if english and english in self:
            reason = "this sentence is in the file twice"
            raise PoFileError(reason, self, "", (entry.lineno or 1) - 1)
        super().__setitem__(english, entry)


def read_catalogue(path: Path, locale: Locale) -> Catalog:
    text = decode(read_bytes(path, str(path), _MOST_BYTES, RulebookError))
    catalogue, lines = _CatalogWithoutRepeats(locale), text.split("\n")
    try:
        for number, line in enumerate(lines):
            if not _WELL_QUOTED.fullmatch(line.strip()):
                raise PoFileError("its text is not in straight quotes", catalogue, line, number)
        PoFileParser(catalogue, abort_invalid=True).parse(io.StringIO(text))
        gettext.c2py(catalogue.plural_expr)
    except PoFileError as error:
        reason = str(error).removesuffix(f" on {error.lineno}")
        line = lines[error.lineno].strip()
        where = Span(str(path), error.lineno + 1, line, 0, len(line))
        fix = 'Each entry is a line msgid "English" and a line msgstr "translation".'
        raise RulebookError.of(where, f"This line cannot be read: {reason}.", fix) from None
    except (ValueError, LookupError, SyntaxError) as error:
        message = f"The heading of this catalogue cannot be read: {error}."
        fix = 'Delete the entry whose msgid is empty, and run "railcst rules translate".'
        raise RulebookError.of(Span(str(path), 1), message, fix) from None
    return catalogue


def read_translations(
    path: Path, locale: Locale
) -> tuple[dict[str, Translation | None], list[Problem]]:
    """By English sentence. None stands for a translation that is marked fuzzy, or is faulty."""
    catalogue = read_catalogue(path, locale)
    form_for = gettext.c2py(catalogue.plural_expr)
    translations: dict[str, Translation | None] = {}
    problems = []
    for entry in catalogue:
        english, forms = _texts(entry.id), _texts(entry.string or "")
        if english[0] and any(form.strip() for form in forms):
            faults = list(dict.fromkeys(_faults(english, forms)))
            where = Span(str(path), entry.lineno or 1)
            problems += [Problem(where, fault, "It appears in English.") for fault in faults]
            is_usable = not (faults or entry.fuzzy)
            translations[english[0]] = Translation(forms, form_for) if is_usable else None
    return translations, problems


def _texts(text: str | tuple[str, ...] | list[str]) -> tuple[str, ...]:
    return (text,) if isinstance(text, str) else tuple(text)


def _faults(english: tuple[str, ...], forms: tuple[str, ...]) -> Iterator[str]:
    wanted = {name for text in english for name in PLACEHOLDER.findall(text)}
    # A language may say "a year" for "1 year".
    optional = {"count"} if english[1:] else set()
    about = f"The translation of {quoted(english[0], 50)}"
    for form in forms:
        found = set(PLACEHOLDER.findall(form))
        if not form.strip():
            yield f"{about} lacks one of its plural forms."
        elif lacking := sorted(wanted - found - optional):
            yield f"{about} lacks {listed(f'{{{name}}}' for name in lacking)}."
        elif unknown := sorted(found - wanted):
            yield f"{about} has {listed(f'{{{name}}}' for name in unknown)}, unlike the English."
