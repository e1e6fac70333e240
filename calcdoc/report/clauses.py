"""The clauses that calcdoc's authors could not confirm, and those that the engineer has."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from calcdoc.project.settings import Confirmation
from calcdoc.sheet.blocks import Block, Heading, Paragraph, Table
from calcdoc.sheet.sources import Source
from calcdoc.sheet.text import Text, joined, phrase


@dataclass(frozen=True)
class Clauses:
    waiting: Sequence[Source]
    confirmed: Sequence[tuple[Source, Confirmation]]
    unmatched: Sequence[Confirmation]  # which name no marked clause of this report

    @classmethod
    def of(cls, sources: Iterable[Source], confirmations: Sequence[Confirmation]) -> "Clauses":
        marked = sorted({each for each in sources if not each.is_confirmed}, key=_natural_order)
        typed = {_plain(each.clause): each for each in confirmations}
        known = {_plain(str(each)) for each in marked}
        return cls(
            [each for each in marked if _plain(str(each)) not in typed],
            [(each, typed[_plain(str(each))]) for each in marked if _plain(str(each)) in typed],
            [each for name, each in typed.items() if name not in known],
        )

    def blocks(self) -> Iterator[Block]:
        if self.waiting:
            yield Heading(4, phrase("report.unconfirmed"))
            yield Paragraph(phrase("report.unconfirmed_lead"))
            rows: list[list[Text]] = []
            whole: list[Text] = []
            for name, own in groupby(self.waiting, lambda each: _publication(each).strip()):
                sources, title = list(own), name or phrase("report.own_rules")
                if any(each.number for each in sources):
                    rows.append([title, joined(list(map(_within, sources)), "; ")])
                else:
                    whole.append(title)
            if whole:  # they share a row, which spans the table below any others
                names, clauses = joined(whole, "; "), phrase("step.within.whole")
                rows.append([(names, ": ", clauses)] if rows else [names, clauses])
            yield Table([_header("source", "clauses")], rows, stub=2)
        rows = [[(_publication(source), _within(source)), each.name, each.date] for source, each in self.confirmed]
        rows += [[phrase("report.not_cited", clause=each.clause), each.name, each.date] for each in self.unmatched]
        if rows:
            yield Heading(4, phrase("report.confirmed"))
            yield Table([_header("clauses", "name", "date")], rows, stub=3)


def _header(*columns: str) -> list[Text]:
    return [phrase(f"report.clause_columns.{each}") for each in columns]


def _publication(source: Source) -> str:
    return f"{source.publication.short} " if source.publication else ""


def _within(source: Source) -> Text:
    return phrase(f"step.within.{source.kind}", number=source.number) if source.number else phrase("step.within.whole")


def _natural_order(source: Source) -> tuple[str, str, str]:
    return _publication(source), source.kind, re.sub(r"\d+", lambda found: found[0].zfill(3), source.number)


def _plain(citation: str) -> str:
    """The same for a clause as it is printed in any language, with or without its marks."""
    text = re.sub(r"[\s§†]", "", citation.casefold())
    return re.sub(r"app\.|παράρτ\.", "annex", re.sub(r"tab\.|πίν\.", "table", text))
