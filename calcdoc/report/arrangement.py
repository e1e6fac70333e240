"""Which text and which chapters go into which section: the plain order, or that of an assessment to ISO 13822."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from calcdoc.project.calculation import CalculatedMember, Calculation
from calcdoc.project.chapters import BASIS_KINDS, SEEN_ON_INSPECTION
from calcdoc.project.settings import Annex
from calcdoc.report import summary
from calcdoc.report.what_to_test import what_to_test
from calcdoc.sheet.blocks import Block, Heading, Paragraph
from calcdoc.sheet.errors import Place
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import Publication
from calcdoc.sheet.text import phrase

ISO_13822 = Publication(
    "ISO 13822", "ISO 13822:2001, Bases for design of structures – Assessment of existing structures.", "ISO 13822:2001"
)


class Arrangement:
    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation
        self._members = [member for member in calculation.members if member.entry.kind not in BASIS_KINDS]
        self._annexed = {name for annex in calculation.project.settings.annex for name in annex.holds}

    def main_text(self, basis: Sequence[Block]) -> Iterator[Block]:
        """Everything from the first section to the conclusions."""
        is_assessment = self._calculation.project.settings.document.layout == "assessment"
        yield from self._introduction()
        if is_assessment:
            yield from self._assessment(basis)
        else:
            yield from basis
            yield from self._in_main_text(self._members)
        yield Heading(1, phrase("report.assessment.conclusions" if is_assessment else "report.conclusions"))
        yield from summary.conclusions(self._calculation)
        yield from self.text_at("conclusions")
        if self._what_to_test or "tests" in self._calculation.prose:
            yield Heading(2, phrase("report.assessment.tests"))
            yield from self._what_to_test
            yield from nested(self.text_at("tests"))

    def annexes(self) -> Iterator[Block]:
        for annex in self._calculation.project.settings.annex:
            yield Heading(1, annex.title, is_annex=True)
            yield from self.theory(annex)
            for member in self._members:
                held = [sheet.id for sheet in member.sheets if {sheet.id, member.entry.name} & set(annex.holds)]
                yield from nested(self._member(member, held))

    def is_annexed(self, member: CalculatedMember, sheet: Sheet) -> bool:
        return bool({sheet.id, member.entry.name} & self._annexed)

    def theory(self, annex: Annex | None = None) -> Iterator[Block]:
        """Each method once: in the basis if the main text uses it, and else in the first annex that does."""
        annexes = self._calculation.project.settings.annex
        chapters = [
            (entry.chapter, {sheet.id, member.entry.name})
            for member in self._calculation.members
            for entry, sheet in zip(member.entry.entries, member.sheets, strict=True)
        ]
        for wording, write in {each.wording: each.theory for each, _ in chapters if each.theory}.items():
            users = [names for each, names in chapters if each.wording == wording]
            home = None
            if all(names & self._annexed for names in users):
                home = next(each for each in annexes if any(names & set(each.holds) for names in users))
            if home is annex:
                sheet = Sheet(f"theory.{wording}", f"{wording}.theory", Place(""))
                write(sheet)
                yield Heading(2, sheet.phrase("title"), sheet.id)
                yield from sheet.blocks

    def text_at(self, place: str) -> Iterator[Block]:
        """The engineer's text within a section, whose first-level headings are subsections."""
        for block in self._calculation.prose.get(place, []):
            yield replace(block, level=2 if block.level == 1 else 4) if isinstance(block, Heading) else block

    @cached_property
    def _what_to_test(self) -> list[Block]:
        """Kept, since it calculates the project again for each range."""
        return list(what_to_test(self._calculation))

    def _introduction(self) -> Iterator[Block]:
        """Here the engineer's first-level headings are sections of the report."""
        prose = self._calculation.prose.get("introduction", [])
        if prose and not (isinstance(prose[0], Heading) and prose[0].level == 1):
            yield Heading(1, phrase("report.introduction"))
        yield from prose

    def _assessment(self, basis: Sequence[Block]) -> Iterator[Block]:
        surveys = [member for member in self._members if member.entry.kind == "survey"]
        seen = [member for member in surveys if member.entry.own.chapter.name in SEEN_ON_INSPECTION]
        calculated: dict[str, Iterable[Block]] = {
            "scope": [],
            "documents": [],
            "inspection": self._in_main_text(seen),
            "preliminary": [],
            "detailed": self._in_main_text([member for member in surveys if member not in seen]),
            "verification": [*basis, *self._in_main_text([each for each in self._members if each not in surveys])],
        }
        for place, blocks in calculated.items():
            yield Heading(1, phrase(f"report.assessment.{place}"))
            if place == "scope":
                yield Paragraph(phrase("report.assessment.order", standard=ISO_13822.whole()))
            yield from [*self.text_at(place), *nested(blocks)] or [Paragraph(phrase("report.assessment.empty"))]

    def _in_main_text(self, members: Sequence[CalculatedMember]) -> Iterator[Block]:
        for member in members:
            held = [sheet.id for sheet in member.sheets if not self.is_annexed(member, sheet)]
            yield from self._member(member, held)

    def _member(self, member: CalculatedMember, held: Sequence[str]) -> Iterator[Block]:
        """The member's own text, and what was left out, go where its first sheet does."""
        if not held:
            return
        is_home = member.sheets[0].id in held
        yield Heading(1, member.title, member.entry.name if is_home else "")
        for entry, sheet in zip(member.entry.entries, member.sheets, strict=True):
            if sheet.id in held:
                if len(member.sheets) > 1:
                    yield Heading(2, entry.chapter.title, sheet.id)
                yield from sheet.blocks
                yield from self.text_at(sheet.id)
        if is_home and member.left_out:
            yield Heading(2, phrase("summary.not_checked"))
            yield summary.table_of_absent([(member, check) for check in member.left_out], self._calculation)
        if is_home:
            yield from self.text_at(member.entry.name)


def nested(blocks: Iterable[Block]) -> Iterator[Block]:
    """Sections become subsections, and subsections go one level further down."""
    for block in blocks:
        yield replace(block, is_nested=True) if isinstance(block, Heading) else block
