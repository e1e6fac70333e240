"""calcdoc size, against `calcdoc check` on files written with every design in turn."""

import math
import re
import tomllib
from itertools import product

import pytest
from click.testing import CliRunner

from calcdoc.cli import main
from calcdoc.sheet.errors import InputError
from tests.support.projects import unprinted, write_project

SILO = """
[silo.w]
shape = "circle"
diameter = "9 m"
height = "18 m"
thickness = "200 mm"
concrete = "C30/37"
steel = "B500"
en1991_4 = { solid = "sand", wall = "D2", assessment_class = 2, patch = "uniform" }
wall = { base = "sliding" }
verification = {}
"""
TANK = """
[tank.w]
shape = "circle"
diameter = "16 m"
height = "6 m"
thickness = "300 mm"
liquid = { unit_weight = "10 kN/m³", level = "5.8 m" }
concrete = "C30/37"
steel = "B500"
wall = { base = "fixed" }
verification = {}
crack = { tightness_class = 1 }
"""
SQUARE_TANK = """
[tank.w]
shape = "square"
side = "3 m"
height = "6 m"
thickness = "320 mm"
liquid = { unit_weight = "10 kN/m³", level = "2 m" }
concrete = "C30/37"
steel = "B500"
exposure = "XC2"
wall = { base = "fixed" }
verification = {}
"""
# Direction, face, from and to in m, and cover in mm.
SILO_ZONES = [("horizontal", "both", 0, 13, 30), ("horizontal", "both", 13, 18, 30), ("vertical", "both", 0, 18, 50)]
TANK_ZONES = [("horizontal", "both", 0, 6, 40), ("vertical", "inner", 0, 6, 60), ("vertical", "outer", 0, 6, 60)]


def wall(member, zones, bars=None):
    kind = member.split(".")[0].strip("\n[")
    return member + "".join(
        f'[[{kind}.w.reinforcement]]\ndirection = "{direction}"\nface = "{face}"\nfrom = "{start} m"\n'
        f'to = "{end} m"\nbars = "{each}"\ncover = "{cover} mm"\n'
        for (direction, face, start, end, cover), each in zip(zones, bars or ["8/300"] * len(zones), strict=True)
    )


@pytest.fixture
def size(tmp_path):
    def run(toml, *options):
        done = CliRunner().invoke(main, ["size", str(write_project(tmp_path, toml)), *options])
        return done.exit_code, " ".join(done.output.split()), done.stdout

    return run


def pasted(stdout):
    return stdout[stdout.index("# In place of") :]


def bars_in(stdout):
    return re.findall(r'bars = "(.*)"', pasted(stdout))


def volume(zones, bars):
    """In proportion to the weight."""
    sizes = [[float(number) for number in each.split("/")] for each in bars]
    return sum(
        (2 if face == "both" else 1) * (end - start) * diameter**2 / spacing
        for (_, face, start, end, _), (diameter, spacing) in zip(zones, sizes, strict=True)
    )


def passes(toml):
    try:
        return unprinted(toml).verdict != "fail"
    except InputError:
        return False


@pytest.mark.parametrize(
    ("member", "zones", "stock"),
    [
        (SILO, SILO_ZONES, "6/200 8/250 10/150 12/125"),
        (TANK, TANK_ZONES, "10/200 12/150 20/300 12/100"),
        (
            TANK + 'restraint = { kind = "edge", factor = 0.5, temperature_drop = "20 K" }\n',
            TANK_ZONES,
            "12/150 20/250 16/125 16/100",
        ),
        (SQUARE_TANK, TANK_ZONES, "8/200 12/450 12/275 10/150"),
    ],
    ids=["silo", "tank", "restrained tank", "detailing governs"],
)
def test_the_pasted_design_passes_and_the_next_lighter_ones_fail(size, tmp_path, member, zones, stock):
    code, said, stdout = size(wall(member, zones), "--bars", stock)
    assert code == 0 and "Proven lightest" in said
    assert CliRunner().invoke(main, ["check", str(write_project(tmp_path, member + pasted(stdout)))]).exit_code == 0
    weight = volume(zones, bars_in(stdout))
    lighter = [each for each in product(stock.split(), repeat=len(zones)) if volume(zones, each) < weight - 1e-9]
    assert len(lighter) > 10 and len(set(bars_in(stdout))) > 1
    nearest = sorted(lighter, key=lambda each: -volume(zones, each))[:15]
    assert not [each for each in nearest if passes(wall(member, zones, each))]


def test_the_weight_is_that_of_a_hand_calculation_and_the_file_is_untouched(size, tmp_path):
    # Bars of 16 mm weigh 1.578 kg/m, and there are 10 to the metre, in both directions at both faces.
    by_hand = 1.578 * 10 * 2 * 2 * 18 * math.pi * 9.2
    _, said, _ = size(wall(SILO, SILO_ZONES), "--diameters", "16", "--spacings", "100")
    assert float(re.search(r"Steel: (\d+) kg", said)[1]) == pytest.approx(by_hand, rel=5e-4)
    assert [each.name for each in tmp_path.iterdir()] == ["project.toml"]
    assert (tmp_path / "project.toml").read_text("utf-8").endswith(wall(SILO, SILO_ZONES))
    assert "NOT CHECKED, and so not sized for: 6" in said and "Verdict: INCOMPLETE" in said


def test_lighter_bars_may_pass_where_the_heaviest_crack_too_wide(size):
    zones = [("horizontal", "both", 0, 6, 40), ("vertical", "both", 0, 6, 80)]
    tank = TANK.replace("fixed", "sliding").replace('"16 m"', '"26 m"')
    assert not passes(wall(tank, zones, ["40/400"] * 2))
    code, _, stdout = size(wall(tank, zones), "--bars", "40/400 12/40")
    assert (code, bars_in(stdout)) == (0, ["12/40"] * 2)


def test_heavy_vertical_bars_call_for_more_horizontal_steel(size):
    # The engineer's own check asks for 25/100, a quarter of which is 1227 mm²/m on each face.
    tank = TANK.replace("crack = { tightness_class = 1 }\n", "").replace('"16 m"', '"6 m"')
    own = '[calc.c]\nsteps = [{ check = "w.geometry.A_s.zone_2 >= 4000 [mm²/m]" }]'
    zones = [("horizontal", "both", 0, 6, 30), ("vertical", "both", 0, 6, 60)]
    code, _, stdout = size(wall(tank, zones) + own, "--bars", "10/150 12/100 16/150 25/100")
    assert (code, bars_in(stdout)) == (0, ["16/150", "25/100"])


def test_it_steps_down_from_bars_that_are_too_heavy_or_too_far_apart(size):
    zones = [("horizontal", "both", 0, 18, 30), ("vertical", "both", 0, 18, 60)]
    code, said, stdout = size(wall(SILO, zones), "--bars", "12/100 25/450 25/75 20/60")
    assert (code, bars_in(stdout)) == (0, ["12/100"] * 2) and "Proven lightest" in said


def test_one_layer_never_runs_into_the_other(size):
    zones = [*SILO_ZONES[:2], ("vertical", "both", 0, 13, 42), ("vertical", "both", 13, 18, 50)]
    _, said, stdout = size(wall(SILO, zones), "--bars", "16/200 12/75")
    assert bars_in(stdout)[:2] == ["12/75", "16/200"]
    assert "In zone 1, bars of 16 mm and more do not fit: they would run into zone 3" in said


def test_the_faces_never_run_into_each_other(size):
    zones = [("horizontal", "both", 0, 18, 30), ("vertical", "both", 0, 18, 89)]
    _, _, stdout = size(wall(SILO, zones), "--bars", "16/200 12/200 10/50")
    assert bars_in(stdout) == ["16/200", "10/50"]


def test_it_says_which_check_fails_where_and_by_how_much_with_the_heaviest_bars(size):
    code, said, stdout = size(wall(SILO, SILO_ZONES), "--bars", "8/200 8/150")
    used = unprinted(wall(SILO, SILO_ZONES, ["8/150"] * 3)).checks["w.verification.strength.horizontal"]
    assert code == 1 and "No bars of the list pass" in said and "[[" not in stdout
    assert re.search(rf"w.verification.strength.horizontal {used.utilisation:.2f} .* z = 18.00 m", said)
    assert "No steel" not in said


def test_a_check_that_no_steel_can_mend_is_named(size):
    tank = TANK.replace("tightness_class = 1", "tightness_class = 1, strain_range = 0.001")
    code, said, _ = size(wall(tank, TANK_ZONES))
    assert code == 1 and re.findall(r"No steel in these zones can mend (\S+):", said) == ["w.crack.healing"]


def test_another_members_own_failure_is_reported_and_does_not_stop_it(size):
    code, said, _ = size(
        wall(SILO, SILO_ZONES) + '[calc.c]\nsteps = [{ check = "2 <= 1", id = "k" }]', "--bars", "16/100"
    )
    assert code == 0 and "Failing, and not sized for: c.calc.k." in said


def test_when_the_trials_run_out_the_design_passes_but_is_not_called_proven(size):
    code, said, stdout = size(wall(TANK, TANK_ZONES), "--trials", "12")
    assert code == 0 and "NOT proven lightest" in said and "Proven" not in said
    assert passes(TANK + pasted(stdout))
    assert volume(TANK_ZONES, bars_in(stdout)) < volume(TANK_ZONES, ["20/100", "25/100", "25/100"])


def test_the_toml_keeps_all_that_was_typed_but_the_bars(size):
    toml = wall(SILO, SILO_ZONES).replace('"50 mm"', '{ value = "50 mm", assumed = \'The "usual" Ø\' }')
    expected = tomllib.loads(toml.replace("8/300", "16/100"))["silo"]["w"]["reinforcement"]
    assert tomllib.loads(pasted(size(toml, "--bars", "16/100")[2]))["silo"]["w"]["reinforcement"] == expected


@pytest.mark.parametrize(
    ("toml", "options", "message"),
    [
        (SILO, [], "there are no zones to size"),
        (wall(SILO.replace("verification = {}", ""), SILO_ZONES), [], "no chapter checks the bars"),
        (wall(SILO, SILO_ZONES), ["v"], 'there is no silo or tank "v"'),
        (wall(SILO, SILO_ZONES), ["--bars", "150/12"], '--bars: "150/12": '),
        (wall(SILO, SILO_ZONES), ["--bars", ""], "holds 0 choices"),
        (wall(SILO, SILO_ZONES), ["--spacings", " ".join(map(str, range(100, 118)))], "holds 126 choices"),
        (wall(SILO, SILO_ZONES), ["--bars", "12/150", "--spacings", "100"], "leave out --diameters"),
        (wall(SILO, SILO_ZONES), ["--bars", "25/150"], "reinforcement[1].cover: bars of 25 mm and more do not fit"),
    ],
    ids=range(8),
)
def test_bad_input_is_refused(size, toml, options, message):
    code, said, _ = size(toml, *options)
    assert code == 2 and message in said


WHOLE_TANK = """
[tank.w]
shape = "circle"
diameter = "10 m"
height = "7 m"
thickness = "300 mm"
floor_thickness = "250 mm"
liquid = { unit_weight = "10 kN/m³", level = "6.8 m" }
concrete = "C30/37"
steel = "B500"
wall = { base = "joined" }
verification = {}
[tank.w.roof]
permanent = "9 kPa"
thickness = "300 mm"
[tank.w.floor]
bed_modulus = "20000 kN/m³"
lower_bed_modulus = "20000 kN/m³"
upper_bed_modulus = "20000 kN/m³"
"""
# The table, the direction, the cover in mm, and the extent.
WHOLE_ZONES = [
    ("w", "horizontal", 40, ""),
    ("w", "vertical", 60, ""),
    ("w.floor", "radial", 40, 'to = "2 m"'),
    ("w.floor", "radial", 40, 'from = "2 m"'),
    ("w.floor", "hoop", 60, ""),
    ("w.roof", "radial", 40, ""),
    ("w.roof", "hoop", 60, ""),
]


def whole_tank(bars=("8/300",) * 7, member=WHOLE_TANK):
    return member + "".join(
        f'[[tank.{table}.reinforcement]]\ndirection = "{direction}"\nface = "both"\nbars = "{each}"\n'
        f'cover = "{cover} mm"\n{extent}\n'
        for (table, direction, cover, extent), each in zip(WHOLE_ZONES, bars, strict=True)
    )


def test_the_floor_and_the_roof_are_sized_with_the_wall_and_no_zone_can_be_lighter(size):
    stock = ["10/200", "12/200", "16/125"]
    code, said, stdout = size(whole_tank(), "--bars", " ".join(stock))
    found = bars_in(stdout)
    assert code == 0 and "Proven lightest" in said and passes(WHOLE_TANK + pasted(stdout))
    assert found[2] != found[3]
    for zone, bars in enumerate(found):
        if number := stock.index(bars):
            assert not passes(whole_tank([*found[:zone], stock[number - 1], *found[zone + 1 :]]))


def test_a_floor_that_no_bars_can_save_is_named(size):
    code, said, _ = size(whole_tank(member=WHOLE_TANK + 'cast_on = "soil"\n'), "--bars", "16/150 16/125")
    assert code == 1 and "No bars of the list pass" in said
    assert set(re.findall(r"w\.[a-z_.]+", said)) == {"w.detailing.cover.outer.floor"}


def test_leakage_is_shared_among_the_zones_and_the_answer_is_still_the_lightest(size):
    tank = TANK.replace("fixed", "pinned").replace("tightness_class = 1", "tightness_class = 0")
    tank += 'restraint = { kind = "edge", factor = 0.5, temperature_drop = "30 K" }\n'
    zones = [("horizontal", "both", 0, 2, 40), ("horizontal", "both", 2, 6, 40), ("vertical", "both", 0, 6, 60)]
    stock = ["16/150", "16/100", "20/100", "20/75"]

    def with_limit(limit):
        return tank + f'leakage = {{ allowed = "{limit} L/h" }}\n'

    middling = unprinted(wall(with_limit(1), zones, ["20/100", "16/100", "16/150"]))
    tank = with_limit(round(1.05 * middling.checks["w.leakage.flow.predicted"].utilisation))
    code, said, stdout = size(wall(tank, zones), "--bars", " ".join(stock))
    assert code == 0 and int(re.search(r"Proven lightest .* in (\d+) trials", said)[1]) <= 12
    designs = sorted(([*each, stock[0]] for each in product(stock, repeat=2)), key=lambda each: volume(zones, each))
    assert bars_in(stdout) == next(each for each in designs if passes(wall(tank, zones, each))) != designs[0]
