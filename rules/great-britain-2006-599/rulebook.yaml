# Schedule 11 restates the Decision's annex for the mainline railway. The Decision is revoked there,
# so this rulebook stands alone, and does not follow amendments of the EU's.

rulebook:
  format: 2
  title: Schedule 11 to Great Britain's Railways and Other Guided Transport Systems (Safety) Regulations 2006 (S.I. 2006/599)
  applies to: [UK]
