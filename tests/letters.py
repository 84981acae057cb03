"""Reads letters, and fills in workbooks as their addressees would. Every reply is invented."""

import io
from pathlib import Path

import docx
import openpyxl


def opened(source):
    return docx.Document(io.BytesIO(source) if isinstance(source, bytes) else str(source))


def text_of(source):
    paragraphs = opened(source).element.body.xpath(".//w:p")
    return "\n".join(paragraph.text for paragraph in paragraphs)


def rows_of_table(source, heading):
    tables = ([[c.text for c in row.cells] for row in t.rows] for t in opened(source).tables)
    return next((rows[1:] for rows in tables if heading in rows[0]), [])


def rows_in(sheet):
    """Each row below the column names, as cells by name."""
    rows = list(sheet.iter_rows())
    top = next(n for n, row in enumerate(rows) if "country" in (cell.value for cell in row))
    names = [cell.value for cell in rows[top]]
    return [dict(zip(names, row, strict=True)) for row in rows[top + 1 :]]


def values_in(path, sheet=0):
    rows = rows_in(openpyxl.load_workbook(path).worksheets[sheet])
    return [{name: cell.value for name, cell in row.items()} for row in rows]


def fill_in(path, answer, save_as=None, sheet=0):
    """`answer` takes what a row holds, and gives what to type into it."""
    workbook = openpyxl.load_workbook(path)
    for row in rows_in(workbook.worksheets[sheet]):
        for name, value in (answer({name: cell.value for name, cell in row.items()}) or {}).items():
            row[name].value = value
    Path(save_as or path).parent.mkdir(exist_ok=True)
    workbook.save(save_as or path)


def least_accident(case):
    """An answer that excludes nothing: the worst accident of every period harmed one person."""

    def answer(row):
        asked, years = row["asked"].split(), range(row["checked_from"], row["checked_to"] + 1)
        own = (each for each in case.statistics if each.country == row["country"])
        _, year, column = max(
            (column.endswith("killed"), each.year, column)
            for each in own
            for column in asked
            if each.year in years and each.figures.get(column)
        )
        return dict.fromkeys(asked, 0) | {column: 1, "date": year, "accident": f"Invented {column}"}

    return answer
