# Paragraph 11: for step 3, whether step 2 failed in one earlier assessment. A recorded outcome
# comes first; without one, that year's steps are worked out again under its parameters and NRV.

parameters:
  first assessment that counts:
    source: Schedule 11, paragraphs 6 and 13
    note: The years that the Agency assessed count too.
    value: 2010
    may be: a year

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
      no        | none        | no           | any            | any               | no      | no NRV was in force
      no        | none        | yes          | yes            | any               | yes     | step 2 failed (worked out from the data)
      no        | none        | yes          | no             | passed            | no      | step 1 passed (worked out from the data)
      no        | none        | yes          | no             | failed or unknown | no      | step 2 passed (worked out from the data)
      no        | none        | yes          | no             | not reached       | no      | step 2 was not reached (worked out from the data)
      no        | none        | yes          | unknown        | any               | unknown | step 2 cannot be worked out

  failure awaits accident details:
    source: Schedule 11, paragraph 10(2)
    when all:
      - failure
      - any:
          - recorded as awaiting details
          - all:
              - recorded is none
              - accident details awaited
    say: That failure itself awaits accident details.
