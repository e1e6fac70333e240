"""EN 1997-1:2004, geotechnical design."""
