"""The bars of a wall or of a lone section."""

from calcdoc.model.reinforcement.inputs import Direction, Face, LayerInput, Zone, Zones
from calcdoc.model.reinforcement.layers import FACES, Layer, Layers, list_layers
from calcdoc.model.reinforcement.zones import Reinforcement, list_zones

__all__ = [
    "FACES",
    "Direction",
    "Face",
    "Layer",
    "LayerInput",
    "Layers",
    "Reinforcement",
    "Zone",
    "Zones",
    "list_layers",
    "list_zones",
]
