# Article 3 and Appendix 1: what is measured, and on what scale.

statistics:
  train-km:
    source: Appendix 1
    unit: km
  passenger train-km:
    source: Article 3(j)
    unit: km
  passenger-km:
    source: Appendix 1
    unit: km
  track-km:
    source: Article 3(k)
    unit: km
    meaning: Every track of a line counts.
  level crossings:
    source: Appendix 1
    unit: count
  significant accidents:
    source: Annex 3.2.5(a), (b), (e) and (f)
    unit: count
    meaning: >
      Accidents with a rail vehicle in motion, and a death, a serious injury, significant damage or
      extensive disruption to traffic.
  level crossing accidents:
    source: Annex 3.2.5(c)
    unit: count
    meaning: Significant accidents at level crossings.
  rolling stock accidents:
    source: Annex 3.2.5(d)
    unit: count
    meaning: Significant accidents to persons, caused by rolling stock in motion.

# Each group has two more columns, such as "employees killed" and "employees seriously injured".
persons:
  passengers:
    source: Appendix 1
  employees:
    source: Article 3(f)
    meaning: >
      Anyone at work in connection with the railway, with train crews and contractors' staff.
  level crossing users:
    source: Article 3(e)
    meaning: Anyone who crosses the line at a level crossing, on foot or in any vehicle.
  others:
    source: Article 3(h)
    meaning: Anyone who is in none of the other groups, at a platform or elsewhere.
  unauthorised persons:
    source: Article 3(g)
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
    source: Article 3(d)
    value: 0.1
    may be: a number from 0 to 1

definitions:
  FWSI:
    source: Article 3(d)
    note: Fatalities and weighted serious injuries.
    is: killed plus (seriously injured times weight of a serious injury)

  observation:
    source: Annex 2.3.1(a) and Appendix 1
    is: FWSI per billion scaling base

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
