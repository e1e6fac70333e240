"""The crack chapter of tanks and silos."""

import numpy as np
import pytest

from calcdoc.project.running import Runner
from calcdoc.verification.leakage.families import under_load
from tests.support.projects import printed_results_of, results_of, unprinted

# The hoop force at the base, 450 kN/m, is that of the case crack-hoop-tension.
ROUND = 'shape = "circle"\ndiameter = "14.7 m"'
HOOP_WIDTH = 0.2273836
SOIL = 'backfill = { level = "6 m", unit_weight = "19 kN/m³", friction_angle = "30°" }'


def zone(direction, bars="16/125", face="both", cover=40, span=""):
    return f'{{ direction = "{direction}", face = "{face}", bars = "{bars}", cover = "{cover} mm"{span} }}'


MESH = (zone("horizontal"), zone("vertical", cover=56))


def tank(crack, *, zones=MESH, base="sliding", plan=ROUND, more=""):
    return f"""
[tank.t]
{plan}
height = "6.5 m"
thickness = "300 mm"
depths = ["0.5 m", "3.5 m", "6.5 m"]
liquid = {{ unit_weight = "10 kN/m³", level = "6 m" }}
concrete = "C30/37"
steel = "B500"
reinforcement = [{", ".join(zones)}]
{more}
[tank.t.wall]
base = "{base}"
[tank.t.crack]
{crack}
"""


def number(results, name):
    return results.value(f"t.crack.{name}").magnitude


def outcome_of(toml):
    project = unprinted(toml).project
    member = project.members["t"]
    return Runner(project).run(member, member.entries[-1]).outcome


def test_a_sliding_wall_is_a_ring_in_tension_at_each_depth():
    results = printed_results_of(tank("tightness_class = 1"))
    assert number(results, "w_k.horizontal.outer")[1:] == pytest.approx([HOOP_WIDTH / 2, HOOP_WIDTH], rel=0.02)
    assert number(results, "w_k1") == pytest.approx([0.2, 0.175, 0.125])
    assert results.checks["t.crack.width.horizontal"].utilisation == pytest.approx(HOOP_WIDTH / 0.125, rel=0.02)


def test_a_tank_without_a_tightness_class_is_not_checked_for_tightness():
    assert printed_results_of(tank('exposure = "XC4"')).checks["t.crack.tightness"].status == "not checked"
    assert "t.crack.tightness" not in results_of(tank("tightness_class = 0")).checks


def test_a_typed_head_is_the_least_at_every_depth():
    results = printed_results_of(tank('tightness_class = 1\nhead = "3 m"'))
    assert number(results, "w_k1") == pytest.approx([0.175, 0.175, 0.125])


def test_the_foot_of_a_lighter_zone_governs_although_it_is_not_printed():
    zones = (zone("horizontal", span=', to = "2 m"'), zone("horizontal", "10/150", span=', from = "2 m"'), MESH[1])
    results = printed_results_of(tank('limit = "0.3 mm"', zones=zones))
    assert number(results, "sigma_s.horizontal") == pytest.approx(150_000 / (np.pi * 25 / 0.15), rel=0.02)


def test_soil_reverses_the_base_moment_and_so_cracks_the_wall_through():
    def closed_depth_at_base(more):
        results = printed_results_of(tank("tightness_class = 2\ncreep = 2", base="fixed", more=more))
        return number(results, "x_c_min.vertical")[-1]

    assert closed_depth_at_base("") > 50
    assert closed_depth_at_base(SOIL) == 0


@pytest.mark.parametrize("code", ["EN 1990:2002", "EN 1991-4:2006", "ENV 1992-4:1998"])
def test_shrinkage_lasts_in_full(code):
    text = tank("tightness_class = 1", base="fixed").replace('"fixed"', '"fixed"\nshrinkage = { humidity = "50 %" }')
    results = printed_results_of(f'[design]\ncombinations = "{code}"\n{text}')
    assert number(results, "N_qp.horizontal") == pytest.approx(results.value("t.wall.N_cs").magnitude, rel=0.01)


def test_the_test_level_can_crack_a_wall_but_sets_no_width():
    plain = tank("tightness_class = 1")
    tested = results_of(plain.replace('level = "6 m"', 'level = "6 m", test_level = "6.5 m"'))
    assert number(tested, "sigma_ct.horizontal") == pytest.approx(65 * 7.5 / 300, rel=0.01)
    assert number(tested, "w_k.horizontal") == pytest.approx(number(results_of(plain), "w_k.horizontal"))


def test_a_direction_without_bars_is_not_checked_and_a_bare_face_fails():
    toml = tank('limit = "0.3 mm"', zones=[zone("horizontal", face="outer")])
    checks = printed_results_of(toml).checks
    assert checks["t.crack.width.horizontal"].status == "fail"
    assert checks["t.crack.width.vertical"].status == "not checked"
    assert not outcome_of(toml).is_complete


def test_a_wall_without_bars_is_not_checked():
    checks = printed_results_of(tank("", zones=[])).checks
    assert {check.status for name, check in checks.items() if ".crack." in name} == {"not checked"}


def test_leakage_gets_the_cracks_of_the_full_tank():
    cracks = outcome_of(tank("", plan='shape = "circle"\ndiameter = "39.7 m"', more=SOIL))
    ((hoop, _),) = under_load(cracks, {}).values()
    stress = 10 * (hoop.depth.magnitude - 0.5) * 20 / 300
    clear = np.abs(stress - 2.896) > 0.05
    assert ((hoop.inner_width[0] > 0) == (stress > 2.896))[clear].all()
    assert hoop.spacing[0, -1] == pytest.approx(541.8451)
    lone = results_of(
        '[section.t]\nthickness = "300 mm"\nconcrete = "C30/37"\ninner = { bars = "16/125", cover = "40 mm" }\n'
        'outer = { bars = "16/125", cover = "40 mm" }\n[section.t.crack]\nN = "1200 kN/m"'
    )
    assert [hoop.inner_width[0, -1], hoop.outer_width[0, -1]] == pytest.approx([number(lone, "w_k")] * 2, rel=0.005)


def test_a_rectangular_tank_is_governed_by_its_widest_strip():
    plan = 'shape = "rectangle"\nlength = "9 m"\nwidth = "6 m"'
    results = printed_results_of(tank('limit = "0.2 mm"', base="fixed", plan=plan, more=SOIL))
    for direction in ("horizontal", "vertical"):
        widest = max(number(results, f"w_k.{direction}.{face}.max") for face in ("inner", "outer"))
        assert number(results, f"w_k.{direction}") == pytest.approx(widest)


def test_a_wall_between_cells_cracks_at_both_faces():
    results = printed_results_of(f"""
[silo.t]
shape = "square"
side = "4 m"
height = "16 m"
thickness = "250 mm"
concrete = "C30/37"
steel = "B500"
reinforcement = [{", ".join(MESH)}]
[silo.t.en1991_4]
solid = "wheat"
wall = "D2"
assessment_class = 2
[silo.t.cell_group]
cells_along_length = 2
cells_along_width = 2
[silo.t.wall]
[silo.t.crack]
exposure = "XC3"
""")
    assert number(results, "x_c_min.horizontal")[-1] == 0
    assert results.checks["t.crack.width.horizontal"].utilisation == pytest.approx(
        number(results, "w_k.horizontal") / 0.3
    )


def frame(crack, side, bars):
    """On a sliding base, a square tank is a closed frame in which N = pL/2 all along the wall."""
    zones = (zone("horizontal", bars), zone("vertical", cover=60))
    return printed_results_of(tank(crack, zones=zones, plan=f'shape = "square"\nside = "{side} m"'))


def test_a_flat_wall_is_wholly_in_tension_where_its_moment_changes_sign():
    results = frame("tightness_class = 2\ncreep = 2", 4, "20/100")
    assert results.checks["t.crack.tightness.horizontal"].status == "fail"
    assert number(results, "A_s_min.horizontal") == pytest.approx(0.3 * 30 ** (2 / 3) * 150e3 / 500)


def test_the_widest_through_crack_lies_between_the_corner_and_the_middle():
    results = frame('tightness_class = 1\ncreep = 2\nhead = "12 m"', 3, "20/100")
    tension = results.value("t.wall.N_x.liquid.max").magnitude
    # The compression zone is x_min = 50 mm deep, so the bars within it lie on the neutral axis and carry nothing.
    area, modular = 1000 * np.pi, 3 * 200 / (22 * 3.8**0.3)
    stress = 1000 * tension / (area - 1000 * 50 / 2 * 50 / 200 / modular)
    width = (3.4 * 40 + 0.17 * 20 / (area / (250e3 / 3))) * 0.6 * stress / 200e3
    assert results.checks["t.crack.width.horizontal"].utilisation == pytest.approx(width / 0.05, rel=0.02)


def test_a_lone_cell_needs_the_steel_of_pure_tension_where_its_moment_turns():
    results = results_of(f"""
[silo.t]
shape = "square"
side = "4 m"
height = "12 m"
thickness = "250 mm"
concrete = "C30/37"
steel = "B500"
reinforcement = [{", ".join(MESH)}]
en1991_4 = {{ solid = "wheat", wall = "D2" }}
wall = {{ base = "sliding" }}
crack = {{ limit = "0.3 mm" }}
""")
    assert number(results, "A_s_min.horizontal") == pytest.approx(0.3 * 30 ** (2 / 3) * 125e3 / 500)
