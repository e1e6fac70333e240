"""The combinations of a force field's load cases: forces that act together, at every point."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from calcdoc.actions.load_cases import LoadCase
from calcdoc.analysis.combinations import corners
from calcdoc.analysis.combinations.bounds import Bounds
from calcdoc.analysis.combinations.choices import Choices, Recipe
from calcdoc.analysis.combinations.combined import Combination, Combinations, Combined, Rows
from calcdoc.analysis.combinations.lift_off import WithLiftOff
from calcdoc.analysis.combinations.listed import Enumerated, ReadyMade, Summed
from calcdoc.analysis.combinations.sides import WithSides
from calcdoc.analysis.combinations.weather import apart_from_the_weather
from calcdoc.analysis.force_field import FORCE_UNITS, ForceField
from calcdoc.model.design import Design
from calcdoc.standards.actions import ActionKind
from calcdoc.standards.combination_rules import ULTIMATE, Situation

__all__ = [
    "CHARACTERISTIC",
    "FREQUENT",
    "QUASI_PERMANENT",
    "SEISMIC",
    "ULS",
    "Bounds",
    "Combination",
    "Combinations",
    "Combined",
    "Rows",
    "Selection",
    "combinations_of",
]

# All are tried if there are few, or if that is no more work than this many at one point.
ALWAYS_ENUMERATED, MOST_ENUMERATED, MOST_AT_ALL_POINTS = 500, 50_000, 8_000_000
_MOST_WITH_LIFT_OFF, _MOST_IN_A_MEMBER = 50_000, 500_000
_MOST_THINNED = 8000  # beyond this, finding the corners of each point is less work


@dataclass(frozen=True)
class Selection:
    """The combinations that a criterion meets."""

    situations: tuple[Situation, ...]
    without: tuple[ActionKind, ...] = ()
    present: ActionKind | None = None
    with_test: bool = False  # a liquid at its test level counts as one in service


SEISMIC, FREQUENT = Selection(("seismic",)), Selection(("frequent",))
ULS, CHARACTERISTIC, QUASI_PERMANENT = (
    Selection(ULTIMATE),
    Selection(("characteristic",)),
    Selection(("quasi-permanent",)),
)


def combinations_of(field: ForceField, selection: Selection, design: Design) -> list[Combinations]:
    """Strength, cracks and leakage ask for the same ones, so the field keeps those of its latest design."""
    design = design.combines_as
    if design not in field.combined:
        field.combined.clear()
    made = field.combined.setdefault(design, {})
    if selection not in made:
        made[selection] = _select(field, selection, design, made)
    return made[selection]


def _select(
    field: ForceField, selection: Selection, design: Design, made: dict[object, list[Combinations]]
) -> list[Combinations]:
    """Selections that differ may still share a situation and its load cases."""
    cases = {
        index: each.case for index, each in enumerate(field.cases) if each.case.action.kind not in selection.without
    }
    if selection.with_test:
        cases = {index: _in_service(case) for index, case in cases.items()}
    found = []
    for situation in selection.situations:
        key = situation, selection.present, tuple((index, case.action) for index, case in cases.items())
        if key not in made:
            made[key] = list(_combine(field, cases, situation, selection.present, design))
        found += made[key]
    return found


def _in_service(case: LoadCase) -> LoadCase:
    return replace(case, action=replace(case.action, is_test=False))


def _combine(
    field: ForceField, cases: dict[int, LoadCase], situation: Situation, present: ActionKind | None, design: Design
) -> Iterator[Combinations]:
    if brought := [field.cases[index] for index, case in cases.items() if case.situation == situation]:
        yield ReadyMade(situation, brought)
    if all(each.case.situation for each in field.cases):
        return
    choices = Choices(_distinct(field, cases), field.cases, design, present)
    recipes = [recipe for rule in design.rules(list(choices.by_action), situation) for recipe in choices.recipes(rule)]
    combine = partial(_of_recipes, choices=choices, field=field, design=design)
    has_weather = field.may_skip and any(each.is_weather for each in choices.by_action)
    if has_weather and sum(each.count for each in recipes) > ALWAYS_ENUMERATED:
        found = apart_from_the_weather(recipes, choices, field, combine)
    else:
        found = map(combine, filter(None, [recipes]))
    for tried in found:
        has_only_corners = tried.rows < tried.count or any(each.place for each in field.cases)
        has_sides = situation == "quasi-permanent" and has_only_corners and not field.lift_off
        yield WithSides(tried, field) if has_sides else tried


def _of_recipes(recipes: Sequence[Recipe], choices: Choices, field: ForceField, design: Design) -> Combinations:
    if not field.lift_off:
        return _tried(recipes, choices, field, design)
    if (count := sum(each.count for each in recipes)) > _MOST_WITH_LIFT_OFF:
        raise design.too_many(f"on a floor that may lift, all {count} combinations must be tried one by one")
    return WithLiftOff(recipes, choices, field)


def _tried(recipes: Sequence[Recipe], choices: Choices, field: ForceField, design: Design) -> Combinations:
    count, points = sum(each.count for each in recipes), len(field.points)
    if count <= max(ALWAYS_ENUMERATED, min(MOST_ENUMERATED, MOST_AT_ALL_POINTS // points)):
        return Enumerated(recipes, choices, field.cases, field.forces)
    if field.units != FORCE_UNITS:  # the corners of N with M and with V prove nothing of six forces
        if count > _MOST_IN_A_MEMBER:
            raise design.too_many(f"in a ring beam or a column, all {count} combinations must be tried one by one")
        return Summed(recipes, choices, field.cases, field.forces)
    if points > corners.MOST_POINTS_KEPT:
        fewer = corners.thinned(recipes, choices, field.cases, field.forces)
        if sum(each.count for each in fewer) <= _MOST_THINNED:
            found = Enumerated(fewer, choices, field.cases, field.forces)
            found.count, found.rules = count, list(dict.fromkeys(each.rule for each in recipes))
            return found
    return corners.Corners(recipes, choices, field.cases, field.forces)


def _distinct(field: ForceField, cases: dict[int, LoadCase]) -> dict[int, LoadCase]:
    first: dict[Sequence[object], int] = {}
    for index, case in cases.items():
        if case.situation is None:
            forces = field.cases[index].digest
            first.setdefault(
                (case.action, case.needs, case.excludes, case.scenario, case.assumption, case.pattern, forces), index
            )
    return {index: cases[index] for index in first.values()}
