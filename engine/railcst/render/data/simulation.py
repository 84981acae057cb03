"""A simulation as JSON and CSV."""

from collections.abc import Mapping

from railcst.common.words import as_column
from railcst.render.data.formats import Fields, csv_text, head_fields
from railcst.render.views.simulation import method_note
from railcst.render.views.simulation_answer import in_words
from railcst.results.simulation import (
    Estimate,
    SimulatedIndicator,
    Simulation,
    Summary,
    Tally,
    Variant,
)

_LAW, _DECIMALS = "_under_the_law", 6


def simulation_fields(simulation: Simulation) -> Fields:
    matched = simulation.equal_alarms
    return (
        head_fields(simulation.rulebook)
        | _settings(simulation)
        | {
            "estimates": method_note(simulation),
            "answer": in_words(simulation),
            "summary": [_summary(simulation, each) for each in simulation.summaries],
            "at_equal_false_alarms": matched
            and {
                "unchanged": _name(simulation, matched.unchanged),
                "between": matched.between,
                "detection_difference": _of_rises(matched.differences, "share"),
                "detection_difference_error": _of_rises(matched.differences, "error"),
            },
            "results": [_result(each) for each in simulation.results],
            "by_size": [
                {"size": size, "countries": countries, "risk": risk}
                | _rate(summaries[-1].rates[risk], "")
                | (_rate(summaries[0].rates[risk], _LAW) if summaries[1:] else {})
                for size, countries, summaries in simulation.by_size
                for risk in simulation.risks
            ],
            "levels": simulation.levels,
        }
    )


def simulation_csv(simulation: Simulation) -> str:
    """A row for each result; or, where a parameter is varied, for each line of the summary."""
    about = _settings(simulation) | {"rulebook": simulation.rulebook.name_with_readings}
    summaries = (_summary(simulation, each) for each in simulation.summaries)
    found = summaries if simulation.varied else map(_result, simulation.results)
    return csv_text(_cells(each) | about for each in found)


def _settings(simulation: Simulation) -> Fields:
    return {key: getattr(simulation, key) for key in ("year", "model", "runs", "seed")}


def _summary(simulation: Simulation, summary: Summary) -> Fields:
    fields: Fields = {"name": _name(simulation, summary.variant)}
    for ending, found in (("", summary.rates), ("_difference", summary.differences)):
        for part, suffix in (("share", ending), ("error", f"{ending}_error")):
            fields[f"false_alarms{suffix}"] = _rounded(found[1], part)
            fields[f"detection{suffix}"] = _of_rises(found, part)
    return fields


def _name(simulation: Simulation, variant: Variant) -> str:
    proposals = [" + ".join(simulation.rulebook.proposals)] if variant.is_proposal else []
    setting = [f"{variant.parameter} = {variant.value}"] if variant.parameter else []
    return ", ".join([*proposals, *setting]) or "the law"


def _result(result: SimulatedIndicator) -> Fields:
    fields = {key: getattr(result, key) for key in ("country", "category", "indicator", "risk")}
    return fields | _tally(result.tally, "") | _tally(result.under_the_law, _LAW)


def _tally(tally: Tally | None, side: str) -> Fields:
    if not tally:
        return {}
    errors = {verdict: round(error, _DECIMALS) for verdict, error in tally.standard_errors.items()}
    return {f"shares{side}": tally.shares, f"standard_errors{side}": errors} | _rate(
        tally.rate, side
    )


def _rate(rate: Estimate | None, side: str) -> Fields:
    return {
        f"alarm_rate{side}": _rounded(rate, "share"),
        f"alarm_rate_error{side}": _rounded(rate, "error"),
    }


def _of_rises(found: Mapping[float, Estimate | None], part: str) -> Fields:
    return {f"{risk:g}": _rounded(each, part) for risk, each in found.items() if risk > 1}


def _rounded(estimate: Estimate | None, part: str) -> float | None:
    return round(getattr(estimate, part), _DECIMALS) + 0.0 if estimate else None


def _cells(fields: Fields) -> Fields:
    """With a column for each verdict's share, and for the detection of each rise."""
    cells: Fields = {}
    for key, value in fields.items():
        if key.startswith("shares"):
            side = key.removeprefix("shares")
            cells |= {
                f"share_{as_column(verdict)}{side}": share for verdict, share in value.items()
            }
        elif key.startswith("detection"):
            cells |= {f"{key}_{risk}": share for risk, share in value.items()}
        elif not key.startswith("standard_errors"):
            cells[key] = value
    return {key: f"{e:.6g}" if isinstance(e, float) else e for key, e in cells.items()}
