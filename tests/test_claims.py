"""Under every amendment, each margin and headroom holds when its figures are really assessed."""

import json
import random
import re
from functools import cache

import pytest

import railcst
from railcst.analysis.margins import margins as margins_module
from railcst.analysis.outlook.outlook import outlook
from railcst.logic.source import SourceFile
from railcst.readers.loading import read_case
from railcst.readers.uploads import Upload
from railcst.render.blocks import Document
from railcst.render.data.formats import json_text
from railcst.render.data.outlook import outlook_fields
from railcst.render.views.margins import margins_in_brief, margins_in_full
from railcst.render.views.outlook import outlook_view
from railcst.render.writers.terminal import terminal_text
from railcst.rulebook.layers import Layer
from railcst.rulebook.loading import build_rulebook
from railcst.rulebook.locating import shipped_proposals, shipped_readings
from support import BILLION, FIXTURES, csv_of, eu, nrv, overlaid

SUPPLIED = FIXTURES / "faults/amendments"
HEAD = "proposal:\n  format: 2\n  title: Invented\n"
OWN = {
    "weightless": "parameters:\n  weight of a serious injury:\n    source: Draft\n    value: 0\n",
    "one-year": "parameters:\n  years looked at in step 3:\n    source: Draft\n    value: 1\n",
    "twice-as-bad": "steps:\n  single accident excluded:\n    source: Draft\n    when all:\n"
    "      - both accidents listed\n"
    "      - worst recent accident exceeds worst accident of the basis times 2\n",
    "warning": "steps:\n  over tolerance:\n    source: Draft\n    when: step 2 is failed\n"
    "measures:\n  early warning:\n    source: Draft\n    when: either over tolerance\n"
    "    who: the Member State\n    must: Explain.\n",
    "aversion": "definitions:\n  FWSI:\n    source: Draft\n"
    "    is: (killed times 2) plus (seriously injured times weight of a serious injury)\n",
}
AMENDMENTS = [
    "the law",
    *shipped_proposals(),
    *(each for each in shipped_readings() if each != "nrv-four-years"),
    *sorted(each.name for each in SUPPLIED.glob("*.yaml")),
    *OWN,
]
YEAR, LATEST = 2025, 2023


@cache
def amended(name):
    if name in OWN:
        return overlaid(HEAD + OWN[name])
    if name in shipped_readings():
        return eu("eu-2009-460", (name,))
    overlay = str(SUPPLIED / name) if name.endswith(".yaml") else name
    return eu() if name == "the law" else eu("eu-2009-460", (), (overlay,))


class State:
    """Invented figures for one category. In a bad history its last years are twice its NRV."""

    def __init__(self, rulebook, seed, *, is_bad):
        self.rulebook, dice = rulebook, random.Random(seed)
        *_, self.category = rulebook.categories.values()
        self.rows = []
        for year in range(2011, LATEST + 1):
            most = 4 if is_bad and year > 2019 else 2
            figures = dict.fromkeys(rulebook.expected.casualties, 0)
            figures |= {column: dice.randint(most - 2, most) for column in self.category.columns}
            accidents = {"significant_accidents": dice.randint(30, 36)}
            self.rows.append({"country": "XE", "year": year, "train_km": BILLION} | accidents)
            self.rows[-1] |= figures
        (indicator,) = rulebook.indicators_of(self.category)
        self.nrvs = nrv(len(self.category.killed) * 1.25, indicator.name)

    def case(self, *tables, changes=(), more_rows=()):
        *earlier, latest = self.rows
        latest = latest | {column: latest[column] + n for column, n in dict(changes).items()}
        tables = ([*earlier, latest, *more_rows], self.nrvs, *filter(None, tables))
        uploads = [Upload(f"{n}.csv", csv_of(e).encode()) for n, e in enumerate(tables)]
        return read_case(uploads, (), (), self.rulebook.expected)

    def result(self, *tables, year=YEAR, **changes):
        assessment = railcst.assess(self.case(*tables, **changes), self.rulebook, years=year)
        return assessment.result("XE", self.category.key)

    def margins(self):
        assessment = railcst.assess(self.case(), self.rulebook, years=YEAR)
        result = assessment.result("XE", self.category.key)
        return margins_module.margins_of(assessment, [result], full=True)[result]

    def outlook(self):
        asked = {"years": (2026, 2027), "categories": self.category.key, "runs": 50}
        return outlook(self.case(), self.rulebook, **asked)


@pytest.fixture(autouse=True)
def without_other_readings(monkeypatch):
    """Each would build a rulebook of its own."""
    monkeypatch.setattr(margins_module, "other_readings", lambda _, all: dict.fromkeys(all, ()))


def in_last_group(change, category):
    """Where a rise is said to hold in any group, another one than the search names."""
    ((column, count),) = change.counts.items()
    kind = category.killed if column in category.killed else category.seriously_injured
    return kind[-1] if change.in_any_group else column, count


def check_margin(state, margin, outcome_of, now):
    for change in margin.changes:
        counts = {column: -count for column, count in change.counts.items()}
        if margin.is_rise:
            counts = dict([in_last_group(change, state.category)])
        assert outcome_of(state.result(changes=counts)) == change.outcome != now
        column = list(counts)[-1]
        counts[column] += -1 if margin.is_rise else 1
        assert outcome_of(state.result(changes=counts)) != change.outcome
    return len(margin.changes)


def check_accident(state, margin, now):
    nobody = {"country": "XE", "checked_to": LATEST} | dict.fromkeys(
        state.rulebook.expected.casualties, 0
    )

    def verdict(year, victims, in_basis):
        basis = {"year": 2009, "accident": "Old", state.category.seriously_injured[0]: in_basis}
        listed = [nobody | basis, nobody | {"year": year, "accident": "New"} | victims]
        return state.result(listed).verdict

    for each in margin.exclusions[-2:] if not margin.has_other_victims else ():
        victims = each.accident.counts
        assert verdict(each.year, victims, 0) == each.accident.outcome != now
        if each.prevented_by and state.rulebook is not amended("weightless"):
            injured = int(each.prevented_by * 10)
            assert verdict(each.year, victims, injured - 1) == each.accident.outcome
            assert verdict(each.year, victims, injured) != each.accident.outcome


@pytest.mark.parametrize("name", AMENDMENTS)
def test_each_margin_holds_and_one_less_does_not(name):
    claims = 0
    for is_bad in (False, True):
        state = State(amended(name), name, is_bad=is_bad)
        margins = state.margins()
        result = margins.result
        for margin in margins.verdict:
            claims += check_margin(state, margin, lambda each: each.verdict, result.verdict)
        for _, step, margin in margins.steps[-1:]:
            now = result.indicators[0].steps[step]
            claims += check_margin(state, margin, lambda e, s=step: e.indicators[0].steps[s], now)
        for each in margins.counts:
            assert state.result(changes={each.column: each.then - each.now}).verdict == each.verdict
        if second := margins.second_year:
            column, count = in_last_group(second, state.category)
            again = state.rows[-1] | {"year": 2024, column: state.rows[-1][column] + count}
            twice = state.result(year=2026, changes={column: count}, more_rows=[again])
            assert twice.verdict == second.outcome
        if margins.accident:
            check_accident(state, margins.accident, result.verdict)
        again = [state.rows[-1] | {"year": 2024}]
        assert state.result(year=2026, more_rows=again).verdict == margins.next_assessment.verdict
        assert len(text_of(margins_in_brief(margins)).splitlines()) <= 6
    assert claims


@pytest.mark.parametrize("name", AMENDMENTS)
def test_each_headroom_holds_and_one_more_does_not(name):
    state = State(amended(name), name, is_bad=len(name) % 2)
    fields = json.loads(json_text(outlook_fields(state.outlook())))
    result, category, step = fields["results"][-1], state.category, state.rulebook.watched_step

    @cache
    def assessed(column, count, **more):
        *earlier, latest = ({"country": "XE"} | row for row in result["assumed"])
        latest |= dict.fromkeys(category.columns, 0) | {column: count} | more
        return state.result(year=result["year"], more_rows=[*earlier, latest])

    (indicator,) = result["indicators"]
    claims = 0
    for room, holds in (
        (result, lambda each: each.is_for),
        (indicator, lambda each: each.indicators[0].steps[step] != "failed"),
    ):
        for harm in ("killed", "seriously_injured"):
            # Of the five groups, the one that an amendment weighs more, and another.
            columns = getattr(category, harm)[-3::2] or getattr(category, harm)
            if (most := room["headroom"][harm]) is not None:
                assert all(holds(assessed(column, most)) for column in columns)
                assert not all(holds(assessed(column, most + 1)) for column in columns)
            elif room["why_no_headroom"].startswith("no limit"):
                assert all(holds(assessed(column, 300)) for column in columns[:1])
            elif room["why_no_headroom"] in ("used up", "unavoidable"):
                assert not holds(assessed(category.killed[0], 0))
            else:
                assert (room["why_no_headroom"], columns) == ("not counted", ())
                continue
            claims += 1
    for column, most in result["accident_headroom"].items():
        killed = category.killed[-1], indicator["headroom"]["killed"] + 1
        found = [assessed(*killed, **{column: most + n}).is_against for n in (0, 1)]
        assert found == [False, True]
    assert claims


def text_of(blocks):
    return terminal_text(Document("", blocks), width=100)


def everything_said(state):
    margins = state.margins()
    view = outlook_view(state.outlook(), full=True)
    return " ".join(text_of([*margins_in_full(margins), *view.blocks]).split())


def copy_of_the_law(old, new):
    *parents, layer = eu().layers
    files = tuple(SourceFile(each.name, each.text.replace(old, new)) for each in layer.files)
    return build_rulebook([*parents, Layer("copy", files)])


@pytest.mark.parametrize(
    ("old", "new"),
    [("step 2", "the tolerance test"), ("Poisson bound", "ceiling"), ("recent accident", "crash")],
)
def test_a_consistent_renaming_changes_no_number(old, new):
    def numbers(rulebook, is_bad):
        state = State(rulebook, 1, is_bad=is_bad)
        results = outlook_fields(state.outlook())["results"]
        said = text_of(margins_in_full(state.margins())).replace("\n  ", " ").replace(new, old)
        return [each | {"in_words": []} for each in results], re.findall(r"[\d.]+", said)

    renamed = copy_of_the_law(old, new)
    assert all(numbers(renamed, is_bad) == numbers(eu(), is_bad) for is_bad in (False, True))


@pytest.mark.parametrize(
    ("name", "never"),
    [
        ("signals.yaml", "killed|injured|casualt|FWSI|accident"),
        ("signals-at-danger", "killed|injured|casualt|FWSI|accident"),
        ("median", "weighted|MWA"),
        ("trimmed.yaml", "weighted average|MWA"),
        ("weightless", "no limit|[1-9] more seriously"),
        ("one-year", "second such year|clock"),
    ],
)
def test_nothing_is_said_that_the_amendment_has_made_false(name, never):
    for is_bad in (False, True):
        said = everything_said(State(amended(name), name, is_bad=is_bad))
        for title in amended(name).overlay_titles.values():
            said = said.replace(title, "")
        assert "Headroom" in said and not re.search(never, said)


def test_a_verdict_in_the_states_favour_is_no_risk_whatever_its_name():
    state = State(amended("exemplary.yaml"), 1, is_bad=False)
    law = State(eu(), 1, is_bad=False).outlook().results[0]
    own = state.outlook().results[0]
    assert own.chances["exemplary"] > 0.3
    assert (own.chance_against, own.headroom[:3]) == (law.chance_against, law.headroom[:3])


def test_a_measure_that_needs_no_deterioration_has_a_margin_and_a_headroom():
    state = State(amended("warning"), "warning", is_bad=False)

    def outcome(result):
        return "due alone" if result.owed and result.is_for else "not due"

    assert check_margin(state, state.margins().measures["early warning"], outcome, "not due")
    first = state.outlook().results[0]
    assert first.measures[0].headroom[:2] == first.indicators[0].headroom[:2]
    assert first.measures[0].chance == first.indicators[0].chance_step_fails > first.chance_against


def test_an_injury_that_weighs_nothing_leaves_the_limit_to_the_killed():
    result = State(amended("weightless"), 1, is_bad=False).outlook().results[0]
    room = result.indicators[0].headroom
    assert room.killed and room[1:3] == (None, "no limit to the seriously injured")
