"""Every check with its number and its place in the report. The numbers do not depend on the detail."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass

from calcdoc.model.element import ALL_DIRECTIONS
from calcdoc.model.members import MEMBERS
from calcdoc.project.calculation import CalculatedMember, Calculation
from calcdoc.sheet.checks import Check, LimitState, NotChecked

OPEN_ITEMS = "report.open_items"  # the label of the page that lists what was not checked
LIMIT_STATES: tuple[LimitState, ...] = ("ULS", "SLS", "detailing")
_PARTS: list[tuple[str, str]] = [
    *((element, each) for element, own in ALL_DIRECTIONS.items() for each in (*own, "")),
    *((each, "") for each in MEMBERS),
]

_Found = tuple[Check | NotChecked, LimitState | None, str]


@dataclass(frozen=True, eq=False)
class Entry:
    number: int
    member: CalculatedMember
    check: Check | NotChecked
    limit_state: LimitState | None
    basis: str  # "" for the codes of the project's design

    @property
    def utilisation(self) -> float:
        return self.check.utilisation or 0.0

    @property
    def is_finding(self) -> bool:
        """A check that was made, against some demand."""
        return isinstance(self.check, Check) and self.check.standing != "idle"

    @property
    def is_absent(self) -> bool:
        return _is_absent(self.check)

    @property
    def fails(self) -> bool:
        return self.check.status == "fail"

    @property
    def position(self) -> float | None:
        """The level at which it governs; in a slab the radius, and in a skirt the height above its foot."""
        if not (isinstance(self.check, Check) and self.check.station):
            return None
        axis, index = self.check.station
        places = axis.points if axis.symbol == "r" or self.check.subject.element == "skirt" else axis.levels
        return None if places is None else float(places[index])

    @property
    def group(self) -> Hashable:
        """Like elements: those of one name, in members of one kind and shape."""
        member, element = self.member.entry, self.check.subject.element
        own = member.kind if member.kind == "section" else "wall"
        return member.kind, getattr(member.inputs, "shape", ""), element or own, self.basis

    @property
    def family(self) -> str:
        """The engineer's own formulas are of no family but their own."""
        return self.check.subject.family if self.limit_state or self.basis else self.check.id


def register_of(calculation: Calculation) -> list[Entry]:
    """By member, by limit state, and by part if there are several. What is not checked comes last."""
    found = [(member, *each) for member in calculation.members for each in _in_order(list(_checks_of(member)))]
    return [Entry(number, *each) for number, each in enumerate(found, 1)]


def part_of(check: Check | NotChecked) -> tuple[str, str]:
    """Its element and the direction of its bars, either of which may be empty."""
    element, direction = check.subject.element, check.subject.direction
    return element or next((name for name, own in _PARTS if direction and own == direction), ""), direction


def are_of_several_elements(checks: Iterable[Check | NotChecked]) -> bool:
    return len({part_of(each)[0] for each in checks if isinstance(each, Check)} - {""}) > 1


def runs(numbers: Iterable[int]) -> str:
    """As in "3–5, 9"."""
    found: list[list[int]] = []
    for number in sorted(numbers):
        if found and number == found[-1][-1] + 1:
            found[-1][1:] = [number]
        else:
            found.append([number])
    return ", ".join("–".join(map(str, run)) for run in found)


def _checks_of(member: CalculatedMember) -> Iterator[_Found]:
    for entry, sheet in zip(member.entry.entries, member.sheets, strict=True):
        for check in sheet.checks.values():
            yield check, check.subject.limit_state or entry.chapter.limit_state, entry.chapter.basis
    yield from ((check, None, "") for check in member.left_out)


def _in_order(found: list[_Found]) -> list[_Found]:
    by_part = are_of_several_elements(check for check, _, _ in found)

    def order(one: _Found) -> tuple[bool, int, int]:
        check, state, _ = one
        is_placed = by_part and not _is_absent(check) and part_of(check) in _PARTS
        place = _PARTS.index(part_of(check)) if is_placed else len(_PARTS)
        return _is_absent(check), (*LIMIT_STATES, None).index(state), place

    return sorted(found, key=order)


def _is_absent(check: Check | NotChecked) -> bool:
    """A limit that is exceeded, but waived, has been worked out."""
    return isinstance(check, NotChecked) and not check.is_waived
