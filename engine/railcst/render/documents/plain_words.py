"""A category's figures in plain words, for a reader who will not read its trace."""

from collections.abc import Iterator

from railcst.common.messages import Argument, Message, message, plural_message
from railcst.common.unknown import Unknown
from railcst.common.words import quoted, year_spans
from railcst.render.phrases import earlier_failure_awaits, number, share_of, target_name
from railcst.render.wording import as_given, in_brackets, joined
from railcst.results.assessment import CategoryResult, IndicatorResult


def in_plain_words(result: CategoryResult) -> Iterator[Message]:
    yield from _latest_casualties(result)
    for each in result.indicators:
        yield _against_the_target(each)
        if accident := each.accident_excluded:
            yield message(
                "With the accident {accident} left out, that average is {mwa}.",
                accident=in_brackets(quoted(accident.name), accident.year),
                mwa=share_of(each.mwa_without_accident, each.target)
                if each.target
                else number(each.mwa_without_accident),
            )
        if each.earlier_details_needed:
            yield earlier_failure_awaits(each)


def _against_the_target(result: IndicatorResult) -> Message:
    """It does not say how the average is weighted: a rulebook may have amended that."""
    name, target = result.indicator, joined((target_name(result), as_given(result.target)))
    year, window = result.yearly[-1].year, year_spans([each.year for each in result.yearly])
    if result.mwa is None and result.latest is None:
        return message(
            "Indicator {name}: the risk in {year} is unknown, for lack of figures.",
            name=name,
            year=year,
        )
    if not result.target:
        return message(
            "Indicator {name}: the latest observation is {latest} and the average over {window} "
            "is {mwa}, against a target of zero.",
            name=name,
            window=window,
            latest=number(result.latest),
            mwa=number(result.mwa),
        )
    latest = share_of(result.latest, result.target)
    risk: dict[str, Argument] = {"name": name, "year": year, "latest": latest, "target": target}
    risk["window"] = window
    if result.mwa is None:
        return message(
            "Indicator {name}: measured against the target ({target}), the risk in {year} was "
            "{latest}. Its average over {window} is unknown, for lack of figures.",
            **risk,
        )
    return message(
        "Indicator {name}: measured against the target ({target}), the risk in {year} was {latest} "
        "and its average over {window} was {mwa}.",
        mwa=share_of(result.mwa, result.target),
        **risk,
    )


def _latest_casualties(result: CategoryResult) -> Iterator[Message]:
    latest = result.indicators[0].yearly[-1]
    if not (isinstance(latest.killed, Unknown) or isinstance(latest.seriously_injured, Unknown)):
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
