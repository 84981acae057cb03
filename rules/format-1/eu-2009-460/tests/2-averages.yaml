# With a billion train-km, an observation equals its year's FWSI. All figures are invented.

cases:
  a serious injury weighs a tenth of a death:
    year: 2025
    indicator: 2
    NRVs: |
      indicator | nrv | from year | basis from | basis to
      2         | 3   | 2010      | 2004       | 2009
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2019-2023 | 1000000000 | 2                | 7
    expect: {latest observation: 2.7000, MWA: 2.7000, verdict: acceptable}

  the window is five years, and ends two before the assessment:
    like: a serious injury weighs a tenth of a death
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2018      | 1000000000 | 50               | 0
      2019      | 1000000000 | 7                | 0
      2020-2023 | 1000000000 | 2                | 0
      2024      | 1000000000 | 50               | 0
    expect: {latest observation: 2, MWA: 2.2941}

  the window of 2010:
    like: the window of 2011
    year: 2010
    expect: {MWA: 2.5000}

  the window of 2011:
    like: a serious injury weighs a tenth of a death
    year: 2011
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2004-2005 | 1000000000 | 7                | 0
      2006-2009 | 1000000000 | 2                | 0
    expect: {MWA: 2}

  the window of 2012:
    like: a serious injury weighs a tenth of a death
    year: 2012
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2005-2006 | 1000000000 | 7                | 0
      2007-2010 | 1000000000 | 2                | 0
    expect: {MWA: 2.2941}

  years close to the mean meet the floor:
    like: a serious injury weighs a tenth of a death
    statistics: |
      year | train-km   | employees killed | employees seriously injured
      2019 | 1000000000 | 10               | 0
      2020 | 1000000000 | 100              | 5
      2021 | 1000000000 | 139              | 5
      2022 | 1000000000 | 150              | 0
      2023 | 1000000000 | 100              | 0
    expect: {MWA: 100.7294}

  years without casualties average zero:
    like: a serious injury weighs a tenth of a death
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2019-2023 | 1000000000 | 0                | 0
    expect: {MWA: 0, step 1: passed, verdict: acceptable}
