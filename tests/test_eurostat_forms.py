"""Eurostat's labelled downloads and spreadsheets, and which data set a file is."""

import json

import pytest

import railcst
import reading
from railcst.readers import grid
from reading import figures, flags, notes, read, refusal, workbook
from support import eu

SDMX = "DATAFLOW,LAST UPDATE,freq,unit,{}geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG,CONF_STATUS\n"
PASSENGER_KM = {("AT", 2022, "passenger_km"): 9_100_500_000}


def sdmx(name, dimensions, *rows):
    start = f"ESTAT:{name.upper()}(1.0),13/02/25 23:00:00,"
    return SDMX.format(dimensions) + "".join(f"{start}{row}\n" for row in rows)


def sheet(title, above, *table, words=("Dataset: ", "Last updated: ")):
    top = [["Data extracted on 01/03/2025 10:00:00 from [ESTAT]"], [words[0], title]]
    top += [[words[1], "13/02/2025 23:00"], [], *([key, "", value] for key, value in above)]
    legend = [[], ["Special value"], [":", "not available"], ["Flags:"], ["p", "provisional"]]
    return [*top, [], *table, *legend]


MILLIONS = [("Time frequency", "Annual"), ("Unit of measure", "Millions of passenger-kilometres")]
TITLE = "Passengers transported [RAIL_PA_TOTAL$DEFAULTVIEW]"
FORMS = {
    "labels": sdmx(
        "rail_pa_total",
        "",
        "Annual,Millions of passenger-kilometres,Austria,2022,9100.5,provisional,",
        "Annual,Thousand passengers,Austria,2022,7,,",
        "Annual,Millions of passenger-kilometres,European Union - 27 countries,2022,1,,",
    ),
    "French labels": sdmx(
        "rail_pa_total", "", "Annuel,Millions de passagers-kilomètres,Autriche,2022,9100.5,p,"
    ),
    "German labels": sdmx(
        "rail_pa_total", "", "Jährlich,Millionen Personenkilometer,Österreich,2022,9100.5,p,"
    ),
    "both in a cell": sdmx(
        "rail_pa_total", "", "A:Annual,MIO_PKM:Millions,AT:Austria,2022:2022,9100.5,p:provisional,"
    ),
    "both, in German": "STRUCTURE,STRUCTURE_ID,STRUCTURE_NAME,freq,Zeitliche Frequenz,unit,"
    "Maßeinheit,geo,Geopolitische Meldeeinheit,TIME_PERIOD,Zeit,OBS_VALUE,Beobachtungswert,"
    "OBS_FLAG,Status\n"
    "dataflow,ESTAT:RAIL_PA_TOTAL(1.0),Fahrgäste,A,Jährlich,MIO_PKM,Mio.,AT,Österreich,2022,,"
    "9100.5,,p,vorläufig\n",
    "R": '"","unit","geo","time","values","flags"\n"1","MIO_PKM","AT",2022-01-01,9100.5,"p"\n'
    '"2","MIO_PKM","AT",2023-01-01,NA,NA\n',
    "R's write.csv2": '"";"unit";"geo";"time";"values";"flags"\n"1";"MIO_PKM";"AT";2022;9100,5;"p"',
    "R's write.table": '"unit"\t"geo"\t"time"\t"values"\t"flags"\n'
    '"1"\t"MIO_PKM"\t"AT"\t2022\t9100.5\tp',
    "R, across": "unit,geo.TIME_PERIOD,X2022,X2023\nMIO_PKM,AT,9100.5 p,NA\n",
    "Python": ",freq,unit,geo\\TIME_PERIOD,2022_value,2022_flag\n0,A,MIO_PKM,AT,9100.5,p\n",
    "pandas, from TSV": ',"freq,unit,geo\\TIME_PERIOD",2022 \n0,"A,MIO_PKM,AT",9100.5 p\n',
    "pandas, melted": "unit,geo\\TIME_PERIOD,variable,value\nMIO_PKM,AT,2022,9100.5 p\n",
    "JSON with one status": json.dumps(
        {
            "id": ["unit", "geo", "time"],
            "size": [1, 1, 1],
            "dimension": {
                name: {"category": {"index": [code]}}
                for name, code in (("unit", "MIO_PKM"), ("geo", "AT"), ("time", "2022"))
            },
            "value": [9100.5],
            "status": "p",
        }
    ),
    "spreadsheet": workbook(
        {
            "Summary": [[TITLE]],
            "Sheet 1": sheet(
                TITLE,
                MILLIONS,
                ["TIME", "2022", "", "2023", ""],
                ["GEO (Labels)"],
                ["Euro area – 20 countries (from 2023)", 5, "", 5, ""],
                ["Austria", 9100.5, "p", ":", ""],
            ),
        }
    ),
    "spreadsheet with codes": workbook(
        {
            "Sheet 1": sheet(
                TITLE,
                [("Unit of measure [UNIT]", "Millions of anything [MIO_PKM]")],
                ["TIME", "TIME", "2022", ""],
                ["GEO (Codes)", "GEO (Labels)"],
                ["AT", "Austria", 9100.5, "p"],
            )
        }
    ),
    "spreadsheet, turned, in German": workbook(
        {
            "Blatt 1": sheet(
                "Fahrgäste [rail_pa_total__custom_1]",
                [("Maßeinheit", "Millionen Personenkilometer")],
                ["GEO (Beschriftungen)", "Österreich", ""],
                ["TIME"],
                ["2022", 9100.5, "p"],
                words=("Datensatz: ", "Letzte Änderung: "),
            )
        }
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_figure_and_flag(form):
    case = read(FORMS[form])
    assert figures(case) == PASSENGER_KM
    assert flags(case) == {key: ["provisional"] for key in PASSENGER_KM}


@pytest.mark.parametrize("form", ["labels", "spreadsheet", "spreadsheet, turned, in German"])
def test_the_release_date_is_kept_and_a_named_file_needs_no_note(form):
    case = read(FORMS[form])
    assert ({row.released for row in case.statistics}, case.notes) == ({"2025-02-13"}, ())


def test_a_spreadsheet_may_have_a_dimension_on_its_sheets_and_another_across():
    table = [
        ["TIME", "2022", "", "2023", ""],
        ["PERS_CAT (Labels)", *["Passengers", "Employed persons"] * 2],
        ["GEO (Labels)"],
    ]
    sheets = {
        victim: sheet(
            "Victims [tran_sf_railvi]",
            [("Unit of measure", "Number"), ("Accident", "Total"), ("Strange label", victim)],
            *table,
            ["Austria", *counts],
            ["Channel Tunnel", 9, 9, 9, 9],
        )
        for victim, counts in (("Killed", (1, 2, 3, 4)), ("Seriously injured", (5, 6, 7, 8)))
    }
    found = figures(read(workbook(sheets)))
    assert (len(found), found["AT", 2023, "passengers_killed"]) == (8, 3)
    assert found["AT", 2022, "employees_seriously_injured"] == 6


@pytest.mark.parametrize(
    ("title", "above", "advice"),
    [
        (TITLE, [("Unit of measure", "Thousand passengers")], 'select "Millions of passenger-kilo'),
        (
            "Accidents [tran_sf_railac]",
            [("Unit of measure", "Number"), ("Accident", "Collisions (excluding level-crossing)")],
            'under "Accident" [accident] select "Total"',
        ),
    ],
)
def test_a_download_without_the_unit_or_the_totals_says_what_to_select(title, above, advice):
    rows = sheet(title, above, ["TIME", "2022"], ["GEO (Labels)"], ["Austria", 5])
    assert advice in refusal(workbook({"Sheet 1": rows}))


def test_a_label_that_is_not_known_is_named():
    rows = (f"A,NR,Total,Killed,{who},AT,2022,1,," for who in ("Passengers", "Bystanders"))
    case = read(sdmx("tran_sf_railvi", "accident,victim,pers_cat,", *rows))
    assert 'Passed over: the figures for "Bystanders"' in notes(case)


def test_confidentiality_codes_are_not_flags():
    case = read("unit,geo\\time\t2020\t2021\t2022\nMIO_PKM,BG\t: @P\t: @N\t: b@C\n")
    assert list(flags(case).values()) == [
        ["under non-statistical secrecy"],
        ["not for publication"],
        ["break in series", "confidential"],
    ]
    case = read(sdmx("rail_pa_total", "", "A,MIO_PKM,BG,2020,,,N", "A,MIO_PKM,BG,2021,5,,F"))
    assert list(flags(case).values()) == [["not for publication"]]


ROADS = "unit,tra_infr,geo\\time\t2022\nKM,TOTAL,AT\t111000\nKM,MWAY,AT\t1700\n"


@pytest.mark.parametrize(
    ("content", "name", "words"),
    [
        (sdmx("road_if_roadsc", "tra_infr,", "A,KM,TOTAL,AT,2022,1,,"), "1.csv", "road_if_roadsc"),
        (sdmx("road_pa_x", "", "A,MIO_PKM,AT,2022,1,,"), "rail_pa_total.csv", "road_pa_x, is not"),
        (ROADS, "estat_road_if_roadsc.tsv", "road_if_roadsc, is not read"),
        (ROADS, "1.tsv", "do not show that it is rail_if_tracks"),
        ("unit,vehicle,geo\\time\t2022\nNR,TOTAL,AT\t300\n", "1.tsv", "do not show that"),
        ("unit,accident,geo\\time\t2022\nNR,TOTAL,AT\t3\n", "1.tsv", "do not show that"),
        (
            sdmx("rail_pa_total", "speed,", "A,MIO_PKM,HIGH,AT,2022,1,,"),
            "1.csv",
            "by freq, geo, sp",
        ),
        (FORMS["JSON with one status"][:-1] + ', "extension": {"id": "BUS"}}', "1.json", "bus, is"),
    ],
)
def test_another_data_set_is_never_read_as_one_of_ours(content, name, words):
    assert words in refusal(content, name)


def test_a_file_with_no_name_gets_a_note_unless_its_own_name_tells():
    table = "unit,geo\\time\t2022\nMIO_PKM,AT\t9100\n"
    assert "Its codes are those of rail_pa_total" in notes(read(table))
    assert not read(table, "estat_rail_pa_total.tsv").notes


def test_two_data_sets_in_one_table_are_told_apart():
    ours, other = (sdmx(n, "", "A,MIO_PKM,AT,2022,5,,") for n in ("rail_pa_total", "road_pa_x"))
    assert "road_pa_x, is not read" in refusal(ours + other)


def test_a_download_has_a_limit_on_its_figures(monkeypatch):
    monkeypatch.setattr(grid, "MOST_ROWS", 1)
    assert "limit of" in refusal("unit,geo\\time\t2022\t2023\nMIO_PKM,AT\t9100\t9200\n")


YEARS = range(2004, 2008)
CSI = (
    "country,year,source,train_km,passengers_killed,employees_killed,level_crossing_users_killed,"
    "others_killed,unauthorised_persons_killed,passengers_seriously_injured,"
    "employees_seriously_injured,level_crossing_users_seriously_injured,others_seriously_injured,"
    "unauthorised_persons_seriously_injured\n"
) + "".join(f"XE,{year},csi,100000000,1,2,10,1,29,0,0,0,0,0\n" for year in YEARS)


def victims(name, **killed):
    rows = (f"A,NR,TOTAL,KIL,{who},XE,{year},{n},," for who, n in killed.items() for year in YEARS)
    return sdmx(name, "accident,victim,pers_cat,", *rows)


def first_nrvs(*prefer, **files):
    results = railcst.derive_nrvs(read(CSI, prefer=prefer, **files), eu(), year=2009).results
    return {each.indicator: each.nrv for each in results if each.indicator in ("2", "4", "6")}


def test_annex_h_prevails_for_the_first_set_but_not_with_its_wider_others():
    older = victims("rail_ac_catvict", PAS=1, EMP=3, OTH=40, TOTAL=44)
    assert first_nrvs(older=older) == {"2": 30, "4": 10, "6": 440}
    assert 'Passed over: "others"' in notes(read(older))


def test_others_of_a_file_that_may_be_annex_h_are_not_read():
    table = "unit,accident,victim,pers_cat,geo\\time\t2005\n"
    table += "NR,TOTAL,KIL,EMP,XE\t2\nNR,TOTAL,KIL,OTH,XE\t40\n"
    assert figures(read(table)) == {("XE", 2005, "employees_killed"): 2}
    assert ("XE", 2005, "others_killed") in figures(read(table, "tran_sf_railvi.tsv"))


def test_the_law_prefers_no_republished_indicator_to_another():
    newer = victims("tran_sf_railvi", EMP=9)
    assert '--prefer "1.csv" or --prefer "newer.csv"' in refusal(CSI, newer=newer)
    assert first_nrvs("eurostat", newer=newer)["2"] == 90
    assert first_nrvs("csi", newer=newer)["2"] == 20
    assert first_nrvs(newer=newer, older=victims("rail_ac_catvict", EMP=3))["2"] == 30


def test_nor_does_it_prefer_a_voluntary_questionnaire():
    rows = (f"A,THS_TRKM,TOTAL,TOTAL,TOTAL,XE,{year},50000,," for year in YEARS)
    with pytest.raises(railcst.InputError, match="Two values for XE train_km"):
        first_nrvs(traffic=sdmx("rail_tf_traveh", "train,vehicle,mot_nrg,", *rows))


@pytest.mark.parametrize(
    ("name", "millions"),
    [
        ("rail_pa_total-labels.csv", {2023: 14_435, 2024: 14_842}),
        ("rail_pa_total-dates.csv", {2021: 8_447, 2022: 12_855}),
    ],
)
def test_columns_of_labels_and_years_as_dates(name, millions):
    case = reading.read((reading.FAULTS / name).read_bytes(), name)
    assert reading.figures(case) == {
        ("AT", y, "passenger_km"): n * 10**6 for y, n in millions.items()
    }


def test_a_date_within_a_year_is_no_year():
    table = "unit,geo,time,values\nMIO_PKM,XE,2021-03-31,8447\n"
    assert "is not a year" in reading.refusal(table, "rail_pa_total.csv")


@pytest.mark.parametrize(
    ("rows", "kept"),
    [
        (["OTH,XE", "LV_USR,XE", "OTH,XK"], ["XE"]),
        (["OTH,XE", "OTH,TR"], ["XE"]),
    ],
)
def test_others_that_hold_two_more_groups_are_unknown(rows, kept):
    table = "unit,accident,victim,pers_cat,geo\\time\t2018\n"
    case = reading.read(
        table + "".join(f"NR,TOTAL,KIL,{e}\t3\n" for e in rows), "tran_sf_railvi.tsv"
    )
    assert [key[0] for key in reading.figures(case) if key[2] == "others_killed"] == kept
    assert 'Passed over: "others" of' in reading.notes(case)
