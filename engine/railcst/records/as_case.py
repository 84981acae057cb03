"""Alone, a record is the case. Beside figures, it is their history."""

from collections.abc import Iterable, Iterator, Sequence

from railcst.common.problems import InputError, Place, Problem
from railcst.common.words import counted, listed, year_spans
from railcst.readers.grid import Grid
from railcst.readers.loading import objections_to, read_case
from railcst.readers.uploads import Upload
from railcst.records.history import history_tables
from railcst.records.opened import Opened
from railcst.records.reading import read_record
from railcst.records.record import Record
from railcst.records.replay import replay_of
from railcst.rulebook.loading import with_overlays
from railcst.rulebook.rulebook import Rulebook

_SEE_WHERE = '"railcst replay" shows where.'
_NOT_AS_FILED = "So the results may differ from those that were filed."


def open_with_records(
    found: Sequence[Upload],
    tables: Sequence[Upload | Grid],
    prefer: Sequence[str],
    rulebook: Rulebook,
    *,
    is_chosen: bool,
    notes: Sequence[Problem],
) -> Opened:
    # A record is often saved beside its figures, and must not then change the next assessment.
    unasked = [upload for upload in found if tables and not upload.is_named]
    records = [read_record(upload) for upload in found if upload not in unasked]
    if records[1:] and not tables:
        message = f"Only one record can be the case, not {listed(each.name for each in records)}."
        raise InputError.of(None, message, "Give one, or add the figures whose history they are.")
    warnings = [warning for record in records for warning in _checked(record)]
    if records and not tables:
        return _as_the_case(records[0], prefer, rulebook, is_chosen, warnings)
    fix = "Name the file itself to use it as history."
    passed_over = [Problem(Place(e.name), "Passed over: it is a record.", fix) for e in unasked]
    told = [*map(_as_history, records), *notes, *passed_over]
    case = read_case([*tables, *history_tables(records)], prefer, told, rulebook.expected)
    return Opened(case, rulebook, None, tuple(warnings))


def _checked(record: Record) -> Iterator[Problem]:
    place, disagreements = Place(record.name), replay_of(record).disagreements
    if edits := [each for each in disagreements if each.is_an_edit]:
        fix = "Use the record as it was filed. To revise a figure, assess the tables again."
        raise InputError(Problem(place, each.text, fix) for each in edits)
    if disagreements:
        message = f"This record differs from its replay in {counted(len(disagreements), 'place')}."
        yield Problem(place, message, _SEE_WHERE)


def _as_history(record: Record) -> Problem:
    message = f"Beside other files, this record is only the history of {year_spans(record.years)}."
    fix = 'Its figures and rules are not used. "railcst data convert" writes out its tables.'
    return Problem(Place(record.name), message, fix)


def _as_the_case(
    record: Record,
    prefer: Sequence[str],
    rulebook: Rulebook,
    is_chosen: bool,
    warnings: Iterable[Problem],
) -> Opened:
    place, case, departures = Place(record.name), record.case, []
    if not is_chosen:
        stored = {layer.name for layer in record.layers if layer.is_reading}
        added = [each for each in rulebook.layers if each.is_reading and each.name not in stored]
        rulebook = with_overlays(record.layers, added) if added else record.rules
        warnings = [*warnings, *(rulebook.warnings if added else ())]
    if (rulebook.digest, rulebook.proposals) != (record.rules.digest, record.rules.proposals):
        own, used = record.rules.name_with_readings, rulebook.name_with_readings
        used = f"another text of {used}" if used == own else used
        departures.append(f"This record was made under {own}, but is assessed under {used}.")
    if prefer:
        asked = objections_to(case.model_copy(update={"prefer": prefer}), is_whole=True)
        if unknown := [problem for problem in asked if problem.where is None]:
            raise InputError(unknown)
        case = case.model_copy(update={"prefer": (*prefer, *case.prefer)})
        departures.append(f"Where this record's figures disagree, {listed(prefer)} now prevails.")
    told = (*warnings, *(Problem(place, each, _NOT_AS_FILED) for each in departures))
    return Opened(case, rulebook, record, told)
