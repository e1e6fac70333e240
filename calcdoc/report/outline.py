"""Puts a calculation into the order of a report."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calcdoc.project.calculation import Calculation
from calcdoc.project.settings import Revision
from calcdoc.report import summary
from calcdoc.report.arrangement import Arrangement
from calcdoc.report.basis import REFERENCES, basis
from calcdoc.report.provenance import SOFTWARE, provenance
from calcdoc.sheet import blocks
from calcdoc.sheet.blocks import Block, Heading, Paragraph, Table
from calcdoc.sheet.document import Document, HouseStyle, content_digest, sources_in
from calcdoc.sheet.sources import Publication
from calcdoc.sheet.symbols import alphabetical
from calcdoc.sheet.text import Maths, Styled, Text, phrase
from calcdoc.sheet.values import Value


@dataclass(frozen=True)
class Earlier:
    """The last revision issued before this one: the changes since, and the digests of the blocks it printed."""

    id: str
    changes: Sequence[Block]
    printed: frozenset[str]


def outline(calculation: Calculation, *, is_draft: bool = True, earlier: Earlier | None = None) -> Document:
    settings = calculation.project.settings
    arrangement = Arrangement(calculation)
    annexes = list(arrangement.annexes())
    # The basis lists the sources of the whole report, its own among them, so a draft without that list comes first.
    draft = [*arrangement.main_text(list(basis(calculation, [], []))), *annexes]
    sources = list(dict.fromkeys(sources_in(draft)))
    unconfirmed = [source for source in sources if not source.is_confirmed]
    publications = sorted({each.publication for each in sources if each.publication}, key=lambda each: each.short)
    particulars = {name: getattr(settings.document, name) for name in ("job", "client", "authority")}
    body = [
        *arrangement.main_text(list(basis(calculation, publications, unconfirmed))),
        *_symbols(draft),
        *_references(publications),
        *provenance(calculation, list(summary.without_numbers(calculation.prose.get("acceptance", [])))),
        *annexes,
    ]
    front = list(summary.summary(calculation, uses_unconfirmed_rules=bool(unconfirmed)))
    if earlier:
        front += [
            Heading(1, phrase("changes.title", revision=earlier.id)),
            Paragraph(phrase("changes.lead", revision=earlier.id)),
            *earlier.changes,
        ]
    latest, style = settings.revision[-1] if settings.revision else None, settings.style
    return Document(
        title=settings.document.title,
        subtitle=settings.document.subtitle,
        job=settings.document.job,
        revision=latest.id if latest else "",
        particulars=[(phrase(f"report.{name}"), text) for name, text in particulars.items() if text],
        revisions=_revision_table(settings.revision),
        summary=front,
        body=body,
        software=SOFTWARE,
        set_aside=calculation.set_aside,
        style=HouseStyle(style.office, calculation.project.logo, style.colour, style.paper),
        date=latest.date if latest else None,
        is_draft=is_draft,
        changed=_changed(body, earlier) if earlier else frozenset(),
    )


def _changed(body: Sequence[Block], earlier: Earlier) -> frozenset[int]:
    return frozenset(
        index
        for index, block in enumerate(body)
        if not isinstance(block, Heading) and content_digest(block) not in earlier.printed
    )


def _revision_table(revisions: Sequence[Revision]) -> Table:
    columns = ("id", "date", "description", "prepared", "checked", "approved")
    rows: list[list[Text]] = [[getattr(each, column) or "" for column in columns] for each in revisions]
    header = [phrase(f"report.revisions.{column}") for column in columns]
    return Table([header], rows or [[""] * len(columns)], style="form")


def _symbols(chapters: Sequence[Block]) -> Iterator[Block]:
    values: list[Value | blocks.Choice] = [block.value for block in chapters if isinstance(block, blocks.Step)]
    values += [row for block in chapters if isinstance(block, blocks.DataList) for row in block.rows]
    values += [value for block in chapters if isinstance(block, Table) for value in block.quantities]
    symbols = sorted(
        (each for each in values if isinstance(each, Value) and each.symbol), key=lambda each: alphabetical(each.symbol)
    )
    if symbols:
        yield Heading(1, phrase("report.symbols"))
        header = [phrase(f"report.symbol_columns.{name}") for name in ("symbol", "unit", "meaning")]
        yield Table([header], [[Maths(each.symbol), each.unit, each.meaning] for each in symbols], drops_repeats=True)


def _references(publications: Sequence[Publication]) -> Iterator[Block]:
    if publications:
        yield Heading(1, phrase("report.references"), REFERENCES)
        yield Table([], [[Styled("bold", each.short), each.full] for each in publications], style="list")
