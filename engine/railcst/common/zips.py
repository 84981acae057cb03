"""Workbooks and Word files are zip archives of XML parts."""

import io
from collections.abc import Mapping
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

#: How such a file starts.
ZIP = b"PK\x03\x04"


def parts_of(archive: ZipFile) -> dict[str, bytes]:
    return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts: Mapping[str, bytes], *, compress: bool = False) -> bytes:
    """With no dates in it, so that the same parts give the same bytes."""
    with ZipFile(file := io.BytesIO(), "w") as archive:
        for name, part in parts.items():
            archive.writestr(ZipInfo(name), part, ZIP_DEFLATED if compress else ZIP_STORED)
    return file.getvalue()
