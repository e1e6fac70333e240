"""What a reader could take wrongly: whose a row is, what a verdict rests on, and where a check governs."""

import re
from functools import cache

import pytest

from calcdoc.report.outline import outline
from calcdoc.sheet.blocks import DataList, Figure, Step, label_of
from tests.analysis.test_air import VENTED, WIND
from tests.support.blocks import STEPPED
from tests.support.projects import calculation_of, case_text
from tests.support.reports import reader_of, rows_of
from tests.verdicts.structures import TANK, changed, table
from tests.verdicts.test_earthquake import RIGID
from tests.verdicts.test_whole_block import SOIL
from tests.verdicts.test_whole_box import ON_A_BASE

LONE = """
[silo.{name}]
title = "Cell {name}"
shape = "square"
side = "3 m"
height = "{height}"
thickness = "200 mm"
"""


@cache
def block():
    """Cell a is one of the block's low cells, and cell b is not."""
    lone = LONE.format(name="a", height="4 m") + LONE.format(name="b", height="5 m")
    return calculation_of(STEPPED + SOIL + lone)


@cache
def document_of_the_block(detail):
    return outline(block(), detail)


def in_the_block(label, detail="standard"):
    document = document_of_the_block(detail)
    return next(each for each in document.body if label_of(each) == label), reader_of(document)


def test_a_cell_that_is_in_a_block_is_counted_once():
    quantities, read = in_the_block("tables.quantities")
    assert [read(row[0]) for row in quantities.rows if row[0]] == ["Silo s", "Cell b"]
    assert read(quantities.rows[-1][2]) == f"{5 * (3.4**2 - 3**2):.1f}"
    assert "“Cell a” has the sizes of cells of “Silo s”" in read(quantities.note)


def test_an_exclusion_that_is_not_of_all_members_names_its_own():
    document = outline(calculation_of(RIGID + LONE.format(name="a", height="4 m")))
    text = " ".join(reader_of(document)(getattr(each, "text", "")) for each in document.front)
    assert "earthquake (Cell a);" in text and "; wind;" in text


def test_the_rows_of_pads_have_no_words_of_a_wall_or_a_circle():
    checks, read = in_the_block("checks:s")
    heading, of_pads = "", []
    for row in checks.rows:
        heading = read(row[0]) if len(row) == 1 else heading
        of_pads += [read(row[1])] if "footing" in heading and row[1:] else []
    assert "Minimum total reinforcement" in of_pads
    assert not re.search("wall|radi", " ".join([*of_pads, read(checks.note).partition("For a minimum")[0]]))


def test_tilting_explains_its_load():
    """Nine pads, each taken as the most loaded."""
    step, _ = in_the_block("s.foundation.V_d_tot", "full")
    listed = {
        row.symbol: row
        for each in document_of_the_block("full").body
        if isinstance(each, DataList)
        for row in each.rows
        if getattr(row, "id", "").startswith("s.foundation.")
    }
    assert float(step.value) == pytest.approx(9 * float(listed["V_d_max"])) and "z_g" in listed
    assert step.value.id in {each.id for each in block().values["s.foundation.k_tilt"].operands}


def test_a_box_has_each_heading_once_and_a_place_without_its_pattern():
    calculation = calculation_of(changed(ON_A_BASE, ('"12 kPa"', '"12 kPa"\nimposed = "5 kPa"')))
    rows, document = rows_of(calculation, "checks:t"), outline(calculation)
    headings = [row[0] for row in rows if len(row) == 1]
    assert len(set(headings)) == len(headings)
    places = [row[2] for row in rows if row[1:]]
    assert any(re.fullmatch(r"x = [\d.]+, y = [\d.]+, outer", each) for each in places)
    assert not any("spans" in each for each in places)
    assert any("spans along" in reader_of(document)(getattr(each, "text", "")) for each in document.body)


def test_a_blocks_places_leave_out_its_fill_patterns():
    checks, read = in_the_block("checks:s")
    assert any("cells full" in read(each.governing) for each in block().checks.values() if each.status == "pass")
    assert not any("cells full" in read(row[2]) for row in checks.rows if row[1:])


def test_an_earthquake_on_a_full_tank_is_listed_with_its_liquid():
    """Which adds nothing to the struts of a wall."""
    calculation = calculation_of(RIGID + table("tank.t.verification"))
    combination = calculation.checks["t.verification.strut.vertical"].where.combination.thing
    assert {each.action for each in combination.terms} == {"G", "L", "E"}


@pytest.mark.parametrize(
    ("toml", "named"),
    [
        (changed(VENTED, ('"1200 m³"', '"600 m³"')), "olume"),
        (changed(case_text("quake-silo"), ("0.3 s", "1.5 s")), "cceleration"),
        (TANK + WIND + 'return_period = "49 years"', "Return period"),
        (TANK + WIND + 'return_period = "50 years"', ""),
    ],
    ids=["volume", "period", "return period", "fifty years"],
)
def test_a_typed_value_that_is_less_safe_is_named_beside_the_verdict(toml, named):
    calculation = calculation_of(toml)
    document = outline(calculation)
    _, proviso, values = reader_of(document)(document.summary[0].text).partition("less safe than")
    assert bool(proviso) == bool(named) and named in values
    assert ("design.wind.return_period" in calculation.open_items) == (named == "Return period")


def test_a_handful_of_cores_is_drawn_and_squared_only_in_the_full_report():
    rows = "\n".join(f"C{n},{30 + n}" for n in range(9))
    survey = table("survey.c", 'kind = "cores"', 'file = "c.csv"', "length_to_diameter = 2")
    calculation = calculation_of(survey, {"c.csv": f"id,strength [MPa]\n{rows}"})

    def printed(detail):
        body = outline(calculation, detail).body
        worked = {each.value.symbol for each in body if isinstance(each, Step) and each.form != "result"}
        return any(isinstance(each, Figure) for each in body), "S" in worked

    assert (printed("standard"), printed("full")) == ((False, False), (True, True))
