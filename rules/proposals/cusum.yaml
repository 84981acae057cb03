proposal:
  format: 2
  title: Step 3 is a control chart, which adds up the excess over the target
  still true: [step 3]

parameters:
  allowance:
    source: Proposal, replacing Annex 3.2.4
    note: How far an observation may lie above the target before it adds to the sum.
    value: 10%

  multiple of the target:
    source: Proposal, replacing Annex 3.2.4
    value: 2
    may be: a number above 0

definitions:
  cumulative excess:
    source: Proposal, replacing Annex 3.2.4
    running sum of: observation minus (target plus allowance)
    over: window
    starting at: 0
    never below: 0

steps:
  step 3:
    source: Proposal, replacing Annex 3.2.4
    question: Is the cumulative excess over the target within its limit?
    passes when: cumulative excess is at most target times multiple of the target
    in any case: go to step 4
