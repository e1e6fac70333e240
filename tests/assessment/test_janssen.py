import math
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from tests.support.projects import case_text, printed_results_of, refusal_of, results_of

ANNEX = case_text("annex-grosseto")
PRESSURES = ANNEX.partition("[silo.tall.allowable_stress]")[0].replace('friction_perimeter = "inner"', "")
SQUARE = 'shape = "square"\nside = "3.80 m"'


def janssen(results, name):
    return results.value(f"tall.janssen.{name}").magnitude


def test_the_friction_load_follows_equation_7_by_default():
    assert janssen(printed_results_of(PRESSURES), "n_v.max") == pytest.approx(112.21 * 15.20 / 15.88, abs=0.01)


@pytest.mark.parametrize("friction", ['wall_friction_angle = "22.5°"', f"friction_coefficient = {math.sqrt(2) - 1}"])
def test_wall_friction_in_any_of_its_forms(friction):
    results = printed_results_of(PRESSURES.replace("delta_over_phi = 0.75", friction))
    assert janssen(results, "p_os.max") == pytest.approx(17.81, abs=0.005)


@pytest.mark.parametrize(
    ("plan", "hydraulic_radius", "h_f"),
    [
        ('shape = "circle"\ndiameter = "2 m"', 0.5, 4),
        ('shape = "rectangle"\nlength = "6 m"\nwidth = "2.5 m"', 15 / 17, 5),
    ],
)
def test_other_plans_solve_the_slice_equilibrium(plan, hydraulic_radius, h_f):
    results = printed_results_of(PRESSURES.replace(SQUARE, plan))
    grip = 0.45 * math.tan(math.radians(22.5)) / hydraulic_radius
    integrated = solve_ivp(lambda _, p: 8 - grip * p, (0, 18), [0], t_eval=janssen(results, "y"), rtol=1e-9, atol=1e-9)
    assert janssen(results, "p_vs") == pytest.approx(integrated.y[0], rel=1e-6)
    assert janssen(results, "h_f") == h_f


def test_a_part_full_cell_is_a_lower_cell_under_a_freeboard():
    taller = PRESSURES.replace('height = "18.00 m"', 'height = "20 m"\nfill_level = "18 m"')
    results = printed_results_of(taller.replace('depths = ["0 m",', 'depths = ["1 m", "4.74 m", "15.71 m", "20 m"] #'))
    assert janssen(results, "p_od") == pytest.approx([0, 13.33, 21.38, 17.81], abs=0.006)
    assert janssen(results, "p_od.max") == pytest.approx(22.81, abs=0.006)


def test_the_pressure_at_rest_governs_the_walls_where_it_is_greater():
    weak_discharge = ANNEX.replace(
        "delta_over_phi = 0.60, pressure_ratio = 0.90", "delta_over_phi = 1, pressure_ratio = 0.2"
    )
    results = printed_results_of(weak_discharge)
    assert results.value("tall.allowable_stress.N_2").magnitude == pytest.approx(3.8 * janssen(results, "p_os"))
    assert janssen(results, "n_v.max") == pytest.approx((8 * 18 - 39.58) * 3.8 / 4, abs=0.01)


@settings(max_examples=15)
@given(st.integers(20, 90), st.integers(5, 40), st.integers(30, 95))
def test_the_friction_load_is_the_sum_of_the_wall_friction(side, height, share):
    depths = np.linspace(0, height, 161)
    text = PRESSURES.replace("3.80 m", f"{side} dm").replace("18.00 m", f"{height} m").replace("0.60", f"0.{share}")
    text = text.replace("depths = ", f"depths = {[f'{each:.6f} m' for each in depths]} #")
    results = results_of(text.replace("0.75, pressure_ratio = 0.45", "0.3, pressure_ratio = 0.3"))
    friction = np.trapezoid(math.tan(math.radians(0.3 * share)) * janssen(results, "p_ou"), depths)
    assert janssen(results, "n_v.max") == pytest.approx(friction * side / (side + 1.7), rel=2e-3)


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("delta_over_phi = 0.75", 'wall_friction_angle = "35°"', "static: the wall friction exceeds"),
        ("delta_over_phi = 0.75", "delta_over_phi = 0.75, friction_coefficient = 0.4", "static: give exactly one"),
        ('friction_angle = "30°"', "", "needs the friction_angle"),
        ('"30°"', "30", "friction_angle: .* has no unit"),
    ],
)
def test_refusals(old, new, fault):
    assert re.search(fault, refusal_of(PRESSURES.replace(old, new)))
