import pytest

from tests.support.projects import calculation_of, printed_results_of, refusal_of

BLOCK = """
[silo.s]
{plan}
height = "18 m"
thickness = "0.17 m"
[silo.s.cell_group]
cells_along_length = {columns}
cells_along_width = {rows}
"""
SQUARE, OBLONG = 'shape = "square"\nside = "3.8 m"', 'shape = "rectangle"\nlength = "5 m"\nwidth = "3 m"'


def values_of(plan, columns, rows, more=""):
    text = BLOCK.format(plan=plan, columns=columns, rows=rows) + more
    printed_results_of(text)
    return {key.removeprefix("s.cell_group."): value for key, value in calculation_of(text).values.items()}


def test_square_cells_come_close_to_the_closed_frame():
    values = values_of(SQUARE, 5, 4, 'span = "inner"')
    assert float(values["m_joint"]) == pytest.approx(3.8**2 / 12, rel=0.02)
    assert float(values["m_span"]) == pytest.approx(3.8**2 / 24, rel=0.01)
    assert float(values["n_max"]) == pytest.approx(3.8, rel=0.01)


def test_spans_run_between_centre_lines_by_default():
    values = values_of(OBLONG, 1, 1)
    assert float(values["m_joint"]) == pytest.approx((5.17**3 + 3.17**3) / (12 * (5.17 + 3.17)))


@pytest.mark.parametrize(("columns", "rows", "tension"), [(1, 1, 2.585), (3, 1, 5.17), (1, 3, 3.17)])
def test_the_tension_by_hand_is_that_of_the_worst_wall(columns, rows, tension):
    assert float(values_of(OBLONG, columns, rows)["n_0"]) == pytest.approx(tension)


def test_the_patterns_of_a_large_block_go_to_a_file():
    calculation = calculation_of(BLOCK.format(plan=OBLONG, columns=10, rows=4))
    lines = calculation.files["s.cell_group.patterns.csv"]().splitlines()
    assert len(lines) == 1 + len(calculation.values["s.cell_group.n"].magnitude)
    assert [len(row) for row in lines[1].removeprefix("A1,").split()] == [10] * 4
    values_of(OBLONG, 10, 4)


@pytest.mark.parametrize(
    ("plan", "columns", "rows", "message"),
    [
        ('shape = "circle"\ndiameter = "6 m"', 2, 2, "needs square or rectangular cells"),
        (SQUARE, 21, 20, "420 cells, and a block has at most 400"),
        (SQUARE, 0, 2, "cells_along_length"),
        (SQUARE, 2, 41, "cells_along_width"),
    ],
)
def test_refusals(plan, columns, rows, message):
    assert message in refusal_of(BLOCK.format(plan=plan, columns=columns, rows=rows))
