"""An impact appraisal in words, as a table by state, and as JSON and CSV."""

from collections import Counter

from railcst.analysis.comparison.appraisal import (
    Appraisal,
    StateImpact,
    VerdictChange,
    plain_verdict,
)
from railcst.analysis.comparison.changes import Change
from railcst.common.countries import country_name
from railcst.common.words import counted, sentence_case, year_spans
from railcst.render.as_json import Json, head_json
from railcst.render.sheets import Sheet, Value, csv_text
from railcst.rulebook.names import NOT_ASSESSED


def title(appraisal: Appraisal) -> str:
    old, new = (side.rulebook.name_with_readings for side in (appraisal.before, appraisal.after))
    return f"From {old} to {new}, assessment {year_spans(appraisal.before.years)}"


def headline(appraisal: Appraisal) -> str:
    changes = appraisal.verdict_changes
    total = sum(len(result.indicators) for result in appraisal.before.results)
    added = sum(change.before == NOT_ASSESSED for change in changes)
    sentences = [
        f"{len(changes) - added} of {counted(total, 'indicator verdict')} change, "
        f"and {counted(len(appraisal.category_changes), 'category verdict')}."
    ]
    if added:
        sentences.append(f"Newly assessed: {counted(added, 'indicator result')}.")
    if others := sum(map(_changes_no_verdict, appraisal.changes)):
        sentences.append(
            f"In {counted(others, 'more result')}, only the measures differ, or whether the "
            "verdict is provisional."
        )
    if year := appraisal.nrvs_set_in:
        sentences.append(
            f"Each side is held to the NRVs that it sets in {year}, not to legal ones."
        )
    return " ".join(sentences)


def state_table(appraisal: Appraisal) -> tuple[list[str], list[list[str]]]:
    """Category verdicts, before and after. The last row sums every state, changed or not."""
    states = appraisal.states
    everyone = StateImpact(
        "",
        sum((state.before for state in states), Counter[str]()),
        sum((state.after for state in states), Counter[str]()),
        len(appraisal.category_changes),
        len(appraisal.verdict_changes),
    )
    verdicts = [
        each
        for each in {**appraisal.before.rulebook.verdicts, **appraisal.after.rulebook.verdicts}
        if each in everyone.before + everyone.after
    ]
    if everyone.before[NOT_ASSESSED] == everyone.after[NOT_ASSESSED] and verdicts[1:]:
        verdicts = [each for each in verdicts if each != NOT_ASSESSED]

    def row(name: str, state: StateImpact) -> list[str]:
        pairs = ((state.before[verdict], state.after[verdict]) for verdict in verdicts)
        counts = (str(old) if old == new else f"{old} → {new}" for old, new in pairs)
        return [name, *counts, str(state.indicators_changed)]

    moved = [state for state in states if state.indicators_changed or state.categories_changed]
    rows = [row(country_name(state.country), state) for state in moved]
    if len(states) > 1 or not moved:
        name = f"All {len(states)}" if states[1:] else country_name(states[0].country)
        rows.append(row(name, everyone))
    return ["State", *map(sentence_case, verdicts), "Indicators changed"], rows


def appraisal_json(appraisal: Appraisal) -> Json:
    old, new = (head_json(side.rulebook) for side in (appraisal.before, appraisal.after))
    return {
        "format_version": old["format_version"],
        "before": old["rulebook"],
        "after": new["rulebook"],
        "years": list(appraisal.before.years),
        "nrvs_recalculated_in": appraisal.nrvs_set_in,
        "changes": [change._asdict() for change in appraisal.verdict_changes],
        "categories": list(map(_category, appraisal.changes)),
        "states": [state._asdict() for state in appraisal.states],
        "entries": [
            {"section": each.section, "name": each.name, "is": each.kind, "source": each.source}
            for each in appraisal.entries
        ],
        "warnings": [each.message for each in appraisal.warnings if not each.where],
    }


def appraisal_csv(appraisal: Appraisal) -> str:
    categories = {change.key: change for change in appraisal.changes}
    rules = [side.rulebook.name_with_readings for side in (appraisal.before, appraisal.after)]
    rows: list[list[Value]] = []
    for each in appraisal.verdict_changes:
        category = categories[each.country, each.year, each.category]
        rows.append([*each, plain_verdict(category.before), plain_verdict(category.after), *rules])
    more = ("category_before", "category_after", "rules_before", "rules_after")
    return csv_text(Sheet("", (*VerdictChange._fields, *more), rows))


def _changes_no_verdict(change: Change) -> bool:
    old, new = (
        (plain_verdict(result), [each.verdict for each in result.indicators] if result else [])
        for result in (change.before, change.after)
    )
    return old == new


def _category(change: Change) -> Json:
    dropped, added = ([{"source": m.source, "text": m.text} for m in e] for e in change.measures)
    return dict(zip(("country", "year", "category"), change.key, strict=True)) | {
        "before": plain_verdict(change.before),
        "after": plain_verdict(change.after),
        "provisional_before": bool(change.before and change.before.provisional),
        "provisional_after": bool(change.after and change.after.provisional),
        "measures_dropped": dropped,
        "measures_added": added,
    }
