"""The language in which messages are written. It loads no catalogue, so `assess` stays quick."""

from datetime import date

from railcst.common.messages import Argument, OptionWords, reworded
from railcst.common.problems import Problem


class Language:
    """Puts messages and numbers into words. Any other text, such as a user's, stays as it is."""

    code = "en"
    #: As HTML and Word name a language.
    tag = "en-GB"
    #: What every translated output says of itself.
    label = ""
    #: Set by a front end that has its own names for options and commands.
    option_words: OptionWords | None = None

    def __call__(self, text: Argument) -> str:
        return str(reworded(text, self.option_words) if self.option_words else text)

    def citation(self, source: str) -> str:
        return str(source)

    def date(self, day: date) -> str:
        return f"{day.day} {day:%B %Y}"

    @property
    def warnings(self) -> list[Problem]:
        """About all that it has been asked to translate so far."""
        return []


ENGLISH = Language()
