"""A project, calculated: its sheets, values, checks and verdict."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any
from urllib.parse import quote

from calcdoc.inputs.file_names import distinct_stem
from calcdoc.project.changing import bars_alone_changed
from calcdoc.project.chapters import BASIS_KINDS, STRUCTURES, is_assessment
from calcdoc.project.loading import LoadedProject, MemberEntry
from calcdoc.project.prose import read_prose
from calcdoc.project.running import Runner
from calcdoc.project.trials import Trials
from calcdoc.sheet.blocks import Block
from calcdoc.sheet.checks import Check, NotChecked, Verdict, verdict_of
from calcdoc.sheet.errors import InputError, Problem, did_you_mean
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.text import Text, phrase
from calcdoc.sheet.values import Value
from calcdoc.verification.aspects import Aspect, Filed, by_aspect, filed, verdicts_of
from calcdoc.verification.plan import WHOLE_STRUCTURE, Line, left_out

Progress = Callable[[str], None]


@dataclass(frozen=True, eq=False)
class CalculatedMember:
    entry: MemberEntry
    sheets: Sequence[Sheet]  # the member's own, then one for each chapter
    plan: Sequence[Line]
    is_alone: bool = False  # the project has no other of its kind

    @property
    def title(self) -> Text:
        """Without one of its own, it goes by its kind, and by its name only where that is needed."""
        own = self.entry.own.chapter
        kind = own.name if self.entry.kind in BASIS_KINDS else self.entry.kind
        is_a_mere_key = re.fullmatch("[a-z_]+", self.entry.name)
        if self.is_alone and is_a_mere_key and self.entry.kind in (*STRUCTURES, *BASIS_KINDS):
            return self.entry.inputs.title or phrase(f"report.sole.{kind}")
        return self.entry.inputs.title or phrase(f"{own.wording}.member", name=self.entry.name)

    @cached_property
    def left_out(self) -> list[NotChecked]:
        return left_out(self.entry.name, self.plan, self.sheets)

    @property
    def filed(self) -> list[Filed]:
        """Its checks by today's codes."""
        written = zip((each.chapter for each in self.entry.entries), self.sheets, strict=True)
        return list(filed(self.entry.name, written, self.left_out))

    @cached_property
    def checks(self) -> list[Check | NotChecked]:
        return [*(check for sheet in self.sheets for check in sheet.checks.values()), *self.left_out]

    @property
    def set_aside(self) -> dict[str, str]:
        return {f"{self.entry.name}.{check}": reason for check, reason in self.entry.inputs.set_aside.items()}


@dataclass(frozen=True, eq=False)
class Calculation:
    project: LoadedProject
    members: Sequence[CalculatedMember]
    prose: Mapping[str, list[Block]]  # the engineer's text, by its place in the report
    translated_prose: Mapping[str, Mapping[str, list[Block]]]  # the same, by language
    design: Sheet | None
    runner: Runner  # to calculate again with other inputs
    trials: Trials = field(default_factory=Trials)  # of the ranges of assumed inputs

    def in_language(self, language: str) -> "Calculation":
        return replace(self, prose=self.translated_prose.get(language, self.prose))

    @cached_property
    def site(self) -> list[Sheet]:
        return [self.runner.run(self.project.design, each).sheet for each in self.project.design.chapters]

    @property
    def sheets(self) -> list[Sheet]:
        shared = [*filter(None, [self.design]), *self.site]
        return [*shared, *(sheet for each in self.members for sheet in each.sheets)]

    @property
    def files(self) -> dict[str, Callable[[], str]]:
        """What chapters write beside the report, under names that any file system takes."""
        taken: set[str] = set()
        stems = {sheet.id: distinct_stem(quote(sheet.id, safe=""), taken) for sheet in self.sheets if sheet.files}
        return {f"{stems[sheet.id]}.{end}": write for sheet in self.sheets for end, write in sheet.files.items()}

    @cached_property
    def values(self) -> dict[str, Value]:
        return {key: value for sheet in self.sheets for key, value in sheet.values.items()}

    @cached_property
    def checks(self) -> dict[str, Check | NotChecked]:
        return {check.id: check for member in self.members for check in member.checks}

    @cached_property
    def set_aside(self) -> dict[str, str]:
        written = (each for member in self.members for each in member.set_aside.items())
        return {check: reason for check, reason in written if check in self.checks}

    @property
    def verdict(self) -> Verdict:
        shows_nothing = self.project.format > 1 and not any(isinstance(each, Check) for each in self.checks.values())
        return "incomplete" if shows_nothing else verdict_of(self.checks.values(), self.set_aside)

    @cached_property
    def by_aspect(self) -> dict[Aspect, list[Check | NotChecked]]:
        return by_aspect(each for member in self.members for each in member.filed)

    @property
    def verdicts(self) -> dict[Aspect, Verdict]:
        """By today's codes alone."""
        return verdicts_of(self.by_aspect, self.set_aside)

    @property
    def assessed(self) -> list[tuple[CalculatedMember, Any]]:
        """The members with an assessment table, and what that found."""
        return [
            (member, self.runner.run(member.entry, entry).outcome)
            for member in self.members
            for entry in member.entry.chapters
            if entry.chapter.wording == "assessment" and is_assessment(entry.chapter)
        ]

    @property
    def is_of_an_existing_structure(self) -> bool:
        return self.project.settings.document.layout == "assessment" or bool(self.assessed)

    @property
    def open_items(self) -> dict[str, Text]:
        return {name: text for sheet in self.sheets for name, text in sheet.open_items.items()}


def calculate(
    project: LoadedProject,
    progress: Progress = lambda _: None,
    earlier: Calculation | None = None,
    *,
    is_printed: bool = True,
) -> Calculation:
    """Runs every chapter that can run, so that one error lists the faults of them all.

    `earlier` is one of the same folder, in which no file but project.toml has changed since. Unless it `is_printed`, it
    has the same results, and lacks figures and tables.
    """
    runner = Runner(project, progress, is_printed=is_printed)
    if earlier and (bars := bars_alone_changed(earlier.project, project)) is not None:
        runner.take_over_analyses(earlier.runner, bars)
        project.folder.take_note_of(earlier.project.folder)  # of what those analyses have read
    problems: list[Problem] = []
    members, plans = [], {name: project.plan(entry) for name, entry in project.members.items()}
    kinds = Counter(each.own.chapter for each in project.members.values())
    for chapter in project.design.entries if project.states_design else ():
        try:
            runner.run(project.design, chapter)
        except InputError as error:
            problems += error.problems
    for entry in project.members.values():
        progress(f"Calculating {entry.name}")
        sheets = []
        for chapter in entry.entries:
            try:
                sheets.append(runner.run(entry, chapter).sheet)
            except InputError as error:
                problems += error.problems
        if len(sheets) == len(entry.entries):
            members.append(CalculatedMember(entry, sheets, plans[entry.name], kinds[entry.own.chapter] == 1))
            problems += _unknown_checks_set_aside(project, members[-1])
    prose = _prose_by_language(project, runner, problems)
    if problems := problems or _unknown_checks_in_full(project, members):
        raise InputError(problems)
    return Calculation(project, members, prose.pop(""), prose, runner.design_sheet, runner)


def _prose_by_language(
    project: LoadedProject, runner: Runner, problems: list[Problem]
) -> dict[str, dict[str, list[Block]]]:
    """The original is under "", and stands in where a text has no translation."""
    read: dict[str, list[Block]] = {}
    for name, markdown in project.texts.items():
        try:
            read[name] = read_prose(name, markdown, runner.single_result, project.folder)
        except InputError as error:
            problems += error.problems
    texts = project.settings.text
    prose: dict[str, dict[str, list[Block]]] = {
        each: {} for each in ("", *(key for text in texts for key in text.translations))
    }
    for language, by_place in prose.items():
        for text in texts:
            by_place.setdefault(text.place, []).extend(read.get(text.translations.get(language, text.file), []))
    return prose


def _unknown_checks_in_full(project: LoadedProject, members: Sequence[CalculatedMember]) -> list[Problem]:
    known = [check.id for member in members for check in member.checks]
    return [
        Problem(
            project.file.place(("document", "in_full")),
            f'there is no check "{check}"' + (did_you_mean(check, known) or '; "calcdoc check" lists their ids'),
        )
        for check in project.settings.document.in_full
        if check not in known
    ]


def _unknown_checks_set_aside(project: LoadedProject, member: CalculatedMember) -> list[Problem]:
    known = [check.id.removeprefix(f"{member.entry.name}.") for check in member.checks]
    listed = f"; this member has {', '.join(known) or 'none'}"
    return [
        Problem(
            project.file.place((*member.entry.own.path, "set_aside", check)),
            "there is no such check" + (did_you_mean(check, known) or listed),
        )
        for check in member.entry.inputs.set_aside
        if check not in (*known, *WHOLE_STRUCTURE) and all(check != line.id for line in member.plan)
    ]
