"""Whatever is taken out of the calculation is missed."""

from copy import copy
from dataclasses import replace

import pytest

from calcdoc.project.calculation import CalculatedMember
from calcdoc.sheet.checks import Check
from calcdoc.verification import strength
from tests.design.projects import EXAMPLES, GENERATED, PROJECTS, calculated, rerun
from tests.support.projects import unprinted
from tests.support.structures import passing

VERIFYING = {
    "verification",
    "strength",
    "crack",
    "restraint",
    "leakage",
    "drop_test",
    "service_life",
    "reliability",
    "flotation",
    "foundation",
    "detailing",
    "wall",
}


def without_checks(sheet):
    bare = copy(sheet)
    bare.checks = {}
    return bare


@pytest.mark.parametrize("project", PROJECTS)
def test_the_plan_asks_for_every_check_that_is_made(project):
    members = [each for each in calculated(project).members if each.entry.kind in ("silo", "tank", "section")]
    made = []
    for member in members:
        own = (each for each in member.checks if isinstance(each, Check))
        made += [each.id for each in own if each.id.split(".")[1] in VERIFYING]
    made = [each for each in made if ".crack.yielding" not in each]  # it is made only where it fails
    bare = (CalculatedMember(each.entry, list(map(without_checks, each.sheets)), each.plan) for each in members)
    missed = {check.id for each in bare for check in each.left_out}
    assert made and [each for each in made if each not in missed] == []


@pytest.mark.parametrize("kind", ["square silo", "section"])
@pytest.mark.parametrize("criterion", strength.CRITERIA, ids=lambda each: each.name)
def test_a_pass_is_lost_with_any_criterion(kind, criterion, monkeypatch):
    toml = passing(kind)
    monkeypatch.setattr(strength, "CRITERIA", [each for each in strength.CRITERIA if each is not criterion])
    assert unprinted(toml).verdict == "incomplete"


PLACES = {"wall": "wall", "hopper": "wall.hopper", "roof": "wall.roof", "section": "combinations"}


@pytest.mark.parametrize(
    "project", [*(each for each in EXAMPLES if each.id not in ("water-tank", "two-cell-tank")), *GENERATED]
)
def test_an_action_is_missed_on_each_element_that_it_does_not_reach(project, monkeypatch):
    """Every other action is taken out at once, and then the rest."""
    elements_of, taken_out = strength.elements_of, set()

    def without(keeps_first, context):
        for forces in elements_of(context):
            names = list(dict.fromkeys(case.case.action.name for each in forces.fields for case in each.cases))
            kept = names[::2] if keeps_first else names[1::2]
            place = PLACES.get(forces.element.name, forces.element.name)
            taken_out.update(f"{context.name}.{place}.effects.{name}" for name in names if name not in kept)
            yield replace(forces, fields=[only(kept, each) for each in forces.fields])

    for keeps_first, runner in {True: rerun(project), False: rerun(project)}.items():
        taken_out.clear()
        monkeypatch.setattr(strength, "elements_of", lambda context, keeps=keeps_first: list(without(keeps, context)))
        runs = left_out_of_verification(runner)
        assert taken_out and taken_out <= runs


def only(names, field):
    """Without its weight, nothing would keep a floor on the soil."""
    return replace(field, cases=[each for each in field.cases if each.case.action.name in names], lift_off=None)


def left_out_of_verification(runner):
    """The lines of the plan that the verification chapters do not answer."""
    project, missed = runner.project, set()
    for member in project.members.values():
        for entry in (each for each in member.entries if each.chapter in (strength.OF_VESSEL, strength.OF_SECTION)):
            sheets = [runner.run(member, entry).sheet]
            missed |= {each.id for each in CalculatedMember(member, sheets, project.plan(member)).left_out}
    return missed
