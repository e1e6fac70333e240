"""The verdicts on a tank with its floor, its taper and its roof."""

import math

import pytest

from tests.support.pocket_calculator import redo_every_line
from tests.support.projects import HEAD, calculation_of, latex_of, refusal_of
from tests.verdicts.structures import (
    F_YD,
    HOPPER,
    SILO,
    TANK,
    Outcome,
    action,
    area,
    changed,
    effects,
    table,
    with_keys,
)

RINGS = """reinforcement = [
  { direction = "radial", face = "both", bars = "16/140", cover = "46 mm" },
  { direction = "hoop", face = "both", bars = "16/130", cover = "62 mm" },
]"""
CHECKED = table("tank.t.verification") + table("tank.t.crack", 'limit = "0.2 mm"')
ON_SOIL = (
    with_keys(TANK, 'floor_thickness = "350 mm"')
    + table("tank.t.wall", 'base = "joined"')
    + table("tank.t.floor", 'bed_modulus = "40000 kN/m³"', 'toe = "0.5 m"', RINGS)
    + CHECKED
)
DOME = 'permanent = "5.5 kPa"', 'thickness = "200 mm"', 'shape = "dome"', 'rise = "2 m"'
ROOFED = (
    TANK
    + table("tank.t.roof", *DOME, RINGS)
    + table("tank.t.wall", 'base = "fixed"')
    + CHECKED
    + table("tank.t.buckling")
)
BLOW = action("blow", "accidental", 'acts_on = ["t.floor"]')


def failures(toml):
    return {name for name, each in Outcome(toml).checks.items() if each["status"] == "fail"}


def blow(direction, force):
    return 'toe = "0.5 m"', 'toe = "0.5 m"\n' + effects(f'action = "blow", direction = "floor_{direction}", {force}')


@pytest.mark.parametrize(
    ("check", "toml"),
    [
        (None, ON_SOIL),
        ("verification.strength.floor_hoop", changed(ON_SOIL, blow("hoop", 'M = "260 kNm/m"')) + BLOW),
        ("verification.shear.floor_radial", changed(ON_SOIL, blow("radial", 'V = "220 kN/m"')) + BLOW),
        ("detailing.cover.outer.floor", changed(ON_SOIL, ("toe = ", 'cast_on = "soil"\ntoe = '))),
        (None, ROOFED),
        ("detailing.clear_spacing.roof_hoop", changed(ROOFED, ("16/130", "8/30"))),
    ],
    ids=lambda each: each if each and len(each) < 50 else "",
)
def test_one_change_fails_one_check(check, toml):
    assert failures(toml) == ({f"t.{check}"} if check else set())


def test_groundwater_that_lifts_the_empty_floor_fails_it():
    """A linear bed would hold the floor down, and leave it unbent."""
    wet = Outcome(ON_SOIL + table("tank.t.flotation", 'groundwater = "2.5 m"', 'resistance = "3000 kN"'))
    assert wet.status("t.flotation.uplift") == "pass" and wet["t.floor.M_r_max.uplift"] == pytest.approx(0, abs=0.01)
    net = 1.35 * 25 - 25 * 0.35
    clamped, resisted = net * 8**2 / 8, area("16/140") * F_YD * 0.35 / 1000
    assert wet.used("t.verification.strength.floor_radial") > clamped / 2 / resisted
    assert wet.status("t.crack.width.floor_radial") == "fail"


def test_the_softer_soil_is_checked_too():
    only = changed(ON_SOIL, ("toe = ", 'lower_bed_modulus = "40000 kN/m³"\nupper_bed_modulus = "40000 kN/m³"\ntoe = '))
    check = "t.verification.strength.floor_radial"
    assert Outcome(ON_SOIL).used(check) == Outcome(changed(only, ("40000", "20000"))).used(check)


def test_an_action_without_forces_in_the_floor_or_the_roof_is_not_checked():
    assert Outcome(ON_SOIL + action("w", "wind")).status("t.floor.effects.w") == "not checked"
    assert Outcome(ROOFED + action("w", "snow")).status("t.wall.roof.effects.w") == "not checked"


def test_a_dome_passes_the_screen_or_is_not_checked():
    radius = (8.15**2 + 4) / 4
    classical = 2 * 22e6 * 4.3**0.3 * (0.2 / radius) ** 2 / math.sqrt(3 * 0.96)
    assert Outcome(ROOFED).used("t.buckling.roof") == pytest.approx(1.35 * 5.5 / (0.05 * classical), rel=1e-3)
    assert Outcome(changed(ROOFED, ('"2 m"', '"0.3 m"'))).status("t.buckling.roof") == "not checked"


@pytest.mark.parametrize("joint", ["pinned", "sliding"])
def test_a_dome_with_a_loose_edge_is_not_screened(joint):
    found = Outcome(changed(ROOFED, ('rise = "2 m"', f'rise = "2 m"\njoint = "{joint}"')))
    assert found.status("t.buckling.roof") == "not checked"
    assert ("t.detailing.roof_connection" in found.checks) == (joint == "pinned")


def test_a_hinge_is_not_checked_for_the_thrust_that_it_takes():
    found = Outcome(changed(ROOFED, ('rise = "2 m"', 'rise = "2 m"\njoint = "pinned"')))
    assert found.status("t.detailing.roof_connection") == "not checked"
    assert found["t.detailing.V_Ed_top"] == pytest.approx(1.35 * abs(found["t.wall.V_top.self_weight"]), rel=0.1)


def test_the_joint_under_a_monolithic_roof_is_checked():
    top = effects('action = "blow", direction = "vertical", V = "400 kN/m", from = "4.95 m"')
    toml = changed(ROOFED, ('base = "fixed"', f'base = "fixed"\n{top}')) + action("blow", "accidental")
    assert "t.detailing.joint_shear.vertical" in failures(toml)


def test_a_cone_is_screened_as_a_cylinder():
    slope, modulus = math.atan(2 / 8.15), 22e6 * 4.3**0.3
    radius, length, weight = 8.15 / math.sin(slope), 8.15 / math.cos(slope), 1.35 * 5.5 * math.cos(slope)
    along = weight * 8.15 / math.sin(2 * slope) / (modulus * 0.2**2 / radius / math.sqrt(3 * 0.96))
    pressure = 0.855 * modulus * radius / length * (0.2 / radius) ** 2.5 / 0.96**0.75
    cone = changed(ROOFED, ('"dome"', '"cone"'))
    wanted = along + weight * 8.15 / math.tan(slope) / (pressure * radius)
    assert Outcome(cone).used("t.buckling.roof") == pytest.approx(wanted / 0.05, rel=1e-3)
    assert Outcome(changed(cone, ('"2 m"', '"0.5 m"'))).status("t.buckling.roof") == "not checked"


def test_a_ring_holds_the_edge_of_a_dome_that_slides():
    toml = changed(ROOFED, ('rise = "2 m"', 'rise = "2 m"\njoint = "sliding"'))
    assert (
        Outcome(toml + table("tank.t.top_ring", 'width = "0.5 m"', 'depth = "0.5 m"')).status("t.buckling.roof")
        == "pass"
    )


@pytest.mark.parametrize("shape", ["dome", "cone"])
def test_typed_forces_count_in_the_screen_of_a_roof(shape):
    def screened(force):
        typed = effects(f'action = "snow", direction = "roof_radial", N = "{force} kN/m"', key="roof_effects")
        toml = changed(ROOFED, ('"dome"', f'"{shape}"'), ('base = "fixed"', f'base = "fixed"\n{typed}'))
        return Outcome(toml + action("snow", "snow", 'acts_on = ["t.roof"]'))

    assert screened(-10).status("t.buckling.roof") == "pass"
    assert screened(-2000).status("t.buckling.roof") == "not checked"


def test_the_standard_report_works_the_screen():
    """By the rule of any check: a row while it is far from its limit, and in full if it is named."""
    named = HEAD + 'in_full = ["t.buckling.roof"]\n'
    short, full = (latex_of(calculation_of(head + ROOFED), detail="standard") for head in (HEAD, named))
    assert "Buckling of the roof" in short and "Classical buckling pressure" not in short
    assert "Classical buckling pressure" in full


def test_the_wall_of_a_silo_is_screened():
    found = Outcome(SILO + table("silo.s.wall", 'base = "sliding"') + table("silo.s.buckling"))
    friction = found["s.wall.n_z.discharge"][-1]
    assert found["s.buckling.n_Ed"] == pytest.approx(1.35 * 25 * 0.28 * 15 + 1.5 * friction, rel=1e-3)
    assert found["s.buckling.n_cr"] == pytest.approx(22e6 * 4.3**0.3 * 0.28**2 / 3.14 / math.sqrt(2.88), rel=1e-3)
    assert found.status("s.buckling.wall") == "pass"


def skirted(thickness, *wall):
    toml = SILO + HOPPER + table("silo.s.wall", 'base = "joined"', *wall) + table("silo.s.buckling")
    return toml + table("silo.s.skirt", 'height = "6 m"', f'thickness = "{thickness} mm"')


def test_a_skirt_is_screened_with_the_whole_tube_and_a_hopper_hangs():
    found = Outcome(skirted(280))
    euler = math.pi**2 * 22e6 * 4.3**0.3 * (math.pi * 3.14**3 * 0.28) / (2 * 21) ** 2
    assert found["s.buckling.n_cr.skirt"] == pytest.approx(euler / (2 * math.pi * 3.14), rel=1e-3)
    statuses = {name: each["status"] for name, each in found.checks.items() if ".buckling." in name}
    assert statuses == {"s.buckling.wall": "pass", "s.buckling.skirt": "pass"}


def test_a_thin_skirt_and_a_pressed_hopper_are_not_checked():
    pressed = effects('action = "blow", direction = "meridional", N = "-500 kN/m"', key="hopper_effects")
    found = Outcome(changed(skirted(80, pressed), ('height = "6 m"', 'height = "50 m"')) + action("blow", "accidental"))
    statuses = [found.status(f"s.buckling.{each}") for each in ("wall", "skirt", "hopper")]
    assert statuses == ["pass", "not checked", "not checked"]


def test_hoop_compression_beside_a_held_foot_counts_by_its_distance():
    pressed = effects('action = "blow", direction = "horizontal", N = "-1000 kN/m", to = "0.25 m"')
    toml = TANK + action("blow", "accidental") + table("tank.t.buckling")
    held, loose = (Outcome(toml + table("tank.t.wall", f'base = "{each}"', pressed)) for each in ("pinned", "sliding"))
    assert held["t.buckling.n_theta_Ed"] == pytest.approx(1000 * 0.25 / 1.25, rel=0.01)
    assert loose["t.buckling.n_theta_Ed"] == pytest.approx(1000)


def test_a_buried_wall_is_screened_as_a_ring_unless_its_top_is_held():
    soil = 'backfill = { level = "5 m", unit_weight = "20 kN/m³", pressure_ratio = 0.5 }'
    buried = with_keys(TANK, soil) + table("tank.t.wall", 'base = "sliding"') + table("tank.t.buckling")
    found, stiffness = Outcome(buried), 22e6 * 4.3**0.3 * 0.3**3 / (12 * 0.96)
    assert found["t.buckling.n_theta_Ed"] == pytest.approx(1.35 * 50 * 8.15, rel=1e-3)
    assert found["t.buckling.n_theta_cr"] == pytest.approx(3 * stiffness / 8.15**2, rel=1e-3)
    assert found.status("t.buckling.wall") == "not checked"
    assert Outcome(changed(buried, ('"sliding"', '"pinned"\ntop = "propped"'))).status("t.buckling.wall") == "pass"


def test_a_taper_is_checked_with_the_thickness_at_each_level():
    top = effects('action = "blow", direction = "vertical", V = "150 kN/m", from = "4.9 m"')
    plain = (
        TANK + table("tank.t.wall", 'base = "fixed"', top) + table("tank.t.verification") + action("blow", "accidental")
    )
    assert failures(plain) == set()
    assert failures(with_keys(plain, 'thickness_top = "200 mm"')) == {"t.verification.shear.vertical"}


@pytest.mark.parametrize(
    ("check", "toml"),
    [
        ("t.wall.thin_shell", changed(ON_SOIL, ('"16 m"', '"4 m"'))),
        ("t.wall.thin_shell", changed(TANK, ('"16 m"', '"4 m"')) + table("tank.t.wall", 'base = ["fixed", "pinned"]')),
        ("s.wall.thin_shell", changed(SILO, ('"280 mm"', '"350 mm"')) + table("silo.s.wall")),
        ("s.wall.hopper.thin_shell", SILO + changed(HOPPER, ('"250 mm"', '"400 mm"')) + table("silo.s.wall")),
        (
            "t.wall.roof.thin_shell",
            changed(ROOFED, ('"200 mm"', '"1000 mm"'), ('"2 m"', '"6 m"'), ("5.5 kPa", "40 kPa")),
        ),
        (None, SILO + HOPPER + table("silo.s.wall")),
    ],
    ids=["on soil", "cylinder", "silo", "hopper", "dome", "thin"],
)
def test_what_is_too_thick_for_a_shell_is_not_checked(check, toml):
    found = {name: each["status"] for name, each in Outcome(toml).checks.items() if name.endswith("thin_shell")}
    assert found == ({check: "not checked"} if check else {})


def test_a_trace_of_liquid_is_in_equilibrium():
    found = Outcome(changed(ON_SOIL, ('"4.5 m"', '"0.01 m"')))
    assert found["t.wall.P_R"] == pytest.approx(10 * 0.01**2 / 2, abs=1e-4)


@pytest.mark.parametrize(
    ("toml", "words"),
    [
        (changed(ON_SOIL, ('"joined"', '"fixed"')), 'write base = "joined"'),
        (changed(ON_SOIL, ('"joined"', '["joined", "fixed"]')), "stands alone"),
        (TANK + table("tank.t.wall", 'base = "joined"'), "add [tank.t.floor]"),
        (changed(ON_SOIL, ('floor_thickness = "350 mm"', "")), "floor_thickness"),
        (changed(ON_SOIL, ('cover = "46 mm"', 'cover = "46 mm", to = "9 m"')), "whose radius is 8.8 m"),
        (changed(ON_SOIL, ("toe = ", 'lower_bed_modulus = "50 MN/m³"\ntoe = ')), "above the bed_modulus"),
        (changed(ROOFED, ("5.5 kPa", "4 kPa")), "the roof itself weighs 5.30 kPa"),
        (changed(ROOFED, ('rise = "2 m"', "")), "has a rise"),
        (changed(ROOFED, ('base = "fixed"', 'base = "fixed"\ntop = "propped"')), "that decides how the top"),
        (with_keys(TANK, 'thickness_top = "120 mm"'), "past the middle where the wall is 120 mm"),
    ],
    ids=lambda each: each if len(each) < 50 else "",
)
def test_what_cannot_be_built_is_refused_by_name(toml, words):
    assert words in refusal_of(toml)


SOIL = 'level = "4 m", unit_weight = "19 kN/m³", friction_angle = "30°", surcharge = "10 kPa", groundwater = "1 m"'


@pytest.mark.parametrize(
    "toml",
    [
        with_keys(ON_SOIL, f"backfill = {{ {SOIL} }}", 'thickness_top = "250 mm"'),
        changed(ROOFED, ('shape = "dome"', 'shape = "cone"'), ('"fixed"', '["fixed", "pinned"]')),
    ],
    ids=["buried taper", "cone"],
)
def test_every_printed_line_can_be_redone(toml):
    assert redo_every_line(latex_of(calculation_of(toml))) > 100
