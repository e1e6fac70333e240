import pytest
from structuralcodes.codes import ec2_2004

from tests.support.projects import open_items_of, printed_results_of, refusal_of

SECTION = '[section.s]\nthickness = "200 mm"\n'
BARS = 'outer = { bars = "12/150", cover = "30 mm" }\n'


def values_of(toml):
    results = printed_results_of(toml)
    return {name: results.value(name).magnitude for name in results.value_ids}


@pytest.mark.parametrize(("name", "f_ck"), [("C12/15", 12), ("c30 / 37", 30), ("C50/60", 50)])
def test_a_class_has_the_properties_that_structuralcodes_gives(name, f_ck):
    values = values_of(SECTION + f'concrete = "{name}"')
    assert values["s.geometry.f_ctm"] == pytest.approx(ec2_2004.fctm(f_ck))
    assert values["s.geometry.E_cm"] == pytest.approx(ec2_2004.Ecm(ec2_2004.fcm(f_ck)))


def test_bars_without_a_steel_have_a_modulus_and_no_strength():
    values = values_of(SECTION + BARS)
    assert values["s.geometry.E_s"] == 200
    assert "s.geometry.f_yk" not in values


def test_a_mean_strength_is_divided_by_its_confidence_factor():
    values = values_of(
        SECTION + BARS + 'concrete = "old"\nsteel = "mild"\n'
        '[material.old]\nkind = "concrete"\nmean_strength = "24 MPa"\nconfidence_factor = 1.2\n'
        '[material.mild]\nkind = "Steel"\nmean_strength = "324 MPa"\nsurface = "plain"\n'
        'confidence_factor = { from = "old.concrete.FC" }\n'
    )
    assert values["old.concrete.f_ck"] == pytest.approx(20)
    assert values["old.concrete.f_ctm"] == pytest.approx(ec2_2004.fctm(16))
    assert values["old.concrete.E_cm"] == pytest.approx(ec2_2004.Ecm(24))
    assert values["mild.steel.f_yk"] == pytest.approx(270)


def test_measured_properties_replace_the_expressions():
    values = values_of(
        SECTION + 'concrete = "old"\n[material.old]\nkind = "concrete"\nstrength = "10 MPa"\n'
        'modulus = "21 GPa"\ntensile_strength = "1.1 MPa"'
    )
    assert (values["old.concrete.E_cm"], values["old.concrete.f_ctm"]) == (21000, 1.1)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ('concrete = "C55/67"', "above C50/60"),
        ('concrete = "C30/35"', "there is no class"),
        ('steel = "B700"', "B400 to B600"),
        ('concrete = "olde"\n[material.old]\nkind = "concrete"\nstrength = "20 MPa"', 'did you mean "old"'),
        ('steel = "old"\n[material.old]\nkind = "concrete"\nstrength = "20 MPa"', 'kind = "steel"'),
        ('[material.m]\nkind = "concrete"', "give either strength"),
        ('[material.m]\nkind = "concrete"\nmean_strength = "20 MPa"', "needs its confidence_factor"),
        ('[material.m]\nkind = "steel"\nstrength = "300 MPa"\nconfidence_factor = 1.2', "not a characteristic"),
        ('[material.m]\nkind = "concrete"\nmean_strength = "55 MPa"\nconfidence_factor = 1', "over 50 MPa"),
        ('[material.m]\nkind = "steel"\nmean_strength = "700 MPa"\nconfidence_factor = 1', "over 600 MPa"),
    ],
)
def test_refusals(keys, message):
    assert message in refusal_of(SECTION + keys)


@pytest.mark.parametrize(
    ("typed", "items"),
    [
        ('tensile_strength = "3.5 MPa"', ["c.concrete.tensile_strength"]),
        ('modulus = "25 GPa"', ["c.concrete.modulus"]),
        ('tensile_strength = "2.5 MPa"\nmodulus = "35 GPa"', []),
    ],
)
def test_a_typed_property_is_held_against_that_of_the_strength(typed, items):
    """Table 3.1 has 2.9 MPa and 33 GPa for C30/37."""
    toml = f'[material.c]\nkind = "concrete"\nstrength = "30 MPa"\n{typed}'
    printed_results_of(toml)
    assert open_items_of(toml) == items
