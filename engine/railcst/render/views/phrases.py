"""Sentences about one result, shared by the terminal, the reports and the notices."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction

from railcst.analysis.comparison.changes import HasVerdict
from railcst.case.case import Suspect
from railcst.case.rows import CstRow, NrvRow, Row
from railcst.common.messages import (
    Argument,
    CountryName,
    Listing,
    Message,
    Percent,
    Rounded,
    message,
    rule_text,
)
from railcst.common.numbers import digits_to_tell_apart
from railcst.common.unknown import Gap, Number, Unknown, or_none
from railcst.common.words import year_spans
from railcst.render.wording import as_given, capitalised, in_brackets, joined, labelled, listing
from railcst.results.assessment import CategoryResult, IndicatorResult
from railcst.results.figures import YearFigures
from railcst.results.trace import Measure
from railcst.rulebook.declarations import Indicator
from railcst.rulebook.names import FWSI, NOT_ASSESSED, TARGET
from railcst.rulebook.rulebook import Rulebook

STATE, CATEGORY, VERDICT = message("State"), message("Category"), message("Verdict")
NOTHING_ASSESSED = message("Nothing was assessed, because no NRV applies.")
#: An observation that the rules only round keeps its unit.
_ROUNDING = 0.01


def rules_used(rulebook: Rulebook) -> Message:
    proposals = (message("{name} (a proposal, not law)", name=each) for each in rulebook.proposals)
    names = joined((rulebook.name, *rulebook.readings, *proposals), " + ")
    return message("Rulebook {name}", name=names)


def category_of(result: CategoryResult) -> Message:
    return rule_text(result.definition.name)


def verdict_of(result: HasVerdict | None) -> Message:
    """None stands for a result that one of two rulebooks does not have."""
    if result is None:
        return rule_text(NOT_ASSESSED)
    verdict = rule_text(result.verdict)
    return message("{verdict}, provisional", verdict=verdict) if result.provisional else verdict


def subject_of(result: CategoryResult) -> Message:
    return joined((CountryName(result.country), category_of(result)), ", ")


def subject_and_year(result: CategoryResult) -> Message:
    return joined((subject_of(result), result.year), ", ")


def colour_of(result: CategoryResult) -> str:
    return result.rulebook.verdicts[result.verdict].colour


def findings_on(result: CategoryResult) -> list[Message]:
    """The names of the findings by which the rulebook qualifies a category's verdict."""
    own = {line.rule for line in result.trace if line.has_remark} if result.remarks else ()
    return [rule_text(each.rule) for each in result.remarks if each.rule in own]


def duties_of_the_state(result: CategoryResult) -> list[Measure]:
    """With those of a party that the rulebook does not declare, which may be the state."""
    return [each for each in result.measures if each.may_be_the_states and each.modal == "must"]


def has_undecided_duty(result: CategoryResult) -> bool:
    """Whether it is unknown if one of the state's measures is due."""
    remarked = {each.rule for each in result.remarks}
    return any(each.name in remarked for each in result.rulebook.measures_of_the_state)


def deciding_indicator(result: CategoryResult) -> IndicatorResult | None:
    """Of those that have the category's verdict, the one that is furthest within its target."""

    def rank(each: IndicatorResult) -> tuple[bool, bool, Fraction]:
        share = share_of_target(each)
        return each.verdict != result.verdict, share is None, share or Fraction()

    return min(result.indicators, key=rank, default=None)


def share_of_target(result: IndicatorResult | None) -> Fraction | None:
    if result and result.mwa is not None and result.target:
        return Fraction(result.mwa) / result.target
    return None


def not_assessed(categories: Iterable[Argument]) -> Message:
    return message("Not assessed, because no NRV applies: {names}.", names=listing(categories))


def window_of(results: Iterable[CategoryResult]) -> str:
    """Amended rules may give each state or category a window of its own."""
    return year_spans(year for result in results for year in result.window)


def years_awaited(result: CategoryResult) -> str:
    return year_spans(year for each in result.details_needed for year in each.years)


def assessment_of(*results: CategoryResult) -> Message:
    """For results of one year."""
    year, window = results[0].year, window_of(results)
    return message("assessment {year} (data {window})", year=year, window=window)


def title_of(result: CategoryResult) -> Message:
    return joined((subject_of(result), assessment_of(result)), ", ")


def why_not_assessed(result: CategoryResult) -> Message:
    names = listing((each.name for each in result.rulebook.indicators_of(result.definition)), "or")
    return message("No NRV applies in {year} for indicator {names}.", year=result.year, names=names)


def what_is_missing(result: CategoryResult) -> Message:
    return message("Missing: {figures}.", figures=gaps_in_words(result.missing, result.rulebook))


def gaps_in_words(gaps: Iterable[Gap], rulebook: Rulebook) -> Listing:
    """For example: "train-km and passenger-km, 2019-2021; significant accidents, 2023"."""
    years: dict[str, set[int]] = {}
    for gap in sorted(gaps):
        years.setdefault(gap.what, set()).add(gap.year)
    alike: dict[str, list[Message]] = {}
    for what, own in years.items():
        alike.setdefault(year_spans(own), []).append(_figure_in_words(what, rulebook))
    return listing((joined((listing(figures), span), ", ") for span, figures in alike.items()), ";")


def _figure_in_words(what: str, rulebook: Rulebook) -> Message:
    if (column := what.removesuffix(" above zero")) != what:
        return message("{figure} above zero", figure=_figure_in_words(column, rulebook))
    column, _, network = what.partition(" on ")
    figure = rulebook.label_of(column)
    return message("{figure} on {network}", figure=figure, network=network) if network else figure


def indicator_title(indicator: Indicator, yearly: Iterable[YearFigures]) -> Message:
    """Without its unit, where amended rules made the observations something else."""
    name = message("Indicator {name}", name=indicator.name)
    return labelled(name, unit_of(indicator)) if all(map(_is_per_billion, yearly)) else name


def _is_per_billion(year: YearFigures) -> bool:
    observation, fwsi, base = map(or_none, (year.observation, year.fwsi, year.base))
    if observation is None or fwsi is None or base is None:
        return True
    return math.isclose(observation * base, fwsi * 10**9, rel_tol=_ROUNDING)


def unit_of(indicator: Indicator) -> Message:
    category = indicator.category
    counted = rule_text(FWSI) if category.counts_persons else category.counted
    base = rule_text(indicator.base_in_words)
    return message("{counted} per billion {base}", counted=counted, base=base)


def target_name(result: IndicatorResult) -> Message:
    """An amendment may make the target something else than the value that it starts from."""
    is_as_listed = result.target in (result.nrv, result.cst)
    return rule_text(result.target_is if is_as_listed else TARGET)


def indicator_heading(result: IndicatorResult) -> Message:
    target = joined((capitalised(target_name(result)), as_given(result.target)))
    return joined((indicator_title(result.definition, result.yearly), target), ". ")


def share_of(value: Number | Unknown | None, whole: Number) -> Argument:
    """Just over 100% is never shown as 100%."""
    if value is None or isinstance(value, Unknown):
        return number(value)
    if not whole:
        return "-"
    share = Fraction(value) / whole
    return Percent(share, digits_to_tell_apart(share * 100, 100, fewest=3))


def whole_percent(share: Fraction) -> Percent:
    """Neither 0% nor 100% is shown unless it is exact."""
    rounded = Fraction(round(share * 100), 100)
    if rounded in (0, 1) and rounded != share:
        rounded += Fraction(1 if share > rounded else -1, 100)
    return Percent(rounded)


def number(value: Number | Unknown | None, digits: int = 4) -> Argument:
    if value is None or isinstance(value, Unknown):
        return message("unknown")
    return Rounded(value, digits)


def bare_source(row: Row) -> str:
    """Without the full stop that a user may have typed."""
    return row.source.rstrip(".")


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
