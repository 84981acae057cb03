"""A rulebook of railway safety law: its files, its sections, and the names that each may use."""
