"""For those who edit the rules: what is shipped, what names there are, and how the cases fared."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from railcst.common.words import counted, listed, quoted, sentence_case
from railcst.editing.testing import CaseResult, CaseRun, Outcome
from railcst.logic.graph import Quantity
from railcst.logic.rules import MeasureRule, Step
from railcst.render.blocks import (
    Block,
    Bullets,
    Document,
    Heading,
    Paragraph,
    Styled,
    Table,
    Trace,
    Verbatim,
    headed,
)
from railcst.render.views.problems import problem_blocks
from railcst.render.views.trace import branches_of
from railcst.rulebook.contents import DEFINITIONS, PARAMETERS
from railcst.rulebook.decisions import STEPS
from railcst.rulebook.layers import Layer
from railcst.rulebook.rulebook import Rulebook

#: An edit of one number can fail many cases. The first few traces tell the story.
_MOST_TRACES = 5
_VARIES_BY = {
    "observed": "year of observation",
    "indicator": "indicator",
    "nrv": "listed NRV",
    "cst": "listed CST",
    "network": "network",
}


def shipped_view(
    rulebooks: Iterable[Layer], readings: Iterable[Layer], proposals: Iterable[Layer]
) -> Document:
    blocks: list[Block] = []
    for heading, layers in (
        ("Rulebooks, for --rules", rulebooks),
        ("Readings, for --reading", readings),
        ("Proposals, for --proposal. They are invented, and none is law", proposals),
    ):
        rows = [(layer.name, _about(layer)) for layer in layers]
        blocks += [Heading(heading), Table(("Name", "What it is"), rows, prose=[1])]
    return Document("The shipped rules", blocks)


def _about(layer: Layer) -> str:
    support = layer.in_heading("supported by")
    about = f"{layer.in_heading('title')}." + (f" Supported by: {support}." if support else "")
    return " ".join(about.split())


def names_view(rulebook: Rulebook) -> Document:
    known = rulebook.names_in[STEPS]
    of_rules = {each for section in rulebook.sections.values() for each in section.names.values()}
    groups: dict[str, dict[str, Quantity]] = {
        "Given to every rulebook, or following from what it declares": {
            name: each for name, each in known.items() if not each.section and each not in of_rules
        },
        "Parameters": {name: known[name] for name in rulebook.contents.sections[PARAMETERS]},
        "Definitions": {e: rulebook.quantities[e] for e in rulebook.contents.sections[DEFINITIONS]},
    }
    for key, decision in rulebook.decisions.items():
        outside = {term.name: name for name, term in decision.conclusions.items()}
        groups[f"In {listed(map(quoted, decision.sections))}"] = {
            name if outside.get(name, name) == name else f"{name}, elsewhere {outside[name]}": each
            for name, each in rulebook.sections[key].names.items()
        }
    blocks = (block for title, own in groups.items() for block in headed(title, _names(own), 1))
    return Document(f"The names of {rulebook.name}", list(blocks))


def _names(quantities: Mapping[str, Quantity]) -> list[str]:
    lines = []
    for name, quantity in quantities.items():
        about = [quantity.term.type_in_words]
        about += [f"by {words}" for field, words in _VARIES_BY.items() if field in quantity.fields]
        about += ["may be unknown"] * quantity.may_be_unknown
        lines.append(" ".join(f"{name} ({'; '.join(about)}). {quantity.term.meaning}".split()))
    return lines


def copy_view(folder: Path, model: Rulebook) -> Document:
    commands = (f"check {folder}", f"test {folder}", f"compare {model.name} {folder} CASE")
    told = Paragraph(f"{folder} is a copy of {model.name}. Edit its .yaml files, then run:")
    return Document("", [told, Verbatim([f"  railcst rules {each}" for each in commands])])


def upgrade_view(path: Path, written: list[Path]) -> Document:
    told = Paragraph(f"{path} is {'now' if written else 'already'} in format 2.")
    return Document("", [told, Verbatim([f"  Wrote {each}" for each in written])])


def checked_view(rulebook: Rulebook) -> Document:
    entries = counted(sum(map(len, rulebook.contents.sections.values())), "entry", "entries")
    warnings = f", and {counted(len(rulebook.warnings), 'warning')}" if rulebook.warnings else ""
    told = f"{rulebook.name_with_readings}: no errors in {entries}{warnings}."
    return Document("", [Paragraph(Styled(told, "yellow" if warnings else "green"))])


def cases_view(rulebook: Rulebook, run: CaseRun) -> Document:
    failed, fired = len(run.failures), len(run.outcomes) - len(run.unfired)
    tally = (
        f"{rulebook.name_with_readings}: {counted(len(run.results), 'case')}, "
        f"{len(run.results) - failed} passed, {failed} failed."
    )
    blocks = [
        *(e for at, each in enumerate(run.failures) for e in _failure(each, at < _MOST_TRACES)),
        *headed("No case fired", list(map(_unfired, run.unfired))),
        Heading(Styled(tally, "red" if failed else "green")),
        Paragraph(f"They fire {fired} of {len(run.outcomes)} rules, step outcomes and table rows."),
    ]
    if inherited := sum(failure.is_inherited for failure in run.failures):
        advice = (
            f"Inherited cases among those that failed: {inherited}. If your change is meant to "
            "alter one, or reads a figure that it lacks, write a case of the same name to replace "
            'it, or "its name: removed".'
        )
        blocks.append(Paragraph(advice))
    return Document(f"The cases of {rulebook.name}", blocks)


def _failure(failure: CaseResult, with_trace: bool) -> Iterator[Block]:
    yield Heading(Styled(f"Failed: {failure.name}", "red"))
    yield Verbatim([Styled(str(failure.name.span), "grey")])
    yield Bullets(
        [
            f"{sentence_case(name)}: expected {expected}; actual {actual}."
            for name, expected, actual in failure.mismatches
        ]
    )
    yield from problem_blocks("Error", failure.errors)
    if with_trace:
        yield Trace(branches_of(failure.trace))


def _unfired(outcome: Outcome) -> str:
    rule = outcome.rule
    if outcome.row:
        return f"row {outcome.what} of {rule.cited}: {' '.join(outcome.row.text.split())}"
    if isinstance(rule.formula, Step):
        return f"{rule.cited} as {outcome.what}"
    return f"the {'measure' if isinstance(rule.formula, MeasureRule) else 'rule'} {rule.cited}"
