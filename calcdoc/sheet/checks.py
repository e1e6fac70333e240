"""Checks, and the verdict that they add up to."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from calcdoc.sheet import digits
from calcdoc.sheet.expression import Number
from calcdoc.sheet.formula import holds
from calcdoc.sheet.places import place_on
from calcdoc.sheet.sources import Source
from calcdoc.sheet.text import Text, joined, phrase
from calcdoc.sheet.units import Array, unit
from calcdoc.sheet.values import Axis, Solved, Value

Status = Literal["pass", "fail", "not checked"]
Verdict = Literal["pass", "incomplete", "fail"]
LimitState = Literal["ULS", "SLS", "detailing"]
Standing = Literal["verified", "idle", "sized"]

# Stands for a demand against no resistance at all, since JSON has no infinity.
UNBOUNDED = 999.0
_GREATEST_UTILISATION = 1e9


@dataclass(frozen=True)
class Subject:
    """What a check is about. Checks of one `family` use the same formulas; by default, those of one name do."""

    family: str = ""
    limit_state: LimitState | None = None  # by default the chapter's
    element: str = ""
    direction: str = ""


@dataclass(frozen=True, eq=False)
class Governing:
    """Where a check governs, and under what."""

    combination: Text = ""
    part: Text = ""  # such as "long wall, corner"
    station: tuple[Axis, int] | None = None
    face: str = ""  # "inner" or "outer", if one governs
    remark: Text = ""  # the face or the bars, in full words
    bars: Text = ""
    support: Text = ""  # the base or the bed, if several are examined

    @property
    def place(self) -> Text:
        return joined([each for each in (self.support, self.part) if each])


@dataclass(frozen=True, eq=False)
class Check:
    """A demand against its limit, at the place where it comes closest or goes furthest past."""

    id: str
    title: Text
    demand: Value
    relation: Literal["<=", ">="]
    limit: Value
    source: Source
    utilisations: Value
    where: Governing = field(default_factory=Governing)
    # Of a wall's check that is worked at one place only: its utilisations at every depth. They are under the name of
    # a face if that face's bars alone decide them, and otherwise under "".
    profiles: Mapping[str, Value] = field(default_factory=dict)
    subject: Subject = Subject()
    pairs: Sequence[tuple[Value, Value]] = ()  # effects and resistances, if the demand is only their ratio
    # "idle" if nothing makes a demand, and "sized" if the limit has set what is provided: neither is a finding.
    standing: Standing = "verified"

    @property
    def station(self) -> tuple[Axis, int] | None:
        axis = self.utilisations.axis
        return (axis, self.index) if axis and self.standing != "idle" else self.where.station

    @property
    def governing(self) -> Text:
        """All in words, without the place along a list of utilisations."""
        where = self.where
        depth = place_on(*where.station) if where.station and not self.utilisations.axis else ""
        return joined([each for each in (where.combination, where.place, depth, where.remark) if each], "; ")

    @property
    def label(self) -> str:
        """Apart from the labels of values, since a value may have the same id."""
        return f"check:{self.id}"

    @property
    def index(self) -> int:
        return self.utilisations.peak

    @cached_property
    def utilisation(self) -> float:
        return digits.significant(float(self.utilisations.at(self.index)))

    @property
    def lacks_resistance(self) -> bool:
        """Its demand is a ratio to nothing, and so no number to print."""
        return self.demand.unit == unit("") and float(self.demand.at(self.index)) == UNBOUNDED

    @property
    def status(self) -> Status:
        return "pass" if self.utilisation <= 1 else "fail"


@dataclass(frozen=True, eq=False)
class NotChecked:
    id: str
    title: Text
    reason: Text
    is_waived: bool = False  # its limit is exceeded, but is no requirement here, so the verdict does not wait for it
    subject: Subject = Subject()

    @property
    def label(self) -> str:
        return f"check:{self.id}"

    @property
    def utilisation(self) -> None:
        return None

    @property
    def status(self) -> Status:
        return "not checked"


@dataclass(frozen=True, eq=False)
class Exemption:
    """A line of the plan that does not apply."""

    id: str
    title: Text
    reason: Text


def utilisation_text(utilisation: float) -> Text:
    return "∞" if utilisation == UNBOUNDED else Number(digits.utilisation_digits(utilisation))


def utilisations(smaller: Value, larger: Value, source: Source) -> Value:
    """How far `smaller <= larger` is used up: at most 1 exactly where it holds, whatever the signs."""
    operands = {"smaller": smaller, "larger": larger}
    is_met = holds("smaller <= larger", operands) > 0
    low, high = np.asarray(smaller.si), np.asarray(larger.si)
    with np.errstate(all="ignore"):
        otherwise = np.where((high < 0) & (low < 0), high / low, np.where(is_met, 0.0, UNBOUNDED))
        ratio: Array = np.where(high > 0, low / high, otherwise)
    magnitude = np.asarray(ratio.clip(0, _GREATEST_UTILISATION) + 0.0)
    return Value("u", magnitude, unit(""), Solved(source, operands), smaller.axis or larger.axis, fixed_decimals=2)


def result_of(check: Check | NotChecked) -> Text:
    """In a word. A failure is one whatever the check's standing."""
    if isinstance(check, Check) and check.status == "pass" and check.standing != "verified":
        return phrase(f"check.{check.standing}")
    return phrase("check.waived" if isinstance(check, NotChecked) and check.is_waived else f"check.{check.status}")


def verdict_of(checks: Iterable[Check | NotChecked], set_aside: Iterable[str] = ()) -> Verdict:
    """Setting a check aside excuses its absence, never its failure."""
    excused = set(set_aside)
    statuses = {
        check.status for check in checks if isinstance(check, Check) or not (check.is_waived or check.id in excused)
    }
    return "fail" if "fail" in statuses else "incomplete" if "not checked" in statuses else "pass"
