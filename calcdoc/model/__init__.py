"""What exists: structures, their elements, materials, bars and exposure, and the basis of design."""
