"""A slip in one entry is refused at its line, on loading or as soon as it is worked out."""

import pytest

import railcst
from support import accidents, assessed, employees, nrv, overlaid

HEADING = "reading: {format: 2, title: Invented}\n"
WORST = "the one of: listed accidents, with the highest: FWSI, of two equal: the later"

DEFINITIONS = {
    "lower of: [target]": "needs two values or more",
    "lower of: [target, 20%]": "unlike the others",
    "is: unknown": "cannot always be unknown",
    "is: target times target": "Multiply by a plain number",
    "is: FWSI of window": "not one year, state or other item",
    "is: window without recent accident": "cannot be left out of",
    "is: " + " plus ".join(["1"] * 60): "Give a part of it a definition of its own",
    "the last: 2, of: Member States": "is not a set of years",
    f"{WORST}, in the years: Member States": "takes a set of years",
    "work out: MWA, on the summed figures of: window": "cannot be summed like this",
    "when: window is at most 3": "is not a number",
    "when: MWA is at most window": "is not a number",
    "when: MWA is at best target": "is not a comparison",
    "when: country is one of window": 'is a state, but "window" is a set of years',
    "when: country is Atlantis": "is not a state",
    "when: tolerance exceeds 20": "another percentage",
    "when all: [{some: [year is 2020]}]": "not a list of clauses",
    'table: "MWA | x\\nyes | 1"': "a table cannot sort",
    'table: "Member State | y\\nany | 1"': 'Head its last column "x"',
    'table: "Member State | x\\nyes | 20%\\nno | target"': "a value of the same kind",
    'table: "Member State | Member State | x\\nany | any | 1"': "is given twice",
    'table: "Member State | too early | x\\nany | | 1"': "This cell is empty",
}
ENTRIES = {
    "parameters: {x: {source: A, value: 1, since 2020: 2}}": "is not a key here",
    "parameters: {tolerance: {source: A, value: [1%, 2%]}}": "takes one value",
    "parameters: {Member States: {source: A, value: {AT: yes}}}": "not a list",
    "parameters: {of two equal accidents: {source: A, value: both}}": "is not a value of",
    "parameters: {first assessment: {source: A, value: 2010, from 2020: 2012}}": "itself a year",
    "parameters: [tolerance]": "holds no named entries",
    "parameters: {x: {source: A, value: *y}}": 'cannot start with "*"',
    "parameters: {x: {source: A, value: 1\x00}}": "invisible character",
    "verdicts: {acceptable: {source: A, mark: ok, colour: mauve}}": "not a colour",
    "steps: {step 4: {source: A, passes when: year is 2020, in any case: go to outcome, "
    "if passed: acceptable}}": "Keep one or the other",
    "printed values: {x: {source: A, apply from: [2012], per: dozen, values: {2: 1}}}": "dozen",
    "printed values: {x: {source: A, apply from: [2012], per: billion, values: {9: 1}}}": (
        "not an indicator"
    ),
    "printed values: {x: {source: A, NRVs of: XE, apply from: [2012], per: billion, "
    "values: {2: 1}}}": "Write both for NRVs",
}
#: These depend on the year or the figures, so loading cannot find them.
WHEN_WORKED_OUT = {
    "window: {source: A, the years from: year minus 90, to: year minus 2}": "more than 60 years",
    "window: {source: A, the last: year minus 2025, ending in: year minus 2}": "comes to 0",
    "MWA: {source: A, is: latest observation minus target times 9}": "negative",
}


def refusal(text):
    with pytest.raises(railcst.RulebookError) as error:
        assessed(
            employees([9] * 7), nrv(3), accidents((2023, 1)), rulebook=overlaid(HEADING + text)
        )
    problem = error.value.problems[0]
    assert str(problem.where) == "mine.yaml:2"
    # Not the whole report, which quotes the line and so holds any word of the slip.
    return f"{problem.message} {problem.fix}"


@pytest.mark.parametrize("keys", DEFINITIONS, ids=lambda keys: keys[:60])
def test_a_slip_in_a_definition(keys):
    assert DEFINITIONS[keys] in refusal(f"definitions: {{x: {{source: A, {keys}}}}}")


@pytest.mark.parametrize("text", ENTRIES)
def test_a_slip_in_another_entry(text):
    assert ENTRIES[text] in refusal(text)


@pytest.mark.parametrize("entry", WHEN_WORKED_OUT)
def test_a_slip_that_shows_only_in_an_assessment(entry):
    assert WHEN_WORKED_OUT[entry] in refusal(f"definitions: {{{entry}}}")
