"""The keys of the thermal chapter."""

from typing import Annotated, Literal

from pydantic import ValidationInfo, field_validator

from calcdoc.inputs.model import Model, key, validated
from calcdoc.inputs.quantities import Measured
from calcdoc.sheet.values import Given
from calcdoc.standards.env1992_4_1998 import thermal as rules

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


class Thermal(Model):
    inside: Side = key("The medium and its temperature inside, as a table")
    outside: Side = key("The medium and its temperature outside, as a table")
    conductivity: Annotated[Given, Measured("W/(m·K)", at_least=0.1, at_most=5, example="1.75 W/(m·K)")] | None = key(
        "The concrete's conductivity; by default 1.75 W/(m·K)", None
    )
    expansion: Expansion | None = key("The concrete's coefficient of expansion; by default 10e-6 /K", None)
    reference: Temperature | None = key("The wall's mean temperature at which its supports do not strain it", None)
    stiffness: Annotated[Given, Measured("", at_least=0.05, at_most=1, example="0.5")] = key(
        "The share of the uncracked, short-term stiffness that cracking and creep leave", 1
    )
    cooling: Cooling | None = key("For a circular silo, the drop in temperature that presses it onto the solid", None)

    @field_validator("inside")
    @classmethod
    def _is_within_the_scope(cls, inside: Side) -> Side:
        if inside.medium != "air" and inside.temperature.magnitude <= rules.COLDEST_CONTENTS:
            raise ValueError(
                f"contents at {inside.temperature} are outside the scope of ENV 1992-4, which needs them to be "
                f"warmer than {rules.COLDEST_CONTENTS} °C"
            )
        return inside

    @field_validator("cooling")
    @classmethod
    def _needs_a_circle(cls, cooling: Cooling | None, info: ValidationInfo) -> Cooling | None:
        if cooling and validated(info, "shape") not in (None, "circle"):
            raise ValueError("the pressure from cooling is defined only for a circular silo; remove this key")
        return cooling
