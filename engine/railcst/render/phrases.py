"""Sentences about one result, shared by the terminal and the report."""

from collections.abc import Iterable, Iterator

from railcst.analysis.margins import AccidentMargin, Margin
from railcst.assessment.results import CategoryResult, IndicatorResult
from railcst.assessment.series import Series
from railcst.case.case import Suspect
from railcst.common.countries import country_name
from railcst.common.numbers import digits_to_tell_apart, grouped, in_full, percent, show
from railcst.common.unknown import Unknown
from railcst.common.words import listed, quoted, year_spans
from railcst.rulebook.definitions import Indicator
from railcst.rulebook.rulebook import Rulebook

YEARLY_HEADINGS = ("Year", "Killed", "Seriously injured", "FWSI", "Base", "Observation", "Weight")
NOT_TRIED = "Not tried, as it would replace an entry that these rules have changed."


def rules_used(rulebook: Rulebook) -> str:
    return f"Rulebook {rulebook.name_with_readings}"


def subject_of(result: CategoryResult) -> str:
    return f"{country_name(result.country)}, {result.definition.name}"


def title_of(result: CategoryResult) -> str:
    window = year_spans(result.rulebook.in_force(result.year).window)
    return f"{subject_of(result)}, assessment {result.year} (data {window})"


def why_not_assessed(result: CategoryResult) -> str:
    names = [each.name for each in result.rulebook.indicators_of(result.definition)]
    return f"No NRV is in force in {result.year} for indicator {listed(names, 'or')}."


def indicator_title(indicator: Indicator) -> str:
    return f"Indicator {indicator.name}: FWSI per billion {indicator.base_in_words}"


def indicator_heading(result: IndicatorResult) -> str:
    facts = result.facts
    return f"{indicator_title(facts.definition)}. {facts.held_to.kind} {in_full(result.target)}"


def targets_in_force(result: IndicatorResult) -> Iterator[str]:
    nrv, cst = result.facts.held_to.nrv, result.facts.held_to.cst
    basis = f"basis {year_spans(nrv.basis)}"
    yield _target("NRV", in_full(nrv.nrv), f"from {nrv.from_year}, {basis}", nrv.status, nrv.source)
    if cst:
        yield _target("CST", in_full(cst.cst), f"from {cst.from_year}", cst.status, cst.source)


def _target(kind: str, value: str, period: str, status: str, source: str) -> str:
    about = ", ".join(filter(None, (period, status)))
    return f"{kind} {value} ({about}). Source: {source.rstrip('.') or 'none is given'}."


def cells_behind(result: IndicatorResult) -> str:
    """For example: "statistics.csv, rows 50-54; nrv.csv, row 7"."""
    places = [figure.row.place for _, _, figure in result.facts.system.figures(result.uses)]
    places += [row.place for row in result.facts.rows(result.ruling.tested) if row]
    rows: dict[str, set[int]] = {}
    for place in places:
        rows.setdefault(str(place._replace(row=0, column="")), set()).update({place.row} - {0})
    return "; ".join(
        f"{file}, {'rows' if len(numbers) > 1 else 'row'} {year_spans(numbers)}"
        if numbers
        else file
        for file, numbers in rows.items()
    )


def yearly_rows(series: Series) -> list[tuple[str, ...]]:
    known = [each.observation for each in series.years if not isinstance(each.observation, Unknown)]
    digits = digits_to_tell_apart(*known)
    return [
        (
            str(each.year),
            show(each.killed),
            show(each.seriously_injured),
            show(each.fwsi, 12),
            grouped(each.base),
            show(each.observation, digits),
            "-" if weight is None else percent(weight, 3),
        )
        for each, weight in zip(series.years, series.weights, strict=True)
    ]


def suspect_sentences(suspects: Iterable[Suspect]) -> list[str]:
    """One for each kind of doubt in a country, however many years it spans."""
    alike: dict[tuple[object, ...], dict[int, Suspect]] = {}
    for suspect in sorted(set(suspects)):
        kind = "".join(filter(str.isalpha, suspect.message))
        alike.setdefault((suspect.country, kind), {})[suspect.year] = suspect
    sentences = []
    for by_year in alike.values():
        *earlier, last = by_year.values()
        also = f"; likewise in {year_spans(each.year for each in earlier)}" if earlier else ""
        sentences.append(f"{country_name(last.country)} {last.year}: {last.message}{also}.")
    return sentences


def margin_sentence(margin: Margin) -> str:
    figure = f"{margin.figure} of {margin.year} ({in_full(margin.value)})"
    way = "rise" if margin.cap > 0 else "fall"
    if margin.change is not None:
        change, new = in_full(margin.change).lstrip("-"), in_full(margin.value + margin.change)
        return f"A {way} of {change} in the {figure}, to {new}, would give: {margin.verdict}."
    if not margin.cap:
        return f"The {figure} cannot fall."
    furthest = in_full(margin.value + margin.cap)
    return f"No {way} in the {figure}, as far as {furthest}, changes the verdict."


def accident_sentence(margin: AccidentMargin) -> str:
    start = f"Indicator {margin.indicator}:"
    if not margin.least_by_year:
        return (
            f"{start} no single accident could be severe enough for its exclusion to pass step 2."
        )
    sizes = listed((f"{in_full(n)} in {year}" for year, n in margin.least_by_year.items()), "or")
    basis = margin.of_basis
    rival = f"{quoted(basis.name)} (FWSI {in_full(basis.severity)})" if basis else "any accident"
    it = "Counting all persons, it" if margin.counts_all_persons else "It"
    return (
        f"{start} the smallest single accident whose exclusion would pass step 2 has an FWSI of "
        f"{sizes}. {it} must be worse than {rival} of the NRV's basis years."
    )
