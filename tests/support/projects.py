"""Projects for tests, made from TOML text."""

import re
import shutil
import tempfile
from collections import Counter
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple
from unittest import mock

import pytest

import calcdoc
from calcdoc.project.calculation import calculate
from calcdoc.project.loading import load_project
from calcdoc.project.running import Runner
from calcdoc.render import catalogue, latex
from calcdoc.render.compose import compose, drawings_of
from calcdoc.render.numbering import number_blocks
from calcdoc.render.templating import fill_templates
from calcdoc.render.wording import Wording
from calcdoc.report.outline import outline
from calcdoc.sheet.blocks import DataList, Figure, Glossary, Step, Table
from calcdoc.sheet.checks import Check
from calcdoc.sheet.document import content_digest, parts_in
from calcdoc.sheet.text import PageOf, Reference
from calcdoc.sheet.values import Derived, Value
from tests.support.pocket_calculator import redo_every_line

ROOT = Path(__file__).parents[2]
CASES = ROOT / "tests" / "cases"
SHIPPED = sorted(each.parent for each in (ROOT / "projects").glob("*/project.toml"))
RELEASED = ROOT / "tests" / "compatibility" / "release-0.1"
HEAD = 'format = 1\n[document]\ntitle = "Test"\n'

# Whole, these three take two minutes. What is cut is tested on small structures, and built by .ci/try-wheel.
_TRIALS, _SEARCHES = r" range = \[.*?\],", r"\[\w+\.\w+\.assessment\b.*\n(.+\n)*"
_EARTHQUAKE = r"\[(site.earthquake|.*seismic)\]\n(.+\n)*"
_CUTS = {
    ROOT / "projects" / "two-cell-tank": {_EARTHQUAKE: ""},
    ROOT / "projects" / "grosseto": {_TRIALS: "", _SEARCHES: "", r"(?<=cells_along_width = { value = )4": "2"},
    ROOT / "projects" / "old-reservoir": {_SEARCHES: "", _EARTHQUAKE: ""},
}
_COPIES = tempfile.TemporaryDirectory()

_set_before = set()


def write_project(folder, toml, files=None):
    """Text that does not begin with the format gets the three lines of HEAD before it."""
    text = toml if "format" in toml.split("[")[0] else HEAD + toml
    for name, content in {"project.toml": text, **(files or {})}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def calculation_of(toml, files=None, *, is_printed=True):
    with tempfile.TemporaryDirectory() as folder:
        return calculate(load_project(write_project(Path(folder), toml, files)), is_printed=is_printed)


def unprinted(toml, files=None):
    """The same results, without the figures and tables."""
    return calculation_of(toml, files, is_printed=False)


@cache
def shipped(folder):
    """Calculated once for all the tests that only read it. The modules that import this run in one worker."""
    if folder not in _CUTS:
        return calculate(load_project(folder))
    copy = shutil.copytree(folder, Path(_COPIES.name) / folder.name, dirs_exist_ok=True)
    text = (folder / "project.toml").read_text(encoding="utf-8")
    for pattern, left in _CUTS[folder].items():
        text = re.sub(pattern, left, text)
    (copy / "project.toml").write_text(text, encoding="utf-8")
    return calculate(load_project(copy))


def results_of(toml, files=None):
    return calcdoc.Results(unprinted(toml, files))


def refusal_of(toml, files=None):
    """The message with which the project is refused."""
    with pytest.raises(calcdoc.InputError) as caught:
        unprinted(toml, files)
    return str(caught.value)


def open_items_of(toml, files=None):
    """Their ids, from every chapter."""
    with tempfile.TemporaryDirectory() as folder:
        runner = Runner(load_project(write_project(Path(folder), toml, files)))
        members = runner.project.members.values()
        return [name for each in members for entry in each.entries for name in runner.run(each, entry).sheet.open_items]


def case_text(name):
    return (CASES / name / "project.toml").read_text(encoding="utf-8")


def latex_of(calculation, decimal_mark=None, detail="full"):
    return _latex_of(outline(calculation, detail), decimal_mark)


def _latex_of(document, decimal_mark=None):
    wording = Wording.of("en", decimal_mark)
    report, _ = compose(document, wording, drawings_of(document, wording))
    source = fill_templates(report, latex.PRINTER)
    anchors = Counter(re.findall(r"\\Anchor\{([^}]*)\}", source))
    assert [name for name, count in anchors.items() if count > 1] == [], "LaTeX refuses a label that stands twice"
    return source


class Printed(NamedTuple):
    tex: str
    phrases: set[str]  # the keys of all that it took


@cache
def printed(calculation):
    """The full report of a calculation that tests share."""
    asked, look_up = set(), catalogue.look_up
    with mock.patch.object(catalogue, "look_up", lambda language, key: asked.add(key) or look_up(language, key)):
        return Printed(latex_of(calculation), asked)


def printed_calculation_of(toml, files=None):
    """After wording the whole report and redoing each of its lines from the printed digits.

    Most tests vary a structure a little, so a block that was set before, to the digit, is passed over.
    """
    calculation = calculation_of(toml, files)
    document = outline(calculation, "full")
    keys = [_as_printed(each) for each in document.body]
    body = [each for each, key in zip(document.body, keys, strict=True) if key not in _set_before]
    numbers = number_blocks(document.body).of_label | document.numbers
    redo_every_line(_latex_of(replace(document, body=body, numbers=numbers)))
    _set_before.update(filter(None, keys))
    return calculation


def _as_printed(block):
    """None for a block that is always set: one that is cheap, or that refers to others."""
    if not isinstance(block, Step | Check | Table | DataList | Glossary | Figure):
        return None
    parts = list(parts_in(block))
    values = [each for part in parts if isinstance(part, Value) for each in (part, *_put_in(part))]
    digits = tuple((str(each.exact), each.fixed_decimals) for each in values)
    return None if any(isinstance(each, Reference | PageOf) for each in parts) else (content_digest(block), digits)


def _put_in(value):
    return value.operands if isinstance(value.origin, Derived) else ()


def printed_results_of(toml, files=None):
    return calcdoc.Results(printed_calculation_of(toml, files))
