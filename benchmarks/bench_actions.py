"""A wall with 30 actions of the engineer's own, each with forces in both directions."""

import random
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from benchmarks.timing import CALCDOC, Benchmark

ACTIONS = 30
_KINDS = ("permanent", "imposed", "wind", "snow", "imposed", "thermal")
_MEMBER = """
height = "6 m"
thickness = "400 mm"
concrete = "C35/45"
steel = "B500"
exposure = "XC4"
reinforcement = [
  { direction = "horizontal", face = "both", bars = "20/100", cover = "40 mm" },
  { direction = "vertical", face = "inner", bars = "20/100", cover = "60 mm" },
  { direction = "vertical", face = "outer", bars = "16/125", cover = "60 mm" },
]
"""
_LIQUID = 'liquid = { unit_weight = "10 kN/m³", level = "5.5 m" }'
_WALLS = {
    "circular tank": ("tank", f'shape = "circle"\ndiameter = "20 m"\n{_LIQUID}'),
    "circular silo": ("silo", 'shape = "circle"\ndiameter = "3 m"\nen1991_4 = { solid = "wheat", wall = "D2" }'),
    "rectangular tank": ("tank", f'shape = "rectangle"\nlength = "10 m"\nwidth = "7 m"\n{_LIQUID}'),
}


def project(wall: str) -> str:
    (kind, keys), chance = _WALLS[wall], random.Random(1)
    actions = "".join(f'[action.a{n}]\nkind = "{_KINDS[n % len(_KINDS)]}"\n' for n in range(ACTIONS))
    effects = "".join(
        f'{{ action = "a{n}", direction = "{direction}", N = "{chance.uniform(-20, 20):.1f} kN/m", '
        f'M = "{chance.uniform(-3, 3):.1f} kNm/m", V = "{chance.uniform(0.1, 2):.1f} kN/m" }},\n'
        for n in range(ACTIONS)
        for direction in ("horizontal", "vertical")
    )
    tables = f'[{kind}.w.wall]\nbase = "fixed"\neffects = [\n{effects}]\n[{kind}.w.verification]\n[{kind}.w.crack]\n'
    return f'format = 1\n[document]\ntitle = "Many actions"\n{actions}[{kind}.w]\n{keys}{_MEMBER}{tables}'


def check(wall: str, folder: Path) -> Sequence[str]:
    (folder / "project.toml").write_text(project(wall), encoding="utf-8")
    return (*CALCDOC, "check", str(folder))


BENCHMARKS = [Benchmark(f"{ACTIONS} actions on a {wall}", partial(check, wall), 4, 500, runs=3) for wall in _WALLS]
