# Annex 1.1 and 2.1: how a national reference value (NRV) is set.

parameters:
  year of the first set:
    source: Annex 2.3.1
    value: 2009
    may be: a year

  years in an NRV:
    source: Annex 1.1.3 and 2.3.1(a)
    from 2009: 4
    from 2011: 6
    may be: a whole number from 1 to 30

  years until an NRV applies:
    source: Article 4(2)
    value: 1
    may be: a whole number from 0 to 30
    reading: Once adopted, an NRV or CST applies from the assessment after the year it was set in.

  zero years allowed:
    source: Annex 2.1.1(c)
    note: The most basis years of zero FWSI with which an NRV is still calculated.
    value: 2

definitions:
  years for a new NRV:
    source: Annex 2.3.1(a)
    the last: years in an NRV
    ending in: year minus reporting lag

  zero years:
    source: Annex 2.1.1(b)
    count of: years for a new NRV
    where: FWSI is 0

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

  first year of a new NRV:
    source: Article 4(2)
    is: year plus years until an NRV applies

precedence:
  figures for the first set:
    source: Annex 1.1.2
    note: >
      "eurostat" marks figures reported under Regulation 91/2003, and "csi" those reported under
      Directive 2004/49/EC.
    when all:
      - setting targets
      - year is year of the first set
    prefer: eurostat
    over: csi

NRVs:
  too many zero years:
    source: Annex 2.1.1(b)
    when: zero years exceeds zero years allowed

  kind of NRV:
    source: Annex 2.1.1(c) and (d)
    table: |
      too many zero years | data complete | status        | because
      yes                 | any           | discretionary | there are too many zero years
      no                  | yes           | calculated    | every basis year is known
      no                  | no            | missing data  | figures are missing
      unknown             | any           | missing data  | casualties are missing

  discretionary value:
    source: Annex 2.1.1(d)
    when: status is discretionary
    who: the Agency
    must: Set a discretionary NRV with the state.

  recalculation:
    source: Annex 2.3.1
    when all:
      - year is not year of the first set
      - year is not 2011
    say: The law sets no NRVs or CSTs in {year}. This is a recalculation, not a legal value.
