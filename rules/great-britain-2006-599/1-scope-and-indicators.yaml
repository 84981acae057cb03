# Paragraphs 1 to 3 and 14: what counts, what is measured, and on what scale.

network attributes:
  mainline railway:
    source: Schedule 11, paragraph 1
    meaning: The network is part of the mainline railway.
    values: yes or no

exclusions:
  outside the mainline railway:
    source: Schedule 11, paragraph 1
    when: not mainline railway
    reading: >
      The Schedule lists no exclusions. A network counts if the networks table says that it is part
      of the mainline railway.

statistics:
  train-km:
    source: Schedule 11, paragraph 2
    unit: km
  passenger train-km:
    source: Schedule 11, paragraph 2
    unit: km
  passenger-km:
    source: Schedule 11, paragraph 2
    unit: km
  track-km:
    source: Schedule 11, paragraph 2
    unit: km
    meaning: Every track of a line counts.
  level crossings:
    source: Schedule 11, paragraph 14
    unit: count
  significant accidents:
    source: Schedule 11, paragraph 12(3)
    unit: count
    meaning: >
      Accidents with a rail vehicle in motion, and a death, a serious injury, significant damage or
      extensive disruption to traffic.
  level crossing accidents:
    source: Schedule 11, paragraph 12(3)(c)
    unit: count
  rolling stock accidents:
    source: Schedule 11, paragraph 12(3)(d)
    unit: count
    meaning: Significant accidents to persons, caused by rolling stock in motion.

persons:
  passengers:
    source: Schedule 11, paragraph 14
  employees:
    source: Schedule 11, paragraph 2
    meaning: >
      Anyone at work in connection with the railway, with train crews and contractors' staff.
  level crossing users:
    source: Schedule 11, paragraph 2
    meaning: Anyone who crosses the line at a level crossing, on foot or in any vehicle.
  others:
    source: Schedule 11, paragraph 2
    meaning: Anyone who is in none of the other groups, at a platform or elsewhere.
  unauthorised persons:
    source: Schedule 11, paragraph 2
    meaning: >
      Trespassers, who are on railway premises where that is forbidden, but not at a level crossing.

casualties:
  killed:
    source: Directive (EU) 2016/798, Appendix to Annex I, point 1.18
    meaning: Killed means at once or within 30 days. Suicides are not counted.
  seriously injured:
    source: Directive (EU) 2016/798, Appendix to Annex I, point 1.19
    meaning: Seriously injured means over 24 hours in hospital. Attempted suicides are not counted.

parameters:
  weight of a serious injury:
    source: Schedule 11, paragraph 2
    value: 0.1
    may be: a number from 0 to 1

definitions:
  FWSI:
    source: Schedule 11, paragraph 2
    is: killed plus (seriously injured times weight of a serious injury)

  observation:
    source: Schedule 11, paragraphs 13(a) and 14
    is: FWSI per billion scaling base
    reading: >
      Paragraph 14 swaps the denominators of indicators 1.2 and 2 in one column. The scaling bases
      beside them are followed.

risk categories:
  passengers:
    source: Schedule 11, paragraph 14
    persons: [passengers]
  employees:
    source: Schedule 11, paragraph 14
    persons: [employees]
  level crossing users:
    source: Schedule 11, paragraph 14
    persons: [level crossing users]
  others:
    source: Schedule 11, paragraph 14
    persons: [others]
  unauthorised persons:
    source: Schedule 11, paragraph 14
    persons: [unauthorised persons]
  society:
    source: Schedule 11, paragraph 2
    persons: [passengers, employees, level crossing users, others, unauthorised persons]

# "accidents" names the significant accidents that step 4 counts (paragraph 12(3)).
indicators:
  1.1:
    source: Schedule 11, paragraph 14
    category: passengers
    scaling base: passenger train-km
    accidents: significant accidents

  1.2:
    source: Schedule 11, paragraph 14
    category: passengers
    scaling base: passenger-km
    accidents: significant accidents

  2:
    source: Schedule 11, paragraph 14
    category: employees
    scaling base: train-km
    accidents: significant accidents

  3.1:
    source: Schedule 11, paragraph 14
    category: level crossing users
    scaling base: train-km
    accidents: level crossing accidents

  3.2:
    source: Schedule 11, paragraph 14
    category: level crossing users
    scaling base: train-km times level crossings divided by track-km
    accidents: level crossing accidents

  4:
    source: Schedule 11, paragraph 14
    category: others
    scaling base: train-km
    accidents: significant accidents

  5:
    source: Schedule 11, paragraph 14
    category: unauthorised persons
    scaling base: train-km
    accidents: rolling stock accidents

  6:
    source: Schedule 11, paragraph 14
    category: society
    scaling base: train-km
    accidents: significant accidents
