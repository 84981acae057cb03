# Annex 3.1.1 and Article 4: which NRV and CST are in force, and which of them a state is held to.

definitions:
  NRV:
    source: Article 3(a)
    is: NRV as listed in adopted NRV

  basis years:
    source: Annex 3.2.3
    note: The years that were used to set the NRV.
    is: basis years as listed in adopted NRV

  NRV in force:
    source: Annex 3.1.2
    note: Without one, the steps are not taken.
    when all:
      - year is at least first assessment
      - NRV is known

  CST:
    source: Article 4(2)
    is: CST as listed in adopted CST

# Elsewhere, what this section concludes is called "held to".
target:
  NRV above CST:
    source: Annex 3.1.1(b)
    when: NRV exceeds CST
    say: The NRV exceeds the CST, so the CST is the target.
    reading: >
      Where the NRV exceeds the CST, the law leaves the procedure to an impact assessment and a
      phase-in timetable. The four steps are run against the CST.

  choice of target:
    source: Annex 3.1.1
    table: |
      NRV above CST | target | because
      no            | NRV    | meeting the NRV meets the CST too
      yes           | CST    | the CST is the lower of the two
      unknown       | NRV    | no CST applies

  cost-benefit assessment:
    source: Article 4(3)
    when: target is CST
    who: the Agency
    must: Assess the costs and benefits of the CST for this state.
    reading: Article 4(3) names no one; the duty is given to the Agency, which proposes the CSTs.
