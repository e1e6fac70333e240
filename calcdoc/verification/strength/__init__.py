"""Resistance, stress limits and least steel to EN 1992-1-1: `section` for a lone strip, `wall` along a whole wall.

Each criterion measures every state at once, and then works the one that governs on the sheet.
"""
