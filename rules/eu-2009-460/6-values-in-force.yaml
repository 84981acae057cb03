# The NRVs and CSTs that the Official Journal prints, in its order of the states. Each is an FWSI per
# billion units of its scaling base. "n.a." is a value that the act does not set.
#
# A state with a row in the case's table of NRVs is held to the case's tables alone, and a case's
# table of CSTs replaces these whole. So two sets are never mixed.

printed values:
  NRVs from 2014:
    source: Decision 2013/753/EU
    basis: 2004-2009
    apply from: [2014]
    only for: Member States
    give way to: a state's own table
    per: billion
    reading: >
      The values as amended in 2013 are taken to apply from the assessment of 2014. No basis years
      are printed for the revised values or for Croatia's, so those of the set are taken.
    table: |
      state |    1.1 |    1.2 |     2 |   3.1 |  3.2 |     4 |      5 |      6
      BE    |  37.30 |  0.318 | 24.60 | 138.0 | n.a. |  2.86 |   72.6 |  275.0
      BG    | 207.00 |  1.911 | 20.40 | 141.6 | n.a. | 35.47 |  900.2 | 1440.0
      CZ    |  46.50 |  0.817 | 16.50 | 238.0 | n.a. |  2.41 |  301.0 |  519.0
      DK    |   9.04 |  0.110 |  9.10 |  65.4 | n.a. | 14.20 |  116.0 |  218.0
      DE    |   8.13 |  0.081 | 12.60 |  67.8 | n.a. |  3.05 |  113.0 |  203.0
      EE    |  78.20 |  0.665 | 64.80 | 400.0 | n.a. | 11.60 | 1550.0 | 2110.0
      IE    |   2.74 | 0.0276 |  5.22 |  23.6 | n.a. |  7.00 |   85.2 |  114.0
      EL    |  54.70 |  0.503 | 77.90 | 710.0 | n.a. |  4.51 |  723.0 | 1540.0
      ES    |  29.20 |  0.270 |  8.81 | 109.0 | n.a. |  5.54 |  168.0 |  323.0
      FR    |  22.50 |  0.110 |  6.06 |  78.7 | n.a. |  7.71 |   67.2 |  180.0
      HR    |  176.9 |  1.135 | 73.65 | 611.3 | n.a. |  7.28 |  676.3 | 1467.0
      IT    |  38.10 |  0.257 | 18.90 |  42.9 | n.a. |  6.70 |  119.0 |  231.0
      LV    |  78.20 |  0.665 | 64.80 | 239.0 | n.a. | 11.60 | 1310.0 | 1660.0
      LT    |  97.20 |  0.757 | 41.00 | 522.0 | n.a. | 11.60 | 2050.0 | 2590.0
      LU    |  23.80 |  0.176 | 12.00 |  95.9 | n.a. |  5.47 |   79.9 |  210.0
      HU    | 170.00 |  1.650 |  9.31 | 274.0 | n.a. |  4.51 |  588.0 | 1020.0
      NL    |   7.43 |  0.089 |  5.97 | 127.0 | n.a. |  4.70 |   15.9 |  148.0
      AT    |  26.30 |  0.292 | 20.30 | 160.0 | n.a. | 11.10 |  119.0 |  329.0
      PL    | 116.10 |  0.849 | 17.20 | 277.0 | n.a. | 11.60 | 1210.0 | 1590.0
      PT    |  41.80 |  0.309 | 53.10 | 461.0 | n.a. |  5.54 |  834.0 | 1360.0
      RO    |  57.40 |  0.607 | 22.30 | 542.0 | n.a. |  2.83 | 1388.2 | 1704.4
      SI    |  25.30 |  0.362 | 40.90 | 364.0 | n.a. | 14.50 |  236.0 |  698.0
      SK    |  62.10 |  0.883 |  2.71 | 309.0 | n.a. |  2.41 | 1758.0 | 1130.0
      FI    |   9.04 |  0.110 |  9.21 | 164.0 | n.a. | 14.20 |  249.0 |  417.0
      SE    |   3.54 |  0.033 |  2.86 |  64.0 | n.a. | 14.20 |   94.8 |  169.0
      UK    |   2.73 |  0.028 |  5.17 |  23.5 | n.a. |  7.00 |   84.5 |  120.0

  NRVs of 2012 and 2013:
    source: Decision 2012/226/EU
    note: >
      The text as adopted was seen only in part: indicators 1.1 and 1.2, and 2 for most states.
      A value that is "not seen" is not applied.
    basis: 2004-2009
    apply from: [2012]
    apply until: 2013
    only for: Member States
    give way to: a state's own table
    per: billion
    reading: >
      Where a value as adopted in 2012 was not seen, that of 2013 serves: the amending Decision says
      that it revises only those of Bulgaria, Romania and Slovakia, and adds Croatia's.
    table: |
      state |   1.1 |    1.2 |        2 |      3.1 |  3.2 |        4 |        5 |        6
      BE    |  37.3 |  0.318 |     24.6 |    138.0 | n.a. |     2.86 |     72.6 |    275.0
      BG    |   170 |   1.65 |     21.2 | not seen | n.a. | not seen | not seen | not seen
      CZ    |  46.5 |  0.817 |     16.5 |    238.0 | n.a. |     2.41 |    301.0 |    519.0
      DK    |  9.04 |   0.11 |      9.1 |     65.4 | n.a. |    14.20 |    116.0 |    218.0
      DE    |  8.13 |  0.081 |     12.6 |     67.8 | n.a. |     3.05 |    113.0 |    203.0
      EE    |  78.2 |  0.665 |     64.8 |    400.0 | n.a. |    11.60 |   1550.0 |   2110.0
      IE    |  2.74 | 0.0276 |     5.22 |     23.6 | n.a. |     7.00 |     85.2 |    114.0
      EL    |  54.7 |  0.503 |     77.9 |    710.0 | n.a. |     4.51 |    723.0 |   1540.0
      ES    |  29.2 |   0.27 |     8.81 |    109.0 | n.a. |     5.54 |    168.0 |    323.0
      FR    |  22.5 |   0.11 |     6.06 |     78.7 | n.a. |     7.71 |     67.2 |    180.0
      IT    |  38.1 |  0.257 |     18.9 |     42.9 | n.a. |     6.70 |    119.0 |    231.0
      LV    |  78.2 |  0.665 |     64.8 |    239.0 | n.a. |    11.60 |   1310.0 |   1660.0
      LT    |  97.2 |  0.757 |       41 |    522.0 | n.a. |    11.60 |   2050.0 |   2590.0
      LU    |  23.8 |  0.176 |       12 |     95.9 | n.a. |     5.47 |     79.9 |    210.0
      HU    |   170 |   1.65 |     9.31 |    274.0 | n.a. |     4.51 |    588.0 |   1020.0
      NL    |  7.43 | 0.0889 |     5.97 |    127.0 | n.a. |     4.70 |     15.9 |    148.0
      AT    |  26.3 |  0.292 |     20.3 |    160.0 | n.a. |    11.10 |    119.0 |    329.0
      PL    | 116.1 |  0.849 |     17.2 |      277 | n.a. |    11.60 |   1210.0 |   1590.0
      PT    |  41.8 |  0.309 |     53.1 |    461.0 | n.a. |     5.54 |    834.0 |   1360.0
      RO    |   170 |   1.65 | not seen | not seen | n.a. | not seen | not seen | not seen
      SI    |  25.3 |  0.362 |    40.90 |    364.0 | n.a. |    14.50 |    236.0 |    698.0
      SK    |  35.8 |  0.513 | not seen | not seen | n.a. | not seen | not seen | not seen
      FI    |  9.04 |   0.11 |     9.21 |    164.0 | n.a. |    14.20 |    249.0 |    417.0
      SE    |  3.54 | 0.0329 |     2.86 |     64.0 | n.a. |    14.20 |     94.8 |    169.0
      UK    |  2.73 | 0.0276 |     5.17 |     23.5 | n.a. |        7 |     84.5 |      120

  CSTs from 2012:
    source: Decision 2012/226/EU
    apply from: [2012]
    only for: Member States
    give way to: a state's own table
    per: billion
    values: {1.1: 170, 1.2: 1.65, 2: 77.9, 3.1: 710, 4: 14.5, 5: 2050, 6: 2590}

  NRVs of 2010 and 2011:
    source: Decision 2010/409/EU
    note: This set was repealed, so it never fills a gap in a later one.
    basis: 2004-2007
    apply from: [2010]
    apply until: 2011
    only for: Member States
    give way to: a state's own table
    per: billion
    table: |
      state |    1.1 |    1.2 |     2 |   3.1 |  3.2 |     4 |      5 |      6
      BE    |  53.60 |  0.456 | 21.10 | 143.0 | n.a. |  1.90 |   75.5 |  273.0
      BG    | 250.00 |   2.01 | 11.00 | 124.0 | n.a. |  6.45 |  190.0 |  364.0
      CZ    |  40.60 |  0.688 | 17.40 | 302.0 | n.a. |  5.28 |  657.0 | 1010.0
      DK    |   7.55 | 0.0903 |  9.10 |  55.9 | n.a. | 10.30 |  134.0 |  218.0
      DE    |  10.90 |   0.11 | 13.30 |  69.9 | n.a. |  4.41 |  106.0 |  206.0
      EE    |  50.20 |  0.426 | 17.00 | 168.0 | n.a. | 18.50 | 1850.0 | 2320.0
      IE    |   6.22 | 0.0623 |  8.33 |  31.4 | n.a. |  6.98 |   94.7 |  131.0
      EL    |  54.00 |  0.485 | 77.90 | 743.0 | n.a. |  6.45 |  906.0 | 1820.0
      ES    |  40.90 |  0.391 |  8.33 | 131.0 | n.a. |  4.93 |  184.0 |  351.0
      FR    |  21.90 |  0.109 |  6.68 |  78.9 | n.a. |  6.98 |   69.7 |  179.0
      IT    |  55.00 |  0.363 | 22.50 |  50.7 | n.a. |  6.98 |  122.0 |  235.0
      LV    |  50.20 |  0.426 | 55.10 | 240.0 | n.a. | 18.50 | 1520.0 | 1850.0
      LT    |  88.60 |  0.683 | 36.90 | 530.0 | n.a. | 18.50 | 2030.0 | 2510.0
      LU    |  28.80 |  0.225 | 13.70 |  97.3 | n.a. |  4.43 |   83.7 |  219.0
      HU    | 250.00 |   2.01 | 11.90 | 244.0 | n.a. |  6.45 |  534.0 | 1000.0
      NL    |  11.70 | 0.0941 |  6.69 | 128.0 | n.a. |  3.16 |   28.2 |  166.0
      AT    |  29.00 |  0.335 | 25.40 | 181.0 | n.a. | 14.20 |  117.0 |  354.0
      PL    | 127.00 |  0.939 | 18.60 | 264.0 | n.a. | 18.50 | 1110.0 | 1530.0
      PT    |  33.90 |  0.267 | 76.00 | 508.0 | n.a. |  4.93 |  948.0 | 1510.0
      RO    | 250.00 |   2.01 | 11.00 | 124.0 | n.a. |  6.45 |  190.0 |  364.0
      SI    |  11.80 |  0.175 | 31.00 | 365.0 | n.a. |  7.14 |  273.0 |  697.0
      SK    |  17.70 |  0.275 |  1.50 | 249.0 | n.a. |  5.28 |  477.0 |  740.0
      FI    |  26.80 |  0.248 |  8.28 | 151.0 | n.a. | 10.30 |  294.0 |  461.0
      SE    |   5.70 | 0.0557 |  3.76 |  74.2 | n.a. | 10.30 |   98.1 |  188.0
      UK    |   6.22 | 0.0623 |  8.33 |  23.0 | n.a. |  6.98 |   94.7 |  131.0

  CSTs of 2010 and 2011:
    source: Decision 2010/409/EU
    apply from: [2010]
    apply until: 2011
    only for: Member States
    give way to: a state's own table
    per: billion
    values: {1.1: 250.0, 1.2: 2.01, 2: 77.9, 3.1: 743.0, 4: 18.5, 5: 2030.0, 6: 2510.0}

# The tables in the Official Journal give no years. A file's title says which of these sets it is.
adopted sets:
  Decision 2010/409/EU:
    source: Decision 2010/409/EU
    acts: [2010/409]
    basis: 2004-2007
    applies from: 2010
    reading: The first set was calculated in 2009, and is taken to apply from the assessment of 2010.

  Decision 2012/226/EU:
    source: Decision 2012/226/EU
    acts: [2012/226]
    basis: 2004-2009
    applies from: 2012

  Decision 2012/226/EU as amended by Decision 2013/753/EU:
    source: Decision 2013/753/EU
    acts: [2012/226, 2013/753]
    basis: 2004-2009
    applies from: 2014
    reading: The values as amended in 2013 are taken to apply from the assessment of 2014.
