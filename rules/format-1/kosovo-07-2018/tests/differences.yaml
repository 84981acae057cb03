# The EU rulebook's cases apply here too. A case here replaces the EU case of its name.

cases:
  a separate suburban network:
    like: a main line counts
    facts: {functionally separate: yes, service: suburban}
    expect: {separate local network: no}

  a separate interurban network:
    like: a main line counts
    facts: {functionally separate: yes, service: interurban}
    expect: {separate local network: yes}

  the year before the first assessment is no failure:
    section: earlier assessments
    year: 2018
    facts:
      recorded: none
      NRV in force: yes
      step 1 passed: no
      undetermined before step 2: no
      step 2: failed
    expect: {too early: yes, failure: no}

  the year of the first assessment can be one:
    like: the year before the first assessment is no failure
    year: 2019
    expect: {too early: no, failure: yes}

  # There is no assessment before 2019.
  the window of 2010: removed
  the window of 2011: removed
  the window of 2012: removed

  # An NRV may be set in any year.
  the law sets NRVs in 2009: removed
  the law sets NRVs in 2011: removed
  any other year is a recalculation: removed
