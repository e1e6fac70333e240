"""Which column says where a crack is. "Depth" may run down from the top of the wall, or into its thickness."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calcdoc.assessment.surveys.survey import TableSurvey, read_survey
from calcdoc.chapter import Context
from calcdoc.inputs.quantities import Measured
from calcdoc.inputs.tables import Column, DataTable, Quantities, QuantityColumn
from calcdoc.inputs.tables.header import Header, words_of
from calcdoc.inputs.tables.locating import locate
from calcdoc.sheet.errors import InputError, Place

_ON_A_WALL = Measured("m", at_least=0, at_most=150)
_DEPTH = QuantityColumn("depth", _ON_A_WALL, ("profondità", "βάθος"), is_required=False, may_be_missing=True)
_LEVEL = QuantityColumn("level", _ON_A_WALL, is_required=False, may_be_missing=True)

_THICKEST_WALL = 1.5  # m
_SURVEY_TOLERANCE = 0.1  # m

# These match `words_of` a heading, where a final sigma is an ordinary one.
_UP = "level|height|elevation|elev|quota|livello|altezza|σταθμη|υψοσ"
_FROM = r"from|dal\w*|da|rispetto|απο"
_FLOOR = "floor|base|bottom|slab|invert|foot|fondo|platea|pavimento|piede|πυθμενα|δαπεδο|βαση|ποδα"
_TOP = "top|crest|crown|rim|coping|sommita|cima|coronamento|bordo|testa|alto|στεψη|κορυφη"
_ABOVE_FLOOR = re.compile(rf"\b(?:{_FROM}|above|over|off|sul\w*|sopra)(?: \w+){{0,3}} (?:{_FLOOR})\b|\b(?:aff?l|aff)\b")
_BELOW_TOP = re.compile(rf"\b(?:{_FROM}|below|under|sotto)(?: \w+){{0,3}} (?:{_TOP})\b")
_BARE_LEVEL = re.compile(rf"(?:crack )?(?:{_UP}|z)(?: [zh]| (?:of |della |τησ )?(?:crack|fessura|ρωγμησ))?")
_ANY_LEVEL = re.compile(rf"\b(?:{_UP}|z|rl|aod|position|υψομετρο)\b")
_OF_SOMETHING_ELSE = re.compile(
    r"\b(?:water|liquid|acqua|liquido|νερου|υγρου|start|end|upper|lower|inizio|fine|αρχη\w*|τελο\w*)\b"
    r"|\b(?:ground|terreno|campagna|εδαφο\w*)\b|^(?:wall|top|bottom)\b"
)


# The column, its heading, and the doubt that remains. Without a heading, `depth` is found by its name.
_Choice = tuple[str, str | int, Sequence[str] | None]
# Reads the column of this name from this heading, if it can be read.
_Trial = Callable[[str, str], Quantities | None]


class Positioned(NamedTuple):
    table: DataTable
    column: str  # "depth" or "level"
    other_positions: Sequence[str] | None  # as in `SurveyedCracks`


def read_with_position(survey: TableSurvey, columns: Sequence[Column], context: Context) -> Positioned:
    """Reads the table with one of the two columns. The other is left unread, whatever it holds."""

    def tried(name: str, heading: str) -> Quantities | None:
        loose = [replace(each, measured=Measured("m"), may_be_blank=True, bounds="<>") for each in (_DEPTH, _LEVEL)]
        keys = survey.with_columns({"depth": "", "level": "", name: heading})
        with suppress(InputError):
            return read_survey(keys, (*columns, *loose), context).quantities.get(name)
        return None

    header = _header(survey, columns, context)
    depth = next((header.heading_of(each) for each in header.matches if each.name == "depth"), "")
    name, heading, others = _as_stated(survey, depth) or _by_evidence(survey, header, depth, tried)
    keys = survey.with_columns({"depth": "", "level": "", name: heading} if heading else {"level": ""})
    positions = [replace(each, is_required=each.name == name) for each in (_DEPTH, _LEVEL)]
    return Positioned(read_survey(keys, (*columns, *positions), context), name, others)


def _header(survey: TableSurvey, columns: Sequence[Column], context: Context) -> Header:
    """In a workbook, a sheet with depths goes before any other that has lengths."""
    keys = survey.with_columns({"level": ""})
    header = locate(context.folder, keys, (*columns, replace(_DEPTH, is_required=True)))[1]
    return header if header.is_complete else locate(context.folder, keys, (*columns, _DEPTH))[1]


def _as_stated(survey: TableSurvey, depth: str) -> _Choice | None:
    stated_depth, stated_level = survey.columns.get("depth"), survey.columns.get("level")
    if stated_depth and stated_level:
        raise survey.refusal("columns", "a crack is placed by its depth or by its level; name only one of them")
    if stated_depth and _ABOVE_FLOOR.search(words_of(depth)) and not _BELOW_TOP.search(words_of(depth)):
        message = f'depth runs down from the top of the wall, but "{depth}" runs up; write level = "{depth}"'
        raise survey.refusal("columns", message)
    if stated_depth:
        return "depth", stated_depth, None
    return ("level", stated_level, None) if stated_level else None


def _by_evidence(survey: TableSurvey, header: Header, depth: str, tried: _Trial) -> _Choice:
    unread = {each: words_of(each) for each in header.unread}
    own = {each: words for each, words in unread.items() if not _OF_SOMETHING_ELSE.search(words)}
    up = {} if "level" in survey.columns else own
    above_floor = [each for each, words in up.items() if _ABOVE_FLOOR.search(words)]
    levels = above_floor or [each for each, words in up.items() if _BARE_LEVEL.fullmatch(words)]
    down = {} if "depth" in survey.columns else own
    below_top = [each for each, words in down.items() if _BELOW_TOP.search(words) and not _ABOVE_FLOOR.search(words)]
    others = [each for each, words in unread.items() if _ANY_LEVEL.search(words) and "level" not in survey.columns]
    place = Place(survey.file, header.number)
    if not (levels or below_top):
        if not depth and header.is_complete:
            message = (
                'there is no column "depth", below the top of the wall, nor "level", above its floor; name one, '
                f'as in columns = {{ level = "{(*others, "heading")[0]}" }}. A level from any other datum will not do'
            )
            raise InputError.at(place, message)
        return "depth", "", others

    depths = tried("depth", depth) if depth else None
    if depths and (depths.magnitudes > _THICKEST_WALL).any():
        return "depth", "", None
    heights = tried("level", levels[0]) if depths and levels else None
    if depths and heights and _mirror_each_other(depths, heights):
        return "depth", "", None
    if below_top:
        return "depth", _only(below_top, "depth", place), None
    # Beside a bare "Level", only the wall's thickness can tell small depths in metres from penetrations.
    if not depth or above_floor or (depths and heights and depths.typed_unit.scale < 0.1):
        return "level", _only(levels, "level", place), None
    return "depth", "", others


def _only(headings: Sequence[str], name: str, place: Place) -> str:
    if len(headings) > 1:
        both = " and ".join(f'"{each}"' for each in headings)
        message = f'{both} could each be the {name}; choose with columns = {{ {name} = "{headings[0]}" }}'
        raise InputError.at(place, message)
    return headings[0]


def _mirror_each_other(depths: Quantities, levels: Quantities) -> bool:
    """Whether the levels vary, and each adds up with its depth to one height."""
    has_both = ~(depths.is_missing | levels.is_missing)
    down, up = depths.magnitudes[has_both], levels.magnitudes[has_both]
    return bool(has_both.any() and np.ptp(down + up) <= _SURVEY_TOLERANCE < np.ptp(up))
