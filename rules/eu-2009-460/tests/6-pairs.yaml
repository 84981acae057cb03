# A category with two indicators, and which states are members when.

cases:
  a pair takes the milder deterioration:
    section: categories
    year: 2025
    facts:
      either acceptable: no
      either undetermined: no
      either possible deterioration: yes
      either probable deterioration: yes
    expect: {verdict: possible deterioration}

  an undetermined indicator might yet be acceptable:
    like: a pair takes the milder deterioration
    facts: {either undetermined: yes, either possible deterioration: no}
    expect: {verdict: undetermined, measures: none}

  one acceptable indicator is enough:
    like: a pair takes the milder deterioration
    facts: {either acceptable: yes, either possible deterioration: no}
    expect: {verdict: acceptable, measures: none}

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

  a state that is no member is assessed with a reservation:
    like: the United Kingdom is none from 2020
    expect: {not a Member State: yes}
