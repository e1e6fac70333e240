"""In-plane shear. The bars meet it within N and M; here are the concrete struts, and what a joint must carry."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from calcdoc.actions.load_cases import CONTENTS, LoadCase
from calcdoc.analysis.combinations import ULS
from calcdoc.analysis.force_field import (
    CaseForces,
    ElementForces,
    FactoredLoads,
    ForceField,
    Indices,
    InPlane,
    Points,
    stacked,
)
from calcdoc.sheet.sources import STATICS
from calcdoc.sheet.text import Text, equals
from calcdoc.sheet.units import Array
from calcdoc.verification.block import NEGLIGIBLE, Block, quantity
from calcdoc.verification.criterion import Criterion, Worked, Working
from calcdoc.verification.search import Gauge, Reading, first_greatest, ratio
from calcdoc.verification.sections import Materials
from calcdoc.verification.verifier import Verifier

_LEVELS = np.linspace(0, 1, 9)  # of tension, from that with the greatest shear up to the greatest
_FRICTION = 0.6  # about what a unit of tension takes from the resistance of a joint


def is_sheared(forces: ElementForces) -> bool:
    return any(each.in_plane for each in forces.fields)


def on_joints(forces: ElementForces, is_joint: NDArray[np.bool_]) -> ElementForces:
    """A joint carries the resultant of the shears across the wall and along it, which V becomes, with either sign.

    Those forces get fields of their own, which have points only at the joints. Where all shears are such
    resultants, and no factor reverses them, they are worst with one sign.
    """
    fields = []
    for field in (each for each in forces.fields if each.in_plane):
        points, sheared = np.flatnonzero(is_joint[field.points.station]), [_key(each.case) for each in field.in_plane]
        others = [each for each in field.cases if _key(each.case) not in sheared]
        every = field.points
        at_joints = Points(every.station[points], every.along[points], every.width[points], every.place, every.is_grid)
        cases = [CaseForces(each.case, each.forces[:, points], each.origins, loads=each.loads) for each in others]
        cases += [
            replace(case, loads=next((one.loads for one in field.cases if _key(one.case) == _key(each.case)), ()))
            for each in _loads(field)
            for case in _across(
                each,
                points,
                both_ways=bool(others) or (each.case.action.kind == "seismic" and each.case.action.reverses),
            )
        ]
        lifting = partial(_at, field.lift_off, points, bool(others)) if field.lift_off else None
        fields.append(replace(field, cases=others))
        fields += [
            replace(field, points=at_joints, cases=e, lift_off=lifting)
            for e in (_by_sign(cases) if others else [cases])
        ]
    return replace(forces, fields=fields)


def _key(case: LoadCase) -> tuple[Text, ...]:
    """Its name is a new phrase each time, and equals no other."""
    return case.action.name, case.variant, case.pattern, case.assumption


def _by_sign(cases: list[CaseForces]) -> list[list[CaseForces]]:
    """The shears are worst where all have one sign. That spares the many cases of a derived earthquake the others."""
    shaking = [each.case.action for each in cases if each.case.action.kind == "seismic"]
    if not shaking or any(each.reverses for each in shaking):
        return [cases]
    return [[each for each in cases if not each.place or (sign * each.forces[2] >= 0).all()] for sign in (1, -1)]


def _at(
    lift_off: Callable[[FactoredLoads], Array | None], points: Indices, both_ways: bool, loads: FactoredLoads
) -> Array | None:
    if (added := lift_off(loads)) is None:
        return None
    N, M, V = added[:, points]
    return stacked(N, M, V if both_ways else np.abs(V))


def _across(load: InPlane, points: Indices, *, both_ways: bool) -> Iterator[CaseForces]:
    """A joint loses its cohesion in tension, so the greatest shear is taken at each of several levels of that."""
    (N, V), rows = load.across(points), np.arange(len(points))
    for chosen in _worst_places(N, V) if N.shape[1] > 1 else [0 * rows]:
        place = partial(_place, load, chosen)
        for sign in (1, -1)[: 1 + both_ways]:
            yield CaseForces(load.case, stacked(N[rows, chosen], 0, sign * V[rows, chosen]), load.origins, place=place)


def _worst_places(N: Array, V: Array) -> Indices:
    """Of forces by point and place."""
    first, last = N[np.arange(len(N)), first_greatest(V.T)], N.max(axis=1)
    choices = [first_greatest(np.where(last - share * (last - first) <= N.T, V.T, -1)) for share in _LEVELS]
    return np.unique([*choices, first_greatest((_FRICTION * N + V).T)], axis=0)


def _place(load: InPlane, chosen: Indices, point: int) -> Text:
    return load.place(int(chosen[point]))


def _loads(field: ForceField) -> list[InPlane]:
    """With the actions of the field's load cases, which have what the project declares of them."""
    actions = {each.case.action.name: each.case.action for each in field.cases}
    return [
        replace(each, case=replace(each.case, action=actions[each.case.action.name]))
        for each in field.in_plane
        if each.case.action.name in actions
    ]


def _on_struts(field: ForceField) -> Iterator[CaseForces]:
    """M is the twisting and V the in-plane shear."""
    sheared = {each.case.action.name for each in field.in_plane}
    yield from (CaseForces(each.case, each.greatest, each.origins) for each in _loads(field))
    for each in (each for each in field.cases if each.case.action.name not in sheared):
        # A case with a load is named even if it adds no force, as the contents must be beside an earthquake on them.
        loads = [(1.0, each.case)] if each.case.action.kind in CONTENTS else ()
        yield CaseForces(each.case, stacked(each.forces[0], 0, 0), each.origins, loads=loads)


def _read(block: Block) -> Reading:
    """Without shear there is no strut, and the check of compression holds instead."""
    known = {**block.known, "M_xy": block.known["M"], "N_xy": quantity("N_xy", block.V + NEGLIGIBLE, "kN/m")}
    for formula in block.section.code.resistance.STRUT_STEPS:
        known[formula.name] = formula.apply(**known)
    return ratio(known["sigma_cd"].magnitude * (block.V + block.M > 0), known["sigma_Rd"].magnitude)


def _work(working: Working) -> Worked:
    working.qualifier = STRUT.name
    working.combine("N")
    shear = working.solved("N_xy", working.spot.forces[2], "kN/m", STATICS)
    twisting = working.solved("M_xy", working.spot.forces[1], "kNm/m", STATICS)
    working.sheet.say("strut_lead", shear=equals(shear), twisting=equals(twisting))
    for formula in working.code.resistance.STRUT_STEPS:
        working.step(formula)
    return Worked(working.known["sigma_cd"], working.known["sigma_Rd"], working.governing())


STRUT = Criterion("strut", Gauge(ULS, _read), _work, lambda code: code.resistance.MEMBRANE, ("f_cd",))


def verify_struts(vertical: Verifier) -> None:
    """`vertical` is the verifier of a wall's vertical bars."""
    sheet, search = vertical.sheet, vertical.search
    if not is_sheared(search.forces):
        vertical.does_not_apply(STRUT.name, sheet.phrase("nowhere.strut"))
        return
    fields = [
        replace(each, cases=list(_on_struts(each)), lift_off=None, is_reversible=False)
        for each in search.everywhere.fields
    ]
    known = search.design.nationals(vertical.sections.code.resistance.LINKS_VALUES, sheet)
    found = vertical.sections.materials
    materials = Materials(*({**each, **known} if each else {} for each in (found.persistent, found.accidental)))
    verifier = Verifier(sheet, replace(search.forces, fields=fields), vertical.direction, materials, search.design)
    if verifier.obstacle(STRUT) or verifier.search.envelope(STRUT.gauge).greatest:
        verifier.verify(STRUT)
    else:  # what shears it is in none of the situations that a variation examines
        vertical.does_not_apply(STRUT.name, sheet.phrase("nowhere.strut"))
