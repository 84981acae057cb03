reading:
  format: 2
  title: An NRV rests on four years, whenever it is set
  supported by: Point 1.1.3 of the annex to Kosovo's Regulation 07/2018
  written for: kosovo-07-2018

parameters:
  years in an NRV:
    source: Annex 1.1.3
    value: 4
    reading: Four years are used, as point 1.1.3 of Kosovo's regulation says.
