import math

import numpy as np
import pytest

from calcdoc.sheet.blocks import Table
from calcdoc.sheet.expression import Number
from tests.support.projects import calculation_of, case_text, latex_of, printed_results_of, refusal_of, results_of
from tests.support.published import table_a5

ANNEX = case_text("annex-grosseto")
DESIGN = ANNEX.replace('reinforcement_ratio = "2 %"', "").replace("9.01 mm", "20 mm")
SQUARE = 'shape = "square"\nside = "3.80 m"'


def value(results, name):
    return results.value(f"tall.allowable_stress.{name}").magnitude


def peak_pressure(results):
    return results.value("tall.janssen.p_od.max").magnitude


def status(results, name):
    return results.checks[f"tall.allowable_stress.{name}"].status


def test_table_a5_is_computed_around_the_working_point():
    sheet = calculation_of(ANNEX).members[0].sheets[2]
    table = next(block for block in sheet.blocks if isinstance(block, Table))
    rows = {
        str(row[0].digits): [float(each.digits) if isinstance(each, Number) else np.inf for each in row[1:]]
        for row in table.rows
    }
    printed = table_a5()
    by_ratio = [*printed[0.010, 0.22][:2], *printed[0.015, 0.22][:2], *printed[0.020, 0.22]]
    assert rows["0.2200"] == pytest.approx(by_ratio, rel=2e-3)
    assert rows["0.2700"] == pytest.approx([np.inf] * 4 + list(printed[0.020, 0.27]), rel=2e-3)
    (working,) = table.bold_rows
    assert float(table.rows[working][5].digits) == pytest.approx(3.8 / 6 / 0.17, abs=1e-3)


def test_other_axis_distances_agree_with_a_run_of_their_own():
    compared = printed_results_of(ANNEX + 'compare_axis_distances = ["30 mm", "2 cm"]\n')
    alone = [
        value(results_of(ANNEX.replace("9.01 mm", each)), "sigma_c1.max") for each in ("9.01 mm", "20 mm", "30 mm")
    ]
    assert value(compared, "sigma_c.compared") == pytest.approx(alone)


def test_a_circle_is_in_hoop_tension():
    results = printed_results_of(ANNEX.replace(SQUARE, 'shape = "circle"\ndiameter = "6 m"'))
    assert value(results, "sigma_s1.max") == pytest.approx(peak_pressure(results) * 3 / 3.4)
    assert status(results, "steel") == "pass"
    assert "tall.allowable_stress.concrete" not in results.checks


@pytest.mark.parametrize(("length", "width"), [(5, 3), (3, 5)])
def test_an_oblong_cell_is_a_closed_frame_and_says_what_that_leaves_out(length, width):
    results = printed_results_of(
        ANNEX.replace(SQUARE, f'shape = "rectangle"\nlength = "{length} m"\nwidth = "{width} m"')
    )
    p = peak_pressure(results)
    assert value(results, "M_1.max") == pytest.approx(p * (25 - 15 + 9) / 12)
    assert (value(results, "N_1.max"), value(results, "N_2.max")) == pytest.approx((2.5 * p, 5 * p))
    assert value(results, "N_1.a.max") == pytest.approx(p * width / 2)
    assert value(results, "sigma_c1.max") == max(value(results, f"sigma_c1.{wall}.max") for wall in "ab")
    assert status(results, "group") == "not checked"


def test_a_stocky_cell_is_wholly_in_tension():
    results = printed_results_of(ANNEX.replace("3.80 m", "1 m").replace("0.17 m", "0.5 m"))
    p = peak_pressure(results)
    assert value(results, "sigma_c1.max") == 0
    assert value(results, "sigma_s1.max") == pytest.approx((p / 4 + p / 12 / (0.5 - 0.01802)) / 5)
    assert value(results, "sigma_s.max") == pytest.approx(p / 10)  # load in a row governs


def test_the_simulated_design_finds_the_annexs_steel_from_its_stress():
    """With the annex's steel stress as the limit, the least steel is the annex's 2 %."""
    results = printed_results_of(DESIGN.replace("20 mm", "9.01 mm").replace("1200 kg/cm²", "121.17 MPa"))
    assert value(results, "mu_req.max") == pytest.approx(2, rel=1e-3)


def test_the_design_is_bars_at_round_spacings_that_pass():
    results = printed_results_of(DESIGN + 'bar_diameter = "20 mm"\n')
    spacing, required = value(results, "s_b"), value(results, "A_s_req")
    area = math.pi * 100 * 1000
    assert (spacing % 10 == 0).all() and spacing[0] == 300
    assert (area / spacing >= required).all()
    assert (area / (spacing + 10) < required)[spacing < 300].all()
    assert (status(results, "steel"), status(results, "concrete")) == ("pass", "pass")


def test_the_design_of_a_circle_is_force_over_stress():
    results = printed_results_of(DESIGN.replace(SQUARE, 'shape = "circle"\ndiameter = "6 m"'))
    np.testing.assert_allclose(value(results, "A_s_req"), value(results, "N_1") / 2 / 117.6798 * 1000, rtol=1e-6)


def test_a_wall_too_thin_for_any_steel_fails_and_says_why():
    text = DESIGN.replace("0.17 m", "0.10 m")
    assert status(printed_results_of(text), "concrete") == "fail"
    assert "The wall is too thin" in latex_of(calculation_of(text))


def test_without_steel_or_its_limit_nothing_is_checked():
    results = printed_results_of(DESIGN.partition("steel_limit")[0])
    assert (status(results, "steel"), status(results, "concrete"), results.verdict) == ("not checked",) * 2 + (
        "incomplete",
    )


def test_kilograms_are_read_as_force_and_the_report_says_so():
    tex = latex_of(calculation_of(ANNEX))
    assert "1200~kg/cm² =~117.68~MPa" in tex and "kilogram-force" in tex


def test_it_needs_the_pressures():
    head, _, rest = ANNEX.partition("[silo.tall.janssen]")
    assert "[silo.tall.janssen]; add that table" in refusal_of(head + rest[rest.index("[silo.tall.allow") :])
