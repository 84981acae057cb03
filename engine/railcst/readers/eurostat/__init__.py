"""Eurostat's downloads: their formats, which of their figures are read, and how to fetch them."""
