# Annex 2.2: how a common safety target (CST) follows from the NRVs.

parameters:
  multiple of the European average:
    source: Annex 2.2.1(b)
    value: 10
    may be: a number above 0

  Member States:
    source: Article 6; dates from Eurostat's glossary entry "European Union (EU)"
    note: Croatia joined on 1 July 2013, and the United Kingdom left on 31 January 2020.
    value: [AT, BE, BG, CY, CZ, DE, DK, EE, EL, ES, FI, FR, HU, IE, IT, LT, LU, LV, MT, NL,
            PL, PT, RO, SE, SI, SK, UK]
    from 2013: [AT, BE, BG, CY, CZ, DE, DK, EE, EL, ES, FI, FR, HR, HU, IE, IT, LT, LU, LV, MT,
                NL, PL, PT, RO, SE, SI, SK, UK]
    from 2020: [AT, BE, BG, CY, CZ, DE, DK, EE, EL, ES, FI, FR, HR, HU, IE, IT, LT, LU, LV, MT,
                NL, PL, PT, RO, SE, SI, SK]
    may be: a list of states

  states without a railway:
    source: Decision 2012/226/EU, which gives them no NRV
    value: [CY, MT]
    may be: a list of states

definitions:
  states that shape the CST:
    source: Annex 2.2.1
    is: Member States without states without a railway

  NRV for the CST:
    source: Annex 2.2.1
    note: A discretionary value counts once it is supplied.
    first known of: [calculated NRV, NRV as listed in supplied NRV]

  states without an NRV:
    source: Annex 2.2.1
    those of: states that shape the CST
    where: NRV for the CST is unknown

  all NRVs set:
    source: Annex 2.2.1
    when: states without an NRV is empty

  state with the highest NRV:
    source: Annex 2.2.1(a)
    the one of: states that shape the CST without states without an NRV
    with the highest: NRV for the CST
    of two equal: the earlier

  highest NRV:
    source: Annex 2.2.1(a)
    is: NRV for the CST of state with the highest NRV

  states in the European average:
    source: Annex 2.2.2
    those of: states that shape the CST
    where: data complete
    reading: >
      A state that lacks any basis year is left out of the sums behind the European average, and
      is named.

  European average:
    source: Annex 2.2.2
    work out: average for a new NRV
    on the summed figures of: states in the European average

  cap:
    source: Annex 2.2.1(b)
    is: European average times multiple of the European average

CSTs:
  cap is lower:
    source: Annex 2.2.1
    when: cap is below highest NRV

  lower limit:
    source: Annex 2.2.1
    table: |
      cap is lower | limit       | because
      no           | highest NRV | the highest NRV is within the cap
      yes          | cap         | the cap is the lower of the two
      unknown      | none        | the two cannot be compared

  kind of CST:
    source: Annex 2.2.1
    reading: While any Member State still lacks an NRV, the CST is provisional.
    table: |
      limit              | all NRVs set | status
      highest NRV or cap | yes          | calculated
      highest NRV or cap | no           | provisional
      none               | any          | missing data
