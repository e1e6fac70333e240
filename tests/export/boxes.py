"""The boxes that are compared with CalculiX, by the method of docs/validation.md. Run it for the tables there."""

import re
import sys
import tempfile
from pathlib import Path

from tests.export.box_comparison import compare
from tests.export.comparison import TOLERANCE, exported
from tests.support import calculix
from tests.support.calculix_box import parts_of

TANK = """
[tank.t]
shape = "rectangle"
length = "7 m"
width = "6 m"
height = "4 m"
thickness = "300 mm"
concrete = "C35/45"
liquid = { unit_weight = "10 kN/m³", level = "3.6 m" }
"""
ON_SOIL = 'floor_thickness = "350 mm"\nwall.base = "joined"\nfloor = { bed_modulus = "40000 kN/m³", toe = "0.5 m" }\n'
HEATED = """thermal.inside = { medium = "liquid", temperature = "8 °C" }
thermal.outside = { medium = "air", temperature = "-5 °C" }
thermal.reference = "10 °C"
"""
ROOF = 'roof = { thickness = "250 mm", permanent = "15 kPa", imposed = "5 kPa" }\n'
COLUMNS = 'roof_columns = { along_length = 2, along_width = 2, width = "0.35 m", depth = "0.45 m" }\n'
_BURIED = 'backfill = { level = "4 m", unit_weight = "19 kN/m³", friction_angle = "30°", groundwater = "1.5 m" }\n'
_SHRINKING = 'wall.shrinkage = { humidity = "80 %", differential = 0.3 }\n'

BOXES = {
    "Open": TANK + ON_SOIL + _BURIED + HEATED,
    "Two cells": TANK + 'cells = 2\nother_lengths = ["4 m"]\nwall.base = "fixed"\n' + HEATED + _SHRINKING,
    "Buried": TANK.replace('"7 m"', '"12 m"').replace('"6 m"', '"10 m"')
    + (ON_SOIL + _BURIED + ROOF + COLUMNS + _SHRINKING),
}
SILO = """
[silo.s]
shape = "rectangle"
length = "4 m"
width = "3.5 m"
height = "9 m"
thickness = "250 mm"
concrete = "C35/45"
hopper = { angle = "35°", thickness = "250 mm", outlet = "0.5 m" }
en1991_4 = { solid = "wheat", wall = "D2" }
wall.base = "joined"
columns = { width = "0.6 m", depth = "0.6 m", height = "4 m" }
"""
_BLOCK = """cell_group = { cells_along_length = 2, cells_along_width = 2, heights = ["9 m", "5 m"] }
edge_columns = { width = "0.5 m", depth = "0.5 m" }
footing = { bed_modulus = "60000 kN/m³", thickness = "0.7 m", pad_side = "2.4 m" }
"""
BOXES |= {"One cell": SILO, "Block": SILO + _BLOCK}
# No factor of the shells was fitted to these.
BOXES["Thin walls"] = (
    """
[tank.t]
shape = "rectangle"
length = "6 m"
width = "8 m"
cells = 2
height = "5 m"
thickness = "250 mm"
floor_thickness = "500 mm"
concrete = "C30/37"
liquid = { unit_weight = "10 kN/m³", level = "4.5 m" }
wall.base = "joined"
floor = { bed_modulus = "20000 kN/m³" }
roof = { thickness = "200 mm", permanent = "8 kPa", imposed = "2 kPa" }
"""
    + HEATED
)
BOXES["Steep hoppers"] = """
[silo.s]
shape = "square"
side = "3.2 m"
height = "8 m"
thickness = "200 mm"
concrete = "C30/37"
hopper = { angle = "25°", thickness = "280 mm", outlet = "0.6 m" }
en1991_4 = { solid = "wheat", wall = "D2" }
cell_group = { cells_along_length = 2, cells_along_width = 1 }
wall.base = "joined"
columns = { width = "0.5 m", depth = "0.7 m", height = "5 m" }
"""
STRAINS = "strains", "temperature", "operating temperature", "shrinkage"
# Of a silo: the greatest load on its hoppers and on its walls, since ccx factorises each step anew.
_OF_A_SILO = r"self-weight|filling \(minimum friction\)|discharge \(maximum friction\).*"


def solved(toml, folder, cases):
    """The run, the names of the steps that match this pattern, and the solid's parts."""
    run, path = exported(toml, folder)
    deck = path.read_text(encoding="utf-8")
    names = [each for each in calculix.step_names(deck) if re.fullmatch(cases, each)]
    path.write_text(deck := calculix.with_steps(deck, names), encoding="utf-8")
    return run, names, parts_of(deck, calculix.run(path))


def figures(found, where):
    """In per cent: the greatest difference of N, M and V, and then the greatest shortfall."""
    return [
        100 * max(getattr(each, figure) for each in found if each.force[0] == kind)
        for figure in ("share", "shortfall" if where in ("away", "clear") else "peak_shortfall")
        for kind in "NMV"
    ]


def kind_of(case):
    return "strains" if case.startswith(STRAINS) else "loads"


def rows_of(name, found):
    """By the title of each row of the manual, its forces."""
    rows = {}
    for each in found:
        rows.setdefault(f"{name}: {each.part if 'silo' in BOXES[name] else kind_of(each.case)}", []).append(each)
    return rows


if __name__ == "__main__":
    for name in sys.argv[1:] or BOXES:
        with tempfile.TemporaryDirectory() as folder:
            found = compare(*solved(BOXES[name], Path(folder), _OF_A_SILO if "silo" in BOXES[name] else ".*"), kind_of)
        for where, own in found.items():
            for title, row in rows_of(name, own).items():
                cells = (f"**{e:.1f}**" if e > 100 * TOLERANCE else f"{e:.1f}" for e in figures(row, where))
                print(f"{where}: | {title} |", " | ".join(cells), "|")
            print(*(each for each in own if each.shortfall > TOLERANCE), sep="\n")
