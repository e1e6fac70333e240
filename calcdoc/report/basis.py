"""The basis of the report: sources, materials, conventions, the theory of each chapter, and the limits of its scope."""

from collections.abc import Iterator, Sequence

from calcdoc.project.calculation import Calculation
from calcdoc.project.chapters import BASIS_KINDS
from calcdoc.report import summary
from calcdoc.report.arrangement import Arrangement
from calcdoc.sheet.blocks import Block, Heading, Items, Paragraph, Table
from calcdoc.sheet.sources import Publication, Source
from calcdoc.sheet.text import Reference, Text, joined, phrase

REFERENCES, CONVENTIONS = "report.references", "report.conventions"

_NOT_ASSESSED = ("members", "foundations", "anchorage", "buckling", "seismic", "prestress", "fire", "contents")


def basis(
    calculation: Calculation, publications: Sequence[Publication], unconfirmed: Sequence[Source]
) -> Iterator[Block]:
    yield Heading(1, phrase("report.basis"))
    if publications:
        yield Heading(2, phrase("report.standards"))
        names = joined([each.edition or each.short for each in publications], "; ")
        yield Paragraph(phrase("report.standards_lead", names=names, section=Reference(REFERENCES)))
    yield from _materials(calculation)
    if calculation.design:
        yield Heading(2, calculation.design.phrase("title"), calculation.design.id)
        yield from calculation.design.blocks
    yield Heading(2, phrase("report.conventions"), CONVENTIONS)
    yield Items([phrase(f"report.convention.{name}") for name in ("geometry", "signs", "digits", "depths", "checks")])
    yield from Arrangement(calculation).theory()
    if unconfirmed:
        yield Heading(2, phrase("report.unconfirmed"), summary.UNCONFIRMED_RULES)
        yield Paragraph(phrase("report.unconfirmed_lead"))
        yield Paragraph(joined(sorted(unconfirmed, key=str), "; "))
    yield Heading(2, phrase("report.not_assessed"), summary.NOT_ASSESSED)
    yield Paragraph(phrase("report.not_assessed_lead"))
    yield Items([phrase(f"report.outside.{name}") for name in _NOT_ASSESSED])


def _materials(calculation: Calculation) -> Iterator[Block]:
    arrangement = Arrangement(calculation)
    rows: list[list[Text]] = [
        [member.entry.name, material, properties]
        for member in calculation.members
        for sheet in member.sheets
        if not arrangement.is_annexed(member, sheet)
        for material, properties in sheet.materials
    ]
    if rows:
        yield Heading(2, phrase("report.materials"))
        header = [phrase(f"report.material_columns.{name}") for name in ("member", "material", "properties")]
        yield Table([header], rows)
    for member in calculation.members:
        if member.entry.kind in BASIS_KINDS:
            yield Heading(2, member.title, member.entry.name)
            yield from member.sheets[0].blocks
            yield from arrangement.text_at(member.entry.name)
