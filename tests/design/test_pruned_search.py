"""The search skips work in three ways. Each is held against the search that skips nothing."""

from collections import defaultdict

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.analysis import combinations
from calcdoc.analysis.force_field import ForceField
from calcdoc.parallel import parallel_map
from calcdoc.verification import block, search
from calcdoc.verification.strength.bending import BENDING
from tests.design.projects import SMALL, WHOLE, calculated, rerun
from tests.support.projects import calculation_of
from tests.support.structures import structure

NEVER = 10**12


def utilisations(project, *, screen=False, corners=False, only=None, screenable=None):
    """Of all chapters, or `only` these. Those that reach the screen are added to `screenable`."""
    runner, scaling = rerun(project), block.Block.scaling

    def noted(*given):
        screenable.add(runner._running[-1].sheet_id)
        return scaling(*given)

    chapters = {
        f"{member.name}.{each.chapter.name}": (member, each)
        for member in runner.project.members.values()
        for each in member.entries
    }
    with pytest.MonkeyPatch.context() as patch:
        made = defaultdict(dict)  # or the fields would keep the combinations of their first run
        patch.setattr(ForceField, "combined", property(made.__getitem__))
        patch.setattr(block.Block, "scaling", scaling if screenable is None else noted)
        patch.setattr(block, "SCREENED_FROM", 0 if screen else NEVER)
        patch.setattr(search, "BOUNDED_FROM", NEVER)
        patch.setattr(combinations, "ALWAYS_ENUMERATED", 1 if corners else NEVER)
        patch.setattr(combinations, "MOST_ENUMERATED", 0)
        sheets = [runner.run(*chapters[name]).sheet for name in only or chapters]
    checks = (check for each in sheets for check in each.checks.values())
    return {each.id: each.utilisation for each in checks if each.utilisation is not None}


def assert_never_less_safe(pruned, full):
    """At the corners, shear takes the weaker face and lasting states lie on the sides too, so those may be higher.

    A strut meets three forces at once, and is within 2 %.
    """
    assert pruned.keys() == full.keys()
    may_be_higher = {
        name for name in full if {"shear", "crack", "leakage", "creep_stress", "strut"} & set(name.split("."))
    }
    assert {name: pruned[name] for name in may_be_higher if pruned[name] < 0.98 * full[name]} == {}
    equal = full.keys() - may_be_higher
    assert {name: pruned[name] for name in equal} == pytest.approx({name: full[name] for name in equal}, rel=2e-3)


# The two cells and the silo on columns stand for their like. A block's fill patterns have tests of their own.
@pytest.mark.parametrize(
    "project",
    [each for each in SMALL if each.id not in ("old-reservoir 0.1", "rectangular tank", "circular silo", "block")],
)
def test_the_pruned_search_finds_what_the_full_one_finds(project):
    screenable = set()
    full = utilisations(project, screenable=screenable)
    screened = utilisations(project, screen=True, only=sorted(screenable))
    expected = {name: each for name, each in full.items() if ".".join(name.split(".")[:2]) in screenable}
    assert screenable and screened == pytest.approx(expected, rel=1e-9)
    assert_never_less_safe(utilisations(project, screen=True, corners=True), full)


@pytest.mark.parametrize("project", [each for each in SMALL if each.id not in ("old-reservoir 0.1", "block")])
def test_the_points_that_their_bounds_leave_out_govern_no_station(project, monkeypatch):
    """Nor does a result change if the page is left out, as it is in `rerun`."""
    monkeypatch.setattr(search, "BOUNDED_FROM", 0)
    runner, expected = rerun(project), calculated(project)
    sheets = [runner.run(each, entry).sheet for each in runner.project.members.values() for entry in each.entries]
    for check in (each for sheet in sheets for each in sheet.checks.values() if each.utilisation is not None):
        own = expected.checks[check.id].utilisations.magnitude
        assert check.utilisations.magnitude == pytest.approx(own, rel=1e-6, abs=1e-9), check.id


def test_a_map_has_no_holes_where_a_state_cannot_govern(monkeypatch):
    found, gauge = calculated(WHOLE["two-cells"]).members[0].sheets, BENDING.gauge
    own = next(each for sheet in found for each, one in sheet.searches.values() if one is gauge)
    ranks = []
    for least in (0, NEVER):
        monkeypatch.setattr(block, "SCREENED_FROM", least)
        monkeypatch.setattr(search, "BOUNDED_FROM", least)
        (envelope,) = search.Search(own.forces, own.sections, own.design).at_every_point([gauge])
        ranks.append(np.concatenate([each[0] for each in envelope.by_field.values()]))
    assert ranks[0] == pytest.approx(ranks[1], rel=0.05)


@pytest.mark.usefixtures("two_cores")
def test_a_search_that_is_shared_between_cores_finds_the_same(monkeypatch):
    toml, shared = structure("circular tank", 1, actions=3), []
    monkeypatch.setattr(search, "parallel_map", lambda *given: shared.append(given) or parallel_map(*given))
    monkeypatch.setattr(search, "_WORTH_SHARING", NEVER)
    alone = utilisations(toml)
    monkeypatch.setattr(search, "_WORTH_SHARING", 100_000)
    assert utilisations(toml) == alone and shared


@settings(max_examples=12)
@given(st.integers(0, 10**6), st.integers(3, 5))
def test_no_combination_of_a_section_is_worse_than_its_corners(seed, actions):
    toml = structure("section", seed, actions)
    full, pruned = (utilisations(toml, corners=each) for each in (False, True))
    assert_never_less_safe(pruned, full)


def test_pure_tension_between_two_opposite_moments_needs_its_steel():
    """Twenty actions are too many to try. Three of them leave no moment, so the whole thickness is in tension."""
    names = [f"q{n}" for n in range(20)]
    forces = "".join(f', {{ action = "{each}", M = "-6.25 kNm/m" }}' for each in names)
    toml = "".join(f'[action.{each}]\nkind = "imposed"\n' for each in names) + (
        '[action.g]\nkind = "permanent"\n[section.m]\nthickness = "300 mm"\nconcrete = "C30/37"\nsteel = "B500"\n'
        'inner = { bars = "12/200", cover = "40 mm" }\nouter = { bars = "12/200", cover = "40 mm" }\n'
        f'combinations.forces = [{{ action = "g", N = "50 kN/m", M = "15 kNm/m" }}{forces}]\ncrack = {{}}'
    )
    needed = 0.3 * 30 ** (2 / 3) * 150e3 / 500
    assert calculation_of(toml).checks["m.crack.minimum_steel"].utilisation == pytest.approx(needed / 565.49, rel=1e-4)
