"""The elements of HTML and SVG. Whatever is not itself Markup is escaped, and so stays text."""

from markupsafe import Markup, escape

from railcst.common.words import printable


def tag(name: str, *content: str, **attributes: object) -> Markup:
    """Write `class_` for class, and `font_size` for font-size. An empty attribute is left out."""
    # Not with Markup.format, which is too slow for a long report.
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{_escaped(value)}"'
        for key, value in attributes.items()
        if value != ""
    )
    return Markup(f"<{name}{written}>{''.join(map(escape, content))}</{name}>")


def _escaped(value: object) -> object:
    return value if isinstance(value, int | float) else escape(printable(str(value)))
