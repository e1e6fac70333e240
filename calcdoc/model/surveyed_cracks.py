"""The cracks that were found in a structure."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.inputs.tables import DataTable
from calcdoc.sheet.values import Axis, Value


@dataclass(frozen=True)
class SurveyedCracks:
    """The cracks that were measured, as lists over `axis`. `depth` is from the top of the wall to their middle."""

    table: DataTable
    axis: Axis
    depth: Value
    length: Value
    inner_width: Value
    outer_width: Value
    directions: Sequence[str]
    unmeasured: Sequence[str]  # the ids of cracks that lack a value, without which a total cannot pass
