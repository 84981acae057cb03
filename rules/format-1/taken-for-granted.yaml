# What rule format 1 took for granted, and format 2 spells out.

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
    meaning: Those of contractors are included.
  level crossing users:
    source: Article 3(e)
  others:
    source: Article 3(h)
  unauthorised persons:
    source: Article 3(g)

verdicts:
  acceptable:
    source: Annex 3.1.5(a)
    mark: ok
    colour: green
  possible deterioration:
    source: Annex 3.1.5(b)
    mark: POSSIBLE
    colour: yellow
  probable deterioration:
    source: Annex 3.1.5(c)
    mark: PROBABLE
    colour: red
  undetermined:
    source: Annex 3.1.5, which does not provide for missing figures
    mark: "?"
    colour: blue
  not assessed:
    source: Annex 3.1.2, which presumes an NRV
    mark: "-"
    colour: grey

definitions:
  FWSI:
    source: Article 3(d)
    note: Fatalities and weighted serious injuries.
    is: killed plus (seriously injured times weight of a serious injury)

  observation:
    source: Annex 2.3.1(a) and Appendix 1
    is: FWSI per billion scaling base

  window:
    source: Annex 3.3.1
    the last: years in the moving average
    ending in: year minus reporting lag

  latest year:
    source: Annex 3.2.2(a)
    highest of: window

  latest observation:
    source: Annex 3.2.2(a)
    is: observation in latest year

  MWA:
    source: Annex 3.3.1
    note: The moving weighted average.
    weighted average of: observation
    over: window
    floor: difference floor
    use of the floor: use of the difference floor
    if all are zero: average of zeros

  years for a new NRV:
    source: Annex 2.3.1(a)
    the last: years in an NRV
    ending in: year minus reporting lag

  zero years:
    source: Annex 2.1.1(b)
    count of: years for a new NRV
    where: FWSI is 0
    shown as: the count of years with zero FWSI ({value})

  average for a new NRV:
    source: Annex 2.3.1(b) to (e)
    weighted average of: observation
    over: years for a new NRV
    floor: difference floor
    use of the floor: use of the difference floor
    if all are zero: average of zeros

  data complete:
    source: Annex 2.1.1(a)
    when: average for a new NRV is known

  calculated NRV:
    source: Annex 2.1.1(c)
    table: |
      NRV status                    | calculated NRV
      calculated                    | average for a new NRV
      discretionary or missing data | unknown

  first year of a new NRV:
    source: Article 4(2)
    is: year plus years until an NRV applies

  states that shape the CST:
    source: Annex 2.2.1
    is: Member States without states without a railway

  supplied NRV:
    source: Annex 2.1.1(d)
    note: Such as a discretionary one, once the Agency and the state have set it.
    the one of: listed NRVs
    where any:
      - first year of the NRV is first year of a new NRV
      - basis years as listed is years for a new NRV
    with the lowest: years from this set
    of two equal: the earlier

  years from this set:
    source: Annex 2.1.1(d)
    higher of:
      - first year of the NRV minus first year of a new NRV
      - first year of a new NRV minus first year of the NRV

  NRV for the CST:
    source: Annex 2.2.1
    first known of: [calculated NRV, NRV as listed in supplied NRV]

  states without an NRV:
    source: Annex 2.2.1
    those of: states that shape the CST
    where: NRV for the CST is unknown

  all NRVs set:
    source: Annex 2.2.1
    when: states without an NRV is empty
    shown if yes: every state has an NRV
    shown if no: no NRV yet for {states without an NRV}

  state with the highest NRV:
    source: Annex 2.2.1(a)
    the one of: states that shape the CST without states without an NRV
    with the highest: NRV for the CST
    of two equal: the earlier

  highest NRV:
    source: Annex 2.2.1(a)
    is: NRV for the CST of state with the highest NRV
    shown as: the highest NRV {value} ({state with the highest NRV})

  states in the European average:
    source: Annex 2.2.2
    those of: states that shape the CST
    where: data complete

  European average:
    source: Annex 2.2.2
    work out: average for a new NRV
    on the summed figures of: states in the European average

  cap:
    source: Annex 2.2.1(b)
    is: European average times multiple of the European average
    shown as: the cap {value} ({multiple of the European average} x the European average)

  calculated CST:
    source: Annex 2.2.1
    table: |
      CST limit   | calculated CST
      highest NRV | highest NRV
      cap         | cap
      none        | unknown

  adopted NRV:
    source: Article 4(2)
    the one of: listed NRVs
    where: first year of the NRV is at most year
    with the highest: first year of the NRV

  NRV:
    source: Article 3(a)
    is: NRV as listed in adopted NRV

  basis years:
    source: Annex 3.2.3
    note: The years that were used to set the NRV.
    is: basis years as listed in adopted NRV

  NRV in force:
    source: Annex 3.1.2
    note: Without one, the steps are not taken.
    when all:
      - year is at least first assessment
      - NRV is known

  adopted CST:
    source: Article 4(2)
    the one of: listed CSTs
    where: first year of the CST is at most year
    with the highest: first year of the CST

  CST:
    source: Article 4(2)
    is: CST as listed in adopted CST

  target:
    source: Annex 3.1.1
    table: |
      held to | target
      NRV     | NRV
      CST     | CST

  # Step 2: the single accident that may be excluded.

  recent years:
    source: Annex 3.2.3
    is: window without basis years

  years outside the basis:
    source: Annex 3.2.3
    when: recent years is not empty
    shown if yes: the window has {recent years} outside the NRV's basis
    shown if no: no year of the window lies outside the NRV's basis

  severity:
    source: Annex 3.2.3
    table: |
      severity is measured on | severity
      the category            | FWSI
      all persons             | FWSI of all persons

  recent accident:
    source: Annex 3.2.3
    the one of: listed accidents
    in the years: recent years
    where: severity and FWSI are known
    with the highest: severity
    of two equal: of two equal accidents
    shown if unknown: no accident is listed for {recent years}

  accident of the basis:
    source: Annex 3.2.3
    the one of: listed accidents
    in the years: basis years
    where: severity and FWSI are known
    with the highest: severity
    of two equal: of two equal accidents
    shown if unknown: no accident is listed for {basis years}

  both accidents listed:
    source: Annex 3.2.3
    when: recent accident and accident of the basis are known

  worst recent accident:
    source: Annex 3.2.3
    is: severity of recent accident
    shown as: the FWSI {value} of {recent accident}

  worst accident of the basis:
    source: Annex 3.2.3
    is: severity of accident of the basis
    shown as: the FWSI {value} of {accident of the basis}

  MWA without that accident:
    source: Annex 3.2.3
    note: Its casualties leave their year. The count of accidents and the traffic stay as they are.
    is: MWA without recent accident

  # Step 3. The section "earlier assessments" says what a failure is.

  earlier assessments:
    source: Annex 3.2.4
    the previous assessments: years looked at in step 3 minus 1

  earlier failures:
    source: Annex 3.2.4
    count of: earlier assessments
    where: failure
    shown as: "earlier failures of step 2: {value}"

  # Step 4.

  years compared in step 4:
    source: Annex 3.2.5
    is: window without latest year

  traffic:
    source: Annex 3.2.5
    table: |
      traffic in step 4  | traffic
      train-km           | train-km
      passenger train-km | passenger train-km
      passenger-km       | passenger-km

  earlier accidents:
    source: Annex 3.2.5
    sum of: relevant accidents
    over: years compared in step 4

  earlier traffic:
    source: Annex 3.2.5
    sum of: traffic
    over: years compared in step 4

  latest accidents:
    source: Annex 3.2.5
    is: relevant accidents in latest year
    shown as: the count of {accidents counted} ({value})

  Poisson bound:
    source: Annex 3.2.5
    upper Poisson tolerance bound of: earlier accidents
    counted on: earlier traffic
    scaled to: traffic in latest year
    mean: expected accidents
    confidence: confidence
    coverage: coverage
    shown as: the bound of {value}

  indicators assessed:
    source: Annex 1.2.3
    note: The indicators of which "either" and "each" speak.
    those of: indicators of the category
    where: NRV in force

  Member State:
    source: Article 6
    when: country is one of Member States

  step 1 passed:
    source: Annex 3.2.4
    table: |
      step 1                         | step 1 passed
      passed                         | yes
      failed, not reached or unknown | no

  ended undetermined:
    source: Annex 3.2.4
    when: verdict is undetermined

  undetermined before step 2:
    source: Annex 3.2.4
    table: |
      step 2                    | ended undetermined | undetermined before step 2
      passed, failed or unknown | any                | no
      not reached               | yes                | yes
      not reached               | no                 | no

earlier assessments:
  failure awaits accident details:
    source: Annex 3.2.3
    when all:
      - failure
      - any:
          - recorded as awaiting details
          - all:
              - recorded is none
              - accident details awaited
    say: That failure itself awaits accident details.

# The tables in the Official Journal give no years. A file's title says which of these sets it is.
adopted sets:
  Decision 2010/409/EU:
    source: Decision 2010/409/EU
    acts: [2010/409]
    basis: 2004-2007
    applies from: 2010
    reading: The first set was calculated in 2009, and is taken to apply from the assessment of 2010.

  Decision 2012/226/EU:
    source: Decision 2012/226/EU
    acts: [2012/226]
    basis: 2004-2009
    applies from: 2012

  Decision 2012/226/EU as amended by Decision 2013/753/EU:
    source: Decision 2013/753/EU
    acts: [2012/226, 2013/753]
    basis: 2004-2009
    applies from: 2014
    reading: The values as amended in 2013 are taken to apply from the assessment of 2014.

# What a state's own report leaves room for, where a measure falls on that state.
outlines:
  report on the likely causes:
    source: Article 5
    after: [possible deterioration, probable deterioration]
    parts: [likely causes]

  safety enhancement plan:
    source: Article 3(c)
    after: [probable deterioration]
    parts:
      [organisational structure, responsibilities, procedures, activities, capabilities, resources]
