"""Turns the bytes of a file into text, whichever encoding it was saved in."""

import codecs
import re
import unicodedata
from collections.abc import Callable

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WINDOWS_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257"]
#: Such as "poci¹g", which is how the Western code page shows Polish "pociąg".
_WESTERN_SIGN_IN_A_WORD = re.compile(rb"[A-Za-z][\xa1-\xac\xaf-\xb3\xb8-\xbf][a-z]")
_CELL = re.compile(rb'[^,;\t\n"]+')
_SAMPLE, _CELLS_TRIED = 4096, 100


def decode(data: bytes, is_known: Callable[[str], object] = lambda _: False) -> str:
    """The text, with one kind of line end and one form of each accented letter.

    A few letters fit many code pages. The cells that `is_known` recognises then show which it is.
    """
    encoding = _unicode_form_of(data) or _code_page_of(data, is_known)
    text = data.decode(encoding, errors="replace").removeprefix("\ufeff")
    return unicodedata.normalize("NFC", re.sub("\r+\n|\r", "\n", text))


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


def _code_page_of(data: bytes, is_known: Callable[[str], object]) -> str:
    from charset_normalizer import from_bytes  # Slow to load, and most files are UTF-8.

    accented = b"\n".join(line for line in data.splitlines() if not line.isascii())[:100_000]
    cells = [cell for cell in _CELL.findall(accented) if not cell.isascii()][:_CELLS_TRIED]
    known = {
        page: sum(bool(is_known(cell.decode(page, "replace"))) for cell in cells)
        for page in _WINDOWS_CODE_PAGES
    }
    pages = [page for page, count in known.items() if count == max(known.values())]
    if pages[1:] and pages[0] == "cp1252" and _WESTERN_SIGN_IN_A_WORD.search(accented):
        del pages[0]
    guesses = list(from_bytes(accented, cp_isolation=pages))
    # A few accented letters fit several code pages alike. The commonest then wins.
    tidiest = min((guess.chaos for guess in guesses), default=0)
    fitting = {page for g in guesses if g.chaos == tidiest for page in g.could_be_from_charset}
    return pages[0] if pages[0] in fitting or not guesses else guesses[0].encoding
