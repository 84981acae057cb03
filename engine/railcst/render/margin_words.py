"""How close it was, in sentences."""

from collections.abc import Iterator

from railcst.common.columns import in_words
from railcst.common.messages import (
    Argument,
    Grouped,
    Message,
    Rounded,
    message,
    plural_message,
    rule_text,
)
from railcst.common.numbers import digits_to_tell_apart
from railcst.common.unknown import Number
from railcst.common.words import year_spans
from railcst.render.outlook_words import assumed_sentences, headroom_sentences
from railcst.render.wording import as_given, listing
from railcst.results.margins import (
    AccidentMargin,
    CasualtyMargin,
    CountMargin,
    Distance,
    Margins,
    Persons,
    StepMargin,
)


def margin_sentences(margins: Margins) -> list[Message]:
    """From the NRV, through the steps, to the verdict."""
    year, sentences = margins.latest_year, list[Message]()
    for distance in margins.distances:
        sentences += _distance(distance)
        sentences += (_step(e, year) for e in margins.steps if e.indicator == distance.indicator)
    for margin in margins.verdict:
        sentences += _verdict(margin, year)
    if second := margins.second_year:
        sentences.append(
            message(
                "With {change} in {year}, a second such year would make the next assessment: "
                "{verdict}.",
                change=_change(second.rise, is_rise=True),
                year=year,
                verdict=rule_text(second.verdict),
            )
        )
    sentences += (_count(each, year) for each in margins.counts)
    return [*sentences, *(_accident(margins.accident) if margins.accident else ())]


def next_assessment_sentences(margins: Margins) -> list[Message]:
    if not (coming := margins.next_assessment):
        return []
    verdict = rule_text(coming.verdict)
    if not coming.outlook:
        return [
            message(
                "On the figures already reported, assessment {year} gives: {verdict}.",
                year=coming.year,
                verdict=verdict,
            )
        ]
    repeated = message(
        "If the figures of {latest} are repeated, assessment {year} would give: {verdict}.",
        latest=margins.latest_year,
        year=coming.year,
        verdict=verdict,
    )
    return [repeated, *headroom_sentences(coming.outlook), *assumed_sentences(coming.outlook)]


def _distance(each: Distance) -> Iterator[Message]:
    if each.latest is not None:
        yield message(
            "Indicator {indicator}: the latest observation is {position} the {target} of {value}.",
            indicator=each.indicator,
            position=_position(each.latest, each.target),
            target=rule_text(each.target_is),
            value=_beside(each.target, each.latest),
        )
    if each.mwa is not None and each.limit is not None:
        yield message(
            "Indicator {indicator}: the MWA is {position} step 2's limit of {value}.",
            indicator=each.indicator,
            position=_position(each.mwa, each.limit),
            value=_beside(each.limit, each.mwa),
        )


def _position(value: Number, mark: Number) -> Message:
    if value == mark:
        return message("exactly at")
    gap = Rounded(max(value, mark) - min(value, mark))
    return message("{gap} above", gap=gap) if value > mark else message("{gap} below", gap=gap)


def _beside(value: Number, other: Number) -> Rounded:
    return Rounded(value, digits_to_tell_apart(value, other))


def _step(each: StepMargin, year: int) -> Message:
    margin = each.margin
    where: dict[str, Argument] = {
        "indicator": each.indicator,
        "step": rule_text(each.step),
        "year": year,
    }
    if margin.changes:
        changes = (_change(persons, is_rise=margin.is_rise) for persons, _ in margin.changes)
        where["change"] = listing(changes, "or")
        if margin.is_rise:
            return message(
                "Indicator {indicator}: {step} would fail with {change} in {year}.", **where
            )
        return message(
            "Indicator {indicator}: {step} would not fail with {change} in {year}.", **where
        )
    if margin.ends_at_accidents and not margin.is_cut_short:
        return message(
            "Indicator {indicator}: {step} would fail even with no casualty in {year} beyond "
            "those of the accidents listed.",
            **where,
        )
    if not margin.is_cut_short:
        return message(
            "Indicator {indicator}: {step} would fail even with no casualty in {year}.", **where
        )
    return message(
        "Indicator {indicator}: {step} keeps its outcome with up to {change} in {year}. The search "
        "stopped there.",
        change=_furthest(margin),
        **where,
    )


def _verdict(margin: CasualtyMargin, year: int) -> Iterator[Message]:
    for verdict in dict.fromkeys(verdict for _, verdict in margin.changes):
        changes = (_change(p, is_rise=margin.is_rise) for p, v in margin.changes if v == verdict)
        yield message(
            "With {change} in {year}, the verdict would be: {verdict}.",
            change=listing(changes, "or"),
            year=year,
            verdict=rule_text(verdict),
        )
    if margin.changes:
        return
    if margin.is_rise:
        # No figure is given, since it would read as a number of casualties that is fine.
        yield message(
            "No rise that was tried in the casualties of {year} changes this one verdict. That is "
            "no margin of safety.",
            year=year,
        )
    elif margin.is_cut_short:
        yield message(
            "This one verdict would stay with up to {change} in {year}. The search stopped there.",
            change=_furthest(margin),
            year=year,
        )
    elif margin.ends_at_accidents:
        yield message(
            "Fewer casualties in {year}, down to those of the accidents listed, would not change "
            "the verdict.",
            year=year,
        )
    else:
        yield message("Fewer casualties in {year} would not change the verdict.", year=year)


def _furthest(margin: CasualtyMargin) -> Argument:
    killed, injured = margin.tried
    each = [persons for persons in (Persons(killed, 0), Persons(0, injured)) if any(persons)]
    return listing((_change(persons, is_rise=margin.is_rise) for persons in each), "or")


def _change(persons: Persons, *, is_rise: bool) -> Argument:
    killed, injured = persons
    if is_rise:
        dead = plural_message("{count} more killed", "{count} more killed", killed)
        alive = plural_message(
            "{count} more seriously injured", "{count} more seriously injured", injured
        )
    else:
        dead = plural_message("{count} fewer killed", "{count} fewer killed", killed)
        alive = plural_message(
            "{count} fewer seriously injured", "{count} fewer seriously injured", injured
        )
    return listing(part for part, count in zip((dead, alive), persons, strict=True) if count)


def _count(each: CountMargin, year: int) -> Message:
    return message(
        "If the count of {accidents} in {year} were {then}, not {now}, the verdict would be: "
        "{verdict}.",
        accidents=rule_text(in_words(each.column)),
        year=year,
        now=Grouped(each.now),
        then=Grouped(each.then),
        verdict=rule_text(each.verdict),
    )


def _accident(margin: AccidentMargin) -> Iterator[Message]:
    basis = year_spans(margin.basis_years)
    for period in margin.lacking:
        yield message("The worst accident of {years} is not listed.", years=year_spans(period))
    if margin.with_basis_listed:
        verdict, fwsi = margin.with_basis_listed
        where: dict[str, Argument] = {"years": basis, "verdict": rule_text(verdict)}
        if fwsi is None:
            yield message(
                "If the worst accident of {years} was less severe than the one listed since, the "
                "verdict would be: {verdict}.",
                **where,
            )
        else:
            yield message(
                "If the worst accident of {years} had an FWSI below {fwsi}, the verdict would be: "
                "{verdict}.",
                fwsi=as_given(fwsi),
                **where,
            )
        return
    for verdict in dict.fromkeys(each.verdict for each in margin.exclusions):
        sizes = (
            message("{fwsi} in {year}", fwsi=as_given(each.fwsi), year=each.year)
            for each in margin.exclusions
            if each.verdict == verdict
        )
        yield message(
            "The smallest single accident whose exclusion changes the verdict has an FWSI of "
            "{sizes}. If it is worse than any of {years}, the verdict would be: {verdict}.",
            sizes=listing(sizes, "or"),
            years=basis,
            verdict=rule_text(verdict),
        )
    if margin.needs_other_persons:
        yield message("To be the worst, it may also need victims outside this category.")
    if margin.cut_short_at is not None:
        yield message(
            "The search was cut short at an FWSI of {fwsi}. A larger accident may change the "
            "verdict.",
            fwsi=Rounded(margin.cut_short_at),
        )
    elif not margin.exclusions:
        yield message("No single accident that these years' casualties allow changes the verdict.")
