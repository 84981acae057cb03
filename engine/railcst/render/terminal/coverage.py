"""The report of `data check`."""

from collections.abc import Iterable, Iterator

from railcst.analysis.coverage import Coverage
from railcst.case.case import Case, Suspect
from railcst.case.rows import AccidentRow, HistoryRow, NetworkRow, NrvRow, Row, StatisticsRow
from railcst.common.countries import country_name
from railcst.common.unknown import describe_gaps
from railcst.common.words import counted, listed, year_spans
from railcst.readers.layouts import LAYOUTS
from railcst.render.phrases import subject_of
from railcst.render.summary import without_nrv
from railcst.render.terminal.page import Page

_WHOLE, _PART, _NONE = "#", "+", "."
_CELL = 3


def show_tables_read(page: Page, case: Case) -> None:
    page.heading("Tables read")
    for layout in LAYOUTS:
        if rows := getattr(case, layout.name):
            files = listed(dict.fromkeys(map(_file_of, rows)))
            page.say(f"{layout.title}: {counted(len(rows), 'row')} from {files}", indent="- ")
    others: tuple[NrvRow | AccidentRow | HistoryRow | NetworkRow, ...] = (
        *case.nrvs,
        *case.accidents,
        *case.history,
        *case.networks,
    )
    if unused := sorted({row.country for row in others}.difference(case.countries)):
        page.say(f"There are rows but no statistics for {listed(unused)}.")


def _file_of(row: Row) -> str:
    released = row.released if isinstance(row, StatisticsRow) else ""
    return f"{row.place.file} (released {released})" if released else row.place.file


def show_coverage(page: Page, coverage: Coverage) -> None:
    _show_grid(page, coverage)
    show_findings(page, coverage)


def show_findings(page: Page, coverage: Coverage) -> None:
    """All that follows the grid."""
    figures = coverage.assessment.rulebook.expected.figures
    if absent := [column for column in figures if column not in coverage.columns]:
        page.say(f"No country has {listed(absent, 'or')}.")
    gaps = {code: describe_gaps(coverage.gaps_of(code)) for code in coverage.lacking}
    gaps |= dict.fromkeys(
        coverage.assessment.without_statistics, "it has NRVs, but no figures at all"
    )
    page.items("Gaps", [f"{code}: {text}." for code, text in sorted(gaps.items()) if text])
    assessment = coverage.assessment
    title = f"Assessments of {year_spans(assessment.years)} that the gaps block"
    unassessed = [
        f"{country_name(code)}: all of them." for code in coverage.assessment.without_statistics
    ]
    page.items(title, [*unassessed, *_blocked(coverage)] or ["None."])
    last = assessment.years[-1]
    latest = [result for result in assessment.results if result.year == last]
    page.items(f"No NRV in force in {last}", without_nrv(latest))
    show_suspects(page, coverage.suspects)


def show_suspects(page: Page, suspects: Iterable[Suspect]) -> None:
    lines = [f"{country_name(e.country)} {e.year}: {e.message} ({e.place})." for e in suspects]
    page.items("Suspect figures", lines or ["None."])


def _show_grid(page: Page, coverage: Coverage) -> None:
    years = list(next(iter(coverage.lacking.values())))
    page.heading(f"Coverage {year_spans(years)}")
    per_line = page.width // _CELL - 1
    for part in (years[at : at + per_line] for at in range(0, len(years), per_line)):
        page.verbatim("  " + "".join(f" {year % 100:02}" for year in part), "bold")
        for country, lacking in coverage.lacking.items():
            signs = (_sign(len(lacking[year]), len(coverage.columns)) for year in part)
            page.verbatim(country + "".join(sign.rjust(_CELL) for sign in signs))
        page.blank()
    every = counted(len(coverage.columns), "figure")
    page.say(f"{_WHOLE} = all {every} in use; {_PART} = some; {_NONE} = none", style="dim")


def _sign(lacking: int, columns: int) -> str:
    return _WHOLE if not lacking else _NONE if lacking == columns else _PART


def _blocked(coverage: Coverage) -> Iterator[str]:
    for result, each in coverage.assessment.indicator_results():
        if each.missing:
            category = (
                "" if each.verdict == result.verdict else f" The category is {result.verdict}."
            )
            yield (
                f"{subject_of(result)}, {result.year}: indicator {each.indicator} is "
                f"{each.verdict} for want of {describe_gaps(each.missing)}.{category}"
            )
