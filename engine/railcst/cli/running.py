"""Runs one command, and prints or saves its answer."""

import sys
from contextlib import AbstractContextManager
from typing import Any

import typer

from railcst.assessment.selection import Progress
from railcst.cli import streams
from railcst.commands.answer import Answer
from railcst.commands.job import Job
from railcst.commands.request import Request, request_of
from railcst.commands.table import Command
from railcst.common.messages import Command as CommandName
from railcst.common.messages import Option, advice
from railcst.common.problems import InputError, Place, RailcstError, RulebookError
from railcst.common.saving import save
from railcst.common.words import listed, quoted
from railcst.render.writers.terminal import terminal_text

_FOUND_A_PROBLEM = 1
_MOST_TOLD = 5


class _TerminalJob(Job):
    def working(self, what: str) -> AbstractContextManager[Progress]:
        return streams.working(what)


def run(command: Command, typed: dict[str, Any]) -> None:
    request = request_of(typed)
    form = _format_of(command, request)
    has_details = request.full or form == "html"  # A page folds them away.
    request = request.model_copy(update={"format": form, "full": has_details})
    job = _TerminalJob(request)
    output = request.output if "format" in command.options else None
    if output and request.record and output.resolve() == request.record.resolve():
        raise RailcstError.of(Place(str(output)), "Two outputs have this name.", "Change one.")
    try:
        answer = command.run(job)
        with job.working("Writing the results"):
            text = _text_of(answer, form, job, is_printed=not output)
        job.warn(job.language.warnings if answer.view and form in ("table", "html") else ())
    finally:
        most = None if command.name.endswith("check") else _MOST_TOLD
        for label, problems in (("Warning", job.warnings), ("Note", job.notes)):
            # Only what a check can list in full is cut short.
            streams.warn([each for each in problems if each in job.checked], label, most)
            streams.warn([each for each in problems if each not in job.checked], label)
    told = save(
        {**answer.files, **({output: text.encode()} if output else {})},
        overwrite=request.overwrite,
        folder=answer.folder,
        inputs=job.inputs,
        updates=answer.updated,
        stale=answer.stale,
    )
    if not output:
        streams.write(sys.stdout, text)
    streams.tell(*told)
    if answer.has_failed:
        if answer.errors:
            streams.report_error(RulebookError(answer.errors))
        raise typer.Exit(_FOUND_A_PROBLEM)
    if answer.errors:
        raise RailcstError(answer.errors)


def _format_of(command: Command, request: Request) -> str:
    """By default, what the name of the output implies."""
    if "format" not in command.options:
        return "table"
    asked = {"text": "table"}.get(request.format or "", request.format)
    if asked and asked not in command.every_format:
        refusal = advice(
            "{option} cannot be {value}.", option=Option("format"), value=quoted(asked)
        )
        raise InputError.of(None, refusal, f"Write {listed(command.every_format, 'or')}.")
    ending = request.output.suffix.lower()[1:] if request.output else ""
    if not asked and ending in ("xlsx", "docx", "pdf"):
        endings = listed([*(f".{each}" for each in command.every_format[1:]), ".txt"], "or")
        fix = advice(
            "End the name in {endings}, or use {report}.",
            endings=endings,
            report=CommandName("report"),
        )
        message = f"This command writes no .{ending} file."
        raise RailcstError.of(Place(str(request.output)), message, fix)
    ending = {"htm": "html"}.get(ending, ending)
    return asked or (ending if ending in command.every_format else "table")


def _text_of(answer: Answer, form: str, job: Job, *, is_printed: bool) -> str:
    if form in answer.data:
        return answer.data[form]()
    if not answer.view:
        return ""
    if form == "html":
        from railcst.render.writers.html import html_file  # Few runs need it.

        return html_file(answer.view(), job.language)
    if is_printed:
        return streams.text_for(sys.stdout, answer.view(), job.language)
    return terminal_text(answer.view(), job.language)
