# Each case here replaces the rulebook's case of its name, or adds one. All figures are invented.

cases:
  a failure two years ago fails step 3:
    year: 2025
    indicator: 2
    NRVs: |
      indicator | nrv | from year | basis from | basis to
      2         | 3   | 2012      | 2004       | 2009
    statistics: |
      year      | train-km   | employees killed | employees seriously injured | significant accidents
      2004-2009 | 1000000000 | 3                | 0                           | 3000
      2019-2023 | 1000000000 | 9                | 0                           | 2000
    history: |
      indicator | year | step 2
      2         | 2023 | failed
      2         | 2024 | passed
    expect: {step 2: failed, step 3: failed, step 4: passed, verdict: possible deterioration}

  the bound of step 4:
    like: a failure two years ago fails step 3
    expect: {earlier accidents: 18000, Poisson bound: 3128}
