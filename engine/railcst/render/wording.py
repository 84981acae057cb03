"""Small helpers for building messages."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Literal

from railcst.common.messages import Argument, Listing, Message, Rounded, message
from railcst.common.numbers import significant
from railcst.common.unknown import Number
from railcst.common.words import sentence_case

_DIGITS_AS_WRITTEN, _DIGITS_OF_A_TARGET = 9, 6


def capitalised(text: Argument) -> Message:
    """As `sentence_case`, for what is still to be translated."""
    wrapped = message("{text}", text=text)
    return wrapped.recased(sentence_case(wrapped))


def labelled(label: Argument, text: Argument) -> Message:
    return message("{label}: {text}", label=label, text=text)


def full_stop(text: Argument) -> Message:
    return message("{line}.", line=text)


def in_brackets(text: Argument, aside: Argument) -> Message:
    return message("{text} ({aside})", text=text, aside=aside)


def listing(items: Iterable[Argument], joint: Literal["and", "or", ";"] = "and") -> Listing:
    return Listing(tuple(items), joint)


def joined(items: Iterable[Argument], between: str = " ") -> Message:
    """Whole sentences in a row, or names with only commas between them."""
    arguments = {str(number): item for number, item in enumerate(items)}
    return message(between.join(f"{{{name}}}" for name in arguments), **arguments)


def as_given(value: Number) -> Rounded:
    """A value as people write one keeps its digits. One that was calculated is rounded."""
    is_short = Fraction(significant(value, _DIGITS_AS_WRITTEN)) == value
    return Rounded(value, _DIGITS_AS_WRITTEN if is_short else _DIGITS_OF_A_TARGET)
