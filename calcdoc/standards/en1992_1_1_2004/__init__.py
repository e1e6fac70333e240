"""EN 1992-1-1:2004, design of concrete structures."""
