"""The outlook in sentences, for the terminal, the reports and the service."""

from collections.abc import Iterator, Mapping
from fractions import Fraction

from railcst.common.columns import in_words
from railcst.common.messages import (
    Argument,
    CountryName,
    Grouped,
    Message,
    Percent,
    message,
    plural_message,
    rule_text,
)
from railcst.common.words import year_spans
from railcst.render.wording import in_brackets, joined, labelled, listing
from railcst.results.outlook import (
    NOTABLE_CHANCE,
    CategoryOutlook,
    Headroom,
    IndicatorOutlook,
    NoHeadroom,
    Outlook,
    SoFar,
    may_stay_open,
)

_MOST_NAMED, _MOST_NAMED_LATER = 8, 3


def title(outlook: Outlook) -> Message:
    return message("Outlook, assessment {years}", years=year_spans(outlook.years))


def model_note(outlook: Outlook) -> Message:
    return message(
        "Chances are estimates from {runs} simulated futures, not verdicts. The model is "
        "gamma-Poisson: it allows for the uncertainty of each state's level, for the trend of the "
        "states in the case, and for accidents with several victims.",
        runs=Grouped(outlook.runs),
    )


def headroom_note() -> Message:
    return message(
        "Headroom is the most persons killed / seriously injured, one or the other, in the "
        "assessment's latest year, beyond any reported so far. It assumes the last traffic "
        "reported, and the usual accidents and casualties in the years still to come."
    )


def table_key() -> Message:
    return message(
        "No limit: casualties alone cannot bring a deterioration in that year, but a failure of "
        "step 2 would start step 3's clock. ?: figures are missing."
    )


def overview_key() -> Message:
    return message(
        "Chance: of a deterioration. Of two indicators, the smaller step 2 headroom is shown."
    )


def risk_heading(outlook: Outlook) -> Message:
    return message(
        "Most at risk in {year}, by the estimated chance of a deterioration", year=outlook.years[0]
    )


def risk_lines(outlook: Outlook) -> list[Message]:
    at_risk = outlook.most_at_risk(outlook.years[0])
    if not any(result.indicators for result in outlook.results):
        return [message("No NRV is in force, so nothing will be assessed.")]
    share = chance(NOTABLE_CHANCE)
    lines = [labelled(subject(each), _risk(each)) for each in at_risk[:_MOST_NAMED]]
    if rest := at_risk[_MOST_NAMED:]:
        lines.append(message("Others at {share} or more: {count}.", share=share, count=len(rest)))
    if outlook.left_open:
        unknown = listing(map(subject, outlook.left_open), ";")
        lines.append(message("Not known, for lack of figures: {categories}.", categories=unknown))
    lines = lines or [message("No category has a chance of {share} or more.", share=share)]
    return [*lines, *_later_risks(outlook)]


def _later_risks(outlook: Outlook) -> Iterator[Message]:
    """A first bad year passes step 3, so the danger may show only in the assessment after it."""
    for year in outlook.years[1:]:
        named = [
            in_brackets(subject(each), known_chance(each.chance_of_alarm, each.chances))
            for each in outlook.most_at_risk(year)[:_MOST_NAMED_LATER]
        ]
        if named:
            categories = listing(named, ";")
            yield message("Most at risk in {year}: {categories}.", year=year, categories=categories)


def subject(result: CategoryOutlook) -> Message:
    return joined([CountryName(result.country), rule_text(result.name)], ", ")


def chance(share: float) -> Argument:
    """In whole percent. A model cannot rule anything out, so neither 0% nor 100% is shown."""
    percent = round(share * 100)
    shown = Percent(Fraction(min(max(percent, 1), 99), 100))
    return shown if 0 < percent < 100 else joined([">" if percent else "<", shown], "")


def known_chance(share: float, of_verdicts: Mapping[str, float]) -> Argument:
    """Where missing figures may hide the outcome, the share is only a lower bound."""
    if not may_stay_open(of_verdicts):
        return chance(share)
    return joined(["≥", chance(share)], "") if 0 < round(share * 100) < 100 else "?"


def headroom_sentences(result: CategoryOutlook) -> list[Message]:
    if not result.indicators:
        return [message("No NRV is in force in {year}.", year=result.year)]
    so_far = [sentence for each in result.so_far for sentence in _so_far(each)]
    steps = (_step_2(result, each) for each in result.indicators)
    return [*so_far, *verdict_sentences(result), *filter(None, steps)]


def verdict_sentences(result: CategoryOutlook) -> Iterator[Message]:
    room = result.headroom
    where: dict[str, Argument] = {
        "year": result.year,
        "latest": result.latest_year,
        "verdict": rule_text(room.beyond or ""),
    }
    if persons := _persons(room):
        yield message(
            "Assessment {year} would be acceptable with at most {persons} in {latest}. One more "
            "would give: {verdict}.",
            persons=persons,
            **where,
        )
    elif room.why_none is NoHeadroom.NO_LIMIT:
        yield message(
            "The casualties of {latest} alone cannot bring a deterioration in {year}.", **where
        )
        for column, most in result.accident_headroom:
            yield message(
                "A failure of step 2 would bring one if the count of {accidents} exceeded {most}.",
                accidents=rule_text(in_words(column)),
                most=most,
            )
    elif room.why_none is NoHeadroom.UNAVOIDABLE:
        yield message(
            "On the figures assumed, a deterioration in {year} is already unavoidable. Even with "
            "no further casualty in {latest}, the verdict would be: {verdict}.",
            **where,
        )
    elif room.why_none is NoHeadroom.USED_UP:
        yield message(
            "The headroom for {year} is used up. With no further casualty in {latest}, the "
            "verdict would be: {verdict}.",
            **where,
        )
    else:
        yield message("Figures are missing, so there is no headroom to give for {year}.", **where)


def assumed_sentences(result: CategoryOutlook) -> list[Message]:
    return [
        message(
            "Assumed for {year}: {figures}.",
            year=year,
            figures=listing(
                (joined([rule_text(in_words(c)), Grouped(v)]) for c, v in figures.items()), ";"
            ),
        )
        for year, figures in result.assumed.items()
        if figures
    ]


def _so_far(each: SoFar) -> Iterator[Message]:
    yield message(
        "So far in {year}: {persons}. The headroom is what remains beyond these.",
        year=each.year,
        persons=listing(_counts(each.killed, each.seriously_injured)),
    )
    if each.not_reported:
        yield message(
            "Not yet reported for {year}, and so not taken off the headroom: {figures}.",
            year=each.year,
            figures=listing((rule_text(in_words(column)) for column in each.not_reported), ";"),
        )


def _step_2(result: CategoryOutlook, each: IndicatorOutlook) -> Message | None:
    where: dict[str, Argument] = {"indicator": each.indicator, "latest": result.latest_year}
    persons = _persons(each.headroom)
    if persons and result.headroom.why_none is NoHeadroom.NO_LIMIT:
        return message(
            "Indicator {indicator}: more than {persons} in {latest} would fail step 2 and start "
            "step 3's clock, so that the failure counts in the assessments that follow.",
            persons=persons,
            **where,
        )
    if persons:
        return message(
            "Indicator {indicator}: more than {persons} in {latest} would fail step 2.",
            persons=persons,
            **where,
        )
    if each.headroom.why_none in (NoHeadroom.UNAVOIDABLE, NoHeadroom.USED_UP):
        return message(
            "Indicator {indicator}: step 2 fails even with no further casualty in {latest}.",
            **where,
        )
    if each.headroom.why_none is NoHeadroom.FIGURES_MISSING:
        return message("Indicator {indicator}: figures are missing for step 2.", **where)
    return None


def _risk(result: CategoryOutlook) -> Message:
    share = known_chance(result.chance_of_alarm, result.chances)
    if persons := _persons(result.headroom):
        return message("{chance}. Headroom: {persons}.", chance=share, persons=persons)
    if result.headroom.why_none is NoHeadroom.UNAVOIDABLE:
        return message("{chance}. Already unavoidable on the figures assumed.", chance=share)
    return joined([share, "."], "")


def _persons(room: Headroom) -> Argument | None:
    parts = list(_counts(room.killed, room.seriously_injured))
    return listing(parts, "or") if parts else None


def _counts(killed: int | None, injured: int | None) -> Iterator[Message]:
    if killed is not None:
        yield plural_message("{count} killed", "{count} killed", killed)
    if injured is not None:
        yield plural_message("{count} seriously injured", "{count} seriously injured", injured)
