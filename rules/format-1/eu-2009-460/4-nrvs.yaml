# Annex 1.1 and 2.1: how a national reference value (NRV) is set.

parameters:
  year of the first set:
    source: Annex 2.3.1
    value: 2009

  years in an NRV:
    source: Annex 1.1.3 and 2.3.1(a)
    from 2009: 4
    from 2011: 6

  years until an NRV applies:
    source: Article 4(2)
    value: 1
    reading: Once adopted, an NRV or CST applies from the assessment after the year it was set in.

  zero years allowed:
    source: Annex 2.1.1(c)
    note: The most basis years of zero FWSI with which an NRV is still calculated.
    value: 2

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
