"""Says each thing once: a formula is worked where it first comes, and a value is listed where it first comes."""

from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from calcdoc.sheet.blocks import (
    Block,
    Choice,
    Condition,
    DataList,
    Figure,
    Heading,
    Paragraph,
    Statement,
    Step,
    Table,
    label_of,
)
from calcdoc.sheet.checks import NotChecked
from calcdoc.sheet.document import reading_of
from calcdoc.sheet.drawings import Bars
from calcdoc.sheet.passages import Passage, essential_steps
from calcdoc.sheet.places import place_on
from calcdoc.sheet.text import Phrase, Text, equals, in_a_row, phrase
from calcdoc.sheet.values import Derived, Typed, Value

_MOST_BARS_READ_OFF = 8

Part = Block | Passage
Row = Value | Choice


@dataclass(frozen=True)
class _Result:
    """Of a formula that has been worked already."""

    step: Step


@dataclass
class Condenser:
    """It must meet the blocks in the order of the report. What is `cited`, by its label, is never left out."""

    cited: Collection[str] = ()
    _said: set[Hashable] = field(default_factory=set)

    def repeat(self, parts: Sequence[Part], used: Collection[int]) -> list[Block]:
        """A chapter that another member has had before: its data, what is new in it, and the results that are used.

        `used` holds the ids of the origins of the values on which later chapters or checks rest.
        """

        written = list(self.without_trail(parts))
        new = {
            each.value.id for each in written if isinstance(each, Step) and _formula_of(each.value) not in self._said
        }

        def is_needed(block: Block) -> bool:
            match block:
                case _ if label_of(block) in self.cited:
                    return True
                case Step(value):
                    return value.id in new or id(value.origin) in used
                case Paragraph(Phrase(key)) | Statement(text=Phrase(key)):
                    return key not in self._said
                case Table(quantities=quantities):
                    return bool(block.inputs) or any(id(each.origin) in used or each.id in new for each in quantities)
            return not isinstance(block, Figure | Heading | Condition)

        return self.chapter([each for each in written if is_needed(each)])

    def chapter(self, parts: Sequence[Part]) -> list[Block]:
        written = list(self.without_trail(parts, needed=_operands_in(self.without_trail(parts))))
        kept: list[Block | _Result] = []
        for position, block in enumerate(written):
            following = written[position + 1 :]
            match block:
                case _ if label_of(block) in self.cited:
                    kept.append(block)
                case NotChecked():
                    pass  # it is among the open items
                case Step():
                    kept += self._step(block, following, written[:position])
                case DataList(rows):
                    kept += self.data(rows)
                case Paragraph(Phrase(key)) | Statement(text=Phrase(key)):
                    self._said.add(key)
                    leads_on = position and following and isinstance(following[0], Step | DataList)
                    kept += [block] if self.is_new(reading_of(block.text)) or leads_on else []
                case _:
                    kept.append(block)
        return tidied(_with_results_joined(kept, "likewise"))

    def working(self, written: Sequence[Block], whole: Passage) -> list[Block]:
        """A check has all its own lines. Of a rule that has been worked with the same numbers, it has the result."""
        own = {each.value.id for each in essential_steps(whole.parts)}

        def is_known(step: Step) -> bool:
            is_new = self.is_new(_identity(step.value.at(step.index)))
            return not is_new and step.value.id not in (*own, *self.cited) and _is_a_rule(step.value)

        last = {each.value.id: each for each in written if isinstance(each, Step)}  # at the place that governs
        lines = (each for each in written if not isinstance(each, Step) or last[each.value.id] is each)
        kept = (_Result(each) if isinstance(each, Step) and is_known(each) else each for each in lines)
        return tidied(_with_results_joined(kept, "as_before"))

    def without_trail(
        self, parts: Iterable[Part], *, as_rows: bool = False, needed: Collection[int] = ()
    ) -> Iterator[Block]:
        """With each step on as few lines as it takes, and properties as rows.

        So that no number comes from nowhere, a result in the trail whose origin is `needed` is listed.
        """
        for part in parts:
            match part:
                case Passage("trail", inner):
                    for each in self.without_trail(inner):
                        if label_of(each) in self.cited:
                            yield each
                        elif isinstance(each, Step) and id(each.value.origin) in needed:
                            yield replace(each, form="result")
                        elif isinstance(each, DataList):
                            yield DataList([row for row in each.rows if id(row.origin) in needed])
                case Passage(role, inner):
                    yield from self.without_trail(inner, as_rows=as_rows or role == "properties", needed=needed)
                case Step(value) if as_rows and value.axis is None and value.id not in self.cited:
                    yield DataList([replace(value, meaning=part.text)])
                case Figure([Bars(bars=bars)]) if len(bars) <= _MOST_BARS_READ_OFF and part.label not in self.cited:
                    pass  # its table says as much
                case Table(in_brief=Table() as brief):
                    yield brief
                case Step(form="display") | Condition():
                    yield replace(part, form="line")
                case _:
                    yield part

    def data(self, rows: Iterable[Row]) -> list[Block]:
        new = [row for row in rows if self.is_new(_identity(row))]
        return [DataList(new)] if new else []

    def is_new(self, thing: Hashable) -> bool:
        is_new = thing not in self._said
        self._said.add(thing)
        return is_new

    def _step(self, step: Step, following: Sequence[Block], before: Sequence[Block]) -> list[Block | _Result]:
        is_new_result = self.is_new(_identity(step.value.at(step.index)))
        is_known = _formula_of(step.value) in self._said
        is_shared = not is_new_result and step.value.axis is None and _is_a_rule(step.value)
        if not (is_known or is_shared) and step.form != "result":
            self._said.add(_formula_of(step.value))
            return [step]
        tables = (each for each in following if isinstance(each, Table))
        is_tabulated = any(value.id == step.value.id for table in tables for value in table.quantities)
        if is_tabulated or is_shared:
            return []
        # A bare result needs the line that explains it to be near.
        is_explained = is_known and any(
            _formula_of(each.value) == _formula_of(step.value) and each.form != "result"
            for each in before
            if isinstance(each, Step)
        )
        return [_Result(step) if is_explained else DataList([step.value.at(step.index)])]


def tidied(written: Iterable[Block]) -> list[Block]:
    """Neighbouring lists become one, and a lettered heading with nothing under it goes."""
    kept: list[Block] = []
    for block in written:
        if kept and isinstance(block, DataList) and isinstance(before := kept[-1], DataList):
            kept[-1] = DataList([*before.rows, *block.rows])
        elif kept and _is_lettered(block) and _is_lettered(kept[-1]):
            kept[-1] = block
        else:
            kept.append(block)
    return kept[:-1] if kept and _is_lettered(kept[-1]) else kept


def _formula_of(value: Value) -> Hashable:
    """What a solver finds is known by its symbol and its method."""
    return value.origin.formula if isinstance(value.origin, Derived) else (value.symbol, value.source)


def _operands_in(written: Iterable[Block]) -> set[int]:
    return {id(operand.origin) for each in written if isinstance(each, Step) for operand in each.value.operands}


def _is_a_rule(value: Value) -> bool:
    return isinstance(value.origin, Derived) and value.origin.formula.source.publication is not None


def _is_lettered(block: Block) -> bool:
    return isinstance(block, Heading) and block.level == 3


def _identity(row: Row) -> Hashable:
    """An input is the same where it was typed in the same place; anything else, if it reads the same."""
    place = row.origin.place if isinstance(row.origin, Typed) and not row.origin.is_default else None
    if isinstance(row, Choice):
        return place, reading_of((row.meaning, row.chosen))
    return place, row.symbol, row.source, row.magnitude.tobytes(), str(row.unit)


def _with_results_joined(kept: Iterable[Block | _Result], lead_key: str) -> Iterator[Block]:
    for _, run in groupby(kept, lambda each: isinstance(each, _Result)):
        items = list(run)
        yield from (each for each in items if not isinstance(each, _Result))
        if steps := [each.step for each in items if isinstance(each, _Result)]:
            places = {(each.value.axis, each.index) for each in steps if each.value.axis}
            results: list[Text] = [equals(each.value.at(each.index)) for each in steps]
            if len(places) > 1:
                at = (place_on(each.value.axis, each.index) for each in steps)
                results = [
                    phrase("step.at", text=each, place=one) if one else each
                    for each, one in zip(results, at, strict=True)
                ]
            is_named = len(steps) == 1 or steps[0].text is not steps[0].value.meaning
            lead: Text = steps[0].text if is_named else phrase(f"step.{lead_key}")
            lead = phrase("step.at", text=lead, place=place_on(*places.pop())) if len(places) == 1 else lead
            yield Paragraph((lead, ": ", in_a_row(results), "."))
