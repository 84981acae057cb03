"""What would change a result: in one or two points, or in full."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice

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
from railcst.common.words import year_spans
from railcst.logic.vocabulary import Kind
from railcst.render.blocks import Block, headed
from railcst.render.phrases import verdict_of
from railcst.render.views.headroom import HeadroomWords, count_of, what_is_counted
from railcst.render.wording import as_given, in_brackets, labelled, listing
from railcst.results.assessment import IndicatorResult
from railcst.results.margins import (
    AccidentMargin,
    Change,
    Exclusion,
    Floor,
    Margin,
    Margins,
    NextAssessment,
    OtherReading,
    StepMargin,
)

_MOST_POINTS = 2


def margins_in_brief(margins: Margins, level: int = 2) -> list[Block]:
    """What is open to dispute or still to be learnt comes before what only might have been."""
    words, accident = _Words(margins), margins.accident
    points = chain(
        words.accident(accident, in_brief=True) if accident else (),
        words.readings_in_brief(),
        words.verdict(each for each in margins.verdict if each.changes),
        words.measures(),
        words.second_year(),
        words.counts(),
        map(words.step, [each for each in margins.steps if each.margin.changes][::-1][:1])
        if not margins.second_year
        else (),
    )
    return headed(message("What would change it"), list(islice(points, _MOST_POINTS)), level)


def margins_in_full(margins: Margins, level: int = 2) -> list[Block]:
    words, close = _Words(margins), list[Message]()
    for indicator in margins.result.indicators:
        close += _distances(indicator, margins.result.rulebook.watched_step)
        close += (words.step(e) for e in margins.steps if e.indicator == indicator.indicator)
    close += chain(
        words.verdict(margins.verdict), words.measures(), words.second_year(), words.counts()
    )
    every = (*margins.verdict, *(each.margin for each in margins.steps))
    if margins.has_register and not all(each.is_rise for each in every):
        close.append(
            message(
                "The casualties of {year} are summed from its register. A fall leaves the number "
                "of accidents, and the worst of them, as they are.",
                year=margins.latest_year,
            )
        )
    if margins.accident:
        years = year_spans(year for each in margins.result.details_needed for year in each.years)
        close.append(message("The worst accidents of {years} are still awaited.", years=years))
        close += words.accident(margins.accident)
    return [
        *headed(message("How close was it?"), close, level),
        *headed(message("The next assessment"), list(words.next_assessment()), level),
        *headed(message("Other readings"), list(words.readings()), level),
    ]


def _distances(result: IndicatorResult, watched: str | None) -> Iterator[Message]:
    """Of the risks that the steps compare, up to the watched one, and after any exclusion."""
    steps = list(result.steps)
    earlier = steps[: steps.index(watched)] if watched else []
    compared = [*(e for e in result.comparisons if e.step in earlier), *result.watched_comparisons]
    rates = [each for each in compared if each.left.kind is Kind.RATE]
    for each in rates:
        value, mark = each.left.value, each.right.value
        most_left_out = max(len(e.without) for e in rates if e.step == each.step)
        if value is None or mark is None or len(each.without) < most_left_out:
            continue
        about: dict[str, Argument] = {
            "indicator": result.indicator,
            "step": rule_text(each.step),
            "risk": each.left.label,
            "gap": Rounded(max(value, mark) - min(value, mark)),
            "mark": in_brackets(Rounded(mark, digits_to_tell_apart(mark, value)), each.right.label),
        }
        if value == mark:
            yield message("Indicator {indicator}, {step}: the {risk} is exactly {mark}.", **about)
        elif value > mark:
            yield message(
                "Indicator {indicator}, {step}: the {risk} is {gap} above {mark}.", **about
            )
        else:
            yield message(
                "Indicator {indicator}, {step}: the {risk} is {gap} below {mark}.", **about
            )


class _Words:
    def __init__(self, margins: Margins) -> None:
        self.margins, self.result = margins, margins.result
        self.category, self.rulebook = self.result.definition, self.result.rulebook
        self.about: dict[str, Argument] = {
            "year": margins.latest_year,
            "casualties": what_is_counted(self.category, self.rulebook),
        }

    def step(self, each: StepMargin) -> Message:
        margin = each.margin
        about = {**self.about, "indicator": each.indicator, "step": rule_text(each.step)}
        about["change"] = self._either(margin.changes, is_rise=margin.is_rise)
        if margin.changes and margin.is_rise:
            return message(
                "Indicator {indicator}: {step} would fail with {change} in {year}.", **about
            )
        if margin.changes:
            return message(
                "Indicator {indicator}: {step} would not fail with {change} in {year}.", **about
            )
        if margin.is_rise and self.margins.has_register:
            return message(
                "Indicator {indicator}: no one further accident that was tried fails {step}.",
                **about,
            )
        if margin.is_rise:
            return message(
                "Indicator {indicator}: no rise that was tried in {year} fails {step}.", **about
            )
        return message(
            "Indicator {indicator}: {step} would still fail with fewer {casualties} in {year}, "
            "{floor}.",
            floor=self._floor(),
            **about,
        )

    def verdict(self, margins: Iterable[Margin]) -> Iterator[Message]:
        for margin in margins:
            for verdict in dict.fromkeys(each.outcome for each in margin.changes):
                changes = (each for each in margin.changes if each.outcome == verdict)
                yield message(
                    "With {change} in {year}, the verdict would be: {verdict}.",
                    change=self._either(changes, is_rise=margin.is_rise),
                    verdict=rule_text(verdict),
                    **self.about,
                )
            if margin.is_rise and not margin.changes and self.margins.has_register:
                yield message(
                    "No one further accident in {year} that was tried changes this verdict. That "
                    "is no margin of safety.",
                    **self.about,
                )
            elif margin.is_rise and not margin.changes:
                # No figure is given, since it would read as a number of casualties that is fine.
                yield message(
                    "No rise that was tried in the {casualties} of {year} changes this one "
                    "verdict. That is no margin of safety.",
                    **self.about,
                )
            elif not margin.changes:
                yield message(
                    "Fewer {casualties} in {year} would not change the verdict, {floor}.",
                    floor=self._floor(),
                    **self.about,
                )

    def measures(self) -> Iterator[Message]:
        for name, margin in self.margins.measures.items():
            change = self._either(margin.changes, is_rise=margin.is_rise)
            about = {**self.about, "change": change, "measure": rule_text(name)}
            if margin.is_rise:
                yield message("With {change} in {year}, this would be due: {measure}.", **about)
            else:
                yield message("With {change} in {year}, this would not be due: {measure}.", **about)

    def second_year(self) -> Iterator[Message]:
        if second := self.margins.second_year:
            yield message(
                "With {change} in {year}, {step} would fail and this verdict would stay. A second "
                "such year would then give: {verdict}.",
                change=self._either([second], is_rise=True),
                step=rule_text(self.rulebook.watched_step or ""),
                verdict=rule_text(second.outcome),
                **self.about,
            )

    def counts(self) -> Iterator[Message]:
        for each in self.margins.counts:
            yield message(
                "If the count of {accidents} in {year} were {then}, not {now}, the verdict would "
                "be: {verdict}.",
                accidents=self.rulebook.label_of(each.column),
                now=Grouped(each.now),
                then=Grouped(each.then),
                verdict=rule_text(each.verdict),
                **self.about,
            )

    def accident(self, margin: AccidentMargin, *, in_brief: bool = False) -> Iterator[Message]:
        basis = year_spans(margin.basis_years)
        if margin.with_none:
            verdict, fwsi = margin.with_none
            about: dict[str, Argument] = {"years": basis, "verdict": rule_text(verdict)}
            if fwsi is None:
                yield message(
                    "If the answer on the accidents awaited is that there was none, the verdict "
                    "would be: {verdict}.",
                    **about,
                )
            else:
                yield message(
                    "If the worst accident of {years} had an FWSI below {fwsi}, the verdict would "
                    "be: {verdict}.",
                    fwsi=as_given(fwsi),
                    **about,
                )
            return
        exclusions = margin.exclusions
        if in_brief and exclusions:
            exclusions = (min(reversed(exclusions), key=lambda each: each.fwsi),)
        alike: dict[tuple[str, Argument], list[Argument]] = {}
        for each in exclusions:
            accident = message("{victims} in {year}", victims=self._victims(each), year=each.year)
            fwsi_of_it = message("FWSI {fwsi}", fwsi=as_given(each.fwsi))
            alike.setdefault((each.accident.outcome, _proviso(each, margin)), []).append(
                accident if in_brief else in_brackets(accident, fwsi_of_it)
            )
        for (verdict, proviso), accidents in alike.items():
            yield message(
                "If one accident had {victims}{proviso}, the verdict would be: {verdict}.",
                victims=listing(accidents, "or"),
                proviso=proviso,
                verdict=rule_text(verdict),
            )
        if in_brief:
            return
        if margin.is_cut_short:
            yield message("The largest accidents were not tried. One may change the verdict.")
        elif not margin.exclusions:
            yield message("Listing one accident of the years awaited would not change the verdict.")

    def next_assessment(self) -> Iterator[Message]:
        if not (coming := self.margins.next_assessment):
            return
        if not isinstance(coming, NextAssessment):
            yield message(
                "On the figures already reported, assessment {year} gives: {verdict}.",
                year=coming.year,
                verdict=verdict_of(coming),
            )
            return
        yield message(
            "If the figures of {latest} are repeated, assessment {year} would give: {verdict}.",
            latest=self.margins.latest_year,
            year=coming.headroom.year,
            verdict=rule_text(coming.verdict),
        )
        words = HeadroomWords(coming.headroom, self.rulebook)
        yield from (*words.sentences(), *words.assumed())

    def readings_in_brief(self) -> Iterator[Message]:
        """One point, however many there are."""
        changing = [e for e in self.margins.readings_that_matter if self._changes_the_verdict(e)]
        if changing[1:]:
            each = (in_brackets(verdict_of(e.result), e.name) for e in changing if e.result)
            yield message("Other readings of the law give: {list}.", list=listing(each, ";"))
        else:
            yield from map(self._reading, changing)

    def readings(self) -> Iterator[Message]:
        readings, matter = self.margins.readings, self.margins.readings_that_matter
        untried = [each for each in readings if not each.result or each.lacks_other_states]
        yield from map(self._reading, matter)
        if untried and not matter:
            yield message("No other shipped reading tried changes this verdict.")
        elif not matter:
            yield message("No other shipped reading changes this verdict.")
        for each in untried:
            why = (
                message(
                    "Not truly tried, as it reads other states and the case lacks most of them."
                )
                if each.result
                else message(
                    "Not tried, as it would replace an entry that these rules have changed."
                )
            )
            yield labelled(each.name, why)

    def _reading(self, other: OtherReading) -> Message:
        assert other.result
        about: dict[str, Argument] = {"name": other.name, "title": rule_text(other.title)}
        if self._changes_the_verdict(other):
            return message(
                "Another reading of the law ({name}) gives: {verdict}. {title}.",
                verdict=verdict_of(other.result),
                **about,
            )
        before = {each.indicator: verdict_of(each) for each in self.result.indicators}
        changes = (
            message("indicator {name} would be {verdict}", name=e.indicator, verdict=verdict_of(e))
            for e in other.result.indicators
            if verdict_of(e) != before.get(e.indicator)
        )
        return message(
            "Under another reading of the law ({name}), {changes}, and the category's verdict "
            "would stay. {title}.",
            changes=listing(changes, ";"),
            **about,
        )

    def _changes_the_verdict(self, other: OtherReading) -> bool:
        return bool(other.result and verdict_of(other.result) != verdict_of(self.result))

    def _floor(self) -> Message:
        match self.margins.floor:
            case Floor.ZERO:
                return message("down to none")
            case Floor.ACCIDENTS_LISTED:
                return message("down to those of the accidents listed")
            case Floor.WORST_ACCIDENTS:
                return message("down to those of the worst accident")
        return message("as far as they were tried")

    def _either(self, changes: Iterable[Change], *, is_rise: bool) -> Argument:
        if is_rise and self.margins.has_register:
            victims = listing((listing(self._amounts(each)) for each in changes), "or")
            return message("a further accident ({victims})", victims=victims)
        return listing((listing(self._amounts(each, is_rise)) for each in changes), "or")

    def _victims(self, exclusion: Exclusion) -> Argument:
        return listing(self._amounts(exclusion.accident))

    def _amounts(self, change: Change, is_rise: bool | None = None) -> Iterator[Message]:
        """Such as "2 killed"; or "2 more killed" if it `is_rise`, and "2 fewer killed" if not."""
        if not (self.category.counts_persons and change.in_any_group):
            for column, n in change.counts.items():
                what = self.rulebook.label_of(column)
                yield {
                    None: count_of(n, what),
                    True: message("{what} up by {number}", what=what, number=n),
                    False: message("{what} down by {number}", what=what, number=n),
                }[is_rise]
            return
        if n := sum(change.counts.get(each, 0) for each in self.category.killed):
            yield {
                None: plural_message("{count} killed", "{count} killed", n),
                True: plural_message("{count} more killed", "{count} more killed", n),
                False: plural_message("{count} fewer killed", "{count} fewer killed", n),
            }[is_rise]
        if n := sum(change.counts.get(each, 0) for each in self.category.seriously_injured):
            yield {
                None: plural_message("{count} seriously injured", "{count} seriously injured", n),
                True: plural_message(
                    "{count} more seriously injured", "{count} more seriously injured", n
                ),
                False: plural_message(
                    "{count} fewer seriously injured", "{count} fewer seriously injured", n
                ),
            }[is_rise]


def _proviso(exclusion: Exclusion, margin: AccidentMargin) -> Argument:
    """What else was put in, or must hold of the accidents that are still awaited."""
    years, fwsi = year_spans(margin.basis_years), exclusion.prevented_by
    if margin.has_other_victims:
        return message(", and enough other victims to be the worst")
    if fwsi is None:
        return ""
    if fwsi == exclusion.fwsi:
        return message(", and was worse than any of {years}", years=years)
    return message(
        ", and each of {years} had an FWSI below {fwsi}", years=years, fwsi=as_given(fwsi)
    )
