"""Geometry, statics and textbook closed forms, which belong to no standard."""
