"""When two rows speak of the same thing."""

from railcst.case.rows import AccidentRow, StatisticsRow
from railcst.common.words import as_column


def network_key(name: str) -> str:
    """Neither case nor punctuation tells two networks apart."""
    return as_column(name) or name


def statistics_key(row: StatisticsRow) -> tuple[str, int, str]:
    return row.country, row.year, network_key(row.network)


def accident_key(row: AccidentRow) -> tuple[str, int, str, str, str]:
    """Replies for different categories stay apart, since each speaks only for its own."""
    return row.country, row.year, network_key(row.network), row.accident.casefold(), row.checked_for
