"""A case: validated figures, each with its origin. No rule is applied here."""
