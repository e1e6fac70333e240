"""The keys of [silo.NAME.allowable_stress]."""

from dataclasses import dataclass
from typing import Annotated

from pydantic import AfterValidator, Field, ValidationInfo, field_validator

from calcdoc.inputs.model import Model, key, validated
from calcdoc.inputs.quantities import Measured
from calcdoc.mechanics import cracked_section
from calcdoc.sheet.values import Given, Value


def _before_the_middle(distance: Given, info: ValidationInfo) -> Given:
    thickness = validated(info, "thickness")
    if thickness and distance.to("m") >= thickness.to("m") / 2:
        raise ValueError(
            f"{distance} puts the bars at or past the middle of a wall {thickness} thick; measure from their own face"
        )
    return distance


AxisDistance = Annotated[Given, Measured("mm", at_least=1, example="30 mm"), AfterValidator(_before_the_middle)]
SteelRatio = Annotated[Given, Measured("%", at_least=0.01, at_most=10, example='"2 %" or 0.02')]
Spacing = Annotated[Given, Measured("mm", at_least=20, at_most=1000, example="100 mm")]


class AllowableStress(Model):
    modular_ratio: Annotated[Given, Measured("", at_least=1, at_most=50, example="10")] = key(
        "The ratio of the steel's modulus to the concrete's"
    )
    reinforcement_ratio: SteelRatio | None = key(
        "The horizontal steel of both faces over the concrete area; leave it out for the simulated design", None
    )
    axis_distance: AxisDistance = key("The distance from each face to the centres of its bars")
    concrete_limit: Annotated[Given, Measured("MPa", at_least=0.5, at_most=60, example="5 MPa")] | None = key(
        "The allowable compression in the concrete", None
    )
    steel_limit: Annotated[Given, Measured("MPa", at_least=20, at_most=600, example="120 MPa")] | None = key(
        "The allowable stress in the steel", None
    )
    compare_axis_distances: Annotated[list[AxisDistance], Field(max_length=20)] = key(
        "Other axis distances, whose stresses are tabulated for comparison", []
    )
    bar_diameter: Annotated[Given, Measured("mm", at_least=4, at_most=50, example="16 mm")] | None = key(
        "Simulated design: the bars; by default the smallest that respect min_spacing", None
    )
    min_spacing: Spacing = key("Simulated design: the closest spacing", "100 mm")
    max_spacing: Spacing = key("Simulated design: the widest spacing", "300 mm")
    max_reinforcement_ratio: SteelRatio = key("Simulated design: the most steel that is tried", "4 %")

    @field_validator("bar_diameter")
    @classmethod
    def _fits_inside_the_wall(cls, diameter: Given | None, info: ValidationInfo) -> Given | None:
        distance = info.data.get("axis_distance")
        if diameter and distance and diameter.magnitude / 2 >= distance.magnitude:
            raise ValueError(f"bars of {diameter} would have no cover at an axis_distance of {distance}; change one")
        if diameter and info.data.get("reinforcement_ratio"):
            raise ValueError("this key serves the simulated design; remove it or reinforcement_ratio")
        return diameter

    @field_validator("max_spacing")
    @classmethod
    def _is_the_wider(cls, spacing: Given, info: ValidationInfo) -> Given:
        if (least := info.data.get("min_spacing")) and spacing.magnitude < least.magnitude:
            raise ValueError(f"{spacing} is less than min_spacing, {least}; change one")
        return spacing


@dataclass(frozen=True)
class Section:
    thickness: Value
    modular_ratio: Value
    axis_distance: Value

    def strip(self, steel_ratio: cracked_section.Numbers) -> cracked_section.Strip:
        return cracked_section.symmetric(self.thickness.si, self.modular_ratio.si, steel_ratio, self.axis_distance.si)

    @property
    def values(self) -> dict[str, Value]:
        """By their names in the formulas."""
        return {"s": self.thickness, "m": self.modular_ratio, "d_a": self.axis_distance}
