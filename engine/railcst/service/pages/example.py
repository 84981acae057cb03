"""The example: invented figures for a country that does not exist, as a filled workbook."""

from functools import cache
from pathlib import Path

from railcst.readers.loading import load_case
from railcst.readers.uploads import Upload
from railcst.render.input_tables import input_sheets
from railcst.render.sheets import workbook_bytes

NAME = "invented-example.xlsx"


@cache
def workbook() -> bytes:
    return workbook_bytes(input_sheets(load_case(Path(__file__).with_name("example_case"))))


def files(is_wanted: bool) -> list[Upload]:
    return [Upload(NAME, workbook())] if is_wanted else []
