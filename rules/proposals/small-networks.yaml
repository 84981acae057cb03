proposal:
  format: 2
  title: The tolerance is 40% for a network of under 20 million train-km
  still true: [tolerance]

definitions:
  small network:
    source: Proposal, amending Annex 3.2.3
    when: train-km in latest year is below 20 million

  tolerance:
    source: Proposal, amending Annex 3.2.3
    table: |
      small network | tolerance | because
      yes           | 40%       | the network is small
      no            | 20%       | the network is not small
      unknown       | unknown   | the size of the network is unknown
