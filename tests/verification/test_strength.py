import math

import pytest
from structuralcodes.codes import ec2_2004

from tests.support.projects import printed_results_of, refusal_of

MATERIALS = 'concrete = "C30/37"\nsteel = "B500"\n'
OUTER, INNER = 'outer = { bars = "16/150", cover = "42 mm" }\n', 'inner = { bars = "10/200", cover = "35 mm" }\n'
A_OUTER, A_INNER = math.pi * 64 / 0.15, math.pi * 25 / 0.2  # mm²/m
F_YD = 500 / 1.15


def section(keys, bars=OUTER + INNER, materials=MATERIALS):
    return f'[section.w]\nthickness = "300 mm"\n{materials}{bars}[section.w.strength]\n{keys}\n'


def typed(axial, moment, shear):
    return f'N = "{axial} kN/m"\nM = "{moment} kNm/m"\nV = "{shear} kN/m"'


def checks_of(toml):
    """By their ids without the member and the chapter."""
    checks = printed_results_of(toml).checks
    own = ("strength", "verification")
    return {name.split(".", 2)[2]: check for name, check in checks.items() if name.split(".")[1] in own}


@pytest.mark.parametrize(
    ("axial", "moment", "depth", "area"),
    [(300, 90, 250, A_OUTER), (0, -40, 260, A_INNER), (200, 0, 260, A_INNER), (-5000, 20, 250, A_OUTER)],
)
def test_shear_takes_the_stretched_face_and_agrees_with_structuralcodes(axial, moment, depth, area):
    resistance = ec2_2004.VRdc(30, depth, area, 1000, -axial * 1e3, 300_000, 20) / 1e3
    assert checks_of(section(typed(axial, moment, -100)))["shear"].utilisation == pytest.approx(100 / resistance)


def test_a_single_layer_in_bending_follows_the_closed_form():
    force = A_OUTER * F_YD / 1e3
    resistance = force * (250 - 99 / 238 * force / (17 / 21 * 20)) / 1e3
    assert checks_of(section(typed(0, 100, 0), OUTER))["bending"].utilisation == pytest.approx(100 / resistance)
    reverse = checks_of(section(typed(0, -100, 50), OUTER))
    assert (reverse["bending"].status, reverse["shear"].status) == ("fail", "fail")


def test_tension_past_the_bars_leaves_no_shear_resistance():
    checks = checks_of(section(typed(3000, 0, 5)))
    assert (checks["bending"].status, checks["shear"].status) == ("fail", "fail")


def test_compression_is_checked_at_the_least_eccentricity_on_the_weaker_side():
    centric = checks_of(section('N = "-4000 kN/m"'))
    eccentric = [checks_of(section(typed(-4000, moment, 0)))["bending"].utilisation for moment in (80, -80)]
    assert centric["compression"].utilisation == pytest.approx(max(eccentric))


@pytest.mark.parametrize(
    ("toml", "ran"),
    [
        (section(typed(0, 0, 0)), {"bending", "shear", "minimum_steel"}),
        (section('V = "10 kN/m"'), {"shear", "minimum_steel"}),
        (section(""), {"minimum_steel"}),
        (section('M = "1 kNm/m"\ndirection = "horizontal"'), {"bending"}),
        (section(typed(1, 1, 1), bars=""), set()),
        (section(typed(1, 1, 1), materials='steel = "B500"\n'), {"minimum_steel"}),
        (section(typed(1, 1, 1), materials='concrete = "C30/37"\n'), {"shear", "minimum_steel"}),
    ],
)
def test_what_lacks_an_input_is_not_checked(toml, ran):
    checks = checks_of(toml)
    assert len(checks) == 6
    assert {name for name, check in checks.items() if check.status != "not checked"} == ran


def test_least_steel():
    provided = A_OUTER + A_INNER
    assert checks_of(section(""))["minimum_steel"].utilisation == pytest.approx(600 / provided)
    horizontal = section('direction = "horizontal"\nvertical_steel = "2000 mm²/m"')
    assert checks_of(horizontal)["minimum_steel"].utilisation == pytest.approx(500 / provided)
    assert "horizontal" in refusal_of(section('vertical_steel = "2000 mm²/m"'))


def combined(*forces):
    kinds = {"G": "permanent", "A": "accidental"}
    actions = "".join(f'[action.{name}]\nkind = "{kinds[name]}"\n' for name, _ in forces)
    rows = ", ".join(f'{{ action = "{name}", N = "{axial} kN/m" }}' for name, axial in forces)
    return f"{actions}{section('', OUTER + OUTER.replace('outer', 'inner'))}[section.w.combinations]\nforces = [{rows}]"


def test_combinations_give_the_ultimate_and_the_service_states():
    checks = checks_of(combined(("G", 400)))
    stress = 400e3 / (2 * A_OUTER)
    assert checks["bending"].utilisation == pytest.approx(1.35 * stress / F_YD)
    assert checks["steel_stress"].utilisation == pytest.approx(stress / 400)


def test_an_accidental_state_takes_its_own_material_factor():
    checks = checks_of(combined(("G", 100), ("A", 900)))
    assert checks["bending"].utilisation == pytest.approx(1000e3 / (2 * A_OUTER * 500))


def test_concrete_stress_under_centric_compression():
    stress = 3000e3 / (300_000 + 2 * A_OUTER * 200_000 / ec2_2004.Ecm(38))
    checks = checks_of(combined(("G", -3000)))
    assert checks["concrete_stress"].utilisation == pytest.approx(stress / 18)
    assert checks["creep_stress"].utilisation == pytest.approx(stress / 13.5)


def zone(direction, more=""):
    bars = 'face = "both"\nbars = "16/150"\ncover = "42 mm"'
    return f'[[tank.t.reinforcement]]\ndirection = "{direction}"\n{bars}\n{more}\n'


def tank(base, zones, plan='shape = "circle"\ndiameter = "19.7 m"'):
    return (
        f'[tank.t]\n{plan}\nheight = "5 m"\nthickness = "0.3 m"\n{MATERIALS}'
        f'liquid = {{ unit_weight = "10 kN/m³", level = "5 m" }}\n{zones}'
        f'[tank.t.wall]\nbase = "{base}"\n[tank.t.verification]\n'
    )


def test_hoop_stress_of_a_sliding_tank():
    checks = checks_of(tank("sliding", zone("horizontal") + zone("vertical")))
    assert checks["steel_stress.horizontal"].utilisation == pytest.approx(10 * 5 * 10e3 / (2 * A_OUTER) / 400, rel=0.02)


def test_every_check_of_a_rectangular_tank_runs():
    plan = 'shape = "rectangle"\nlength = "8 m"\nwidth = "5 m"'
    checks = checks_of(tank("fixed", zone("horizontal") + zone("vertical"), plan))
    assert len(checks) >= 13
    unchecked = {name.partition(".")[0] for name, check in checks.items() if check.status == "not checked"}
    assert unchecked <= {"concrete_stress", "creep_stress"}  # limits that are only advice here


def test_a_gap_in_the_bars_fails_and_missing_bars_are_not_checked():
    checks = checks_of(tank("fixed", zone("vertical", 'from = "1 m"')))
    assert {checks[f"{name}.vertical"].status for name in ("strength", "shear", "minimum_steel")} == {"fail"}
    assert {check.status for name, check in checks.items() if name.endswith("horizontal")} == {"not checked"}
