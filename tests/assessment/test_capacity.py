"""What an existing member can carry. A tank on a sliding base is a free ring, whose answers are closed forms."""

import json
import math
import re
from functools import cache

import pytest
from click.testing import CliRunner

from calcdoc.cli import main
from calcdoc.model.variation import BarChange, Variation
from calcdoc.project.calculation import calculate
from calcdoc.project.loading import load_project
from calcdoc.project.results_file import results_json
from calcdoc.report.outline import outline
from calcdoc.sheet.blocks import Items
from calcdoc.verification import recheck
from tests.support.blocks import STEPPED
from tests.support.projects import (
    calculation_of,
    case_text,
    printed_calculation_of,
    refusal_of,
    unprinted,
    write_project,
)
from tests.support.reports import reader_of

F_YD, RADIUS, GAMMA_W = 500 / 1.15, 10.125, 1.2


def yield_force(diameter, spacing, faces=2):
    """In kN/m."""
    return faces * math.pi * diameter**2 / 4 / spacing * F_YD


def section(forces, more=""):
    kinds = {"G": "permanent", "Q": "imposed", "E": "seismic", "W": "wind", "A": "accidental"}
    actions = "".join(f'[action.{name}]\nkind = "{kinds[name]}"\n' for name in forces)
    entries = ", ".join(f'{{ action = "{name}", {each} }}' for name, each in forces.items())
    return f"""
[design]
combinations = "EN 1990:2002"
{actions}
[section.w]
thickness = "300 mm"
concrete = "C30/37"
steel = "B500"
inner = {{ bars = "16/150", cover = "42 mm" }}
outer = {{ bars = "16/150", cover = "42 mm" }}
[section.w.combinations]
forces = [{entries}]
[section.w.strength]
{more}
[section.w.assessment]
"""


def pull(**forces):
    return section({name: f'N = "{each} kN/m"' for name, each in forces.items()})


TANK = """
[tank.t]
shape = "circle"
diameter = "20 m"
height = "6 m"
thickness = "250 mm"
concrete = "C30/37"
steel = "B500"
exposure = "XC2"
liquid = { unit_weight = "10 kN/m³", level = "5.5 m" }
reinforcement = [
  { direction = "horizontal", face = "both", bars = "12/125", cover = "40 mm" },
  { direction = "vertical", face = "both", bars = "12/150", cover = "52 mm" },
]
[tank.t.wall]
base = "sliding"
[tank.t.verification]
[tank.t.crack]
tightness_class = 1
strain_range = 100e-6
[tank.t.leakage]
survey = "seen"
allowed = "5 L/h"
[survey.seen]
kind = "cracks"
file = "cracks.csv"
[tank.t.condition]
zones = [{ direction = "horizontal", section_loss = "30 %" }]
"""
REPAIRS = """
[tank.t.assessment.repairs]
low = { level = "5 m", injection = ["A"] }
hoops.tendons = { area = "150 mm²", spacing = "0.5 m", initial_force = "180 kN", final_force = "150 kN" }
hoops.liner = { bridges = "1 mm" }
coat.jacket = { face = "outer", thickness = "100 mm", horizontal = "12/125", vertical = "10/200", cover = "35 mm" }
coat.injection = true
torn.liner = { bridges = "0.1 mm" }
"""
CRACKS = {
    "cracks.csv": "id,level [m],length [m],inner width [mm],outer width [mm],direction\n"
    "A,1,2,0.3,0.3,horizontal\nB,1,1,0.2,0.2,horizontal\n"
}
LEFT = 0.7 * yield_force(12, 125)


def ring_force(level):
    return GAMMA_W * 10 * level * RADIUS


@cache
def tank():
    return printed_calculation_of(TANK + REPAIRS, CRACKS)


def found(name):
    return float(tank().values[f"t.assessment.{name}"])


def options():
    ((_, assessed),) = tank().assessed
    return {each.name: each for each in assessed.options}


def advice(calculation):
    document = outline(calculation, "standard")
    (steps,) = (each for each in document.summary if isinstance(each, Items))
    return [reader_of(document)(each) for each in steps.items]


def test_the_share_of_the_variable_load_brings_the_utilisation_to_one():
    def loaded(share):
        variable = f'N = "{200 * share} kN/m", M = "{90 * share} kNm/m", V = "{40 * share} kN/m"'
        return unprinted(section({"G": 'N = "-300 kN/m", M = "100 kNm/m"', "Q": variable}))

    share = float(loaded(1).values["w.assessment.zeta_V"])
    assert loaded(share).checks["w.strength.bending"].utilisation == pytest.approx(1, abs=0.003)
    assert abs(share - 1 / loaded(1).checks["w.strength.bending"].utilisation) > 0.05


def test_each_share_meets_only_its_own_situation():
    values = unprinted(pull(G=300, Q=100, E=2000)).values
    resistance = yield_force(16, 150)
    assert float(values["w.assessment.zeta_V"]) == pytest.approx((resistance - 1.35 * 300) / 150, rel=0.003)
    # The imposed load comes with its quasi-permanent share.
    psi_2 = float(values["design.factors.psi_2_imposed"])
    assert float(values["w.assessment.zeta_E"]) == pytest.approx((resistance - 300 - psi_2 * 100) / 2000, rel=0.003)


def test_nothing_is_borne_where_the_permanent_load_fails_alone():
    calculation = calculation_of(pull(G=900, Q=10))
    assert float(calculation.values["w.assessment.zeta_V"]) == 0
    assert advice(calculation)[0].startswith("Take it out of use")


def test_an_accident_that_fails_does_not_hide_behind_the_share():
    calculation = calculation_of(pull(G=100, Q=100, A=2000))
    assert float(calculation.values["w.assessment.zeta_V"]) > 1
    steps = advice(calculation)
    assert "not safe in every situation" in steps[0]
    assert "failures of safety" in steps[1]


def test_named_actions_replace_the_usual_ones():
    toml = pull(G=300, W=100) + 'variable_actions = ["W"]'
    share = float(unprinted(toml).values["w.assessment.zeta_V"])
    assert share == pytest.approx((yield_force(16, 150) - 405) / 150, rel=0.003)
    assert 'no variable action "G"' in refusal_of(toml.replace('["W"]', '["G"]'))


def test_forces_that_are_combined_already_give_no_share():
    calculation = calculation_of(section({"Q": 'N = "10 kN/m"'}, 'N = "2000 kN/m"'))
    assert "w.assessment.zeta_V" not in calculation.values
    assert "w.assessment.zeta_V" in calculation.open_items
    assert "not safe" in advice(calculation)[0]


def test_a_search_that_does_not_converge_gives_no_number(monkeypatch):
    monkeypatch.setattr(recheck, "_MOST_CONFIRMATIONS", 1)
    calculation = unprinted(case_text("existing-load-ratio"))
    assert "w.assessment.zeta_V" not in calculation.values
    assert "w.assessment.zeta_V" in calculation.open_items


def test_the_probes_and_the_whole_verification_meet_the_same_variation(monkeypatch):
    seen = []
    limit = recheck.Recheck.limit
    monkeypatch.setattr(recheck.Recheck, "limit", lambda self, *rest: seen.append(self) or limit(self, *rest))
    unprinted(pull(G=300, Q=200))
    variation = Variation({"imposed": 2}, {"gamma_G": 1, "gamma_s": 1}, steel=0.9, bars=(BarChange(penetration=1),))
    expected = (300 + 1.5 * 2 * 200) / (0.9 * 1.15 * yield_force(14, 150))
    assert seen[0].quickly(variation)["w.strength.bending"] == pytest.approx(expected)
    assert seen[0].everything(variation).checks["w.strength.bending"].utilisation == pytest.approx(expected)


def test_the_share_and_the_safe_level_of_a_free_ring():
    assert found("zeta_V") == pytest.approx(LEFT / ring_force(5.5), rel=0.003)
    assert found("H_safe") == pytest.approx(math.floor(LEFT / ring_force(1) / 0.05) * 0.05)
    assert f"no higher than {found('H_safe'):.2f} m" in advice(tank())[0]


def test_a_lower_level_has_a_load_of_its_own():
    assert found("zeta_V.low") == pytest.approx(LEFT / ring_force(5), rel=0.005)


def test_tendons_take_their_lower_force_off_the_ring():
    """With them the wall is one shell, which has the liquid on its inner face."""
    pull = ring_force(5.5) * 10 / RADIUS
    assert found("zeta_V.hoops") == pytest.approx((LEFT + 0.95 * 150 / 0.5) / pull, rel=0.003)


def test_a_jacket_adds_its_bars():
    wider = ring_force(5.5) * (RADIUS + 0.05) / RADIUS
    assert found("zeta_V.coat") == pytest.approx((LEFT + yield_force(12, 125, faces=1)) / wider, rel=0.01)


def test_a_jacket_carries_only_what_comes_after_it():
    """Under an earlier pull N_0 the old bars yield first, once the rest has stretched both sets by what was left."""
    earlier = '[action.old]\nkind = "permanent"\n'
    toml = TANK.replace(
        '"sliding"', '"sliding"\neffects = [{ action = "old", direction = "horizontal", N = "200 kN/m" }]'
    )
    jacket = next(each for each in REPAIRS.splitlines() if each.startswith("coat.jacket"))
    values = unprinted(f"{earlier}{toml}[tank.t.assessment.repairs]\n{jacket}", CRACKS).values
    left_over = (1 - 1.35 * 200 / LEFT) * (LEFT + yield_force(12, 125, faces=1))
    wider = ring_force(5.5) * (RADIUS + 0.05) / RADIUS
    assert float(values["t.assessment.zeta_V.coat"]) == pytest.approx(left_over / wider, rel=0.01)


def test_injection_and_a_liner_change_the_leakage_and_not_the_safety():
    torn, lined = options()["torn"], options()["hoops"]
    assert (torn.liner.status, torn.verdicts["serviceability"], torn.verdicts["safety"]) == ("fail", "fail", "fail")
    assert found("zeta_V.torn") == found("zeta_V")
    assert torn.leakage >= float(tank().values["t.leakage.Q_day"])
    assert (lined.liner.status, lined.leakage) == ("pass", 0)
    failing = {name: {each.id for each in own.failing["serviceability"]} for name, own in options().items()}
    assert "t.leakage.flow" in failing["low"] - failing["coat"]


def test_the_repairs_change_no_check_of_the_project():
    plain = unprinted(TANK, CRACKS)
    assert {name: each.utilisation for name, each in tank().checks.items()} == {
        name: each.utilisation for name, each in plain.checks.items()
    }


def test_a_tank_that_leaks_is_not_called_unsafe(tmp_path):
    toml = TANK.replace("30 %", "0 %") + "[tank.t.assessment]"
    folder = write_project(tmp_path, toml, CRACKS)
    stages = []
    results = json.loads(results_json(calculate(load_project(folder), stages.append)))
    assert (results["verdict"], results["verdicts"]["safety"]) == ("fail", "pass")
    assert results["verdicts"]["serviceability"] == "fail"
    assert [each[-6:] for each in stages if "[" in each] == ["1 of 3", "2 of 3", "3 of 3"]
    done = CliRunner().invoke(main, ["check", str(folder)])
    assert (done.exit_code, "Safety: PASS. Serviceability and tightness: FAIL." in done.stdout) == (1, True)


def test_a_short_lap_that_is_only_a_rule_leaves_no_safe_level():
    toml = (
        TANK.replace("30 %", "0 %") + '[tank.t.detailing]\nlap_length = { horizontal = "200 mm" }\n[tank.t.assessment]'
    )
    calculation = calculation_of(toml, CRACKS)
    assert (calculation.verdicts["safety"], "t.assessment.H_safe" in calculation.values) == ("fail", False)
    assert "not safe" in advice(calculation)[0]


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ('{ title = "x" }', "this option does nothing"),
        ('{ level = "5.8 m" }', "not below the present level"),
        ('{ injection = ["C"] }', 'no crack "C"'),
        ("{ patching = true }", "no zone of the condition has spalled"),
    ],
)
def test_a_repair_that_cannot_be_is_refused(option, message):
    toml = TANK.replace("30 %", "0 %") + f"[tank.t.assessment.repairs]\nx = {option}"
    assert message in refusal_of(toml, CRACKS)


def test_a_wall_whose_hoops_are_not_given_has_no_share_and_no_level():
    without = "\n".join(each for each in TANK.splitlines() if '"horizontal"' not in each)
    calculation = calculation_of(without + "\n[tank.t.assessment]", CRACKS)
    assert [name for name in calculation.values if ".assessment." in name] == []
    assert "not yet proved" in advice(calculation)[0]


def shaken(ground_acceleration, level):
    site = f'[site.earthquake]\ncode = "EN 1998"\na_gR = {ground_acceleration}\nground = "B"\nimportance = 1.0\n'
    wall = (
        TANK.partition("[tank.t.crack]")[0]
        .replace("sliding", "fixed")
        .replace("5.5 m", level)
        .replace("12/150", "8/250" if level == "3 m" else "16/125")
    )
    return f"{site}{wall}[tank.t.seismic]\nq = 1.5\n"


@pytest.mark.parametrize(("level", "is_the_wave"), [("5.7 m", True), ("3 m", False)])
def test_the_share_of_the_site_s_earthquake_brings_the_utilisation_to_one(level, is_the_wave):
    share = float(unprinted(shaken(0.3, level) + "[tank.t.assessment]").values["t.assessment.zeta_E"])
    checks = [each for each in unprinted(shaken(0.3 * share, level)).by_aspect["safety"] if each.utilisation]
    governing = max(checks, key=lambda each: each.utilisation)
    assert governing.utilisation == pytest.approx(1, abs=0.003)
    assert (governing.id == "t.seismic.freeboard") == is_the_wave


def test_a_block_on_columns_passes_at_its_safe_level_and_fails_a_step_higher():
    """The search keeps the block's stiffness from level to level, and these two runs do not."""
    weak = (
        STEPPED.split("[silo.s.footing]")[0].replace(', heights = ["7 m", "4 m"]', "").replace("width = 2", "width = 1")
    )
    weak = re.sub(r"edge_columns.*\n", "", weak).replace('"12/150", cover = "35 mm"', '"8/150", cover = "35 mm"')
    weak += "[silo.s.verification]\n"
    level = float(unprinted(weak + "[silo.s.assessment]").values["s.assessment.H_safe"])
    found = [
        unprinted(weak.replace("creep = 2", f'creep = 2\nfill_level = "{each:.2f} m"')).checks
        for each in (level, level + 0.05)
    ]
    assert [each["s.verification.span_tie.horizontal"].status for each in found] == ["pass", "fail"]
