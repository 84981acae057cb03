"""The rule language: YAML, typed rules, their checks, and their firing in durable-rules.

It knows nothing of railways. Its caller supplies the vocabulary and the facts.
"""
