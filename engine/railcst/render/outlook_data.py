"""The outlook as JSON and CSV."""

from railcst.common.numbers import in_full
from railcst.common.words import as_column
from railcst.render.as_json import Json, head_json, number
from railcst.render.outlook_words import assumed_sentences, headroom_sentences, model_note
from railcst.render.sheets import Value, csv_text, sheet_of
from railcst.results.outlook import (
    PERCENTILES,
    CategoryOutlook,
    Headroom,
    IndicatorOutlook,
    Outlook,
)


def outlook_json(outlook: Outlook) -> Json:
    return head_json(outlook.rulebook) | {
        "years": list(outlook.years),
        "estimates": {"model": model_note(outlook), "runs": outlook.runs, "seed": outlook.seed},
        "most_at_risk": [
            {"country": each.country, "category": each.category, "chance": each.chance_of_alarm}
            for each in outlook.most_at_risk(outlook.years[0])
        ],
        "results": list(map(_category, outlook.results)),
    }


def outlook_csv(outlook: Outlook) -> str:
    """A row for each indicator, or one for a category that has none with an NRV."""
    rows, label = [], f"estimates: gamma-Poisson, {outlook.runs} runs, seed {outlook.seed}"
    for result in outlook.results:
        for each in result.indicators or (None,):
            row: dict[str, Value] = {
                "country": result.country,
                "year": result.year,
                "category": result.category,
                "indicator": each.indicator if each else "",
                **{f"chance_{as_column(v)}": f"{p:.6g}" for v, p in result.chances.items()},
                **_headroom_cells("headroom", result.headroom),
                "chance_step_2_fails": f"{each.chance_step_2_fails:.6g}" if each else "",
                **_headroom_cells("step_2_headroom", each.headroom if each else result.headroom),
                "assumed": "; ".join(
                    f"{column} {year} {in_full(value)}"
                    for year, figures in result.assumed.items()
                    for column, value in figures.items()
                ),
                "chances_are": label,
                "rulebook": outlook.rulebook.name_with_readings,
            }
            rows.append(row)
    return csv_text(sheet_of("", rows))


def _category(result: CategoryOutlook) -> Json:
    return {
        "country": result.country,
        "year": result.year,
        "category": result.category,
        "latest_year": result.latest_year,
        "chances": dict(result.chances),
        "assumed": [
            {"year": year} | {column: number(value) for column, value in figures.items()}
            for year, figures in result.assumed.items()
        ],
        "so_far": [each._asdict() for each in result.so_far],
        **_headroom(result.headroom),
        "accident_headroom": dict(result.accident_headroom),
        "in_words": [*headroom_sentences(result), *assumed_sentences(result)],
        "indicators": list(map(_indicator, result.indicators)),
    }


def _indicator(each: IndicatorOutlook) -> Json:
    fan = each.fan and dict(zip(map(str, PERCENTILES), each.fan, strict=True))
    return {
        "indicator": each.indicator,
        "chances": dict(each.chances),
        "chance_step_2_fails": each.chance_step_2_fails,
        **_headroom(each.headroom),
        "observation_percentiles": fan,
        "target": each.target,
        "limit": each.limit,
    }


def _headroom(room: Headroom) -> Json:
    return {
        "headroom": {"killed": room.killed, "seriously_injured": room.seriously_injured},
        "why_no_headroom": room.why_none,
        "beyond_headroom": room.beyond,
    }


def _headroom_cells(name: str, room: Headroom) -> dict[str, Value]:
    return {
        f"{name}_killed": room.killed,
        f"{name}_seriously_injured": room.seriously_injured,
        f"why_no_{name}": room.why_none,
    }
