"""Countries under their own names, and text in the code page that it was saved in."""

import pytest

from railcst.common.countries import country_code
from reading import notes, read, refusal

NAMES = {
    "AL": "Shqipëria|Republic of Albania",
    "AT": "Österreich|Republik Österreich",
    "BE": "Belgique/België|Kingdom of Belgium|Royaume de Belgique",
    "BG": "България|Република България",
    "CH": "Schweiz/Suisse/Svizzera|Swiss Confederation",
    "CY": "Κύπρος",
    "CZ": "Česká republika|Česko|the Czech Republic",
    "DE": "Bundesrepublik Deutschland|Germany (until 1990 former territory of the FRG)"
    "|Allemagne (jusqu'en 1990, ancien territoire de la RFA)",
    "EE": "Eesti|Eesti Vabariik",
    "EL": "Ελλάδα|Hellenic Republic|Ελληνική Δημοκρατία",
    "ES": "España|Reino de España",
    "FI": "Suomi/Finland",
    "FR": "République française",
    "HR": "Hrvatska|Republika Hrvatska",
    "HU": "Magyarország",
    "IE": "Éire/Ireland|Republic of Ireland",
    "IT": "Repubblica italiana",
    "LT": "Lietuva|Lietuvos Respublika",
    "LU": "Grand Duchy of Luxembourg|Lëtzebuerg",
    "LV": "Latvija|Latvijas Republika",
    "ME": "Crna Gora",
    "MK": "Северна Македонија|Former Yugoslav Republic of Macedonia, the",
    "NL": "Nederland|The Netherlands|Netherlands (the)|Koninkrijk der Nederlanden",
    "NO": "Norge (NO)|Noreg",
    "PL": "Rzeczpospolita Polska",
    "PT": "República Portuguesa",
    "RO": "România",
    "RS": "Srbija|Србија",
    "SE": "Konungariket Sverige",
    "SI": "Republika Slovenija",
    "SK": "Slovensko|Slovenská republika|Slovak Republic",
    "TR": "Türkiye|Turkey",
    "UK": "United Kingdom of Great Britain and Northern Ireland|Royaume-Uni",
    "XK": "Kosova|Kosovë|Kosovo*|Republika e Kosovës"
    "|Kosovo (under United Nations Security Council Resolution 1244/99)",
}


def test_a_country_is_known_by_its_formal_and_native_names():
    meant = {name: code for code, names in NAMES.items() for name in names.split("|")}
    assert {name: country_code(name) for name in meant} == meant


@pytest.mark.parametrize(
    "name", ["United Kingdom (Northern Ireland)", "Germany (BE)", "France/Germany", "Republika"]
)
def test_a_part_or_a_pair_is_no_country(name):
    assert country_code(name) is None


@pytest.mark.parametrize(
    ("country", "name", "encoding"),
    [
        ("EL", "Τέμπη", "cp1253"),
        ("Czechia", "Přerov", "cp1250"),
        ("BG", "Хитрино", "cp1251"),
        ("LT", "Šiaulių stotis", "cp1257"),
        ("TR", "Eskişehir", "cp1254"),
        ("PL", "Zmyślone zderzenie pociągów", "cp1250"),
        ("IT", "Città di Castello", "cp1252"),
        ("HU", "Győr", "cp1250"),
        ("FR", "Brétigny-sur-Orge", "cp1252"),
        ("EL", "Collision de Tempé", "cp1252"),
    ],
)
def test_the_rows_country_shows_the_code_page_and_the_guess_is_noted(country, name, encoding):
    case = read(f"country;year;accident;note\n{country};2023;{name};no\n".encode(encoding))
    assert case.accidents[0].accident == name
    assert f'which gives "{name}"' in notes(case)


def test_names_that_are_recognised_need_no_note():
    assert not read("country;year;track_km\nÖsterreich;2023;5\n".encode("cp1252")).notes


@pytest.mark.parametrize("cell", ["x" * 140_000, f'"{"x, " * 50_000}"'], ids=["plain", "quoted"])
def test_a_huge_cell_is_refused_with_its_row(cell):
    words = refusal(f"country,year,accident\nXE,2020,one\nXE,2021,{cell}\n")
    assert "row 3:" in words and "a cell has more than 131,072 characters" in words


def test_an_open_quotation_in_a_long_file_is_still_called_one():
    words = refusal('country,year,accident\nXE,2020,"one\n' + "XE,2021,two\n" * 20_000)
    assert "row 2: A quotation mark opens in this row and never closes" in words
