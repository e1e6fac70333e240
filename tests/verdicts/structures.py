"""Small, sound structures to vary, and the ways in which the tests read their results."""

import json
import math
from functools import cache

from click.testing import CliRunner

from calcdoc.cli import main
from tests.support.projects import ROOT, results_of, write_project

# C35/45 and B500, in MPa.
F_CK, F_CTM, E_CM, F_YD, E_S = 35, 0.3 * 35 ** (2 / 3), 22000 * 4.3**0.3, 500 / 1.15, 200000
# Of TANK, in metres: the radius of its mid-surface, and the rate at which edge bending dies away.
RADIUS = 8.15
BETA = (3 * (1 - 0.2**2)) ** 0.25 / math.sqrt(RADIUS * 0.3)

TANK = """
[tank.t]
shape = "circle"
diameter = "16 m"
height = "5 m"
thickness = "300 mm"
concrete = "C35/45"
steel = "B500"
exposure = "XC4"
depths = ["0 m", "2.5 m", "5 m"]
liquid = { unit_weight = "10 kN/m³", level = "4.5 m" }
reinforcement = [
  { direction = "horizontal", face = "both", bars = "16/100", cover = "45 mm" },
  { direction = "vertical", face = "both", bars = "16/150", cover = "61 mm" },
]
"""
SILO = """
[silo.s]
shape = "circle"
diameter = "6 m"
height = "15 m"
thickness = "280 mm"
concrete = "C35/45"
steel = "B500"
exposure = "XC4"
depths = ["0 m", "15 m"]
reinforcement = [
  { direction = "horizontal", face = "both", bars = "16/125", cover = "45 mm" },
  { direction = "vertical", face = "both", bars = "16/175", cover = "61 mm" },
]
[silo.s.en1991_4]
solid = "wheat"
wall = "D2"
patch = "uniform"
"""
HOPPER = """
[silo.s.hopper]
angle = "30°"
thickness = "250 mm"
outlet = "0.6 m"
hoop_bars = "16/150"
meridional_bars = "14/125"
"""


def table(name, *keys):
    return "\n".join((f"\n[{name}]", *keys, ""))


def action(name, kind, *keys):
    return table(f"action.{name}", f'kind = "{kind}"', *keys)


def strip(bars="16/100", *keys, concrete="C35/45", cover=45, exposure='"XC4"', thickness=300):
    """A lone section with like bars at both faces. An exposure is typed as in the file."""
    layers = (f'{face} = {{ bars = "{bars}", cover = "{cover} mm" }}' for face in ("inner", "outer"))
    made_of = f'thickness = "{thickness} mm"', f'concrete = "{concrete}"', 'steel = "B500"'
    return table("section.w", *made_of, *layers, f"exposure = {exposure}" if exposure else "", *keys)


def forces(*entries):
    return table("section.w.combinations", effects(*entries, key="forces"))


def effects(*entries, key="effects"):
    return f"{key} = [{', '.join(f'{{ {each} }}' for each in entries)}]"


def national(values):
    return table("design.override", *(f'"{name}" = {value}' for name, value in values.items()))


def changed(toml, *pairs):
    for old, new in pairs:
        assert old in toml, f"the project does not hold {old}"
        toml = toml.replace(old, new)
    return toml


def with_keys(toml, *keys):
    """Adds them to the tank or the silo itself."""
    return changed(toml, ('shape = "circle"', "\n".join(('shape = "circle"', *keys))))


def crack_survey(*rows):
    """The table and the file of a survey named "walls"."""
    heading = "id,depth [m],length [m],inner width [mm],outer width [mm]"
    return table("survey.walls", 'kind = "cracks"', 'file = "cracks.csv"'), {"cracks.csv": "\n".join((heading, *rows))}


def run_check(folder, toml, *options, files=None):
    return CliRunner().invoke(main, ["check", str(write_project(folder, toml, files)), *options])


def released(name):
    """The text and the other files of an example of release 0.1."""
    folder = ROOT / "tests" / "compatibility" / "release-0.1" / name
    files = {each.relative_to(folder).as_posix(): each.read_bytes() for each in folder.rglob("*") if each.is_file()}
    return files.pop("project.toml").decode(), files


def area(bars):
    """In mm²/m."""
    diameter, spacing = map(float, bars.split("/"))
    return math.pi * diameter**2 / 4 * 1000 / spacing


def crack_spacing(bars, cover=45, k_3=3.4, k_4=0.425):
    """EN 1992-1-1 (7.11) in pure tension, in mm, for a wall at least five times as thick as its bars lie deep."""
    diameter = float(bars.split("/")[0])
    return k_3 * cover + 0.8 * k_4 * diameter * 2.5 * (cover + diameter / 2) * 1000 / area(bars)


def tension_width(force, bars, cover=45, **factors):
    """EN 1992-1-1 (7.8) and (7.9) in C35/45 with like bars at both faces, in mm, under a lasting force in kN/m."""
    stress, diameter = 1000 * force / (2 * area(bars)), float(bars.split("/")[0])
    ratio = area(bars) / (2500 * (cover + diameter / 2))
    strain = max(stress - 0.4 * F_CTM / ratio * (1 + E_S / E_CM * ratio), 0.6 * stress) / E_S
    return crack_spacing(bars, cover, **factors) * strain


def bending_stresses(moment, bars, cover=45, modulus=E_CM):
    """In the concrete and in the stretched bars, in MPa, of a cracked 300 mm with like bars at both faces."""
    near, steel = cover + float(bars.split("/")[0]) / 2, E_S / modulus * area(bars) / 1000
    x = math.sqrt(4 * steel**2 + 2 * steel * 300) - 2 * steel
    inertia = x**3 / 3 + steel * ((x - near) ** 2 + (300 - near - x) ** 2)
    return 1000 * moment * x / inertia, 1000 * moment * (300 - near - x) / inertia * E_S / modulus


class Outcome:
    """A project's results.json."""

    def __init__(self, toml, files=None):
        self.json = json.loads(results_of(toml, files).to_json())
        self.verdict, self.checks, self.open_items = (self.json[each] for each in ("verdict", "checks", "open_items"))

    def __getitem__(self, result):
        return self.json["values"][result]["value"]

    def greatest(self, result):
        return self.json["values"][result]["max"]

    def used(self, check):
        return self.checks[check]["utilisation"]

    def status(self, check):
        return self.checks[check]["status"]

    def with_status(self, status):
        """Detailing is judged apart."""
        return {name for name, each in self.checks.items() if each["status"] == status and ".detailing." not in name}


@cache
def outcome_of(toml):
    return Outcome(toml)
