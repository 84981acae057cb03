# Paragraphs 4 and 7: the verdict on a category, and what follows. No report or plan is owed.

verdicts:
  acceptable:
    source: Schedule 11, paragraph 7(a)
    mark: ok
    colour: green
  possible deterioration:
    source: Schedule 11, paragraph 7(b)
    mark: POSSIBLE
    colour: yellow
  probable deterioration:
    source: Schedule 11, paragraph 7(c)
    mark: PROBABLE
    colour: red
  undetermined:
    source: Schedule 11, paragraph 7, which does not provide for missing figures
    mark: "?"
    colour: blue
  not assessed:
    source: Schedule 11, paragraph 6, which presumes an NRV
    mark: "-"
    colour: grey

definitions:
  indicators assessed:
    source: Schedule 11, paragraph 4
    note: The indicators of which "either" and "each" speak.
    those of: indicators of the category
    where: NRV in force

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
    say: >
      One of steps 3 and 4 has failed. Whatever the missing figures show, this is at least possible
      deterioration.

  acceptable only through steps 3 and 4:
    source: Schedule 11, paragraph 15
    when all:
      - verdict is acceptable
      - not either acceptable by step 1 or 2
    say: >
      Acceptable only through steps 3 and 4. A second failure of step 2 within
      {years looked at in step 3} years would bring at least possible deterioration.

measures:
  request for accident details:
    source: Schedule 11, paragraph 10(2)
    when: either accident details awaited
    who: the Office of Rail and Road
    must: Obtain the worst accident's details.

duties:
  publication:
    source: Schedule 11, paragraph 7
    when: indicators assessed is not empty
    who: the Office of Rail and Road
    must: Publish the outcome.
