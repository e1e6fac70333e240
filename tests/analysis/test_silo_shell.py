"""Patches and flow channels on the shell of a circular silo."""

import math
from functools import partial

import numpy as np
import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from calcdoc.analysis.silo_wall.shell_forces import UnevenShell
from calcdoc.mechanics import ring
from calcdoc.mechanics.covering import TOLERANCE, covering
from calcdoc.mechanics.uneven_cylinder import Pattern, UnevenCylinder, lone_wall
from calcdoc.verification import silo_wall
from tests.support.projects import printed_calculation_of, unprinted

CEMENT = """
[silo.s]
shape = "circle"
diameter = "18 m"
height = "45 m"
thickness = "400 mm"
concrete = "C30/37"
steel = "B500"
outlet_eccentricity = "6 m"
reinforcement = [
  { direction = "horizontal", face = "both", bars = "32/100", cover = "40 mm" },
  { direction = "vertical", face = "both", bars = "32/100", cover = "72 mm" },
]
[silo.s.en1991_4]
solid = "cement"
wall = "D3"
[silo.s.wall]
base = "pinned"
top = "propped"
"""
SAND = """
[silo.s]
shape = "circle"
diameter = "6 m"
height = "12 m"
thickness = "0.2 m"
[silo.s.en1991_4]
solid = "sand"
wall = "D2"
[silo.s.wall]
top = "propped"
"""
HALF_ANGLE = math.radians(30)
CHANNEL = Pattern([ring.Zone(HALF_ANGLE, -1), ring.Zone(2 * HALF_ANGLE, 1)])


def forces_of(calculation):
    member = calculation.project.members["s"]
    return calculation.runner.run(member, member.entry_for(silo_wall.CHAPTER)).outcome.elements[0]


def at(calculation, name, *depths):
    value = calculation.values[f"s.wall.{name}"]
    return np.interp(depths, value.axis.points, value.magnitude)


@pytest.fixture(scope="module")
def cement():
    """With every line of the solver's output that the cases were chosen from."""
    seen, lines = [], UnevenShell.lines

    def spy(shell, hold):
        found = lines(shell, hold)
        seen.extend({name: shell.on_axis(force.T) for name, force in each.forces.items()} for each in found)
        return found

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(UnevenShell, "lines", spy)
        calculation = printed_calculation_of(CEMENT + "[silo.s.verification]\n[silo.s.detailing]\n")
    return calculation, {name: np.hstack([each[name] for each in seen]) for name in seen[0]}


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("M_theta_shell", [376.3, 388.9]),
        ("N_y_shell", [838, 729]),
        ("N_c_shell", [1229, 1115]),
        ("M_theta_alt", [430.8, 467.7]),
    ],
)
def test_a_flow_channel_as_by_an_independent_program_that_agrees_with_solid_elements(cement, name, expected):
    assert at(cement[0], f"{name}.channel_3", 22.5, 30) == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize(("direction", "N", "M"), [("horizontal", "N_theta", "M_theta"), ("vertical", "N_y", "M_y")])
@pytest.mark.parametrize("face", [1, -1])
def test_the_bars_of_each_face_get_what_a_sandwich_needs_on_any_line(cement, direction, N, M, face):
    calculation, lines = cement
    values, lever = calculation.values, 0.27
    axial = values["s.wall.N_theta.filling"].magnitude if N == "N_theta" else -values["s.wall.n_z_min"].magnitude
    moment = values[f"s.wall.{'M_theta' if N == 'N_theta' else 'M_x'}.filling"].magnitude
    added = lines[N] / 2 + face * lines[M] / lever + lines["N_xy"] / 2 + lines["M_xy"] / lever
    needed = axial / 2 + face * moment / lever + added.max(axis=1)
    (field,) = forces_of(calculation).fields_of(direction)
    handed_on = np.max(
        [each.forces[0] / 2 + face * each.forces[1] / lever for each in field.cases if each.place], axis=0
    )
    assert (np.abs(handed_on - needed) <= 0.02 * added.max(axis=1) + 1).all()


def test_the_struts_carry_twice_the_in_plane_shear_or_more(cement):
    calculation, lines = cement
    values = {
        name: float(calculation.values[f"s.verification.{name}.vertical.strut"]) for name in ("N_xy", "M_xy", "N_Ed")
    }
    check = calculation.checks["s.verification.strut.vertical"]
    station = check.profiles[""].peak
    assert values["N_xy"] == pytest.approx(1.5 * lines["N_xy"][station].max())
    shear, compression = values["N_xy"] + 4 * values["M_xy"] / 0.4, -values["N_Ed"]
    assert check.utilisation == pytest.approx((compression + shear**2 / compression) / 400 / (0.6 * 0.88 * 20))


def test_the_joint_at_the_base_carries_the_in_plane_shear(cement):
    calculation, lines = cement
    assert abs(float(calculation.values["s.detailing.V_Ed.vertical.joint_shear"])) > 5 * np.abs(lines["V_y"]).max()


def test_a_wall_that_pulls_on_its_base_is_an_open_item(cement):
    def open_items(calculation):
        return {name for sheet in calculation.sheets for name in sheet.open_items} & {
            "s.wall.uplift",
            "s.wall.base_ring",
        }

    assert open_items(cement[0]) == {"s.wall.uplift"}
    assert open_items(unprinted(SAND)) == set()
    assert open_items(unprinted(SAND + '[silo.s.hopper]\nangle = "30°"')) == {"s.wall.base_ring"}


@pytest.mark.parametrize(
    ("old", "new", "keeps_the_ring"),
    [
        ("", "", False),
        ('"propped"', '"free"', True),
        ('"propped"', '"propped"\nbase = "sliding"', True),
        ("0.2 m", "0.35 m", True),
    ],
)
def test_only_a_thin_wall_that_is_held_round_at_both_ends_may_bend_less_than_the_ring(old, new, keeps_the_ring):
    calculation = unprinted(SAND.replace(old, new))
    (field,) = forces_of(calculation).fields_of("horizontal")
    by_hand = calculation.values["s.wall.M_ring.discharge_patch"].magnitude.max()
    assert (field.forces[1].max() > 0.9 * by_hand) == keeps_the_ring


def test_a_patch_at_any_level_as_by_a_double_fourier_series():
    """A pinned base that warps and a propped top are Navier's simple supports. Sanders' strains, per unit of E·t."""
    calculation = unprinted(SAND + 'base = "pinned"\n[silo.s.hopper]\nangle = "30°"')
    R, t, H, band, nu = 3.1, 0.2, 12, math.pi * 6 / 16, 0.2
    n, k = np.meshgrid(np.arange(2.0, 80, 2), np.arange(1, 200) * math.pi / H)
    none = 0 * n
    stretching = np.array([[-k, none, none], [none, n / R, 1 / R + none], [-n / R, k, none]])
    bending = np.array(
        [[none, none, k**2], [none, n / R**2, n**2 / R**2], [n / (2 * R**2), 1.5 * k / R, 2 * n * k / R]]
    )
    law = np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]]) / (1 - nu**2)
    stiffness = sum(
        factor * np.einsum("ia...,ij,jb...->...ab", each, law, each)
        for factor, each in ((1, stretching), (t**2 / 12, bending))
    )
    moment = t**2 / 12 * np.einsum("j,ja...,...a->...", law[1], bending, np.linalg.inv(stiffness)[..., 2])
    round_it = 8 / 7 * 4 * np.sin(n * math.pi / 16) / (n * math.pi)

    def at_mid_height(centre):
        up_it = 4 / (k * H) * np.sin(k * centre) * np.sin(k * band / 2)
        pressure = at(calculation, "p_loc.discharge_patch", centre)[0]
        return pressure * (moment * round_it * up_it * np.sin(k * H / 2)).sum()

    expected = max(map(at_mid_height, np.linspace(5, 7, 21)))
    assert at(calculation, "M_theta_alt.discharge_patch", 6) == pytest.approx(expected, rel=0.01)


def test_far_from_its_ends_a_long_tube_is_the_ring_even_in_its_shear():
    tube, angles = (
        UnevenCylinder(5, 0.2, 60, partial(lone_wall, 5, 0.2, 0.2, "sliding", "free")),
        np.radians([0, 30, 45, 60, 120]),
    )
    # Without the first harmonic, which bends the tube as a beam.
    zones = [ring.Zone(HALF_ANGLE, 1), ring.Zone(math.pi - HALF_ANGLE, -0.5), ring.Zone(math.pi, 1)]
    found = tube.under(np.ones((1, *tube.sampled_depths.shape)), [Pattern(zones)]).forces("stated", angles)
    exact, middle = ring.analyse(zones), len(tube.depths) // 2
    for name, wanted in ("M_theta", 25 * exact.moment), ("V_theta", 5 * np.abs(exact.shear)):
        expected = np.interp(angles, exact.angles, wanted)
        assert found[name][:, 0, middle] == pytest.approx(expected, abs=0.01 * np.abs(wanted).max())


def test_a_base_that_is_free_to_warp_keeps_only_the_force_of_the_cantilever():
    wall = UnevenCylinder(5, 0.2, 20, partial(lone_wall, 5, 0.2, 0.2, "pinned", "propped"))
    found = wall.under(np.ones((1, *wall.sampled_depths.shape)), [CHANNEL]).forces("lifting", np.radians([0, 60, 180]))
    load = 2 * 5 * (2 * math.sin(HALF_ANGLE) - math.sin(2 * HALF_ANGLE))
    assert found["N_y"][:, 0, -1] == pytest.approx(load * 20**2 / 2 / (math.pi * 25) * np.array([1, 0.5, -1]), rel=1e-4)


def test_a_patch_on_a_thin_wall_bends_the_silo_most_at_the_level_that_statics_gives():
    thin = SAND.replace("6 m", "21 m").replace("12 m", "45 m").replace("0.2 m", "0.1 m").replace("propped", "free")
    calculation = unprinted(thin + 'base = "pinned"')
    by_hand = at(calculation, "n_b.discharge", 45)
    assert at(calculation, "N_y_shell.discharge_patch", 45) == pytest.approx(by_hand, rel=0.005)


@seed(1)
@settings(max_examples=30, deadline=None)
@given(st.integers(0, 2**32 - 1), st.integers(1, 40))
def test_the_states_that_are_kept_reach_as_far_as_all(number, states):
    reaches = np.random.default_rng(number).normal(size=(6, 5, states))
    kept = reaches[:, np.arange(5), covering(reaches)].max(axis=1)
    assert (kept >= reaches.max(axis=2) - 1.01 * TOLERANCE * np.abs(reaches).max(axis=2) - 1e-5).all()
