# Each case here replaces the rulebook's case of its name, or adds one. All figures are invented.

cases:
  suicides are assessed, and step 4 counts them:
    year: 2025
    indicator: 7
    NRVs: |
      indicator | nrv | from year | basis from | basis to
      7         | 30  | 2012      | 2004       | 2009
    statistics: |
      year      | train-km   | suicides
      2017-2022 | 1000000000 | 50
      2023      | 1000000000 | 90
    expect: {latest observation: 90, latest accidents: 90, verdict: probable deterioration}

  they are no part of society:
    year: 2025
    indicator: 6
    NRVs: |
      indicator | nrv | from year | basis from | basis to
      6         | 1   | 2012      | 2004       | 2009
    statistics: |
      year | train-km   | suicides | employees killed | employees seriously injured | passengers killed | passengers seriously injured | level crossing users killed | level crossing users seriously injured | others killed | others seriously injured | unauthorised persons killed | unauthorised persons seriously injured
      2023 | 1000000000 | 90       | 1                | 0                           | 0                 | 0                            | 0                           | 0                                      | 0             | 0                        | 0                           | 0
    expect: {latest observation: 1, verdict: acceptable}
