"""The fields of the outlook, for JSON and CSV."""

from collections.abc import Iterator

from railcst.common.numbers import in_full
from railcst.common.words import as_column
from railcst.render.data.assessment import caveat_on, other_targets_fields
from railcst.render.data.formats import Fields, csv_text, head_fields
from railcst.render.views.headroom import HeadroomWords
from railcst.results.outlook import (
    PERCENTILES,
    CategoryOutlook,
    Headroom,
    IndicatorOutlook,
    Outlook,
)
from railcst.rulebook.rulebook import Rulebook

_MODEL = (
    "Chances are estimates from {runs:,} simulated futures, not verdicts. The model is "
    "gamma-Poisson: it allows for the uncertainty of each state's level, for its trend, and for "
    "accidents with several victims."
)


def outlook_fields(outlook: Outlook) -> Fields:
    runs = outlook.runs
    return head_fields(outlook.rulebook) | {
        "years": outlook.years,
        "years_set_aside": outlook.set_aside,
        "watched_step": outlook.rulebook.watched_step,
        "estimates": {"model": _MODEL.format(runs=runs), "runs": runs, "seed": outlook.seed},
        **other_targets_fields(outlook.other_targets),
        "most_at_risk": [
            {"country": each.country, "category": each.category, "chance": each.risk}
            for each in outlook.most_at_risk(outlook.years[0])
        ],
        "results": [_category(each, outlook.rulebook) for each in outlook.results],
    }


def outlook_csv(outlook: Outlook) -> str:
    return csv_text(_rows(outlook))


def _rows(outlook: Outlook) -> Iterator[Fields]:
    """One for each indicator, or one for a category that has none with an NRV."""
    for result in outlook.results:
        assumed = (
            f"{column} {year} {in_full(value)}"
            for year, figures in result.assumed.items()
            for column, value in figures.items()
        )
        shared = {
            "assumed": "; ".join(assumed),
            "chances_are": f"estimates: gamma-Poisson, {outlook.runs} runs, seed {outlook.seed}",
            "rulebook": outlook.rulebook.name_with_readings,
            "caveat": caveat_on(result.other_targets),
            "latest_year": result.latest_year,
            "chance_of_measures": "; ".join(f"{e.name} {e.chance:.6g}" for e in result.measures),
        }
        for each in result.indicators or (None,):
            fails = each.chance_step_fails if each else None
            yield {
                "country": result.country,
                "year": result.year,
                "category": result.category,
                "indicator": each.indicator if each else "",
                **{f"chance_{as_column(v)}": f"{p:.6g}" for v, p in result.chances.items()},
                **_headroom_cells("headroom", result.headroom),
                "chance_step_2_fails": "" if fails is None else f"{fails:.6g}",
                **_headroom_cells("step_2_headroom", each.headroom if each else result.headroom),
                **shared,
            }


def _category(result: CategoryOutlook, rulebook: Rulebook) -> Fields:
    words, category = HeadroomWords(result, rulebook), result.definition
    return {
        "country": result.country,
        "year": result.year,
        "category": result.category,
        "counts": "persons" if category.counts_persons else "events",
        "latest_year": result.latest_year,
        "chances": result.chances,
        "chance_against": result.chance_against,
        "assumed": [{"year": year, **figures} for year, figures in result.assumed.items()],
        "so_far": [each._asdict() for each in result.so_far],
        **_headroom(result.headroom),
        "accident_headroom": {each.column: each.most for each in result.accident_headroom},
        "in_words": [*words.sentences(), *words.assumed()],
        "indicators": list(map(_indicator, result.indicators)),
        "measures": [
            {"measure": each.name, "chance": each.chance, **_headroom(each.headroom)}
            for each in result.measures
        ],
    }


def _indicator(each: IndicatorOutlook) -> Fields:
    return {
        "indicator": each.indicator,
        "chances": each.chances,
        "chance_step_2_fails": each.chance_step_fails,
        **_headroom(each.headroom),
        "observation_percentiles": each.fan and dict(zip(PERCENTILES, each.fan, strict=True)),
        "target": each.target,
        "limit": each.limit,
    }


def _headroom(room: Headroom) -> Fields:
    killed, injured, why_none, beyond, _ = room
    return {
        "headroom": {"killed": killed, "seriously_injured": injured},
        "why_no_headroom": why_none,
        "beyond_headroom": beyond,
    }


def _headroom_cells(name: str, room: Headroom) -> Fields:
    killed, injured, why_none, *_ = room
    return {
        f"{name}_killed": killed,
        f"{name}_seriously_injured": injured,
        f"why_no_{name}": why_none,
    }
