"""Turns the entries of a rulebook into quantities and rules, noting every problem on the way."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from railcst.case.rows import YEARS
from railcst.common.problems import RulebookError
from railcst.common.words import as_column, listed, quoted
from railcst.logic import definitions
from railcst.logic.entries import Entry, describe_entry, read_entry
from railcst.logic.entry_reader import EntryReader
from railcst.logic.graph import Moved, Name, Quantity
from railcst.logic.names import Calendar, Names
from railcst.logic.operators.aggregates import Quantified
from railcst.logic.parameters import Parameter, ParameterValue, read_parameter
from railcst.logic.section import MOST_RULES, Section
from railcst.logic.source import Report, Text, check_choice
from railcst.logic.vocabulary import Kind, Term, Value
from railcst.rulebook import axes, built_in_names, format_1, names, roles
from railcst.rulebook.contents import DEFINITIONS, PARAMETERS, read_contents
from railcst.rulebook.deadlines import DatedMeasureEntry, Deadline, read_deadline, with_deadline
from railcst.rulebook.decisions import (
    ACCIDENT_EXCLUSIONS,
    CATEGORIES,
    EXCLUSIONS,
    FORMS,
    STEPS,
    AccidentCountEntry,
    Decision,
    decisions,
)
from railcst.rulebook.declaration_reader import Declarations
from railcst.rulebook.declarations import COUNTS, UNITS, Verdict, column_named
from railcst.rulebook.layers import Layer
from railcst.rulebook.printed_values import PrintedSet
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.scaling_bases import of_the_indicator, read_indicators

EITHER, EACH = "either ", "each "
_LISTS = {axes.OBSERVED_YEARS: axes.read_year, axes.STATES: axes.read_state_code}

Quantities = dict[str, Quantity]


class Builder:
    """Every name is made first, so that entries can use each other in any order."""

    def __init__(self, layers: Sequence[Layer], report: Report) -> None:
        self.layers, self.report = tuple(layers), report
        self.contents = read_contents(layers, report)
        self.entries = self.contents.sections
        self._old_files = {file for e in layers if format_1.is_old(e) for file in e.files}
        self.decisions = decisions(list(map(str, self.entries["verdicts"])))
        self._check_sizes()
        self.declared = declared = Declarations(self.contents, report)
        self.items = axes.Items(declared.categories, declared.category_of)
        self.columns = {as_column(each.name): each for each in self._columns()}
        self.applies_to = declared.applies_to()
        self.deadlines: dict[str, Deadline] = {}
        self.counts_towards: dict[str, str] = {}
        self.sections = {key: self._section(each) for key, each in self.decisions.items()}
        self.built_in = _by_name(self._built_in()) | self._conclusions()
        self.parameters = {str(name): self._parameter(name) for name in self.entries[PARAMETERS]}
        self.pending = definitions.Definitions(report)

    def rulebook(self) -> Rulebook:
        """It is fit to run only if nothing was reported."""
        declared, report = self.declared, self.report
        attributes = _by_name(map(built_in_names.attribute, declared.attributes.values()))
        of_accidents = _by_name(
            map(built_in_names.accident_attribute, declared.accident_attributes.values())
        )
        parameters = _by_name(map(self._in_force, self.parameters.values()))
        defined, quantified = _by_name(self._definitions()), dict(self._quantified())
        self.built_in |= _by_name(quantified)
        self._check_names([*parameters.values(), *defined.values()])

        rules = {
            n: e for section in reversed(self.sections.values()) for n, e in section.names.items()
        }
        shared = of_accidents | attributes | rules | parameters | defined | self.built_in
        self.pending.names = known = self._names(shared)
        indicators = read_indicators(declared, self.columns, known, report)
        self.pending.build_all()
        # In a rule, a parameter of format 1 may hide a name that that format did not have.
        in_rules = shared | parameters
        for name, quantity in parameters.items():
            reading = self.parameters[name].reading
            EntryReader(quantity, self._names(in_rules), report).sentence("reading", reading)
        if assessed := shared.get(names.ASSESSED):
            for quantity, question in quantified.items():
                self._quantify(quantity, *question, assessed)
        start = Name.of(shared[names.NRV_IN_FORCE]) if names.NRV_IN_FORCE in shared else None
        names_in, own = {}, {EXCLUSIONS: attributes, ACCIDENT_EXCLUSIONS: of_accidents}
        for key, section in self.sections.items():
            names_in[key] = in_rules | own.get(key, {}) | section.names
            section.build(self._names(names_in[key]), report, start)
        found = roles.Roles(shared, self.sections, of_accidents.values())
        self.verdicts = self._verdicts(found)
        return Rulebook(
            layers=self.layers,
            contents=self.contents,
            parameters=self.parameters,
            attributes=declared.attributes,
            categories=declared.categories,
            indicators=indicators,
            verdicts=self.verdicts,
            parties=declared.parties(),
            deadlines=self.deadlines,
            counts_towards=self.counts_towards,
            outlines=declared.outlines,
            expected=declared.expected(indicators),
            printed=self._printed(shared),
            quantities=shared,
            roles=found,
            decisions=self.decisions,
            sections=self.sections,
            names_in=names_in,
            applies_to=self.applies_to,
        )

    def _verdicts(self, found: roles.Roles) -> dict[str, Verdict]:
        verdicts, unclear = found.counted(self.declared.verdicts)
        for name in (each for each in self.entries["verdicts"] if each in unclear):
            message = f"It is unclear how {quoted(name)} counts, so it is taken as neither way."
            fix = f'Add "counts:" with {listed(map(quoted, COUNTS), "or")}.'
            self.report.warn(name, message, fix)
        return verdicts

    def _printed(self, known: Quantities) -> tuple[PrintedSet, ...]:
        printed = self.declared.printed()
        lists = [name for name, each in known.items() if each.term.axis is axes.STATES]
        for each in printed:
            with self.report.noting():
                check_choice(each.only_for, lists, "a list of states", absence=True)
        return printed

    def _check_sizes(self) -> None:
        """Before any entry is read, since advice on thousands of misspelt ones takes minutes."""
        for sections in ((DEFINITIONS,), *(each.sections for each in self.decisions.values())):
            if len(own := [name for each in sections for name in self.entries[each]]) > MOST_RULES:
                message = (
                    f'"{sections[0]}" has {len(own):,} entries, and the limit is {MOST_RULES}.'
                )
                raise RulebookError.of(own[MOST_RULES].span, message, "Merge or remove some.")

    def _names(self, quantities: Quantities) -> Names:
        years = (axes.OBSERVED_YEARS, axes.ASSESSMENTS, axes.EARLIER_ASSESSMENTS)
        calendar = Calendar(
            *years, self.built_in[names.YEAR], self.built_in[names.OBSERVED_YEAR], YEARS
        )
        return Names(quantities, calendar, self.items.named, self.pending.prepare)

    def _columns(self) -> Iterator[Quantity]:
        for name, (unit, meaning) in self.declared.columns.items():
            key = as_column(name)
            kind = Kind.FWSI if key in self.declared.all_persons.columns else UNITS[unit]
            is_casualty = key in self.declared.casualties
            yield built_in_names.column(name, kind, meaning, is_casualty=is_casualty)

    def _built_in(self) -> Iterator[Quantity]:
        declared = self.declared
        yield from self.columns.values()
        yield from built_in_names.always_given()
        yield from built_in_names.of_the_targets()
        yield from built_in_names.of_the_history()
        yield from built_in_names.of_the_casualties(declared, self.columns)
        yield from built_in_names.of_the_category(declared, self.items.indicators)
        yield from built_in_names.of_the_accidents(declared)
        yield built_in_names.of_the_heading(self.applies_to)
        steps = self.sections[STEPS]
        yield from built_in_names.of_the_steps(steps, lambda each: self.verdicts[each].is_against)
        yield from of_the_indicator(declared)

    def _section(self, decision: Decision) -> Section:
        entries: dict[Text, Entry | None] = {}
        section_of: dict[str, str] = {}
        for section in decision.sections:
            for name, node in self.entries[section].items():
                if any(each == name and each.file in self._old_files for each in entries):
                    continue  # A measure of format 1 was there before the duty of its name.
                if name in entries:
                    message = f'{quoted(name)} is already an entry of "{section_of[name]}".'
                    self.report.error(name, message, "Give this entry another name.")
                entries[name] = entry = read_entry(name, node, FORMS[section], self.report)
                with self.report.noting(describe_entry(name, node)):
                    entries[name] = self._noted(name, entry)
                section_of[name] = section
        # A rulebook need not set NRVs or look back, but it must give verdicts.
        is_needed = entries or decision.sections[0] in (STEPS, CATEGORIES)
        conclusions = list(decision.conclusions.values()) if is_needed else []
        return Section(entries, section_of, conclusions, self.declared.cite)

    def _noted(self, name: Text, entry: Entry | None) -> Entry | None:
        """Takes note of the keys that the rule language itself does not know."""
        if isinstance(entry, AccidentCountEntry):
            counts = {as_column(n) for n, e in self.declared.columns.items() if e.unit == "count"}
            columns = sorted(counts.difference(self.declared.casualties))
            self.counts_towards[str(name)] = column_named(entry.counts_towards, columns)
        elif isinstance(entry, DatedMeasureEntry) and entry.by:
            self.deadlines[str(name)] = deadline = read_deadline(entry.by)
            return with_deadline(entry, deadline)
        return entry

    def _conclusions(self) -> Quantities:
        return {
            outside: self.sections[key].conclusions[term.name]
            for key, decision in self.decisions.items()
            for outside, term in decision.conclusions.items()
            if self.sections[key].conclusions
        }

    def _parameter(self, name: Text) -> Parameter:
        parameter = read_parameter(name, self.entries[PARAMETERS][name], _LISTS, self.report)
        return replace(parameter, source=self.declared.cite(parameter.source))

    def _in_force(self, parameter: Parameter) -> Quantity:
        is_dated = any(period.since for period in parameter.periods)
        parts = (Name.of(self.built_in[names.YEAR]),) if is_dated else ()
        formula = ParameterValue(parameter.name, parameter.term, parts, parameter=parameter)
        return Quantity(parameter.name, PARAMETERS, parameter.term, formula, parameter.source)

    def _definitions(self) -> Iterator[Quantity]:
        for name, node in self.entries[DEFINITIONS].items():
            quantity = Quantity(name, DEFINITIONS, written=definitions.as_written(node))
            if entry := read_entry(name, node, definitions.FORMS, self.report):
                quantity.source = self.declared.cite(entry.source)
                self.pending.add(quantity, entry)
            yield quantity

    def _quantified(self) -> Iterator[tuple[Quantity, tuple[Quantity, Value]]]:
        """The names with "either" and "each", each with what it asks for of every indicator."""
        steps, verdict = self.sections[STEPS], self.built_in[names.VERDICT]
        findings = (e for e in steps.rules if e.term.kind is not Kind.CHOICE)
        asked: dict[str, tuple[Quantity, Value]] = {
            **{e.name: (e, True) for e in findings if e.name in steps.names},
            **{e: (verdict, str(e)) for e in self.entries["verdicts"] if e != names.NOT_ASSESSED},
        }
        for name, question in asked.items():
            for word, which in ((EITHER, "at least one indicator"), (EACH, "every indicator")):
                term = Term(word + name, Kind.YES_NO, f"This holds for {which} assessed.")
                yield Quantity(Text.nowhere(term.name), "", term), question

    def _quantify(self, name: Quantity, of: Quantity, wanted: Value, assessed: Quantity) -> None:
        parts = Name.of(assessed), Moved.of(Name.of(of), self.items.indicators)
        is_of_each = name.name.startswith(EACH)
        name.formula = Quantified(name.name, name.term, parts, wanted=wanted, is_of_each=is_of_each)

    def _check_names(self, values: list[Quantity]) -> None:
        """Within format 2, no entry may hide another."""
        taken = {str(each.name): "a parameter or definition" for each in values}
        attributes = (
            e for e in self.entries["network attributes"] if e.file not in self._old_files
        )
        fixed = dict.fromkeys([*self.built_in, *attributes], "a fact")
        rules = (r for s in self.sections.values() for r in s.rules if s.names.get(r.name) is r)
        for each, others in (*((e, fixed) for e in values), *((e, taken | fixed) for e in rules)):
            if each.name in others and each.name.file not in self._old_files:
                message = f"{quoted(each.name)} is already the name of {others[each.name]}."
                self.report.error(each.name, message, "Give this entry another name.")


def _by_name(quantities: Iterable[Quantity]) -> Quantities:
    return {str(quantity.name): quantity for quantity in quantities}
