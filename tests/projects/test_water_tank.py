"""The water tank, from its level to its daily loss, against a calculation that shares no code with calcdoc."""

import re

import numpy as np
import pytest
from scipy.integrate import solve_bvp

import calcdoc
from tests.support.projects import ROOT, results_of, shipped

FOLDER = ROOT / "projects" / "water-tank"
HEIGHT, LEVEL, RADIUS, THICKNESS, POISSON = 5.0, 4.5, 8.15, 0.3, 0.2  # m
MODULUS, TENSILE_STRENGTH = 22e3 * 4.3**0.3, 0.3 * 35 ** (2 / 3)  # MPa
X = np.linspace(0, HEIGHT, 2001)  # up from the floor


@pytest.fixture(scope="module")
def results():
    """On a fixed base, which the collocation below can solve, and without its site."""
    toml = (FOLDER / "project.toml").read_text(encoding="utf-8").replace('"joined"', '"fixed"')
    tables = r"\[text\]|site\.\w+|tank\.main\.(floor[\w.]*|foundation|set_aside|wind|seismic)"
    return results_of(re.sub(rf"(?ms)^\[({tables})\].*?\n\n", "", toml.partition("[translations")[0]))


def number(results, name):
    return results.value(f"main.{name}").magnitude


def shell(pressure, held_force=0.0, held_moment=0.0):
    """The hoop force and vertical moment, by collocation. The unknown is the hoop force that the swelling causes."""
    bending = (RADIUS * THICKNESS) ** 2 / (12 * (1 - POISSON**2)) / RADIUS

    def slopes(x, n):
        return np.vstack([n[1], n[2], n[3], (pressure(x) - (n[0] + held_force) / RADIUS) / bending])

    def edges(base, top):
        return np.array([base[0], base[1], held_moment - bending * top[2], top[3]])

    n = solve_bvp(slopes, edges, X[::20], np.zeros((4, 101)), tol=1e-6, max_nodes=10_000).sol(X)
    return n[0] + held_force, held_moment - bending * n[2]


def water(x):
    return 10 * np.maximum(LEVEL - x, 0)


def test_every_check_passes_but_the_one_that_is_set_aside():
    results = calcdoc.Results(shipped(FOLDER))
    others = {name: check.status for name, check in results.checks.items() if check.status != "pass"}
    assert others == {"main.groundwater": "not checked"}
    named = ("verification.strength", "verification.shear", "crack.width", "crack.minimum_steel")
    wanted = {f"main.{name}.{direction}" for name in named for direction in ("horizontal", "vertical", "floor_radial")}
    wanted |= {"main.seismic.freeboard", "main.verification.first_yield.vertical", "main.foundation.sliding.drained"}
    wanted |= {"main.crack.healing", "main.restraint.width", "main.leakage.flow.predicted"}
    assert wanted | {"chamber.crack.width", "chamber.restraint.width"} <= results.checks.keys()


def test_the_forces_of_water_and_frost(results):
    hoop, moment = shell(water)
    assert number(results, "wall.N_theta.liquid.max") == pytest.approx(hoop.max(), rel=1e-3)
    assert number(results, "wall.M_base.liquid") == pytest.approx(moment[0], rel=1e-3)

    flux = 13 / (0.06 + THICKNESS / 1.75 + 0.005)
    outer, inner, stress_per_kelvin = -5 + 0.06 * flux, 8 - 0.005 * flux, 0.5 * 1000 * MODULUS * 9.5e-6
    held_force = stress_per_kelvin * THICKNESS * (10 - (inner + outer) / 2)
    held_moment = stress_per_kelvin * (inner - outer) * THICKNESS**2 / (12 * (1 - POISSON))
    _, moment = shell(np.zeros_like, held_force, held_moment)
    assert number(results, "wall.M_base.thermal") == pytest.approx(moment[0], rel=1e-3)


def test_the_daily_loss(results):
    bar, spacing = np.select([X < 2.5, X < 3], [20, 16], 12), np.where(X < 2.5, 75, 100)
    area, axis = 250 * np.pi * bar**2 / spacing, 40 + bar / 2
    bond_length = 0.34 * bar * 2.5 * axis * 1000 / area

    autogenous = 62.5e-6 * (1 - np.exp(-0.2 * 28**0.5))
    strain = 0.5 * (1 - X / HEIGHT) * (0.65 * (9.5e-6 * 40 + autogenous) + 0.5 * number(results, "wall.eps_cd"))
    capacity = 1.4 * TENSILE_STRENGTH / MODULUS
    restraint = (136 + bond_length) * np.maximum(strain - capacity / 2, 0)

    # The hoop moment tapers the cracks, which lowers their flow a little, and is left out.
    # The water keeps the wall colder than the floor, against a mean of 10 °C outside.
    flux = 2 / (0.06 + THICKNESS / 1.75 + 0.005)
    colder = 2 - flux * (0.005 + THICKNESS / 1.75 / 2)
    lasting = 0.5 * 1000 * MODULUS * 9.5e-6 * THICKNESS * colder
    hoop, _ = shell(water, held_force=number(results, "wall.N_cs") + lasting)
    in_test, bending = shell(lambda x: 10 * np.maximum(4.9 - x, 0))
    stress = (in_test / THICKNESS + 6 * POISSON * np.abs(bending) / THICKNESS**2) / 1000
    is_cracked = strain / capacity + stress / TENSILE_STRENGTH > 1
    load = (136 + bond_length) * 0.6 * (1000 * hoop / (2 * area)) / 200e3 * is_cracked

    viscosity = 1.138e-3  # Pa·s, measured at 15 °C
    per_area = 0.25 * (restraint**3 + load**3) * 1e-9 * 1000 * water(X) / (12 * viscosity * THICKNESS)
    litres = np.trapezoid(per_area * 1000 / (136 + bond_length), X) * np.pi * 16 * 86_400e3
    assert number(results, "restraint.w_k.max") == pytest.approx(restraint.max(), rel=1e-3)
    assert 0.92 * litres < number(results, "leakage.Q_day.predicted") < litres
