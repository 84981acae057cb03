"""Small invented files in Eurostat's layouts."""

import gzip
import json
import re

import pytest

import railcst
from railcst.case.reconciling import Reconciled
from support import assessed, case_of, employees, nrv


def tsv(heading, *rows):
    return "\n".join(line.replace("|", "\t") for line in (heading, *rows)) + "\n"


def values(*tables, prefer=()):
    figures = Reconciled(case_of(*tables, prefer=prefer)).figures
    return {
        (country, year, column): figure.value
        for country, years in figures.items()
        for year, networks in years.items()
        for column, figure in networks[""].items()
    }


NEW = tsv(
    "freq,unit,geo\\TIME_PERIOD|2022 |2023 ",
    "A,MIO_PKM,BG|1600.5 p|: c",
    "A,MIO_PKM,EU27_2020|9000 |9000 ",
    "A,THS_PAS,BG|77 |77 ",
)
LAYOUTS = {
    "new TSV": NEW,
    "gzipped": gzip.compress(NEW.encode()),
    "old TSV": tsv("unit,geo\\time|2023 |2022 ", "MIO_PKM,BG|: c|1600.5 p", "MIO_PKM,EU28|1 |1 "),
    "saved again in German": "Downloaded in May\n"
    + NEW.replace("\t", ";").replace("1600.5", "1.600,5"),
    "saved again with commas": re.sub("(?m)^([^\t\n]+)", r'"\1"', NEW).replace("\t", ","),
    "SDMX-CSV": "DATAFLOW,LAST UPDATE,freq,unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG,CONF_STATUS\n"
    "ESTAT:RAIL_PA_TOTAL(1.0),01/01/25 11:00:00,A,MIO_PKM,BG,2022,1600.5,p,\n"
    "ESTAT:RAIL_PA_TOTAL(1.0),01/01/25 11:00:00,A,MIO_PKM,BG,2023,,,C\n",
    "JSON-stat": json.dumps(
        {
            "id": ["unit", "geo", "time"],
            "size": [1, 2, 2],
            "dimension": {
                "unit": {"category": {"index": {"MIO_PKM": 0}}},
                "geo": {"category": {"index": {"BG": 1, "EU27_2020": 0}}},
                "time": {"category": {"index": {"2022": 0, "2023": 1}}},
            },
            "value": {"0": 9000, "2": 1600.5},
            "status": {"2": "p", "3": "|C"},
        }
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_layout_gives_the_same_figures_and_flags(name):
    expected = {("BG", 2022, "passenger_km"): 1_600_500_000, ("BG", 2023, "passenger_km"): None}
    assert values(LAYOUTS[name]) == expected
    flags = {row.year: row.flags for row in case_of(LAYOUTS[name]).statistics}
    assert flags == {2022: ("provisional",), 2023: ("confidential",)}


@pytest.mark.parametrize(
    ("dimensions", "total", "part", "column", "value"),
    [
        ("unit,accident", "NR,LVLCROS", "NR,COLLIS", "level_crossing_accidents", 50),
        (
            "unit,accident,victim,pers_cat",
            "NR,TOTAL,KIL,EMP",
            "NR,COLLIS,KIL,EMP",
            "employees_killed",
            50,
        ),
        (
            "unit,accident,victim,pers_inv",
            "NR,TOTAL,INJ,PAS",
            "NR,COLLIS,INJ,PAS",
            "passengers_seriously_injured",
            50,
        ),
        (
            "train,vehicle,mot_nrg,unit",
            "TOTAL,TOTAL,TOTAL,THS_TRKM",
            "TOTAL,LOC,TOTAL,THS_TRKM",
            "train_km",
            50_000,
        ),
        ("unit,train", "THS_TRKM,TRN_PAS", "THS_TRKM,TRN_GD", "passenger_train_km", 50_000),
        ("unit,vehicle", "THS_TRKM,TOTAL", "THS_TRKM,LOC", "passenger_train_km", 50_000),
        ("unit,tra_infr", "KM,TOTAL", "KM,RL_ELC", "track_km", 50),
    ],
)
def test_a_total_is_never_counted_with_its_parts(dimensions, total, part, column, value):
    table = tsv(f"{dimensions},geo\\TIME_PERIOD|2023", f"{total},BG|50", f"{part},BG|7")
    assert values(table) == {("BG", 2023, column): value}


def test_unknown_persons_and_a_wrong_total_are_suspect():
    groups = dict.fromkeys(("PAS", "EMP", "LV_USR", "OTH", "UA_PER", "UNK"), 1) | {"TOTAL": 7}
    rows = (f"NR,TOTAL,KIL,{group},IT|{count}" for group, count in groups.items())
    case = case_of(tsv("unit,accident,victim,pers_cat,geo\\TIME_PERIOD|2019", *rows))
    assert [suspect.message for suspect in case.suspects] == [
        "1 killed of unknown category count in no category",
        "the total killed is 7, but its parts sum to 6",
    ]


def test_a_flag_reaches_the_trace():
    traffic = tsv("unit,train,geo\\TIME_PERIOD|2023", "THS_TRKM,TOTAL,XE|1000000 b")
    (indicator,) = assessed(employees([1], train_km=None), traffic, nrv(3)).indicators
    assert indicator.provenance[0].text == "break in series: train_km 2023"


def test_two_releases_that_disagree_are_settled_by_prefer():
    later = NEW.replace("1600.5 p", "1601")
    with pytest.raises(railcst.InputError, match=r'--prefer "1\.csv" or --prefer "2\.csv"'):
        case_of(NEW, later)
    assert values(NEW, later, prefer=["2.csv"])["BG", 2022, "passenger_km"] == 1_601_000_000


def test_a_point_is_read_as_the_rest_of_the_file_shows():
    heading = "unit,geo\\time;2022;2023\n"
    assert values(f"{heading}MIO_PKM,BG;1.700;1,5")["BG", 2022, "passenger_km"] == 1_700_000_000
    assert (
        values(tsv("unit,geo\\time|2022", "MIO_PKM,BG|1.700"))["BG", 2022, "passenger_km"]
        == 1_700_000
    )
    with pytest.raises(railcst.InputError, match=r"could be 1700 or 1\.7"):
        values(f"{heading}MIO_PKM,BG;1.700;2")


def test_another_data_set_is_refused():
    with pytest.raises(railcst.InputError, match="Download one of"):
        case_of(tsv("unit,sex,geo\\TIME_PERIOD|2023", "NR,F,BG|1"))
