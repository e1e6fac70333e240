import math
import re
from decimal import Decimal

import pytest
from hypothesis import given, seed
from hypothesis import strategies as st
from scipy.integrate import quad

from calcdoc.sheet.errors import Place
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import STATICS
from calcdoc.standards.en1997_1_2004 import approaches, spread
from calcdoc.verification.foundation.rigid_body import resistance
from tests.support.projects import ROOT, printed_calculation_of, refusal_of, unprinted

TANK = """[tank.t]
shape = "circle"
diameter = "6 m"
height = "4 m"
thickness = "0.25 m"
floor_thickness = "0.4 m"
concrete = "C30/37"
liquid = { unit_weight = "10 kN/m³", level = "3.5 m", test_level = "4 m" }
[tank.t.wall]
base = "joined"
[tank.t.floor]
bed_modulus = "20000 kN/m³"
toe = "0.25 m"
"""
WIND = '[action.wind]\nkind = "wind"\n'
SOIL = """[tank.t.foundation]
approach = "DA1"
friction_angle = "30°"
cohesion = "5 kPa"
undrained_strength = "60 kPa"
unit_weight = "19 kN/m³"
depth = "0.4 m"
base_friction_angle = "20°"
settlement_limit = "25 mm"
differential_limit = "10 mm"
reactions = [{ action = "wind", H = "100 kN", M = "300 kNm" }]
"""
REPORTED = '[tank.t.foundation]\nallowable_pressure = "150 kPa"\n'
PROJECT = TANK + WIND + SOIL
R, AREA = 3.5, math.pi * 3.5**2
WEIGHT, LIQUID, TEST = 25 * (math.pi * 6.25 * 0.25 * 4 + AREA * 0.4), 35 * math.pi * 9, 40 * math.pi * 9


def changed(text, *pairs):
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


def with_status(found, status):
    own = {name.removeprefix("t.foundation."): each for name, each in found.checks.items() if ".foundation" in name}
    return {name for name, each in own.items() if each.status == status}


def used(found, name):
    return found.checks[f"t.foundation.{name}"].utilisation


def lens(e):
    return 4 * quad(lambda x: math.sqrt(R**2 - x**2), e, R)[0]


def values(**numbers):
    sheet = Sheet("t", "foundation", Place(""))
    return {name: sheet.tabulated(name, Decimal(number), unit, STATICS) for name, (number, unit) in numbers.items()}


@pytest.fixture(scope="module")
def found():
    return printed_calculation_of(PROJECT)


def test_the_reactions_are_the_weights(found):
    reactions = [float(found.values[f"t.foundation.V.{each}"]) for each in ("self_weight", "liquid", "test")]
    assert reactions == pytest.approx([WEIGHT, LIQUID, TEST], rel=1e-4)
    assert with_status(found, "fail") == with_status(found, "not checked") == set()


def test_bearing_is_that_of_annex_d_in_the_second_combination(found):
    V, H, M = WEIGHT + 1.2 * LIQUID, 130, 390
    e, phi, c, c_u = M / V, math.atan(math.tan(math.pi / 6) / 1.25), 4, 60 / 1.4
    A, ratio, tan = lens(e), math.sqrt((R - e) / (R + e)), math.tan(phi)
    N_q = math.exp(math.pi * tan) * (1 + math.sin(phi)) / (1 - math.sin(phi))
    s_q, X, m = 1 + ratio * math.sin(phi), 1 - H / (V + A * c / tan), (2 + ratio) / (1 + ratio)
    drained = (
        c / tan * (s_q * N_q - 1) * (X**m - (1 - X**m) / (N_q - 1))
        + 7.6 * N_q * s_q * X**m
        + 9 * math.sqrt(A * ratio) * (N_q - 1) * tan * (1 - 0.3 * ratio) * X ** (m + 1)
    )
    undrained = (math.pi + 2) * c_u * (1 + 0.2 * ratio) * (1 + math.sqrt(1 - H / (A * c_u))) / 2 + 7.6
    assert used(found, "bearing.drained") == pytest.approx(V / (A * drained), rel=1e-3)
    assert used(found, "bearing.undrained") == pytest.approx(V / (A * undrained), rel=1e-3)


def test_the_empty_tank_slides_and_overturns_first(found):
    assert used(found, "sliding.drained") == pytest.approx(130 * 1.25 / (WEIGHT * math.tan(math.pi / 9)), rel=1e-3)
    assert used(found, "sliding.undrained") == pytest.approx(150 / (0.4 * WEIGHT), rel=1e-3)
    assert used(found, "overturning") == pytest.approx(450 / (0.9 * WEIGHT * R), rel=1e-3)


@pytest.mark.parametrize(
    ("approach", "name", "q_Rd"),
    [
        ("DA1", "DA1-1", 903.5),
        ("DA1", "DA1-2", 394.4),
        ("DA2", "DA2", 645.3),
        ("DA3", "DA3", 394.4),
        ("DA2 Italy", "DA2", 392.8),
    ],
)
def test_a_pad_on_sand_in_each_approach(approach, name, q_Rd):
    """1.5 m by 2.5 m, and 0.5 m deep; worked by hand."""
    factors = {key: (each, "") for key, each in approaches.SETS[approach][name][1].values.items()}
    known = values(
        phi_k=(35, "°"), r_BL=("0.6", ""), B_ef=(1.5, "m"), q_ef=(9, "kPa"), gamma_ef=(18, "kN/m³"), **factors
    )
    chain = [approaches.FRICTION_ANGLE, *spread.BEARING_FACTORS, *spread.SHAPE_FACTORS, spread.drained(False, False)]
    assert float(resistance(lambda _: [*chain, spread.STRIP_RESISTANCE], known)) == pytest.approx(q_Rd, abs=0.1)


@seed(1)
@given(st.integers(0, 350))
def test_the_effective_area_is_the_lens_about_the_resultant(centimetres):
    known = values(R_f=(R, "m"), e=(str(centimetres / 100), "m"))
    assert float(spread.DISC.effective_area.apply(**known)) == pytest.approx(lens(centimetres / 100), abs=1e-6)


def test_a_floor_on_a_very_soft_bed_presses_as_a_rigid_one():
    text = changed(TANK, "20000 kN/m³", "200 kN/m³") + WIND + REPORTED
    found = unprinted(text + 'reactions = [{ action = "wind", M = "300 kNm" }]')
    mean = (WEIGHT + TEST) / AREA
    peak = float(found.checks["t.foundation.peak_pressure"].demand)
    assert mean + 4 * 300 / (math.pi * R**3) < peak < 1.04 * (mean + 4 * 300 / (math.pi * R**3))
    assert float(found.values["t.foundation.w.settlement"]) == pytest.approx(1000 * peak / 100, rel=0.01)
    assert used(found, "bearing.pressure") == pytest.approx((WEIGHT + TEST) / (150 * lens(300 / (WEIGHT + TEST))), 1e-3)
    assert with_status(found, "not checked") == {"settlement", "differential", "tilting"}


WITH_REPORT = ('depth = "0.4 m"', 'depth = "0.4 m"\ndesign_pressure = "900 kPa"')
ON_ROCK = (*WITH_REPORT, "30°", "50°", "60 kPa", "800 kPa", "25 mm", "900 mm", "10 mm", "900 mm")


@pytest.mark.parametrize(
    ("check", "changes"),
    [
        ("bearing.drained", (*WITH_REPORT, '"30°"', '"12°"', '"5 kPa"', '"0 kPa"', '"20°"', '"12°"')),
        ("bearing.undrained", (*WITH_REPORT, '"60 kPa"', '"11 kPa"')),
        ("bearing.pressure", (*ON_ROCK, '"900 kPa"', '"300 kPa"', 'H = "100 kN", M = "300', 'M = "1750')),
        ("peak_pressure", (*WITH_REPORT, '"900 kPa"', '"70 kPa"')),
        ("sliding.drained", ('"20°"', '"8°"')),
        ("sliding.undrained", ('"20°"', '"30°"', '"100 kN"', '"250 kN"')),
        ("settlement", ('"25 mm"', '"2 mm"')),
        ("differential", ('"10 mm"', '"0.1 mm"')),
        ("overturning", ('H = "100 kN", M = "300 kNm"', 'V = "-550 kN"')),
    ],
)
def test_each_check_fails_alone(check, changes):
    one_bed = 'lower_bed_modulus = "20000 kN/m³"\nupper_bed_modulus = "20000 kN/m³"\ntoe ='
    assert with_status(unprinted(changed(PROJECT, "toe =", one_bed, *changes)), "fail") == {check}


def test_a_resultant_outside_the_floor_fails_and_is_printed():
    found = printed_calculation_of(changed(PROJECT, '"300 kNm"', '"9000 kNm"', '"100 kN"', '"9000 kN"'))
    assert {"bearing.drained", "bearing.undrained", "overturning", "sliding.undrained"} <= with_status(found, "fail")
    assert with_status(found, "not checked") == {"rocking"}
    assert "t.foundation.eccentricity" in found.open_items


def test_groundwater_lessens_the_friction_and_the_toe_counts_in_flotation():
    tapered = changed(PROJECT, 'thickness = "0.25 m"', 'thickness = "0.25 m"\nthickness_top = "0.22 m"')
    found = printed_calculation_of(tapered + '[tank.t.flotation]\ngroundwater = "1 m"')
    weight = 25 * (quad(lambda s: math.pi * (6 + s) * s, 0.22, 0.25)[0] * 4 / 0.03 + AREA * 0.4)
    displaced = math.pi * 3.25**2 * 0.6 + AREA * 0.4
    assert found.checks["t.flotation.uplift"].utilisation == pytest.approx(10 * displaced / (0.9 * weight))
    head = 0.4 + (0.9 * weight / 10 - AREA * 0.4) / (math.pi * 3.25**2)
    assert float(found.values["t.flotation.h_w_max"]) == pytest.approx(head)
    assert used(found, "sliding.undrained") == pytest.approx(150 / (0.4 * (weight - 13.5 * AREA)), rel=1e-3)


def test_an_earthquake_adds_to_a_permanent_push_in_either_sense():
    actions = '[action.quake]\nkind = "seismic"\n[action.pipe]\nkind = "permanent"\n'
    entries = '"quake", V = "200 kN", H = "100 kN", M = "0 kNm" }, { action = "pipe", H = "50 kN"'
    found = unprinted(TANK + actions + changed(SOIL, '"wind", H = "100 kN"', entries))
    assert used(found, "sliding.undrained") == pytest.approx(150 / (0.4 * (WEIGHT - 200)), rel=1e-3)
    assert with_status(found, "not checked") == {"earthquake"}


def test_the_plan_gives_way_to_the_checks_and_misses_an_action():
    found = unprinted('[design]\nscope = "structure"\n' + TANK + WIND + REPORTED)
    assert with_status(found, "not checked") == {"effects.wind", "settlement", "differential"}
    made = {name for name in found.checks if ".foundation" in name}
    for sheet in found.sheets:
        sheet.checks.clear()
    member = found.members[0]
    assert made <= {each.id for each in type(member)(member.entry, member.sheets, member.plan).left_out}


def test_the_example_of_the_manual_passes():
    (example,) = re.findall(r"```toml\n(.*?)```", (ROOT / "docs/foundation.md").read_text(encoding="utf-8"), re.DOTALL)
    found = unprinted(TANK + example)
    assert with_status(found, "fail") == with_status(found, "not checked") == set()


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (TANK.partition("[tank.t.wall]")[0] + REPORTED, "only under a floor that is joined"),
        (TANK + "[tank.t.foundation]", "nothing says what the ground can bear"),
        (TANK + REPORTED + 'cohesion = "5 kPa"', "only with friction_angle"),
        (changed(PROJECT, 'approach = "DA1"', ""), "approach: missing"),
        (changed(PROJECT, 'depth = "0.4 m"', 'depth = "2 m"'), "only 0.4 m below the ground"),
        (changed(PROJECT, ', M = "300 kNm"', ""), "H needs its moment"),
        (changed(PROJECT, '"20°"', '"35°"'), "more than the soil's own"),
        (PROJECT + 'submerged = false\n[tank.t.flotation]\ngroundwater = "1 m"', "groundwater reaches its floor"),
    ],
)
def test_bad_input_is_refused(text, fault):
    assert fault in refusal_of(text)
