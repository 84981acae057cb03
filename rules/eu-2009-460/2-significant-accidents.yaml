# Which accidents count. Article 3 takes its definitions from Directive 2004/49/EC, which Directive
# (EU) 2016/798 has replaced. Article 2 applies as well, through the network of each accident.

accident attributes:
  type:
    source: Directive (EU) 2016/798, Appendix to Annex I
    meaning: The type of the primary accident.
    values:
      - collision with a rail vehicle
      - collision with an obstacle
      - derailment
      - level crossing
      - accident to persons
      - fire
      - other

  damage EUR:
    source: Directive (EU) 2016/798, Appendix to Annex I, point 1.2
    meaning: The cost of the damage, in euros.
    values: number

  main line closed hours:
    source: Directive (EU) 2016/798, Appendix to Annex I, point 1.3
    meaning: For how many hours train services on a main line were suspended.
    values: number

  vehicle in motion:
    source: Directive (EU) 2016/798, Appendix to Annex I, point 1.1
    meaning: At least one rail vehicle was in motion.
    values: yes or no

  in workshop or depot:
    source: Directive (EU) 2016/798, Appendix to Annex I, point 1.1
    meaning: It happened in a workshop, a warehouse or a depot.
    values: yes or no

  suicide:
    source: Directive (EU) 2016/798, Appendix to Annex I, points 1.18 and 1.19
    meaning: A suicide or an attempt. Anyone else who was harmed goes in a row of their own.
    values: yes or no

parameters:
  threshold of significant damage:
    source: Directive (EU) 2016/798, Appendix to Annex I, point 1.2
    note: In euros.
    value: 150000
    may be: a number above 0

  threshold of extensive disruption:
    source: Directive (EU) 2016/798, Appendix to Annex I, point 1.3
    note: In hours.
    value: 6
    may be: a number above 0

# An accident is significant unless one of these holds.
accident exclusions:
  no rail vehicle in motion:
    source: Directive (EU) 2016/798, Appendix to Annex I, point 1.1
    when: not vehicle in motion

  workshops, warehouses and depots:
    source: Directive (EU) 2016/798, Appendix to Annex I, point 1.1
    when: in workshop or depot

  suicide or attempted suicide:
    source: Directive (EU) 2016/798, Appendix to Annex I, points 1.18 and 1.19
    when: suicide
    reading: A row that is marked as a suicide or an attempt is left out whole.

  below every threshold:
    source: Directive (EU) 2016/798, Appendix to Annex I, points 1.1 to 1.3
    when all:
      - persons killed or seriously injured is 0
      - damage EUR is below threshold of significant damage
      - main line closed hours is below threshold of extensive disruption

# What a complete register adds up to, besides the casualties.
accident counts:
  every significant accident:
    source: Annex 3.2.5(a), (b), (e) and (f)
    when: no accident exclusion holds
    counts towards: significant accidents

  accident at a level crossing:
    source: Annex 3.2.5(c)
    when: type is level crossing
    counts towards: level crossing accidents

  accident caused by rolling stock in motion:
    source: Annex 3.2.5(d)
    when: type is accident to persons
    counts towards: rolling stock accidents
