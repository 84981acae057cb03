# No part of the law: these entries only pass choices on, and keep track of what is known.
# One that reads an entry which a later file removes lapses with it.

parameters:
  times off the target that means a wrong unit:
    source: Schedule 11, paragraph 14
    note: >
      No verdict is given where every year with casualties lies so many times above or below it,
      unless the figures are flagged "confirmed".
    value: 100
    may be: a number above 1

definitions:
  # Choices that are passed on.

  target:
    source: Schedule 11, paragraph 5
    table: |
      held to | target
      NRV     | NRV
      CST     | CST

  severity:
    source: Schedule 11, paragraph 10
    table: |
      severity is measured on | severity
      the category            | FWSI
      all persons             | FWSI of all persons

  traffic:
    source: Schedule 11, paragraph 12
    table: |
      traffic in step 4  | traffic
      train-km           | train-km
      passenger train-km | passenger train-km
      passenger-km       | passenger-km

  the one taken in a tie:
    source: Schedule 11, paragraph 10(2)
    is: of two equal accidents

  # Which listed values apply.

  adopted NRV:
    source: Schedule 11, paragraph 16
    the one of: listed NRVs
    where: first year of the NRV is at most year
    with the highest: first year of the NRV

  adopted CST:
    source: Schedule 11, paragraph 17
    the one of: listed CSTs
    where: first year of the CST is at most year
    with the highest: first year of the CST

  indicators assessed:
    source: Schedule 11, paragraph 4
    note: The indicators of which "either" and "each" speak.
    those of: indicators of the category
    where: NRV in force

  # Whether the worst accidents are known.

  years outside the basis:
    source: Schedule 11, paragraph 10
    when: recent years is not empty

  both accidents listed:
    source: Schedule 11, paragraph 10
    when: recent accident and accident of the basis are known

  accident details lacking:
    source: Schedule 11, paragraph 10(2)
    when all:
      - years outside the basis
      - any: [not both accidents listed, first year not searched is known]

  first year not searched:
    source: Schedule 11, paragraph 10(2)
    lowest of: years that could hide a worse accident

  years that could hide a worse accident:
    source: Schedule 11, paragraph 10(2)
    note: The list does not reach them, and they had more casualties than its worst one.
    those of: recent years
    where all:
      - recent accident is known
      - any: [severity is unknown, severity exceeds worst recent accident]
      - any:
          - not searched for a worse accident
          - all:
              - severity is measured on is all persons
              - not searched for a worse accident of all persons

  can stand for the basis:
    source: Schedule 11, paragraph 10(2)
    note: A register of only some of those years need not hold the worst accident of them all.
    when any:
      - named as the worst
      - basis years without a register is empty
      - accident named for the basis is known

  basis years without a register:
    source: Schedule 11, paragraph 10(2)
    those of: basis years
    where all:
      - not covered by a complete register
      - any: [severity is unknown, severity exceeds 0]

  accident named for the basis:
    source: Schedule 11, paragraph 10(2)
    the one of: listed accidents
    in the years: basis years
    where all: [named as the worst, severity and FWSI are known]
    with the highest: year of observation
    of two equal: the later

  failures that await details:
    source: Schedule 11, paragraph 10(2)
    count of: earlier assessments
    where all: [failure is known, failure awaits accident details]

  failures that stand:
    source: Schedule 11, paragraph 11
    count of: earlier assessments
    where all: [failure is known, failure, not failure awaits accident details]

# What qualifies an indicator's verdict, and is passed on to its category.
steps:
  earlier details awaited:
    source: Schedule 11, paragraph 10(2)
    note: Every earlier failure could still be undone.
    when all:
      - step 3 is failed
      - the steps look back
      - failures that await details and failures that stand are known
      - failures that await details is not 0
      - failures that stand is 0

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

  deterioration certain:
    source: Schedule 11, paragraph 15
    when all:
      - verdict is undetermined
      - every way leads to a verdict against the state

# Whether one earlier assessment is a failure. A recorded outcome comes first. Without one, that
# year's steps are worked out again under its own parameters and NRV.
earlier assessments:
  too early:
    source: Schedule 11, paragraph 11
    when: year is below first assessment that counts

  failure in an earlier year:
    source: Schedule 11, paragraph 11
    note: Step 2 has failed just when the steps lead on to step 3, however many parts it has.
    table: |
      too early | recorded    | NRV in force | step 3 reached | step 1            | failure | because
      yes       | any         | any          | any            | any               | no      | it lies before the first assessment
      no        | failed      | any          | any            | any               | yes     | step 2 failed (recorded)
      no        | passed      | any          | any            | any               | no      | step 2 passed (recorded)
      no        | not reached | any          | any            | any               | no      | step 2 was not reached (recorded)
      no        | none        | no           | any            | any               | no      | no NRV applied
      no        | none        | yes          | yes            | any               | yes     | step 2 failed (worked out from the data)
      no        | none        | yes          | no             | passed            | no      | step 1 passed (worked out from the data)
      no        | none        | yes          | no             | failed or unknown | no      | step 2 passed (worked out from the data)
      no        | none        | yes          | no             | not reached       | no      | step 2 was not reached (worked out from the data)
      no        | none        | yes          | unknown        | any               | unknown | step 2 cannot be worked out

  failure awaits accident details:
    source: Schedule 11, paragraph 10(2)
    when all:
      - failure
      - the category counts casualties
      - the steps read the accidents
      - any:
          - all: [recorded is none, accident details awaited]
          - all: [recorded as awaiting details, NRV in force, accident details lacking]
    say: That failure itself awaits accident details.

categories:
  deterioration not ruled out:
    source: Schedule 11, paragraph 10(2)
    when all:
      - verdict is undetermined
      - each deterioration shown
      - any: [either accident details awaited, either earlier details awaited]
    say: One of steps 3 and 4 has failed, but the worst accidents' details are still awaited.
