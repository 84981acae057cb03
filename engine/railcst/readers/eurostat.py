"""Which of Eurostat's figures are railcst's statistics, and in what unit."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from railcst.case.case import Suspect
from railcst.case.rows import BadValue
from railcst.common.columns import PERSONS, killed, seriously_injured
from railcst.common.problems import InputError, Place, Problem
from railcst.common.unknown import Number
from railcst.common.words import listed
from railcst.readers.cells import read_country, read_year
from railcst.readers.eurostat_formats import Download, Observation
from railcst.readers.intake import Intake
from railcst.readers.notation import POINT, decimal_mark, is_unknown, marks_shown, read_number
from railcst.readers.units import LEAST_TRAFFIC, VERY_SMALL

SOURCE = "eurostat"

_FLAGS = {
    "b": "break in series",
    "c": "confidential",
    "d": "definition differs",
    "e": "estimated",
    "f": "forecast",
    "i": "imputed",
    "n": "not significant",
    "p": "provisional",
    "r": "revised",
    "s": "Eurostat estimate",
    "u": "low reliability",
    "z": "not applicable",
    "m": "missing",
}
_NOT_A_COUNTRY = re.compile(r"(EU|EA|EEA|EFTA)[\d_A-Z]*\d.*|EU|EFTA|CHUNNEL|CT|TOTAL")
_GROUPS = dict(zip(("PAS", "EMP", "LV_USR", "OTH", "UA_PER"), PERSONS, strict=True))
_HARMS = {"KIL": killed, "INJ_SRL": seriously_injured, "INJ": seriously_injured}
#: Read only to check the five groups against them.
_ALL, _UNKNOWN = "all", "unknown"
_CASUALTIES: dict[tuple[str, ...], str] = {
    ("TOTAL", victim, code): harm(group)
    for victim, harm in _HARMS.items()
    for code, group in (_GROUPS | {"TOTAL": _ALL, "UNK": _UNKNOWN}).items()
}
_TRAIN_KM = {"THS_TRKM": 10**3, "MIO_TRKM": 10**6}


@dataclass(frozen=True)
class DataSet:
    name: str
    dimensions: tuple[str, ...]
    units: Mapping[str, int]
    #: The column for the codes of those dimensions. Only totals are listed, never their parts.
    columns: Mapping[tuple[str, ...], str] = field(repr=False)


_DATA_SETS = (
    DataSet("tran_sf_railvi", ("accident", "victim", "pers_cat"), {"NR": 1}, _CASUALTIES),
    DataSet("tran_sf_railvi", ("accident", "victim", "pers_inv"), {"NR": 1}, _CASUALTIES),
    DataSet(
        "tran_sf_railac",
        ("accident",),
        {"NR": 1},
        {
            ("TOTAL",): "significant_accidents",
            ("LVLCROS",): "level_crossing_accidents",
            ("RSTK_MOT",): "rolling_stock_accidents",
        },
    ),
    DataSet(
        "rail_tf_traveh",
        ("train", "vehicle", "mot_nrg"),
        _TRAIN_KM,
        {
            ("TOTAL", "TOTAL", "TOTAL"): "train_km",
            ("TRN_PAS", "TOTAL", "TOTAL"): "passenger_train_km",
        },
    ),
    DataSet(
        "rail_tf_trainmv",
        ("train",),
        _TRAIN_KM,
        {("TOTAL",): "train_km", ("TRN_PAS",): "passenger_train_km"},
    ),
    DataSet("rail_tf_passmov", ("vehicle",), _TRAIN_KM, {("TOTAL",): "passenger_train_km"}),
    DataSet("rail_if_tracks", ("tra_infr",), {"KM": 1}, {("TOTAL",): "track_km"}),
    DataSet("rail_pa_total", (), {"MIO_PKM": 10**6}, {(): "passenger_km"}),
)
_COMMON = frozenset(("freq", "unit", "geo"))
_CHECKS = frozenset(harm(group) for harm in _HARMS.values() for group in (_ALL, _UNKNOWN))


def read_download(download: Download, intake: Intake) -> None:
    data_set = _data_set_of(download)
    found: dict[tuple[str, int], dict[str, tuple[Number, Place]]] = defaultdict(dict)
    wanted = list(_wanted(download, data_set))
    # Eurostat writes decimal points, but a spreadsheet may have saved the file again.
    shown = marks_shown(observation.value for observation, _ in wanted)
    mark = decimal_mark(shown, shown, "") if shown or download.delimiter == ";" else POINT
    for observation, column in wanted:
        try:
            unit = data_set.units[observation.codes["unit"]]
            value = (
                None
                if is_unknown(observation.value)
                else read_number(observation.value, mark) * unit
            )
            _take(observation, column, value, intake, found)
        except BadValue as refusal:
            intake.refuse(observation.place, refusal)
        if intake.is_hopeless:
            return
    if not found and not intake.problems:
        codes_read = listed(dict.fromkeys(",".join(key) or "totals" for key in data_set.columns))
        message = f"This download of {data_set.name} holds none of the figures that are read."
        units = listed(data_set.units, "or")
        fix = f"Download yearly figures with codes, not labels: {codes_read} in {units}."
        intake.problems.append(Problem(download.place, message, fix))
    for (country, year), figures in found.items():
        intake.suspects += _doubts(country, year, figures)


def _wanted(download: Download, data_set: DataSet) -> Iterator[tuple[Observation, str]]:
    for observation in download.observations:
        codes = observation.codes
        column = data_set.columns.get(tuple([codes[each] for each in data_set.dimensions]))
        is_yearly = codes["unit"] in data_set.units and codes.get("freq", "A") == "A"
        if column and is_yearly and not _NOT_A_COUNTRY.fullmatch(codes["geo"]):
            yield observation, column


def _data_set_of(download: Download) -> DataSet:
    # A download with labels has further columns, such as "Unit of measure".
    coded = {each for data_set in _DATA_SETS for each in data_set.dimensions}
    own = download.dimensions - _COMMON
    has_labels = any("geopolitical" in dimension for dimension in own)
    for data_set in _DATA_SETS:
        fits = set(data_set.dimensions) == (own & coded if has_labels else own)
        if fits and {"unit", "geo"} <= download.dimensions:
            return data_set
    message = f"This Eurostat data set, by {listed(sorted(download.dimensions))}, is not read."
    fix = f"Download one of: {', '.join(dict.fromkeys(each.name for each in _DATA_SETS))}."
    raise InputError.of(download.place, message, fix)


def _take(
    observation: Observation,
    column: str,
    value: Number | None,
    intake: Intake,
    found: dict[tuple[str, int], dict[str, tuple[Number, Place]]],
) -> None:
    letters = re.findall("[a-z]", observation.flags.casefold())
    flags = list(dict.fromkeys(_FLAGS.get(letter, f"flag {letter}") for letter in letters))
    if value is None and not flags:
        return
    geo = observation.codes["geo"]
    country, year = read_country(geo), read_year(observation.period)
    if value is not None:
        found[country, year][column] = value, observation.place
        flags += [VERY_SMALL] if 0 < value < LEAST_TRAFFIC.get(column, 0) else []
    if column not in _CHECKS:
        values = {
            "country": country,
            "year": year,
            "source": SOURCE,
            "flags": "; ".join(flags) or None,
        }
        place = observation.place
        intake.add(
            "statistics",
            place._replace(column=""),
            {column: place.column},
            values | {column: value},
        )


def _doubts(country: str, year: int, figures: dict[str, tuple[Number, Place]]) -> list[Suspect]:
    doubts = []
    for harm, words in ((killed, "killed"), (seriously_injured, "seriously injured")):
        parts = tuple(harm(group) for group in PERSONS)
        unknown, place = figures.get(harm(_UNKNOWN), (0, Place("")))
        if unknown:
            message = f"{unknown} {words} of unknown category count in no category"
            doubts.append(Suspect(country, year, parts, message, place))
        if harm(_ALL) in figures and all(part in figures for part in parts):
            total, place = figures[harm(_ALL)]
            summed = unknown + sum(figures[part][0] for part in parts)
            if total != summed:
                message = f"the total {words} is {total}, but its parts sum to {summed}"
                doubts.append(Suspect(country, year, parts, message, place))
    return doubts
