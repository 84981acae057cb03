"""The overview of an assessment: who must act, every verdict in a grid, and what is open."""

import unicodedata
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TypeVar

from railcst.analysis.needs import is_open
from railcst.common.messages import (
    Argument,
    Command,
    CountryName,
    Message,
    Option,
    message,
    plural_message,
    rule_text,
)
from railcst.common.words import year_spans
from railcst.render import addresses
from railcst.render.blocks import (
    Block,
    Cited,
    Details,
    Document,
    Heading,
    Paragraph,
    Several,
    Styled,
    Table,
    Text,
    headed,
)
from railcst.render.language.english import Language
from railcst.render.views import phrases
from railcst.render.views.caveats import marks, values_used, warnings
from railcst.render.views.headline import headline
from railcst.render.wording import capitalised, full_stop, in_brackets, joined, labelled, listing
from railcst.results.assessment import Assessment, CategoryResult
from railcst.results.trace import OVERRIDDEN, Measure
from railcst.rulebook import names
from railcst.rulebook.rulebook import Rulebook

Key = TypeVar("Key", bound=Hashable)
Results = Sequence[CategoryResult]

_PROVISIONAL, _DUTY = "*", "!"
_MOST_SOURCES, _MOST_NAMED = 3, 12


def overview(assessment: Assessment, language: Language, *, full: bool) -> Document:
    """The language only sets the order of the states."""
    years = assessment.years
    title = capitalised(
        message("assessments {years}", years=year_spans(years))
        if years[1:]
        else phrases.assessment_of(*assessment.results)
    )
    blocks = [
        Heading(title, 0),
        *warnings(assessment),
        *overview_blocks(assessment, language, full=full),
        *values_used(assessment, full=full),
        _sources(assessment, full=full),
    ]
    return Document(title, blocks, marks(assessment))


def overview_blocks(assessment: Assessment, language: Language, *, full: bool) -> Iterator[Block]:
    results = by_name(assessment.results, language)
    if not assessment.years[1:]:
        yield from _one_year(results, assessment, 1, full=full)
        return
    yield from _states_by_years(results, assessment)
    if not full:
        one = message("Choose one year with {year} to see who must act.", year=Option("year"))
        yield Paragraph(one, kind="note")
        return
    for year, own in sorted(grouped_by(results, lambda each: each.year).items(), reverse=True):
        yield Heading(capitalised(phrases.assessment_of(*own)), anchor=addresses.year(year))
        yield from _one_year(own, assessment, 2, full=full)


def by_name(results: Results, language: Language) -> list[CategoryResult]:
    def name(result: CategoryResult) -> str:
        return unicodedata.normalize("NFKD", language(CountryName(result.country))).casefold()

    return sorted(results, key=name)


def grouped_by(
    results: Iterable[CategoryResult], key: Callable[[CategoryResult], Key]
) -> dict[Key, list[CategoryResult]]:
    groups: dict[Key, list[CategoryResult]] = {}
    for result in results:
        groups.setdefault(key(result), []).append(result)
    return groups


def _one_year(results: Results, assessment: Assessment, level: int, full: bool) -> Iterator[Block]:
    yield Paragraph(headline(results), kind="lead")
    if first := list(filter(_needs_attention, results)):
        yield who_must_act(first)
    if assessed := {result.category for result in results if result.indicators}:
        yield from _grid([result for result in results if result.category in assessed])
    yield from headed(message("Other measures"), _measures_of_others(results, full), level)
    yield from _open(results, level)
    unassessed = _not_assessed(results, assessment) if full else ()
    notes = map(Paragraph, (*unassessed, *_without_statistics(assessment), *_doubts(results)))
    yield from headed(message("Remarks"), [*_remarks(results), *notes], level)
    suspects = phrases.suspect_sentences(each for result in results for each in result.suspects)
    if full and suspects:
        yield Details(message("Suspect figures"), list(map(Paragraph, suspects)))


def _needs_attention(result: CategoryResult) -> bool:
    is_open_with_a_finding = not result.is_for and bool(phrases.findings_on(result))
    return result.is_against or bool(phrases.duties_of_the_state(result)) or is_open_with_a_finding


def who_must_act(results: Results) -> Table:
    waiting = [e for r in results if r.provisional for e in phrases.duties_of_the_state(r)]
    all_wait = bool(waiting) and all(each.is_conditional for each in waiting)

    def duty(measure: Measure) -> Text:
        name = rule_text(measure.rule)
        if not measure.is_the_states:
            name = labelled(rule_text(measure.who), name)
        if measure.is_conditional and not all_wait:
            name = in_brackets(name, message("when final"))
        return Several((name, Cited(measure.source)), ", ")

    def row(result: CategoryResult) -> Sequence[Text]:
        verdict: Argument = rule_text(result.verdict)
        if not result.is_against and (findings := phrases.findings_on(result)):
            verdict = in_brackets(verdict, listing(findings))
        due = list(map(duty, phrases.duties_of_the_state(result)))
        return (
            CountryName(result.country),
            phrases.category_of(result),
            Styled(verdict, phrases.colour_of(result), addresses.result(*result.key)),
            message("no") if is_open(result) else message("yes"),
            Several(due, "; ") if due else "-",
        )

    due = message("Due when final") if all_wait else message("Due")
    due = message("Would be due") if results[0].rulebook.proposals else due
    headings = (phrases.STATE, phrases.CATEGORY, phrases.VERDICT, message("Final"), due)
    return Table(headings, list(map(row, results)), prose=(1, 2, 4))


def _grid(results: Results) -> Iterator[Block]:
    rulebook, rows = results[0].rulebook, grouped_by(results, lambda each: each.country).values()
    categories = dict.fromkeys(capitalised(phrases.category_of(each)) for each in results)
    yield Table(
        (phrases.STATE, *categories),
        [(_state(own[0]), *map(_cell, own)) for own in rows],
        numbers=range(1, len(categories) + 1),
    )
    counts = Counter(result.verdict for result in results)
    average = rulebook.label_of(names.MWA)
    key = [
        _key(results, rulebook, counts),
        message("A percentage is the {average} as a share of its target.", average=average),
    ]
    if any(each.is_for and (_cell(each).heat or 0) > 1 for each in results):
        key.append(message("A result above 100% can pass on another test."))
    yield Paragraph(joined(key), kind="note")


def _state(result: CategoryResult) -> Styled:
    return Styled(CountryName(result.country), link=addresses.state(result.country, result.year))


def _cell(result: CategoryResult) -> Styled:
    cell = _marked(result)._replace(link=addresses.result(*result.key))
    if (share := phrases.share_of_target(phrases.deciding_indicator(result))) is None:
        return cell
    return cell._replace(text=joined((cell.text, phrases.whole_percent(share))), heat=float(share))


def _marked(result: CategoryResult) -> Styled:
    mark: Argument = rule_text(result.rulebook.verdicts[result.verdict].mark)
    if signs := _PROVISIONAL * result.provisional + _DUTY * _hides_a_duty(result):
        mark = joined((mark, signs), "")
    return Styled(mark, phrases.colour_of(result), meaning=phrases.verdict_of(result))


def _hides_a_duty(result: CategoryResult) -> bool:
    """Whether the verdict alone would not show that the state has to act."""
    return not result.is_against and bool(phrases.duties_of_the_state(result))


def _key(results: Results, rulebook: Rulebook, counts: Counter[str] | None = None) -> Message:
    shown = {result.verdict for result in results}
    key = [
        joined((rule_text(verdict.mark), rule_text(name)), " = ")
        for name, verdict in rulebook.verdicts.items()
        if name in shown
    ]
    if counts:
        key = list(map(in_brackets, key, (counts[e] for e in rulebook.verdicts if e in shown)))
    if any(result.provisional for result in results):
        key.append(joined((_PROVISIONAL, message("provisional")), " = "))
    if any(map(_hides_a_duty, results)):
        key.append(joined((_DUTY, message("a measure follows all the same")), " = "))
    return full_stop(listing(key, ";"))


def _states_by_years(results: Results, assessment: Assessment) -> Iterator[Block]:
    order = list(assessment.rulebook.verdicts)

    def gravity(result: CategoryResult) -> tuple[object, ...]:
        """A verdict that an amendment adds is declared last, and need not be the gravest."""
        standing = (result.is_against, _hides_a_duty(result), bool(result.indicators))
        rank = (not result.is_for, phrases.colour_of(result) == "red", order.index(result.verdict))
        return *standing, *rank, not result.provisional

    years = [Styled(year, link=addresses.year(year)) for year in assessment.years]
    rows = [
        [max(of_a_year, key=gravity) for of_a_year in grouped_by(own, lambda e: e.year).values()]
        for own in grouped_by(results, lambda each: each.country).values()
    ]
    yield Table(
        (phrases.STATE, *years),
        [
            (
                CountryName(row[0].country),
                *(_marked(e)._replace(link=addresses.state(e.country, e.year)) for e in row),
            )
            for row in rows
        ],
    )
    key = _key([each for row in rows for each in row], assessment.rulebook)
    one = message("A cell has one of the year's verdicts: one against the state, if there is any.")
    yield Paragraph(joined((key, one)), kind="note")


def _measures_of_others(results: Results, full: bool) -> list[Paragraph]:
    """What someone only may do comes last, and only in full."""
    owed: dict[tuple[bool, str, str], list[CategoryResult]] = {}
    for result in results:
        for each in result.measures:
            if each not in phrases.duties_of_the_state(result) and (full or each.modal == "must"):
                owed.setdefault((each.modal == "may", each.text, each.source), []).append(result)
    in_order = sorted(owed.items(), key=lambda item: item[0][0])
    return [_said_of(text, source, own, results) for (_, text, source), own in in_order]


def _remarks(results: Results) -> list[Paragraph]:
    made: dict[tuple[str, str], list[CategoryResult]] = {}
    for result in results:
        for remark in (*result.remarks, *(result.reservations if result.indicators else ())):
            made.setdefault((remark.text, remark.source), []).append(result)
    return [_said_of(text, source, own, results) for (text, source), own in made.items()]


def _said_of(text: str, source: str, results: Results, among: Results) -> Paragraph:
    """The categories are named unless they are just those that must act, or all of them."""
    in_the_table = grouped_by(filter(_needs_attention, among), lambda each: each.country)
    states: list[Argument] = []
    for code, own in grouped_by(results, lambda each: each.country).items():
        is_plain = own == in_the_table.get(code) or len(own) == len(own[0].rulebook.categories)
        categories = joined(map(phrases.category_of, own), ", ")
        states.append(CountryName(code) if is_plain else in_brackets(CountryName(code), categories))
    if states[_MOST_NAMED:]:
        states = [plural_message("{count} state", "{count} states", len(states))]
    between = ", " if all(isinstance(each, CountryName) for each in states) else "; "
    return Paragraph(labelled(joined(states, between), text), source)


def _open(results: Results, level: int) -> Iterator[Block]:
    """One of a pair of indicators may lack figures without harm to the verdict."""
    lacking = grouped_by((e for e in results if e.missing and not e.is_for), lambda e: e.country)
    if lacking:
        yield Heading(message("Missing figures"), level)
        rows = [
            (
                _state(own[0]),
                joined(map(phrases.category_of, own), ", "),
                phrases.gaps_in_words([gap for e in own for gap in e.missing], own[0].rulebook),
            )
            for own in lacking.values()
        ]
        yield Table((phrases.STATE, phrases.CATEGORY, message("Missing")), rows, prose=(1, 2))


def _not_assessed(results: Results, assessment: Assessment) -> Iterator[Message]:
    everyone = list(grouped_by(results, lambda each: each.country))
    unassessed = grouped_by((e for e in results if not e.indicators), lambda e: e.country)
    alike: dict[tuple[Message, ...], list[str]] = {}
    for code, own in unassessed.items():
        alike.setdefault(tuple(map(phrases.category_of, own)), []).append(code)
    for categories, codes in alike.items():
        is_everyone = codes == everyone and bool(everyone[1:])
        states = message("Every state") if is_everyone else joined(map(CountryName, codes), ", ")
        if len(categories) < len(assessment.rulebook.categories):  # Else its row says it all.
            yield labelled(states, phrases.not_assessed(categories))


def _without_statistics(assessment: Assessment) -> Iterator[Message]:
    if codes := list(assessment.without_statistics):
        states = joined(map(CountryName, codes), ", ")
        yield labelled(states, message("There is an NRV, but there are no statistics."))


def _doubts(results: Results) -> Iterator[Message]:
    if codes := dict.fromkeys(result.country for result in results if result.suspects):
        told = message("Some figures look wrong: see {check}.", check=Command("data check"))
        yield labelled(joined(map(CountryName, codes), ", "), told)
    lines = (line for result in results for each in result.indicators for line in each.provenance)
    if count := len({line.text for line in lines if line.outcome == OVERRIDDEN}):
        yield plural_message(
            "Sources disagree on {count} figure. The trace says which prevailed.",
            "Sources disagree on {count} figures. The traces say which prevailed.",
            count,
        )


def _sources(assessment: Assessment, *, full: bool) -> Paragraph:
    rows = (each.nrv_row for _, each in assessment.indicator_results())
    counts = Counter(phrases.bare_source(row) for row in rows if row.source)
    sources = [source for source, _ in counts.most_common(None if full else _MOST_SOURCES)]
    if more := len(counts) - len(sources):
        sources.append(plural_message("{count} more source", "{count} more sources", more))
    sentences = [full_stop(phrases.rules_used(assessment.rulebook))]
    if sources:
        sentences.append(message("NRVs: {sources}.", sources=listing(sources, ";")))
    return Paragraph(joined(sentences), kind="closing")
