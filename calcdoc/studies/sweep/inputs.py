"""The keys of [sweep.NAME]."""

from decimal import Decimal
from typing import Annotated, Any, Self

from pydantic import Field, PlainValidator, PrivateAttr, ValidationInfo, WithJsonSchema, model_validator

from calcdoc.chapter import Member
from calcdoc.inputs.model import Model, key
from calcdoc.sheet.errors import Place
from calcdoc.studies.sweep.variables import DEFAULT_POINTS, Scalar, Variable, listed, ranged

MOST_POINTS = 200
MOST_INPUTS = 4
MOST_COLUMNS = 12


def _single_value(typed: Any) -> Scalar:
    if not isinstance(typed, str | int | Decimal):
        raise ValueError('expected a single value, such as "3.80 m"')
    return typed


Single = Annotated[Scalar, PlainValidator(_single_value), WithJsonSchema({"type": ["string", "number", "boolean"]})]
Ids = Annotated[list[str], Field(max_length=MOST_COLUMNS)]


class Varied(Model):
    input: str = key("The input's key in full, such as silo.tall.height or silo.s.reinforcement[1].cover")
    values: Annotated[list[Single], Field(max_length=MOST_POINTS)] = key("The values to take, instead of a range", [])
    start: Single | None = key("The first value of a range", None, name="from")
    end: Single | None = key("The last value of a range", None, name="to")
    step: Single | None = key("The step of the range", None)
    points: int = key("The number of points of a range that has no step", DEFAULT_POINTS)

    _variable: Variable = PrivateAttr()

    @model_validator(mode="after")
    def _read_values(self, info: ValidationInfo) -> Self:
        decimal, stated, nowhere = getattr(info.context, "decimal", None), self.model_fields_set - {"input"}, Place("")
        if self.values and stated == {"values"}:
            self._variable = listed(self.input, self.values, decimal, nowhere)
        elif self.start is None or self.end is None or "values" in stated or {"step", "points"} <= stated:
            raise ValueError('give either "values", or "from" and "to" with a "step" or a number of "points"')
        else:
            ends = self.start, self.end
            self._variable = ranged(self.input, ends, self.step, self.points, decimal, nowhere, MOST_POINTS)
        return self

    @property
    def variable(self) -> Variable:
        return Variable(self.input, self._variable.settings, self._variable.unit, self.origin("input").place)


class SweepInputs(Member):
    vary: Annotated[list[Varied], Field(min_length=1, max_length=MOST_INPUTS)] = key(
        f"The inputs to vary; several give a grid, of at most {MOST_POINTS} points"
    )
    without: Ids = key("Keys to leave out at every point, such as printed depths below a varied height", [])
    results: Ids = key("The ids of the results to list; a list needs .max", [])
    checks: Ids = key("Checks, chapters or members whose largest utilisation is listed", [])
    solve: bool = key("Whether to find the value of the first input at which the checks just pass", default=False)

    @model_validator(mode="after")
    def _asks_for_something(self) -> Self:
        if not (self.results or self.checks):
            raise ValueError('name what to list, under "results" or "checks"')
        return self
