"""Answers that take many assessments: margins, the outlook, simulations and comparisons."""
