proposal:
  format: 2
  title: Three rises in a row are a rising trend, which the state must explain
  still true: [step 2, provisional, report on causes, report and safety enhancement plan,
    technical opinion, report on the likely causes, safety enhancement plan]

verdicts:
  rising trend:
    source: Proposal, amending Annex 3.1.5
    counts: against the state
    mark: RISING
    colour: purple

definitions:
  last three years:
    source: Proposal, adding step 5
    the last: 3
    of: window

  years without a rise:
    source: Proposal, adding step 5
    count of: last three years
    where: observation is at most observation a year earlier
    shown as: "years without a rise in {last three years}: {value}"

steps:
  # As in the law, but a pass leads on to step 5.
  step 1:
    source: Annex 3.2.2
    question: Does the observed safety performance meet the target?
    passes when any:
      - latest observation is at most target
      - MWA is at most target
    if passed: go to step 5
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
    if passed: go to step 5
    if failed: go to step 3
    if unknown: undetermined
    reading: An MWA exactly on the limit passes, as the prose says. The flowchart prints "<".

  step 5:
    source: Proposal, adding step 5
    question: Has the observation failed to rise in any of the last three years?
    passes when: years without a rise exceeds 0
    if passed: acceptable
    if failed: rising trend
    if unknown: acceptable

categories:
  pair of indicators:
    source: Proposal, amending Annex 1.2.3
    table: |
      either acceptable | either rising trend | either undetermined | either possible deterioration | either probable deterioration | verdict
      yes               | any                 | any                 | any                           | any                           | acceptable
      no                | yes                 | any                 | any                           | any                           | rising trend
      no                | no                  | yes                 | any                           | any                           | undetermined
      no                | no                  | no                  | yes                           | any                           | possible deterioration
      no                | no                  | no                  | no                            | yes                           | probable deterioration
      no                | no                  | no                  | no                            | no                            | not assessed

measures:
  explanation of the rise:
    source: Proposal, amending Article 5
    when: verdict is rising trend
    who: the Member State
    must: Explain the rise in its annual report.
