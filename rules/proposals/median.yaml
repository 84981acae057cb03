proposal:
  format: 2
  title: The median replaces the weighted average
  still true: [MWA]

definitions:
  MWA:
    source: Proposal, amending Annex 3.3.1
    median of: observation
    over: window
    shown as: median {value}

  # The European average is worked out from this one, and so becomes a median too.
  average for a new NRV:
    source: Proposal, amending Annex 2.3.1
    median of: observation
    over: years for a new NRV
