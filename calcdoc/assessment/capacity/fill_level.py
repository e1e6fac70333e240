"""The highest level to which a silo or a tank may be filled. Each level that is tried is analysed anew."""

import gc
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

from calcdoc.actions.load_cases import CONTENTS
from calcdoc.assessment.capacity.shares import NEXT_TO_NOTHING, Share, actions_in, without_earthquake
from calcdoc.chapter import Context
from calcdoc.inputs.toml_file import KeyPath
from calcdoc.model import design
from calcdoc.model.variation import Variation
from calcdoc.sheet.checks import Check
from calcdoc.sheet.errors import InputError
from calcdoc.sheet.values import Value
from calcdoc.standards.combination_rules import ACCIDENTS
from calcdoc.verification.recheck import FAR, State, state_of

_STEP, _STEP_WHEN_HIGH, _HIGH = 0.05, 0.10, 10  # m
_MOST_TRIALS = 18
_SECANTS = 7  # after which the range is halved

_PERSISTENT = Variation(situations=("persistent",))


@dataclass(frozen=True)
class SafeLevel:
    outcome: Literal["present", "found", "none", "unknown"]
    level: float | None = None  # in m
    governing: Check | None = None  # one step higher, or with nothing in it
    cause: str = ""  # of a refusal that ended the search


def present_level(context: Context) -> Value:
    structure = context.structure()
    level: Value = structure.level if context.kind == "tank" else structure.fill_level or structure.geometry.height
    return level


def at_level(level: float, context: Context) -> dict[KeyPath, Any]:
    """The keys that change. No test may fill it higher."""
    typed = f"{level:.3f} m"
    if context.kind == "silo":
        return {("fill_level",): typed}
    test = context.structure().test_level
    return {("liquid", "level"): typed} | ({("liquid", "test_level"): typed} if test and float(test) > level else {})


def safe_level(variable: Share, as_it_is: State, context: Context, progress: Callable[[], None]) -> SafeLevel:
    """In the persistent situation, and no higher than the present level."""
    present = float(present_level(context))
    if variable.outcome == "no_checks" or (variable.outcome == "combined" and as_it_is.utilisation > 1):
        return SafeLevel("unknown")
    if (
        variable.number is not None
        and variable.number < NEXT_TO_NOTHING
        and {each.kind for each in variable.actions} & {*CONTENTS}
    ):
        return SafeLevel("none", governing=variable.governing)
    if variable.number is not None and variable.number >= 1:
        return SafeLevel("present", present)
    if as_it_is.utilisation > 1 and any(each.kind in ("seismic", *ACCIDENTS) for each in actions_in(as_it_is)):
        as_it_is = _verified(context, _PERSISTENT)
    if as_it_is.utilisation <= 1:
        return SafeLevel("present", present)
    empty = _verified(context, Variation(dict.fromkeys(CONTENTS, 0), situations=("persistent",)))
    if empty.utilisation > 1:
        return SafeLevel("none", governing=empty.governing)
    step = _STEP if present <= _HIGH else _STEP_WHEN_HIGH
    # By the number of steps. A level at which a test is held may be all that fails, so the top is one step further.
    top = math.floor(present / step + 1e-9) + 1
    spared: dict[KeyPath, Any] = {("seismic",): None} if context.keys_of("seismic") else {}
    tried, low, high, cause = {top: as_it_is}, 0, top, ""
    for trial in range(_MOST_TRIALS):
        if high - low == 1:
            if low in tried:
                return SafeLevel("found", low * step, tried[high].governing)
            return SafeLevel("unknown", cause=cause) if low else SafeLevel("none", governing=tried[high].governing)
        guess = (trial < _SECANTS and _secant(tried, variable)) or (low + high) / 2
        # A silo's pressure hardly falls at first, which would send the secant to the floor.
        count = min(max(math.floor(guess), low + 1, low + (high - low) // 4), high - 1)
        progress()
        try:
            tried[count] = _verified(context.changed(at_level(count * step, context) | spared), _PERSISTENT)
        except InputError as error:  # as a rule, too low for the loads of a silo
            low, cause = count, error.first_cause
            continue
        low, high = (count, high) if tried[count].utilisation <= 1 else (low, count)
    return SafeLevel("unknown")


def _verified(context: Context, variation: Variation) -> State:
    """Without its searches, which would keep the whole model of every level in memory."""
    gc.collect(1)  # the last level's model hangs in cycles
    written = context.verified(context.need(design.CHAPTER).varied(variation), only="ULS")
    return replace(state_of(written, without_earthquake), searches={})


def _secant(tried: Mapping[int, State], variable: Share) -> float | None:
    """Where the first check reaches 1, below the lowest level that fails. None if all that fail have jumped."""
    failed = min(each for each, state in tried.items() if state.utilisation > 1)
    if len(tried) == 1:
        return failed * math.sqrt(variable.number or 0.5)  # by a square law
    other = min(tried.keys() - {failed}, key=lambda each: abs(each - failed))
    reached = []
    for name, check in tried[failed].checks.items():
        there = tried[other].checks.get(name)
        slope = (check.utilisation - (there.utilisation if there else 0)) / (failed - other)
        if 1 < check.utilisation < FAR and slope > 0:
            reached.append(failed - (check.utilisation - 1) / slope)
    return min(reached, default=None)
