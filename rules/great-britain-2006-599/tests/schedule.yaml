# What is the Schedule's own. All figures are invented, and say nothing of Great Britain.

cases:
  the mainline railway counts:
    section: exclusions
    year: 2025
    facts: {mainline railway: yes}
    expect: {outside the mainline railway: no}

  any other network is left out:
    like: the mainline railway counts
    facts: {mainline railway: no}
    expect: {outside the mainline railway: yes}

  the first assessment looks back on the Agency's years:
    year: 2021
    country: UK
    indicator: 2
    statistics: |
      year      | train-km   | employees killed | employees seriously injured | significant accidents
      2013-2019 | 1000000000 | 9                | 0                           | 50
    expect:
      first assessment: 2021
      NRV: 5.17
      CST: 77.90
      basis years: 2004-2009
      earlier failures: 2
      verdict: possible deterioration
      measures: [request for accident details]

  indicator 3.2 has no NRV:
    like: the first assessment looks back on the Agency's years
    indicator: 3.2
    expect: {indicators assessed: indicator 3.1}
