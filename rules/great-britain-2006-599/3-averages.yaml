# Paragraphs 6 and 13: the moving weighted average, and the years that it spans.

parameters:
  reporting lag:
    source: Schedule 11, paragraph 13(e)
    note: The latest observation is that of this many years before the assessment.
    value: 2
    may be: a whole number from 0 to 30

  years in the moving average:
    source: Schedule 11, paragraph 13(b)
    value: 5
    may be: a whole number from 2 to 30
    reading: Paragraph 6 speaks of four years, and paragraph 13 averages five. Five are used.

  difference floor:
    source: Schedule 11, paragraph 13(c)
    note: A share of the plain mean. It keeps a year close to the mean from taking all the weight.
    value: 0.01
    may be: a number above 0, up to 1

  use of the difference floor:
    source: Schedule 11, paragraph 13(c)
    value: replaces the difference
    may be: [replaces the difference, is added to the difference]

  average of zeros:
    source: Schedule 11, paragraph 13
    value: 0
    may be: a number
    reading: >
      When every observation is zero the formula divides by zero. The average is taken to be zero.

definitions:
  window:
    source: Schedule 11, paragraph 13
    the last: years in the moving average
    ending in: year minus reporting lag

  latest year:
    source: Schedule 11, paragraph 9(3)(a)
    highest of: window

  latest observation:
    source: Schedule 11, paragraph 9(3)(a)
    is: observation in latest year

  MWA:
    source: Schedule 11, paragraph 13
    note: The moving weighted average.
    weighted average of: observation
    over: window
    floor: difference floor
    use of the floor: use of the difference floor
    if all are zero: average of zeros
