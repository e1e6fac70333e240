"""Where a surveyed crack lies, against the flow through a slit."""

import pytest

from tests.support.projects import open_items_of, printed_results_of, refusal_of
from tests.support.tables import xlsx

TANK = """[tank.t]
shape = "circle"
diameter = "24 m"
height = "6.5 m"
thickness = "450 mm"
liquid = { unit_weight = "10 kN/m³", level = "6 m" }
[tank.t.leakage]
survey = "c"
viscosity = "1 mPa·s"
[survey.c]
kind = "cracks"
file = "t.csv"
"""
# Litres an hour, under heads of 5.5 m and 4.5 m
FLOW = 0.25 * 0.4e-3**3 * 10e3 * (5.5 + 4.5) / (12 * 1e-3 * 0.45) * 3.6e6


def table(headings, first, second, rest="Length (m);Width (mm)"):
    return {"t.csv": f"{headings};{rest}\n{first};1;0.4\n{second};1;0.4\n"}


@pytest.mark.parametrize(
    ("files", "keys", "result"),
    [
        *(
            (table(f"{level};{depth}", "0.5;450", "1.5;200"), "", "level")
            for level, depth in [
                ("Level above floor (m)", "Depth (mm)"),
                ("Height from the base [m]", "Depth [mm]"),
                ("Level in m", "Depth mm"),
                ("z [m]", "Crack depth [mm]"),
                ("Quota dal fondo [m]", "Profondità [mm]"),
                ("Altezza (m)", "Profondità (mm)"),
                ("ΎΨΟΣ ΑΠΌ ΤΟΝ ΠΥΘΜΈΝΑ (m)", "Βάθος (mm)"),
            ]
        ),
        (table("Στάθμη (m);Βάθος (mm)", "0.5;450", "1.5;", "Μήκος (m);Εύρος (mm)"), "", "level"),
        (table("Level above floor (m);Depth (m)", "0.5;0.45", "1.5;0.45"), "", "level"),
        (table("Level above floor (cm);Depth", "50;through", "150;through"), "", "level"),
        (
            table("Pos;Depth", "0.5;450", "1.5;450"),
            'columns.level = "Pos"\nunits = { level = "m", depth = "mm" }',
            "level",
        ),
        (table("Depth below top (m);Depth (mm)", "6;450", "5;450"), "", "depth"),
        (table("Level above floor (m);Depth (mm)", "0.5;6000", "1.5;5000"), "", "depth"),
        (table("Level;Depth (m)", "severe;6", ";5"), "", "depth"),
        (
            {
                "t.csv": xlsx(
                    {"a": [["Length (m)"], [1]], "b": [["Depth (m)", "L m", "w mm"], [6, 1, 0.4], [5, 1, 0.4]]}
                )
            },
            'columns.length = "L m"',
            "depth",
        ),
    ],
)
def test_the_position_is_told_from_the_penetration(files, keys, result):
    results = printed_results_of(TANK + keys, files)
    assert results.value("t.leakage.Q_total").magnitude == pytest.approx(FLOW)
    assert f"c.cracks.{result}" in results.value_ids


def test_shallow_depths_that_mirror_the_levels_stay_depths():
    results = printed_results_of(TANK, table("Level above floor (m);Depth (mm)", "6.3;200", "6.05;450"))
    assert results.value("c.cracks.depth").magnitude.tolist() == [0.2, 0.45]


@pytest.mark.parametrize(
    ("files", "keys", "expected"),
    [
        (table("Depth (mm)", "450", "300"), "", "t.csv:2: Depth (mm): no value exceeds the thickness"),
        (table("Level (m);Depth (m)", "0.5;0.45", "1.5;0.45"), "", 'level = "Level (m)"'),
        (table("Quota s.l.m. (m);Depth (mm)", "100;450", "101;450"), "", 'level = "Quota s.l.m. (m)"'),
        (table("Height above ground (m)", "1", "2"), "", "any other datum"),
        (table("Level (m);Height (m)", "1;1", "2;2"), "", "could each be the level"),
        (table("Level (m)", "1", "7"), "", "t.csv:3: Level (m): this crack lies above the wall"),
        (table("Level above floor (m)", "1", "2"), 'columns.depth = "Level above floor (m)"', "runs up"),
        (table("a (m);b (m)", "1;1", "2;2"), "columns = { depth = 1, level = 2 }", "only one"),
    ],
)
def test_a_position_in_doubt_is_refused(files, keys, expected):
    assert expected in refusal_of(TANK + keys, files)


def test_shallow_depths_in_metres_are_an_open_item_until_they_are_named():
    files = table("Depth (m)", "0.45", "0.3")
    printed_results_of(TANK, files)
    assert open_items_of(TANK, files) == ["t.leakage.depths"]
    assert open_items_of(TANK + 'columns.depth = "Depth (m)"', files) == []
