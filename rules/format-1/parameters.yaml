# The parameters that every rulebook of format 1 must give, and what each may be.

weight of a serious injury: a number from 0 to 1
reporting lag: a whole number from 0 to 30
years in the moving average: a whole number from 2 to 30
difference floor: a number above 0, up to 1
use of the difference floor: [replaces the difference, is added to the difference]
average of zeros: a number
year of the first set: a year
years in an NRV: a whole number from 1 to 30
years until an NRV applies: a whole number from 0 to 30
multiple of the European average: a number above 0
Member States: a list of states
states without a railway: a list of states
first assessment: a year
severity is measured on: [the category, all persons]
of two equal accidents: [the later, the earlier]
years looked at in step 3: a whole number from 1 to 30
traffic in step 4: [train-km, passenger train-km, passenger-km]
expected accidents: [upper confidence limit, count as observed]
confidence: a percentage above 0% and below 100%
coverage: a percentage above 0% and below 100%
