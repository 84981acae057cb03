"""The cost of one simulated history, draws included, in railcst and written by hand."""

import time
from collections.abc import Callable

import by_hand
from processes import EUROPE

import railcst
from railcst.analysis.simulation.simulation import simulate

RUNS, ROUNDS = 200_000, 5
COUNTRY, CATEGORY = "BG", "employees"
#: Over four standard errors of the difference between two shares.
_MOST_APART = 0.007


def microseconds_a_history() -> dict[str, float]:
    """The best of several rounds, for one indicator whose risk is unchanged."""
    case, rulebook = railcst.load_case(*EUROPE), railcst.load_rulebook()
    asked = {"countries": COUNTRY, "categories": CATEGORY, "risks": ()}
    level = simulate(case, rulebook, runs=1, **asked).levels[COUNTRY]
    columns = (f"{CATEGORY}_killed", f"{CATEGORY}_seriously_injured", "significant_accidents")

    def product(model: str) -> dict[str, float]:
        return simulate(case, rulebook, model=model, runs=RUNS, **asked).results[0].tally.shares

    contenders: dict[str, Callable[[], dict[str, float]]] = {
        "by hand": lambda: by_hand.shares(*(float(level[c]) for c in columns), 1, RUNS),
        "poisson": lambda: product("poisson"),
        "clustered": lambda: product("clustered"),
    }
    costs, shares = dict.fromkeys(contenders, float("inf")), {}
    for _ in range(ROUNDS):
        for name, run in contenders.items():
            start = time.process_time()
            shares[name] = run()
            costs[name] = min(costs[name], (time.process_time() - start) / RUNS * 1e6)
    if any(abs(shares["poisson"][v] - p) > _MOST_APART for v, p in shares["by hand"].items()):
        raise SystemExit("railcst and the version written by hand disagree on a share.")
    return costs
