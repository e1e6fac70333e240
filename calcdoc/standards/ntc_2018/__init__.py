"""NTC 2018, the Italian building code."""
