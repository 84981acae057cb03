"""What a command gives back. The front end prints it, saves it or sends it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from railcst.common.problems import Problem
from railcst.render.blocks import Document


@dataclass(frozen=True)
class Answer:
    """Only the form that is asked for is worked out."""

    view: Callable[[], Document] | None = None
    #: The same as text in other formats, such as "json" and "csv".
    data: Mapping[str, Callable[[], str]] = field(default_factory=dict)
    #: All are written or none.
    files: Mapping[Path, bytes] = field(default_factory=dict)
    #: A folder that is made for the files if need be, and what an earlier run left there in error.
    folder: Path | None = None
    stale: Sequence[Path] = ()
    #: Files whose new content keeps all that they hold, so that replacing them loses nothing.
    updated: Sequence[Path] = ()
    #: Whether a check, a test or a replay found a problem.
    has_failed: bool = False
    #: Errors that are reported after the rest is given.
    errors: Sequence[Problem] = ()
