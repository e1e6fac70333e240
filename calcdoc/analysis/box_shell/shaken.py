"""An earthquake on several cells has many load cases. Where forces add, each point keeps those that can govern."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from calcdoc.actions.load_cases import Loading
from calcdoc.analysis.force_field import CaseForces, Indices
from calcdoc.sheet.text import Text, phrase
from calcdoc.sheet.units import Array

_WITH = {True: phrase("seismic.any_case"), False: phrase("seismic.its_contents")}


def is_shaken(loading: Loading) -> bool:
    """The earthquake itself, or the contents that go with one of its patterns."""
    return bool(loading.case.pattern) or loading.case.action.kind == "seismic"


def furthest(found: Sequence[tuple[Loading, CaseForces]], directions: Array) -> Iterator[CaseForces]:
    """For each direction among the forces, an earthquake and its contents, as two cases that act only together."""
    shaking = [each for each in found if each[0].case.action.kind == "seismic"]
    resting = [each for _, each in found if each.case.action.kind != "seismic"]
    nothing = replace(resting[0], forces=0 * resting[0].forces)  # in the empty structure
    pairs = [
        (own, contents, loading.share_of(contents.case.action))
        for loading, own in shaking
        for contents in [each for each in resting if each.case.pattern == own.case.pattern] or [nothing]
    ]
    moved, at_rest = np.array([(own.forces, contents.forces) for own, contents, _ in pairs]).swapaxes(0, 1)
    together = moved + at_rest * np.reshape([share for *_, share in pairs], (-1, 1, 1))
    reaches = directions @ np.ascontiguousarray(together.T)
    chosen = reaches.round(6, out=reaches).argmax(axis=2).T
    names, points = [own.case.variant for own, *_ in pairs], np.arange(moved.shape[-1])
    origins = list(dict.fromkeys(value for _, each in found for value in each.origins))
    for number, own in enumerate(chosen):
        for forces, like, place in ((moved, pairs[0][0], partial(_name, names, own)), (at_rest, resting[0], None)):
            case = replace(like.case, variant=_WITH[like.case.action.kind == "seismic"], pattern=f"direction {number}")
            yield CaseForces(case, forces[own, :, points].T, origins, place=place)


def _name(names: Sequence[Text], chosen: Indices, point: int) -> Text:
    return names[int(chosen[point])]
