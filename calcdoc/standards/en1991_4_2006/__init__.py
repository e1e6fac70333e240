"""EN 1991-4:2006, actions on silos and tanks."""
