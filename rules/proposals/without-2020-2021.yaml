proposal:
  format: 2
  title: The years 2020 and 2021 leave every window, and are not replaced

definitions:
  full window:
    source: Annex 3.3.1
    the last: years in the moving average
    ending in: year minus reporting lag

  # The latest year is the last one of the window, so that follows, in step 4 too.
  window:
    source: Proposal, amending Annex 3.3.1
    those of: full window
    unless: year of observation is 2020 or 2021
