"""What a link can lead to. A saved page links to its own headings, and the service to its pages."""

from railcst.render.blocks import Address
from railcst.rulebook.citations import provision_of


def year(year: int) -> Address:
    """The overview of one assessment."""
    return "year", year


def state(country: str, year: int) -> Address:
    return "state", country, year


def result(country: str, year: int, category: str) -> Address:
    return "result", country, year, category


def why(country: str, year: int, category: str, quantity: str) -> Address:
    return "why", country, year, category, quantity


def outlook(country: str) -> Address:
    return "outlook", country


def change(country: str, year: int, category: str) -> Address:
    """The two traces of a verdict that an amendment changes."""
    return "change", country, year, category


def provision(source: str) -> Address:
    """The part of the law book that a citation names."""
    return "law", provision_of(source)
