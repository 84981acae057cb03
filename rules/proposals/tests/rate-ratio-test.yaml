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
      earlier failures: 1
      chance of so many accidents: 4.9%
    expect:
      step 1: failed
      step 2: failed
      step 3: failed
      step 4: failed
      verdict: probable deterioration
      provisional: no
      measures: [report and safety enhancement plan, technical opinion]

  a second failure with accidents on the bound is possible deterioration:
    like: failing every step is probable deterioration
    facts: {chance of so many accidents: 5%}
    expect: {step 4: passed, verdict: possible deterioration}

  a first failure with stable accidents is acceptable:
    like: failing every step is probable deterioration
    facts: {earlier failures: 0, chance of so many accidents: 5%}
    expect: {verdict: acceptable, acceptable only through steps 3 and 4: yes, measures: none}

  an unknown count of accidents leaves the verdict open:
    like: failing every step is probable deterioration
    facts: {earlier failures: 0, chance of so many accidents: unknown}
    expect: {step 4: unknown, verdict: undetermined, measures: none}

  the chance is that of a binomial:
    note: Both accidents fall in one year of five by chance one time in 25.
    like: a failure two years ago fails step 3
    statistics: |
      year      | train-km   | employees killed | employees seriously injured | significant accidents
      2019-2022 | 1000000000 | 9                | 0                           | 0
      2023      | 1000000000 | 9                | 0                           | 2
    expect: {chance of so many accidents: 4%, step 4: failed}
