reading:
  format: 2
  title: The worst accident is the one with the highest FWSI of all persons
  supported by: Annex 3.2.3, which measures consequences in FWSI and names no category

parameters:
  severity is measured on:
    source: Annex 3.2.3
    value: all persons
    reading: >
      An accident's severity is the FWSI of all persons. Only the FWSI of the category assessed is
      taken out of its year.
