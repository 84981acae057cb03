"""Tells a row that sums others, which would count twice."""

import re
from functools import lru_cache

from railcst.case.case import Case
from railcst.case.rows import StatisticsRow, network_key
from railcst.common.words import as_column
from railcst.readers.grid import Cell
from railcst.readers.intake import Intake

_TOTAL = re.compile(
    r"((\d{4}|[a-z]{2})_)?((grand_|sub_?)?totals?|sum|average|all)"
    r"(_(of|for|in|all|accidents|networks|years|\d+))*"
)
_OF_COUNTRIES = re.compile(r".+_total|eu(_?\d\d(_\d{4})?)?|european_union.*")
#: As Eurostat and the Agency code or label them.
_GROUP_OF_COUNTRIES = re.compile(
    r"(eu|ea|eea|efta)(_?\d.*|_v)?|ct|chunnel|.*tunnel.*|total"
    r"|(european_union|union_europ|europäische_union|euro_?area|zone_euro|euroraum).*"
)


def is_group_of_countries(text: str) -> bool:
    """Such as EU27, or the Channel Tunnel, which two countries share."""
    return bool(_GROUP_OF_COUNTRIES.fullmatch(as_column(text[:200])))


@lru_cache(maxsize=1024)
def is_total(cell: Cell, column: str = "") -> bool:
    if not isinstance(cell, str) or cell.isdigit():
        return False
    words = as_column(cell)
    return bool(_TOTAL.fullmatch(words) or (column == "country" and _OF_COUNTRIES.fullmatch(words)))


def without_totals_of_networks(case: Case, intake: Intake) -> list[StatisticsRow]:
    """A network may really be called Total, and a total with no parts repeats nothing."""
    declared = {(row.country, network_key(row.network)) for row in case.networks}

    def is_declared(row: StatisticsRow) -> bool:
        return (row.country, network_key(row.network)) in declared

    with_parts = {(r.country, r.year) for r in case.statistics if r.network and is_declared(r)}
    kept = []
    for row in case.statistics:
        if (row.country, row.year) in with_parts and is_total(row.network) and not is_declared(row):
            intake.note(row.place, "Passed over: a total of the networks.")
        else:
            kept.append(row)
    return kept
