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
_OTHER_NAMES = {"Great Britain": "UK", "Turkey": "TR", "The Netherlands": "NL", "XKX": "XK"}
_LANGUAGES = (
    *("bg", "cs", "da", "de", "el", "es", "et", "fi", "fr", "ga", "hr", "hu", "it", "lt"),
    *("lv", "mt", "nb_NO", "nl", "pl", "pt", "ro", "sk", "sl", "sq", "sv"),
)
_NAME_AND_CODE = re.compile(r"(.+?)\s*[(\[](.+)[)\]]")


def _folded(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text))).casefold()


@cache
def _register() -> tuple[dict[str, str], dict[str, str]]:
    """The name of each code, and the code of each spelling."""
    import pycountry  # Slow to load, and --help has no use for it.

    names = dict(_NOT_IN_ISO)
    spellings = dict(_OTHER_NAMES)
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

    names, found = _register()[0], dict[str, set[str]]()
    for language in _LANGUAGES:
        words = gettext.translation("iso3166-1", pycountry.LOCALES_DIR, [language], fallback=True)
        for code, name in names.items():
            found.setdefault(_folded(words.gettext(name)), set()).add(code)
    return {spelling: codes.pop() for spelling, codes in found.items() if len(codes) == 1}


@lru_cache(maxsize=1024)
def country_code(text: str) -> str | None:
    """The code for "BE", "Belgium" or "Belgium (BE)"; None for what is no country."""
    codes = _register()[1]
    if code := codes.get(_folded(text)):
        return code
    if len(text) > 3 and (code := _translations().get(_folded(text))):
        return code
    if len(text) < 100 and (both := _NAME_AND_CODE.fullmatch(text)):
        first, second = (codes.get(_folded(part)) for part in both.groups())
        return first if first == second else None
    return None


def iso_code(code: str) -> str:
    return next((iso for iso, own in _EUROSTAT_CODES.items() if own == code), code)


def country_name(code: str) -> str:
    return _register()[0].get(code, code)


def country_advice(text: str) -> str:
    usual = "Write a two-letter code such as BE, or the country's English name."
    meant = nearest(text, _register()[0].values(), 0.8) if len(text) > 3 else None
    return f'Did you mean "{meant}"?' if meant else usual
