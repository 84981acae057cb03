# Each case here replaces the rulebook's case of its name, or adds one. All figures are invented.

cases:
  the window is five years, and ends two before the assessment:
    like: a serious injury weighs a tenth of a death
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2018      | 1000000000 | 50               | 0
      2019-2020 | 1000000000 | 7                | 0
      2021      | 1000000000 | 3                | 0
      2022-2023 | 1000000000 | 2                | 0
    expect: {latest observation: 2, MWA: 3}

  the window of 2010:
    note: Of an even number, the median is the mean of the middle two.
    like: the window of 2011
    year: 2010
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2005-2006 | 1000000000 | 7                | 0
      2007-2008 | 1000000000 | 2                | 0
    expect: {MWA: 4.5000}

  the window of 2012:
    like: a serious injury weighs a tenth of a death
    year: 2012
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2005-2006 | 1000000000 | 7                | 0
      2007-2010 | 1000000000 | 2                | 0
    expect: {MWA: 2}

  years close to the mean meet the floor:
    like: a serious injury weighs a tenth of a death
    statistics: |
      year | train-km   | employees killed | employees seriously injured
      2019 | 1000000000 | 10               | 0
      2020 | 1000000000 | 100              | 5
      2021 | 1000000000 | 139              | 5
      2022 | 1000000000 | 150              | 0
      2023 | 1000000000 | 100              | 0
    expect: {MWA: 100.5000}

  the first NRVs rest on four years:
    section: NRVs
    year: 2009
    indicator: 2
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2003      | 1000000000 | 50               | 0
      2004      | 1000000000 | 9                | 0
      2005-2009 | 1000000000 | 4                | 0
    expect: {status: calculated, NRV: 4, from year: 2010}

  an NRV set in 2011:
    like: the first NRVs rest on four years
    year: 2011
    expect: {NRV: 4, from year: 2012}

  the worst accident is taken out of its year:
    like: a failure two years ago fails step 3
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2019-2022 | 1000000000 | 3                | 1
      2023      | 1000000000 | 20               | 1
    accidents: |
      year | accident | employees killed | employees seriously injured
      2005 | Old      | 4                | 0
      2023 | New      | 17               | 0
    expect: {MWA: 3.1000, MWA without that accident: 3.1000, step 2: passed}

  of two equal accidents the later is taken:
    like: the worst accident is taken out of its year
    accidents: |
      year | accident | employees killed | employees seriously injured
      2005 | Old      | 1                | 0
      2020 | Earlier  | 2                | 0
      2023 | Later    | 2                | 0
    expect: {recent accident: '"Later" (2023)'}
