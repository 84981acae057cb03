"""Trace lines about the figures themselves: networks left out, overrides and publishers' flags."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from railcst.assessment.system import System, Use
from railcst.case.rows import Row
from railcst.case.settling import Override
from railcst.common.unknown import Gap, describe_gaps
from railcst.common.words import quoted
from railcst.logic.trace import Ruling, TraceLine

LEFT_OUT, OVERRIDDEN, FLAGGED = "left out", "overridden", "flagged"


def provenance(
    system: System, uses: Collection[Use], rows: Iterable[Row | None], precedence: Ruling
) -> tuple[TraceLine, ...]:
    """`rows` are those of other tables that the result rests on."""
    figures = list(system.figures(uses))
    overrides = [figure.override for _, _, figure in figures]
    overrides += map(system.settled.override_of, rows)
    flagged: dict[tuple[str, str], list[Gap]] = {}
    for column, year, figure in figures:
        for flag in figure.row.flags_on(column):
            flagged.setdefault((flag, figure.row.source), []).append(Gap(column, year))
    return (
        *networks_left_out(system),
        *(override_line(each, precedence) for each in dict.fromkeys(overrides) if each),
        *(
            TraceLine("flag", source or "input", FLAGGED, f"{flag}: {describe_gaps(cells)}")
            for (flag, source), cells in flagged.items()
        ),
    )


def networks_left_out(system: System) -> Iterator[TraceLine]:
    for scope in system.left_out:
        for line in scope.exclusions:
            text = f"{quoted(scope.network.network)}: {line.text}"
            yield replace(line, outcome=LEFT_OUT, text=text)


def override_line(override: Override, precedence: Ruling) -> TraceLine:
    for line in precedence.trace:
        if line.rule == override.rule:
            return replace(line, outcome=OVERRIDDEN, text=override.text)
    return TraceLine("preferred source", "--prefer", OVERRIDDEN, override.text)
