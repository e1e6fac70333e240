"""The pages of tabulated data. Every number is read from where calcdoc keeps it."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal

from calcdoc.model.design.national import shipped_values
from calcdoc.sheet.blocks import Block, Heading, Paragraph, Table
from calcdoc.sheet.expression import Number
from calcdoc.sheet.sources import Source
from calcdoc.sheet.text import Maths, Text, joined
from calcdoc.shipped import TEMPLATES
from calcdoc.standards.ciria_c766 import restraint as ciria
from calcdoc.standards.editions import CONCRETE_CODES
from calcdoc.standards.en1990_2002 import combinations as en1990
from calcdoc.standards.en1991_4_2006 import bottoms as silo_bottoms
from calcdoc.standards.en1991_4_2006 import classes as silo_classes
from calcdoc.standards.en1991_4_2006 import cooling as silo_cooling
from calcdoc.standards.en1991_4_2006 import patches as silo_patches
from calcdoc.standards.en1991_4_2006 import solids as silo_solids
from calcdoc.standards.en1991_4_2006 import walls as silo_walls
from calcdoc.standards.en1992_1_1_2004 import cracking, creep_shrinkage, materials, prestress, resistance
from calcdoc.standards.en1992_3_2006 import tightness
from calcdoc.standards.en1997_1_2004 import approaches
from calcdoc.standards.en13791_2019 import in_situ_strength
from calcdoc.standards.env1992_4_1998 import thermal
from calcdoc.standards.jcss import corrosion, variables
from calcdoc.standards.ntc_2018 import combinations as ntc_combinations
from calcdoc.standards.ntc_2018 import edition as ntc
from calcdoc.standards.theory import knowledge, leakage
from validation.formula_pages import standing

Row = tuple[Text, Text, Source]  # what it is, its values, and where they are from


def data_pages() -> Iterator[Block]:
    yield Heading(2, "Stored solids")
    yield _solids()
    yield Heading(2, "Silo actions")
    yield _table(_silo_rows(), "Limits and factors of EN 1991-4")
    yield Heading(2, "Concrete and steel")
    yield _table(_material_rows(), "Materials, new and existing")
    yield Heading(2, "Cracks, temperature and tanks")
    yield _table(_service_rows(), "Constants for cracks, heat flow, leakage and flotation")
    yield _table(_exposure_rows(), "Requirements by exposure")
    yield Heading(2, "Corrosion and reliability")
    yield _table(_random_rows(), "Means and coefficients of variation, and targets")
    yield Heading(2, "Combinations of actions")
    yield Paragraph(
        "A report writes out each governing combination. Those of EN 1991-4 Annex A follow the tables of the "
        "Cyprus annex, and those of ENV 1992-4 its own text; see docs/basis.md."
    )
    yield _table(_combination_rows(), "Combination factors on the variable actions in EN 1990 and NTC 2018")
    yield Heading(2, "National values")
    yield Paragraph("A project may replace any of these by an annex of its own, or one by one.")
    for file in sorted((TEMPLATES / "annexes").glob("*.toml")):
        yield _table(_national_rows(file.stem), f"templates/annexes/{file.name}", has_names=False)


def _table(rows: Iterable[Row], caption: str, *, has_names: bool = True) -> Table:
    first = 0 if has_names else 1
    cells: list[list[Text]] = [[name, values, source, standing(source)] for name, values, source in rows]
    return Table([["What", "Values", "Source", "Standing"][first:]], [row[first:] for row in cells], caption)


def _listed(values: Mapping[str, object] | Mapping[int, object]) -> str:
    return "; ".join(f"{name}:\u00a0{value}" for name, value in values.items())


def _solids() -> Table:
    source = silo_solids.SOLIDS_TABLE
    header = [Maths(f"mu_{name}" if name.startswith("D") else name) for name in silo_solids.TabulatedSolid._fields]
    rows: list[list[Text]] = [
        [name, *(Number(Decimal(each)) for each in row)] for name, row in silo_solids.SOLIDS.items()
    ]
    note = "The unit weight is the upper one, in kN/m³. Angles are in degrees. D1 to D3 are the categories of wall."
    return Table([["Solid", *header]], rows, ("Stored solids, from ", source, f", {standing(source)}"), note=note)


def _silo_rows() -> Iterator[Row]:
    limits = silo_classes.SCOPE_LIMITS.values()
    yield "Scope", joined([Maths(each) for each in limits], "; "), silo_classes.SCOPE
    yield "Largest particle", Maths(silo_classes.PARTICLE_LIMIT), silo_classes.PARTICLE_SCOPE
    for slenderness, condition in silo_classes.SLENDERNESS_RANGES.items():
        yield f"{slenderness.capitalize()} silo", Maths(condition), silo_classes.SLENDERNESS.source
    for effect, properties in silo_solids.PROPERTY_SETS.items():
        yield f"For the greatest {effect} load", joined([*map(Maths, properties)]), silo_solids.EXTREMES_TABLE
    for name, factors in silo_walls.FIXED_DISCHARGE_FACTORS.items():
        kind = "emptied from the top" if name == "top" else name
        for symbol, (digits, source) in zip(("C_h", "C_w"), factors, strict=True):
            yield f"Discharge, {kind}", Maths(f"{symbol} = {digits}"), source
    yield "Half angle of the simplified channel", f"{silo_patches.SIMPLIFIED_HALF_ANGLE}°", silo_patches.SIMPLIFIED
    for name, (digits, source) in (
        ("steady", silo_bottoms.STEADY_MAGNIFIER),
        ("dynamic", silo_bottoms.DYNAMIC_MAGNIFIER),
    ):
        yield f"Bottom load, {name}", Maths(f"C_b = {digits}"), source
    yield "Steep hopper", Maths(silo_bottoms.IS_STEEP), silo_bottoms.STEEPNESS
    yield ("Shape of a hopper, ", Maths("S")), _listed(silo_bottoms.SHAPE_FACTORS), silo_bottoms.SHAPE_FACTORS_SOURCE


def _material_rows() -> Iterator[Row]:
    classes = ", ".join(f"C{cylinder}/{cube}" for cylinder, cube in materials.CONCRETE_CLASSES.items())
    yield "Classes of concrete; C28/35 and C32/40 are national", classes, materials.CONCRETE_TABLE
    strains = f"{resistance.PEAK_STRAIN} ‰ and {resistance.ULTIMATE_STRAIN} ‰"
    yield "Peak and ultimate strain", strains, resistance.CONCRETE_LAW
    yield "Yield strength", f"{materials.WEAKEST_STEEL} to {materials.STRONGEST_STEEL} MPa", materials.STEEL_RANGE
    yield "Modulus of steel", f"{materials.STEEL_MODULUS} GPa", materials.STEEL_MODULUS_SOURCE
    for name, cement in creep_shrinkage.CEMENTS.items():
        constants = zip(("alpha_cem", "alpha_ds1", "alpha_ds2"), (cement.age_exponent, *cement.drying), strict=True)
        equations = joined([Maths(f"{symbol} = {digits}") for symbol, digits in constants], "; ")
        yield f"Cement {name}, creep and drying", equations, creep_shrinkage.CEMENT_SOURCE
        yield f"Cement {name}, hardening", Maths(f"s = {cement.hardening}"), creep_shrinkage.HARDENING_SOURCE
    losses = {number: each.loss for number, each in prestress.RELAXATION_CLASSES.items()}
    yield "Relaxation after 1000 hours in %, by class", _listed(losses), prestress.RELAXATION
    yield "Final time of relaxation", f"{prestress.FINAL_TIME} h", prestress.RELAXATION
    rules = in_situ_strength
    lengths = {f"{low:.2f} to {high:.2f}": factor for (low, high), factor in rules.LENGTH_FACTORS.items()}
    yield (Maths("k_L"), " by a core’s length over its diameter"), _listed(lengths), rules.LENGTH_RULE
    many = {count: factor for count, factor in rules.FRACTILE_FACTORS.items() if count >= rules.LEAST_CORES}
    yield (Maths("k_n"), " by the number of cores"), _listed(many), rules.CORES
    yield (Maths("k_n"), " by the number of steel samples"), _listed(rules.FRACTILE_FACTORS), rules.STEEL_TESTS
    for code in knowledge.BY_CODE.values():
        yield "Confidence factor", _listed({each.name: each.confidence_factor for each in code.levels}), code.source


def _service_rows() -> Iterator[Row]:
    yield ("Bond, ", Maths("k_1")), _listed(cracking.BOND_FACTORS), cracking.WIDTH_CLAUSE
    yield ("Poor bond, ", Maths("k_1")), ciria.POOR_BOND_FACTOR, ciria.CIRIA
    yield ("Duration of load, ", Maths("k_t")), _listed(cracking.DURATION_FACTORS), cracking.WIDTH_CLAUSE
    yield "Range of strain that lets a crack heal", tightness.HEALING_STRAIN_RANGE, tightness.HEALING_RULE
    yield "Surface resistance, in m²·K/W", _listed(thermal.SURFACE_RESISTANCES), thermal.HEAT_FLOW
    yield "Conductivity of concrete", f"{thermal.CONDUCTIVITY} W/(m·K)", thermal.HEAT_FLOW
    yield "Thermal expansion", (Number(Decimal(thermal.EXPANSION)), " per K"), thermal.EXPANSION_SOURCE
    for case, equation in (
        ("estimated modulus", f"C_T = {silo_cooling.MULTIPLIER_FOR_ESTIMATED_MODULUS}"),
        ("measured modulus", f"C_T = {silo_cooling.MULTIPLIER_FOR_MEASURED_MODULUS}"),
        ("Poisson’s ratio", f"nu_r = {silo_cooling.SOLID_POISSON_RATIO}"),
    ):
        yield f"Cooling against a solid, {case}", Maths(equation), silo_cooling.COOLING
    yield "Roughness of a crack", Maths(f"xi = {leakage.USUAL_ROUGHNESS}"), leakage.CUBIC_LAW
    for ground in (approaches.GROUND, ntc.GROUND):
        for name, factors in (("Flotation", ground.uplift), ("Overturning", ground.equilibrium)):
            yield name, joined([Maths(f"{key} = {each}") for key, each in factors.values.items()], "; "), factors.source


def _exposure_rows() -> Iterator[Row]:
    """By one class of each kind."""
    for code in CONCRETE_CODES.values():
        for exposure in ("XC1", "XC4", "XD3"):
            limits = code.prestress.bonded_limits([[exposure]]).items()
            found = (f"{name.replace('_', ' ')}, {when} {width}{' mm' * bool(width)}" for name, (when, width) in limits)
            yield f"Bonded tendons in {exposure}", "; ".join(map(str.strip, found)), code.prestress.BONDED_LIMITS
    rules = CONCRETE_CODES["NTC 2018"].durability
    for environment in dict.fromkeys(rules.ENVIRONMENTS.values()):
        classes = [name for name, each in rules.ENVIRONMENTS.items() if each == environment]
        cover, source = rules.durability_cover(classes[0], 0)
        yield f"Basic cover in {', '.join(classes)}", f"{cover} mm", source


def _random_rows() -> Iterator[Row]:
    yield "Critical chloride content", f"{corrosion.CRITICAL_CONTENT} % of the cement", corrosion.ENVIRONMENT
    for cause, rates in corrosion.RATES.items():
        pairs = {name: ", ".join(each) for name, each in rates.items()}
        yield f"Corrosion by {cause}, in µm a year", _listed(pairs), corrosion.ENVIRONMENT
        yield f"Loss of diameter over penetration, {cause}", *corrosion.DIAMETER_FACTORS[cause]
    yield "Loss of diameter that cracks the cover, in mm", _listed(corrosion.CRACKING_LOSS), corrosion.ENVIRONMENT
    for what, table in (("Model", variables.MODELS), ("Load", variables.LOADS), ("Bars", {"area": variables.BAR_AREA})):
        yield from (
            (f"{what}, {name}", f"{mean}, {scatter}", source) for name, (mean, scatter, source) in table.items()
        )
    yield "Target index by the consequences", _listed(variables.TARGETS), variables.TARGET


def _combination_rows() -> Iterator[Row]:
    for code in (en1990, ntc_combinations):
        for situation, indices in code.PSI.items():
            source = code.EQUATIONS[situation]
            leading, others = (Maths(f"psi_{each}") if each is not None else "1" for each in indices)
            yield situation.capitalize(), ("leading action times ", leading, ", others times ", others), source


def _national_rows(file: str) -> Iterator[Row]:
    by_source: dict[Source, list[Text]] = {}
    for name, value in shipped_values(file):
        assert value.source
        by_source.setdefault(value.source, []).append((Maths(name), "\u00a0=\u00a0", value))
    for source, values in by_source.items():
        yield "", joined(values, "; "), source
