"""Leakage against the closed form of a slit, numerical integration and Edvardsen's formula."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

from calcdoc.verification.leakage.families import Family
from tests.support.projects import case_text, printed_results_of, refusal_of, unprinted

SURVEYED = case_text("tank-leakage").replace('allowed = "100 L/h"', "")
HEADER = "id,depth [m],length [m],inner width [mm],outer width [mm],direction\n"
ONE = "C1,3.5,1.0,0.2,0.2,"
PREDICTED = """
[tank.t]
shape = "circle"
diameter = "30 m"
height = "6 m"
thickness = "250 mm"
liquid = { unit_weight = "10 kN/m³", level = "5.5 m" }
concrete = "C25/30"
steel = "B500"
reinforcement = [
  { direction = "horizontal", face = "both", bars = "16/100", cover = "40 mm" },
  { direction = "vertical", face = "both", bars = "16/150", cover = "56 mm" },
]
[tank.t.leakage]
allowed = "1000 m³/h"
"""
RESTRAINT = '[tank.t.restraint]\nkind = "edge"\nfactor = 0.5\nfree_strain = 300e-6\n'
CRACK = '[tank.t.wall]\nbase = "sliding"\n[tank.t.crack]\ntightness_class = 1\n'
BRINE = """[tank.t.thermal]
inside = { medium = "liquid", temperature = "-5 °C" }
outside = { medium = "air", temperature = "10 °C" }"""


def slit(width, head, thickness=0.3, viscosity=1.00175e-3):
    """Litres an hour through a metre of crack, with a roughness of 0.25."""
    return 0.25 * (width / 1000) ** 3 * 10e3 * head / (12 * viscosity * thickness) * 3.6e6


def files(*rows):
    return {"survey/cracks.csv": HEADER + "\n".join(rows)}


def surveyed(*rows, keys="", project=SURVEYED):
    return printed_results_of(project + keys, files(*rows))


def result(results, name):
    return results.value(f"t.leakage.{name}").magnitude


def test_the_first_flow_agrees_with_edvardsen():
    flow = result(surveyed(ONE, project=SURVEYED.replace("10 kN", "9.81 kN")), "Q_total")
    assert flow == pytest.approx(58.8, abs=0.06)
    assert flow == pytest.approx(740 * 10 * 0.2**3, rel=0.01)


def test_a_taper_resists_as_its_slices_in_a_row():
    resistance, _ = quad(lambda x: (0.4 - 0.35 * x) ** -3, 0, 1)
    widths = result(surveyed("A,3,1,0.4,0.05,", "B,3,1,0,0,"), "w_eff")
    assert widths == pytest.approx([resistance ** (-1 / 3), 0])


@pytest.mark.parametrize(
    ("depth", "length", "direction", "slope"),
    [(3, 4, "vertical", 1), (0.75, 1.5, "vertical", 1), (0.2, 0.4, "vertical", 1), (0.8, 2, "inclined", 0.5**0.5)],
)
def test_the_head_is_integrated_along_a_crack(depth, length, direction, slope):
    wanted, _ = quad(lambda s: slit(0.2, max(depth + s * slope - 0.5, 0)), -length / 2, length / 2)
    flows = result(surveyed(f"V,{depth},{length},0.2,0.2,{direction}", ONE), "Q")
    assert flows == pytest.approx([wanted, slit(0.2, 3)], rel=1e-4)


@pytest.mark.parametrize(("key", "viscosity"), [('temperature = "60 °C"', 0.463), ('viscosity = "5 mPa·s"', 5)])
def test_the_flow_falls_with_the_viscosity(key, viscosity):
    found = surveyed(ONE, project=SURVEYED.replace('temperature = "20 °C"', key))
    assert result(found, "Q_total") == pytest.approx(slit(0.2, 3, viscosity=viscosity / 1000), rel=1e-3)


def test_the_temperature_comes_from_the_thermal_chapter():
    thermal = "".join(case_text("tank-thermal").partition("[tank.t.thermal]")[1:])
    found = surveyed(ONE, project=SURVEYED.replace('temperature = "20 °C"', thermal))
    assert result(found, "eta") == pytest.approx(0.797, abs=0.001)


@pytest.mark.parametrize(
    ("allowed", "litres_an_hour"),
    [
        ("2.4 m³/day", 100),
        ("24 L/(m²·day)", math.pi * 12 * 5),
        ("0.001 m³/m²/h", math.pi * 12 * 5),
        ("24 mm/day", math.pi * 36),
    ],
)
def test_each_form_of_the_limit_is_held_against_its_own_area(allowed, litres_an_hour):
    check = surveyed(ONE, keys=f'allowed = "{allowed}"').checks["t.leakage.flow"]
    assert check.utilisation == pytest.approx(slit(0.2, 3) / litres_an_hour, rel=1e-4)


@pytest.mark.parametrize(("allowed", "status"), [("100 L/h", "not checked"), ("50 L/h", "fail")])
def test_a_total_that_lacks_a_crack_cannot_pass(allowed, status):
    found = surveyed(ONE, "C2,4,1,n.d.,n.d.,", keys=f'allowed = "{allowed}"')
    assert found.checks["t.leakage.flow"].status == status


def test_a_hidden_face_and_a_bound_take_the_width_that_is_known():
    flows = result(surveyed("A,3.5,1,-,0.2,", "B,3.5,1,<0.1,<0.1,"), "Q")
    assert flows == pytest.approx([slit(0.2, 3), slit(0.1, 3)], rel=1e-4)


def test_ranks_healing_and_the_range():
    rows = "A,1.5,1,0.2,0.2,", "B,5,1,0.2,0.2,", "C,5,1,0.15,0.1,", "D,0.2,1,0.1,0.1,", "E,5,1,0.2,0.2,"
    found = surveyed(*rows, project=SURVEYED.replace("0.25", "0.1"))
    assert result(found, "rank").tolist() == [4, 1, 3, 5, 1]  # w_eff³·h_D is 0.0080 for A and 0.0081 for C
    assert result(found, "may_heal").tolist() == [1, 0, 1, 0, 0]
    ratios = [result(found, name) / result(found, "Q_total") for name in ("Q_low", "Q_high", "Q_smooth")]
    assert ratios == pytest.approx([0.25, 2.5, 10])


def test_restraint_cracks_leak_as_so_many_vertical_slits():
    found = printed_results_of(PREDICTED + RESTRAINT)
    width, spacing = (found.value(f"t.restraint.{name}.max").magnitude for name in ("w_k", "s_r_max"))
    wanted = math.pi * 30e3 / spacing * 5.5 * slit(width, 5.5 / 2, 0.25)
    assert result(found, "Q_total.predicted") == pytest.approx(wanted, rel=1e-4)
    assert result(found, "Q_1.predicted") == pytest.approx([5.5 * slit(width, 5.5 / 2, 0.25)], rel=1e-4)
    assert found.checks["t.leakage.flow.predicted"].status == "not checked"


def test_hoop_cracks_leak_below_the_head_that_cracks_the_wall():
    found = printed_results_of(PREDICTED + CRACK)
    hoop, area = 10 * 15.125, 2 * math.pi * 64 * 10  # kN/m for each metre of head; mm²/m
    f_ct, modular, ratio = 0.3 * 25 ** (2 / 3), 200 / (22 * 3.3**0.3), area / 2 / 120e3
    spacing = 3.4 * 40 + 0.34 * 16 / ratio

    def flow(head):
        stress = 1000 * hoop * head / area
        strain = max(stress - 0.4 * f_ct * (1 + modular * ratio) / ratio, 0.6 * stress) / 200e3
        return slit(spacing * strain, head, 0.25)

    wanted = math.pi * 30e3 / spacing * quad(flow, f_ct * 250 / hoop, 5.5)[0]
    assert result(found, "Q_total.predicted") == pytest.approx(wanted, rel=0.02)
    assert found.checks["t.leakage.restraint_cracks"].status == "not checked"


def test_the_families_add_up_beside_a_survey():
    survey = '[survey.walls]\nkind = "cracks"\nfile = "survey/cracks.csv"\n'
    slight = RESTRAINT.replace("300e", "0.01e")  # too little to help the load crack the wall
    both = printed_results_of(PREDICTED + 'survey = "walls"\n' + CRACK + slight + survey, files(ONE))
    apart = [unprinted(PREDICTED + each).values["t.leakage.Q_total.predicted"] for each in (CRACK, slight)]
    assert result(both, "Q_total.predicted") == pytest.approx(sum(map(float, apart)), rel=1e-3)
    assert [both.checks[f"t.leakage.{name}"].status for name in ("flow", "flow.predicted")] == ["pass", "pass"]


@pytest.mark.parametrize(("strain_range", "heals"), [("150e-6", 1), ("151e-6", 0)])
def test_no_crack_heals_in_a_wall_that_moves(strain_range, heals):
    survey = '[survey.walls]\nkind = "cracks"\nfile = "survey/cracks.csv"\n'
    project = PREDICTED + 'survey = "walls"\n' + CRACK + f"strain_range = {strain_range}\n" + survey
    assert result(printed_results_of(project, files("C1,3.5,1,0.1,0.1,")), "may_heal").tolist() == [heals]


def test_a_wall_that_does_not_crack_does_not_leak():
    assert result(printed_results_of(PREDICTED.replace('"30 m"', '"8 m"') + CRACK), "Q_total.predicted") == 0


def hoop_cracks(diameter, free_strain, cracks_from=0.0, adds=True):
    """Litres an hour, where the load opens the cracks from the head `cracks_from` down."""
    area = 2 * math.pi * 64 * 10
    spacing = 3.4 * 40 + 0.34 * 16 / (area / 2 / 120e3)
    held = spacing * 0.5 * free_strain

    def flow(head):
        loaded = spacing * 0.6 * 10e3 * (diameter / 2 + 0.125) * head / area / 200e3 * (head > cracks_from)
        return slit(loaded + held, head, 0.25) if adds else slit(loaded, head, 0.25) + slit(held, head, 0.25)

    return math.pi * diameter * 1e3 / spacing * quad(flow, 0, 5.5, points=[cracks_from])[0]


@pytest.mark.parametrize("with_load", ["added", "apart"])
def test_the_load_opens_the_cracks_that_restraint_has_made(with_load):
    found = printed_results_of(PREDICTED.replace('"30 m"', '"8 m"') + CRACK + RESTRAINT + f'with_load = "{with_load}"')
    wanted = hoop_cracks(8, 300e-6, adds=with_load == "added")
    assert result(found, "Q_total.predicted") == pytest.approx(wanted, rel=0.02)


def test_load_and_restraint_together_crack_a_wall_that_neither_cracks_alone():
    tank, restraint = PREDICTED.replace('"30 m"', '"16 m"'), RESTRAINT.replace("300e", "100e")
    spare = 0.3 * 25 ** (2 / 3) - 0.5 * 100e-6 * 22e3 * 3.3**0.3  # MPa of tensile strength that restraint leaves
    assert float(unprinted(tank + CRACK).values["t.leakage.Q_total.predicted"]) == 0
    together = result(printed_results_of(tank + CRACK + restraint), "Q_total.predicted")
    assert together == pytest.approx(hoop_cracks(16, 100e-6, spare * 250 / (10 * 8.125)), rel=0.02)


def test_a_survey_that_passes_still_contradicts_a_prediction_of_no_flow():
    survey = '[survey.walls]\nkind = "cracks"\nfile = "survey/cracks.csv"\n'
    found = printed_results_of(PREDICTED.replace('"30 m"', '"8 m"') + 'survey = "walls"\n' + CRACK + survey, files(ONE))
    assert [found.checks[f"t.leakage.{name}"].status for name in ("flow", "flow.predicted")] == ["pass", "not checked"]


def test_a_total_cannot_pass_once_the_hoops_yield():
    found = printed_results_of(PREDICTED.replace("16/100", "10/100") + "roughness = 0.005\n" + CRACK)
    assert found.checks["t.crack.yielding.horizontal"].status == "fail"
    assert found.checks["t.leakage.flow.predicted"].status == "not checked"


def test_the_loss_is_given_in_litres_a_day():
    assert result(surveyed(ONE), "Q_day") == pytest.approx(24 * slit(0.2, 3), rel=1e-4)


def test_a_shallow_band_holds_one_horizontal_crack():
    depth = unprinted(PREDICTED + RESTRAINT).values["t.restraint.y"]
    width = 0.1 * (depth.magnitude[np.newaxis] > 5.9)
    family = Family("", "vertical", depth, np.ones(1), [""], width, width, np.full_like(width, 400), [])
    assert np.trapezoid((width > 0) / family.crack_spacing, depth.magnitude * 1000) == pytest.approx([1])


@pytest.mark.parametrize(
    ("project", "row", "mention"),
    [
        (SURVEYED, "C1,5.6,1,0.2,0.2,", "cracks.csv:2"),
        (SURVEYED, "C1,5,3,0.2,0.2,vertical", "reaches beyond the wall"),
        (SURVEYED + 'allowed = "100 L"', ONE, "a flow, a flow per wetted area or a drop in level"),
        (SURVEYED + 'allowed = "-1 mm/day"', ONE, "out of range"),
        (SURVEYED + 'viscosity = "1 mPa·s"', ONE, "either the viscosity or the temperature"),
        (SURVEYED.replace('survey = "walls"', 'survey = "wall"'), ONE, 'no member "wall"'),
        (SURVEYED.replace('temperature = "20 °C"', BRINE), ONE, "inside temperature, -5 °C; give a temperature"),
        (SURVEYED.replace('survey = "walls"', ""), ONE, "there are no cracks"),
    ],
)
def test_refusals(project, row, mention):
    assert mention in refusal_of(project, files(row))
