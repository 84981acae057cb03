"""Builders for the tests' cases and rulebooks. Every figure made here is invented."""

import csv
import io
from dataclasses import replace
from functools import cache
from pathlib import Path

import railcst
from railcst.case.expected import CONTRACT
from railcst.logic.source import Report, SourceFile
from railcst.logic.yaml_reader import read_yaml
from railcst.readers.loading import read_case
from railcst.readers.uploads import Upload
from railcst.rulebook.layers import Layer
from railcst.rulebook.loading import build_rulebook

ROOT = Path(__file__).parents[1]
FIXTURES = ROOT / "fixtures"
REBASED = (FIXTURES / "real/statistics.csv", FIXTURES / "rebased")
BILLION = 10**9

eu = cache(railcst.load_rulebook)
fixture_case = cache(railcst.load_case)


def rows_of(text_or_path):
    text = text_or_path.read_text() if isinstance(text_or_path, Path) else text_or_path
    return list(csv.DictReader(io.StringIO(text)))


def csv_of(rows):
    file = io.StringIO()
    writer = csv.DictWriter(file, list({key: None for row in rows for key in row}))
    writer.writeheader()
    writer.writerows(rows)
    return file.getvalue()


def case_of(*tables, prefer=(), rulebook=None):
    """Each table is text, bytes or a list of rows, and is named 1.csv, 2.csv and so on."""
    texts = [csv_of(table) if isinstance(table, list) else table for table in tables]
    datas = [text.encode() if isinstance(text, str) else text for text in texts]
    uploads = [Upload(f"{n}.csv", data) for n, data in enumerate(datas, 1)]
    return read_case(uploads, prefer, expected=rulebook.expected if rulebook else CONTRACT)


def employees(fwsi, last=2023, accidents=None, **columns):
    """Years that end in `last`. On a billion train-km, each observation equals its FWSI."""
    return [
        {
            "country": "XE",
            "year": last - len(fwsi) + number + 1,
            "train_km": BILLION,
            "employees_killed": None if each is None else round(each * 10) // 10,
            "employees_seriously_injured": None if each is None else round(each * 10) % 10,
            "significant_accidents": accidents[number] if accidents else 10,
        }
        | columns
        for number, each in enumerate(fwsi)
    ]


def nrv(value, indicator="2", **columns):
    period = {"from_year": 2010, "basis_from": 2004, "basis_to": 2009}
    return [{"country": "XE", "indicator": indicator, "nrv": value} | period | columns]


def accidents(*listed, **columns):
    """Each is a year and the employees killed."""
    return [
        {"country": "XE", "year": year, "accident": f"crash of {year}", "employees_killed": killed}
        | {"employees_seriously_injured": 0}
        | columns
        for year, killed in listed
    ]


def assessed(*tables, year=2025, rulebook=None, category="employees", prefer=()):
    case = case_of(*tables, prefer=prefer)
    return railcst.assess(case, rulebook or eu(), years=year).result("XE", category)


def edited(old, new, name="eu-2009-460"):
    """A shipped rulebook with one passage replaced. It keeps its cases."""
    *parents, layer = eu(name).layers
    assert sum(file.text.count(old) for file in layer.files) == 1, old
    return build_rulebook([*parents, rewritten(layer, lambda text: text.replace(old, new))])


def rewritten(layer, edit):
    """The layer with each file's text edited. A text is parsed only once for all tests."""
    files = tuple(SourceFile(file.name, edit(file.text)) for file in layer.files)
    new, parsed = replace(layer, files=files), list(map(_parsed, files))
    if not any(report.errors for _, report in parsed):
        vars(new)["parsed"] = [document for document, _ in parsed], Report()
    return new


@cache
def _parsed(file):
    return read_yaml(file, report := Report()), report


def overlaid(text):
    """The EU rulebook with a reading of this text."""
    reading = Layer("mine", (SourceFile("mine.yaml", text),), is_reading=True)
    return build_rulebook([*eu().layers, reading])


def write(path, content):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(csv_of(content) if isinstance(content, list) else content)
    return Path(path)


def numbers_of(assessment):
    """All that an assessment finds, without the names and words of its rulebook."""
    return [
        (
            result.key,
            (result.is_for, result.is_against, result.provisional, len(result.owed)),
            [(each.years, each.columns, each.how_many) for each in result.details_needed],
            [
                (
                    (each.target, each.latest, each.latest_year, each.mwa, each.limit),
                    (list(each.steps.values()), each.missing, each.yearly),
                    (each.recent_accident, each.accident_of_the_basis, each.accidents_excluded),
                    (each.mwa_without_accident, each.latest_accidents, each.poisson_bound),
                    (each.poisson_inputs, each.years_compared),
                    [(e.left.value, e.right.value, e.holds) for e in each.comparisons],
                )
                for each in result.indicators
            ],
        )
        for result in assessment.results
    ]
