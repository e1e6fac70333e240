"""The page after the summary: what must be resolved, what is assumed, what is not checked and what is excluded."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from calcdoc.project.assumptions import assumed_in
from calcdoc.project.calculation import Calculation
from calcdoc.project.chapters import STRUCTURES
from calcdoc.report.clauses import Clauses
from calcdoc.report.findings import assumed_defaults, reason_for
from calcdoc.report.register import OPEN_ITEMS, Entry, runs
from calcdoc.report.selection import ranked
from calcdoc.sheet.blocks import Block, Heading, Items, Paragraph, Table
from calcdoc.sheet.checks import NotChecked
from calcdoc.sheet.document import reading_of
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import Styled, Text, joined, member_named, phrase
from calcdoc.verification.plan import WHOLE_STRUCTURE, without_direction

_MOST_MEMBERS_NAMED = 4
_REMARKS: dict[str, Callable[[Sheet], Iterable[Text]]] = {
    "to_resolve": lambda sheet: sheet.open_items.values(),
    "departures": lambda sheet: sheet.departures,
}


class OpenItems:
    def __init__(self, calculation: Calculation, register: Sequence[Entry], clauses: Clauses) -> None:
        self._calculation, self._clauses = calculation, clauses
        self._absent = [each for each in register if each.is_absent]
        self._assumed: list[list[Text]] = [
            [members_named(row.members), row.what, row.value, row.typed[0].reason] for row in assumed_in(calculation)
        ]
        self._assumed += [
            [members_named([name]) if name else phrase("design.title"), *rest]
            for name, *rest in assumed_defaults(calculation)
        ]

    @property
    def counts(self) -> dict[str, int]:
        return {
            "findings": len(self._calculation.open_items),
            "assumptions": len(self._assumed),
            "absent": len(self._absent),
            "clauses": len(self._clauses.waiting),
        }

    def blocks(self) -> Iterator[Block]:
        yield Heading(1, phrase("summary.open_items"), OPEN_ITEMS)
        for heading, of_sheet in _REMARKS.items():
            if remarks := list(self._remarks(of_sheet)):
                yield Heading(4, phrase(f"summary.{heading}"))
                yield Items(remarks)
        if self._absent:
            yield Heading(4, phrase("summary.not_checked"))
            yield self._table_of_absent()
        yield Heading(4, phrase("report.exclusions"))
        yield Paragraph(self._exclusions())
        if self._assumed:
            yield Heading(4, phrase("summary.assumptions"))
            yield _table(("input", "value", "reason"), self._assumed)
        yield from self._clauses.blocks()

    def _remarks(self, of_sheet: Callable[[Sheet], Iterable[Text]]) -> Iterator[Text]:
        """Members that have the same one share it."""
        owners = {sheet.id: member.entry.name for member in self._calculation.members for sheet in member.sheets}
        found: dict[str, tuple[Text, list[str]]] = {}
        for sheet in self._calculation.sheets:
            for text in of_sheet(sheet):
                found.setdefault(reading_of(text), (text, []))[1].append(owners.get(sheet.id, ""))
        for text, names in found.values():
            yield (Styled("italic", members_named(names)), ". ", text) if any(names) else text

    def _table_of_absent(self) -> Table:
        """Checks that lack the same thing share a row, and so do members that lack the same."""
        reasons = {
            each: reason_for(each.check, self._calculation)
            for each in self._absent
            if isinstance(each.check, NotChecked)
        }
        alike: dict[str, tuple[list[Entry], Text, Text]] = {}
        for entries in ranked(reasons, lambda each: (each.member, reading_of(reasons[each]))).values():
            titles, reason = _titles(entries), reasons[entries[0]]
            alike.setdefault(reading_of((titles, reason)), ([], titles, reason))[0].extend(entries)
        rows = [
            [members_named([each.member.entry.name for each in own]), runs(each.number for each in own), *rest]
            for own, *rest in alike.values()
        ]
        return _table(("number", "check", "reason"), rows)

    def _exclusions(self) -> Text:
        """What these structures have or meet, and the scope leaves out. Under the full scope, that is "not checked"."""
        calculation = self._calculation
        briefs = [
            calculation.project.brief(each.entry) for each in calculation.members if each.entry.kind in STRUCTURES
        ]
        vessels = [each for each in briefs if each.kind != "section" and each.scope != "structure"]
        subjects: list[Text] = []
        for name, is_lacking in WHOLE_STRUCTURE.items():
            if lacking := [each.name for each in vessels if is_lacking(each)]:
                subject, members = phrase(f"report.outside.{name}"), members_named(lacking)
                subjects.append((subject, " (", members, ")") if len(lacking) < len(vessels) else subject)
        prestress = "beyond_hoops" if any("prestress" in each.tables for each in briefs) else "prestress"
        subjects += [phrase(f"report.outside.{name}") for name in (prestress, "fire", "contents")]
        sentences: list[Text] = [phrase("report.exclusions_lead", subjects=joined(subjects, "; "))]
        if any(each.kind == "section" for each in briefs):
            sentences.append(phrase("report.lone_sections"))
        if own := [each.entry.name for each in calculation.members if each.entry.kind == "calc" and each.checks]:
            sentences.append(phrase("report.own_checks", members=members_named(own)))
        return joined(sentences, " ")


def members_named(names: Sequence[str]) -> Text:
    distinct = list(dict.fromkeys(filter(None, names)))
    if len(distinct) > _MOST_MEMBERS_NAMED:
        return phrase("summary.and_others", member=member_named(distinct[0]), count=len(distinct) - 1)
    return joined([member_named(each) for each in distinct], "; ")


def _titles(entries: Sequence[Entry]) -> Text:
    """A check that is lacking in both directions is named once."""
    by_title = ranked(entries, lambda each: reading_of(without_direction(each.check.title)))
    return joined(
        [without_direction(first.check.title) if others else first.check.title for first, *others in by_title.values()],
        "; ",
    )


def _table(columns: Sequence[str], rows: Sequence[Sequence[Text]]) -> Table:
    """Each row begins with its members, who then head it."""
    by_member: dict[str, list[Sequence[Text]]] = {}
    for members, *cells in rows:
        by_member.setdefault(reading_of(members), [[Styled("italic", members)]] if members else []).append(cells)
    lines = [row for own in by_member.values() for row in own]
    return Table([[phrase(f"summary.columns.{each}") for each in columns]], lines, stub=len(columns))
