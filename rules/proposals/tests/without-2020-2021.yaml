# Each case here replaces the rulebook's case of its name, or adds one. All figures are invented.

cases:
  the window is five years, and ends two before the assessment:
    like: a serious injury weighs a tenth of a death
    statistics: |
      year      | train-km   | employees killed | employees seriously injured
      2018      | 1000000000 | 50               | 0
      2019      | 1000000000 | 7                | 0
      2020-2023 | 1000000000 | 2                | 0
      2024      | 1000000000 | 50               | 0
    expect: {window: "2019, 2022-2023", MWA: 3}

  years close to the mean meet the floor:
    like: a serious injury weighs a tenth of a death
    statistics: |
      year | train-km   | employees killed | employees seriously injured
      2019 | 1000000000 | 10               | 0
      2020 | 1000000000 | 100              | 5
      2021 | 1000000000 | 139              | 5
      2022 | 1000000000 | 150              | 0
      2023 | 1000000000 | 100              | 0
    expect: {MWA: 96.2975}

  the bound of step 4:
    like: a failure two years ago fails step 3
    expect: {earlier accidents: 4000, Poisson bound: 2128}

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
    expect: {MWA: 6.5000, MWA without that accident: 3.1000, step 2: passed}

  of two equal accidents the later is taken:
    like: the worst accident is taken out of its year
    accidents: |
      year | accident | employees killed | employees seriously injured
      2005 | Old      | 1                | 0
      2020 | Earlier  | 2                | 0
      2023 | Later    | 2                | 0
    expect: {MWA without that accident: 6.1000}

  the last year left is the latest, in step 4 too:
    like: a failure two years ago fails step 3
    year: 2023
    statistics: |
      year      | train-km   | employees killed | employees seriously injured | significant accidents
      2017-2019 | 1000000000 | 9                | 0                           | 20
      2020-2021 | 1000000000 | 1                | 0                           | 90
    expect: {latest year: 2019, latest observation: 9, latest accidents: 20}
