"""What a verdict covers, and that it says so."""

import pytest

from tests.support.projects import refusal_of
from tests.verdicts.structures import (
    HOPPER,
    SILO,
    TANK,
    Outcome,
    action,
    changed,
    run_check,
    table,
    with_keys,
)

CALCULATION = table("calc.c", 'given = { a = "1 m", b = "2 m" }', 'steps = [{ check = "a <= b", id = "fits" }]')


def in_format(number, toml="", scope=""):
    return (
        f'format = {number}\n[document]\ntitle = "Test"\n'
        + (table("design", f'scope = "{scope}"') if scope else "")
        + toml
    )


def setting_aside(toml, *checks):
    return toml + table("tank.t.set_aside", *(f'"{each}" = "Shown elsewhere"' for each in checks))


def beyond_the_walls(found):
    return {each[2:] for each in found.with_status("not checked") if each.count(".") == 1}


@pytest.mark.parametrize(
    ("number", "typed", "scope"),
    [(1, "", "walls"), (2, "", "structure"), (1, "structure", "structure"), (2, "walls", "walls")],
)
def test_the_format_sets_the_default_scope(number, typed, scope):
    found = Outcome(in_format(number, TANK, typed))
    assert found.json["scope"] == scope
    assert found.json["format"] == 1
    assert bool(beyond_the_walls(found)) == (scope == "structure")


@pytest.mark.parametrize(("number", "is_said"), [(1, True), (2, False)])
def test_the_terminal_says_when_a_verdict_is_of_the_walls_only(tmp_path, number, is_said):
    verdict = run_check(tmp_path, in_format(number, CALCULATION)).stdout.splitlines()[-1]
    assert verdict.startswith("Verdict: PASS")
    assert ("walls only" in verdict) == is_said


@pytest.mark.parametrize(("number", "verdict", "strict_exit"), [(1, "PASS", 0), (2, "INCOMPLETE", 1)])
def test_a_project_without_any_check_is_incomplete_from_format_2(tmp_path, number, verdict, strict_exit):
    only_a_formula = changed(CALCULATION, ('check = "a <= b", id = "fits"', 'formula = "c = a + b", unit = "m"'))
    done = run_check(tmp_path, in_format(number, only_a_formula), "--strict")
    assert done.stdout.splitlines()[-1].startswith(f"Verdict: {verdict}")
    assert done.exit_code == strict_exit


@pytest.mark.parametrize(
    ("member", "lines"),
    [
        (TANK, {"floor", "foundation", "thermal", "restraint", "seismic", "wind", "groundwater"}),
        (SILO + HOPPER, {"wind", "seismic", "explosion", "foundation", "roof", "snow", "supports", "thermal"}),
    ],
    ids=["tank", "silo"],
)
def test_the_whole_structure_lists_what_the_project_does_not_give(member, lines):
    assert lines <= beyond_the_walls(Outcome(in_format(2, member)))


def test_an_earthquake_that_is_declared_but_gives_no_forces_stays_open():
    found = Outcome(in_format(2, action("quake", "seismic") + TANK + table("tank.t.wall", 'base = "fixed"')))
    assert found.with_status("not checked") & {"t.seismic", "t.wall.effects.quake"}


def test_an_earthquake_on_another_member_does_not_answer_for_this_one():
    found = Outcome(in_format(2, action("quake", "seismic", 'acts_on = ["s"]') + TANK + SILO))
    assert found.status("t.seismic") == "not checked"


SOUND = (
    TANK
    + table("tank.t.wall", 'base = "fixed"')
    + table("tank.t.verification")
    + table("tank.t.crack", "tightness_class = 0")
)
LEFT = "floor", "foundation", "groundwater", "thermal", "restraint", "wind", "leakage.flow", "seismic"


@pytest.mark.parametrize(("lines", "verdict"), [(LEFT, "pass"), (LEFT[:-1], "incomplete")])
def test_a_line_of_the_plan_is_answered_by_setting_it_aside_with_a_reason(lines, verdict):
    found = Outcome(in_format(2, setting_aside(SOUND, *lines)))
    assert found.verdict == verdict
    assert found.checks["t.floor"] == {"status": "not checked", "utilisation": None, "set_aside": "Shown elsewhere"}


def test_setting_aside_does_not_excuse_a_failure():
    weak = changed(SOUND, ('"16/100"', '"6/200"'))
    found = Outcome(setting_aside(weak, "verification.strength.horizontal"))
    assert found.status("t.verification.strength.horizontal") == "fail"


def test_setting_every_line_aside_shows_nothing():
    lines = [each[2:] for each in Outcome(in_format(2, TANK)).checks]
    assert Outcome(in_format(2, setting_aside(TANK, *lines))).verdict == "incomplete"


def test_a_line_that_the_plan_does_not_hold_cannot_be_set_aside():
    assert "floor" in refusal_of(in_format(2, setting_aside(TANK, "flor")))


def test_open_items_stand_above_the_verdict_in_the_terminal(tmp_path):
    tank = with_keys(TANK, "creep = 0.5", 'climate = { humidity = "60 %" }')
    assert run_check(tmp_path, tank).stdout.splitlines()[-2].startswith("OPEN ITEM t.geometry.creep")
