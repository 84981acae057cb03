"""The Decision's method in plain NumPy, which the simulation is held to.

It knows one indicator on constant traffic, with no accident listed, and it decides a near-tie in
floating point.
"""

import numpy as np
from scipy.special import gammaincinv
from scipy.stats import poisson

BASIS_YEARS, LATER_YEARS, WINDOW = 6, 7, 5
VERDICTS = ("acceptable", "possible deterioration", "probable deterioration", "not assessed")


def weighted_average(observations: np.ndarray) -> np.ndarray:
    """Of each column."""
    mean = observations.mean(axis=0)
    weights = 1 / np.maximum(np.abs(observations - mean), np.maximum(0.01 * mean, 1e-300))
    return (weights * observations).sum(axis=0) / weights.sum(axis=0)


def step_2_fails(window: np.ndarray, nrv: np.ndarray | float) -> np.ndarray:
    return (window[-1] > nrv) & (weighted_average(window) > 1.2 * nrv)


def shares(
    killed: float, injured: float, accidents: float, risk: float, runs: int, seed: int = 0
) -> dict[str, float]:
    """Of each verdict, where the three yearly counts are independent Poisson counts."""
    draw = np.random.default_rng(seed).poisson

    def fwsi(years: int, factor: float) -> np.ndarray:
        return draw(killed * factor, (years, runs)) + 0.1 * draw(injured * factor, (years, runs))

    basis, later = fwsi(BASIS_YEARS, 1), fwsi(LATER_YEARS, risk)
    counts = draw(accidents * risk, (WINDOW, runs))
    nrv = weighted_average(basis)
    before_last, last, now = (step_2_fails(later[n : n + WINDOW], nrv) for n in range(3))
    distinct, index = np.unique(counts[:-1].sum(axis=0), return_inverse=True)
    bound = poisson.ppf(0.95, gammaincinv(distinct + 1, 0.95) / (WINDOW - 1))[index]
    verdict = now * ((before_last | last).astype(int) + (counts[-1] > bound))
    verdict[(basis == 0).sum(axis=0) > 2] = 3
    return dict(zip(VERDICTS, np.bincount(verdict, minlength=4) / runs, strict=True))
