"""Answers that take many assessments: margins, comparisons and the tests of a rulebook."""
