"""The manual is run: its files are written, its commands given, and its output looked for."""

import re
import shlex
from pathlib import Path

import pytest

from support import ROOT, eu, write

PAGES = [ROOT / "README.md", ROOT / "fixtures/README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```", re.M | re.S)


def save(text):
    """A box that names a file is a new file, or replaces the entry of its name."""
    heading, _, body = text.partition("\n")
    path = Path(heading.removeprefix("# "))
    if path.exists():
        entry = re.search(
            rf"^{re.escape(body.splitlines()[0])}\n(    .*\n)+", path.read_text(), re.M
        )
        body = path.read_text().replace(entry[0], body)
    write(path, body)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```console" in page.read_text()], ids=lambda page: page.name
)
def test_a_page_can_be_followed(cli, page):
    for kind, text in BLOCK.findall(page.read_text()):
        if kind == "python":
            exec(text, {})
        elif kind == "yaml" and text.startswith("# "):
            save(text)
        elif kind == "console":
            for example in text.split("$ railcst ")[1:]:
                command, _, expected = example.partition("\n")
                shown = cli(*shlex.split(command)).out
                for passage in expected.split("...\n"):
                    assert passage.rstrip("\n") in shown, command


def test_the_readmes_rule_is_the_shipped_one():
    (rule,) = (text for kind, text in BLOCK.findall(PAGES[0].read_text()) if kind == "yaml")
    assert (
        re.sub(r"(?m)^(?=.)", "  ", rule) in (ROOT / "rules/eu-2009-460/7-steps.yaml").read_text()
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_lands(page):
    for name, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", page.read_text()):
        text = (page.parent / name).read_text(errors="ignore")
        assert not anchor or re.search(rf"^#+ {anchor.replace('-', '[ -]')}$", text, re.M | re.I)


def test_the_law_map_names_every_entry_and_no_other():
    rows = [
        line for line in (ROOT / "docs/law-map.md").read_text().splitlines() if line.startswith("|")
    ]
    named = set(re.findall(r"`([^`]+)`", "".join(rows)))
    sections = eu().contents.sections
    assert named == {
        name for key in sections if key != "network attributes" for name in sections[key]
    }
