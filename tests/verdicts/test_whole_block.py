"""The verdicts on rectangular silo cells with their hoppers, columns and pads."""

from dataclasses import replace
from math import pi

import pytest

from calcdoc.analysis.box_shell.assembling import with_fill_patterns
from calcdoc.analysis.silo_wall import block
from tests.support.projects import refusal_of
from tests.verdicts.structures import Outcome, changed, outcome_of, table

ROUND = '{ direction = "horizontal", face = "both", bars = "16/125", cover = "35 mm" }'
UPRIGHT = '{ direction = "vertical", face = "both", bars = "14/150", cover = "51 mm" }'
CAGE = 'bars = "12x20"', 'links = "10/150"', "legs = 4", "cross_legs = 4", 'cover = "35 mm"'
COLUMNS = table("silo.s.columns", 'width = "0.7 m"', 'depth = "0.7 m"', 'height = "4 m"', *CAGE)
CELL = f"""
[silo.s]
shape = "square"
side = "3 m"
height = "9 m"
thickness = "250 mm"
concrete = "C35/45"
steel = "B500"
exposure = "XC3"
creep = 2
hopper = {{ angle = "35°", thickness = "250 mm", outlet = "0.5 m", hoop_bars = "14/150", meridional_bars = "14/150" }}
reinforcement = [{ROUND}, {UPRIGHT}]
en1991_4 = {{ solid = "wheat", wall = "D2" }}
wall = {{ base = "joined" }}
verification = {{}}
{COLUMNS}"""
MESH = 'reinforcement = [{ direction = "mesh", face = "both", bars = "16/150", cover = "50 mm" }]'
PADS = table("silo.s.footing", 'bed_modulus = "40000 kN/m³"', 'thickness = "0.6 m"', 'pad_side = "2 m"', MESH)
SOIL = table("silo.s.foundation", 'approach = "DA2"', 'allowable_pressure = "250 kPa"', 'base_friction_angle = "30°"')


def cells(count, rows, *keys):
    return table("silo.s.cell_group", f"cells_along_length = {count}", f"cells_along_width = {rows}", *keys)


def zoned(bars, *zones):
    """Each zone is its bars and the level at which it ends."""
    levels = ["0 m", *(level for _, level in zones)]
    own = (
        bars.replace(bars.split('"')[5], each).replace("{", f'{{ from = "{start}", to = "{end}",')
        for (each, end), start in zip(zones, levels, strict=False)
    )
    return bars, ", ".join(own)


def failures(toml):
    return {name.removeprefix("s.") for name, each in Outcome(toml).checks.items() if each["status"] == "fail"}


def typed(kind, force):
    entry = f'effects = [{{ action = "more", direction = "vertical", {force} }}]'
    return ('base = "joined"', f'base = "joined", {entry}'), ("[silo.s]", f'[action.more]\nkind = "{kind}"\n[silo.s]')


TALL = changed(CELL, ('"9 m"', '"22 m"'))
LADEN = changed(
    CELL, *typed("permanent", 'N = "-900 kN/m"'), ('"0.7 m"', '"1.5 m"'), ("12x20", "24x25"), ("= 4\n", "= 7\n")
)
PULLED = changed(CELL, *typed("accidental", 'N = "900 kN/m", to = "0.2 m"'))
BLOCK = changed(CELL, ('"square"', '"rectangle"'), ('side = "3 m"', 'length = "3.6 m"\nwidth = "3 m"')) + cells(2, 2)


@pytest.mark.parametrize(
    ("check", "toml"),
    [
        (None, CELL + PADS + SOIL),
        (
            "verification.span_tie.horizontal",
            changed(TALL, zoned(ROUND, ("12/125", "0.6 m"), ("16/125", "22 m"))) + cells(2, 1),
        ),
        (
            "verification.support_tie.horizontal",
            changed(
                LADEN, zoned(ROUND, ("16/100", "2.8 m"), ("10/180", "9 m")), ('"250 mm", outlet', '"160 mm", outlet')
            )
            + cells(2, 1),
        ),
        ("verification.hanging.vertical", changed(PULLED, zoned(UPRIGHT, ("20/150", "1 m"), ("10/200", "9 m")))),
        ("verification.node.vertical", changed(TALL, ('"0.7 m"', '"0.35 m"'), ('"4 m"', '"2.2 m"'))),
        ("foundation.bearing.pressure", changed(CELL + PADS + SOIL, ('"250 kPa"', '"120 kPa"'))),
    ],
    ids=lambda each: each if each and len(each) < 50 else "",
)
def test_one_change_fails_one_check(check, toml):
    assert failures(toml) == ({check} if check else set())


def test_a_moment_that_the_walls_over_a_column_cannot_take_leaves_the_joint_open():
    """The column itself takes it."""
    gust = (
        '[action.gust]\nkind = "wind"\nacts_on = ["s.columns"]\n'
        + CELL
        + 'effects = [{ action = "gust", M = "330 kNm" }]'
    )
    assert outcome_of(CELL).status("s.verification.node_moment.vertical") == "pass"
    assert not (found := Outcome(gust)).with_status("fail")
    assert found.status("s.verification.node_moment.vertical") == "not checked"


def test_the_tie_and_the_node_are_as_by_hand():
    """The walls of one cell share its weight and its wheat, and each column takes a quarter."""
    found, hopper = outcome_of(CELL + PADS + SOIL), 1.5 / 0.7002
    wheat, concrete = 9 * 3**2 * (9 + hopper / 3), 25 * 0.25 * (4 * 3.25 * 9 + 3.25**2 / 0.5736)
    area, strength = 0.25 * 0.7, 0.75 * (1 - 35 / 250) * 35e3 / 1.5
    assert found.used("s.verification.node.vertical") == pytest.approx(
        (1.35 * concrete + 1.5 * wheat) / 4 / (area * strength), rel=0.04
    )
    load, pressure = (1.35 * concrete + 1.5 * wheat) / 12, found.greatest("s.wall.p_max.discharge")
    tie = load * 3.25 / (8 * 0.6) / (0.2 * 3.25) + 1.5 * pressure * 1.5
    assert found.used("s.verification.span_tie.horizontal") == pytest.approx(
        tie / (2 * pi * 64 / 0.125 * 0.4348), rel=0.1
    )


def test_the_walls_hang_all_of_a_hopper_that_the_shell_rests_on_wide_columns():
    """Its load is Janssen's pressure with the wheat in it, and its weight is that of the slant faces."""
    found = Outcome(changed(CELL, ('"0.7 m"', '"1.6 m"'), ('"250 mm", outlet', '"800 mm", outlet')))
    wheat = found["s.en1991_4.p_vft"] * 3**2 + 9 * 3**2 * 1.5 / 0.7002 / 3
    pull = (1.35 * 25 * 0.8 * 3.25**2 / 0.5736 + 1.5 * wheat) / 12
    assert found.used("s.verification.hanging.vertical") == pytest.approx(pull / (2 * pi * 49 / 0.15 * 0.4348), rel=0.1)


def test_a_block_has_the_verdicts_of_all_its_points_under_each_pattern_as_a_load_case(monkeypatch):
    found, assemble = Outcome(BLOCK), block.assembly.assemble

    def one_by_one(kind, keys, beds, loadings, loads, *rest):
        return assemble(kind, keys, beds, list(with_fill_patterns(loadings, loads, 4)), loads, *rest)

    monkeypatch.setattr(block.assembly, "assemble", one_by_one)
    monkeypatch.setattr(
        block, "replace", lambda each, **keys: each if "in_any_cells" in keys else replace(each, **keys)
    )
    for name, check in Outcome(BLOCK).checks.items():
        tolerance = 0.02 if "columns" in name or "strut" in name or "joint" in name else 0.002
        expected = pytest.approx(check["utilisation"] or 0, rel=tolerance, abs=0.005 if "columns" in name else 0.001)
        assert (found.used(name) or 0) == expected, name


@pytest.mark.parametrize(
    ("toml", "words"),
    [
        (CELL + cells(2, 1, 'heights = ["9 m"]'), "give 2 here"),
        (CELL + cells(2, 1, 'heights = ["8 m", "5 m"]'), "none is the silo's height"),
        (CELL + cells(20, 20), "solves at most"),
        (changed(CELL, ('height = "4 m"', 'height = "4 m"\ncount = 4')), "under each junction"),
        (changed(CELL, ('"0.7 m"', '"0.2 m"')), "these columns do not fit"),
        (changed(CELL, ('"4 m"', '"1 m"')), "raise the supports"),
        (CELL + table("silo.s.edge_columns", 'diameter = "0.5 m"'), "every column stands under an outer wall"),
        (changed(CELL + PADS, ("pad_side", "ring_width")), "stand on pads"),
    ],
    ids=lambda each: each if len(each) < 50 else "",
)
def test_what_cannot_be_solved_is_refused(toml, words):
    assert words in str(refusal_of(toml))
