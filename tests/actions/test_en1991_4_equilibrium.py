"""With one set of properties, the wall and the bottom together carry the solid's weight."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import cumulative_trapezoid

from calcdoc.standards.en1991_4_2006.solids import SOLIDS
from tests.support.projects import printed_results_of, unprinted
from tests.support.silos import circle, own_solid, rectangle, values_of

GAMMA = 10


def hundredths(low, high):
    return st.integers(round(100 * low), round(100 * high)).map(lambda number: number / 100)


solids = st.builds(own_solid, pressure_ratio=hundredths(0.3, 0.7), wall_friction=hundredths(0.2, 0.7))


def curves_of(toml):
    """Every point of each list, not only the printed ones."""
    return {name.split(".", 2)[2]: value.magnitude for name, value in unprinted(toml).values.items()}


@pytest.mark.parametrize("ratios", [(2, 8), (1.01, 1.99), (0.41, 1)], ids=["slender", "intermediate", "squat"])
@settings(max_examples=12)
@given(data=st.data(), width=hundredths(2, 12), oblong=st.none() | hundredths(1, 2), solid=solids)
def test_friction_and_vertical_pressure_carry_the_solid(ratios, data, width, oblong, solid):
    level, freeboard = round(width * data.draw(hundredths(*ratios)), 4), data.draw(hundredths(0, 3))
    height, member = round(level + freeboard, 4), f'fill_level = "{level} m"'
    if oblong:
        length = round(width * oblong, 4)
        toml, area_over_perimeter = (
            rectangle(length, width, height, member, solid),
            length * width / 2 / (length + width),
        )
    else:
        toml, area_over_perimeter = circle(width, height, member, solid), width / 4
    found = curves_of(toml)
    friction = cumulative_trapezoid(found["p_wf"], found["y"], initial=0)
    weight = GAMMA * np.maximum(found["y"] - freeboard, 0)
    np.testing.assert_allclose(found["p_vf"] + friction / area_over_perimeter, weight, atol=2e-4 * weight[-1])
    np.testing.assert_allclose(found["n_zSk_f"], friction, atol=5e-4 * friction[-1])


@settings(max_examples=10)
@given(width=hundredths(10, 50), ratio=hundredths(0.25, 0.39), solid=solids)
def test_friction_load_of_a_retaining_silo_is_the_sum_of_its_traction(width, ratio, solid):
    found = curves_of(circle(width, round(width * ratio, 4), actions=solid))
    np.testing.assert_allclose(found["n_zSk_f"], cumulative_trapezoid(found["p_wf"], found["y"], initial=0), atol=1e-6)


@settings(max_examples=25)
@given(angle=st.integers(10, 80), is_wedge=st.booleans(), solid=solids)
def test_hopper_wall_carries_the_solid_above_it(angle, is_wedge, solid):
    shape = "wedge" if is_wedge else "cone"
    hopper = f'hopper = {{ angle = "{angle}°", shape = "{shape}", outlet = "0.5 m" }}'
    found = curves_of(rectangle(20, 6, 15, hopper, solid) if is_wedge else circle(6, 15, hopper, solid))
    slope, x = math.tan(math.radians(angle)), found["x"]
    radius = x * slope
    area, perimeter = (2 * radius, 2) if is_wedge else (math.pi * radius**2, 2 * math.pi * radius)
    weight = found["p_vft"] * area[-1] + GAMMA * np.trapezoid(area, x)
    # For a wedge during discharge, the standard's exponent is not that of equilibrium.
    for state in "f" if is_wedge else "fe":
        upward = np.trapezoid((found[f"p_n{state}"] * slope + found[f"p_t{state}"]) * perimeter, x)
        assert upward + found[f"p_vh{state}"][0] * area[0] == pytest.approx(weight, rel=1e-4)


@settings(max_examples=25)
@given(
    solid=st.sampled_from(sorted(SOLIDS)),
    wall=st.sampled_from(["D1", "D2", "D3"]),
    ratio=hundredths(0.3, 6),
    outlet=hundredths(0, 4),
    angle=st.none() | st.integers(15, 85),
)
def test_any_tabulated_solid_gives_loads_that_can_be_redone_and_are_never_negative(solid, wall, ratio, outlet, angle):
    member = f'outlet_eccentricity = "{outlet} m"\n' + (f'hopper = {{ angle = "{angle}°" }}' if angle else "")
    found = values_of(printed_results_of(circle(8, round(8 * ratio, 2), member, f'solid = "{solid}"\nwall = "{wall}"')))
    assert [name for name, value in found.items() if name.startswith(("p_", "n_z")) and np.min(value) < 0] == []
