"""rules translate."""

from railcst.commands.answer import Answer
from railcst.commands.job import Job
from railcst.common.messages import Command, advice
from railcst.common.problems import RailcstError
from railcst.render.blocks import Document, Verbatim
from railcst.render.language.catalogues import folder_of, locale_of
from railcst.render.language.english import ENGLISH
from railcst.render.language.refreshing import draft_beside


def translate(job: Job) -> Answer:
    locales = [locale_of(code) for code in job.request.into]
    if ENGLISH.code in map(str, locales):
        raise RailcstError.of(None, "The rules are in English already.", "Name another language.")
    rulebook = job.load_rules(job.request.rulebook)
    folder = folder_of(rulebook.layers[-1])
    if not folder or rulebook.layers[-1].is_shipped:
        fix = advice("Copy them with {init}, and translate the copy.", init=Command("rules init"))
        raise RailcstError.of(None, "The shipped rules are never changed.", fix)
    drafts = [draft_beside(rulebook, folder, locale) for locale in locales]
    job.warn(fault for draft in drafts for fault in draft.faults)
    files = {draft.path: draft.data for draft in drafts}
    told = Document("", [Verbatim([str(draft) for draft in drafts])])
    return Answer(lambda: told, files=files, folder=folder, updated=list(files))
