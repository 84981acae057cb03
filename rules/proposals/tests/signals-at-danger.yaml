# Each case here replaces the rulebook's case of its name, or adds one. All figures are invented.

cases:
  signals passed at danger are assessed, and step 4 counts them:
    year: 2025
    indicator: 7
    NRVs: |
      indicator | nrv | from year | basis from | basis to
      7         | 30  | 2012      | 2004       | 2009
    statistics: |
      year      | train-km   | signals passed at danger
      2017-2022 | 1000000000 | 50
      2023      | 1000000000 | 90
    expect: {latest observation: 90, latest accidents: 90, verdict: probable deterioration}

  no accident could undo that verdict, so none is asked for:
    like: signals passed at danger are assessed, and step 4 counts them
    expect:
      provisional: no
      measures: [report and safety enhancement plan, technical opinion]
