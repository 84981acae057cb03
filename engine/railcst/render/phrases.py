"""Sentences about one result, shared by the terminal, the reports and the notices."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any

from railcst.case.case import Suspect
from railcst.case.rows import Row
from railcst.common.columns import in_words
from railcst.common.messages import (
    Argument,
    CountryName,
    Message,
    Percent,
    Rounded,
    message,
    plural_message,
    rule_text,
)
from railcst.common.numbers import digits_to_tell_apart
from railcst.common.unknown import Number, describe_gaps
from railcst.common.words import year_spans
from railcst.render import interim
from railcst.render.wording import as_given, capitalised, in_brackets, joined, labelled, listing
from railcst.results.assessment import CategoryResult, IndicatorResult
from railcst.rulebook.declarations import Indicator
from railcst.rulebook.rulebook import Rulebook

NOT_TRIED = message("Not tried, as it would replace an entry that these rules have changed.")
REPORT_TITLE = message("Assessment of railway safety targets")
READINGS = message("Readings relied on, where the law leaves a point open")
ABBREVIATIONS = message(
    "FWSI: fatalities and weighted serious injuries. NRV: national reference value. "
    "CST: common safety target. MWA: moving weighted average."
)
NOT_THE_AGENCYS = message(
    "Calculated by railcst from the figures supplied to it. It is not a finding of the EU Agency "
    "for Railways."
)
_TARGETS = {"NRV": message("NRV"), "CST": message("CST")}


def rules_used(rulebook: Rulebook) -> Message:
    return message("Rulebook {name}", name=rulebook.name_with_readings)


def not_law(rulebook: Rulebook) -> list[Message]:
    """For the margin of each page."""
    return [message("Proposal, not law")] if interim.proposals(rulebook) else []


def overlays_chosen(rulebook: Rulebook) -> list[Message]:
    """What every output says of a proposal, and of a reading other than the usual one."""
    titles = interim.overlay_titles(rulebook)
    proposal = (
        message(
            "This is a proposal and not law: {title} ({name}). No duty follows from these results.",
            title=titles[name],
            name=name,
        )
        for name in interim.proposals(rulebook)
    )
    reading = (
        message(
            "Another reading of the law was chosen: {title} ({name}).",
            title=titles[name],
            name=name,
        )
        for name in rulebook.readings
    )
    return [*proposal, *reading]


def category_of(result: CategoryResult) -> Message:
    return rule_text(result.definition.name)


def verdict_of(result: CategoryResult | IndicatorResult) -> str:
    return qualified(rule_text(result.verdict), result)


def qualified(verdict: str, result: CategoryResult | IndicatorResult) -> str:
    return message("{verdict}, provisional", verdict=verdict) if result.provisional else verdict


def finding_of(result: CategoryResult) -> Message:
    """For example: "employees: possible deterioration, provisional"."""
    return labelled(category_of(result), verdict_of(result))


def subject_of(result: CategoryResult) -> Message:
    return joined((CountryName(result.country), category_of(result)), ", ")


def assessment_of(result: CategoryResult) -> Message:
    window = year_spans(interim.window(result))
    return message("assessment {year} (data {window})", year=result.year, window=window)


def title_of(result: CategoryResult) -> Message:
    return joined((subject_of(result), assessment_of(result)), ", ")


def why_not_assessed(result: CategoryResult, rulebook: Rulebook) -> Message:
    names = listing((each.name for each in rulebook.indicators_of(result.definition)), "or")
    return message(
        "No NRV is in force in {year} for indicator {names}.", year=result.year, names=names
    )


def what_is_missing(result: CategoryResult | IndicatorResult) -> Message:
    return message("Missing: {figures}.", figures=describe_gaps(result.missing))


def indicator_title(indicator: Indicator) -> Message:
    factors = joined((rule_text(in_words(each)) for each in indicator.factors), " x ")
    base = joined((factors, *(rule_text(in_words(each)) for each in indicator.divisors)), " / ")
    if indicator.factors[1:] or indicator.divisors:
        base = message("({base})", base=base)
    return message("Indicator {name}: FWSI per billion {base}", name=indicator.name, base=base)


def target_name(result: IndicatorResult) -> Argument:
    kind: str = interim.view(result).target_is
    return _TARGETS.get(kind) or rule_text(kind)


def indicator_heading(result: IndicatorResult) -> Message:
    target = joined((target_name(result), as_given(result.target)))
    return joined((indicator_title(interim.view(result).definition), target), ". ")


def share_of(value: Number | None, whole: Number | None) -> Argument:
    """Just over 100% is never shown as 100%."""
    if value is None or not whole:
        return "-" if whole == 0 else number(None)
    share = Fraction(value) / whole
    return Percent(share, digits_to_tell_apart(share * 100, 100, fewest=3))


def in_plain_words(result: IndicatorResult) -> Message:
    """Where the latest year and the average stand against the target."""
    name, target = result.indicator, joined((target_name(result), as_given(result.target)))
    if not result.target:
        return message(
            "Indicator {name}: the latest observation is {latest} and the moving weighted average "
            "is {mwa}, against a target of zero.",
            name=name,
            latest=number(result.latest),
            mwa=number(result.mwa),
        )
    return message(
        "Indicator {name}: measured against the target ({target}), the risk in {year} was {latest} "
        "and its moving weighted average was {mwa}.",
        name=name,
        year=interim.view(result).yearly[-1].year,
        latest=share_of(result.latest, result.target),
        mwa=share_of(result.mwa, result.target),
        target=target,
    )


def latest_casualties(result: CategoryResult) -> Iterator[Message]:
    latest = interim.view(result.indicators[0]).yearly[-1]
    if latest.killed is not None and latest.seriously_injured is not None:
        yield message(
            "Casualties in {year}: {killed} and {injured}.",
            year=latest.year,
            killed=plural_message(
                "{count} person killed", "{count} persons killed", int(latest.killed)
            ),
            injured=plural_message(
                "{count} person seriously injured",
                "{count} persons seriously injured",
                int(latest.seriously_injured),
            ),
        )


def number(value: Number | None, digits: int = 4) -> Argument:
    return message("unknown") if value is None else Rounded(value, digits)


def source_of(row: Any) -> Message:
    """Of an NRV or a CST, with any status that its table gives."""
    source = row.source.rstrip(".") or message("none is given")
    return message(
        "Source: {source}.", source=in_brackets(source, row.status) if row.status else source
    )


def targets_in_force(result: IndicatorResult) -> Iterator[Message]:
    nrv, cst = interim.view(result).nrv_row, interim.view(result).cst_row
    in_force = message(
        "NRV {nrv} (from {year}, basis {basis}).",
        nrv=as_given(nrv.nrv),
        year=nrv.from_year,
        basis=year_spans(nrv.basis),
    )
    yield joined((in_force, source_of(nrv)))
    if cst:
        in_force = message("CST {cst} (from {year}).", cst=as_given(cst.cst), year=cst.from_year)
        yield joined((in_force, source_of(cst)))


def read_from(rows: Iterable[Row]) -> Message:
    """For example: "Read from statistics.csv, rows 50-54; nrv.csv, row 7."."""
    tables: dict[str, set[int]] = {}
    for place in (row.place for row in rows):
        tables.setdefault(str(place._replace(row=0, column="")), set()).update({place.row} - {0})
    places = (_rows_of(table, numbers) for table, numbers in tables.items())
    return message("Read from {places}.", places=listing(places, ";"))


def _rows_of(table: str, numbers: set[int]) -> Argument:
    if len(numbers) > 1:
        return message("{file}, rows {rows}", file=table, rows=year_spans(numbers))
    return message("{file}, row {row}", file=table, row=min(numbers)) if numbers else table


def suspect_sentences(suspects: Iterable[Suspect]) -> list[Message]:
    """One for each kind of doubt in a country, however many years it spans."""
    alike: dict[tuple[object, ...], dict[int, Suspect]] = {}
    for suspect in sorted(set(suspects)):
        kind = "".join(filter(str.isalpha, suspect.message))
        alike.setdefault((suspect.country, kind), {})[suspect.year] = suspect
    sentences = []
    for by_year in alike.values():
        *earlier, last = by_year.values()
        doubts: list[Argument] = [last.message]
        if earlier:
            doubts.append(message("likewise in {years}", years=year_spans(e.year for e in earlier)))
        where = joined((CountryName(last.country), last.year))
        sentences.append(message("{where}: {doubts}.", where=where, doubts=listing(doubts, ";")))
    return sentences


def suspect_warnings(suspects: Iterable[Suspect]) -> list[Message]:
    return [message("Suspect figure. {doubt}", doubt=each) for each in suspect_sentences(suspects)]


def heading_of(result: CategoryResult) -> Message:
    return capitalised(finding_of(result))
