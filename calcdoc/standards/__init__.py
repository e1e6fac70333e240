"""Formulas, tables and national values: one package for each edition of a standard."""
