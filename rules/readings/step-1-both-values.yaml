reading:
  format: 2
  title: Step 1 passes only if both the latest observation and the MWA meet the target
  supported by: The Slovenian and Slovak texts of Annex 3.2.2

steps:
  step 1:
    source: Annex 3.2.2
    question: Does the observed safety performance meet the target?
    passes when all:
      - latest observation is at most target
      - MWA is at most target
    if passed: acceptable
    if failed: go to step 2
    if unknown: undetermined
    reading: Neither value may exceed the target, as the Slovenian and Slovak texts say.
