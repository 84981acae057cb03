"""Turns the bytes of a file into text, whichever encoding it was saved in."""

import re
import unicodedata
from contextlib import suppress
from typing import TYPE_CHECKING

from railcst.common.countries import country_code
from railcst.common.words import quoted

if TYPE_CHECKING:
    from charset_normalizer import CharsetMatch

#: The commonest first. Each Windows code page has the states that write in it.
_ENCODINGS = {
    **dict.fromkeys(("utf_8", "utf_16", "utf_32", "utf_16_le", "utf_16_be"), ""),
    "cp1252": "AT BE CH DE DK ES FI FR IE IS IT LU NL NO PT SE UK",
    "cp1250": "AL BA CZ HR HU ME PL RO RS SI SK XK",
    "cp1251": "BG MK UA",
    "cp1253": "CY EL",
    "cp1254": "TR",
    "cp1257": "EE LT LV",
}
_MOST_CELLS = 300


def decode(data: bytes) -> str:
    """The text, with one kind of line end and one form of each accented letter."""
    return decode_and_tell(data)[0]


def decode_and_tell(data: bytes) -> tuple[str, str]:
    """The text; and a sentence for the user, if some of its letters rest on a guess."""
    if b"\0" not in data[:4]:
        with suppress(UnicodeDecodeError):
            return _tidied(data.decode()), ""
    from charset_normalizer import from_bytes  # Slow to load, and most files are UTF-8.

    guesses = from_bytes(data, cp_isolation=[*_ENCODINGS], threshold=1, preemptive_behaviour=False)
    if (guess := min(guesses, key=_unlikeliness, default=None)) is None:
        return _tidied(data.decode(errors="replace")), ""
    text = _tidied(str(guess))
    words = [c for c in _cells(text) if re.search(r"[^\W\x00-\x7f]", c) and not country_code(c)]
    if guess.encoding.startswith("utf") or not words:
        return text, ""
    return text, f"The encoding was guessed, which gives {quoted(words[0])}."


def _unlikeliness(guess: "CharsetMatch") -> tuple[float, ...]:
    """A table has few words, so several code pages fit alike. The states in it then decide."""
    names = (cell for cell in _cells(str(guess)) if cell.casefold() != "no")  # Not Norway.
    states = [code for name in names if (code := country_code(name))]
    pages = guess.could_be_from_charset
    is_theirs = any(code in _ENCODINGS[page] for code in states for page in pages)
    rank = min(map([*_ENCODINGS].index, pages))
    return -len(states), guess.chaos, not is_theirs, -guess.coherence, rank


def _cells(text: str) -> list[str]:
    """Of the first lines that are not plain ASCII."""
    lines = [line[:1000] for line in text.splitlines() if not line.isascii()][:_MOST_CELLS]
    return list(dict.fromkeys(re.split('[,;\t"<>]', ",".join(lines))))[:_MOST_CELLS]


def _tidied(text: str) -> str:
    return unicodedata.normalize("NFC", re.sub("\r+\n|\r", "\n", text.removeprefix("\ufeff")))
