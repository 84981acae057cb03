"""The elements of HTML and SVG. Whatever is not itself Markup is escaped, and so stays text."""

from functools import lru_cache

from markupsafe import Markup, escape

from railcst.common.words import printable


def tag(name: str, *content: str, **attributes: object) -> Markup:
    """Write `class_` for class, and `font_size` for font-size. An empty attribute is left out."""
    # Not with Markup.format, which is too slow for a long report.
    written = "".join(map(_attribute, attributes, map(str, attributes.values())))
    inside = "".join([each if isinstance(each, Markup) else escape(each) for each in content])
    return Markup(f"<{name}{written}>{inside}</{name}>")


@lru_cache(maxsize=4096)
def _attribute(key: str, value: str) -> str:
    name = key.rstrip("_").replace("_", "-")
    return f' {name}="{escape(printable(value))}"' if value else ""
