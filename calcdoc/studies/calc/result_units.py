"""The unit of a result for which the engineer names none."""

from calcdoc.sheet.dimensions import infer
from calcdoc.sheet.errors import FormulaError
from calcdoc.sheet.expression import Name, Node, Number, walk
from calcdoc.sheet.units import describe, unit
from calcdoc.studies.calc.bare_numbers import Reading

_CUSTOMARY = ("m", "m²", "m³", "m⁴", "kN", "kN/m", "kNm", "MPa", "kN/m³", "K", "1/m", "kg", "s", "L/h")


def customary_unit(tree: Node, reading: Reading) -> str:
    """That of an input of the same kind if there is one, else a usual one."""
    operands = reading.operands
    dimension, readings = infer(tree, {name: value.unit for name, value in operands.items()})
    if readings:
        return "°C"
    if isinstance(tree, Name) and tree.text in operands:
        return str(operands[tree.text].unit)
    if not dimension:
        return "°" if reading.is_angle(tree) else ""
    typed = [value.unit for value in operands.values()] + [
        each.unit for each in walk(tree) if isinstance(each, Number) and each.unit
    ]
    # kN on metres is a pressure; with smaller lengths it is a stress.
    is_in_metres = not any(name in ("mm", "cm") for each in typed for name, _ in each.factors)
    for candidate in (*typed, *[unit("kPa")] * is_in_metres, *map(unit, _CUSTOMARY)):
        if candidate.dimension == dimension and not candidate.offset:
            return str(candidate)
    raise FormulaError(f"the result is {describe(dimension)}; give its unit")
