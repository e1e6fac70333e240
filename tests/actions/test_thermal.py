"""Wall temperatures against three equal heat fluxes, and the cooling pressure against a ring on an elastic core."""

import numpy as np
import pytest

from tests.support.projects import calculation_of, case_text, printed_results_of, refusal_of, results_of

TANK = case_text("tank-thermal").partition("[tank.t.thermal]")[0] + "[tank.t.thermal]\n"
SILO = """
[silo.s]
shape = "circle"
diameter = "8 m"
height = "24 m"
thickness = "200 mm"
concrete = "C30/37"
[silo.s.en1991_4]
solid = "wheat"
wall = "D3"
[silo.s.thermal]
inside = { medium = "granular", temperature = "20 °C" }
outside = { medium = "air", temperature = "-10 °C" }
"""


def sides(inside, outside):
    return (
        f'inside = {{ medium = "liquid", temperature = "{inside} °C" }}\n'
        f'outside = {{ medium = "air", temperature = "{outside} °C" }}\n'
    )


@pytest.mark.parametrize(("inside", "outside"), [(30, 0), (8, 45), (12, 12), (5, -25)])
def test_the_same_flux_passes_both_surfaces_and_the_wall(inside, outside):
    found = printed_results_of(TANK + sides(inside, outside) + 'reference = "10 °C"')
    flux = (inside - outside) / (0.005 + 0.3 / 1.75 + 0.060)
    inner, outer = inside - flux * 0.005, outside + flux * 0.060
    wanted = {"T_si": inner, "T_so": outer, "dT": inner - outer, "dT_ss": abs(inner - outer)}
    wanted |= {"T_m": (inner + outer) / 2, "dT_m": (inner + outer) / 2 - 10}
    assert {name: found.value(f"t.thermal.{name}").magnitude for name in wanted} == pytest.approx(wanted)


def test_insulation_takes_the_difference_off_the_wall():
    keys = sides(30, 0).replace('"0 °C"', '"0 °C", resistance = "2.5 m²·K/W"') + 'conductivity = "2 W/(m·K)"'
    assert results_of(TANK + keys).value("t.thermal.dT").magnitude == pytest.approx(30 * 0.15 / 2.655)


@pytest.mark.parametrize(
    ("keys", "multiplier", "measured"),
    [("", 3, None), (", multiplier = 1", 1, None), (', modulus = "20 MPa"', 1.2, 20e3)],
)
def test_the_wall_and_the_solid_share_the_free_contraction(keys, multiplier, measured):
    silo = SILO + f'cooling = {{ drop = "15 K"{keys} }}'
    found = printed_results_of(silo)
    p, E_r = (found.value(f"s.thermal.{name}").m_as("kPa") for name in ("p_hT", "E_r"))
    z_0 = 2 / (0.54 / 1.11 * 0.57 / 1.16)
    E_sU, E_cm = measured or 7 * 9**1.5 * 9 * z_0 * (1 - np.exp(-24 / z_0)), 22e6 * 3.8**0.3
    np.testing.assert_allclose(E_r, E_sU / 0.7)
    np.testing.assert_allclose(p * 4 / (0.2 * E_cm) + 0.7 * p / E_sU, multiplier * 10e-6 * 15)
    is_open = any("s.thermal.multiplier" in sheet.open_items for sheet in calculation_of(silo).sheets)
    assert is_open == (multiplier == 1)


@pytest.mark.parametrize(("level", "pressed"), [(20.3, [False, True, True]), (24.5, [True, True, True])])
def test_cooling_presses_only_where_there_is_solid(level, pressed):
    keys = f'height = "24 m"\nfill_level = "{level} m"\ndepths = ["3.6 m", "3.7 m", "24 m"]'
    found = printed_results_of(SILO.replace('height = "24 m"', keys) + 'cooling = { drop = "15 K" }')
    assert (found.value("s.thermal.p_hT").magnitude > 0).tolist() == pressed


def test_a_circular_silo_without_a_drop_is_not_checked_for_cooling():
    assert printed_results_of(SILO).checks["s.thermal.cooling"].status == "not checked"


@pytest.mark.parametrize(
    ("project", "mention"),
    [
        (TANK + sides(-20, 0), "outside the scope of ENV 1992-4"),
        (TANK + sides(210, 0), "at most 200"),
        (TANK + sides(20, 0) + 'cooling = { drop = "15 K" }', "only a silo"),
        (SILO.replace('concrete = "C30/37"', "") + 'cooling = { drop = "15 K" }', "give the silo a concrete"),
        (SILO.replace('"circle"\ndiameter', '"square"\nside') + 'cooling = { drop = "15 K" }', "circular silo"),
    ],
)
def test_refusals(project, mention):
    assert mention in refusal_of(project)
