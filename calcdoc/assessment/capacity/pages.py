"""The pages of an assessment, and the table that the summary shares with them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from calcdoc.assessment.capacity.fill_level import SafeLevel
from calcdoc.assessment.capacity.inputs import RepairKeys
from calcdoc.assessment.capacity.shares import Share
from calcdoc.assessment.capacity.standing import Standing
from calcdoc.model.reinforcement.inputs import Bars
from calcdoc.sheet import digits
from calcdoc.sheet.blocks import Items, Paragraph, Table
from calcdoc.sheet.checks import Check, NotChecked, utilisation_text
from calcdoc.sheet.document import first_few
from calcdoc.sheet.expression import Number
from calcdoc.sheet.loads import short_number
from calcdoc.sheet.places import place_on
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import DERIVED
from calcdoc.sheet.text import Maths, Styled, Text, equals, joined, phrase, with_unit
from calcdoc.sheet.units import unit
from calcdoc.sheet.values import Value
from calcdoc.standards.ntc_2018.existing import LOAD_RATIOS
from calcdoc.verification.aspects import ASPECTS
from calcdoc.verification.plan import without_direction

_MOST_NAMED = 3
_ADVICE = {
    "no_action": "the member has no such action",
    "combined": "forces that are combined already cannot be scaled",
    "no_checks": "bending is not verified everywhere",
    "no_convergence": "it did not converge",
}


def shares(found: Standing, sheet: Sheet) -> None:
    sheet.say("lead", source=LOAD_RATIOS)
    for symbol, share in _by_symbol(found):
        if share.number is None or share.governing is None:
            why = share.outcome if share.outcome != "no_action" else f"no_action_{symbol[-1]}"
            text = sheet.phrase("no_number", symbol=Maths(symbol), why=sheet.phrase(f"why.{why}"))
            sheet.advice[sheet.id_of(symbol)] = f"the search gave no number: {_ADVICE[share.outcome]}"
            if share.outcome == "no_action":
                sheet.add(Paragraph(text))
            else:
                sheet.open_item(symbol, text)
            continue
        check = share.governing
        _record(symbol, share, "", sheet)
        if share.outcome != "wave":
            sheet.keep(f"u.{symbol}", check.utilisations.at(check.index))
        sheet.say(
            f"outcomes.{share.outcome}",
            share=Styled("bold", stated(symbol, share)),
            actions=joined([each.label or each.name for each in share.actions]),
            mechanism=mechanism(check),
            sides=_sides(check),
        )
    if found.unproved and any(share.number for _, share in _by_symbol(found)):
        sheet.note("upper_bound", checks=some_of(found.unproved))


def fill_level(level: SafeLevel, found: Standing, present: Value, sheet: Sheet) -> None:
    sheet.heading("level.heading")
    if broken := [each for each in found.unproved if isinstance(each, Check)]:
        sheet.say("level.rules_fail", checks=some_of(broken))
        return
    named: dict[str, Text] = {"present": present}
    if level.level is not None:
        named["level"] = Styled(
            "bold", equals(sheet.solved("H_safe", level.level, "m", DERIVED, [present], decimals=2, symbol="H_adm"))
        )
    if level.governing:
        named["mechanism"] = mechanism(level.governing)
    if level.outcome == "unknown":
        sheet.open_item("H_safe", (sheet.phrase("level.unknown"), *([f" ({level.cause})"] if level.cause else [])))
    else:
        sheet.say(f"level.{level.outcome}", **named)


def repairs(before: Standing, options: Sequence[Standing], keys: Mapping[str, RepairKeys], sheet: Sheet) -> None:
    sheet.heading("repairs.heading")
    sheet.say("repairs.lead", table=sheet.reference("tables.repairs"))
    for each in options:
        for symbol, share in _by_symbol(each):
            _record(symbol, share, each.name, sheet)
        if each.leakage is not None:
            sheet.solved(f"Q_day.{each.name}", each.leakage, "L/day", DERIVED, ())
        if each.life:
            sheet.keep(f"remaining_life.{each.name}", each.life.years, phrase("service_life.title"))
    table = comparison([before, *options])
    sheet.add(replace(table, caption=sheet.phrase("tables.repairs"), label=sheet.reference("tables.repairs").label))
    sheet.add(
        Items(
            [
                joined([(Styled("bold", each.title), "."), *_account(each, keys[each.name], sheet)], " ")
                for each in options
            ]
        )
    )
    for measure in ("injection", "patching", "liner", "jacket", "tendons"):
        if any(getattr(each, measure) for each in keys.values()):
            sheet.say(f"premises.{measure}")


def comparison(standings: Sequence[Standing]) -> Table:
    """Without the columns that would be empty."""
    columns: list[tuple[Text, list[Text]]] = [(phrase("assessment.option"), [each.title for each in standings])]
    for aspect in ASPECTS:
        verdicts = [each.verdicts[aspect] for each in standings]
        if aspect != "detailing" or "fail" in verdicts:
            columns.append(
                (phrase(f"assessment.columns.{aspect}"), [phrase(f"check.overall.{each}") for each in verdicts])
            )
    for number, symbol in enumerate(("zeta_V", "zeta_E")):
        own = [_by_symbol(each)[number][1] for each in standings]
        if any(each.outcome != "no_action" for each in own):
            columns.append((Maths(symbol), [figure_of(each) for each in own]))
    if any(each.leakage is not None for each in standings):
        flows: list[Text] = ["–" if each.leakage is None else _flow(each.leakage) for each in standings]
        columns.append((with_unit(phrase("assessment.columns.leakage"), unit("L/day")), flows))
    if any(each.life for each in standings):
        lives = [each.life.in_words if each.life else "–" for each in standings]
        columns.append((with_unit(phrase("service_life.title"), unit("year")), lives))
    rows = [list(each) for each in zip(*(cells for _, cells in columns), strict=True)]
    return Table([[heading for heading, _ in columns]], rows, is_dense=True)


def figure_of(share: Share) -> Text:
    """Rounded down, so that it never promises more than was found."""
    if share.number is None:
        return "–"
    number = Number(digits.rounded(math.floor(100 * share.number + 1e-9) / 100, 2))
    return ("≥\u00a0", number) if share.outcome == "at_least" else number


def stated(symbol: str, share: Share) -> Text:
    return Maths(symbol), "\u00a0" if share.outcome == "at_least" else "\u00a0=\u00a0", figure_of(share)


def mechanism(check: Check) -> Text:
    """Its combination is left out, since the report's table has none with such factors."""
    place = place_on(*check.station) if check.station else ""
    parts = joined([each for each in (check.where.place, place, check.where.remark) if each], "; ")
    return (Styled("italic", check.title), " (", parts, ")") if parts else Styled("italic", check.title)


def some_of(checks: Sequence[Check | NotChecked]) -> Text:
    return first_few((Styled("italic", without_direction(each.title)) for each in checks), _MOST_NAMED)


def _by_symbol(found: Standing) -> list[tuple[str, Share]]:
    return [("zeta_V", found.variable), ("zeta_E", found.seismic)]


def _record(symbol: str, share: Share, option: str, sheet: Sheet) -> None:
    if share.number is not None and share.governing:
        operands = share.governing.demand, share.governing.limit
        sheet.solved(symbol, share.number, "", LOAD_RATIOS, operands, qualifier=option, symbol=symbol, decimals=3)


def _sides(check: Check) -> Text:
    """For a checker who wants to see the limit reached."""
    used = phrase("assessment.used", utilisation=utilisation_text(check.utilisation))
    pairs = check.pairs or (
        [] if check.demand.unit == unit("") else [(check.demand.at(check.index), check.limit.at(check.index))]
    )
    return joined([*(phrase("assessment.against", effect=effect, limit=limit) for effect, limit in pairs), used], "; ")


def _flow(litres: float) -> Number:
    return short_number(litres) if litres >= 1 else Number(digits.extended(litres, 0, 1))


def _account(found: Standing, keys: RepairKeys, sheet: Sheet) -> Iterator[Text]:
    """What is done, what then governs, and what is left."""

    def bars(own: Bars) -> Text:
        return "Ø", *(
            joined([Number(digits.extended(each.magnitude, 0, 1)) for each in (own.diameter, own.spacing)], "/"),
        )

    if keys.level:
        yield sheet.phrase("measures.level", level=keys.level)
    if isinstance(keys.injection, list) and keys.injection:
        yield sheet.phrase("measures.some_cracks", cracks=joined(keys.injection))
    elif keys.injection:
        yield sheet.phrase("measures.injection")
    if keys.patching:
        yield sheet.phrase("measures.patching")
    if jacket := keys.jacket:
        own: dict[str, Text] = {"horizontal": bars(jacket.horizontal), "vertical": bars(jacket.vertical)}
        yield sheet.phrase(
            "measures.jacket",
            thickness=jacket.thickness,
            face=phrase(f"check.faces.{jacket.face}"),
            cover=jacket.cover,
            **own,
        )
    if tendons := keys.tendons:
        names = ("area", "spacing", "initial_force", "final_force", "f_pk", "f_p01k")
        ends: dict[str, Text] = {
            "start": tendons.start or phrase("check.ends.base"),
            "end": tendons.end or phrase("check.ends.top"),
        }
        yield sheet.phrase("measures.tendons", **{name: getattr(tendons, name) for name in names}, **ends)
    if keys.liner and found.liner:
        yield sheet.phrase("measures.liner", width=keys.liner.bridges)
        liner = found.liner
        yield sheet.phrase(f"liner.{liner.status}", width=liner.demand) if isinstance(liner, Check) else liner.reason
    for symbol, share in _by_symbol(found):
        if share.governing and share.outcome != "at_least":
            yield sheet.phrase("governs", symbol=Maths(symbol), mechanism=Styled("italic", share.governing.title))
        elif share.outcome == "no_convergence":
            yield sheet.phrase("no_number", symbol=Maths(symbol), why=sheet.phrase("why.no_convergence"))
    if failing := [each for aspect in ASPECTS for each in found.failing[aspect]]:
        yield sheet.phrase("still_fails", checks=some_of(failing))
    if unmade := [each for each in found.unproved if isinstance(each, NotChecked)]:
        yield sheet.phrase("still_open", checks=some_of(unmade))
