"""A rectangular tank as flat shells, against published plates and closed forms."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.actions.load_cases import LoadCase
from calcdoc.actions.tank_loads import ROOF_LOAD
from calcdoc.analysis.box_shell.grid import NEAR, Grid, along, tributary
from calcdoc.analysis.box_shell.model import SIDE, BoxModel, cross
from calcdoc.analysis.box_shell.reading import M, N, Reader, V
from calcdoc.analysis.box_shell.roof_spans import on_some_spans, spans_of
from calcdoc.analysis.box_shell.slabs import BoxSlab
from calcdoc.analysis.box_shell.solved import BoxShell
from calcdoc.analysis.force_field import CaseForces
from calcdoc.analysis.parts import FLOOR, ROOF, Cover, Posts, Slab
from calcdoc.analysis.shell_load import ShellLoad

DEPTHS = np.linspace(0, 4, 81)
WATER = {"pressure": 10 * DEPTHS, "face": -0.5}
POSTS = Posts((0.4, 0.4), (0.4**4 / 12,) * 2)


def box(lengths, width, thickness=0.25, base="fixed", top="free", **parts):
    wall = width / 2, DEPTHS, np.full_like(DEPTHS, thickness), 33e6, 0.3, base, top
    return BoxShell(BoxModel(*wall, lengths=lengths, width=width, **parts))


def read(shell, load, panel, first, second):
    return Reader(shell.mesh, panel, (np.array([first]), np.array([second]))).of(shell.under(load))[..., 0, 0]


@pytest.mark.parametrize(("fineness", "tolerance"), [(1, 0.06), (2, 0.025)])
def test_thin_walls_agree_with_timoshenko_s_square_plates_under_uniform_load(fineness, tolerance):
    """Two opposite edges built in and two simply supported; then three built in."""
    load, pinned = ShellLoad(1 / 16, -0.5), box([4], 4, 0.02, "pinned", "propped", fineness=fineness)
    found = read(pinned, load, SIDE, NEAR, 2)[0, M], *read(pinned, load, SIDE, 2, 2)[:, M]
    assert found == pytest.approx([-0.0697, 0.0332, 0.0244], rel=tolerance)
    fixed = box([4], 4, 0.02, top="propped", fineness=fineness)
    assert read(fixed, load, SIDE, NEAR, 2)[0, M] == pytest.approx(-0.0600, rel=tolerance)


@pytest.mark.parametrize(("top", "moment", "shear"), [("free", 1 / 6, 1 / 2), ("propped", 1 / 15, 2 / 5)])
def test_the_middle_of_a_long_wall_is_a_beam(top, moment, shear):
    found = read(box([60], 6, top=top), ShellLoad(**WATER), SIDE, 30, 0)[1]
    assert [-found[M], abs(found[V])] == pytest.approx([moment * 10 * 4**3, shear * 10 * 4**2], rel=0.015)


def test_walls_that_are_held_only_by_each_other_are_a_closed_frame():
    shell, load = box([6], 4, 0.02, "sliding"), ShellLoad(1, -0.5)
    assert read(shell, load, SIDE, NEAR, 2)[0, M] == pytest.approx(-(6**3 + 4**3) / (12 * (6 + 4)), rel=0.03)
    assert read(shell, load, SIDE, 3, 2)[0, N] == pytest.approx(4 / 2, rel=0.03)


def test_a_dividing_wall_bends_only_beside_an_empty_cell():
    shell = box([5, 5], 60)
    moments = [read(shell, ShellLoad(**WATER, empty=each), cross(1), 30, 0)[1, M] for each in ((), (0,), (1,))]
    assert moments == pytest.approx([0, 10 * 4**3 / 6, -10 * 4**3 / 6], rel=0.01, abs=1e-4)


def test_a_load_on_the_tops_of_the_walls_reaches_a_dividing_wall():
    shell = box([5, 5], 60)
    assert shell.under(ShellLoad(on_top=1)).on_the_soil == pytest.approx(shell.model.outer_perimeter, rel=0.01)
    outer, dividing = (read(shell, ShellLoad(on_top=1), cross(each), 30, 2)[1, N] for each in (0, 1))
    assert dividing == pytest.approx(2 * outer, rel=0.01) and outer < 0


def test_a_sliding_roof_is_timoshenko_s_simply_supported_plate():
    shell = box([3.98], 3.98, 0.02, cover=Cover("flat", "sliding", 0.01, 0))
    assert read(shell, ShellLoad(on_the_roof=1 / 16), ROOF, 1.99, 1.99)[:, M] == pytest.approx([-0.0479] * 2, rel=0.05)


@settings(max_examples=8)
@given(
    lengths=st.lists(st.floats(4, 9), min_size=1, max_size=2),
    width=st.floats(4, 9),
    toe=st.sampled_from([0, 0.5]),
    grid=st.sampled_from([(1, 1), (1, 2)]),
    joint=st.sampled_from(["monolithic", "pinned", "sliding"]),
)
def test_the_soil_carries_the_liquid_and_the_load_on_the_roof(lengths, width, toe, grid, joint):
    parts = {"slab": Slab(0.3, toe, 3e4), "cover": Cover("flat", joint, 0.2, 0), "roof_columns": POSTS}
    shell = box(lengths, width, base="joined", column_grid=grid, **parts)
    liquid = ShellLoad(**WATER, inside_the_wall=40, empty=tuple(range(1, len(lengths))))
    assert shell.under(liquid).on_the_soil == pytest.approx(40 * lengths[0] * width, rel=1e-6)
    plan = (sum(lengths) + 0.25 * (len(lengths) + 1)) * (width + 0.5)
    assert shell.under(ShellLoad(on_the_roof=2)).on_the_soil == pytest.approx(2 * plan, rel=1e-6)


@pytest.mark.parametrize("name", [FLOOR, ROOF])
def test_a_square_slab_has_one_peak_in_both_directions_on_any_mesh(name):
    """Its column stands on the plane of symmetry, which only the bars along the width cross."""
    parts = {"slab": Slab(0.3, 0, 3e4), "cover": Cover("flat", "monolithic", 0.25, 0), "roof_columns": POSTS}
    peaks = []
    for fineness in (1, 2):
        shell = box([8], 8, base="joined", column_grid=(1, 1), fineness=fineness, **parts)
        peaks += list(BoxSlab(shell.mesh, name, []).forces(shell.under(ShellLoad(on_the_roof=10)))[:, M].max(axis=1))
    assert peaks == pytest.approx([peaks[0]] * 4, rel=0.03) and peaks[0] > 1


@given(st.lists(st.floats(0.05, 1), min_size=2, max_size=12), st.floats(0, 1), st.sampled_from([0, 1]))
def test_the_mean_of_an_even_force_is_that_force(elements, share, mirrored):
    nodes = np.cumsum([0, *elements])
    assert along(nodes, share * nodes[-1:], [], 0.5, mirrored) @ tributary(nodes) == pytest.approx([1])


def test_an_edge_that_all_but_meets_a_face_makes_no_sliver():
    assert np.diff(Grid((-0.25, 2), [(-0.25, 0)], (), [1e-6], (0.1, 0.5)).nodes).min() > 0.05


def test_a_roof_s_spans_are_loaded_as_a_continuous_beam_s():
    """Three equal spans: 0.08 in an end span under the whole load, 0.101 under alternate ones, and 0.117 at a wall."""
    shell = box([4] * 3, 16, 0.02, cover=Cover("flat", "sliding", 0.01, 0))
    load = ShellLoad(on_the_roof=1 / 4.02**2)
    reader = Reader(shell.mesh, ROOF, (np.array([1.8, 4 - NEAR]), np.array([8.0])))
    by_span = {0: np.array([reader.of(shell.under(each))[0, ..., 0] for each in spans_of(shell.model, load)[0]])}
    all_over = CaseForces(LoadCase(ROOF_LOAD), by_span[0].sum(axis=0))
    assert all_over.forces == pytest.approx(reader.of(shell.under(load))[0, ..., 0], abs=1e-6)
    greatest, least = on_some_spans(all_over, by_span, [M])
    assert [least.forces[M, 0], greatest.forces[M, 1]] == pytest.approx([-0.101, 0.117], rel=0.04)


def test_the_spans_across_the_width_add_up_to_the_whole_roof():
    parts = {"cover": Cover("flat", "monolithic", 0.25, 0), "roof_columns": POSTS, "column_grid": (1, 2)}
    shell, load = box([6], 9, **parts), ShellLoad(on_the_roof=10)
    first, middle, last = (shell.under(each).in_columns[0, 0] for each in spans_of(shell.model, load)[1])
    assert first + middle + last == pytest.approx(shell.under(load).in_columns[0, 0])
    assert first == pytest.approx(last[::-1]) and first[0] < 0 < first[1]


def test_a_rigid_box_on_sagging_ground_presses_its_springs_by_the_difference_from_the_mean():
    """The mean of 1 - x² is 2/3."""
    shell = BoxShell(replace(box([8], 4, base="joined", slab=Slab(0.3, 0, 1e3)).model, modulus=33e9))
    sagging = shell.under(ShellLoad(ground=lambda x, _: 0.01 * (1 - x**2)))
    mean = 0.01 * (1 - (8.5 / 8.25) ** 2 / 3)
    assert BoxSlab(shell.mesh, FLOOR, []).at(sagging, np.array([4.0]), np.array([2.0])) == pytest.approx(
        mean - 0.01, rel=0.02
    )
    twisted = shell.under(ShellLoad(ground=lambda x, y: 0.01 * x * y))
    corner = BoxSlab(shell.mesh, FLOOR, []).at(twisted, np.array([-0.125]), np.array([-0.125]))
    assert corner == pytest.approx(-0.01, rel=0.05)


def test_drops_weigh_draw_moment_and_expand_freely():
    parts = {"slab": Slab(0.3, 0, 3e4), "cover": Cover("flat", "monolithic", 0.25, 0), "roof_columns": POSTS}
    plain, dropped = (
        box([8], 8, base="joined", column_grid=(1, 1), drops=each, **parts)
        for each in ({}, {ROOF: (1.6, 0.2), FLOOR: (1.2, 0.1)})
    )
    weight, load = ShellLoad(unit_weight=25, in_the_edge=25), ShellLoad(on_the_roof=10)
    added = dropped.under(weight).on_the_soil - plain.under(weight).on_the_soil
    assert added == pytest.approx(25 * (1.6**2 * 0.2 + 1.2**2 * 0.1))
    before, after = (read(each, load, ROOF, 3.8 - NEAR, 4)[0, M] for each in (plain, dropped))
    assert after > 1.2 * before > 0
    warm = ShellLoad(held_force=-100, strained=(ROOF, FLOOR))
    in_the_drop = read(
        box(
            [8],
            8,
            base="sliding",
            cover=parts["cover"],
            roof_columns=POSTS,
            column_grid=(1, 1),
            drops={ROOF: (1.6, 0.2)},
        ),
        warm,
        ROOF,
        3.4,
        4,
    )
    assert abs(in_the_drop[0, N]) < 5
