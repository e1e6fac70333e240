"""Stresses and cracks from restrained shortening: `section` for a lone section, `wall` for silos and tanks."""
