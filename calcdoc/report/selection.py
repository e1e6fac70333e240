"""The one rule for how much of each check's working a standard report prints. Every check has its row."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from calcdoc.report.register import Entry
from calcdoc.sheet.checks import NotChecked

WORTH_WORKING = 0.25  # below this, even the check that governs its family is not worked
NEAR_THE_LIMIT = 0.80
MOST_NEAR_IN_A_FAMILY = 3

_Key = TypeVar("_Key", bound=Hashable)


@dataclass(frozen=True)
class Selection:
    """By the ids of the checks."""

    full: frozenset[str]
    short: frozenset[str]
    examples: Mapping[str, Entry]  # by family, the check that is worked in full and that the short forms cite


def select(register: Sequence[Entry], named: Collection[str], worked: Collection[str]) -> Selection:
    """`named` are those that the engineer wants in full, and `worked` all those that have a working."""
    findings = [each for each in register if each.is_finding]
    families = ranked(findings, lambda each: each.family)
    examples = {name: own[0] for name, own in families.items() if _is_worth_working(own[0])}
    # A result that has no limit to meet, or that is in doubt, is still a result.
    unjudged = [each for each in register if each.is_absent and each.check.id in worked]
    for entry in unjudged:
        examples.setdefault(entry.family, entry)
    full = {*named, *(each.check.id for each in examples.values())}

    at_a_limit_state = (each for each in findings if each.limit_state in ("ULS", "SLS"))
    directions = ranked(at_a_limit_state, lambda each: (each.group, each.limit_state, _direction(each)))
    governing = ranked((own[0] for own in directions.values()), lambda each: (each.family, _sides(each)))
    short = [alike[0] for alike in governing.values()]
    for own in [*families.values(), *ranked(unjudged, lambda each: each.family).values()]:
        near = (each for each in own if each.utilisation >= NEAR_THE_LIMIT or not each.is_finding)
        distinct = (alike[0] for alike in ranked(near, _sides).values())
        short += [each for each in distinct if each.check.id not in full][:MOST_NEAR_IN_A_FAMILY]
    return Selection(frozenset(full), frozenset(each.check.id for each in short) - full, examples)


def _is_worth_working(entry: Entry) -> bool:
    """The row of a rule of detailing says nearly all that its working does."""
    return entry.utilisation >= (NEAR_THE_LIMIT if entry.limit_state == "detailing" else WORTH_WORKING)


def _direction(entry: Entry) -> str:
    """Only a wall carries its load in another way in each direction."""
    subject = entry.check.subject
    return subject.direction if subject.element in ("wall", "") else ""


def _sides(entry: Entry) -> Hashable:
    """Checks with the same two numbers, such as the covers of two faces, need one working."""
    check = entry.check
    if isinstance(check, NotChecked):
        return check.id
    return tuple(f"{float(each.at(check.index).si):.9g}" for each in (check.demand, check.limit))


def ranked(entries: Iterable[Entry], key: Callable[[Entry], _Key]) -> dict[_Key, list[Entry]]:
    """Those that share a key, the most used first."""
    found: dict[_Key, list[Entry]] = defaultdict(list)
    for entry in sorted(entries, key=lambda each: -each.utilisation):
        found[key(entry)].append(entry)
    return found
