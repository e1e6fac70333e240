"""An input that is varied, and the values that it takes."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

from calcdoc.inputs.numbers import DecimalMark
from calcdoc.inputs.quantities import Measured, in_its_own_unit
from calcdoc.sheet.digits import rounded
from calcdoc.sheet.errors import Place
from calcdoc.sheet.expression import Number
from calcdoc.sheet.text import Text
from calcdoc.sheet.units import Unit
from calcdoc.sheet.values import Given

Scalar = str | int | Decimal | bool

DEFAULT_POINTS = 11


@dataclass(frozen=True)
class Setting:
    """A value as the file would hold it. A quantity also has its number, in the unit of its variable."""

    typed: Scalar
    number: Decimal | None = None

    @classmethod
    def of(cls, number: Decimal, unit: Unit) -> "Setting":
        places = max(0, decimals_of(number))
        if unit.factors:  # written without a decimal mark, since 3.800 may be read as thousands
            return cls(f"{int(number.scaleb(places))}e-{places} {unit}", number)
        return cls(number if places else int(number), number)

    @property
    def shown(self) -> Text:
        if self.number is not None:
            return Number(self.number)
        return str(self.typed).lower() if isinstance(self.typed, bool) else str(self.typed)


@dataclass(frozen=True, eq=False)
class Variable:
    key: str
    settings: Sequence[Setting]
    unit: Unit | None  # None for names, such as classes or bars
    place: Place

    def with_unit(self, setting: Setting) -> Text:
        return setting.shown if setting.number is None else Number(setting.number, self.unit)


def listed(key: str, values: Sequence[Scalar], decimal: DecimalMark | None, place: Place) -> Variable:
    """Quantities of one kind are given in the unit of the first; anything else is a list of names."""
    with suppress(ValueError):
        first = in_its_own_unit(values[0], decimal)
        numbers = [_in_unit_of(first, each, decimal) for each in values]
        return Variable(key, list(map(Setting, values, numbers)), first.unit, place)
    return Variable(key, list(map(Setting, values)), None, place)


def ranged(
    key: str,
    ends: tuple[Scalar, Scalar],
    spacing: Scalar | None,
    points: int,
    decimal: DecimalMark | None,
    place: Place,
    most_points: int,
) -> Variable:
    """At steps of `spacing` or, without it, at that many `points`. Both ends are included. Raises ValueError."""
    first = in_its_own_unit(ends[0], decimal)
    start, end = first.typed_digits, _in_unit_of(first, ends[1], decimal)
    if end <= start:
        raise ValueError("a range runs from a smaller value to a larger one")
    if spacing is None:
        step = (end - start) / max(points - 1, 1)
        needed = min(decimals_of(step.normalize()), 2 - step.adjusted())
    else:
        step = _in_unit_of(first, spacing, decimal, is_difference=True)
        if step <= 0:
            raise ValueError("the step must be above zero")
        points, needed = math.ceil((end - start) / step) + 1, decimals_of(step)
    if not 2 <= points <= most_points:
        raise ValueError(f"this range has {points} points; a sweep takes 2 to {most_points}")
    # Each point is calculated at the very digits that are printed.
    places = max(0, decimals_of(start), decimals_of(end), needed)
    numbers = [rounded(float(each), places) for each in (*(start + n * step for n in range(points - 1)), end)]
    return Variable(key, [Setting.of(each, first.unit) for each in dict.fromkeys(numbers)], first.unit, place)


def decimals_of(number: Decimal) -> int:
    return -int(number.as_tuple().exponent)


def _in_unit_of(first: Given, typed: Scalar, decimal: DecimalMark | None, *, is_difference: bool = False) -> Decimal:
    """A step in °C is a difference, which has no offset."""
    is_in_kelvin = is_difference and first.unit.offset
    given = Measured("K" if is_in_kelvin else str(first.unit), example=str(first)).read(typed, decimal)
    number = given.magnitude / first.unit.scale if is_in_kelvin else given.magnitude
    return given.typed_digits if given.typed_unit == first.unit else Decimal(f"{number:.9g}")
