"""`explain --why` opens a quantity down to the cells."""

import pytest

from support import employees, eu, nrv, write

BULGARIA = ("explain", "fixtures/real", "--country", "BG", "--category", "employees", "--why")


def test_a_quantity_is_opened_with_its_formula_source_and_cells(cli, text_snapshot):
    assert cli(*BULGARIA, "latest observation").out == text_snapshot


def test_a_name_is_found_whatever_its_case(cli):
    assert "Poisson bound (indicator 2): 52" in cli(*BULGARIA, "poisson-bound").out


def test_a_misspelt_name_gets_the_nearest(cli):
    assert 'Did you mean "Poisson bound"?' in cli(*BULGARIA, "Poison bound", expect=2).err


def test_an_unknown_value_names_what_is_missing(cli):
    write("case/statistics.csv", employees([1, 1, None, 1, 1]))
    write("case/nrv.csv", nrv(3))
    shown = cli("explain", "case", "--country", "XE", "--why", "MWA").words
    assert "MWA (indicator 2): unknown, for want of employees_killed 2021" in shown
    assert "employees killed: unknown, from statistics.csv, row 4" in shown


def test_each_state_is_named_in_a_mean_over_states(cli):
    write(
        "peers.yaml",
        """definitions:
  peers: {source: A, those of: Member States, where: country is AT or BE}
  peers' MWA: {source: A, mean of: MWA, over: peers}
""",
    )
    assert "MWA (AT)" in cli(*BULGARIA, "peers' MWA", "--proposal", "peers.yaml").out


@pytest.mark.parametrize("name", eu().contents.sections["definitions"])
def test_every_definition_can_be_opened_or_says_why_not(cli, name):
    why = ("explain", "fixtures/invented", "--country", "XE", "--category", "employees", "--why")
    if name == "years from this set":
        assert "is of one listed NRV" in cli(*why, name, expect=2).err
    else:
        assert f"\n{name}" in cli(*why, name).out
