"""Downloads Eurostat's data sets, and tells what has changed since a folder last had them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from railcst.case.case import Case
from railcst.common.messages import Option, advice
from railcst.common.problems import InputError, Place, Problem
from railcst.common.unknown import Number
from railcst.readers.eurostat.api import DataSetError, FetchError, connected
from railcst.readers.eurostat.data_sets import BY_NAME, CURRENT, PUBLISHER, DataSet
from railcst.readers.loading import read_case
from railcst.readers.uploads import Upload


class Key(NamedTuple):
    country: str
    year: int
    column: str


class Published(NamedTuple):
    value: Number
    flags: tuple[str, ...]


class Release(NamedTuple):
    date: str
    figures: Mapping[Key, Published]


class Update(NamedTuple):
    """One data set, as it is now and as the folder had it."""

    file: str
    #: As it came, but unpacked.
    data: bytes
    new: Release
    #: None if the folder had none that could be read.
    old: Release | None


class Fetched(NamedTuple):
    updates: list[Update]
    #: The data sets that Eurostat has withdrawn or changed. Their earlier files stay.
    lacking: list[Problem]

    @property
    def disagreements(self) -> dict[Key, list[str]]:
        """The files behind each figure on which they differ."""
        values: dict[Key, dict[str, Number]] = {}
        for update in self.updates:
            for key, published in update.new.figures.items():
                values.setdefault(key, {})[update.file] = published.value
        return {key: list(each) for key, each in values.items() if len({*each.values()}) > 1}


def fetch(
    saved: Sequence[Upload],
    url: str,
    timeout: float,
    progress: Callable[[list[str]], Iterable[str]],
) -> Fetched:
    """`saved` is what the folder holds already. Nothing is written here."""
    by_name = {Path(upload.name).name: upload for upload in saved}
    earlier = {each.name: _earlier_release(by_name.get(_file_of(each))) for each in CURRENT}
    updates, lacking = [], list[Problem]()
    with connected(url, timeout) as api:
        for data_set in map(BY_NAME.__getitem__, progress([each.name for each in CURRENT])):
            try:
                data, release = _checked(data_set, api.download(data_set.name))
                updates.append(Update(_file_of(data_set), data, release, earlier[data_set.name]))
            except DataSetError as error:
                lacking += error.problems
            except FetchError as error:
                told = (
                    replace(e, message=f"{e.message} No file was changed.") for e in error.problems
                )
                raise FetchError(told) from None
    if not updates:
        fix = advice("Check {option}.", option=Option("url"))
        raise FetchError([Problem(None, "The server has none of the data sets.", fix), *lacking])
    return Fetched(updates, lacking)


def _file_of(data_set: DataSet) -> str:
    return f"{data_set.name}.csv"


def _release_of(case: Case) -> Release:
    figures = {
        Key(row.country, row.year, column): Published(value, row.flags)
        for row in case.statistics
        for column, value in row.figures.items()
        if value is not None
    }
    return Release(max((row.released for row in case.statistics), default=""), figures)


def _earlier_release(saved: Upload | None) -> Release | None:
    if not saved:
        return None
    try:
        case = read_case([saved])
    except InputError:
        return None
    if len(case.rows) > sum(row.publisher == PUBLISHER for row in case.statistics):
        message = "This is a table of your own, so it will not be replaced by a download."
        raise FetchError.of(Place(saved.name), message, "Rename it, or choose another folder.")
    return _release_of(case)


def _checked(data_set: DataSet, answer: bytes) -> tuple[bytes, Release]:
    """A login page or another table may come with the status of a success."""
    name, data = _file_of(data_set), answer
    try:
        data = Upload(name, answer).read()
        case = read_case([Upload(name, data)])
    except InputError as error:
        first = error.problems[0]
        message = f"{data_set.name} was not saved, since it cannot be read. {first.headline}"
        if not data[:100].lstrip().startswith(b"<"):
            raise DataSetError.of(None, message, first.fix) from None
    else:
        columns = {*data_set.columns.values()}
        own = (
            row.publisher == PUBLISHER and row.figures.keys() <= columns for row in case.statistics
        )
        if sum(own) == len(case.rows):
            return data, _release_of(case)
        message = f"{data_set.name} was not fetched: what came is another table."
    fix = "If your network has a login page, log in first. Otherwise try again later."
    raise FetchError.of(None, message, fix)
