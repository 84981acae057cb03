"""The headroom of one coming assessment, as sentences and as cells of a table."""

from collections.abc import Iterator

from railcst.common.messages import Argument, Grouped, Message, message, plural_message, rule_text
from railcst.render.wording import capitalised, joined, listing
from railcst.results.outlook import (
    AccidentHeadroom,
    CategoryOutlook,
    Headroom,
    IndicatorOutlook,
    NoHeadroom,
    SoFar,
)
from railcst.rulebook.declarations import Category
from railcst.rulebook.rulebook import Rulebook


def what_is_counted(category: Category, rulebook: Rulebook) -> Argument:
    if category.counts_persons:
        return message("casualties")
    return listing(map(rulebook.label_of, category.columns))


def count_of(count: int, what: Argument, sign: int = 0) -> Message:
    """So many of some figure; or, with a `sign`, so many more or fewer."""
    return {
        0: plural_message("{count} case of {what}", "{count} {what}", count, what=what),
        1: message("{what} up by {number}", what=what, number=count),
        -1: message("{what} down by {number}", what=what, number=count),
    }[sign]


def persons(killed: int | None, injured: int | None, sign: int = 0) -> Iterator[Message]:
    if (n := killed) is not None:
        yield {
            0: plural_message("{count} killed", "{count} killed", n),
            1: plural_message("{count} more killed", "{count} more killed", n),
            -1: plural_message("{count} fewer killed", "{count} fewer killed", n),
        }[sign]
    if (n := injured) is not None:
        yield {
            0: plural_message("{count} seriously injured", "{count} seriously injured", n),
            1: plural_message(
                "{count} more seriously injured", "{count} more seriously injured", n
            ),
            -1: plural_message(
                "{count} fewer seriously injured", "{count} fewer seriously injured", n
            ),
        }[sign]


class HeadroomWords:
    def __init__(self, outlook: CategoryOutlook, rulebook: Rulebook) -> None:
        self.outlook, self.rulebook = outlook, rulebook
        self._counted = what_is_counted(outlook.definition, rulebook)
        self._about: dict[str, Argument] = {
            "year": outlook.year,
            "latest": outlook.latest_year,
            "casualties": self._counted,
        }

    def sentences(self) -> list[Message]:
        outlook = self.outlook
        if not outlook.indicators:
            return [message("No NRV applies in {year}.", year=outlook.year)]
        steps = filter(None, map(self._step, outlook.indicators))
        return [*self.so_far(), *self._verdict(), *steps, *self._measures()]

    def so_far(self) -> list[Message]:
        return [sentence for each in self.outlook.so_far for sentence in self._so_far(each)]

    def _verdict(self) -> Iterator[Message]:
        room = self.outlook.headroom
        about = {**self._about, "verdict": rule_text(room.beyond or "")}
        if most := self._most(room):
            within = (rule_text(each) for each in self.rulebook.verdicts if each in room.within)
            yield message(
                "With at most {most} in {latest}, assessment {year} gives: {within}. One more "
                "could give: {verdict}.",
                most=most,
                within=listing(within, "or"),
                **about,
            )
        elif room.why_none is NoHeadroom.NO_LIMIT:
            yield message(
                "The {casualties} of {latest} alone do not turn assessment {year} against the "
                "state.",
                **about,
            )
            for each in self.outlook.accident_headroom:
                yield message(
                    "{figures} in {latest} would give: {verdict}.",
                    figures=capitalised(self._with_accidents(each)),
                    latest=self.outlook.latest_year,
                    verdict=rule_text(each.verdict),
                )
        elif room.is_used_up:
            yield message(
                "Even with no further {casualties} in {latest}, assessment {year} would give: "
                "{verdict}.",
                **about,
            )
        else:
            yield message("Figures are missing, so there is no headroom for {year}.", **about)

    def assumed(self) -> list[Message]:
        """A figure that is reported is no assumption, even if the rest of its year is lacking."""
        sentences = []
        for year, figures in self.outlook.assumed.items():
            own = [
                joined([self.rulebook.label_of(column), Grouped(value)])
                for column, value in figures.items()
                if (column, year) not in self.outlook.known
            ]
            if own:
                said = message(
                    "Assumed for {year}: {figures}.", year=year, figures=listing(own, ";")
                )
                sentences.append(said)
        return sentences

    def cell(self, room: Headroom | None) -> Argument:
        """For a column or row whose heading gives the year."""
        if room is None or room.why_none in (NoHeadroom.NOT_ASSESSED, NoHeadroom.NOT_SOUGHT):
            return ""
        if most := self._most(room):
            return most
        if room.is_used_up:
            return message("used up")
        if room.why_none is not NoHeadroom.NO_LIMIT:
            return message("figures are missing")
        if room is self.outlook.headroom and (accidents := self.outlook.accident_headroom):
            return message("ends at {figures}", figures=self._with_accidents(accidents[0]))
        return message("{casualties} alone do not decide", casualties=self._counted)

    def _step(self, each: IndicatorOutlook) -> Message | None:
        room, step = each.headroom, rule_text(self.rulebook.watched_step or "")
        about = {**self._about, "indicator": each.indicator, "step": step}
        if most := self._most(room):
            return message(
                "Indicator {indicator}: {step} does not fail with at most {most} in {latest}. One "
                "more could fail it.",
                most=most,
                **about,
            )
        if room.is_used_up:
            return message(
                "Indicator {indicator}: {step} fails even with no further {casualties} in "
                "{latest}.",
                **about,
            )
        if room.why_none is NoHeadroom.FIGURES_MISSING:
            return message("Indicator {indicator}: figures are missing for {step}.", **about)
        return None

    def _measures(self) -> Iterator[Message]:
        for name, room, _ in self.outlook.measures:
            about = {**self._about, "measure": rule_text(name)}
            if most := self._most(room):
                yield message(
                    "One more than {most} in {latest} could oblige the state to act: {measure}.",
                    most=most,
                    **about,
                )
            elif room.is_used_up:
                yield message(
                    "Even with no further {casualties} in {latest}, the state would have to act: "
                    "{measure}.",
                    **about,
                )

    def _so_far(self, each: SoFar) -> Iterator[Message]:
        yield message(
            "So far in {year}: {persons}. The headroom is what remains beyond these.",
            year=each.year,
            persons=listing(self._counts(each.killed, each.seriously_injured)),
        )
        if each.not_reported:
            yield message(
                "Not yet reported for {year}, and so not taken off the headroom: {figures}.",
                year=each.year,
                figures=listing(map(self.rulebook.label_of, each.not_reported), ";"),
            )

    def _with_accidents(self, each: AccidentHeadroom) -> Message:
        (killed,) = self._counts(each.killed, None)
        accidents = count_of(each.most + 1, self.rulebook.label_of(each.column))
        if any(so_far.year == self.outlook.latest_year for so_far in self.outlook.so_far):
            return message(
                "a further {persons} with {accidents} in all", persons=killed, accidents=accidents
            )
        return message("{persons} with {accidents}", persons=killed, accidents=accidents)

    def _most(self, room: Headroom) -> Argument | None:
        parts = self._counts(room.killed, room.seriously_injured)
        is_both = 0 in (room.killed, room.seriously_injured)  # Each holds with none of the other.
        return listing(parts, "and" if is_both else "or") if parts else None

    def _counts(self, killed: int | None, injured: int | None) -> list[Message]:
        if self.outlook.definition.counts_persons or killed is None:
            return list(persons(killed, injured))
        return [count_of(killed, self._counted)]
