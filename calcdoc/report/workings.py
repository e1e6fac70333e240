"""The working of a check, in full or in its short form."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from calcdoc.report.locations import location_in_full
from calcdoc.report.register import Entry
from calcdoc.sheet.blocks import Block, Figure, Heading, Note, Opening, Outcome, Paragraph, Step
from calcdoc.sheet.checks import Check, NotChecked
from calcdoc.sheet.passages import Passage, essential_steps, flattened
from calcdoc.sheet.text import Reference, Styled, Text, equals, in_a_row, joined, phrase
from calcdoc.sheet.values import Derived, Value

_MOST_SHORT_STEPS, _MOST_SHORT_VALUES = 3, 5


def in_full(written: Sequence[Block], entries: Mapping[str, Entry]) -> list[Block]:
    """A working that leads to several checks opens with all their titles, and boxes each where it comes."""
    checks = [each for each in written if isinstance(each, Check | NotChecked)]
    lines = [replace(each, level=4) if isinstance(each, Heading) else each for each in written]
    lines.sort(key=lambda each: isinstance(each, Figure))  # so that nothing parts the last line from its result
    if len(checks) == 1:
        boxed = (Outcome(each) if isinstance(each, Check | NotChecked) else each for each in lines)
        return [_opening(entries[checks[0].id]), *boxed]
    if not checks:
        return lines
    numbers, titles = joined([Reference(each.label) for each in checks]), joined([each.title for each in checks], "; ")
    return [Opening(Styled("bold", phrase("check.several", numbers=numbers, titles=titles))), *lines]


def leading_to(written: Sequence[Block], wanted: Collection[str], cited: Collection[str]) -> list[Block]:
    """Of a working with several checks, without those that are not `wanted`, nor the lines that only they need."""
    checks = [each for each in written if isinstance(each, Check)]
    kept = [each for each in checks if each.id in wanted]
    if len(kept) == len(checks) or any(isinstance(each, NotChecked) and each.id in wanted for each in written):
        return list(written)
    spare = _origins_of(each for each in checks if each not in kept) - _origins_of(kept)
    lines: list[Block] = []
    is_spare = False
    for block in written:
        match block:
            case Step(value):
                is_spare = value.id not in cited and any(id(each.origin) in spare for each in value.trail())
            case Check():
                is_spare = block not in kept
            case Paragraph():
                pass  # it goes with the line before it
            case Heading():
                is_spare = False
                continue  # too little is left under each
            case _:
                is_spare = False
        lines += [] if is_spare else [block]
    return lines


def _origins_of(checks: Iterable[Check]) -> set[int]:
    sides = (side for check in checks for side in (check.demand, check.limit))
    return {id(each.origin) for side in sides for each in side.trail() if isinstance(each.origin, Derived)}


def in_short(entry: Entry, working: Passage, example: Entry | None, notes: Iterable[Note]) -> list[Block]:
    """The values that the last lines need, those lines in numbers, and the result."""
    check, written = entry.check, list(flattened(working.parts))
    steps = [each for each in written[: written.index(check)] if isinstance(each, Step)]
    essential = [each for each in essential_steps(working.parts) if each in steps]
    sides = {check.demand.symbol, check.limit.symbol} if isinstance(check, Check) else set()
    last = list({each.value.symbol: each for each in steps if each.value.symbol in sides}.values()) or steps[-1:]
    chosen = list(dict.fromkeys(each for each in (*last, *essential) if _has_numbers(each)))[:_MOST_SHORT_STEPS]
    worked = [each for each in steps if each in chosen]

    given = [each.value.at(each.index) for each in essential if each not in worked]
    given += [resistance for _, resistance in check.pairs] if isinstance(check, Check) else []
    earlier = {id(each.value.origin): each.value.at(each.index) for each in steps if each not in worked}
    given += [earlier[id(one.origin)] for each in worked for one in each.value.operands if id(one.origin) in earlier]
    values: list[Value] = list({each.symbol: each for each in given}.values())[:_MOST_SHORT_VALUES]
    return [
        _opening(entry, phrase("check.as", number=Reference(example.check.label)) if example else ""),
        *([Paragraph((in_a_row([equals(each) for each in values]), "."))] if values else []),
        *(replace(each, form="numbers") for each in worked),
        *notes,
        Outcome(check),
    ]


def _has_numbers(step: Step) -> bool:
    """A line that only takes a sign away, or copies a value, shows nothing."""
    origin = step.value.origin
    return isinstance(origin, Derived) and any(
        abs(each.si).max() != abs(step.value.si).max() for each in step.value.operands
    )


def _opening(entry: Entry, remark: Text = "") -> Opening:
    check = entry.check
    title = Styled("bold", phrase("check.numbered", number=entry.number, title=check.title))
    if isinstance(check, NotChecked):
        return Opening(joined([title, remark], " – ") if remark else title, label=check.label)
    about = [each for each in (location_in_full(check), check.where.combination, check.where.bars, remark) if each]
    return Opening(
        (title, " – ", joined(about, "; ")) if about else title,
        check.source if check.source.is_citable else "",
        check.label,
    )
