# Paragraph 12(1) speaks of the member States. Only the reading step-4-european-pool needs them.

parameters:
  Member States:
    source: Schedule 11, paragraph 12(1); dates from Eurostat's glossary entry "European Union (EU)"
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
  Member State:
    source: Schedule 11, paragraph 12(1)
    when: country is one of Member States
