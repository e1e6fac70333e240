"""What each assumed input does to the checks at the two ends of its plausible range."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from calcdoc.project.assumptions import Assumed, assumed_in
from calcdoc.project.calculation import Calculation
from calcdoc.project.trials import Changes, Finding
from calcdoc.sheet.text import Text

Checks = Mapping[str, Sequence[Finding]]  # by the id of their chapter


@dataclass(frozen=True)
class End:
    shown: Text
    checks: Checks
    cause: str = ""  # of a refusal


@dataclass(frozen=True)
class Flip:
    """A check whose verdict differs at an end. None stands for one that does not arise."""

    chapter: str
    before: Finding | None
    after: Finding | None


@dataclass(frozen=True)
class Influence:
    assumed: Assumed
    as_assumed: Checks
    ends: Sequence[End]

    def governing(self, chapter: str) -> list[float | None]:
        """The chapter's largest utilisation at the first end, as assumed, and at the second end."""
        return [
            max((each.utilisation for each in checks.get(chapter, ()) if each.utilisation is not None), default=None)
            for checks in (self.ends[0].checks, self.as_assumed, self.ends[1].checks)
        ]

    def effect_on(self, chapter: str) -> tuple[float, float]:
        """The spread of its governing utilisation; then, to part equals, the largest change of any of its checks."""
        known = [each for each in self.governing(chapter) if each is not None]
        changes = [
            abs(pair.after.utilisation - pair.before.utilisation)
            for end in self.ends
            for pair in self._pairs(end, chapter)
            if pair.before and pair.after and pair.before.utilisation is not None and pair.after.utilisation is not None
        ]
        return max(known, default=0) - min(known, default=0), max(changes, default=0)

    @cached_property
    def chapter(self) -> str:
        """The one that is affected most. Each counts apart, or a rule of detailing could hide the strength."""
        own = tuple(f"{name}." for name in self.assumed.members)
        checked = (name for name in self.as_assumed if self.governing(name)[1] is not None)
        return max(checked, key=lambda name: (self.effect_on(name), name.startswith(own)))

    def flips(self, end: End) -> list[Flip]:
        """A check that passes, and is not needed on the other side, is no change of verdict."""
        pairs = (pair for chapter in end.checks for pair in self._pairs(end, chapter))
        return [each for each in pairs if _verdict(each.before) != _verdict(each.after)]

    def _pairs(self, end: End, chapter: str) -> list[Flip]:
        before, after = (
            {each.id: each for each in checks.get(chapter, ())} for checks in (self.as_assumed, end.checks)
        )
        return [Flip(chapter, before.get(name), after.get(name)) for name in before | after]


def influences(calculation: Calculation) -> list[Influence]:
    """The largest effect first. Members without checks are not calculated again, unless a check needs them."""
    members = [each.entry.name for each in calculation.members if any(sheet.checks for sheet in each.sheets)]
    ranged = [each for each in assumed_in(calculation) if each.typed[0].ends]
    changes = [_changes_to(each, side) for each in ranged for side in (0, 1)]
    as_assumed, *at_ends = calculation.trials.run(calculation.runner, members, [{}, *changes])
    found = []
    for assumed, *trials in zip(ranged, at_ends[::2], at_ends[1::2], strict=True):
        sides = zip(assumed.typed[0].shown_ends, trials, strict=True)
        found.append(Influence(assumed, as_assumed.checks, [End(shown, at.checks, at.cause) for shown, at in sides]))
    return sorted(found, key=lambda each: each.effect_on(each.chapter), reverse=True)


def _changes_to(assumed: Assumed, side: int) -> Changes:
    """None where the end is the assumed value."""
    end = assumed.typed[0].ends[side]
    return {} if str(end) == assumed.typed[0].typed else {each.path: end for each in assumed.typed}


def _verdict(check: Finding | None) -> str:
    return check.status if check else "pass"
