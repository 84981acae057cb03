"""The outlook: who is most at risk, and each state's chances and headroom."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import compress
from typing import TypeAlias

from railcst.common.countries import country_name
from railcst.common.messages import (
    Argument,
    CountryName,
    Grouped,
    Message,
    Option,
    Percent,
    message,
    rule_text,
)
from railcst.common.words import year_spans
from railcst.render import addresses
from railcst.render.blocks import (
    Block,
    Bullets,
    Details,
    Document,
    Heading,
    Paragraph,
    Styled,
    Table,
    Text,
)
from railcst.render.charts import Chart
from railcst.render.views.caveats import caveats, marks
from railcst.render.views.headroom import HeadroomWords
from railcst.render.views.yearly import chart_of
from railcst.render.wording import capitalised, in_brackets, joined, labelled, listing
from railcst.results.outlook import NOTABLE_CHANCE, CategoryOutlook, Headroom, Outlook
from railcst.rulebook.names import UNDETERMINED

#: One category of one state, in each of the assessments to come.
Years: TypeAlias = Sequence[CategoryOutlook]


def outlook_view(outlook: Outlook, *, full: bool) -> Document:
    title = _title(outlook)
    blocks = [Heading(title, 0), *caveats(outlook)]
    if outlook.set_aside:
        set_aside = message(
            "This looks ahead from assessment {start}. The figures of {years} are set aside.",
            start=outlook.start,
            years=year_spans(outlook.set_aside),
        )
        blocks.append(Paragraph(set_aside, kind="warning"))
    states = [each for each in _by_name(outlook) if _assessed(outlook, each)]
    is_one_state = len(outlook.countries) == len(states) == 1
    if not is_one_state:
        blocks += most_at_risk(outlook, 1)
    for country in states if full or is_one_state else ():
        blocks.append(Heading(CountryName(country), 1, anchor=addresses.outlook(country)))
        own = _assessed(outlook, country)
        blocks += _state(outlook, own, full=full, is_alone=is_one_state, with_charts=is_one_state)
    if states and not full:
        more = message(
            "{full} gives each verdict's chance, the later headroom and the figures assumed.",
            full=Option("full"),
        )
        blocks.append(Paragraph(more, kind="note"))
    return Document(title, blocks, marks(outlook))


def most_at_risk(outlook: Outlook, level: int = 2) -> list[Block]:
    """Each category whose chance is notable: in the first assessment, or only in a later one."""
    every = [years for country in _by_name(outlook) for years in _assessed(outlook, country)]
    if not every:
        return [Paragraph(message("No NRV applies, so nothing will be assessed."))]
    notable = [years for years in every if any(each.risk >= NOTABLE_CHANCE for each in years)]
    notable.sort(key=lambda years: [-round(each.risk, 2) for each in years])
    now = [years for years in notable if years[0].risk >= NOTABLE_CHANCE]
    later = [years for years in notable if years[0].risk < NOTABLE_CHANCE]
    rest = [years for years in every if all(each.risk < NOTABLE_CHANCE for each in years)]
    left_open = [years[0] for years in rest if any(_is_open(each.chances) for each in years)]
    blocks: list[Block] = []
    if now:
        title = message("Most at risk in {year}", year=outlook.years[0])
        blocks += Heading(title, level), _table(outlook, now, with_state=True, of_verdict=True)
    if later:
        title = message("At risk in a later assessment")
        blocks += Heading(title, level), _table(outlook, later, with_state=True, of_step=True)
    if left_open:
        unknown = listing(map(_subject, left_open), ";")
        blocks.append(Paragraph(message("Not known, for lack of figures: {list}.", list=unknown)))
    if count := len(rest) - len(left_open):
        below = message(
            "Results whose chance is below {share} in every year: {count} of {total}.",
            share=_chance(NOTABLE_CHANCE),
            count=count,
            total=len(every),
        )
        blocks.append(Paragraph(below))
    return [*blocks, *_keys(outlook, notable, now)]


def state_outlook(
    outlook: Outlook, country: str, *, full: bool = False, level: int = 2
) -> list[Block]:
    own = _assessed(outlook, country)
    return [Heading(_title(outlook), level), *_state(outlook, own, full=full)] if own else []


def _state(
    outlook: Outlook,
    categories: Sequence[Years],
    *,
    full: bool,
    is_alone: bool = True,
    with_charts: bool = False,
) -> Iterator[Block]:
    """One category has its headroom in sentences, and several have it in the table."""
    are_several = bool(categories[1:])
    yield _table(outlook, categories, of_verdict=are_several, of_step=are_several)
    if is_alone:
        yield from _keys(outlook, categories, categories if are_several or full else ())
    for years in categories:
        first, name = years[0], capitalised(rule_text(years[0].definition.name))
        words = HeadroomWords(first, outlook.rulebook)
        if full:
            assumed = HeadroomWords(years[-1], outlook.rulebook).assumed()
            if years[1:]:
                assumed.append(message("A headroom replaces what is assumed for its own year."))
            own: list[Block] = [
                Bullets(words.sentences()),
                _by_year(outlook, years),
                *(Paragraph(each, kind="note") for each in assumed),
                *(_charts(outlook, years) if with_charts else ()),
            ]
            yield Details(name, own)
        elif not are_several:
            yield Bullets([*words.sentences(), *words.assumed()])
        elif so_far := words.so_far():
            yield Paragraph(labelled(name, joined(so_far)))


def _charts(outlook: Outlook, years: Years) -> list[Chart]:
    """Those of the last assessment, carried on through the years to come."""
    if not (last := outlook.last_assessment):
        return []
    result = last.result(years[0].country, years[0].category)
    return [chart_of(each, outlook.rulebook, years) for each in result.indicators]


def _table(
    outlook: Outlook,
    categories: Sequence[Years],
    *,
    with_state: bool = False,
    of_verdict: bool = False,
    of_step: bool = False,
) -> Table:
    """The chances in each assessment; and the first one's headroom for the verdict, or the step."""
    latest = year_spans(years[0].latest_year for years in categories)
    step = rule_text(outlook.rulebook.watched_step or "")
    headings: list[Text] = [
        message("State"),
        message("Category"),
        *(message("Chance {year}", year=year) for year in outlook.years),
        message(
            "Headroom in {latest}, for assessment {year}",
            latest=latest,
            year=outlook.years[0],
        ),
        message("Headroom in {latest}, before {step} fails", latest=latest, step=step),
    ]
    is_shown = [with_state, True, *(True for _ in outlook.years), of_verdict, of_step and step]
    headings, *rows = (
        list(compress(row, is_shown))
        for row in (headings, *(row for years in categories for row in _rows(outlook, years)))
    )
    numbers = range(1 + with_state, 1 + with_state + len(outlook.years))
    return Table(headings, rows, numbers, {numbers.start - 1, *range(numbers.stop, len(headings))})


def _rows(outlook: Outlook, years: Years) -> Iterator[list[Text]]:
    """One for the verdict, and one for each measure that can fall due without it."""
    first = years[0]
    cell, name = HeadroomWords(first, outlook.rulebook).cell, rule_text(first.definition.name)
    state = Styled(CountryName(first.country), link=addresses.outlook(first.country))
    link = addresses.result(first.country, outlook.start, first.category)
    link = link if outlook.last_assessment else ()
    tightest = min(first.indicators, key=lambda each: _size(each.headroom), default=None)
    of_step = cell(tightest.headroom if tightest else None)
    if tightest and of_step and first.indicators[1:]:
        of_step = in_brackets(of_step, message("indicator {name}", name=tightest.indicator))
    yield [
        state,
        Styled(capitalised(name), link=link),
        *(_known(e.chance_against, e.chances) if e.indicators else "" for e in years),
        cell(first.headroom),
        of_step,
    ]
    measures = [{each.name: each for each in year.measures} for year in years]
    for measure in _likely_measures(years):
        duty = message(
            "{category}: must act ({measure})", category=name, measure=rule_text(measure)
        )
        own = [year.get(measure) for year in measures]
        yield [
            state,
            Styled(capitalised(duty), link=link),
            *(_known(e.chance, y.chances) if e else "" for e, y in zip(own, years, strict=True)),
            cell(own[0].headroom if own[0] else None),
            "",
        ]


def _likely_measures(years: Years) -> list[str]:
    likely = (each.name for year in years for each in year.measures if round(each.chance, 2))
    return list(dict.fromkeys(likely))


def _by_year(outlook: Outlook, years: Years) -> Table:
    """One category, with a column for each assessment."""
    cells = [HeadroomWords(each, outlook.rulebook).cell for each in years]
    rows: list[list[Text]] = [
        [
            message("Chance: {verdict}", verdict=rule_text(verdict)),
            *(_chance(each.chances[verdict]) for each in years),
        ]
        for verdict in years[0].chances
        if any(each.chances[verdict] for each in years)
    ]
    headroom = (cell(each.headroom) for cell, each in zip(cells, years, strict=True))
    rows.append([message("Headroom before the verdict changes"), *headroom])
    indicators = [{each.indicator: each for each in year.indicators} for year in years]
    step = outlook.rulebook.watched_step
    for name in dict.fromkeys(name for year in indicators for name in year) if step else ():
        about: dict[str, Argument] = {"indicator": name, "step": rule_text(step or "")}
        own = [year.get(name) for year in indicators]
        chances = (_known(e.chance_step_fails or 0, e.chances) if e else "" for e in own)
        rooms = (cell(e.headroom if e else None) for cell, e in zip(cells, own, strict=True))
        rows.append([message("Indicator {indicator}: chance that {step} fails", **about), *chances])
        rows.append([message("Indicator {indicator}: headroom for {step}", **about), *rooms])
    headings = [
        message("{year}, on the figures of {latest}", year=each.year, latest=each.latest_year)
        for each in years
    ]
    return Table([message("Assessment"), *headings], rows, prose=range(len(years) + 1))


def _keys(outlook: Outlook, shown: Sequence[Years], of_verdict: Sequence[Years]) -> Iterator[Block]:
    """`of_verdict` are those whose headroom for the verdict is shown."""
    rulebook = outlook.rulebook
    against = listing(map(rule_text, filter(rulebook.is_against, rulebook.verdicts)), "or")
    keys = [
        message(
            "A chance is that of a verdict against the state ({verdicts}). It is an estimate from "
            "{runs} simulated futures, and no verdict.",
            verdicts=against,
            runs=Grouped(outlook.runs),
        ),
        message(
            "Headroom is the most that can still happen in that year before the outcome changes; "
            'with "or", one figure but not both. It assumes the last traffic reported, and usual '
            "figures otherwise.",
        ),
    ]
    if any(map(_likely_measures, shown)):
        keys.insert(1, message("In a row that names a measure, it is the chance that this is due."))
    if any(years[0].accident_headroom for years in of_verdict):
        keys.append(message('"Ends at": it takes both figures to turn the verdict in that year.'))
    if any(_is_open(each.chances) for years in shown for each in years):
        keys.append(message("A chance with ≥ or ? may be higher, because figures are missing."))
    return (Paragraph(each, kind="note") for each in keys)


def _title(outlook: Outlook) -> Message:
    return message("Outlook, assessment {years}", years=year_spans(outlook.years))


def _by_name(outlook: Outlook) -> list[str]:
    return sorted(outlook.countries, key=country_name)


def _assessed(outlook: Outlook, country: str) -> list[Years]:
    """The state's categories that have an NRV in any of the years."""
    every = (outlook.of(country, each.key) for each in outlook.rulebook.categories.values())
    return [years for years in every if any(each.indicators for each in years)]


def _subject(result: CategoryOutlook) -> Message:
    return in_brackets(CountryName(result.country), rule_text(result.definition.name))


def _is_open(chances: Mapping[str, float]) -> bool:
    """Whether missing figures may well leave the verdict open, so that a low chance says little."""
    return chances.get(UNDETERMINED, 0) >= NOTABLE_CHANCE


def _known(share: float, verdicts: Mapping[str, float]) -> Argument:
    """Where missing figures may hide the outcome, the share is only a lower bound."""
    if not _is_open(verdicts):
        return _chance(share)
    return joined(["≥", _chance(share)], "") if 0 < round(share * 100) < 100 else "?"


def _chance(share: float) -> Argument:
    """In whole percent. A model cannot rule anything out, so neither 0% nor 100% is shown."""
    percent = round(share * 100)
    shown = Percent(Fraction(min(max(percent, 1), 99), 100))
    return shown if 0 < percent < 100 else joined([">" if percent else "<", shown], "")


def _size(room: Headroom) -> float:
    if room.is_used_up:
        return -1
    return float("inf") if room.killed is None else room.killed
