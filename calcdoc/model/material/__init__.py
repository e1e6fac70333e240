"""Concrete and reinforcing steel: by class, or as a `[material.NAME]` with stated or measured properties."""

from calcdoc.model.material.concrete import Concrete, ConcreteName, concrete_of
from calcdoc.model.material.steel import Steel, SteelName, steel_of

__all__ = ["Concrete", "ConcreteName", "Steel", "SteelName", "concrete_of", "steel_of"]
