"""Random rules, up to the stated limits, fired in durable-rules and by a plain evaluator.

test_engine.py runs this as a program, so that a crash in the engine is a failed test:
python random_rules.py SIZE FIRST_SEED LAST_SEED
"""

import operator
import random
import sys
from fractions import Fraction
from functools import cache

import yaml

import railcst
from railcst.common.unknown import Unknown
from railcst.logic.compiler import MOST_PRODUCTIONS
from railcst.logic.engine import MOST_FIELDS, Engine
from railcst.logic.entries import read_entry
from railcst.logic.entry_reader import DEEPEST_GROUP, MOST_CLAUSES
from railcst.logic.graph import Graph, Quantity
from railcst.logic.names import Names
from railcst.logic.section import MOST_RULES, Section
from railcst.logic.source import Report, SourceFile, Text
from railcst.logic.table_reader import MOST_COLUMNS, MOST_ROWS
from railcst.logic.vocabulary import Kind, Term, state_of
from railcst.logic.yaml_reader import read_yaml
from railcst.rulebook.building import Builder
from railcst.rulebook.decisions import FORMS

COLOURS, VERDICTS = ("red", "green", "blue"), ("good", "bad", "open")
FLAGS = [f"flag {number}" for number in range(MOST_COLUMNS)]
TERMS = [
    *(Term(name, Kind.RATE, may_be_unknown=True) for name in "xy"),
    *(Term(name, Kind.YES_NO, may_be_unknown=True) for name in FLAGS),
    Term("colour", Kind.CHOICE, choices=COLOURS, may_be_unknown=True),
]
GIVEN = {term.name: Quantity(Text.nowhere(term.name), "", term) for term in TERMS}
RELATIONS = {
    "is at most": operator.le,
    "is at least": operator.ge,
    "is below": operator.lt,
    "exceeds": operator.gt,
    "is": operator.eq,
    "is not": operator.ne,
}
SIDES = {"y": lambda y: y, "y plus 20%": lambda y: y * Fraction(6, 5), "y times 2": lambda y: y * 2}
TRUTHS = {True: "yes", False: "no", None: "unknown"}
OUTCOMES = {True: "passed", False: "failed", None: "unknown"}


def random_facts(chance):
    numbers = {name: chance.choice([None, 0, 3, Fraction(18, 5), 6]) for name in "xy"}
    flags = {name: chance.choice(list(TRUTHS)) for name in FLAGS}
    return numbers | flags | {"colour": chance.choice([None, *COLOURS])}


def random_clause(chance, findings):
    wanted = chance.random() < 0.5
    return chance.choice(
        [
            ("truth", chance.choice(FLAGS), wanted),
            ("truth", chance.choice(findings[-3:] or FLAGS), wanted),
            ("compare", chance.choice(list(RELATIONS)), chance.choice(list(SIDES))),
            ("colour", chance.sample(COLOURS, chance.randint(1, 2)), wanted),
            ("known", chance.choice("xy"), wanted),
        ]
    )


def random_condition(chance, findings, clauses, depth=1):
    if clauses == 1:
        return random_clause(chance, findings)
    cuts = range(1, clauses)
    if depth < DEEPEST_GROUP and chance.random() < 0.6:
        cuts = sorted(chance.sample(cuts, chance.randint(1, min(3, clauses - 1))))
    sizes = [end - start for start, end in zip([0, *cuts], [*cuts, clauses], strict=True)]
    parts = [random_condition(chance, findings, size, depth + 1) for size in sizes]
    return chance.choice(["all", "any"]), parts


def random_rows(chance, most):
    """Rows that leave no gap and do not overlap: each comes from splitting an earlier one."""
    rows = [{}]
    while len(rows) + 2 <= most:
        row = chance.choice([row for row in rows if len(row) < len(FLAGS)])
        flag = chance.choice([flag for flag in FLAGS if flag not in row])
        rows.remove(row)
        rows += [row | {flag: truth} for truth in TRUTHS]
    return [(row, chance.choice(VERDICTS)) for row in rows]


def random_rulebook(chance, is_large):
    def condition():
        """One that the compiler takes: it refuses any with too many cases for the engine."""
        while True:
            clauses = chance.choice([MOST_CLAUSES, 12, 6, 2]) if is_large else chance.randint(1, 5)
            drawn = random_condition(chance, list(findings), clauses)
            trial = dict.fromkeys(list(findings)[-3:], ("known", "x", True))
            if compiled((trial, [(drawn, dict.fromkeys(OUTCOMES.values(), "end"))], [({}, "bad")])):
                return drawn

    findings, steps, count = {}, [], chance.randint(1, 20 if is_large else 4)
    for number in range(MOST_RULES - count - 1 if is_large else chance.randint(1, 5)):
        findings[f"finding {number}"] = condition()
    for number in range(count):
        onward = [f"step {later}" for later in range(number + 1, count)] + ["end"]
        routes = [onward[0], *(chance.choice([*onward, *VERDICTS]) for _ in "12")]
        chance.shuffle(routes)
        steps.append((condition(), dict(zip(OUTCOMES.values(), routes, strict=True))))
    return findings, steps, random_rows(chance, MOST_ROWS if is_large else 9)


def holds(condition, facts):
    """The plain evaluator. None is unknown."""
    match condition:
        case ("all" | "any" as word, parts):
            truths, decisive = [holds(part, facts) for part in parts], word == "any"
            return decisive if decisive in truths else None if None in truths else not decisive
        case ("known", name, wanted):
            return (facts[name] is not None) == wanted
        case ("truth", name, wanted) if facts[name] is not None:
            return facts[name] == wanted
        case ("colour", colours, wanted) if facts["colour"]:
            return (facts["colour"] in colours) == wanted
        case ("compare", relation, side) if None not in (facts["x"], facts["y"]):
            return RELATIONS[relation](facts["x"], SIDES[side](facts["y"]))
    return None


def plainly_decided(rulebook, facts):
    findings, steps, rows = rulebook
    facts, outcomes = dict(facts), {}
    for name, condition in findings.items():
        facts[name] = holds(condition, facts)
        outcomes[name] = TRUTHS[facts[name]]
    at = "step 0"
    for number, (condition, routes) in enumerate(steps):
        name = f"step {number}"
        outcomes[name] = OUTCOMES[holds(condition, facts)] if at == name else "not reached"
        at = routes.get(outcomes[name], at)
    outcomes["end"] = "not reached"
    if at == "end":
        (at,) = (verdict for row, verdict in rows if row.items() <= facts.items())
        outcomes["end"] = at
    return outcomes | {"verdict": at}


def written(condition):
    match condition:
        case ("all" | "any" as word, parts):
            return {word: list(map(written, parts))}
        case ("known", name, wanted):
            return f"{name} is {'known' if wanted else 'unknown'}"
        case ("truth", name, wanted):
            return name if wanted else f"not {name}"
        case ("colour", colours, wanted):
            return f"colour {'is' if wanted else 'is not'} {' or '.join(colours)}"
    return f"x {condition[1]} {condition[2]}"


@cache
def calendar():
    builder = Builder(railcst.load_rulebook().layers, Report())
    builder.rulebook()
    return builder.pending.names.calendar


def names_of(quantities):
    return Names(quantities, calendar(), lambda name: None, lambda quantity, at: None)


def compiled(rulebook):
    """None if a condition has too many cases."""
    findings, steps, rows = rulebook
    entries = {name: {"when all": [written(condition)]} for name, condition in findings.items()}
    for number, (condition, routes) in enumerate(steps):
        ways = {f"if {on}": to if to in VERDICTS else f"go to {to}" for on, to in routes.items()}
        entries[f"step {number}"] = {"passes when any": [written(condition)]} | ways
    table = [[*FLAGS, "verdict"]]
    table += [[TRUTHS.get(row.get(flag, ""), "any") for flag in FLAGS] + [to] for row, to in rows]
    text = yaml.dump({k: v | {"source": "Invented"} for k, v in entries.items()}, sort_keys=False)
    text += "end:\n  source: Invented\n  table: |\n"
    text += "".join(f"    {' | '.join(cells)}\n" for cells in table)

    report = Report()
    nodes = read_yaml(SourceFile("random.yaml", text), report)
    read = {name: read_entry(name, node, FORMS["steps"], report) for name, node in nodes.items()}
    verdict = Term("verdict", Kind.CHOICE, choices=VERDICTS)
    section = Section(read, dict.fromkeys(read, "steps"), [verdict], str)
    section.build(names_of(GIVEN | section.names), report)
    assert all("too many cases" in error.message for error in report.errors), report.errors
    return None if report.errors else section


def check_a_rulebook(chance, is_large):
    section = None
    while not section:  # Many ways into one step can also be too many cases.
        rulebook = random_rulebook(chance, is_large)
        section = compiled(rulebook)
    for _ in range(40 if is_large else 8):
        facts = random_facts(chance)
        graph = Graph({GIVEN[k]: Unknown() if v is None else v for k, v in facts.items()})
        asked = [*section.rules, section.conclusions["verdict"]]
        outcomes = {each.name: state_of(graph.node(each, ()).value) for each in asked}
        assert outcomes == plainly_decided(rulebook, facts), (rulebook, facts)


def check_the_bare_engine(chance):
    """As many fields and rules as the compiler can hand it, some with a test on every field."""
    case = [chance.randint(1, 3) for _ in range(MOST_FIELDS)]

    def test(field):
        """Nearly all hold on `case`, or no long rule would ever fire."""
        fits = [("$eq", case[field]), ("$neq", case[field] + 1)]
        return (field, *chance.choice(fits if chance.random() < 0.99 else [("$eq", 0)]))

    sizes = (chance.choice([0, 1, 5, MOST_CLAUSES, MOST_FIELDS]) for _ in range(MOST_PRODUCTIONS))
    rules = [[test(field) for field in chance.sample(range(MOST_FIELDS), n)] for n in sizes]
    engine = Engine(rules)
    for _ in range(5):
        fitting = [
            number
            for number, tests in enumerate(rules)
            if all((case[field] == code) == (how == "$eq") for field, how, code in tests)
        ]
        assert engine.fire(case) == fitting
        case[chance.randrange(MOST_FIELDS)] = chance.randint(1, 3)


if __name__ == "__main__":
    size, first, last = sys.argv[1], *map(int, sys.argv[2:])
    for seed in range(first, last + 1):
        if size == "bare":
            check_the_bare_engine(random.Random(seed))
        else:
            check_a_rulebook(random.Random(seed), is_large=size == "large")
    print(f"{last - first + 1} agree")
