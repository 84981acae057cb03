"""A case and a rulebook in, results out, through one graph."""
