"""Writes the manual into the archive as pages, since Windows has nothing that shows Markdown."""

import html
import re
import shutil
import sys
from pathlib import Path

from markdown_it import MarkdownIt

_SOURCES = ("README.md", "CHANGELOG.md", "docs/**/*.*", "fixtures/README.md")
_HEAD = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<style>
body { font: 16px/1.5 system-ui, sans-serif; max-width: 56rem; margin: 2rem auto; padding: 0 1rem }
pre { background: #f4f6f8; padding: .8rem; overflow: auto }
table { border-collapse: collapse }
th, td { border: 1px solid #ccd; padding: .3rem .6rem; text-align: left; vertical-align: top }
img { max-width: 100% }
</style>
"""


def write_manual(folder: Path) -> None:
    sources = [path for pattern in _SOURCES for path in Path().glob(pattern)]
    for path in sources:
        (folder / path).parent.mkdir(exist_ok=True, parents=True)
        if path.suffix == ".md":
            (folder / path).with_suffix(".html").write_text(_page(path, sources), "utf-8")
        else:
            shutil.copy(path, folder / path)


def _page(path: Path, sources: list[Path]) -> str:
    def link(found: re.Match[str]) -> str:
        target, anchor, text = found.groups()
        is_there = any((path.parent / target).resolve() == each.resolve() for each in sources)
        if target and "://" not in target and not is_there:
            return text
        return (
            f'<a href="{re.sub("md$", "html", target) if is_there else target}{anchor}">{text}</a>'
        )

    text = path.read_text("utf-8")
    body = MarkdownIt().enable("table").render(text)
    body = re.sub('<a href="([^"#]*)([^"]*)">(.*?)</a>', link, body, flags=re.DOTALL)
    body = re.sub(r"<(h\d)>(.*?)(?=</h\d>)", _with_anchor, body)
    return f"{_HEAD}<title>{html.escape(text.splitlines()[0].lstrip('# '))}</title>\n{body}"


def _with_anchor(heading: re.Match[str]) -> str:
    words = re.sub(r"<.*?>|&\w+;|[^\w -]", "", heading[2].lower())
    return f'<{heading[1]} id="{words.replace(" ", "-")}">{heading[2]}'


if __name__ == "__main__":
    write_manual(Path(sys.argv[1]))
