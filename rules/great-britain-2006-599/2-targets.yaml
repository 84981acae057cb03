# Paragraphs 5, 16 and 17. The Schedule has no method for NRVs or CSTs: it prints their values.

# These are the values of Decision 2012/226/EU, so they also serve the Agency's years from 2012.
# A case's own row for the same first year takes their place.
printed values:
  NRVs:
    source: Schedule 11, paragraph 16
    NRVs of: UK
    basis: 2004-2009
    apply from: [2012, 2021]
    per: billion
    values: {1.1: 2.73, 1.2: 0.028, 2: 5.17, 3.1: 23.5, 4: 7.00, 5: 84.5, 6: 120.0}

  CSTs:
    source: Schedule 11, paragraph 17
    apply from: [2012, 2021]
    per: million
    values: {1.1: 0.17, 1.2: 0.00165, 2: 0.0779, 3.1: 0.710, 4: 0.0145, 5: 2.05, 6: 2.59}

definitions:
  NRV:
    source: Schedule 11, paragraph 2
    is: NRV as listed in adopted NRV

  basis years:
    source: Schedule 11, paragraph 10(2)
    is: basis years as listed in adopted NRV
    reading: >
      The Schedule names no basis years. Those of its NRVs are taken to be 2004-2009, as in
      Decision 2012/226/EU, whose values they are.

  NRV in force:
    source: Schedule 11, paragraph 6
    when: NRV is known

  CST:
    source: Schedule 11, paragraph 17
    is: CST as listed in adopted CST

target:
  NRV above CST:
    source: Schedule 11, paragraph 5(c)
    when: NRV exceeds CST
    say: The NRV exceeds the CST, so the CST is the target.
    reading: >
      Where the NRV exceeds the CST, the Schedule leaves the procedure to an impact assessment. The
      four steps are run against the CST.

  choice of target:
    source: Schedule 11, paragraph 5
    table: |
      NRV above CST | target | because
      no            | NRV    | meeting the NRV meets the CST too
      yes           | CST    | the CST is the lower of the two
      unknown       | NRV    | no CST applies
