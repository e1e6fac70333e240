"""CIRIA C766, cracking caused by restrained deformation."""
