"""Healing, leakage, the water test and the cracks that were measured."""

import math

import pytest

from tests.verdicts.structures import (
    E_S,
    RADIUS,
    TANK,
    Outcome,
    action,
    area,
    changed,
    crack_spacing,
    crack_survey,
    forces,
    strip,
    table,
    tension_width,
    with_keys,
)

SLIDING, FIXED = (table("tank.t.wall", f'base = "{each}"') for each in ("sliding", "fixed"))


def class_1(*keys):
    return table("tank.t.crack", "tightness_class = 1", *keys)


def through_limit(head):
    """EN 1992-3 7.3.1(111), for 300 mm."""
    return min(0.2, 0.2 - 0.15 * (head / 0.3 - 5) / 30)


@pytest.mark.parametrize(("typed", "items"), [("100e-6", ["w.crack.strain_range"]), ("130e-6", [])])
def test_a_typed_strain_range_below_that_from_full_to_empty_is_an_open_item(typed, items):
    """What is permanent does not move the crack."""
    section = action("water", "liquid") + action("g", "permanent") + strip()
    section += forces('action = "water", N = "100 kN/m"', 'action = "g", N = "200 kN/m"')
    found = Outcome(
        section + table("section.w.crack", "tightness_class = 1", 'head = "3 m"', f"strain_range = {typed}")
    )
    assert found["w.crack.Deltaeps_s"] == pytest.approx(100e3 / (2 * area("16/100")) / E_S)
    assert found.open_items == items


def test_the_strain_range_of_a_sliding_tank_is_that_of_its_lowest_hoops():
    found = Outcome(TANK + SLIDING + class_1("strain_range = 100e-6"))
    assert found["t.crack.Deltaeps_s"] == pytest.approx(45e3 * RADIUS / (2 * area("16/100")) / E_S, rel=0.03)
    assert found.open_items == ["t.crack.strain_range"]


def leaking(*keys, strain_range="strain_range = 100e-6", free_strain="600e-6"):
    """Restraint cracks of 0.1 mm, in a tank so shallow that the liquid hardly moves them."""
    tank = changed(TANK, ('level = "4.5 m"', 'level = "1.5 m"')) + FIXED + class_1(strain_range)
    tank += table("tank.t.restraint", 'kind = "edge"', "factor = 0.5", f"free_strain = {free_strain}")
    return Outcome(tank + table("tank.t.leakage", 'allowed = "10 mm/week"', *keys))


def test_a_limit_on_leakage_holds_at_first_filling_unless_it_names_the_healed_stage():
    first, healed = leaking(), leaking('stage = "healed"')
    assert first.status("t.leakage.flow.predicted") == "fail"
    assert healed.checks["t.leakage.flow.predicted"] == {"status": "pass", "utilisation": 0}
    assert healed["t.leakage.Q_total.predicted"] == first["t.leakage.Q_total.predicted"]


@pytest.mark.parametrize(
    "keys",
    [{"strain_range": ""}, {"strain_range": "strain_range = 200e-6"}, {"free_strain": "1400e-6"}],
    ids=["movement unknown", "moves too much", "too wide"],
)
def test_cracks_that_are_not_shown_to_heal_leak_at_the_healed_stage_too(keys):
    assert leaking('stage = "healed"', **keys).status("t.leakage.flow.predicted") == "fail"


def test_a_crack_that_load_and_restraint_open_together_leaks_by_the_cube_of_its_whole_width():
    """The lower half of a sliding ring alone, where both widths have a closed form, sets a lower bound."""
    tank = (
        TANK + SLIDING + class_1() + table("tank.t.restraint", 'kind = "edge"', "factor = 0.5", "free_strain = 300e-6")
    )
    found = Outcome(tank + table("tank.t.leakage", 'allowed = "3000 L/h"'))
    spacing = crack_spacing("16/100")
    heads = [2 + 0.1 * (n + 0.5) for n in range(25)]
    widths = [(tension_width(10 * head * RADIUS, "16/100") + spacing * 150e-6) / 1000 for head in heads]
    one_crack = sum(
        0.25 * w**3 * 10e3 * head / (12 * 1.002e-3 * 0.3) * 0.1 for w, head in zip(widths, heads, strict=True)
    )
    assert found["t.leakage.Q_total.predicted"] >= 0.95 * one_crack * 3.6e6 * math.pi * 16000 / spacing


def test_a_surveyed_crack_that_is_too_wide_to_heal_keeps_its_flow():
    def used(*rows):
        survey, files = crack_survey(*rows)
        leakage = table("tank.t.leakage", 'survey = "walls"', 'allowed = "1 L/h"', 'stage = "healed"')
        return Outcome(TANK + FIXED + class_1("strain_range = 100e-6") + leakage + survey, files).used("t.leakage.flow")

    # The cubic law, under 3 m of water at 20 °C, in L/h.
    wide = 0.25 * 0.3e-3**3 * 30e3 / (12 * 1.002e-3 * 0.3) * 3.6e6
    assert used("A,3.5,1,0.3,0.3", "B,3.5,1,0.1,0.1") == pytest.approx(wide, rel=0.01)


def test_a_prediction_that_the_survey_contradicts_is_no_pass():
    survey, files = crack_survey("A,3.5,1,0.3,0.3")
    leakage = table("tank.t.leakage", 'survey = "walls"', 'allowed = "10 L/h"')
    found = Outcome(TANK + FIXED + class_1() + leakage + survey, files)
    assert found["t.leakage.Q_total.predicted"] == 0
    assert [found.status(f"t.leakage.{each}") for each in ("flow", "flow.predicted")] == ["fail", "not checked"]


@pytest.mark.parametrize(
    ("test", "is_weak"),
    [
        ('test_level = "2 m"', True),
        ('test_level = "4.5 m"', False),
        ('test_level = "4.9 m", test_unit_weight = "9 kN/m³"', True),
        ('test_level = "4.4 m", test_unit_weight = "12 kN/m³"', True),  # the last 0.1 m stays dry
        ('test_level = "4.9 m", test_unit_weight = "9.5 kN/m³"', False),
    ],
)
def test_a_water_test_that_presses_less_than_the_liquid_proves_nothing(test, is_weak):
    found = Outcome(changed(TANK, ('level = "4.5 m"', f'level = "4.5 m", {test}')) + FIXED)
    assert ("t.wall.test" in found.with_status("not checked")) == is_weak


def test_groundwater_above_the_liquid_sets_the_limit_of_a_through_crack():
    backfill = 'backfill = { level = "5 m", unit_weight = "19 kN/m³", pressure_ratio = 0.5, groundwater = "4.8 m" }'
    found = Outcome(changed(with_keys(TANK, backfill), ('level = "4.5 m"', 'level = "2 m"')) + FIXED + class_1())
    assert found["t.crack.w_k1"] == pytest.approx([0.2, through_limit(2.3), through_limit(4.8)])


@pytest.mark.parametrize(
    ("row", "used"),
    [
        ("A,3.5,1,0.25,0", 0.25 / 0.3),
        ("A,3.5,1,0,0.35", 0.35 / 0.3),
        ("A,3.5,1,0.05,0.18", 0.18 / through_limit(3.5)),  # at its lower end, half a metre below its middle
    ],
)
def test_a_surveyed_crack_meets_the_limit_of_its_kind_and_depth(row, used):
    survey, files = crack_survey(row)
    files = {"cracks.csv": changed(files["cracks.csv"], ("\n", ",direction\n")) + ",vertical"}
    found = Outcome(TANK + FIXED + class_1() + survey, files)
    assert found.used("t.crack.surveyed_width") == pytest.approx(used, rel=1e-3)


def test_no_surveyed_crack_may_go_through_a_wall_of_class_2():
    survey, files = crack_survey("A,3.5,1,0.05,0.05")
    found = Outcome(TANK + FIXED + table("tank.t.crack", "tightness_class = 2") + survey, files)
    assert found.status("t.crack.surveyed_width") == "fail"
