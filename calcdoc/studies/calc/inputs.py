"""The keys of [calc.NAME]."""

import re
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    GetPydanticSchema,
    StringConstraints,
    ValidationInfo,
    field_validator,
    model_validator,
)
from pydantic_core import core_schema

from calcdoc.chapter import Member
from calcdoc.inputs.model import Model, key
from calcdoc.inputs.quantities import in_its_own_unit
from calcdoc.sheet.errors import did_you_mean
from calcdoc.sheet.grammar import parse_expression, split_assignment
from calcdoc.sheet.units import unit
from calcdoc.sheet.values import Given
from calcdoc.studies.calc.worksheet import require_name, split_check

MOST_STEPS = 1000
LONGEST_LIST = 200

# What a step may be, and the keys that go with it.
_KEYS_OF = {
    "formula": {"unit", "takes", "text"},
    "check": {"id", "text"},
    "table": {"text"},
    "plot": {"against", "text"},
    "heading": set(),
    "text": set[str](),
}


def _read_given(typed: Any, info: ValidationInfo) -> Given | list[Given]:
    decimal = getattr(info.context, "decimal", None)
    if not isinstance(typed, list):
        return in_its_own_unit(typed, decimal)
    if not 1 <= len(typed) <= LONGEST_LIST:
        raise ValueError(f"a list has 1 to {LONGEST_LIST} entries")
    entries = [in_its_own_unit(each, decimal) for each in typed]
    known = [each for each in entries if not each.typed_digits.is_nan()]
    if len({(each.unit.dimension, each.unit.is_angle, bool(each.unit.offset)) for each in known}) > 1:
        raise ValueError("the entries of a list must be quantities of one kind, each with its unit")
    return entries


def _is_a_formula(text: str) -> str:
    name, expression = split_assignment(text)
    require_name(name)
    parse_expression(expression)
    return text


def _is_a_check(text: str) -> str:
    split_check(text)
    return text


def _is_a_unit(text: str) -> str:
    unit(text)
    return text


def _as_list(typed: Any) -> Any:
    return [typed] if isinstance(typed, str) else typed


UnitText = Annotated[str, StringConstraints(max_length=40), AfterValidator(_is_a_unit)]
Names = Annotated[list[str], Field(max_length=40), BeforeValidator(_as_list)]
Entry = Annotated[
    Given | list[Given], GetPydanticSchema(lambda *_: core_schema.with_info_plain_validator_function(_read_given))
]


class Line(Model):
    formula: Annotated[str, AfterValidator(_is_a_formula)] | None = key('A step, such as "M = q * L^2 / 8"', None)
    check: Annotated[str, AfterValidator(_is_a_check)] | None = key('A check, such as "M <= M_Rd"', None)
    table: Names = key("A table of these lists", [])
    plot: Names = key("A plot of these lists", [])
    heading: str = key("A lettered heading", "")
    text: str = key("The sentence before a step, the title of a check, a caption, or on its own a paragraph", "")
    unit: UnitText | None = key("The unit of a step's result; by default a customary one", None)
    takes: dict[str, UnitText] = key("For an empirical formula, the unit in which each input is taken", {})
    id: str = key("The last part of a check's id; by default check1, check2 and so on", "")
    against: str = key("The list along a plot's horizontal axis; by default the one that the others run over", "")

    @property
    def kind(self) -> str:
        return next((name for name in _KEYS_OF if getattr(self, name)), "")

    @field_validator("id")
    @classmethod
    def _is_a_plain_id(cls, name: str) -> str:
        if not re.fullmatch(r"[\w .-]{0,60}", name):
            raise ValueError("an id is up to 60 letters and digits, with _ - or . between")
        return name.strip()

    @model_validator(mode="after")
    def _is_one_kind_of_step(self) -> Self:
        if not self.kind:
            raise ValueError(f"a step needs one of {', '.join(_KEYS_OF)}")
        if strays := sorted(self.model_fields_set - _KEYS_OF[self.kind] - {self.kind}):
            raise ValueError(f'"{strays[0]}" does not go with "{self.kind}"; remove it, or give it a step of its own')
        return self


class Calculation(Member):
    given: dict[str, Entry] = key("The given values by name: each a quantity, or a list of them", {})
    meanings: dict[str, str] = key("What the given values mean, by name", {})
    steps: Annotated[list[Line], Field(min_length=1, max_length=MOST_STEPS)] = key(
        "A list of formulas, checks and text"
    )

    @field_validator("given")
    @classmethod
    def _has_names_and_lists_alike(cls, given: dict[str, Given | list[Given]]) -> dict[str, Given | list[Given]]:
        for name in given:
            require_name(name)
        if len({len(entry) for entry in given.values() if isinstance(entry, list)}) > 1:
            raise ValueError("the lists are the columns of one table, so they must be of one length")
        return given

    @field_validator("meanings")
    @classmethod
    def _are_of_given_values(cls, meanings: dict[str, str], info: ValidationInfo) -> dict[str, str]:
        for name in meanings if "given" in info.data else ():
            if name not in info.data["given"]:
                raise ValueError(f'"{name}" is not given{did_you_mean(name, info.data["given"])}')
        return meanings
