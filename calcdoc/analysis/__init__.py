"""From load cases to force fields, and their combinations."""
