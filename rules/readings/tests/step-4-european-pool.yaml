# Each case here replaces the rulebook's case of its name, or adds one. All figures are invented.

cases:
  a failure two years ago fails step 3:
    year: 2025
    indicator: 2
    NRVs: |
      indicator | nrv | from year | basis from | basis to
      2         | 3   | 2012      | 2004       | 2009
    statistics: |
      country | year      | train-km   | employees killed | employees seriously injured | significant accidents
      XE      | 2019-2023 | 1000000000 | 9                | 0                           | 1000
      AT      | 2019-2022 | 1500000000 | 0                | 0                           | 1000
      DE      | 2019-2022 | 2500000000 | 0                | 0                           | 3000
      BE      | 2020-2022 | 1000000000 | 0                | 0                           | 9000
      NO      | 2019-2022 | 1000000000 | 0                | 0                           | 9000
    history: |
      indicator | year | step 2
      2         | 2023 | failed
      2         | 2024 | passed
    expect: {step 2: failed, step 3: failed, step 4: passed, verdict: possible deterioration}

  the bound of step 4:
    note: Norway is no Member State, and Belgium lacks a year.
    like: a failure two years ago fails step 3
    expect: {states in the pool: AT and DE, earlier accidents: 16000, Poisson bound: 1066}
