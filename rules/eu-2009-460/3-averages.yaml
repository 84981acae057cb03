# Annex 2.3 and 3.3: the weighted average, and the years that it spans.

parameters:
  reporting lag:
    source: Annex 2.3.1 and 3.3.1
    note: The latest observation is that of this many years before the assessment.
    value: 2
    may be: a whole number from 0 to 30

  years in the moving average:
    source: Annex 3.1.2, 3.1.4 and 3.3.1
    from 2010: 4
    from 2012: 5
    may be: a whole number from 2 to 30

  difference floor:
    source: Annex 2.3.1(c)
    note: A share of the plain mean. It keeps a year close to the mean from taking all the weight.
    value: 0.01
    may be: a number above 0, up to 1

  use of the difference floor:
    source: Annex 2.3.1(c)
    value: replaces the difference
    may be: [replaces the difference, is added to the difference]
    reading: >
      A difference below the floor is replaced by it, as the Croatian, Latvian, Slovak and Kosovo
      texts say. The Slovenian text adds the floor to the difference.

  average of zeros:
    source: Annex 2.3.1
    value: 0
    may be: a number
    reading: >
      When every observation is zero the formula divides by zero. The average is taken to be zero.

definitions:
  window:
    source: Annex 3.3.1
    the last: years in the moving average
    ending in: year minus reporting lag

  latest year:
    source: Annex 3.2.2(a)
    highest of: window

  latest observation:
    source: Annex 3.2.2(a)
    is: observation in latest year

  MWA:
    source: Annex 3.3.1
    note: The moving weighted average.
    weighted average of: observation
    over: window
    floor: difference floor
    use of the floor: use of the difference floor
    if all are zero: average of zeros
