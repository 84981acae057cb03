"""All that a page holds. The server stores nothing, so the form brings it back each time."""

import base64
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, count
from pathlib import PurePath
from typing import NamedTuple

from railcst.assessment.selection import years_in
from railcst.readers.uploads import Upload
from railcst.service.limits import MOST_BYTES, refusal, too_large
from railcst.service.pages.examples import EXAMPLES, example_files

#: Fields of one line that every page carries along, whether or not it shows them.
LINES = (
    *("page", "rules", "year", "language", "nrv_year", "recalculate_nrvs", "date", "reply_by"),
    *("start_from", "entry", "parameter", "low", "high", "value", "letters"),
)
_MOST_EARLIER_DRAFTS = 10


class Sent(NamedTuple):
    """By the name of each field. Of a field that takes one value, the last counts."""

    texts: Mapping[str, Sequence[str]]
    uploads: Mapping[str, Sequence[Upload]]

    def text(self, name: str) -> str:
        return "".join(self.texts.get(name, [])[-1:]).replace("\r\n", "\n")

    def files(self, *names: str) -> list[Upload]:
        return [each for name in names for each in self.uploads.get(name, ())]

    def names(self, name: str) -> list[str]:
        return list(dict.fromkeys(filter(None, self.texts.get(name, ()))))


@dataclass
class Form:
    lines: dict[str, str] = field(default_factory=lambda: dict.fromkeys(LINES, ""))
    countries: list[str] = field(default_factory=list)
    prefer: list[str] = field(default_factory=list)
    #: None for those that the service was started with.
    readings: list[str] | None = None
    proposals: list[str] | None = None

    example: str = ""
    #: Every file that is held, and the names of those that are not now part of the case.
    files: dict[str, Upload] = field(default_factory=dict)
    set_aside: set[str] = field(default_factory=set)
    letterhead: Upload | None = None

    #: The amendment in the editor, the texts that it replaced, and the one that is switched on.
    draft: str = ""
    earlier_drafts: list[str] = field(default_factory=list)
    switched_on: str = ""

    #: Whether this page alone is to give every detail.
    is_full: bool = False
    #: What has just been done to all this.
    notes: list[str] = field(default_factory=list)

    @property
    def case(self) -> list[Upload]:
        own = (each for name, each in self.files.items() if name not in self.set_aside)
        return [*example_files(self.example), *own]

    @property
    def last_year(self) -> int | str:
        """Of those chosen, for work that takes one year. Empty for the default."""
        return years[-1] if (years := years_in(self.lines["year"])) else ""

    def take_uploads(self, sent: Sent) -> None:
        """A file replaces its namesake, but a state's second reply is added to its first."""
        own = sent.files("new_case", "files")
        replies = [each for each in sent.files("replies") if each not in self.case]
        new = list(_named_apart(own + sent.files("follow_up"), taken=()))
        new += _named_apart(replies, taken=self.files)
        held = [*(self.files | {each.name: each for each in new}).values(), self.letterhead]
        if sum(len(bytes_of(e)) for e in (*held, *sent.files("letterhead")) if e) > MOST_BYTES:
            raise too_large()
        if sent.files("new_case"):
            self.start_with("")
        elif own and self.example and EXAMPLES[self.example].is_invented:
            self.notes.append("The invented example has been put away.")
            self.example = ""
        for each in new:
            self.add(each)

    def add(self, new: Upload) -> None:
        if new.name in self.files:
            self.notes.append(f"{new.name} has been replaced by the new file.")
            self.forget_preferences()
        self.files[new.name] = new
        self.set_aside.discard(new.name)

    def start_with(self, example: str) -> None:
        """Another case. The files of the last one are kept, to be ticked again."""
        if self.files.keys() - self.set_aside:
            self.notes.append('Your earlier files are set aside under "Files and choices".')
        self.example, self.set_aside = example, set(self.files)
        self.forget_preferences()

    def forget_preferences(self) -> None:
        """Their sources may have gone with a file. If any still disagree, the page asks again."""
        self.prefer = [each.name for name in self.prefer for each in self.case if each.name == name]

    def replace_draft(self, text: str) -> None:
        drafts = dict.fromkeys([self.draft, *self.earlier_drafts, self.switched_on])
        self.draft = text
        kept = [each for each in drafts if each.strip() and each != text]
        self.earlier_drafts = kept[:_MOST_EARLIER_DRAFTS]


def read_form(sent: Sent) -> Form:
    files = _unpacked(sent.texts.get("held", ()))
    form = Form(
        lines={name: sent.text(name).strip() for name in LINES},
        countries=sent.names("country"),
        prefer=sent.names("prefer"),
        readings=sent.names("reading") if "reading" in sent.texts else None,
        proposals=sent.names("proposal") if "proposal" in sent.texts else None,
        example=sent.text("example") if sent.text("example") in EXAMPLES else "",
        files={each.name: each for each in files},
        set_aside={each.name for each in files} - set(sent.names("use")),
        letterhead=next(iter(_unpacked(sent.texts.get("held_letterhead", ()))), None),
        draft=sent.text("draft"),
        earlier_drafts=[each.replace("\r\n", "\n") for each in sent.names("earlier_draft")],
        switched_on=sent.text("switched_on"),
        is_full=bool(sent.text("full")),
    )
    form.replace_draft(form.draft)
    if set(sent.names("was_used")) - {each.name for each in form.case}:
        form.forget_preferences()
    return form


def _named_apart(uploads: Iterable[Upload], taken: Iterable[str]) -> Iterator[Upload]:
    names = set(taken)
    for upload in uploads:
        ending = PurePath(upload.name).suffix
        numbered = (f"{upload.name.removesuffix(ending)} ({n}){ending}" for n in count(2))
        name = next(each for each in chain([upload.name], numbered) if each not in names)
        names.add(name)
        yield Upload(name, upload.content)


def bytes_of(file: Upload) -> bytes:
    assert isinstance(file.content, bytes)
    return file.content


def packed(file: Upload) -> str:
    """As the value of a field."""
    return f"{base64.b64encode(zlib.compress(bytes_of(file), 1)).decode()}:{file.name}"


def _unpacked(values: Iterable[str]) -> list[Upload]:
    room, files = MOST_BYTES, []
    for value in values:
        text, _, name = value.partition(":")
        unpacker = zlib.decompressobj()
        try:
            data = unpacker.decompress(base64.b64decode(text), room + 1)
        except (ValueError, zlib.error):
            data = b""
        if (room := room - len(data)) < 0:
            raise too_large()
        if not unpacker.eof:
            raise refusal(400, "A file that the page held is damaged.", "Choose your files again.")
        files.append(Upload(name, data))
    return files
