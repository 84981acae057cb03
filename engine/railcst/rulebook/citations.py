"""Which provisions of which act the source of an entry cites."""

import re
from functools import lru_cache
from typing import NamedTuple

ARTICLE, ANNEX, APPENDIX, PARAGRAPH = KINDS = "Article", "Annex", "Appendix", "paragraph"

_NUMBER = r"\d+[A-Za-z]?(?:\.\d+)*"
_POINTS = r"(?:\(\w+\))*"
#: Such as "Annex 3.1.2, 3.1.4 and 3.3.1", or "Article 2(a), (d) and (e)".
_LIST = rf"{_NUMBER}{_POINTS}(?:(?:, | and )(?=[\d(])(?:{_NUMBER})?{_POINTS})*"
_CITED = re.compile(rf"\b({'|'.join(KINDS)})s? ({_LIST})")
#: "Proposal, amending Annex 3.2.3" cites the act that is amended.
_AMENDING = re.compile(r"\b[a-z]+ing(?: to)?$")
_OF_AN_ACT = re.compile(r" of (?:the )?([A-Z].*)")


class Provision(NamedTuple):
    """An article, or a numbered point or paragraph. With no kind, it is a whole act."""

    #: Empty for the one that the rulebook is of.
    act: str
    kind: str = ""
    number: str = ""

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.act, f"{self.kind} {self.number}".strip())))

    @property
    def order(self) -> tuple[int, list[int], str]:
        """As they follow one another in an act."""
        numbers = [int(each[:9]) for each in re.findall(r"\d+", self.number)]
        return (*KINDS, "").index(self.kind), numbers, self.number


@lru_cache(maxsize=1024)
def provisions_in(source: str) -> tuple[Provision, ...]:
    """At least one. What follows a semicolon is a remark."""
    citation = " ".join(source.split()).partition(";")[0]
    if not (found := list(_CITED.finditer(citation))):
        return (Provision(citation.partition(", ")[0]),)
    act = citation[: found[0].start()].strip(" ,")
    if other := _OF_AN_ACT.match(citation, found[-1].end()):
        act = other[1].partition(", ")[0]
    elif _AMENDING.search(act):
        act = ""
    return tuple(
        dict.fromkeys(
            Provision(act, each[1], number)
            for each in found
            for number in re.findall(_NUMBER, re.sub(r"\(\w+\)", "", each[2]))
        )
    )


def provision_of(source: str) -> str:
    """The one that a link leads to: "Annex 3.2.3" for "Annex 3.2.3(b) and Appendix 2"."""
    return str(provisions_in(source)[0])
