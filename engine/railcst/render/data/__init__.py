"""Results as JSON, CSV and workbooks, from one list of fields for each result."""
