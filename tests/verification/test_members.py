"""Ring beams and columns: worked examples, each check alone, and the structures that have them."""

import math
import tempfile
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from calcdoc.analysis import combinations
from calcdoc.project.loading import load_project
from calcdoc.project.running import Runner
from calcdoc.sheet.checks import Check
from calcdoc.standards.en1992_1_1_2004 import beams, columns
from calcdoc.verification import search
from calcdoc.verification.block import quantity
from calcdoc.verification.detailing.detailer import derive
from tests.support.projects import printed_calculation_of, refusal_of, unprinted, write_project
from tests.verdicts.structures import E_CM, E_S, F_CTM, F_YD, action, changed, national, table

TANK = """
[tank.t]
shape = "circle"
diameter = "8 m"
height = "4 m"
thickness = "250 mm"
concrete = "C35/45"
steel = "B500"
exposure = ["XC4", "XF1"]
liquid = { unit_weight = "10 kN/m³", level = "3.6 m" }
"""
CHECKED = table("tank.t.verification")
RING_BARS = 'top_bars = "4x20"\nbottom_bars = "4x20"\nside_bars = "2x16"\nlinks = "12/100"\ncover = "40 mm"\n'
ROOF = table("tank.t.roof", 'permanent = "6 kPa"', 'thickness = "200 mm"')
HELD = TANK + table("tank.t.wall", 'base = "fixed"') + CHECKED
# Each ends in the member's own table. An open tank hardly loads its top ring.
RING = HELD + table("tank.t.top_ring", 'width = "0.4 m"', 'depth = "0.5 m"', RING_BARS)
COLUMN = HELD + ROOF + table("tank.t.central_column", 'width = "0.4 m"', 'depth = "0.4 m"')
COLUMN += 'bars = "8x20"\nlinks = "8/200"\nlegs = 3\ncross_legs = 3\ncover = "40 mm"\n'
COLUMN_BARS = 'bars = "9x20"\nlinks = "8/150"\ncover = "40 mm"\n'
RAISED = (
    TANK
    + 'floor_thickness = "400 mm"\n'
    + table("tank.t.wall", 'base = "joined"')
    + table("tank.t.floor")
    + CHECKED
    + table("tank.t.ring", 'width = "0.5 m"', 'depth = "0.7 m"', RING_BARS)
    + table("tank.t.columns", "count = 6", 'diameter = "0.5 m"', 'height = "5 m"', COLUMN_BARS)
)


@cache
def sheet_of(toml, chapter=""):
    """Only that chapter runs, with what it needs."""
    chapter = chapter or ("top_ring" if "top_ring" in toml else "central_column")
    with tempfile.TemporaryDirectory() as folder:
        runner = Runner(load_project(write_project(Path(folder), toml)))
        member = runner.project.members["t"]
        return runner.run(member, member.entry_named(chapter)).sheet


def value(sheet, name):
    return float(sheet.values[f"{sheet.id}.{name}"])


def failures(sheet):
    return {name.rpartition(".")[2] for name, each in sheet.checks.items() if each.status != "pass"}


def loaded(toml, kind, **forces):
    typed = ", ".join(f'{name} = "{size} {"kN" if name[0] in "NV" else "kNm"}"' for name, size in forces.items())
    return toml + f'effects = [{{ action = "a", {typed} }}]\n' + action("a", kind)


def worked(steps, **given):
    known = {name: quantity(name, *(each if isinstance(each, tuple) else (each, ""))) for name, each in given.items()}
    return {name: float(each) for name, each in derive(steps, known).items()}


@pytest.mark.parametrize(("shape", "e_2", "moment"), [(10, 36.97, 158.1), (8, 46.21, 180.3)])
def test_a_slender_column_worked_by_hand(shape, e_2, moment):
    """400 mm square in C30/37, 6 m long, with 2513 mm² on two faces."""
    own = columns.DIRECTIONS["h"]
    found = worked(
        [
            columns.INCLINATION,
            own.gyration,
            own.lengths["braced"],
            *own.properties,
            *columns.AXIAL_STEPS,
            *own.imperfect,
        ],
        **{"h": (400, "mm"), "i_s_h": (150, "mm"), "A_c": (0.16, "m²"), "A_s": (2513, "mm²"), "l_c": (6, "m")},
        **{"f_ck": (30, "MPa"), "f_cd": (20, "MPa"), "f_yd": (F_YD, "MPa"), "E_s": (E_S, "MPa"), "c_r": shape},
        **{"N": (-2400, "kN"), "M": (40, "kNm"), "M_qp_h": (0.6 * 69.39, "kNm"), "phi_c": 2},
        **{"theta_0": 0.005, "k_lambda": 20},
    )
    names = ("lambda_h", "lambda_lim_h", "e_i_h", "K_r", "K_phi_h", "e_2_h", "M_tot_h")
    assert [found[each] for each in names] == pytest.approx([51.96, 16.91, 12.25, 0.628, 1.184, e_2, moment], 1e-3)


@pytest.mark.parametrize(
    ("held", "k", "factor"), [("sway", 1e-9, 1), ("sway", 0.1, 1.2247), ("sway", 2, 3.3166), ("cantilever", 1e-9, 2)]
)
def test_effective_lengths_meet_eulers_cases_and_the_standard(held, k, factor):
    found = worked([columns.DIRECTIONS["D"].lengths[held]], l_c=(1, "m"), k_A=k, k_B=k)
    assert found["l_0"] == pytest.approx(factor, 1e-4)


def test_links_and_struts_of_a_beam_worked_by_hand():
    """300 by 600 mm in C30/37, with two legs of 10 mm at 150 mm: steel 563.4 kN and struts 540.7 kN."""
    given = {"b_w": (300, "mm"), "h_w": (600, "mm"), "a_w": (50, "mm"), "phi_w": (10, "mm"), "s_w": (150, "mm")}
    given |= {"f_ck": (30, "MPa"), "f_cd": (20, "MPa"), "f_yd": (F_YD, "MPa"), "nu_0": 0.6, "k_theta": 2.5, "n_w_h": 2}
    steps = [*beams.PROPERTIES, *beams.STRUTS, beams.LINKS_NEEDED["h"]]
    found = worked(steps, **given, V_h=(563.4, "kN"), V_b=(0, "kN"), T_tot=(0, "kNm"))
    assert (found["a_sw_req"], found["V_Rd_max_h"]) == pytest.approx((found["a_sw"], 540.7), 1e-3)


def test_a_twisted_ring_is_a_thin_walled_tube():
    sheet = sheet_of(loaded(changed(RING, ('"12/100"', '"12/100"\nstrut_cotangent = 2')), "accidental", T=80))
    wall, core = 2 * 62, (400 - 124) * (500 - 124)
    crushing = 0.6 * (1 - 35 / 250) * 35 / 1.2 * core * wall * math.sin(2 * math.atan(0.5)) / 1e6
    assert value(sheet, "T_Rd_max.struts") == pytest.approx(crushing)
    assert value(sheet, "a_sw_req.shear") == pytest.approx(80e9 / (2 * core * 500 * 2))
    pull = value(sheet, "N_tot.strength") - value(sheet, "N_Ed.strength")
    assert pull == pytest.approx(80e3 * 2 * (276 + 376) * 2 / (2 * core))


def test_the_cracks_of_a_ring_in_tension():
    """By (7.8) to (7.11), at a side: it has the least steel. The ring's own forces are under 1 % of these."""
    sheet = sheet_of(loaded(RING, "permanent", N=600))
    corners, sides = 2 * math.pi * 10**2, 2 * math.pi * 8**2
    stress, ratio = 600e3 / (4 * corners + 2 * sides), (corners + sides) / (500 * 2.5 * 62)
    strain = max(stress - 0.4 * F_CTM / ratio * (1 + E_S / E_CM * ratio), 0.6 * stress) / E_S
    assert value(sheet, "w_k.width") == pytest.approx((3.4 * 52 + 0.8 * 0.425 * 20 / ratio) * strain, 0.02)


def ring(*changes):
    return changed(RING, *changes)


def column(*changes):
    return changed(COLUMN, *changes)


STRONG = ring(('"12/100"', '"16/50"'), ('"4x20"\nbottom_bars = "4x20"', '"4x32"\nbottom_bars = "4x32"'))
STOCKY = column(('height = "4 m"', 'height = "1 m"'), ("3.6 m", "0.9 m"), ('"8x20"', '"8x28"'))
ALONE = [
    (None, RING),
    ("strength", loaded(RING, "accidental", M=300, M_2=200)),
    ("shear", loaded(RING, "accidental", V_2=330)),
    ("struts", loaded(STRONG, "accidental", V=1200)),
    ("concrete_stress", loaded(RING, "wind", N=-3300) + national({"EN 1992-1-1 7.2 k_1": 0.4})),
    ("steel_stress", loaded(RING, "wind", N=900) + national({"EN 1992-1-1 7.2 k_3": 0.5})),
    ("width", loaded(RING, "permanent", N=800)),
    ("tension_steel", loaded(ring(('side_bars = "2x16"', 'side_bars = "1x8"'), ("4x20", "4x10")), "permanent", N=50)),
    ("cover", ring(('"40 mm"', '"35 mm"'))),
    ("clear_spacing", ring(('top_bars = "4x20"', 'top_bars = "8x20"'))),
    ("minimum_steel", ring(('top_bars = "4x20"', 'top_bars = "2x12"'))),
    ("maximum_steel", changed(STRONG, ("2x16", "2x28"))),
    ("link_ratio", ring(("12/100", "6/200"))),
    ("link_spacing", ring(("12/100", "12/250"))),
    ("leg_spacing", ring(('width = "0.4 m"', 'width = "0.45 m"'))),
    ("bar_spacing", ring(('side_bars = "2x16"\n', ""))),
    (None, COLUMN),
    ("strength", loaded(COLUMN, "accidental", N=-5000)),
    ("strength", loaded(COLUMN, "accidental", N=1500)),
    ("shear", loaded(COLUMN, "accidental", V=150)),
    ("shear", loaded(COLUMN, "accidental", T=25)),
    ("struts", loaded(column(("8/200", "16/50")), "accidental", V=900)),
    (
        "bearing",
        loaded(
            changed(
                STOCKY,
                ('"200 mm"', '"80 mm"'),
                ("8x28", "8x32"),
                ("8/200", "8/100"),
                ('"0.4 m"\ndepth', '"0.41 m"\ndepth'),
            ),
            "accidental",
            N=-5800,
        ),
    ),
    ("concrete_stress", loaded(COLUMN, "wind", N=-1500, M=70) + national({"EN 1992-1-1 7.2 k_1": 0.4})),
    ("creep_stress", loaded(COLUMN, "permanent", N=-2000) + national({"EN 1992-1-1 7.2 k_2": 0.3})),
    ("steel_stress", loaded(COLUMN, "wind", N=780) + national({"EN 1992-1-1 7.2 k_3": 0.5})),
    ("width", loaded(COLUMN, "permanent", N=750)),
    ("cover", column(('"40 mm"', '"35 mm"'))),
    ("clear_spacing", column(("8x20", "40x12"), ("8/200", "8/100"), ("legs = 3", "legs = 11"))),
    ("minimum_steel", column(("8x20", "4x10"), ("8/200", "8/100"), ("legs = 3", "legs = 2"))),
    ("maximum_steel", column(("8x20", "8x32"))),
    ("bar_diameter", column(("8x20", "12x7"), ("8/200", "8/80"))),
    ("link_diameter", column(("8/200", "5/200"))),
    ("link_spacing", column(("8/200", "8/250"))),
    (None, column(('"8/200"', '"8/400"\nend_spacing = "240 mm"'))),
    ("held_bars", column(("\nlegs = 3", ""), ('width = "0.4 m"', 'width = "0.45 m"'))),
]


@pytest.mark.parametrize(("check", "toml"), ALONE, ids=[str(each) for each, _ in ALONE])
def test_one_change_fails_one_check(check, toml):
    assert failures(sheet_of(toml)) == ({check} if check else set())


@pytest.mark.parametrize("force", ["N", "M", "V", "M_2", "V_2", "T"])
@pytest.mark.parametrize(
    "toml",
    [RING, column(('width = "0.4 m"\ndepth = "0.4 m"', 'diameter = "0.4 m"'), ("legs = 3\ncross_legs = 3\n", ""))],
    ids=["ring", "round"],
)
def test_a_huge_force_fails(toml, force):
    checks = sheet_of(loaded(toml, "imposed", **{force: -900_000})).checks
    assert (
        checks[next(each for each in checks if each.endswith("strength" if force[0] in "NM" else "shear"))].status
        == "fail"
    )


@cache
def raised():
    return printed_calculation_of(RAISED)


def test_a_tank_on_columns_answers_the_plan_and_a_checker_can_redo_its_lines():
    own = [each for name, each in raised().checks.items() if name.startswith(("t.ring.", "t.columns."))]
    assert len(own) == 31 and all(isinstance(each, Check) and each.status == "pass" for each in own)


def test_the_columns_carry_the_liquid_and_the_floor_hangs_it_on_the_ring():
    values, liquid = raised().values, 10 * 3.6 * math.pi * 4**2
    assert -6 * float(values["t.columns.N_min_k.liquid"]) == pytest.approx(liquid, 1e-3)
    hung = (1.2 * liquid + 1.35 * 25 * 0.4 * math.pi * 4**2) / (2 * math.pi * 4.125)
    assert float(values["t.ring.q_hang.hanging"]) == pytest.approx(hung, 0.02)


def test_the_sway_of_the_columns_reaches_the_ring():
    values = {name: float(each) for name, each in raised().values.items() if not each.axis}
    assert values["t.columns.l_0"] == pytest.approx(5 * math.sqrt(1.5))
    eccentricity = values["t.columns.e_i"] + values["t.columns.e_2.strength"]
    assert values["t.columns.added_eccentricity"] >= eccentricity > 2 * values["t.columns.e_i"]
    assert values["t.columns.added_moment"] == pytest.approx(
        values["t.columns.N_c.bearing"] * eccentricity / 1000, 0.05
    )
    added = abs(values["t.ring.M_tot.strength"]) - abs(values["t.ring.M_Ed.strength"])
    assert added == pytest.approx(values["t.columns.added_moment"] / 2)


def test_without_bars_nothing_passes_and_a_ring_waits_for_its_columns():
    checks = unprinted(changed(RAISED, (COLUMN_BARS, ""))).checks
    assert {each.status for name, each in checks.items() if name.startswith("t.columns.")} == {"not checked"}
    assert {checks[f"t.ring.{each}"].status for each in ("strength", "shear", "struts")} == {"not checked"}


def test_a_central_column_under_a_sliding_roof_is_a_cantilever():
    toml = loaded(column(('"6 kPa"', '"6 kPa"\njoint = "sliding"')), "permanent", N=-200, M=40, V=20, T=5)
    values = printed_calculation_of(toml).values
    assert float(values["t.central_column.l_0_h"]) == pytest.approx(4 * 2 * (1 + 0.1 / 1.1))


def test_typed_shear_and_torsion_both_add_to_what_a_ring_has_whatever_their_signs():
    toml = changed(RAISED, (RING_BARS, RING_BARS + 'effects = [{ action = "a", V = "100 kN", T = "-10 kNm" }]\n'))
    sheet, before = sheet_of(toml + action("a", "permanent"), "ring"), raised().values
    for force, added in (("V", 135), ("T", 13.5)):
        own = abs(float(before[f"t.ring.{force}_Ed.struts"]))
        assert abs(value(sheet, f"{force}_Ed.struts")) == pytest.approx(own + added)


def test_the_screened_search_equals_the_full_one(monkeypatch):
    toml = loaded(RING, "imposed", N=-300, M=90, M_2=40, T=10)
    screened, blocks = sheet_of(toml), search.Search.blocks
    monkeypatch.setattr(
        search.Search,
        "blocks",
        lambda *own, **keys: (replace(each, is_screened=False) for each in blocks(*own, **keys)),
    )
    assert value(sheet_of.__wrapped__(toml), "eta") == value(screened, "eta")


def test_combinations_of_six_forces_are_all_tried_or_refused(monkeypatch):
    toml = loaded(RING, "imposed", N=-300, M=90, M_2=40, T=10)
    expected = value(sheet_of(toml), "eta"), value(sheet_of(toml), "M_Ed.strength")
    for name in ("ALWAYS_ENUMERATED", "MOST_ENUMERATED"):
        monkeypatch.setattr(combinations, name, 1)
    summed = sheet_of.__wrapped__(toml)
    assert (value(summed, "eta"), value(summed, "M_Ed.strength")) == pytest.approx(expected)
    monkeypatch.setattr(combinations, "_MOST_IN_A_MEMBER", 3)
    assert "in a ring beam or a column, all" in refusal_of(toml)


@pytest.mark.parametrize(
    ("toml", "message"),
    [
        (ring(('cover = "40 mm"', "")), "give cover too"),
        (ring(('top_bars = "4x20"', 'top_bars = "20/150"')), 'such as "12x25"'),
        (ring(('top_bars = "4x20"', 'top_bars = "1x20"')), "at least 2 top_bars"),
        (ring(('top_bars = "4x20"', 'top_bars = "20x20"')), "do not fit side by side"),
        (ring(('"40 mm"', '"190 mm"')), "do not fit into 0.4 m"),
        (ring(('"12/100"', '"12/100"\nlegs = 5')), "only 4 bars"),
        (ring(('steel = "B500"\n', "")), "need a steel"),
        (column(("8x20", "7x20")), "an even number"),
        (column(('width = "0.4 m"', 'width = "0.25 m"'), ('depth = "0.4 m"', 'depth = "1.1 m"')), "makes a wall"),
        (column(('width = "0.4 m"\ndepth', "diameter")), "has hoops"),
        (column(('"8/200"', '"8/200"\nend_spacing = "300 mm"')), "end_spacing is wider"),
    ],
    ids=lambda each: each if len(each) < 40 else "",
)
def test_bars_that_cannot_be_built_are_refused(toml, message):
    assert message in refusal_of(toml)
