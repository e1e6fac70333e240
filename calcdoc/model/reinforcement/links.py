"""Shear links through the thickness."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calcdoc.model.reinforcement.inputs import LinksInput
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.values import Value


@dataclass(frozen=True)
class Links:
    known: Mapping[str, Value]  # the diameter phi_w, the spacing s_w and the struts' cotangent k_theta
    depths: tuple[float, float]  # between which they stand, in metres

    def are_at(self, stations: Value | None) -> NDArray[np.bool_]:
        if stations is None:
            return np.asarray(True)
        return np.asarray((self.depths[0] - 1e-9 <= stations.magnitude) & (stations.magnitude <= self.depths[1] + 1e-9))


def list_links(links: LinksInput | None, height: float, sheet: Sheet) -> Links | None:
    if links is None:
        return None
    typed = {"phi_w": links.bars.diameter, "s_w": links.bars.spacing, "k_theta": links.strut_cotangent}
    with sheet.worded_as("reinforcement"):
        known = {name: sheet.given(name, given) for name, given in typed.items()}
        for name, level in (("x_w_from", links.start), ("x_w_to", links.end)):
            if level:
                sheet.given(name, level)
    return Links(known, (height - links.span[1], height - links.span[0]))
