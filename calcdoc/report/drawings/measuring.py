"""The quantities of concrete and reinforcement."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from calcdoc.analysis.box_shell.model import BoxModel
from calcdoc.analysis.box_shell.weights import inner_volumes, outer_volumes, surface_of_hoppers, surface_of_walls
from calcdoc.analysis.round_shell.weights import slab_within, volumes
from calcdoc.analysis.skirt import SkirtKeys
from calcdoc.model.measures import cage_steel, wall_bands, wall_surface, wall_volume
from calcdoc.model.reinforcement import Zone
from calcdoc.model.reinforcement.inputs import Bars
from calcdoc.model.reinforcement.links import PartLinks
from calcdoc.model.reinforcement.rings import Ring
from calcdoc.model.silo import Silo
from calcdoc.model.tank import Tank
from calcdoc.project.calculation import Calculation
from calcdoc.report.drawings.cages import typed_in
from calcdoc.report.drawings.elevation import span_of
from calcdoc.report.drawings.notation import ASSUMED, is_assumed
from calcdoc.report.drawings.structure import Funnel, Slab, Structure, structure_of
from calcdoc.sheet.blocks import Block, Table
from calcdoc.sheet.digits import rounded
from calcdoc.sheet.expression import Number
from calcdoc.sheet.text import Text, joined, phrase
from calcdoc.standards.theory.bars import STEEL_DENSITY

_UNKNOWN = "–"


class Quantity(NamedTuple):
    part: str
    concrete: float  # m³
    steel: float  # kg; zero where no bars are given
    has_assumed_bars: bool = False
    strand: float = 0  # kg


def quantities(calculation: Calculation) -> list[Block]:
    """A lone section has no extent, and is left out."""
    rows: list[list[Text]] = []
    found: list[Quantity] = []
    notes: list[Text] = [phrase("drawing.quantities.note", density=STEEL_DENSITY)]
    structures = [(each, structure) for each in calculation.members if (structure := structure_of(calculation, each))]
    blocks = {each: block for each, own in structures for block, other in structures if _is_a_cell_of(own, other)}
    structures = [each for each in structures if each[0] not in blocks]
    notes += [phrase("drawing.quantities.in_a_block", member=e.title, block=block.title) for e, block in blocks.items()]
    has_strand = any(structure.tendons for _, structure in structures)
    for member, structure in structures:
        for number, each in enumerate(measure(structure)):
            part: Text = phrase(f"drawing.parts.{each.part}")
            if structure.cells > 1 and (each.part in ("wall", "hopper") or not structure.box):
                part = phrase("drawing.quantities.of_cells", part=part, count=structure.cells)
            rows.append(
                ["" if number else member.title, (part, ASSUMED * each.has_assumed_bars), *_cells(each, has_strand)]
            )
            found.append(each)
    if not rows:
        return []
    if len(found) > 1 and len(structures) == 1:  # of the printed figures, so that they add up
        steel = sum(float(rounded(each.steel, 0)) for each in found) if all(each.steel for each in found) else 0
        total = Quantity("", sum(float(rounded(each.concrete, 1)) for each in found), steel, strand=found[0].strand)
        rows.append([phrase("drawing.quantities.total"), "", *_cells(total, has_strand)])
    applies = {
        "shared": any(structure.cells > 1 for _, structure in structures),
        "radial": any(slab.has_radial_bars for _, structure in structures for slab in structure.slabs),
        "rings": any(slab_within(each.shell, name) for _, each in structures for name in each.rings if each.shell),
        "tendons": has_strand,
        "no_bars": not all(each.steel for each in found),
        "sections": any(each.entry.kind == "section" for each in calculation.members),
        "assumed_bars": any(each.has_assumed_bars for each in found),
    }
    notes += [phrase(f"drawing.quantities.{name}", mark=ASSUMED) for name, does in applies.items() if does]
    columns = ["member", "element", "concrete", "steel", "ratio", *["strand"] * has_strand]
    header = [phrase(f"drawing.quantities.{name}") for name in columns]
    caption, total_row = phrase("drawing.quantities.caption"), frozenset(range(len(found), len(rows)))
    return [Table([header], rows, caption, "tables.quantities", joined(notes, " "), stub=2, bold_rows=total_row)]


def _is_a_cell_of(lone: Structure, block: Structure) -> bool:
    """A cell without bars of its own, which is described again for another calculation, such as that of its period."""
    if lone.cells > 1 or block.cells == 1 or lone.model.inputs.reinforcement or lone.is_round:
        return False
    return (
        type(lone.model) is type(block.model)
        and (sorted(lone.cell), lone.thickness) == (sorted(block.cell), block.thickness)
        and lone.height in block.heights
    )


def measure(structure: Structure) -> Iterator[Quantity]:
    """Of the parts whose thickness is given."""
    model, funnel = structure.model, structure.funnel
    outer = math.prod(structure.overall) * (math.pi / 4 if structure.is_round else 1)
    inner = sum(structure.sizes(0)) * sum(structure.sizes(1))
    assumed = is_assumed(*(zone.bars for zone in model.inputs.reinforcement))
    concrete = wall_volume(model.geometry) if structure.is_round else (outer - inner) * structure.height
    if box := structure.box:
        concrete = outer_volumes(box)["wall"] + inner_volumes(box).get("dividing_walls", 0)
    yield Quantity(
        "wall", concrete, _wall_steel(structure), assumed, sum(each.mass(model.geometry) for each in structure.tendons)
    )
    if isinstance(model, Silo) and model.inputs.hopper and funnel and funnel.thickness:
        yield _hopper(structure, model, funnel)
    if isinstance(model, Tank) and model.floor and not structure.floor:
        yield Quantity("floor", outer * float(model.floor["s_f"]), 0)
    yield from (_slab(structure, each) for each in (structure.floor, structure.roof) if each)
    if whole := structure.whole:
        concrete_of = inner_volumes(whole) if isinstance(whole, BoxModel) else volumes(whole)
        for name, keys in structure.members.items():
            count, length = whole.extent_of(name)
            yield Quantity(name, concrete_of[name], count * cage_steel(keys, length), is_assumed(*typed_in(keys)))
        if skirt := structure.skirt:
            yield _skirt(skirt, 2 * math.pi * whole.radius)
    if structure.footing:
        yield _slab(structure, structure.footing)


def _hopper(structure: Structure, silo: Silo, funnel: Funnel) -> Quantity:
    keys, element = silo.inputs.hopper, silo.hopper_shell
    assert keys and element and silo.hopper
    area, bars = structure.cells * _hopper_area(structure, funnel), keys.bars.values()
    area = surface_of_hoppers(structure.box) if structure.box else area
    steel = area * 2 * sum(map(_mass_per_area, bars))
    if keys.links and (placed := [each for each in keys.bars if element.bars.has(each)]):
        lowest, top = float(silo.hopper.outlet_level or 0), float(silo.hopper.height)
        # The perimeter of the mid-surface grows evenly with the height above that surface's own apex.
        above = funnel.thickness / 2 * math.cos(angle := float(silo.hopper.angle.si)) / math.tan(angle)
        start, end = (min(max(each, lowest), top) + above for each in keys.links.span)
        share = (end**2 - start**2) / ((top + above) ** 2 - (lowest + above) ** 2)
        cover = float(element.bars.layers(placed[0], None).inner.cover.si)
        steel += _links(keys.links.bars, funnel.thickness - 2 * cover) * share * area
    return Quantity("hopper", area * funnel.thickness, steel, is_assumed(*bars))


def _slab(structure: Structure, slab: Slab) -> Quantity:
    linked = slab.span_of(slab.links) if slab.links else (0, 0)
    mean = slab.thickness + (_thickening(slab, *linked) / slab.area(*linked) if linked[0] < linked[1] else 0)
    steel = _of_zones(slab.rings, slab.links, mean, lambda zone: slab.area(*slab.span_of(zone)))
    # A roof's rim covers the outer half of the wall.
    rim = structure.thickness_at(structure.height) / 2 if slab.cover else 0
    area = slab.area(slab.start, slab.radius) + math.pi * rim * (2 * slab.radius + rim)
    if slab.is_of_a_box:
        area = slab.area(0, slab.radius + rim)
    part = "pads" if slab.pads else slab.name
    return Quantity(
        part,
        area * slab.thickness + _thickening(slab, 0, slab.radius),
        steel,
        is_assumed(*(ring.bars for ring in slab.rings)),
    )


def _thickening(slab: Slab, start: float, end: float) -> float:
    """The volume that a thickened edge adds between two radii, by Simpson's rule, which is exact for it."""
    radii = start, *(r for r, _ in slab.haunch if start < r < end), end
    return sum(
        weight * (high - low) / 6 * 2 * math.pi * r * (slab.thickness_at(r) - slab.thickness)
        for low, high in pairwise(radii)
        for weight, r in ((1, low), (4, (low + high) / 2), (1, high))
    )


def _skirt(skirt: SkirtKeys, perimeter: float) -> Quantity:
    height, thickness, zones = skirt.height.magnitude, skirt.thickness.magnitude, skirt.reinforcement
    steel = _of_zones(
        zones, skirt.links, thickness, lambda zone: perimeter * (min(zone.span[1], height) - zone.span[0])
    )
    return Quantity("skirt", perimeter * height * thickness, steel, is_assumed(*(zone.bars for zone in zones)))


def _of_zones(
    zones: Sequence[Ring], links: PartLinks | None, thickness: float, area_of: Callable[[Ring | PartLinks], float]
) -> float:
    mass = sum(zone.layer_count * _mass_per_area(zone.bars) * area_of(zone) for zone in zones)
    if links and zones:
        mass += _links(links.bars, thickness - 2 * min(zone.cover.to("m") for zone in zones)) * area_of(links)
    return mass


def _cells(quantity: Quantity, has_strand: bool) -> list[Text]:
    steel = (
        Number(rounded(each, 0)) if each else _UNKNOWN
        for each in (quantity.steel, quantity.steel / (quantity.concrete or math.inf))
    )
    strand: Text = Number(rounded(quantity.strand, 0)) if quantity.strand else ""
    return [Number(rounded(quantity.concrete, 1)), *steel, *[strand] * has_strand]


def _mass_per_area(bars: Bars) -> float:
    """Of one layer, in kg/m²."""
    return STEEL_DENSITY * math.pi * bars.diameter.to("m") ** 2 / (4 * bars.spacing.to("m"))


def _links(bars: Bars, leg: float) -> float:
    """In kg/m². A link counts as a straight leg between the covers of the outermost bars."""
    return _mass_per_area(bars) * leg / bars.spacing.to("m")


def _wall_steel(structure: Structure) -> float:
    """Along the centre lines."""
    keys, s, (m, n) = structure.model.inputs, structure.thickness, structure.counts
    a, b = (each - s for each in structure.overall)

    def surface(start: float, end: float, zone: Zone | None = None) -> float:
        if structure.is_round:
            return wall_surface(structure.model.geometry, start, end)
        if structure.box:
            return surface_of_walls(structure.box, start, end, zone)
        return ((n + 1) * a + (m + 1) * b) * (end - start)

    mass = 0.0
    for zone in keys.reinforcement:
        mass += (
            (2 if zone.face == "both" else 1)
            * _mass_per_area(zone.bars)
            * surface(*span_of(zone, structure.height), zone)
        )
    if keys.links and keys.reinforcement:
        start, end = span_of(keys.links, structure.height)
        cover = min(
            (zone.cover.to("m") for zone in keys.reinforcement if zone.cover and zone.face != "central"), default=0
        )
        for low, high in wall_bands(structure.model.geometry, start, end):
            mass += _links(keys.links.bars, structure.thickness_at((low + high) / 2) - 2 * cover) * surface(low, high)
    return mass


def _hopper_area(structure: Structure, funnel: Funnel) -> float:
    """Of the mid-surface of a centred hopper. A wedge has upright ends."""
    sides = list(zip(structure.cell, funnel.outlet, strict=True))
    slants = [math.hypot((top - bottom) / 2, funnel.depth) for top, bottom in sides]
    means = [
        (top + bottom) / 2 + funnel.thickness * funnel.depth / slant
        for (top, bottom), slant in zip(sides, slants, strict=True)
    ]
    return math.pi * means[0] * slants[0] if structure.is_round else 2 * (means[0] * slants[1] + means[1] * slants[0])
