reading:
  format: 2
  title: The bound of step 4 rests on the accidents of all Member States
  supported by: >
    Annex 3.2.5 ("in the different Member States"), and paragraph 12 of Great Britain's Schedule 11
    ("in the member States of the European Union")

definitions:
  own earlier accidents:
    source: Annex 3.2.5
    sum of: relevant accidents
    over: years compared in step 4

  own earlier traffic:
    source: Annex 3.2.5
    sum of: traffic
    over: years compared in step 4

  states in the pool:
    source: Annex 3.2.5
    those of: Member States
    where: own earlier accidents and own earlier traffic are known

  states left out of the pool:
    source: Annex 3.2.5
    is: Member States without states without a railway without states in the pool

  earlier accidents:
    source: Annex 3.2.5
    sum of: own earlier accidents
    over: states in the pool
    reading: >
      The accidents and traffic of all Member States set the bound, which is then scaled to the
      state's own traffic. Left out for want of a figure: {states left out of the pool}.

  earlier traffic:
    source: Annex 3.2.5
    sum of: own earlier traffic
    over: states in the pool
