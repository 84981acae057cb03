"""What the pages call the options and commands that advice refers to."""

from railcst.common.messages import Command, Option

_OPTIONS = {
    "date": "the date",
    "full": '"Every detail"',
    "prefer": "the preferred source",
    "recalculate_nrvs": "the year of new NRVs",
    "reply_by": "the day for replies",
    "rules": "the rulebook",
    "template": "the letterhead",
    "vary": "the range",
}
_COMMANDS = {
    "assess": 'the page "Verdicts"',
    "data accidents": 'the page "Data"',
    "data check": 'the page "Data"',
    "data convert": 'the download "Clean tables"',
    "data template": 'the download "Empty workbook"',
    "explain": "the page of a verdict",
    "notices": 'the page "Procedure"',
    "nrv": 'the page "NRVs"',
    "outlook": 'the page "Outlook"',
    "report": 'the page "Downloads"',
    "requests": 'the page "Procedure"',
    "rules compare": 'the page "Amendment"',
    "rules names": 'the page "Amendment"',
    "rules show": 'the page "Law"',
    "scope": 'the page "Data"',
    "simulate": 'the page "Amendment"',
    "status": 'the page "Procedure"',
}


def page_words(named: Option | Command) -> str:
    if isinstance(named, Command):
        return _COMMANDS.get(named.name, f"{named} on the command line")
    words = _OPTIONS.get(named.name, f"the {named.name.replace('_', ' ')}")
    return f"{words} {named.value}".rstrip()
