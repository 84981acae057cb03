"""All that a rulebook declares, read before any formula or rule."""

from typing import Any

from railcst.case.expected import AttributeColumn, Expected, FigureColumn
from railcst.common.columns import killed, seriously_injured
from railcst.common.words import as_column
from railcst.logic.entries import describe_entry, read_entry
from railcst.logic.source import Report, one_line
from railcst.logic.vocabulary import Kind, Term
from railcst.rulebook.axes import ALL_PERSONS, EVERY_GROUP, read_state_code
from railcst.rulebook.contents import ENTRY_FORMS, Contents
from railcst.rulebook.declarations import HARMS, Category, Indicator, IndicatorEntry
from railcst.rulebook.printed_values import PrintedSet


class Declarations:
    def __init__(self, contents: Contents, report: Report) -> None:
        self._contents, self._report = contents, report
        self.verdicts = self._declared("verdicts", self.cite)
        self.outlines = self._declared("outlines", self.cite, contents.sections["verdicts"])
        self.attributes = self._attributes("network attributes")
        self.accident_attributes = self._attributes("accident attributes")
        groups, harms = self._declared("persons"), self._declared("casualties")
        #: Under the name that each has in a formula.
        self.columns: dict[str, FigureColumn] = self._declared("statistics") | {
            f"{name} {harm}": FigureColumn("count", f"{meaning} {harms.get(harm, '')}".strip())
            for name, meaning in groups.items()
            for harm in HARMS
        }
        persons, headings = (tuple(map(as_column, each)) for each in (groups, self.columns))
        dead, injured = (tuple(map(harm, persons)) for harm in (killed, seriously_injured))
        self.all_persons = Category(ALL_PERSONS, "", persons, dead, injured)
        self.categories: dict[str, Category] = self._declared("risk categories", persons, headings)
        #: Whose casualties count, by what a subject has as its `persons`.
        self.counted = self.categories | {EVERY_GROUP: self.all_persons}
        self.indicators: dict[str, IndicatorEntry] = self._declared("indicators", self.categories)
        self.category_of = {name: str(each.category) for name, each in self.indicators.items()}
        harmed = (self.all_persons, *(e for e in self.categories.values() if e.has_casualties))
        self.casualties = tuple(dict.fromkeys(column for e in harmed for column in e.columns))

    def cite(self, source: str) -> str:
        """A bare article or annex point is one of the act that the rulebook names."""
        acts = [header.cite_as for header in self._contents.headers if header.cite_as]
        is_bare = source.startswith(("Article", "Annex", "Appendix"))
        return f"{acts[-1]}, {source}" if acts and is_bare else str(source)

    def expected(self, indicators: dict[str, Indicator]) -> Expected:
        sets = tuple(self._declared("adopted sets").values())
        figures = {as_column(name): column for name, column in self.columns.items()}
        wholes = {
            part.name: whole.name
            for part in indicators.values()
            for whole in indicators.values()
            if part.base_in_words == whole.base_in_words
            and set(part.category.columns) < set(whole.category.columns)
        }
        attributes = {
            as_column(name): AttributeColumn(term.known_states, one_line(term.meaning))
            for name, term in self.accident_attributes.items()
        }
        return Expected(figures, self.casualties, sets, wholes, attributes)

    def printed(self) -> tuple[PrintedSet, ...]:
        removed = set(self._contents.removed).difference(self.indicators)
        return tuple(self._declared("printed values", self.cite, self.indicators, removed).values())

    def parties(self) -> dict[str, bool]:
        """Whether each is the state assessed, as the addressee of a heading is."""
        addressees = (str(each.addressee) for each in self._contents.headers if each.addressee)
        return self._declared("parties") | dict.fromkeys(addressees, True)

    def applies_to(self) -> tuple[str, ...]:
        lists = [header.applies_to for header in self._contents.headers if header.applies_to]
        with self._report.noting():
            return tuple(dict.fromkeys(map(read_state_code, lists[-1]))) if lists else ()
        return ()

    def _attributes(self, section: str) -> dict[str, Term]:
        unread = {str(name): Term(name, Kind.BROKEN) for name in self._contents.sections[section]}
        return unread | self._declared(section)

    def _declared(self, section: str, *known: object) -> dict[str, Any]:
        """What each entry declares. `known` is all else that its form's `declare` takes."""
        declared, nodes = {}, self._contents.sections[section]
        for name, node in nodes.items():
            entry: Any = read_entry(name, node, ENTRY_FORMS[section], self._report)
            with self._report.noting(describe_entry(name, node)):
                if entry:
                    declared[str(name)] = entry.declare(name, *known)
        # Whatever names an entry that could not be read would only repeat the complaint.
        if section in ("statistics", "persons", "risk categories") and len(declared) < len(nodes):
            self._report.some_file_unread = True
        return declared
