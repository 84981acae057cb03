"""The NRVs and CSTs as the Official Journal prints them, on a saved page or pasted into a sheet."""
