"""A screen against buckling, for the shells of a structure. It can show one to be safe, but not unsafe."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from calcdoc.actions.site import EARTHQUAKE
from calcdoc.actions.tank_loads import ROOF_LOAD
from calcdoc.analysis.combinations import Selection
from calcdoc.analysis.force_field import ElementForces
from calcdoc.analysis.site_loads import plain_site_loads
from calcdoc.chapter import Chapter, Context
from calcdoc.inputs.model import Model
from calcdoc.model import design
from calcdoc.model.element import MERIDIONAL, ElementName
from calcdoc.model.reinforcement import Direction
from calcdoc.model.roof import RoofShell
from calcdoc.model.vessel import bases_of
from calcdoc.sheet.checks import Subject
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import GEOMETRY, STATICS
from calcdoc.sheet.text import Text, phrase
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Value
from calcdoc.standards.actions import ActionKind
from calcdoc.standards.combination_rules import ULTIMATE
from calcdoc.standards.theory import buckling as rules
from calcdoc.standards.theory import roof, shell
from calcdoc.verification.plan import is_monolithic
from calcdoc.verification.search import Gauge, Reading, Search
from calcdoc.verification.sections import Materials, Sections
from calcdoc.verification.subjects import elements_of

# A restrained strain is released as the wall moves, so it drives no buckling.
_SELF_STRESSES: tuple[ActionKind, ...] = ("thermal", "operating_temperature", "shrinkage")

Known = dict[str, Value]


class Buckling(Model):
    """It has no keys."""


def write(keys: Buckling, sheet: Sheet, context: Context) -> None:
    vessel = context.structure()
    if vessel.fabric.concrete is None:
        raise vessel.inputs.refusal("concrete", 'missing; buckling needs it, such as "C30/37"')
    elements, geometry = {each.element.name: each for each in elements_of(context)}, vessel.geometry
    known = {"E_cm": vessel.fabric.concrete.E_cm, "nu": context.result(f"{context.name}.wall.nu", sheet.place)}
    sheet.say("lead")
    known["u_lim"] = sheet.tabulated("u_lim", rules.SHARE, "", rules.SCREEN)
    if geometry.shape != "circle":
        with sheet.passage("working"):
            _screen("wall", _of_flat_walls(elements["wall"], known, sheet, context), known, sheet)
        _screen_hopper(elements, sheet, context)
        return
    with sheet.passage("properties"):
        known["R"] = sheet.step(shell.MID_RADIUS, geometry.plan, s=geometry.thickness)
        known["H_t"] = geometry.height
        if "skirt" in elements:
            known |= {each: context.result(f"{context.name}.skirt.{each}", sheet.place) for each in ("H_s", "h_s")}
            known["H_t"] = sheet.step(rules.TUBE_HEIGHT, known, H=geometry.height)
    sheet.say("greatest")
    if context.keys_of("prestress") or context.keys_of("tendons"):
        sheet.say("internal_tendons")

    cover: RoofShell | None = vessel.roof_shell
    wall = context.inputs_named("wall")
    held = (
        wall.top == "propped" or bool(cover and cover.inputs.joint != "sliding"),
        "sliding" not in bases_of(wall, context.keys_of("floor")),
    )
    sizes = {"H": geometry.height, "h": _thinnest(elements["wall"], geometry.top_thickness, sheet)}
    with sheet.passage("working"):
        _screen("wall", _of_cylinder(elements["wall"], known | sizes, held, sheet, context), known, sheet)
    if "skirt" in elements:
        with sheet.passage("working"):
            sheet.say("skirt")
            with sheet.qualified("skirt"):
                sizes = {"H": known["H_s"], "h": _thinnest(elements["skirt"], known["h_s"], sheet)}
                share = _of_cylinder(elements["skirt"], known | sizes, (True, True), sheet, context)
            _screen("skirt", share, known, sheet)
    _screen_hopper(elements, sheet, context)
    if cover and cover.inputs.shape != "flat":
        # The classical loads are those of a shell whose edge cannot spread.
        if cover.inputs.joint == "monolithic" or context.keys_of("top_ring"):
            typed = elements["roof"] if wall.roof_effects else None
            with sheet.passage("working"):
                thickness = _thinnest(elements["roof"], cover.known["h_r"], sheet)
                cover = replace(cover, known={**cover.known, "h_r": thickness})
                _screen("roof", _of_roof(cover, typed, {**known, **vessel.roof}, sheet, context), known, sheet)
        else:
            sheet.not_checked("roof", sheet.phrase("loose_edge"))


def _thinnest(forces: ElementForces, built: Value, sheet: Sheet) -> Value:
    """What a survey has left of it anywhere is taken for the whole element."""
    found = forces.element.thickness
    if found.si.min() >= float(built.si) * (1 - 1e-9):
        return built
    least = found.at(int(np.argmin(found.si))).to(built.unit).as_symbol(built.symbol)
    return sheet.listed(f"h_left.{forces.element.name}", least, phrase("condition.symbols.h"))


def _screen_hopper(elements: Mapping[ElementName, ElementForces], sheet: Sheet, context: Context) -> None:
    if "hopper" in elements:
        typed = context.inputs_named("wall").hopper_effects
        pressed = {each.direction for each in typed if each.N and each.N.magnitude < 0}
        if any(_compression(elements["hopper"], each, context).any() for each in pressed):
            sheet.not_checked("hopper", sheet.phrase("hopper.pressed"))
        else:
            sheet.does_not_apply("hopper", sheet.phrase("hopper.hangs"))


def _of_flat_walls(forces: ElementForces, known: Known, sheet: Sheet, context: Context) -> Value:
    """Each way as a strip between the edges that hold it. The greatest compression may be a dividing wall's."""
    vessel, wall = context.structure(), context.inputs_named("wall")
    cover, bases = vessel.roof_shell, bases_of(wall, context.keys_of("floor"))
    is_propped = wall.top == "propped" or bool(cover and cover.inputs.joint != "sliding")
    built = min(filter(None, (vessel.geometry.top_thickness, vessel.geometry.dividing)), key=float)
    known |= {"h": _thinnest(forces, built, sheet), "H": vessel.geometry.height}
    plan = vessel.geometry.plan
    sides = [*getattr(vessel, "cell_lengths", [float(plan["a"])]), float(plan.get("b", 0))]
    known["L"] = sheet.add_data(sheet.solved("L", max(sides), "m", GEOMETRY, vessel.geometry.plan.values()))
    sheet.say("flat")
    counted: Array | float = 1
    if context.keys_of("columns") and forces.stations:
        sheet.say("at_the_foot")
        levels = float(known["H"]) - forces.stations.magnitude
        counted = np.minimum(levels / float(sheet.step(rules.EDGE_ZONE_OF_A_PLATE, known)), 1)
    for name, direction in zip(("n_theta_Ed", "n_Ed"), forces.element.directions, strict=True):
        meaning = sheet.phrase(f"of_flat_walls.{name}")
        known[name] = _greatest(name, counted * _compression(forces, direction, context), forces, sheet, meaning)
    upright = (
        "between"
        if is_propped and "sliding" not in bases
        else "cantilever"
        if all(is_monolithic([e]) for e in bases)
        else "loose"
    )
    column = max(rules.STRIPS[upright], rules.TALL_PLATE, key=lambda each: float(each.apply(**known)))
    for formula in (column, rules.STRIP_ALONG_A_WALL[upright == "between"]):
        known[formula.name] = sheet.step(formula, known, meaning=sheet.phrase(f"of_flat_walls.{formula.name}"))
    return sheet.step(rules.ON_A_WALL, known, qualifier="wall", symbol="u_b")


def _of_cylinder(forces: ElementForces, known: Known, held: Sequence[bool], sheet: Sheet, context: Context) -> Value:
    """`held` says whether it is held round at its first station, and at its last."""
    assert forces.stations is not None
    round_it, along_it = (_compression(forces, each, context) for each in forces.element.directions)
    known["n_Ed"] = _greatest("n_Ed", along_it, forces, sheet)
    places = forces.stations.magnitude
    if any(held):
        zone = float(sheet.step(rules.EDGE_ZONE, known))
        for end in places[[0, -1]][list(held)]:
            round_it = round_it * np.minimum(np.abs(places - end) / zone, 1)
    known["n_theta_Ed"] = _greatest("n_theta_Ed", round_it, forces, sheet)
    hoops = [rules.RING, *[rules.HELD_ROUND] * all(held)]
    for choose, formulas in ((min, [rules.AXIAL, rules.TUBE]), (max, hoops)):
        formula = choose(formulas, key=lambda each: float(each.apply(**known)))
        known[formula.name] = sheet.step(formula, known, text=sheet.phrase("tube") if formula is rules.TUBE else "")
    return sheet.step(rules.ON_A_WALL, known, qualifier="wall" * (forces.element.name == "wall"), symbol="u_b")


def _of_roof(cover: RoofShell, typed: ElementForces | None, known: Known, sheet: Sheet, context: Context) -> Value:
    """`typed` are its forces, if the engineer has added any."""
    shape = cover.inputs.shape
    weather = filter(None, (each.on_the_roof for each in plain_site_loads(context)))
    variable = {name: known[name] for name in known.keys() & {"q_r"}} | {each.symbol: each for each in weather}
    known |= {
        **cover.known,
        **context.need(design.CHAPTER).nationals(["gamma_G", *["gamma_Q"] * bool(variable)], sheet),
    }
    if "q_r" in known:
        known = {**known, "q_r": context.need(design.CHAPTER).as_varied(known["q_r"], ROOF_LOAD)}
    sheet.say(shape)
    known["p_Ed"] = sheet.step(rules.roof_load(list(variable)), variable | known)
    if context.keys_of("seismic"):
        known["p_Ed"] = _in_the_earthquake(known, sheet, context)
    with sheet.qualified("roof"):
        for formula in rules.CONE if shape == "cone" else [roof.SPHERE_RADIUS]:
            known[formula.name] = sheet.step(formula, known)
        if typed:
            for name, direction in zip(("n_theta", "n_r"), typed.element.directions, strict=True):
                known[name] = _greatest(name, _compression(typed, direction, context), typed, sheet)
            known["p_Ed"] = sheet.step(rules.EVEN_LOAD[shape], known)
        if shape == "dome":
            return sheet.step(rules.ON_A_DOME, known, p_cr=sheet.step(rules.SPHERE, known))
        known |= {"R": known["R_c"], "H": known["L_c"], "h": known["h_r"]}
        for formula in (*rules.CONE_FORCES, rules.AXIAL, rules.HELD_ROUND):
            known[formula.name] = sheet.step(formula, known)
        return sheet.step(rules.ON_A_WALL, known)


def _in_the_earthquake(known: Known, sheet: Sheet, context: Context) -> Value:
    imposed = context.need(design.CHAPTER).lasting_share(ROOF_LOAD) * float(known["q_r"]) if "q_r" in known else 0
    loads = [known[each] for each in ("g_r", "q_r") if each in known]
    lasting = sheet.add_data(sheet.solved("p_qp", float(known["g_r"]) + imposed, "kPa", STATICS, loads))
    a_v = context.need(design.CHAPTER).as_varied(context.need_named("seismic").vertical, EARTHQUAKE)
    return sheet.step(rules.SHAKEN_ROOF, known, p_qp=lasting, a_v=a_v)


def _compression(forces: ElementForces, direction: Direction, context: Context) -> Array:
    """By station. Tendons in or tight on the wall move with it, whereas those of a typed prestress may stand off."""
    is_internal = (context.keys_of("prestress") or context.keys_of("tendons")) and direction not in MERIDIONAL
    without = _SELF_STRESSES + (("prestress",) if is_internal else ())
    project, gauge = (
        context.need(design.CHAPTER),
        Gauge(Selection(ULTIMATE, without), lambda block: Reading(-block.N), is_one_force=True),
    )
    search = Search(forces, Sections(forces, direction, Materials({}, {}), project.code), project)
    if not search.combinations(gauge.selection):
        return np.zeros(forces.station_count)
    return np.asarray(np.maximum(search.envelope(gauge).by_station[0], 0))


def _greatest(name: str, compression: Array, forces: ElementForces, sheet: Sheet, meaning: Text = "") -> Value:
    return sheet.show(sheet.solved(name, compression.max(), "kN/m", STATICS, forces.origins, meaning=meaning))


def _screen(name: str, share: Value, known: Known, sheet: Sheet) -> None:
    subject = Subject("buckling", element=name)
    if sheet.holds("share <= u_lim", known, share=share):
        sheet.check(name, share, "<=", known["u_lim"], rules.SCREEN, subject=subject)
    else:
        sheet.not_checked(name, sheet.phrase("too_thin"), subject=subject)


CHAPTER = Chapter("buckling", "buckling", Buckling, write, limit_state="ULS")
