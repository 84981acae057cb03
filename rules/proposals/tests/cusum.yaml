# Each case here replaces the rulebook's case of its name, or adds one. All figures are invented.

cases:
  failing every step is probable deterioration:
    year: 2025
    indicator: 2
    facts:
      target: 3
      latest observation: 9
      MWA: 9
      years outside the basis: yes
      both accidents listed: yes
      worst recent accident: 2
      worst accident of the basis: 2
      MWA without that accident: 3
      cumulative excess: 6.0001
      latest accidents: 21
      Poisson bound: 20
    expect: {step 3: failed, verdict: probable deterioration, provisional: no}

  a first failure with more accidents is possible deterioration:
    like: failing every step is probable deterioration
    facts: {cumulative excess: 6}
    expect: {step 3: passed, verdict: possible deterioration}

  a first failure with stable accidents is acceptable:
    like: failing every step is probable deterioration
    facts: {cumulative excess: 6, latest accidents: 20}
    expect: {verdict: acceptable, acceptable only through steps 3 and 4: yes, measures: none}

  an unknown history is at least possible deterioration once step 4 fails:
    like: failing every step is probable deterioration
    facts: {cumulative excess: unknown}
    expect: {verdict: undetermined, at least possible deterioration: yes, measures: none}

  an unknown count of accidents leaves the verdict open:
    like: failing every step is probable deterioration
    facts: {cumulative excess: 0, latest accidents: unknown}
    expect: {step 4: unknown, verdict: undetermined, measures: none}

  so does an earlier failure that accident details could undo:
    note: No step counts earlier failures, so none can undo the verdict.
    like: failing every step is probable deterioration
    facts: {failures that await details: 1, failures that stand: 0}
    expect: {earlier details awaited: no, provisional: no}

  one would again, if a step counted them:
    like: so does an earlier failure that accident details could undo
    facts: {the steps look back: yes}
    expect: {earlier details awaited: yes}

  a recorded pass is still no failure:
    like: an earlier pass of step 2 is no failure
    facts: {recorded: passed}
    expect: {failure: no}

  nor is a step that was recorded as not reached:
    like: an earlier pass of step 2 is no failure
    facts: {recorded: not reached}
    expect: {failure: no}

  a failure three years ago does not: removed
  a year with no record is worked out again: removed

  the state is informed, and the Commission gets a report, whatever the verdict:
    like: a failure two years ago fails step 3
    expect:
      duties: [information of the state, report to the Commission]

  the sum ends exactly on its limit:
    note: Each year adds 4.5 less 3.3. The failure that is recorded for 2023 no longer counts.
    like: a failure two years ago fails step 3
    statistics: |
      year      | train-km   | employees killed | employees seriously injured | significant accidents
      2019-2023 | 1000000000 | 4                | 5                           | 2000
    expect: {cumulative excess: 6, step 2: failed, step 3: passed, verdict: acceptable}

  good years build up no credit:
    like: a failure two years ago fails step 3
    statistics: |
      year      | train-km   | employees killed | employees seriously injured | significant accidents
      2019-2020 | 1000000000 | 0                | 0                           | 2000
      2021-2023 | 1000000000 | 6                | 0                           | 2000
    expect: {cumulative excess: 8.1, step 3: failed}

  a good year lowers the sum:
    like: a failure two years ago fails step 3
    statistics: |
      year      | train-km   | employees killed | employees seriously injured | significant accidents
      2019-2021 | 1000000000 | 5                | 0                           | 2000
      2022      | 1000000000 | 0                | 0                           | 2000
      2023      | 1000000000 | 5                | 0                           | 2000
    expect: {cumulative excess: 3.5, step 3: passed}
