"""The work of the JSON routes. Each body is that of the command of the same name."""

from collections.abc import Callable
from typing import TypeVar

from railcst.render.appraisal import appraisal_json
from railcst.render.as_json import assessment_json, json_text
from railcst.render.outlook_data import outlook_json
from railcst.service.answer import Answer, as_json
from railcst.service.catalogue import Catalogue
from railcst.service.inputs import Inputs, Parts
from railcst.service.requests import CompareOptions, JsonCase, Options, OutlookOptions, read_json

Body = TypeVar("Body", bound=JsonCase)


def from_json(
    catalogue: Catalogue,
    job: Callable[[Catalogue, Body, Parts], Answer],
    model: type[Body],
    body: bytes,
) -> Answer:
    """The body is read here, and not by the server, so that this work has its limits too."""
    request = read_json(model, body)
    return job(catalogue, request, request.parts())


def assess(catalogue: Catalogue, options: Options, parts: Parts) -> Answer:
    assessment = Inputs.read(catalogue, options, parts).assess()
    warnings = [*assessment.warnings, *assessment.case.notes]
    return as_json(json_text(assessment_json(assessment)), warnings)


def outlook(catalogue: Catalogue, options: OutlookOptions, parts: Parts) -> Answer:
    inputs = Inputs.read(catalogue, options, parts)
    found = inputs.look_ahead(filter(None, options.category), options.runs, options.seed)
    warnings = [*inputs.opened.warnings, *found.warnings, *inputs.case.notes]
    return as_json(json_text(outlook_json(found)), warnings)


def compare(catalogue: Catalogue, options: CompareOptions, parts: Parts) -> Answer:
    if options.before in catalogue.titles and not options.rules:
        options = options.model_copy(update={"rules": options.before})
    law = options.model_copy(
        update={"rules": options.rules or catalogue.default_rulebook, "proposal": []}
    )
    before, after = catalogue.either(options.before, law), catalogue.either(options.after, options)
    if options.amendment is not None:
        after = catalogue.amended(after, options.amendment)
    inputs = Inputs.read(catalogue, law, parts, beside=(before, after))
    appraisal = inputs.appraise(before, after, options.recalculate_nrvs)
    warnings = [*inputs.opened.warnings, *after.warnings, *appraisal.warnings, *inputs.case.notes]
    return as_json(json_text(appraisal_json(appraisal)), warnings)
