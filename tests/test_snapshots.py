"""Each view as a user sees it, so that no change of wording goes unread."""

import pytest

VIEWS = {
    "assess": "assess fixtures/europe",
    "assess-years": "assess fixtures/europe --country BG,SE,CH --year 2022-2026",
    "assess-open": "assess fixtures/europe --country SK,BG,PL --year 2014",
    "assess-other-nrvs": "assess fixtures/real/statistics.csv fixtures/rebased --country IE",
    "assess-sensitivity": "assess fixtures/invented --sensitivity",
    "assess-kosovo": "assess fixtures/kosovo-invented --rules kosovo-07-2018",
    "explain-result": "explain fixtures/europe --country BG --category employees",
    "explain-full": "explain fixtures/europe --country EL --category passengers --year 2025 --full",
    "explain-state": "explain fixtures/europe --country HU --year 2025",
    "explain-excluded-accident": "explain fixtures/invented --country XE --category passengers",
    "scope": "scope fixtures/invented",
    "nrv": "nrv fixtures/europe --year 2017 --country BG,LU --trace",
    "nrv-in-force": "nrv --in-force --year 2026 --country BG,SK",
    "cst": "cst fixtures/europe --year 2017",
}


@pytest.mark.parametrize("view", VIEWS)
def test_view(cli, text_snapshot, view):
    shown = cli(*VIEWS[view].split()).out
    assert shown == text_snapshot
    assert max(map(len, shown.splitlines())) <= 100
