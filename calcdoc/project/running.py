"""Runs a project's chapters, each once, in the order in which they ask for each other."""

from collections.abc import Callable, Collection, Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Any, cast

import numpy as np

from calcdoc.chapter import Chapter, Inputs, Outcome, Recalculable
from calcdoc.inputs.folder import Folder
from calcdoc.inputs.model import Model
from calcdoc.inputs.replacing import bare
from calcdoc.inputs.toml_file import KeyPath
from calcdoc.model.design.inputs import Codes, DesignTables
from calcdoc.project.changing import bears_on_the_forces, has_same_chapters, input_path, only_resists, with_inputs
from calcdoc.project.chapters import AFTER_CHECKS, ALSO_ULTIMATE, DESIGN, DISPLACED, SITE, STAGES
from calcdoc.project.loading import ChapterEntry, LoadedProject, MemberEntry
from calcdoc.sheet.checks import Check, LimitState, NotChecked
from calcdoc.sheet.errors import InputError, Place, did_you_mean
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.values import Value
from calcdoc.standards.editions import COMBINATION_CODES, CONCRETE_CODES, ConcreteCode
from calcdoc.standards.en1997_1_2004.approaches import Ground
from calcdoc.verification.plan import Line

LONGEST_CHAIN = 40


@dataclass(frozen=True)
class Written:
    sheet: Sheet
    outcome: Any


@dataclass(frozen=True)
class _Run:
    """A chapter's run, and all that it took from others, in the order in which it asked."""

    entry: ChapterEntry
    done: Written | InputError
    took: Mapping[KeyPath, Written | InputError | ChapterEntry]  # an entry, where it only read the keys
    is_reusable: bool


@dataclass
class _Running:
    sheet_id: str
    took: dict[KeyPath, Written | InputError | ChapterEntry] = field(default_factory=dict)
    is_reusable: bool = True


class Runner:
    def __init__(
        self, project: LoadedProject, progress: Callable[[str], None] = lambda _: None, *, is_printed: bool = True
    ) -> None:
        self.project, self.progress = project, progress
        self._earlier: Mapping[KeyPath, _Run] = {}
        self._earlier_forces: Mapping[str, Written] = {}
        self._is_printed = is_printed
        self._is_within_a_chapter = False
        self._runs: dict[KeyPath, _Run] = {}
        self._running: list[_Running] = []
        self._analyses: dict[str, Written] = {}  # by sheet, as far as it does not depend on bars
        self._forces: dict[str, Written] = {}  # likewise, as far as no variation reaches it

    def with_inputs(self, changes: Mapping[KeyPath, Any]) -> "Runner":
        """A runner of the project with these values typed in its file. Raises InputError if they are refused.

        It takes over each chapter that has run here, unless its keys or anything that it took have changed.
        """
        other = Runner(with_inputs(self.project, changes), is_printed=False)
        other._is_within_a_chapter = self._is_within_a_chapter or bool(self._running)
        other._earlier_forces = {**self._earlier_forces, **self._forces}
        if has_same_chapters(other.project, self.project):
            other._earlier = {**self._earlier, **self._runs}
            if all(only_resists(self.project, each) for each in changes):
                other.take_over_analyses(self, changes)
        return other

    def with_bars(self, changes: Mapping[KeyPath, Any]) -> "Runner":
        """The same where only bars change, so that no shell is solved again."""
        other = self.with_inputs(changes)
        other.take_over_analyses(self, changes)
        return other

    def varied(self, member: MemberEntry, design: object) -> "Runner":
        """A runner in which this design verifies the member again. Its actions and analyses are taken over."""
        other, own = Runner(self.project, is_printed=False), self._runs[self.project.design.own.path]
        other._is_within_a_chapter, other._forces = True, self._forces
        other._earlier_forces = self._earlier_forces
        again = {each.path for each in member.chapters if not _is_analysis(each.chapter)}
        other._runs = {path: run for path, run in self._runs.items() if path not in again}
        assert isinstance(own.done, Written)
        other._runs[own.entry.path] = replace(own, done=Written(own.done.sheet, design))
        return other

    def take_over_analyses(self, earlier: "Runner", bars: Iterable[KeyPath]) -> None:
        """Of a project that differs only in these bars; unless they bear on its forces, or a result may carry them."""
        members = (self.project.design, *self.project.members.values())
        entries = (entry for each in members if each.kind not in ("calc", "sweep") for entry in each.entries)
        if not any(each.awaits_results for each in entries) and not any(
            bears_on_the_forces(self.project, each) for each in bars
        ):
            self._analyses = earlier._analyses

    def whatever_the_bars(self, sheet: Sheet, analyse: Callable[[], Outcome]) -> Outcome:
        return self._once(self._analyses, sheet, analyse)

    def whatever_the_variation(self, sheet: Sheet, analyse: Callable[[], Outcome]) -> Outcome:
        return self._once(self._forces, sheet, analyse)

    def _once(self, kept: dict[str, Written], sheet: Sheet, analyse: Callable[[], Outcome]) -> Outcome:
        if earlier := kept.get(sheet.id):
            self._running[-1].is_reusable = False  # what it took is not recorded here
            sheet.continue_from(earlier.sheet)
            return cast(Outcome, earlier.outcome)
        kept[sheet.id] = done = Written(copy(sheet), analyse())
        done.sheet.continue_from(sheet)
        return cast(Outcome, done.outcome)

    def earlier_outcome(self) -> Any:
        """Of the chapter that is running."""
        runs = (each.done for each in self._earlier.values() if isinstance(each.done, Written))
        written = (*runs, *self._earlier_forces.values())
        return next((each.outcome for each in written if each.sheet.id == self._running[-1].sheet_id), None)

    def path_of(self, key: str, asked_at: Place, *, must_be_typed: bool = False) -> KeyPath:
        return input_path(self.project, key, asked_at, must_be_typed=must_be_typed)

    def lent_to_chapter(self, place: Place) -> "Runner":
        """What the chapter takes from other runners is not recorded, so it is never taken over."""
        if self._is_within_a_chapter:
            raise InputError.at(place, "a sweep cannot be repeated inside another sweep; type its result in")
        self._running[-1].is_reusable = False
        return self

    def run(self, member: MemberEntry, entry: ChapterEntry, asked_at: Place | None = None) -> Written:
        """A chapter that failed fails again with the same error, so that its fault is reported once."""
        try:
            done = self._run_once(member, entry, asked_at)
        except InputError as circle:
            done = circle
        if self._running:
            self._running[-1].took[entry.path] = done
        if isinstance(done, InputError):
            raise done
        return done

    def run_for_the_page(self, member: MemberEntry, entry: ChapterEntry, asked_at: Place) -> Written | None:
        """Not recorded as taken, so that a change to it does not repeat every trial of the chapter that asks."""
        if not self._is_printed:
            return None
        if isinstance(done := self._run_once(member, entry, asked_at), InputError):
            raise done
        return done

    def inputs_of(self, member: MemberEntry, entry: ChapterEntry) -> Model:
        self.keys_of(entry)
        return self.project.inputs_with_results(member, entry, self.single_result)

    def keys_of(self, entry: ChapterEntry) -> Model:
        if self._running:
            self._running[-1].took.setdefault(entry.path, entry)
        return entry.inputs

    def _run_once(self, member: MemberEntry, entry: ChapterEntry, asked_at: Place | None) -> Written | InputError:
        if entry.path not in self._runs:
            place, sheet_id = self.project.file.place(entry.path), f"{member.name}.{entry.chapter.name}"
            self._refuse_circle(sheet_id, asked_at or place)
            self._running.append(_Running(sheet_id))
            try:
                if (taken_over := self._still_valid(entry)) and sheet_id in self._earlier_forces:
                    self._forces[sheet_id] = self._earlier_forces[sheet_id]
                self._runs[entry.path] = taken_over or self._write(member, entry, place, asked_at)
            finally:
                self._running.pop()
        return self._runs[entry.path].done

    def _write(self, member: MemberEntry, entry: ChapterEntry, place: Place, asked_at: Place | None) -> _Run:
        running = self._running[-1]
        try:
            if entry is not member.own and member.own.awaits_results:
                self.run(member, member.own, asked_at)
            inputs = self.project.inputs_with_results(member, entry, self.single_result)
            wording, is_verbatim = entry.chapter.wording, entry.chapter.is_verbatim
            sheet = Sheet(running.sheet_id, wording, place, is_printed=self._is_printed, is_verbatim=is_verbatim)
            written = Written(sheet, entry.chapter.write(inputs, sheet, _Context(self, member, place)))
        except InputError as error:
            return _Run(entry, error, {}, is_reusable=False)
        return _Run(entry, written, running.took, running.is_reusable)

    def _still_valid(self, entry: ChapterEntry) -> _Run | None:
        """Asks in the chapter's own order and stops at the first change, so nothing runs that it would not ask for."""
        earlier = self._earlier.get(entry.path)
        if earlier is None or earlier.entry is not entry or not earlier.is_reusable:
            return None
        for path, taken in earlier.took.items():
            member, other = self.project.entry_at(path)
            try:
                if (other if isinstance(taken, ChapterEntry) else self._run_once(member, other, None)) is not taken:
                    return None
            except InputError:
                return None
        return earlier

    def tables_behind(self, entry: ChapterEntry) -> set[KeyPath] | None:
        """Of a chapter that has run: its own, and those of all that it took. None if that was not recorded."""
        tables, ran = set[KeyPath](), [entry.path]
        for path in ran:
            run = self._runs.get(path)
            if run is None or not run.is_reusable:
                return None
            tables |= {path, *run.took}
            ran += [each for each, taken in run.took.items() if not isinstance(taken, ChapterEntry) and each not in ran]
        return tables | {path[:2] for path in tables}  # a chapter's keys are validated against its member's

    @property
    def design_sheet(self) -> Sheet | None:
        """Only a project that has used its design prints it."""
        written = (run.done.sheet for run in self._runs.values() if isinstance(run.done, Written))
        return next((sheet for sheet in written if sheet.wording == DESIGN), None)

    def result(self, result_id: str, asked_at: Place) -> Value:
        """A result by its id; `<id>.max` is the true maximum of a list."""
        sheet = self._sheet_that_holds(result_id, asked_at)
        if sheet is None:
            raise InputError.at(asked_at, f'there is no result "{result_id}"{self._suggest_chapter(result_id)}')
        values = sheet.values
        if result_id in values:
            return values[result_id]
        whole = values.get(result_id.removesuffix(".max"))
        if whole is None or whole.axis is None:
            hint = f"; {sheet.advice[result_id]}" if result_id in sheet.advice else did_you_mean(result_id, values)
            raise InputError.at(asked_at, f'there is no result "{result_id}"{hint}')
        return replace(whole.at(int(np.argmax(whole.magnitude))), id=result_id)

    def single_result(self, result_id: str, asked_at: Place) -> Value:
        value = self.result(result_id, asked_at)
        if value.axis is not None:
            raise InputError.at(asked_at, f'"{result_id}" is a list; {self._advice_on_list(result_id, asked_at)}')
        return value

    def _advice_on_list(self, result_id: str, asked_at: Place) -> str:
        """The largest entry is the safe one of a load, but not of a strength."""
        sheet = self._sheet_that_holds(result_id, asked_at)
        if sheet and result_id in sheet.advice:
            return sheet.advice[result_id]
        if asked_at.key.endswith("strength"):
            return "a strength needs one value, a characteristic one or a mean"
        return f'for its largest value write "{result_id}.max"'

    def checks(self, name: str, asked_at: Place) -> list[Check | NotChecked]:
        """One check by its id, or all whose ids begin so: those of a member, of a chapter, or of both directions."""
        if member := self.project.members.get(name):
            sheets = [self.run(member, entry, asked_at).sheet for entry in member.without_assessments]
            return [check for sheet in sheets for check in sheet.checks.values()]
        sheet = self._sheet_that_holds(f"{name}.", asked_at)
        if sheet is None:
            hint = did_you_mean(name, self.project.members) or self._suggest_chapter(name)
            raise InputError.at(asked_at, f'there is no check, chapter or member "{name}"{hint}')
        if name == sheet.id:
            return list(sheet.checks.values())
        if name in sheet.checks:
            return [sheet.checks[name]]
        if qualified := [check for check in sheet.checks.values() if check.id.startswith(f"{name}.")]:
            return qualified
        hint = did_you_mean(name, sheet.checks) or f"; the chapter has {', '.join(sheet.checks) or 'none'}"
        raise InputError.at(asked_at, f'there is no check "{name}"{hint}')

    def tables_lacking(self, member: str) -> list[str]:
        """Those whose required checks `checks` cannot give. There are none for a name that is not a member's."""
        entry = self.project.members.get(member)
        return list(dict.fromkeys(line.table for line in self.project.plan(entry) if line.table)) if entry else []

    def _sheet_that_holds(self, own_id: str, asked_at: Place) -> Sheet | None:
        sheets = {
            f"{member.name}.{entry.chapter.name}.": (member, entry)
            for member in (self.project.design, *self.project.members.values())
            if own_id.startswith(member.name)
            for entry in member.entries
        }
        prefix = max(filter(own_id.startswith, sheets), key=len, default=None)
        return self.run(*sheets[prefix], asked_at).sheet if prefix else None

    def _suggest_chapter(self, result_id: str) -> str:
        name = result_id.rpartition(".")[2]
        members = self.project.members.values()
        known = [f"{member.name}.{entry.chapter.name}.{name}" for member in members for entry in member.entries]
        return did_you_mean(result_id, known) or '; an id reads "member.chapter.symbol"'

    def _refuse_circle(self, sheet_id: str, asked_at: Place) -> None:
        waiting = [each.sheet_id for each in self._running]
        if sheet_id in waiting:
            circle = " → ".join([*waiting[waiting.index(sheet_id) :], sheet_id])
            raise InputError.at(asked_at, f"results depend on each other in a cycle: {circle}; type one value in")
        if len(waiting) >= LONGEST_CHAIN:
            raise InputError.at(asked_at, f"more than {LONGEST_CHAIN} chapters wait for each other; type one value in")


def _is_analysis(chapter: Chapter[Any, Any]) -> bool:
    name = chapter.name.removesuffix(DISPLACED)
    is_a_silo_wall = name == "wall" and chapter.limit_state  # which goes on to check the hopper
    return name in STAGES and name not in AFTER_CHECKS and not is_a_silo_wall


@dataclass(frozen=True)
class _Context:
    runner: Runner
    member: MemberEntry
    place: Place

    @property
    def folder(self) -> Folder:
        return self.runner.project.folder

    @property
    def kind(self) -> str:
        return self.member.kind

    @property
    def name(self) -> str:
        return self.member.name

    @property
    def code(self) -> ConcreteCode:
        return CONCRETE_CODES[self._codes.resistance]

    @property
    def ground(self) -> Ground:
        return COMBINATION_CODES[self._codes.combinations].ground

    @property
    def _codes(self) -> Codes:
        return cast(DesignTables, self.runner.project.design.own.inputs).design

    def structure(self) -> Any:
        return self.need(self.member.own.chapter)

    def has(self, chapter: Chapter[Any, Any]) -> bool:
        return self.member.entry_for(chapter) is not None

    def need(self, chapter: Chapter[Any, Outcome]) -> Outcome:
        member = self.runner.project.design if chapter.wording == DESIGN else self.member
        return cast(Outcome, self._outcome(member, member.entry_for(chapter), chapter.name))

    def of_the_site(self, chapter: Chapter[Any, Outcome]) -> Outcome:
        design = self.runner.project.design
        if (entry := design.entry_for(chapter)) is None:
            raise InputError.at(self.place, f"this chapter builds on [{SITE}.{chapter.name}]; add that table")
        return cast(Outcome, self.runner.run(design, entry, self.place).outcome)

    def need_named(self, chapter: str) -> Any:
        return self._outcome(self.member, self.member.entry_named(chapter), chapter)

    def _outcome(self, member: MemberEntry, entry: ChapterEntry | None, name: str) -> Any:
        if entry is None:
            table = f"[{self.member.kind}.{self.member.name}.{name}]"
            raise InputError.at(self.place, f"this chapter builds on {table}; add that table")
        return self.runner.run(member, entry, self.place).outcome

    def for_the_page(self, chapter: str) -> Any:
        entry = self.member.entry_named(chapter)
        written = self.runner.run_for_the_page(self.member, entry, self.place) if entry else None
        return written.outcome if written else None

    def inputs_of(self, chapter: Chapter[Inputs, Any]) -> Inputs | None:
        entry = self.member.entry_for(chapter)
        return cast(Inputs, self.runner.inputs_of(self.member, entry)) if entry else None

    def inputs_named(self, chapter: str) -> Any:
        entry = self.member.entry_named(chapter)
        return self.runner.inputs_of(self.member, entry) if entry else None

    def keys_of(self, chapter: str) -> Model | None:
        entry = self.member.entry_named(chapter)
        return self.runner.keys_of(entry) if entry else None

    def members_with(self, chapter: str) -> list[str]:
        members = self.runner.project.members
        return [name for name, member in members.items() if chapter in (member.kind, member.own.chapter.name)]

    def need_of(self, member: str, chapter: str, asked_at: Place) -> Any:
        known = self.members_with(chapter)
        if member not in known:
            hint = did_you_mean(member, known) or f"; the project has {', '.join(known) or 'none'}"
            raise InputError.at(asked_at, f'there is no member "{member}" of the kind "{chapter}"{hint}')
        other = self.runner.project.members[member]
        return self.runner.run(other, other.own, asked_at).outcome

    def result(self, result_id: str, asked_at: Place) -> Value:
        return self.runner.result(result_id, asked_at)

    def whatever_the_bars(self, sheet: Sheet, analyse: Callable[[], Outcome]) -> Outcome:
        return self.runner.whatever_the_bars(sheet, analyse)

    def before_the_trial(self) -> Any:
        return self.runner.earlier_outcome()

    def whatever_the_variation(self, sheet: Sheet, analyse: Callable[[], Outcome]) -> Outcome:
        return self.runner.whatever_the_variation(sheet, analyse)

    def verified(
        self, design: Any = None, *, only: LimitState | None = None, without: Collection[str] = ()
    ) -> list[tuple[Chapter[Any, Any], Sheet]]:
        for each in self.member.chapters if design else ():  # here, so that every variation finds them done
            if _is_analysis(each.chapter) and not each.chapter.basis:
                self.runner.run(self.member, each, self.place)
        runner = self.runner.varied(self.member, design) if design else self.runner
        chapters = (
            each for each in self.member.without_assessments if not (each.chapter.basis or each.chapter.name in without)
        )
        return [
            (each.chapter, runner.run(self.member, each, self.place).sheet)
            for each in chapters
            if only in (None, each.chapter.limit_state)
            or (only == "ULS" and each.chapter.name.removesuffix(DISPLACED) in ALSO_ULTIMATE)
        ]

    def plan(self) -> list[Line]:
        return self.runner.project.plan(self.member)

    def changed(self, changes: Mapping[KeyPath, Any]) -> "_Context":
        def typed(item: Any) -> Any:
            if not isinstance(item, Model):
                return item
            return reduce(lambda table, name: bare(table)[name], item.path, self.runner.project.file.data)

        own = self.member.own.path
        runner = self.runner.with_inputs({(*own, *path): typed(each) for path, each in changes.items()})
        return _Context(runner, runner.project.members[self.member.name], self.place)

    def progress(self, stage: str) -> None:
        self.runner.progress(stage)

    def recalculable(self) -> Recalculable:
        return self.runner.lent_to_chapter(self.place)
