"""The keys of the actions chapter."""

import re
from typing import Annotated, Literal

from pydantic import Field, ValidationInfo, field_validator

from calcdoc.inputs.model import Model, key, validated
from calcdoc.inputs.quantities import Measured
from calcdoc.sheet.errors import did_you_mean
from calcdoc.sheet.values import Given
from calcdoc.standards.en1991_4_2006.solids import SOLIDS, STEEPEST_REPOSE

WallCategory = Literal["D1", "D2", "D3"]
_Angle = Annotated[Given, Measured("°", at_least=5, at_most=STEEPEST_REPOSE, example="30°")]
_Friction = Annotated[Given, Measured("", at_least=0.05, at_most=1.5, example="0.45")]
_Spread = Annotated[Given, Measured("", at_least=1, at_most=1.6, example="1.15")]


def words_of(name: str) -> list[str]:
    return re.findall(r"\w+", name.casefold())


class OwnSolid(Model):
    """Mean properties, each with the factor that gives its upper and lower values."""

    name: str = key("The solid's name, as printed")
    unit_weight: Annotated[Given, Measured("kN/m³", at_least=0.5, at_most=50, example="9.0 kN/m³")] = key(
        "The upper unit weight"
    )
    repose_angle: _Angle = key("The angle of repose")
    friction_angle: _Angle = key("The mean angle of internal friction")
    friction_angle_factor: _Spread = key("The factor a_phi on it")
    pressure_ratio: Annotated[Given, Measured("", at_least=0.1, at_most=1, example="0.54")] = key(
        "The mean lateral pressure ratio"
    )
    pressure_ratio_factor: _Spread = key("The factor a_K on it")
    wall_friction: _Friction = key("The mean friction coefficient on the wall")
    wall_friction_factor: _Spread = key("The factor a_mu on it")
    hopper_friction: _Friction | None = key("The mean friction coefficient on the hopper; by default the wall's", None)
    patch_factor: Annotated[Given, Measured("", above=0, at_most=3, example="0.5")] = key("The reference factor C_op")

    @field_validator("hopper_friction")
    @classmethod
    def _needs_a_hopper(cls, friction: Given | None, info: ValidationInfo) -> Given | None:
        _refuse_without_hopper(friction, info)
        return friction


class SiloActions(Model):
    own_solid: OwnSolid | None = key("The properties of a solid that is not tabulated, as a table", None)
    solid: str | None = key('A solid of Table E.1, such as "wheat"', None)
    wall: WallCategory | None = key("The wall's surface: D1 slippery, D2 smooth or D3 rough", None)
    hopper_wall: WallCategory | None = key("The hopper's surface; by default the wall's", None)
    assessment_class: Annotated[int, Field(ge=1, le=3)] | None = key(
        "The action assessment class; by default the lowest that is allowed", None
    )
    patch: Literal["local", "uniform"] = key("Patch loads, or a uniform increase in their place", "local")
    emptied_from: Literal["bottom", "top"] = key("Where the solid is taken out", "bottom")
    aerated_bottom: bool = key("Whether the bottom is aerated, which calls for the rules of slender silos", False)
    dynamic_loads: bool | None = key(
        "Whether the solid interlocks or is cohesive; by default cement clinker, and fine powders in a slender silo",
        None,
    )
    particle_size: Annotated[Given, Measured("mm", above=0, at_most=2000, example="8 mm")] | None = key(
        "The largest particle", None
    )
    hopper_heights: Annotated[
        list[Annotated[Given, Measured("m", at_least=0, example="2.00 m")]], Field(max_length=200)
    ] = key("The sections of the hopper to print, up from its apex; by default its quarters", [])

    @field_validator("solid")
    @classmethod
    def _is_tabulated(cls, typed: str | None, info: ValidationInfo) -> str | None:
        if "own_solid" in info.data and (typed is None) == (info.data["own_solid"] is None):
            raise ValueError('give either a tabulated solid, such as solid = "wheat", or an own_solid table')
        if typed is None:
            return None
        # "powdered coal" is the table's "coal, powdered", and "fly ash" its "flyash".
        spellings = {"".join(words_of(name)[::order]): name for name in SOLIDS for order in (1, -1)}
        if name := (spellings | {"default": "default material"}).get("".join(words_of(typed))):
            return name
        hint = did_you_mean(typed.casefold(), SOLIDS) or f"; it has {'; '.join(SOLIDS)}. Or give an own_solid table"
        raise ValueError(f'"{typed}" is not in EN 1991-4 Table E.1{hint}')

    @field_validator("wall", "hopper_wall", mode="before")
    @classmethod
    def _is_not_corrugated(cls, typed: object) -> object:
        if isinstance(typed, str) and typed.strip().upper() == "D4":
            raise ValueError("corrugated walls (D4) are not covered; give their effective friction in an own_solid")
        return typed

    @field_validator("wall", "hopper_wall")
    @classmethod
    def _goes_with_a_tabulated_solid(cls, category: WallCategory | None, info: ValidationInfo) -> WallCategory | None:
        if category and info.data.get("own_solid"):
            raise ValueError("an own_solid states its wall friction itself; remove this key")
        if category is None and info.field_name == "wall" and info.data.get("solid"):
            raise ValueError('missing; give "D1" (slippery), "D2" (smooth) or "D3" (rough)')
        return category

    @field_validator("hopper_wall", "hopper_heights")
    @classmethod
    def _needs_a_hopper(cls, typed: object, info: ValidationInfo) -> object:
        _refuse_without_hopper(typed, info)
        return typed

    @field_validator("patch")
    @classmethod
    def _is_uniform_only_in_a_circle(cls, patch: str, info: ValidationInfo) -> str:
        if patch == "uniform" and validated(info, "shape") not in ("circle", None):
            raise ValueError("EN 1991-4 5.2.3 allows the uniform increase only in a circular silo; remove this key")
        return patch


def _refuse_without_hopper(typed: object, info: ValidationInfo) -> None:
    member = getattr(info.context, "member", {})
    if typed and "hopper" in member and member["hopper"] is None:
        raise ValueError('the silo has no hopper; give it one, such as hopper = { angle = "30°" }, or remove this key')
