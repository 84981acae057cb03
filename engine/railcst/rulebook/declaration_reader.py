"""All that a rulebook declares, read before any formula or rule."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from railcst.case.expected import Expected, FigureColumn
from railcst.common.columns import killed, seriously_injured
from railcst.common.words import as_column, quoted, suggest
from railcst.logic.entries import Entry, describe_entry, read_entry
from railcst.logic.source import BadRule, Report, Text
from railcst.logic.vocabulary import Kind, Term
from railcst.rulebook import declarations, printed_values
from railcst.rulebook.axes import ALL_PERSONS, read_state_code
from railcst.rulebook.contents import Contents
from railcst.rulebook.declarations import Category, Indicator, IndicatorEntry

Form = TypeVar("Form", bound=Entry)
Thing = TypeVar("Thing")


class DeclarationReader:
    def __init__(self, contents: Contents, report: Report) -> None:
        self._contents, self._report = contents, report
        sections = contents.sections
        self.verdicts = {
            name: verdict._replace(source=self.cite(verdict.source))
            for name, verdict in self._each(
                "verdicts", declarations.VerdictEntry, declarations.declare_verdict
            ).items()
        }
        outline = partial(declarations.declare_outline, verdicts=sections["verdicts"])
        self.outlines = {
            name: each._replace(source=self.cite(each.source))
            for name, each in self._each("outlines", declarations.OutlineEntry, outline).items()
        }
        self.attributes = self._attributes("network attributes")
        self.accident_attributes = self._attributes("accident attributes")
        groups = self._each("persons", declarations.PersonsEntry, declarations.declare_persons)
        harms = self._each("casualties", declarations.CasualtyEntry, declarations.declare_casualty)
        #: Under the name that each has in a formula.
        self.columns: dict[str, FigureColumn] = {
            **self._each("statistics", declarations.StatisticEntry, declarations.declare_statistic),
            **{
                f"{name} {harm}": each._replace(
                    meaning=f"{each.meaning} {harms.get(harm, '')}".strip()
                )
                for name, each in groups.items()
                for harm in declarations.HARMS
            },
        }
        persons = tuple(map(as_column, groups))
        dead, injured = (tuple(map(harm, persons)) for harm in (killed, seriously_injured))
        self.all_persons = Category(ALL_PERSONS, "", persons, dead, injured)
        headings = list(map(as_column, self.columns))
        declare = partial(declarations.declare_category, groups=persons, columns=headings)
        self.categories = self._each("risk categories", declarations.CategoryEntry, declare)
        self.indicators = self._each("indicators", IndicatorEntry, self._with_known_category)
        counted = (self.all_persons, *(e for e in self.categories.values() if e.has_casualties))
        self.casualties = tuple(
            dict.fromkeys(column for each in counted for column in each.columns)
        )

    def cite(self, source: str) -> str:
        """A bare article or annex point is one of the act that the rulebook names."""
        acts = [header.cite_as for header in self._contents.headers if header.cite_as]
        is_bare = source.startswith(("Article", "Annex", "Appendix"))
        return f"{acts[-1]}, {source}" if acts and is_bare else str(source)

    def expected(self, indicators: dict[str, Indicator]) -> Expected:
        sets = self._each(
            "adopted sets", printed_values.AdoptedSetEntry, printed_values.declare_adopted_set
        )
        figures = {as_column(name): column for name, column in self.columns.items()}
        wholes = {
            part.name: whole.name
            for part in indicators.values()
            for whole in indicators.values()
            if part.base_in_words == whole.base_in_words
            and set(part.category.columns) < set(whole.category.columns)
        }
        attributes = {
            as_column(name): declarations.attribute_column(term)
            for name, term in self.accident_attributes.items()
        }
        return Expected(figures, self.casualties, tuple(sets.values()), wholes, attributes)

    def printed(self) -> tuple[printed_values.PrintedSet, ...]:
        removed = set(self._contents.removed).difference(self.indicators)

        def declare(
            name: Text, entry: printed_values.PrintedValuesEntry
        ) -> printed_values.PrintedSet:
            source = self.cite(entry.source)
            return printed_values.declare_printed_set(name, entry, source, self.indicators, removed)

        return tuple(
            self._each("printed values", printed_values.PrintedValuesEntry, declare).values()
        )

    def parties(self) -> dict[str, bool]:
        """Whether each is the state assessed, as the addressee of a heading is."""
        addressees = (str(each.addressee) for each in self._contents.headers if each.addressee)
        declared = self._each("parties", declarations.PartyEntry, declarations.declare_party)
        return declared | dict.fromkeys(addressees, True)

    def applies_to(self) -> tuple[str, ...]:
        lists = [header.applies_to for header in self._contents.headers if header.applies_to]
        try:
            return tuple(dict.fromkeys(map(read_state_code, lists[-1]))) if lists else ()
        except BadRule as bad:
            self._report.add(bad)
            return ()

    def _attributes(self, section: str) -> dict[str, Term]:
        unread = {str(name): Term(name, Kind.BROKEN) for name in self._contents.sections[section]}
        form = declarations.AttributeEntry
        return unread | self._each(section, form, declarations.declare_attribute)

    def _each(
        self, section: str, form: type[Form], declare: Callable[[Text, Form], Thing]
    ) -> dict[str, Thing]:
        declared = {}
        for name, node in self._contents.sections[section].items():
            try:
                if entry := read_entry(name, node, [form], self._report):
                    declared[str(name)] = declare(name, entry)
            except BadRule as bad:
                self._report.add(bad, describe_entry(name, node))
        # Whatever names an entry that could not be read would only repeat the complaint.
        is_named_elsewhere = section in ("statistics", "persons", "risk categories")
        if is_named_elsewhere and len(declared) < len(self._contents.sections[section]):
            self._report.some_file_unread = True
        return declared

    def _with_known_category(self, name: Text, entry: IndicatorEntry) -> IndicatorEntry:
        if entry.category not in self.categories:
            message = f"{quoted(entry.category)} is not a risk category."
            fix = suggest(entry.category, self.categories)
            raise BadRule(entry.category, message, fix, absence=True)
        return entry
