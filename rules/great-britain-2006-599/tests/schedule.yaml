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

  Croatia is no Member State in 2012:
    year: 2012
    country: HR
    indicator: 2
    facts: {target: 3, latest observation: 3, MWA: 3}
    expect: {Member State: no}

  Croatia is one from 2013:
    like: Croatia is no Member State in 2012
    year: 2013
    expect: {Member State: yes}

  the United Kingdom is a Member State in 2019:
    like: Croatia is no Member State in 2012
    year: 2019
    country: UK
    expect: {Member State: yes}

  the United Kingdom is none from 2020:
    like: the United Kingdom is a Member State in 2019
    year: 2020
    expect: {Member State: no}
