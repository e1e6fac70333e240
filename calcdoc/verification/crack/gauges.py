"""What the search reads of the cracks."""

from functools import partial

import numpy as np

from calcdoc.analysis.combinations import QUASI_PERMANENT, Selection
from calcdoc.model.reinforcement import FACES, Face
from calcdoc.sheet.units import Array
from calcdoc.verification.block import HUGE, Block
from calcdoc.verification.crack.cracks import CRACKING, RESULTS, ByFace, Cracks, greater_face, plain_stresses
from calcdoc.verification.crack.limits import Limits
from calcdoc.verification.search import Gauge, Reading

_NO_CRACK = 1e-9  # mm; stands for a limit of zero, so that the widest crack ranks first
# Between full and empty. What comes once and stays is no range.
_IN_SERVICE = Selection(QUASI_PERMANENT.situations, without=("shrinkage", "settlement"))


def limit_of(cracks: Cracks, limits: Limits) -> Array:
    """By point, in mm; 1 where there is no basis for one."""
    known = cracks.block.known
    limit = limits.rule.apply(**known, x_c=cracks.compression_zone) if limits.rule else known.get("w_max")
    return np.broadcast_to(limit.magnitude_in("mm") if limit else 1.0, len(cracks.block.points))


def severity(cracks: Cracks, limits: Limits) -> ByFace:
    """The utilisation of each face, or a huge rank where it is in tension without bars."""
    limit, bare = np.maximum(limit_of(cracks, limits), _NO_CRACK), cracks.bare_reach
    return {face: cracks.width[face] / limit if face in cracks.section.bars else HUGE * bare[face] for face in FACES}


def read_width(limits: Limits, block: Block) -> Reading:
    cracks = block.shared(Cracks)
    return Reading(greater_face(severity(cracks, limits)), (greater_face(cracks.width), limit_of(cracks, limits)))


def _read_plain_stress(block: Block) -> Reading:
    return Reading(greater_face(block.under(CRACKING).shared(plain_stresses)).max(axis=0))


def _read_face(face: Face, block: Block) -> Reading:
    results = block.shared(Cracks).results
    return Reading(results["w_k"][face], [results[name][face] for name in RESULTS])


def _read_steel_stress(block: Block) -> Reading:
    stress = greater_face(block.shared(Cracks).results["sigma_s"])
    return Reading(stress / (block.known["f_yk"].magnitude_in("MPa") if "f_yk" in block.known else HUGE))


def _read_compression_zone(block: Block) -> Reading:
    cracks = block.shared(Cracks)
    zone = cracks.compression_zone.magnitude
    return Reading(block.known["x_min"].magnitude / np.maximum(zone, _NO_CRACK), (zone, cracks.is_through))


def _read_stress_range(only_through: bool, block: Block) -> Reading:
    in_service = block.under(_IN_SERVICE)
    stresses = in_service.shared(Cracks).results["sigma_s"]
    full = np.array([stresses[face].max(axis=0) for face in FACES])
    # Forces that come combined do not tell what the empty structure carries.
    is_known = all(each.rules for each in in_service.combinations)
    empty = np.array([stresses[face].min(axis=0) * is_known for face in FACES])
    return Reading((full - empty) * (block.shared(Cracks).is_through if only_through else 1), (full, empty))


PLAIN_STRESS = Gauge(QUASI_PERMANENT, _read_plain_stress)
FACE_WIDTHS = {face: Gauge(QUASI_PERMANENT, partial(_read_face, face)) for face in FACES}
STEEL_STRESS = Gauge(QUASI_PERMANENT, _read_steel_stress)
COMPRESSION_ZONE = Gauge(QUASI_PERMANENT, _read_compression_zone)
RANGE_AT_THROUGH_CRACKS, RANGE_ANYWHERE = (
    Gauge(QUASI_PERMANENT, partial(_read_stress_range, each)) for each in (True, False)
)
