# Paragraphs 4 and 7: the verdict on a category, and what follows. No report or plan is owed.

verdicts:
  acceptable:
    source: Schedule 11, paragraph 7(a)
    counts: for the state
    mark: ok
    colour: green
  possible deterioration:
    source: Schedule 11, paragraph 7(b)
    counts: against the state
    mark: POSSIBLE
    colour: yellow
  probable deterioration:
    source: Schedule 11, paragraph 7(c)
    counts: against the state
    mark: PROBABLE
    colour: red
  undetermined:
    source: Schedule 11, paragraph 7, which does not provide for missing figures
    counts: neither way
    mark: "?"
    colour: blue
  not assessed:
    source: Schedule 11, paragraph 6, which presumes an NRV
    counts: neither way
    mark: "-"
    colour: grey

parties:
  the Office of Rail and Road:
    source: Schedule 11, paragraph 7

categories:
  pair of indicators:
    source: Schedule 11, paragraph 4
    table: |
      either acceptable | either undetermined | either possible deterioration | either probable deterioration | verdict
      yes               | any                 | any                           | any                           | acceptable
      no                | yes                 | any                           | any                           | undetermined
      no                | no                  | yes                           | any                           | possible deterioration
      no                | no                  | no                            | yes                           | probable deterioration
      no                | no                  | no                            | no                            | not assessed
    reading: >
      Meeting one NRV of a pair is enough. So the category is acceptable if either indicator is,
      else undetermined if either is, else it takes the milder deterioration.

  provisional:
    source: Schedule 11, paragraph 10(2)
    when all:
      - verdict is possible deterioration or probable deterioration
      - either provisional
    say: The verdict is provisional until the worst accidents' details are known.

  at least possible deterioration:
    source: Schedule 11, paragraph 15
    when all:
      - verdict is undetermined
      - each deterioration shown
      - either deterioration certain
      - not either accident details awaited
      - not either earlier details awaited
    say: >
      One of steps 3 and 4 has failed. Whatever the missing figures show, this is at least possible
      deterioration.

  acceptable only through steps 3 and 4:
    source: Schedule 11, paragraph 15
    when all:
      - verdict is acceptable
      - not either acceptable by step 1 or 2
    say: Acceptable only through steps 3 and 4.

measures:
  request for accident details:
    source: Schedule 11, paragraph 10(2)
    when any:
      - either accident details awaited
      - either earlier details awaited
    who: the Office of Rail and Road
    must: Obtain the details of the worst accidents.

duties:
  publication:
    source: Schedule 11, paragraph 7
    when: indicators assessed is not empty
    who: the Office of Rail and Road
    must: Publish the outcome.
