"""Which adopted set an annex is. Its tables give no years, so its title must say."""

import re
from collections.abc import Iterable, Sequence

from railcst.case.expected import AdoptedSet
from railcst.common.problems import InputError, Place
from railcst.common.words import listed, quoted
from railcst.readers.grid import Grid, Line

#: "2012/226", "2012-226" in the name of a file, and the CELEX number "32012D0226".
_ACT = re.compile(r"(?<!\d)(?:(\d{4})[/_ -]|[03]?(\d{4})D0*)(\d{1,4})(?!\d)")
#: An act's own number stands alone, a few lines below the title that cites another act.
_NUMBER_ALONE = re.compile(r"\(\d{4}/\d{1,4}/\w{2,3}\)")
_LINES_OF_A_TITLE, _LINES_SEARCHED = 6, 100
_REPEAL = re.compile(r"repeal|abrog|aufheb|aufgehob|opphev|derog|replac", re.IGNORECASE)
#: A consolidated text marks what the first amendment changed with ▼M1.
_AMENDMENT_MARK = re.compile(r"[►▼] ?M(\d{1,2})")
_CONSOLIDATED = re.compile(r"(?<!\d)0\d{4}D\d{4}(?:-|\W+[A-Z]{2}\W+\d+\.\d+\.)(\d{4})")
_LONGEST = 2_000


def adopted_set(annex: Grid, whole_file: Sequence[Grid], sets: Sequence[AdoptedSet]) -> AdoptedSet:
    place, texts = annex.place, _texts_of(annex.lines)
    others = [text for each in whole_file for text in _texts_of(each.lines[:_LINES_SEARCHED])]
    known = {act for each in sets for act in each.acts}
    title = _acts_of_the_title(texts, known) or _acts_of_the_title(others, known)
    names = (place.sheet, re.split(r"[/\\]", place.file)[-1])
    named = next(filter(None, (_acts_in(name) & known for name in names)), set())
    marks = {int(mark) for text in texts for mark in _AMENDMENT_MARK.findall(text)}
    dates = (int(year) for text in (*texts, *names) for year in _CONSOLIDATED.findall(text))
    as_of = next(dates, None) if _is_consolidated(texts, names) else None
    by_title, by_name = (
        _fitting(acts, sets, max(marks, default=0), as_of) for acts in (title, named)
    )
    if len(by_title) == 1 and by_name and by_title[0].acts[0] != by_name[0].acts[0]:
        message = f"The title cites {by_title[0].name}, but the name cites {by_name[0].name}."
        raise InputError.of(place, message, "Correct the one that is wrong.")
    # A name may add the amendment to a title that has lost it.
    if by_name and (len(by_title) != 1 or len(by_name[0].acts) > len(by_title[0].acts)):
        by_title = by_name
    if len(by_title) == 1:
        return by_title[0]
    raise _not_told(place, sets, is_amended=bool(marks and (title or named)))


def _texts_of(lines: Iterable[Line]) -> list[str]:
    return [" ".join(map(str, line.filled))[:_LONGEST] for line in lines]


def _acts_in(text: str) -> set[str]:
    return {f"{year or celex}/{int(number)}" for year, celex, number in _ACT.findall(text)}


def _acts_of_the_title(texts: Sequence[str], known: set[str]) -> set[str]:
    """The first line that cites an act and is no sentence; or else all the sentences together."""
    in_sentences: set[str] = set()
    for at, text in enumerate(texts):
        if not (acts := _acts_in(text) & known):
            continue
        if text.endswith((".", ",", ";", ":")):
            in_sentences |= set() if _REPEAL.search(text) else acts
        elif acts := _acts_in(_REPEAL.split(text)[0]) & known:
            below = filter(_NUMBER_ALONE.fullmatch, texts[at : at + _LINES_OF_A_TITLE])
            return acts.union(*map(_acts_in, below))
    return in_sentences


def _is_consolidated(texts: Sequence[str], names: Sequence[str]) -> bool:
    """The page of an act as adopted links to its consolidated text too, but only further down."""
    first = next((text for text in texts if _acts_in(text)), "")
    return any(map(_CONSOLIDATED.search, (first, *names)))


def _fitting(
    acts: set[str], sets: Sequence[AdoptedSet], amendments: int, as_of: int | None
) -> list[AdoptedSet]:
    """An amending act cites the act that it amends, so the set with more acts is the one meant."""
    cited = [each for each in sets if each.acts[-1] in acts]
    cited = [one for one in cited if not any({*one.acts} < {*other.acts} for other in cited)]
    if len(cited) != 1 or not acts <= {*cited[0].acts}:
        return cited[:2] if cited[1:] else []
    later = [each for each in sets if each.acts[: len(cited[0].acts)] == cited[0].acts]
    if amendments:
        return [each for each in later if len(each.acts) == amendments + 1]
    in_force = [each for each in later if as_of and int(each.acts[-1][:4]) <= as_of]
    return [max(in_force, key=lambda each: len(each.acts))] if in_force else cited


def _not_told(place: Place, sets: Sequence[AdoptedSet], *, is_amended: bool) -> InputError:
    by_hand = "add the columns from_year, basis_from and basis_to to each table"
    if not sets or is_amended:
        message = "These tables give no years, and the rulebook does not list their adopted set."
        return InputError.of(place, message, f"List it in the rulebook, or {by_hand}.")
    choices = listed((f"{quoted(each.acts[-1])} for {each.name}" for each in sets), "or")
    example = sets[-1].acts[-1].replace("/", "-")
    message = "These tables give no years, and nothing says which adopted set they are."
    fix = (
        f"Write the act's number in a row above them: {choices}. Or put it in the file's name, "
        f'as "{example}". For any other set, {by_hand}.'
    )
    return InputError.of(place, message, fix)
