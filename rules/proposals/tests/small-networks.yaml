# Each case here replaces the rulebook's case of its name, or adds one. All figures are invented.

cases:
  failing every step is probable deterioration:
    year: 2025
    indicator: 2
    facts:
      small network: no
      target: 3
      latest observation: 9
      MWA: 9
      years outside the basis: yes
      both accidents listed: yes
      worst recent accident: 2
      worst accident of the basis: 2
      MWA without that accident: 3
      earlier failures: 1
      latest accidents: 21
      Poisson bound: 20
    expect:
      step 1: failed
      step 2: failed
      step 3: failed
      step 4: failed
      verdict: probable deterioration
      provisional: no
      measures: [report and safety enhancement plan, technical opinion]

  a small network has a tolerance of 40%:
    like: a failure two years ago fails step 3
    statistics: |
      year      | train-km | employees killed | employees seriously injured
      2019-2022 | 30000000 | 0                | 0
      2023      | 19999999 | 0                | 0
    expect: {tolerance: 40%}

  20 million train-km is not small:
    like: a failure two years ago fails step 3
    statistics: |
      year | train-km | employees killed | employees seriously injured
      2023 | 20000000 | 0                | 0
    expect: {small network: no}

  without the latest train-km the tolerance is unknown:
    like: failing every step is probable deterioration
    facts: {small network: unknown}
    expect: {tolerance: unknown, step 2: unknown, verdict: undetermined}
