reading:
  format: 2
  title: The floor is added to a small difference instead of replacing it
  supported by: The Slovenian text of Annex 2.3.1(c)

parameters:
  use of the difference floor:
    source: Annex 2.3.1(c)
    value: is added to the difference
    reading: The floor is added to a difference below it, as the Slovenian text says.
