"""Checks as rows: what is checked, where and under what, with both sides and their ratio."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from calcdoc.report.locations import location_in_a_row, usual_support
from calcdoc.report.register import OPEN_ITEMS, Entry, are_of_several_elements, part_of, runs
from calcdoc.sheet.blocks import Table
from calcdoc.sheet.checks import Check, NotChecked, result_of
from calcdoc.sheet.expression import Number
from calcdoc.sheet.text import NewLine, PageOf, Styled, Target, Text, joined, phrase
from calcdoc.sheet.values import Typed
from calcdoc.sheet.working import work_check
from calcdoc.verification.plan import without_element

_COLUMNS = ("check", "location", "combination", "effect", "resistance", "unit", "utilisation", "result", "page")


def summary_table(entries: Sequence[Entry], *, names_members: bool, note: Text = "") -> Table:
    """A member is named once for the rows that follow each other."""
    rows: list[list[Text]] = []
    for before, entry in pairwise([None, *entries]):
        assert entry is not None
        member = "" if before and before.member is entry.member else entry.member.title
        state, title = entry.limit_state, entry.check.title
        title = (phrase(f"check.limit_states.{state}"), ": ", title) if state in ("ULS", "SLS") else title
        rows.append(
            [
                entry.number,
                *[member] * names_members,
                title,
                *_cells(entry, location_in_a_row(entry)),
                PageOf(entry.check.label),
            ]
        )
    return Table(
        [_header("number", *["member"] * names_members, *_COLUMNS)], rows, note=_with_mark(note, entries), is_dense=True
    )


def member_table(entries: Sequence[Entry], worked: Collection[str], caption: Text, label: str, note: Text) -> Table:
    """By limit state, and by part if there are several. A check that is not `worked` is found here."""

    def target(entry: Entry) -> Text:
        return "" if entry.check.label in worked else Target(entry.check.label)

    rows: list[list[Text]] = []
    findings = [each for each in entries if each.is_finding]
    by_part = are_of_several_elements(each.check for each in entries)
    usual = usual_support(findings) if by_part else ""
    remarks = [phrase("check.in_metres")] * by_part + [phrase("check.usual_support", support=usual)] * bool(usual)
    note = joined([*remarks, note], " ")
    for (state, part), own in groupby(
        findings, lambda each: (each.limit_state, by_part and each.limit_state and part_of(each.check))
    ):
        heading = _heading(state, *part) if state and part else phrase(f"check.headings.{state}") if state else ""
        if heading := heading or (phrase("check.headings.other") if rows else ""):
            rows.append([Styled("bold" if by_part else "italic", heading)])
        for each in own:
            number, page = (
                (each.number, PageOf(each.check.label)) if not target(each) else ((target(each), each.number), "–")
            )
            title = without_element(each.check.title) if state and part else each.check.title
            rows.append([number, title, *_cells(each, location_in_a_row(each, usual, is_brief=by_part)), page])
    others = [each for each in entries if not (each.is_finding or each.is_absent)]
    for kind, key in ((NotChecked, "over_advice"), (Check, "without_demand")):
        if named := [
            (target(each), each.number, "\u00a0", each.check.title) for each in others if isinstance(each.check, kind)
        ]:
            rows.append([phrase(f"check.{key}", checks=joined(named, "; "), page=PageOf(OPEN_ITEMS))])
    if absent := [each for each in entries if each.is_absent]:
        remark = phrase("check.absent", numbers=runs([each.number for each in absent]), page=PageOf(OPEN_ITEMS))
        rows.append([(*map(target, absent), remark)])
    return Table([_header("number", *_COLUMNS)], rows, caption, label, _with_mark(note, entries), is_dense=True)


def _heading(state: str, element: str, direction: str) -> Text:
    if direction:
        part = phrase(f"strength.directions.{direction}")
        part = phrase("check.of_the_wall", direction=part) if element == "wall" else part
    else:
        part = phrase(f"check.parts.{element or 'other'}")
    return phrase(f"check.limit_states.{state}"), ": ", part


def _cells(entry: Entry, location: Text) -> list[Text]:
    check = entry.check
    result = Styled("bold", result_of(check)) if entry.fails else result_of(check)
    assert isinstance(check, Check)
    result = (result, "*") if _passes_on_an_assumption(entry) else result
    worked = work_check(check)
    # The effect is what must not exceed the other: of a minimum, that is the steel or cover required.
    sides = [(worked.demand, worked.limit)[:: 1 if check.relation == "<=" else -1]]
    sides = [tuple(Number(each.printed.digits(), each.printed.unit) for each in pair) for pair in check.pairs] or sides
    used: Text = worked.utilisation or "∞"
    both = [_stacked([replace(pair[side], unit=None) for pair in sides]) for side in (0, 1)]
    return [
        location,
        check.where.combination or "–",
        *(["–", "–", ""] if check.lacks_resistance else [*both, _stacked([pair[0].unit or "" for pair in sides])]),
        "–" if check.standing == "sized" and not entry.fails else Styled("bold", used) if entry.fails else used,
        result,
    ]


def _passes_on_an_assumption(entry: Entry) -> bool:
    """One of its two sides is itself assumed, and not calculated."""
    check = entry.check
    if not isinstance(check, Check) or entry.fails or check.standing != "verified":
        return False
    return any(isinstance(each.origin, Typed) and each.origin.assumed for each in (check.demand, check.limit))


def _with_mark(note: Text, entries: Sequence[Entry]) -> Text:
    mark = ("* ", phrase("check.on_an_assumption", page=PageOf(OPEN_ITEMS)))
    return joined(list(filter(None, (mark if any(map(_passes_on_an_assumption, entries)) else "", note))), " ") or ""


def _stacked(lines: Sequence[Text]) -> Text:
    return tuple(piece for line in lines for piece in (NewLine(), line))[1:]


def _header(*columns: str) -> list[Text]:
    return [phrase(f"summary.columns.{column}") for column in columns]
