"""The crack formulas against structuralcodes."""

import numpy as np
import pytest
from structuralcodes.codes import ec2_2004

from calcdoc.sheet.sources import DERIVED
from calcdoc.sheet.units import unit
from calcdoc.sheet.values import Tabulated, Value
from calcdoc.standards.en1992_1_1_2004 import cracking
from calcdoc.standards.en1992_3_2006 import tightness


def values(unit_text, **numbers):
    return {
        name: Value(name, np.asarray(float(number)), unit(unit_text), Tabulated(DERIVED))
        for name, number in numbers.items()
    }


def worked(known, *formulas):
    for formula in formulas:
        known[formula.name] = formula.apply(**known)
    return {name: float(value) for name, value in known.items()}


@pytest.mark.parametrize("h", [200, 300, 550, 800, 1400])
@pytest.mark.parametrize("axial", [-6000, -400, 0, 250, 5000])
def test_minimum_steel_agrees_with_structuralcodes(h, axial):
    known = values("mm", h=h, h_ct=0.4 * h) | values("kN/m", N=axial) | values("MPa", f_ct_eff=2.9, f_yk=500)
    formulas = (cracking.SIZE_FACTOR, cracking.AXIAL_FACTOR, cracking.DISTRIBUTION_FACTOR_IN_BENDING)
    found = worked(known, *formulas, cracking.MINIMUM_STEEL)
    k_c = ec2_2004.kc_rect_area(h, 1000, 2.9, -axial)
    assert found["A_s_min"] == pytest.approx(ec2_2004.As_min(400 * h, 500, 2.9, ec2_2004.k(h), k_c))


@pytest.mark.parametrize(("ratio", "limit"), [(0, 0.2), (5, 0.2), (20, 0.125), (35, 0.05), (80, 0.05)])
def test_the_limit_for_through_cracks_falls_with_the_head(ratio, limit):
    found = tightness.THROUGH_CRACK_LIMIT.apply(
        **values("m", h_D=0.3 * ratio, h=0.3), **values("mm", w_k1_max=0.2, w_k1_min=0.05)
    )
    assert float(found) == pytest.approx(limit)
