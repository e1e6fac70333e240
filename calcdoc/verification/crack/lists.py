"""The tables and the plot of the cracks of one direction."""

from contextlib import nullcontext

import numpy as np

from calcdoc.model.reinforcement import FACES
from calcdoc.sheet.blocks import Table
from calcdoc.sheet.checks import utilisations
from calcdoc.sheet.digits import rounded
from calcdoc.sheet.drawings import over_depth
from calcdoc.sheet.expression import Number
from calcdoc.sheet.sources import DERIVED
from calcdoc.sheet.tables import cell, heading_of
from calcdoc.sheet.text import Text, joined
from calcdoc.sheet.values import Value
from calcdoc.verification.crack import gauges
from calcdoc.verification.crack.cracks import RESULTS
from calcdoc.verification.criterion import Working
from calcdoc.verification.figures import is_mapped
from calcdoc.verification.plan import in_direction
from calcdoc.verification.search import Gauge, first_greatest
from calcdoc.verification.verifier import Verifier

_DECIMALS = 3  # of a width in mm


def list_by_station(verifier: Verifier, severity: Gauge, has_limit: bool) -> dict[str, Value]:
    """Returns the greatest width of each face."""
    sheet, envelope, stations = verifier.sheet, verifier.search.envelope, verifier.stations
    assert stations is not None
    source, has_places = verifier.sections.code.cracking.WIDTH_CLAUSE, len(verifier.search.fields) > 1
    stress = verifier.by_station("sigma_ct_max", envelope(gauges.PLAIN_STRESS).by_station[0], "MPa", source)
    depth = verifier.by_station("x_c_min", envelope(gauges.COMPRESSION_ZONE).by_station[1], "mm", source)
    faces: dict[str, Value] = {
        face: verifier.by_station("w_k", envelope(gauge).by_station[0], "mm", source, face, _DECIMALS)
        for face, gauge in gauges.FACE_WIDTHS.items()
    }
    width, *limits = (
        verifier.by_station(name, numbers, "mm", source, decimals=_DECIMALS)
        for name, numbers in zip(
            ("w_gov", "w_gov_lim")[: 1 + has_limit], envelope(severity).by_station[1:], strict=False
        )
    )
    rows = [stress, depth, *faces.values(), *([width] if has_places else []), *limits]
    name, governing = verifier.name("widths"), max(faces.values(), key=lambda each: each.magnitude.max())
    for limit in limits:
        used = sheet.keep(verifier.name("u"), utilisations(width, limit, verifier.sections.code.cracking.LIMIT_CLAUSE))
        if limit.magnitude.all():
            governing, rows = used, [*rows, used]
    with sheet.passage("trail") if verifier.is_minor or is_mapped(verifier) else nullcontext():
        sheet.table(
            name,
            *rows,
            governing=governing,
            caption=in_direction(sheet.phrase("tables.widths"), verifier.direction),
            details=[each for each in (stress, *limits) if not (each in limits and np.ptp(each.si))],
        )
    if width.magnitude.any() and verifier.sections.element.name == "wall":
        by_face = [(value, sheet.phrase(f"faces.{face}")) for face, value in faces.items() if value.magnitude.any()]
        by_face.sort(key=lambda curve: -curve[0].magnitude.max())
        curves = [(width, sheet.phrase("governing_place"))] if has_places else by_face
        curves += [(limit, sheet.phrase("limit")) for limit in limits]
        with sheet.passage("trail"):
            plot = over_depth(stations, sheet.phrase("symbols.w_k"), *curves)
            sheet.figure(name, plot, caption=verifier.title("width"), height=62)
    if has_places:
        with sheet.passage("trail"):
            _table_of_places(verifier, severity, [stress, depth, width, *limits])
    return faces


def _table_of_places(verifier: Verifier, severity: Gauge, like: list[Value]) -> None:
    """Each field at its governing point. `like` gives the columns their units and decimals."""
    sheet, depth = verifier.sheet, verifier.stations
    assert depth is not None
    stresses, zones, widths = (
        verifier.search.envelope(each).by_field for each in (gauges.PLAIN_STRESS, gauges.COMPRESSION_ZONE, severity)
    )
    rows: list[list[Text]] = []
    for field in verifier.search.fields:
        # With the points that were added between its own.
        own = [each for each in widths if each.points.place is field.points.place and each.support is field.support]
        governing = own[int(first_greatest(np.array([widths[each][0].max() for each in own])))]
        point = int(first_greatest(widths[governing][0]))
        found = (stresses[governing][0, point], zones[governing][1, point], *widths[governing][1:, point])
        place = joined([each for each in (field.support, field.points.place(governing.points.along[point])) if each])
        numbers = [Number(rounded(each, column.decimals)) for each, column in zip(found, like, strict=False)]
        rows.append([place, cell(depth, int(governing.points.station[point])), *numbers])
    header = [
        sheet.phrase("columns.place"),
        heading_of(depth),
        *map(heading_of, like, ("sigma_ct", "x_c", "w_k", "w_lim")),
    ]
    caption = in_direction(sheet.phrase("tables.places"), verifier.direction)
    sheet.add(Table([header], rows, caption, sheet.reference(verifier.name("tables.places")).label, drops_repeats=True))


def list_faces(verifier: Verifier) -> dict[str, Value]:
    """The widest crack of each face of a lone section. The table is printed only if both faces open."""
    sheet, search = verifier.sheet, verifier.search
    rows: list[list[Text]] = []
    widths: dict[str, Value] = {}
    for face, gauge in gauges.FACE_WIDTHS.items():
        working, envelope = Working(sheet, search, search.spot(gauge)), search.envelope(gauge)
        values = [
            sheet.solved(
                name,
                number,
                unit,
                DERIVED,
                working.forces().values(),
                qualifier=face,
                symbol=name,
                decimals=_DECIMALS if name == "w_k" else None,
            )
            for (name, unit), number in zip(RESULTS.items(), envelope.by_station[1:, envelope.station], strict=True)
        ]
        rows.append([sheet.phrase(f"faces.{face}"), working.case(), *map(cell, values)])
        widths[face] = values[-1]
    if all(float(widths[face]) for face in FACES):
        header = [sheet.phrase("columns.face"), sheet.phrase("columns.case"), *map(heading_of, values)]
        label = sheet.reference("tables.faces").label
        sheet.add(Table([header], rows, sheet.phrase("tables.faces"), label, quantities=values))
    return widths
