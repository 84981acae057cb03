# Which accidents count. Regulation 20(6) takes the Directive's definitions, with a threshold of
# damage in pounds. Only the mainline railway counts, through the network of each accident.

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

  damage GBP:
    source: Directive (EU) 2016/798, Appendix to Annex I, point 1.2
    meaning: The cost of the damage, in pounds.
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
    source: Regulation 20(6)(a)
    note: In pounds.
    value: 170000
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
      - damage GBP is below threshold of significant damage
      - main line closed hours is below threshold of extensive disruption
    reading: >
      The Schedule does not say what a significant accident is. It is taken to be that of the common
      safety indicators, as regulation 20(6) adapts them.

# What a complete register adds up to, besides the casualties.
accident counts:
  every significant accident:
    source: Schedule 11, paragraph 12(3)(a), (b), (e) and (f)
    when: no accident exclusion holds
    counts towards: significant accidents

  accident at a level crossing:
    source: Schedule 11, paragraph 12(3)(c)
    when: type is level crossing
    counts towards: level crossing accidents

  accident caused by rolling stock in motion:
    source: Schedule 11, paragraph 12(3)(d)
    when: type is accident to persons
    counts towards: rolling stock accidents
