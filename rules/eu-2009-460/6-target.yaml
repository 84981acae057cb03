# Annex 3.1.1 and Article 4: which NRV and CST are in force, and which of them a state is held to.

definitions:
  adopted NRV:
    source: Article 4(2)
    the one of: listed NRVs
    where: first year of the NRV is at most year
    with the highest: first year of the NRV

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

  adopted CST:
    source: Article 4(2)
    the one of: listed CSTs
    where: first year of the CST is at most year
    with the highest: first year of the CST

  CST:
    source: Article 4(2)
    is: CST as listed in adopted CST

  target:
    source: Annex 3.1.1
    table: |
      held to | target
      NRV     | NRV
      CST     | CST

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
      unknown       | NRV    | no CST is in force

  cost-benefit assessment:
    source: Article 4(3)
    when: target is CST
    who: the Agency
    must: Assess the costs and benefits of the CST for this state.
    reading: Article 4(3) names no one; the duty is given to the Agency, which proposes the CSTs.

# The tables in the Official Journal give no years. A file's title says which of these sets it is.
adopted sets:
  Decision 2010/409/EU:
    source: Decision 2010/409/EU
    acts: [2010/409]
    basis: 2004-2007
    applies from: 2010
    reading: The first set was calculated in 2009, and is taken to apply from the assessment of 2010.

  Decision 2012/226/EU:
    source: Decision 2012/226/EU
    acts: [2012/226]
    basis: 2004-2009
    applies from: 2012

  Decision 2012/226/EU as amended by Decision 2013/753/EU:
    source: Decision 2013/753/EU
    acts: [2012/226, 2013/753]
    basis: 2004-2009
    applies from: 2014
    reading: The values as amended in 2013 are taken to apply from the assessment of 2014.
