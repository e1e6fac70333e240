"""EN 1992-3:2006, liquid retaining and containment structures."""
