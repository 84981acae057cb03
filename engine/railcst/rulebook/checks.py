"""Checks on a whole rulebook: all that results are read from is there, and nothing is in vain."""

from collections.abc import Collection, Iterable, Sequence

from railcst.common.problems import Place, Problem
from railcst.common.words import nearest, quoted, year_spans
from railcst.logic import checks
from railcst.logic.flow import Flow
from railcst.logic.graph import Name, Quantity
from railcst.logic.parameters import ParameterValue
from railcst.logic.rules import Table
from railcst.logic.section import Section, all_rules
from railcst.logic.source import Report, Text, texts_in
from railcst.logic.suspect_clauses import odd_calculations
from railcst.logic.vocabulary import Kind, Term, are_alike
from railcst.rulebook import names
from railcst.rulebook.amendments import (
    Amendment,
    blamed_on_their_causes,
    leave_out_misnamed_failures,
)
from railcst.rulebook.contents import DEFINITIONS, PARAMETERS
from railcst.rulebook.decisions import (
    ACCIDENT_EXCLUSIONS,
    CATEGORIES,
    CSTS,
    EXCLUSIONS,
    NRVS,
    PRECEDENCE,
    STEPS,
    TARGET,
)
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.subject import NOT_SET, NOT_VARYING, OUTDATED

_FINDINGS_READ = (*((STEPS, name) for name in names.FINDINGS), (CATEGORIES, names.PROVISIONAL))


class Checks:
    def __init__(self, rulebook: Rulebook, report: Report) -> None:
        self.rulebook, self.report = rulebook, report
        self.rules = all_rules(rulebook.sections)
        named = (each for known in rulebook.names_in.values() for each in known.values())
        self.all = checks.with_all_read(
            dict.fromkeys([*self.rules, *rulebook.quantities.values(), *named])
        )
        sets_csts = bool(rulebook.sections[CSTS].rules)
        sets_nrvs = sets_csts or bool(rulebook.sections[NRVS].rules)
        self.for_targets = [*names.FOR_NRVS * sets_nrvs, *names.FOR_CSTS * sets_csts]
        self.read = [*names.FOR_ASSESSMENT, *self.for_targets]
        self._layer_of = {file: n for n, each in enumerate(rulebook.layers) for file in each.files}

    def run(self) -> None:
        rulebook, report = self.rulebook, self.report
        if not report.some_file_unread:
            self._check_presence()
        self._check_exclusions()
        if ordered := checks.in_dependency_order(self.all, report):
            checks.trace_dependencies(ordered, self._present(names.ALWAYS_KNOWN))
            self._check_tables()
            if not report.errors:
                self._check_subjects()
        if not report.errors:
            self._check_use()
            self._check_verdicts()
            self._check_amendments()
            report.warnings += odd_calculations(self.all)
        self._check_periods()
        report.errors[:] = blamed_on_their_causes(report.errors, rulebook)

    def _present(self, wanted: Iterable[str]) -> list[Quantity]:
        known = self.rulebook.quantities
        return [known[name] for name in wanted if name in known]

    def _check_presence(self) -> None:
        rulebook, entries = self.rulebook, self.rulebook.contents.sections
        if not entries["indicators"]:
            self._lacks("indicators", "any entry")
        for name in names.VERDICTS:
            if name not in entries["verdicts"]:
                self._lacks("verdicts", "the verdict", name)
        for key, name in _FINDINGS_READ:
            rule = rulebook.sections[key].flow.by_name.get(name)
            if rule is None or rule.term.kind not in (Kind.YES_NO, Kind.BROKEN):
                self._lacks(key, "the finding", name)
        for key, section in rulebook.sections.items():
            for name in section.conclusions if section.is_whole else ():
                if not section.concluding(name):
                    self._lacks(key, "a rule that concludes", name)
        for read in self.read:
            if quantity := rulebook.quantities.get(read.name):
                self._check_type(quantity, read)
            elif read.is_required:
                self._lacks(DEFINITIONS, "the entry", read.name)

    def _check_type(self, quantity: Quantity, read: names.Read) -> None:
        term, wanted = quantity.term, Term("", read.kind)
        is_fitting = (
            (term.kind, term.axis.one) == (read.kind, read.of)
            if term.axis
            else not read.of and are_alike(term, wanted)
        )
        if not is_fitting and term.kind is not Kind.BROKEN:
            items = {Kind.SET: f"a set of {read.of}s", Kind.ITEM: f"one {read.of}"}
            kind = items.get(read.kind, wanted.described)
            message = f"{quoted(read.name)} is {term.described}, and the results need {kind}."
            is_rate = read.kind is Kind.RATE
            fix = 'A rate is written with "per billion".' if is_rate else "Correct its formula."
            self.report.error(quantity.name, message, fix, quantity.cited)

    def _lacks(self, section: str, what: str, name: str = "") -> None:
        entries = self.rulebook.contents.sections
        others = [*entries[section], *(entries[PARAMETERS] if section == DEFINITIONS else ())]
        others = [each for each in others if all(each != read.name for read in self.read)]
        removed = (each for each in self.rulebook.contents.removed if each == name)
        near = next(removed, None) or next(
            (each for each in others if each == nearest(name, others, 0.8)), None
        )
        message = f'"{section}" lacks {what}{name and " " + quoted(name)}.'
        fix = "The results are read from it. Put it back, under that name."
        self.report.errors.append(
            Problem(near.span if near else Place(self.rulebook.layers[-1].name), message, fix)
        )

    def _check_exclusions(self) -> None:
        """An entry that was meant only as a part of another would exclude all by itself."""
        left_out = {EXCLUSIONS: "networks", ACCIDENT_EXCLUSIONS: "accidents"}
        for rule in (each for each in self.rules if each.section in left_out):
            for other in (each for each in rule.reads() if each.section == rule.section):
                what = left_out[rule.section]
                message = f"This names {quoted(other.name)}, which leaves {what} out all by itself."
                fix = 'Move it to "definitions". Keep it here only if it is an exclusion too.'
                self.report.error(rule.name, message, fix, rule.cited)

    def _check_tables(self) -> None:
        for section in self.rulebook.sections.values():
            for rule in section.rules if section.is_whole else ():
                checks.check_table(rule, section.flow, self.report)
        for quantity in self.all:
            if quantity.section == DEFINITIONS:
                checks.check_table(quantity, Flow([]), self.report)

    def _check_subjects(self) -> None:
        decisions = self.rulebook.decisions

        def lacking(key: str, *also: str) -> list[str]:
            return [each for each in NOT_SET if each not in (*decisions[key].about.split(), *also)]

        for quantity in self.all:
            if quantity.source:
                checks.check_moves(quantity, NOT_VARYING, OUTDATED, self.report)
        for read in self.read:
            for quantity in self._present([read.name]) if not self.report.errors else ():
                self._check_fields(quantity, lacking(read.section, *["observed"] * read.is_yearly))
        for key, section in self.rulebook.sections.items():
            for rule in section.rules if not self.report.errors else ():
                self._check_fields(rule, lacking(key), section.own)

    def _check_fields(
        self, quantity: Quantity, lacking: Sequence[str], checked_too: Collection[Quantity] = ()
    ) -> None:
        """`lacking` has the fields of a subject that are not set where the quantity is used."""
        for field in [each for each in lacking if each in quantity.fields][:1]:
            uses = list(checks.uses_needing(quantity, field))
            if uses and isinstance(first := uses[0][0], Name) and first.quantity in checked_too:
                continue
            # The slip is most likely in the file that was laid over the others.
            at, entry = max(
                [(part.text, of) for part, of in uses] or [(quantity.name, quantity)],
                key=lambda use: self._layer_of.get(use[0].file, -1),
            )
            message, fix = (each.format(name=at) for each in NOT_SET[field])
            self.report.error(at, message, fix, entry.cited)

    def _check_use(self) -> None:
        """A misspelt name in an overlay would otherwise leave the old value in force, unseen."""
        rulebook = self.rulebook
        used = set(self._present([*(read.name for read in self.read), *names.FOR_OVERLAYS]))
        for quantity in self.all:
            used.update(quantity.reads(), *(s.names.values() for s in quantity.sentences.values()))
        own = [each for each in self.all if each.section in (PARAMETERS, DEFINITIONS)]
        overlays = {file for layer in rulebook.layers if layer.is_reading for file in layer.files}
        replaced = " ".join(texts_in(rulebook.contents.replaced))
        for quantity in own:
            name = quantity.name
            # What only a replaced entry read is left over, and no slip.
            is_left_over = name.file not in self._layer_of or (
                name in replaced and name.file not in overlays
            )
            if quantity in used or is_left_over:
                continue
            what = "parameter" if quantity.section == PARAMETERS else "definition"
            message = f"No rule reads the {what} {quoted(name)}, so it changes nothing."
            is_parameter = quantity.section == PARAMETERS
            rivals = (
                e.name for e in own if e in used and (e.section == PARAMETERS or not is_parameter)
            )
            if near := nearest(name, rivals, 0.75 if is_parameter else 0.85):
                fix = f'Did you mean "{near}"? Otherwise use it in a rule, or remove it.'
                self.report.error(name, message, fix, quantity.cited)
            else:
                self.report.warn(name, message, "Use it in a rule, or remove it.", quantity.cited)

    def _check_amendments(self) -> None:
        in_use = checks.with_all_read([*self.rules, *self._present(e.name for e in self.read)])
        for at in range(len(self.rulebook.layers)):
            amendment = Amendment(self.rulebook, at, in_use)
            self.report.warnings += amendment.forgotten_verdicts()
            self.report.warnings += amendment.leave_out_stale_sentences()
        leave_out_misnamed_failures(self.rulebook, in_use)

    def _check_verdicts(self) -> None:
        """A new verdict that the table of categories does not know would pass for another."""
        steps, categories = (self.rulebook.sections[key] for key in (STEPS, CATEGORIES))
        read = {str(each.name) for rule in categories.rules for each in rule.reads()}
        for verdict in _verdicts_given(steps):
            is_read = f"either {verdict}" in read or f"each {verdict}" in read
            if not is_read and verdict not in _verdicts_given(categories):
                message = f"An indicator can be {quoted(verdict)}, but no category can."
                fix = f'Give the table under "{CATEGORIES}" a column "either {verdict}".'
                self.report.warn(verdict, message, fix)

    def _check_periods(self) -> None:
        """Every parameter needs a value from the first year in which it can be read."""
        rulebook = self.rulebook
        first, first_set = (self._fixed_year(n) for n in (names.FIRST_ASSESSMENT, names.FIRST_SET))
        sections = (rulebook.sections[key] for key in (NRVS, CSTS, TARGET, PRECEDENCE))
        setting = [rule for section in sections for rule in section.rules]
        setting += self._present(each.name for each in self.for_targets)
        # Where a new CST is held against the NRVs, those two are not the ones in force.
        for_targets = checks.with_all_read(setting, but=self._present([names.NRV, names.CST]))
        early = {each.name for each in for_targets if isinstance(each.formula, ParameterValue)}
        for name, parameter in rulebook.parameters.items():
            needed = min(filter(None, [first, first_set if name in early else None]), default=None)
            since = parameter.periods[0].since if parameter.periods else 0
            if needed and since > needed and name not in (names.FIRST_ASSESSMENT, names.FIRST_SET):
                message = f"{quoted(name)} has no value for {year_spans(range(needed, since))}."
                fix = f'Add a line "from {needed}: ..." for the years before {since}.'
                self.report.error(parameter.name, message, fix, parameter.cited)

    def _fixed_year(self, name: str) -> int | None:
        if not (quantity := self.rulebook.quantities.get(name)):
            return None
        values = quantity.formula.constants()
        if quantity.formula.parts:
            message = f"{quoted(name)} is itself a year, so it cannot change by year."
            self.report.error(quantity.name, message, 'Give it one "value".', quantity.cited)
            return None
        return values[0][0] if values and isinstance(values[0][0], int) else None


def _verdicts_given(section: Section) -> list[Text]:
    tables = (rule.formula for rule in section.rules if isinstance(rule.formula, Table))
    routes = (route for step in section.flow.steps.values() for route in step.routes.values())
    ends = [route.to for route in routes if route.is_verdict]
    return list(dict.fromkeys([*ends, *(row.result.text for each in tables for row in each.rows)]))
