# Annex 3.2 and Appendix 2: the four steps, taken for each indicator that has an NRV in force.

parameters:
  first assessment:
    source: Annex 3.3.1
    value: 2010

  tolerance:
    source: Annex 3.2.3
    note: How far the MWA may lie above the target in step 2.
    value: 20%

  severity is measured on:
    source: Annex 3.2.3
    value: the category
    reading: An accident's severity is the FWSI of the category assessed, not of all persons.

  of two equal accidents:
    source: Annex 3.2.3
    value: the later
    reading: Of two equally severe accidents, the later one is taken.

  years looked at in step 3:
    source: Annex 3.2.4
    value: 3
    reading: The years include that of the assessment, and each indicator has its own history.

  traffic in step 4:
    source: Annex 3.2.5
    note: Accidents cannot be scaled by no traffic at all, so a zero leaves the step unknown.
    value: train-km

  expected accidents:
    source: Annex 3.2.5
    value: upper confidence limit
    reading: >
      The law names a Poisson tolerance bound but no method. Each state's own count in the other
      years of the window sets its bound, by the method of Hahn and Chandra (1981).

  confidence:
    source: Annex 3.2.5
    value: 95%
    reading: The law gives no level of confidence for the bound; {confidence} is used.

  coverage:
    source: Annex 3.2.5
    value: 95%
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

  # What follows qualifies the verdict, and is passed on to the category.

  accident details awaited:
    source: Annex 3.2.3
    when all:
      - step 2 is failed
      - years outside the basis
      - not both accidents listed

  provisional:
    source: Annex 3.2.3
    when all:
      - verdict is possible deterioration or probable deterioration
      - accident details awaited

  acceptable by step 1 or 2:
    source: Annex 3.2.2 and 3.2.3
    when all:
      - verdict is acceptable
      - step 2 is not failed

  deterioration shown:
    source: Appendix 2
    when any:
      - step 3 is failed
      - step 4 is failed
