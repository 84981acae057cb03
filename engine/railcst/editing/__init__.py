"""Help in editing a rulebook: a copy to start from, its schema, its cases and its upgrade."""
