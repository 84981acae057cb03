"""How close a verdict was."""
