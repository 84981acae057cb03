"""What would change a result: in one or two points, or in full."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice

from railcst.common.messages import (
    Argument,
    Grouped,
    Message,
    Rounded,
    message,
    rule_text,
)
from railcst.common.numbers import digits_to_tell_apart
from railcst.common.words import year_spans
from railcst.logic.vocabulary import NOT_REACHED, Kind
from railcst.render.blocks import Block, headed
from railcst.render.views.headroom import HeadroomWords, count_of, persons, what_is_counted
from railcst.render.views.other_readings import readings_in_brief, readings_in_full
from railcst.render.views.phrases import verdict_of, years_awaited
from railcst.render.wording import as_given, in_brackets, listing
from railcst.results.assessment import IndicatorResult
from railcst.results.margins import (
    AccidentMargin,
    Change,
    Exclusion,
    Floor,
    Margin,
    Margins,
    NextAssessment,
    StepMargin,
)

_MOST_POINTS = 2


def margins_in_brief(margins: Margins, level: int = 2) -> list[Block]:
    """What is open to dispute or still to be learnt comes before what only might have been."""
    words, accident = _Words(margins), margins.accident
    told = [change.counts for each in margins.verdict for change in each.changes]
    steps = [e for e in margins.steps if any(c.counts not in told for c in e.margin.changes)]
    points = chain(
        words.accident(accident, in_brief=True) if accident else (),
        readings_in_brief(margins),
        words.verdict(each for each in margins.verdict if each.changes),
        words.measures(),
        words.second_year(),
        words.counts(),
        map(words.step, steps[-1:] if not margins.second_year else ()),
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
        years = years_awaited(margins.result)
        close.append(message("The worst accidents of {years} are still awaited.", years=years))
        close += words.accident(margins.accident)
    return [
        *headed(message("How close was it?"), close, level),
        *headed(message("The next assessment"), list(words.next_assessment()), level),
        *headed(message("Other readings"), list(readings_in_full(margins)), level),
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
        gap = Rounded(max(value, mark) - min(value, mark))
        side = message("{gap} above", gap=gap) if value > mark else message("{gap} below", gap=gap)
        step = rule_text(each.step)
        is_reached = result.steps[each.step] != NOT_REACHED
        yield message(
            "Indicator {indicator}, {step}: the {risk} is {position} {mark}.",
            indicator=result.indicator,
            step=step if is_reached else in_brackets(step, message("not reached")),
            risk=each.left.label,
            position=message("exactly") if value == mark else side,
            mark=in_brackets(Rounded(mark, digits_to_tell_apart(mark, value)), each.right.label),
        )


class _Words:
    def __init__(self, margins: Margins) -> None:
        self.margins, self.result = margins, margins.result
        self.category, self.rulebook = self.result.definition, self.result.rulebook
        year, counted = margins.latest_year, what_is_counted(self.category, self.rulebook)
        rise = message("rise in the {casualties} of {year}", casualties=counted, year=year)
        if margins.has_register:
            rise = message("single further accident in {year}", year=year)
        self.about: dict[str, Argument] = {"year": year, "casualties": counted, "rise": rise}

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
        if margin.is_rise:
            return message("Indicator {indicator}: no {rise} that was tried fails {step}.", **about)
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
            if margin.is_rise and not margin.changes:
                # No figure is given, since it would read as a number of casualties that is fine.
                yield message(
                    "No {rise} that was tried changes this one verdict. That is no margin of "
                    "safety.",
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
            accident = message(
                "{victims} in {year}", victims=self._amounts(each.accident), year=each.year
            )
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
            yield message("No single accident of those years would change the verdict on its own.")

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
            victims = listing(map(self._amounts, changes), "or")
            return message("a further accident ({victims})", victims=victims)
        return listing((self._amounts(each, 1 if is_rise else -1) for each in changes), "or")

    def _amounts(self, change: Change, sign: int = 0) -> Argument:
        """The groups of persons are named only where it matters in which of them they are."""
        counts = change.counts
        if not change.in_any_group or not self.category.counts_persons:
            return listing(count_of(n, self.rulebook.label_of(c), sign) for c, n in counts.items())
        kinds = self.category.killed, self.category.seriously_injured
        killed, injured = (sum(counts.get(c, 0) for c in columns) or None for columns in kinds)
        return listing(persons(killed, injured, sign))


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
