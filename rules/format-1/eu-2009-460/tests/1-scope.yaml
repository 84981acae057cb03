# A case gives plain facts or yearly figures, and says what it expects. All figures are invented.
# "like" takes the input of another case, so that only the difference need be written.

cases:
  a main line counts:
    section: exclusions
    year: 2025
    facts:
      kind: railway
      service: other
      functionally separate: no
      privately owned: no
      owner freight only: no
      meets national safety rules: yes
      own network: yes
    expect:
      light rail: no
      separate local network: no
      private freight infrastructure: no
      heritage vehicles: no
      heritage railways: no

  a metro is left out:
    like: a main line counts
    facts: {kind: metro}
    expect: {light rail: yes}

  a tram is left out:
    like: a main line counts
    facts: {kind: tram}
    expect: {light rail: yes}

  other light rail is left out:
    like: a main line counts
    facts: {kind: light rail}
    expect: {light rail: yes}

  a separate local network is left out:
    like: a main line counts
    facts: {functionally separate: yes, service: local}
    expect: {separate local network: yes}

  a separate urban network is left out:
    like: a main line counts
    facts: {functionally separate: yes, service: urban}
    expect: {separate local network: yes}

  a separate suburban network:
    like: a main line counts
    facts: {functionally separate: yes, service: suburban}
    expect: {separate local network: yes}

  a separate interurban network:
    like: a main line counts
    facts: {functionally separate: yes, service: interurban}
    expect: {separate local network: no}

  an urban network that is not separate counts:
    like: a main line counts
    facts: {service: urban}
    expect: {separate local network: no}

  an owner's private freight line is left out:
    like: a main line counts
    facts: {privately owned: yes, owner freight only: yes}
    expect: {private freight infrastructure: yes}

  a private line that others use counts:
    like: a main line counts
    facts: {privately owned: yes}
    expect: {private freight infrastructure: no}

  a public line for its owner's freight counts:
    like: a main line counts
    facts: {owner freight only: yes}
    expect: {private freight infrastructure: no}

  a private line of unknown use is undecided:
    like: a main line counts
    facts: {privately owned: yes, owner freight only: unknown}
    expect: {private freight infrastructure: unknown}

  heritage vehicles that meet the safety rules are left out:
    like: a main line counts
    facts: {kind: heritage vehicle}
    expect: {heritage vehicles: yes}

  heritage vehicles that do not meet them count:
    like: a main line counts
    facts: {kind: heritage vehicle, meets national safety rules: no}
    expect: {heritage vehicles: no}

  a museum railway on its own network is left out:
    like: a main line counts
    facts: {kind: museum railway}
    expect: {heritage railways: yes}

  a tourist railway on the national network counts:
    like: a main line counts
    facts: {kind: tourist railway, own network: no}
    expect: {heritage railways: no}
