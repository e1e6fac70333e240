"""The tables and the plot of a wall's cracks, for one direction of bars."""

from collections.abc import Mapping

import numpy as np

from calcdoc.actions.wall_forces import WallForces, WallStrip
from calcdoc.model.reinforcement import FACES
from calcdoc.sheet.blocks import Table
from calcdoc.sheet.checks import utilisations
from calcdoc.sheet.digits import rounded
from calcdoc.sheet.drawings import over_depth
from calcdoc.sheet.expression import Number
from calcdoc.sheet.tables import cell, heading_of
from calcdoc.sheet.text import Text
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Value
from calcdoc.standards.en1992_1_1_2004 import cracking
from calcdoc.verification.crack.analysis import ByFace, Cracks, greater_face
from calcdoc.verification.crack.page import Page

_DECIMALS = 3  # of a width in mm


def report_over_depth(found: Mapping[WallStrip, Cracks], forces: WallForces, has_limit: bool, page: Page) -> None:
    sheet, strips = page.sheet, list(found.values())

    def record(name: str, numbers: Array, unit: str, face: str = "") -> Value:
        return sheet.solved(
            page.name(name, face),
            numbers,
            unit,
            cracking.WIDTH_CLAUSE,
            forces.origins,
            axis=forces.depth.axis,
            symbol=f"{name}_{face}".rstrip("_"),
            decimals=_DECIMALS if name.startswith("w_") else None,
        )

    stress = record("sigma_ct_max", np.max([_worst(each.plain_stress) for each in strips], axis=0), "MPa")
    depth = record("x_c_min", np.min([each.lasting_depth for each in strips], axis=0), "mm")
    faces = {
        face: record("w_k", np.max([each.width[face].max(axis=0) for each in strips], axis=0), "mm", face)
        for face in FACES
    }
    governs = np.argmax([_worst(each.severity) for each in strips], axis=0), np.arange(len(depth.magnitude))
    width = record("w_gov", np.array([_worst(each.width) for each in strips])[governs], "mm")
    limits = [record("w_gov_lim", np.array([each.limit for each in strips])[governs], "mm")] if has_limit else []
    rows = [stress, depth, *faces.values(), *([width] if len(strips) > 1 else []), *limits]
    name, governing = page.words("widths"), max(faces.values(), key=lambda each: each.magnitude.max())
    if limits and limits[0].magnitude.all():
        governing = sheet.keep(page.name("u"), utilisations(width, limits[0], cracking.LIMIT_CLAUSE))
        rows.append(governing)
    sheet.table(name, *rows, governing=governing)

    if width.magnitude.any():
        by_face = [(value, sheet.phrase(f"faces.{face}")) for face, value in faces.items() if value.magnitude.any()]
        by_face.sort(key=lambda curve: -curve[0].magnitude.max())
        curves = [(width, sheet.phrase("governing_place"))] if len(strips) > 1 else by_face
        curves += [(limit, sheet.phrase("limit")) for limit in limits]
        sheet.figure(name, over_depth(forces.depth, sheet.phrase("symbols.w_k"), *curves), height=62)
    if len(strips) > 1:
        _table_of_places(found, forces.depth, [stress, depth, width, *limits], page)


def _worst(by_face: ByFace) -> Array:
    return np.asarray(greater_face(by_face).max(axis=0))


def _table_of_places(found: Mapping[WallStrip, Cracks], depth: Value, like: list[Value], page: Page) -> None:
    """Each strip at its governing depth. `like` gives the columns their units and decimals."""
    rows: list[list[Text]] = []
    for strip, cracks in found.items():
        point = depth.index_of_largest(_worst(cracks.severity))
        lists = (_worst(cracks.plain_stress), cracks.lasting_depth, _worst(cracks.width), cracks.limit)
        numbers = [
            Number(rounded(each[point], column.decimals))
            for each, column in zip(lists, like, strict=False)
            if each is not None
        ]
        rows.append([strip.place, cell(depth, point), *numbers])
    sheet, name = page.sheet, f"tables.{page.words('places')}"
    headings = map(heading_of, like, ("sigma_ct", "x_c", "w_k", "w_lim"))
    header = [sheet.phrase("columns.place"), heading_of(depth), *headings]
    sheet.add(Table([header], rows, sheet.phrase(name), sheet.reference(name).label))
