"""The export of a box, and its flat shells against CalculiX's solid, by the method of docs/validation.md."""

import re

import meshio
import numpy as np
import pytest

from calcdoc.analysis.box_shell.roof_spans import SOME_SPANS
from calcdoc.export import export
from calcdoc.export.members import Run, plain
from tests.export.box_comparison import compare
from tests.export.boxes import BOXES, HEATED, ROOF, TANK, solved
from tests.support import calculix
from tests.support.projects import calculation_of

_ONE_COLUMN = 'roof_columns = { along_length = 1, along_width = 1, width = "0.4 m", depth = "0.4 m" }\n'


@pytest.mark.ccx
@pytest.mark.parametrize(
    ("name", "case"),
    [
        ("Open", "temperature"),
        ("Two cells", "liquid (cell 1 empty)"),
        ("Buried", "roof load"),
        ("One cell", "filling (minimum friction)"),
    ],
)
def test_the_forces_are_those_of_the_solid(name, case, tmp_path):
    """Under one load case each, since ccx factorises each anew."""
    found = compare(*solved(BOXES[name], tmp_path, re.escape(case)))
    assert max(each.share for each in found["away"]) < 0.05
    assert max(each.peak_shortfall for each in found["faces"] if each.governs) < 0.06


@pytest.mark.ccx
def test_a_pinned_roof_on_sliding_walls_has_the_moments_of_the_solid(tmp_path):
    toml = TANK + 'wall.base = "sliding"\n' + ROOF.replace(" }", ', joint = "pinned" }')
    moments = [each for each in compare(*solved(toml, tmp_path, "liquid"))["away"] if each.force[0] == "M"]
    assert max(each.shortfall for each in moments) < 0.05 and any(each.governs for each in moments)


def test_a_central_column_is_not_bent_by_sliding_walls_that_shorten():
    calculation = calculation_of(TANK + 'wall.base = "sliding"\n' + ROOF + _ONE_COLUMN + HEATED)
    cases = Run(calculation, calculation.members[0]).beams["roof_columns"].fields[0].cases
    N, M, *_ = np.hstack([each.forces for each in cases if each.case.variant is not SOME_SPANS])
    assert np.abs(M).max() < 1e-3 < np.abs(N).max()


@pytest.fixture(scope="module")
def two_cells(tmp_path_factory):
    calculation = calculation_of(TANK + 'cells = 2\nwall.base = "fixed"\n' + ROOF + _ONE_COLUMN + HEATED)
    deck, surfaces = export(calculation, tmp_path_factory.mktemp("box")).files
    return Run(calculation, calculation.members[0]), deck.read_text(encoding="utf-8"), meshio.read(surfaces)


def test_the_deck_presses_on_the_walls_of_the_full_cell(two_cells):
    deck = calculix.with_steps(two_cells[1], ["liquid (cell 1 empty)"])
    x = dict(np.vstack(list(calculix.cards(deck, "NODE").values()))[:, :2])
    node, force = np.array(re.findall(r"^(\d+), 2, (.*)", deck.partition("*CLOAD")[2], re.MULTILINE), dtype=float).T
    assert force.sum() == pytest.approx(-10 * 3.6**2 / 2 * 7, rel=1e-3)
    assert np.average([x[each] for each in node], weights=force) == pytest.approx(7.3 + 3.5)


def test_the_surfaces_show_the_whole_tank_with_each_fill_pattern(two_cells):
    mesh = two_cells[2]
    (x, y, z), data = mesh.points.T, mesh.point_data
    assert (x.min(), x.max(), y.min(), y.max()) == pytest.approx((-0.15, 14.45, -0.15, 6.15), abs=1e-5)
    assert x[mesh.cells_dict["line"][:, 0]] == pytest.approx([3.5, 10.8])
    assert np.nansum(data["roof load: N column [kN]"][z > 1]) < -0.25 * 5 * 2 * 7 * 6
    moment = data["liquid (cell 1 empty): M meridional [kNm/m]"]
    at_the_foot = np.isclose(z, 0) & np.isclose(y, 6.15)
    assert moment[at_the_foot & (x > 7.3)].min() < 5 * moment[at_the_foot & (x < 7)].min()


def test_half_of_a_mirrored_tank_meets_the_greatest_moment_that_a_heated_dividing_wall_causes(two_cells):
    """The dividing wall bends the roof one way to each side, and only the first side is verified."""
    run, _, mesh = two_cells
    drawn = [each for name, each in mesh.point_data.items() if re.fullmatch(r"temperature.*: M x .*", name)]
    beside = np.isclose(np.abs(mesh.points[:, 0] - 7.15), 0.15) & np.isclose(mesh.points[:, 1:], [3, 4.125]).all(axis=1)
    roof = run.outcome("wall").whole.slabs["roof"]
    cases = [each for each in run.elements[1].fields[0].cases if plain(each.case.name).startswith("temperature")]
    verified = np.array([each.forces[1, np.isclose(roof.x, 7) & np.isclose(roof.y, 3)] for each in cases])
    both_sides = np.array(drawn)[:, beside]
    assert np.ptp(both_sides[0]) > 10
    assert (verified.min(), verified.max()) == pytest.approx((both_sides.min(), both_sides.max()), abs=0.01)


def test_tapered_walls_get_no_deck_of_one_thickness(tmp_path):
    done = export(calculation_of(TANK + 'thickness_top = "200 mm"\nwall.base = "fixed"\n'), tmp_path)
    assert [each.suffix for each in done.files] == [".vtu"] and "walls that get thinner" in done.omissions[0]
