"""The rules that a simulation sets side by side: the law, a proposal, and a parameter's values."""

import json
import re
from collections.abc import Iterator
from fractions import Fraction

from railcst.common.messages import Option, Percent, Rounded, advice
from railcst.common.problems import InputError, RulebookError
from railcst.common.unknown import Number
from railcst.common.words import quoted, suggest
from railcst.logic.parameters import Parameter
from railcst.logic.source import BadRule, SourceFile, Text
from railcst.logic.vocabulary import Kind, read_value
from railcst.results.simulation import Variant
from railcst.rulebook import loading
from railcst.rulebook.contents import PARAMETERS
from railcst.rulebook.layers import FORMAT, PROPOSAL, Layer
from railcst.rulebook.rulebook import Rulebook

_MOST_VALUES, _VALUES_IN_A_RANGE = 12, 7
#: Commas part the values, except within a list in square brackets.
_VALUE = re.compile(r"\[[^\]]*\]|[^,\s][^,]*")
_RANGE = re.compile(r"(\d[^ ]*(?: ?%)?) to (\d.*)")
_EXAMPLE = advice("Write such as {option}.", option=Option("vary", '"tolerance=10%,30%"'))


def law_of(rulebook: Rulebook) -> Rulebook:
    """The rulebook with its readings, and without its proposals."""
    layers = [layer for layer in rulebook.layers if not layer.is_proposal]
    return loading.build_rulebook(layers) if rulebook.proposals else rulebook


def variants_of(rulebook: Rulebook, vary: str | None) -> list[Variant]:
    """The law, the proposal if there is one, and then each value under each of the two."""
    law = Variant(law_of(rulebook))
    chosen = [law, Variant(rulebook, law, is_proposal=True)] if rulebook.proposals else [law]
    return [*chosen, *(_varied(chosen, vary) if vary is not None else ())]


def _varied(chosen: list[Variant], vary: str) -> Iterator[Variant]:
    typed, _, values = (" ".join(part.split()) for part in vary.partition("="))
    if not (typed and values.strip(",; ")):
        raise InputError.of(None, f"{quoted(vary)} is not a parameter and its values.", _EXAMPLE)
    known = {name.casefold(): name for each in chosen for name in each.rulebook.parameters}
    if not (name := known.get(typed.casefold())):
        message = f"{quoted(typed)} is not a parameter of these rules."
        raise InputError.of(None, message, suggest(typed, known.values()))
    for base in chosen:
        if parameter := base.rulebook.parameters.get(name):
            for value in _values(parameter, values):
                rulebook = _with_value(base.rulebook, parameter, value)
                yield Variant(rulebook, base, base.is_proposal, str(name), value)


def _values(parameter: Parameter, text: str) -> list[str]:
    if parameter.term.is_number and (ends := _RANGE.fullmatch(text)):
        return _evenly_spaced(parameter, *(_read(parameter, end) for end in ends.groups()))
    # Whoever parts them with semicolons may mean a comma as a decimal mark.
    typed = text.split(";") if ";" in text else _VALUE.findall(text)
    values = list(dict.fromkeys(each.strip() for each in typed if each.strip()))
    if len(values) > _MOST_VALUES:
        message = f"At most {_MOST_VALUES} values can be tried at once."
        raise InputError.of(None, message, "Try a few that lie far apart, then narrow them down.")
    for value in values if parameter.term.is_number else ():
        _read(parameter, value)
    return values


def _evenly_spaced(parameter: Parameter, first: Number, last: Number) -> list[str]:
    step, kind = Fraction(last - first, _VALUES_IN_A_RANGE - 1), parameter.term.kind
    numbers = (first + step * n for n in range(_VALUES_IN_A_RANGE))
    if kind in (Kind.COUNT, Kind.YEAR):
        return list(dict.fromkeys(str(round(each)) for each in numbers))
    shown = Percent if kind is Kind.PERCENTAGE else Rounded
    return list(dict.fromkeys(str(shown(each)).replace(",", "") for each in numbers))


def _read(parameter: Parameter, value: str) -> Number:
    try:
        number: Number = read_value(Text.nowhere(value), parameter.term)
    except BadRule as bad:
        raise _refusal(parameter, value, bad.message, bad.fix) from None
    return number


def _with_value(rulebook: Rulebook, parameter: Parameter, value: str) -> Rulebook:
    """Built as any amendment is, so that the rulebook's own checks apply to the value."""
    written = re.split(r"\s*,\s*", value.strip("[] ")) if parameter.term.axis else value
    entry = {"source": parameter.source, "value": written}
    title = f"{parameter.name} = {value}"
    proposal = {PROPOSAL: {"format": FORMAT, "title": title}, PARAMETERS: {parameter.name: entry}}
    file = SourceFile(title, json.dumps(proposal, ensure_ascii=False))  # JSON is YAML too.
    layer = Layer(title, (file,), is_reading=True, is_variant=True)
    try:
        return loading.build_rulebook([*rulebook.layers, layer])
    except RulebookError as error:
        first = error.problems[0]
        raise _refusal(parameter, value, first.message, first.fix) from None


def _refusal(parameter: Parameter, value: str, cause: str, fix: str) -> InputError:
    message = advice(
        "{option} cannot set {name} to {value}. {cause}",
        option=Option("vary"),
        name=quoted(parameter.name),
        value=quoted(value),
        cause=cause,
    )
    return InputError.of(None, message, fix)
