"""The summary page and the conclusions: a reader who stops at either knows the outcome."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence

from calcdoc.project.calculation import Calculation
from calcdoc.report.check_table import summary_table
from calcdoc.report.drawings import description
from calcdoc.report.findings import assumed_defaults, verdicts_in_words
from calcdoc.report.open_items import members_named
from calcdoc.report.register import OPEN_ITEMS, Entry, runs
from calcdoc.report.selection import NEAR_THE_LIMIT, ranked
from calcdoc.sheet.blocks import Block, Heading, Items, Note, Opening, Paragraph
from calcdoc.sheet.checks import Check, NotChecked, utilisation_text, verdict_of
from calcdoc.sheet.document import first_few, reading_of
from calcdoc.sheet.text import PageOf, Styled, Text, joined, phrase
from calcdoc.sheet.values import Typed
from calcdoc.verification.plan import without_direction

_MOST_ROWS = 25
_MOST_DESCRIBED = 3
_MOST_NAMED = 4
_MOST_UNLIKE = 12
_FEWEST = 4  # the last versions of the table, which have only a few of the failures


def summaries(calculation: Calculation, register: Sequence[Entry], counts: Mapping[str, int]) -> list[list[Block]]:
    """Versions that say less and less, of which the first to fit a page is printed. None drops a failure."""
    findings = [each for each in register if each.is_finding]
    failures = [each for each in findings if each.fails]
    families = ranked(findings, lambda each: (each.group, each.family))
    states = ranked((each for each in findings if each.limit_state != "detailing"), _limit_state_of_a_group)
    worst = [own[0] for own in states.values()]
    most_used = [own[0] for own in ranked(findings, lambda each: (each.basis, each.limit_state)).values()]
    by_title = ranked(failures, lambda each: reading_of(each.check.title)).values()
    unlike = sorted((own[0] for own in by_title), key=_failures_first)
    choices = [
        [*failures, *(own[0] for own in families.values())],
        [*failures, *(own[0] for own in ranked(findings, _family_or_detailing).values())],
        [*failures, *worst, *(own[0] for own in families.values() if _is_near(own[0]))],
        [*failures, *worst],
        [*(own[0] for own in families.values() if own[0].fails), *worst],
        *([*unlike[:count], *most_used] for count in range(_MOST_UNLIKE, 0, -3)),
        most_used,
    ]
    opening: list[Block] = [Note(_verdict(calculation, register))]
    described = ((each.title, description(calculation, each)) for each in calculation.members)
    descriptions: list[Text] = [(Styled("italic", title), ". ", text) for title, text in described if text]
    described_here: list[Block] = []
    if descriptions:
        more = len(descriptions) - _MOST_DESCRIBED
        said = [*descriptions[:_MOST_DESCRIBED], *([phrase("summary.more_members", count=more)] if more > 0 else [])]
        described_here.append(Paragraph(joined(said, " ")))
    prose, closing = list(without_numbers(calculation.prose.get("summary", []))), _open_counts(counts)
    if calculation.assessed:
        from calcdoc.report.next_steps import next_steps

        # The owner acts on these steps, so what the engineer says of them must come first.
        opening, prose = [*opening, *prose, *next_steps(calculation)], []
    tables = [list(_tables(calculation, register, set(each))) for each in choices if len(set(each)) <= _MOST_ROWS]
    tables = tables or [list(_tables(calculation, register, set(choices[-1])))]
    versions = [[*opening, *described_here, *prose, *each, closing] for each in tables]
    if calculation.assessed:  # its steps leave little room, and the failures have the first claim to that
        versions[-_FEWEST:] = [[*opening, *each, closing] for each in tables]
    # The engineer's text may be of any length. If it must run over, it does so after the tables.
    return [*versions, [*opening, *described_here, *tables[0], closing, *prose]]


def conclusions(calculation: Calculation, register: Sequence[Entry]) -> Iterator[Block]:
    yield Paragraph(_verdict(calculation, register))
    findings = (each for each in register if each.is_finding)
    by_member = ranked(findings, lambda each: (each.member, each.basis)).values()
    if items := [_finding(own) for own in sorted(by_member, key=lambda own: min(each.number for each in own))]:
        yield Items(items)
    caveats: list[Text] = []
    if calculation.project.assumptions or assumed_defaults(calculation):
        caveats.append(phrase("summary.rests_on_assumptions", page=PageOf(OPEN_ITEMS)))
    if calculation.open_items:
        caveats.append(phrase("summary.findings_remain", page=PageOf(OPEN_ITEMS)))
    yield from [Paragraph(joined(caveats, " "))] if caveats else []


def without_numbers(prose: Iterable[Block]) -> Iterator[Block]:
    for block in prose:
        yield Heading(4, block.text) if isinstance(block, Heading) else block


def _is_near(entry: Entry) -> bool:
    return entry.limit_state != "detailing" and entry.utilisation >= NEAR_THE_LIMIT


def _failures_first(entry: Entry) -> tuple[float, int]:
    return -entry.utilisation * entry.fails, entry.number


def _limit_state_of_a_group(entry: Entry) -> tuple[object, ...]:
    return entry.group, entry.limit_state


def _family_or_detailing(entry: Entry) -> tuple[object, ...]:
    return entry.group, entry.limit_state == "detailing" or entry.family


def _tables(calculation: Calculation, register: Sequence[Entry], shown: set[Entry]) -> Iterator[Block]:
    """One for each basis, under its own verdict if there are several."""
    bases = sorted({each.basis for each in register})
    for basis in bases:
        own = [each for each in register if each.basis == basis]
        rows = sorted((each for each in own if each in shown), key=_failures_first)
        members = list(dict.fromkeys(each.member for each in rows))
        alone = members[0].title if len(members) == 1 and len(calculation.members) > 1 else ""
        lead = [*_verdict_on_a_basis(calculation, own)] if len(bases) > 1 else []
        lead[1:1] = [phrase("summary.of", member=alone)] if alone else []
        yield from [Opening(joined(lead, " "))] if lead else []
        if rows:
            others = sorted((each for each in own if each.fails and each not in shown), key=_failures_first)
            yield summary_table(rows, names_members=len(members) > 1, note=_also_failing(others) if others else "")


def _also_failing(entries: Sequence[Entry]) -> Text:
    """`entries` has the worst first."""
    members = first_few([each.member.title for each in entries], _MOST_NAMED)
    return Styled(
        "bold", phrase("summary.also_failing", members=members, numbers=runs(each.number for each in entries))
    )


def _verdict_on_a_basis(calculation: Calculation, own: Sequence[Entry]) -> Iterator[Text]:
    """And the members of which nothing is checked on it."""
    made = [each.check for each in own if isinstance(each.check, Check)]
    verdict = verdict_of((each.check for each in own), calculation.set_aside) if made else "incomplete"
    is_sized = verdict == "pass" and all(each.standing == "sized" for each in made)
    name: Text = phrase(f"summary.bases.{own[0].basis or 'codes'}")
    if any(isinstance(each.limit.origin, Typed) and each.limit.origin.assumed for each in made):
        name = phrase("summary.with_assumed_limits", basis=name)
    yield Styled("bold", (name, ": ", phrase("check.sized" if is_sized else f"check.overall.{verdict}"), "."))
    checked = {each.member for each in own if each.is_finding}
    if unchecked := [each.member.entry.name for each in own if each.member not in checked]:
        yield phrase("summary.unchecked", members=members_named(unchecked))


def _verdict(calculation: Calculation, register: Sequence[Entry]) -> Text:
    counts = Counter(_standing(each, calculation) for each in register)
    order = ("passed", "failed", "sized", "absent", "set_aside", "waived", "idle")
    parts: list[Text] = [phrase(f"summary.count.{name}", count=counts[name]) for name in order if counts[name]]
    tally = phrase("summary.tally", counts=joined(parts)) if parts else phrase("summary.no_checks")
    scope = phrase(f"design.scopes.{calculation.project.scope}")
    overall = phrase("summary.overall", verdict=phrase(f"check.overall.{calculation.verdict}"), scope=scope)
    separate = [Styled("bold", verdicts_in_words(calculation))] if calculation.is_of_an_existing_structure else []
    return joined([Styled("bold", overall), *separate, tally, *_provisos(calculation, register)], " ")


def _provisos(calculation: Calculation, register: Sequence[Entry]) -> Iterator[Text]:
    """Where the engineer has changed what the verdict means."""
    if register and not any(each.is_finding for each in register):
        yield Styled("bold", phrase("summary.none_made"))
    if aside := [each.check.title for each in register if _standing(each, calculation) == "set_aside"]:
        yield phrase("summary.set_aside", checks=first_few([without_direction(each) for each in aside], _MOST_NAMED))
    if typed := [each.meaning for sheet in calculation.sheets for each in sheet.less_safe_values]:
        yield phrase("summary.less_safe", values=first_few(typed, _MOST_NAMED), page=PageOf(OPEN_ITEMS))
    if any(sheet.departures for sheet in calculation.sheets):
        yield phrase("summary.departs", page=PageOf(OPEN_ITEMS))


def _standing(entry: Entry, calculation: Calculation) -> str:
    check = entry.check
    if isinstance(check, NotChecked):
        return "set_aside" if check.id in calculation.set_aside else "waived" if check.is_waived else "absent"
    return "failed" if entry.fails else "passed" if check.standing == "verified" else check.standing


def _open_counts(counts: Mapping[str, int]) -> Block:
    parts = [phrase(f"summary.open.{name}", count=count) for name, count in counts.items() if count]
    lead = Styled("bold", phrase("summary.open.lead", page=PageOf(OPEN_ITEMS)))
    return Paragraph((lead, " ", joined([*parts, phrase("summary.open.exclusions")], "; "), "."))


def _finding(own: Sequence[Entry]) -> Text:
    """Of one member on one basis. `own` has the most used first."""

    def about(entry: Entry) -> dict[str, Text]:
        return {"check": entry.check.title, "number": entry.number, "utilisation": utilisation_text(entry.utilisation)}

    first, failed = own[0], [each for each in own if each.fails]
    member = (
        (first.member.title, " (", phrase(f"summary.bases.{first.basis}"), ")") if first.basis else first.member.title
    )
    if failed:
        named: list[Text] = [phrase("summary.failure", **about(each)) for each in failed[:_MOST_UNLIKE]]
        if others := failed[_MOST_UNLIKE:]:
            named.append(phrase("summary.lesser_failures", numbers=runs(each.number for each in others)))
        return phrase("summary.fails", member=member, checks=joined(named, "; "))
    if all(isinstance(each.check, Check) and each.check.standing == "sized" for each in own):
        return phrase("summary.only_sized", member=member)
    # A cover or a spacing is often chosen at its limit, which says nothing of the reserve.
    closest = next((each for each in own if each.limit_state != "detailing"), first)
    return phrase("summary.closest", member=member, **about(closest))
