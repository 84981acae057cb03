"""What shows only when the rows are read together: errors, and rows that will not be of use."""

import re
from collections.abc import Iterable, Iterator, Mapping

from railcst.case.case import Case, Suspect
from railcst.case.reconciling import Figures, Reconciled, same_accidents
from railcst.case.rows import AccidentRow, NrvRow, StatisticsRow, accident_key, network_key
from railcst.common import messages
from railcst.common.columns import PERSONS, killed, seriously_injured
from railcst.common.problems import Place, Problem
from railcst.common.words import quoted, suggest, year_spans


def inconsistencies(case: Case, reconciled: Reconciled) -> Iterator[Problem]:
    yield from _undeclared_networks(case, reconciled)
    yield from _whole_beside_parts(reconciled.figures)
    yield from _whole_beside_parts(reconciled.so_far)
    yield from _repeats_in_a_register(case)
    yield from _lists_beside_a_register(case, reconciled)
    yield from _none_beside_casualties(case, reconciled)
    for accidents in reconciled.accidents.values():
        # The rules may leave out an accident with attributes, so it is checked after they fire.
        for accident in (each for each in accidents if not each.attributes):
            yield from _worse_than_its_year(accident, reconciled)


def row_warnings(case: Case) -> Iterator[Problem]:
    yield from _reused_numbers(filter(case.is_registered, case.accidents))
    listed = [row for row in case.accidents if not case.is_registered(row)]
    if row := next((row for row in listed if row.only_investigated), None):
        message = (
            "These are investigated accidents only, so by themselves they make no verdict final."
        )
        fix = (
            "Once you know the worst accidents, list them in a table of their own, with checked_to."
        )
        yield Problem(row.place._replace(row=0), message, fix)
    for accident in listed:
        for pair in ((killed(each), seriously_injured(each)) for each in PERSONS):
            empty = [column for column in pair if accident.figures.get(column) is None]
            if len(empty) == 1:
                message = "This is empty, so the accident does not count for these persons."
                yield Problem(accident.cell(empty[0]), message, "Write 0 if there were none.")
    for nrv in case.nrvs:
        if nrv.basis_to >= nrv.from_year:
            message = (
                f"This NRV applies from {nrv.from_year}, but rests on years up to {nrv.basis_to}."
            )
            yield Problem(nrv.cell("basis_to"), message, "Check both years.")


def nrvs_above_their_whole(
    nrvs: Iterable[NrvRow], wholes: Mapping[str, str]
) -> Iterator[tuple[NrvRow, Suspect]]:
    """A group's risk cannot exceed society's over the same years, so one of the two is a slip."""
    by_set = {(row.country, row.from_year, row.basis, row.indicator): row for row in nrvs}
    for (country, year, basis, indicator), row in by_set.items():
        whole = by_set.get((country, year, basis, wholes.get(indicator, "")))
        if whole and row.nrv > whole.nrv:
            text = messages.message(
                "NRV {indicator} ({nrv}) exceeds NRV {whole} ({whole_nrv}), "
                "which includes those persons on the same scaling base",
                indicator=indicator,
                nrv=messages.Rounded(row.nrv, 6),
                whole=whole.indicator,
                whole_nrv=messages.Rounded(whole.nrv, 6),
            )
            yield row, Suspect(row.country, row.from_year, (), text, row.cell("nrv"))


def _undeclared_networks(case: Case, reconciled: Reconciled) -> Iterator[Problem]:
    reported = set()
    rows: list[StatisticsRow | AccidentRow] = [*case.statistics, *case.accidents]
    for row in rows:
        declared = reconciled.networks.get(row.country, {})
        key = (row.country, row.network)
        if row.network and network_key(row.network) not in declared and key not in reported:
            reported.add(key)
            message = f"The network {quoted(row.network)} of {row.country} is not declared."
            usual = "Add it to a networks table, or leave the cell empty for the whole system."
            fix = suggest(row.network, (each.network for each in declared.values()), usual)
            yield Problem(row.cell("network"), message, fix)


def _whole_beside_parts(figures: dict[str, Figures]) -> Iterator[Problem]:
    for country, years in figures.items():
        for year, networks in years.items():
            rows = {name: next(iter(each.values())).row for name, each in networks.items() if each}
            if "" in rows and len(rows) > 1:
                whole = rows.pop("")
                part = next(iter(rows.values()))
                message = (
                    f"{country} {year} is given by network here, and as a whole at {whole.place}."
                )
                yield Problem(part.cell("network"), message, "Keep one, or it would count twice.")


def _repeats_in_a_register(case: Case) -> Iterator[Problem]:
    """Two such rows may be one accident or two, and the year's totals turn on which."""
    for first, *others in same_accidents(filter(case.is_registered, case.accidents)):
        for row in (row for row in others if row.place[:2] == first.place[:2]):
            message = f"The accident {quoted(row.accident)} is repeated from {first.place}."
            fix = "Delete one of the two rows. If they are two accidents, give each its own name."
            yield Problem(row.cell("accident"), message, fix)


def _lists_beside_a_register(case: Case, reconciled: Reconciled) -> Iterator[Problem]:
    """A list of worst accidents may name them otherwise, and they would then be summed twice."""
    for rows in reconciled.accidents.values():
        registered = [row for row in rows if case.is_registered(row)]
        registers = {accident_key(row)[:3]: row.place for row in registered if row.attributes}
        for row in (row for row in registered if not row.attributes):
            if register := registers.get(accident_key(row)[:3]):
                message = (
                    f"The register of {row.year} in {Place(*register[:2])} is complete, "
                    f"but has no accident {quoted(row.accident)}."
                )
                fix = "If it is there under another name, delete this row. If not, move it there."
                yield Problem(row.cell("accident"), message, fix)


def _reused_numbers(registered: Iterable[AccidentRow]) -> Iterator[Problem]:
    """A place's name may well recur on another day, but a reference number should not."""
    firsts: dict[tuple[object, ...], AccidentRow] = {}
    for row in registered:
        first = firsts.setdefault(accident_key(row), row)
        if row.date and first.date not in (None, row.date) and re.search(r"\d", row.accident):
            message = f"{quoted(row.accident)} is also at {first.place}, on another day."
            yield Problem(
                row.cell("accident"), message, "Both count. If they are one, delete a row."
            )


def _none_beside_casualties(case: Case, reconciled: Reconciled) -> Iterator[Problem]:
    """A reply says that a period had no such accident, but the statistics have its casualties."""
    periods: dict[tuple[str, str, range], list[AccidentRow]] = {}
    for row in (row for row in case.accidents if row.checked_years):
        periods.setdefault((row.country, row.checked_for, row.checked_years), []).append(row)
    for (country, _, years), rows in periods.items():
        if any(count for row in rows for count in row.figures.values()):
            continue
        row, given = rows[0], reconciled.figures.get(country, {})
        zeros = [column for column, count in row.figures.items() if count == 0]
        totals = ((y, c, given.get(y, {}).get("", {}).get(c)) for y in years for c in zeros)
        if found := next(((y, c, total) for y, c, total in totals if total and total.value), None):
            year, column, total = found
            message = (
                f"This says that {year_spans(years)} had no such accident, but {country} has "
                f"{total.value} {column} in {year} at {total.row.cell(column)}."
            )
            fix = "Give the worst accident of those years, or correct the year's total."
            yield Problem(row.cell(column), message, fix)


def _worse_than_its_year(accident: AccidentRow, reconciled: Reconciled) -> Iterator[Problem]:
    """An accident on a network, in a year given as a whole, can be checked only after the scope."""
    networks = reconciled.figures.get(accident.country, {}).get(accident.year, {})
    key = network_key(accident.network)
    parts = [each for name, each in networks.items() if not key or name == key]
    for column, count in accident.figures.items():
        values = [figures[column].value if column in figures else None for figures in parts]
        if count and values and None not in values:
            total = sum(value or 0 for value in values)
            if count > total:
                yield accident_above_total(
                    accident, column, f"{total} at {parts[0][column].row.cell(column)}"
                )


def accident_above_total(accident: AccidentRow, column: str, total: str) -> Problem:
    message = (
        f"The accident {quoted(accident.accident)} has {accident.figures[column]} {column}, "
        f"more than {accident.country}'s total for {accident.year}: {total}."
    )
    return Problem(accident.cell(column), message, "Correct the accident, or the year's total.")
