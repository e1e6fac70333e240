"""Stepped walls, and floors with a thickened edge."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

from tests.support.projects import printed_calculation_of, refusal_of, unprinted
from tests.support.silos import circle
from tests.verdicts.structures import TANK, Outcome, action, changed, effects, table, with_keys

STEP = 'steps = [{ from = "7 m", thickness = "0.2 m" }]'
TALL = f"""[tank.t]
shape = "circle"
diameter = "20 m"
height = "16 m"
thickness = "0.3 m"
{STEP}
concrete = "C30/37"
liquid = {{ unit_weight = "10 kN/m³", level = "16 m" }}
[tank.t.wall]
base = "fixed"
"""
EDGE = 'edge_thickness = "0.6 m"', 'edge_width = "1.5 m"'
ON_SOIL = with_keys(TANK, 'floor_thickness = "300 mm"') + table("tank.t.wall", 'base = "joined"')
ON_SOIL += table("tank.t.floor", 'bed_modulus = "40000 kN/m³"', 'toe = "0.5 m"', *EDGE)


def at(found, name, place):
    value = found.values[name]
    return np.interp(place, value.axis.points, value.magnitude)


def test_a_step_bends_as_the_junction_of_two_long_cylinders():
    """By their edge influence coefficients (Timoshenko and Woinowsky-Krieger, section 114), with E = 1."""
    found, thickness = printed_calculation_of(TALL), np.array([0.2, 0.3])
    radius = 10 + thickness / 2
    beta = (3 * 0.96) ** 0.25 / np.sqrt(radius * thickness)
    rigidity, free = thickness**3 / (12 * 0.96), 10 * 10 * radius / thickness  # per metre of depth
    shear, both, moment = (1 / (each * beta**power * rigidity) for each, power in ((2, 3), (2, 2), (1, 1)))
    matrix = [[shear.sum(), both[0] - both[1]], [both[0] - both[1], moment.sum()]]
    V, M = np.linalg.solve(matrix, [9 * (free[1] - free[0]), free[1] - free[0]])
    moved = 9 * free[0] + shear[0] * V + both[0] * M
    hoop = [at(found, "t.wall.N_theta.liquid", 9 + side) for side in (-1e-3, 0.12)]
    assert hoop == pytest.approx(moved * thickness / radius, rel=0.03)
    assert abs(at(found, "t.wall.V_y.liquid", 8.999)) == pytest.approx(abs(V), rel=0.1)
    assert at(found, "t.wall.N_y.self_weight", 16) == pytest.approx(-25 * (0.2 * 9 + 0.3 * 7))
    assert float(found.values["t.wall.N_base.liquid"]) == pytest.approx(0, abs=0.05)


def test_the_weight_on_a_step_bends_the_wall_and_is_no_shear():
    found = unprinted(TALL)
    above, below = (at(found, "t.wall.M_y.self_weight", 9 + side) for side in (-0.01, 0.12))
    assert abs(below - above) == pytest.approx(25 * 0.2 * 9 * 0.05, rel=0.15)
    assert np.abs(found.values["t.wall.V_y.self_weight"].magnitude[:-60]).max() < 3


def test_each_level_of_a_stepped_wall_has_its_own_section():
    top = effects('action = "blow", direction = "vertical", V = "150 kN/m", from = "4.9 m"')
    plain = TANK + table("tank.t.wall", 'base = "fixed"', top) + table("tank.t.verification")
    stepped = with_keys(plain + action("blow", "accidental"), 'steps = [{ from = "4 m", thickness = "200 mm" }]')
    assert Outcome(stepped).with_status("fail") == {"t.verification.shear.vertical"}


def test_a_stepped_silo_carries_its_weight():
    found = unprinted(circle(6, 14, f'concrete = "C30/37"\n{STEP}') + "[silo.s.wall]")
    assert at(found, "s.wall.n_g", 14) == pytest.approx(25 * 7 * 0.45)
    assert float(found.values["s.wall.N_base.self_weight"]) == pytest.approx(-25 * 7 * (0.25 + 0.2 * 6.2 / 6.25), 2e-3)


def test_a_thickened_edge_weighs_floats_and_is_checked_with_its_own_thickness():
    found = printed_calculation_of(ON_SOIL + table("tank.t.flotation", 'groundwater = "0.5 m"'))
    added = quad(lambda r: 2 * math.pi * r * np.interp(r, [6.7, 7.3], [0, 0.3]), 6.7, 8.8, points=[7.3])[0]
    area, wall = math.pi * 8.8**2, math.pi * 16.3 * 0.3 * 5
    assert float(found.values["t.floor.F_soil.self_weight"]) == pytest.approx(25 * (0.3 * area + added + wall), 1e-3)
    assert float(found.values["t.floor.F_soil.uplift"]) == pytest.approx(-10 * (0.5 * area + added), 1e-3)
    assert at(found, "t.floor.s_r", [0, 7, 8]) == pytest.approx([0.3, 0.45, 0.6])


@pytest.mark.parametrize(
    ("toml", "words"),
    [
        (changed(TALL, ('"7 m"', '"15.9 m"')), "list the steps from below"),
        (changed(TALL, ('"0.2 m"', '"0.4 m"')), "thinner than the 0.3 m below it"),
        (changed(TALL, (STEP, STEP + '\nthickness_top = "0.2 m"')), "does not taper"),
        (changed(ON_SOIL, (EDGE[1], "")), "both an edge_thickness and an edge_width"),
        (changed(ON_SOIL, ('"0.6 m"', '"0.2 m"')), "thicker than the floor's 0.3 m"),
        (changed(ON_SOIL, ('"1.5 m"', '"0.6 m"')), "must reach under the wall"),
    ],
    ids=lambda each: each if len(each) < 50 else "",
)
def test_what_does_not_fit_is_refused(toml, words):
    assert words in refusal_of(toml)
