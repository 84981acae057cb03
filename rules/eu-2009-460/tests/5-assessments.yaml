# Whole assessments from yearly figures, which are invented.

cases:
  a failure two years ago fails step 3:
    year: 2025
    indicator: 2
    NRVs: |
      indicator | nrv | from year | basis from | basis to
      2         | 3   | 2012      | 2004       | 2009
    statistics: |
      year      | train-km   | employees killed | employees seriously injured | significant accidents
      2019-2023 | 1000000000 | 9                | 0                           | 2000
    history: |
      indicator | year | step 2
      2         | 2023 | failed
      2         | 2024 | passed
    expect: {step 2: failed, step 3: failed, step 4: passed, verdict: possible deterioration}

  a failure three years ago does not:
    like: a failure two years ago fails step 3
    history: |
      indicator | year | step 2
      2         | 2022 | failed
      2         | 2023 | not reached
      2         | 2024 | passed
    expect: {step 3: passed, verdict: acceptable}

  a year with no record is worked out again:
    like: a failure two years ago fails step 3
    statistics: |
      year      | train-km   | employees killed | employees seriously injured | significant accidents
      2018-2023 | 1000000000 | 9                | 0                           | 2000
    history: |
      indicator | year | step 2
      2         | 2023 | passed
    expect: {earlier failures: 1, step 3: failed}

  the state is informed, and the Commission gets a report, whatever the verdict:
    like: a failure three years ago does not
    expect:
      duties: [information of the state, report to the Commission]

  the bound of step 4:
    like: a failure two years ago fails step 3
    expect: {Poisson bound: 2112}

  the worst accident is taken out of its year:
    like: a failure two years ago fails step 3
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2019-2022 | 1000000000 | 3                | 1
      2023      | 1000000000 | 20               | 1
    accidents: |
      year | accident | employees killed | employees seriously injured
      2005 | Old      | 4                | 0
      2023 | New      | 17               | 0
    expect: {MWA: 4.1000, MWA without that accident: 3.1000, step 2: passed}

  of two equal accidents the later is taken:
    like: the worst accident is taken out of its year
    accidents: |
      year | accident | employees killed | employees seriously injured
      2005 | Old      | 1                | 0
      2020 | Earlier  | 2                | 0
      2023 | Later    | 2                | 0
    expect: {MWA without that accident: 3.9824}

  whose casualties make an accident the worst:
    like: the worst accident is taken out of its year
    accidents: |
      year | accident | employees killed | employees seriously injured | passengers killed | passengers seriously injured | level crossing users killed | level crossing users seriously injured | others killed | others seriously injured | unauthorised persons killed | unauthorised persons seriously injured
      2005 | Old      | 4                | 0                           | 30                | 0                            | 0                           | 0                                      | 0             | 0                        | 0                           | 0
      2023 | New      | 17               | 0                           | 0                 | 0                            | 0                           | 0                                      | 0             | 0                        | 0                           | 0
    expect: {worst accident of the basis: 4, single accident excluded: yes, step 2: passed}

  a category with no NRV in force is not assessed:
    like: a failure two years ago fails step 3
    indicator: 4
    expect: {verdict: not assessed, measures: none, duties: none}

  the year before the first assessment is no failure:
    section: earlier assessments
    year: 2009
    facts: {recorded: none, NRV in force: yes, step 1: failed, step 3 reached: yes}
    expect: {too early: yes, failure: no}

  the year of the first assessment can be one:
    like: the year before the first assessment is no failure
    year: 2010
    expect: {too early: no, failure: yes}

  an earlier pass of step 2 is no failure:
    like: the year before the first assessment is no failure
    year: 2024
    facts: {step 3 reached: no}
    expect: {failure: no}

  an earlier pass of step 1 is no failure:
    like: an earlier pass of step 2 is no failure
    facts: {step 1: passed}
    expect: {failure: no}

  a year with no NRV is no failure:
    like: an earlier pass of step 2 is no failure
    facts: {NRV in force: no, step 1: not reached}
    expect: {failure: no}

  a year that an added step ended before step 1 is no failure:
    like: an earlier pass of step 2 is no failure
    facts: {step 1: not reached}
    expect: {failure: no}

  a year whose steps cannot be worked out is unknown:
    like: an earlier pass of step 2 is no failure
    facts: {step 3 reached: unknown}
    expect: {failure: unknown}

  an earlier failure may itself await accident details:
    like: an earlier pass of step 2 is no failure
    facts: {step 3 reached: yes, accident details awaited: yes, recorded as awaiting details: no}
    expect: {failure awaits accident details: yes}

  a recorded failure awaits them only if the record says so:
    like: an earlier failure may itself await accident details
    facts: {recorded: failed}
    expect: {failure: yes, failure awaits accident details: no}

  and only while they are still lacking:
    like: a recorded failure awaits them only if the record says so
    facts: {recorded as awaiting details: yes, accident details lacking: no}
    expect: {failure awaits accident details: no}
