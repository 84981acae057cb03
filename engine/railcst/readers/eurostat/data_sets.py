"""Which of Eurostat's figures are railcst's statistics, in what unit, and under which act."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from railcst.common.columns import PERSONS, killed, seriously_injured

PUBLISHER = "eurostat"
#: The sources that the rulebook names, for Regulation 91/2003 and for Directive 2004/49/EC.
_REGULATION, _DIRECTIVE = "eurostat", "csi"
#: A voluntary collection, under neither act.
_QUESTIONNAIRE = "common questionnaire"

#: Read only to check the five groups against them.
ALL_PERSONS, UNKNOWN_PERSONS = "all", "unknown"
GROUPS = dict(zip(("PAS", "EMP", "LV_USR", "OTH", "UA_PER"), PERSONS, strict=True)) | {
    "TOTAL": ALL_PERSONS,
    "UNK": UNKNOWN_PERSONS,
}
#: These report passengers, employees and everyone else, in the newer data set too.
WITH_THREE_GROUPS = ("ME", "MK", "TR")
_HARMS = {"KIL": killed, "INJ_SRL": seriously_injured, "INJ": seriously_injured}
_TRAIN_KM = {"THS_TRKM": 10**3, "MIO_TRKM": 10**6}
_TRAINS = {"TOTAL": "train_km", "TRN_PAS": "passenger_train_km"}


@dataclass(frozen=True)
class DataSet:
    name: str
    source: str
    #: Besides the frequency, the unit and the country.
    dimensions: tuple[str, ...]
    units: Mapping[str, int]
    #: The column for the codes of those dimensions. Only totals are listed, never their parts.
    columns: Mapping[tuple[str, ...], str] = field(repr=False)
    #: A code that shows a file with no name to be this data set, and not one about roads, say.
    sign: str = ""
    #: Whether its "others" are everyone but the passengers and the employees.
    has_wider_others: bool = False


_CASUALTIES = DataSet(
    "tran_sf_railvi",
    _DIRECTIVE,
    ("accident", "victim", "pers_cat"),
    {"NR": 1},
    {
        ("TOTAL", victim, code): harm(group)
        for victim, harm in _HARMS.items()
        for code, group in GROUPS.items()
    },
    "LV_USR|UA_PER",
)
_ACCIDENTS = DataSet(
    "tran_sf_railac",
    _DIRECTIVE,
    ("accident",),
    {"NR": 1},
    {
        ("TOTAL",): "significant_accidents",
        ("LVLCROS",): "level_crossing_accidents",
        ("RSTK_MOT",): "rolling_stock_accidents",
    },
)
#: Those that Eurostat keeps up to date.
CURRENT = (
    _CASUALTIES,
    _ACCIDENTS,
    DataSet(
        "rail_tf_trainmv",
        _REGULATION,
        ("train",),
        _TRAIN_KM,
        {(train,): column for train, column in _TRAINS.items()},
        ".*_TRKM",
    ),
    DataSet(
        "rail_tf_traveh",
        _QUESTIONNAIRE,
        ("train", "vehicle", "mot_nrg"),
        _TRAIN_KM,
        {(train, "TOTAL", "TOTAL"): column for train, column in _TRAINS.items()},
        ".*_TRKM",
    ),
    DataSet(
        "rail_tf_passmov",
        _QUESTIONNAIRE,
        ("vehicle",),
        _TRAIN_KM,
        {("TOTAL",): "passenger_train_km"},
        ".*_TRKM",
    ),
    DataSet(
        "rail_pa_total",
        _REGULATION,
        (),
        {"MIO_PKM": 10**6},
        {(): "passenger_km"},
        "MIO_PKM|THS_PAS",
    ),
    DataSet(
        "rail_if_tracks", _QUESTIONNAIRE, ("tra_infr",), {"KM": 1}, {("TOTAL",): "track_km"}, "RL.*"
    ),
)
#: The older figures of Annex H to the Regulation.
_OLDER_CASUALTIES = replace(
    _CASUALTIES, name="rail_ac_catvict", source=_REGULATION, sign="", has_wider_others=True
)
_OLDER_ACCIDENTS = replace(_ACCIDENTS, name="rail_ac_catnmbr", source=_REGULATION)
BY_NAME = {each.name: each for each in (*CURRENT, _OLDER_CASUALTIES, _OLDER_ACCIDENTS)}


def _either(newer: DataSet, older: DataSet, sign: str) -> DataSet:
    """Two with the same codes count the same things, but the act that applies is not known."""
    return replace(older, name=f"{newer.name} or {older.name}", source="", sign=sign)


#: What a file with no name may be, the most certain first.
NAMELESS = (
    *(each for each in CURRENT if each.sign),
    _either(_CASUALTIES, _OLDER_CASUALTIES, "PAS|EMP"),
    _either(_ACCIDENTS, _OLDER_ACCIDENTS, "LVLCROS|RSTK_.*|DERAIL.*"),
)

_TRANSPORT_DATA_SET = re.compile(
    r"(?<![a-z])(?:rail|road|tran|avia|iww|mar|pipe)_(?:ac|ec|eq|go|hv|if|pa|r|sf|tf)_[a-z]+"
)


def name_in_file_name(file: str) -> str:
    """Eurostat names a file after its data set, as in "estat_rail_pa_total.tsv.gz"."""
    found = _TRANSPORT_DATA_SET.search(re.split(r"[/\\]", file)[-1].casefold())
    return found[0] if found else ""
