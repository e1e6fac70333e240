"""Each core's length over its diameter, where its table gives them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from calcdoc.assessment.surveys.survey import TableSurvey, optional_quantity, read_survey
from calcdoc.chapter import Context
from calcdoc.inputs.quantities import Measured
from calcdoc.inputs.tables import Column, DataTable
from calcdoc.inputs.tables.header import words_of
from calcdoc.sheet.errors import InputError

_COLUMNS = (
    optional_quantity("length", Measured("mm", above=0)),
    optional_quantity("diameter", Measured("mm", above=0)),
    optional_quantity("ratio", Measured("", above=0)),
)
_NONE = {each.name: "" for each in _COLUMNS}

# These match `words_of` a heading, where a final sigma is an ordinary one.
_LENGTH, _DIAMETER = "length|lunghezza|μηκοσ", r"diam\w*|dia|διαμετρ\w*|ø|φ|⌀|∅|phi"
_HEIGHT = "height|altezza|υψοσ"
_NAMES = {
    "ratio": re.compile(
        rf"\b(?:{_LENGTH}|{_HEIGHT}|l|h)(?: to| over| προσ)? (?:{_DIAMETER}|d)\b|^(?:λ|slenderness|snellezza)$"
    ),
    "length": re.compile(rf"\b(?:{_LENGTH}|{_HEIGHT})\b|^[lh]$"),
    "diameter": re.compile(rf"(?:^| )(?:{_DIAMETER})(?: |$)|^d$"),
}
_OF_SOMETHING_ELSE = re.compile(
    r"\b(?:(?:re)?bars?|reinf\w*|aggregate|above|factor|barr[ae]|armatur[ae]|inert[ei]|dal?|οπλισμου|αδρανων|απο)\b"
)
_AS_TESTED = re.compile(r"test|capp|trim|prepar|prova|provino|rettific|δοκιμ")


@dataclass(frozen=True)
class Shapes:
    name: str  # of the column with which the project can set them aside
    headings: Sequence[str]
    ratios: Mapping[int, float]  # by the row's number; empty if the columns cannot be read


def read_with_shapes(
    survey: TableSurvey, columns: Sequence[Column], context: Context
) -> tuple[DataTable, Shapes | None]:
    """The sizes only confirm what the project states, so a fault in them stops the run only if it names them."""

    def read(keys: TableSurvey) -> DataTable:
        return read_survey(keys, (*columns, *_COLUMNS), context)

    table = read(survey.with_columns(_NONE))
    found = _candidates(survey, table.unread_headings)
    names = ("length", "diameter") if found["length"] and found["diameter"] else ("ratio",)
    if not all(found[name] for name in names) or "" in map(survey.columns.get, _NONE):
        return table, None
    if found["ratio"] and not survey.columns.keys() & {"length", "diameter"}:
        names = ("ratio",)  # a laboratory works it out for the core as tested
    unreadable = Shapes(names[0], [str(each) for name in names for each in found[name]], {})
    if any(len(found[name]) > 1 for name in names):
        return table, unreadable
    keys = survey.with_columns(_NONE | {name: found[name][0] for name in names})
    try:
        sized = read(keys)
    except InputError as error:
        if {*survey.columns, *survey.units} & set(names):
            raise
        # A ratio needs no unit where both sizes lack one.
        if sum("states no unit" in each.message for each in error.problems) != 2:
            return table, unreadable
        try:
            sized = read(keys.model_copy(update={"units": keys.units | dict.fromkeys(names, "mm")}))
        except InputError:
            return table, unreadable
    first, *diameter = (sized.quantities[name].magnitudes for name in names)
    ratios = dict(zip(sized.rows.tolist(), (first / diameter[0] if diameter else first).tolist(), strict=True))
    shapes = Shapes(names[0], [sized.headings[name] for name in names], ratios)
    return replace(table, unread_headings=sized.unread_headings), shapes


def _candidates(survey: TableSurvey, headings: Sequence[str]) -> dict[str, Sequence[str | int]]:
    left = {each: words for each in headings if not _OF_SOMETHING_ELSE.search(words := words_of(each))}
    found: dict[str, Sequence[str | int]] = {}
    for name, pattern in _NAMES.items():
        named = {each: left.pop(each) for each in list(left) if pattern.search(left[each])}
        as_tested = [each for each, words in named.items() if _AS_TESTED.search(words)]
        found[name] = [survey.columns[name]] if survey.columns.get(name) else as_tested or list(named)
    return found
