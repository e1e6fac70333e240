"""A document becomes a layout: the last step that both engines share."""

import datetime
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count, zip_longest

from calcdoc.render import equations, layout
from calcdoc.render.data_list import as_tables
from calcdoc.render.figures import Drawing, album_name, describe_figure
from calcdoc.render.fitting import fits_a_page, fits_one_line, height_of
from calcdoc.render.fonts import printable, row_width, width
from calcdoc.render.maths import Row
from calcdoc.render.numbering import Numbering, number_blocks, rank_of
from calcdoc.render.pictures import Print
from calcdoc.render.spans import Run, Spans
from calcdoc.render.table_layout import in_parts, lay_out_table, lines_in
from calcdoc.render.wording import Wording, anchor_for
from calcdoc.sheet import blocks
from calcdoc.sheet.blocks import label_of
from calcdoc.sheet.checks import Check, NotChecked, result_of
from calcdoc.sheet.document import Document, sources_in
from calcdoc.sheet.places import place_on
from calcdoc.sheet.sources import DERIVED, Source
from calcdoc.sheet.text import Phrase, Styled, Text, joined, phrase, symbol_of
from calcdoc.sheet.units import unit
from calcdoc.sheet.values import Derived

_RUNNING_TITLE_EM, _RUNNING_JOB_EM = 30, 18
_PLAN_BOX, _PHOTOGRAPH_BOX = (layout.TEXT_WIDTH - 1, 400.0), (layout.TEXT_WIDTH / 2 - 8, 170.0)
_BOX_MARGINS = 24.0  # of a check, with a gap before its verdict
_NOTE_WIDTH = layout.TEXT_WIDTH - 14
_WORTH_HALVING = 0.85  # of the height of a data list, if it is to be set in two columns
_TALLEST_HALVED = 320.0
_UNDATED = datetime.date(1970, 1, 1)  # PDF/A needs a date, and the clock may not give it


def drawings_of(document: Document, wording: Wording) -> dict[blocks.Figure, Drawing]:
    """Apart from the rest, so that they can be drawn while that is composed."""
    worded = _for(document, wording, number_blocks(document.body))
    return {
        block: describe_figure(block, worded)
        for block in (*document.summary, *document.front, *document.body)
        if isinstance(block, blocks.Figure)
    }


def _for(document: Document, wording: Wording, numbering: Numbering) -> Wording:
    numbers = {label_of(each): "" for each in document.front} | numbering.of_label | dict(document.numbers)
    return replace(
        wording, numbers=numbers, names=document.names, shows_trail=document.shows_trail, unmarked=document.confirmed
    )


def compose(
    document: Document, wording: Wording, drawings: Mapping[blocks.Figure, Drawing]
) -> tuple[layout.Report, list[Print]]:
    numbering = number_blocks(document.body)
    composer = _Composer(document, _for(document, wording, numbering), drawings)
    for version in (document.summary, *document.shorter_summaries):
        summary = composer.elements(version)
        if fits_a_page(summary, document.style.paper):
            break
    front = composer.elements(document.front)
    body = composer.elements(document.body, numbering.of_block, document.changed)
    if logo := document.style.logo and Print(document.style.logo, is_plan=True):
        composer.prints.append(logo)
    job: list[Text] = (
        [phrase("page.job", job=composer.shortened(document.job, _RUNNING_JOB_EM / 2))] if document.job else []
    )
    job += [phrase("page.revision", revision=document.revision)] if document.revision else []
    report = layout.Report(
        language=wording.language,
        title=composer.spans(document.title),
        subtitle=composer.spans(document.subtitle),
        running_title=composer.spans(composer.shortened(document.title, _RUNNING_TITLE_EM)),
        running_office=composer.spans(composer.shortened(document.style.office, _RUNNING_TITLE_EM)),
        running_job=composer.spans(joined(job, " · ")),
        software=document.software,
        office=composer.spans(document.style.office),
        logo=logo.name if isinstance(logo, Print) else "",
        album=album_name(list(drawings.values())),
        colour=document.style.colour,
        paper=document.style.paper,
        date=document.date or _UNDATED,
        is_draft=document.is_draft,
        words={name: composer.spans(phrase(f"page.{name}")) for name in ("summary", "contents", "draft", "page", "of")}
        | {"kind": composer.spans(document.kind or phrase("page.kind"))},
        particulars=[(composer.spans(label), composer.spans(text)) for label, text in document.particulars],
        revisions=composer.tables(document.revisions, "", ""),
        summary=summary,
        front=front,
        contents=[each for each in (*front, *body) if isinstance(each, layout.Heading) and each.level <= 2],
        body=body,
    )
    return report, composer.prints


class _Composer:
    def __init__(self, document: Document, wording: Wording, drawings: Mapping[blocks.Figure, Drawing]) -> None:
        self.prints: list[Print] = []
        self._drawings = {block: (each.name, page) for page, (block, each) in enumerate(drawings.items(), 1)}
        self._document = document
        self._wording = wording
        self._last_cited: Source | None = None  # None unless the last block was an equation
        self._last_place = ""

    def spans(self, text: Text) -> Spans:
        return printable(self._wording.spans(text))

    def shortened(self, text: str, room: float) -> str:
        whole = text = self._wording.plain(text)
        while sum(map(width, self.spans(text))) > room:
            text = text[:-1]
        return text if text == whole else text.rstrip() + "…"

    def elements(
        self, written: Sequence[blocks.Block], numbers: Sequence[str] = (), changed: Collection[int] = ()
    ) -> list[layout.Element]:
        elements: list[layout.Element] = []
        marked = outside_checks = self._document.confirmed
        for index, (block, number) in enumerate(zip_longest(written, numbers, fillvalue="")):
            assert not isinstance(block, str) and isinstance(number, str)
            # An unconfirmed clause is marked where it is first cited, and once in each check that rests on it.
            if isinstance(block, blocks.Opening | blocks.Outcome):
                outside_checks |= marked
                marked = self._document.confirmed if isinstance(block, blocks.Opening) else outside_checks
            if marked is not self._wording.unmarked:
                self._wording = replace(self._wording, unmarked=marked)
            made = list(self._element(block, number))
            if cited := {each for each in _sources_cited(block) if not each.is_confirmed}:
                marked |= cited
            if index not in changed and (both := _run_together(written[index - 1 : index + 1], elements[-1:] + made)):
                elements[-1], made = both, []
            elements += [
                layout.Changed(self._document.revision, each) for each in made[:1] if index in changed
            ] or made[:1]
            elements += made[1:]
        return [
            replace(each, leads_on=True)
            if isinstance(each, layout.Paragraph | layout.Equation) and _leads_on(each, before, after)
            else each
            for before, each, after in zip([None, *elements], elements, [*elements[1:], None], strict=False)
        ]

    def tables(self, table: blocks.Table, number: str, anchor: str) -> list[layout.Table]:
        caption = (Styled("bold", phrase("page.table", number=number)), "\u00a0\u00a0", table.caption) if number else ""
        continued = Styled("italic", phrase("page.continued", number=number)) if number else ""
        if table.drops_repeats:
            table = replace(table, rows=list({self._wording.plain(tuple(row)): row for row in table.rows}.values()))
        return lay_out_table(table, self.spans, self.spans(caption), self.spans(continued), anchor)

    def _element(self, block: blocks.Block, number: str) -> Iterator[layout.Element]:
        anchor = anchor_for(label_of(block)) if label_of(block) else ""
        if not isinstance(block, blocks.Step | blocks.Condition):
            self._last_cited = None
        match block:
            case blocks.Heading():
                yield self._heading(block, number, anchor)
            case blocks.Plan() | blocks.Gallery():
                yield self._pictures(block, number, anchor)
            case blocks.Paragraph(text):
                yield from [layout.Paragraph(spans)] if (spans := self.spans(text)) else []
            case blocks.Note(text):
                yield from map(layout.Note, in_parts(self.spans(text), _NOTE_WIDTH, layout.TEXT_SIZE))
            case blocks.Items():
                yield layout.Items(list(self._items(block, 1)))
            case blocks.DataList():
                yield from self._data_list(block)
            case blocks.Glossary():
                yield from self.tables(self._in_two_columns(block), "", "")
            case blocks.Opening(text, source):
                yield layout.Opening(self.spans(text), self.spans(source), anchor)
            case blocks.Outcome(check):
                yield replace(self._check(check, ""), lead=Spans(), source=Spans())
            case blocks.Table():
                yield from self.tables(block, number, anchor)
            case blocks.Figure():
                name, page = self._drawings[block]
                yield layout.Figure(name, self._figure_caption(block.caption, number), anchor, page)
            case Check() | NotChecked():
                yield self._check(block, anchor)
            case _:
                yield from self._equation(block, number, anchor)

    def _data_list(self, data: blocks.DataList) -> list[layout.Table]:
        """Two columns are read down each in turn, so they stay on one page."""
        plain, *halved = (self.tables(each, "", "") for each in as_tables(data))
        if halved and height_of(halved[0]) < min(_WORTH_HALVING * height_of(plain), _TALLEST_HALVED):
            return [replace(each, is_long=False) for each in halved[0]]
        return plain

    def _in_two_columns(self, glossary: blocks.Glossary) -> blocks.Table:
        plain = self._wording.plain
        terms: dict[str, tuple[Text, dict[str, Text]]] = {}
        for term, meaning in glossary.entries:
            terms.setdefault(plain(term), (term, {}))[1].setdefault(plain(meaning), meaning)
        entries: list[tuple[Text, Text]] = [(term, joined(list(each.values()), "; ")) for term, each in terms.values()]
        half = -(-len(entries) // 2)
        rows = [[*left, *right] for left, right in zip_longest(entries[:half], entries[half:], fillvalue=("", ""))]
        header = [phrase(f"report.symbol_columns.{name}") for name in ("symbol", "meaning")]
        return blocks.Table([header * 2], rows, stub=4, drops_repeats=True)

    def _items(self, block: blocks.Items, level: int) -> Iterator[tuple[int, str, Spans]]:
        numbers = count(1)
        for item in block.items:
            if isinstance(item, blocks.Items):
                yield from self._items(item, level + 1)
            else:
                bullet = "•" if level == 1 else "–"
                yield level, f"{next(numbers)}." if block.is_numbered else bullet, self.spans(item)

    def _heading(self, heading: blocks.Heading, number: str, anchor: str) -> layout.Heading:
        rank = rank_of(heading)
        text = phrase("page.annex", title=heading.text) if heading.is_annex else heading.text
        anchor = anchor or (anchor_for(f"§{number}") if rank <= 3 else "")
        starts_page = (heading.is_annex or (rank == 1 and not number)) and not heading.runs_on
        return layout.Heading(rank, number, self.spans(text), anchor, starts_page)

    def _figure_caption(self, caption: Text, number: str) -> Spans:
        return self.spans((Styled("bold", phrase("page.figure", number=number)), "\u00a0\u00a0", caption))

    def _pictures(self, block: blocks.Plan | blocks.Gallery, number: str, anchor: str) -> layout.Pictures:
        if isinstance(block, blocks.Plan):
            self.prints.append(Print(block.picture, is_plan=True))
            caption = self._figure_caption(block.caption, number) if number else self.spans(block.caption)
            return layout.Pictures([[layout.Figure(self.prints[-1].name, caption, anchor)]], *_PLAN_BOX)
        figures = []
        for picture, text in block.photographs:
            self.prints.append(Print(picture, is_plan=False))
            figures.append(layout.Figure(self.prints[-1].name, self.spans(text), ""))
        return layout.Pictures([figures[start : start + 2] for start in range(0, len(figures), 2)], *_PHOTOGRAPH_BOX)

    def _equation(
        self, block: blocks.Step | blocks.Statement | blocks.Condition, number: str, anchor: str
    ) -> list[layout.Equation]:
        place: Text
        text, place, source = block.text, "", None if isinstance(block, blocks.Step) else block.source
        form = "display" if isinstance(block, blocks.Statement) else block.form
        if isinstance(block, blocks.Step):
            if form == "display":
                lines = equations.step_lines(block, self._wording, is_repeat=not number)
            else:
                lines = equations.short_step_lines(block, self._wording)
            if form != "numbers":
                text, source = _with_empirical_units(block, is_brief=form == "line"), block.value.source
                place = place_on(block.value.axis, block.index)
        elif isinstance(block, blocks.Statement):
            lines = equations.statement_lines(block, self._wording)
        else:
            lines = equations.condition_lines(block, self._wording)
            place = place_on(next((each.axis for each in block.operands.values() if each.axis), None), block.index)
        # Lines that run on are at one place and from one source, until they name another.
        is_running = form != "display" and self._last_cited is not None
        cited = source if source and source.is_citable and not (is_running and source == self._last_cited) else ""
        at, self._last_place = self._wording.plain(place), self._last_place if is_running else ""
        place, self._last_place = "" if at == self._last_place else place, at or self._last_place
        self._last_cited = source or DERIVED
        lead = self.spans("" if form == "numbers" else _lead(text, place))
        equation = layout.Equation(lead, self.spans(cited), _displayed(lines), number, anchor if number else "")
        return [equation] if form == "display" else _run_in(equation)

    def _check(self, check: Check | NotChecked, anchor: str) -> layout.Check:
        number = self._document.numbers.get(check.label)
        title = Styled("bold", phrase("check.numbered", number=number, title=check.title) if number else check.title)
        verdict, written = self.spans(Styled("bold", result_of(check))), self._document.set_aside.get(check.id)
        if isinstance(check, NotChecked):
            reason = phrase("check.set_aside", reason=written) if written else check.reason
            return layout.Check(self.spans(title), Spans(), [], self.spans(reason), verdict, anchor)
        lead = _lead(
            (title, " (", check.governing, ")") if check.governing else title,
            place_on(check.utilisations.axis, check.index),
        )
        room = (layout.TEXT_WIDTH - layout.EQUATION_INDENT - _BOX_MARGINS) / layout.TEXT_SIZE - sum(map(width, verdict))
        lines = _displayed(equations.check_lines(check, self._wording, room))
        remark = self.spans(phrase("check.remark", reason=written) if written else "")
        source = self.spans(check.source if check.source.is_citable else "")
        return layout.Check(self.spans(lead), source, lines, remark, verdict, anchor)


def _run_together(written: Sequence[blocks.Block], made: Sequence[layout.Element]) -> layout.Paragraph | None:
    """A sentence of calcdoc's that takes one line joins a short one before it. The engineer's paragraphs stay apart."""
    match written, made:
        case [blocks.Paragraph(Phrase()), blocks.Paragraph(Phrase())], [layout.Paragraph(one), layout.Paragraph(other)]:
            before, own = (lines_in(each, layout.TEXT_WIDTH, layout.TEXT_SIZE) for each in (one, other))
            if own == 1 and before <= 2 and one.plain.endswith("."):
                return layout.Paragraph(Spans([*one, Run(" "), *other]))
    return None


def _run_in(equation: layout.Equation) -> list[layout.Equation]:
    """Its first line follows the lead, if there is room."""
    first = replace(equation, lines=equation.lines[:1], form="run-in")
    if not fits_one_line(first) or (equation.lines[1:] and not equation.lead):
        return [replace(equation, form="tight")]
    if not equation.lines[1:]:
        return [first]
    rest = layout.Equation(Spans(), Spans(), equation.lines[1:], equation.number, form="tight")
    return [replace(first, number="", leads_on=True), rest]


def _sources_cited(block: blocks.Block) -> Iterable[Source]:
    if isinstance(block, blocks.Table):
        return sources_in(
            [block.caption, block.note, [each for row in block.rows for each in row if isinstance(each, Source)]]
        )
    if isinstance(block, blocks.Step):
        return filter(None, [block.value.source]) if block.form != "numbers" else ()
    return sources_in(block) if isinstance(block, blocks.DataList | blocks.Paragraph | blocks.Opening) else ()


def _leads_on(
    paragraph: layout.Paragraph | layout.Equation, before: layout.Element | None, after: layout.Element | None
) -> bool:
    """Into an equation, a list or a form; and one short line is too little to leave under a heading."""
    if isinstance(paragraph, layout.Equation):  # into its result; and a short form, which has no numbers, stays whole
        is_short = isinstance(after, layout.Equation) and not (paragraph.lead or after.lead)
        return is_short or (isinstance(after, layout.Check) and not after.lead)
    is_short_opening = isinstance(before, layout.Heading) and len(paragraph.text.plain) < 100
    if isinstance(after, layout.Table):
        return after.style != "ruled" or is_short_opening
    return isinstance(after, layout.Equation | layout.Items | layout.Check) or (
        is_short_opening and isinstance(after, layout.Paragraph)
    )


def _lead(text: Text, place: Text) -> Text:
    if not text:
        return place
    return phrase("step.lead_at", text=text, place=place) if place else phrase("step.lead", text=text)


def _with_empirical_units(step: blocks.Step, *, is_brief: bool) -> Text:
    origin = step.value.origin
    if not isinstance(origin, Derived) or not origin.formula.takes:
        return step.text
    taken: list[Text] = [
        phrase("step.taken_in", symbol=symbol_of(origin.operands[name]), unit=unit(text))
        for name, text in origin.formula.takes.items()
        if name in origin.operands
    ]
    return phrase("step.in_units" if is_brief else "step.empirical", text=step.text, units=joined(taken))


def _displayed(lines: Sequence[Row]) -> list[layout.Display]:
    return [layout.Display(line, row_width(line) * layout.TEXT_SIZE > 0.7 * layout.TEXT_WIDTH) for line in lines]
