"""What bears on the soil under a tank or silo: a floor or a footing, and its bed."""

from typing import Annotated, Literal, Self

from pydantic import ValidationInfo, field_validator, model_validator

from calcdoc.inputs.model import Model, key
from calcdoc.inputs.quantities import Measured
from calcdoc.mechanics.supports import FootingKind, JointKind
from calcdoc.model.element import Element
from calcdoc.model.reinforcement import list_zones
from calcdoc.model.reinforcement.links import PartLinks, list_links
from calcdoc.model.reinforcement.rings import Rings, refuse_ways_of_another_shape, refuse_what_does_not_fit
from calcdoc.model.silo import Silo
from calcdoc.model.tank import Tank
from calcdoc.model.vessel import Thickness
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import Text, phrase
from calcdoc.sheet.values import Given, Value
from calcdoc.standards.theory import floor as rules

BedModulus = Annotated[Given, Measured("kN/m³", at_least=200, at_most=1e7, example="30000 kN/m³")]
Extent = Annotated[Given, Measured("m", at_least=0.3, at_most=320, example="2.50 m")]
FOOTING_KEYS: dict[FootingKind, str] = {"pads": "pad_side", "ring": "ring_width", "raft": "raft_diameter"}


Structure = Tank | Silo


class OnSoil(Model):
    bed_modulus: BedModulus | None = key("The soil's modulus of subgrade reaction, from the ground report", None)
    lower_bed_modulus: BedModulus | None = key("Its lower bound; by default half of it", None)
    upper_bed_modulus: BedModulus | None = key("Its upper bound; by default twice it", None)
    differential_settlement: Annotated[Given, Measured("mm", above=0, at_most=500, example="10 mm")] | None = key(
        "By how much the ground itself may settle unevenly, round the wall or from the wall to the centre", None
    )
    cast_on: Literal["blinding", "soil"] = key("What it is cast against, for its cover", "blinding")
    reinforcement: Rings = key("The bars, as a list of zones between two radii", [])
    links: PartLinks | None = key("Shear links through it, as a table", None)

    @field_validator("lower_bed_modulus", "upper_bed_modulus")
    @classmethod
    def _bounds_it(cls, bound: Given | None, info: ValidationInfo) -> Given | None:
        modulus, is_lower = info.data.get("bed_modulus"), info.field_name == "lower_bed_modulus"
        if bound and modulus and (bound.magnitude - modulus.magnitude) * (1 if is_lower else -1) > 0:
            raise ValueError(f"{bound} is {'above' if is_lower else 'below'} the bed_modulus, {modulus}; check both")
        return bound


class Floor(OnSoil):
    """Without a bed modulus it is suspended between the supports."""

    toe: Annotated[Given, Measured("m", at_least=0, at_most=10, example="0.50 m")] = key(
        "The floor's projection beyond the outer face of the wall", "0 m"
    )
    joint: JointKind = key("How the wall is joined to it", "monolithic")
    edge_thickness: Thickness | None = key("The thickness of an edge that is thickened downwards", None)
    edge_width: Extent | None = key("Its width, in from the floor's edge. Inside that it tapers at 1 in 2", None)

    @model_validator(mode="after")
    def _has_a_whole_edge(self) -> Self:
        if bool(self.edge_thickness) != bool(self.edge_width):
            raise ValueError("a thickened edge has both an edge_thickness and an edge_width")
        return self


class Footing(OnSoil):
    bed_modulus: BedModulus = key("The soil's modulus of subgrade reaction, from the ground report")
    thickness: Thickness = key("Its thickness")
    pad_side: Extent | None = key("The side of a square pad under each column", None)
    ring_width: Extent | None = key("Or the width of a ring, centred under the supports", None)
    raft_diameter: Extent | None = key("Or the diameter of a raft", None)

    @model_validator(mode="after")
    def _is_of_one_kind(self) -> Self:
        if sum(getattr(self, each) is not None for each in FOOTING_KEYS.values()) != 1:
            raise ValueError("give exactly one of pad_side, ring_width and raft_diameter")
        return self

    @property
    def kind(self) -> FootingKind:
        return next(kind for kind, name in FOOTING_KEYS.items() if getattr(self, name))

    @property
    def size(self) -> Given:
        size: Given = getattr(self, FOOTING_KEYS[self.kind])
        return size


def bed_in_words(modulus: Value) -> Text:
    bounds = {rules.LOWER_MODULUS.name: "soft", rules.UPPER_MODULUS.name: "stiff"}
    return phrase(f"floor.beds.{bounds.get(modulus.symbol, 'mean')}")


def list_bed(floor: OnSoil, sheet: Sheet) -> dict[str, Value]:
    """The moduli that are analysed, by the ending of their ids."""
    assert floor.bed_modulus is not None
    modulus = sheet.given("k_s", floor.bed_modulus)
    bounds = {
        "soft": (floor.lower_bed_modulus, rules.LOWER_MODULUS),
        "stiff": (floor.upper_bed_modulus, rules.UPPER_MODULUS),
    }
    with sheet.passage("properties"):
        found = {
            name: sheet.given(formula.name, typed) if typed else sheet.step(formula, k_s=modulus)
            for name, (typed, formula) in bounds.items()
        }
    if isinstance(floor, Footing):  # its bounds are enough
        modulus = found.pop("soft")
    return {"": modulus} | {name: each for name, each in found.items() if float(each) != float(modulus)}


def build_slab(
    name: Literal["floor", "footing"], keys: OnSoil, thickness: Value, edge: Value, structure: Structure, sheet: Sheet
) -> tuple[Element, tuple[float, ...]]:
    """Prints the bars. Also gives the radii at which they change."""
    typed = keys.thickness if isinstance(keys, Footing) else structure.inputs.floor_thickness
    assert typed is not None
    refuse_ways_of_another_shape(keys.reinforcement, is_round := structure.geometry.shape == "circle")
    refuse_what_does_not_fit(keys.reinforcement, float(edge), typed)
    if keys.reinforcement and structure.fabric.steel is None:
        raise structure.inputs.refusal("steel", f'missing; the {name}\'s bars need it, such as "B500"')
    if ground := keys.cast_on if keys.bed_modulus else "":
        with sheet.worded_as("floor"):
            sheet.choice("cast_on", sheet.phrase(f"grounds.{ground}"), keys.origin("cast_on"))
    bars = list_zones(keys.reinforcement, edge, thickness.to("mm"), sheet, name)
    links = list_links(keys.links, float(edge), sheet, "floor")
    is_pad = isinstance(keys, Footing) and keys.kind == "pads"
    element = Element(
        name,
        thickness.to("mm"),
        structure.fabric,
        bars,
        links,
        cast_on=ground,
        is_polar=is_round and not is_pad,
        faces_an_axis=is_round,
    )
    return element, (*bars.kinks, *(links.kinks if links else ()))
