"""Detailing, against the tables of EN 1992-1-1 and hand calculations."""

import math
from functools import cache

import pytest

import calcdoc
from calcdoc.extension import as_chapters
from calcdoc.project.calculation import calculate
from calcdoc.project.loading import load_project
from calcdoc.standards.en1992_1_1_2004 import durability
from tests.support.projects import (
    latex_of,
    printed_calculation_of,
    refusal_of,
    unprinted,
    write_project,
)

F_YD = 500 / 1.15


def tank(
    horizontal="12/150",
    vertical="12/150",
    covers=(45, 65),
    *,
    plan='shape = "circle"\ndiameter = "8 m"',
    thickness=300,
    concrete="C30/37",
    exposure='"XC2"',
    base="fixed",
    zones=None,
    more="",
    detailing=None,
):
    """So lightly loaded that only detailing can fail."""
    zones = zones or [("horizontal", "both", horizontal, covers[0]), ("vertical", "both", vertical, covers[1])]
    listed = ", ".join(
        f'{{ direction = "{direction}", face = "{face}", bars = "{bars}", cover = "{cover} mm"{"".join(span)} }}'
        for direction, face, bars, cover, *span in zones
    )
    return f"""
[tank.t]
{plan}
height = "2 m"
thickness = "{thickness} mm"
concrete = "{concrete}"
steel = "B500"
{f"exposure = {exposure}" if exposure else ""}
liquid = {{ unit_weight = "10 kN/m³", level = "2 m" }}
reinforcement = [{listed}]
wall = {{ base = "{base}" }}
verification = {{}}
{more}
{"" if detailing is None else f"detailing = {{ {detailing} }}"}
"""


def section(forces='M = "10 kNm/m"', bars="12/150", cover=35, *, concrete="C30/37", outer=None, detailing="", more=""):
    return f"""
[section.t]
thickness = "300 mm"
concrete = "{concrete}"
steel = "B500"
exposure = "XC1"
inner = {{ bars = "{bars}", cover = "{cover} mm" }}
outer = {{ bars = "{outer or bars}", cover = "{cover} mm" }}
strength = {{ {forces} }}
detailing = {{ {detailing} }}
{more}
"""


SQUARE = 'shape = "square"\nside = "3 m"'


@cache
def printed(toml):
    return printed_calculation_of(toml)


def check(toml, name):
    return printed(toml).checks[f"t.detailing.{name}"]


def failures(calculation):
    return {name.removeprefix("t.detailing.") for name, each in calculation.checks.items() if each.status == "fail"}


def unanswered(calculation):
    return [each.id for member in calculation.members for each in member.left_out if ".detailing" in each.id]


def sides(found):
    return pytest.approx((float(found.demand), float(found.limit)), rel=2e-3)


def test_a_sound_wall_meets_every_line_without_a_table():
    for plan in ({}, {"plan": SQUARE}):
        calculation = printed(tank(**plan))
        assert {each.status for name, each in calculation.checks.items() if ".detailing." in name} == {"pass"}


HORIZONTAL = ("horizontal", "both", "12/150", 45)
ALONE = {
    "cover.inner": (tank(exposure='{ inner = "XD2", outer = "XC2" }'), 45, 50),
    "cover.outer": (tank(exposure='{ inner = "XC2", outer = ["XC2", "XS1", "XF1"] }', covers=(44, 65)), 44, 45),
    "concrete_class": (tank(exposure='["XC2", "XA3"]'), 30, 35),
    "maximum_steel.vertical": (tank("20/100", "32/125", base="sliding"), 2 * 804.25 / 0.125, 12_000),
    "maximum_steel.horizontal": (tank("32/125", covers=(45, 80)), 2 * 804.25 / 0.125, 12_000),
    "each_face.vertical": (
        tank(
            base="sliding", zones=[HORIZONTAL, ("vertical", "inner", "12/150", 65), ("vertical", "outer", "8/200", 65)]
        ),
        251.3,
        300,
    ),
    "spacing.horizontal": (tank("16/450"), 450, 400),
    "spacing.vertical": (tank("8/150", "10/380", (35, 43), thickness=120, base="sliding"), 380, 360),
    "clear_spacing.horizontal": (tank("8/40", detailing='aggregate_size = "32 mm"'), 32, 37),
    "fit": (tank(covers=(45, 55)), 2, 1),
    "thickness": (tank("8/150", "8/150", (35, 43), thickness=140, detailing="slipformed = true"), 140, 150),
    "slab_minimum.horizontal": (tank("8/150", plan=SQUARE), 335.1, 0.26 * 2.896 / 500 * 251_000),
    "slab_minimum.vertical": (tank(vertical="8/150", plan=SQUARE), 335.1, 0.26 * 2.896 / 500 * 231_000),
    "slab_spacing.vertical": (tank(vertical="16/300"), 300, 250),
    "link_ratio": (tank(more='links = { bars = "5/160" }'), 19.635 / 160**2, 0.08 * math.sqrt(30) / 500),
    "link_spacing": (tank(more='links = { bars = "10/180" }'), 180, 0.75 * 229),
    "link_thickness": (tank(covers=(45, 57), thickness=190, more='links = { bars = "6/90" }'), 190, 200),
    # 12 · 434.8 / (4 · 3.041) = 428.9 mm in good bond, and alpha_2 is 0.7.
    "anchorage.vertical": (tank(detailing='anchorage_length = { vertical = "290 mm" }'), 290, 0.7 * 428.9),
    "lap.horizontal": (tank(detailing='lap_length = { horizontal = "600 mm" }'), 600, 0.7 * 1.5 * 428.9 / 0.7),
    "corner.vertical": (tank(detailing='corner = "bent bars"'), 754 / 3000, 0),
    "corner.horizontal": (
        tank(
            plan=SQUARE,
            zones=[
                ("horizontal", "inner", "32/125", 45),
                ("horizontal", "outer", *HORIZONTAL[2:]),
                ("vertical", "both", "12/150", 80),
            ],
        ),
        6434 / 3000,
        2,
    ),
}


@pytest.mark.parametrize("name", ALONE)
def test_each_check_can_fail_alone(name):
    toml, *expected = ALONE[name]
    calculation = printed(toml)
    assert failures(calculation) == {name} and calculation.verdict == "fail"
    assert tuple(expected) == sides(calculation.checks[f"t.detailing.{name}"])
    assert unanswered(calculation) == []


def test_horizontal_bars_at_one_face_fail_alone():
    toml = tank(zones=[("horizontal", "outer", "12/150", 45), ("vertical", "both", "12/150", 65)])
    assert failures(printed(toml)) == {"each_face.horizontal"}


@pytest.mark.parametrize(
    ("exposure", "concrete", "keys", "nominal"),
    [
        ("XS3", "C35/45", "", 55),
        ("XS3", "C35/45", "slab_geometry = true", 50),
        ("XS3", "C40/50", "entrained_air = true", 50),
        ("XD2", "C40/50", "", 45),  # the two tables group XD2 and XS2 differently
        ("XS2", "C40/50", "", 50),
        ("XC4", "C30/37", 'design_life = "100 years"', 50),
        ("XC3", "C35/45", 'quality_control = true, slab_geometry = true, cover_deviation = "5 mm"', 12 + 5),
        ("XC1", "C30/37", 'aggregate_size = "40 mm"', 12 + 5 + 10),
    ],
)
def test_nominal_cover(exposure, concrete, keys, nominal):
    toml = section(concrete=concrete, detailing=keys).replace("XC1", exposure)
    assert float(check(toml, "cover.outer").limit) == pytest.approx(nominal)


def test_the_table_of_covers_grows_with_the_class_and_the_exposure():
    rows = [[durability.durability_cover(each, n)[0] for each in durability.COVER_COLUMNS] for n in range(1, 7)]
    assert all(each == sorted(each) for each in (*rows, *map(list, zip(*rows, strict=True))))


def test_links_are_the_outermost_bar():
    assert sides(check(section(more='links = { bars = "12/150" }'), "cover.inner")) == (35 - 12, 22)


@pytest.mark.parametrize("exposure", [None, '["XF1", "XA1"]'])
def test_without_a_class_of_corrosion_only_bond_can_fail(exposure):
    assert check(tank(exposure=exposure), "cover.inner").status == "not checked"
    assert sides(check(tank(exposure=exposure, covers=(21, 65)), "cover.inner")) == (21, 22)


def test_weak_existing_concrete_is_an_open_item():
    old = '[material.old]\nkind = "concrete"\nmean_strength = "24 MPa"\nconfidence_factor = 1.2'
    calculation = printed(tank(concrete="old") + old)
    assert not failures(calculation) and "t.detailing.concrete_class" in calculation.open_items


def test_a_millimetre_of_overlap_passes_and_the_faces_cannot_meet():
    assert check(tank(covers=(45, 56)), "fit").status == "pass"
    assert sides(check(tank(covers=(45, 142)), "fit")) == (2 * (142 + 12) - 300, 1)


def test_a_central_mesh_lies_at_neither_face_but_counts_whole_in_bending():
    calculation = printed(
        tank(plan=SQUARE, zones=[("horizontal", "central", "12/150", 132), ("vertical", "central", "12/150", 144)])
    )
    assert {"each_face.horizontal", "each_face.vertical"} <= failures(calculation) and "fit" not in failures(
        calculation
    )
    assert sides(calculation.checks["t.detailing.slab_minimum.vertical"]) == (754, 0.26 * 2.896 / 500 * 150_000)


def test_only_a_face_that_bending_stretches_needs_the_slab_minimum():
    light = {"bars": "8/150", "outer": "12/150"}
    assert check(section('M = "10 kNm/m"', **light), "slab_minimum").status == "pass"
    assert check(section('M = "-10 kNm/m"', **light), "slab_minimum").status == "fail"
    for axial in ("-250 kN/m", "250 kN/m"):  # within the kern, which ends at 200 kN/m
        assert "t.detailing.slab_minimum" not in printed(section(f'M = "-10 kNm/m", N = "{axial}"', **light)).checks
    assert not failures(printed(tank(vertical="8/150", base="sliding")))


def test_anchorage_and_lap_of_the_worked_example():
    values = printed(section(concrete="C25/30", detailing='bond = "good"')).values
    found = [float(values[f"t.detailing.{each}.row_1"]) for each in ("l_b_rqd", "l_bd", "l_0")]
    assert found == pytest.approx([484, 345, 518], abs=0.6)


@pytest.mark.parametrize(("diameter", "length"), [(8, 226), (16, 591), (25, 1009), (40, 1755)])
def test_anchorage_under_25_mm_of_cover(diameter, length):
    values = unprinted(section(bars=f"{diameter}/200", cover=25, concrete="C25/30", detailing='bond = "good"')).values
    assert float(values["t.detailing.l_bd.row_1"]) == pytest.approx(length, abs=1)


def test_slipforming_makes_the_bond_poor_and_fewer_laps_are_shorter():
    keys = 'slipformed = true, share_lapped = "50 %", lap_length = { vertical = "1 m" }'
    assert (1000, 0.7 * math.sqrt(2) * 428.9 / 0.7) == sides(check(tank(detailing=keys), "lap.vertical"))


def test_plain_bars_have_no_lengths():
    plain = '[material.mild]\nkind = "steel"\nstrength = "230 MPa"\nsurface = "plain"'
    calculation = printed(section(detailing='lap_length = "2 m"').replace("B500", "mild") + plain)
    assert calculation.checks["t.detailing.lap"].status == "not checked"
    assert "t.detailing.l_0.row_1" not in calculation.values


@pytest.mark.parametrize(
    ("axial", "surface", "resistance"),
    [
        (0, "rough", 2.07),  # the worked example, whose 1508 mm²/m are here those of the lesser face
        (0, "smooth", 1.582),
        (-300, "smooth", 1.582 + 0.6),
        (150, "smooth", 0.6 * (1508 / 300_000 * F_YD - 0.5 / 2)),
        (-3000, "indented", 0.5 * 0.528 * 20),
    ],
)
def test_resistance_of_a_joint(axial, surface, resistance):
    keys = f'joint = true, joint_surface = "{surface}"'
    toml = section(f'N = "{axial} kN/m", V = "-90 kN/m"', "12/75", outer="16/75", detailing=keys)
    assert (90 / (0.9 * 257), resistance) == sides(check(toml, "joint_shear"))


def test_a_joint_can_fail_alone_but_not_by_a_trace_of_shear():
    def joint(shear):
        return printed(section(f'N = "680 kN/m", V = "{shear} kN/m"', outer="16/150", detailing="joint = true"))

    assert failures(joint(20)) == {"joint_shear"}
    assert not failures(joint(0.5))
    assert "t.detailing.joint_shear" not in unprinted(section('V = "20 kN/m"')).checks


def test_the_joint_at_the_foot_meets_the_base_shear_of_a_long_cylinder():
    # V = gamma (2 beta H - 1) / (2 beta²), with beta = (3 (1 - 0.2²))^¼ / √(R h), and 1.2 on the liquid.
    toml = tank().replace('"2 m"', '"6 m"')
    beta = 2.88**0.25 / math.sqrt(4.15 * 0.3)
    shear = 1.2 * 10 * (2 * beta * 6 - 1) / (2 * beta**2)
    assert float(check(toml, "joint_shear.vertical").demand) == pytest.approx(shear / (0.9 * 229), rel=2e-3)
    assert "t.detailing.joint_shear.vertical" not in unprinted(tank(base="sliding")).checks


def test_a_listed_joint_meets_the_bars_on_both_of_its_sides():
    zones = [
        HORIZONTAL,
        ("vertical", "both", "12/150", 65, ', to = "0.2 m"'),
        ("vertical", "outer", "12/150", 65, ', from = "0.2 m"'),
    ]
    for keys, steel in (("", 754), ('joints = ["0.2 m"]', 0)):
        values = printed(tank(zones=zones, detailing=keys)).values
        assert float(values["t.detailing.A_s_j.vertical.joint_shear"]) == pytest.approx(steel, abs=0.1)


SILO = """
[silo.t]
shape = "circle"
diameter = "6 m"
height = "15 m"
thickness = "250 mm"
concrete = "C30/37"
steel = "B500"
exposure = "XC3"
hopper = {{ angle = "30°", thickness = "200 mm"{bars} }}
reinforcement = [
  {{ direction = "horizontal", face = "both", bars = "12/150", cover = "40 mm" }},
  {{ direction = "vertical", face = "both", bars = "12/150", cover = "52 mm" }},
]
en1991_4 = {{ solid = "wheat", wall = "D2" }}
wall = {{ base = ["sliding", "fixed"] }}
verification = {{}}
"""


def test_a_hopper_has_its_own_checks():
    calculation = printed(SILO.format(bars=', hoop_bars = "12/150", meridional_bars = "20/420", cover = "30 mm"'))
    assert failures(calculation) == {"cover.inner.hopper", "cover.outer.hopper", "spacing.meridional"}
    assert unanswered(calculation) == []


@pytest.mark.parametrize(
    "toml",
    [
        SILO.format(bars=""),
        SILO.format(bars=', hoop_bars = "12/150"').replace('shape = "circle"\ndiameter', 'shape = "square"\nside'),
        tank(zones=[HORIZONTAL], more='links = { bars = "8/150" }'),
        tank(plan=SQUARE, zones=[("vertical", "inner", "12/150", 65, ', from = "1 m"')]),
        tank(exposure='"XF4"').replace('steel = "B500"', ""),
        tank(more='links = { bars = "8/150" }').replace('concrete = "C30/37"', ""),
        "\n".join(line for line in tank(plan=SQUARE).splitlines() if not line.startswith(("reinf", "steel"))),
        '[section.t]\nthickness = "200 mm"\nstrength = {}\ndetailing = { joint = true, lap_length = "1 m" }',
        section('direction = "horizontal", M = "5 kNm/m"').replace("outer =", "# outer ="),
    ],
    ids=range(9),
)
def test_an_incomplete_member_is_answered_and_never_passes(toml):
    calculation = printed(toml)
    assert unanswered(calculation) == [] and calculation.verdict != "pass"


def test_a_length_for_bars_that_are_not_there_is_refused():
    assert "no element with such bars" in refusal_of(tank(detailing='lap_length = { hoop = "1 m" }'))


@pytest.mark.parametrize("name", ["detailing", "exposure", "climate", "creep", "links"])
def test_a_custom_chapter_keeps_its_name_and_the_rules_still_run(tmp_path, name):
    own = calcdoc.CustomChapter(
        "tank", name, "Own", {"a": ("m", "A length")}, lambda page: page.check("a <= 2 [m]", "own")
    )
    toml = tank("16/450", exposure=None, more=f'{name} = {{ a = "1 m" }}')
    calculation = calculate(load_project(write_project(tmp_path, toml), as_chapters([own])))
    built_in = "detailing-calcdoc" if name == "detailing" else "detailing"
    assert calculation.checks[f"t.{name}.own"].status == "pass"
    assert calculation.checks[f"t.{built_in}.spacing.horizontal"].status == "fail"
    assert unanswered(calculation) == [] and latex_of(calculation)
