import json
from decimal import Decimal

import pytest

import calcdoc
from calcdoc.sheet.blocks import Step
from calcdoc.sheet.checks import Check
from tests.support.pdf import pages_of, squeezed
from tests.support.pocket_calculator import redo_every_line
from tests.support.projects import SHIPPED, latex_of, shipped


def in_turn(name, *choices):
    """The projects take the choices in turn, and Grosseto takes them all."""
    pairs = [
        (each, choice)
        for n, each in enumerate(SHIPPED)
        for choice in (choices if each.name == "grosseto" else [choices[n % 2]])
    ]
    marks = {"latex": pytest.mark.latex}
    return pytest.mark.parametrize(
        ("folder", name),
        [pytest.param(*each, marks=marks.get(each[1], ()), id=f"{each[0].name}-{each[1]}") for each in pairs],
    )


@in_turn("decimal_mark", ",", ".")
def test_every_printed_line_can_be_redone(folder, decimal_mark):
    tex = latex_of(shipped(folder), decimal_mark)
    assert redo_every_line(tex) > tex.count(r"\Lead{") / 2


@in_turn("engine", "latex", "typst")
def test_the_pdf_holds_the_results(folder, engine, tmp_path):
    calculation = shipped(folder)
    pages = [squeezed(page) for page in pages_of(calcdoc.Results(calculation).write_report(tmp_path, engine=engine))]
    text, results = "".join(pages), json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))

    steps = [block for sheet in calculation.sheets for block in sheet.blocks if isinstance(block, Step)]
    single = [step.value for step in steps if step.value.axis is None and 1e-4 < abs(float(step.value)) < 1e7]
    assert single
    for value in single:
        digits = value.digits()
        assert abs(Decimal(results["values"][value.id]["value"]) - digits) <= Decimal("0.51").scaleb(
            digits.as_tuple().exponent
        )
        assert squeezed(f"={digits:f}".replace("-", "−") + str(value.unit).removeprefix("1")[:1]) in text, value.id

    assert f"Overallverdict:{results['verdict'].upper()}" in pages[1]
    for check in calculation.checks.values():
        if isinstance(check, Check) and abs(check.utilisation - 1) > 0.01 and check.utilisation < 100:
            assert f"{results['checks'][check.id]['utilisation'] + 1e-12:.2f}{check.status.upper()}" in text, check.id
    assert all(f"Page{number}of{len(pages)}" in page for number, page in enumerate(pages, 1))
    assert "??" not in text
