"""The rules of one section: findings, measures, steps and tables, and what they conclude."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial

from railcst.common.words import mid_sentence, nearest, quoted, suggest
from railcst.logic.conditions import TRUTH, Combination
from railcst.logic.entries import (
    Entry,
    FindingEntry,
    MeasureEntry,
    PrecedenceEntry,
    StepEntry,
    TableEntry,
)
from railcst.logic.entry_reader import EntryReader, Unreadable
from railcst.logic.flow import Flow
from railcst.logic.graph import BROKEN, Expression, Literal, Name, Quantity
from railcst.logic.names import Names
from railcst.logic.parser import clause_on
from railcst.logic.rules import (
    VERDICT,
    EndOfThePath,
    Finding,
    MeasureRule,
    Precedence,
    Reached,
    Route,
    Rule,
    Step,
    Table,
)
from railcst.logic.source import BadRule, Report, Text
from railcst.logic.table_reader import read_heading
from railcst.logic.vocabulary import (
    FAILED,
    NOT_REACHED,
    PASSED,
    UNKNOWN,
    Kind,
    Term,
    read_state,
    value_of,
)

MOST_RULES = 300


class Section:
    """Its names exist from the start, so that any other entry can use them before it is built."""

    def __init__(
        self,
        entries: Mapping[Text, Entry | None],
        section_of: Mapping[str, str],
        conclusions: Sequence[Term],
        cite: Callable[[str], str],
    ) -> None:
        """`section_of` has the heading under which each entry stands in its file."""
        self._entries: dict[Quantity, Entry | None] = {}
        for name, entry in entries.items():
            source = cite(entry.source if entry else "")
            rule = Quantity(name, section_of[name], _term_of(name, entry), source=source)
            self._entries[rule] = entry
        self.rules = list(self._entries)
        self.conclusions = {
            term.name: Quantity(Text.nowhere(term.name), "", term) for term in conclusions
        }
        #: For each step or table, whether the path reaches it, such as "step 3 reached".
        self._arrivals = {
            rule: Quantity(rule.name.renamed(f"{rule.name} reached"), "", _reached(rule))
            for rule, entry in self._entries.items()
            if isinstance(entry, StepEntry | TableEntry)
        }
        # A table is known by what it concludes, and not by its own name.
        named = [rule for rule, entry in self._entries.items() if not isinstance(entry, TableEntry)]
        arrivals = [
            g for rule, g in self._arrivals.items() if isinstance(self._entries[rule], StepEntry)
        ]
        self.names = {
            str(each.name): each for each in (*arrivals, *self.conclusions.values(), *named)
        }
        self.own = {*self.rules, *self.conclusions.values(), *self._arrivals.values()}
        self.is_whole = False

    @cached_property
    def flow(self) -> Flow:
        return Flow(self.rules)

    @cached_property
    def in_order(self) -> list[Quantity]:
        """Each rule after those of this section that it needs, and otherwise as written."""
        ordered: dict[Quantity, None] = {}

        def add(quantity: Quantity) -> None:
            if quantity not in ordered:
                for needed in quantity.reads(looking_back=False):
                    if needed in self.own:
                        add(needed)
                ordered[quantity] = None

        for rule in self.rules:
            add(rule)
        return [each for each in ordered if each in self._entries]

    def build(self, names: Names, report: Report, start: Expression | None = None) -> None:
        """`start` must hold for the first step to be taken."""
        for rule, entry in self._entries.items():
            read = EntryReader(rule, names, report)
            if entry and (formula := read.attempt(partial(self._rule, read, entry), None)):
                rule.formula = formula
                rule.term = formula.term if rule.term is BROKEN else rule.term
        self.is_whole = all(isinstance(rule.formula, Rule) for rule in self.rules)
        if self.is_whole and not report.some_file_unread:
            self._join_the_steps(names, report, start)
            for quantity in self.conclusions.values():
                self._conclude(quantity, report)

    def concluding(self, name: str) -> list[Quantity]:
        tables = (rule for rule in self.rules if isinstance(rule.formula, Table))
        ends = self.flow.steps if name == VERDICT else {}
        return [
            *(step for step, e in ends.items() if any(r.is_verdict for r in e.routes.values())),
            *(table for table in tables if table.term.name == name),
        ]

    def _rule(self, read: EntryReader, entry: Entry) -> Rule:
        read.sentence("reading", entry.reading)
        match entry:
            case TableEntry():
                return self._table(read, entry.table)
            case StepEntry():
                condition = read.condition(entry, "passes when")
                return read.rule(Step, condition, routes=self._routes(read, entry))
        condition = read.condition(entry, "when")
        match entry:
            case MeasureEntry():
                modal, action = read.one_of(entry, "must", "may")
                read.sentence("action", action.renamed(mid_sentence(action)))
                return read.rule(MeasureRule, condition, who=str(entry.who), modal=modal)
            case PrecedenceEntry():
                prefer, over = str(entry.prefer), str(entry.over)
                return read.rule(Precedence, condition, prefer=prefer, over=over)
        assert isinstance(entry, FindingEntry)
        read.sentence("say", entry.say)
        return read.rule(Finding, condition)

    def _table(self, read: EntryReader, text: Text) -> Table:
        name = read_heading(text)[1]
        if name not in self.conclusions:
            usual = f'Head it "{next(iter(self.conclusions), "")}", or move it to "definitions".'
            fix = suggest(name, self.conclusions, usual)
            raise BadRule(name, f"A table here cannot conclude {quoted(name)}.", fix)
        term = self.conclusions[name].term

        def result(cell: Text) -> Expression:
            state = read_state(cell, term, term.possible_states(term.may_be_unknown))
            return Literal(cell, term, constant=value_of(state, term))

        return read.table(text, term, result)

    def _routes(self, read: EntryReader, entry: StepEntry) -> dict[str, Route]:
        written = {PASSED: entry.if_passed, FAILED: entry.if_failed, UNKNOWN: entry.if_unknown}
        if entry.in_any_case and any(written.values()):
            message = '"in any case" stands beside a line that starts with "if".'
            raise BadRule(entry.in_any_case, message, "Keep one or the other.")

        def route(outcome: str) -> Route:
            if text := written[outcome] or entry.in_any_case:
                return self._route(read, text)
            fix = f'Add "if {outcome}:" with a verdict, or with "go to" and a step.'
            raise BadRule(read.name, f"{quoted(read.name)} leads nowhere if {outcome}.", fix)

        return dict(zip(written, read.each(route, written), strict=True))

    def _route(self, read: EntryReader, text: Text) -> Route:
        stops = [each.name for each, e in self._entries.items() if each in self._arrivals or not e]
        to = text.part(text.removeprefix("go to "))
        if to == text and to not in stops:
            term = self.conclusions[VERDICT].term
            verdicts = term.possible_states(may_be_unknown=False)
            is_verdict = read.attempt(partial(read_state, text, term, verdicts), "")
            # A misspelt verdict still ends the path, so the other checks can go on.
            if not is_verdict and not nearest(text, verdicts):
                raise Unreadable
            return Route(text, is_verdict=True)
        if to not in stops:
            message = f"There is no step or table {quoted(to)}."
            raise BadRule(to, message, suggest(to, stops), absence=True)
        return Route(to, is_verdict=False)

    def _join_the_steps(self, names: Names, report: Report, start: Expression | None) -> None:
        flow = self.flow
        for rule in self.rules:
            ways, is_stop = flow.ways_into(rule), rule in flow.stops
            if is_stop and not ways and rule is not flow.start:
                fix = f'Write "go to {rule.name}" in a step before it, or remove it.'
                report.error(
                    rule.name, f"{quoted(rule.name)} can never be reached.", fix, rule.cited
                )
                self.is_whole = False
            elif ways and not is_stop:
                message = f"A step leads to {quoted(rule.name)}, which gives no verdict."
                report.error(rule.name, message, 'Head its last column "verdict".', rule.cited)
                self.is_whole = False
            elif is_stop:
                self._reach(rule, names, report, start)

    def _reach(
        self, rule: Quantity, names: Names, report: Report, start: Expression | None
    ) -> None:
        """Makes a step or table apply only once the path has come to it."""
        arrival, stop = self._arrivals[rule], rule.formula
        assert isinstance(stop, Rule)
        arrival.formula = start or Literal(arrival.name, TRUTH, constant=True)
        if ways := self.flow.ways_into(rule):
            read = EntryReader(arrival, names, report)
            condition = Combination("any", tuple(self._ways(ways)))
            arrival.formula = read.attempt(partial(read.rule, Reached, condition), arrival.formula)
        stop.reached, stop.parts = arrival, (Name.of(arrival), *stop.parts)

    def _ways(self, ways: Mapping[Quantity, set[str]]) -> Iterator[Combination]:
        """It is unknown whether the path comes here if an unknown step ends it on the way."""
        for step, outcomes in ways.items():
            leads_here = clause_on(Name.of(step), outcomes, {UNKNOWN} - outcomes, step.name)
            cut_short = clause_on(Name.of(self._arrivals[step]), set(), {UNKNOWN}, step.name)
            yield Combination("any", (leads_here, cut_short))

    def _conclude(self, quantity: Quantity, report: Report) -> None:
        rules, flow = self.concluding(quantity.name), self.flow
        if rules and flow.steps and quantity.name == VERDICT:
            ends = {
                rule: {state: str(to) for state, (to, is_end) in step.routes.items() if is_end}
                for rule, step in flow.steps.items()
            }
            quantity.formula = EndOfThePath(
                quantity.name,
                quantity.term,
                tuple(map(Name.of, flow.stops)),
                verdicts=[ends.get(stop) for stop in flow.stops],
                otherwise=next(iter(quantity.term.reserved), NOT_REACHED),
            )
        elif rules:
            quantity.formula = Name.of(rules[0])
            if rules[1:]:
                message = (
                    f"Both {quoted(rules[0].name)} and this entry conclude {quoted(quantity.name)}."
                )
                fix = "To replace that entry, give this one its name."
                report.error(rules[-1].name, message, fix, rules[-1].cited)


def all_rules(sections: Mapping[str, Section]) -> list[Quantity]:
    return [rule for section in sections.values() for rule in section.rules]


def _reached(rule: Quantity) -> Term:
    meaning = f"The steps lead to {rule.name}. Unknown if an unknown step ended them before it."
    return replace(TRUTH, name=f"{rule.name} reached", meaning=meaning)


def _term_of(name: Text, entry: Entry | None) -> Term:
    if entry is None or isinstance(entry, TableEntry):
        return BROKEN
    if isinstance(entry, StepEntry):
        return Term(str(name), Kind.CHOICE, entry.question or "", (PASSED, FAILED, NOT_REACHED))
    return Term(
        str(name), Kind.YES_NO, entry.note or f"The rule of this name holds ({entry.source})."
    )
