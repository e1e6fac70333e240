"""Every action reaches every element or is said not to, and every base that is named counts."""

import pytest

from tests.support.projects import refusal_of
from tests.verdicts.structures import (
    BETA,
    HOPPER,
    RADIUS,
    SILO,
    TANK,
    Outcome,
    action,
    area,
    changed,
    effects,
    outcome_of,
    table,
)

HOOPS = 'action = "p", direction = "horizontal", N = "-500 kN/m"'
PRESSURE = 500 / RADIUS


def prestressed(*entries, base="fixed"):
    wall = table("tank.t.wall", f'base = "{base}"', effects(*entries))
    return outcome_of(action("p", "prestress") + TANK + wall + table("tank.t.verification"))


def test_a_typed_hoop_prestress_bends_the_wall_at_a_fixed_base():
    found = prestressed(HOOPS)
    edge = [abs(found[f"t.wall.{each}.typed_1"][-1]) for each in ("M_y", "V_y")]
    assert edge == pytest.approx([44, 74], abs=0.7)
    assert edge == pytest.approx([PRESSURE / (2 * BETA**2), PRESSURE / BETA], rel=0.005)


def test_that_bending_is_verified_in_the_empty_tank_with_the_outer_face_in_tension():
    found = prestressed(HOOPS)
    assert found["t.verification.M_Ed_max.vertical"][-1] == pytest.approx(1.2 * PRESSURE / (2 * BETA**2), rel=0.005)


def test_the_shear_from_prestress_opposes_that_of_the_liquid():
    """One presses in and the other out, so the empty tank governs."""
    assert prestressed(HOOPS)["t.verification.V_abs.vertical"][-1] == pytest.approx(1.2 * PRESSURE / BETA, rel=0.005)


def test_a_held_base_takes_the_prestress_from_the_hoops_beside_it():
    assert prestressed(HOOPS)["t.verification.N_Ed_min.horizontal"][-1] == pytest.approx(0, abs=0.01)


def test_a_sliding_base_is_not_bent_by_it():
    found = prestressed(HOOPS, base="sliding")
    assert found["t.verification.M_Ed_max.vertical"][-1] == pytest.approx(0, abs=0.01)
    assert found["t.verification.N_Ed_min.horizontal"][-1] == pytest.approx(-1.2 * 500)


def test_a_moment_typed_at_the_top_does_not_hide_the_bending_at_the_base():
    """As from the anchors of vertical tendons."""
    found = prestressed(HOOPS, 'action = "p", direction = "vertical", M = "2 kNm/m", from = "4.5 m"')
    is_flagged = any(each.startswith("t.wall.") for each in (*found.with_status("not checked"), *found.open_items))
    assert is_flagged or found["t.verification.M_Ed_max.vertical"][-1] >= PRESSURE / (2 * BETA**2)


def silo(*wall, acts_on=""):
    declared = action("quake", "seismic", acts_on) + action("blast", "explosion", acts_on)
    on_the_wall = effects(
        *(f'action = "{each}", direction = "horizontal", N = "50 kN/m"' for each in ("quake", "blast"))
    )
    return (
        declared
        + SILO
        + HOPPER
        + table("silo.s.wall", 'top = "propped"', on_the_wall, *wall)
        + table("silo.s.verification")
    )


def open_on_the_hopper(found):
    return {each.rpartition(".")[2] for each in found.with_status("not checked") if ".hopper.effects." in each}


def test_what_does_not_reach_the_hopper_is_listed():
    grain = (
        'inside = { medium = "granular", temperature = "90 °C" }',
        'outside = { medium = "air", temperature = "5 °C" }',
    )
    found = Outcome(silo() + table("silo.s.thermal", *grain))
    assert open_on_the_hopper(found) == {"quake", "blast", "thermal", "operating_temperature"}


def test_an_action_that_is_said_to_act_on_the_wall_alone_is_not_awaited_on_the_hopper():
    assert open_on_the_hopper(Outcome(silo(acts_on='acts_on = ["s.wall"]'))) == set()


def test_forces_typed_for_the_hopper_are_met_by_its_bars():
    """The explosion comes with 0.9 of the filling load, and the steel counts in full."""
    found = Outcome(silo(effects('action = "blast", direction = "hoop", N = "1500 kN/m"', key="hopper_effects")))
    pull = 1500 + 0.9 * found.greatest("s.wall.N_hoop.filling") + found.greatest("s.wall.N_hoop.self_weight")
    assert open_on_the_hopper(found) == {"quake"}
    assert found.used("s.verification.strength.hoop") == pytest.approx(pull / (2 * area("16/150") * 0.5), rel=0.03)
    assert found.status("s.wall.hopper.hoop") == "fail"


@pytest.mark.parametrize("target", ["x", "s.hoper", "s.floor"])
def test_an_action_cannot_be_sent_to_what_is_not_there(target):
    assert target in refusal_of(action("wind", "wind", f'acts_on = ["{target}"]') + SILO + table("silo.s.wall"))


def test_a_declared_action_without_forces_is_not_checked_on_a_tank():
    found = Outcome(action("wind", "wind") + TANK + table("tank.t.wall", 'base = "fixed"'))
    assert found.status("t.wall.effects.wind") == "not checked"


def on_bases(bases):
    tank = changed(TANK, ('level = "4.5 m"', 'level = "4.9 m"')) + table("tank.t.wall", f"base = {bases}")
    tank += table("tank.t.verification") + table("tank.t.crack", "tightness_class = 1", "strain_range = 100e-6")
    tank += table("tank.t.restraint", 'kind = "edge"', "factor = 0.5", "top_factor = 0", "free_strain = 300e-6")
    return outcome_of(tank + table("tank.t.leakage", 'allowed = "100 L/h"'))


@pytest.mark.parametrize("bases", ['["fixed", "pinned"]', '["pinned", "fixed"]'])
def test_an_envelope_of_bases_is_the_worse_of_the_two_in_every_check(bases):
    both, alone = on_bases(bases), [on_bases(f'"{each}"') for each in ("fixed", "pinned")]
    names = {name for each in alone for name in each.with_status("pass") | each.with_status("fail")}
    worse = {name: max(each.used(name) for each in alone if name in each.checks) for name in names}
    assert {name: both.used(name) for name in names} == pytest.approx(worse, rel=1e-6)
    assert both["t.crack.Deltaeps_s"] == pytest.approx(max(each["t.crack.Deltaeps_s"] for each in alone))
    assert alone[0].used("t.verification.strength.vertical") > alone[1].used("t.verification.strength.vertical")
    assert alone[0].used("t.crack.width.horizontal") < alone[1].used("t.crack.width.horizontal")
