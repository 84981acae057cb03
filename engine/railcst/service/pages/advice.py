"""Rewords advice that was written for the command line, for someone who has only the page."""

import re
from collections.abc import Iterable
from dataclasses import replace

from railcst.common.problems import Problem

#: What the form calls each flag.
_FIELDS = {
    "--country": "country",
    "--language": "language",
    "--prefer": "preferred source",
    "--proposal": "proposal",
    "--reading": "reading",
    "--recalculate-nrvs": "year of new NRVs",
    "--rules": "rulebook",
    "--year": "year",
}
#: Where the pages do the work of each command.
_PLACES = {
    "assess --record": 'the download "Record"',
    "assess": 'the page "Verdicts"',
    "data check": 'the page "Data"',
    "data convert": 'the download "Clean tables"',
    "data template": 'the button "Empty workbook"',
    "explain": "the page of a verdict",
    "nrv": 'the page "NRVs"',
    "outlook": 'the page "Outlook"',
    "report": 'the page "Downloads"',
    "rules names": 'the page "Amendment"',
}
_NOT_HERE = "Whoever runs this service can help further."

_COMMAND = r'"(?:railcst (?P<command>[^"]*)|[a-z ]+ --[^"]*)"'
_FLAG = r"(?<![\w-])(?P<flag>--[a-z][a-z-]*)"
_ARTICLE = r"(?P<article>\b(?:[Aa]n?|[Aa]nother|[Tt]he) (?:\w+er )?)"
#: Other quoted text is matched too, and left as it is: it is the user's own.
_MENTION = re.compile(rf'(?P<run>\b[Rr]un )?{_COMMAND}|"[^"]*"|{_ARTICLE}?{_FLAG}')
_BY_A_FIELD = re.compile(rf"with (?:{'|'.join(_FIELDS)})(?=\.)")
_SETTING = re.compile(rf"\b(?:Add|Give) {_FLAG} (?P<value>\d+|one year)")
_CHOICE = re.compile(r'with --prefer ".*"(?=\.( |$))')
_SENTENCE_END = re.compile(r"(?<=[.?]) (?=[A-Z\"])")


def for_the_page(problem: Problem) -> Problem:
    sentences = _SENTENCE_END.split(_CHOICE.sub("which of them to prefer", problem.fix))
    told = map(reworded, sentences)
    fix = dict.fromkeys(_NOT_HERE if names_the_command_line(each) else each for each in told)
    return replace(problem, message=reworded(problem.message), fix=" ".join(fix))


def reworded(text: str) -> str:
    """With the page's words for each flag and command that it has words for."""
    text = _SETTING.sub(r"Choose \g<value> as \g<flag>", text)
    return _MENTION.sub(_page_words, _BY_A_FIELD.sub('under "Files and choices"', text))


def names_the_command_line(text: str) -> bool:
    return any(each["flag"] or re.search(_COMMAND, each[0]) for each in _MENTION.finditer(text))


def sources_in_dispute(problems: Iterable[Problem]) -> list[str]:
    """Those between which the user is asked to choose."""
    found = (each for problem in problems for each in problem.rivals)
    return list(dict.fromkeys(found))


def _page_words(found: re.Match[str]) -> str:
    before = found.string[: found.start()]
    if found["flag"] in _FIELDS:
        words = f"{found['article'] or 'the '}{_FIELDS[found['flag']]}"
    elif place := _place_of(found["command"]):
        words = f"open {place}" if found["run"] else place
    else:
        return found[0]
    opens_a_sentence = found[0][0].isupper() or not before or before.endswith(". ")
    return words[0].upper() + words[1:] if opens_a_sentence else words


def _place_of(command: str | None) -> str | None:
    words = f"{command} "
    return next((place for name, place in _PLACES.items() if words.startswith(f"{name} ")), None)
