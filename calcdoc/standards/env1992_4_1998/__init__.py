"""ENV 1992-4:1998, liquid retaining and containment structures."""
