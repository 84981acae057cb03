"""What each other shipped reading would change, and so which disputes over wording matter."""

from collections.abc import Iterator, Sequence

from railcst.analysis.comparison.changes import Change, HasVerdict
from railcst.analysis.comparison.readings import Sensitivity
from railcst.common.messages import Message, message, rule_text
from railcst.render.blocks import Block, Branch, Heading, Paragraph, Trace
from railcst.render.views import phrases
from railcst.render.wording import joined, labelled
from railcst.results.assessment import Assessment, CategoryResult

NOT_TRIED = message("Not tried, as it would replace an entry that these rules have changed.")
NO_OTHERS = message("It needs the figures of other states, and most of those are missing.")


def sensitivity_blocks(assessment: Assessment, readings: Sequence[Sensitivity]) -> Iterator[Block]:
    yield Heading(message("Under each other shipped reading"))
    for other in readings:
        yield Heading(labelled(other.reading, rule_text(other.title)), 2)
        yield Paragraph(_tally(assessment, other.changes) if other.is_tried else NOT_TRIED)
        if other.lacks_other_states:
            yield Paragraph(NO_OTHERS)
        yield Trace(
            [
                _branch(assessment.by_key[change.key], change)
                for change in other.changes
                if change.before and (change.indicators or change.moves_the_verdict)
            ]
        )


def _tally(assessment: Assessment, changes: Sequence[Change]) -> Message:
    return message(
        "Indicator verdicts that change: {changed} of {total}. Category verdicts: {categories}.",
        changed=sum(len(change.indicators) for change in changes),
        total=sum(len(result.indicators) for result in assessment.results),
        categories=sum(change.moves_the_verdict for change in changes),
    )


def _branch(result: CategoryResult, change: Change) -> Branch:
    before, after = (
        {each.indicator: each for each in side.indicators} if side else {}
        for side in (change.before, change.after)
    )
    below = [
        message(
            "Indicator {name}: {move}. It first differs at {rule}.",
            name=each.indicator,
            move=_moved(before.get(each.indicator), after.get(each.indicator)),
            rule=rule_text(each.first_difference.rule),
        )
        for each in change.paths_that_differ
    ]
    move = labelled(phrases.subject_and_year(result), _moved(change.before, change.after))
    return Branch(move, below=tuple(map(Branch, below)))


def _moved(*sides: HasVerdict | None) -> Message:
    old, new = map(phrases.verdict_of, sides)
    return message("stays {verdict}", verdict=old) if old == new else joined((old, new), " → ")
