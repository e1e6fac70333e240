"""Each check of a box's floor and roof, and of a block's hoppers and supports, can fail a sound structure on its own.

One direction stands for both, since they share their code, and the cases take them in turn.
"""

import pytest

from tests.support.projects import case_text
from tests.verdicts import test_whole_block as blocks
from tests.verdicts.structures import Outcome, action, changed, effects, national, table
from tests.verdicts.test_earthquake import site
from tests.verdicts.test_whole_box import ONE_BED, POST, WALLS

MESH = '{ direction = "mesh", face = "both", bars = "16/130", cover = "40 mm" }'
SMALL = changed(WALLS, ('"6 m"', '"3 m"'), ('"3 m"\nthickness', '"2 m"\nthickness'), ('"2.8 m"', '"1.8 m"'))
SMALL = changed(SMALL, ('"XC2"', '["XC2", "XF1"]'))
STRENGTH, CRACKS = table("tank.t.verification"), table("tank.t.crack", 'limit = "0.2 mm"')
# Each ends in the table that takes the slab's typed forces.
SOUND = {
    "roof": SMALL
    + table("tank.t.roof", 'thickness = "300 mm"', 'permanent = "9 kPa"', f"reinforcement = [{MESH}]")
    + STRENGTH
    + table("tank.t.wall", 'base = "fixed"'),
    "floor": SMALL
    + 'floor_thickness = "300 mm"'
    + table("tank.t.wall", 'base = "joined"')
    + STRENGTH
    + table("tank.t.floor", *ONE_BED, f"reinforcement = [{MESH}]"),
}
SALTED = changed(SOUND["roof"], ('["XC2", "XF1"]', '"XS2"'), ('"56 mm"', '"71 mm"'), ('"40 mm"', '"55 mm"'))
# With the recommended values, the resistance would fail along with these.
CONCRETE, STEEL = national({"EN 1992-1-1 7.2 k_1": 0.4}), national({"EN 1992-1-1 7.2 k_3": 0.5})
LEAST = national({"EN 1992-1-1 9.6.2 rho_v_min": 0.0075})
MOST = national({"EN 1992-1-1 9.6.2 rho_v_max": 0.02})
LOW_CELL = changed(blocks.CELL, ('"9 m"', '"5 m"'))
NTC = table("design", 'combinations = "NTC 2018"', 'resistance = "NTC 2018"')


def failures(toml):
    return {name.partition(".")[2] for name, each in Outcome(toml).checks.items() if each["status"] == "fail"}


def loaded(direction, kind, forces, toml=""):
    slab = direction.partition("_")[0]
    typed = effects(f'action = "more", direction = "{direction}", {forces}', key="roof_" * (slab == "roof") + "effects")
    return (toml or SOUND[slab]) + typed + action("more", kind, f'acts_on = ["t.{slab}"]')


def barred(direction, bars, bottom="", cover=45):
    """The other direction keeps its bars, inside these."""
    slab, way = direction.split("_")
    other = changed(MESH, ("mesh", {"length": "width", "width": "length"}[way]), ("40 mm", "90 mm"))
    own = (
        f'{{ direction = "{way}", face = "{face}", bars = "{each}", cover = "{cover} mm" }}'
        for face, each in (("top", bars), ("bottom", bottom or bars))
    )
    return changed(SOUND[slab], (MESH, ", ".join((*own, other))))


def faces(slab, thin):
    """A mesh with 20 mm of cover at that face."""
    own, other = ("top", "bottom")[:: 1 if (slab == "floor") == (thin == "inner") else -1]
    return changed(MESH, ("both", own), ("40 mm", "20 mm")) + ", " + changed(MESH, ("both", other))


def italian(toml):
    return NTC + changed(toml, ("B500", "B450C"))


def pressed(force, *keys):
    """A blow presses a column on the floor. The roof is too thick to be punched."""
    roof = table("tank.t.roof", 'thickness = "550 mm"', 'permanent = "14 kPa"', f"reinforcement = [{MESH}]")
    blow = effects(f'action = "more", N = "{force}"')
    columns = table("tank.t.roof_columns", "along_length = 1", "along_width = 1", *POST, *keys, blow)
    toml = changed(SOUND["floor"], ('"3 m"', '"5 m"')) + roof + columns
    return toml + action("more", "accidental", 'acts_on = ["t.roof_columns"]')


def on_the_edge(force):
    """Of four cells, whose middle column is of the other kind."""
    sizes = 'width = "0.7 m"', 'depth = "0.7 m"'
    edge = table("silo.s.edge_columns", *sizes, *blocks.CAGE, effects(f'action = "more", {force}'))
    return LOW_CELL + blocks.cells(2, 2) + edge + action("more", "accidental", 'acts_on = ["s.edge_columns"]')


def in_a_block(direction, forces):
    typed = effects(f'action = "more", direction = "{direction}", {forces}')
    if direction.startswith("footing"):
        return LOW_CELL + blocks.PADS + typed + action("more", "accidental", 'acts_on = ["s.footing"]')
    toml = changed(LOW_CELL, ('base = "joined"', f'base = "joined", hopper_{typed}'))
    return toml + action("more", "accidental", 'acts_on = ["s.hopper"]')


def under_load(one, other):
    return {
        f"verification.strength.{one}": loaded(one, "accidental", 'M = "260 kNm/m"'),
        f"verification.compression.{other}": loaded(other, "accidental", 'N = "-8900 kN/m"'),
        f"verification.shear.{other}": loaded(other, "accidental", 'V = "220 kN/m"'),
        f"verification.concrete_stress.{one}": loaded(one, "wind", 'N = "-2300 kN/m", M = "120 kNm/m"') + CONCRETE,
        f"verification.steel_stress.{other}": loaded(other, "wind", 'M = "92 kNm/m"') + STEEL,
        f"crack.width.{one}": loaded(one, "permanent", 'M = "85 kNm/m"') + CRACKS,
    }


def of_the_bars(slab, one, other):
    return {
        f"crack.minimum_steel.{one}": loaded(one, "permanent", 'N = "30 kN/m"', barred(one, "10/140")) + CRACKS,
        f"detailing.each_face.{slab}_width": barred(f"{slab}_width", "12/125", "16/130") + LEAST,
        f"detailing.slab_minimum.{slab}_width": barred(f"{slab}_width", "8/150"),
        f"detailing.maximum_steel.{slab}_width": barred(f"{slab}_width", "25/140") + MOST,
        f"detailing.cover.inner.{slab}": changed(SOUND[slab], (MESH, faces(slab, "inner"))),
        f"detailing.slab_spacing.{one}": barred(one, "20/300"),
        f"detailing.clear_spacing.{other}": barred(other, "10/30"),
        f"detailing.fit.{slab}": barred(one, "16/130", cover=80),
    }


# Links carry the shear round the column, and do nothing at its face.
ON_A_THIN_COLUMN = changed(
    pressed("-680 kN"),
    ("[tank.t.floor]", '[tank.t.floor]\nlinks = { bars = "10/100" }'),
    (MESH, changed(MESH, ("16/130", "25/125"), ("40 mm", "55 mm"))),
    ('"0.3 m"', '"0.2 m"'),
    ("8/150", "8/100"),
)
# The lasting moment leaves the bars just under their limit, and the earthquake adds the rest.
DEEP = changed(SOUND["floor"], ('"3 m"', '"5 m"'), ('"2 m"', '"3.5 m"'), ('"1.8 m"', '"2.5 m"'))
SHAKEN = site(0.5) + loaded("floor_length", "permanent", 'M = "59 kNm/m"', DEEP) + table("tank.t.seismic") + STEEL
# Its steel is at 121 MPa and its concrete at 4.57 MPa, as published.
OLD_CELL = case_text("annex-grosseto")
CASES = {
    **under_load("roof_length", "roof_width"),
    **under_load("floor_width", "floor_length"),
    **of_the_bars("roof", "roof_width", "roof_length"),
    **of_the_bars("floor", "floor_length", "floor_width"),
    "detailing.corner.roof_length": barred("roof_length", "16/130", "32/125"),
    "detailing.corner.roof_width": barred("roof_width", "16/130", "32/125"),
    "detailing.corner.floor_width": barred("floor_width", "32/125", "16/130"),
    "detailing.cover.outer.roof": changed(SOUND["roof"], (MESH, faces("roof", "outer"))),
    "verification.punching_drop.floor": pressed("-950 kN", 'foot_drop = { side = "1 m", thickness = "600 mm" }'),
    "verification.punching_face.floor": ON_A_THIN_COLUMN,
    "verification.after_earthquake.floor_length": SHAKEN,
    "verification.deflection.roof": changed(SOUND["roof"], ('"3 m"', '"6 m"'), ('"300 mm"', '"155 mm"')),
    "verification.first_yield.roof_length": italian(loaded("roof_length", "seismic", 'M = "129 kNm/m"')),
    "verification.creep_stress.floor_length": italian(
        loaded("floor_length", "permanent", 'N = "-2500 kN/m", M = "125 kNm/m"')
    ),
    "crack.frequent_width.roof_width": italian(loaded("roof_width", "solids_filling", 'M = "59 kNm/m"', SALTED))
    + table("tank.t.crack"),
    "verification.strength.hoop": in_a_block("hoop", 'M = "130 kNm/m"'),
    "verification.shear.meridional": in_a_block("meridional", 'V = "200 kN/m"'),
    # This check keeps the steel's usual factor under a blow, and the section's does not.
    "wall.hopper.hoop": in_a_block("hoop", 'N = "880 kN/m"'),
    "edge_columns.strength": on_the_edge('M = "800 kNm"'),
    "edge_columns.shear": on_the_edge('V = "750 kN"'),
    "allowable_stress.steel": OLD_CELL,
    "allowable_stress.concrete": changed(OLD_CELL, ("1200 kg/cm²", "140 MPa"), ('"5 MPa"', '"4 MPa"')),
    "verification.strength.footing_length": in_a_block("footing_length", 'M = "500 kNm/m"'),
    "verification.shear.footing_width": in_a_block("footing_width", 'V = "400 kN/m"'),
}


@pytest.mark.parametrize("slab", SOUND)
def test_a_sound_box_fails_nothing(slab):
    assert failures(SOUND[slab] + CRACKS) == set()


@pytest.mark.parametrize("check", CASES)
def test_one_change_fails_one_check(check):
    assert failures(CASES[check]) == {check}


def test_too_little_steel_in_all_is_too_little_at_a_face():
    """Each face needs half of the total, so the total cannot fail alone."""
    found = failures(barred("floor_width", "12/125") + LEAST)
    assert found == {"verification.minimum_steel.floor_width", "detailing.each_face.floor_width"}


def test_bars_too_far_apart_for_a_wall_are_so_for_a_slab():
    """A bent slab has the closer limit, so the other cannot fail alone."""
    assert failures(barred("roof_length", "25/420")) == {
        f"detailing.{e}.roof_length" for e in ("spacing", "slab_spacing")
    }
