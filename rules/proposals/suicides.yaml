proposal:
  format: 2
  title: Suicides are a risk category of their own

# They are no group of persons, and so no part of society or of "all persons".
statistics:
  suicides:
    source: Proposal, amending Appendix 1
    unit: count
    meaning: They are not among the significant accidents or their casualties.

risk categories:
  suicides:
    source: Proposal, amending Appendix 1
    killed: [suicides]

indicators:
  7:
    source: Proposal, amending Appendix 1
    category: suicides
    scaling base: train-km
    accidents: suicides
