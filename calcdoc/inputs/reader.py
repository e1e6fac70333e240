"""Turns tables of a TOML file into models, and gathers every fault instead of stopping at the first."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from pydantic import ValidationError

from calcdoc.inputs import ranges
from calcdoc.inputs.messages import problems_of
from calcdoc.inputs.model import Model, Surroundings
from calcdoc.inputs.quantities import Pending
from calcdoc.inputs.replacing import with_value
from calcdoc.inputs.toml_file import KeyPath, TomlFile
from calcdoc.sheet.errors import Place, Problem, did_you_mean
from calcdoc.sheet.values import Given, Typed, Value

AnyModel = TypeVar("AnyModel", bound=Model)
Resolver = Callable[[str, Place], Value]

_REMARKS = ("source", "assumed")


@dataclass(frozen=True)
class Assumption:
    place: Place
    typed: str  # empty for a whole table
    reason: str
    path: KeyPath
    ends: tuple[Any, ...] = ()  # of its plausible range, as typed
    shown_ends: tuple[Given | str, ...] = ()


class Reader:
    """Any input may be wrapped as `{ value = ..., source = ..., assumed = ... }` or `{ from = "result id" }`.

    `source` and `assumed` in a table hold for all that is in it. Without `resolve`, results stay pending.
    An assumed value may have a `range`. It is checked only on loading, since a sweep may leave it.
    """

    def __init__(self, file: TomlFile, resolve: Resolver | None = None, *, checks_ranges: bool = False) -> None:
        self.file = file
        self.problems: list[Problem] = []
        self.assumptions: list[Assumption] = []
        self.pending: list[KeyPath] = []
        self._resolve = resolve
        self._checks_ranges = checks_ranges
        self._remarks: dict[KeyPath, dict[str, str]] = {}
        self._results: dict[KeyPath, Value] = {}

    def read(
        self, model: type[AnyModel], table: Any, path: KeyPath, around: Surroundings, other_keys: Iterable[str] = ()
    ) -> AnyModel | None:
        """The model of the table at `path`, or None after noting its faults."""
        earlier = len(self.assumptions)
        plain = self.unwrap(table, path)

        def place_of(inner: KeyPath) -> Place:
            return self.file.place(path + (inner[1:] if inner[:1] == (model.named_tables,) else inner))

        try:
            validated = model.model_validate(plain, context=around)
        except ValidationError as error:
            faults = problems_of(error, model, place_of, other_keys)
            # A faulty wrapper has been reported already, and leaves nothing to validate.
            reported = {problem.place.key for problem in self.problems}
            self.problems += [fault for fault in faults if fault.place.key not in reported]
            return None
        validated.locate(path, self._origin_at)
        for index, assumption in enumerate(self.assumptions[earlier:], earlier):
            if assumption.ends and self._checks_ranges:
                try:
                    shown = _checked_ends(assumption, validated, plain, assumption.path[len(path) :], around)
                    self.assumptions[index] = replace(assumption, shown_ends=shown)
                except ValueError as error:
                    self.complain((*assumption.path, "range"), str(error))
        return validated

    def complain(self, path: KeyPath, message: str) -> None:
        self.problems.append(Problem(self.file.place(path), message))

    def unwrap(self, item: Any, path: KeyPath) -> Any:
        """The bare values, with what was said about them noted."""
        if isinstance(item, list):
            return [self.unwrap(each, (*path, index)) for index, each in enumerate(item)]
        if not isinstance(item, dict):
            return item
        rest = {name: each for name, each in item.items() if name not in _REMARKS}
        self._note_remarks(item, path)
        if "value" in rest:
            for name in rest.keys() - {"value", "range"}:
                hint = did_you_mean(name, (*_REMARKS, "range")) or '; "value" goes with "source" and "assumed"'
                self.complain((*path, name), f"unknown key{hint}")
            return self.unwrap(rest["value"], path)
        if rest.keys() - {"range"} == {"from"} and isinstance(rest["from"], str):
            return self._take_result(rest["from"].strip(), path)
        return {name: self.unwrap(each, (*path, name)) for name, each in rest.items()}

    def _note_remarks(self, table: dict[str, Any], path: KeyPath) -> None:
        for name in filter(table.__contains__, _REMARKS):
            if isinstance(table[name], str) and table[name].strip():
                self._remarks.setdefault(path, {})[name] = table[name].strip()
            else:
                wanted = "why it is assumed" if name == "assumed" else "where it comes from"
                self.complain((*path, name), f"expected text in quotes that says {wanted}")
        ends = self._ends_in(table, path)
        if reason := "assumed" in table and self._remarks.get(path, {}).get("assumed"):
            value = table.get("value", table.get("from", ""))
            is_whole = isinstance(value, dict | list) or table.keys() - {"value", "from", "range", *_REMARKS}
            self.assumptions.append(
                Assumption(self.file.place(path), "" if is_whole else str(value), reason, path, ends)
            )

    def _ends_in(self, table: dict[str, Any], path: KeyPath) -> tuple[Any, ...]:
        try:
            return ranges.ends_of(table) if "range" in table and table.keys() & {"value", "from"} else ()
        except ValueError as error:
            self.complain((*path, "range"), str(error))
            return ()

    def _take_result(self, result_id: str, path: KeyPath) -> Value | Pending:
        if self._resolve is None:
            self.pending.append(path)
            return Pending(result_id)
        self._results[path] = self._resolve(result_id, self.file.place(path))
        return self._results[path]

    def _origin_at(self, path: KeyPath) -> Typed:
        origin = Typed(self.file.place(path), taken_from=self._results.get(path))
        for end in range(len(path) + 1):
            if remarks := self._remarks.get(path[:end]):
                origin = replace(
                    origin, source=remarks.get("source", origin.source), assumed=remarks.get("assumed", origin.assumed)
                )
        return origin


def _checked_ends(
    assumption: Assumption, validated: Model, plain: Any, inner: KeyPath, around: Surroundings
) -> tuple[Given | str, ...]:
    """Ends that are not quantities, such as classes or bars, are tried in their table."""
    ends = assumption.ends[0], assumption.ends[1]
    for given in ranges.quantities_in(validated):
        if given.origin.place == assumption.place:
            return ranges.as_quantities(ends, given, around.decimal)
    model = type(validated)
    for end in ends:
        try:
            model.model_validate(with_value(plain, inner, end), context=replace(around, member=dict(around.member)))
        except ValidationError as error:
            fault, *_ = problems_of(error, model, lambda _: assumption.place, ())
            raise ValueError(f'the end "{end}" is refused: {fault.message}') from None
    if all(type(each) is int for each in ends):
        ranges.require_within(ends[0], float(assumption.typed), ends[1])
    return tuple(map(str, ends))
