# Each case here replaces the rulebook's case of its name, or adds one. All figures are invented.

cases:
  the NRV rests on the six years before the window:
    like: a failure two years ago fails step 3
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2012      | 1000000000 | 50               | 0
      2013-2018 | 1000000000 | 10               | 0
      2019-2023 | 1000000000 | 9                | 0
    expect: {NRV: 10, basis years: 2013-2018, step 1: passed}

  with three zero years the table applies:
    like: a failure two years ago fails step 3
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2013-2015 | 1000000000 | 0                | 0
      2016-2023 | 1000000000 | 9                | 0
    expect: {NRV: 3, basis years: 2004-2009}

  with a year missing the table applies:
    like: a failure two years ago fails step 3
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2014-2023 | 1000000000 | 9                | 0
    expect: {NRV: 3}
