"""When two rows speak of the same thing, and what each claims of it, in a message's words."""

from railcst.case.rows import AccidentRow, CstRow, HistoryRow, NetworkRow, NrvRow, StatisticsRow
from railcst.common.numbers import in_full
from railcst.common.words import as_column, quoted


def network_key(name: str) -> str:
    """Neither case nor punctuation tells two networks apart."""
    return as_column(name) or name


def statistics_key(row: StatisticsRow) -> tuple[str, int, str]:
    return row.country, row.year, row.network and network_key(row.network)


def network_subject(row: NetworkRow) -> str:
    return f"the network {network_key(row.network)} of {row.country}"


def network_claim(row: NetworkRow) -> str:
    given = sorted(row.attributes.items())
    return "(" + ", ".join(f"{name} {text.casefold()}" for name, text in given if text) + ")"


def accident_in_year(row: AccidentRow) -> str:
    on = f" on {network_key(row.network)}" if row.network else ""
    return f"the accident {quoted(row.accident, 500)} of {row.country}{on} in {row.year}"


def accident_subject(row: AccidentRow, undated: set[str]) -> str:
    """A date tells two accidents of one name apart only if both have one."""
    what = accident_in_year(row)
    return what if what.casefold() in undated else f"{what} ({row.date})"


def accident_claim(row: AccidentRow) -> str:
    given = sorted((name, value) for name, value in row.figures.items() if value is not None)
    return "(" + ", ".join(f"{name} {value}" for name, value in given) + ")"


def nrv_subject(row: NrvRow) -> str:
    return f"{row.country} NRV {row.indicator} from {row.from_year}"


def nrv_claim(row: NrvRow) -> str:
    return f"{in_full(row.nrv)} on {row.basis_from}-{row.basis_to}"


def cst_subject(row: CstRow) -> str:
    return f"CST {row.indicator} from {row.from_year}"


def history_subject(row: HistoryRow) -> str:
    return f"{row.country} step 2 of indicator {row.indicator} in {row.year}"
