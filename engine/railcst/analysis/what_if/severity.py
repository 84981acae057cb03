"""What makes one accident worse than another. The rulebook is asked, since that is law."""

from fractions import Fraction
from typing import NamedTuple

from railcst.analysis.what_if.what_if import WhatIf
from railcst.assessment.assessor import Assessor
from railcst.assessment.worst_accidents import columns_of_an_accident
from railcst.common.unknown import Number
from railcst.logic.vocabulary import Value
from railcst.rulebook import names
from railcst.rulebook.declarations import Category


class Ranking(NamedTuple):
    #: What one serious injury adds to the FWSI, in deaths; 0 where the rules do not say.
    injury_weight: Fraction = Fraction(0)
    #: The columns outside the category that bear on an accident's severity.
    other_columns: frozenset[str] = frozenset()


def ranking_of(assessor: Assessor, country: str, year: int, category: Category) -> Ranking:
    indicators = assessor.rulebook.indicators_of(category)
    if not (indicators and category.killed and category.seriously_injured):
        return Ranking()

    def fwsi_of_one(column: str) -> Value:
        what_if = WhatIf(assessor, country, lambda each, _: int(each == column))
        return what_if.value(names.FWSI, indicators[0].name, year, observed=year)

    death, injury = map(fwsi_of_one, (category.killed[0], category.seriously_injured[0]))
    is_said = isinstance(death, Number) and isinstance(injury, Number) and death
    subject = assessor.subject(year, country, indicator=indicators[0].name)
    others = frozenset(columns_of_an_accident(assessor, subject)).difference(category.columns)
    return Ranking(Fraction(injury) / death if is_said else Fraction(0), others)
