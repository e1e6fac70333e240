"""Leakage through the cracks that the crack and restraint chapters find to go through the wall."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calcdoc.actions.wall_forces import Direction
from calcdoc.analysis.wall_cracks import WallCracks
from calcdoc.sheet.axes import named_axis
from calcdoc.sheet.blocks import Table
from calcdoc.sheet.drawings import over_depth
from calcdoc.sheet.formula import holds
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import DERIVED, GEOMETRY
from calcdoc.sheet.tables import cell, heading_of
from calcdoc.sheet.text import Maths, Text, joined, phrase
from calcdoc.sheet.units import Array, unit
from calcdoc.sheet.values import Solved, Value
from calcdoc.standards.en1992_3_2006 import tightness
from calcdoc.standards.theory import leakage as rules
from calcdoc.verification.leakage.totals import Route, add_up
from calcdoc.verification.restraint.wall import RestraintCracks

_ROUTE = "predicted"


@dataclass(frozen=True, eq=False)
class Family:
    """Parallel cracks over `extent` metres of the perimeter. Widths and spacing are in mm, over `depth`."""

    name: Text
    bars: Direction
    extent: float
    depth: Value
    inner_width: Array
    outer_width: Array
    spacing: Array
    origins: Sequence[Value]


def predict(
    loaded: WallCracks | None,
    restrained: RestraintCracks | None,
    data: Mapping[str, Value],
    sheet: Sheet,
    *,
    can_heal: bool,
) -> None:
    sheet.heading("predicted")
    sheet.say("predicted_lead")
    families = [*_under_load(loaded, restrained), *_from_restraint(restrained, float(data["l"]))]
    leaking = [(family, known) for family in families if (known := _over_depth(family, data, sheet))["q"].si.any()]
    leaking.sort(key=lambda each: -each[0].extent * _mean(each[1]["q"]))
    if leaking:
        _work_in_full(*leaking[0], sheet)
        flows = _tabulate(leaking, data, sheet, can_heal=can_heal)
    else:
        sheet.say("nothing_goes_through")
        origins = [each for family in families for each in family.origins]
        flows = sheet.solved("Q", 0, "L/h", DERIVED, origins, qualifier=_ROUTE, symbol="Q")
    gap: Text = ""
    if loaded is None:
        gap = sheet.phrase("reasons.no_crack_chapter")
    elif not loaded.is_complete or (restrained and not restrained.is_complete):
        gap = sheet.phrase("reasons.no_widths")
    add_up(Route(_ROUTE, flows, gap), data, sheet)


def _under_load(cracks: WallCracks | None, restrained: RestraintCracks | None) -> Iterator[Family]:
    if cracks is None:
        return
    for each in cracks.strips:
        strip, is_open = each.strip, each.is_cracked & each.is_through
        if restrained and restrained.direction == strip.direction:
            # Their stresses add up, so together they crack a wall that neither would crack alone.
            by_restraint = np.interp(cracks.depth.magnitude, restrained.depth.magnitude, restrained.capacity_used)
            is_open |= (each.capacity_used + by_restraint > 1) & each.is_through
        name = joined([part for part in (phrase(f"leakage.under_load.{strip.direction}"), strip.place) if part])
        widths = (each.inner_width * is_open, each.outer_width * is_open)
        yield Family(name, strip.direction, strip.extent, cracks.depth, *widths, each.spacing, cracks.origins)


def _from_restraint(cracks: RestraintCracks | None, perimeter: float) -> Iterator[Family]:
    if cracks and cracks.cracking:
        origins = (*cracks.cracking.face_widths, cracks.cracking.spacing)
        inner, outer, spacing = (each.magnitude_in("mm") for each in origins)
        name = phrase(f"leakage.from_restraint.{cracks.direction}")
        yield Family(name, cracks.direction, perimeter, cracks.depth, inner, outer, spacing, origins)


def _over_depth(family: Family, data: Mapping[str, Value], sheet: Sheet) -> dict[str, Value]:
    """The flow per area of wall, with all that leads to it."""
    origin = Solved(DERIVED, {str(number): each for number, each in enumerate(family.origins)})
    known = {**data, "y": family.depth}
    for name, millimetres in (("w_i", family.inner_width), ("w_o", family.outer_width), ("s_r", crack_spacing(family))):
        known[name] = Value(name, millimetres, unit("mm"), origin, family.depth.axis)
    for formula in (rules.EFFECTIVE_WIDTH, tightness.LIQUID_HEAD, rules.PRESSURE, rules.FLOW_PER_AREA):
        known[formula.name] = sheet.evaluate(formula, known)
    return known


def crack_spacing(family: Family) -> Array:
    """A band of horizontal cracks holds at least one, however shallow it is."""
    depth = family.depth.magnitude_in("mm")
    is_open = (family.inner_width > 0) & (family.outer_width > 0)
    spacing = np.where(is_open, family.spacing, depth[-1])  # no flow where closed, whatever the spacing
    if family.bars == "vertical":
        band = np.cumsum(~is_open)
        heights = np.bincount(band, _tributary_heights(depth) * is_open)
        spacing = np.where(is_open, np.minimum(spacing, heights[band]), spacing)
    return spacing


def _tributary_heights(depth: Array) -> Array:
    """The weights of the trapezium rule."""
    return np.diff(np.concatenate([depth[:1], (depth[:-1] + depth[1:]) / 2, depth[-1:]]))


def _mean(values: Value) -> float:
    assert values.axis is not None
    return float(np.average(values.magnitude, weights=_tributary_heights(values.axis.points)))


def _work_in_full(family: Family, known: Mapping[str, Value], sheet: Sheet) -> None:
    names = ("w_i", "w_o", "s_r", "w_eff", "h_D", "Deltap", "q")
    kept = {name: sheet.keep(f"{name}.{_ROUTE}", known[name]) for name in names}
    sheet.say("worst_family", family=family.name)
    for name in ("w_eff", "h_D", "Deltap", "q"):
        sheet.show(kept[name], index=kept["q"].peak)
    sheet.table("over_depth", *(kept[name] for name in ("w_eff", "h_D", "q")), governing=kept["q"])
    plot = over_depth(family.depth, sheet.phrase("symbols.q"), (kept["q"], Maths("q")))
    sheet.figure("over_depth", plot, height=60)


def _tabulate(
    leaking: Sequence[tuple[Family, Mapping[str, Value]]], data: Mapping[str, Value], sheet: Sheet, *, can_heal: bool
) -> Value:
    axis = named_axis(f"{sheet.id}.family.{_ROUTE}", "n", [f"P{number + 1}" for number in range(len(leaking))])
    sheet.along(axis, Solved(DERIVED, {}))
    per_area = [known["q"] for _, known in leaking]
    extents = [family.extent for family, _ in leaking]
    b = sheet.solved("b", extents, "m", GEOMETRY, [data["l"]], axis=axis, qualifier=_ROUTE, symbol="b")
    means, q_unit = [_mean(each) for each in per_area], rules.FLOW_PER_AREA.unit
    q_m = sheet.solved("q_m", means, q_unit, DERIVED, per_area, axis=axis, qualifier=_ROUTE, symbol="q_m")
    sheet.say("integration")
    flows = sheet.step(rules.FLOW_OF_STRIP, data, q_m=q_m, b=b, qualifier=_ROUTE, symbol="Q")

    singles = [_through_one_crack(*each) for each in leaking]
    Q_1 = sheet.solved("Q_1", singles, "L/h", DERIVED, per_area, axis=axis, qualifier=_ROUTE, symbol="Q_1")

    columns = (b, q_m, flows, Q_1)
    header = [sheet.phrase("number"), sheet.phrase("family"), *map(heading_of, columns), sheet.phrase("may_heal")]
    rows: list[list[Text]] = [
        [
            axis.labels[n],
            family.name,
            *(cell(each, n) for each in columns),
            sheet.phrase("yes" if can_heal and _may_heal(known) else "no"),
        ]
        for n, (family, known) in enumerate(leaking)
    ]
    label = sheet.reference("families").label
    note = sheet.phrase("families_note", source=tightness.HEALING_RULE)
    sheet.add(Table([header], rows, sheet.phrase("tables.families"), label, note, quantities=columns))
    return flows


def _through_one_crack(family: Family, known: Mapping[str, Value]) -> float:
    """In L/h: a vertical crack over the whole height, or the worst horizontal one."""
    per_metre = known["q"].magnitude * known["s_r"].magnitude_in("m")
    if family.bars == "vertical":
        return float(per_metre.max() * family.extent)
    return float(np.trapezoid(per_metre, family.depth.magnitude))


def _may_heal(known: Mapping[str, Value]) -> bool:
    widths = {"width": rules.WIDER_FACE.apply(**known), "limit": tightness.THROUGH_CRACK_LIMIT.apply(**known)}
    return bool(holds("width <= limit", widths)[known["q"].si > 0].all())
