"""How often the method is wrong."""
