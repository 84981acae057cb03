"""Cuts a copy of an act into its provisions, by their numbering alone, in any language."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import PurePath
from typing import NamedTuple

from railcst.common.encodings import decode
from railcst.common.problems import InputError, Place
from railcst.readers.official_journal.page import is_page, read_page, without_archive
from railcst.readers.uploads import Upload
from railcst.rulebook.citations import ANNEX, APPENDIX, ARTICLE, PARAGRAPH, Provision

_MOST_LINES, _MOST_POINTS = 20_000, 1_000
#: How a PDF and the files of Word start.
_DOCUMENTS = (b"%PDF", b"{\\rtf", b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_WORD = r"([^\W\d_]{3,20}\.?|§)"
#: "Article 2", "Neni 2 Fushëveprimi" or "§ 2."; and "2. pants" or "2 artikla".
_WORD_FIRST = re.compile(rf"{_WORD} ?(\d{{1,3}})\.?[oº°]?(?:[ :.–-]+(.{{0,80}}))?")
_NUMBER_FIRST = re.compile(rf"(\d{{1,3}})\.? {_WORD}")
_POINT = re.compile(r"(\d\d?(?:\.\d\d?){0,3})(\.?)(?:\s+|$|(?=\())(.?)")
_MARKDOWN = re.compile(r"^[\s#>•-]+|\*+")
_ITEM = re.compile(r"\w\)")


class Act(NamedTuple):
    name: str
    #: The paragraphs of each provision. What has no number of its own stays with the one before.
    provisions: dict[Provision, list[str]]


class _Start(NamedTuple):
    line: int
    provision: Provision


def read_act(file: Upload) -> Act:
    lines = _lines(file)
    points = list(_points(lines))
    deep = [each.line for each in points if each.provision.number.count(".") > 1]
    articles = _headings(lines, ARTICLE, range(deep[0] if deep else len(lines)))
    if not (articles or deep):
        starts = _paragraphs(points)
    else:
        after = articles[-1].line + 1 if articles else 0
        appendices = _headings(lines, APPENDIX, range(deep[-1] if deep else after, len(lines)))
        annex = range(after, appendices[0].line if appendices else len(lines))
        title = next((at for at in annex if lines[at].isupper() and " " not in lines[at]), None)
        starts = [*articles, *_annex(points, annex, title), *appendices]
    if not starts:
        message = "No numbered articles, points or paragraphs were found in this file."
        raise InputError.of(Place(file.name), message, "Give the act's text, with its numbering.")
    ends = [*(each.line for each in starts[1:]), len(lines)]
    texts = (_joined(lines[start.line : end]) for start, end in zip(starts, ends, strict=True))
    return Act(
        PurePath(file.name).name, dict(zip((each.provision for each in starts), texts, strict=True))
    )


def _lines(file: Upload) -> list[str]:
    data, place = file.read(), Place(file.name)
    if data.startswith(_DOCUMENTS):
        fix = "Save it as plain text (.txt), or as a web page (HTML only)."
        raise InputError.of(place, "This is neither plain text nor a web page.", fix)
    text = decode(without_archive(data))
    if is_page(text):
        rows = read_page(text, place).lines
        lines = ["\t".join(str(cell) for cell in row.cells if cell) for row in rows]
    else:
        lines = text.split("\n")
    if len(lines) > _MOST_LINES:
        message = f"An act has at most {_MOST_LINES:,} lines, and this has {len(lines):,}."
        raise InputError.of(place, message, "Check that it is the right file.")
    return [" ".join(_MARKDOWN.sub("", line).split()) for line in lines]


def _headings(lines: Sequence[str], kind: str, within: range) -> list[_Start]:
    """The longest series of lines that have one word and count up from 1."""
    series: dict[str, list[_Start]] = {}
    for at in within:
        if (found := _WORD_FIRST.fullmatch(lines[at])) and not (found[3] or "")[:1].islower():
            word, number = found[1], int(found[2])
        elif found := _NUMBER_FIRST.fullmatch(lines[at]):
            word, number = found[2], int(found[1])
        else:
            continue
        own = series.setdefault(word.casefold(), [])
        if number == 2 and not own:  # The first may be spelt out, as in "Article premier".
            first = (e for e in range(within.start, at) if lines[e].partition(" ")[0] == word)
            own += [_Start(line, Provision("", kind, "1")) for line in list(first)[-1:]]
        if number == len(own) + 1:
            own.append(_Start(at, Provision("", kind, str(number))))
        elif number == 1 and own[1:]:  # What came before was a table of contents.
            own[:] = [_Start(at, Provision("", kind, "1"))]
    return max((each for each in series.values() if each[1:]), key=len, default=[])


def _points(lines: Sequence[str]) -> Iterator[_Start]:
    """Lines that start with a number. In a scan, a run of bare numbers has lost its text."""
    filled = [(at, _POINT.match(line)) for at, line in enumerate(lines) if line]
    bare = [lines[at].replace(".", "").isdigit() for at, _ in filled]
    adrift = {n + e for n, pair in enumerate(pairwise(bare)) if all(pair) for e in (0, 1)}
    for n, (at, found) in enumerate(filled):
        if found and n not in adrift and "." in found[0] and not found[3].islower():
            yield _Start(at, Provision("", ANNEX, found[1]))


def _annex(points: Sequence[_Start], within: range, title: int | None) -> list[_Start]:
    """The longest series of rising numbers: a cross-reference can start a line too."""
    own = [each for each in points if each.line in within][:_MOST_POINTS]
    orders, series = [each.provision.order for each in own], list[list[_Start]]()
    for at, point in enumerate(own):
        before = (series[earlier] for earlier in range(at) if orders[earlier] < orders[at])
        series.append([*max(before, key=len, default=[]), point])
    longest = max(series, key=len, default=[])
    # Numbers such as "1." alone are the paragraphs of the last article.
    if not any("." in each.provision.number for each in longest):
        longest = []
    if title is None or any(each.line < title for each in longest if "." in each.provision.number):
        return longest
    return [_Start(title, Provision("", ANNEX)), *(e for e in longest if e.line > title)]


def _paragraphs(points: Sequence[_Start]) -> list[_Start]:
    """Those that count up from 1, whatever else is numbered within them."""
    starts: list[_Start] = []
    for line, provision in points:
        if provision.number == str(len(starts) + 1):
            starts.append(_Start(line, provision._replace(kind=PARAGRAPH)))
    return starts


def _joined(lines: Sequence[str]) -> list[str]:
    """A line that was broken in the middle of a sentence is joined to the one before."""
    paragraphs: list[str] = []
    for before, line in pairwise(["", *lines]):
        is_open = before[-1:].islower() or before.endswith(("-", ","))
        goes_on = line[:1].islower() or (is_open and not _POINT.match(line) and len(before) > 40)
        if before and line and goes_on and not _ITEM.match(line.removeprefix("(")):
            paragraphs[-1] += f" {line}"
        elif line:
            paragraphs.append(line)
    return paragraphs
