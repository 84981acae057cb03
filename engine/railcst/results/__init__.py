"""What an assessment or an analysis found: all that a view may read."""
