# Article 3 and Appendix 1: what is measured, and on what scale.

parameters:
  weight of a serious injury:
    source: Article 3(d)
    value: 0.1

risk categories:
  passengers:
    source: Appendix 1
    persons: [passengers]
  employees:
    source: Appendix 1
    persons: [employees]
  level crossing users:
    source: Appendix 1
    persons: [level crossing users]
  others:
    source: Appendix 1
    persons: [others]
  unauthorised persons:
    source: Appendix 1
    persons: [unauthorised persons]
  society:
    source: Article 3(i)
    persons: [passengers, employees, level crossing users, others, unauthorised persons]

# "accidents" names the significant accidents that step 4 counts (Annex 3.2.5(a) to (f)).
indicators:
  1.1:
    source: Appendix 1
    category: passengers
    scaling base: passenger train-km
    accidents: significant accidents

  1.2:
    source: Appendix 1
    category: passengers
    scaling base: passenger-km
    accidents: significant accidents

  2:
    source: Appendix 1
    category: employees
    scaling base: train-km
    accidents: significant accidents

  3.1:
    source: Appendix 1
    category: level crossing users
    scaling base: train-km
    accidents: level crossing accidents

  3.2:
    source: Appendix 1
    category: level crossing users
    scaling base: train-km times level crossings divided by track-km
    accidents: level crossing accidents

  4:
    source: Appendix 1
    category: others
    scaling base: train-km
    accidents: significant accidents

  5:
    source: Appendix 1
    category: unauthorised persons
    scaling base: train-km
    accidents: rolling stock accidents

  6:
    source: Appendix 1
    category: society
    scaling base: train-km
    accidents: significant accidents
