"""Boxes whose walls and slabs have several sections: other thicknesses, bars wall by wall, extra bars and drops."""

import math
import re
from functools import cache

import pytest
from click.testing import CliRunner

from calcdoc.cli import main
from calcdoc.report.drawings.measuring import measure
from calcdoc.report.drawings.structure import structure_of
from calcdoc.sheet.blocks import Figure
from tests.support.projects import printed_calculation_of, refusal_of, unprinted, write_project
from tests.verdicts import test_whole_block as blocks
from tests.verdicts.structures import Outcome, changed, table
from tests.verdicts.test_whole_box import CHECKED, ON_A_BASE, ON_SOIL, WALLS, failures

FIXED = table("tank.t.wall", 'base = "fixed"')
LEVEL = '{ direction = "horizontal", face = "both", bars = "16/125", cover = "40 mm" }'
UPRIGHT = '{ direction = "vertical", face = "both", bars = "16/150", cover = "56 mm" }'
LONG = changed(WALLS, ('width = "6 m"', 'width = "20 m"'), ("creep", "cells = 2\ncreep")) + FIXED
STRENGTH = table("tank.t.verification")
RESTRAINT = 'kind = "edge"', "factor = 0.3", "free_strain = 300e-6", 'limit = "0.2 mm"'


def zone(typed, more, *changes):
    return changed(typed, (" }", f", {more} }}"), *changes)


def by_wall(typed, *changes):
    return zone(typed, 'walls = ["side", "end"]') + ", " + zone(typed, 'walls = ["dividing"]', *changes)


def utilisations(toml):
    return {name: each.utilisation or 0 for name, each in unprinted(toml).checks.items()}


def test_the_same_bars_wall_by_wall_change_no_check():
    toml = LONG + CHECKED + table("tank.t.restraint", *RESTRAINT) + table("tank.t.leakage", 'allowed = "9 L/h"')
    parted = changed(toml, (UPRIGHT, by_wall(UPRIGHT)))
    assert utilisations(parted) == pytest.approx(utilisations(toml), rel=1e-6)


def test_a_dividing_wall_is_met_with_its_own_thickness_and_bars():
    """The middle of a long cantilever, both of whose layers yield under a rectangular block of stress."""
    toml = changed(
        LONG, (UPRIGHT, by_wall(UPRIGHT, ("16/150", "10/150"))), ("creep", 'dividing_thickness = "250 mm"\ncreep')
    )
    found = Outcome(toml + STRENGTH)
    assert found["t.geometry.a_tot"] == pytest.approx(12.25) and found["t.geometry.A_L"] == pytest.approx(240)
    pull, weight, moment = math.pi * 25 / 150 * 500 / 1.15, 25 * 0.25 * 3, 1.2 * 10 * 2.8**3 / 6
    eta = 1.0
    for _ in range(9):  # the weight grows with the moment
        push = 2 * pull + weight / eta
        eta = moment / (push * (0.125 - push / (2 * 35_000 / 1.5)))
    assert found.used("t.verification.strength.vertical") == pytest.approx(eta, rel=0.04)


@pytest.mark.parametrize(("reach", "fails"), [("", True), ("1.0 m", True), ("2.4 m", False)])
def test_extra_bars_help_only_where_they_are_anchored(reach, fails):
    """A closed frame has its greatest moment at the corners, twice that in the span."""
    weak = changed(LEVEL, ("16/125", "10/150"))
    extra = ", " + zone(weak, f'extra = true, corners = "{reach}"', ("10/150", "16/150")) if reach else ""
    toml = changed(WALLS, (LEVEL, weak + extra)) + table("tank.t.wall", 'base = "sliding"') + STRENGTH
    assert ("t.verification.strength.horizontal" in failures(toml)) == fails


@cache
def with_everything():
    extra = zone(UPRIGHT, 'walls = ["side", "end"], extra = true, to = "1.8 m"', ("16/150", "12/150"))
    at_corners = zone(LEVEL, 'extra = true, corners = "2 m"', ("both", "inner"))
    sizes = 'thickness_top = "250 mm"\ndividing_thickness = "300 mm"\nfloor_thickness = "400 mm"\ncreep'
    toml = changed(LONG, (UPRIGHT, f"{by_wall(UPRIGHT)}, {extra}, {at_corners}"), ("creep", sizes), ('"20 m"', '"5 m"'))
    toml += CHECKED + table("tank.t.restraint", *RESTRAINT, 'bays = "infill"')
    return printed_calculation_of(toml + table("tank.t.flotation", 'groundwater = "0.4 m"'))


def test_extra_bars_lose_their_anchorage_and_the_shift_of_their_tension():
    """EN 1992-1-1 8.4 with poor bond, for Ø12 at 75 mm in C35/45."""
    bond = 2.25 * 0.7 * 0.7 * 3.2 / 1.5
    anchorage = (1 - 0.15 * (31.5 - 12) / 12) * 12 * 500 / 1.15 / (4 * bond)
    values = with_everything().values
    assert float(values["t.geometry.l_e.zone_4"].si) == pytest.approx((anchorage + 350 - 62) / 1000, rel=5e-3)
    steel, levels = values["t.verification.A_s.vertical"], values["t.wall.y_strip"].axis.levels
    counted = levels[steel.magnitude > 2 * math.pi * 64 / 0.15 + 1]
    assert counted.max() == pytest.approx(1.8 - float(values["t.geometry.l_e.zone_4"].si), abs=1e-5)


def test_a_survey_s_loss_of_section_comes_off_extra_bars_too():
    toml = changed(WALLS, (LEVEL, f"{LEVEL}, " + zone(LEVEL, "extra = true", ("16/125", "10/125")))) + FIXED + STRENGTH
    found = Outcome(toml + table("tank.t.condition", 'zones = [{ section_loss = "20 %" }]'))
    assert found["t.verification.A_s.horizontal"][0] == pytest.approx(0.8 * 2 * math.pi * (64 + 25) / 0.125)


def test_the_diagram_passes_through_the_moment_that_governs():
    calculation = with_everything()
    figures = (each for sheet in calculation.sheets for each in sheet.blocks if isinstance(each, Figure))
    ((plot,),) = (each.panels for each in figures if each.label.endswith("along_sections"))
    worst = max(
        ("horizontal", "vertical"), key=lambda e: calculation.checks[f"t.verification.strength.{e}"].utilisation
    )
    moment = float(calculation.values[f"t.verification.M_Ed.{worst}.bending"])
    assert abs(plot.marks[0].at[1]) == pytest.approx(abs(moment)) and plot.marks[0].at[1] in plot.curves[0].y


def test_the_quantities_and_the_flotation_follow_the_walls():
    calculation = with_everything()
    walls = next(measure(structure_of(calculation, calculation.members[0])))
    outer = 3 * (2 * 17.3 * 0.3 + 4 * (0.35**2 + 0.35 * 0.25 + 0.25**2) / 3)
    assert walls.concrete == pytest.approx(outer + 3 * 5 * 0.3, rel=0.01)
    assert float(calculation.values["t.flotation.V_w"]) == pytest.approx(outer)
    round_it, across = 2 * (12.65 + 5.35), 5.35
    lengths = {
        (16, 125): 3 * (2 * (round_it + across) + round_it + across - 4 * 2 - 3 * 1),
        (12, 150): 2 * 1.8 * round_it,
    }
    lengths[16, 150] = 2 * 3 * (round_it + across)
    assert walls.steel == pytest.approx(sum(7.85 * math.pi * d**2 / 4 / s * area for (d, s), area in lengths.items()))


def test_a_thinner_wall_keeps_the_crack_limit_of_each_depth():
    """EN 1992-3 7.3.1: a through crack at the foot, under 2.8 m of water, in the thinner wall."""
    toml = changed(
        LONG, ("creep", 'dividing_thickness = "200 mm"\ncreep'), ('"fixed"', '"sliding"'), ('"20 m"', '"3 m"')
    )
    calculation = unprinted(toml + table("tank.t.crack", "tightness_class = 1"))
    limits, heads = (calculation.values[f"t.crack.{each}"].magnitude for each in ("w_gov_lim.horizontal", "w_k1"))
    through = limits < 0.2
    assert through.any() and limits[through] == pytest.approx(heads[through])
    assert heads.min() == pytest.approx(0.2 - 0.15 * (2.8 / 0.2 - 5) / 30)


def test_the_tie_of_a_silo_s_wall_counts_that_wall_s_bars():
    light = zone(blocks.ROUND, 'walls = ["dividing"]', ("16/125", "10/125"))
    toml = changed(blocks.CELL, (blocks.ROUND, zone(blocks.ROUND, 'walls = ["side", "end"]') + f", {light}"))
    found = Outcome(toml + blocks.cells(2, 1))
    assert found["s.verification.A_s.horizontal.span_tie"] == pytest.approx(2 * math.pi * 25 / 0.125)


HEAVY = changed(ON_A_BASE, ('"12 kPa"', '"40 kPa"'))


def dropped(toml, side, thickness, key="head_drop"):
    return changed(
        toml, ("along_width = 1", f'along_width = 1\n{key} = {{ side = "{side}", thickness = "{thickness}" }}')
    )


def test_a_drop_mends_punching_and_is_itself_a_column_to_the_slab():
    found = Outcome(dropped(HEAVY, "1.2 m", "350 mm"))
    assert [name for name, each in found.checks.items() if each["status"] == "fail"] == []
    assert found["t.verification.d.punching.roof"] == 350 - 64
    assert found["t.verification.u.punching_drop.roof"] == pytest.approx(4 * 1.2 + 4 * math.pi * 0.186)


def test_a_small_drop_alone_fails():
    toml = changed(dropped(HEAVY, "0.65 m", "400 mm"), ('"40 kPa"', '"51 kPa"'))
    assert failures(toml) == {"t.verification.punching_drop.roof"}


def test_heavy_bars_in_a_slab_alone_fail_its_opening_corner():
    heavy = 'reinforcement = [{ direction = "length", face = "top", bars = "32/125", cover = "45 mm" },'
    heavy += (
        '{ direction = "width", face = "top", bars = "16/130", cover = "77 mm" }, { direction = "mesh", face = "bottom"'
    )
    toml = changed(ON_SOIL, ('reinforcement = [{ direction = "mesh", face = "both"', heavy))
    assert failures(toml) == {"t.detailing.corner.floor_length"}


def test_heavy_bars_under_a_roof_alone_fail_its_opening_corner():
    top = zone(UPRIGHT, 'from = "2 m"', ("16/150", "32/110"), ("both", "inner"))
    zones = [zone(UPRIGHT, 'to = "2 m"', ("both", "inner")), changed(UPRIGHT, ("both", "outer")), top]
    assert failures(changed(ON_A_BASE, (UPRIGHT, ", ".join(zones)))) == {"t.detailing.corner.vertical"}


@pytest.mark.parametrize(
    ("bays", "limit", "fails"),
    [("in sequence", "0.2", None), ("in sequence", "0.1", "width.bay"), ("infill", "0.2", "width.infill")],
)
def test_a_pour_alone_fails(bays, limit, fails):
    toml = WALLS + table("tank.t.restraint", *RESTRAINT[:3], f'limit = "{limit} mm"', f'bays = "{bays}"')
    found = Outcome(toml)
    assert {name for name, e in found.checks.items() if e["status"] == "fail"} == {f"t.restraint.{fails}"} - {
        "t.restraint.None"
    }
    spacing = 3.4 * 56 + 0.425 * 0.8 * 16 * 2.5 * 64 / (math.pi * 64 / 150)  # EN 1992-1-1 (7.11), of the vertical bars
    assert found["t.restraint.w_k.bay"][0] == pytest.approx(spacing * 300e-6 / 1.7)


def test_the_floor_between_two_bays_alone_fails():
    toml = changed(ON_SOIL, (CHECKED, "")) + table("tank.t.floor_restraint", *RESTRAINT, 'bays = "infill"')
    assert failures(toml) == {f"t.floor_restraint.width.floor_{each}.infill" for each in ("length", "width")}


def test_ground_that_settles_unevenly_strains_the_floor():
    toml = changed(ON_SOIL, ('toe = "0.3 m"', 'toe = "0.3 m"\ndifferential_settlement = "10 mm"'))
    plain, found = Outcome(ON_SOIL), Outcome(toml)
    assert found["t.floor.F_soil.differential_settlement.dish"] == pytest.approx(0, abs=1e-3)
    assert found.used("t.verification.strength.floor_length") > 1.2 * plain.used("t.verification.strength.floor_length")


def test_sizing_chooses_the_bars_of_each_wall_and_keeps_extra_bars_between_the_others(tmp_path):
    extra = zone(LEVEL, 'extra = true, corners = "2 m"')
    toml = changed(LONG, (UPRIGHT, by_wall(UPRIGHT)), (LEVEL, f"{LEVEL}, {extra}"), ('"20 m"', '"9 m"'))
    toml = changed(toml, ("creep", 'dividing_thickness = "200 mm"\ncreep')) + STRENGTH
    options = ["size", str(write_project(tmp_path, toml)), "--diameters", "10,12", "--spacings", "150,200"]
    done = CliRunner().invoke(main, options)
    level, between, outer, dividing = re.findall(r'bars = "(\d+)/(\d+)"', done.stdout)[-4:]
    assert level[1] == between[1] and dividing != outer
    assert outer == ("10", "150")  # the least for a slab, 0.26 · 3.2 / 500 · 289 mm²/m


def test_a_trial_of_another_level_keeps_the_stiffness():
    runner = unprinted(LONG).runner

    def shell(changes):
        trial = runner.with_inputs(changes)
        member = trial.project.members["t"]
        return trial.run(member, member.entry_named("wall")).outcome.whole.beds[0].shell

    first, lower, thicker = map(
        shell, ({}, {("tank", "t", "liquid", "level"): "1.4 m"}, {("tank", "t", "thickness"): "0.4 m"})
    )
    assert lower is not first and lower._system(1) is first._system(1) is not thicker._system(1)


@pytest.mark.parametrize(
    ("toml", "words"),
    [
        (changed(WALLS, (LEVEL, zone(LEVEL, 'walls = ["dividing"]'))), 'no "dividing" wall'),
        (changed(WALLS, (LEVEL, zone(LEVEL, 'corners = "1 m"'))), "add extra = true"),
        (changed(WALLS, (LEVEL, zone(LEVEL, "extra = true"))), "no other zone has bars here"),
        (changed(WALLS, (LEVEL, f"{LEVEL}, " + zone(LEVEL, "extra = true", ("125", "200")))), "the same spacing"),
        (changed(WALLS, (LEVEL, f"{LEVEL}, " + zone(LEVEL, 'walls = ["end"]'))), 'its own "walls"'),
        (changed(WALLS, ("creep", 'dividing_thickness = "300 mm"\ncreep')), "has no dividing wall"),
        (changed(LONG, ("creep", 'dividing_thickness = "120 mm"\ncreep')), "past the middle of a dividing wall"),
        (dropped(ON_A_BASE, "1.2 m", "200 mm"), "give the whole thickness"),
        (dropped(ON_A_BASE, "0.5 m", "450 mm"), "at least what it adds"),
        (dropped(ON_A_BASE, "1.2 m", "450 mm", "foot_drop"), "no joined floor"),
    ],
    ids=lambda each: each if len(each) < 50 else "",
)
def test_what_does_not_fit_is_refused(toml, words):
    assert words in str(refusal_of(toml))
