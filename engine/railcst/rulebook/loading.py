"""Builds a rulebook from its layers, and reports everything that is wrong with it at once."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from railcst.common.problems import Place, Problem, RulebookError
from railcst.common.words import nearest, quoted
from railcst.logic.builder import RuleBuilder
from railcst.logic.entries import Entry, read_entry
from railcst.logic.parameters import read_parameter
from railcst.logic.procedure import Procedure, build_procedure
from railcst.logic.rules import Finding
from railcst.logic.source import Mistake, Report, Text
from railcst.logic.vocabulary import Kind, Term, vocabulary_of
from railcst.rulebook import names
from railcst.rulebook.definitions import (
    AttributeEntry,
    CategoryEntry,
    IndicatorEntry,
    define_attribute,
    define_category,
    define_indicator,
    read_definitions,
)
from railcst.rulebook.layers import (
    DEFAULT_RULEBOOK,
    Layer,
    NameOrPath,
    files_passed_over,
    find_reading,
    find_rulebook,
    is_reading,
)
from railcst.rulebook.parameter_checks import check_parameters
from railcst.rulebook.parameters import REQUIRED, read_states
from railcst.rulebook.readings import edits_replaced, written_for
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.sections import Contents, read_contents


def load_rulebook(
    rules: NameOrPath = DEFAULT_RULEBOOK, readings: Iterable[NameOrPath] = ()
) -> Rulebook:
    """A shipped rulebook or a folder, with any readings laid over it. Raises RulebookError."""
    layers, overlays = find_rulebook(rules), [*map(find_reading, dict.fromkeys(readings))]
    rulebook = build_rulebook([*layers, *overlays])
    lost = [
        Problem(
            name.span,
            f"The reading {each.name} replaces this edited entry whole.",
            "To have both, edit the entry itself.",
        )
        for each in overlays
        for name in edits_replaced(layers, each)
    ]
    return replace(rulebook, warnings=(*rulebook.warnings, *lost))


def load_either(
    name: NameOrPath | None, rules: NameOrPath | None = None, readings: Iterable[NameOrPath] = ()
) -> Rulebook:
    """A rulebook; or a reading, laid over `rules` or else over the rulebook it is written for."""
    if name is None or not is_reading(name):
        return load_rulebook(name or rules or DEFAULT_RULEBOOK, readings)
    return load_rulebook(rules or written_for(find_reading(name)), [name, *readings])


def build_rulebook(layers: Sequence[Layer]) -> Rulebook:
    report = Report(warnings=[problem for layer in layers for problem in files_passed_over(layer)])
    rulebook = _Loader(layers, report).rulebook()
    check_parameters(rulebook, report)
    if report.errors:
        raise RulebookError(report.in_file_order())
    return replace(rulebook, warnings=tuple(report.warnings))


class _Loader:
    def __init__(self, layers: Sequence[Layer], report: Report) -> None:
        self.layers, self.report = tuple(layers), report
        self.contents: Contents = read_contents(layers, report)
        self.sections = self.contents.sections
        self.parameters = {}
        for name, node in self.sections["parameters"].items():
            parameter = read_parameter(name, node, REQUIRED.get(name), report)
            self.parameters[str(name)] = replace(parameter, source=self._cite(parameter.source))
        self.questions: dict[str, names.Question] = {}
        self.procedures: dict[str, Procedure] = {}

    def rulebook(self) -> Rulebook:
        sections, report = self.sections, self.report
        attributes = {
            str(name): Term(str(name), Kind.BROKEN) for name in sections["network attributes"]
        } | read_definitions(
            sections["network attributes"], AttributeEntry, define_attribute, report
        )
        categories = read_definitions(
            sections["risk categories"], CategoryEntry, define_category, report
        )
        indicators = {}
        if len(categories) == len(sections["risk categories"]):
            define = partial(define_indicator, categories=categories)
            indicators = read_definitions(sections["indicators"], IndicatorEntry, define, report)
        if not sections["indicators"]:
            self._lacks("indicators", "any entry")

        self._check_exclusions(self._build(names.scope_question(attributes.values())))
        for question in (names.PRECEDENCE, names.NRVS, names.CSTS, names.CHOICE_OF_TARGET):
            self._build(question)
        steps = self._build(names.steps_question(map(str, sections["indicators"])))
        self._build(names.EARLIER)
        self._build(
            names.category_question(map(str, sections["risk categories"]), self._findings(steps))
        )
        return Rulebook(
            self.layers,
            self.contents,
            self.parameters,
            attributes,
            categories,
            indicators,
            self.questions,
            self.procedures,
            self._applies_to(),
            warnings=(),
        )

    def _check_exclusions(self, exclusions: Procedure) -> None:
        """An entry that was meant only as a part of another would exclude networks by itself."""
        for rule in exclusions.flow.rules:
            for name in exclusions.flow.by_name.keys() & set(rule.reads):
                message = f"This names {quoted(name)}, which leaves networks out all by itself."
                fix = "Write its clauses out here. Keep it only if it is an exclusion too."
                self.report.error(rule.name, message, fix, rule.cited)

    def _cite(self, source: str) -> str:
        """A bare article or annex point is one of the act that the rulebook names."""
        acts = [header.cite_as for header in self.contents.headers if header.cite_as]
        is_bare = source.startswith(("Article", "Annex", "Appendix"))
        return f"{acts[-1]}, {source}" if acts and is_bare else str(source)

    def _applies_to(self) -> tuple[str, ...]:
        lists = [header.applies_to for header in self.contents.headers if header.applies_to]
        try:
            return read_states([*lists[-1]], lists[-1][0]) if lists else ()
        except Mistake as mistake:
            self.report.add(mistake)
            return ()

    def _findings(self, steps: Procedure) -> list[Term]:
        """Those of the steps. One that could not be read stays in, to raise no second complaint."""
        built, terms = steps.flow.by_name, steps.vocabulary
        return [
            terms[name] if steps.productions and name in built else Term(str(name), Kind.YES_NO)
            for name in self.sections["steps"]
            if name in terms and (name not in built or isinstance(built[name], Finding))
        ]

    def _build(self, question: names.Question) -> Procedure:
        entries = self._entries(question)
        facts = vocabulary_of([names.YEAR, *question.facts])
        given = {}
        for name, parameter in self.parameters.items():
            if name in facts:
                message = (
                    f'{quoted(name)} is already the name of a fact in "{question.sections[0]}".'
                )
                self.report.error(parameter.name, message, "Give the parameter another name.")
            elif not (name in REQUIRED and REQUIRED[name].is_list_of_states):
                given[name] = parameter.term
        conclusions = vocabulary_of(question.conclusions)
        builder = RuleBuilder(entries, given | facts, conclusions, self.report, self._cite)
        procedure = build_procedure(builder, self.report)

        section = question.sections[0]
        for name, form in question.entries:
            if name not in entries or not isinstance(entries[Text(name)], form | None):
                self._lacks(section, f"the {form.__name__.removesuffix('Entry').lower()}", name)
        if len(procedure.flow.rules) == len(entries):
            for name in conclusions.keys() - procedure.flow.concluded_by.keys():
                self._lacks(section, "a rule that concludes", name)
        self.questions[section], self.procedures[section] = question, procedure
        return procedure

    def _entries(self, question: names.Question) -> dict[Text, Entry | None]:
        entries: dict[Text, Entry | None] = {}
        for section in question.sections:
            for name, node in self.sections[section].items():
                if name in entries:
                    message = f'{quoted(name)} is already an entry of "{question.sections[0]}".'
                    self.report.error(name, message, "Give this entry another name.")
                entries[name] = read_entry(name, node, names.FORMS[section], self.report)
        return entries

    def _lacks(self, section: str, what: str, name: str = "") -> None:
        if not self.report.some_file_unread:
            others = self.sections[section]
            near = next((each for each in others if each == nearest(name, others, 0.8)), None)
            message = f'"{section}" lacks {what}{name and " " + quoted(name)}.'
            fix = "The results are read from it. Put it back, under that name."
            where = near.span if near else Place(self.layers[-1].name)
            self.report.errors.append(Problem(where, message, fix))
