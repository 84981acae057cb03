"""Opens a case. Alone, a record is the case; beside figures, it is their history."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from railcst.case.case import Case
from railcst.common.messages import Command, advice
from railcst.common.problems import InputError, Place, Problem
from railcst.common.words import counted, listed, year_spans
from railcst.readers.grid import Grid
from railcst.readers.loading import objections_to, read_case
from railcst.readers.uploads import Upload
from railcst.records.as_history import history_tables
from railcst.records.reading import is_record, read_record
from railcst.records.record import Record
from railcst.records.replay import assess_again, changes_since
from railcst.results.assessment import Assessment
from railcst.rulebook.loading import with_overlays
from railcst.rulebook.rulebook import Rulebook

_SEE_WHERE = advice("{replay} shows where.", replay=Command("replay"))
_AS_FILED = "Use the record as it was filed. To revise a figure, assess the tables again."


class CaseWithRules(NamedTuple):
    case: Case
    rulebook: Rulebook
    #: The record that is the case, if one is.
    record: Record | None = None
    warnings: Sequence[Problem] = ()

    @property
    def years(self) -> list[int] | None:
        return self.record.years if self.record else None

    @property
    def countries(self) -> list[str] | None:
        return self.record.countries_chosen if self.record else None

    def warnings_on(self, assessment: Assessment) -> Iterator[Problem]:
        """Warns of each result that the record does not hold, or holds otherwise."""
        if not (record := self.record):
            return
        years = set(assessment.years) - set(record.years)
        countries = [each for each in assessment.countries if each not in record.countries]
        pairs = map(year_spans, (record.years, years)), map(listed, (record.countries, countries))
        for own, others in pairs:
            if others:
                message = f"This record is of {own}, not of {others}."
                yield Problem(Place(record.name), message, "Those results were never filed.")
        if self.case is record.case and self.rulebook.digest == record.rulebook.digest:
            yield from _changed_results(record, assessment)


def open_case(
    parts: Sequence[Upload | Grid],
    prefer: Sequence[str],
    rulebook: Rulebook,
    *,
    is_chosen: bool = True,
    notes: Sequence[Problem] = (),
) -> CaseWithRules:
    """Unless `rulebook` was chosen, a record's own applies, with the overlays of `rulebook` too."""
    found = [part for part in parts if isinstance(part, Upload) and is_record(part)]
    tables = [part for part in parts if part not in found]
    # A record is often saved beside its figures, and must not then change the next assessment.
    unasked = [upload for upload in found if tables and not upload.is_named]
    records = [_unedited(read_record(upload)) for upload in found if upload not in unasked]
    if records and not tables:
        return _as_the_case(records, prefer, rulebook, is_chosen)
    fix = "Name the file itself to use it as history."
    passed_over = [Problem(Place(e.name), "Passed over: it is a record.", fix) for e in unasked]
    notes = [*map(_is_only_history, records), *notes, *passed_over]
    case = read_case([*tables, *history_tables(records)], prefer, notes, rulebook.expected)
    warnings = [e for record in records for e in _changed_results(record, assess_again(record))]
    return CaseWithRules(case, rulebook, None, warnings)


def _unedited(record: Record) -> Record:
    if edits := record.edited_inputs:
        raise InputError(Problem(Place(record.name), each, _AS_FILED) for each in edits)
    return record


def _changed_results(record: Record, assessment: Assessment) -> Iterator[Problem]:
    if changes := changes_since(record, assessment):
        message = f"This record differs from its replay in {counted(len(changes), 'result')}."
        yield Problem(Place(record.name), message, _SEE_WHERE)
    elif record.was_edited:
        yield Problem(Place(record.name), "This record was edited after it was made.", _SEE_WHERE)


def _is_only_history(record: Record) -> Problem:
    message = f"Beside other files, this record is only the history of {year_spans(record.years)}."
    fix = advice(
        "Its figures and rules are not used. {convert} writes out its tables.",
        convert=Command("data convert"),
    )
    return Problem(Place(record.name), message, fix)


def _as_the_case(
    records: Sequence[Record], prefer: Sequence[str], rulebook: Rulebook, is_chosen: bool
) -> CaseWithRules:
    record, *others = records
    if others:
        message = f"Only one record can be the case, not {listed(each.name for each in records)}."
        raise InputError.of(None, message, "Give one, or add the figures whose history they are.")
    case, own, departures = record.case, record.rules, []
    warnings: list[Problem] = []
    if not is_chosen:
        stored = {layer.name for layer in record.layers if layer.is_reading}
        added = [each for each in rulebook.layers if each.is_reading and each.name not in stored]
        rulebook = with_overlays(record.layers, added) if added else own
        warnings += rulebook.warnings if added else ()
    if (rulebook.digest, rulebook.proposals) != (own.digest, own.proposals):
        filed, used = own.name_with_readings, rulebook.name_with_readings
        used = f"another text of {used}" if used == filed else used
        departures.append(f"This record was made under {filed}, but is assessed under {used}.")
    if prefer:
        asked = objections_to(case.model_copy(update={"prefer": prefer}), is_whole=True)
        if unknown := [problem for problem in asked if problem.where is None]:
            raise InputError(unknown)
        case = case.model_copy(update={"prefer": (*prefer, *case.prefer)})
        departures.append(f"Where this record's figures disagree, {listed(prefer)} now prevails.")
    fix = "So the results may differ from those that were filed."
    warnings += [Problem(Place(record.name), each, fix) for each in departures]
    return CaseWithRules(case, rulebook, record, warnings)
