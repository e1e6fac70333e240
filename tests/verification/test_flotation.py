import math

import pytest

from tests.support.projects import case_text, printed_results_of, refusal_of

CASE = case_text("tank-flotation")
BURIED = """[tank.t]
shape = "circle"
diameter = "10 m"
height = "4 m"
thickness = "0.3 m"
floor_thickness = "0.5 m"
liquid = { unit_weight = "10 kN/m³", level = "4 m" }
roof = { permanent = "8 kPa", imposed = "5 kPa", share_on_walls = 0.5 }
backfill = { level = "4 m", unit_weight = "19 kN/m³", friction_angle = "30°", groundwater = "3 m" }
[tank.t.flotation]
"""


def test_the_whole_permanent_roof_ballast_and_anchors_hold_a_tank_down():
    keys = 'ballast = "200 kN"\nresistance = "300 kN"\ndestabilising_factor = 1.1'
    found = printed_results_of(BURIED + keys)
    area = math.pi * 5.3**2
    weight = 25 * ((area - math.pi * 5**2) * 4 + area * 0.5) + 8 * area + 200
    assert found.checks["t.flotation.uplift"].utilisation == pytest.approx(1.1 * 35 * area / (0.9 * weight + 300))


def test_the_greatest_safe_head_just_balances_the_weight():
    found = printed_results_of(CASE)
    assert found.value("t.flotation.h_w_max").m_as("m") == pytest.approx(0.9 * 1695.6 / (10 * 10.6 * 6.6))


@pytest.mark.parametrize(("head", "is_open"), [("3.5 m", False), ("4 m", True)])
def test_walls_that_are_calculated_for_lower_groundwater_are_not_checked(head, is_open):
    found = printed_results_of(f'{BURIED}groundwater = "{head}"\n[tank.t.wall]\nbase = "fixed"')
    assert ("t.flotation.walls" in found.checks) == is_open


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (CASE.replace('floor_thickness = "0.4 m"', ""), "floor_thickness: missing"),
        (CASE.replace('groundwater = "2.3 m"', ""), "groundwater: missing"),
        (CASE.replace('"2.3 m"', '"23 m"'), "at most 4.4 m"),
        (BURIED + 'groundwater = "3 m"', "stands 3.5 m above the underside"),
    ],
)
def test_bad_input_is_refused(text, fault):
    assert fault in refusal_of(text)
