# Annex 2.2: how a common safety target (CST) follows from the NRVs.

parameters:
  multiple of the European average:
    source: Annex 2.2.1(b)
    value: 10

  Member States:
    source: Article 6; dates from Eurostat's glossary entry "European Union (EU)"
    note: Croatia joined on 1 July 2013, and the United Kingdom left on 31 January 2020.
    value: [AT, BE, BG, CY, CZ, DE, DK, EE, EL, ES, FI, FR, HU, IE, IT, LT, LU, LV, MT, NL,
            PL, PT, RO, SE, SI, SK, UK]
    from 2013: [AT, BE, BG, CY, CZ, DE, DK, EE, EL, ES, FI, FR, HR, HU, IE, IT, LT, LU, LV, MT,
                NL, PL, PT, RO, SE, SI, SK, UK]
    from 2020: [AT, BE, BG, CY, CZ, DE, DK, EE, EL, ES, FI, FR, HR, HU, IE, IT, LT, LU, LV, MT,
                NL, PL, PT, RO, SE, SI, SK]

  states without a railway:
    source: Decision 2012/226/EU, which gives them no NRV
    value: [CY, MT]

CSTs:
  cap is lower:
    source: Annex 2.2.1
    when: cap is below highest NRV

  lower limit:
    source: Annex 2.2.1
    reading: >
      A state that lacks any basis year is left out of the sums behind the European average, and
      is named.
    table: |
      cap is lower | limit       | because
      no           | highest NRV | the highest NRV is within the cap
      yes          | cap         | the cap is the lower of the two
      unknown      | none        | the two cannot be compared

  kind of CST:
    source: Annex 2.2.1
    reading: >
      While any Member State still lacks an NRV, the CST is provisional. A supplied NRV counts if it
      has this set's basis years, or applies from the same year.
    table: |
      limit              | all NRVs set | status
      highest NRV or cap | yes          | calculated
      highest NRV or cap | no           | provisional
      none               | any          | missing data
