"""A rulebook of railway safety law: its layers, its sections, and the names that it is given."""
