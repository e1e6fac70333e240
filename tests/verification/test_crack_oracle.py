"""Stresses and crack widths of random sections against structuralcodes."""

import math

import numpy as np
import pytest
from structuralcodes.codes import ec2_2004 as ec2
from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import Elastic, UserDefined
from structuralcodes.sections import BeamSection

from tests.support.projects import results_of

E_S = 200_000
CLASSES = {20: "C20/25", 30: "C30/37", 45: "C45/55"}
SIDES = {"inner": -1, "outer": 1}


def random_section(seed):
    random = np.random.default_rng(seed)
    h = int(random.integers(200, 700))
    layers = {
        face: (int(random.choice([10, 16, 25])), int(random.choice([100, 150, 300])), int(random.integers(25, 60)))
        for face in SIDES
    }
    axial = round(h * random.uniform(-1.5, 2))
    moment = round(h**2 * random.uniform(-6e-4, 6e-4) * (0.1 if axial > 0 and seed % 2 else 1), 1)
    return h, layers, axial, moment, int(random.choice([20, 30, 45])), round(random.uniform(0, 3), 1)


def strain_plane(h, layers, axial, moment, modulus):
    """The strain at the middle, and its growth per mm towards the outer face."""
    concrete = GenericMaterial(2400, UserDefined([-1, 0, 1], [-modulus, 0, 0]))
    geometry = RectangularGeometry(1000, h, concrete)
    for face, (phi, spacing, cover) in layers.items():
        level, half_bar = SIDES[face] * (h / 2 - cover - phi / 2), phi * math.sqrt(500 / spacing)
        for across in (-250, 250):
            geometry = add_reinforcement(geometry, (across, level), half_bar, GenericMaterial(7850, Elastic(E_S)))
    found = BeamSection(geometry).section_calculator.calculate_strain_profile(axial * 1e3, moment * 1e6, 0, max_iter=50)
    return found.eps_a, found.chi_y


@pytest.mark.parametrize("seed", range(40))
def test_widths_agree_with_structuralcodes(seed):
    h, layers, axial, moment, f_ck, creep = random_section(seed)
    duration = "short" if seed % 3 == 0 else "long"
    bars = "\n".join(f'{face} = {{ bars = "{phi}/{s}", cover = "{c} mm" }}' for face, (phi, s, c) in layers.items())
    results = results_of(
        f'[section.s]\nthickness = "{h} mm"\nconcrete = "{CLASSES[f_ck]}"\n{bars}\n'
        f'[section.s.crack]\nN = "{axial} kN/m"\nM = "{moment} kNm/m"\ncreep = {creep}\nduration = "{duration}"'
    )
    e_cm = ec2.Ecm(ec2.fcm(f_ck))
    middle, slope = strain_plane(h, layers, axial, moment, e_cm / (1 + creep))
    least, most = sorted(middle + side * slope * h / 2 for side in SIDES.values())
    x = min(max(-least, 0) / (most - least), 1) * h
    assert [results.value(f"s.crack.{name}").magnitude for name in ("x", "x_c")] == pytest.approx([x, x], rel=1e-4)
    for face, (phi, spacing, cover) in layers.items():
        a = cover + phi / 2
        stress = E_S * (middle + SIDES[face] * slope * (h / 2 - a))
        width = 0
        if stress > 0 and middle + SIDES[face] * slope * h / 2 > 0:
            # The library's effective depth has no case for a section wholly in tension.
            depth = ec2.hc_eff(h, h - a, x) if x else min(2.5 * a, h / 2)
            rho = ec2.rho_p_eff(math.pi * phi**2 / 4 * 1000 / spacing, 0, 0, 1000 * depth)
            close = ec2.sr_max_close(cover, phi, rho, ec2.k1("bond"), ec2.k2(max(least, 0) / most))
            crack_spacing = close if spacing <= ec2.w_spacing(cover, phi) else ec2.sr_max_far(h, x)
            strain = ec2.eps_sm_eps_cm(stress, E_S / e_cm, rho, ec2.kt(duration), ec2.fctm(f_ck), E_S)
            width = ec2.wk(crack_spacing, strain)
            assert results.value(f"s.crack.sigma_s.{face}").magnitude == pytest.approx(stress, rel=1e-4)
        assert results.value(f"s.crack.w_k.{face}").magnitude == pytest.approx(width, rel=1e-4)
