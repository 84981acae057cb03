"""What an assessment found, as frozen data that holds no way to compute more."""
