# Annex 3.2 and Appendix 2: the four steps, taken for each indicator that has an NRV in force.

parameters:
  first assessment:
    source: Annex 3.3.1
    value: 2010
    may be: a year

  tolerance:
    source: Annex 3.2.3
    note: How far the MWA may lie above the target in step 2.
    value: 20%

  severity is measured on:
    source: Annex 3.2.3
    value: the category
    may be: [the category, all persons]
    reading: An accident's severity is the FWSI of the category assessed, not of all persons.

  of two equal accidents:
    source: Annex 3.2.3
    value: the later
    may be: [the later, the earlier]
    reading: Of two equally severe accidents, the later one is taken.

  years looked at in step 3:
    source: Annex 3.2.4
    value: 3
    may be: a whole number from 1 to 30
    reading: The years include that of the assessment, and each indicator has its own history.

  traffic in step 4:
    source: Annex 3.2.5
    note: Accidents cannot be scaled by no traffic at all, so a zero leaves the step unknown.
    value: train-km
    may be: [train-km, passenger train-km, passenger-km]

  expected accidents:
    source: Annex 3.2.5
    value: upper confidence limit
    may be: [upper confidence limit, count as observed]
    reading: >
      The law names a Poisson tolerance bound but no method. That of Hahn and Chandra (1981) is used.

  confidence:
    source: Annex 3.2.5
    value: 95%
    may be: a percentage above 0% and below 100%
    reading: The law gives no level of confidence for the bound; {confidence} is used.

  coverage:
    source: Annex 3.2.5
    value: 95%
    may be: a percentage above 0% and below 100%
    reading: The law does not say what share of outcomes the bound covers; {coverage} is used.

steps:
  step 1:
    source: Annex 3.2.2
    question: Does the observed safety performance meet the target?
    passes when any:
      - latest observation is at most target
      - MWA is at most target
    if passed: acceptable
    if failed: go to step 2
    if unknown: undetermined
    reading: >
      One of the two values is enough, as the Croatian, Latvian and Kosovo texts say. The Slovenian
      and Slovak texts say that neither may exceed the NRV.

  step 2:
    source: Annex 3.2.3
    question: Is the MWA within the range of tolerance?
    passes when any:
      - MWA is at most target plus tolerance
      - all:
          - single accident excluded
          - MWA without that accident is at most target plus tolerance
    if passed: acceptable
    if failed: go to step 3
    if unknown: undetermined
    reading: An MWA exactly on the limit passes, as the prose says. The flowchart prints "<".

  single accident excluded:
    source: Annex 3.2.3
    when all:
      - years outside the basis
      - both accidents listed
      - worst recent accident exceeds worst accident of the basis

  step 3:
    source: Annex 3.2.4
    question: Is this the only recent failure of step 2?
    passes when: earlier failures is 0
    in any case: go to step 4

  step 4:
    source: Annex 3.2.5
    question: Has the number of significant accidents stayed stable?
    passes when: latest accidents is at most Poisson bound
    in any case: go to outcome

  outcome:
    source: Appendix 2
    table: |
      step 3           | step 4  | verdict
      passed           | passed  | acceptable
      passed           | failed  | possible deterioration
      failed           | passed  | possible deterioration
      failed           | failed  | probable deterioration
      unknown          | any     | undetermined
      passed or failed | unknown | undetermined
    reading: >
      The table follows the boxes of Appendix 2 in the Slovenian text; the copy used has lost the
      arrows between them.

  # A deterioration is not final while the details of a worst accident could still undo it.

  accident details awaited:
    source: Annex 3.2.3
    note: >
      They are lacking if one of the two accidents is not listed, or if the list is out of date: it
      does not reach a later year that had more casualties than its worst accident.
    when all:
      - step 2 is failed
      - the category counts casualties
      - the steps read the accidents
      - accident details lacking

  provisional:
    source: Annex 3.2.3
    note: Earlier details count only if every earlier failure could still be undone by them.
    when all:
      - verdict is possible deterioration or probable deterioration
      - any:
          - accident details awaited
          - earlier details awaited

definitions:
  # Step 2: the single accident that may be excluded.

  recent years:
    source: Annex 3.2.3
    is: window without basis years

  recent accident:
    source: Annex 3.2.3
    the one of: listed accidents
    in the years: recent years
    where: severity and FWSI are known
    with the highest: severity
    of two equal: the one taken in a tie

  accident of the basis:
    source: Annex 3.2.3
    the one of: listed accidents
    in the years: basis years
    where all:
      - severity and FWSI are known
      - can stand for the basis
    with the highest: severity
    of two equal: the one taken in a tie

  worst recent accident:
    source: Annex 3.2.3
    is: severity of recent accident

  worst accident of the basis:
    source: Annex 3.2.3
    is: severity of accident of the basis

  MWA without that accident:
    source: Annex 3.2.3
    note: Its casualties leave their year. The count of accidents and the traffic stay as they are.
    is: MWA without recent accident

  # Step 3.

  earlier assessments:
    source: Annex 3.2.4
    the previous assessments: years looked at in step 3 minus 1

  earlier failures:
    source: Annex 3.2.4
    note: >
      A year is a failure if its steps led on to this one: as the history table records it, or else
      as it is worked out again under that year's rules. A year that was not assessed is none.
    count of: earlier assessments
    where: failure

  # Step 4.

  years compared in step 4:
    source: Annex 3.2.5
    is: window without latest year

  earlier accidents:
    source: Annex 3.2.5
    sum of: relevant accidents
    over: years compared in step 4
    reading: >
      The law bases the bound on the accidents "in the different Member States". Here each state's
      own count sets its bound; the reading step-4-european-pool sums those of all Member States.

  earlier traffic:
    source: Annex 3.2.5
    sum of: traffic
    over: years compared in step 4

  latest accidents:
    source: Annex 3.2.5
    is: relevant accidents in latest year

  Poisson bound:
    source: Annex 3.2.5
    upper Poisson tolerance bound of: earlier accidents
    counted on: earlier traffic
    scaled to: traffic in latest year
    mean: expected accidents
    confidence: confidence
    coverage: coverage
