"""The HTML templates. Autoescape is on, so whatever a user typed stays text.

Whatever a template prints is put into the page's language: {{ message("Summary") }}.
"""

from contextvars import ContextVar
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, pass_context

from railcst.common.messages import (
    CountryName,
    Grouped,
    Listing,
    Message,
    Percent,
    Rounded,
    message,
    plural_message,
    rule_text,
)
from railcst.common.version import __version__
from railcst.common.words import printable
from railcst.render.language.english import ENGLISH, Language
from railcst.render.wording import capitalised

#: Macros do not see a template's variables, and the service renders several pages at once.
_LANGUAGE = ContextVar("language", default=ENGLISH)
_TRANSLATABLE = (Message, Rounded, Grouped, Percent, CountryName, Listing)


@pass_context
def _translated(_: object, value: object) -> object:
    return _LANGUAGE.get()(value) if isinstance(value, _TRANSLATABLE) else value


@pass_context
def _citation(_: object, source: str) -> str:
    return _LANGUAGE.get().citation(source)


@cache
def environment() -> Environment:
    """For templates in another package, overlay it with a loader that falls back on its own."""
    made = Environment(
        loader=PackageLoader("railcst.render"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_translated,
    )
    made.filters.update(country=CountryName, sentence=capitalised, citation=_citation)
    made.globals.update(
        version=__version__, message=message, plural_message=plural_message, rule_text=rule_text
    )
    return made


def html_page(
    template: str,
    language: Language = ENGLISH,
    templates: Environment | None = None,
    /,
    **values: object,
) -> str:
    token = _LANGUAGE.set(language)
    try:
        page = (templates or environment()).get_template(template)
        return printable(page.render(values, language=language))
    finally:
        _LANGUAGE.reset(token)
