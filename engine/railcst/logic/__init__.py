"""The rule language: YAML to typed rules and formulas, their checks, and the graph that runs them.

It knows nothing of railways. Its caller supplies the given names and the axes.
"""
