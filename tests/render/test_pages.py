"""What both engines put on the page."""

import os
import subprocess
import sys

import numpy as np
import pypdfium2
import pytest

import calcdoc
from calcdoc import TypesettingError
from calcdoc.render import equations, layout
from calcdoc.sheet.axes import continuous_axis, named_axis
from calcdoc.sheet.blocks import Note, Paragraph, Table
from calcdoc.sheet.drawings import Bar, Bars, Contours, Curve, Label, Line, Plot, Sketch
from calcdoc.sheet.sources import DERIVED
from calcdoc.sheet.text import Reference
from tests.support.pdf import pages_of, squeezed, text_of
from tests.support.pocket_calculator import redo_every_line
from tests.support.projects import calculation_of, case_text, write_project
from tests.support.sheets import Scratch

AWKWARD = r"""50% & North_2 #1 <0.1 "x" \input{x} $a$ ~^ [1] *b* @c // σ ≤ φ più σιλό -- 'q' `t` |"""


def assert_within_margins(pdf):
    for page in pypdfium2.PdfDocument(pdf):
        text = page.get_textpage()
        boxes = [text.get_rect(index) for index in range(text.count_rects())]
        assert min(box[0] for box in boxes) > 69
        assert max(box[2] for box in boxes) < 72 + layout.TEXT_WIDTH + 3
        assert min(box[1] for box in boxes) > 30


def test_users_text_is_printed_as_typed(engine, tmp_path):
    sheet, line = Scratch(), np.array([0.0, 1.0])
    sheet.add(Paragraph(AWKWARD), Note(AWKWARD), Table([["Head"]], [[AWKWARD]], caption=AWKWARD, label=AWKWARD))
    sheet.add(Paragraph(("See ", Reference(AWKWARD))))
    sheet.figure("plot", Plot(AWKWARD, "y", [Curve(line, line, AWKWARD)]), caption=AWKWARD)
    sheet.figure("sketch", Sketch([Line([(0, 0), (1, 1)]), Label((0.5, 0.5), AWKWARD)]), caption="Sketch")
    text = text_of(sheet.pdf(tmp_path, engine, title=AWKWARD))
    places = "cover, contents, heading, paragraph, note, caption, cell, axis, legend, figure caption, sketch"
    assert text.count(squeezed(AWKWARD)) == len(places.split(", "))
    assert "See1.1" in text


def test_a_members_name_is_printed_as_typed(engine, tmp_path):
    name = AWKWARD.replace("'", "")
    results = calcdoc.Results(calculation_of(case_text("annex-grosseto").replace("silo.tall", f"silo.'{name}'")))
    assert f"{name}.janssen.y_0s" in results.value_ids
    assert squeezed(f"Silo {name}") in text_of(results.write_report(tmp_path, engine=engine))


def test_long_things_are_broken_to_fit(engine, tmp_path):
    terms = {f"F_Ed_{n}": f"{1000 + n}.25 kN" for n in range(12)}
    sheet = Scratch(**terms, L="4200 mm")
    sheet.work(f"F = {' + '.join(terms)}", "kN")
    sheet.work(f"q = sqrt({' + '.join(f'{name}^2' for name in terms)}) / (2 * L)", "kN/m")
    sheet.work(f"G = piecewise(L > 1 [m], max({', '.join(terms)}), {' + '.join(terms)})", "N")
    for n in range(60):
        sheet.work(f"x_{n} = F * {n + 1}", "kN")
    depths = continuous_axis("m.c.y", "y", (0, 24), list(range(25)), [], 2)
    sheet.table(
        "depths", sheet.solved("p", 700 + depths.points, "kPa", DERIVED, [], axis=depths, meaning="p"), caption="Wide"
    )
    rows = named_axis("m.c.id", "id", [f"core-{n:03}" for n in range(100)])
    sheet.table(
        "survey", sheet.solved("f", 300 + rows.points, "psi", DERIVED, [], axis=rows, meaning="f"), caption="Long"
    )
    sheet.add(Table([["Name", "Remark"]], [["x" * 200, "word " * 150]]), Paragraph("y" * 300))

    pdf = sheet.pdf(tmp_path, engine)
    pages, text = [squeezed(page) for page in pages_of(pdf)], text_of(pdf)
    assert redo_every_line(sheet.latex()) == 63
    assert all(text.count(f"{1000 + n}.25") >= 4 for n in range(12))
    assert all(f"{700 + n}.0" in text for n in range(25))
    assert all(f"core-{n:03}{300 + n}.0" in text for n in range(100))
    assert "(1.63)" in text and "??" not in text and "Table1.1,continued" in text
    with_rows = [page for page in pages if "core-0" in page]
    assert len(with_rows) > 1 and all("Idf(psi)" in page for page in with_rows)
    assert_within_margins(pdf)


def test_figures_take_the_decimal_mark(tmp_path):
    sheet, grid = Scratch(), np.linspace(0, 1, 20)
    contours = Contours("x", "y", grid, grid, np.subtract.outer(grid, grid))
    sheet.figure("both", Bars("Utilisation", [Bar("Shear", 0.5), Bar("Bending", 1.1)], 1), contours, caption="Two")
    page = pages_of(sheet.pdf(tmp_path, "typst", decimal_mark=","))[-1]
    assert "Bending" in page and "−0,5" in page and "0.5" not in page


def test_overflow_fails_the_build(engine, tmp_path, monkeypatch):
    monkeypatch.setattr(equations, "ROOM", 1000)
    sheet = Scratch(F="1000.25 kN")
    sheet.work("x = " + " + ".join(["F"] * 20), "kN")
    with pytest.raises(TypesettingError, match=r"wider than the page|Overfull"):
        sheet.pdf(tmp_path, engine)


def test_a_missing_glyph_or_reference_fails_the_build(tmp_path):
    with pytest.raises(TypesettingError, match=r"U\+6C34.*Tank 水"):
        Scratch().pdf(tmp_path, "typst", title="Tank 水")
    sheet = Scratch()
    sheet.add(Paragraph(Reference("nowhere")))
    with pytest.raises(TypesettingError, match="nowhere"):
        sheet.pdf(tmp_path, "typst")


def test_the_same_folder_gives_the_same_bytes(engine, tmp_path):
    """At another path, time, time zone and locale, with other line ends and the user's own plot style."""
    text = case_text("annex-grosseto")
    first, second = write_project(tmp_path / "a", text), write_project(tmp_path / "é b", text.replace("\n", "\r\n"))
    (second / "matplotlibrc").write_text("lines.solid_capstyle: round\naxes.facecolor: red\n")
    calcdoc.load(first).calculate().write_report(engine=engine)
    command = [sys.executable, "-m", "calcdoc", "report", ".", "--engine", engine]
    settings = {"TZ": "Asia/Tokyo", "LC_ALL": "C", "PYTHONHASHSEED": "7"}
    subprocess.run(command, cwd=second, env=os.environ | settings, check=True, capture_output=True)
    for name in ("results.json", "report.tex", "report.pdf"):
        assert (first / "build" / name).read_bytes() == (second / "build" / name).read_bytes(), name


@pytest.mark.latex
def test_the_build_folder_compiles_by_hand_even_after_typst(tmp_path):
    calcdoc.Results(calculation_of(case_text("annex-grosseto"))).write_report(tmp_path, engine="typst")
    (tmp_path / "report.pdf").unlink()
    subprocess.run(["xelatex", "-interaction=batchmode", "report.tex"], cwd=tmp_path, check=True, capture_output=True)
    assert "22.81" in text_of(tmp_path / "report.pdf")
