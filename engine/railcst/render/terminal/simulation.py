"""A simulation: the summary by size of network first, and then each state and indicator."""

from railcst.render import simulation_words as words
from railcst.render.phrases import rules_used
from railcst.render.terminal.page import Page
from railcst.results.simulation import Simulation


def show_simulation(page: Page, simulation: Simulation) -> None:
    page.heading(words.title(simulation))
    page.say(rules_used(simulation.rulebook))
    page.say(words.model_note(simulation))
    if words.assessed_indicators(simulation):
        page.blank()
        page.say(words.KEY)
        for table in (words.size_table, words.verdict_table, words.indicator_table):
            headings, rows = table(simulation)
            page.blank()
            page.table(headings, rows, numbers=range(1, len(headings)))
    page.items(words.NEVER_ASSESSED, words.never_assessed(simulation))
