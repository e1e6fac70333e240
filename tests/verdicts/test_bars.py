"""The bars that are there: zones, a central mesh, links, and the steel for the first crack."""

import math

import pytest

from tests.verdicts.structures import (
    E_CM,
    E_S,
    F_CK,
    F_CTM,
    F_YD,
    TANK,
    Outcome,
    action,
    area,
    changed,
    effects,
    outcome_of,
    strip,
    table,
    with_keys,
)

HOOPS = '{ direction = "horizontal", face = "both", bars = "16/100", cover = "45 mm" },'
UPRIGHT = '{ direction = "vertical", face = "both", bars = "16/150", cover = "61 mm" },'
VERIFIED = table("tank.t.verification")


def without_links(depth, steel):
    """EN 1992-1-1 (6.2a) without axial force, in kN/m."""
    return 0.12 * min(1 + math.sqrt(200 / depth), 2) * (steel / depth / 10 * F_CK) ** (1 / 3) * depth


def test_the_tension_zone_of_the_minimum_steel_is_that_just_before_cracking():
    found = Outcome(
        strip("12/150", concrete="C30/37", cover=40) + table("section.w.crack", 'N = "-300 kN/m"', 'M = "20 kNm/m"')
    )
    assert [found["w.crack.h_ct"], found["w.crack.A_s_min"]] == pytest.approx([111, 199], abs=0.6)


@pytest.mark.parametrize(("below", "above"), [("16/100", "10/200"), ("10/200", "16/100")])
def test_the_lighter_bars_govern_on_the_boundary_of_two_zones(below, above):
    """A force that acts only within a millimetre of the boundary meets both zones."""
    zones = HOOPS.replace('"16/100"', f'"{below}", to = "2.5 m"') + HOOPS.replace(
        '"16/100"', f'"{above}", from = "2.5 m"'
    )
    pull = effects('action = "a", direction = "horizontal", N = "2000 kN/m", from = "2.499 m", to = "2.501 m"')
    tank = changed(TANK, (HOOPS, zones), ('level = "4.5 m"', 'level = "0.01 m"'))
    found = Outcome(action("a", "shrinkage") + tank + table("tank.t.wall", 'base = "sliding"', pull) + VERIFIED)
    assert found.used("t.verification.strength.horizontal") == pytest.approx(
        2e6 / (2 * area("10/200") * F_YD), rel=1e-3
    )
    assert found["t.verification.A_s.horizontal"][1] == pytest.approx(2 * area(above))


def test_a_force_that_ends_with_its_zone_does_not_meet_the_lighter_bars_beyond():
    zones = HOOPS.replace('"16/100"', '"16/100", to = "2.5 m"') + HOOPS.replace('"16/100"', '"10/200", from = "2.5 m"')
    pull = effects('action = "a", direction = "horizontal", N = "1000 kN/m", to = "2.5 m"')
    tank = changed(TANK, (HOOPS, zones), ('level = "4.5 m"', 'level = "0.01 m"'))
    found = Outcome(action("a", "shrinkage") + tank + table("tank.t.wall", 'base = "sliding"', pull) + VERIFIED)
    assert found.used("t.verification.strength.horizontal") == pytest.approx(
        1e6 / (2 * area("16/100") * F_YD), rel=1e-3
    )


def central_mesh(moment):
    """At the top of the wall, where its weight is nil, these forces act alone."""
    tank = changed(
        TANK,
        (UPRIGHT, '{ direction = "vertical", face = "central", bars = "16/100" },'),
        ('level = "4.5 m"', 'level = "0.01 m"'),
    )
    bent = effects(f'action = "g", direction = "vertical", M = "{moment} kNm/m", V = "50 kN/m"')
    wall = table("tank.t.wall", 'base = "sliding"', bent)
    return outcome_of(action("g", "permanent") + tank + wall + VERIFIED + table("tank.t.crack"))


@pytest.mark.parametrize("moment", [30, -30])
def test_a_central_mesh_serves_either_face_with_all_its_steel_at_half_the_depth(moment):
    found, steel = central_mesh(moment), area("16/100")
    block = steel * F_YD / (17 / 21 * F_CK / 1.5 * 1000)
    resisted = steel * F_YD * (150 - 99 / 238 * block) / 1e6
    assert found["t.verification.A_s.vertical"][0] == pytest.approx(steel)
    assert found.used("t.verification.strength.vertical") == pytest.approx(1.35 * 30 / resisted, rel=1e-3)
    assert found.used("t.verification.shear.vertical") == pytest.approx(1.35 * 50 / without_links(150, steel), rel=1e-3)


@pytest.mark.parametrize("moment", [30, -30])
def test_all_of_a_central_mesh_carries_the_moment_and_half_of_it_controls_the_cracks_of_a_face(moment):
    """EN 1992-1-1 7.3.4 has no rule for bars outside the effective area; counting half is the safer reading."""
    found, steel = central_mesh(moment), area("16/100")
    share = E_S / E_CM * steel / 150e3
    x = 150 * (math.sqrt(share**2 + 2 * share) - share)
    stress, ratio = 30e6 / (steel * (150 - x / 3)), steel / 2 / (1000 * (300 - x) / 3)
    strain = max(stress - 0.4 * F_CTM / ratio * (1 + E_S / E_CM * ratio), 0.6 * stress) / E_S
    assert found["t.crack.sigma_s.vertical"] == pytest.approx(stress, rel=1e-3)
    assert found["t.crack.w_k.vertical"] == pytest.approx(strain * (3.4 * 142 + 0.17 * 16 / ratio), rel=1e-3)


def sheared(links, cotangent, keys='V = "300 kN/m"'):
    section = strip("25/100", f'links = {{ bars = "{links}", strut_cotangent = {cotangent} }}', thickness=600)
    return Outcome(section + table("section.w.strength", keys))


DEPTH = 600 - 45 - 12.5
LEVER = DEPTH - 57.5  # to the other bars, which is a little less than 0.9 d


def of_links(links, cotangent, lever=LEVER):
    """EN 1992-1-1 (6.8), with legs at this spacing both ways."""
    return area(links) / float(links.split("/")[1]) * lever * F_YD * cotangent / 1000


def of_struts(cotangent):
    """EN 1992-1-1 (6.9)."""
    return LEVER * 0.6 * (1 - F_CK / 250) * F_CK / 1.5 / (cotangent + 1 / cotangent)


@pytest.mark.parametrize(
    ("links", "cotangent", "resisted"),
    [
        ("10/150", 1, of_links("10/150", 1)),
        ("10/200", 2.5, of_links("10/200", 2.5)),
        ("16/100", 1, of_struts(1)),
        ("6/300", 1, without_links(DEPTH, area("25/100"))),
    ],
    ids=["links", "flat struts", "struts crush", "too few to help"],
)
def test_links_resist_shear_without_the_share_of_the_concrete(links, cotangent, resisted):
    assert sheared(links, cotangent).used("w.strength.shear") == pytest.approx(300 / resisted)


def test_links_do_not_help_where_the_main_bars_cannot_take_the_pull_of_the_struts():
    """6.2.3(7): beside N, the two faces share V cot(theta)."""
    found = sheared("12/100", 2, 'V = "600 kN/m"\nN = "3500 kN/m"')
    assert found.used("w.strength.shear") == pytest.approx(600 * 2 / (2 * area("25/100") * F_YD / 1000 - 3500))


def test_links_too_far_apart_to_cross_a_shear_crack_carry_nothing():
    """9.3.2(4): at most 0.75 d along the span. These stand at 2 d, so a crack at 45° passes between them."""
    section = strip("16/100", 'links = { bars = "20/500", strut_cotangent = 2.5 }')
    found = Outcome(section + table("section.w.strength", 'V = "250 kN/m"'))
    assert without_links(247, area("16/100")) < 250
    assert any(each["status"] == "fail" for each in found.checks.values())


@pytest.mark.parametrize(
    ("span", "is_covered"),
    [('from = "1 m", to = "2 m"', True), ('to = "1.9 m"', False), ('from = "1.1 m"', False)],
)
def test_links_count_only_between_their_levels(span, is_covered):
    tank = changed(with_keys(TANK, f'links = {{ bars = "10/100", {span} }}'), ('level = "4.5 m"', 'level = "0.01 m"'))
    shear = effects('action = "g", direction = "horizontal", V = "200 kN/m", from = "1 m", to = "2 m"')
    found = Outcome(action("g", "permanent") + tank + table("tank.t.wall", 'base = "sliding"', shear) + VERIFIED)
    resisted = of_links("10/100", 1, 300 - 2 * 53) if is_covered else without_links(247, area("16/100"))
    assert found.used("t.verification.shear.horizontal") == pytest.approx(270 / resisted, rel=1e-3)
