"""Helpers for text: quoting, listing, counting, and suggesting the word that was meant."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby

# Control characters and the marks that reverse the direction of text can repaint a terminal.
# XML, and so Word, refuses the rest.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", text)


def quoted(text: object, longest: int = 80) -> str:
    shown = " ".join(str(text).split())
    return f'"{shown}"' if len(shown) <= longest else f'"{shown[:longest]}..."'


def cited(name: str, source: str) -> str:
    """For example: "step 2" (Annex 3.2.3)."""
    return f"{quoted(name)} ({source})" if source else quoted(name)


def listed(items: Iterable[object], conjunction: str = "and") -> str:
    """For example: "a, b and c"."""
    words = [str(item) for item in items]
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} {conjunction} {words[-1]}"


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]


def mid_sentence(text: str) -> str:
    return text[:1].lower() + text[1:]


def year_spans(years: Iterable[int]) -> str:
    """For example: "2010-2012, 2015"."""
    numbered = enumerate(sorted(set(years)))
    runs = [[year for _, year in run] for _, run in groupby(numbered, lambda n: n[1] - n[0])]
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def nearest(word: str, candidates: Iterable[str], likeness: float = 0.6) -> str | None:
    by_folded = {candidate.casefold(): candidate for candidate in candidates}
    matches = difflib.get_close_matches(word[:200].casefold(), by_folded, n=1, cutoff=likeness)
    return by_folded[matches[0]] if matches else None


def suggest(word: str, candidates: Iterable[str], otherwise: str = "") -> str:
    """The advice for a word that is none of the candidates."""
    candidates = list(candidates)
    if match := nearest(word, candidates):
        return f'Did you mean "{match}"?'
    return otherwise or f"Write one of: {', '.join(candidates)}."


@lru_cache(maxsize=4096)
def as_column(text: str) -> str:
    """For example: "passenger_train_km" for "Passenger train-km"."""
    return "_".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold()))
