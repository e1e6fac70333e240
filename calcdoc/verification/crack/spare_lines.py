"""Finds the lines of a flat wall whose cracks govern although their forces do not.

Along such a wall the direct tension stays while the moment falls. The compression zone shrinks with it, so the widest
crack that goes through, and the greatest need of minimum steel, lie between the lines of the greatest moments.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calcdoc.actions.wall_forces import Effect, WallStrip
from calcdoc.analysis.states import states_of
from calcdoc.analysis.wall_cracks import TankForces
from calcdoc.model.design import Design
from calcdoc.model.reinforcement import Reinforcement
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Value
from calcdoc.verification.crack.analysis import analyse
from calcdoc.verification.crack.criteria import Criteria
from calcdoc.verification.crack.minimum_steel import greatest_shares
from calcdoc.verification.crack.stretch import Loading, Stretch

_SEARCHED_DEPTHS = 50
_KINK = 1e-5  # m between the two points of a step in the bars or the forces


def governing_spare_lines(
    forces: TankForces, bars: Reinforcement, criteria: Criteria, design: Design, sheet: Sheet
) -> list[WallStrip]:
    """All lines are laid end to end and searched at once, at fewer depths. Those that are found get the full grid."""
    if not (forces.spare_lines and bars.has("horizontal")):
        return []
    lines = [*(each for each in forces.strips if each.direction == "horizontal"), *forces.spare_lines]
    points = _searched_points(forces.depth.magnitude)

    def repeated(value: Value) -> Value:
        return replace(value, magnitude=np.tile(value.magnitude[points], len(lines)), axis=None)

    def end_to_end(effects: Sequence[Effect]) -> Effect:
        N, M, V = (np.concatenate([getattr(each, force)[points] for each in effects]) for force in "NMV")
        return replace(effects[0], N=N, M=M, V=V)

    effects = map(end_to_end, zip(*(line.effects for line in lines), strict=True))
    loading = Loading.combined(states_of(effects, design, "quasi-permanent"), lambda state, point: "")
    stretch = Stretch(bars.layers("horizontal", repeated(forces.depth)), loading, loading, lambda point: "")
    known = {name: repeated(each) if each.axis else each for name, each in criteria.known.items()}
    criteria = replace(criteria, known=known)

    cracks = analyse(stretch, criteria, sheet)
    measures = [cracks.utilisation.max(axis=0), -cracks.lasting_depth]
    if "f_yk" in known:
        measures.append(greatest_shares(stretch, criteria, sheet))
    # Among equals the first is taken, so a spare line must be worse than all that were chosen.
    worst = {lines[int(np.argmax(np.round(each, 6))) // len(points)] for each in measures}
    return [line for line in forces.spare_lines if line in worst]


def _searched_points(depth: Array) -> np.typing.NDArray[np.intp]:
    steps = np.flatnonzero(np.diff(depth) < _KINK)
    evenly = np.linspace(0, len(depth) - 1, _SEARCHED_DEPTHS).astype(np.intp)
    return np.unique(np.concatenate([evenly, steps, steps + 1]))
