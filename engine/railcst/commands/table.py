"""Every command: what it does, the fields of a request that it takes, and where its code is."""

from collections.abc import Mapping
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from railcst.commands.answer import Answer
    from railcst.commands.job import Job


class Command(NamedTuple):
    name: str
    #: Its module in this package, and its function there.
    home: str
    summary: str
    examples: tuple[str, ...]
    #: Fields of the request: those given by position, with the name shown for each; then the rest.
    arguments: Mapping[str, str]
    options: tuple[str, ...]
    required: tuple[str, ...] = ("case",)
    #: What its result can be written as, beside text and HTML.
    formats: tuple[str, ...] = ()
    #: For a field that means something particular here.
    help: Mapping[str, str] = {}

    @property
    def every_format(self) -> tuple[str, ...]:
        return "table", *self.formats, "html"

    def run(self, job: "Job") -> "Answer":
        """Its module is loaded only now, so that no command waits for another's libraries."""
        module, function = self.home.split(".")
        answer: Answer = getattr(import_module(f"{__package__}.{module}"), function)(job)
        return answer


_CASE = {"case": "CASE..."}
_RULEBOOK = {"rulebook": "[RULEBOOK]"}
_RULES = ("rules", "reading", "proposal")
_ON_A_CASE = ("year", "country", *_RULES, "prefer")
_FILE = ("output", "overwrite")
_RESULT = ("format", *_FILE)
_DATA = ("json", "csv")
_LETTERS = (*_FILE, "language", "template", "date", *_ON_A_CASE)
_LETTERS_HELP = {
    "output": "The folder for the letters. It is made if need be.",
    "language": "en; a model's translation: hr, lv, sk, sl or sq; or national, for each state's.",
}
_SET_IN = "The year in which they are set. By default the latest that the statistics allow."

_COMMANDS = (
    Command(
        "assess",
        "assessing.assess",
        "Give each state's verdicts and the measures due.",
        ("fixtures/europe", "fixtures/europe --year 2025 --format csv --output history.csv"),
        _CASE,
        (*_ON_A_CASE, "full", "sensitivity", "language", *_RESULT, "record"),
        formats=_DATA,
    ),
    Command(
        "explain",
        "explain.explain",
        "Show why a state got its verdict, and what would change it.",
        (
            "fixtures/europe --country BG --category employees",
            "fixtures/europe --country BG --category employees --why MWA",
        ),
        _CASE,
        (*_ON_A_CASE, "category", "full", "why", "all_readings", "language", *_RESULT),
        ("case", "country"),
    ),
    Command(
        "scope",
        "assessing.scope",
        "Show which networks count, and why the others do not.",
        ("fixtures/invented",),
        _CASE,
        _ON_A_CASE,
    ),
    Command(
        "requests",
        "procedure.requests",
        "Write to each state from which details or figures are needed, with a workbook to fill in.",
        ("fixtures/europe --reply-by 2026-02-28 --output requests",),
        _CASE,
        (*_LETTERS, "reply_by"),
        ("case", "output"),
        help=_LETTERS_HELP,
    ),
    Command(
        "notices",
        "procedure.notices",
        "Write to each assessed state with its outcome, and start the follow-up table.",
        ("fixtures/europe --output notices", "fixtures/europe --language national --output out"),
        _CASE,
        _LETTERS,
        ("case", "output"),
        help=_LETTERS_HELP,
    ),
    Command(
        "status",
        "procedure.status",
        "Show who still owes what: details, notices and reports.",
        ("fixtures/europe --date 2026-10-01",),
        _CASE,
        (*_ON_A_CASE, "date", "language", *_RESULT),
        formats=_DATA,
    ),
    Command(
        "report",
        "report.report",
        "Write the annual report, a state's own report in Word, or a workbook for an auditor.",
        (
            "fixtures/europe --no-outlook --output report.html",
            "fixtures/europe --country BG --output bulgaria.docx",
        ),
        _CASE,
        (*_FILE, *_ON_A_CASE, "language", "template", "outlook"),
        ("case", "output"),
        help={"output": "Ends in .html, .docx or .xlsx."},
    ),
    Command(
        "outlook",
        "outlook.outlook",
        "Give the headroom and chances of the next assessments.",
        ("fixtures/europe --country BG --category employees",),
        _CASE,
        (*_ON_A_CASE, "category", "full", "runs", "seed", "language", *_RESULT),
        formats=_DATA,
        help={
            "year": "An assessment to come, or a range. By default the next three. A year that "
            "can be assessed already gives the three after it, from what was known then."
        },
    ),
    Command(
        "simulate",
        "simulate.simulate",
        "Estimate how often the method, or an amendment of it, is wrong.",
        (
            "fixtures/europe --country BG --proposal median",
            'fixtures/europe --country BG --vary "tolerance=0%,10%,30%"',
        ),
        _CASE,
        (*_ON_A_CASE, "category", "risk", "vary", "model", "runs", "seed", "full", *_RESULT),
        formats=_DATA,
        help={"year": "The assessment whose years give each state's level of risk."},
    ),
    Command(
        "nrv",
        "targets.nrv",
        "Calculate national reference values, or give those in force.",
        (
            "fixtures/europe --year 2017 --country BG --trace",
            "--in-force --year 2026 --output nrv.csv",
        ),
        {"case": "[CASE...]"},
        (*_ON_A_CASE, "in_force", "trace", *_RESULT),
        (),
        _DATA,
        {"year": f"{_SET_IN} It may be a range such as 2017-2020."},
    ),
    Command(
        "cst",
        "targets.cst",
        "Calculate common safety targets, or give those in force.",
        ("fixtures/europe --year 2017", "--in-force --year 2026 --output cst.csv"),
        {"case": "[CASE...]"},
        (*_ON_A_CASE, "in_force", "trace", *_RESULT),
        (),
        _DATA,
        {"year": _SET_IN, "country": "Pool these in place of the Member States."},
    ),
    Command(
        "replay",
        "records.replay",
        "Work a record out again. Exit with 1 if anything differs.",
        ("2026.json",),
        {"path": "RECORD.json"},
        (),
        ("path",),
    ),
    Command(
        "diff",
        "records.diff",
        "Show the verdicts that moved between two records, and why.",
        ("first-draft.json final.json",),
        {"old": "OLD-RECORD.json", "new": "NEW-RECORD.json"},
        ("all",),
        ("old", "new"),
    ),
    Command(
        "rules list",
        "rules.list_shipped",
        "List the shipped rulebooks, readings and proposals.",
        ("",),
        {},
        (),
    ),
    Command(
        "rules show",
        "rules.show",
        "Print a rulebook as a book, provision by provision.",
        ("--output law.html", "--format mermaid"),
        _RULEBOOK,
        ("beside", *_RULES, *_RESULT),
        formats=("mermaid",),
    ),
    Command(
        "rules names",
        "rules.names",
        "List every name that a rule may use, with its type and meaning.",
        ("eu-2009-460",),
        _RULEBOOK,
        _RULES,
    ),
    Command(
        "rules init",
        "rules.init",
        "Start an editable copy of a rulebook, with its cases.",
        ("my-rules",),
        {"path": "DIR"},
        ("rules",),
        ("path",),
    ),
    Command(
        "rules upgrade",
        "rules.upgrade",
        "Rewrite rules of format 1 as format 2, so that their formulas can be edited.",
        ("my-rules",),
        {"path": "DIR"},
        (),
        ("path",),
        help={"path": "A rulebook, or a reading's file."},
    ),
    Command(
        "rules check",
        "rules.check",
        "Report every mistake in a rulebook. Exit with 1 if there is one.",
        ("my-rules",),
        _RULEBOOK,
        _RULES,
    ),
    Command(
        "rules test",
        "rules.test",
        "Run the cases in a rulebook's tests folder. Exit with 1 if one fails.",
        ("my-rules",),
        _RULEBOOK,
        _RULES,
    ),
    Command(
        "rules compare",
        "compare.compare",
        "Show whose verdicts an amendment would change.",
        (
            "eu-2009-460 median fixtures/europe --year 2018-2025",
            "eu-2009-460 my-rules fixtures/europe --recalculate-nrvs 2017 --trace",
        ),
        {"before": "A", "after": "B", **_CASE},
        (*_ON_A_CASE, "category", "recalculate_nrvs", "trace", "full", *_RESULT),
        ("before", "after", "case"),
        _DATA,
        {
            "rules": "What a reading or proposal is laid over.",
            "reading": "Another reading of the law, laid over both A and B.",
            "proposal": "An amendment that is not law, laid over both A and B.",
            "trace": "Add the two traces of each result that differs.",
        },
    ),
    Command(
        "rules translate",
        "translate.translate",
        "Write or refresh the file in which your rules are translated.",
        ("my-rules --language hr",),
        {"rulebook": "RULEBOOK"},
        ("into",),
        ("rulebook", "into"),
        help={"rulebook": "Your folder, or a reading's or proposal's file."},
    ),
    Command(
        "data check",
        "data.check",
        "Show the gaps that block an assessment, and suspect figures.",
        ("fixtures/europe --year 2018-2025",),
        _CASE,
        (*_ON_A_CASE, "full", "strict"),
    ),
    Command(
        "data accidents",
        "data.accidents",
        "List each accident as counted or left out, with the rule.",
        ("fixtures/register",),
        _CASE,
        (*_ON_A_CASE, "full", *_RESULT),
        formats=_DATA,
        help={"year": "The year of the accidents, or a range. By default all."},
    ),
    Command(
        "data template",
        "data.template",
        "Write an empty workbook to fill in.",
        ("my-figures.xlsx",),
        {"path": "FILE.xlsx"},
        (*_RULES, "overwrite"),
        ("path",),
    ),
    Command(
        "data convert",
        "data.convert",
        "Write any case as clean tables.",
        ("fixtures/europe --output clean.xlsx",),
        _CASE,
        (*_FILE, *_RULES, "prefer"),
        ("case", "output"),
        help={
            "output": "A workbook (.xlsx), a folder for CSV files, or a .csv file, beside which "
            "any further tables are written."
        },
    ),
    Command(
        "data fetch",
        "data.fetch",
        "Download Eurostat's data sets, and say what has changed. Nothing else uses the network.",
        ("eurostat",),
        {"path": "FOLDER"},
        ("url", "timeout", "overwrite"),
        ("path",),
    ),
)

COMMANDS = {command.name: command for command in _COMMANDS}
