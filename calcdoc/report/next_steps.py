"""For the summary of an existing structure: what its owner must do next."""

from collections.abc import Iterator, Sequence

from calcdoc.assessment.capacity import pages
from calcdoc.assessment.capacity.shares import NEXT_TO_NOTHING
from calcdoc.assessment.capacity.standing import Assessed, Standing
from calcdoc.project.calculation import CalculatedMember, Calculation
from calcdoc.sheet.blocks import Block, Items, Opening
from calcdoc.sheet.checks import Check, NotChecked
from calcdoc.sheet.digits import rounded
from calcdoc.sheet.expression import Number
from calcdoc.sheet.text import Phrase, Styled, Text, joined, phrase
from calcdoc.sheet.units import unit
from calcdoc.verification.aspects import BINDING, still_open


def next_steps(calculation: Calculation) -> list[Block]:
    """Nothing without an assessment table."""
    if not (assessed := calculation.assessed):
        return []

    def about(member: CalculatedMember, step: Text) -> Text:
        return (Styled("italic", member.title), ". ", step) if _has_others(calculation) else step

    steps: list[Text] = []
    for member, found in assessed:
        on_use = _on_use(found, _lacks_tests(calculation))
        own = joined([*on_use, *_on_the_earthquake(found.as_it_is), *_on_accidents(found), *_on_life(found)], " ")
        steps.append(about(member, own))
    steps += _on_what_else_fails(calculation)
    steps += [about(member, each) for member, found in assessed for each in _on_repairs(found.options)]
    steps += _on_knowledge(calculation)
    tables = [pages.comparison([found.as_it_is, *found.options]) for _, found in assessed if found.options]
    heading = _said("heading_if_assumed" if calculation.project.assumptions else "heading")
    return [Opening(Styled("bold", heading)), Items(steps, is_numbered=True), *tables]


def _said(key: str, /, **arguments: Text) -> Phrase:
    return phrase(f"next_steps.{key}", **arguments)


def _has_others(calculation: Calculation) -> bool:
    return sum(bool(each.plan) for each in calculation.members) > 1


def _lacks_tests(calculation: Calculation) -> bool:
    """Too few for the knowledge level, on which every strength may rest."""
    return any(each.id.endswith(".knowledge.tests") for each in calculation.by_aspect["safety"])


def _on_use(found: Assessed, lacks_tests: bool) -> Iterator[Text]:
    own, level = found.as_it_is, found.safe_level
    share, broken = own.variable, [each for each in own.unproved if isinstance(each, Check)]
    has_a_level = level is not None and level.outcome == "found"
    if share.number is not None and share.number < NEXT_TO_NOTHING and share.governing and not has_a_level:
        yield Styled("bold", _said("use.close"))
        yield _said("fails_unloaded", mechanism=Styled("italic", share.governing.title))
        return
    if broken:
        yield Styled("bold", _said("use.unsafe"))
        yield _said("fails", checks=pages.some_of(broken))
        return
    if level and level.outcome == "found" and level.level and found.present_level:
        height = Number(rounded(level.level, 2), unit("m"))
        yield Styled("bold", _said("use.restrict", level=height, present=found.present_level))
    elif level and level.outcome == "none":
        yield Styled("bold", _said("use.no_level"))
    elif share.number is not None and share.number < 1:
        yield Styled("bold", _said("use.unload"))
    elif own.verdicts["safety"] == "fail":
        yield Styled("bold", _said("use.unsafe" if share.number is None else "use.everyday"))
    else:
        is_proved = own.verdicts["safety"] == "pass" and not lacks_tests
        yield Styled("bold", _said("use.goes_on" if is_proved else "use.unproved"))
    if share.number is not None and share.governing:
        stated = pages.stated("zeta_V", share)
        if share.outcome == "at_least":
            yield _said("bears_all", share=stated)
        else:
            yield _said("bears", share=stated, mechanism=Styled("italic", share.governing.title))


def _on_the_earthquake(own: Standing) -> Iterator[Text]:
    share = own.seismic
    if share.number is not None and share.governing:
        stated = pages.stated("zeta_E", share)
        if share.number < 1:
            yield _said("earthquake.short", share=stated, mechanism=Styled("italic", share.governing.title))
        else:
            yield _said("earthquake.borne", share=stated)
    elif share.outcome in ("combined", "no_convergence"):
        yield _said("earthquake.unknown")


def _on_accidents(found: Assessed) -> Iterator[Text]:
    if found.meets_accidents and found.as_it_is.verdicts["safety"] == "fail":
        yield _said("without_accidents")


def _on_life(found: Assessed) -> Iterator[Text]:
    if found.as_it_is.life:
        yield _said("life", years=found.as_it_is.life.in_words)


def _on_what_else_fails(calculation: Calculation) -> Iterator[Text]:
    """In the whole project, so that no member and no accident hides behind the share of another."""
    checks, told = calculation.by_aspect, set[str]()
    for _, found in calculation.assessed:
        own: Standing = found.as_it_is
        shares = [each.number for each in (own.variable, own.seismic) if each.number is not None]
        if own.variable.number is not None and min(shares) < 1 and _covers_all(found):
            told |= {each.id for each in own.failing["safety"]}
    for aspect in BINDING:
        failing = [each for each in checks[aspect] if isinstance(each, Check) and each.status == "fail"]
        if failing := sorted((each for each in failing if each.id not in told), key=lambda each: -each.utilisation):
            yield _said(f"mend.{aspect}", checks=pages.some_of(failing))
    unmade: Sequence[NotChecked] = list(still_open(checks["safety"], calculation.set_aside))
    if unmade:
        yield _said("complete", checks=pages.some_of(unmade))


def _covers_all(found: Assessed) -> bool:
    own = found.as_it_is.seismic
    return not found.meets_accidents and (own.number is not None or own.outcome == "no_action")


def _on_repairs(options: Sequence[Standing]) -> Iterator[Text]:
    def titles(chosen: Sequence[Standing]) -> Text:
        return joined([Styled("italic", each.title) for each in chosen], "; ")

    if sound := [each for each in options if all(each.verdicts[name] == "pass" for name in BINDING)]:
        yield _said("repair.sound", options=titles(sound))
    elif unbroken := [each for each in options if all(each.verdicts[name] != "fail" for name in BINDING)]:
        yield _said("repair.unbroken", options=titles(unbroken))
    elif safe := [each for each in options if each.verdicts["safety"] != "fail"]:
        left = [sum(len(each.failing[name]) for name in BINDING) for each in safe]
        best = [each for each, count in zip(safe, left, strict=True) if count == min(left)]
        failing = [check for each in best for name in BINDING for check in each.failing[name]]
        yield _said("repair.safe", options=titles(best), checks=pages.some_of(failing))
    elif options:
        yield _said("repair.none")


def _on_knowledge(calculation: Calculation) -> Iterator[Text]:
    """Better knowledge can help only a resistance that fails."""
    for member in calculation.members if calculation.verdicts["safety"] == "fail" else ():
        if member.entry.own.chapter.wording == "knowledge":
            yield from filter(None, [calculation.runner.run(member.entry, member.entry.own).outcome.next_step])
