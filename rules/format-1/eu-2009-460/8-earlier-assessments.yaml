# Annex 3.2.4: for step 3, whether step 2 failed in one earlier assessment. A recorded outcome
# comes first; without one, that year's steps are worked out again under its parameters and NRV.

earlier assessments:
  too early:
    source: Annex 3.2.4
    when: year is below first assessment

  failure in an earlier year:
    source: Annex 3.2.4
    table: |
      too early | recorded    | NRV in force | step 2      | step 1 passed | undetermined before step 2 | failure | because
      yes       | any         | any          | any         | any           | any                        | no      | it lies before the first assessment
      no        | failed      | any          | any         | any           | any                        | yes     | step 2 failed (recorded)
      no        | passed      | any          | any         | any           | any                        | no      | step 2 passed (recorded)
      no        | not reached | any          | any         | any           | any                        | no      | step 2 was not reached (recorded)
      no        | none        | no           | any         | any           | any                        | no      | no NRV was in force
      no        | none        | yes          | failed      | any           | any                        | yes     | step 2 failed (worked out from the data)
      no        | none        | yes          | passed      | any           | any                        | no      | step 2 passed (worked out from the data)
      no        | none        | yes          | unknown     | any           | any                        | unknown | step 2 cannot be worked out
      no        | none        | yes          | not reached | any           | yes                        | unknown | step 1 cannot be worked out
      no        | none        | yes          | not reached | yes           | no                         | no      | step 1 passed (worked out from the data)
      no        | none        | yes          | not reached | no            | no                         | no      | step 2 was not reached (worked out from the data)
