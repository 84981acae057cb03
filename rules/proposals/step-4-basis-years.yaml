proposal:
  format: 2
  title: Step 4 compares with the NRV's basis years

definitions:
  years compared in step 4:
    source: Proposal, amending Annex 3.2.5
    is: basis years
