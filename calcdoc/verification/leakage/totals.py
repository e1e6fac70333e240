"""From the flows of single cracks to the loss of the tank, its range and its check."""

from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import dataclass
from types import ModuleType

import numpy as np
from numpy.typing import NDArray

from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import DERIVED
from calcdoc.sheet.text import Text
from calcdoc.sheet.values import Value
from calcdoc.standards.theory import leakage as rules
from calcdoc.verification.leakage.inputs import form_of


@dataclass(frozen=True)
class Route:
    """`qualifier` extends the ids. `gap` says what the flows lack, if anything."""

    qualifier: str
    flows: Value
    may_heal: NDArray[np.bool_]
    gap: Text = ""


@dataclass(frozen=True)
class Share:
    """Of a predicted total."""

    name: Text
    flow: Value
    may_heal: bool


@dataclass(frozen=True)
class Healing:
    rules: ModuleType  # of tightness, in the chosen edition
    is_possible: bool  # the range of strain does not rule it out
    counts: bool  # the limit holds after healing, and the range of strain is known to allow that


def add_up(route: Route, data: Mapping[str, Value], sheet: Sheet, healing: Healing) -> Value:
    known, leaks = {**data, "Q": route.flows}, np.any(route.flows.magnitude)
    for formula in (rules.TOTAL_FLOW, rules.DAILY_LOSS, rules.FLOW_PER_WETTED_AREA, rules.DROP_IN_LEVEL):
        with nullcontext() if leaks or formula is rules.TOTAL_FLOW else sheet.passage("trail"):
            known[formula.name] = sheet.step(formula, known, qualifier=route.qualifier, symbol=formula.name)
    if leaks:
        sheet.say("range")
        with sheet.passage("essential"):
            for formula in (rules.LOW_FLOW, rules.HIGH_FLOW, rules.SMOOTH_FLOW):
                sheet.step(formula, known, qualifier=route.qualifier, symbol=formula.name)
    total = known["Q_total"]
    if healing.counts and route.may_heal.any():
        sheet.say("after_healing")
        with sheet.qualified(f"{route.qualifier}.healed".lstrip(".")):
            left = route.flows.magnitude * ~route.may_heal
            known["Q"] = sheet.solved("Q", left, "L/h", DERIVED, [route.flows], axis=route.flows.axis, symbol="Q_h")
            for formula in (rules.TOTAL_FLOW, rules.FLOW_PER_WETTED_AREA, rules.DROP_IN_LEVEL):
                known[formula.name] = sheet.step(formula, known, symbol=f"{formula.name}_h")
    _check(route, known, sheet)
    return total


def _check(route: Route, known: Mapping[str, Value], sheet: Sheet) -> None:
    """A total that lacks cracks can fail, but cannot pass."""
    name = f"flow.{route.qualifier}".rstrip(".")
    title = sheet.phrase(f"checks.{route.qualifier or 'assessed'}")
    allowed = known.get("allowed")
    if route.gap:
        sheet.note("total_is_too_low", gap=route.gap)
    if allowed is None:
        sheet.not_checked(name, sheet.phrase("reasons.no_limit"), title=title)
        return
    loss = known[form_of(allowed.unit)]
    if route.gap and sheet.holds("loss <= allowed", loss=loss, allowed=allowed):
        sheet.not_checked(name, route.gap, title=title)
    else:
        sheet.check(name, loss, "<=", allowed, rules.ACCEPTANCE, title=title)
