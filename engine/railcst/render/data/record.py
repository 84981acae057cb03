"""An assessment as a record."""

from railcst.records.record import Json, parse, record_of
from railcst.render.data.assessment import assessment_fields
from railcst.render.data.formats import json_text
from railcst.results.assessment import Assessment


def record_text(assessment: Assessment) -> str:
    return json_text(record_of(assessment, results_as_filed(assessment)))


def results_as_filed(assessment: Assessment) -> Json:
    """The JSON of `assess`, as one who reads the record finds it."""
    results: Json = parse(json_text(assessment_fields(assessment)))
    return results
