"""The validation manual: its examples agree, and it leaves out no formula."""

import ast
import inspect
import runpy
from decimal import Decimal

import pytest
from click.testing import CliRunner

from calcdoc.sheet.blocks import Statement
from calcdoc.sheet.formula import Formula
from tests.support.pdf import squeezed, text_of
from tests.support.pocket_calculator import redo_every_line
from tests.support.projects import ROOT, latex_of
from validation import catalogue, example
from validation.__main__ import main
from validation.comparison import calculation_of, compare, disagreements
from validation.example import names, read_example
from validation.manual import manual

CODES = sorted((ROOT / "calcdoc" / "standards").rglob("*.py"))


@pytest.mark.parametrize("name", names())
def test_an_example_is_within_its_tolerance(name):
    assert disagreements(compare(read_example(name))) == []


@pytest.mark.parametrize("name", [each for each in names() if "ciria" in each or "pinned" in each])
def test_the_report_of_an_example_can_be_redone(name):
    found = read_example(name)
    redo_every_line(latex_of(calculation_of(found, found.runs[0])))


def test_a_departure_is_held_to_its_hand_value():
    found = read_example("18-crack-in-tension")
    width = found.published[-1].model_copy(update={"departs_to": [Decimal("0.1476")]})
    assert disagreements(compare(found.model_copy(update={"published": [width]})))


def test_no_manual_is_built_with_an_example_out_of_tolerance(tmp_path, monkeypatch):
    text = (example.EXAMPLES / "11-crack-from-stress.toml").read_text(encoding="utf-8")
    (tmp_path / "wrong.toml").write_text(text.replace("274.12", "274.50"), encoding="utf-8")
    monkeypatch.setattr(example, "EXAMPLES", tmp_path)
    run = CliRunner().invoke(main, ["--out", str(tmp_path / "out")])
    assert run.exit_code == 1 and "wrong: s_r_max is 274.1" in run.stderr
    assert not (tmp_path / "out").exists()


def test_every_formula_that_the_codes_make_is_printed(monkeypatch):
    """Formulas are counted as they are constructed, so it does not matter what holds them."""
    statements = [block for block in manual({}).body if isinstance(block, Statement)]
    printed = {(each.equations[0], each.source) for each in statements}
    made, construct = set(), Formula.__init__

    def recording(formula, *arguments, **keywords):
        construct(formula, *arguments, **keywords)
        made.add((formula.text, formula.source))

    monkeypatch.setattr(Formula, "__init__", recording)
    for file in CODES:
        runpy.run_path(str(file))
    assert made and made - printed == set()


def test_every_public_function_that_makes_formulas_is_printed():
    makers = {
        (file.stem, node.name)
        for file in CODES
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))
        if isinstance(node, ast.FunctionDef) and not node.name.startswith("_") and "Formula(" in ast.unparse(node)
    }
    listed = {(inspect.getmodule(each).__name__.split(".")[-1], each.__name__) for each in catalogue.MADE_ON_DEMAND}
    assert makers == listed


def test_the_manual_is_set(tmp_path, engine):
    run = CliRunner().invoke(main, ["--engine", engine, "--out", str(tmp_path)])
    assert run.exit_code == 0, run.output
    text = text_of(tmp_path / "report.pdf")
    wanted = ("Software documentation", "112.21", "Two lost digits", "otherwise", "not confirmed", "sugarbeet pellets")
    assert [each for each in wanted if squeezed(each) not in text] == []
