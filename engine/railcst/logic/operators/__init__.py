"""The operators of a definition. Each file has their keys, types, and exact and array forms."""
