"""The remaining life of hoop bars, for which it has a closed form."""

import math

import pytest
from scipy.special import erfcinv

from calcdoc.verification.recheck import Recheck
from tests.assessment.ageing import DIAMETER, carbonation, chlorides, diffused, hoops, life, spare_diameter
from tests.support.projects import printed_calculation_of, refusal_of, unprinted
from tests.support.sampling import frozen
from tests.verdicts.structures import TANK, changed, table, with_keys

POINTS = (30, 36), (35, 48), (20, 40), (15, 50), (10, 46)
SURVEY, FILES = carbonation(*POINTS)
FRONT = 'carbonation = "front"'
SLOW, FAST = frozen("lognormal", 0.005, 0.0045).ppf([0.05, 0.95])  # mm a year, in XC4
CHECK = "w.service_life.life"


def value(calculation, name):
    return float(calculation.values[f"w.service_life.{name}"])


def reason(calculation):
    return calculation.checks[CHECK].reason.key.rpartition(".")[2]


def test_the_three_forecasts_follow_the_closed_form():
    found = printed_calculation_of(hoops(800) + SURVEY + life(FRONT, required=20), FILES)
    spare = spare_diameter(800)
    early, expected = 50 * (36 / 35) ** 2 + spare / (2 * FAST), 50 * (36 / 30) ** 2 + spare / 0.010
    assert [value(found, "remaining"), value(found, "remaining.expected")] == pytest.approx(
        [early - 50, expected - 50], rel=5e-3
    )
    assert value(found, "t_u.late") == pytest.approx(50 * (44 / 22) ** 2 + spare / (2 * SLOW), rel=5e-3)
    assert value(found, "year") == 1975 + math.floor(early)
    assert value(found, "remaining.late") == 100 and "w.service_life.year.late" not in found.values
    assert found.checks[CHECK].status == "pass"


def test_it_alone_fails_a_structure_that_is_safe_today():
    found = unprinted(hoops(800) + SURVEY + life(FRONT), FILES)
    assert [name for name, each in found.checks.items() if each.status == "fail"] == [CHECK]
    assert (found.verdicts["durability"], found.checks["w.strength.bending"].status) == ("fail", "pass")


def test_chlorides_pit_the_bars():
    survey, files = chlorides(*[diffused(3, 10, age=50)] * 5, age=50)
    toml = hoops(exposure='"XD1"') + survey + life('chlorides = "salt"')
    start = (45 / (2 * erfcinv(0.4 / 3))) ** 2 / 10  # the model's cover is less than the survey's
    rate = frozen("lognormal", 0.004, 0.0024).ppf(0.95)
    wanted = start + spare_diameter() / (10 * rate) - 50
    assert value(unprinted(toml, files), "remaining") == pytest.approx(wanted, rel=5e-3)


def test_a_structure_that_fails_today_has_no_life_though_nothing_corrodes():
    survey, files = carbonation(*[(2, 45)] * 5)
    assert value(unprinted(hoops(900) + survey + life(FRONT), files), "remaining.late") == 0
    assert value(unprinted(hoops(860) + survey + life(FRONT), files), "remaining") == 100


def test_bars_that_have_lost_section_go_on_corroding_whatever_the_front():
    survey, files = carbonation(*[(2, 45)] * 5)
    toml = changed(hoops(), ('"45 mm" }', '"45 mm", section_loss = "10 %" }')) + survey
    assert "loss_is_measured = true" in refusal_of(toml + life(FRONT), files)
    lost = DIAMETER * (1 - math.sqrt(0.9))
    found = printed_calculation_of(toml + life(FRONT, "loss_is_measured = true"), files)
    assert value(found, "remaining.expected") == pytest.approx((spare_diameter() - lost) / (lost / 10), rel=5e-3)


def test_past_corrosion_counts_unless_the_bars_were_measured():
    toml = hoops(700) + life("carbonation = { since = 2005 }")
    added, measured = (value(unprinted(toml + each), "remaining") for each in ("", "loss_is_measured = true"))
    assert (added, measured) == pytest.approx([spare_diameter(700) / (2 * FAST) - each for each in (20, 0)], rel=5e-3)


def test_too_few_points_give_the_number_needed_and_no_figure():
    survey, files = carbonation(*POINTS[:4])
    found = unprinted(hoops() + survey + life(FRONT), files)
    assert found.checks[CHECK].reason.arguments["least"] == 5
    assert "w.service_life.remaining" not in found.values


def test_a_search_that_does_not_converge_gives_no_figure(monkeypatch):
    monkeypatch.setattr(Recheck, "limit", lambda *_: None)
    found = unprinted(hoops() + SURVEY + life(FRONT), FILES)
    assert reason(found) == "no_convergence" and "w.service_life.remaining" not in found.values


def test_a_cause_or_a_point_that_is_left_out_prevents_a_pass():
    assert reason(unprinted(hoops(exposure='["XC4", "XS1"]') + SURVEY + life(FRONT), FILES)) == "without_chlorides"
    survey, files = carbonation(*POINTS, ("n.d.", 30))
    assert reason(unprinted(hoops() + survey + life(FRONT), files)) == "incomplete"


def test_a_slower_rate_than_that_of_the_exposure_is_an_open_item():
    toml = hoops() + SURVEY + life('carbonation = { survey = "front", rate = "1 µm/year" }')
    assert "w.service_life.rate.carbonation" in unprinted(toml, FILES).open_items


@pytest.mark.parametrize(
    ("toml", "message"),
    [
        (hoops() + carbonation(age=80)[0] + life(FRONT), "in 2025 the age is 50"),
        (hoops() + life("carbonation = { since = 2100 }"), "needs a survey"),
        (hoops() + life(), "what makes the bars corrode"),
        (hoops(exposure='"X0"') + SURVEY + life(FRONT), "the rate of corrosion is not known"),
        (hoops() + SURVEY + life('chlorides = "front"'), "chlorides"),
    ],
)
def test_what_would_flatter_the_structure_is_refused(toml, message):
    assert message in refusal_of(toml, FILES)


def test_each_option_for_repair_has_its_remaining_life():
    tank = with_keys(TANK, "wall.base = 'sliding'", "verification = {}")
    repairs = table("tank.t.assessment.repairs", 'lower.level = "3 m"', 'lined.liner.bridges = "1 mm"')
    attack = 'carbonation = { since = 2025, rate = "100 µm/year", scatter = 0 }'
    found = printed_calculation_of(tank + life(attack, member="tank.t") + repairs).values
    used = float(found["t.verification.eta.horizontal"].magnitude.max())
    level = float(found["t.geometry.H_L"])
    lives = [
        float(found[f"t.{each}"])
        for each in ("service_life.remaining", *(f"assessment.remaining_life.{one}" for one in ("lined", "lower")))
    ]
    wanted = [DIAMETER * (1 - math.sqrt(each)) / 0.2 for each in (used, used, used * 3 / level)]
    assert lives == pytest.approx(wanted, rel=0.02)
