"""The cases that the front page opens with one click."""

from functools import cache
from typing import NamedTuple

from railcst.readers.uploads import Upload, gather
from railcst.rulebook.layers import SHIPPED

#: They lie beside the rules: in the package of a wheel, or at the top of a checkout.
_IN_A_WHEEL = SHIPPED.with_name("examples")
_FOLDER = _IN_A_WHEEL if _IN_A_WHEEL.is_dir() else SHIPPED.with_name("fixtures")


class Example(NamedTuple):
    title: str
    credit: str
    is_invented: bool = False


EXAMPLES = {
    "europe": Example(
        "Europe's published statistics",
        "Figures for 2006 to 2024 from Eurostat and the EU Agency for Railways, as released in "
        "2025 and 2026. Norway's NRVs are from its own regulations.",
    ),
    "register": Example(
        "An invented register of accidents",
        "The country, its figures and its accidents are all invented.",
        is_invented=True,
    ),
}


@cache
def example_files(name: str) -> list[Upload]:
    """Each is named with its folder, so that none can be taken for a user's own."""
    files = gather([_FOLDER / name])[0] if name in EXAMPLES else []
    return [Upload(f"{name}/{each.name}", each.read()) for each in files]
