"""Temperatures that last, that exclude each other, and that a held base resists."""

import pytest

from tests.verdicts.structures import (
    BETA,
    E_CM,
    E_S,
    F_CTM,
    RADIUS,
    SILO,
    TANK,
    Outcome,
    area,
    bending_stresses,
    changed,
    outcome_of,
    released,
    table,
    with_keys,
)

SLIDING = table("tank.t.wall", 'base = "sliding"', 'top = "propped"')
HOT = 'inside = { medium = "liquid", temperature = "38 °C" }'
WINTER = 'outside = { medium = "air", temperature = "-5 °C" }'
SUMMER = 'outside = { medium = "air", temperature = "50 °C" }'
# So tall that its middle feels neither edge, and so shallow that the liquid does not reach there.
TALL = changed(
    TANK,
    ('height = "5 m"', 'height = "24 m"'),
    ('["0 m", "2.5 m", "5 m"]', '["12 m"]'),
    ('level = "4.5 m"', 'level = "1 m"'),
)


def difference(inside, outside, surfaces=0.005 + 0.06, thickness=0.3):
    """ENV 1992-4 (2.125)."""
    return (inside - outside) * thickness / 1.75 / (thickness / 1.75 + surfaces)


def held_moment(kelvin, thickness=0.3):
    return 1000 * E_CM * 10e-6 * kelvin * thickness**2 / (12 * (1 - 0.2))


def bending_width(moment):
    """EN 1992-1-1 7.3.4, at hoops of 16/100."""
    concrete, steel = bending_stresses(moment, "16/100")
    compressed = 247 / (1 + steel / concrete * E_CM / E_S)
    ratio = area("16/100") / (1000 * (300 - compressed) / 3)
    strain = max(steel - 0.4 * F_CTM / ratio * (1 + E_S / E_CM * ratio), 0.6 * steel) / E_S
    return strain * (3.4 * 45 + 0.17 * 16 / ratio)


def design_moments(thermal):
    found = outcome_of(TALL + thermal + SLIDING + table("tank.t.verification"))
    return [found[f"t.verification.M_Ed_{end}.horizontal"][0] for end in ("min", "max")]


@pytest.mark.parametrize(
    ("keys", "outside"),
    [(('reference = "10 °C"',), 10), (('reference = "10 °C"', 'mean_outside = "18 °C"'), 18), ((), -5)],
)
def test_the_heat_of_the_contents_lasts_against_the_mean_weather(keys, outside):
    found = Outcome(TALL + table("tank.t.thermal", HOT, WINTER, *keys) + SLIDING + table("tank.t.crack"))
    expected = bending_width(held_moment(difference(38, outside)))
    assert found["t.crack.w_k.horizontal.outer"][0] == pytest.approx(expected, rel=0.002)


def test_the_lasting_heat_and_the_weather_add_up_to_the_whole_difference_once():
    least, greatest = design_moments(table("tank.t.thermal", HOT, WINTER, 'reference = "10 °C"'))
    assert [least, greatest] == pytest.approx([0, 1.5 * held_moment(difference(38, -5))], abs=0.1)


def test_the_example_tank_fails_its_crack_width_once_the_contents_are_hot():
    text, files = released("water-tank")
    found = Outcome(changed(text, ('temperature = "8 °C"', 'temperature = "38 °C"')), files)
    assert found.status("main.crack.width.horizontal") == "fail"


def test_a_passing_heat_opens_no_lasting_crack():
    thermal = table("tank.t.thermal", HOT, WINTER, 'reference = "10 °C"', "sustained = false")
    found = Outcome(TALL + thermal + SLIDING + table("tank.t.crack"))
    assert found["t.crack.w_k.horizontal.outer"][0] == pytest.approx(0, abs=1e-3)


@pytest.mark.parametrize(
    ("wall", "reference", "is_open"),
    [
        ('base = "fixed"', "", True),
        ('base = "pinned"', "", True),
        ('base = ["sliding", "pinned"]', "", True),
        ('base = "sliding"\ntop = "propped"', "", True),
        ('base = "sliding"', "", False),
        ('base = "fixed"', 'reference = "10 °C"', False),
    ],
)
def test_a_held_tank_wall_needs_the_temperature_at_which_it_was_free(wall, reference, is_open):
    found = Outcome(TANK + table("tank.t.thermal", HOT, WINTER, reference) + table("tank.t.wall", wall))
    assert ("t.wall.mean_temperature" in found.with_status("not checked")) == is_open


def test_a_held_silo_wall_needs_it_too():
    found = Outcome(SILO + table("silo.s.thermal", HOT.replace("liquid", "granular"), WINTER) + table("silo.s.wall"))
    assert found.status("s.wall.mean_temperature") == "not checked"


def test_a_fixed_base_resists_the_change_in_mean_temperature():
    """A long cylinder that would grow by w is bent by 2 beta² D w."""
    sides = (
        'inside = { medium = "liquid", temperature = "30 °C" }',
        'outside = { medium = "air", temperature = "30 °C" }',
    )
    found = Outcome(
        TALL + table("tank.t.thermal", *sides, 'reference = "10 °C"') + table("tank.t.wall", 'base = "fixed"')
    )
    rigidity = 1000 * E_CM * 0.3**3 / (12 * (1 - 0.2**2))
    assert found["t.wall.M_base.thermal"] == pytest.approx(-2 * BETA**2 * rigidity * RADIUS * 10e-6 * 20, rel=1e-3)


def test_named_cases_exclude_each_other():
    """Two winters do not add, and the summer reverses the moment."""
    thermal = table("tank.t.thermal", HOT, 'reference = "10 °C"') + table("tank.t.thermal.winter", WINTER)
    thermal += table("tank.t.thermal.autumn", WINTER.replace("-5", "2")) + table("tank.t.thermal.summer", SUMMER)
    expected = [1.5 * held_moment(difference(38, outside)) for outside in (50, -5)]
    assert design_moments(thermal) == pytest.approx(expected, abs=0.1)


@pytest.mark.parametrize(("contents", "meets_the_liquid"), [("full", True), ("any", True), ("empty", False)])
def test_a_case_of_the_empty_tank_never_meets_the_liquid(contents, meets_the_liquid):
    """On a fixed base, warmth bends the wall as the liquid does."""
    air = 'inside = { medium = "air", temperature = "15 °C" }', 'outside = { medium = "air", temperature = "15 °C" }'
    thermal = table("tank.t.thermal", 'reference = "10 °C"') + table(
        "tank.t.thermal.warm", *air, f'contents = "{contents}"'
    )
    found = Outcome(TANK + thermal + table("tank.t.wall", 'base = "fixed"') + table("tank.t.verification"))
    liquid = -10 * 4.5 * (1 - 1 / (BETA * 4.5)) / (2 * BETA**2)
    warmth = -1000 * E_CM * 10e-6 * 5 * 0.3 / RADIUS / (2 * BETA**2)
    expected = 1.2 * liquid + 1.5 * warmth if meets_the_liquid else min(1.2 * liquid, 1.5 * warmth)
    assert found["t.verification.M_Ed_min.vertical"][-1] == pytest.approx(expected, rel=0.01)


def test_the_silo_wall_above_the_solid_has_hot_air_behind_it():
    keys = 'inside = { medium = "granular", temperature = "30 °C" }', WINTER.replace("-5", "5"), "stiffness = 0.5"
    found = Outcome(SILO + table("silo.s.thermal", *keys) + table("silo.s.wall"))
    results = "s.thermal.dT", "s.wall.M_T", "s.thermal.dT.above_solid", "s.wall.M_T.above_solid"
    assert [found[each] for each in results] == pytest.approx([12.1, 16.9, 14.3, 19.9], abs=0.06)


@pytest.mark.parametrize("contents", ["any", "full"])
def test_the_bare_wall_of_a_half_filled_silo_is_verified_with_hot_air_behind_it(contents):
    silo = changed(
        with_keys(SILO, 'fill_level = "13 m"'), ('height = "15 m"', 'height = "26 m"'), ('["0 m", "15 m"]', '["6.5 m"]')
    )
    keys = 'inside = { medium = "granular", temperature = "60 °C" }', WINTER, f'contents = "{contents}"'
    wall = table("silo.s.wall", 'top = "propped"') + table("silo.s.verification")
    found = Outcome(silo + table("silo.s.thermal", *keys) + wall)
    expected = 1.5 * held_moment(difference(60, -5, 0.06 + 0.06, 0.28), 0.28)
    assert found["s.verification.M_Ed_max.horizontal"][0] == pytest.approx(expected, rel=0.01)
