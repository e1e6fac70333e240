"""Surveys reach the sections. The wall is a free ring, in pure hoop tension."""

import math

import pytest

from tests.assessment.ageing import carbonation, life
from tests.assessment.test_capacity import F_YD, TANK, ring_force, yield_force
from tests.support.projects import printed_calculation_of, refusal_of, unprinted

WALL = TANK.partition("[tank.t.crack]")[0]
PLAIN = '[material.mild]\nkind = "steel"\nstrength = "230 MPa"\nsurface = "plain"\n' + WALL.replace('"B500"', '"mild"')
AS_BUILT = ring_force(5.5) / yield_force(12, 125)
READINGS = "bar,remaining diameter [mm]\nA,11.5\nB,10.2\nC,12.1\n"
SURVEY = '[survey.rust]\nkind = "corrosion"\nfile = "rust.csv"\noriginal = "12 mm"\n'


def with_zones(*zones, toml=WALL):
    return toml + "[tank.t.condition]\nzones = [" + ", ".join(f"{{ {each} }}" for each in zones) + "]\n"


def hoops(calculation):
    return calculation.checks["t.verification.strength.horizontal"].utilisation


def test_the_worst_reading_of_a_survey_reaches_the_hoops():
    toml = with_zones('section_loss = { from = "rust.corrosion.section_loss" }') + SURVEY
    calculation = printed_calculation_of(toml, {"rust.csv": READINGS})
    assert hoops(calculation) == pytest.approx(AS_BUILT / (10.2 / 12) ** 2, rel=0.003)


def test_too_few_readings_are_not_checked_and_rust_is_not_read_as_steel():
    calculation = unprinted(WALL + SURVEY, {"rust.csv": READINGS.replace("C,12.1\n", "")})
    assert calculation.checks["rust.corrosion.readings"].status == "not checked"
    assert calculation.verdicts["safety"] == "incomplete"
    assert "clean the bar of rust" in refusal_of(WALL + SURVEY, {"rust.csv": READINGS + "D,16\n"})


def test_a_zone_between_two_stations_is_not_missed():
    calculation = unprinted(with_zones('from = "3.011 m", to = "3.012 m", section_loss = "80 %"'))
    assert ring_force(2.489) <= hoops(calculation) * 0.2 * yield_force(12, 125) <= ring_force(2.6)


def test_a_finding_never_gives_back_steel_or_concrete():
    typed = WALL.replace('cover = "40 mm"', 'cover = "40 mm", section_loss = "40 %"')
    calculation = unprinted(with_zones('section_loss = "10 %", thickness = "400 mm"', toml=typed))
    assert hoops(calculation) == pytest.approx(AS_BUILT / 0.6, rel=0.003)
    assert float(calculation.values["t.condition.h.row_1"]) == 250


def test_spalling_leaves_the_hoop_force_between_the_bars_and_the_bond_open():
    calculation = printed_calculation_of(with_zones('face = "outer", spalled = "30 mm"'))
    assert hoops(calculation) == pytest.approx(AS_BUILT, rel=0.003)
    assert calculation.checks["t.condition.bond.1"].status == "not checked"
    assert calculation.verdicts["safety"] == "incomplete"
    assert calculation.verdicts["durability"] == "fail"


def test_thickness_cover_and_spalling_shorten_the_lever_arm():
    """Against a wall that is typed so. A pure moment does not mind where the mid-plane is."""
    moment = '"sliding"\neffects = [{ action = "g", direction = "vertical", M = "-30 kNm/m" }]'
    toml = '[action.g]\nkind = "permanent"\n' + WALL.replace('"sliding"', moment)
    zones = (
        'thickness = "230 mm", face = "outer", spalled = "20 mm"',
        'direction = "vertical", face = "inner", cover = "70 mm"',
    )
    faces = '"inner", bars = "12/150", cover = "70 mm" },\n'
    faces += '{ direction = "vertical", face = "outer", bars = "12/150", cover = "32 mm" }'
    typed = toml.replace("250 mm", "210 mm").replace('"both", bars = "12/150", cover = "52 mm" }', faces)
    surveyed, alike = (
        unprinted(each).checks["t.verification.strength.vertical"] for each in (with_zones(*zones, toml=toml), typed)
    )
    assert surveyed.utilisation == pytest.approx(alike.utilisation, rel=0.003)


def test_a_short_lap_of_ribbed_bars_counts_in_proportion():
    """EN 1992-1-1 8.7.3 in poor bond, with all bars lapped at one section."""
    f_bd = 2.25 * 0.7 * (0.7 * 0.3 * 30 ** (2 / 3)) / 1.5
    lap = 0.7 * 1.5 * 12 * F_YD / (4 * f_bd)
    calculation = printed_calculation_of(with_zones('direction = "horizontal", lap = "400 mm"'))
    assert hoops(calculation) == pytest.approx(AS_BUILT * lap / 400, rel=0.003)


def test_plain_bars_need_hooks_and_known_laps():
    f_bd = 0.7 * 0.36 * math.sqrt(30) / 1.5
    lap = 0.7 * 2 * 12 * 200 / (4 * f_bd)
    hooked = printed_calculation_of(with_zones('lap = "600 mm", hooks = true', toml=PLAIN))
    assert hoops(hooked) == pytest.approx(AS_BUILT * F_YD / 200 * lap / 600, rel=0.003)
    assert [name for name in hooked.checks if ".condition." in name] == []
    straight = unprinted(with_zones('direction = "horizontal", lap = "2000 mm"', toml=PLAIN))
    assert {name for name in straight.checks if ".condition." in name} == {
        "t.condition.lap.1",
        "t.condition.plain_bars",
    }


def test_buckling_meets_the_thickness_that_is_left():
    toml = WALL + "[tank.t.buckling]\n"
    built, thinned = (
        unprinted(each).checks["t.buckling.wall"].utilisation
        for each in (toml, with_zones('from = "3 m", thickness = "240 mm"', toml=toml))
    )
    # The critical force of a ring goes with the cube of its thickness, and the axial one with its square.
    assert (250 / 240) ** 2 <= thinned / built <= (250 / 240) ** 3


def test_tendons_that_are_overstressed_fail_alone():
    tendons = '[tank.t.tendons]\narea = "{} mm²"\nspacing = "0.5 m"\ninitial_force = "150 kN"\nfinal_force = "120 kN"\n'
    sound, thin = printed_calculation_of(WALL + tendons.format(150)), unprinted(WALL + tendons.format(100))
    assert sound.verdicts["safety"] == "pass"
    assert [each.id for each in thin.by_aspect["safety"] if each.status == "fail"] == ["t.tendons.anchored_stress"]


@pytest.mark.parametrize(
    ("zone", "message"),
    [
        ('to = "2 m"', "has no finding"),
        ('element = "roof", section_loss = "5 %"', "verifies no such element"),
        ('direction = "radial", section_loss = "5 %"', 'run "horizontal" or "vertical"'),
        ('from = "7 m", section_loss = "5 %"', "would start beyond the wall"),
        ('face = "top", spalled = "5 mm"', 'are "inner" and "outer"'),
        ('cover = "20 mm"', "give the direction"),
        ('spalled = "100 mm"', "less than a third"),
        ('direction = "vertical", cover = "130 mm"', "would cross"),
        ('lap = "500 mm", hooks = true', "only on plain bars"),
    ],
)
def test_a_finding_that_cannot_be_is_refused(zone, message):
    assert message in refusal_of(with_zones(zone))


@pytest.mark.parametrize(
    ("keys", "factor", "is_short"),
    [
        ('level = "LC2"\nfloor_area = "300 m²"', 1.2, False),
        ('level = "LC2"\nfloor_area = "301 m²"', 1.2, True),
        ('code = "EN 1998-3"\nlevel = "KL3"', 1.0, False),
        ('code = "EN 1998-3"\nlevel = "KL2"\nfloors = 2', 1.2, True),
    ],
)
def test_three_cores_are_counted_against_the_level(keys, factor, is_short):
    cores = '[survey.c]\nkind = "cores"\nfile = "c.csv"\nlength_to_diameter = 2\n'
    toml = f'{cores}[survey.k]\nkind = "knowledge"\ncores = "c"\n{keys}'
    calculation = unprinted(toml, {"c.csv": "id,strength [MPa]\nA,24\nB,28\nC,31\n"})
    assert float(calculation.values["k.knowledge.FC"]) == factor
    assert [each.id for each in calculation.by_aspect["safety"]] == ["k.knowledge.tests"] * is_short
    assert not is_short or calculation.verdict == "incomplete"


def test_spalling_does_not_lengthen_the_remaining_life():
    """A surveyed loss gives the rate. The thin cover that is left must not date its start earlier."""
    front, files = carbonation(*[(30, 40)] * 5)
    aged = SURVEY + front + life('carbonation = "front"', "loss_is_measured = true", member="tank.t")
    loss, files = 'section_loss = { from = "rust.corrosion.section_loss" }', files | {"rust.csv": READINGS}
    wall = WALL.replace("12/125", "12/80")
    sound, spalled = (
        float(unprinted(with_zones(loss + each, toml=wall) + aged, files).values["t.service_life.remaining"])
        for each in ("", ', spalled = "35 mm"')
    )
    assert 0 < spalled <= 1.001 * sound
