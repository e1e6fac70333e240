"""The combinations on a lone section: the effects of its actions, and the extremes of each situation."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from calcdoc.actions.wall_forces import Effect
from calcdoc.analysis.section.force_table import MOST_ACTIONS, ForceTable, read_forces
from calcdoc.analysis.section.section_states import SectionStates
from calcdoc.analysis.state_report import combined, list_combinations
from calcdoc.analysis.states import FORCE_UNITS, States, name_of
from calcdoc.chapter import Chapter, Context
from calcdoc.inputs.model import Model, key
from calcdoc.inputs.quantities import Measured
from calcdoc.model import design
from calcdoc.sheet.blocks import Table
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.tables import cell, heading_of
from calcdoc.sheet.text import Maths, Text, phrase, with_unit
from calcdoc.sheet.units import unit
from calcdoc.sheet.values import Given, Value
from calcdoc.standards.editions import SERVICE, ULTIMATE, Situation

Force = Annotated[Given, Measured("kN/m", at_least=-1e5, at_most=1e5, example="300 kN/m")]
Moment = Annotated[Given, Measured("kNm/m", at_least=-1e5, at_most=1e5, example="40 kNm/m")]

_SUFFIXES: dict[Situation, str] = {
    "ordinary": "Ed",
    "accidental": "accidental",
    "seismic": "seismic",
    "characteristic": "char",
    "frequent": "freq",
    "quasi-permanent": "qp",
}


class TypedEffect(Model):
    action: str = key("The name of an [action.NAME]")
    case: str = key("Names one of several alternatives of the action", "")
    N: Force = key("The characteristic axial force, positive in tension", "0 kN/m")
    M: Moment = key("The characteristic moment, positive with the outer face in tension", "0 kNm/m")
    V: Force = key("The characteristic shear force", "0 kN/m")

    @model_validator(mode="after")
    def _has_a_force(self) -> Self:
        if self.model_fields_set.isdisjoint(FORCE_UNITS):
            raise ValueError("give at least one of N, M and V")
        return self


class Combinations(Model):
    forces: Annotated[list[TypedEffect], Field(max_length=MOST_ACTIONS)] = key("The effect of each action", [])
    table: ForceTable | None = key("The forces that a finite-element program exported", None)

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if bool(self.forces) == bool(self.table):
            raise ValueError("give either forces or table")
        return self


def write(inputs: Combinations, sheet: Sheet, context: Context) -> SectionStates:
    project = context.need(design.CHAPTER)
    if inputs.table:
        section = read_forces(inputs.table, project, sheet, context.folder)
    else:
        section = SectionStates(
            _list_effects(inputs.forces, project, sheet),
            project,
            has_shear=any("V" in each.model_fields_set for each in inputs.forces),
        )
    by_situation = {situation: section.states(situation) for situation in (*ULTIMATE, *SERVICE)}
    if not section.ready_made:
        if unused := [name for name in project.actions if all(each.action.name != name for each in section.effects)]:
            sheet.note("unused", actions=", ".join(unused))
        list_combinations(sheet, list(by_situation.values()))
    _extremes(by_situation, section, sheet)
    return section


def _list_effects(typed: Sequence[TypedEffect], project: design.Design, sheet: Sheet) -> list[Effect]:
    effects: list[Effect] = []
    for number, each in enumerate(typed, 1):
        action = project.action_named(each.action, each.origin("action").place)
        if any(
            other.action == action and not (each.case and other.variant not in ("", each.case)) for other in effects
        ):
            raise each.refusal("action", 'this action is given twice; add the forces up, or give each its own "case"')
        axial, moment, shear = (np.array([getattr(each, force).magnitude]) for force in FORCE_UNITS)
        effect, listed = Effect(action, axial, moment, shear, each.case), []
        for force in filter(each.model_fields_set.__contains__, FORCE_UNITS):
            meaning = sheet.phrase(f"effect.{force}", action=name_of(effect))
            listed.append(
                sheet.given(f"{force}_k.{number}", getattr(each, force), symbol=f"{force}_k", meaning=meaning)
            )
        effects.append(replace(effect, origins=listed))
    sheet.say("lead")
    return effects


def _extremes(by_situation: Mapping[Situation, States], section: SectionStates, sheet: Sheet) -> None:
    """Records them all, works the greatest ordinary one of each force, and tabulates those of the forces that act."""
    acting = [force for force in FORCE_UNITS if any(getattr(each, force).any() for each in section.effects)]
    found: dict[Situation, list[tuple[Value, Text]]] = {}
    for situation, states in by_situation.items():
        for force in FORCE_UNITS if states else ():
            numbers = states.summed(force)
            greater = "max" if numbers.max() >= -numbers.min() else "min"
            for end, index in (("max", int(numbers.argmax())), ("min", int(numbers.argmin()))):
                state, point = divmod(index, states.point_count)
                name, place = f"{force}_{_SUFFIXES[situation]}_{end}", section.place(states, state, point)
                value = sheet.keep(
                    name, combined(states, state, point, force).as_symbol(name), sheet.phrase(f"{end}.{force}")
                )
                if force in acting:
                    found.setdefault(situation, []).append((value, place))
                    if situation == "ordinary" and value.operands and end == greater:
                        sheet.show(value, sheet.phrase("worked", extreme=value.meaning, combination=place))
    if not found:
        return
    named = [(phrase(f"states.situations.{situation}"), extremes) for situation, extremes in found.items()]
    rows: list[list[Text]]
    header: list[Text] = [phrase("states.situation")]
    if len(section.points) > 1:  # each check names the point and combination that govern it
        header += [
            with_unit(Maths(f"{force}_{end}"), unit(FORCE_UNITS[force])) for force in acting for end in ("max", "min")
        ]
        rows = [[name, *(cell(value) for value, _ in extremes)] for name, extremes in named]
    else:
        header += [sheet.phrase(f"columns.{name}") for name in ("force", "value", "from")]
        rows = [[name, heading_of(value), cell(value), place] for name, extremes in named for value, place in extremes]
    sheet.add(Table([header], rows, sheet.phrase("tables.extremes"), sheet.reference("tables.extremes").label))


CHAPTER = Chapter("combinations", "combinations", Combinations, write)
