"""Hoop prestress, against closed forms, numerical integration and solid elements."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq
from structuralcodes.codes import ec2_2004 as ec2

from calcdoc.standards.en1992_1_1_2004 import prestress as rules
from calcdoc.verification.block import quantity
from tests.support.projects import calculation_of, latex_of, printed_calculation_of, refusal_of, unprinted
from tests.verdicts.structures import (
    E_CM,
    Outcome,
    action,
    changed,
    effects,
    national,
    outcome_of,
    table,
    tension_width,
)

HOOPS = 'area = "600 mm²", spacing = "0.35 m", jacking_force = "864 kN", arc = "180°", jacked = "both ends"'
CLIMATE = 'climate = { humidity = "80 %" }'
BARE = f"""
[tank.t]
shape = "circle"
diameter = "29.7 m"
height = "8 m"
thickness = "300 mm"
concrete = "C35/45"
liquid = {{ unit_weight = "10 kN/m³", level = "7.5 m" }}
[tank.t.wall]
base = "sliding"
[tank.t.prestress]
strand = {{ f_pk = "1860 MPa", f_p01k = "1640 MPa" }}
friction = 0.19
wobble = "0.005 /m"
draw_in = "6 mm"
hoops = [{{ {HOOPS} }}]
"""
MADE_OF = f"""steel = "B500"
exposure = "XC4"
{CLIMATE}
set_aside = {{ "leakage.flow" = "no limit is set" }}
reinforcement = [
  {{ direction = "horizontal", face = "both", bars = "16/150", cover = "45 mm" }},
  {{ direction = "vertical", face = "both", bars = "16/150", cover = "61 mm" }},
]
"""
SOUND = (
    changed(BARE, ("[tank.t.wall]", MADE_OF + "[tank.t.wall]"))
    + 'duct = "60 mm"\nresidual_compression = "1 MPa"\n[tank.t.verification]\n[tank.t.crack]\ntightness_class = 0\n'
)
PARTIAL = changed(SOUND, ('"0.35 m"', '"0.8 m"'), ('residual_compression = "1 MPa"', ""), ('"XC4"', '"XC1"'))
P_MEAN, P_MAX, LIQUID = 709.31, 773.1, 10 * 7.5 * 15
BETA = 2.88**0.25 / math.sqrt(15 * 0.3)


def test_the_hoop_and_the_bending_that_it_causes():
    """The moment is that of a model of solid elements."""
    found = Outcome(changed(BARE, ("sliding", "fixed"), ("0.35 m", "0.8 m")))
    forces = [found[f"t.prestress.{name}.1"] for name in ("P_anchor", "P_max", "P_min", "P_mean")]
    assert forces == pytest.approx([691.8, P_MAX, 626.9, P_MEAN], rel=1e-4)
    assert found["t.wall.M_base.prestress"] == pytest.approx(77.83, rel=0.01)


@settings(max_examples=12)
@given(st.integers(30, 360), st.integers(5, 30), st.integers(0, 12), st.sampled_from(("one end", "both ends")))
def test_the_draw_in_is_the_area_between_the_two_force_diagrams(arc, friction, draw_in, jacked):
    changes = ("180°", f"{arc}°"), ("0.19", str(friction / 100)), ('"6 mm"', f'"{draw_in} mm"'), ("both ends", jacked)
    found = Outcome(changed(BARE, *changes))
    x = np.linspace(0, 15 * math.radians(arc) / (2 if jacked == "both ends" else 1), 20001)
    turned = friction / 100 * (x / 15 + 0.005 * x)
    before = 864 * np.exp(-turned)

    def after(at_anchor):
        return np.minimum(before, at_anchor * np.exp(turned))

    at_anchor = brentq(lambda each: np.trapezoid(before - after(each), x) - draw_in * 0.195 * 600 - 1e-9, 0, 864)
    wanted = [at_anchor, after(at_anchor).max(), after(at_anchor).min(), after(at_anchor).mean()]
    forces = [found[f"t.prestress.{name}.1"] for name in ("P_anchor", "P_max", "P_min", "P_mean")]
    assert forces == pytest.approx(wanted, rel=1e-3)


@pytest.mark.parametrize(("number", "a", "b", "rho"), [(1, 5.39, 6.7, 8), (2, 0.66, 9.1, 2.5), (3, 1.98, 8, 4)])
def test_relaxation(number, a, b, rho):
    loss, formula = rules.RELAXATION_CLASSES[number]
    given = {"sigma_p_i": (1300, "MPa"), "rho_1000": (float(loss), "%"), "mu_p": (0.7, ""), "t_p": (500_000, "h")}
    found = formula.apply(**{name: quantity(name, *each) for name, each in given.items()})
    assert float(found) == pytest.approx(1300 * a * rho * math.exp(0.7 * b) * 500**0.225 / 1e5)


def final_force(spacing, start=P_MEAN, factor=0.9):
    """In kN, with the creep and shrinkage of an independent library."""
    days, stress, ratio = 500_000 / 24, P_MEAN / spacing / 300, 195_000 / E_CM
    notional = ec2.phi_0(ec2.phi_RH(300, 43, 80, ec2.alpha_1(43), ec2.alpha_2(43)), ec2.beta_fcm(43), ec2.beta_t0(28))
    creep = notional * ec2.beta_c(28, days, ec2.beta_H(300, 43, 80, ec2.alpha_3(43)))
    drying = ec2.beta_ds(days, 3, 300) * ec2.k_h(300) * ec2.eps_cd_0(4, 0.12, 43, ec2.beta_RH(80))
    level = P_MAX / 0.6 / 1860
    relaxation = P_MAX / 0.6 * 0.66 * 2.5 * math.exp(9.1 * level) * 500 ** (0.75 * (1 - level)) / 1e5
    loss = (drying + 62.5e-6) * 195_000 + 0.8 * relaxation + ratio * creep * stress
    loss /= 1 + ratio * 0.002 / spacing * (1 + 0.8 * creep)
    return factor * (start - 0.6 * (loss + ratio * stress / 2))


def test_the_upper_and_the_lower_value_bound_the_free_ring():
    found, lower = outcome_of(SOUND), final_force(0.35) / 0.35
    assert (found.verdict, found.with_status("fail")) == ("pass", set())
    assert found["t.wall.N_theta.prestress_inf"] == pytest.approx([-lower] * 7, rel=1e-3)
    assert found["t.verification.N_Ed_min.horizontal"][-1] == pytest.approx(-1.2 * 1.1 * P_MEAN / 0.35, rel=1e-3)
    assert found["t.verification.N_Ed_max.horizontal"][-1] == pytest.approx(1.2 * LIQUID - lower, rel=0.005)
    assert found.used("t.prestress.residual_compression") == pytest.approx((LIQUID + 300) / lower, rel=1e-3)
    transformed = 300 + 2 * 1.340 * 200_000 / E_CM
    stress = 1.1 * P_MEAN / 0.35 / transformed
    assert found.used("t.prestressed_wall.transfer.horizontal") == pytest.approx(stress / 21, rel=1e-3)


def test_unbonded_tendons_anchored_in_line():
    found = Outcome(changed(SOUND, ("duct =", "bonded = false\nstaggered = false\nduct =")))
    assert found["t.prestress.P_sup.1"] == pytest.approx(1.05 * P_MAX, rel=1e-3)
    assert found["t.prestress.P_inf.1"] == pytest.approx(final_force(0.35, 626.9, 0.95), rel=1e-3)
    assert "t.prestressed_wall.decompression.horizontal" not in found.checks


def test_a_step_in_the_prestress_bends_the_wall():
    """Far from both edges, the moment peaks at 0.3224 p / (4 β²), and the hoops take half the step."""
    tall = changed(BARE, ('"8 m"', '"30 m"\ndepths = ["15 m"]'), (HOOPS, HOOPS + ', to = "15 m"'))
    found, pressure = Outcome(tall), P_MEAN / 0.35 / 15
    assert found.greatest("t.wall.M_y.prestress") == pytest.approx(0.3224 * pressure / 4 / BETA**2, rel=0.002)
    assert found["t.wall.N_theta.prestress"] == pytest.approx([-15 * pressure / 2], rel=0.002)


def test_a_wall_that_is_joined_to_its_floor_feels_the_step_too():
    """Far from both edges, the shear at the step is p / (4 β)."""
    tall = '"8 m"', '"30 m"\nfloor_thickness = "500 mm"\ndepths = ["15.63 m"]'
    toml = changed(BARE, tall, (HOOPS, HOOPS + ', to = "14.37 m"'), ("sliding", "joined"))
    found = Outcome(toml + table("tank.t.floor", 'bed_modulus = "50 MN/m³"'))
    assert found["t.wall.V_y.prestress"] == pytest.approx([P_MEAN / 0.35 / 15 / 4 / BETA], rel=0.005)
    assert not any("transfer.floor" in each for each in found.checks)


def test_a_tapered_wall_loses_as_its_top_and_must_be_compressed_at_its_foot():
    tapered = changed(SOUND, ('"300 mm"', '"400 mm"\nthickness_top = "300 mm"'), ("29.7 m", "29.6 m"))
    check = unprinted(tapered).checks["t.prestress.residual_compression"]
    assert check.utilisation == pytest.approx((LIQUID + 400) / (final_force(0.35) / 0.35), rel=1e-3)


def test_without_a_climate_nothing_passes_by_the_prestress():
    found = Outcome(changed(SOUND, (CLIMATE, "")))
    assert found["t.verification.N_Ed_max.horizontal"][-1] == pytest.approx(1.2 * LIQUID, rel=0.005)
    assert found.status("t.verification.strength.horizontal") == "fail"
    own = "prestress.time_losses", "prestress.residual_compression", "prestressed_wall.decompression.horizontal"
    assert {f"t.{each}" for each in own} <= found.with_status("not checked")


def loaded(toml, kind, forces):
    entry = effects(f'action = "a", direction = "horizontal", {forces}')
    return action("a", kind) + changed(toml, ('base = "sliding"', f'base = "sliding"\n{entry}'))


ALONE = {
    "prestress.jacking_stress": changed(SOUND, ("864 kN", "890 kN")),
    "prestress.anchored_stress": SOUND + national({"k_7": 0.68}),
    "prestress.residual_compression": changed(SOUND, ('"1 MPa"', '"1.6 MPa"')),
    "prestressed_wall.transfer.horizontal": changed(
        SOUND, ("0.35 m", "0.2 m"), ("duct =", 'stressed_at = "4 day"\nduct =')
    ),
    "prestressed_wall.early_tendon_stress.horizontal": SOUND + national({"k_5": 0.68}),
    "prestressed_wall.final_tendon_stress.horizontal": loaded(SOUND, "wind", 'N = "1080 kN/m"')
    + national({"gamma_Q": 1}),
    "prestressed_wall.decompression.horizontal": changed(PARTIAL, ('"XC1"', '"XC3"'), ("0.8 m", "0.55 m")),
    "prestressed_wall.width.horizontal": changed(PARTIAL, ("0.8 m", "0.75 m")) + national({"k_5": 0.8}),
    "prestressed_wall.cover": changed(SOUND, ('"60 mm"', '"130 mm"')),
    "prestressed_wall.duct_spacing": changed(SOUND, ("0.35 m", "0.11 m"), ("600 mm²", "190 mm²"), ("864 kN", "274 kN")),
}


@pytest.mark.parametrize("check", ALONE)
def test_each_check_can_fail_alone(check):
    assert outcome_of(ALONE[check]).with_status("fail") == {f"t.{check}"}


def test_the_width_at_bonded_tendons_is_that_of_the_bars_under_what_the_prestress_leaves():
    found = outcome_of(ALONE["prestressed_wall.width.horizontal"])
    tension = 150 * (7.5 - 0.375) - final_force(0.75) / 0.75
    assert found.used("t.prestressed_wall.width.horizontal") == pytest.approx(
        tension_width(tension, "16/150") / 0.2, rel=0.02
    )


def test_chlorides_ask_for_decompression_under_the_frequent_combination():
    windy = loaded(SOUND, "wind", 'N = "3000 kN/m"')
    check = "t.prestressed_wall.decompression.horizontal"
    assert [Outcome(changed(windy, ("XC4", each))).status(check) for each in ("XC4", "XD1")] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("span", "base", "status"),
    [
        ('from = "0.5 m"', "sliding", "fail"),
        ('from = "0.5 m"', "pinned", "pass"),
        ('from = "2 m"', "pinned", "fail"),
        ('to = "7 m"', "pinned", "fail"),
        ('to = "7.5 m"', "pinned", "pass"),
    ],
)
def test_wetted_wall_without_hoops_has_no_residual_compression(span, base, status):
    toml = changed(BARE, (HOOPS, f"{HOOPS}, {span}"), ("sliding", base), ("liquid =", f"{CLIMATE}\nliquid ="))
    assert Outcome(toml + 'residual_compression = "1 MPa"').status("t.prestress.residual_compression") == status


def test_bare_wall_fails_by_the_share_of_the_height_that_it_takes():
    toml = changed(BARE, (HOOPS, f'{HOOPS}, to = "6 m"'), ("liquid =", f"{CLIMATE}\nliquid ="))
    found = Outcome(toml + 'residual_compression = "1 MPa"')
    assert found.used("t.prestress.residual_compression") == pytest.approx(7.5 / 6)


def test_a_liquid_that_the_base_holds_needs_no_residual_compression():
    toml = changed(BARE, (HOOPS, f'{HOOPS}, from = "0.5 m"'), ("liquid =", f"{CLIMATE}\nliquid ="), ("7.5 m", "0.4 m"))
    toml += 'residual_compression = "1 MPa"'
    assert "t.prestress.residual_compression" not in Outcome(changed(toml, ("sliding", "pinned"))).checks
    assert Outcome(toml).status("t.prestress.residual_compression") == "fail"


def test_the_ducts_lie_a_diameter_apart():
    assert outcome_of(ALONE["prestressed_wall.duct_spacing"]).used("t.prestressed_wall.duct_spacing") == pytest.approx(
        60 / 50
    )


def test_a_tendon_is_stressed_with_the_wall_beside_it():
    """The close hoops at the top lose most to the concrete, but the wall stretches most at its foot."""
    close = f'{HOOPS.replace("0.35", "0.25")}, from = "7 m"'
    toml = changed(SOUND, (f"{{ {HOOPS} }}", f'{{ {HOOPS}, to = "7 m" }}, {{ {close} }}'))
    found = Outcome(toml)
    stress = found["t.prestress.sigma_p_i.1"] + 195e3 * (P_MEAN / 0.35 / 300) / E_CM
    assert found["t.prestressed_wall.sigma_pd.horizontal.early_tendon_stress"] == pytest.approx(stress, rel=1e-3)


def test_what_the_model_leaves_out_is_named():
    soil = 'backfill = { level = "2 m", unit_weight = "19 kN/m³", friction_angle = "30°" }\nliquid ='
    toml = changed(BARE, ("0.35 m", "2 m"), ("liquid =", soil))
    assert {"t.prestress.single_hoops", "t.prestress.backfill_creep"} <= Outcome(toml).with_status("not checked")
    assert "anchorage zones" in latex_of(calculation_of(toml), detail="standard")


def test_every_line_can_be_redone():
    second = 'area = "600 mm²", spacing = "0.12 m", jacking_force = "864 kN", arc = "45°", jacked = "both ends"'
    toml = changed(
        PARTIAL,
        (
            f"{{ {HOOPS.replace('0.35', '0.8')} }}",
            f'{{ {HOOPS.replace("0.35", "1")}, to = "6 m" }}, {{ {second}, from = "7 m" }}',
        ),
        ("duct =", 'stressed_at = "10 day"\nresidual_compression = "1 MPa"\nduct ='),
        ('"XC1"', '"XC3"'),
        ('"sliding"', '["sliding", "fixed"]'),
    )
    assert "t.prestress.phi_nl.2" in printed_calculation_of(toml).values


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (('"circle"\ndiameter', '"square"\nside'), 'needs a circular tank, and "t" is a square'),
        (('concrete = "C35/45"', ""), "the prestress needs it"),
        ((f"{{ {HOOPS} }}", f'{{ {HOOPS} }}, {{ {HOOPS}, from = "4 m" }}'), "groups 1 and 2 lie at one height"),
        ((HOOPS, HOOPS + ', to = "0.2 m"'), "lower than its spacing"),
        (("864 kN", "8640 kN"), "would break any tendon"),
        (("864 kN", "20 kN"), "leaves this tendon slack"),
        (("1640 MPa", "1900 MPa"), "is not below f_pk"),
    ],
)
def test_bad_input_is_refused(change, message):
    assert message in refusal_of(changed(BARE, change))
