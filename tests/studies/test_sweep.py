"""Sweeps, against the closed form of a beam: M = q L² / 8."""

import csv
import math
import re
from decimal import Decimal

import pytest
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.cli import main
from tests.support.projects import (
    calculation_of,
    case_text,
    latex_of,
    printed_results_of,
    refusal_of,
    results_of,
    write_project,
)

BEAM = """
[calc.beam]
given = { q = "8 kN/m", L = "4 m", M_Rd = "30 kNm" }
steps = [
  { formula = "M = q * L^2 / 8", unit = "kNm" },
  { formula = "r = sqrt(L / 1 [m] - 1)", unit = "" },
  { check = "M <= M_Rd", id = "bending" },
]
"""
SPAN = '{ input = "calc.beam.given.L", from = "2 m", to = "8 m", step = "2 m" }'
LOADS = '{ input = "calc.beam.given.q", values = ["8 kN/m", "15 N/mm"] }'


def swept(vary, rest='checks = ["beam"]\nsolve = true', project=BEAM):
    return f"{project}\n[sweep.s]\nvary = [{vary}]\n{rest}\n"


def numbers(results, name):
    return results.value(f"s.sweep.{name}").magnitude.tolist()


def run(folder, *arguments, project=BEAM):
    return CliRunner().invoke(main, ["sweep", str(write_project(folder, project)), *map(str, arguments)])


def test_the_start_of_an_id_names_the_checks_of_both_directions():
    vary = '{ input = "silo.s.thickness", values = ["0.25 m", "0.3 m"] }'
    names = [f"s.verification.shear{each}" for each in ("", ".horizontal", ".vertical")]
    results = results_of(
        swept(vary, f"checks = {names}", case_text("silo-verification")).replace("sweep.s]", "sweep.w]")
    )
    both, *each = (results.value(f"w.sweep.utilisation.{name}").magnitude.tolist() for name in names)
    assert both == list(map(max, *each))


def test_a_grid_gives_the_closed_form():
    results = printed_results_of(
        swept(f"{SPAN}, {LOADS}", 'results = ["beam.calc.M"]\nchecks = ["beam.calc.bending"]\nsolve = true')
    )
    moments = [q * span**2 / 8 for q in (8, 15) for span in (2, 4, 6, 8)]
    assert numbers(results, "input.calc.beam.given.L") == [2, 4, 6, 8] * 2
    assert numbers(results, "result.beam.calc.M") == pytest.approx(moments)
    assert numbers(results, "utilisation.beam.calc.bending") == pytest.approx([each / 30 for each in moments])
    assert numbers(results, "limit") == [5.477, 4]  # √(8·30/q), rounded down
    assert results.verdict == "pass"  # a point that fails is no check of the project


@settings(max_examples=20, deadline=None, derandomize=True)
@given(st.integers(5, 63))
def test_a_limit_is_the_last_printed_value_that_passes(resistance):
    limit = results_of(swept(SPAN, project=BEAM.replace("30 kNm", f"{resistance} kNm"))).value("s.sweep.limit")
    assert limit.magnitude == math.isqrt(resistance * 10**6) / 1000


def test_a_lower_limit_is_rounded_up():
    vary = '{ input = "calc.beam.given.M_Rd", from = "10 kNm", to = "20 kNm", points = 2 }'
    results = results_of(swept(vary, project=BEAM.replace('"4 m"', '"4.001 m"')))
    assert results.value("s.sweep.limit").magnitude == 16.01  # 16.008


def test_the_safe_filling_height_passes_when_typed_in_and_the_next_digit_fails():
    annex = case_text("annex-grosseto")
    vary = '{ input = "silo.tall.fill_level", from = "6 m", to = "18 m", points = 3 }'
    calculation = calculation_of(swept(vary, 'checks = ["tall"]\nsolve = true', annex))
    limit = calculation.values["s.sweep.limit"].digits()
    for level, status in ((limit, "pass"), (limit + Decimal("0.01"), "fail")):
        typed = annex.replace("[silo.tall]", f'[silo.tall]\nfill_level = "{level} m"')
        assert results_of(typed).checks["tall.allowable_stress.steel"].status == status
    assert "a point passes without their checks" in latex_of(calculation)


@pytest.mark.parametrize(
    ("ends", "project", "words"),
    [
        ('from = "2 m", to = "4 m"', BEAM, "pass at every point"),
        ('from = "6 m", to = "8 m"', BEAM, "pass at no point"),
        ('from = "1 m", to = "16 m"', BEAM.replace("L^2", "(L - 8 [m])^2"), "changes 2 times"),
        ('from = "0 m", to = "4 m"', BEAM, "This is not their limit"),
    ],
)
def test_without_one_plain_crossing_there_is_no_limit(ends, project, words):
    calculation = calculation_of(swept(f'{{ input = "calc.beam.given.L", {ends} }}', project=project))
    assert "s.sweep.limit" not in calculation.values
    assert words in latex_of(calculation)


def test_a_refused_point_has_its_cause_and_no_number():
    calculation = calculation_of(
        swept('{ input = "calc.beam.given.L", values = ["2 m", "0.5 m", "4 m"] }', 'results = ["beam.calc.M"]')
    )
    moments = calculation.values["s.sweep.result.beam.calc.M"]
    assert (moments.axis.points.tolist(), moments.magnitude.tolist()) == ([1, 3], [4, 16])
    assert "square root of a negative number" in latex_of(calculation)


def test_points_are_not_read_as_thousands_under_a_decimal_comma():
    vary = '{ input = "calc.beam.given.L", from = "2,125 m", to = "2,375 m", step = "125 mm" }'
    results = results_of(swept(vary, 'results = ["beam.calc.M"]', f'[input]\ndecimal = ","\n{BEAM}'))
    assert numbers(results, "result.beam.calc.M") == pytest.approx([2.125**2, 2.25**2, 2.375**2])


def test_a_step_in_degrees_is_a_difference():
    project = '[calc.t]\ngiven = { T = "20 °C" }\nsteps = [{ formula = "dT = T - 5 [°C]", unit = "K" }]'
    vary = '{ input = "calc.t.given.T", from = "10 °C", to = "25 °C", step = "10 K" }'
    assert numbers(results_of(swept(vary, 'results = ["t.calc.dT"]', project)), "result.t.calc.dT") == pytest.approx(
        [5, 15, 20]
    )


@pytest.mark.parametrize(
    ("toml", "message"),
    [
        (swept(SPAN.replace('step = "2 m"', 'step = "1 mm"')), "6001 points; a sweep takes 2 to 200"),
        (swept(SPAN.replace('step = "2 m"', "points = 101") + f", {LOADS}"), "202 points"),
        (swept(SPAN.replace('"8 m"', '"8 kN"')), "expected a length"),
        (swept(SPAN.replace('"8 m"', '"1 m"')), "from a smaller value"),
        (swept(SPAN.replace("step", "points = 3, step")), "give either"),
        (swept(f"{SPAN}, {SPAN}"), "name each input once"),
        (swept(SPAN.replace("given.L", "givn.L")), 'every point is refused; .*did you mean "given"'),
        (swept(SPAN, 'results = ["beam.calc.Mm"]'), "there is no result"),
        (swept(SPAN, 'checks = ["beam.calc.bendin"]'), 'did you mean "beam.calc.bending"'),
        (swept(SPAN, 'results = ["beam.calc.M"]\nsolve = true'), "name the checks"),
        (swept(SPAN, ""), "name what to list"),
        (swept(SPAN, 'checks = ["s"]'), "in a cycle"),
        (
            swept(SPAN) + f'[sweep.outer]\nvary = [{LOADS}]\nresults = ["s.sweep.limit"]',
            "cannot be repeated inside another sweep",
        ),
    ],
)
def test_a_faulty_sweep_is_refused(toml, message):
    assert re.search(message, refusal_of(toml))


def test_the_command_prints_solves_and_writes_its_files(tmp_path):
    table, plot = tmp_path / "points.csv", tmp_path / "plot.svg"
    vary = ("--vary", "calc.beam.given.L", "0 m to 8 m step 4 m")
    ran = run(tmp_path, *vary, "--result", "beam.calc.M", "--solve", "--csv", table, "--plot", plot)
    assert ran.exit_code == 0, ran.output
    assert "just pass with L = 5.477" in ran.output.replace("\u00a0", " ")
    header, refused, *rows = csv.reader(table.read_text(encoding="utf-8-sig").splitlines())
    assert header[:4] == ["calc.beam.given.L [m]", "beam.calc.M [kNm]", "beam [utilisation]", "status"]
    assert refused[:4] == ["0", "", "", "refused"]
    assert [(row[0], float(row[1]), row[3]) for row in rows] == [("4", 16, "pass"), ("8", 64, "fail")]
    assert "5.477" in (tmp_path / "plot-2.svg").read_text(encoding="utf-8")


def test_names_can_be_varied_and_stay_text_in_the_csv(tmp_path):
    vary = ("--vary", "silo.tall.janssen.friction_perimeter", "inner; =1+1; mid-line")
    files = ("--csv", tmp_path / "a.csv", "--plot", tmp_path / "a.pdf")
    assert run(tmp_path, *vary, *files, project=case_text("annex-grosseto")).exit_code == 0
    rows = list(csv.reader((tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [(row[0], row[2]) for row in rows[1:]] == [("inner", "fail"), ("'=1+1", "refused"), ("mid-line", "fail")]
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")


def test_a_key_can_be_left_out(tmp_path):
    vary = ("--vary", "silo.tall.height", "10 m; 18 m")
    annex = case_text("annex-grosseto")
    assert "Refused by" in run(tmp_path, *vary, project=annex).output
    assert "Refused by" not in run(tmp_path, *vary, "--without", "silo.tall.depths", project=annex).output
    assert 'did you mean "depths"' in run(tmp_path, *vary, "--without", "silo.tall.depth", project=annex).output


def test_a_large_grid_is_drawn_as_contours(tmp_path):
    vary = ("--vary", "calc.beam.given.L", "0 m to 8 m", "--vary", "calc.beam.given.q", "1 kN/m to 9 kN/m in 9 points")
    assert run(tmp_path, *vary, "--plot", tmp_path / "a.svg").exit_code == 0
    assert "kN/m" in (tmp_path / "a.svg").read_text(encoding="utf-8")


def test_too_many_points_are_refused_before_the_first(tmp_path):
    vary = [part for name in "Lq" for part in ("--vary", f"calc.beam.given.{name}", "1 to 2 in 101 points")]
    ran = run(tmp_path, *vary)
    assert (ran.exit_code, "10201 points" in ran.output, "Calculating" in ran.output) == (2, True, False)


@pytest.mark.parametrize(("values", "cure"), [("3 to 5 m", "both ends their unit"), ("3 m, 5 m", "semicolons")])
def test_a_slip_in_the_values_gets_its_cure(tmp_path, values, cure):
    ran = run(tmp_path, "--vary", "calc.beam.given.L", values)
    assert ran.exit_code == 2 and cure in ran.output
