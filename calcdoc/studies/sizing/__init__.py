"""The lightest bars of a wall, from a list, that pass every check."""
