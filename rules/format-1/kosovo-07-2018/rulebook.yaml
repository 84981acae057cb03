# Regulation 07/2018 transposes Decision 2009/460/EC and keeps its numbering of articles and annex
# points. This rulebook holds only what differs: an entry here replaces the EU entry of its name.

rulebook:
  format: 1
  title: Regulation 07/2018 of Kosovo's Railway Regulatory Authority
  extends: eu-2009-460
  cite as: Regulation 07/2018
  addressee: Kosovo
  applies to: [XK]

parameters:
  first assessment:
    source: Article 7
    value: 2019
    reading: >
      The regulation is in force from 27 December 2018, so its first assessment is 2019. Earlier
      years are no failure in step 3.

  years in the moving average:
    source: Annex 3.3.1
    from 2012: 5
    reading: Point 3.3.1 prints Y = 2012, which is read as 2012 and every later year.

  years in an NRV:
    source: Annex 2.3.1(a)
    from 2009: 4
    from 2011: 6
    reading: Point 1.1.3 gives four years for an NRV, and point 2.3.1 six from 2011. Six are used.

  expected accidents:
    source: Annex 3.2.5
    value: upper confidence limit
    reading: >
      Point 3.2.5 names an upper tolerance without the word Poisson. It is read as the Decision's
      bound, set from the state's own count by the method of Hahn and Chandra (1981).

exclusions:
  separate local network:
    source: Article 2(b)
    when all:
      - functionally separate
      - service is local, urban or interurban

NRVs:
  # Point 2.3.1 gives 2009 and 2011 only as examples, so an NRV may be set in any year.
  recalculation: removed
