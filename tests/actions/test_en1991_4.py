"""Worked values are those of the validation files at github.com/henri421/silo, or closed forms."""

import math

import numpy as np
import pytest

from tests.support.projects import calculation_of, latex_of, printed_results_of, refusal_of
from tests.support.silos import SAND, circle, own_solid, rectangle, values_of

TAN_REPOSE = math.tan(math.radians(39))
HOPPER = 'hopper = { angle = "30°" }'


def printed(toml):
    return values_of(printed_results_of(toml))


def test_squat_silo_with_an_eccentric_outlet():
    member = 'depths = ["5 m", "10 m"]\noutlet_eccentricity = "2 m"'
    local = printed(circle(12, 10, member))
    assert local["m"] == pytest.approx(1844.6, abs=0.05)
    assert local["p_he"] == pytest.approx([36.2214, 64.1415], abs=1e-4)
    assert local["p_pe"] == pytest.approx([0.6568, 1.1631], abs=1e-4)
    assert local["p_pei"] == pytest.approx([0.0938, 0.1662], abs=1e-4)
    assert "p_pf" not in local
    uniform = printed(circle(12, 10, member, SAND + 'patch = "uniform"'))
    assert uniform["p_he_u"] == pytest.approx([36.8782, 65.3046], abs=1e-4)


def test_three_flow_channels():
    found = printed(circle(6, 18, 'depths = ["9 m"]\noutlet_eccentricity = "2 m"', SAND + "assessment_class = 3"))
    assert found["z_0c"] == pytest.approx([0.9867, 1.5955, 2.4391], abs=1e-4)
    assert [found[f"p_hae.k{n}"][0] for n in (1, 2, 3)] == pytest.approx([74.5510, 69.7301, 63.4298], abs=1e-4)


@pytest.mark.parametrize("cause", ['outlet_eccentricity = "1.2 m"', 'filling_eccentricity = "1.2 m"'])
def test_class_2_takes_the_simplified_channel(cause):
    found = printed(circle(4, 18, cause))
    assert found["theta_c"] == 35
    assert found["p_hae"] == pytest.approx(2 * found["p_hf"])


@pytest.mark.parametrize("member", ['outlet_eccentricity = "1.5 m"', 'filling_eccentricity = "2 m"'])
def test_no_channel_at_the_critical_eccentricity_or_from_filling_a_low_silo(member):
    assert "theta_c" not in printed(circle(6, 18, member))


def test_channel_on_a_wall_as_rough_as_the_solid_only_touches_it():
    actions = "assessment_class = 3\n" + own_solid(wall_friction=0.9)
    found = printed(circle(6, 18, 'outlet_eccentricity = "2 m"', actions))
    assert found["theta_c"] == pytest.approx([0, 0, 0], abs=1e-4)
    assert found["A_c"] == pytest.approx(math.pi * (3 * np.array([0.25, 0.4, 0.6])) ** 2)


def test_channel_under_a_heap_presses_nowhere_above_the_wall_contact():
    found = printed(circle(12, 15, 'depths = ["1 m", "15 m"]\noutlet_eccentricity = "4 m"'))
    assert found["assessment_class"] == 3
    assert found["p_hae.k3"][0] == found["p_hce.k3"][0] == 0
    assert found["p_hce.k3"][1] < found["p_hf"][1] < found["p_hae.k3"][1]


def test_shallow_hopper_peaks_below_the_transition():
    heights = 'hopper_heights = ["2.8868 m", "1.4434 m", "0.7217 m"]'
    found = printed(circle(10, 15, 'hopper = { angle = "60°" }', SAND + heights))
    assert found["p_nf"] == pytest.approx([140.6753, 147.3745, 142.7061], abs=2e-3)
    assert found["p_te"] == pytest.approx([24.1462, 25.2961, 24.4947], abs=1e-3)


def test_steep_hopper_during_discharge():
    found = printed(circle(6, 18, 'hopper = { angle = "30°", outlet = "0.6 m", thickness = "150 mm" }'))
    assert [found["F_e"], found["n_e"]] == pytest.approx([1.004833, 1.450016], abs=1e-6)
    assert found["x"][0] == pytest.approx(0.3 * math.sqrt(3))
    assert found["p_ne"][-1] == pytest.approx(1.004833 * 123.9557, rel=1e-6)


def test_hopper_with_an_exponent_of_one():
    actions = 'hopper_heights = ["0 m", "1.5 m"]\n' + own_solid(hopper_friction=0.25)
    beta = math.atan(0.8 * 2 * 0.25)
    found = printed(circle(6, 18, f'hopper = {{ angle = "{beta!r} rad" }}', actions))
    assert found["n_f"] == pytest.approx(1)
    assert found["p_vhf"] == pytest.approx([0, -10 * 1.5 * math.log(0.2) + 0.2 * found["p_vft"]])


@pytest.mark.parametrize(("hopper", "factor"), [("", 1 + 4 / 6), (', shape = "wedge"', 1)])
def test_hoppers_under_a_rectangle_close_its_width(hopper, factor):
    found = printed(rectangle(4, 6, 20, f'hopper = {{ angle = "30°"{hopper} }}', SAND + 'hopper_wall = "D1"'))
    assert found["S"] == pytest.approx(factor)
    assert found["x"][-1] == pytest.approx(2 * math.sqrt(3))
    assert found["n_f"] == pytest.approx(0.8 * factor * 0.38 / 1.16 * math.sqrt(3))
    assert found["n_e"] > 0


def test_retaining_silo():
    found = printed(rectangle(30, 20, 8, 'depths = ["2 m", "8 m"]'))
    z_s, slope = 8 - 5 * TAN_REPOSE, 16 * 0.45 * 1.11 * (1 + math.sin(math.radians(39)))
    assert found["p_he"] == pytest.approx([0, slope * z_s])
    assert found["n_zSk_f"] == pytest.approx([0, 0.48 * 1.16 * slope * z_s**2 / 2])
    assert found["p_vsq"] == pytest.approx(16 * (z_s + 10 * TAN_REPOSE))


@pytest.mark.parametrize(
    ("height", "member", "actions", "mark", "factor"),
    [
        (20, "", "", "Y_J.normal", 1.15),
        (19.9, "", "", "Y_R.normal", 1.1485),
        (10, "", "", "Y_R.normal", 1),
        (4, HOPPER, "", "Y_R.normal", 1),
        (4, "", "aerated_bottom = true", "Y_J.normal", 1.15),
        (20, "", 'emptied_from = "top"', "Y_J.normal", 1),
    ],
)
def test_slenderness_chooses_the_curve_and_the_discharge_factor(height, member, actions, mark, factor):
    found = printed(circle(10, height, member, SAND + actions))
    assert mark in found
    assert found["C_h"] == pytest.approx(factor)


def test_reimbert_curve_with_an_exponent_of_minus_one():
    # With tan(phi_r) = 1 the exponent is -1 where z_0 = 2 h_0, and so K mu = 3/4.
    solid = own_solid(repose_angle='"45°"', friction_angle='"45°"', pressure_ratio=1, wall_friction=0.75)
    found = printed(circle(6, 6, 'depths = ["6 m"]', solid))
    assert found["n.vertical"] == pytest.approx(-1)
    assert found["p_vft"] == pytest.approx(10 * (1 + math.log(6)))


def test_thin_wall():
    silo = circle(8, 20, 'depths = ["20 m"]', thickness=0.03)
    local, uniform = printed(silo), printed(silo + 'patch = "uniform"')
    assert local["F_pe"] == pytest.approx(math.pi**2 * 8**2 / 32 * local["C_pe"] * local["p_he"])
    assert uniform["p_he_u"] == pytest.approx(local["p_he"] + local["p_pe"] / 2)
    assert uniform["n_zSk_e_u"] == pytest.approx(local["n_zSk_e"] * (1 + local["C_pe"]))


def test_wall_friction_is_capped_by_the_lower_internal_friction():
    found = printed(circle(6, 18, actions='solid = "Wheat"\nwall = "d3"'))
    assert [found["mu_u"], found["mu.friction"]] == pytest.approx([0.661, 0.505], abs=5e-4)


@pytest.mark.parametrize(
    ("height", "solid", "keys", "magnifier", "is_assumed"),
    [
        (18, "sand", "dynamic_loads = true", 1.2, False),
        (18, "sand", 'particle_size = "20 mm"', 1, True),
        (6, "cement clinker", "", 1.2, False),
        (18, "flour", "", 1.2, False),
        (18, "cement", "", 1.2, False),
        (18, "cement", "dynamic_loads = false", 1, False),
        (9, "cement", "", 1, True),
        (9, "cement", "aerated_bottom = true", 1.2, False),
    ],
)
def test_dynamic_loads_magnify_the_bottom_load(height, solid, keys, magnifier, is_assumed):
    silo = circle(6, height, actions=f'solid = "{solid}"\nwall = "D2"\n{keys}')
    found = printed(silo)
    assert found["p_vft"] == pytest.approx(magnifier * found["p_vf"][-1])
    assumed = [row.origin.place.key for sheet in calculation_of(silo).sheets for row, _ in sheet.assumed_defaults]
    assert any(key.endswith("dynamic_loads") for key in assumed) == is_assumed


def test_part_full_silo_is_a_lower_silo_further_down():
    part = printed(circle(10, 25, 'fill_level = "15 m"\ndepths = ["9 m", "15 m", "25 m"]'))
    assert part["p_he"] == pytest.approx([0, 38.9821, 76.1093], abs=1e-4)
    assert part["p_vsq"] == pytest.approx(156.7965, abs=1e-4)


@pytest.mark.parametrize(
    ("silo", "used"),
    [
        (circle(2, 10), 2),
        (circle(20, 19), 2),
        (circle(20, 20), 3),
        (circle(12, 13, 'top_eccentricity = "4 m"'), 2),
        (circle(12, 12, 'top_eccentricity = "4 m"'), 3),
    ],
)
def test_assessment_class_is_worked_out(silo, used):
    assert printed(silo)["assessment_class"] == used


@pytest.mark.parametrize(
    ("silo", "check"),
    [
        (circle(12, 12, 'filling_eccentricity = "4 m"'), "eccentric_filling"),
        (rectangle(6, 4, 20, 'outlet_eccentricity = "1.5 m"'), "eccentric_discharge"),
    ],
)
def test_load_cases_that_are_not_calculated_are_listed(silo, check):
    assert printed_results_of(silo).checks[f"s.en1991_4.{check}"].status == "not checked"


def test_period_pressures_are_compared():
    period = """
[silo.s.janssen]
unit_weight = "16 kN/m³"
static = { friction_coefficient = 0.4, pressure_ratio = 0.5 }
dynamic = { friction_coefficient = 0.3, pressure_ratio = 1 }
"""
    assert "figures.comparison" in latex_of(calculation_of(rectangle(4, 4, 18) + period))


@pytest.mark.parametrize(
    ("silo", "words"),
    [
        (circle(3, 30), ["EN 1991-4 1.1.2", "< 10", "height"]),
        (circle(3, 28, HOPPER), ["EN 1991-4 1.1.2", "< 10"]),
        (circle(20, 100), ["EN 1991-4 1.1.2", "100 [m]"]),
        (circle(60, 50), ["EN 1991-4 1.1.2", "60 [m]"]),
        (circle(3, 12, actions=SAND + 'particle_size = "10 cm"'), ["particle_size", "0.03"]),
        (circle(6, 18, actions=SAND + "assessment_class = 1"), ["assessment_class", "too low", "class 2"]),
        (circle(12, 15, 'outlet_eccentricity = "4 m"', SAND + "assessment_class = 2"), ["eccentric", "class 3"]),
        (circle(20, 40, actions=SAND + 'patch = "uniform"'), ["patch", "5.2.3", "class 3"]),
        (rectangle(4, 4, 18, actions=SAND + 'patch = "uniform"'), ["patch", "circular"]),
        (circle(20, 10, 'fill_level = "2 m"'), ["h_c > h_0", "fill_level"]),
        (
            circle(
                6,
                6,
                actions=own_solid(repose_angle='"55°"', friction_angle='"55°"', pressure_ratio=1, wall_friction=1.4),
            ),
            ["z_0 > h_0", "repose_angle"],
        ),
        (circle(6, 18, actions='solid = "weat"\nwall = "D2"'), ["solid", "wheat"]),
        (circle(6, 18, actions='solid = "sand"'), ["wall", "missing"]),
        (circle(6, 18, actions='solid = "sand"\nwall = "D4"'), ["corrugated"]),
        (circle(6, 18, actions=""), ["solid", "own_solid"]),
        (circle(6, 18, actions=SAND + own_solid()), ["either"]),
        (circle(6, 18, actions=SAND + 'hopper_heights = ["1 m"]'), ["hopper_heights", "no hopper"]),
        (circle(6, 18, HOPPER, SAND + 'hopper_heights = ["6 m"]'), ["hopper_heights", "5.196 m"]),
        (circle(6, 18, 'hopper = { angle = "88°" }'), ["angle", "flat bottom"]),
        (circle(6, 18, 'hopper = { angle = "30°", shape = "wedge" }'), ["wedge", "circle"]),
        (circle(6, 18, 'hopper = { angle = "30°", outlet = "6 m" }'), ["outlet"]),
        (circle(6, 18, 'outlet_eccentricity = "3.5 m"'), ["outlet_eccentricity", "outside"]),
        (circle(6, 18, 'filling_eccentricity = "1 m"\ntop_eccentricity = "2 m"'), ["top_eccentricity", "exceeds"]),
    ],
    ids=lambda each: each[-1] if isinstance(each, list) else "",
)
def test_refusals(silo, words):
    message = refusal_of(silo)
    assert [word for word in words if word not in message] == [], message


def test_a_condition_between_single_values_names_no_depth():
    assert "The silo is thick-walled:" in latex_of(calculation_of(circle(6, 18)))


def test_class_limits_and_channel_sizes_are_national_values():
    overrides = '[design.override]\nm_class_3_eccentric = "500 t"\nk_1 = 0.3\n'
    found = printed(circle(6, 18, 'outlet_eccentricity = "2 m"') + overrides)
    assert found["assessment_class"] == 3
    assert found["r_c"] == pytest.approx([0.9, 1.2, 1.8])


@pytest.mark.parametrize(
    ("silo", "confirmed", "unconfirmed"),
    [
        (
            circle(6, 18, 'outlet_eccentricity = "2 m"', SAND + "assessment_class = 3"),
            ["p_hf", "r_c", "e_c", "theta_c"],
            ["psi", "U_wc", "U_sc", "A_c", "z_0c", "p_hse", "p_hce.k1", "p_hae.k1"],
        ),
        (circle(6, 18, 'outlet_eccentricity = "2 m"'), ["C_pe"], ["theta_c", "p_hae"]),
        (circle(6, 18, HOPPER, SAND + 'patch = "uniform"\ndynamic_loads = true'), ["F_e"], ["p_he_u", "C_b", "S"]),
        (circle(6, 7, actions=SAND + 'emptied_from = "top"'), ["C_b"], ["C_h", "C_pe", "p_vsq"]),
    ],
)
def test_rules_with_one_witness_are_marked(silo, confirmed, unconfirmed):
    values = calculation_of(silo).values
    marked = [name for name in confirmed + unconfirmed if not values[f"s.en1991_4.{name}"].source.is_confirmed]
    assert marked == unconfirmed
