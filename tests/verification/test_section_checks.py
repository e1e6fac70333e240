"""A section's forces, through its combinations, to its checks."""

import random

import pytest

from calcdoc.explanation import explain
from tests.support.projects import calculation_of, case_text, printed_results_of, results_of

SECTION = """\
[action.G]
kind = "permanent"
[action.W]
kind = "wind"
[section.s]
thickness = "300 mm"
concrete = "C30/37"
steel = "B500"
outer = { bars = "16/150", cover = "42 mm" }
inner = { bars = "16/150", cover = "42 mm" }
[section.s.strength]
[section.s.crack]
limit = "0.3 mm"
[section.s.combinations]
"""
FROM_FILE = (
    SECTION + '[section.s.combinations.table]\nfile = "f.csv"\ntension = "positive"\npositive_moment = "outer"\n'
)
HEADER = "point,case,N [kN/m],M [kNm/m],V [kN/m]\n"
ROWS = ["9,G,100,20,10", "9,W,50,-30,20", "10,G,200,40,30", "10,W,20,24,-10", "=A1,G,-50,5,5", "=A1,W,0,1,1"]


def table(rows=ROWS, header=HEADER):
    return {"f.csv": header + "\n".join(rows)}


def extreme(results, name):
    return results.value(f"s.combinations.{name}").magnitude


def test_a_table_gives_what_its_governing_point_gives_when_typed():
    typed = (
        'forces = [{ action = "G", N = "200 kN/m", M = "40 kNm/m", V = "30 kN/m" },'
        '{ action = "W", N = "20 kN/m", M = "24 kNm/m", V = "-10 kN/m" }]\n'
    )
    alone, exported = printed_results_of(SECTION + typed), printed_results_of(FROM_FILE, table())
    assert extreme(exported, "M_Ed_max") == pytest.approx(1.35 * 40 + 1.5 * 24)
    assert extreme(exported, "M_Ed_min") == pytest.approx(20 - 1.5 * 30)
    for check in ("strength.bending", "crack.width", "strength.steel_stress"):
        assert exported.checks[f"s.{check}"] == alone.checks[f"s.{check}"]


def test_signs_widths_and_the_order_of_rows_change_nothing():
    def as_another_program_writes(row):
        point, case, axial, moment, shear = row.split(",")
        return f"{point},{case},{-2 * int(axial)},{-2 * int(moment)},{2 * int(shear)}"

    rows = random.Random(1).sample([as_another_program_writes(row) for row in ROWS], len(ROWS))
    other = FROM_FILE.replace('"positive"', '"negative"').replace('"outer"\n', '"inner"\n')
    other += 'width = "2 m"\n'
    assert (
        results_of(other, table(rows, "Joint,OutputCase,N,M,V\nText,Text,KN,KN-m,KN\n")).checks
        == results_of(FROM_FILE, table()).checks
    )


def test_without_a_shear_force_shear_is_not_checked():
    results = printed_results_of(SECTION + 'forces = [{ action = "G", M = "10 kNm/m" }]\n')
    assert results.checks["s.strength.shear"].status == "not checked"


def test_a_section_without_service_combinations_has_no_crack_check():
    results = printed_results_of(FROM_FILE + 'situations = { ULS = "Ordinary" }\n', table(["1,ULS,300,90,120"]))
    assert (
        results.checks["s.strength.bending"]
        == results_of(case_text("strength-tension")).checks["wall.strength.bending"]
    )
    assert results.checks["s.crack.width"].status == "not checked"


def test_a_combined_force_leads_back_to_its_input():
    calculation = calculation_of(SECTION + 'forces = [{ action = "G", M = "10 kNm/m" }]\n')
    assert "section.s.combinations.forces[1].M" in "\n".join(explain(calculation, "s.strength.bending"))
