"""EN 1991-4 Annex A: the design situations of a silo, Tables A.1 to A.5.

Tables A.1 and A.2 disagree on the persistent situations, so the rows of both are taken.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calcdoc.standards.actions import Action, ActionKind
from calcdoc.standards.combination_rules import (
    ABSENT,
    Factor,
    Options,
    Rule,
    Situation,
    exceptional,
    is_permanent,
    permanent,
    variable,
)
from calcdoc.standards.en1990_2002 import combinations as en1990
from calcdoc.standards.publications import EN_1990

Kinds = tuple[ActionKind, ...]

_FILLING: Kinds = ("solids_filling",)
_DISCHARGE: Kinds = ("solids_discharge",)
_CLIMATE: Kinds = ("snow", "wind", "thermal")
_IMPOSED: Kinds = ("imposed", "imposed_deformation")


@dataclass(frozen=True)
class _Row:
    """Each action may be absent, so a row for the full silo holds that for the empty one: WF holds WE, and SF SE."""

    table: str
    name: str
    dominant: Kinds
    solids: Kinds
    others: Kinds
    one_of: tuple[Kinds, ...] = ()  # where the table says "or"


def _persistent_rows(table: str) -> tuple[_Row, ...]:
    return (
        _Row(table, "D", _DISCHARGE, _DISCHARGE, ("settlement", *_CLIMATE, *_IMPOSED)),
        _Row(table, "I", ("imposed_deformation",), _FILLING, (*_CLIMATE, "imposed")),
        _Row(table, "S", ("snow",), _FILLING, ("imposed",)),
        _Row(table, "WF/WE", ("wind",), _FILLING, ("imposed",)),
        _Row(table, "T", ("thermal",), _FILLING, ("imposed",)),
    )


_TABLE_A1 = (
    _Row("A.1", "D", _DISCHARGE, _DISCHARGE, ("settlement", *_CLIMATE, *_IMPOSED), (_CLIMATE, _IMPOSED)),
    _Row("A.1", "I", _IMPOSED, _FILLING, _CLIMATE, (_CLIMATE, _IMPOSED)),
    _Row("A.1", "F", ("settlement",), _DISCHARGE, _CLIMATE, (_CLIMATE,)),
)  # its rows S, WF, WE and T are within those of Table A.2
# Table A.3 offers two factors on the solid, and Table A.1 chooses between them. Another accident takes the greater.
_EVENTS: dict[ActionKind, tuple[str, str, int]] = {
    "explosion": ("A.3", "E", 1),
    "impact": ("A.3", "V", 2),
    "accidental": ("A.3", "E", 1),
    "seismic": ("A.4", "SF/SE", 2),
}


def rules(actions: Sequence[Action], situation: Situation) -> Iterator[Rule]:
    if situation in ("accidental", "seismic"):
        yield from _events(actions, situation)
    elif situation == "persistent":
        for row in (*_persistent_rows("A.2"), *_TABLE_A1):
            yield from _persistent(row, actions)
    else:
        # Table A.5 gives no frequent value but the solid's, so there the solid leads.
        for row in (*_persistent_rows("A.5"), *(_TABLE_A1[1:] if situation == "characteristic" else ())):
            options, equation = _options(row, actions, situation), en1990.EQUATIONS[situation]
            leads = _dominant(row, actions) if situation == "characteristic" else []
            for leading in (*leads,) if leads else (next(iter(_dominant(row, actions)), None),):
                whole = {leading: (variable(leading, situation), ABSENT)} if leading and leads else {}
                yield Rule(situation, equation, options | whole, leading, row.table, row.name, row.one_of)


def _persistent(row: _Row, actions: Sequence[Action]) -> Iterator[Rule]:
    """In (6.10a) every variable action accompanies; in (6.10b) the dominant one leads and the weight is reduced."""
    dominant = _dominant(row, actions)
    place = row.table, row.name, row.one_of
    options = _options(row, actions, "persistent")
    yield Rule("persistent", EN_1990.equation("6.10a"), options, next(iter(dominant), None), *place)
    options = _options(row, actions, "persistent", is_reduced=True)
    for leading in (*dominant,) or (None,):
        whole = {leading: (variable(leading, "persistent"), ABSENT)} if leading else {}
        yield Rule("persistent", EN_1990.equation("6.10b"), options | whole, leading, *place)


def _events(actions: Sequence[Action], situation: Situation) -> Iterator[Rule]:
    for event in actions:
        if acts := exceptional(event, situation):
            table, name, psi = _EVENTS[event.kind]
            options = _options(_Row(table, name, (), _FILLING, _IMPOSED), actions, situation, psi_stored=psi)
            yield Rule(situation, en1990.EQUATIONS[situation], options | {event: acts}, event, table, name)


def _options(
    row: _Row,
    actions: Sequence[Action],
    situation: Situation,
    *,
    is_reduced: bool = False,
    psi_stored: int | None = None,
) -> dict[Action, Options]:
    """The tables speak of no liquid and no operating temperature, so these may be present in every row."""
    psi_main, psi_other = en1990.PSI[situation]
    psi_stored = psi_stored or psi_main or 0
    stored = ("liquid", "operating_temperature", *_standing_in(row.solids, actions))
    options: dict[Action, Options] = {}
    for action in actions:
        if action.kind in stored:
            options[action] = variable(action, situation, psi_stored), ABSENT
        elif action.kind == "settlement" and action.kind in (*row.dominant, *row.others) and row.table == "A.1":
            options[action] = Factor((*variable(action, situation).names, "psi_0_settlement_A1")), ABSENT
        elif action.kind in (*_standing_in(row.dominant, actions), *row.others):
            options[action] = variable(action, situation, psi_other), ABSENT
        elif is_permanent(action) and action.kind != "settlement":
            options[action] = permanent(action, situation, is_reduced=is_reduced)
    return options


def _dominant(row: _Row, actions: Sequence[Action]) -> list[Action]:
    return [each for each in actions if each.kind in _standing_in(row.dominant, actions)]


def _standing_in(kinds: Kinds, actions: Sequence[Action]) -> Kinds:
    """Where the solid has only one of its two states, that one serves every row, lest a row find the silo empty."""
    is_missing = kinds in (_FILLING, _DISCHARGE) and not any(each.kind in kinds for each in actions)
    return (*_FILLING, *_DISCHARGE) if is_missing else kinds
