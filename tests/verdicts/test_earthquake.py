"""A derived earthquake, from the site's data to the verdict."""

from functools import cache

import numpy as np
import pytest

from calcdoc.analysis.combinations import SEISMIC, combinations_of
from calcdoc.sheet.errors import Place
from tests.support.projects import case_text, open_items_of, printed_results_of, refusal_of, unprinted
from tests.verdicts.structures import SILO, TANK, action, changed, national, table


def site(acceleration=0.2):
    return table("site.earthquake", 'code = "EN 1998"', f"a_gR = {acceleration}", 'ground = "B"', "importance = 1")


FLOOR = """
[tank.t.wall]
base = "joined"
[tank.t.floor]
bed_modulus = "40000 kN/m³"
toe = "0.5 m"
reinforcement = [
  { direction = "radial", face = "both", bars = "16/100", cover = "45 mm" },
  { direction = "hoop", face = "both", bars = "16/100", cover = "61 mm" },
]
[tank.t.foundation]
approach = "DA2"
friction_angle = "36°"
base_friction_angle = "30°"
unit_weight = "19 kN/m³"
depth = "0.35 m"
settlement_limit = "25 mm"
differential_limit = "10 mm"
[tank.t.verification]
[tank.t.seismic]
q = 1.5
"""
ON_SOIL = site() + changed(TANK, ("depths", 'floor_thickness = "350 mm"\ndepths')) + FLOOR
ROOF = 'roof = { permanent = "4.5 kPa", thickness = "150 mm", shape = "dome", rise = "2 m" }\ndepths'
RIGID = site() + TANK + table("tank.t.wall", 'base = "fixed"') + table("tank.t.seismic")
ON_COLUMNS = """
[silo.s.hopper]
angle = "30°"
thickness = "250 mm"
[silo.s.wall]
base = "joined"
[silo.s.ring]
width = "0.7 m"
depth = "0.9 m"
[silo.s.columns]
count = 6
width = "0.55 m"
depth = "0.55 m"
height = "6 m"
[silo.s.seismic]
q = 1.5
"""
TWO_CELLS = """
[tank.t]
shape = "rectangle"
length = "6 m"
width = "5 m"
cells = 2
height = "3.5 m"
thickness = "400 mm"
floor_thickness = "400 mm"
concrete = "C30/37"
liquid = { unit_weight = "9.81 kN/m³", level = "3 m" }
[tank.t.wall]
base = "joined"
[tank.t.floor]
bed_modulus = "30000 kN/m³"
[tank.t.seismic]
"""
BLOCK = """
[silo.s]
shape = "square"
side = "3 m"
height = "8 m"
thickness = "250 mm"
concrete = "C30/37"
hopper = { angle = "30°", thickness = "250 mm" }
[silo.s.en1991_4]
solid = "wheat"
wall = "D2"
[silo.s.cell_group]
cells_along_length = 2
cells_along_width = 1
[silo.s.wall]
base = "joined"
[silo.s.columns]
width = "0.5 m"
depth = "0.5 m"
height = "4 m"
[silo.s.seismic]
"""

calculated = cache(unprinted)


def with_status(toml, status):
    return [name for name, each in calculated(toml).checks.items() if each.status == status]


def value(toml, name):
    return float(calculated(toml).values[name])


def outcome(toml, member, chapter):
    calculation = calculated(toml)
    entry = calculation.project.members[member]
    return calculation.runner.run(entry, entry.entry_named(chapter)).outcome


def test_a_sound_tank_answers_every_line_of_its_earthquake():
    assert with_status(ON_SOIL, "fail") == []
    open_lines = " ".join(with_status(ON_SOIL, "not checked"))
    assert not any(each in open_lines for each in ("seismic", "earthquake", "foundation"))


def test_every_printed_line_can_be_redone():
    printed_results_of(changed(ON_SOIL, ("depths", ROOF), ('level = "4.5 m"', 'level = "4.9 m"')))


@pytest.mark.parametrize(
    ("check", "toml"),
    [
        ("t.seismic.freeboard", changed(RIGID, ('level = "4.5 m"', 'level = "4.9 m"'))),
        ("t.foundation.sliding.drained", changed(ON_SOIL, ('"30°"', '"12°"'))),
        (
            "t.verification.after_earthquake.horizontal",
            national({"EN 1992-1-1 7.2 k_3": 0.5})
            + changed(RIGID, ("= 0.2", "= 0.3"), ("16/100", "10/150"))
            + table("tank.t.verification"),
        ),
        ("s.seismic.second_order", site() + SILO + ON_COLUMNS.replace("0.55 m", "0.33 m")),
    ],
    ids=lambda each: each[:45] if each[0] in "st" else "",
)
def test_one_check_alone_fails(check, toml):
    assert with_status(toml, "fail") == [check]


def test_the_ground_takes_the_shear_and_the_moment_of_the_masses():
    Q, M = (value(ON_SOIL, f"t.seismic.{each}") for each in "QM")
    assert value(ON_SOIL, "t.foundation.H.earthquake") == pytest.approx(Q, rel=0.005)
    assert value(ON_SOIL, "t.foundation.M.earthquake") == pytest.approx(M + 0.35 * Q, rel=0.005)


def test_a_box_hands_the_moment_of_its_masses_to_the_soil():
    toml = site() + TWO_CELLS
    whole = outcome(toml, "t", "wall").whole
    loads = (each for load, each in whole.loads.items() if load.name == "earthquake.full" and not each.empty)
    found = whole.beds[0].shell.under(next(loads))
    Q, M = (2 * value(toml, f"t.seismic.{each}") for each in ("Q_L", "M_Lb"))
    assert (found.applied[0], found.tipping[0]) == pytest.approx((Q, M + 0.2 * Q), rel=0.02)
    assert value(toml, "t.seismic.T_c") == pytest.approx(2.8948, rel=1e-4)
    assert value(toml, "t.seismic.m_c") / value(toml, "t.seismic.m_L") == pytest.approx(0.47327, rel=1e-4)


def test_an_earthquake_goes_only_with_the_contents_that_it_shakes():
    toml = site() + TWO_CELLS
    field = outcome(toml, "t", "wall").elements[0].fields[0]
    design = calculated(toml).runner.run(calculated(toml).project.design, calculated(toml).project.design.own).outcome
    (found,) = combinations_of(field, SEISMIC, design)
    for row in found.weights:
        cases = {field.cases[n].case.action.kind: field.cases[n].case for n in np.flatnonzero(row)}
        assert cases["seismic"].pattern == (cases["liquid"].pattern if "liquid" in cases else "")
    assert {each.case.pattern for each in field.cases} == {"", "full", "1", "2"}


def test_one_full_cell_twists_a_block():
    toml = site() + BLOCK
    whole = outcome(toml, "s", "wall").whole
    load = next(each for each in whole.loads.values() if each.empty == (1,) and each.sideways and each.sideways.axis)
    shears = np.abs(whole.beds[0].shell.under(load).in_columns[4, 1])
    along = np.array([each.place[0] for each in whole.model.sites_and_images])
    assert shears[along < 0].sum() > 3 * shears[along > 6].sum()
    # Each of two cells: 0.8 of the wheat in 72 m³ and in a pyramid.
    mass = 0.8 * 9 * 9 * (8 + 1.5 / np.tan(np.radians(30)) / 3) / 9.81
    assert value(toml, "s.seismic.Q_c") == pytest.approx(2 * mass * value(toml, "s.seismic.a"), rel=0.02)


def test_a_wave_that_meets_a_roof_pushes_on_it():
    toml = changed(RIGID, ("depths", ROOF), ('level = "4.5 m"', 'level = "5 m"'))
    # Full to the roof, the liquid moves as a block, and the pressure falls to nothing at the wall behind.
    assert value(toml, "t.seismic.p_r") == pytest.approx(10 * 16 * value(toml, "t.seismic.a_c") / 9.81, rel=0.01)
    assert value(toml, "t.seismic.a_cr") == pytest.approx(value(toml, "t.seismic.a_i"))
    whole = outcome(toml, "t", "wall").whole
    pushed = next(each for load, each in whole.loads.items() if load.name == "earthquake.full")
    lift = value(toml, "t.seismic.p_r") / 2 * np.pi * 8**2
    assert whole.beds[0].shell.under(pushed).on_the_soil == pytest.approx(-lift, rel=0.01)


def test_a_dome_is_screened_under_the_vertical_earthquake():
    toml = changed(RIGID, ("depths", ROOF)) + table("tank.t.buckling")
    assert value(toml, "t.buckling.p_E") == pytest.approx(4.5 * (1 + 3 * 0.9 * 0.2))


def test_the_earth_behind_a_buried_tank_pushes_on_half_its_circle():
    soil = 'backfill = { level = "4 m", unit_weight = "19 kN/m³", friction_angle = "30°" }\ndepths'
    whole = outcome(changed(RIGID, ("0.2", "0.25"), ("depths", soil)), "t", "wall").whole
    earth = next(each for load, each in whole.loads.items() if load.name == "earthquake.earth_behind")
    assert whole.beds[0].shell.waves.resultants(earth.waves)[0] == pytest.approx(91.2 * np.pi * 8.3 / 2, rel=0.01)


def test_a_weight_that_is_typed_on_the_wall_has_mass():
    typed = 'base = "fixed"\neffects = [{ action = "g", direction = "vertical", N = "-100 kN/m" }]'
    loaded = action("g", "permanent") + changed(RIGID, ('base = "fixed"', typed))
    added = value(loaded, "t.seismic.m_s") - value(RIGID, "t.seismic.m_s")
    assert added == pytest.approx(100 * np.pi * 16.3 / 9.81, rel=0.001)


def test_a_squat_silo_makes_up_its_moving_mass():
    toml = changed(case_text("quake-silo"), ('"8 m"', '"30 m"'), ('"24 m"', '"13 m"'))
    Q_p, k_add, Q_c = (value(toml, f"s.seismic.{each}") for each in ("Q_p", "k_add", "Q_c"))
    assert Q_p < Q_c <= 1.001 * (Q_p + k_add * Q_c)


def test_a_high_behaviour_factor_leaves_supports_unchecked_and_is_refused_on_the_ground():
    assert "s.seismic.ductility" in with_status(site() + SILO + changed(ON_COLUMNS, ("1.5", "3")), "not checked")
    assert "from 1 to 1.5" in refusal_of(RIGID + "q = 2\n")


def test_a_typed_period_that_lowers_the_force_is_an_open_item():
    assert "s.seismic.period" in open_items_of(changed(case_text("quake-silo"), ("0.3 s", "1.5 s")))


def test_typing_and_deriving_an_earthquake_is_reported():
    assert "t.seismic.typed_too" in open_items_of(action("mine", "seismic") + RIGID)


def test_a_site_and_a_member_need_each_other():
    assert "t.seismic" in with_status(RIGID.removesuffix(table("tank.t.seismic")), "not checked")
    assert "builds on [site.earthquake]" in refusal_of(RIGID.removeprefix(site()))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (("a_gR = 0.2", "a_gR = 2.45"), "0.8"),
        (("a_gR", "a_g"), "EN 1998 takes a_gR and importance"),
        (("site.earthquake", "site.earthqake"), 'did you mean "earthquake"'),
    ],
)
def test_a_wrong_site_is_refused(change, message):
    assert message in refusal_of(changed(RIGID, change))


def test_contents_that_the_combinations_would_leave_out_are_refused():
    assert "psi_2" in refusal_of(national({"psi_2_liquid": 0}) + RIGID)


def test_a_sweep_of_the_site_reaches_the_tank():
    runner = calculated(RIGID).runner.with_inputs({("site", "earthquake", "a_gR"): 0.4})
    assert float(runner.result("t.seismic.d_max", Place(""))) == pytest.approx(2 * value(RIGID, "t.seismic.d_max"))
