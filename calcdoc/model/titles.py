"""The checks' names and titles, and those that a member needs. Members import this, so it imports no chapter."""

DIRECTIONS = ("horizontal", "vertical")
# Compression joins these wherever a state compresses the strip, and always for vertical bars.
_ALWAYS = ("bending", "shear", "concrete_stress", "creep_stress", "steel_stress", "minimum_steel")


def check_name(criterion: str, direction: str) -> str:
    """`direction` is empty for a lone section."""
    return f"{'strength' if criterion == 'bending' else criterion}.{direction}" if direction else criterion


def title_key(criterion: str, direction: str) -> str:
    return f"strength.checks.{direction or 'section'}.{criterion}"


def required_of_section() -> dict[str, str]:
    strength = {f"strength.{criterion}": title_key(criterion, "") for criterion in _ALWAYS}
    return strength | {"crack.width": "crack.checks.width"}


def required_of_wall() -> dict[str, str]:
    pairs = [
        *((criterion, direction) for direction in DIRECTIONS for criterion in _ALWAYS),
        ("compression", "vertical"),
    ]
    cracks = {f"crack.width.{direction}": f"crack.checks.width_{direction}" for direction in DIRECTIONS}
    return {f"verification.{check_name(*pair)}": title_key(*pair) for pair in pairs} | cracks
