"""The front page. How many years are needed is the default rulebook's to say."""

from datetime import date

from railcst.rulebook import names
from railcst.rulebook.decisions import EARLIER
from railcst.service.answer import Answer
from railcst.service.catalogue import Catalogue
from railcst.service.pages.form import Form
from railcst.service.pages.visit import Visit


def start_page(catalogue: Catalogue) -> Answer:
    rulebook = catalogue.rulebook()
    law = rulebook.in_force(max(date.today().year, rulebook.first_assessment))

    def count(name: str) -> int | None:
        years = law[name] if law.has(name) else None
        return len(years) if isinstance(years, tuple) else None

    return Visit(catalogue, Form()).page(
        "start.html",
        window=count(names.WINDOW),
        earlier=count(EARLIER),
        basis=count(names.NEW_BASIS),
    )
