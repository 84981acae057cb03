# Each case here replaces the rulebook's case of its name, or adds one. All figures are invented.

cases:
  a pair takes the milder deterioration:
    section: categories
    year: 2025
    facts:
      either acceptable: no
      either rising trend: no
      either undetermined: no
      either possible deterioration: yes
      either probable deterioration: yes
    expect: {verdict: possible deterioration}

  three rises within the target are a rising trend:
    like: a failure two years ago fails step 3
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2019-2020 | 1000000000 | 0                | 1
      2021      | 1000000000 | 0                | 2
      2022      | 1000000000 | 0                | 3
      2023      | 1000000000 | 0                | 4
    expect: {step 1: passed, verdict: rising trend, measures: [explanation of the rise]}

  two rises are not:
    like: a failure two years ago fails step 3
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2019-2021 | 1000000000 | 0                | 2
      2022      | 1000000000 | 0                | 3
      2023      | 1000000000 | 0                | 4
    expect: {step 5: passed, verdict: acceptable}

  an unknown trend stays acceptable:
    like: a failure two years ago fails step 3
    statistics: |
      year | train-km   | employees killed | employees seriously injured
      2022 | 1000000000 | 0                | 3
      2023 | 1000000000 | 0                | 4
    expect: {step 5: unknown, verdict: acceptable}

  a rising trend ranks before undetermined:
    like: a pair takes the milder deterioration
    facts: {either rising trend: yes, either undetermined: yes}
    expect: {verdict: rising trend}
