"""Flat shells and columns in one sparse system, which is factorised once for any number of loads.

z points up. Each node moves along x, y and z, and turns about them. Any coherent units will do.
"""

from calcdoc.mechanics.flat_shell.assembly import Assembly
from calcdoc.mechanics.flat_shell.cuts import Cuts
from calcdoc.mechanics.flat_shell.lift_off import LiftOff
from calcdoc.mechanics.flat_shell.model import CastHead, Loads, Nodes, Panel, Post, Structure, Support, Tie
from calcdoc.mechanics.flat_shell.solver import Solution, System

__all__ = [
    "Assembly",
    "CastHead",
    "Cuts",
    "LiftOff",
    "Loads",
    "Nodes",
    "Panel",
    "Post",
    "Solution",
    "Structure",
    "Support",
    "System",
    "Tie",
]
