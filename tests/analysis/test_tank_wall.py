import json

import numpy as np
import pytest

from calcdoc.analysis import tank_wall
from tests.support.projects import calculation_of, printed_results_of, refusal_of, results_of

CIRCLE = 'shape = "circle"\ndiameter = "9.7 m"'
OBLONG = 'shape = "rectangle"\nlength = "5.7 m"\nwidth = "59.7 m"'
SQUARE = 'shape = "square"\nside = "5.7 m"'
SOIL = (
    'backfill = { level = "5 m", unit_weight = "18 kN/m³", friction_angle = "30°", groundwater = "2 m", '
    'saturated_unit_weight = "20 kN/m³", permanent_surcharge = "4 kPa", surcharge = "10 kPa" }\n'
)
ROOF = 'roof = { permanent = "10 kPa", imposed = "2 kPa", share_on_walls = 0.5 }\n'
CONCRETE = 'concrete = "C30/37"\n'
SHRINKAGE = 'shrinkage = { humidity = "80 %", differential = 0.5 }\n'
THERMAL = """[tank.t.thermal]
inside = { medium = "liquid", temperature = "30 °C" }
outside = { medium = "air", temperature = "0 °C" }
reference = "28.49 °C"
"""


def tank(plan, member="", base="fixed", wall="", liquid='level = "6 m"'):
    return f"""[tank.t]
{plan}
height = "6 m"
thickness = "0.3 m"
liquid = {{ unit_weight = "10 kN/m³", {liquid} }}
{member}
[tank.t.wall]
base = "{base}"
{wall}
"""


def wall_values(results):
    return {
        name.removeprefix("t.wall."): each["value"] for name, each in json.loads(results.to_json())["values"].items()
    }


@pytest.mark.parametrize(("base", "names"), [("fixed", ["M_base", "V_base"]), ("pinned", ["V_base"])])
def test_a_part_full_tall_cylinder_meets_the_closed_forms(base, names):
    found = wall_values(printed_results_of(tank(CIRCLE, base=base, liquid='level = "5.5 m"')))
    assert [found[f"{name}.liquid"] for name in names] == pytest.approx([found[f"{n}_inf"] for n in names], rel=0.005)


@pytest.mark.parametrize("plan", [CIRCLE, OBLONG, SQUARE])
@pytest.mark.parametrize(("base", "top"), [("fixed", "propped"), ("sliding", "free")])
def test_every_action_is_printed_and_can_be_redone(plan, base, top):
    liquid = 'level = "5 m", test_level = "6 m", test_unit_weight = "11 kN/m³"'
    text = tank(plan, SOIL + ROOF + CONCRETE, base, f'top = "{top}"\n{SHRINKAGE}{THERMAL}', liquid)
    found = wall_values(printed_results_of(text))
    assert found["p_T"] == pytest.approx([0, 11, 22, 33, 44, 55, 66])
    # K_0 = 0.5 on 4 kPa, on 18 kN/m³ down to the water and on 10 kN/m³ below it; then the water itself.
    assert found["p_b"] == pytest.approx([0, 2, 11, 20, 29, 44, 59])
    assert found["p_q"] == pytest.approx([0, 5, 5, 5, 5, 5, 5])


def test_a_very_long_wall_is_a_cantilever_under_liquid_and_soil():
    soil = 'backfill = { level = "3 m", unit_weight = "20 kN/m³", pressure_ratio = 0.5, surcharge = "10 kPa" }'
    found = wall_values(printed_results_of(tank(OBLONG, soil)))
    moments = [found[f"M_base.{action}"] for action in ("liquid", "backfill", "surcharge")]
    assert moments == pytest.approx([-10 * 6**3 / 6, 10 * 3**3 / 6, 5 * 3**2 / 2], rel=0.005)


def test_each_wall_is_pulled_by_the_pressure_on_the_other():
    """Far above the floor, a tall narrow tank is a closed frame."""
    text = tank('shape = "rectangle"\nlength = "1.2 m"\nwidth = "0.7 m"')
    found = wall_values(printed_results_of(text))
    assert (found["N_x.liquid"][3], found["N_x_short.liquid"][3]) == pytest.approx((30 * 0.5, 30 * 0.75), rel=0.005)


def test_the_roof_and_the_wall_weigh_on_the_base():
    found = wall_values(results_of(tank(SQUARE, ROOF)))
    assert found["N_y.self_weight"][-1] == pytest.approx(-25 * 0.3 * 6 - 0.5 * 10 * 6.3**2 / 24)


@pytest.mark.parametrize(("plan", "force"), [(CIRCLE, "N_theta"), (OBLONG, "N_x")])
def test_a_floor_puts_a_cooling_or_shrinking_wall_in_tension_unless_it_slides(plan, force):
    held, sliding = (
        wall_values(results_of(tank(plan, CONCRETE, base, SHRINKAGE + THERMAL))) for base in ("fixed", "sliding")
    )
    assert held["N_T"] == pytest.approx(32.837e6 * 0.3 * 1e-5 * 10, rel=0.001)
    assert held[f"{force}.thermal"][-1] == pytest.approx(held["N_T"], rel=0.01)
    assert held[f"{force}.shrinkage"][-1] == pytest.approx(held["N_cs"])
    assert sliding[f"{force}.shrinkage"] == pytest.approx([0] * 7)
    assert held["M_y.thermal"][3] > 0 or plan == OBLONG  # the cold outer face is in tension


def test_a_declared_action_needs_its_effects():
    text = '[action.gale]\nkind = "wind"\n' + tank(SQUARE)
    assert results_of(text).checks["t.wall.effects.gale"].status == "not checked"
    entry = '[[tank.t.wall.effects]]\naction = "gale"\ndirection = "vertical"\nM = "5 kNm/m"\nto = "2 m"\n'
    assert "t.wall.effects.gale" not in printed_results_of(text + entry).checks


def test_an_action_that_the_wall_works_out_may_be_declared_for_a_section():
    assert "t.wall.effects.liquid" not in results_of('[action.liquid]\nkind = "liquid"\n' + tank(CIRCLE)).checks


def test_the_points_of_a_rectangular_tank_share_out_its_inner_perimeter():
    calculation = calculation_of(tank('shape = "rectangle"\nlength = "8 m"\nwidth = "5 m"'))
    member = calculation.project.members["t"]
    (forces,) = calculation.runner.run(member, member.entry_for(tank_wall.CHAPTER)).outcome
    for direction in ("horizontal", "vertical"):
        at_the_top = [each.points.width[each.points.station == 0] for each in forces.fields_of(direction)]
        assert np.concatenate(at_the_top).sum() == pytest.approx(2 * (8 + 5))


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (tank(CIRCLE, liquid='level = "7 m"'), "tank.t.liquid.level: 7 m lies beyond the wall"),
        (tank(CIRCLE, liquid='level = "6 m", test_unit_weight = "10 kN/m³"'), "no test without a test_level"),
        (tank(CIRCLE, SOIL.replace('friction_angle = "30°", ', "")), "exactly one of friction_angle"),
        (tank(CIRCLE, SOIL.replace('"20 kN', '"10 kN')), "not the buoyant"),
        (tank(CIRCLE, SOIL.replace('groundwater = "2 m", ', "")), "applies below the groundwater"),
        (tank(CIRCLE, wall=THERMAL), "concrete: missing"),
    ],
)
def test_bad_input_is_refused(text, fault):
    assert fault in refusal_of(text)


@pytest.mark.parametrize("top", ["free", "propped"])
def test_the_vertical_beam_agrees_with_the_middle_of_a_long_wall(top):
    values = wall_values(printed_results_of(tank(OBLONG, wall=f'top = "{top}"', liquid='level = "4 m"')))
    assert values["M_base_strip"] == pytest.approx(values["M_base.liquid"], rel=0.02)
