"""Checks that each parameter is there when it is needed, and that none is there in vain."""

from collections.abc import Iterable

from railcst.common.problems import Place, Problem
from railcst.common.words import nearest, quoted, year_spans
from railcst.logic.builder import PLACEHOLDER
from railcst.logic.parameters import Parameter
from railcst.logic.source import Mistake, Report
from railcst.logic.vocabulary import look_up
from railcst.rulebook.parameters import FIRST_ASSESSMENT, FIRST_SET, READ_FOR_TARGETS, REQUIRED
from railcst.rulebook.rulebook import Rulebook


def check_parameters(rulebook: Rulebook, report: Report) -> None:
    parameters = rulebook.parameters
    for name in REQUIRED:
        if name not in parameters and not report.some_file_unread:
            _report_missing(name, rulebook, report)
    terms = {name: parameter.term for name, parameter in parameters.items()}
    for parameter in parameters.values():
        reading = parameter.reading
        for name in PLACEHOLDER.findall(reading or ""):
            try:
                look_up((reading or parameter.name).part(name), terms)
            except Mistake as mistake:
                report.add(mistake, parameter.cited)
    if not report.errors:
        _check_use(rulebook, report)
    _check_periods(rulebook, report)


def _names_read(rulebook: Rulebook, sections: Iterable[str]) -> set[str]:
    rules = [rule for section in sections for rule in rulebook.procedures[section].flow.rules]
    return {name for rule in rules for name in rule.reads}


def _report_missing(name: str, rulebook: Rulebook, report: Report) -> None:
    message = f"The parameter {quoted(name)} is missing."
    if near := nearest(name, rulebook.parameters.keys() - REQUIRED.keys(), 0.8):
        report.error(rulebook.parameters[near].name, message, "Is this it? Correct the name.")
    else:
        fix = f'Add it under "parameters". {REQUIRED[name].term.meaning}'
        report.errors.append(Problem(Place(rulebook.name), message, fix))


def _check_use(rulebook: Rulebook, report: Report) -> None:
    """A misspelt name in an overlay would otherwise leave the old value in force, unseen."""
    used = _names_read(rulebook, rulebook.procedures) | REQUIRED.keys()
    texts = [file.text for layer in rulebook.layers for file in layer.files]
    used.update(name for text in texts for name in PLACEHOLDER.findall(text))
    for name, parameter in rulebook.parameters.items():
        if name not in used:
            message = f"No rule reads the parameter {quoted(name)}, so it changes nothing."
            if near := nearest(name, used & rulebook.parameters.keys(), 0.75):
                fix = f'Did you mean "{near}"? Otherwise use it in a rule, or remove it.'
                report.error(parameter.name, message, fix, parameter.cited)
            else:
                fix = "Use it in a rule, or remove it."
                report.warnings.append(Problem(parameter.name.span, message, fix, parameter.cited))


def _check_periods(rulebook: Rulebook, report: Report) -> None:
    first_assessment, first_set = (
        _fixed_year(rulebook.parameters.get(name), report) for name in (FIRST_ASSESSMENT, FIRST_SET)
    )
    setting = [section for section, asked in rulebook.questions.items() if asked.sets_targets]
    for_targets = _names_read(rulebook, setting) | READ_FOR_TARGETS
    for name, parameter in rulebook.parameters.items():
        starts = [first_assessment, first_set if name in for_targets else None]
        needed = min((year for year in starts if year), default=None)
        since = parameter.periods[0].since if parameter.periods else 0
        if needed and since > needed and name not in (FIRST_ASSESSMENT, FIRST_SET):
            message = f"{quoted(name)} has no value for {year_spans(range(needed, since))}."
            fix = f'Add a line "from {needed}: ..." for the years before {since}.'
            report.error(parameter.name, message, fix, parameter.cited)


def _fixed_year(parameter: Parameter | None, report: Report) -> int | None:
    if not parameter or not parameter.periods:
        return None
    if parameter.periods[-1].since:
        message = f"{quoted(parameter.name)} is itself a year, so it cannot change by year."
        report.error(parameter.name, message, 'Give it one "value".', parameter.cited)
        return None
    year = parameter.periods[0].value
    return year if isinstance(year, int) else None
