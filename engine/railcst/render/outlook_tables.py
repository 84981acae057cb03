"""The outlook's tables, as headings and rows that any format can lay out."""

from collections.abc import Sequence

from railcst.common.messages import (
    Argument,
    message,
    rule_text,
)
from railcst.render.outlook_words import chance, known_chance
from railcst.render.wording import capitalised
from railcst.results.outlook import (
    CategoryOutlook,
    Headroom,
    NoHeadroom,
    Outlook,
)

#: Headings, and rows.
Table = tuple[list[Argument], list[list[Argument]]]


def overview_table(outlook: Outlook, country: str | None = None) -> Table:
    """A row for each category that will be assessed: of one state, or of each with its code."""
    first = outlook.years[0]
    headings: list[Argument] = [
        *([] if country else [""]),
        message("Category"),
        *(message("Chance {year}", year=year) for year in outlook.years),
        message("Verdict headroom {year}", year=first),
        message("Step 2 headroom {year}", year=first),
    ]
    rows = []
    for results in assessed_categories(outlook, country):
        now = results[0]
        tightest = min((each.headroom for each in now.indicators), key=_room, default=now.headroom)
        row: list[Argument] = [
            *([] if country else [now.country]),
            capitalised(rule_text(now.name)),
            *(known_chance(e.chance_of_alarm, e.chances) if e.indicators else "-" for e in results),
            _cell(now.headroom),
            _cell(tightest),
        ]
        rows.append(row)
    return headings, rows


def assessed_categories(
    outlook: Outlook, country: str | None = None
) -> list[Sequence[CategoryOutlook]]:
    """The years of each category that has an NRV in force in any of them."""
    by_category: dict[tuple[str, str], list[CategoryOutlook]] = {}
    for result in outlook.results:
        if country in (None, result.country):
            by_category.setdefault((result.country, result.category), []).append(result)
    return [years for years in by_category.values() if any(each.indicators for each in years)]


def category_table(results: Sequence[CategoryOutlook]) -> Table:
    """One category, with a column for each assessment."""
    rows: list[list[Argument]] = [
        [
            message("Chance: {verdict}", verdict=rule_text(verdict)),
            *(chance(each.chances[verdict]) for each in results),
        ]
        for verdict in results[0].chances
        if any(each.chances[verdict] for each in results)
    ]
    rows.append(
        [message("Headroom before the verdict changes"), *(_cell(r.headroom) for r in results)]
    )
    years = [{each.indicator: each for each in result.indicators} for result in results]
    for name in dict.fromkeys(name for year in years for name in year):
        found = [year.get(name) for year in years]
        fails = message("{indicator}: chance that step 2 fails", indicator=name)
        room = message("{indicator}: headroom before step 2 fails", indicator=name)
        chances = (known_chance(e.chance_step_2_fails, e.chances) if e else "-" for e in found)
        rows.append([fails, *chances])
        rows.append([room, *(_cell(e.headroom) if e else "-" for e in found)])
    return [message("Assessment"), *(each.year for each in results)], rows


def _cell(room: Headroom) -> Argument:
    counts = (room.killed, room.seriously_injured)
    if counts != (None, None):
        return " / ".join("-" if count is None else str(count) for count in counts)
    if room.why_none is NoHeadroom.NO_LIMIT:
        return message("no limit")
    if room.why_none in (NoHeadroom.UNAVOIDABLE, NoHeadroom.USED_UP):
        return message("used up")
    return "?" if room.why_none is NoHeadroom.FIGURES_MISSING else "-"


def _room(room: Headroom) -> float:
    if room.why_none in (NoHeadroom.UNAVOIDABLE, NoHeadroom.USED_UP):
        return -1
    return float("inf") if room.killed is None else room.killed
