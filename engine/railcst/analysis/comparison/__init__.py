"""One case under two sets of rules."""
