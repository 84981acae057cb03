"""Many results gathered by what they have in common, so that an overview stays short."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from railcst.assessment.results import CategoryResult
from railcst.common.countries import country_name
from railcst.common.unknown import describe_gaps
from railcst.common.words import counted, listed, sentence_case
from railcst.render.phrases import subject_of
from railcst.rulebook import names

SHORT_VERDICTS = {
    names.ACCEPTABLE: "ok",
    names.POSSIBLE: "POSSIBLE",
    names.PROBABLE: "PROBABLE",
    names.UNDETERMINED: "?",
    names.NOT_ASSESSED: "-",
}


class Group(NamedTuple):
    """One sentence, and the results of which it holds."""

    text: str
    source: str
    results: list[CategoryResult]

    @property
    def by_country(self) -> dict[str, list[CategoryResult]]:
        return by_country(self.results)


def by_country(results: Iterable[CategoryResult]) -> dict[str, list[CategoryResult]]:
    countries: dict[str, list[CategoryResult]] = {}
    for result in results:
        countries.setdefault(result.country, []).append(result)
    return countries


def tally(results: Sequence[CategoryResult]) -> str:
    counts = {v: sum(result.verdict == v for result in results) for v in names.VERDICTS}
    parts = ", ".join(f"{count} {verdict}" for verdict, count in counts.items() if count)
    return f"{counted(len(results), 'result')}: {parts}."


def measures_due(results: Iterable[CategoryResult]) -> list[Group]:
    """The states' own duties first, then those of others, then what someone may do."""
    found: dict[tuple[bool, bool, str, str, str], list[CategoryResult]] = {}
    for result in results:
        for duty in result.measures:
            who = "" if duty.is_the_states else duty.who
            key = (duty.modal == "may", bool(who), duty.source, who, f"{duty.modal} {duty.action}")
            found.setdefault(key, []).append(result)
    groups = []
    for (_, _, source, who, what), owing in sorted(found.items(), key=lambda item: item[0]):
        first, *others = by_country(owing)
        who = who or ("each of these states" if others else country_name(first))
        groups.append(Group(f"{sentence_case(who)} {what}", source, owing))
    return groups


def remarks(results: Iterable[CategoryResult]) -> list[Group]:
    found: dict[tuple[str, str], list[CategoryResult]] = {}
    for result in results:
        for remark in result.remarks:
            found.setdefault((remark.text, remark.source), []).append(result)
    return [Group(text, source, alike) for (text, source), alike in found.items()]


def why_undetermined(results: Iterable[CategoryResult]) -> Iterator[str]:
    for result in results:
        if result.verdict == names.UNDETERMINED:
            gaps = describe_gaps(result.missing)
            yield f"{subject_of(result)}: {f'lacks {gaps}' if gaps else 'see its trace'}."


def without_nrv(results: Sequence[CategoryResult]) -> Iterator[str]:
    """For one year. For example: "others and society: every country but NO"."""
    countries, lacking = list(by_country(results)), dict[str, list[str]]()
    for result in results:
        if not result.indicators:
            lacking.setdefault(result.definition.name, []).append(result.country)
    alike: dict[str, list[str]] = {}
    for category, codes in lacking.items():
        others = [code for code in countries if code not in codes]
        where = ", ".join(codes)
        if len(others) < len(codes) - 2:
            where = f"every country but {listed(others)}" if others else "every country"
        alike.setdefault(where, []).append(category)
    for where, categories in alike.items():
        yield f"{sentence_case(listed(categories))}: {where}."
