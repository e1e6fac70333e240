"""Crack widths, minimum steel and tightness: `section` for a lone section, `wall` for silos and tanks."""
