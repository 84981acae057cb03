"""Countries, under the codes that Eurostat and the Agency use."""

import gettext
import re
import unicodedata
from functools import cache, lru_cache

from railcst.common.words import nearest

_EUROSTAT_CODES = {"GR": "EL", "GB": "UK"}
#: For invented cases, so that no real state seems accused.
EXAMPLE_STATE = "XE"
_NOT_IN_ISO = {"XK": "Kosovo", EXAMPLE_STATE: "Exampleland"}
#: Those that ISO 3166 and its translations lack.
_OTHER_NAMES = {
    "AL": ("Shqipëria", "Shqipëri", "Republika e Shqipërisë"),
    "BG": ("Bălgariya", "Balgariya"),
    "CH": ("Svizra", "Confoederatio Helvetica", "Schweizerische Eidgenossenschaft"),
    "EL": ("Ellada", "Elláda", "Ελλάς"),
    "IE": ("Republic of Ireland",),
    "LU": ("Lëtzebuerg",),
    "MK": ("Former Yugoslav Republic of Macedonia", "Severna Makedonija"),
    "SK": ("Slovenská republika",),
    "TR": ("Turkey", "Republic of Turkey", "Turquie", "Türkei"),
    "UK": ("Great Britain",),
    "XK": (
        *("XKX", "Kosova", "Kosovë", "Kosowo", "Косово"),
        *("Republic of Kosovo", "Republika e Kosovës", "Republika Kosovo"),
    ),
}
_LANGUAGES = (
    *("bg", "bs", "cs", "da", "de", "el", "es", "et", "fi", "fr", "ga", "hr", "hu", "is", "it"),
    *("lt", "lv", "mk", "mt", "nb_NO", "nl", "nn", "pl", "pt", "ro", "sk", "sl", "sq", "sr"),
    *("sr@latin", "sv", "tr", "uk"),
)
_NAME_AND_CODE = re.compile(r"(.+?)\s*[(\[](.+)[)\]]")
#: Eurostat's remarks on Germany and Kosovo, in any language. Others may name a part of a country.
_REMARK = re.compile(r".*\b(1990\b.*\b(FRG|RFA|BRD|Gebiet)|1244)\b.*")
_LONGEST = 200
_ARTICLE = re.compile(r"^the |[ ,]+\(?the\)?$", re.IGNORECASE)


def _folded(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text))).casefold()


@cache
def _register() -> tuple[dict[str, str], dict[str, str]]:
    """The name of each code, and the code of each spelling."""
    import pycountry  # Slow to load, and --help has no use for it.

    names = dict(_NOT_IN_ISO)
    spellings = {name: code for code, others in _OTHER_NAMES.items() for name in others}
    for country in pycountry.countries:
        fields = dict(country)
        code = _EUROSTAT_CODES.get(fields["alpha_2"], fields["alpha_2"])
        names[code] = fields.get("common_name", fields["name"])
        for field in ("alpha_2", "alpha_3", "name", "official_name"):
            spellings[fields.get(field, code)] = code
    for code, name in names.items():
        spellings[code] = spellings[name] = code
    return names, {_folded(spelling): code for spelling, code in spellings.items()}


@cache
def _translations() -> dict[str, str]:
    """The code of each name in a European language, unless it could mean two countries."""
    import pycountry

    names, found = list(_register()[0].items()), dict[str, set[str]]()
    for fields in map(dict, pycountry.countries):
        code = _EUROSTAT_CODES.get(fields["alpha_2"], fields["alpha_2"])
        names += [(code, fields[each]) for each in ("name", "official_name") if each in fields]
    for language in _LANGUAGES:
        words = gettext.translation("iso3166-1", pycountry.LOCALES_DIR, [language], fallback=True)
        for code, name in dict.fromkeys(names):
            found.setdefault(_folded(words.gettext(name)), set()).add(code)
    return {spelling: codes.pop() for spelling, codes in found.items() if len(codes) == 1}


@lru_cache(maxsize=1024)
def country_code(text: str) -> str | None:
    """The code for "BE", "Belgium" or "Belgium (BE)"; None for what is no country."""
    if len(text) > _LONGEST:
        return None
    if code := _code_of(text):
        return code
    if both := _NAME_AND_CODE.fullmatch(text):
        if _REMARK.fullmatch(both[2]):
            return _code_of(both[1])
        parts = [*both[1].split("/"), both[2]]
    else:
        parts = text.split("/")  # As in "Belgique/België".
    codes = set(map(_code_of, parts))
    return codes.pop() if len(codes) == 1 else None


def _code_of(name: str) -> str | None:
    folded = _folded(_ARTICLE.sub("", name.strip()))
    if code := _register()[1].get(folded):
        return code
    return _translations().get(folded) if len(folded) > 3 and folded.isalpha() else None


def iso_code(code: str) -> str:
    return next((iso for iso, own in _EUROSTAT_CODES.items() if own == code), code)


def country_name(code: str) -> str:
    return _register()[0].get(code, code)


def nearest_country(text: str) -> str | None:
    return nearest(text, _register()[0].values(), 0.8) if len(text) > 3 else None


def country_advice(text: str) -> str:
    usual = "Write a two-letter code such as BE, or the country's English name."
    meant = nearest_country(text)
    return f'Did you mean "{meant}"?' if meant else usual
