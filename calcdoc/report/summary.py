"""The summary page and the conclusions: a reader who stops at either knows the outcome."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from calcdoc.project.assumptions import assumed_in
from calcdoc.project.calculation import CalculatedMember, Calculation
from calcdoc.sheet import blocks
from calcdoc.sheet.checks import Check, NotChecked
from calcdoc.sheet.digits import utilisation_digits
from calcdoc.sheet.document import content_digest
from calcdoc.sheet.expression import Number
from calcdoc.sheet.tables import place_on
from calcdoc.sheet.text import PageOf, Reference, Styled, Text, joined, phrase

UNCONFIRMED_RULES = "report.unconfirmed"
NOT_ASSESSED = "report.not_assessed"


def summary(calculation: Calculation, *, uses_unconfirmed_rules: bool) -> Iterator[blocks.Block]:
    yield blocks.Note(_verdict(calculation))
    yield from without_numbers(calculation.prose.get("summary", []))
    if items := open_items(calculation):
        yield blocks.Heading(4, phrase("summary.open_items"))
        yield blocks.Items([(owner, ": ", text) if owner else text for owner, text in items])
    if made := checks_made(calculation):
        yield blocks.Heading(4, phrase("summary.checks"))
        columns = ("member", "check", "governing", "utilisation", "verdict", "page")
        yield blocks.Table([_header(*columns)], [_check_row(member, check) for member, check in made], stub=2)
    assumed: list[list[Text]] = [
        [", ".join(row.members), row.what, row.value, row.typed[0].reason] for row in assumed_in(calculation)
    ]
    if assumed := assumed + assumed_defaults(calculation):
        yield blocks.Heading(4, phrase("summary.assumptions"))
        yield blocks.Table([_header("member", "input", "value", "reason")], assumed, stub=2)
    yield blocks.Heading(4, phrase("summary.not_checked"))
    if absent := checks_absent(calculation):
        yield table_of_absent(absent, calculation)
    elif made:
        yield blocks.Paragraph(phrase("summary.none_absent"))
    yield blocks.Paragraph(phrase("summary.outside", section=Reference(NOT_ASSESSED)))
    if uses_unconfirmed_rules:
        yield blocks.Paragraph(phrase("summary.unconfirmed", section=Reference(UNCONFIRMED_RULES)))


def conclusions(calculation: Calculation) -> Iterator[blocks.Block]:
    yield blocks.Paragraph(_verdict(calculation))
    made = checks_made(calculation)
    by_member = ((each, [check for owner, check in made if owner is each]) for each in calculation.members)
    if findings := [_finding(member, own) for member, own in by_member if own]:
        yield blocks.Items(findings)
    if calculation.project.assumptions or assumed_defaults(calculation):
        yield blocks.Paragraph(phrase("summary.rests_on_assumptions"))


def open_items(calculation: Calculation) -> list[tuple[str, Text]]:
    """Each with the name of its member, if it has one."""
    owners = {sheet.id: member.entry.name for member in calculation.members for sheet in member.sheets}
    return [(owners.get(sheet.id, ""), text) for sheet in calculation.sheets for text in sheet.open_items.values()]


def assumed_defaults(calculation: Calculation) -> list[list[Text]]:
    return [
        [member.entry.name, choice.meaning, choice.chosen, reason]
        for member in calculation.members
        for sheet in member.sheets
        for choice, reason in sheet.assumed_defaults
    ]


def checks_made(calculation: Calculation) -> list[tuple[CalculatedMember, Check]]:
    """The most used first, so failures lead."""
    made = [(member, check) for member in calculation.members for check in member.checks if isinstance(check, Check)]
    return sorted(made, key=lambda each: -each[1].utilisation)


def checks_absent(calculation: Calculation) -> list[tuple[CalculatedMember, NotChecked]]:
    return [(each, check) for each in calculation.members for check in each.checks if isinstance(check, NotChecked)]


def governing_place(check: Check) -> Text:
    return joined([part for part in (place_on(check.utilisations.axis, check.index), check.governing) if part], "; ")


def reason_for(check: NotChecked, calculation: Calculation) -> Text:
    written = calculation.set_aside.get(check.id)
    return phrase("check.set_aside", reason=written) if written else check.reason


def _finding(member: CalculatedMember, checks: Sequence[Check]) -> Text:
    """`checks` has the most used first."""

    def about(check: Check) -> dict[str, Text]:
        used = Number(utilisation_digits(check.utilisation))
        return {"check": check.title, "utilisation": used, "page": PageOf(check.label)}

    failed = [check for check in checks if check.status == "fail"]
    if len(failed) > 1:
        listed = joined([phrase("summary.failure", **about(check)) for check in failed], "; ")
        return phrase("summary.several_fail", member=member.title, checks=listed)
    return phrase("summary.fails" if failed else "summary.closest", member=member.title, **about(checks[0]))


def table_of_absent(absent: Sequence[tuple[CalculatedMember, NotChecked]], calculation: Calculation) -> blocks.Table:
    """Neighbouring checks of a member that lack the same thing share a row."""
    listed = [(member.entry.name, check.title, reason_for(check, calculation)) for member, check in absent]
    rows: list[list[Text]] = []
    for _, group in groupby(listed, lambda each: (each[0], content_digest(blocks.Paragraph(each[2])))):
        names, titles, reasons = zip(*group, strict=True)
        rows.append([names[0], joined(titles, "; "), reasons[0]])
    return blocks.Table([_header("member", "check", "reason")], rows, stub=2)


def _verdict(calculation: Calculation) -> Text:
    statuses = [check.status for check in calculation.checks.values() if check.id not in _excused(calculation)]
    counts = {
        "passed": statuses.count("pass"),
        "failed": statuses.count("fail"),
        "absent": statuses.count("not checked"),
    }
    parts: list[Text] = [phrase(f"summary.count.{name}", count=count) for name, count in counts.items() if count]
    if excused := _excused(calculation):
        parts.append(phrase("summary.count.set_aside", count=len(excused)))
    tally = phrase("summary.tally", counts=joined(parts)) if parts else phrase("summary.no_checks")
    scope = phrase(f"design.scopes.{calculation.project.scope}")
    overall = phrase("summary.overall", verdict=phrase(f"check.{calculation.verdict}"), scope=scope)
    items = len(calculation.open_items)
    pending: Text = (" ", phrase("summary.items_are_open", count=items)) if items else ""
    return (Styled("bold", overall), " ", tally, pending)


def _excused(calculation: Calculation) -> set[str]:
    absent = (each for each in calculation.checks.values() if isinstance(each, NotChecked))
    return {each.id for each in absent if each.is_waived or each.id in calculation.set_aside}


def _header(*columns: str) -> list[Text]:
    return [phrase(f"summary.columns.{column}") for column in columns]


def depth_of(check: Check) -> Text:
    """A profile that is level at its worst gives both ends, since the check may be worked anywhere between."""
    if check.utilisations.axis or not check.profiles:
        return place_on(check.utilisations.axis, check.index)
    profiles = list(check.profiles.values())
    worst = np.max([each.magnitude for each in profiles], axis=0)
    ties = np.flatnonzero(np.isclose(worst, worst.max(), 1e-9))
    return joined([place_on(profiles[0].axis, int(each)) for each in np.unique(ties[[0, -1]])], " … ")


def _check_row(member: CalculatedMember, check: Check) -> list[Text]:
    """A depth says where. The combination would take several lines, and stands on the page that is named."""
    verdict = phrase(f"check.{check.status}")
    return [
        member.entry.name,
        check.title,
        depth_of(check) or check.governing,
        Number(utilisation_digits(check.utilisation)),
        Styled("bold", verdict) if check.status == "fail" else verdict,
        PageOf(check.label),
    ]


def without_numbers(prose: list[blocks.Block]) -> Iterator[blocks.Block]:
    for block in prose:
        yield blocks.Heading(4, block.text) if isinstance(block, blocks.Heading) else block
