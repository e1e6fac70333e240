"""Runs criteria on the bars of one direction, of a wall or of a lone section."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from calcdoc.model.titles import check_name, title_key
from calcdoc.sheet.blocks import Heading
from calcdoc.sheet.checks import Check, utilisations
from calcdoc.sheet.errors import InputError
from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.sources import Source
from calcdoc.sheet.tables import place_on
from calcdoc.sheet.text import Phrase, Text
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Value
from calcdoc.standards.en1992_1_1_2004 import resistance as rules
from calcdoc.verification.strength.bending import BENDING, WHOLE
from calcdoc.verification.strength.construction import Construction
from calcdoc.verification.strength.diagram import interaction_panels
from calcdoc.verification.strength.loading import Loading
from calcdoc.verification.strength.search import Envelope, envelope_of
from calcdoc.verification.strength.working import Criterion, Worked, Working


@dataclass(frozen=True)
class Verifier:
    """A lone section has no `direction` and no `depth`. `checks` gathers those that ran, by criterion."""

    sheet: Sheet
    construction: Construction
    direction: str = ""
    depth: Value | None = None
    origins: Sequence[Value] = ()  # of the forces
    checks: dict[str, Check] = field(default_factory=dict)

    def run(self, criterion: Criterion, loadings: Sequence[Loading]) -> Envelope | None:
        """None if the check cannot run."""
        if reason := self._missing_input(criterion):
            self.not_checked(criterion.name, reason)
            return None
        self._heading(criterion.name)
        envelope = envelope_of(criterion, self.construction, loadings, keeps_every_state=self.depth is None)
        if np.isnan(envelope.utilisation).any():
            raise InputError.at(self.sheet.place, f"no equilibrium was found for the check {criterion.name}")
        if self.depth is None:
            point = int(envelope.utilisation.argmax())
            (demand, limit, _), governing = self._work(criterion, loadings, envelope, point)
        else:
            demand, limit, governing = self._along_wall(criterion, loadings, envelope)
            point = utilisations(demand, limit, criterion.source).peak
        self.checks[criterion.name] = self.sheet.check(
            self._name(criterion.name),
            demand,
            "<=",
            limit,
            criterion.source,
            title=self._title(criterion.name),
            governing=governing,
        )
        if criterion is BENDING and self.sheet.is_printed:
            self._draw_diagram(loadings, envelope, point)
        return envelope

    def run_minimum_steel(self, least: Formula, provided: Value, **known: Value) -> None:
        if not self.construction.has_bars.any():
            self.not_checked("minimum_steel", self._no_bars)
            return
        self._heading("minimum_steel")
        with self.sheet.worked_together():
            required = self.step(least, h=self.construction.thickness, **known)
            self.checks["minimum_steel"] = self.sheet.check(
                self._name("minimum_steel"),
                self.sheet.show(provided),
                ">=",
                required,
                least.source,
                title=self._title("minimum_steel"),
                governing=self.sheet.phrase("faces.together"),
            )

    def not_checked(self, criterion: str, reason: Text) -> None:
        self.sheet.not_checked(self._name(criterion), reason, title=self._title(criterion))

    def step(self, formula: Formula, **operands: Value) -> Value:
        return self.sheet.step(formula, operands, qualifier=self.direction, symbol=formula.name)

    def over_depth(self, name: str, numbers: Array, unit: str, source: Source) -> Value:
        """Records what the search over all states found."""
        construction, axis = self.construction, self.depth.axis if self.depth else None
        areas = construction.layers.inner.area, construction.layers.outer.area
        operands = [*self.origins, *areas, construction.thickness, *construction.materials.accidental.values()]
        operands += construction.materials.ordinary.values()
        return self.sheet.solved(
            name, numbers, unit, source, operands, axis=axis, qualifier=self.direction, symbol=name
        )

    def _along_wall(
        self, criterion: Criterion, loadings: Sequence[Loading], envelope: Envelope
    ) -> tuple[Value, Value, Text]:
        demand = self.over_depth(criterion.symbols[0], envelope.demand, criterion.unit, criterion.source)
        limit = WHOLE
        if criterion.symbols[1]:
            limit = self.over_depth(criterion.symbols[1], envelope.limit, criterion.unit, criterion.source)
        if not envelope.demand.any():
            self.sheet.say(f"nowhere.{criterion.name}")
            return demand, limit, self.sheet.phrase("every_state")
        point = utilisations(demand, limit, criterion.source).peak
        return demand, limit, self._work(criterion, loadings, envelope, point)[1]

    def _work(
        self, criterion: Criterion, loadings: Sequence[Loading], envelope: Envelope, point: int
    ) -> tuple[Worked, Text]:
        """Prints the state that governs at a point, and names it."""
        sheet, loading, state = self.sheet, loadings[envelope.loading[point]], int(envelope.state[point])
        cut = self.construction.cut_at(point, bool(loading.is_accidental[state]))
        qualifier = f"{self.direction}.{criterion.name}".lstrip(".")
        case = loading.describe(state, point)
        if self.depth:
            sheet.say("governs_on_wall", depth=place_on(self.depth.axis, point))
        forces = loading.work(sheet, state, point, criterion.forces, qualifier)
        working = Working(sheet, self.direction, criterion.name, cut, {**cut.known, **forces})
        if loading.is_reversed and "M" in forces:
            working.known["M"] = working.step(rules.REVERSED_MOMENT)
        worked = criterion.work(working, loading.at(state, point))
        return worked, sheet.phrase("case_and_face", case=case, face=worked.face) if case else worked.face

    def _draw_diagram(self, loadings: Sequence[Loading], envelope: Envelope, point: int) -> None:
        """Shows every state at the governing place and, of a section's table, the worst of each other point."""
        loading, state = loadings[envelope.loading[point]], int(envelope.state[point])
        is_accidental = bool(loading.is_accidental[state])
        shown = [each.at(np.flatnonzero(each.is_accidental == is_accidental), point) for each in loadings]
        if self.depth is None:
            others = np.flatnonzero(loading.is_accidental[envelope.state] == is_accidental)
            shown.append(loading.at(envelope.state[others], others))
        axial, moment = np.concatenate([each.N for each in shown]), np.concatenate([each.M for each in shown])
        worst, cut = loading.at(state, point), self.construction.cut_at(point, is_accidental)
        panels = interaction_panels(cut, axial, moment, (float(worst.N), float(worst.M)), self.sheet)
        place = place_on(self.depth.axis, point) if self.depth else ""
        caption = self.sheet.phrase(f"figures.interaction.{self.direction or 'section'}", depth=place)
        self.sheet.figure(f"interaction.{self.direction}".rstrip("."), *panels, caption=caption, height=68)

    def _missing_input(self, criterion: Criterion) -> Text:
        known, has_bars = self.construction.materials.ordinary, self.construction.has_bars
        if not known:
            return self.sheet.phrase("missing.concrete")
        if not has_bars.any():
            return self._no_bars
        if not all(symbol in known for symbol in criterion.needs):
            return self.sheet.phrase("missing.steel")
        if criterion.needs_bars_throughout and not has_bars.all():
            return self.sheet.phrase("missing.bars_in_part")
        return ""

    @property
    def _no_bars(self) -> Text:
        return self.sheet.phrase(f"missing.bars.{self.direction or 'section'}")

    def _heading(self, criterion: str) -> None:
        self.sheet.add(Heading(3, self._title(criterion)))

    def _name(self, criterion: str) -> str:
        return check_name(criterion, self.direction)

    def _title(self, criterion: str) -> Text:
        return Phrase(title_key(criterion, self.direction))
