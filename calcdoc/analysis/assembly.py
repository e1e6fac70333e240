"""Puts a tank or silo together as one shell, from its tables and the loads of its own kind."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from calcdoc.actions import tendons
from calcdoc.actions.load_cases import Load, Loading
from calcdoc.analysis import parts, typed_forces
from calcdoc.analysis.buildable import TABLES, refuse_what_cannot_stand
from calcdoc.analysis.round_shell.model import RoundModel
from calcdoc.analysis.round_shell.solved import RoundShell
from calcdoc.analysis.round_shell.uneven import settlement_cases
from calcdoc.analysis.round_shell.whole import Bed
from calcdoc.analysis.shell_load import ShellLoad
from calcdoc.analysis.site_loads import Loaded, has_site_actions, site_loadings
from calcdoc.analysis.whole import AnyBed, Whole
from calcdoc.chapter import Context
from calcdoc.model import design
from calcdoc.model.floor import Floor, Structure, bed_in_words, list_bed
from calcdoc.model.silo import Silo
from calcdoc.model.vessel import list_keys
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import Text, equals, joined, phrase
from calcdoc.sheet.values import Given, Value
from calcdoc.standards.actions import Action
from calcdoc.standards.theory.floor import HAUNCH

_WEIGHTS = ("permanent", "imposed", "snow")  # whose vertical force is the same all round

Model = TypeVar("Model", bound=parts.Outline)
Made = TypeVar("Made", bound=Whole)


def is_one_shell(wall: Any, context: Context) -> bool:
    """Otherwise the wall is a plain cylinder or a box."""
    structure: Structure = context.structure()
    has_parts = structure.roof_shell or any(context.keys_of(each) for each in TABLES)
    has_parts = has_parts or context.has(tendons.CHAPTER) or has_site_actions(context)
    has_cells = getattr(structure.inputs, "cells", 1) > 1 or getattr(context.keys_of("cell_group"), "heights", None)
    is_varied = structure.geometry.profile or structure.inputs.has_several_sections
    return bool(wall.base == ["joined"] or is_varied or has_parts or has_cells)


def outline_of(wall: Any, known: dict[str, Value], kinks: Sequence[float], context: Context) -> dict[str, Any]:
    """The fields of an `Outline`, as yet on the modulus that is typed. `known` gains the floor and the roof."""
    structure: Structure = context.structure()
    tables = _tables(context)
    refuse_what_cannot_stand(wall, structure, tables, f"{context.kind}.{context.name}")
    assert structure.fabric.concrete is not None
    known |= {"E_cm": structure.fabric.concrete.E_cm, **structure.roof}
    found: dict[str, Any] = {}
    if roof := structure.roof_shell:
        sizes = float(roof.known["h_r"]), float(roof.known.get("f_r", 0))
        found["cover"] = parts.Cover(roof.inputs.shape, roof.inputs.joint, *sizes)
    if floor := tables.get("floor"):
        known |= {**structure.floor, "b_t": floor.toe.as_value("b_t")}
        modulus = floor.bed_modulus.magnitude if floor.bed_modulus else 0
        found["slab"] = parts.Slab(
            float(known["s_f"]), float(known["b_t"]), modulus, floor.joint, _edge_of(floor, known)
        )
    found["cone"] = cone_of(structure)
    for name in tables.keys() & {"ring", "top_ring"}:
        found[name] = parts.Beam(tables[name].width.magnitude, tables[name].depth.magnitude)
    if columns := tables.get("columns"):
        found["columns"] = parts.Posts(columns.sides, columns.inertias, columns.count or 0, columns.height.magnitude)
    if column := tables.get("central_column"):
        found["central_column"] = parts.Posts(column.sides, column.inertias)
    if skirt := tables.get("skirt"):
        found["skirt"] = parts.Skirt(skirt.height.magnitude, skirt.thickness.magnitude)
    if footing := tables.get("footing"):
        sizes = footing.size.magnitude, footing.thickness.magnitude
        found["footing"] = parts.Footing(footing.kind, *sizes, footing.bed_modulus.magnitude)
    if profile := structure.geometry.profile:
        found["steps"] = [level for level, _ in profile.steps]
    y = known["y"].magnitude
    thickness = np.broadcast_to(known.get("s_y", known["s"]).magnitude_in("m"), y.shape)
    found |= {"modulus": float(known["E_cm"].magnitude_in("kPa")), "poisson": float(known["nu"]), "kinks": kinks}
    found |= {"inner_radius": float(structure.geometry.inscribed_diameter) / 2, "base": wall.base[0], "top": wall.top}
    return found | {"depths": y, "thickness": thickness}


def cone_of(structure: Structure) -> parts.Cone | None:
    if isinstance(structure, Silo) and (hopper := structure.hopper) and hopper.thickness:
        return parts.Cone(float(hopper.angle.si), float(hopper.thickness.si), float(hopper.outlet_level or 0))
    return None


def _edge_of(floor: Floor, known: dict[str, Value]) -> tuple[float, float, float] | None:
    if not (floor.edge_thickness and floor.edge_width):
        return None
    haunch = HAUNCH.apply(s_e=floor.edge_thickness.as_value("s_e"), s_f=known["s_f"])
    return floor.edge_thickness.magnitude, floor.edge_width.magnitude, float(haunch)


def list_beds(wall: Any, model: RoundModel, known: dict[str, Value], sheet: Sheet, context: Context) -> list[Bed]:
    beds = list[Bed]()
    for name, label, heading, modulus, own in supports_of(wall, model, known, sheet, context):
        shell = RoundShell(own)
        if beds and modulus and not own.on_the_bed:  # on pads the soil does not change how columns gather their load
            shell.gathering = beds[0].shell.gathering
        cases = list(settlement_cases(shell, known["Deltaw_g"])) if "Deltaw_g" in known else []
        beds.append(Bed(name, label, heading, shell, modulus, cases))
    return beds


def supports_of(
    wall: Any, model: Model, known: dict[str, Value], sheet: Sheet, context: Context
) -> list[tuple[str, Text, Text, Value | None, Model]]:
    """Lists the soil and the floor's keys. Gives the model on each bed or base, after the first fields of its `Bed`."""
    tables = _tables(context)
    ground, floor = tables.get("footing") or (None if model.is_raised else tables.get("floor")), tables.get("floor")
    with sheet.worded_as("floor"):
        if ground:
            sheet.heading("soil")
        moduli = list_bed(ground, sheet) if ground else {}
        known |= list_keys(ground, {"differential_settlement": "Deltaw_g"}, sheet)
        if floor:
            known["b_t"] = sheet.given("b_t", floor.toe)
            known |= list_keys(floor, {"edge_thickness": "s_e", "edge_width": "b_e"}, sheet)
            if "joint" in floor.model_fields_set:
                sheet.choice("joint", phrase(f"roof.joints.{floor.joint}"), floor.origin("joint"))
    if not moduli:
        return [(name, label, heading, None, own) for name, label, heading, own in _rigid_bases(wall, model)]
    known["k_s"], found = moduli[""], list[tuple[str, Text, Text, Value | None, Model]]()
    for name, modulus in moduli.items():
        part, heading = "footing" if model.footing else "slab", phrase("floor.with", modulus=equals(modulus))
        bedded: dict[str, Any] = {part: replace(getattr(model, part), bed_modulus=float(modulus))}
        found.append((name, bed_in_words(modulus), heading, modulus, replace(model, **bedded)))
    return found


def assemble(
    kind: type[Made],
    wall: Any,
    beds: Sequence[AnyBed],
    loadings: Sequence[Loading],
    loads: Mapping[Load, ShellLoad],
    known: Mapping[str, Value],
    context: Context,
) -> Made:
    """Spreads the wall's imposed strains to the parts that share them, carries down what is typed on the wall, and
    adds the site's actions.
    """
    model, own = beds[0].shell.model, dict(loads)
    loadings = list(_with_shared_strains(loadings, own, model, context.structure()))
    for loading, load in kind.of_the_ground(model, known):
        loadings.append(loading)
        own[loading.load] = load
    for each in context.need(tendons.CHAPTER).loadings(known["y"]) if context.has(tendons.CHAPTER) else ():
        loadings.append(each)
        own[each.load] = on_the_wall(each.load, model)
    loadings += site_loadings(Loaded(model, loadings, own), context)
    carried, uncarried = _typed_weights(wall, model, own, known["y"], context) if model.base == "joined" else ([], [])
    tables = (each for name, each in _tables(context).items() if name != "floor")
    names = ("width", "depth", "diameter", "height", "thickness", "size")
    sizes = [
        given.as_value(name)
        for each in tables
        for name in names
        if isinstance(given := getattr(each, name, None), Given)
    ]
    return kind(beds, loadings, own, known, None, carried, uncarried, sizes)


def on_the_wall(load: Load, model: parts.Outline, face: float = 0) -> ShellLoad:
    """The forces of a held wall are those of its foot, whose strain and gradient hold all the way up."""
    share = model.thickness / model.thickness[-1]
    force, moment = float(load.held_force or 0) * share, load.held_moment * share**2
    return ShellLoad(load.pressure, face, held_force=force, held_moment=moment)


def _tables(context: Context) -> dict[str, Any]:
    return {name: keys for name in TABLES if (keys := context.inputs_named(name))}


def on_rigid_bases(wall: Any, model: RoundModel) -> Iterator[Bed]:
    return (Bed(name, label, heading, RoundShell(own)) for name, label, heading, own in _rigid_bases(wall, model))


def _rigid_bases(wall: Any, model: Model) -> Iterator[tuple[str, Text, Text, Model]]:
    for number, base in enumerate(wall.base):
        label = phrase(f"vessel.bases.{base}") if wall.base[1:] else ""
        heading = phrase("vessel.analysis_with", base=label)
        yield base if number else "", label, heading, replace(model, base=base)


def _with_shared_strains(
    loadings: Sequence[Loading], loads: dict[Load, ShellLoad], model: parts.Outline, structure: Structure
) -> Iterator[Loading]:
    """What the contents touch has the wall's temperatures. Supports, and a floor on soil, keep their length."""
    follows = structure.roof_shell.inputs.strains_with_wall if structure.roof_shell else True
    below = (parts.HOPPER, parts.RING, parts.FLOOR) if model.is_raised else (parts.HOPPER,)
    twins: dict[Load | None, Load | None] = {None: None}
    for load in [each for each in loads if each.held_force or each.held_moment]:
        with_roof = replace(loads[load], strained=(*below, parts.ROOF, parts.TOP_RING))
        loads[load] = with_roof if follows else replace(with_roof, strained=below)
        if follows is None:
            twin = twins[load] = replace(load, name=f"{load.name}.with_roof", label=phrase("roof.too", case=load.label))
            loads[twin] = with_roof
    for each in loadings:
        if (twin_load := twins.get(each.load)) is None:
            yield each
            continue
        yield replace(each, case=replace(each.case, assumption="alone"))
        variant = joined([*filter(None, [each.case.variant]), phrase("roof.strains.too")])
        case = replace(each.case, variant=variant, assumption="with roof")
        yield replace(each, case=case, load=twin_load, less=twins.get(each.less, each.less))


def _typed_weights(
    wall: Any, model: parts.Outline, loads: dict[Load, ShellLoad], depth: Value, context: Context
) -> tuple[list[Loading], list[Action]]:
    """Those that are carried down, and the other actions that must pass through the parts below the wall."""
    project, carried = context.need(design.CHAPTER), list[Loading]()
    on_columns = on_the_roof(context) if model.central_column or context.keys_of("roof_columns") else []
    uncarried = list(on_columns)
    for case, force, origins in typed_forces.at_the_foot(wall.effects, depth, project):
        if case.action.kind in _WEIGHTS and case.action not in on_columns:
            carried.append(Loading(case, Load(case.action.name, case.name, origins)))
            loads[carried[-1].load] = ShellLoad(on_the_foot=-force)
        elif case.action.kind != "prestress":
            uncarried.append(case.action)
    if model.is_raised:
        above = (each for part in ("wall", "roof", "hopper", "floor") for each in _external(part, context))
        uncarried += [each for each in above if all(each != one.case.action for one in carried)]
    return carried, list(dict.fromkeys(uncarried))


def on_the_roof(context: Context) -> list[Action]:
    return list(_external("roof", context))


def _external(part: str, context: Context) -> Iterator[Action]:
    """The declared actions on a part that it cannot balance within itself."""
    project = context.need(design.CHAPTER)
    reaching = (each for each in project.actions.values() if project.reaches(each.name, context.name, part))
    return (each for each in reaching if each.kind in (*_WEIGHTS, "wind", "seismic", "accidental"))
