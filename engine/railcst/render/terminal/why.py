"""One quantity as a tree, down to the cells."""

from collections.abc import Sequence

from railcst.render.outline import Branch
from railcst.render.phrases import title_of
from railcst.render.terminal.page import Page
from railcst.render.terminal.readings import show_overlays
from railcst.results.assessment import CategoryResult
from railcst.results.why import Why


def show_why(page: Page, result: CategoryResult, trees: Sequence[Why]) -> None:
    show_overlays(page, result.rulebook)
    page.heading(title_of(result))
    for tree in trees:
        page.blank()
        top = _branch(tree)
        page.say(top.text, top.source, hang="    ", style="bold")
        page.tree(top.below)


def _branch(why: Why) -> Branch:
    about = f" ({why.about})" if why.about else ""
    remark = ", as elsewhere" if why.is_folded else f", {why.origin}" if why.origin else ""
    formula = "; ".join(line.strip() for line in why.definition).removeprefix("is: ")
    notes = [f"= {formula}"] if formula else []
    notes += [f"Reading: {why.reading}"] if why.reading else []
    below = (
        *(Branch(note.replace(":; - ", ": ").replace("; - ", "; ")) for note in notes),
        *map(_branch, why.inputs),
    )
    return Branch(f"{why.name}{about}: {why.value}{remark}", why.source, below=below)
