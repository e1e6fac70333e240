"""Restraint beside the loads, and the one creep coefficient of a member."""

import pytest
from structuralcodes.codes import ec2_2004 as oracle

from tests.verdicts.structures import (
    E_CM,
    RADIUS,
    TANK,
    Outcome,
    action,
    bending_stresses,
    crack_spacing,
    forces,
    strip,
    table,
    tension_width,
    with_keys,
)

EDGE = 'kind = "edge"', "factor = 0.5", "free_strain = 300e-6"
EARLY = 'kind = "edge"', "factor = 0.5", 'early_age = { temperature_drop = "30 K", drying_shrinkage = 0 }'
PULLED = strip() + table("section.w.crack", 'N = "350 kN/m"', 'limit = "0.15 mm"')
OF_LOAD, OF_RESTRAINT = tension_width(350, "16/100"), crack_spacing("16/100") * 150e-6


def restraint(*keys):
    return table("section.w.restraint", *keys)


def test_widths_that_pass_apart_fail_together():
    found = Outcome(PULLED + restraint(*EDGE))
    used = [found.used(each) for each in ("w.crack.width", "w.restraint.width", "w.restraint.width_with_load")]
    assert used == pytest.approx([each / 0.15 for each in (OF_LOAD, OF_RESTRAINT, OF_LOAD + OF_RESTRAINT)])
    assert found.with_status("fail") == {"w.restraint.width_with_load"}


def test_the_chamber_of_the_example_tank_fails_with_both_widths():
    chamber = action("liquid", "liquid") + strip("12/100", cover=40, thickness=250)
    chamber += forces('action = "liquid", N = "37.5 kN/m", M = "-18.75 kNm/m"')
    chamber += table("section.w.crack", "tightness_class = 1", 'head = "2.5 m"', "strain_range = 100e-6")
    found = Outcome(chamber + restraint('kind = "edge"', "factor = 0.5", "free_strain = 450e-6"))
    assert found.used("w.restraint.width_with_load") == pytest.approx(0.207 / 0.175, abs=0.003)
    assert found["w.crack.Deltaeps_s"] == pytest.approx(106 / 200000, rel=0.005)


@pytest.mark.parametrize("keys", [(*EDGE, 'with_load = "apart"'), EARLY])
def test_widths_that_are_kept_apart_leave_an_open_item_if_their_sum_is_too_wide(keys):
    found = Outcome(PULLED + restraint(*keys))
    assert found.with_status("fail") == set()
    assert "w.restraint.width_with_load" in found.open_items
    assert "w.restraint.width_with_load" not in found.checks


def test_early_age_widths_are_added_on_request():
    assert Outcome(PULLED + restraint(*EARLY, 'with_load = "added"')).status("w.restraint.width_with_load") == "fail"


def test_end_restraint_caps_the_force_so_its_width_does_not_add():
    found = Outcome(PULLED + restraint('kind = "end"'))
    assert "w.restraint.width" in found.checks
    assert "w.restraint.width_with_load" not in found.checks


def test_on_a_wall_the_widths_add_depth_by_depth():
    """The restraint falls to nothing at the top, and the hoop force of a sliding ring is that of the head."""
    tank = TANK + table("tank.t.wall", 'base = "sliding"') + table("tank.t.crack")
    found = Outcome(tank + table("tank.t.restraint", *EDGE, "top_factor = 0"))
    expected = [
        tension_width(10 * head * RADIUS, "16/100") + OF_RESTRAINT * share for head, share in ((2, 0.5), (4.5, 1))
    ]
    assert found["t.restraint.w_sum"][1:] == pytest.approx(expected, rel=0.03)


def test_a_wall_that_must_not_crack_takes_the_lower_tensile_strength():
    section = strip(concrete="C30/37", cover=40) + table("section.w.crack", 'N = "-100 kN/m"', "tightness_class = 2")
    found = Outcome(section + restraint('kind = "edge"', "factor = 0.5", "free_strain = 160e-6"))
    assert found.used("w.restraint.tightness") == pytest.approx(1.30, abs=0.005)
    assert found.verdict == "fail"


def test_a_wall_that_must_not_crack_does_not_pass_when_load_and_restraint_crack_it_together():
    """Restraint pulls with 2.13 MPa and bending adds 2.00 MPa: the whole thickness is in tension, and one face is
    past even the mean strength of 3.21 MPa."""
    section = strip() + table("section.w.crack", 'M = "30 kNm/m"', "tightness_class = 2")
    found = Outcome(section + restraint('kind = "edge"', "factor = 0.5", "free_strain = 125e-6"))
    assert found["w.restraint.sigma_z"] == pytest.approx(E_CM * 0.5 * 125e-6)
    assert {found.status(name) for name in found.checks if name.startswith(("w.crack.", "w.restraint."))} != {"pass"}


@pytest.mark.parametrize(
    ("keys", "factor", "relief"),
    [
        ((), 0.5, 1),
        (("creep = 2",), 0.5, 1),
        (("includes_creep = false",), 0.5, 3),
        ((), 0.8, 3),
        (("includes_creep = true",), 0.8, 1),
    ],
)
def test_creep_relieves_restraint_only_once(keys, factor, relief):
    found = Outcome(
        strip("16/100", "creep = 2") + restraint('kind = "edge"', f"factor = {factor}", "free_strain = 300e-6", *keys)
    )
    assert found["w.restraint.sigma_z"] == pytest.approx(E_CM / relief * factor * 300e-6)


def bent(member, strength="", crack=""):
    loaded = action("g", "permanent") + strip("16/100", member) + forces('action = "g", M = "80 kNm/m"')
    return loaded + table("section.w.strength", strength) + table("section.w.crack", crack)


def test_strength_and_cracking_inherit_the_creep_of_the_member():
    found = Outcome(bent("creep = 3"))
    expected = bending_stresses(80, "16/100", modulus=E_CM / 4)[1]
    assert [found["w.strength.sigma_s_max"], found["w.crack.sigma_s"]] == pytest.approx([expected] * 2)
    assert found.open_items == []


def test_they_inherit_that_of_its_climate():
    found = Outcome(bent('climate = { humidity = "60 %", loaded_at = "28 days", drying_faces = 2 }'))
    humidity = oracle.phi_RH(300, 43, 60, oracle.alpha_1(43), oracle.alpha_2(43))
    creep = oracle.phi_0(humidity, oracle.beta_fcm(43), oracle.beta_t0(28))
    expected = bending_stresses(80, "16/100", modulus=E_CM / (1 + creep))[1]
    assert [found["w.strength.sigma_s_max"], found["w.crack.sigma_s"]] == pytest.approx([expected] * 2, rel=0.001)


@pytest.mark.parametrize(
    ("toml", "item"),
    [
        (bent("creep = 3", strength="creep = 1"), "w.strength.creep"),
        (bent("creep = 3", crack="creep = 1"), "w.crack.creep"),
        (bent("creep = 3", crack='climate = { humidity = "90 %" }'), "w.crack.creep"),
        (bent('creep = 0.5\nclimate = { humidity = "60 %" }'), "w.geometry.creep"),
        (
            bent("creep = 1") + restraint('kind = "edge"', "factor = 0.8", "free_strain = 1e-4", "creep = 3"),
            "w.restraint.creep",
        ),
        (
            bent("creep = 0.5") + restraint('kind = "edge"', "factor = 0.8", 'climate = { humidity = "50 %" }'),
            "w.restraint.creep",
        ),
    ],
    ids=["strength", "crack", "climate of crack", "member", "restraint", "climate of restraint"],
)
def test_a_creep_that_is_less_safe_than_that_of_the_member_is_an_open_item(toml, item):
    assert Outcome(toml).open_items == [item]


def test_the_shrinking_wall_takes_the_creep_of_the_member():
    tank = with_keys(TANK, "creep = 3", 'climate = { humidity = "80 %" }')
    found = Outcome(tank + table("tank.t.wall", 'base = "fixed"', "shrinkage = { differential = 0.3 }"))
    assert found["t.wall.E_c_eff"] == pytest.approx(E_CM / 4 / 1000)
