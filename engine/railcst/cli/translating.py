"""rules translate."""

from typing import Annotated

import typer

from railcst.common.problems import RailcstError


def translate(
    rules: Annotated[
        str,
        typer.Argument(metavar="RULEBOOK", help="Your folder, or a reading's or proposal's file."),
    ],
    language: Annotated[
        list[str], typer.Option(metavar="CODE", help="Such as hr, or a new one such as de.")
    ],
) -> None:
    """Write or refresh the file in which your rules are translated.

    It lists each sentence that has no translation yet, and keeps those that you have written.

    \b
    Example:
      railcst rules translate my-rules --language hr
    """
    from railcst.cli.streams import tell, warn
    from railcst.common.files import write_folder
    from railcst.render.language.catalogues import folder_of, locale_of
    from railcst.render.language.english import ENGLISH
    from railcst.render.language.refreshing import draft_beside
    from railcst.rulebook.loading import load_either

    locales = [locale_of(code) for code in language]
    if ENGLISH.code in map(str, locales):
        raise RailcstError.of(None, "The rules are in English already.", "Name another language.")
    rulebook = load_either(rules)
    folder = folder_of(rulebook.layers[-1])
    if not folder or rulebook.layers[-1].is_shipped:
        fix = 'Copy them with "railcst rules init FOLDER", and translate the copy.'
        raise RailcstError.of(None, "The shipped rules are never changed.", fix)
    drafts = [draft_beside(rulebook, folder, locale) for locale in locales]
    write_folder(folder, {draft.path.name: draft.data for draft in drafts})
    for draft in drafts:
        tell(str(draft))
        warn(draft.faults)
