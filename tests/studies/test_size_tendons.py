"""The tendons of calcdoc size, against the hoop force γ (H − x) R of a wall on a sliding base."""

import math
import re
import tomllib

import pytest

from tests.studies.test_size import pasted, size, wall
from tests.support.projects import unprinted

__all__ = ["size"]

TANK = """
[tank.w]
shape = "circle"
diameter = "29.7 m"
height = "8 m"
thickness = "300 mm"
concrete = "C35/45"
steel = "B500"
climate = { humidity = "80 %" }
liquid = { unit_weight = "10 kN/m³", level = "7.5 m" }
wall = { base = "sliding" }
verification = {}
[tank.w.prestress]
bonded = false
strand = { f_pk = "1860 MPa", f_p01k = "1640 MPa" }
friction = 0.19
wobble = "0.005 /m"
draw_in = "6 mm"
duct = "60 mm"
"""
RESIDUAL = 'residual_compression = "1 MPa"\n'
ZONES = [("horizontal", "both", 0, 8, 40), ("vertical", "both", 0, 8, 60)]


def tank(keys="", bands=((0, 4), (4, 8)), force=820):
    hoops = "".join(
        f'[[tank.w.prestress.hoops]]\narea = "600 mm²"\nspacing = "1 m"\njacking_force = "{force} kN"\n'
        f'arc = "180°"\nfrom = "{start} m"\nto = "{end} m"\n'
        for start, end in bands
    )
    return wall(TANK + keys + hoops, ZONES)


def spacings_in(stdout):
    hoops = tomllib.loads(pasted(stdout))["tank"]["w"]["prestress"]["hoops"]
    return [int(each["spacing"].removesuffix(" mm")) for each in hoops]


def final_forces(calculation):
    values = {name: each for sheet in calculation.members[0].sheets for name, each in sheet.values.items()}
    return [float(each) for name, each in values.items() if name.startswith("w.prestress.P_inf.")]


def test_each_group_leaves_the_residual_compression_at_its_foot_and_no_more(size):
    code, said, stdout = size(tank(RESIDUAL), "--bars", "12/150 16/150")
    calculation = unprinted(TANK + RESIDUAL + pasted(stdout))
    assert code == 0 and calculation.verdict != "fail"
    needed = [10 * (7.5 - foot) * 15 + 1000 * 0.3 for foot in (0, 4)]
    exact = [1000 * force / each for force, each in zip(final_forces(calculation), needed, strict=True)]
    assert spacings_in(stdout) == [50 * math.floor(each / 50) for each in exact]
    assert len(re.findall(r"1000 \d+ w.prestress.residual_compression", said)) == 2


def test_without_it_the_hoops_carry_what_the_heaviest_bars_cannot(size):
    # Strength governs, with the factor 1.2 on a liquid of known level.
    code, _, stdout = size(tank(bands=[(0, 8)]), "--bars", "10/200")
    calculation = unprinted(TANK + pasted(stdout))
    assert code == 0 and calculation.verdict != "fail"
    bars, (force,) = 2 * math.pi * 5**2 / 0.2 / 1000, final_forces(calculation)
    exact = 1000 * force / (1.2 * 1125 - bars * 500 / 1.15)
    assert spacings_in(stdout) == [50 * math.floor(exact / 50)]


def test_kept_tendons_are_not_touched(size):
    code, said, stdout = size(tank(), "--bars", "20/100", "--keep-tendons")
    assert code == 0 and "hoops" not in stdout and "tendons" not in said


@pytest.mark.parametrize(
    ("toml", "listed", "heading", "check"),
    [
        (tank(RESIDUAL), "600 800", "No spacing of the list suits", "prestress.residual_compression"),
        (tank(force=1000), "300 400", "No spacing of the list suits", "prestress.jacking_stress"),
        (tank(), "1800 2000", "No spacing of the list suits", "prestress.single_hoops"),
        (
            tank(bands=[(0, 8)]).replace("C35/45", "C20/25"),
            "120 130 1500",
            "No spacing was found",
            "verification.strength.horizontal",
        ),
    ],
    ids=["too little", "overstressed", "too far apart", "too much or too little"],
)
def test_it_says_why_no_spacing_works(size, toml, listed, heading, check):
    code, said, stdout = size(toml, "--bars", "10/200", "--tendon-spacings", listed)
    assert code == 1 and heading in said and f"w.{check}" in said and "[[" not in stdout


@pytest.mark.parametrize(
    ("toml", "options", "message"),
    [
        (tank(), ["--tendon-spacings", "0.35"], '"0.35" is no spacing'),
        (tank(), ["--tendon-spacings", ""], "holds 0 spacings"),
        (tank(), ["--tendon-spacings", "100"], "takes spacings from 120 to 4000 mm"),
        (tank(), ["--tendon-spacings", "300", "--keep-tendons"], "give one of the two"),
        (wall(TANK.split("[tank.w.prestress]")[0], ZONES), ["--tendon-spacings", "300"], "has no prestress table"),
    ],
    ids=range(5),
)
def test_bad_input_is_refused(size, toml, options, message):
    code, said, _ = size(toml, *options)
    assert code == 2 and message in said
