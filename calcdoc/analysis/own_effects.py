"""Forces in a silo or tank wall that the engineer has worked out, such as those from wind, prestress or a roof."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Self, get_args

import numpy as np
from pydantic import Field, ValidationInfo, field_validator, model_validator

from calcdoc.actions.wall_forces import Direction, Effect, WallForces, WallStrip
from calcdoc.chapter import Context
from calcdoc.inputs.model import Model, key, validated
from calcdoc.inputs.quantities import Measured
from calcdoc.model import design
from calcdoc.model.vessel import AlongWall, Level
from calcdoc.sheet.errors import InputError
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import Text, joined
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Given, Value
from calcdoc.standards.actions import Action

_JUST_BELOW = 1e-6  # m

Force = Annotated[Given, Measured("kN/m", at_least=-1e5, at_most=1e5, example="40 kN/m")]
Moment = Annotated[Given, Measured("kNm/m", at_least=-1e5, at_most=1e5, example="12 kNm/m")]


class OwnEffect(Model):
    """Characteristic forces, constant over a range of heights. Where two entries overlap, they add."""

    action: str = key("The NAME of an [action.NAME]")
    direction: Direction = key("The direction of the bars that carry these forces")
    N: Force | None = key("The axial force, positive in tension", None)
    M: Moment | None = key("The moment, positive with the outer face in tension", None)
    V: Force | None = key("The shear, which is taken with both signs", None)
    start: AlongWall | None = key("Where the forces begin, up from the base; by default at the base", None, name="from")
    end: Level | None = key("Where they end, up from the base; by default at the top", None, name="to")
    case: str = key("A name for one of the action's alternatives; an entry without one acts in them all", "")

    @field_validator("start")
    @classmethod
    def _lies_below_the_top(cls, start: Given | None, info: ValidationInfo) -> Given | None:
        if start and (height := validated(info, "height")) and start.magnitude >= height.magnitude:
            raise ValueError(f"{start} is the top of the wall; from is measured up from the base")
        return start

    @field_validator("end")
    @classmethod
    def _lies_above_the_start(cls, end: Given | None, info: ValidationInfo) -> Given | None:
        if end and (start := info.data.get("start")) and end.magnitude <= start.magnitude:
            raise ValueError(f"{end} does not lie above from, {start}; both are measured up from the base")
        return end

    @model_validator(mode="after")
    def _has_a_force(self) -> Self:
        if not (self.N or self.M or self.V):
            raise ValueError('give at least one of N, M and V, such as N = "-40 kN/m"')
        return self


OwnEffects = Annotated[list[OwnEffect], Field(max_length=100)]
DESCRIPTION = "Forces that you have worked out, such as those from wind or a roof, as a list of tables"


def kinks_of(entries: Sequence[OwnEffect], height: Value) -> list[float]:
    """The depths on both sides of each step in the forces."""
    levels = [level.magnitude for entry in entries for level in (entry.start, entry.end) if level]
    return [float(height) - level + below for level in levels for below in (0, _JUST_BELOW)]


def with_own_effects(forces: WallForces, entries: Sequence[OwnEffect], sheet: Sheet, context: Context) -> WallForces:
    """Lists the entries and adds them to every strip of their direction.

    A declared action without an entry is listed as not checked, unless the wall has worked it out itself.
    """
    project = context.need(design.CHAPTER)
    computed = {effect.action.name: effect.action.kind for strip in forces.strips for effect in strip.effects}
    declared = [action for action in project.actions.values() if computed.get(action.name) != action.kind]
    with sheet.worded_as("own_effects"):
        if entries or declared:
            sheet.heading("title")
        if entries:
            sheet.say("lead")
        listed = []
        for number, entry in enumerate(entries, start=1):
            action = project.action_named(entry.action, entry.origin("action").place)
            if action.name in computed:
                raise entry.refusal(
                    "action", f'calcdoc works out "{action.name}" itself; give your action another name'
                )
            listed.append(_listed(entry, number, action, forces.depth, sheet))
        for action in declared:
            if all(each.action != action for each in listed):
                title = sheet.phrase("effects_of", action=action.name)
                sheet.not_checked(f"effects.{action.name}", sheet.phrase("none", action=action.name), title=title)
        added = {direction: list(_effects(listed, direction)) for direction in get_args(Direction)}

    missing = [direction for direction in added if all(strip.direction != direction for strip in forces.strips)]
    strips = [*forces.strips, *(WallStrip(direction, "", []) for direction in missing if added[direction])]
    strips = [
        replace(strip, effects=[*(_as_declared(each, project) for each in strip.effects), *added[strip.direction]])
        for strip in strips
    ]
    return WallForces(forces.depth, strips, [*forces.origins, *(value for each in listed for value in each.values)])


def _as_declared(effect: Effect, project: design.Design) -> Effect:
    """An action that the wall works out takes from its declared namesake what the wall cannot know."""
    action = effect.action
    declared = project.actions.get(action.name)
    if not declared or declared.kind != action.kind:
        return effect
    group = declared.group if action.kind == "thermal" else action.group
    stated = (declared.group, group), (declared.needs, action.needs), (declared.is_test, action.is_test)
    if any(typed and typed != own for typed, own in stated):
        message = f'calcdoc works out "{action.name}" for a wall, and sets its group, needs and test itself'
        raise InputError.at(project.place_of(action.name), f"{message}; remove those keys, or rename your action")
    return replace(effect, action=replace(action, group=group, level_is_defined=declared.level_is_defined))


@dataclass(frozen=True, eq=False)
class _Listed:
    entry: OwnEffect
    action: Action
    forces: Array  # N, M and V, each over depth
    values: Sequence[Value]


def _listed(entry: OwnEffect, number: int, action: Action, depth: Value, sheet: Sheet) -> _Listed:
    what: list[Text] = [
        action.name,
        *([entry.case] if entry.case else []),
        sheet.phrase(f"directions.{entry.direction}"),
    ]
    if not (entry.start or entry.end):
        what.append(sheet.phrase("whole_height"))
    typed = {"N_k": entry.N, "M_k": entry.M, "V_k": entry.V, "x_from": entry.start, "x_to": entry.end}
    values = [
        sheet.given(
            f"{name}.{number}",
            given,
            symbol=f"{name.replace('_k', '_own')}_{number}",
            meaning=sheet.phrase(f"rows.{name}", of=joined(what)),
        )
        for name, given in typed.items()
        if given
    ]
    level, noise = depth.magnitude[-1] - depth.magnitude, _JUST_BELOW / 10
    acts = level >= (entry.start.magnitude if entry.start else 0) - noise
    if entry.end and entry.end.magnitude < level[0] - noise:
        acts &= level < entry.end.magnitude - noise
    forces = [force.magnitude if force else 0.0 for force in (entry.N, entry.M, entry.V)]
    return _Listed(entry, action, np.outer(forces, acts), values)


def _effects(listed: Sequence[_Listed], direction: Direction) -> Iterator[Effect]:
    for action in dict.fromkeys(each.action for each in listed if each.entry.direction == direction):
        own = [each for each in listed if each.action == action]
        for case in list(dict.fromkeys(each.entry.case for each in own if each.entry.case)) or [""]:
            acting = [
                each.forces for each in own if each.entry.direction == direction and each.entry.case in ("", case)
            ]
            tension, moment, shear = sum(acting, np.zeros_like(own[0].forces))
            # The sign of a shear depends on conventions that the engineer's analysis need not share with ours.
            for sign in (1, -1) if shear.any() else (1,):
                yield Effect(action, tension, moment, sign * shear, case)
