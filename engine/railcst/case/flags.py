"""What a publisher says of a figure, by the letter that stands for it."""

from railcst.common.messages import message

#: Eurostat's letters. British statisticians use the same ones, in square brackets.
FLAGS = {
    "b": message("break in series"),
    "c": message("confidential"),
    "d": message("definition differs"),
    "e": message("estimated"),
    "f": message("forecast"),
    "i": message("imputed"),
    "m": message("missing"),
    "n": message("not significant"),
    "p": message("provisional"),
    "r": message("revised"),
    "s": message("Eurostat estimate"),
    "u": message("low reliability"),
    "z": message("not applicable"),
}
#: Eurostat's other list, of why a figure is withheld. Its letters mean something else.
CONFIDENTIALITY = {
    "c": FLAGS["c"],
    "n": message("not for publication"),
    "p": message("under non-statistical secrecy"),
}
#: The flag on a country's traffic that is tiny, but whose unit is beyond doubt.
VERY_SMALL = message("very small")
#: The flag by which a user vouches for a figure that looks far off.
CONFIRMED = "confirmed"

_MESSAGES = {str(each): each for each in (*FLAGS.values(), *CONFIDENTIALITY.values(), VERY_SMALL)}


def translatable(flag: str) -> str:
    """A known flag as a message. Any other is the user's own text."""
    return _MESSAGES.get(flag, flag)
