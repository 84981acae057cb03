proposal:
  format: 2
  title: Step 4 is an exact test of the ratio of two accident rates
  still true: [step 4]

parameters:
  level of significance:
    source: Proposal, amending Annex 3.2.5
    value: 5%

definitions:
  share of the traffic:
    source: Proposal, amending Annex 3.2.5
    is: traffic in latest year divided by (earlier traffic plus traffic in latest year)

  chance of so many accidents:
    source: Proposal, amending Annex 3.2.5
    note: If the rate is unchanged, each accident falls in the latest year with that year's share.
    binomial chance of at least: latest accidents
    out of: earlier accidents plus latest accidents
    each with the chance: share of the traffic
    shown as: the chance of {latest accidents} or more accidents ({value})

steps:
  step 4:
    source: Proposal, amending Annex 3.2.5
    question: Has the number of significant accidents stayed stable?
    passes when: chance of so many accidents is at least level of significance
    in any case: go to outcome
