# Paragraphs 8 to 12: the four steps, taken for each indicator that has an NRV in force.

parameters:
  first assessment:
    source: Regulation 18B
    value: 2021
    may be: a year
    reading: The Schedule is in force from 31 December 2020, so its first assessment is 2021.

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

  # What follows qualifies the verdict, and is passed on to the category.

  accident details awaited:
    source: Schedule 11, paragraph 10
    when all:
      - step 2 is failed
      - years outside the basis
      - not both accidents listed

  provisional:
    source: Schedule 11, paragraph 10
    when all:
      - verdict is possible deterioration or probable deterioration
      - accident details awaited

  acceptable by step 1 or 2:
    source: Schedule 11, paragraphs 9 and 10
    when all:
      - verdict is acceptable
      - step 3 is not reached

  deterioration shown:
    source: Schedule 11, paragraph 15
    when any:
      - step 3 is failed
      - step 4 is failed

definitions:
  # Step 2: the single accident that may be excluded.

  recent years:
    source: Schedule 11, paragraph 10
    is: window without basis years

  years outside the basis:
    source: Schedule 11, paragraph 10
    when: recent years is not empty
    shown if yes: the window has {recent years} outside the NRV's basis
    shown if no: no year of the window lies outside the NRV's basis

  severity:
    source: Schedule 11, paragraph 10
    table: |
      severity is measured on | severity
      the category            | FWSI
      all persons             | FWSI of all persons

  recent accident:
    source: Schedule 11, paragraph 10
    the one of: listed accidents
    in the years: recent years
    where: severity and FWSI are known
    with the highest: severity
    of two equal: of two equal accidents
    shown if unknown: no accident is listed for {recent years}

  accident of the basis:
    source: Schedule 11, paragraph 10
    the one of: listed accidents
    in the years: basis years
    where: severity and FWSI are known
    with the highest: severity
    of two equal: of two equal accidents
    shown if unknown: no accident is listed for {basis years}

  both accidents listed:
    source: Schedule 11, paragraph 10
    when: recent accident and accident of the basis are known

  worst recent accident:
    source: Schedule 11, paragraph 10
    is: severity of recent accident
    shown as: the FWSI {value} of {recent accident}

  worst accident of the basis:
    source: Schedule 11, paragraph 10
    is: severity of accident of the basis
    shown as: the FWSI {value} of {accident of the basis}

  MWA without that accident:
    source: Schedule 11, paragraph 10
    note: Its casualties leave their year. The count of accidents and the traffic stay as they are.
    is: MWA without recent accident

  # Step 3. The section "earlier assessments" says what a failure is.

  earlier assessments:
    source: Schedule 11, paragraph 11
    the previous assessments: years looked at in step 3 minus 1

  earlier failures:
    source: Schedule 11, paragraph 11
    count of: earlier assessments
    where: failure
    shown as: "earlier failures of step 2: {value}"

  # Step 4.

  years compared in step 4:
    source: Schedule 11, paragraph 12
    is: window without latest year

  traffic:
    source: Schedule 11, paragraph 12
    table: |
      traffic in step 4  | traffic
      train-km           | train-km
      passenger train-km | passenger train-km
      passenger-km       | passenger-km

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
    shown as: the count of {accidents counted} ({value})

  Poisson bound:
    source: Schedule 11, paragraph 12
    upper Poisson tolerance bound of: earlier accidents
    counted on: earlier traffic
    scaled to: traffic in latest year
    mean: expected accidents
    confidence: confidence
    coverage: coverage
    shown as: the bound of {value}
