proposal:
  format: 2
  title: The NRV is calculated afresh from the six years before the window
  still true: [NRV, basis years]

definitions:
  first year of the window:
    source: Proposal, amending Annex 2.1
    lowest of: window

  years before the window:
    source: Proposal, amending Annex 2.1
    the last: 6
    ending in: first year of the window minus 1

  zero years before the window:
    source: Annex 2.1.1(b)
    count of: years before the window
    where: FWSI is 0

  rolling NRV:
    source: Proposal, amending Annex 2.1
    weighted average of: observation
    over: years before the window
    floor: difference floor
    use of the floor: use of the difference floor
    if all are zero: average of zeros

  rolling NRV applies:
    source: Proposal, amending Annex 2.1
    note: Where the calculation gives no number, the NRV table applies.
    when all:
      - rolling NRV is known
      - zero years before the window is at most zero years allowed

  NRV:
    source: Proposal, amending Annex 2.1
    table: |
      rolling NRV applies | NRV
      yes                 | rolling NRV
      no or unknown       | NRV as listed in adopted NRV

  basis years:
    source: Proposal, amending Annex 3.2.3
    table: |
      rolling NRV applies | basis years
      yes                 | years before the window
      no or unknown       | basis years as listed in adopted NRV
