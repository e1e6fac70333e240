"""The assumed inputs as a report names them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from calcdoc.inputs.reader import Assumption
from calcdoc.model.members import MEMBERS
from calcdoc.project.calculation import Calculation
from calcdoc.sheet import blocks
from calcdoc.sheet.text import Text, phrase, symbol_of
from calcdoc.sheet.values import Typed, Value


@dataclass
class Assumed:
    """Members that assume the same for the same key, for the same reason, share one."""

    what: Text
    short: Text  # for a chart
    value: Text
    members: list[str] = field(default_factory=list)
    typed: list[Assumption] = field(default_factory=list)


def _inputs_in(block: blocks.Block) -> Sequence[Value | blocks.Choice]:
    if isinstance(block, blocks.DataList):
        return block.rows
    return block.inputs if isinstance(block, blocks.Table) else ()


def assumed_in(calculation: Calculation) -> list[Assumed]:
    """Each by the first list or table that shows it, else by its key. Later rows show what follows from it."""
    listed = {
        row.origin.place: row
        for sheet in reversed(calculation.sheets)
        for block in reversed(sheet.blocks)
        for row in reversed(_inputs_in(block))
        if isinstance(row.origin, Typed)
    }
    by_key = {place.key: row for place, row in listed.items()}
    owners = {f"{each.entry.kind}.{each.entry.name}": each.entry.name for each in calculation.members}
    found: dict[object, Assumed] = {}
    for assumption in calculation.project.assumptions:
        key, row = assumption.place.key, listed.get(assumption.place)
        owner = max((each for each in owners if f"{key}.".startswith(f"{each}.")), key=len, default="")
        own_key = key.removeprefix(f"{owner}.") if owner else key
        short = own_key.rpartition(".")[2]
        if isinstance(row, Value):
            shown = Assumed(
                (row.meaning, " ", symbol_of(row)),
                symbol_of(row),
                row.given if row.given and row.printed.unit == row.unit else row,
            )
        elif row:
            shown = Assumed(row.meaning, row.meaning, row.chosen)
        elif diameter := by_key.get(f"{key}.diameter"):
            shown = Assumed(phrase("summary.and_spacing", diameter=diameter.meaning), short, assumption.typed)
        else:
            shown = Assumed(own_key, short, assumption.typed)
        if (table := own_key.partition(".")[0]) in MEMBERS:
            shown = replace(shown, what=phrase(f"members.of.{table}", text=shown.what))
        elif table in ("floor", "roof", "footing", "skirt") and ".reinforcement" in own_key:
            shown = replace(shown, what=phrase(f"detailing.of_{table}", text=shown.what))
        shared = found.setdefault((own_key, assumption.typed, assumption.reason, assumption.ends), shown)
        shared.members.append(owners.get(owner, ""))
        shared.typed.append(assumption)
    return list(found.values())
