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

  supplied NRV:
    source: Annex 2.1.1(d)
    note: Such as a discretionary one, once the Agency and the state have set it.
    the one of: listed NRVs
    where any:
      - first year of the NRV is first year of a new NRV
      - basis years as listed is years for a new NRV
    with the lowest: years from this set
    of two equal: the earlier
    reading: A supplied NRV counts if it has this set's basis years, or applies from the same year.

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
    shown as: the cap {value} ({multiple of the European average} x the European average)

  calculated CST:
    source: Annex 2.2.1
    table: |
      CST limit   | calculated CST
      highest NRV | highest NRV
      cap         | cap
      none        | unknown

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
