# NRVs, CSTs, and the choice between them. All figures are invented, whatever the country code.

cases:
  the first NRVs rest on four years:
    section: NRVs
    year: 2009
    indicator: 2
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2003      | 1000000000 | 50               | 0
      2004      | 1000000000 | 9                | 0
      2005-2009 | 1000000000 | 4                | 0
    expect: {status: calculated, NRV: 4.5000, from year: 2010}

  an NRV set in 2010:
    like: the first NRVs rest on four years
    year: 2010
    expect: {NRV: 4}

  an NRV set in 2011:
    like: the first NRVs rest on four years
    year: 2011
    expect: {NRV: 4.1923, from year: 2012}

  two zero years still give a number:
    like: the first NRVs rest on four years
    year: 2011
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2004-2007 | 1000000000 | 4                | 0
      2008-2009 | 1000000000 | 0                | 0
    expect: {status: calculated, measures: none}

  three zero years make it discretionary, whatever else is missing:
    like: two zero years still give a number
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2007-2009 | 1000000000 | 0                | 0
    expect: {status: discretionary, NRV: unknown, measures: [discretionary value]}

  a missing base leaves no NRV:
    section: NRVs
    year: 2011
    facts: {zero years: 0, data complete: no}
    expect: {status: missing data}

  unknown casualties leave no NRV:
    like: a missing base leaves no NRV
    facts: {zero years: unknown}
    expect: {status: missing data, measures: none}

  the law sets NRVs in 2009:
    like: a missing base leaves no NRV
    year: 2009
    expect: {recalculation: no}

  the law sets NRVs in 2011:
    like: a missing base leaves no NRV
    expect: {recalculation: no}

  any other year is a recalculation:
    like: a missing base leaves no NRV
    year: 2010
    expect: {recalculation: yes}

  Eurostat's figures prevail for the first set:
    section: precedence
    year: 2009
    facts: {setting targets: yes}
    expect: {figures for the first set: yes}

  no source prevails for a later set:
    like: Eurostat's figures prevail for the first set
    year: 2010
    expect: {figures for the first set: no}

  no source prevails in an assessment:
    like: Eurostat's figures prevail for the first set
    facts: {setting targets: no}
    expect: {figures for the first set: no}

  the highest NRV is the CST while it is within the cap:
    note: The European average is 20 deaths in ten billion train-km, so the cap is 20.
    section: CSTs
    year: 2011
    indicator: 2
    statistics: |
      country | year      | train-km   | employees killed | employees seriously injured
      XE      | 2004-2009 | 500000000  | 10               | 0
      XK      | 2004-2009 | 9500000000 | 10               | 0
    expect: {European average: 2, cap: 20, limit: highest NRV, CST: 20, status: calculated}

  the cap is the CST once an NRV is above it:
    like: the highest NRV is the CST while it is within the cap
    statistics: |
      country | year      | train-km   | employees killed | employees seriously injured
      XE      | 2004-2009 | 500000000  | 10               | 1
      XK      | 2004-2009 | 9500000000 | 9                | 9
    expect: {highest NRV: 20.2, limit: cap, CST: 20}

  a CST is provisional while an NRV is lacking:
    section: CSTs
    year: 2011
    facts: {highest NRV: 5, cap: 20, all NRVs set: no}
    expect: {status: provisional}

  there is no CST without a European average:
    like: a CST is provisional while an NRV is lacking
    facts: {cap: unknown}
    expect: {limit: none, status: missing data}

  an NRV equal to the CST is the target:
    section: target
    year: 2025
    facts: {NRV: 80, CST: 80}
    expect: {target: NRV, measures: none}

  an NRV above the CST gives way to it:
    like: an NRV equal to the CST is the target
    facts: {NRV: 80.1}
    expect: {target: CST, measures: [cost-benefit assessment]}

  without a CST the NRV is the target:
    like: an NRV equal to the CST is the target
    facts: {CST: unknown}
    expect: {target: NRV, measures: none}
