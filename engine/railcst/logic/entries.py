"""The shapes that an entry of a rule file may take, as pydantic models."""

from collections.abc import Sequence
from functools import cache
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError, WithJsonSchema

from railcst.common.words import cited, nearest, quoted, suggest
from railcst.logic.source import Node, Report, Text, first_text

_PART = {"type": ["string", "object"], "description": 'A clause, or "all:" or "any:" with a list.'}
#: Left to the rule builder, whose messages about nested lists are clearer than pydantic's.
Parts = list[Annotated[Any, WithJsonSchema(_PART)]]


class Keys(BaseModel):
    """A mapping whose keys are written with spaces."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        defer_build=True,
        alias_generator=lambda name: name.replace("_", " "),
    )

    @classmethod
    def key_names(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]

    def under(self, key: str) -> Any:
        """What stands under a key, as the key is written. None if nothing does."""
        fields = type(self).model_fields.items()
        return next((getattr(self, name) for name, field in fields if field.alias == key), None)


class Entry(Keys):
    source: Text = Field(description="The article or annex point, such as Annex 3.2.3.")
    note: Text | None = Field(None, description="A remark for whoever reads the file.")
    reading: Text | None = Field(None, description="How an open point of the law is read here.")


class ConditionalEntry(Entry):
    when: Text | None = Field(None, description="One clause.")
    when_all: Parts | None = Field(None, description="Clauses that must all hold.")
    when_any: Parts | None = Field(None, description="Clauses of which one must hold.")


class FindingEntry(ConditionalEntry):
    """A named yes or no that other rules can use."""

    say: Text | None = Field(None, description="What the result says when this holds.")


class MeasureEntry(ConditionalEntry):
    """What someone must or may do."""

    who: Text
    must: Text | None = None
    may: Text | None = None


class PrecedenceEntry(ConditionalEntry):
    """Which of two sources prevails when their figures differ."""

    prefer: Text
    over: Text


class StepEntry(Entry):
    """A test that passes or fails, and where each outcome leads."""

    question: Text | None = None
    passes_when: Text | None = Field(None, description="One clause.")
    passes_when_all: Parts | None = Field(None, description="Clauses that must all hold.")
    passes_when_any: Parts | None = Field(None, description="Clauses of which one must hold.")
    if_passed: Text | None = Field(None, description='A verdict, or "go to" and a step.')
    if_failed: Text | None = Field(None, description='A verdict, or "go to" and a step.')
    if_unknown: Text | None = Field(None, description='A verdict, or "go to" and a step.')
    in_any_case: Text | None = Field(None, description="Stands for all three outcomes.")


class TableEntry(Entry):
    """A decision table. Exactly one row must fit every case."""

    table: Text = Field(description='Write "table: |", then the rows with | between cells.')


Model = TypeVar("Model", bound=Keys)

_FEW_FORMS = 3
_EXPECTED = {
    "is_instance_of": "takes one piece of text. If the text holds a colon, put it in quotes.",
    "list_type": 'takes a list: one item to a line, each starting with "- ".',
    "dict_type": 'takes "key: value" lines, indented below it.',
}


def describe_entry(name: str, node: Node) -> str:
    source = node.get(Text("source")) if isinstance(node, dict) else None
    return cited(name, source if isinstance(source, Text) else "")


def read_entry(
    name: Text, node: Node, forms: Sequence[type[Model]], report: Report
) -> Model | None:
    """The entry in the form that fits it best. Slips are patched so that checking can go on."""
    entry = describe_entry(name, node)
    if not isinstance(node, dict):
        fix = 'Write its "key: value" lines below its name, indented.'
        report.error(name, f"{quoted(name)} has no keys.", fix)
        return None
    exact = (form for form in forms if _required(form) <= node.keys() <= _allowed(form))
    form = next(exact, None) or max(forms, key=lambda form: _fit(node, form))
    keys = _known_keys(node, form, report, entry)
    try:
        return form.model_validate(keys)
    except ValidationError as error:
        faults = {str(fault["loc"][0]): fault["type"] for fault in error.errors()}
    for key, fault in faults.items():
        if fault == "missing":
            example = "Annex 3.2.3" if key == "source" else "..."
            fix = f'Add a line "{key}: {example}".'
            if len(forms) > _FEW_FORMS and key == _first_key(form):
                fix = f"{fix} Or use another form: {', '.join(map(_first_key, forms))}."
            report.error(name, f'{quoted(name)} has no "{key}".', fix, entry)
        else:
            expected = _EXPECTED.get(fault, "takes plain text or a list of it.")
            at = first_text(keys[key], name)
            report.error(at, f'"{key}" cannot be read.', f'"{key}" {expected}', entry)
    if faults == {"source": "missing"}:
        return form.model_validate(keys | {"source": name.renamed("")})
    return None


@cache
def _allowed(form: type[Keys]) -> set[str]:
    return set(form.key_names())


@cache
def _required(form: type[Keys]) -> set[str]:
    return {str(field.alias) for field in form.model_fields.values() if field.is_required()}


def _first_key(form: type[Keys]) -> str:
    """The one by which the form is known."""
    own = [key for key in form.key_names() if key in _required(form) - _required(Entry)]
    return own[0] if own else "when"


def _fit(node: dict[Text, Node], form: type[Keys]) -> int:
    keys = form.key_names()
    return sum(2 if key in keys else bool(nearest(key, keys, 0.8)) for key in node)


def _known_keys(
    node: dict[Text, Node], form: type[Keys], report: Report, entry: str
) -> dict[str, Node]:
    known = form.key_names()
    keys: dict[str, Node] = {str(key): value for key, value in node.items() if key in known}
    for key, value in node.items():
        if key not in known:
            meant = nearest(key, known, 0.75)
            fix = suggest(key, known) if meant else f"Write one of: {', '.join(known)}."
            report.error(key, f"{quoted(key)} is not a key here.", fix, entry)
            if meant:
                keys.setdefault(meant, value)
    # An empty value is as good as a missing key.
    return {key: value for key, value in keys.items() if value != ""}
