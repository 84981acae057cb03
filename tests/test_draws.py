"""The random years, against their stated moments."""

import numpy as np
import pytest
from scipy import stats

from railcst.analysis.what_if.draws import accident_count, clustered_year, poisson, stream


@pytest.mark.parametrize(
    ("killed", "injured", "dispersion"), [(3, 2, 1.6), (9, 1, 20), (900, 600, 2)]
)
def test_clustered_years_have_the_stated_mean_and_variance(killed, injured, dispersion):
    runs = 40_000 if killed < 100 else 4000
    year = clustered_year(stream(1), killed, injured, dispersion, runs, [0.1])
    total, worst = year.victims().total, year.victims().worst[0.1]
    victims = total.killed + total.injured
    assert [each.mean() for each in total] == pytest.approx([killed, injured], rel=0.04)
    assert victims.var() / victims.mean() == pytest.approx(dispersion, rel=0.08)
    assert all((part <= whole).all() for part, whole in zip(worst, total, strict=True))
    assert ((worst.killed + worst.injured > 0) == (victims > 0)).all()
    alone = year.accidents == 1
    assert (worst.killed[alone] == total.killed[alone]).all()


@pytest.mark.parametrize("mean", [0, 0.3, 4, 10, 11])
def test_counts_follow_the_poisson_law_however_they_are_drawn(mean):
    counts = poisson(stream(4), mean, 50_000)
    shares = np.bincount(counts, minlength=40) / len(counts)
    assert shares == pytest.approx(stats.poisson.pmf(range(40), mean), abs=0.007)


@pytest.mark.parametrize("mean", [2, 12])
def test_accident_counts_keep_their_mean_and_follow_the_casualties(mean):
    year = clustered_year(stream(2), 6, 2, 1.6, 20_000)
    counts = accident_count(stream(3), mean, [year], 20_000)
    assert (counts.mean(), counts.var()) == pytest.approx((mean, mean), rel=0.05)
    assert np.corrcoef(counts, year.victims().total.killed)[0, 1] > 0.3
