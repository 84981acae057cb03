# The four steps on plain facts. The first case fails every step; each other one changes a fact.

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

  both values exactly on the target pass step 1:
    like: failing every step is probable deterioration
    facts: {latest observation: 3, MWA: 3}
    expect: {step 1: passed, step 2: not reached, verdict: acceptable, measures: none}

  only the latest observation meets the target:
    like: failing every step is probable deterioration
    facts: {latest observation: 3}
    expect: {step 1: passed}

  only the MWA meets the target:
    like: failing every step is probable deterioration
    facts: {MWA: 3}
    expect: {step 1: passed}

  one value meets the target and the other is unknown:
    like: failing every step is probable deterioration
    facts: {latest observation: 3, MWA: unknown}
    expect: {step 1: passed, verdict: acceptable}

  an unknown MWA leaves the verdict undetermined:
    like: failing every step is probable deterioration
    facts: {MWA: unknown}
    expect: {step 3: not reached, verdict: undetermined, measures: none}

  an MWA just within the tolerance passes step 2:
    like: failing every step is probable deterioration
    facts: {MWA: 3.5999}
    expect: {step 1: failed, step 2: passed, step 3: not reached, verdict: acceptable}

  an MWA exactly on the limit:
    like: failing every step is probable deterioration
    facts: {MWA: 3.6}
    expect: {step 2: passed}

  an MWA just beyond the tolerance fails step 2:
    like: failing every step is probable deterioration
    facts: {MWA: 3.6001}
    expect: {step 2: failed}

  an accident worse than any of the basis is excluded:
    like: failing every step is probable deterioration
    facts: {worst recent accident: 2.1}
    expect: {single accident excluded: yes, step 2: passed, verdict: acceptable}

  an exclusion that leaves the MWA exactly on the limit:
    like: an accident worse than any of the basis is excluded
    facts: {MWA without that accident: 3.6}
    expect: {step 2: passed}

  an exclusion may not be enough:
    like: an accident worse than any of the basis is excluded
    facts: {MWA without that accident: 3.6001}
    expect: {single accident excluded: yes, step 2: failed}

  without the accidents a deterioration is provisional:
    like: failing every step is probable deterioration
    facts: {both accidents listed: no}
    expect:
      provisional: yes
      category provisional: yes
      measures:
        - report and safety enhancement plan
        - request for accident details
        - technical opinion

  within the basis years no accident is asked for:
    like: without the accidents a deterioration is provisional
    facts: {years outside the basis: no}
    expect: {accident details awaited: no, provisional: no}

  a first failure with more accidents is possible deterioration:
    like: failing every step is probable deterioration
    facts: {earlier failures: 0}
    expect:
      step 3: passed
      verdict: possible deterioration
      measures: [report on causes, technical opinion]

  a second failure with accidents on the bound is possible deterioration:
    like: failing every step is probable deterioration
    facts: {latest accidents: 20}
    expect: {step 4: passed, verdict: possible deterioration}

  a first failure with stable accidents is acceptable:
    like: failing every step is probable deterioration
    facts: {earlier failures: 0, latest accidents: 20}
    expect: {verdict: acceptable, acceptable only through steps 3 and 4: yes, measures: none}

  an unknown history is at least possible deterioration once step 4 fails:
    like: failing every step is probable deterioration
    facts: {earlier failures: unknown}
    expect: {verdict: undetermined, at least possible deterioration: yes, measures: none}

  an unknown count of accidents leaves the verdict open:
    like: failing every step is probable deterioration
    facts: {earlier failures: 0, latest accidents: unknown}
    expect: {step 4: unknown, verdict: undetermined, measures: none}

  a list of accidents that is out of date leaves it provisional too:
    like: failing every step is probable deterioration
    facts: {first year not searched: 2023}
    expect: {accident details awaited: yes, provisional: yes}

  so does an earlier failure that accident details could undo:
    like: failing every step is probable deterioration
    facts: {failures that await details: 1, failures that stand: 0}
    expect: {accident details awaited: no, earlier details awaited: yes, provisional: yes}

  with no earlier failure there is none to undo:
    like: so does an earlier failure that accident details could undo
    facts: {failures that await details: 0}
    expect: {earlier details awaited: no}

  one earlier failure that stands makes it final:
    like: so does an earlier failure that accident details could undo
    facts: {failures that stand: 1}
    expect: {earlier details awaited: no, provisional: no}

  awaited details could undo what an undetermined result shows:
    like: an unknown history is at least possible deterioration once step 4 fails
    facts: {both accidents listed: no}
    expect: {at least possible deterioration: no, deterioration not ruled out: yes}
