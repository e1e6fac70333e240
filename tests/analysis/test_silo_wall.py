"""Forces in silo walls, against closed forms fed with the pressures of the actions chapter."""

import math

import numpy as np
import pytest

from calcdoc.analysis.combinations import ULS, combinations_of
from calcdoc.analysis.silo_wall import circular
from calcdoc.analysis.silo_wall.wall import COOLING
from calcdoc.model import design
from calcdoc.verification import silo_wall
from tests.support.projects import printed_calculation_of, refusal_of, unprinted

CIRCLE = 'shape = "circle"\ndiameter = "6 m"\nthickness = "0.2 m"\nheight = "18 m"'
SQUARE = 'shape = "square"\nside = "4 m"\nthickness = "0.2 m"\nheight = "18 m"'
OBLONG = 'shape = "rectangle"\nlength = "5 m"\nwidth = "3 m"\nthickness = "0.2 m"\nheight = "18 m"'
GROUP = "[silo.s.cell_group]\ncells_along_length = 3\ncells_along_width = 2\n"
HOT = """[silo.s.thermal]
contents = "full"
sustained = false
inside = { medium = "granular", temperature = "40 °C" }
outside = { medium = "air", temperature = "0 °C" }
"""
CONCRETE, SLIDING, UNIFORM = '\nconcrete = "C30/37"', 'base = "sliding"\n', 'patch = "uniform"'
R = 3.1


def project(member, wall="", actions="", more=""):
    solid = f'[silo.s.en1991_4]\nsolid = "sand"\nwall = "D2"\n{actions}'
    return f"[silo.s]\n{member}\n{solid}\n[silo.s.wall]\n{wall}\n{more}"


class Analysed:
    """The printed values and the forces that are handed on, once every printed line has been redone."""

    def __init__(self, *parts, **named):
        calculation = printed_calculation_of(project(*parts, **named))
        self.values, self.checks, member = calculation.values, calculation.checks, calculation.project.members["s"]
        self.forces = calculation.runner.run(member, member.entry_for(silo_wall.CHAPTER)).outcome.elements[0]
        self.depth = self.forces.stations.magnitude

    def at(self, name, position=None):
        value = self.values[f"s.{name}"]
        return float(value) if position is None else np.interp(position, value.axis.points, value.magnitude)

    def effects(self, direction, action, depth, between=False):
        """N, M and V, each over the alternatives."""
        (field,) = [each for each in self.forces.fields_of(direction) if each.is_reversible == between]
        own = [each.forces for each in field.cases if each.case.action.name == action]
        return np.array([[np.interp(depth, self.depth, each[force]) for each in own] for force in range(3)])


@pytest.fixture
def ring_alone(monkeypatch):
    """Under a free top the ring's load cases stand beside the shell's, which have tests of their own."""
    monkeypatch.setattr(circular, "shell_cases", lambda *_: ([], [], []))


def test_a_sliding_wall_is_a_membrane():
    found = Analysed(CIRCLE, SLIDING, UNIFORM)
    pressure = found.at("wall.p_h.discharge", 18)
    assert 1.5 * pressure * R == pytest.approx(329.5557, rel=1e-5)
    assert found.effects("horizontal", "discharge", 18).ravel() == pytest.approx([pressure * R, 0, 0])
    assert found.effects("vertical", "self_weight", 18).ravel() == pytest.approx([-25 * 0.2 * 18, 0, 0])


@pytest.mark.parametrize(("base", "moment", "shear"), [("", -0.5, 1), ('base = "pinned"', 0, 0.5)])
def test_the_base_of_a_tall_silo_bends_as_under_uniform_pressure(base, moment, shear):
    found = Analysed(CIRCLE, base, UNIFORM)
    pressure, beta = found.at("wall.p_h.filling", 18), (3 * 0.96) ** 0.25 / math.sqrt(R * 0.2)
    _, moments, shears = found.effects("vertical", "filling", 18)
    assert moments == pytest.approx(moment * pressure / beta**2, rel=0.02, abs=1e-9)
    assert shears == pytest.approx(shear * pressure / beta, rel=0.02)


@pytest.mark.parametrize(("level", "stored"), [("", 18), ('\nfill_level = "14 m"', 14)])
def test_friction_helps_only_with_its_least_value(level, stored, ring_alone):
    found = Analysed(CIRCLE + level)
    k_mu = 0.45 / 1.11 * 0.48 / 1.16
    z_0 = 1.5 / k_mu
    least = 16 * (stored - z_0 * (1 - math.exp(-stored / z_0))) * 9 / 6.2
    tension = found.effects("vertical", "discharge", 18)[0]
    assert sorted(-tension) == pytest.approx([least, found.at("en1991_4.n_zSk_e", 18)])


def test_a_patch_bends_the_ring_at_every_level(ring_alone):
    found = Analysed(CIRCLE, SLIDING)
    k = np.arange(2, 4000, 2)
    harmonics = 8 / 7 * 4 * np.sin(k * np.pi / 16) / (k * np.pi)
    for depth in (3, 18):
        uniform, patch = found.at("en1991_4.p_he", depth), found.at("en1991_4.p_pe", depth)
        tension, moment, _ = found.effects("horizontal", "discharge", depth)
        assert moment.max() == pytest.approx(patch * R**2 * (harmonics / (k**2 - 1)).sum())
        assert tension == pytest.approx(uniform * R - moment / R)


def test_a_flow_channel_bends_the_ring_and_the_silo_as_a_whole(ring_alone):
    found = Analysed(CIRCLE + '\noutlet_eccentricity = "2 m"', actions="assessment_class = 2")
    k, angle, static = np.arange(2, 4000), math.radians(35), found.at("en1991_4.p_hf", 9)
    harmonics = 2 * (np.sin(2 * k * angle) - 2 * np.sin(k * angle)) / (k * np.pi)
    moment = found.effects("horizontal", "discharge", 9)[1]
    assert moment.min() == pytest.approx(static * R**2 * (harmonics / (k**2 - 1)).sum(), rel=1e-4)
    assert found.at("wall.p_max.discharge", 9) == pytest.approx(2 * static)

    z_0, limit = 1.5 / (0.45 * 1.11 * 0.48 / 1.16), 16 * 1.5 / (0.48 / 1.16)
    lever_sum = limit * (18**2 / 2 - 18 * z_0 + z_0**2 * (1 - math.exp(-18 / z_0)))
    swing = 2 * (2 * math.sin(angle) - math.sin(2 * angle)) * lever_sum / (math.pi * R)
    assert found.effects("vertical", "discharge", 18)[0].min() == pytest.approx(
        -found.at("en1991_4.n_zSk_e", 18) - swing, rel=1e-4
    )


def test_each_of_three_channels_is_an_alternative():
    found = Analysed(CIRCLE + '\noutlet_eccentricity = "2 m"', SLIDING, "assessment_class = 3")
    moments = found.effects("horizontal", "discharge", 18)[1]
    for number in (1, 2, 3):
        assert np.isclose(moments, found.at(f"wall.M_ring.channel_{number}", 18)).any()


def test_a_patch_on_a_thin_wall_only_stretches_the_ring(ring_alone):
    found = Analysed('shape = "circle"\ndiameter = "21 m"\nthickness = "0.1 m"\nheight = "45 m"', SLIDING)
    tension, moment, _ = found.effects("horizontal", "discharge", 30)
    assert tension.max() == pytest.approx((found.at("en1991_4.p_he", 30) + found.at("en1991_4.p_pe", 30)) * 10.55)
    assert tension.min() == pytest.approx((found.at("en1991_4.p_he", 30) - found.at("en1991_4.p_pe", 30)) * 10.55)
    assert not moment.any()


def test_a_square_cell_alone_is_a_closed_frame_and_a_clamped_plate():
    found = Analysed(SQUARE)
    pressure = found.at("wall.p_max.discharge", 18)
    assert pressure > found.at("en1991_4.p_he", 18)
    # At mid-span, where the moment turns, and at the joint.
    expected = np.array([[2.1] * 3, [4.2**2 / 24, 0, -(4.2**2) / 12], [0, 2.1 / 3**0.5, 2.1]]) * pressure
    forces = found.effects("horizontal", "discharge", 18)
    assert forces[:, np.argsort(-forces[1])] == pytest.approx(expected, abs=1e-6)
    # Timoshenko's long clamped plate has 0.057 p a² in the middle of its short edge.
    assert found.effects("vertical", "discharge", 18)[1] == pytest.approx(-0.057 * pressure * 4.2**2, rel=0.03)


def test_a_wall_between_cells_takes_both_their_frictions():
    found = Analysed(OBLONG, SLIDING, more=GROUP)
    friction, pressure = found.at("en1991_4.n_zSk_f", 18), found.at("wall.p_max.filling", 18)
    assert found.effects("vertical", "filling", 18)[0].min() == pytest.approx(-friction)
    assert found.effects("vertical", "filling", 18, between=True)[0].min() == pytest.approx(-2 * friction)
    tension, moment, shear = found.effects("horizontal", "filling", 18, between=True).max(axis=1) / pressure
    assert [tension, moment, shear] == pytest.approx(
        [found.at(f"cell_group.{n}") for n in ("n_max", "m_joint", "v_max")]
    )


@pytest.mark.parametrize("member", [CIRCLE, OBLONG])
def test_a_gradient_stretches_the_cold_face_in_both_directions(member):
    found = Analysed(member + CONCRETE, more=HOT)
    moment = 22e6 * 3.8**0.3 * 1e-5 * found.at("thermal.dT") * 0.2**2 / (12 * 0.8)
    for direction in ("horizontal", "vertical"):
        assert found.effects(direction, "thermal", 9)[1] == pytest.approx([moment], rel=1e-3)


def test_a_fixed_base_holds_a_warm_wall_in_and_cooling_presses_on_it():
    found = Analysed(CIRCLE + CONCRETE, more=HOT + 'reference = "5 °C"\ncooling = { drop = "20 K" }')
    held = -22e6 * 3.8**0.3 * 1e-5 * found.at("thermal.dT_m") * 0.2
    assert found.effects("horizontal", "thermal", 18)[0] == pytest.approx([held, held])
    pressing = found.at("thermal.p_hT", 9) * R
    assert found.effects("horizontal", "thermal", 9)[0] == pytest.approx([0, pressing], abs=0.05)


def test_a_wall_cools_onto_the_solid_only_while_there_is_one():
    runner = unprinted(
        project(CIRCLE + CONCRETE, more=HOT.replace("full", "any") + 'cooling = { drop = "20 K" }')
    ).runner
    member, basis = runner.project.members["s"], runner.project.design
    (hoops,) = runner.run(member, member.entry_for(silo_wall.CHAPTER)).outcome.elements[0].fields_of("horizontal")
    (combinations,) = combinations_of(hoops, ULS, runner.run(basis, basis.entry_for(design.CHAPTER)).outcome)
    combined = combinations.at(np.array([0]))
    present = [[each.case for _, each in combined.combination(row, 0).terms] for row in range(combinations.count)]

    def has(*kinds):
        return np.array([any(each.action.kind in kinds for each in cases) for cases in present])

    is_cooling = np.array([any(str(COOLING.label) in str(each.variant) for each in cases) for cases in present])
    is_full = has("solids_filling", "solids_discharge")
    assert is_cooling[is_full].any()
    assert not is_cooling[~is_full].any()
    assert has("thermal")[~is_full].any()


def test_temperatures_that_cannot_be_worked_out_are_not_checked():
    assert Analysed(CIRCLE, more=HOT).checks["s.wall.thermal"].status == "not checked"
    warmer = HOT + 'reference = "5 °C"'
    assert Analysed(SQUARE + CONCRETE, more=warmer).checks["s.wall.mean_temperature"].status == "not checked"
    assert "s.wall.mean_temperature" not in Analysed(SQUARE + CONCRETE, SLIDING, more=warmer).checks


def test_the_wall_needs_the_actions():
    assert "[silo.s.en1991_4]; add that table" in refusal_of(f"[silo.s]\n{CIRCLE}\n[silo.s.wall]")


WIND = '[action.wind]\nkind = "wind"\n'


def entry(forces, direction="vertical", action="wind"):
    return f'[[silo.s.wall.effects]]\naction = "{action}"\ndirection = "{direction}"\n{forces}\n'


def test_own_forces_add_where_they_overlap_but_not_where_they_meet():
    lower, upper = entry('N = "10 kN/m"\nto = "4.02 m"'), entry('N = "3 kN/m"\nfrom = "4.02 m"\nto = "18 m"')
    found = Analysed(CIRCLE, SLIDING, more=lower + upper + entry('M = "2 kNm/m"') + WIND)
    (field,) = found.forces.fields_of("vertical")
    ((axial, moment, _),) = [each.forces for each in field.cases if each.case.action.name == "wind"]
    assert axial == pytest.approx(np.where(found.depth > 13.98 + 1e-9, 10, 3))
    assert moment == pytest.approx(2)
    assert np.isclose(found.depth, 13.98, atol=1e-5).sum() == 2


def test_cases_exclude_each_other_and_a_shear_has_both_signs():
    cases = entry('N = "40 kN/m"\ncase = "windward"') + entry('N = "-30 kN/m"\ncase = "leeward"')
    found = Analysed(CIRCLE, SLIDING, more=cases + entry('V = "5 kN/m"') + WIND)
    forces = {tuple(each) for each in found.effects("vertical", "wind", 9).T}
    assert forces == {(40, 0, 5), (40, 0, -5), (-30, 0, 5), (-30, 0, -5)}


@pytest.mark.parametrize("kind", ["wind", "solids_discharge"])
def test_the_solid_bends_a_wall_between_cells_with_and_against_an_own_moment(kind):
    declared = f'[action.wind]\nkind = "{kind}"\n'
    found = Analysed(OBLONG, SLIDING, more=GROUP + entry('M = "-9 kNm/m"', "horizontal") + declared)
    moments = found.effects("horizontal", "discharge", 18, between=True)[1]
    assert -moments.min() == pytest.approx(moments.max()) == found.at("wall.M_joint.discharge", 18)


UNEQUAL_FACES = """
concrete = "C30/37"
steel = "B500"
reinforcement = [
  { direction = "horizontal", face = "inner", bars = "25/100", cover = "30 mm" },
  { direction = "horizontal", face = "outer", bars = "10/200", cover = "30 mm" },
]"""


def outer_shear_resistance(tension):
    """By 6.2.2, with d = 165 mm and k = 2. The outer bars are so light that v_min governs."""
    return (0.035 * 2**1.5 * math.sqrt(30) - 0.15 * tension / 200) * 165


@pytest.mark.parametrize(
    ("more", "share"), [("", 1 / math.sqrt(3)), (entry('M = "9 kNm/m"', "horizontal") + WIND, 1)], ids=["alone", "bent"]
)
def test_light_outer_bars_meet_the_shear_where_the_moment_of_a_span_begins(more, share):
    """A clamped span has no moment at l / (2·√3) from its middle. Another moment may move that place to the joint."""
    found = Analysed(SQUARE + UNEQUAL_FACES, SLIDING, more=more + "[silo.s.verification]\n")
    half_load = 1.5 * found.at("wall.p_max.discharge", 18) * 4.2 / 2
    used = found.checks["s.verification.shear.horizontal"].utilisation
    assert used == pytest.approx(share * half_load / outer_shear_resistance(half_load))


def test_light_outer_bars_meet_the_shear_beside_a_flow_channel(ring_alone):
    """The shear peaks with the inner face in tension, and the moment turns a few degrees further on."""
    member = CIRCLE + '\noutlet_eccentricity = "2 m"' + UNEQUAL_FACES
    found = Analysed(member, SLIDING, more="[silo.s.verification]\n")
    k, half, angles = np.arange(2, 2000)[:, None], math.radians(35), np.linspace(0, math.pi, 721)
    harmonics = 2 * (np.sin(2 * k * half) - 2 * np.sin(k * half)) / (k * np.pi * (k**2 - 1))
    moment, shear = (harmonics * np.cos(k * angles)).sum(axis=0), (harmonics * k * np.sin(k * angles)).sum(axis=0)
    stretching = 1 + 2 * (math.sin(2 * half) - 2 * math.sin(half)) / math.pi * np.cos(angles)
    load = 1.5 * found.at("wall.p_h.filling", 18) * R
    on_outer_bars = load * np.abs(shear) / outer_shear_resistance(load * (stretching - moment))
    used = found.checks["s.verification.shear.horizontal"].utilisation
    assert used == pytest.approx(on_outer_bars.max(), rel=2e-3)
    assert used > on_outer_bars[moment > 0].max()


@pytest.mark.parametrize(("group", "accompanying"), [("", 0.6), ('group = "season"', 0)])
def test_a_group_keeps_the_worked_temperatures_apart_from_another_season(group, accompanying):
    declared = "".join(f'[action.{name}]\nkind = "thermal"\n{group}\n' for name in ("thermal", "sun"))
    more = HOT + entry('M = "100 kNm/m"', "horizontal", "sun") + declared + "[silo.s.verification]\n"
    found = Analysed(SQUARE + CONCRETE, SLIDING, more=more)
    gradient = 40 * (0.2 / 1.75) / (0.11 + 0.2 / 1.75 + 0.06)
    winter = 22e6 * 3.8**0.3 * 1e-5 * gradient * 0.2**2 / (12 * 0.8)
    assert found.at("verification.M_Ed_max.horizontal", 0) == pytest.approx(1.5 * (100 + accompanying * winter))


def test_a_declared_action_without_forces_is_not_checked():
    assert Analysed(CIRCLE, SLIDING, more=WIND).checks["s.wall.effects.wind"].status == "not checked"


@pytest.mark.parametrize(
    ("effects", "message"),
    [
        (entry('N = "1 kN/m"', action="snow"), "snow"),
        (entry(""), "at least one of N, M and V"),
        (entry('N = "1 kN/m"\nfrom = "5 m"\nto = "5 m"'), "does not lie above"),
        (entry('N = "1 kN/m"\nfrom = "18 m"'), "is the top of the wall"),
        (entry('N = "1 kN/m"\nto = "19 m"'), "beyond the wall"),
        (entry('N = "1 kN/m"', action="filling") + '[action.filling]\nkind = "imposed"\n', "another name"),
    ],
)
def test_own_forces_that_are_refused(effects, message):
    assert message in refusal_of(project(CIRCLE, more=effects + WIND))


def hopper(member, keys=', thickness = "0.15 m", hoop_bars = "12/150", meridional_bars = "8/200"'):
    return f'{member}\nsteel = "B500"\nhopper = {{ angle = "30°"{keys} }}'


def test_a_cone_carries_what_lies_on_and_in_it():
    found = Analysed(hopper(CIRCLE), SLIDING)
    height, cosine = 3 * math.sqrt(3), math.cos(math.radians(30))
    solid = found.at("en1991_4.p_vft") * math.pi * 9 + 16 * math.pi * 9 * height / 3
    shell = 25 * 0.15 * math.pi * 3 * height / cosine
    meridional = (1.35 * shell + 1.5 * solid) / (2 * math.pi * 3 * cosine)
    check = found.checks["s.wall.hopper.meridional"]
    assert check.utilisation == pytest.approx(meridional / (2 * math.pi * 16 / 200 * 500 / 1.15))
    assert check.status == "fail"

    normal = max(found.at(f"en1991_4.{name}", height) for name in ("p_nf", "p_ne"))
    hoop = 1.5 * normal * 3 / cosine + 1.35 * 25 * 0.15 * 3 * math.tan(math.radians(30))
    assert found.checks["s.wall.hopper.hoop"].utilisation == pytest.approx(hoop / (2 * math.pi * 36 / 150 * 500 / 1.15))


def test_an_eccentric_outlet_takes_the_flattest_side():
    found = Analysed(hopper(CIRCLE + '\noutlet_eccentricity = "1 m"'), SLIDING)
    assert found.at("wall.beta_max") == pytest.approx(math.degrees(math.atan(4 / (3 * math.sqrt(3)))))


@pytest.mark.parametrize(
    ("member", "unchecked"),
    [
        (hopper(CIRCLE, ', thickness = "0.15 m", hoop_bars = "12/150"'), {"meridional"}),
        (hopper(CIRCLE, ', hoop_bars = "12/150"'), {"hoop", "meridional"}),
        (hopper(SQUARE), {"bending"}),
        (hopper(OBLONG), {"hoop", "meridional", "bending"}),
    ],
)
def test_what_a_hopper_leaves_unchecked(member, unchecked):
    checks = Analysed(member, SLIDING).checks
    found = {name for name, check in checks.items() if ".hopper." in name and check.status == "not checked"}
    assert found == {f"s.wall.hopper.{name}" for name in unchecked}


def test_a_tank_takes_own_forces_too():
    tank = f'[tank.s]\n{CIRCLE}\nliquid = {{ unit_weight = "10 kN/m³", level = "5 m" }}\n[tank.s.wall]\n{SLIDING}{WIND}'
    assert unprinted(tank).checks["s.wall.effects.wind"].status == "not checked"
    loaded = unprinted(tank + entry('N = "7 kN/m"').replace("silo", "tank"))
    assert float(loaded.values["s.wall.N_k.1"]) == 7
    assert "s.wall.effects.wind" not in loaded.checks


def test_a_pinned_flat_wall_has_shear_at_its_base_and_no_trace_of_a_moment():
    _, moments, shears = Analysed(SQUARE, 'base = "pinned"').effects("vertical", "discharge", 18)
    assert not moments.any() and shears.all()


@pytest.mark.parametrize(("is_defined", "factor"), [("true", 1.2), ("false", 1.5)])
def test_a_tank_s_liquid_takes_its_lower_factor_only_where_its_level_is_defined(is_defined, factor):
    tank = f'[tank.s]\n{CIRCLE}\nliquid = {{ unit_weight = "10 kN/m³", level = "5 m" }}\n[tank.s.wall]\n{SLIDING}'
    declared = f'[action.liquid]\nkind = "liquid"\nlevel_is_defined = {is_defined}\n'
    values = unprinted(f"{tank}[tank.s.verification]\n{declared}").values
    assert values["s.verification.N_Ed_max.horizontal"].magnitude[-1] == pytest.approx(factor * 10 * 5 * R, rel=0.02)


def test_a_worked_out_action_takes_no_rule_that_it_would_ignore():
    refusal = refusal_of(project(CIRCLE, more='[action.filling]\nkind = "solids_filling"\ngroup = "a"'))
    assert "action.filling" in refusal and "rename your action" in refusal
