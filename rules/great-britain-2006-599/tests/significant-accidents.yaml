# Which accidents count. The first case is just short of every threshold.

cases:
  a small accident is left out:
    section: accident exclusions
    year: 2025
    facts:
      type: derailment
      vehicle in motion: yes
      in workshop or depot: no
      suicide: no
      persons killed or seriously injured: 0
      damage GBP: 169999.99
      main line closed hours: 5.99
    expect:
      no rail vehicle in motion: no
      workshops, warehouses and depots: no
      suicide or attempted suicide: no
      below every threshold: yes

  damage on the threshold is significant:
    like: a small accident is left out
    facts: {damage GBP: 170000}
    expect: {below every threshold: no, every significant accident: yes}

  a main line closed for the hours of the threshold is significant:
    like: a small accident is left out
    facts: {main line closed hours: 6}
    expect: {below every threshold: no}

  one casualty is significant, whatever the damage:
    like: a small accident is left out
    facts: {persons killed or seriously injured: 1, damage GBP: unknown}
    expect:
      below every threshold: no
      accident at a level crossing: no
      accident caused by rolling stock in motion: no

  an accident with no vehicle in motion is left out:
    like: one casualty is significant, whatever the damage
    facts: {vehicle in motion: no}
    expect: {no rail vehicle in motion: yes}

  a fire in a depot is left out:
    like: one casualty is significant, whatever the damage
    facts: {type: fire, in workshop or depot: yes}
    expect: {"workshops, warehouses and depots": yes}

  a suicide is left out:
    like: one casualty is significant, whatever the damage
    facts: {type: accident to persons, suicide: yes}
    expect: {suicide or attempted suicide: yes}

  a level crossing accident is counted as one:
    like: one casualty is significant, whatever the damage
    facts: {type: level crossing}
    expect: {accident at a level crossing: yes, accident caused by rolling stock in motion: no}

  an accident to persons is counted as one:
    like: one casualty is significant, whatever the damage
    facts: {type: accident to persons}
    expect: {accident at a level crossing: no, accident caused by rolling stock in motion: yes}
