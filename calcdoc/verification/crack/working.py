"""The width of the governing crack, worked in full."""

from calcdoc.sheet.text import equals, joined
from calcdoc.sheet.values import Value
from calcdoc.standards.en1992_1_1_2004 import cracking
from calcdoc.verification.crack.analysis import WIDE_SPACING, Cracks, bond_rules, section_rules, spacing_rule
from calcdoc.verification.crack.criteria import Criteria
from calcdoc.verification.crack.page import Page
from calcdoc.verification.crack.stretch import OPPOSITE, Spot

# From this share of the limit on the bars' spacing, the other rule for the crack spacing is shown too.
_NEAR_THE_SWITCH = "s >= 0.9 * s_lim"
_EQUILIBRIUM_TOLERANCE = 1e-4


def work_width(cracks: Cracks, spot: Spot, criteria: Criteria, page: Page) -> Value:
    sheet, loading = page.sheet, cracks.stretch.lasting
    bars = {name: each.at(spot.point) for name, each in cracks.stretch.bars_at(spot.face).items()}
    listed = joined([equals(bars[name]) for name in ("phi", "s", "c", "A_s", "a")])
    sheet.say(f"governing.{spot.face}", case=loading.describe(spot.state, spot.point), bars=listed)
    known = {name: each.at(spot.point) for name, each in criteria.known.items()} | bars
    known |= loading.work(sheet, spot.state, spot.point, page.direction)
    inputs = {name: known[name] for name in ("N", "M", "h", "E_s", "E_c_eff", "A_s", "a", "A_s2", "a_2")}
    for name, face in (("eps_1", spot.face), ("eps_2", OPPOSITE[spot.face])):
        known[name] = page.solved(name, cracks.strain[face][spot.state, spot.point], "", inputs)
    is_bent = float(known["eps_2"]) < 0
    sheet.say("strains.bent" if is_bent else "strains.pulled", near=equals(known["eps_1"]), far=equals(known["eps_2"]))
    for formula in section_rules(is_bent):
        known[formula.name] = page.step(formula, known)
    _confirm_equilibrium(known, spot, page)

    for formula in bond_rules(is_bent):
        is_stretched_too = formula is cracking.STRAIN_FACTOR_IN_BENDING and float(known["N"]) > 0
        rule = cracking.STRAIN_FACTOR_IN_BENDING_WITH_TENSION if is_stretched_too else formula
        known[formula.name] = page.step(rule, known)
    known["s_lim"] = page.step(cracking.CLOSE_SPACING_LIMIT, known)
    is_wide = sheet.holds(WIDE_SPACING, known)
    text = sheet.phrase("spacing.wide" if is_wide else "spacing.close", spacing=equals(known["s"]))
    known["s_r_max"] = page.step(spacing_rule(is_wide), known, text=text)
    width = page.step(cracking.CRACK_WIDTH, known)
    if sheet.holds(_NEAR_THE_SWITCH, known):
        _work_other_spacing(known, width, is_wide, page)
    return width


def _confirm_equilibrium(known: dict[str, Value], spot: Spot, page: Page) -> None:
    for formula in (cracking.CONCRETE_FORCE, cracking.OPPOSITE_STEEL_FORCE):
        known[formula.name] = page.step(formula, known)
    for formula in (cracking.STRESS_FROM_FORCES, cracking.STRESS_FROM_MOMENTS[spot.face]):
        page.sheet.confirm_equal(page.step(formula, known), known["sigma_s"], _EQUILIBRIUM_TOLERANCE)


def _work_other_spacing(known: dict[str, Value], width: Value, is_wide: bool, page: Page) -> None:
    """The two rules do not meet at the switch, and the width can drop as the bars move apart."""
    other = "close" if is_wide else "wide"
    spacing = page.step(spacing_rule(not is_wide), known, name=f"s_r_{other}")
    other_width = page.step(cracking.CRACK_WIDTH, known | {"s_r_max": spacing}, name=f"w_k_{other}")
    if float(other_width) > float(width):
        page.sheet.note(f"switch.{other}", width=equals(other_width))
