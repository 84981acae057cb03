"""A comparison of two rulebooks as JSON and CSV."""

from collections import Counter

from railcst.analysis.comparison.changes import Change
from railcst.analysis.comparison.comparison import RuleComparison, VerdictChange, plain_verdict
from railcst.analysis.comparison.nrvs import NrvMove
from railcst.render.data.formats import Fields, csv_text, head_fields
from railcst.render.views.comparison import headline, on_nrvs

_COLUMNS = (
    *VerdictChange._fields,
    "category_before",
    "category_after",
    "rules_before",
    "rules_after",
    "nrvs",
)


def comparison_fields(comparison: RuleComparison) -> Fields:
    before, after = map(head_fields, comparison.rulebooks)
    effect = comparison.effect_on_nrvs
    return {
        "format_version": before["format_version"],
        "before": before["rulebook"],
        "after": after["rulebook"],
        "years": comparison.before.years,
        "answer": f"{headline(comparison)} {on_nrvs(comparison)}",
        "nrvs": _nrvs(comparison),
        "nrvs_held_fixed": comparison.holds_nrvs_fixed,
        "nrvs_recalculated_in": comparison.nrvs_set_in,
        "changes": [change._asdict() for change in comparison.verdict_changes],
        "categories": list(map(_category, comparison.changes)),
        "states": [_state(comparison, country) for country in comparison.before.countries],
        "nrvs_that_differ": list(map(_move, comparison.applied_nrv_moves)),
        "nrvs_that_would_move": effect
        and {"set_in": effect.set_in, "moves": list(map(_move, effect.moves))},
        "accidents": [
            {"country": old.row.country, "year": old.row.year, "accident": old.row.accident}
            | {"counted_before": old.is_counted, "counted_after": new.is_counted}
            for old, new in comparison.accidents
        ],
        "untried": comparison.untried._asdict(),
        "entries": [
            {"section": each.section, "name": each.name, "is": each.kind, "source": each.source}
            for each in comparison.entries
        ],
        "warnings": [
            *([on_nrvs(comparison)] if effect and (effect.moves or not effect.set_in) else []),
            *(each.message for each in comparison.warnings if not each.where),
        ],
    }


def comparison_csv(comparison: RuleComparison) -> str:
    before, after = (each.name_with_readings for each in comparison.rulebooks)
    about = {"rules_before": before, "rules_after": after, "nrvs": _nrvs(comparison)}
    categories = {
        change.key: {
            "category_before": plain_verdict(change.before),
            "category_after": plain_verdict(change.after),
        }
        for change in comparison.changes
    }
    rows = (each._asdict() | categories[each[:3]] | about for each in comparison.verdict_changes)
    return csv_text(rows, _COLUMNS)


def _nrvs(comparison: RuleComparison) -> str:
    if comparison.nrvs_set_in:
        return f"recalculated in {comparison.nrvs_set_in}"
    how = "held fixed" if comparison.holds_nrvs_fixed else "as each side applies them"
    return f"{how}; not the values in force" if comparison.before.other_targets else how


def _move(move: NrvMove) -> Fields:
    return move._asdict() | {"change": move.change}


def _category(change: Change) -> Fields:
    dropped, added = ([{"source": m.source, "text": m.text} for m in e] for e in change.measures)
    return dict(zip(("country", "year", "category"), change.key, strict=True)) | {
        "before": plain_verdict(change.before),
        "after": plain_verdict(change.after),
        "provisional_before": bool(change.before and change.before.provisional),
        "provisional_after": bool(change.after and change.after.provisional),
        "measures_dropped": dropped,
        "measures_added": added,
    }


def _state(comparison: RuleComparison, country: str) -> Fields:
    """How many of its categories get each verdict, over all the years."""
    before, after = (
        Counter(each.verdict for each in side.results if each.country == country)
        for side in (comparison.before, comparison.after)
    )
    return {
        "country": country,
        "before": before,
        "after": after,
        "categories_changed": sum(e.key[0] == country for e in comparison.category_changes),
        "indicators_changed": sum(e.country == country for e in comparison.verdict_changes),
    }
