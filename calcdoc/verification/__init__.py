"""The plan of what must be shown, the criteria, and the verifier."""
