"""The cracks of a stretch in all its states at once. The report works one state through the same formulas."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import NDArray

from calcdoc.mechanics import cracked_section
from calcdoc.model.reinforcement import FACES, Face
from calcdoc.sheet.checks import UNBOUNDED
from calcdoc.sheet.errors import InputError
from calcdoc.sheet.formula import Formula, holds
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.units import Array, unit
from calcdoc.sheet.values import Value
from calcdoc.standards.en1992_1_1_2004 import cracking
from calcdoc.standards.en1992_3_2006 import tightness
from calcdoc.verification.crack.criteria import Criteria
from calcdoc.verification.crack.stretch import OPPOSITE, Loading, Stretch, quantity

Mask = NDArray[np.bool_]
ByFace = Mapping[Face, Array]

# Forces that stress the plain section by less, in MPa, are the noise of an analysis, as at a free edge.
NEGLIGIBLE_STRESS = 0.001
WIDE_SPACING = "s > s_lim"
_KEPT = ("sigma_s", "s_r_max", "w_k")


@dataclass(frozen=True, eq=False)
class Cracks:
    """Arrays by state and point, or by point alone. Lengths are in mm, and stresses in MPa."""

    stretch: Stretch
    strain: ByFace
    reach: ByFace  # the depth to which tension runs in from the face
    results: Mapping[str, ByFace]  # sigma_s, s_r_max and w_k; 0 where the face's bars are not in tension
    plain_stress: ByFace  # in the uncracked section, under the rare loading
    is_cracked: Mask
    lasting_depth: Array
    is_through: Mask
    limit: Array | None

    @property
    def width(self) -> ByFace:
        return self.results["w_k"]

    @cached_property
    def bare_reach(self) -> ByFace:
        """The tension at faces without bars, whose cracks nothing controls."""
        return {face: self.reach[face] * ~self.stretch.layers[face].is_present for face in FACES}

    @property
    def is_uncontrolled(self) -> Mask:
        return np.asarray(greater_face(self.bare_reach) > 0)

    @cached_property
    def severity(self) -> ByFace:
        """Ranks by utilisation, and by width where no crack is allowed or no limit is known."""
        limit = 1.0 if self.limit is None else np.maximum(self.limit, 1e-9)
        return {face: self.width[face] / limit for face in FACES}

    @property
    def utilisation(self) -> Array:
        return np.where(self.is_uncontrolled, UNBOUNDED, np.minimum(greater_face(self.severity), UNBOUNDED))


def greater_face(by_face: ByFace) -> Array:
    return np.maximum(by_face["inner"], by_face["outer"])


def section_rules(is_bent: bool) -> tuple[Formula, ...]:
    return cracking.COMPRESSION_DEPTH if is_bent else cracking.NO_COMPRESSION_DEPTH, cracking.STEEL_STRESS


def bond_rules(is_bent: bool) -> tuple[Formula, ...]:
    """`is_bent` if the section has a compression zone."""
    depth = cracking.EFFECTIVE_DEPTH_IN_BENDING if is_bent else cracking.EFFECTIVE_DEPTH_IN_TENSION
    factor = cracking.STRAIN_FACTOR_IN_BENDING if is_bent else cracking.STRAIN_FACTOR_IN_TENSION
    return depth, cracking.EFFECTIVE_RATIO, cracking.STRAIN_DIFFERENCE, factor


def spacing_rule(is_wide: bool) -> Formula:
    return cracking.SPACING_AT_WIDE_BARS if is_wide else cracking.SPACING_AT_CLOSE_BARS


def evaluate_where(
    mask: Mask, formulas: Iterable[Formula], known: Mapping[str, Value], sheet: Sheet
) -> dict[str, Value]:
    """Runs the formulas in turn over the entries that the mask selects."""
    chosen = {
        name: replace(each, magnitude=np.broadcast_to(each.magnitude, mask.shape)[mask], axis=None)
        if np.ndim(each.magnitude)
        else each
        for name, each in known.items()
    }
    for formula in formulas:
        chosen[formula.name] = sheet.evaluate(formula, chosen)
    return chosen


def plain_stresses(loading: Loading, criteria: Criteria, sheet: Sheet) -> dict[Face, Array]:
    known = {**criteria.known, **loading.forces}
    return {face: loading.spread(sheet.evaluate(cracking.FACE_STRESS[face], known).magnitude) for face in FACES}


def analyse(stretch: Stretch, criteria: Criteria, sheet: Sheet) -> Cracks:
    known = criteria.known
    strain, reach = _cracked_state(stretch, criteria, sheet)
    by_face = {face: _widths(stretch, face, strain, criteria, sheet) for face in FACES}
    plain = plain_stresses(stretch.rare, criteria, sheet)
    deepest = {"t_i": reach["inner"].max(axis=0), "t_o": reach["outer"].max(axis=0)}
    operands = {name: quantity(name, depth, "mm") for name, depth in deepest.items()}
    x_c = sheet.evaluate(tightness.LASTING_COMPRESSION_DEPTH, known, **operands)
    limit = sheet.evaluate(criteria.limit_rule, known, x_c=x_c) if criteria.limit_rule else known.get("w_max")
    return Cracks(
        stretch,
        strain,
        reach,
        {name: {face: by_face[face][name] for face in FACES} for name in _KEPT},
        plain,
        is_cracked=greater_face(plain).max(axis=0) > known["f_ct_eff"].magnitude_in("MPa"),
        lasting_depth=x_c.magnitude,
        is_through=holds("x_c < x_min", {**known, "x_c": x_c}) > 0,
        limit=np.broadcast_to(limit.magnitude_in("mm"), x_c.magnitude.shape) if limit else None,
    )


def _cracked_state(stretch: Stretch, criteria: Criteria, sheet: Sheet) -> tuple[ByFace, ByFace]:
    """The strain at each face, and the depth of the tension there."""
    known, loading, layers = criteria.known, stretch.lasting, stretch.layers
    plain = plain_stresses(loading, criteria, sheet)
    is_loaded = greater_face({face: np.abs(plain[face]) for face in FACES}) >= NEGLIGIBLE_STRESS
    inner, outer = (cracked_section.Layer(layers[face].area.si, layers[face].axis_distance.si) for face in FACES)
    strip = cracked_section.Strip(known["h"].si, known["E_s"].si / known["E_c_eff"].si, inner, outer)
    stresses = cracked_section.solve(strip, loading.N.si * is_loaded, loading.M.si * is_loaded)
    is_lost = np.isnan(stresses.inner_face)
    if (is_lost & layers.inner.is_present & layers.outer.is_present).any():
        raise InputError.at(sheet.place, "no equilibrium was found for the cracked section; check the forces and bars")
    faces: ByFace = {"inner": stresses.inner_face, "outer": stresses.outer_face}
    strain = {face: np.nan_to_num(faces[face]) / known["E_c_eff"].si for face in FACES}
    # Without equilibrium, which takes a face without bars, the section opens altogether.
    tension = unit("mm").from_si(known["h"].si - np.nan_to_num(stresses.compression_depth))
    return strain, {face: tension * ((strain[face] > 0) | is_lost) for face in FACES}


def _widths(stretch: Stretch, face: Face, strain: ByFace, criteria: Criteria, sheet: Sheet) -> dict[str, Array]:
    strains = {"eps_1": strain[face], "eps_2": strain[OPPOSITE[face]]}
    known = {**criteria.known, **stretch.bars_at(face)}
    known |= {name: quantity(name, each, "") for name, each in strains.items()}
    known["s_lim"] = sheet.evaluate(cracking.CLOSE_SPACING_LIMIT, known)
    is_pulled = sheet.evaluate(cracking.STEEL_STRESS, known).magnitude_in("MPa") >= NEGLIGIBLE_STRESS
    is_open = is_pulled & (strains["eps_1"] > 0) & stretch.layers[face].is_present
    has_wide_bars = holds(WIDE_SPACING, known) > 0
    results = {name: np.zeros(is_open.shape) for name in _KEPT}
    for is_bent, is_wide in product((True, False), repeat=2):
        mask = is_open & ((strains["eps_2"] < 0) == is_bent) & (has_wide_bars == is_wide)
        if mask.any():
            formulas = (*section_rules(is_bent), *bond_rules(is_bent), spacing_rule(is_wide), cracking.CRACK_WIDTH)
            found = evaluate_where(mask, formulas, known, sheet)
            for name in _KEPT:
                results[name][mask] = found[name].magnitude
    return results
