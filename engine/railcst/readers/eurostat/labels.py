"""The codes behind Eurostat's labels in English, French and German.

The English labels of the casualties, the accidents and passenger-km were seen in real downloads.
The others are model-translated, so each is matched by its key words.
"""

import re
import unicodedata
from functools import lru_cache

from railcst.common.words import as_column

TIME, VALUE, FLAG, CONFIDENTIALITY = "time", "value", "flag", "confidentiality"

_HEADINGS = {
    "freq": "(time_|zeitliche_)?frequen(cy|ce|z)(_.*)?",
    "unit": "unit_of_measure|unite(_de_mesure)?|(mass)?einheit",
    "geo": "geo_time(_period)?|.*geopoliti.*",
    "accident": "(type_(of|d)_)?accidents?|unfall(art)?|unfalle",
    "victim": "(type_(of|de)_)?victime?s?|(art_de[sr]_)?opfer(s|art)?",
    "pers_cat": "pers_inv|(category_of|categorie_de)_personn?e?s|personen(kategorie|gruppe)",
    "vehicle": "vehicles|vehicules?|fahrzeuge?",
    "mot_nrg": "motor_energy|energie_motrice|antriebs(art|energie)",
    "train": "(type_(of|de)_)?trains?|zug(art)?|zuge",
    "tra_infr": "transport_infrastructure|infrastructures?_de_transports?|verkehrsinfrastruktur",
    TIME: "time(_period)?|period|year|date|temps|periode(_de_temps)?|zeit(raum)?|variable",
    VALUE: "obs_?value|values?|observation_value|valeur(_de_l_observation)?|(beobachtungs)?wert",
    FLAG: "(obs_)?(flags?|status)|flag_and_footnotes|observation_status.*|statut_de_l_obs.*",
    CONFIDENTIALITY: "conf_status|confidentiality_status.*|statut_de_confidentialite.*",
}
_TRAIN_KM = ".*(train|zug).*(kilomet|km).*"
_PASSENGER_KM = ".*(passenger|passagi?er|voyageur|personen|fahrgast).*(kilomet|km).*"
_INJURED = "(injured|(personnes_)?blessee?s?|verletzte?(_personen)?)"
#: By dimension. A total is a total in each.
_CODES = {
    "": {"TOTAL": "total|insgesamt|gesamt|ensemble"},
    "freq": {"A": "annual|annuel(le)?|jahrlich"},
    "unit": {
        "NR": "number|nombre|anzahl",
        "KM": "kilomet(re|er)s?",
        "THS_TRKM": f"(thousand|millier|mille|tausend|1_?000){_TRAIN_KM}",
        "MIO_TRKM": f"(million|mio){_TRAIN_KM}",
        "MIO_PKM": f"(million|mio){_PASSENGER_KM}",
    },
    "accident": {
        "LVLCROS": "(?!.*(exclu|hors|sauf|ohne|ausgenommen|ausser|colli|kolli|zusammenst))"
        ".*(level_crossing|passages?_a_niveau|bahnuberg).*",
        "RSTK_MOT": ".*(stock_in_motion|roulant_en_mouvement|in_bewegung|bewegte).*",
    },
    "victim": {
        "KIL": "killed|(personnes_)?tuee?s?|getotete?(_personen)?|tote",
        "INJ_SRL": f"(personnes_)?(seriously_|grievement_|gravement_|schwer_?){_INJURED}"
        f"|{_INJURED}_(graves?|gravement|grievement)",
        "INJ": _INJURED,
    },
    "pers_cat": {
        "PAS": "passengers?|passagers?|voyageurs?|fahrgaste?|passagiere?|reisende",
        "EMP": "employed_persons|employees|(personnes_)?(employee?s|occupees)|personnel|salaries"
        "|beschaftigte(_personen)?|bedienstete|erwerbstatige|mitarbeiter",
        "LV_USR": ".*(level_crossing|passages?_a_niveau|bahnuberg).*",
        "UA_PER": "unauthori[sz]ed(_persons)?|personnes_non_autorisees|unbefugte(_personen)?",
        "OTH": "others?|autres?|(sonstige|andere)(_personen)?",
        "UNK": "unknown|inconnue?s?|unbekannt",
    },
    "train": {
        "TRN_PAS": "passenger_trains?|trains?_de_(voyageurs|passagers)|(personen|reise)zuge?"
    },
}
#: How the Data Browser shows them in English, for advice on what to select.
ENGLISH = {
    "freq": "Time frequency",
    "unit": "Unit of measure",
    "accident": "Accident",
    "victim": "Type of victim",
    "pers_cat": "Category of persons",
    "A": "Annual",
    "NR": "Number",
    "MIO_PKM": "Millions of passenger-kilometres",
    "TOTAL": "Total",
    "LVLCROS": "Level crossing accidents",
    "RSTK_MOT": "Accidents to persons caused by rolling stock in motion",
    "KIL": "Killed",
    "INJ_SRL": "Seriously injured",
    "PAS": "Passengers",
    "EMP": "Employed persons",
    "LV_USR": "Level crossing users",
    "UA_PER": "Unauthorised persons",
    "OTH": "Others",
}
KNOWN_HEADINGS = frozenset(_HEADINGS)
#: "AT:Austria" in a CSV file, and "Annual [A]" in a spreadsheet.
_BOTH = re.compile(r"(\w+):.*|.* \[(\w+)\]")


def _plain(label: str) -> str:
    letters = unicodedata.normalize("NFKD", label[:300].casefold())
    return as_column("".join(each for each in letters if not unicodedata.combining(each)))


def code_or_label(text: str) -> str:
    """The code where the text gives both."""
    return both[1] or both[2] if (both := _BOTH.fullmatch(text)) else text


@lru_cache(maxsize=1024)
def heading_name(text: str) -> str:
    """The code of a dimension, or TIME, VALUE, FLAG or CONFIDENTIALITY; else the text, tidied."""
    plain = _plain(code_or_label(text)).removesuffix("_code")
    return next((name for name, words in _HEADINGS.items() if re.fullmatch(words, plain)), plain)


@lru_cache(maxsize=4096)
def code_of(dimension: str, text: str) -> str:
    """A label that is not known stays as it is, in capitals, and so matches no code."""
    text = code_or_label(text)
    patterns, plain = _CODES[""] | _CODES.get(dimension, {}), _plain(text)
    return next((c for c, words in patterns.items() if re.fullmatch(words, plain)), text.upper())
