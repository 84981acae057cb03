"""What the pages call the options and commands that advice refers to."""

from railcst.common.messages import Command, Option

#: These add to a view. One button gives them all.
DETAILS = ("full", "trace", "all_readings")

_OPTIONS = {
    **dict.fromkeys(DETAILS, "Show more"),
    "recalculate_nrvs": "Year of new NRVs",
    "rules": "Rulebook",
    "template": "Letterhead",
    "vary": "Find the best value",
}
_PAGES = {
    "Verdicts": ("assess", "explain"),
    "Outlook": ("outlook",),
    "Procedure": ("requests", "notices", "status"),
    "Amendment": ("simulate", "rules compare", "rules names"),
    "Law": ("rules show",),
    "NRVs": ("nrv",),
    "Data": ("data check", "data accidents", "scope"),
    "Downloads": ("report", "data convert", "data template"),
}


def page_words(named: Option | Command) -> str:
    """As names, which read alike at the start of a sentence and within one."""
    if isinstance(named, Option):
        label = _OPTIONS.get(named.name, named.name.replace("_", " ").capitalize())
        return f'"{label}" {named.value}'.rstrip()
    pages = (f'railcst\'s page "{page}"' for page, own in _PAGES.items() if named.name in own)
    return next(pages, f"{named} on the command line")
