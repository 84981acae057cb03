"""Sentences about one result, shared by the terminal, the reports and the notices."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from railcst.case.case import Suspect
from railcst.case.rows import CstRow, NrvRow, Row
from railcst.common.messages import (
    Argument,
    CountryName,
    Message,
    Percent,
    Rounded,
    message,
    rule_text,
)
from railcst.common.numbers import digits_to_tell_apart
from railcst.common.unknown import Number, Unknown, describe_gaps
from railcst.common.words import year_spans
from railcst.render.wording import as_given, capitalised, in_brackets, joined, labelled, listing
from railcst.results.assessment import CategoryResult, IndicatorResult
from railcst.rulebook.declarations import Indicator
from railcst.rulebook.names import TARGET
from railcst.rulebook.rulebook import Rulebook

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


def rules_used(rulebook: Rulebook) -> Message:
    proposals = (message("{name} (a proposal, not law)", name=each) for each in rulebook.proposals)
    names = joined((rulebook.name, *rulebook.readings, *proposals), " + ")
    return message("Rulebook {name}", name=names)


def not_law(rulebook: Rulebook) -> list[Message]:
    """For the margin of each page."""
    return [message("Proposal, not law")] if rulebook.proposals else []


def overlays_chosen(rulebook: Rulebook) -> list[Message]:
    """What every output says of a proposal, and of a reading other than the usual one."""
    titles = rulebook.overlay_titles
    proposal = (
        message(
            "This is a proposal and not law: {title} ({name}). No duty follows from these results.",
            title=titles[name],
            name=name,
        )
        for name in rulebook.proposals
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


def subject_of(result: CategoryResult) -> Message:
    return joined((CountryName(result.country), category_of(result)), ", ")


def window_of(results: Iterable[CategoryResult]) -> str:
    """Amended rules may give each state or category a window of its own."""
    return year_spans(year for result in results for year in result.window)


def assessment_of(*results: CategoryResult) -> Message:
    """For results of one year."""
    year, window = results[0].year, window_of(results)
    return message("assessment {year} (data {window})", year=year, window=window)


def title_of(result: CategoryResult) -> Message:
    return joined((subject_of(result), assessment_of(result)), ", ")


def why_not_assessed(result: CategoryResult) -> Message:
    names = listing((each.name for each in result.rulebook.indicators_of(result.definition)), "or")
    return message(
        "No NRV is in force in {year} for indicator {names}.", year=result.year, names=names
    )


def what_is_missing(result: CategoryResult | IndicatorResult) -> Message:
    return message("Missing: {figures}.", figures=describe_gaps(result.missing))


def indicator_title(indicator: Indicator) -> Message:
    base = rule_text(indicator.base_in_words)
    return message("Indicator {name}: FWSI per billion {base}", name=indicator.name, base=base)


def target_name(result: IndicatorResult) -> Message:
    """An amendment may make the target something else than the value that it starts from."""
    is_as_listed = result.target in (result.nrv, result.cst)
    return rule_text(result.target_is if is_as_listed else TARGET)


def indicator_heading(result: IndicatorResult) -> Message:
    target = joined((target_name(result), as_given(result.target)))
    return joined((indicator_title(result.definition), target), ". ")


def share_of(value: Number | Unknown | None, whole: Number) -> Argument:
    """Just over 100% is never shown as 100%."""
    if value is None or isinstance(value, Unknown):
        return number(value)
    if not whole:
        return "-"
    share = Fraction(value) / whole
    return Percent(share, digits_to_tell_apart(share * 100, 100, fewest=3))


def number(value: Number | Unknown | None, digits: int = 4) -> Argument:
    if value is None or isinstance(value, Unknown):
        return message("unknown")
    return Rounded(value, digits)


def bare_source(row: Row) -> str:
    """Without the full stop that a user may have typed."""
    return row.source.rstrip(".") if row.source.endswith(".") else row.source


def source_of(row: NrvRow | CstRow) -> Message:
    """With any status that its table gives."""
    source = bare_source(row) or message("none is given")
    return message(
        "Source: {source}.", source=in_brackets(source, row.status) if row.status else source
    )


def targets_in_force(result: IndicatorResult) -> Iterator[Message]:
    nrv, cst = result.nrv_row, result.cst_row
    in_force = message(
        "NRV {nrv} (from {year}, basis {basis}).",
        nrv=as_given(nrv.nrv),
        year=nrv.from_year,
        basis=year_spans(result.basis_years),
    )
    yield joined((in_force, source_of(nrv)))
    if cst:
        in_force = message("CST {cst} (from {year}).", cst=as_given(cst.cst), year=cst.from_year)
        yield joined((in_force, source_of(cst)))


def read_from(result: IndicatorResult) -> Message:
    """For example: "Read from statistics.csv, rows 50-54; nrv.csv, row 7."."""
    tables: dict[str, set[int]] = {}
    released = {each.figure.row.place.file: each.figure.row.released for each in result.figures}
    for row in (*(each.figure.row for each in result.figures), *result.rows):
        table = str(row.place._replace(row=0, column=""))
        if day := released.get(row.place.file):
            table = message("{file} (released {date})", file=table, date=day)
        tables.setdefault(table, set()).update({row.place.row} - {0})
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
    """For example: "Employees: possible deterioration, provisional"."""
    return capitalised(labelled(category_of(result), verdict_of(result)))


def earlier_failure_awaits(result: IndicatorResult) -> Message:
    return message(
        "Indicator {name}: an earlier failure of step 2 awaits the worst accident of {periods}. "
        "It may change this verdict.",
        name=result.indicator,
        periods=listing(map(year_spans, result.earlier_details_needed), ";"),
    )
