"""The ground under a tank or a silo on supports, against statics by hand."""

import math

import pytest

from tests.support.projects import printed_calculation_of, refusal_of, unprinted
from tests.support.silos import circle
from tests.verdicts.structures import action, changed, table
from tests.verification.test_foundation import used, with_status

RAISED = """[tank.t]
shape = "circle"
diameter = "6 m"
height = "4 m"
thickness = "0.25 m"
floor_thickness = "0.4 m"
concrete = "C30/37"
liquid = { unit_weight = "10 kN/m³", level = "3.5 m" }
[tank.t.wall]
base = "joined"
[tank.t.floor]
"""
SKIRT = table("tank.t.skirt", 'height = "3 m"', 'thickness = "0.25 m"')
COLUMNS = table("tank.t.ring", 'width = "0.5 m"', 'depth = "0.6 m"')
COLUMNS += table("tank.t.columns", "count = 6", 'width = "0.4 m"', 'depth = "0.4 m"', 'height = "3 m"')
CLAY = """[tank.t.foundation]
approach = "DA2"
undrained_strength = "100 kPa"
unit_weight = "20 kN/m³"
depth = "0.6 m"
settlement_limit = "50 mm"
differential_limit = "20 mm"
"""
R, LIQUID = 3.125, 35 * math.pi * 9
ABOVE = 25 * (2 * math.pi * R * 0.25 * 4 + math.pi * 3.25**2 * 0.4)
IN_THE_FLOOR = math.pi * (3.25**2 - (R - 0.25) ** 2) * 0.4  # of the ring
ON_COLUMNS = ABOVE + 25 * (2 * math.pi * R * 0.3 - IN_THE_FLOOR + 6 * 0.16 * 3)


def footing(size):
    return table("tank.t.footing", size, 'thickness = "0.6 m"', 'bed_modulus = "20000 kN/m³"')


ON_A_RING = RAISED + SKIRT + footing('ring_width = "1.2 m"') + CLAY
ON_PADS = RAISED + COLUMNS + footing('pad_side = "1.5 m"') + CLAY
WIND = 'reactions = [{ action = "wind", M = "600 kNm" }]\n' + action("wind", "wind")


def number(found, name):
    return float(found.values[f"t.foundation.{name}"])


def test_a_ring_bears_as_a_strip_and_tilts_as_a_rigid_body():
    found, area = printed_calculation_of(ON_A_RING + WIND), 2 * math.pi * R * 1.2
    weight = ABOVE + 25 * (2 * math.pi * R * 0.25 * 3 + area * 0.6)
    assert [number(found, f"V.{each}") for each in ("self_weight", "liquid")] == pytest.approx([weight, LIQUID], 1e-3)
    V, capacity = 1.35 * weight + 1.2 * LIQUID, (math.pi + 2) * 100 * (1 + 0.2 * 1.2 / (2 * math.pi * R)) + 12
    assert used(found, "bearing.undrained") == pytest.approx(1.4 * V / (area * (1 - 900 / V / R) * capacity), 1e-3)
    assert used(found, "overturning") == pytest.approx(900 / (0.9 * weight * R), 1e-3)
    tilt = 600 / (10 * math.pi * R**2 * 1.2)
    assert number(found, "w.settlement") == pytest.approx((weight + LIQUID) / area / 10 + tilt, 0.03)
    assert number(found, "Deltaw.differential") == pytest.approx(2 * tilt, 0.03)


def test_a_pad_takes_its_column_its_own_weight_and_the_soil_on_it():
    found = printed_calculation_of(changed(ON_PADS, ('depth = "0.6 m"\ns', 'depth = "1.6 m"\ns')))
    weights = [ON_COLUMNS / 6 + 25 * 0.6 * 2.25, LIQUID / 6, 20 * 2.25]
    reactions = [number(found, f"V.{each}") for each in ("self_weight", "liquid", "soil_cover")]
    assert reactions == pytest.approx(weights, 1e-3)
    assert number(found, "w.settlement") == pytest.approx(sum(weights) / 2.25 / 10, 1e-3)
    V, e = 1.35 * weights[0] + 1.2 * weights[1] + 1.35 * weights[2], number(found, "e.bearing.undrained")
    capacity = (math.pi + 2) * 100 * (1 + 0.2 * (1 - e / 0.75)) + 32
    assert used(found, "bearing.undrained") == pytest.approx(1.4 * V / (1.5 * (1.5 - 2 * e) * capacity), 0.02)


def pulled(force):
    typed = f'height = "3 m"\neffects = [{{ action = "wind", {force} }}]'
    return changed(ON_PADS, ('height = "3 m"', typed)) + action("wind", "wind")


@pytest.mark.parametrize(
    ("check", "toml"),
    [
        (None, ON_PADS),
        ("bearing.undrained", changed(ON_PADS, ('"100 kPa"', '"40 kPa"'))),
        ("settlement", changed(ON_PADS, ('"50 mm"', '"15 mm"'))),
        ("differential", changed(pulled('N = "-100 kN"'), ('"20 mm"', '"8 mm"'))),
        ("peak_pressure", ON_A_RING + 'design_pressure = "158 kPa"\n' + WIND),
    ],
    ids=lambda each: each if each and len(each) < 50 else "",
)
def test_one_change_fails_one_check(check, toml):
    failed = with_status(unprinted(toml), "fail")
    assert failed == ({check} if check else set())


def test_a_pad_that_is_lifted_fails():
    assert "overturning" in with_status(unprinted(pulled('N = "150 kN"')), "fail")


def test_a_tall_structure_on_soft_ground_needs_more_than_first_order():
    assert with_status(unprinted(changed(ON_A_RING, ("20000", "2000"))), "not checked") == {"tilting"}


def test_piles_get_the_reactions_and_are_not_checked():
    found = unprinted(RAISED + COLUMNS + table("tank.t.foundation", "on_piles = true"))
    assert number(found, "V.self_weight") == pytest.approx(ON_COLUMNS / 6, 1e-3)
    assert with_status(found, "not checked") == {"piles"}


def test_a_silo_brings_its_solid_and_what_is_typed_on_its_wall():
    keys = 'concrete = "C30/37"\nfloor_thickness = "0.5 m"'
    wall = 'base = "joined"\neffects = [{ action = "plant", direction = "vertical", N = "-10 kN/m" }]'
    ground = '[silo.s.floor]\nbed_modulus = "50 MN/m³"\n[silo.s.foundation]\nallowable_pressure = "400 kPa"\n'
    toml = circle(6, 12, keys) + f"[silo.s.wall]\n{wall}\n" + action("plant", "permanent") + ground
    values = unprinted(toml).values
    assert float(values["s.foundation.V.filling"]) == pytest.approx(16 * 12 * math.pi * 9, 0.01)
    assert float(values["s.foundation.V.plant"]) == pytest.approx(10 * math.pi * 6.25, 1e-3)
    typed = unprinted(toml + 'reactions = [{ action = "plant", V = "500 kN" }]').values
    assert float(typed["s.foundation.V.plant"]) == pytest.approx(500 + 10 * math.pi * 6.25, 1e-3)


@pytest.mark.parametrize(
    ("toml", "words"),
    [
        (RAISED + COLUMNS + CLAY, "or write on_piles = true"),
        (ON_PADS + "on_piles = true", "not checked under piles"),
        (ON_PADS + WIND, "a pad takes the forces of its column"),
        (changed(ON_PADS, ('depth = "0.6 m"\ns', 'depth = "4 m"\ns')), "only 3.6 m below the ground"),
        (RAISED + footing('pad_side = "1.5 m"'), "bed_modulus: missing"),
        (RAISED + SKIRT + footing('pad_side = "1.5 m"'), "pads stand under columns"),
        (RAISED + COLUMNS + footing('pad_side = "2.5 m"'), "overlap"),
        (RAISED + COLUMNS + SKIRT, "on columns or on a skirt"),
        (RAISED + COLUMNS[COLUMNS.index("[tank.t.columns]") :], "columns need a ring beam"),
        (RAISED.partition("[tank.t.floor]")[0] + SKIRT, "nothing carries the contents"),
        (RAISED + SKIRT + footing('raft_diameter = "6 m"'), "does not reach beyond"),
    ],
    ids=lambda each: each if len(each) < 50 else "",
)
def test_what_cannot_stand_is_refused_by_name(toml, words):
    assert words in refusal_of(toml)


def test_a_typed_moment_takes_no_weight_off_a_column():
    wall = '"joined"\neffects = [{ action = "plant", direction = "vertical", N = "-400 kN/m" }]'
    toml = changed(
        ON_PADS, ('"joined"', wall), ("count = 6", 'count = 6\neffects = [{ action = "plant", M = "5 kNm" }]')
    )
    found = unprinted(toml + action("plant", "permanent"))
    assert number(found, "V.plant") == pytest.approx(400 * 2 * math.pi * R / 6, 1e-3)


def test_wind_on_the_wall_alone_must_still_pass_through_the_supports():
    wall = '"joined"\neffects = [{ action = "wind", direction = "horizontal", N = "5 kN/m" }]'
    toml = changed(RAISED, ('"joined"', wall)) + COLUMNS + footing('ring_width = "1.2 m"')
    checks = unprinted(toml + action("wind", "wind", 'acts_on = ["t.wall"]')).checks
    assert {checks[f"t.{each}.effects.wind"].status for each in ("ring", "columns", "footing")} == {"not checked"}


ON_SOIL = RAISED + 'bed_modulus = "40 MN/m³"\n'


def test_snow_that_is_typed_on_the_wall_has_not_reached_the_central_column():
    wall = '"joined"\neffects = [{ action = "snow", direction = "vertical", N = "-14 kN/m" }]'
    toml = changed(ON_SOIL, ('"joined"', wall)) + table("tank.t.roof", 'thickness = "0.2 m"', 'permanent = "5 kPa"')
    checks = unprinted(toml + table("tank.t.central_column", 'diameter = "0.4 m"') + action("snow", "snow")).checks
    assert {checks[f"t.{each}.effects.snow"].status for each in ("central_column", "floor")} == {"not checked"}


@pytest.mark.parametrize(("pull", "is_open"), [(5, False), (150, True)])
def test_a_joint_that_slides_cannot_pull(pull, is_open):
    wall = f'"joined"\neffects = [{{ action = "hoist", direction = "vertical", N = "{pull} kN/m" }}]'
    toml = changed(ON_SOIL, ('"joined"', wall)) + 'joint = "sliding"\n[tank.t.verification]\n'
    assert ("t.detailing.floor_connection" in unprinted(toml + action("hoist", "imposed")).checks) == is_open
