"""The example: invented figures for a country that does not exist, as a filled workbook."""

from functools import cache
from pathlib import Path

from railcst.readers.loading import load_case
from railcst.readers.uploads import Upload
from railcst.render.template import template_bytes
from railcst.rulebook.loading import default_rulebook

NAME = "invented-example.xlsx"


@cache
def workbook() -> bytes:
    return template_bytes(default_rulebook(), load_case(Path(__file__).with_name("example_case")))


def files(is_wanted: bool) -> list[Upload]:
    return [Upload(NAME, workbook())] if is_wanted else []
