"""What the notices and the state's own report say, as blocks that Word or HTML can show."""
