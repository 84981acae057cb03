# Annex 1.2.3, 3.1.5 and Article 5: the verdict on a category, and what follows from it.

verdicts:
  acceptable:
    source: Annex 3.1.5(a)
    counts: for the state
    mark: ok
    colour: green
  possible deterioration:
    source: Annex 3.1.5(b)
    counts: against the state
    mark: POSSIBLE
    colour: yellow
  probable deterioration:
    source: Annex 3.1.5(c)
    counts: against the state
    mark: PROBABLE
    colour: red
  undetermined:
    source: Annex 3.1.5, which does not provide for missing figures
    counts: neither way
    mark: "?"
    colour: blue
  not assessed:
    source: Annex 3.1.2, which presumes an NRV
    counts: neither way
    mark: "-"
    colour: grey

parties:
  the Member State:
    source: Article 5
    is: the state assessed
  the Agency:
    source: Annex 3.1.2
  the Commission:
    source: Article 5

definitions:
  Member State:
    source: Article 6
    when: country is one of Member States

categories:
  pair of indicators:
    source: Annex 1.2.3
    table: |
      either acceptable | either undetermined | either possible deterioration | either probable deterioration | verdict
      yes               | any                 | any                           | any                           | acceptable
      no                | yes                 | any                           | any                           | undetermined
      no                | no                  | yes                           | any                           | possible deterioration
      no                | no                  | no                            | yes                           | probable deterioration
      no                | no                  | no                            | no                            | not assessed
    reading: >
      Meeting one NRV of a pair is enough. So the category is acceptable if either indicator is,
      else undetermined if either is, else it takes the milder deterioration.

  provisional:
    source: Annex 3.2.3
    when all:
      - verdict is possible deterioration or probable deterioration
      - either provisional
    say: The verdict is provisional until the worst accidents' details are known.

  at least possible deterioration:
    source: Appendix 2
    when all:
      - verdict is undetermined
      - each deterioration shown
      - either deterioration certain
      - not either accident details awaited
      - not either earlier details awaited
    say: >
      One of steps 3 and 4 has failed. Whatever the missing figures show, this is at least possible
      deterioration.

  acceptable only through steps 3 and 4:
    source: Appendix 2
    when all:
      - verdict is acceptable
      - not either acceptable by step 1 or 2
    say: Acceptable only through steps 3 and 4.

reservations:
  not a Member State:
    source: Article 6
    when all:
      - indicators assessed is not empty
      - not Member State
      - not addressed by name
    say: >
      The Decision is addressed to the Member States, and this state is not one of them. It is
      bound only as far as its own law or an agreement provides.

# Article 5 sets no deadline. A measure can be given one with "by".
measures:
  report on causes:
    source: Article 5(a)
    when: verdict is possible deterioration
    who: the Member State
    must: Send the Commission a report on the likely causes.

  report and safety enhancement plan:
    source: Article 5(b)
    when: verdict is probable deterioration
    who: the Member State
    must: >
      Send the Commission a report on the likely causes and, where appropriate, a safety
      enhancement plan.

  request for accident details:
    source: Annex 3.2.3
    when any:
      - either accident details awaited
      - either earlier details awaited
    who: the Agency
    must: Ask the safety authority for the details of the worst accidents.

  technical opinion:
    source: Article 5, last paragraph
    when: verdict is possible deterioration or probable deterioration
    who: the Commission
    may: Ask the Agency for a technical opinion.

# What is due after every assessment, whatever it finds.
duties:
  information of the state:
    source: Appendix 2
    when: indicators assessed is not empty
    who: the Agency
    must: Inform the state of the result.
    reading: The flowchart does not say who informs the state. The Agency assesses, so it informs.

  report to the Commission:
    source: Annex 3.1.3
    when: indicators assessed is not empty
    who: the Agency
    must: Report the overall results to the Commission.
    by: 31 March

# What a state's own report leaves room for, where a measure falls on that state.
outlines:
  report on the likely causes:
    source: Article 5
    after: [possible deterioration, probable deterioration]
    parts: [likely causes]

  safety enhancement plan:
    source: Article 3(c)
    after: [probable deterioration]
    parts:
      [organisational structure, responsibilities, procedures, activities, capabilities, resources]
