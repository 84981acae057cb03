"""All that a page holds. The server stores nothing, so the form brings it back each time."""

import base64
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from railcst.common.encodings import decode
from railcst.readers.uploads import Upload
from railcst.service.limits import MOST_BYTES, refusal, too_large
from railcst.service.requests import Options

Texts = Mapping[str, Sequence[str]]

_INSTEAD = "instead-of-"

TABS = {
    "data": "Data",
    "verdicts": "Verdicts",
    "outlook": "Outlook",
    "nrvs": "NRVs",
    "amendment": "Amendment",
    "downloads": "Downloads",
}


@dataclass(frozen=True)
class Form:
    #: The page to show: its tab, and then what it is about, as in "verdicts/BG/2025/employees".
    page: str = "verdicts"
    #: What the button that was pressed does first, or the file that it asks for.
    act: str = ""
    download: str = ""
    files: tuple[Upload, ...] = ()
    has_new_files: bool = False
    has_example: bool = False
    letterhead: Upload | None = None
    rules: str = ""
    #: None for those that the service was started with.
    readings: tuple[str, ...] | None = None
    proposals: tuple[str, ...] | None = None
    year: str = ""
    countries: tuple[str, ...] = ()
    prefer: tuple[str, ...] = ()
    language: str = "en"
    nrv_year: str = ""
    amendment: str = ""
    #: The year in which the law and the amendment each set their own NRVs.
    recalculate: str = ""
    #: What the menus beside some buttons hold.
    quantity: str = ""
    start_from: str = ""
    entry: str = ""
    #: What has just been done to the files and choices.
    notes: tuple[str, ...] = ()

    @property
    def tab(self) -> str:
        return self.page.partition("/")[0]

    @property
    def options(self) -> Options:
        return Options.model_construct(
            year=self.year,
            country=list(self.countries),
            rules=self.rules,
            reading=None if self.readings is None else list(self.readings),
            proposal=None if self.proposals is None else list(self.proposals),
            prefer=list(self.prefer),
        )

    def with_file(self, new: Upload, instead_of: str = "") -> "Form":
        """It takes the place of any file of its name."""
        gone = [each.name for each in self.files if each.name in (new.name, instead_of)]
        files = (*(each for each in self.files if each.name not in gone), new)
        notes = [
            f"{name} has been replaced by {'the new file' if name == new.name else new.name}."
            for name in gone
        ]
        # A preference for a file is meant for its correction too.
        prefer = tuple(new.name if each == instead_of else each for each in self.prefer)
        return replace(self, files=files, prefer=prefer, notes=(*self.notes, *notes))


def read_form(texts: Texts, uploads: Mapping[str, Sequence[Upload]]) -> Form:
    def one(field: str) -> str:
        return (texts.get(field) or [""])[-1].strip()

    def several(field: str) -> tuple[str, ...]:
        return tuple(dict.fromkeys(filter(None, map(str.strip, texts.get(field, ())))))

    letterheads = uploads.get("letterhead") or _unpacked(texts.get("held_letterhead", ()))
    form = Form(
        page=one("go") or one("page") or Form.page,
        act=one("act"),
        download=one("download"),
        files=tuple(_unpacked(texts.get("held", ()))),
        has_new_files=any(uploads[e] for e in uploads if e == "files" or e.startswith(_INSTEAD)),
        has_example=bool(one("example")),
        letterhead=next(iter(letterheads), None),
        rules=one("rules"),
        readings=several("reading") if "reading" in texts else None,
        proposals=several("proposal") if "proposal" in texts else None,
        year=one("year"),
        countries=several("country"),
        prefer=several("prefer"),
        language=one("language") or "en",
        nrv_year=one("nrv_year"),
        amendment="".join(texts.get("amendment", ())).replace("\r\n", "\n"),
        recalculate=one("recalculate"),
        quantity=one("quantity"),
        start_from=one("start_from"),
        entry=one("entry"),
    )
    for held in form.files:
        for correction in uploads.get(correction_field(held.name), ()):
            form = form.with_file(correction, instead_of=held.name)
    if (chosen := uploads.get("files")) and form.has_example:
        notes = (*form.notes, "The example has been put away.")
        form = replace(form, has_example=False, notes=notes)
    for upload in _named_apart(chosen or ()):
        form = form.with_file(upload)
    for saved in uploads.get("saved_amendment", ()):
        form = _with_amendment(form, saved)
    return form


def check_size(form: Form) -> None:
    if sum(size_of(each) for each in (*form.files, form.letterhead) if each) > MOST_BYTES:
        raise too_large()


def correction_field(name: str) -> str:
    """A file's name may hold marks that a field's name cannot."""
    return f"{_INSTEAD}{zlib.crc32(name.encode())}"


def size_of(file: Upload) -> int:
    return len(_bytes_of(file))


def packed(file: Upload) -> str:
    """As the value of a field."""
    return f"{base64.b64encode(zlib.compress(_bytes_of(file), 1)).decode()}:{file.name}"


def _unpacked(values: Iterable[str]) -> Iterator[Upload]:
    room = MOST_BYTES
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
        yield Upload(name, data)


def _with_amendment(form: Form, saved: Upload) -> Form:
    """A file that was picked by mistake must not wipe out what has been typed."""
    if (text := decode(_bytes_of(saved))).strip() and "\0" not in text:
        return replace(form, amendment=text)
    note = f"{saved.name} was not opened, as it holds no plain text. The amendment is as it was."
    return replace(form, notes=(*form.notes, note))


def _named_apart(uploads: Sequence[Upload]) -> Iterator[Upload]:
    """Two files of one name that are sent together must not replace each other."""
    seen: dict[str, int] = {}
    for upload in uploads:
        seen[upload.name] = count = seen.get(upload.name, 0) + 1
        yield upload if count == 1 else replace(upload, name=f"{upload.name} ({count})")


def _bytes_of(file: Upload) -> bytes:
    assert isinstance(file.content, bytes)
    return file.content
