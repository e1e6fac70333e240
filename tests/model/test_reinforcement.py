import math

import numpy as np
import pytest

from calcdoc.model import silo
from calcdoc.project.loading import load_project
from calcdoc.project.running import Runner
from tests.support.projects import printed_results_of, refusal_of, write_project

SILO = '[silo.s]\nshape = "circle"\ndiameter = "6 m"\nheight = "18 m"\nthickness = "0.2 m"\n'


def zone(bars="10/150", face="both", cover="35 mm", direction="horizontal", **levels):
    keys = {"direction": direction, "face": face, "bars": bars, "cover": cover, **levels}
    return "[[silo.s.reinforcement]]\n" + "".join(f'{name.rstrip("_")} = "{text}"\n' for name, text in keys.items())


def layers_over_depth(folder, zones):
    project = load_project(write_project(folder, SILO + zones))
    written = Runner(project).run(project.members["s"], project.members["s"].entry_for(silo.CHAPTER))
    geometry = written.outcome.geometry
    depth = written.sheet.depth_axis("y", geometry.height, [], geometry.kinks)
    return depth.magnitude, written.outcome.wall.bars.layers("horizontal", depth)


@pytest.mark.parametrize("bars", ["12/150", "Ø12@150", "φ 12 / 150 mm", "12,0/150"])
def test_bars_are_read_as_engineers_write_them(bars):
    assert printed_results_of(SILO + zone(bars)).value("s.geometry.A_s.zone_1").m == pytest.approx(753.98, abs=0.01)


def test_each_zone_reaches_its_boundary_and_the_upper_one_holds_on_it(tmp_path):
    depth, layers = layers_over_depth(tmp_path, zone("10/150", to="4.013 m") + zone("8/150", from_="4.013 m"))
    is_light = np.isclose(layers.outer.area.magnitude, math.pi * 16 / 0.15)
    assert depth[is_light].max() == pytest.approx(13.987, abs=1e-9)
    assert depth[~is_light].min() == pytest.approx(13.987, abs=1e-5)
    assert layers.inner.axis_distance.magnitude[[0, -1]] == pytest.approx([39, 40])


def test_heights_and_faces_without_a_zone_have_no_steel(tmp_path):
    depth, layers = layers_over_depth(tmp_path, zone(face="outer", from_="2 m", to="10 m") + zone(direction="vertical"))
    assert not layers.inner.is_present.any()
    assert (layers.outer.is_present == ((depth > 8) & (depth <= 16))).all()


def test_a_zone_that_names_both_ends_of_the_wall_covers_them(tmp_path):
    _, layers = layers_over_depth(tmp_path, zone(from_="0 m", to="18 m"))
    assert layers.inner.is_present.all()


def test_a_diameter_may_come_from_another_result():
    results = printed_results_of(
        SILO + zone() + '[section.w]\nthickness = "200 mm"\n'
        'inner = { bars = { diameter = { from = "s.geometry.phi.zone_1" }, spacing = "100 mm" }, cover = "30 mm" }'
    )
    assert results.value("w.geometry.A_s.inner").m == pytest.approx(250 * math.pi)


@pytest.mark.parametrize(
    ("zones", "message"),
    [
        (zone(cover="96 mm"), "past the middle"),
        (zone("12/10"), "do not fit"),
        (zone("12-150"), 'such as "12/150"'),
        (zone(to="5 m") + zone(face="inner", from_="4 m"), "zones 1 and 2"),
        (zone(from_="5 m", to="4 m"), '"to" must lie above'),
        (zone(to="19 m"), "beyond the wall"),
        (zone(from_="18 m"), "beyond the wall"),
    ],
)
def test_refusals(zones, message):
    assert message in refusal_of(SILO + zones)
