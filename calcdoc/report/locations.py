"""Where a check governs, in words: in full over its working, and briefly in a table."""

from collections import Counter
from collections.abc import Sequence

from calcdoc.model.element import IN_A_BOX
from calcdoc.report.register import Entry
from calcdoc.sheet.checks import Check
from calcdoc.sheet.document import parts_in, reading_of
from calcdoc.sheet.expression import Number
from calcdoc.sheet.places import level_on, place_on
from calcdoc.sheet.text import Maths, Phrase, Text, joined, phrase
from calcdoc.sheet.values import Axis

_ROUNDING = 1e-4  # m
# The phrases that say which cells or spans.
_PATTERNS = "box.pattern", "box.full_of", "box.empty", "box.spans.", "seismic.states."
_PLACED_IN_PLAN = *IN_A_BOX["floor"], *IN_A_BOX["roof"]  # by x and y, to which r adds nothing


def location_in_full(check: Check) -> Text:
    where, station = check.where, check.station
    end = _end_of_the_wall(*station) if station else ""
    return joined([each for each in (where.place, end, place_on(*station) if station else "", where.remark) if each])


def usual_support(findings: Sequence[Entry]) -> Text:
    supports = [each.check.where.support for each in findings if isinstance(each.check, Check)]
    counts = Counter(map(reading_of, supports))
    return max(filter(None, supports), key=lambda each: counts[reading_of(each)], default="")


def location_in_a_row(entry: Entry, usual: Text = "", *, is_brief: bool = False) -> Text:
    """Where it is, without the pattern of the load. That is left to its working."""
    check = entry.check
    assert isinstance(check, Check)
    where, part = check.where, _without_pattern(check.where.part)
    station = None if part and check.subject.direction in _PLACED_IN_PLAN else check.station
    height = (_brief_height if is_brief else _height)(*station) if station else ""
    part = _in_metres(part) if is_brief else part
    support = "" if reading_of(where.support) == reading_of(usual) else where.support
    face = phrase(f"check.{'sides' if is_brief and (part or height) else 'faces'}.{where.face}") if where.face else ""
    return joined([each for each in (support, part, height, face) if each]) or "–"


def _without_pattern(part: Text) -> Text:
    """Patterns follow the place, each after a comma."""
    pieces = part if isinstance(part, tuple) else ()
    for number, piece in enumerate(pieces):
        if any(isinstance(each, Phrase) and each.key.startswith(_PATTERNS) for each in parts_in(piece)):
            return pieces[: max(number - 1, 0)]
    return part


def _in_metres(text: Text) -> Text:
    """Without that unit, which the table's note gives."""
    match text:
        case tuple():
            return tuple(map(_in_metres, text))
        case Phrase(key, arguments):
            return Phrase(key, {name: _in_metres(each) for name, each in arguments.items()})
        case Number() if str(text.unit) == "m":
            return Number(text.digits)
    return text


def _height(axis: Axis, index: int) -> Text:
    if axis.levels is None:
        return place_on(axis, index)
    return _end_of_the_wall(axis, index) or (level_on(axis, index), "\u00a0", axis.unit)


def _brief_height(axis: Axis, index: int) -> Text:
    """Under the name of its element, and without the unit, which the table's note gives."""
    if axis.levels is not None:
        return _end_of_the_wall(axis, index, "brief_ends") or level_on(axis, index)
    if axis.labels or str(axis.unit) != "m":
        return place_on(axis, index)
    return Maths(axis.symbol), "\u00a0=\u00a0", Number(axis.digits_at(index))


def _end_of_the_wall(axis: Axis, index: int, wording: str = "ends") -> Text:
    if axis.levels is None:
        return ""
    ends = {"base": 0, "top": axis.levels.max()} if axis.levels.max() > _ROUNDING else {"transition": 0}
    return next(
        (
            phrase(f"check.{wording}.{end}")
            for end, level in ends.items()
            if abs(axis.levels[index] - level) < _ROUNDING
        ),
        "",
    )
