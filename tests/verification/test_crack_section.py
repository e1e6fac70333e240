"""The crack chapter of a lone section."""

import math

import pytest

from tests.support.projects import case_text, printed_results_of, refusal_of, results_of

BARS = '{ bars = "16/125", cover = "40 mm" }'
AREA = math.pi * 64 / 0.125  # mm²/m
F_CTM = 0.3 * 30 ** (2 / 3)


def section(crack, *, thickness=300, inner=BARS, outer=BARS, steel='"B500"', concrete='"C30/37"'):
    keys = {"concrete": concrete, "steel": steel, "inner": inner, "outer": outer}
    lines = "\n".join(f"{name} = {typed}" for name, typed in keys.items() if typed)
    return f'[section.s]\nthickness = "{thickness} mm"\n{lines}\n[section.s.crack]\n{crack}\n'


def forces(axial, moment):
    return f'N = "{axial} kN/m"\nM = "{moment} kNm/m"\n'


def number(results, name):
    return results.value(f"s.crack.{name}").magnitude


def status(results, name):
    return results.checks[f"s.crack.{name}"].status


def test_the_minimum_steel_is_not_checked_without_a_steel():
    assert results_of(case_text("crack-bending")).checks["wall.crack.minimum_steel"].status == "not checked"


def test_bending_either_way_is_the_same():
    light = '{ bars = "10/150", cover = "30 mm" }'
    outward = printed_results_of(section(forces(80, 50), inner=light))
    inward = printed_results_of(section(forces(80, -50), outer=light))
    assert number(inward, "w_k.inner") == pytest.approx(number(outward, "w_k.outer"))
    assert number(inward, "w_k.outer") == number(outward, "w_k.inner") == 0


def test_eccentric_tension_shares_the_force_by_the_lever_rule():
    results = printed_results_of(section(forces(450, 20)))
    lever = 0.300 - 2 * 0.048
    for face, sign in (("outer", 1), ("inner", -1)):
        assert number(results, f"sigma_s.{face}") == pytest.approx((225 + sign * 20 / lever) * 1000 / AREA)
    assert number(results, "x") == 0


def test_the_face_with_less_steel_governs_in_tension():
    results = printed_results_of(section(forces(300, 0), inner='{ bars = "12/150", cover = "42 mm" }'))
    assert number(results, "sigma_s") == pytest.approx(150_000 / (math.pi * 36 / 0.15))
    assert number(results, "w_k") == number(results, "w_k.inner") > number(results, "w_k.outer")


@pytest.mark.parametrize(("axial", "moment"), [(-900, 10), (0, 0), (0, 1e-9)])
def test_without_tension_there_is_no_crack_and_no_minimum_steel(axial, moment):
    results = printed_results_of(section(forces(axial, moment) + "tightness_class = 2", inner=""))
    assert [number(results, name) for name in ("x", "w_k", "A_s_min")] == [300, 0, 0]
    assert {status(results, name) for name in ("width", "tightness", "minimum_steel")} == {"pass"}


@pytest.mark.parametrize(("axial", "moment"), [(0, -25), (100, 0), (-100, -25)])
@pytest.mark.parametrize("cover", [40, 142])
def test_tension_at_a_face_without_bars_fails_even_without_a_limit(axial, moment, cover):
    bars = f'{{ bars = "16/125", cover = "{cover} mm" }}'
    results = printed_results_of(section(forces(axial, moment), inner="", outer=bars))
    assert status(results, "width") == status(results, "minimum_steel") == "fail"


def test_both_crack_spacings_are_given_at_the_switch():
    def spaced(spacing):
        return printed_results_of(section(forces(0, 40), outer=f'{{ bars = "16/{spacing}", cover = "40 mm" }}'))

    close, wide = spaced(240), spaced(241)
    assert number(wide, "s_r_max") == pytest.approx(1.3 * (300 - number(wide, "x")))
    assert number(close, "s_r_wide") == pytest.approx(number(wide, "s_r_max"), rel=0.01)
    assert number(wide, "w_k_close") == pytest.approx(number(close, "w_k"), rel=0.01)


def test_plain_bars_double_the_bond_term():
    plain = '[material.old]\nkind = "steel"\nstrength = "230 MPa"\nsurface = "plain"\n'
    results = printed_results_of(plain + section(forces(450, 0), steel='"old"'))
    assert number(results, "s_r_max") == pytest.approx(3.4 * 40 + 0.425 * 1.6 * 16 * 120 / AREA * 1000)


def test_a_width_cannot_pass_once_the_bars_yield():
    mild = '[material.mild]\nkind = "steel"\nstrength = "130 MPa"\n'
    results = printed_results_of(mild + section(forces(450, 0) + 'limit = "0.3 mm"', steel='"mild"'))
    assert (status(results, "width"), status(results, "yielding")) == ("not checked", "fail")


def test_creep_from_the_climate_acts_like_a_typed_coefficient():
    computed = printed_results_of(section(forces(0, 60) + 'climate = { humidity = "70 %" }'))
    typed = results_of(section(forces(0, 60) + f"creep = {number(computed, 'phi')}"))
    assert number(computed, "x") == pytest.approx(number(typed, "x"))
    assert number(computed, "x") > number(results_of(section(forces(0, 60))), "x")


@pytest.mark.parametrize(
    ("keys", "limit"),
    [
        ('exposure = "xc1"', 0.4),
        ('exposure = "XD3"', 0.3),
        ('exposure = "XC1"\nlimit = "0.25 mm"', 0.25),
        ('exposure = "XC2"\nlimit = "0.35 mm"', 0.3),
        ('tightness_class = 0\nhead = "6 m"', 0.3),
        ('tightness_class = 1\nhead = "6 m"', 0.125),
        ('tightness_class = 1\nhead = "6 m"\nlimit = "0.1 mm"', 0.1),
        ('tightness_class = 3\nliner = "PVC sheet"', 0.3),
    ],
)
def test_the_limit_of_a_through_crack(keys, limit):
    results = printed_results_of(section(forces(450, 0) + keys))
    assert results.checks["s.crack.width"].utilisation == pytest.approx(0.2273836 / limit, rel=1e-5)


def test_class_1_holds_a_crack_that_does_not_go_through_to_the_general_limit():
    results = printed_results_of(section(forces(0, 60) + 'tightness_class = 1\nhead = "6 m"\ncreep = 2'))
    assert number(results, "x") > number(results, "x_min") == 50
    assert number(results, "w_lim") == pytest.approx(0.3)


@pytest.mark.parametrize("keys", ["tightness_class = 2", 'tightness_class = 3\nprestress = "tendons"'])
def test_classes_2_and_3_fail_a_through_crack_however_fine(keys):
    results = printed_results_of(section(forces(20, 0) + keys))
    assert status(results, "width") == status(results, "tightness") == "fail"


@pytest.mark.parametrize(
    ("keys", "check", "expected"),
    [
        (forces(450, 0), "width", "not checked"),
        (forces(200, 0) + "tightness_class = 1", "width", "not checked"),
        (forces(900, 0) + "tightness_class = 1", "width", "fail"),
        (forces(-200, 40) + "tightness_class = 3", "special_measures", "not checked"),
        (forces(900, 0) + "tightness_class = 1", "healing", "not checked"),
        (forces(900, 0) + "tightness_class = 1\nstrain_range = 100e-6", "healing", "pass"),
        (forces(900, 0) + "tightness_class = 1\nstrain_range = 200e-6", "healing", "fail"),
    ],
)
def test_what_is_missing_is_never_a_pass(keys, check, expected):
    assert status(printed_results_of(section(keys)), check) == expected


@pytest.mark.parametrize("missing", [{"concrete": ""}, {"inner": "", "outer": ""}])
def test_a_section_without_concrete_or_bars_is_not_checked(missing):
    assert status(printed_results_of(section(forces(0, 20), **missing)), "width") == "not checked"


@pytest.mark.parametrize(("axial", "moment", "share"), [(100, 0, 1.0), (0, -10, 0.4)])
def test_minimum_steel_in_tension_and_in_bending(axial, moment, share):
    results = printed_results_of(section(forces(axial, moment), thickness=550))
    assert number(results, "A_s_min") == pytest.approx(share * 0.825 * F_CTM * 275_000 / 500)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ('limit = "0.2 mm"', "give the quasi-permanent N and M"),
        (forces(0, 1) + 'creep = 2\nclimate = { humidity = "70 %" }', "either creep or the climate"),
        (forces(0, 1) + 'liner = "PVC"', "only in tightness_class 1 or 2 or 3"),
        (forces(0, 1) + "tightness_class = 4", "tightness_class"),
        (forces(0, 1) + 'limit = "0.2 m"', "out of range"),
    ],
)
def test_refusals(keys, message):
    assert message in refusal_of(section(keys))


ACTIONS = '[action.G]\nkind = "permanent"\n[action.soil]\nkind = "backfill"\n'


def combined(crack, *entries):
    rows = ", ".join(f'{{ action = "{name}", N = "{n} kN/m", M = "{m} kNm/m" }}' for name, n, m in entries)
    return ACTIONS + section(crack) + f"[section.s.combinations]\nforces = [{rows}]\n"


def test_combinations_give_the_widths_of_their_worst_states():
    results = printed_results_of(combined('limit = "0.3 mm"', ("G", 50, 40), ("soil", -150, -110)))
    assert number(results, "w_k.outer") == pytest.approx(number(results_of(section(forces(50, 40))), "w_k"))
    assert number(results, "w_k.inner") == pytest.approx(number(results_of(section(forces(-100, -70))), "w_k"))


def test_a_moment_that_reverses_makes_a_through_crack():
    keys = "tightness_class = 2\ncreep = 2"
    assert status(printed_results_of(combined(keys, ("G", 0, 40), ("soil", 0, -20))), "tightness") == "pass"
    assert status(printed_results_of(combined(keys, ("G", 0, 40), ("soil", 0, -80))), "tightness") == "fail"


def test_under_compression_a_core_stays_closed_although_the_moment_reverses():
    results = printed_results_of(combined("tightness_class = 2", ("G", -1000, 80), ("soil", 0, -160)))
    depth = number(results_of(section(forces(-1000, 80))), "x")
    assert number(results, "x_c") == pytest.approx(2 * depth - 300)
    assert status(results, "tightness") == "pass"
