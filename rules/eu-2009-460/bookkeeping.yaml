# No part of the law: these entries only pass choices on, and keep track of what is known.
# One that reads an entry which a later file removes lapses with it.

parameters:
  times off the target that means a wrong unit:
    source: Appendix 1
    note: >
      No verdict is given where every year with casualties lies so many times above or below it,
      unless the figures are flagged "confirmed".
    value: 100
    may be: a number above 1

definitions:
  # Choices that are passed on.

  calculated NRV:
    source: Annex 2.1.1(c)
    table: |
      NRV status                    | calculated NRV
      calculated                    | average for a new NRV
      discretionary or missing data | unknown

  calculated CST:
    source: Annex 2.2.1
    table: |
      CST limit   | calculated CST
      highest NRV | highest NRV
      cap         | cap
      none        | unknown

  target:
    source: Annex 3.1.1
    table: |
      held to | target
      NRV     | NRV
      CST     | CST

  severity:
    source: Annex 3.2.3
    table: |
      severity is measured on | severity
      the category            | FWSI
      all persons             | FWSI of all persons

  traffic:
    source: Annex 3.2.5
    table: |
      traffic in step 4  | traffic
      train-km           | train-km
      passenger train-km | passenger train-km
      passenger-km       | passenger-km

  the one taken in a tie:
    source: Annex 3.2.3
    is: of two equal accidents

  # Which listed values apply.

  adopted NRV:
    source: Article 4(2)
    the one of: listed NRVs
    where: first year of the NRV is at most year
    with the highest: first year of the NRV

  adopted CST:
    source: Article 4(2)
    the one of: listed CSTs
    where: first year of the CST is at most year
    with the highest: first year of the CST

  supplied NRV:
    source: Annex 2.1.1(d)
    note: Of several that fit, the one that applies from the nearest year.
    the one of: listed NRVs
    where any:
      - first year of the NRV is first year of a new NRV
      - basis years as listed is years for a new NRV
    with the lowest: years from this set
    of two equal: the earlier
    reading: A supplied NRV counts if it has this set's basis years, or applies from the same year.

  years from this set:
    source: Annex 2.1.1(d)
    note: How many years lie between the first year of a listed value and that of the new set.
    higher of:
      - first year of the NRV minus first year of a new NRV
      - first year of a new NRV minus first year of the NRV

  indicators assessed:
    source: Annex 1.2.3
    note: The indicators of which "either" and "each" speak.
    those of: indicators of the category
    where: NRV in force

  # Whether the worst accidents are known.

  years outside the basis:
    source: Annex 3.2.3
    when: recent years is not empty

  both accidents listed:
    source: Annex 3.2.3
    when: recent accident and accident of the basis are known

  accident details lacking:
    source: Annex 3.2.3
    when all:
      - years outside the basis
      - any: [not both accidents listed, first year not searched is known]

  first year not searched:
    source: Annex 3.2.3
    lowest of: years that could hide a worse accident

  years that could hide a worse accident:
    source: Annex 3.2.3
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
    source: Annex 3.2.3
    note: A register of only some of those years need not hold the worst accident of them all.
    when any:
      - named as the worst
      - basis years without a register is empty
      - accident named for the basis is known

  basis years without a register:
    source: Annex 3.2.3
    those of: basis years
    where all:
      - not covered by a complete register
      - any: [severity is unknown, severity exceeds 0]

  accident named for the basis:
    source: Annex 3.2.3
    the one of: listed accidents
    in the years: basis years
    where all: [named as the worst, severity and FWSI are known]
    with the highest: year of observation
    of two equal: the later

  failures that await details:
    source: Annex 3.2.3
    count of: earlier assessments
    where all: [failure is known, failure awaits accident details]

  failures that stand:
    source: Annex 3.2.4
    count of: earlier assessments
    where all: [failure is known, failure, not failure awaits accident details]

# What qualifies an indicator's verdict, and is passed on to its category.
steps:
  earlier details awaited:
    source: Annex 3.2.3
    note: Every earlier failure could still be undone.
    when all:
      - step 3 is failed
      - the steps look back
      - failures that await details and failures that stand are known
      - failures that await details is not 0
      - failures that stand is 0

  acceptable by step 1 or 2:
    source: Annex 3.2.2 and 3.2.3
    when all:
      - verdict is acceptable
      - step 3 is not reached

  deterioration shown:
    source: Appendix 2
    when any:
      - step 3 is failed
      - step 4 is failed

  deterioration certain:
    source: Appendix 2
    when all:
      - verdict is undetermined
      - every way leads to a verdict against the state

# Whether one earlier assessment is a failure. A recorded outcome comes first. Without one, that
# year's steps are worked out again under its own parameters and NRV.
earlier assessments:
  too early:
    source: Annex 3.2.4
    when: year is below first assessment

  failure in an earlier year:
    source: Annex 3.2.4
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
    source: Annex 3.2.3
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
    source: Annex 3.2.3
    when all:
      - verdict is undetermined
      - each deterioration shown
      - any: [either accident details awaited, either earlier details awaited]
    say: One of steps 3 and 4 has failed, but the worst accidents' details are still awaited.
