"""The bars of an element."""

from calcdoc.model.reinforcement.inputs import (
    Direction,
    Face,
    HopperDirection,
    LayerInput,
    LinksInput,
    WallDirection,
    Zone,
    Zones,
)
from calcdoc.model.reinforcement.layers import FACES, OPPOSITE, ElementBars, Layer, Layers, UniformBars, list_layers
from calcdoc.model.reinforcement.links import Links, list_links
from calcdoc.model.reinforcement.zones import Reinforcement, list_zones

__all__ = [
    "FACES",
    "OPPOSITE",
    "Direction",
    "ElementBars",
    "Face",
    "HopperDirection",
    "Layer",
    "LayerInput",
    "Layers",
    "Links",
    "LinksInput",
    "Reinforcement",
    "UniformBars",
    "WallDirection",
    "Zone",
    "Zones",
    "list_layers",
    "list_links",
    "list_zones",
]
