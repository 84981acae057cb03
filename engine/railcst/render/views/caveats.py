"""What every output says of results that are not the law's own. Each view opens with these."""

from railcst.common.messages import Message, message
from railcst.render.blocks import Block, Paragraph
from railcst.results.assessment import Assessment
from railcst.rulebook.rulebook import Rulebook


def caveats(subject: Assessment | Rulebook, country: str = "") -> list[Block]:
    """Of a proposal, of another reading, and of NRVs that are not those in force."""
    rulebook = subject if isinstance(subject, Rulebook) else subject.rulebook
    titles = rulebook.overlay_titles
    proposals = (
        message(
            "This is a proposal and not law: {title} ({name}). No duty follows from these results.",
            title=titles[name],
            name=name,
        )
        for name in rulebook.proposals
    )
    readings = (
        message(
            "Another reading of the law was chosen: {title} ({name}).",
            title=titles[name],
            name=name,
        )
        for name in rulebook.readings
    )
    return [Paragraph(each, kind="warning") for each in (*proposals, *readings)]


def marks(subject: Assessment | Rulebook, country: str = "") -> list[Message]:
    """The same in a few words, for the margin of each page."""
    rulebook = subject if isinstance(subject, Rulebook) else subject.rulebook
    return [message("Proposal, not law")] if rulebook.proposals else []
