"""What the next assessments may bring."""
