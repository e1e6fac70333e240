"""Surveys of an existing structure. A survey's `kind` is its chapter, and each kind is one module."""
