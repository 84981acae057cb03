proposal:
  format: 2
  title: Signals passed at danger are a risk category of their own

statistics:
  signals passed at danger:
    source: Proposal, amending Appendix 1
    unit: count
    meaning: How often a train passed a signal at danger without authority.

# They are events and not casualties, so no single accident can be left out of them.
risk categories:
  signals passed at danger:
    source: Proposal, amending Appendix 1
    counts: [signals passed at danger]

indicators:
  7:
    source: Proposal, amending Appendix 1
    category: signals passed at danger
    scaling base: train-km
    accidents: signals passed at danger
