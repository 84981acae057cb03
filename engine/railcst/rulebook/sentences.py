"""The sentences and names of a rulebook that a result can show, as a translator needs them."""

from collections.abc import Iterator

from railcst.common.columns import in_words
from railcst.common.words import sentence_case
from railcst.logic.checks import with_all_read
from railcst.logic.conditions import AreKnown, Comparison, IsAmong, IsSame
from railcst.logic.graph import Expression, Literal, Name, Quantity, Sentence
from railcst.logic.operators.aggregates import Quantified
from railcst.logic.operators.arithmetic import Arithmetic
from railcst.logic.operators.definition import SHOWN_AS
from railcst.logic.rules import MeasureRule, Rule, Step, Table
from railcst.rulebook.decisions import CSTS, NRVS
from railcst.rulebook.names import NRV
from railcst.rulebook.rulebook import Rulebook

#: In a measure's sentence, this stands for the state assessed.
THE_STATE = "the state"


def measure_sentence(rulebook: Rulebook, rule: Quantity, *, is_decided: bool = True) -> Sentence:
    measure, action = rule.formula, rule.sentences["action"]
    assert isinstance(measure, MeasureRule)
    who = f"{{{THE_STATE}}}" if rulebook.is_the_state(measure.who) else measure.who
    words = f"{who} {measure.modal} {action.template}"
    whole = sentence_case(words) if is_decided else f"It is unknown whether {words}"
    return action._replace(template=whole)


def sentences_of(rulebook: Rulebook) -> list[str]:
    """Those that an assessment can show: how NRVs and CSTs are set is told in English."""
    rules, verdicts = _rules_shown(rulebook), rulebook.verdicts.values()
    counted = (each.accidents for each in rulebook.indicators.values())
    found = [
        rulebook.title,
        *rulebook.overlay_titles.values(),
        *(text for each in verdicts for text in (each.name, each.mark)),
        *rulebook.categories,
        *(each.formula.who for each in rules if isinstance(each.formula, MeasureRule)),
        *map(in_words, (*rulebook.expected.figures, *counted)),
        *(each.base_in_words for each in rulebook.indicators.values()),
        *(each.reading for each in rulebook.expected.adopted_sets),
        *(each.reading for each in rulebook.printed),
        *(text for each in rulebook.glossary for text in (each.name, each.meaning)),
        rulebook.quantities[NRV].source,  # It is the source of an NRV that the rules work out.
        *(rule.name for rule in rules),
        *(text for quantity in with_all_read(rules) for text in _texts(quantity, rulebook)),
        *(text for each in rulebook.outlines.values() for text in (each.name, *each.parts)),
    ]
    return [str(text) for text in dict.fromkeys(found) if text]


def sources_of(rulebook: Rulebook) -> list[str]:
    """Those that an assessment can show beside a rule or a reading."""
    rules = _rules_shown(rulebook)
    told = (each for each in with_all_read(rules) if "reading" in each.sentences)
    cited = [
        *(each.source for each in (*rules, *told)),
        *(e.source for e in rulebook.outlines.values()),
    ]
    return [str(source) for source in dict.fromkeys(cited)]


def _rules_shown(rulebook: Rulebook) -> list[Quantity]:
    sections = (each for key, each in rulebook.sections.items() if key not in (NRVS, CSTS))
    return [rule for section in sections for rule in section.rules]


def _texts(quantity: Quantity, rulebook: Rulebook) -> Iterator[str]:
    rule = quantity.formula
    for key, sentence in quantity.sentences.items():
        if key != "action":
            yield sentence.template
        yield from (choice for each in sentence.names.values() for choice in each.term.choices)
    if isinstance(rule, Step):  # Its question, which the decision tree shows.
        yield " ".join(quantity.term.meaning.split())
    if isinstance(rule, MeasureRule):
        yield measure_sentence(rulebook, quantity).template
        if quantity.may_be_unknown:
            yield measure_sentence(rulebook, quantity, is_decided=False).template
    if isinstance(rule, Table) and (not quantity.written or any(row.because for row in rule.rows)):
        yield from (quantity.term.name, *quantity.term.choices, *(row.because for row in rule.rows))
    if isinstance(rule, Rule) and quantity.section and _tells_its_tests(quantity):
        yield from (text for test in rule.tests for text in _labels(test))


def _tells_its_tests(quantity: Quantity) -> bool:
    """A rule's table says "because" in their place. A definition's is told only if it has that."""
    if not isinstance(table := quantity.formula, Table):
        return True
    reasons = [row.because for row in table.rows]
    return any(reasons) if quantity.written else not all(reasons)


def _labels(part: Expression) -> Iterator[str]:
    if isinstance(part, Comparison | AreKnown | IsAmong | IsSame | Arithmetic):
        yield from (text for each in part.parts for text in _labels(each))
    elif isinstance(part, Name) and isinstance(formula := part.quantity.formula, Quantified):
        yield formula.parts[1].text if formula.wanted is True else formula.wanted
        yield from [part.text] if part.may_be_unknown() else []
    elif not isinstance(part, Literal):
        yield from (part.text, *part.term.choices) if part.term.name != "indicator" else [part.text]
        if (
            isinstance(part, Name)
            and part.term.is_number
            and SHOWN_AS not in part.quantity.sentences
        ):
            rows = table.rows if isinstance(table := part.quantity.formula, Table) else ()
            yield from (text for row in rows for text in _labels(row.result))
