import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.mechanics.plate import Box, Plates, balanced_plates

DEPTH = np.linspace(0, 1, 201)
TOP, MIDDLE, BASE = 0, 100, -1


def solved(
    spans,
    base="fixed",
    top="free",
    *,
    pressure=DEPTH,
    held_moment=0,
    poisson=0.2,
    thickness=0.05,
    refinement=1,
    levels=(),
):
    """Walls of unit height, on lines at the corner, the quarter and the middle."""
    lines = [np.array([0, span / 4, span / 2]) for span in spans]
    plates = Plates(Box(spans, 1, thickness, poisson, base, top, levels), DEPTH, lines, refinement)
    return plates.solve(pressure + 0 * DEPTH, held_moment)


@pytest.mark.parametrize(
    ("ratio", "base", "side", "top", "shear"),
    [
        (1, -35, -30, 9, 0.328),
        (1.25, -48, -37, 16, 0.372),
        (1.5, -61, -43, 21, 0.408),
        (2, -86, -50, 28, 0.460),
        (3, -127, -55, 24, 0.508),
        (4, -149, -56, 15, 0.513),
    ],
)
def test_a_square_tank_gives_the_coefficients_of_a_wall_with_three_fixed_edges(ratio, base, side, top, shear):
    wall, _ = solved((ratio, ratio))
    found = wall.vertical_moment[BASE, -1], wall.horizontal_moment[MIDDLE, 0], wall.horizontal_moment[TOP, -1]
    assert 1000 * np.array(found) == pytest.approx([base, side, top], abs=0.7)
    assert wall.vertical_shear[BASE, -1] == pytest.approx(shear, abs=0.004)


def test_held_edges_agree_with_timoshenko_s_square_plates_under_uniform_load():
    """Two opposite edges simply supported and two built in; then one simply supported and three built in."""
    wall, _ = solved((1, 1), "pinned", "propped", pressure=1, poisson=0.3)
    found = wall.horizontal_moment[MIDDLE, 0], wall.horizontal_moment[MIDDLE, -1], wall.vertical_moment[MIDDLE, -1]
    assert found == pytest.approx([-0.0697, 0.0332, 0.0244], abs=0.0002)
    wall, _ = solved((1, 1), "fixed", "propped", pressure=1, poisson=0.3)
    assert wall.horizontal_moment[MIDDLE, 0] == pytest.approx(-0.0600, abs=0.0002)


def test_walls_that_are_held_only_by_each_other_are_a_closed_frame():
    long, short = solved((3, 2), "sliding", pressure=1, poisson=0)
    corner = -(3**3 + 2**3) / (12 * (3 + 2))
    assert long.horizontal_moment[:, 0] == pytest.approx(corner, rel=1e-5)
    assert short.horizontal_moment[:, -1] == pytest.approx(corner + 2**2 / 8, rel=1e-4)
    assert long.horizontal_shear == pytest.approx(np.tile([1.5, 0.75, 0], (len(DEPTH), 1)), abs=1e-4)


@pytest.mark.parametrize(
    ("top", "pressure", "held_moment", "moment", "shear"),
    [("free", DEPTH, 0, -1 / 6, 1 / 2), ("propped", DEPTH, 0, -1 / 15, 2 / 5), ("propped", 0, 1, 3 / 2, -3 / 2)],
)
def test_the_middle_of_a_very_long_wall_is_a_beam(top, pressure, held_moment, moment, shear):
    wall, _ = solved((40, 2), top=top, pressure=pressure, held_moment=held_moment)
    assert (wall.vertical_moment[BASE, -1], wall.vertical_shear[BASE, -1]) == pytest.approx((moment, shear), rel=2e-3)


def test_bending_and_twisting_moments_together_carry_the_pressure():
    x, y = np.array([0.48, 0.5, 0.52]), np.linspace(0, 1, 51)
    wall, _ = Plates(Box((2, 1.5), 1, 0.05, 0.2, "pinned", "free"), y, [x, x]).solve(y)
    M_x, M_y, M_xy = (each[19:22] for each in (wall.horizontal_moment, wall.vertical_moment, wall.twisting_moment))
    bending = np.diff(M_x[1], 2)[0] + np.diff(M_y[:, 1], 2)[0]
    twisting = (M_xy[0, 0] - M_xy[0, 2] - M_xy[2, 0] + M_xy[2, 2]) / 4
    assert (2 * twisting - bending) / 0.02**2 == pytest.approx(0.4, rel=0.01)


@pytest.mark.parametrize("load", [{"pressure": DEPTH}, {"pressure": 0, "held_moment": 1}])
@pytest.mark.parametrize(("base", "top"), [("fixed", "free"), ("pinned", "propped"), ("sliding", "free")])
def test_halving_the_mesh_changes_no_force_by_two_per_cent_of_its_peak(base, top, load):
    usual, finer = (solved((3, 1.5), base, top, thickness=0.08, refinement=n, **load) for n in (1, 2))
    for coarse, fine in zip(usual, finer, strict=True):
        # At the singular points themselves, the ends of the corner, the forces of a thin plate converge slowly.
        for name, part in [
            ("horizontal_moment", np.s_[2:-2]),
            ("vertical_moment", np.s_[:, 1:]),
            ("twisting_moment", np.s_[2:-2]),
            ("horizontal_shear", np.s_[:]),
            ("vertical_shear", np.s_[:]),
        ]:
            found, wanted = getattr(coarse, name)[part], getattr(fine, name)[part]
            assert found == pytest.approx(wanted, abs=0.02 * np.abs(getattr(fine, name)).max()), name


@settings(max_examples=20, derandomize=True, deadline=None)
@given(
    st.tuples(st.floats(0.4, 10), st.floats(0.4, 10)),
    st.sampled_from(["fixed", "pinned", "sliding"]),
    st.sampled_from(["free", "propped"]),
    st.integers(1, 10),
)
def test_the_edges_of_each_wall_hold_its_load(spans, base, top, tenths):
    level = tenths / 10
    walls = solved(spans, base, top, pressure=np.maximum(DEPTH - 1 + level, 0), levels=[level])
    for span, wall in zip(spans, walls, strict=True):
        held = wall.reactions.sides + wall.reactions.base + wall.reactions.top
        assert held == pytest.approx(level**2 / 2 * (span - 0.05), rel=0.005)


def filled(spans, height, thickness, level, base, top="free", poisson=0.2):
    """With a liquid of unit weight, on lines at the corner and the middle."""
    depth = np.union1d(np.linspace(0, height, 201).round(9), [round(height - level, 9)])
    pressure, lines = np.maximum(depth - height + level, 0), [np.array([0, span / 2]) for span in spans]
    box = Box(spans, height, thickness, poisson, base, top, [level])
    return balanced_plates(box, depth, lines, pressure, 0.01).solve(pressure)


@pytest.mark.parametrize(
    ("spans", "height", "thickness", "level", "base"),
    [
        ((62.7, 9.4), 0.1, 1.18, 0.018, "sliding"),
        ((38, 6.3), 0.59, 0.06, 0.158, "sliding"),
        ((48, 0.25), 0.777, 0.075, 0.774, "pinned"),
        ((0.53, 0.33), 200, 0.03, 200, "fixed"),
    ],
)
def test_the_edges_of_an_extreme_tank_hold_its_load(spans, height, thickness, level, base):
    for span, wall in zip(spans, filled(spans, height, thickness, level, base), strict=True):
        held = wall.reactions.sides + wall.reactions.base + wall.reactions.top
        assert held == pytest.approx(level**2 / 2 * (span - thickness), rel=0.01)


def test_very_long_low_walls_that_slide_are_a_closed_frame():
    long, _ = filled((200, 10), 0.5, 0.1, 0.05, "sliding", poisson=0)
    corner = -(0.05**2 / 2) / 0.5 * (200**3 + 10**3) / (12 * (200 + 10))
    assert long.horizontal_moment[:, 0].mean() == pytest.approx(corner, rel=1e-3)


def test_a_tall_narrow_square_tank_is_a_stack_of_frames():
    wall, _ = filled((1, 1), 100, 0.1, 100, "fixed", "propped")
    assert wall.horizontal_shear[MIDDLE, 0] == pytest.approx(50 / 2, rel=1e-3)
    assert wall.horizontal_moment[MIDDLE] == pytest.approx([-50 / 12, 50 / 24], rel=1e-3)
    assert np.isfinite(wall.horizontal_shear).all()


def test_a_shallow_liquid_pulls_on_the_corner_as_much_in_a_long_tank_as_in_a_shorter():
    """The middle of either wall is a cantilever, which hands nothing to the corner."""
    shorter, longer = (filled((span, 5), 2, 0.3, 0.1, "fixed")[0].horizontal_shear[:, 0] for span in (20, 60))
    assert longer == pytest.approx(shorter, abs=0.05 * np.abs(shorter).max())
