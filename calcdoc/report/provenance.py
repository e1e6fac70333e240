"""The closing section on the computer-aided calculation: software, methods, cross-checks, inputs and acceptance."""

from collections.abc import Iterator, Sequence

from calcdoc.project.calculation import Calculation
from calcdoc.report.basis import CONVENTIONS
from calcdoc.sheet.blocks import Block, Heading, Paragraph, Step, Table
from calcdoc.sheet.text import PageOf, Reference, Styled, Text, equals, joined, phrase
from calcdoc.sheet.values import Value
from calcdoc.version import __version__

SOFTWARE = f"calcdoc {__version__}"


def provenance(calculation: Calculation, acceptance: Sequence[Block]) -> Iterator[Block]:
    folder, rules = calculation.project.folder, calculation.project.settings.document.rules
    yield Heading(1, phrase("provenance.title"))
    if rules:
        yield Paragraph(phrase("provenance.rules", clause=f"{rules} §10.2"))
    yield Heading(4, phrase("provenance.software"))
    yield Paragraph(phrase("provenance.software_lead", software=SOFTWARE, format=calculation.project.format))

    yield Heading(4, phrase("provenance.methods"))
    yield Paragraph(_methods(calculation))
    if rows := list(_cross_checks(calculation)):
        yield Heading(4, phrase("provenance.cross_checks"))
        yield Paragraph(phrase("provenance.cross_checks_lead"))
        yield Table([_header("member", "quantity", "found", "against", "page")], rows, stub=2)

    yield Heading(4, phrase("provenance.inputs"))
    yield Paragraph(phrase("provenance.inputs_lead"))
    yield Paragraph(Styled("bold", folder.fingerprint))
    yield Table([_header("file", "digest")], [[name, digest[:16]] for name, digest in sorted(folder.digests.items())])

    yield Heading(4, phrase("provenance.acceptance"))
    yield from acceptance or [Paragraph(phrase("provenance.acceptance_lead"))]
    columns = ("name", "date", "signature") if acceptance else ("statement", "name", "date", "signature")
    yield Table([_header(*columns)], [[""] * len(columns)] * (1 if acceptance else 3), style="form")


def _header(*columns: str) -> list[Text]:
    return [phrase(f"provenance.columns.{each}") for each in columns]


def _methods(calculation: Calculation) -> Text:
    sections: dict[tuple[str, str], tuple[Text, list[Text]]] = {}
    for member in calculation.members:
        for entry, sheet in zip(member.entry.chapters, member.sheets[1:], strict=True):
            chapter = entry.chapter
            sections.setdefault((chapter.name, chapter.wording), (chapter.title, []))[1].append(Reference(sheet.id))
    methods = [(title, " (", joined(numbers), ")") for title, numbers in sections.values()]
    sentences: list[Text] = [phrase("provenance.methods_lead", methods=joined(methods, "; "))] if methods else []
    if calculation.design:
        sentences.append(phrase("provenance.combinations", section=Reference(calculation.design.id)))
    return joined([*sentences, phrase("provenance.signs", section=Reference(CONVENTIONS))], " ")


def _cross_checks(calculation: Calculation) -> Iterator[list[Text]]:
    for member in calculation.members:
        for sheet in member.sheets:
            worked = {block.value.id: block.index for block in reversed(sheet.blocks) if isinstance(block, Step)}
            for found, wanted in sheet.cross_checks:
                shown = next((each for each in (found, wanted) if each.id in worked), None)
                if shown:
                    pair = [_at(each, worked[shown.id]) for each in (found, wanted)]
                    yield [member.entry.name, shown.meaning, *pair, PageOf(shown.id)]


def _at(value: Value, index: int) -> Text:
    return equals(value.at(index)) if value.symbol else value.at(index)
