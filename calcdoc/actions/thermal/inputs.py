"""The keys of the thermal chapter."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from calcdoc.inputs.model import Model, key, validated
from calcdoc.inputs.quantities import Measured
from calcdoc.sheet.values import Given
from calcdoc.standards.env1992_4_1998 import thermal as rules

SUSTAINED, ABOVE_SOLID = "operating", "above_solid"  # these end the ids of results, as the names of cases do

Temperature = Annotated[Given, Measured("°C", at_least=-60, at_most=rules.HOTTEST_CONTENTS, example="20 °C")]
Expansion = Annotated[Given, Measured("1/K", at_least=4e-6, at_most=20e-6, example="12e-6 /K")]


class Side(Model):
    medium: Literal["liquid", "granular", "air"] = key("What touches this face; soil is granular")
    temperature: Temperature = key("The medium's temperature")
    resistance: Annotated[Given, Measured("m²·K/W", at_least=0, at_most=20, example="0.040 m²·K/W")] | None = key(
        "The resistance to heat flux at this face, with any insulation; by default that of the medium", None
    )


class Cooling(Model):
    """A circular silo's wall that shrinks onto the solid."""

    drop: Annotated[Given, Measured("K", at_least=0, at_most=100, example="15 K")] = key(
        "The fall in the wall's mean temperature while the solid is at rest"
    )
    poisson_ratio: Annotated[Given, Measured("", at_least=0, at_most=0.5, example="0.3")] | None = key(
        "The solid's Poisson's ratio; by default 0.3", None
    )
    modulus: Annotated[Given, Measured("MPa", at_least=0.1, at_most=2000, example="20 MPa")] | None = key(
        "The solid's measured unloading modulus; by default it is estimated from the unit weight", None
    )
    multiplier: Annotated[Given, Measured("", at_least=1, at_most=5, example="3")] | None = key(
        "The temperature load multiplier; by default 3, or 1.2 with a measured modulus", None
    )


class ThermalCase(Model):
    inside: Side | None = key("The medium and its temperature inside, as a table", None)
    outside: Side | None = key("The medium and its temperature outside, as a table", None)
    contents: Literal["any", "full", "empty"] = key(
        "Whether this arises only with the contents, or only without", "any"
    )
    sustained: bool = key("Whether the contents keep this temperature, so that it is an operating load", True)

    @field_validator("inside")
    @classmethod
    def _is_within_the_scope(cls, inside: Side | None) -> Side | None:
        if inside and inside.medium != "air" and inside.temperature.magnitude <= rules.COLDEST_CONTENTS:
            raise ValueError(
                f"contents at {inside.temperature} are outside the scope of ENV 1992-4, which needs them to be "
                f"warmer than {rules.COLDEST_CONTENTS} °C"
            )
        return inside


class Thermal(ThermalCase):
    named_tables = "cases"

    cases: Annotated[dict[str, ThermalCase], Field(max_length=12)] = key(
        "A case of its own, such as winter; cases exclude each other, and take from above a side that they lack", {}
    )
    mean_outside: Temperature | None = key("The long-term mean temperature outside; by default the reference", None)
    conductivity: Annotated[Given, Measured("W/(m·K)", at_least=0.1, at_most=5, example="1.75 W/(m·K)")] | None = key(
        "The concrete's conductivity; by default 1.75 W/(m·K)", None
    )
    expansion: Expansion | None = key("The concrete's coefficient of expansion; by default 10e-6 /K", None)
    reference: Temperature | None = key("The wall's mean temperature at which its supports do not strain it", None)
    stiffness: Annotated[Given, Measured("", at_least=0.05, at_most=1, example="0.5")] = key(
        "The share of the uncracked, short-term stiffness that cracking and creep leave", 1
    )
    cooling: Cooling | None = key("For a circular silo, the drop in temperature that presses it onto the solid", None)

    @model_validator(mode="before")
    @classmethod
    def _gather_the_cases(cls, typed: Any) -> Any:
        if not isinstance(typed, dict):
            return typed
        cases = {
            name: table
            for name, table in typed.items()
            if name not in cls.model_fields and isinstance(table, dict) and table.keys() & ThermalCase.model_fields
        }
        if taken := cases.keys() & {SUSTAINED, ABOVE_SOLID, ""}:
            raise ValueError(f'a case cannot be called "{min(taken)}"; rename it')
        return {name: each for name, each in typed.items() if name not in cases} | ({"cases": cases} if cases else {})

    @model_validator(mode="after")
    def _has_both_sides(self) -> Self:
        for name, case in (self.cases or {"": self}).items():
            for side in (each for each in ("inside", "outside") if not (getattr(case, each) or getattr(self, each))):
                example = '{ medium = "air", temperature = "5 °C" }'
                raise ValueError(f"{f'the case {name}: ' * bool(name)}{side} is missing; give it as {side} = {example}")
        return self

    @property
    def all_cases(self) -> dict[str, tuple[ThermalCase, Side, Side]]:
        """By name, each with its inside and outside. The table's own has no name."""
        sides = {
            name: (each, each.inside or self.inside, each.outside or self.outside)
            for name, each in ({"": self} | self.cases).items()
        }
        return {name: (each, inside, outside) for name, (each, inside, outside) in sides.items() if inside and outside}

    @property
    def has_sustained_part(self) -> bool:
        return any(
            case.sustained and self.sustained and inside.medium != "air" for case, inside, _ in self.all_cases.values()
        )

    @field_validator("cooling")
    @classmethod
    def _needs_a_circle(cls, cooling: Cooling | None, info: ValidationInfo) -> Cooling | None:
        if cooling and validated(info, "shape") not in (None, "circle"):
            raise ValueError("the pressure from cooling is defined only for a circular silo; remove this key")
        return cooling
