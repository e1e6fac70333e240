"""Wind, snow and a dust explosion on whole structures: against statics, worked values and the full search."""

import math
from functools import cache

import numpy as np
import pytest

import calcdoc
from calcdoc.analysis import combinations
from calcdoc.analysis.parts import SKIRT, WALL
from calcdoc.extension import as_chapters
from calcdoc.project.calculation import calculate
from calcdoc.project.loading import load_project
from tests.support.projects import (
    case_text,
    printed_calculation_of,
    refusal_of,
    unprinted,
    write_project,
)
from tests.verdicts.structures import SILO, TANK, changed, table, with_keys

WIND = table("site.wind", 'code = "EN 1991"', 'v_b0 = "26 m/s"', 'terrain = "II"')
NTC_WIND = table("site.wind", 'code = "NTC 2018"', "zone = 9", 'altitude = "0 m"', 'exposure = "I"')
SNOW = table("site.snow", 'code = "EN 1991"', 'altitude = "300 m"', 's_k = "0.7 kPa"')
DUST = 'K_St = "130 bar*m/s"', 'p_max = "9 bar"', 'p_stat = "0.1 bar"'
VENTED = case_text("quake-dust-vent")
RINGS = """reinforcement = [
  { direction = "radial", face = "both", bars = "12/150", cover = "40 mm" },
  { direction = "hoop", face = "both", bars = "12/150", cover = "52 mm" },
]"""
FLAT_ROOF = 'permanent = "6.5 kPa"', 'thickness = "250 mm"'
HOPPER = 'hopper = { angle = "30°", thickness = "250 mm", outlet = "0.6 m" }'
ON_A_SKIRT = (
    with_keys(SILO, HOPPER)
    + table("silo.s.roof", *FLAT_ROOF, 'shape = "cone"', 'rise = "0.8 m"').replace("6.5", "7")
    + table("silo.s.wall", 'base = "joined"')
    + table("silo.s.skirt", 'height = "6 m"', 'thickness = "280 mm"')
    + table("silo.s.wind")
    + table("silo.s.snow")
    + table("silo.s.explosion", *DUST, 'p_red = "0.5 bar"', 'vents = "wall"')
    + table("silo.s.buckling")
    + WIND
    + SNOW
)
BLOCK = (
    """
[silo.s]
shape = "rectangle"
length = "3.5 m"
width = "3 m"
height = "8 m"
thickness = "250 mm"
concrete = "C35/45"
hopper = { angle = "35°", thickness = "250 mm", outlet = "0.5 m" }
roof = { permanent = "6.5 kPa", thickness = "250 mm" }
en1991_4 = { solid = "wheat", wall = "D2" }
cell_group = { cells_along_length = 2, cells_along_width = 1 }
wall = { base = "joined" }
columns = { width = "0.6 m", depth = "0.6 m", height = "4 m" }
wind = {}
snow = { obstacle = "0.5 m" }
"""
    + table("silo.s.explosion", *DUST, 'p_red = "0.5 bar"')
    + WIND
    + SNOW
)


class Solved:
    def __init__(self, toml, run=unprinted):
        self.calculation = run(toml)
        entry = self.calculation.members[0].entry
        self.whole = self.calculation.runner.run(entry, entry.entry_named("wall")).outcome.whole
        self.shell, self.loads = self.whole.beds[0].shell, {key.name: each for key, each in self.whole.loads.items()}

    def __getitem__(self, name):
        return float(self.calculation.values[name])

    def down(self, name):
        return self.shell.under(self.loads[name]).on_the_soil

    def waves(self, name):
        return self.shell.waves.under([(1, self.loads[name])])


@cache
def solved(toml):
    return Solved(toml, printed_calculation_of)


def failing(toml):
    return {name for name, each in unprinted(toml).checks.items() if each.status == "fail"}


def test_the_model_of_a_silo_takes_the_whole_force_of_the_wind_at_its_height():
    silo = solved(ON_A_SKIRT)
    drag, series = silo["s.wind.c_f"] * silo["s.wind.q_p"] * 6.56, silo.waves("site_wind.lifting")
    assert silo["s.wind.H_x"] == pytest.approx(6 + 15 + 0.25 + 0.8)
    assert series.horizontal == pytest.approx(drag * (6 + 15 + 0.25 + 0.4), rel=1e-3)
    assert series.horizontal == pytest.approx(silo["s.wind.F_w"], rel=1e-3)
    assert series.overturning == pytest.approx(drag * (15**2 / 2 - 6**2 / 2 + 0.65 * 15.525), rel=1e-3)
    assert np.abs(series.at(np.zeros(1))["M_theta"][0, series.layout.nodes[SKIRT]]).max() > 0
    area = math.pi * 3.28**2
    assert silo.down("site_wind.lifting") == pytest.approx(-1.2 * silo["s.wind.q_p"] * area, rel=0.005)
    assert silo.down("site_wind.pressing") == pytest.approx(0.6 * silo["s.wind.q_p"] * area, rel=0.005)


def inwards(tank, angles):
    """The coefficients at the top of the wall."""
    load, angles = tank.loads["site_wind"], np.radians(180 - np.array(angles))
    waves = sum(np.ravel(each.load.pressure)[0] * np.cos(each.order * angles) for each in load.waves)
    return -(load.pressure[0] + waves) / tank["t.wind.q_p"]


def open_tank(site, *keys, diameter="16 m", height="5 m"):
    tank = changed(TANK, ('"16 m"', f'"{diameter}"'), ('height = "5 m"', f'height = "{height}"'))
    return tank + table("tank.t.wall", 'base = "fixed"') + table("tank.t.wind", *keys) + site


def test_the_pressure_round_an_open_wall_is_the_series_with_the_suction_inside():
    in_a_group = Solved(open_tank(WIND, "in_a_group = true", height="8 m"))
    assert in_a_group["t.wind.q_p"] == pytest.approx(0.93471, rel=1e-4)
    assert inwards(in_a_group, [0, 45, 90, 135, 180]) - 0.6 == pytest.approx([1, 0.7, -0.49, -0.22, -0.1], abs=1e-3)
    alone = Solved(open_tank(WIND, diameter="4.4 m", height="15 m"))
    raised = (2 * alone["t.wind.c_f"] / math.pi - alone["t.wind.a_1"]) * np.cos(np.radians([0, 45, 90, 135, 180]))
    found = inwards(alone, [0, 45, 90, 135, 180]) - 0.6 - raised
    assert found == pytest.approx([1, -0.399, -1.583, -0.328, -0.273], abs=1e-3) and raised[0] > 0


def test_the_harmonics_follow_the_curve_of_the_circolare():
    tank = solved(open_tank(NTC_WIND))
    terms = np.array([tank[f"t.wind.a_{n}"] for n in range(7)])
    found = np.cos(np.outer(np.radians([0, 45, 90, 180]), np.arange(7))) @ terms
    assert found == pytest.approx([1, -0.6363, -1.0377, -0.5333], abs=0.08)


def test_only_what_stands_above_the_backfill_meets_the_wind():
    backfill = 'backfill = {{ level = "{} m", unit_weight = "19 kN/m³", friction_angle = "30°" }}'
    half = Solved(with_keys(open_tank(WIND), backfill.format(3)))
    drag, series = half["t.wind.c_f"] * half["t.wind.q_p"] * 16.6, half.waves("site_wind")
    assert (series.horizontal, series.overturning) == pytest.approx((drag * 2, drag * 2 * 4), rel=0.03)
    whole = table("design", 'scope = "structure"') + table("tank.t.verification") + table("tank.t.snow")
    buried = printed_calculation_of(with_keys(open_tank(""), backfill.format(5)) + whole)
    assert [name for name in buried.checks if "wind" in name or "snow" in name] == []
    assert {name for each in buried.sheets for name in each.exemptions} >= {"t.wind.pressure", "t.snow.roof"}


def test_what_the_site_states_must_reach_each_structure_that_it_can():
    checks = unprinted(TANK + WIND + SNOW).checks
    assert checks["t.wind"].status == "not checked" and "t.snow" not in checks


def test_snow_lies_on_the_plan_of_a_roof_or_on_one_half():
    silo, weight = solved(ON_A_SKIRT), 0.56 * math.pi * 3.28**2
    assert (silo.down("site_snow"), silo.down("site_snow.half")) == pytest.approx((weight, weight / 2), rel=0.005)
    assert silo.waves("site_snow.half").overturning == pytest.approx(weight / 2 * 4 * 3.28 / (3 * math.pi), rel=0.01)
    assert silo["s.buckling.p_Ed"] == pytest.approx(1.35 * 7 + 1.5 * (0.56 + silo["s.wind.w_down"]))


def test_a_roof_that_is_only_a_load_hands_on_its_share_of_the_snow():
    roofed = with_keys(TANK, 'roof = { permanent = "5 kPa", share_on_walls = 0.6 }') + table("tank.t.snow")
    tank = Solved(roofed + table("tank.t.wall", 'base = "fixed"') + SNOW.replace("300 m", "1200 m"))
    assert tank.down("site_snow") == pytest.approx(0.6 * 0.56 * math.pi * 8.3**2)
    assert tank.calculation.checks["t.snow.factors"].status == "not checked"


def test_snow_slides_off_a_steep_cone_and_drifts_at_a_step():
    cone = table("silo.s.roof", *FLAT_ROOF, 'shape = "cone"', f'rise = "{3.14 * math.tan(math.radians(35))} m"')
    values = printed_calculation_of(SILO + cone + table("silo.s.snow") + SNOW).values
    assert float(values["s.snow.s_r"]) == pytest.approx(0.46667, rel=1e-4)
    stepped = BLOCK.split("roof =")[0] + "snow = {}\ncell_group = { cells_along_length = 2, cells_along_width = 1, "
    values = unprinted(stepped + 'heights = ["8 m", "6 m"] }\n' + SNOW).values
    assert float(values["s.snow.s_r"]) == pytest.approx(7.75 / (2 * 2) * 0.7)


def test_an_explosion_stretches_a_closed_silo_and_only_its_recoil_reaches_the_ground():
    silo = solved(ON_A_SKIRT)
    found = silo.shell.forces(silo.shell.under(silo.loads["dust_explosion"]), WALL, np.array([7.5]))
    assert (found.hoop[0, 0], found.meridional[0, 0]) == pytest.approx((50 * 3, 50 * 3**2 / 6.28), rel=0.005)
    assert silo.down("dust_explosion") == pytest.approx(0, abs=0.005 * 50 * math.pi * 9)
    recoil, series = 2 * 119 * silo["s.explosion.A_v"] * 0.5, silo.waves("dust_explosion.recoil")
    assert (series.horizontal, series.overturning) == pytest.approx((recoil, recoil * 15))


def test_the_flattest_side_of_an_eccentric_hopper_meets_the_explosion_too():
    hopper = 'hopper = { angle = "30°", thickness = "250 mm" }', 'outlet_eccentricity = "1 m"'
    toml = with_keys(SILO, *hopper) + table("silo.s.wall") + table("silo.s.explosion", *DUST, 'p_red = "0.5 bar"')
    calculation = unprinted(toml)
    entry = calculation.members[0].entry
    flattest = calculation.runner.run(entry, entry.entry_named("wall")).outcome.elements[1].fields[-2:]
    hoop = 50 * 3 * math.hypot(1, 4 / 3 * math.tan(math.radians(30)))
    assert [each.cases[-1].forces[0].max() for each in flattest] == pytest.approx([hoop, hoop / 2])


def test_a_block_takes_the_wind_from_each_side_and_the_snow_of_its_drift():
    block = solved(BLOCK)
    for axis, name in enumerate(("length", "width")):
        for way, ending in ((1, ""), (-1, ".back")):
            found = block.shell.under(block.loads[f"site_wind.{name}{ending}.lifting"]).applied
            wanted = [*(np.eye(2)[axis] * way * block[f"s.wind.F_w.{name}"]), block["s.wind.w_up"] * 7.75 * 3.5]
            assert found == pytest.approx(wanted, rel=0.01, abs=0.01)
    assert block.down("site_snow") == pytest.approx(2 * 0.5 * 7.75 * 3.5, rel=0.01)


def test_an_explosion_is_in_one_cell_of_a_block_at_a_time():
    block = solved(BLOCK)
    recoil = block["s.explosion.F_d"]
    for name, weight in (("dust_explosion", 0), ("dust_explosion.recoil", recoil)):
        for each in block.shell.by_cell(block.loads[name]):
            assert each.on_the_soil == pytest.approx(weight, abs=0.01 * 50 * 3.5 * 3)
    cases = block.whole.cases("columns", block.whole.beds[0], lambda each: np.array([[each.on_the_soil]]))
    assert max(each.forces.item() for each in cases if each.case.action.kind == "explosion") == pytest.approx(
        recoil, rel=0.02
    )


def test_each_cell_on_a_floor_recoils_sideways_on_its_own():
    on_soil = changed(
        BLOCK.split("wind =")[0],
        ('hopper = { angle = "35°", thickness = "250 mm", outlet = "0.5 m" }', 'floor_thickness = "400 mm"'),
        ('columns = { width = "0.6 m", depth = "0.6 m", height = "4 m" }', 'floor = { bed_modulus = "40000 kN/m³" }'),
    )
    block = Solved(on_soil + table("silo.s.explosion", *DUST, 'p_red = "0.5 bar"', 'vents = "wall"'))
    own = [each for each in block.whole.loadings if each.case.action.kind == "explosion"]
    pushes = np.array([block.shell.under(block.whole.loads[each.load]).applied[:2] for each in own])
    ways = np.repeat([[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1]], 2, axis=0)
    assert pushes / block["s.explosion.F_d"] == pytest.approx(ways * 8 / 7, abs=0.03)


LIGHT = (
    changed(
        TANK, ('"16 m"', '"2 m"'), ('height = "5 m"', 'height = "12 m"'), ('level = "4.5 m"', 'level = "4 m"')
    ).replace("[tank.t]", '[tank.t]\nfloor_thickness = "400 mm"')
    + table("tank.t.wall", 'base = "joined"')
    + table("tank.t.floor", 'bed_modulus = "40000 kN/m³"')
    + table("tank.t.foundation", 'allowable_pressure = "2000 kPa"')
)


def test_a_storm_overturns_a_light_tank_when_it_is_empty():
    assert failing(LIGHT + table("tank.t.wind") + WIND) == set()
    assert "t.foundation.overturning" in failing(LIGHT + table("tank.t.wind") + WIND.replace("26", "60"))


def test_small_vents_burst_a_silo_and_deep_snow_breaks_a_roof():
    silo = (
        SILO
        + table("silo.s.roof", *FLAT_ROOF, RINGS.replace("150", "175"))
        + table("silo.s.wall")
        + table("silo.s.verification")
    )
    assert failing(silo + table("silo.s.explosion", *DUST, 'vent_area = "25 m²"')) == set()
    assert any("strength" in each for each in failing(silo + table("silo.s.explosion", *DUST, 'vent_area = "3 m²"')))
    deep = table("silo.s.snow", 'obstacle = "30 m"') + SNOW.replace("0.7", "20") + 'exposure = "sheltered"'
    assert any("strength" in each for each in failing(silo + deep))


def test_the_directions_find_what_every_combination_with_the_weather_finds(monkeypatch):
    roof = table(
        "tank.t.roof", 'permanent = "5.5 kPa"', 'thickness = "200 mm"', 'shape = "dome"', 'rise = "2 m"', RINGS
    )
    toml = (
        TANK
        + roof
        + table("tank.t.wall", 'base = "fixed"')
        + table("tank.t.verification")
        + table("tank.t.wind")
        + table("tank.t.snow")
    )
    toml += WIND.replace("26", "45") + SNOW.replace("0.7", "4")
    found = {}
    for least in (1, 10**9):
        monkeypatch.setattr(combinations, "ALWAYS_ENUMERATED", least)
        checks = unprinted(toml).checks
        found[least] = {name: each.utilisation for name, each in checks.items() if each.utilisation}
    assert len(found[1]) > 20 and found[1] == pytest.approx(found[10**9], rel=0.01)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (('"25 m²"', '"5 m²"'), "from 0.1 to 2 bar, and so here for vents from 5.36 to"),
        (('"25 m²"', '"500 m²"'), "give p_red instead"),
        (('"25 m²"', '"60 m²"'), "do not fit into the roof"),
        (('"9 bar"', '"11 bar"'), "p_max <= 10 [bar]"),
        (('"130 bar', '"900 bar'), "at most 800"),
        (('vent_area = "25 m²"', 'vent_area = "25 m²"\np_red = "1 bar"'), "exactly one of"),
        (('"0.1 bar"\nvent_area = "25 m²"', '"0.5 bar"\np_red = "0.4 bar"'), "holds above p_stat"),
        (("slenderness = 3", "slenderness = 3\n[silo.s.wind]"), "builds on [site.wind]"),
        (("slenderness = 3", f"slenderness = 3\n{WIND}zone = 3"), "EN 1991 takes v_b0 and terrain"),
    ],
)
def test_a_parameter_outside_its_rule_is_named(change, message):
    assert message in refusal_of(changed(VENTED, change))


def test_a_volume_that_is_typed_too_small_and_a_wind_that_is_typed_too_are_open_items():
    toml = changed(VENTED, ('"1200 m³"', '"600 m³"')) + table("silo.s.wind") + WIND + table("action.w", 'kind = "wind"')
    assert unprinted(toml).open_items.keys() >= {"s.explosion.V", "s.wind.typed_too"}


def test_a_chapter_of_a_program_may_be_called_wind(tmp_path):
    own = calcdoc.CustomChapter(
        "tank", "wind", "Own", {"a": ("m", "A length")}, lambda page: page.check("a <= 2 [m]", "own")
    )
    toml = TANK + table("tank.t.wall", 'base = "fixed"') + table("tank.t.wind", 'a = "1 m"')
    calculation = calculate(load_project(write_project(tmp_path, toml), as_chapters([own])))
    assert calculation.checks["t.wind.own"].status == "pass"
