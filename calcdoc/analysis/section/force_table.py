"""Forces that a finite-element program exported: a row for each point and each action or ready-made combination."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Annotated, Literal

import numpy as np
from numpy.typing import NDArray

from calcdoc.actions.load_cases import LoadCase
from calcdoc.analysis.force_field import FORCE_UNITS, CaseForces, stacked
from calcdoc.inputs.folder import Folder
from calcdoc.inputs.model import key
from calcdoc.inputs.quantities import Measured
from calcdoc.inputs.table_account import account_for
from calcdoc.inputs.tables import Column, DataTable, QuantityColumn, TableFile, TextColumn, read_table
from calcdoc.model.design import Design
from calcdoc.sheet.errors import did_you_mean
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import phrase
from calcdoc.sheet.units import Array, unit
from calcdoc.sheet.values import Given, Value
from calcdoc.standards.actions import Action
from calcdoc.standards.combination_rules import Situation

MOST_ACTIONS = 48  # as many terms as one printed formula holds
_MOST_CELLS = 60_000_000  # actions times points

_PER_STRIP = {"N": "kN", "M": "kNm", "V": "kN"}
_WIDTH_CURE = "forces in kN and kNm need the width of wall on which they act, and forces per metre need no width"


def _columns(units: Mapping[str, str]) -> tuple[Column, ...]:
    return (
        TextColumn("point", ("id", "node", "joint", "element")),
        TextColumn("action", ("combination", "case", "load case", "output case")),
        TextColumn(
            "envelope", ("step type", "max/min"), is_required=False, may_be_blank=True, choices={"max": (), "min": ()}
        ),
        *(
            QuantityColumn(name, Measured(unit, at_least=-1e5, at_most=1e5), unit_cure=_WIDTH_CURE)
            for name, unit in units.items()
        ),
    )


class ForceTable(TableFile):
    tension: Literal["positive", "negative"] = key("The sign of a tensile N in the table")
    positive_moment: Literal["outer", "inner"] = key("The face that a positive M in the table puts in tension")
    width: Annotated[Given, Measured("m", at_least=0.01, at_most=100, example="1 m")] | None = key(
        "The width of wall on which the table's forces act, if they are in kN and kNm and not per metre", None
    )
    situations: dict[str, Literal[Situation, "ordinary"]] = key(
        'For ready-made combinations, the situation of each by its name; "ordinary" is "persistent"', {}
    )

    def situation_of(self, name: str) -> Situation | None:
        typed = self.situations.get(name)
        return "persistent" if typed == "ordinary" else typed


def read_forces(keys: ForceTable, design: Design, sheet: Sheet, folder: Folder) -> tuple[list[CaseForces], list[str]]:
    """The load cases, and the names of the points."""
    table = read_table(folder, keys, _columns(_PER_STRIP if keys.width else FORCE_UNITS), keeps_envelopes=True)
    account_for(table, sheet)
    sheet.choice("tension", sheet.phrase(f"signs.{keys.tension}"), keys.origin("tension"))
    sheet.choice("positive_moment", sheet.phrase(f"faces.{keys.positive_moment}"), keys.origin("positive_moment"))
    width = sheet.given("b", keys.width) if keys.width else None
    (points, point_of), (names, name_of) = _numbered(table.texts["point"]), _numbered(table.texts["action"])
    actions = [_action(name, int(np.argmax(name_of == n)), table, keys, design) for n, name in enumerate(names)]
    if unknown := sorted(keys.situations.keys() - set(names)):
        raise keys.refusal("situations", f'the table has no row of "{unknown[0]}"{did_you_mean(unknown[0], names)}')
    if len(names) * len(points) > _MOST_CELLS or (len(names) > MOST_ACTIONS and not keys.situations):
        raise design.too_many(f"{table.file} has {len(names)} actions at {len(points)} points")
    for name in keys.situations:
        with sheet.worded_as("combinations"):
            situation = phrase(f"states.situations.{keys.situation_of(name)}")
            sheet.choice("situation", (name, ": ", situation), keys.origin("situations"))

    signs = [1 if keys.tension == "positive" else -1, 1 if keys.positive_moment == "outer" else -1, 1]
    forces = np.array([sign * table.quantities[name].magnitudes for sign, name in zip(signs, FORCE_UNITS, strict=True)])
    forces /= float(width) if width else 1
    rows = Value("n", np.asarray(float(len(table))), unit(""), table.origin, meaning=table.file, fixed_decimals=0)
    envelope = np.array(table.texts.get("envelope") or [""] * len(table))
    origins, cases = [rows, width] if width else [rows], list[CaseForces]()
    for number, action in enumerate(actions):
        ends = [(name_of == number) & (envelope != other) for other in ("min", "max")]
        one, other = (forces[:, _row_of_each_point(each, point_of, action.name, table)] for each in ends)
        case = LoadCase(action, situation=keys.situation_of(action.name))
        for variant, corner in _corners(np.maximum(one, other), np.minimum(one, other)):
            cases.append(CaseForces(replace(case, variant=variant), corner, origins))
    if (envelope != "").any():
        sheet.note("envelopes")
    return cases, points


def _numbered(cells: Sequence[str]) -> tuple[list[str], NDArray[np.intp]]:
    """Sorted, so that the order of the rows decides no tie."""
    numbers = {name: number for number, name in enumerate(sorted(set(cells)))}
    return list(numbers), np.fromiter(map(numbers.__getitem__, cells), np.intp, len(cells))


def _action(name: str, row: int, table: DataTable, keys: ForceTable, design: Design) -> Action:
    if not keys.situations:
        return design.action_named(name, table.place(row, "action"))
    if name not in keys.situations:
        raise keys.refusal("situations", f'the table holds the combination "{name}"; give its situation too')
    return Action(name, "permanent")  # it acts whole, whatever went into it


def _row_of_each_point(
    chosen: NDArray[np.bool_], point_of: NDArray[np.intp], name: str, table: DataTable
) -> NDArray[np.intp]:
    rows = np.flatnonzero(chosen)
    counts = np.bincount(point_of[rows], minlength=point_of.max() + 1)[point_of]
    table.refuse(chosen & (counts > 1), "point", f'this point has "{name}" twice; give each point a name of its own')
    if not counts.all():
        first = np.arange(len(table)) == np.argmin(counts)
        table.refuse(first, "point", f'this point lacks a row of "{name}", or its Max or Min; a zero must be stated')
    return rows[np.argsort(point_of[rows])]


def _corners(greatest: Array, least: Array) -> Iterator[tuple[str, Array]]:
    """An envelope does not say which forces act together, so each bound of one meets each bound of the others."""
    bounds = [
        [(high, "")] if np.array_equal(high, low) else [(high, f"{name} max"), (low, f"{name} min")]
        for name, high, low in zip(FORCE_UNITS, greatest, least, strict=True)
    ]
    for axial, moment, shear in product(*bounds):
        yield ", ".join(filter(None, (axial[1], moment[1], shear[1]))), stacked(axial[0], moment[0], shear[0])
