"""What a state is held to: its NRV, or the CST (Annex 3.1.1)."""

from dataclasses import dataclass

from railcst.assessment.facts import GivenFacts
from railcst.case.rows import CstRow, NrvRow
from railcst.common.problems import RulebookError
from railcst.common.unknown import Number, Unknown
from railcst.logic.trace import Ruling
from railcst.rulebook.names import TARGET
from railcst.rulebook.rulebook import Rulebook


@dataclass(frozen=True)
class Target:
    nrv: NrvRow
    cst: CstRow | None
    ruling: Ruling

    @property
    def kind(self) -> str:
        return self.ruling.conclusions[TARGET]

    @property
    def value(self) -> Number:
        if self.kind == "NRV":
            return self.nrv.nrv
        if self.cst is None:
            row = next(
                each.row
                for each in self.ruling.decision.firings
                if each.row and each.outcome == "CST"
            )
            message = (
                f"This row makes the CST the target, but indicator {self.nrv.indicator} has none."
            )
            raise RulebookError.of(row.text.span, message, "Change the row, or add the CST.")
        return self.cst.cst


def choose_target(rulebook: Rulebook, year: int, nrv: Number, cst: Number | None) -> Ruling:
    facts = GivenFacts(
        rulebook.in_force(year), {"NRV": nrv, "CST": Unknown() if cst is None else cst}
    )
    return Ruling(rulebook.procedures["target"], facts)
