"""The floor or the roof of a box. Its stations are rectangles: r is half the inner width at the walls' inner faces."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import nullcontext
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from calcdoc.analysis.box_shell.drops import SLAB_PARTS, thickness_with_drops
from calcdoc.analysis.box_shell.grid import NEAR, Span, tributary
from calcdoc.analysis.box_shell.mesh import Mesh
from calcdoc.analysis.box_shell.reading import M, N, Reader, V
from calcdoc.analysis.box_shell.solved import BoxResponse
from calcdoc.analysis.box_shell.whole import BoxBed, Patch, WholeBox
from calcdoc.analysis.force_field import ElementForces, ForceField, Points
from calcdoc.analysis.recording import Recorder
from calcdoc.chapter import Context
from calcdoc.model import design
from calcdoc.model.element import Element
from calcdoc.model.punching import PunchedZone
from calcdoc.sheet.blocks import Heading
from calcdoc.sheet.digits import rounded
from calcdoc.sheet.drawings import Contours
from calcdoc.sheet.expression import Number
from calcdoc.sheet.runs import in_runs, runs_of
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import GEOMETRY
from calcdoc.sheet.text import Maths, Text, phrase, with_unit
from calcdoc.sheet.units import Array, unit
from calcdoc.sheet.values import Axis, Solved, Value

_SHOWN = (0, 0.5, 0.75, 0.9, 1)  # as shares of the way to the wall


class Punched(NamedTuple):
    zone: PunchedZone
    spans: tuple[Sequence[Span], Sequence[Span]]  # of the columns or the drops, along x and y
    room: float  # for perimeters round them, in metres


class BoxSlab:
    """`kinks` are the stations on both sides of each change of its bars."""

    def __init__(self, mesh: Mesh, name: str, kinks: Iterable[float]) -> None:
        model = self.model = mesh.model
        self.name = name
        inside = model.inner_radius - np.array(list(kinks))
        x = self._lines(0, [*inside, *(model.length - inside), model.length / 2])
        x, y = x[x < model.length / 2 + NEAR] if model.is_mirrored else x, self._lines(1, inside)
        self.reader = Reader(mesh, name, (x, y))
        every = self.station_at(x[:, np.newaxis], y).ravel()
        rings = np.unique(self.station_at(np.asarray(model.length / 2), y))
        used, stations = np.unique(np.abs(every[:, np.newaxis] - rings).argmin(axis=1), return_inverse=True)
        self.stations, self._order = rings[used], np.argsort(stations, kind="stable")
        self.x, self.y = (each.ravel()[self._order] for each in np.meshgrid(x, y, indexing="ij"))
        areas = np.outer(tributary(x), tributary(y)).ravel()[self._order]
        self.points = Points(stations[self._order], np.arange(len(every), dtype=float), areas, self._place, False)
        self._readers: dict[tuple[bytes, bytes], Reader] = {}
        self._is_sheared = np.ones(len(every), dtype=bool)
        # Bars are verified at a column's faces. The line through its centre serves those that run along it.
        self._is_read = np.array([model.grids[n].is_clear_of_columns(each) for n, each in enumerate((self.x, self.y))])

    def station_at(self, x: Array, y: Array) -> Array:
        return np.asarray(self.model.inner_radius - np.minimum(np.minimum(x, self.model.length - x), y)).clip(0)

    def stations_with_drops(self, r: Value, sheet: Sheet) -> Value:
        """Its points move to them."""
        part = (self.model.thickening(self.name, self.x, self.y) > 0).astype(np.intp)
        has = np.zeros((len(self.stations), len(SLAB_PARTS)), dtype=bool)
        has[self.points.station, part] = True
        self.points = replace(self.points, station=has.cumsum().reshape(has.shape)[self.points.station, part] - 1)
        stations = sheet.along(in_runs(sheet.id_of("r_part"), r, SLAB_PARTS, has), r.origin)
        sheet.solved("in_a_drop", runs_of(stations).part, "", GEOMETRY, [], axis=stations.axis, decimals=0)
        return stations

    def punched(self, element: Element, stations: Value, context: Context) -> Iterator[Punched]:
        """Round the columns, and then round any drops."""
        model, code = self.model, context.need(design.CHAPTER).code
        assert model.roof_columns is not None
        spans = [[each.columns for each in model.grids[:2]]]
        rooms = [model.least_gap / 2]
        if drop := model.drops.get(self.name):
            spans.append([model.drop_spans(self.name, axis) for axis in (0, 1)])
            rooms = [
                drop[0] / 2 - model.roof_columns.reach,
                (model.bays.min() - max(drop[0], model.s, model.s_dividing)) / 2,
            ]
        for (x, y), room, part in zip(spans, rooms, range(len(spans))[::-1], strict=True):
            faces = self.station_at(np.ravel(x)[:, np.newaxis], np.ravel(y).clip(0, model.width / 2))
            yield Punched(PunchedZone(element, stations, faces.min(), faces.max(), code, part), (x, y), float(room))

    def leave_to_punching(self, punched: Punched) -> None:
        """No shear is given within the outermost perimeter."""
        reach = min(punched.zone.outermost_perimeter(), punched.room)
        for (left, right), (low, high) in product(*punched.spans):
            gaps = np.maximum(left - self.x, self.x - right).clip(0), np.maximum(low - self.y, self.y - high).clip(0)
            self._is_sheared &= np.hypot(*gaps) >= reach

    def forces(self, response: BoxResponse) -> Array:
        found = self.reader.of(response).reshape(2, 5, -1)[..., self._order]
        found[:, V] *= self._is_sheared
        return np.asarray(found * self._is_read[:, np.newaxis])

    def settlement(self, response: BoxResponse) -> Array:
        return np.asarray(self.reader.settlement(response).ravel()[self._order])

    def at(self, response: BoxResponse, x: Array, y: Array) -> Array:
        """Its settlement at these x and y."""
        if (key := (x.tobytes(), y.tobytes())) not in self._readers:
            self._readers[key] = Reader(response.mesh, self.name, (x, y))
        return self._readers[key].settlement(response)

    def sag(self, response: BoxResponse) -> Array:
        """In mm, below the plane faces that its walls and columns span."""
        model, (x, y) = self.model, self.model.column_lines
        supports = np.sort([*model.cross_walls, *x]), np.sort([*model.centres[1][: model.rows // 2 + 1], *y])
        at_supports = self.at(response, *supports)
        first, second = (
            np.array([np.interp(places, own, each) for each in np.eye(len(own))]).T
            for own, places in zip(supports, self.reader.places, strict=True)
        )
        sag = self.settlement(response) - (first @ at_supports @ second.T).ravel()[self._order]
        return np.array([1000 * sag, 0 * sag])

    def _lines(self, axis: int, added: Iterable[float]) -> Array:
        grid, nodes = self.model.grids[axis], self.model.nodes_of(self.name)[axis]
        # A zone that ends in a joint is verified at its faces.
        clear = [each for each in added if not any(low < each < high for low, high in (*grid.walls, *grid.columns))]
        edges = np.ravel(self.model.drop_spans(self.name, axis))  # both thicknesses are verified there
        own = [each for each in (*grid.lines, *clear) if not (np.abs(edges - each) < 2 * NEAR).any()]
        lines = np.unique(np.round([*own, *(edges - NEAR), *(edges + NEAR)], 9))
        return np.asarray(lines[(lines >= nodes[0]) & (lines <= nodes[-1])])

    def _place(self, point: float) -> Text:
        x, y = (Number(rounded(each[int(point)], 2), unit("m")) for each in (self.x, self.y))
        return Maths("x"), "\u00a0=\u00a0", x, ", ", Maths("y"), "\u00a0=\u00a0", y


def slab_forces(
    whole: WholeBox, element: Element, kinks: Iterable[float], sheet: Sheet, context: Context
) -> ElementForces:
    """Its ids end in the sheet's qualifier."""
    model, before, fields = whole.model, set(sheet.values), list[ForceField]()
    slab = whole.slabs[element.name] = BoxSlab(whole.mesh, element.name, kinks)
    shown = np.unique([np.abs(slab.stations - each * model.inner_radius).argmin() for each in _SHOWN]).tolist()
    axis = Axis(sheet.id_of("r"), "r", slab.stations, unit("m"), tuple(shown), 2, is_continuous=True)
    with sheet.worded_as("box"):
        r = sheet.along(axis, Solved(GEOMETRY, {name: whole.known[name] for name in ("a", "s")}))
        sheet.say("slab_lead", face=sheet.phrase(f"outer_face.{element.name}"))
        thickness = element.thickness
        if drop := whole.known.get(f"h_drop_{element.name}"):
            r = slab.stations_with_drops(r, sheet)
            element = replace(element, thickness=thickness_with_drops(thickness, drop, r))
        if model.roof_columns:
            slab.leave_to_punching([*slab.punched(element, r, context)][-1])
        patch = Patch("", slab.points, slab.forces, float(thickness.si))
        for bed in whole.beds:
            with sheet.qualified(bed.name), sheet.passage("trail") if bed.name else nullcontext():
                if bed.name:
                    sheet.add(Heading(4, bed.heading))
                _record(whole, bed, slab, Recorder(sheet, r, whole.constants_of(bed)))
            fields += whole.fields(element.name, bed, patch, element.directions)
        _draw_contours(whole, slab, sheet)
    return ElementForces(element, fields, r, [r, *(each for name, each in sheet.values.items() if name not in before)])


def _record(whole: WholeBox, bed: BoxBed, slab: BoxSlab, recorder: Recorder) -> None:
    peaks, model = {}, whole.model
    for load, each in whole.shown.items():
        x, y = forces = slab.forces(response := bed.shell.under(each)).round(6)
        own = {"M_l_min": x[M].min(), "M_l_max": x[M].max(), "M_w_min": y[M].min(), "M_w_max": y[M].max()}
        peaks[load] = recorder.record(load, own | {"N_max": forces[:, N].max(), "V_max": np.abs(forces[:, V]).max()})
        if slab.name == model.on_the_bed:
            w = slab.at(response, np.array([model.lengths[0] / 2]), np.array([model.cell_width / 2]))
            peaks[load] |= recorder.record(load, {"w_centre": 1000 * w.item()}, "mm")
            peaks[load] |= recorder.record(load, {"F_soil": round(response.on_the_soil, 3)}, "kN")
    recorder.tabulate("peaks", peaks, phrase(f"box.tables.{slab.name}"))


def _draw_contours(whole: WholeBox, slab: BoxSlab, sheet: Sheet) -> None:
    if not sheet.is_printed:
        return
    load = next(each.load for each in whole.loadings if each.case.action.kind == "permanent")
    forces, metres = slab.reader.of(whole.beds[0].shell.under(whole.loads[load])), unit("m")
    axes = with_unit(Maths("x"), metres), with_unit(Maths("y"), metres)
    panels = (
        Contours(*axes, *slab.reader.places, each[M].T, False, with_unit(Maths(symbol), unit("kNm/m")))
        for symbol, each in zip(("M_l", "M_w"), forces, strict=True)
    )
    sheet.figure("contours", *panels, caption=phrase(f"box.figures.{slab.name}", action=load.label), height=44)
