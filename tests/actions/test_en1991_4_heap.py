"""The heap's contact with the wall, against its volume by numerical integration and the Cyprus annex's (5.97)."""

import math

import pytest
from scipy.integrate import dblquad, quad

from tests.support.projects import calculation_of, latex_of, printed_results_of, refusal_of
from tests.support.silos import circle, own_solid, rectangle, values_of

WHEAT = 'solid = "wheat"\nwall = "D2"\n'
TAN = math.tan(math.radians(34))
SLOPE = 9 * 0.54 * 1.11 * (1 + math.sin(math.radians(34)))
HOPPER = 'hopper = { angle = "30°" }\n'
JANSSEN = """
[silo.s.janssen]
unit_weight = "8 kN/m³"
static = { friction_coefficient = 0.4, pressure_ratio = 0.5 }
dynamic = { friction_coefficient = 0.3, pressure_ratio = 1 }
"""


def filled(level, offset=0):
    return f'fill_level = "{level} m"\nfilling_eccentricity = "{offset} m"\n'


def peak_of_cone(radius, offset):
    """Above the equivalent surface."""

    def drop(r, angle):
        return TAN * r * math.hypot(r * math.cos(angle) - offset, r * math.sin(angle))

    return 2 * dblquad(drop, 0, math.pi, 0, radius, epsrel=1e-6)[0] / (math.pi * radius**2)


def open_items(toml):
    return {name for sheet in calculation_of(toml).sheets for name in sheet.open_items}


@pytest.mark.parametrize("offset", [0, 1, 4, 8, 15])
def test_a_retaining_wall_is_loaded_from_the_highest_contact_of_the_cone(offset):
    found = values_of(printed_results_of(circle(30, 20, filled(6, offset) + 'depths = ["13 m", "20 m"]', WHEAT)))
    peak = 6 + peak_of_cone(15, offset)
    contact = peak - (15 - offset) * TAN
    assert found["p_hf"] == pytest.approx([SLOPE * max(contact - 7, 0), SLOPE * contact], rel=2e-3)
    assert found["n_zSk_f"][-1] == pytest.approx(0.38 * 1.16 * SLOPE * contact**2 / 2, rel=2e-3)
    assert found["p_vsq"] == pytest.approx(9 * peak, rel=1e-3)


@pytest.mark.parametrize(("offset", "across"), [(2, 2), (6, 6), (14, 10)])
def test_an_eccentric_heap_in_a_rectangle_is_a_ridge(offset, across):
    results = printed_results_of(rectangle(40, 20, 16, filled(6, offset), WHEAT))
    peak = 6 + TAN * quad(lambda x: abs(x - across), -10, 10, points=[across])[0] / 20
    assert values_of(results)["p_hf"][-1] == pytest.approx(SLOPE * (peak - (10 - across) * TAN))
    assert results.checks["s.en1991_4.conical_heap"].status == "not checked"


@pytest.mark.parametrize("level", [9.37, 9.373])
def test_a_brimful_retaining_silo_is_loaded_from_the_top_of_its_wall(level):
    found = values_of(printed_results_of(circle(30, 6, filled(level), WHEAT)))
    assert found["p_hf"][[0, -1]] == pytest.approx([0, SLOPE * 6], abs=0.03)


@pytest.mark.parametrize("level", [3.5, 8, 15, 25], ids=["low", "squat", "intermediate", "slender"])
@pytest.mark.parametrize("hopper", ["", HOPPER])
@pytest.mark.parametrize("plan", [lambda *rest: circle(10, *rest), lambda *rest: rectangle(14, 10, *rest)])
def test_the_wall_above_the_contact_changes_no_load(level, hopper, plan):
    low, tall = (
        values_of(printed_results_of(plan(height, filled(level) + hopper, WHEAT))) for height in (level - 1, level + 1)
    )
    for name in ("p_he", "n_zSk_e", "p_vf", *(["p_ne"] if hopper else [])):
        assert low[name][-1] == pytest.approx(tall[name][-1])
    assert low["p_vft"] == pytest.approx(tall["p_vft"])


@pytest.mark.parametrize(
    ("silo", "cure"),
    [
        (circle(30, 6, filled(9.4), WHEAT), "lower it to 9.37 m"),
        (circle(30, 6, filled(6.5, 8), WHEAT), "lower it to 2.56 m"),
        (circle(6, 18, filled(18.8), WHEAT), "lower it to 18.67 m"),
        (circle(6, 18, filled(18.2, 2), WHEAT), "lower it to 16.88 m"),
        (rectangle(12, 8, 6, filled(7.5), WHEAT), "lower it to 7.34 m"),
        (circle(6, 18, filled(180), WHEAT), "lower it or raise the height"),
    ],
)
def test_a_heap_that_spills_is_refused(silo, cure):
    message = refusal_of(silo)
    assert [word for word in ("project.toml:", "fill_level", cure) if word not in message] == [], message


@pytest.mark.parametrize("level", ["", 'fill_level = "6 m"', 'fill_level = "6000 mm"'])
def test_a_level_within_the_wall_is_never_refused(level):
    results = printed_results_of(circle(30, 6, f'filling_eccentricity = "8 m"\n{level}', WHEAT))
    assert results.checks["s.en1991_4.fill_level"].status == "not checked"
    assert values_of(results)["p_hf"][[0, -1]] == pytest.approx([0, SLOPE * 6])


@pytest.mark.parametrize(
    ("silo", "items"),
    [
        (circle(10, 8, filled(8), WHEAT), []),
        (circle(10, 12, filled(8, 2), WHEAT), ["eccentric_heap"]),
        (circle(10, 8, filled(8, 2), WHEAT), ["eccentric_heap", "fill_level"]),
        (circle(10, 25, filled(25, 2), WHEAT), ["fill_level"]),
    ],
)
def test_an_eccentric_heap_that_the_loads_do_not_follow_is_an_open_item(silo, items):
    printed_results_of(silo)
    assert open_items(silo) == {f"s.en1991_4.{name}" for name in items}


def test_no_friction_helps_the_wall_from_above_its_top():
    results = printed_results_of(circle(6, 18, filled(18.6), own_solid()) + "[silo.s.wall]\n")
    traction = quad(lambda z: 10 * 1.5 * (1 - math.exp(-z / 7.5)), 0.6, 18.6)[0]
    assert results.value("s.wall.n_z_min").magnitude[[0, -1]] == pytest.approx([0, traction * 6 / 6.25])


def test_janssen_measures_from_a_surface_above_the_wall():
    silo = circle(12, 1, filled(3.4), "").removesuffix("[silo.s.en1991_4]\n\n") + JANSSEN
    results = printed_results_of(silo)
    wanted = [8 * 3 / 0.4 * (1 - math.exp(-z / 15)) for z in (2.4, 3.4)]
    assert results.value("s.janssen.p_os").magnitude[[0, -1]] == pytest.approx(wanted)
    assert results.value("s.janssen.y_f").magnitude == pytest.approx(2 / 3)
    assert open_items(silo) == {"s.janssen.fill_level"}


def test_janssen_leaves_the_heap_to_the_chapter_that_knows_its_slope():
    silo = circle(6, 18, filled(18.5), WHEAT) + JANSSEN
    assert "figures.comparison" in latex_of(calculation_of(silo))
    assert open_items(silo) == set()
