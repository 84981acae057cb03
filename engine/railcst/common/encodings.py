"""Turns the bytes of a file into text, whichever encoding it was saved in."""

import codecs
import re
import unicodedata
from collections import Counter
from typing import NamedTuple

from railcst.common.countries import country_code

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = "cp1252"
#: The Windows code pages, the commonest first, each with the countries that write in it.
_CODE_PAGES = {
    _WESTERN: ("Western European", "AT BE CH DE DK ES FI FR IE IS IT LU NL NO PT SE UK"),
    "cp1250": ("Central European", "AL BA CZ HR HU ME PL RO RS SI SK XK"),
    "cp1251": ("Cyrillic", "BG MK UA"),
    "cp1253": ("Greek", "CY EL"),
    "cp1254": ("Turkish", "TR"),
    "cp1257": ("Baltic", "EE LT LV"),
}
_PAGE_OF = {code: page for page, (_, codes) in _CODE_PAGES.items() for code in codes.split()}
#: Such as "poci¹g", which is how the Western code page shows Polish "pociąg".
_WESTERN_SIGN_IN_A_WORD = re.compile(rb"[A-Za-z][\xa1-\xac\xaf-\xb3\xb8-\xbf][a-z]")
#: A byte that the code page lacks, or a Greek or Cyrillic letter next to a Latin one.
_GARBLED = re.compile("\ufffd|[A-Za-z][\u0370-\u04ff]|[\u0370-\u04ff][A-Za-z]")
_CELL = re.compile(rb'[^,;\t\n"]+')
_SAMPLE, _CELLS_TRIED, _ACCENTED_BYTES = 4096, 100, 100_000


class Guess(NamedTuple):
    #: Such as "Windows Greek".
    encoding: str
    #: A cell whose letters depend on the guess.
    example: str


def decode(data: bytes) -> str:
    """The text, with one kind of line end and one form of each accented letter."""
    return decode_and_tell(data)[0]


def decode_and_tell(data: bytes) -> tuple[str, Guess | None]:
    """The text, and the guess on which some of its letters rest."""
    guess = None
    if not (encoding := _unicode_form_of(data)):
        accented = b"\n".join(line for line in data.splitlines() if not line.isascii())
        encoding, guess = _guess(accented[:_ACCENTED_BYTES])
    text = data.decode(encoding, errors="replace").removeprefix("\ufeff")
    return unicodedata.normalize("NFC", re.sub("\r+\n|\r", "\n", text)), guess


def _unicode_form_of(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE]
    if sample.count(0) > len(sample) // 4:
        return "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return None
    return "utf-8"


def _guess(accented: bytes) -> tuple[str, Guess | None]:
    """`accented` holds the lines that are not plain ASCII."""
    cells = [cell for cell in dict.fromkeys(_CELL.findall(accented)) if not cell.isascii()]
    pages = _pages_naming_most_countries(cells[:_CELLS_TRIED])
    page = _page_of_the_countries(accented, pages) or _tidiest_page(accented, pages)
    texts = (cell.decode(page, "replace") for cell in cells)
    doubtful = (
        text
        for text in texts
        if any(each.isalpha() and not each.isascii() for each in text) and not country_code(text)
    )
    example = next(doubtful, "")
    return page, Guess(f"Windows {_CODE_PAGES[page][0]}", example) if example else None


def _pages_naming_most_countries(cells: list[bytes]) -> list[str]:
    named = {
        page: sum(bool(country_code(cell.decode(page, "replace"))) for cell in cells)
        for page in _CODE_PAGES
    }
    return [page for page, count in named.items() if count == max(named.values())]


def _page_of_the_countries(accented: bytes, pages: list[str]) -> str | None:
    """The name of a Czech accident is likely to be Czech. Several countries' rows may disagree."""
    cells = Counter(cell.strip() for cell in _CELL.findall(accented) if cell.isascii())
    countries = {country_code(cell.decode()) for cell, _ in cells.most_common(_CELLS_TRIED)}
    theirs = {_PAGE_OF[code] for code in countries if code in _PAGE_OF}
    fitting = [
        page
        for page in pages
        if page in theirs and not _GARBLED.search(accented.decode(page, "replace"))
    ]
    # A Western page can be misread as any other, so it is left to the test of tidiness.
    others = [page for page in fitting if page != _WESTERN]
    if len(fitting) > 1:
        return _tidiest_page(accented, fitting)
    return others[0] if others else None


def _tidiest_page(accented: bytes, pages: list[str]) -> str:
    from charset_normalizer import from_bytes  # Slow to load, and most files are UTF-8.

    if pages[1:] and pages[0] == _WESTERN and _WESTERN_SIGN_IN_A_WORD.search(accented):
        pages = pages[1:]
    guesses = list(from_bytes(accented, cp_isolation=pages))
    # A few accented letters fit several code pages alike. The commonest then wins.
    tidiest = min((guess.chaos for guess in guesses), default=0)
    fitting = {page for g in guesses if g.chaos == tidiest for page in g.could_be_from_charset}
    if pages[0] in fitting or not guesses or guesses[0].encoding not in pages:
        return pages[0]
    return guesses[0].encoding
