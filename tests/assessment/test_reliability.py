"""The reliability index, against seeded sampling of resistances that are written out here."""

import math

import numpy as np
import pytest
from scipy import stats

from calcdoc.assessment.reliability.margin import Margin
from tests.assessment.ageing import carbonation, hoops, life
from tests.support.projects import latex_of, printed_calculation_of, refusal_of, unprinted
from tests.support.sampling import frozen
from tests.verdicts.structures import SILO, action, area, changed, forces, strip, table

SAMPLES = 40_000
AREA = area("16/150")
CHECK = "w.reliability.index"


def reliability(*keys, member="section.w", consequences="low", years='remaining_life = "30 year"'):
    return table(f"{member}.reliability", f'consequences = "{consequences}"', years, *keys)


def value(calculation, name="beta"):
    return float(calculation.values[f"w.reliability.{name}"])


def reason(calculation, check=CHECK):
    return calculation.checks[check].reason.key.rpartition(".")[2]


class Sampled:
    """The strip of C35/45 and B500 with the usual variables, in N and mm."""

    def __init__(self):
        self._chance = np.random.default_rng(7)
        self.f_c = self.draw("lognormal", 0.85 * 43, 0.85 * 8 / 1.645)
        self.f_y, self.A_s = self.draw("normal", 560, 30), self.draw("normal", AREA, 0.02 * AREA)
        self.a_s = self.draw("normal", 53, 10)
        self.d = self.draw("normal", 300, 5.8) - self.a_s

    def draw(self, *distribution):
        return frozen(*distribution).rvs(SAMPLES, random_state=self._chance)

    def index(self, resistance, effect, of_resistance, of_effect):
        """The model of the resistance is integrated exactly, which spares samples."""
        needed = self.draw("lognormal", 1, of_effect) * effect / resistance
        return stats.norm.isf(frozen("lognormal", *of_resistance).cdf(needed).mean())


def test_hoop_tension_agrees_with_sampling_and_its_design_point_is_at_failure():
    found, own = printed_calculation_of(hoops(850) + reliability()), Sampled()
    wanted = own.index(2 * own.A_s * own.f_y, own.draw("normal", 850e3, 85e3), (1, 0.1), 0.1)
    assert value(found) == pytest.approx(wanted, abs=0.05)
    at = {name: value(found, f"x_d.{name}") for name in ("steel", "bar_area", "load.g", "model.axial", "model.forces")}
    resistance = at["model.axial"] * 2 * AREA * at["bar_area"] * at["steel"]
    assert resistance == pytest.approx(at["model.forces"] * at["load.g"] * 850e3, rel=2e-3)
    alphas = [float(each) for name, each in found.values.items() if ".reliability.alpha." in name]
    assert np.linalg.norm(alphas) == pytest.approx(1, abs=2e-3)
    assert value(found, "P_f") == pytest.approx(stats.norm.sf(value(found)))
    assert "Measure or limit this load" in latex_of(found, detail="standard")


def test_bending_under_two_variable_actions_agrees_with_sampling():
    declared = action("q", "imposed") + action("snow", "snow")
    loaded = forces('action = "q", M = "70 kNm/m", V = "1 kN/m"', 'action = "snow", M = "30 kNm/m"')
    section = changed(strip("16/150"), ('inner = { bars = "16/150", cover = "45 mm" }', ""))
    found, own = unprinted(declared + section + loaded + table("section.w.strength") + reliability()), Sampled()
    force = own.A_s * own.f_y
    resistance = force * (own.d - 0.514 * force / (1000 * own.f_c))
    effect = own.draw("Gumbel", 70e6, 0.13 * 70e6) + 0.5 * own.draw("Gumbel", 30e6, 0.13 * 30e6)
    assert value(found) == pytest.approx(own.index(resistance, effect, (1.2, 0.18), 0.2), abs=0.1)


def test_shear_agrees_with_sampling():
    found, own = unprinted(hoops(effects='M = "10 kNm/m", V = "110 kN/m"') + reliability()), Sampled()
    k = 1 + np.sqrt(200 / own.d)
    resistance = 0.18 * k * (0.1 * own.A_s / own.d * own.f_c) ** (1 / 3) * 1000 * own.d
    wanted = own.index(resistance, own.draw("normal", 110e3, 11e3), (1.4, 0.35), 0.1)
    assert value(found) == pytest.approx(wanted, abs=0.05)


@pytest.mark.parametrize("liquid", [2400, 2600])
def test_a_prestress_that_the_liquid_nearly_cancels_does_not_hide_the_tension(liquid):
    """At the medians the section is in compression, and with the lesser liquid it is so in every combination."""
    loaded = forces('action = "p", N = "-3000 kN/m"', f'action = "w", N = "{liquid} kN/m", V = "0.01 kN/m"')
    toml = action("p", "prestress") + action("w", "liquid") + strip("10/200") + loaded + table("section.w.strength")
    own = Sampled()
    resistance = (
        2 * own.A_s * area("10/200") / AREA * own.f_y * own.draw("lognormal", 1, 0.1) / own.draw("lognormal", 1, 0.1)
    )
    failures = stats.norm.cdf(own.draw("normal", 1e3 * liquid, 75 * liquid) - resistance, 3000e3, 300e3)
    assert value(unprinted(toml + reliability())) == pytest.approx(stats.norm.isf(failures.mean()), abs=0.1)


def test_a_silo_agrees_with_sampling_round_its_design_point(monkeypatch):
    solved, solve = [], Margin.solve
    monkeypatch.setattr(Margin, "solve", lambda margin: solved.append((margin, solve(margin))) or solved[-1][1])
    found = unprinted(SILO + table("silo.s.wall") + table("silo.s.verification") + reliability(member="silo.s"))
    margin, point = min(solved, key=lambda each: each[1].beta)
    offsets = np.random.default_rng(3).standard_normal((200, len(point.point)))
    weights = np.exp(-offsets @ point.point - point.beta**2 / 2) * (margin(point.point + offsets) < 0)
    assert float(found.values["s.reliability.beta"]) == pytest.approx(stats.norm.isf(weights.mean()), abs=0.1)


def test_it_alone_fails_a_structure_whose_partial_factors_hold():
    found = unprinted(hoops(850) + reliability(consequences="high"))
    assert [name for name, each in found.checks.items() if each.status == "fail"] == [CHECK]
    assert unprinted(hoops(600) + reliability(consequences="high")).checks[CHECK].status == "pass"


def test_corrosion_alone_fails_the_end_of_the_life_and_not_today():
    attack = 'carbonation = { since = 2025, rate = "20 µm/year", scatter = 0 }'
    found = printed_calculation_of(hoops(720) + life(attack) + reliability(consequences="medium", years=""))
    own = Sampled()
    left = 2 * own.A_s * (1 - 1.2 / 16) ** 2
    wanted = own.index(left * own.f_y, own.draw("normal", 720e3, 72e3), (1, 0.1), 0.1)
    assert value(found, "beta_L") == pytest.approx(wanted, abs=0.05)
    assert [name for name, each in found.checks.items() if each.status == "fail"] == ["w.reliability.end_of_life"]
    assert found.verdicts["safety"] != "fail"


def with_tested_steel(*strengths):
    survey = table("survey.bars", 'kind = "steel"', 'file = "bars.csv"')
    material = table(
        "material.old", 'kind = "steel"', 'mean_strength = { from = "bars.steel.f_mean" }', "confidence_factor = 1.2"
    )
    toml = changed(hoops(), ('"B500"', '"old"')) + survey + material + reliability()
    return unprinted(toml, {"bars.csv": "\n".join(["yield strength [MPa]", *map(str, strengths)])})


def test_the_scatter_of_a_survey_is_widened_for_its_size():
    strengths = [400, 440, 470, 500, 520]
    widened = stats.t.ppf(stats.norm.cdf(3.04), 4) / 3.04 * math.sqrt(1.2) * np.std(strengths, ddof=1)
    found = with_tested_steel(*strengths)
    assert (value(found, "mu.steel"), value(found, "sigma.steel")) == pytest.approx((466, widened))
    assert value(with_tested_steel(466, 466, 466), "sigma.steel") == 30


def test_too_few_samples_give_the_number_needed_and_no_figure():
    found = with_tested_steel(500, 510)
    assert found.checks[CHECK].reason.arguments["least"] == 3 and "w.reliability.beta" not in found.values
    survey, files = carbonation((10, 40))
    found = unprinted(hoops() + survey + life('carbonation = "front"') + reliability(years=""), files)
    assert reason(found) == reason(found, "w.reliability.end_of_life") == "too_few"


def test_a_stated_material_needs_its_scatter_and_a_kind_one_is_shown():
    toml = changed(hoops(), ('"B500"', '"old"')) + table("material.old", 'kind = "steel"', 'strength = "400 MPa"')
    assert reason(unprinted(toml + reliability())) == "untested_steel"
    kind = 'steel = { mean = "600 MPa", scatter = 0.05 }', "loads.g.scatter = 0.02", "models.axial.scatter = 0.03"
    found = printed_calculation_of(toml + reliability(*kind, 'cover = "2 mm"'))
    assert [len(each.departures) for each in found.sheets if each.id == "w.reliability"] == [4]


def test_what_the_index_cannot_see_prevents_a_pass(monkeypatch):
    assert reason(unprinted(hoops(300) + 'N = "1100 kN/m"\n' + reliability())) == "combined"
    corroded = changed(hoops(300), ('"45 mm" }', '"45 mm", section_loss = "10 %" }'))
    assert reason(unprinted(corroded + reliability())) == "corroding"
    monkeypatch.setattr(Margin, "solve", lambda _: None)
    found = unprinted(hoops(300) + reliability())
    assert reason(found) == "no_convergence" and "w.reliability.beta" not in found.values


@pytest.mark.parametrize("force", [2000, 20_000])
def test_a_section_that_fails_at_its_medians_has_a_negative_index(force):
    found = printed_calculation_of(hoops(force) + reliability())
    assert value(found) < 0 and found.checks[CHECK].status == "fail"


@pytest.mark.parametrize(
    ("toml", "message"),
    [
        (reliability("loads.gg.scatter = 0.1"), 'no action "gg"'),
        (reliability(years=""), "remaining_life"),
        (reliability("target = 3.0"), "either consequences"),
        (reliability('concrete = { mean = "300 MPa", scatter = 0.1 }'), "at most 70 MPa"),
    ],
)
def test_bad_input_is_refused(toml, message):
    assert message in refusal_of(hoops() + toml)
