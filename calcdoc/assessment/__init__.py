"""Existing structures: surveys, and the design by the rules of their period."""
