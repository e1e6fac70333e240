"""Invented structures of every kind, with unequal faces and zones and actions of the engineer's own, from a seed."""

import random
from functools import cache

from tests.support.projects import unprinted

KINDS = ("circular tank", "rectangular tank", "circular silo", "square silo", "section")
_ACTIONS = ("permanent", "imposed", "wind", "snow", "imposed", "seismic")
_MATERIALS = 'concrete = "C35/45"\nsteel = "B500"\nexposure = "XD1"\n'


def structure(kind, seed, actions=3):
    """The member is called m. It is sound enough to be verified throughout, and may or may not pass."""
    chance = random.Random(f"{kind} {seed}")
    names = {f"a{n}": chance.choice(_ACTIONS[:-1]) if n != 2 else "seismic" for n in range(actions)}
    declared = "".join(f'[action.{name}]\nkind = "{each}"\n' for name, each in names.items())
    return declared + (_section if kind == "section" else _vessel)(kind, chance, names)


def _bars(chance):
    return f"{chance.choice((14, 16, 20))}/{chance.choice((100, 125, 150))}"


def _forces(chance, size=1):
    N, M, V = (size * chance.uniform(*span) for span in ((-40, 40), (-6, 6), (0.5, 6)))
    return f'N = "{N:.1f} kN/m", M = "{M:.2f} kNm/m", V = "{V:.1f} kN/m"'


def _section(_, chance, actions):
    faces = "".join(f'{face} = {{ bars = "{_bars(chance)}", cover = "50 mm" }}\n' for face in ("inner", "outer"))
    forces = ", ".join(f'{{ action = "{name}", {_forces(chance, 3)} }}' for name in actions)
    return (
        f'[section.m]\nthickness = "300 mm"\n{_MATERIALS}{faces}'
        f"[section.m.combinations]\nforces = [{forces}]\n[section.m.strength]\n[section.m.crack]\n"
    )


def _vessel(kind, chance, actions):
    shape, _, table = kind.partition(" ")
    height, step = (4, 1.5) if table == "tank" else (12, 5)
    plan = {
        "circular": f'shape = "circle"\ndiameter = "{chance.uniform(5, 8):.1f} m"',
        "square": f'shape = "square"\nside = "{chance.uniform(3, 4):.1f} m"',
        "rectangular": f'shape = "rectangle"\nlength = "{chance.uniform(5, 6):.1f} m"\nwidth = "4 m"',
    }[shape]
    zones = ",\n".join(
        f'{{ direction = "{direction}", face = "{face}", bars = "{_bars(chance)}", cover = "{cover} mm", {span} }}'
        for direction, cover in (("horizontal", 50), ("vertical", 70))
        for face in ("inner", "outer")
        for span in (f'to = "{step} m"', f'from = "{step} m"')
    )

    def effects(*directions):
        entries = (f'{{ action = "{a}", direction = "{d}", {_forces(chance)} }}' for a in actions for d in directions)
        return "[" + ",\n".join(entries) + "]"

    wall = f'base = "{chance.choice(("fixed", "pinned"))}"\neffects = {effects("horizontal", "vertical")}\n'
    if table == "tank":
        own = 'liquid = { unit_weight = "10 kN/m³", level = "3.6 m" }\n'
        own += 'backfill = { level = "2 m", unit_weight = "19 kN/m³", friction_angle = "30°", surcharge = "5 kPa" }\n'
        own += 'leakage = { allowed = "500 L/day" }\n'
    else:
        own = 'en1991_4 = { solid = "wheat", wall = "D2" }\n'
    if kind == "circular silo":
        own += 'hopper = { angle = "30°", thickness = "300 mm", hoop_bars = "16/100", meridional_bars = "16/100" }\n'
        wall += f"hopper_effects = {effects('hoop', 'meridional')}\n"
    return (
        f'[{table}.m]\n{plan}\nheight = "{height} m"\nthickness = "350 mm"\n{_MATERIALS}{own}'
        f"reinforcement = [{zones}]\n[{table}.m.wall]\n{wall}[{table}.m.verification]\n[{table}.m.crack]\n"
    )


@cache
def passing(kind):
    """The first of its kind that passes."""
    candidates = (structure(kind, seed) for seed in range(20))
    return next(each for each in candidates if unprinted(each).verdict == "pass")
