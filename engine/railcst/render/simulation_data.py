"""A simulation as JSON and CSV."""

from railcst.common.words import as_column
from railcst.render.as_json import Json, head_json, number
from railcst.render.sheets import Value, csv_text, sheet_of
from railcst.render.simulation_words import model_note
from railcst.results.simulation import Rate, SimulatedIndicator, Simulation, Tally

_LAW = "_under_the_law"


def simulation_json(simulation: Simulation) -> Json:
    return head_json(simulation.rulebook) | {
        "year": simulation.year,
        "model": simulation.model,
        "runs": simulation.runs,
        "seed": simulation.seed,
        "estimates": model_note(simulation),
        "results": [
            _subject(each) | _tally(each.tally, "") | _tally(each.under_the_law, _LAW)
            for each in simulation.results
        ],
        "by_size": [
            {"size": each.size, "countries": list(each.countries), "risk": each.risk}
            | _rate(each.rate, "")
            | (_rate(each.under_the_law, _LAW) if simulation.law else {})
            for each in simulation.by_size
        ],
        "levels": {
            country: {column: number(mean) for column, mean in means.items()}
            for country, means in simulation.levels.items()
        },
    }


def simulation_csv(simulation: Simulation) -> str:
    about: dict[str, Value] = {
        "year": simulation.year,
        "model": simulation.model,
        "runs": simulation.runs,
        "seed": simulation.seed,
        "rulebook": simulation.rulebook.name_with_readings,
    }
    rows = [
        _subject(each)
        | {"risk": f"{each.risk:g}"}
        | _cells(each.tally, "")
        | _cells(each.under_the_law, _LAW)
        | about
        for each in simulation.results
    ]
    return csv_text(sheet_of("", rows))


def _subject(each: SimulatedIndicator) -> Json:
    return {key: getattr(each, key) for key in ("country", "category", "indicator", "risk")}


def _tally(tally: Tally | None, side: str) -> Json:
    if not tally:
        return {}
    errors = {verdict: round(error, 6) for verdict, error in tally.standard_errors.items()}
    return {f"shares{side}": tally.shares, f"standard_errors{side}": errors} | _rate(
        tally.rate, side
    )


def _rate(rate: Rate | None, side: str) -> Json:
    share, error = (round(each, 6) for each in rate) if rate else (None, None)
    return {f"alarm_rate{side}": share, f"alarm_rate_error{side}": error}


def _cells(tally: Tally | None, side: str) -> dict[str, Value]:
    if not tally:
        return {}
    shares = {f"share_{as_column(verdict)}{side}": p for verdict, p in tally.shares.items()}
    cells = shares | _rate(tally.rate, side)
    return {name: "" if value is None else f"{value:.6g}" for name, value in cells.items()}
