"""Corners that the contents open: where the wall meets a floor that fixes it, or another wall."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calcdoc.model.reinforcement import FACES, Face
from calcdoc.sheet.sources import DERIVED
from calcdoc.verification.detailing.detailer import Comparison, Detailer
from calcdoc.verification.detailing.inputs import VesselDetailing


def verify_corners(keys: VesselDetailing, detailers: Sequence[Detailer]) -> None:
    """`detailers` are those of the bars that run into a corner."""
    sheet, rules = detailers[0].sheet, detailers[0].code.detailing
    sheet.heading("headings.corners")
    sheet.assumed_unless_typed(
        "corner", sheet.phrase(f"corners.{keys.corner.replace(' ', '_')}"), keys.origin("corner")
    )
    if keys.corner == "loops and diagonals":
        for each in detailers:
            each.does_not_apply("corner", sheet.phrase("has_diagonals", source=rules.OPENING_CORNERS))
        return
    if keys.corner == "bent bars":
        limit = sheet.tabulated("rho_c_max", 0, "%", DERIVED)
        sheet.say("bursts_out")
    else:
        limit = sheet.tabulated("rho_c_max", rules.MOST_WITH_LOOPS, "%", rules.OPENING_CORNERS)
    for each in detailers:
        count = each.search.forces.station_count
        at_corner = np.arange(count) >= (count - 1 if each.direction == "vertical" else 0)
        # A wall between two cells has contents at either face.
        faces: Sequence[Face] = FACES if any(field.is_reversible for field in each.search.fields) else ["inner"]
        cases = each.cases([rules.CORNER_RATIO], {"rho_c_max": limit}, faces)
        there = [replace(case, where=at_corner & case.where) for case in cases]
        each.apply("corner", Comparison("rho_c", "<=", "rho_c_max"), there, source=rules.OPENING_CORNERS)
