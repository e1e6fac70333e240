"""Whether a section stays elastic in an earthquake, in an edition that asks it of non-dissipative structures."""

import numpy as np

from calcdoc.analysis.combinations import SEISMIC
from calcdoc.mechanics import cracked_section
from calcdoc.sheet.sources import STATICS
from calcdoc.sheet.text import equals, in_a_row, phrase
from calcdoc.sheet.units import Array
from calcdoc.sheet.values import Value
from calcdoc.verification.block import quantity
from calcdoc.verification.criterion import Criterion, Worked, Working
from calcdoc.verification.search import Gauge, ratio
from calcdoc.verification.sections import Known, Section
from calcdoc.verification.strength.stresses import in_bars, in_megapascals, work_state
from calcdoc.verification.verifier import WHOLE, Verifier

_SYMBOLS = "sigma_c_E", "sigma_s_E"


def utilisation(section: Section, known: Known, stresses: tuple[Array, Array]) -> Array:
    """Of the concrete's and the bars' greatest stress, in MPa."""
    found = {name: quantity(name, each, "MPa") for name, each in zip(_SYMBOLS, stresses, strict=True)}
    return np.asarray(section.code.resistance.FIRST_YIELD.apply(**known, **found).magnitude)


def work_utilisation(working: Working, stresses: tuple[Array, Array]) -> Value:
    with working.sheet.worded_as("strength"):
        found = [working.solved(name, each, "MPa", STATICS) for name, each in zip(_SYMBOLS, stresses, strict=True)]
        shown = in_a_row([equals(each) for each in found])
        working.sheet.say("greatest_stresses", modulus=equals(working.known["E_c3"]), results=shown)
        return working.step(working.code.resistance.FIRST_YIELD)


def verify_first_yield(verifier: Verifier, criterion: Criterion) -> None:
    if not verifier.sections.code.resistance.FIRST_YIELD:
        return
    if verifier.search.combinations(SEISMIC):
        verifier.sheet.topics.add(criterion.name)
        verifier.verify(criterion)
    else:
        verifier.does_not_apply(criterion.name, phrase("strength.no_earthquake"))


def _greatest(section: Section, stresses: cracked_section.Stresses) -> tuple[Array, Array]:
    return in_megapascals(stresses.concrete), np.abs(list(in_bars(section, stresses).values())).max(axis=0)


def _used(section: Section, axial: Array, moment: Array) -> Array:
    """Without equilibrium, which takes a face without bars, it is NaN."""
    stresses = np.array(_greatest(section, cracked_section.solve(section.elastic("E_c3"), axial, moment)))
    concrete, steel = np.nan_to_num(stresses)
    return np.where(np.isnan(stresses).any(axis=0), np.nan, utilisation(section, section.known, (concrete, steel)))


def _work(working: Working) -> Worked:
    stresses = _greatest(working.section, work_state(working, "E_c3"))
    return Worked(work_utilisation(working, stresses), WHOLE, working.governing())


FIRST_YIELD = Criterion(
    "first_yield",
    Gauge(SEISMIC, lambda block: ratio(block.scaling(_used), 1)),
    _work,
    lambda code: code.resistance.FIRST_YIELD.source,
    ("f_cd", "f_yd"),
    needs_bars_throughout=True,
    listed=("eta_y", "", ""),
)
