# Paragraphs 8 to 12: the four steps, taken for each indicator that has an NRV in force.

parameters:
  first assessment:
    source: Regulation 18B
    value: 2021
    may be: a year
    reading: The Schedule is in force from 31 December 2020, so its first assessment is 2021.

  first assessment that counts:
    source: Schedule 11, paragraphs 6 and 13
    note: The years that the Agency assessed count too.
    value: 2010
    may be: a year

  tolerance:
    source: Schedule 11, paragraph 10
    note: How far the MWA may lie above the target in step 2.
    value: 20%

  severity is measured on:
    source: Schedule 11, paragraph 10
    value: the category
    may be: [the category, all persons]
    reading: An accident's severity is the FWSI of the category assessed, not of all persons.

  of two equal accidents:
    source: Schedule 11, paragraph 10
    value: the later
    may be: [the later, the earlier]
    reading: Of two equally severe accidents, the later one is taken.

  years looked at in step 3:
    source: Schedule 11, paragraph 11
    value: 3
    may be: a whole number from 1 to 30
    reading: The years include that of the assessment, and each indicator has its own history.

  traffic in step 4:
    source: Schedule 11, paragraph 12
    note: Accidents cannot be scaled by no traffic at all, so a zero leaves the step unknown.
    value: train-km
    may be: [train-km, passenger train-km, passenger-km]

  expected accidents:
    source: Schedule 11, paragraph 12
    value: upper confidence limit
    may be: [upper confidence limit, count as observed]
    reading: >
      The Schedule names a Poisson tolerance bound but no method. That of Hahn and Chandra (1981) is used.

  confidence:
    source: Schedule 11, paragraph 12
    value: 95%
    may be: a percentage above 0% and below 100%
    reading: The Schedule gives no level of confidence for the bound; {confidence} is used.

  coverage:
    source: Schedule 11, paragraph 12
    value: 95%
    may be: a percentage above 0% and below 100%
    reading: The Schedule does not say what share of outcomes the bound covers; {coverage} is used.

steps:
  step 1:
    source: Schedule 11, paragraph 9
    question: Does the observed safety performance meet the target?
    passes when any:
      - latest observation is at most target
      - MWA is at most target
    if passed: acceptable
    if failed: go to step 2
    if unknown: undetermined

  step 2:
    source: Schedule 11, paragraph 10
    question: Is the MWA within the range of tolerance?
    passes when any:
      - MWA is at most target plus tolerance
      - all:
          - single accident excluded
          - MWA without that accident is at most target plus tolerance
    if passed: acceptable
    if failed: go to step 3
    if unknown: undetermined

  single accident excluded:
    source: Schedule 11, paragraph 10
    when all:
      - years outside the basis
      - both accidents listed
      - worst recent accident exceeds worst accident of the basis

  step 3:
    source: Schedule 11, paragraph 11
    question: Is this the only recent failure of step 2?
    passes when: earlier failures is 0
    in any case: go to step 4

  step 4:
    source: Schedule 11, paragraph 12
    question: Has the number of significant accidents stayed stable?
    passes when: latest accidents is at most Poisson bound
    in any case: go to outcome

  outcome:
    source: Schedule 11, paragraph 15
    table: |
      step 3           | step 4  | verdict
      passed           | passed  | acceptable
      passed           | failed  | possible deterioration
      failed           | passed  | possible deterioration
      failed           | failed  | probable deterioration
      unknown          | any     | undetermined
      passed or failed | unknown | undetermined
    reading: >
      The copy used has lost the flowchart. The table follows that of Decision 2009/460/EC.

  # A deterioration is not final while the details of a worst accident could still undo it.

  accident details awaited:
    source: Schedule 11, paragraph 10
    note: >
      They are lacking if one of the two accidents is not listed, or if the list is out of date: it
      does not reach a later year that had more casualties than its worst accident.
    when all:
      - step 2 is failed
      - the category counts casualties
      - the steps read the accidents
      - accident details lacking

  provisional:
    source: Schedule 11, paragraph 10
    note: Earlier details count only if every earlier failure could still be undone by them.
    when all:
      - verdict is possible deterioration or probable deterioration
      - any:
          - accident details awaited
          - earlier details awaited

definitions:
  # Step 2: the single accident that may be excluded.

  recent years:
    source: Schedule 11, paragraph 10
    is: window without basis years

  recent accident:
    source: Schedule 11, paragraph 10
    the one of: listed accidents
    in the years: recent years
    where: severity and FWSI are known
    with the highest: severity
    of two equal: the one taken in a tie

  accident of the basis:
    source: Schedule 11, paragraph 10
    the one of: listed accidents
    in the years: basis years
    where all:
      - severity and FWSI are known
      - can stand for the basis
    with the highest: severity
    of two equal: the one taken in a tie

  worst recent accident:
    source: Schedule 11, paragraph 10
    is: severity of recent accident

  worst accident of the basis:
    source: Schedule 11, paragraph 10
    is: severity of accident of the basis

  MWA without that accident:
    source: Schedule 11, paragraph 10
    note: Its casualties leave their year. The count of accidents and the traffic stay as they are.
    is: MWA without recent accident

  # Step 3.

  earlier assessments:
    source: Schedule 11, paragraph 11
    the previous assessments: years looked at in step 3 minus 1

  earlier failures:
    source: Schedule 11, paragraph 11
    note: >
      A year is a failure if its steps led on to this one: as the history table records it, or else
      as it is worked out again under that year's rules. A year that was not assessed is none.
    count of: earlier assessments
    where: failure

  # Step 4.

  years compared in step 4:
    source: Schedule 11, paragraph 12
    is: window without latest year

  earlier accidents:
    source: Schedule 11, paragraph 12
    sum of: relevant accidents
    over: years compared in step 4
    reading: >
      The Schedule bases the bound on the accidents "in the member States of the European Union".
      Here the railway's own count sets its bound; the reading step-4-european-pool sums theirs.

  earlier traffic:
    source: Schedule 11, paragraph 12
    sum of: traffic
    over: years compared in step 4

  latest accidents:
    source: Schedule 11, paragraph 12
    is: relevant accidents in latest year

  Poisson bound:
    source: Schedule 11, paragraph 12
    upper Poisson tolerance bound of: earlier accidents
    counted on: earlier traffic
    scaled to: traffic in latest year
    mean: expected accidents
    confidence: confidence
    coverage: coverage
