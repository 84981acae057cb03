reading:
  format: 2
  title: Step 2 fails when the MWA is exactly on the limit
  supported by: The flowchart in Appendix 2
  still true: [step 2]

steps:
  step 2:
    source: Annex 3.2.3 and Appendix 2
    question: Is the MWA within the range of tolerance?
    passes when any:
      - MWA is below target plus tolerance
      - all:
          - single accident excluded
          - MWA without that accident is below target plus tolerance
    if passed: acceptable
    if failed: go to step 3
    if unknown: undetermined
    reading: An MWA exactly on the limit fails, since the flowchart prints "<".
