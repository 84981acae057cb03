"""Many results gathered by what they have in common, so that an overview stays short."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from railcst.common.messages import Argument, Message, message, plural_message, rule_text
from railcst.render.phrases import category_of, subject_of, what_is_missing
from railcst.render.wording import capitalised, in_brackets, joined, labelled, listing
from railcst.results.assessment import CategoryResult
from railcst.results.trace import Measure
from railcst.rulebook.names import ACCEPTABLE
from railcst.rulebook.rulebook import Rulebook
from railcst.rulebook.sentences import THE_STATE

Key = TypeVar("Key", bound=Hashable)

PROVISIONAL, SUSPECT, CAUTION = "*", "!", "^"


class Group(NamedTuple):
    """One sentence, and the results of which it holds."""

    text: Argument
    source: str
    results: list[CategoryResult]

    @property
    def by_country(self) -> dict[str, list[CategoryResult]]:
        return by_country(self.results)


def grouped_by(
    results: Iterable[CategoryResult], key: Callable[[CategoryResult], Key]
) -> dict[Key, list[CategoryResult]]:
    groups: dict[Key, list[CategoryResult]] = {}
    for result in results:
        groups.setdefault(key(result), []).append(result)
    return groups


def by_country(results: Iterable[CategoryResult]) -> dict[str, list[CategoryResult]]:
    return grouped_by(results, lambda result: result.country)


def newest_first(results: Iterable[CategoryResult]) -> dict[int, list[CategoryResult]]:
    return dict(sorted(grouped_by(results, lambda result: result.year).items(), reverse=True))


def in_assessed_columns(results: Sequence[CategoryResult]) -> list[CategoryResult]:
    """Without the categories in which no state is assessed."""
    assessed = {result.category for result in results if result.indicators}
    return [result for result in results if result.category in assessed]


def is_acceptable(result: CategoryResult) -> bool:
    return result.verdict == ACCEPTABLE


def cautions(result: CategoryResult) -> list[Message]:
    """The names of the findings by which the rulebook qualifies an acceptable category."""
    if not (result.remarks and is_acceptable(result)):
        return []
    own = {line.rule for line in result.trace if line.has_remark}
    return [rule_text(remark.rule) for remark in result.remarks if remark.rule in own]


def marks_of(result: CategoryResult) -> dict[str, Argument]:
    """The signs that follow a verdict in a table, with their meanings."""
    marks: dict[str, Argument] = {}
    if result.provisional:
        marks[PROVISIONAL] = message("provisional")
    if names := cautions(result):
        marks[CAUTION] = listing(names)
    if result.suspects:
        marks[SUSPECT] = message("suspect figure")
    return marks


def key_to_marks(results: Iterable[CategoryResult]) -> list[Message]:
    marks = dict.fromkeys(mark for r in results for mark in marks_of(r).items())
    return [joined(mark, " = ") for mark in marks]


def tally(results: Sequence[CategoryResult], rulebook: Rulebook) -> Message:
    counts = grouped_by(results, lambda result: result.verdict)
    names = [name for name in rulebook.verdicts if name in counts]
    parts = listing((labelled(rule_text(name), len(counts[name])) for name in names), ";")
    total = plural_message("{count} result", "{count} results", len(results))
    return message("{line}.", line=in_brackets(total, parts))


def measures_due(
    results: Iterable[CategoryResult], *, with_standing_duties: bool = False
) -> list[Group]:
    """The states' own duties first, then those of others, then what someone may do."""
    found: dict[tuple[bool, bool, str, str], tuple[Measure, list[CategoryResult]]] = {}
    for result in results:
        for each in (*result.measures, *(result.duties if with_standing_duties else ())):
            what = each.action if each.is_the_states else each.text
            key = (each.modal == "may", not each.is_the_states, each.source, what)
            found.setdefault(key, (each, []))[1].append(result)
    return [
        Group(_for_all(measure, owing), measure.source, owing)
        for measure, owing in (found[key] for key in sorted(found))
    ]


def _for_all(measure: Measure, owing: list[CategoryResult]) -> str:
    text = measure.text
    if measure.is_the_states and isinstance(text, Message) and len(by_country(owing)) > 1:
        each = message("each of these states")
        return capitalised(rule_text(text.template, {**text.arguments, THE_STATE: each}))
    return text


def remarks(results: Iterable[CategoryResult]) -> list[Group]:
    found: dict[tuple[str, str], list[CategoryResult]] = {}
    for result in results:
        for remark in result.remarks:
            found.setdefault((remark.text, remark.source), []).append(result)
    return [Group(text, source, alike) for (text, source), alike in found.items()]


def lacking_figures(results: Iterable[CategoryResult]) -> list[CategoryResult]:
    """One of a pair of indicators may lack figures without harm to the verdict."""
    return [r for r in results if r.missing and not is_acceptable(r)]


def why_undetermined(results: Iterable[CategoryResult]) -> Iterator[Message]:
    for result in lacking_figures(results):
        yield joined((subject_of(result), what_is_missing(result)), ". ")


def without_nrv(results: Sequence[CategoryResult]) -> Iterator[Message]:
    """For one year. For example: "Others and society: every country but NO."."""
    countries = list(by_country(results))
    alike: dict[tuple[str, ...], list[Message]] = {}
    for name, lacking in grouped_by((r for r in results if not r.indicators), category_of).items():
        alike.setdefault(tuple(by_country(lacking)), []).append(name)
    for codes, categories in alike.items():
        others = [code for code in countries if code not in codes]
        where: Argument = ", ".join(codes)
        if len(others) < len(codes) - 2:
            but = message("every country but {codes}", codes=listing(others))
            where = but if others else message("every country")
        yield message("{line}.", line=labelled(capitalised(listing(categories)), where))
