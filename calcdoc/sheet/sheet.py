"""The sheet on which one chapter writes: each call computes, records a result and adds a block to the page."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from decimal import Decimal
from types import MappingProxyType
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from calcdoc.sheet import axes, blocks, runs, tables
from calcdoc.sheet.blocks import Block
from calcdoc.sheet.checks import Check, Exemption, Governing, NotChecked, Standing, Subject, utilisations
from calcdoc.sheet.combinations import CombinationRow
from calcdoc.sheet.drawings import Panel
from calcdoc.sheet.errors import FormulaError, InputError, Place
from calcdoc.sheet.evaluation import is_finite
from calcdoc.sheet.expression import variables
from calcdoc.sheet.formula import Formula, holds, pick, require
from calcdoc.sheet.grammar import parse_condition
from calcdoc.sheet.loads import Load
from calcdoc.sheet.notation import usual_symbol
from calcdoc.sheet.passages import Passage, Role, flattened
from calcdoc.sheet.sources import DERIVED, Source
from calcdoc.sheet.text import Phrase, Reference, Text, WhenRead, equals, in_a_row
from calcdoc.sheet.units import unit as unit_named
from calcdoc.sheet.values import Axis, Given, Origin, Solved, Tabulated, Typed, Value, by_position, typed_places

_MOST_INPUTS_BLAMED = 6
_TYPING_TOLERANCE = 0.01  # a value that was copied from a report is rounded
_NOTHING: Mapping[str, Value] = MappingProxyType({})
_Kept = TypeVar("_Kept", Check, NotChecked)
_Row = TypeVar("_Row", Value, blocks.Choice)


class Sheet:
    """A result's id is the sheet's id and its name; its meaning is the phrase `<wording>.symbols.<name>`.

    A name may carry qualifiers, as in `N_Rd.horizontal`. `place` is blamed when no input can be.
    """

    def __init__(
        self, sheet_id: str, wording: str, place: Place, *, is_printed: bool = True, is_verbatim: bool = False
    ) -> None:
        self.id = sheet_id
        self.is_printed = is_printed  # False in a sweep, where what is only for the page may be left out
        self.is_verbatim = is_verbatim
        self.place = place
        self.parts: list[Block | Passage] = []
        self.values: dict[str, Value] = {}
        self.checks: dict[str, Check | NotChecked] = {}
        self.exemptions: dict[str, Exemption] = {}
        self.open_items: dict[str, Text] = {}
        self.departures: list[Text] = []
        self.less_safe_values: list[Value] = []
        self.assumed_defaults: list[tuple[blocks.Choice, Text]] = []  # each with the reason why it matters
        self.advice: dict[str, str] = {}  # by result id: what to take where it is absent, or is a list
        self.materials: list[tuple[Text, Text]] = []
        self.premises: dict[str, Text] = {}
        self.combinations: list[CombinationRow] = []
        self.topics: set[str] = set()  # the parts of its chapter's theory that apply, where not all always do
        self.loads: list[Load] = []  # rows of the load summary
        self.files: dict[str, Callable[[], str]] = {}  # written beside the report, by the end of their name
        self.cross_checks: list[tuple[Value, Value]] = []  # a result, and what statics or a hand formula gives
        self.answered: set[str] = set()  # lines of the plan that need no check of their own
        self.searches: dict[str, Any] = {}  # by the id of a check, what found it and can do so again
        self.wording = wording
        self._qualifier = ""

    def continue_from(self, other: "Sheet") -> None:
        """Takes all that the other holds so far, in lists of its own."""
        vars(self).update(
            {name: each.copy() for name, each in vars(other).items() if isinstance(each, list | dict | set)}
        )

    @property
    def blocks(self) -> list[Block]:
        return list(flattened(self.parts))

    @contextmanager
    def passage(self, role: Role) -> Iterator[None]:
        """Says what the blocks that are written meanwhile are for."""
        start = len(self.parts)
        yield
        self.parts[start:] = [Passage(role, self.parts[start:])] if self.parts[start:] else []

    def id_of(self, name: str) -> str:
        return _qualified(f"{self.id}.{name}", self._qualifier)

    @contextmanager
    def qualified(self, qualifier: str) -> Iterator[None]:
        """For steps that are repeated for each of several cases: their ids and labels end in the case's name."""
        outer = self._qualifier
        self._qualifier = ".".join(filter(None, (outer, qualifier)))
        try:
            yield
        finally:
            self._qualifier = outer

    # Words

    def phrase(self, key: str, /, **arguments: Text) -> Phrase:
        return Phrase(f"{self.wording}.{key}", arguments)

    def heading(self, key: str, /, **arguments: Text) -> None:
        """Opens the next lettered step."""
        self.parts.append(blocks.Heading(3, self.phrase(key, **arguments)))

    def say(self, key: str, /, **arguments: Text) -> None:
        self.parts.append(blocks.Paragraph(self.phrase(key, **arguments)))

    def say_when_printed(self, key: str, work_out: Callable[[], Mapping[str, Text]]) -> None:
        """For a figure that is costly, and on which no result rests."""
        self.parts.append(blocks.Paragraph(Phrase(f"{self.wording}.{key}", WhenRead(work_out))))

    def note(self, key: str, /, **arguments: Text) -> None:
        self.parts.append(blocks.Note(self.phrase(key, **arguments)))

    def state(self, key: str, *equations: str | Formula, source: Source | None = None) -> None:
        """Equations of the theory, after the phrase `key`. A Formula brings its own source."""
        source = source or next(each.source for each in equations if isinstance(each, Formula))
        texts = [each.text if isinstance(each, Formula) else each for each in equations]
        self.parts.append(blocks.Statement(texts, source, self.phrase(key), self.reference(key).label))

    def reference(self, name: str) -> Reference:
        """To a step, statement, table or figure of this sheet, written before or after."""
        return Reference(self.id_of(name))

    def reference_to(self, value: Value) -> Reference:
        """To the equation that prints a value, on any sheet."""
        return Reference(value.id)

    def theory_reference(self) -> Reference:
        return Reference(f"theory.{self.wording}")

    def add(self, *written: Block) -> None:
        self.parts += written

    @contextmanager
    def worded_as(self, wording: str) -> Iterator[None]:
        """For steps that several chapters share, and whose phrases stand once."""
        outer, self.wording = self.wording, wording
        try:
            yield
        finally:
            self.wording = outer

    # Data

    def given(self, name: str, given: Given, unit: str | None = None, *, symbol: str = "", meaning: Text = "") -> Value:
        """Lists an input with the digits that were typed."""
        value = given.as_value(symbol or _symbol_of(name))
        return self.add_data(self.keep(name, value.to(given.unit if unit is None else unit), meaning))

    def tabulated(
        self, name: str, number: float | str, unit: str, source: Source, *, symbol: str = "", meaning: Text = ""
    ) -> Value:
        """Lists a value that a standard fixes. Pass a string to keep its trailing zeros."""
        exact = Decimal(str(number))
        value = Value(
            symbol or _symbol_of(name), np.asarray(float(exact)), unit_named(unit), Tabulated(source), exact=exact
        )
        return self.add_data(self.keep(name, value, meaning))

    def listed(self, name: str, value: Value, meaning: Text = "") -> Value:
        """Lists an input or a tabulated value that another sheet holds."""
        return self.add_data(self.keep(name, value, meaning))

    def choice(self, key: str, chosen: Text, origin: Typed | Source) -> None:
        """Lists an input that is not a quantity."""
        self.add_data(blocks.Choice(self.phrase(key), chosen, origin))

    def assumed_unless_typed(self, key: str, chosen: Text, origin: Typed) -> None:
        """A choice whose default is not the safe one. The summary lists it, with the phrase `assumed.<key>`."""
        row = self.add_data(blocks.Choice(self.phrase(key), chosen, origin))
        if origin.is_default:
            self.assumed_defaults.append((row, self.phrase(f"assumed.{key}")))

    def material(self, material: Text, *properties: Value) -> None:
        """Adds a line to the materials in the basis of the report."""
        self.materials.append((material, in_a_row([equals(each) for each in properties])))

    def premise(self, name: str, text: Text) -> None:
        """Adds a class or the like to the design criteria in the basis of the report."""
        self.premises[name] = text

    def depth_axis(
        self,
        name: str,
        height: Value,
        depths: Sequence[Given],
        kinks: Iterable[float] = (),
        intervals: int = axes.LEAST_INTERVALS,
    ) -> Value:
        """From 0 to `height`, printed at `depths` or, without any, at its sixths. `kinks` are in metres."""
        end = float(height.magnitude_in("m"))
        shown = [each.to("m") for each in depths] or [*(round(end * n / 6, 2) for n in range(6)), end]
        decimals = axes.typed_decimals(depths, "m", least=2)
        axis = axes.continuous_axis(self.id_of(name), name, (0, end), shown, kinks, decimals, intervals)
        usual = replace(axis, symbol=usual_symbol(name, axis.unit), levels=end - axis.points)
        return self.along(axis if self.is_verbatim else usual, height.origin)

    def along(self, axis: Axis, origin: Origin, meaning: Text = "") -> Value:
        """Records an axis of this sheet, and gives its coordinates as a value."""
        value = Value(axis.symbol, axis.points, axis.unit, origin, axis, fixed_decimals=axis.decimals)
        name = axis.id.removeprefix(f"{self.id}.")
        return self.keep(name.removesuffix(f".{self._qualifier}") if self._qualifier else name, value, meaning)

    # Results

    def step(
        self,
        formula: Formula,
        known: Mapping[str, Value] = _NOTHING,
        /,
        *,
        suffix: str = "",
        qualifier: str = "",
        name: str = "",
        symbol: str = "",
        text: Text = "",
        meaning: Text = "",
        **operands: Value,
    ) -> Value:
        """Evaluates, records and prints a formula, taking what it needs from `known` and `operands`.

        `suffix` extends the formula's name: `y_0` with "s" is the result `y_0s`, printed with the subscript 0,s.
        `qualifier` extends the id and the subscript, but shares the meaning. A list is worked where it peaks.
        """
        value = self.evaluate(formula, known, **operands)
        own_name = formula.name + (suffix if "_" in formula.name or not suffix else f"_{suffix}")
        symbol = symbol or _symbol_of(name or f"{formula.name}_{suffix}", qualifier)
        return self.show(self.keep(_qualified(name or own_name, qualifier), value.as_symbol(symbol), meaning), text)

    def evaluate(self, formula: Formula, known: Mapping[str, Value] = _NOTHING, /, **operands: Value) -> Value:
        """Evaluates without recording or printing; `keep` and `show` do those."""
        offered = {**known, **operands}
        with self._blaming(offered, f'"{formula.text}"'):
            return formula.apply(**offered)

    def entry(self, name: str, value: Value, index: int, *, symbol: str = "", meaning: Text = "") -> Value:
        """Records one entry of a list as a result of its own."""
        single = replace(value.at(index), origin=Solved(value.source or DERIVED, {value.symbol: value}))
        return self.keep(name, single.as_symbol(symbol or _symbol_of(name)), meaning)

    def solved(
        self,
        name: str,
        magnitude: ArrayLike,
        unit: str,
        source: Source,
        operands: Iterable[Value],
        *,
        axis: Axis | None = None,
        qualifier: str = "",
        symbol: str = "",
        meaning: Text = "",
        decimals: int | None = None,
    ) -> Value:
        """Records a solver's result, with the values that went into it. `show` or a table prints it."""
        numbers = np.asarray(magnitude, dtype=float) + 0.0
        inputs = by_position(operands)
        if not is_finite(numbers):
            named = {str(number): each for number, each in enumerate(inputs)}
            with self._blaming(named, name):
                raise FormulaError("the solver found no finite result", named)
        assert np.shape(numbers) == (axis.points.shape if axis else ()), f"{name} does not fit its axis"
        origin = Solved(source, inputs)
        symbol = symbol or _symbol_of(name, qualifier)
        value = Value(symbol, np.asarray(numbers), unit_named(unit), origin, axis, fixed_decimals=decimals)
        return self.keep(_qualified(name, qualifier), value, meaning)

    def keep(self, name: str, value: Value, meaning: Text = "") -> Value:
        """Records a value as the result `name`."""
        result_id = self.id_of(name)
        assert result_id not in self.values, f"{result_id} is recorded twice"
        meaning = meaning or self.phrase(f"symbols.{name.partition('.')[0]}")
        self.values[result_id] = value.as_result(result_id, meaning, is_verbatim=self.is_verbatim)
        return self.values[result_id]

    def show(self, value: Value, text: Text = "", index: int | None = None) -> Value:
        """Prints a recorded value as a numbered equation, led by `text` or else by its meaning."""
        self.parts.append(blocks.Step(value, text or value.meaning, value.peak if index is None else index))
        return value

    @contextmanager
    def worked_together(self, index: int | None = None) -> Iterator[None]:
        """Works all the lists of these steps at one place: `index`, or where the last step or check governs."""
        start = len(self.parts)
        yield
        written = self.parts[start:]
        places = [
            (block.value.axis, block.index)
            if isinstance(block, blocks.Step)
            else (block.utilisations.axis, block.index)
            for block in written
            if isinstance(block, blocks.Step | Check)
        ]
        axis, last = next(((axis, at) for axis, at in reversed(places) if axis), (None, 0))
        del self.parts[start:]
        seen: set[str] = set()
        for block in written:
            if not (isinstance(block, blocks.Step) and axis and block.value.axis is axis):
                self.parts.append(block)
            elif block.value.id not in seen:
                seen.add(block.value.id)
                self.parts.append(replace(block, index=last if index is None else index))

    # Conditions and checks

    def holds(self, condition: str, known: Mapping[str, Value] = _NOTHING, /, **operands: Value) -> bool:
        """Whether a condition holds everywhere, for choosing between rules."""
        operands = {**known, **operands}
        with self._blaming(operands, f'"{condition}"'):
            return bool(holds(condition, operands).all())

    def require(
        self, text: Text, condition: str, source: Source, known: Mapping[str, Value] = _NOTHING, /, **operands: Value
    ) -> None:
        """Prints a condition with its numbers, and stops the run if it does not hold."""
        operands = {**known, **operands}
        with self._blaming(operands, ""):
            require(condition, source, operands)
        used = pick(variables(parse_condition(condition)), operands)
        self.parts.append(blocks.Condition(condition, used, source, text))

    def check(
        self,
        name: str,
        demand: Value,
        relation: Literal["<=", ">="],
        limit: Value,
        source: Source,
        *,
        title: Text = "",
        governing: Governing | Callable[[int], Governing] | None = None,
        profiles: Mapping[str, Value] | None = None,
        subject: Subject | None = None,
        pairs: Sequence[tuple[Value, Value]] = (),
        standing: Standing = "verified",
    ) -> Check:
        """Its title is the phrase `checks.<name>`. `governing` may depend on the index of the governing place."""
        pair = (demand, limit) if relation == "<=" else (limit, demand)
        with self._blaming({"smaller": pair[0], "larger": pair[1]}, f"the check {name}"):
            used = utilisations(*pair, source)
        for side in (demand, limit):
            self._rework(side, used.peak)
        where = governing(used.peak) if callable(governing) else governing or Governing()
        if not where.part and (at := (used.axis, used.peak) if used.axis else where.station):
            where = replace(where, part=runs.name_at(*at))
        title, about = title or self.phrase(f"checks.{name}"), self._subject(name, subject)
        sides = demand, relation, limit
        return self._record(
            Check(self.id_of(name), title, *sides, source, used, where, profiles or {}, about, pairs, standing)
        )

    def not_checked(
        self, name: str, reason: Text, *, title: Text = "", is_waived: bool = False, subject: Subject | None = None
    ) -> NotChecked:
        title = title or self.phrase(f"checks.{name}")
        return self._record(NotChecked(self.id_of(name), title, reason, is_waived, self._subject(name, subject)))

    def does_not_apply(self, name: str, reason: Text, *, title: Text = "") -> None:
        """Answers a line of the plan that this structure does not have to meet."""
        exemption = Exemption(self.id_of(name), title or self.phrase(f"checks.{name}"), reason)
        self.exemptions[exemption.id] = exemption
        with self.passage("trail"):
            self.add(blocks.Paragraph(Phrase("check.does_not_apply", {"check": exemption.title, "why": reason})))

    def open_item(self, name: str, text: Text) -> None:
        """A finding that the engineer must resolve. It stands here and on the summary, and changes no verdict."""
        self.open_items[self.id_of(name)] = text
        self.parts.append(blocks.Note(text))

    def departure(self, text: Text) -> None:
        """The engineer's choice of another value than the usual one. Nothing is to be resolved, but it must be seen."""
        self.departures.append(text)
        self.parts.append(blocks.Note(text))

    def less_safe(self, name: str, typed: Value, text: Text) -> None:
        """An open item on a typed value, which the summary names beside the verdict."""
        self.open_item(name, text)
        self.less_safe_values.append(typed)

    def compare_typed(self, name: str, typed: Value, own: Value, *, safer: Literal["greater", "smaller"]) -> None:
        """Prints a typed value beside calcdoc's own. If the typed one is the less safe, that is an open item."""
        both: dict[str, Text] = {"what": typed.meaning, "typed": typed, "own": own.to(typed.unit)}
        excess = float(own.si - typed.si) * (1 if safer == "greater" else -1)
        if excess > _TYPING_TOLERANCE * abs(float(own.magnitude * own.unit.scale)):
            self.less_safe(name, typed, Phrase("check.typed_is_less_safe", both))
        else:
            self.parts.append(blocks.Paragraph(Phrase("check.typed_is_safe", both)))

    def confirm_equal(self, found: Value, wanted: Value, tolerance: float = 1e-6) -> None:
        """Stops the run unless a solver's result is in equilibrium, to this share of the largest value."""
        if np.abs(found.si - wanted.si).max() > tolerance * np.abs(wanted.si).max():
            raise InputError.at(
                self.place, f"{found.id} differs from {wanted.id}, so the solution is not to be trusted"
            )
        self.cross_checks.append((found, wanted))

    # Tables and figures

    def table(
        self,
        name: str,
        *values: Value,
        governing: Value | None = None,
        caption: Text = "",
        details: Sequence[Value] = (),
    ) -> None:
        """Lists over one axis. The caption is the phrase `tables.<name>`. Only the full report has the `details`."""
        if not self.is_printed:
            return
        is_continuous = any(value.axis and value.axis.is_continuous for value in values)
        layout = tables.sections_as_columns if is_continuous else tables.entries_as_rows
        caption = caption or self.phrase(f"tables.{name.partition('.')[0]}")
        if governing and (part := runs.name_at(governing.axis, governing.peak)):
            every = [*values, governing]
            own = dict(zip(every, runs.along_the_run(every, governing.peak), strict=True))
            values, details, governing = (*map(own.__getitem__, values),), [own[e] for e in details], own[governing]
            caption = Phrase("table.of_a_part", {"caption": caption, "part": part})
        label, brief = self.reference(f"tables.{name}").label, [each for each in values if each not in details]
        in_brief = layout(brief, caption, label, governing) if details and any(each.axis for each in brief) else None
        self.parts.append(replace(layout(values, caption, label, governing), in_brief=in_brief))

    def figure(
        self, name: str, *panels: Panel, caption: Text = "", height: float = 75, widths: Sequence[float] = ()
    ) -> None:
        """The caption is the phrase `figures.<name>`."""
        caption = caption or self.phrase(f"figures.{name.partition('.')[0]}")
        self.parts.append(blocks.Figure(panels, caption, self.reference(f"figures.{name}").label, height, widths))

    def _rework(self, value: Value, index: int) -> None:
        """A check may govern at another place than the one at which its values were worked."""
        steps = (block for block in (self.blocks if value.axis else ()) if isinstance(block, blocks.Step))
        worked = [step.index for step in steps if step.value is value]
        if worked and index not in worked:
            self.show(value, index=index)

    def _subject(self, name: str, subject: Subject | None) -> Subject:
        subject = subject or Subject()
        return replace(subject, family=f"{self.wording}.{subject.family or name}")

    def _record(self, check: _Kept) -> _Kept:
        assert check.id not in self.checks, f"{check.id} is recorded twice"
        self.checks[check.id] = check
        self.parts.append(check)
        return check

    def add_data(self, row: _Row) -> _Row:
        """Adds a row to the data list at the end of the sheet, or starts one."""
        if not self.parts or not isinstance(self.parts[-1], blocks.DataList):
            self.parts.append(blocks.DataList([]))
        data_list = self.parts[-1]
        assert isinstance(data_list, blocks.DataList)
        data_list.rows.append(row)
        return row

    @contextmanager
    def _blaming(self, operands: Mapping[str, Value], subject: str) -> Iterator[None]:
        """Turns a fault in a formula into an error that names the inputs behind it."""
        try:
            yield
        except FormulaError as error:
            at_fault = [value for name, value in operands.items() if name.removesuffix("_") in error.names]
            places = typed_places(*at_fault)[:_MOST_INPUTS_BLAMED]
            message = f"{subject}: {error}" if subject else str(error)
            if len(places) > 1:
                message += ". It follows from " + ", ".join(f"{each.key} (line {each.line})" for each in places)
            raise InputError.at(places[0] if places else self.place, message) from None


def _qualified(name: str, qualifier: str) -> str:
    return f"{name}.{qualifier}" if qualifier else name


def _symbol_of(name: str, qualifier: str = "") -> str:
    return f"{name.partition('.')[0].rstrip('_')}_{qualifier.replace('.', '_')}".rstrip("_")
