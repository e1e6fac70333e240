import codecs
import json
import re

import pytest

import calcdoc
from tests.support.projects import (
    calculation_of,
    case_text,
    latex_of,
    printed_results_of,
    refusal_of,
    results_of,
    write_project,
)

ANNEX = case_text("annex-grosseto")
SECOND = ANNEX[ANNEX.index("[silo.tall]") :].replace("silo.tall", "silo.other")


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ('"0.17 m"', '"17 m"', r":10: silo\.tall\.thickness: 17 m is out of range"),
        ('"0.17 m"', '"2 m"', r":10: silo\.tall\.thickness: .*more than half the side"),
        ('"18.00 m"', '"-18 m"', r":9: silo\.tall\.height: -18 m is out of range"),
        ('"3.80 m"', '"15.20 m²"', r":8: silo\.tall\.side: .*is an area; expected a length"),
        ('"9.01 mm"', '"90 mm"', r":23: silo\.tall\.allowable_stress\.axis_distance: .*past the middle"),
        ('"18.0 m"', '"19 m"', r":11: silo\.tall\.depths\[9\]: 19 m lies beyond the wall"),
        ('"2 %"', "2", r":22: .*reinforcement_ratio: 2 is out of range"),
        ('"square"', '"sqare"', r':7: .*did you mean "square"'),
        ('"square"', '"circle"', r":8: .*side: a circle takes diameter"),
        ("tall.janssen]", "tall.jansen]", r':13: silo\.tall\.jansen: unknown key; did you mean "janssen"'),
        ("[document]", "[documents]", r':3: documents: unknown key; did you mean "document"'),
        ("modular_ratio = 10", "", r":20: .*modular_ratio: missing; give the ratio .* such as 10"),
        ("assumed =", "asumed =", r':25: .*did you mean "assumed"'),
        ('"mild steel of the period"', "true", r":25: .*why it is assumed"),
        ('"square"', '{ from = "a.b.c" }', r":7: .*only a quantity"),
        ("format = 1", "format = 3", r":1: format: .*upgrade calcdoc"),
        ("format = 1", "format = true", r":1: format: .*format = 2"),
    ],
)
def test_bad_input_is_refused_with_line_and_cure(old, new, fault):
    assert re.search(r"project\.toml" + fault, refusal_of(ANNEX.replace(old, new)))


def test_every_fault_comes_at_once_and_once():
    text = (
        ANNEX.replace('"3.80 m"', '"3.80"')
        .replace("18.0 m", "19 m")
        .replace("9.01", "90")
        .replace("_weight", "_wieght")
    )
    lines = refusal_of(text + SECOND.replace("30°", "30")).splitlines()
    assert [int(line.split(":")[1]) for line in lines] == [8, 11, 14, 23, 35]


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-le"),
        lambda text: text.encode("cp1252"),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace(" = ", "\u00a0=\t").encode(),
        lambda text: (
            text.replace('"0.17 m"', '"170mm"').replace("3.80 m", "3,80 m").replace("square", "Square").encode()
        ),
    ],
)
def test_a_file_as_people_save_it_gives_the_same_results(saved):
    assert results_of("", {"project.toml": saved(ANNEX)}).to_json() == results_of(ANNEX).to_json()


def test_files_past_the_limit_or_not_text_are_refused():
    assert "limit of 1 MB" in refusal_of(ANNEX + "#" * 1_000_000)
    assert "save it as UTF-8" in refusal_of(
        "", {"project.toml": ANNEX.replace("annex-grosseto", "Σιλό σιτηρών").encode("cp1253")}
    )


def test_source_and_assumed_go_on_any_input():
    text = ANNEX.replace('"square"', '{ value = "square", assumed = "no drawing" }')
    text = text.replace("pressure_ratio = 0.45", 'pressure_ratio = 0.45, source = "a manual"')
    summary, _, body = latex_of(calculation_of(text)).partition("Contents")
    assert "no drawing" in summary and "Assumed: no drawing" in body.replace(r"}\textit{", "")
    assert body.count("Source: a manual") == 2


def test_an_input_takes_a_result_of_a_later_member():
    text = ANNEX.replace('height = "18.00 m"', 'height = "18.00 m"\nfill_level = { from = "other.janssen.y_f" }')
    results = printed_results_of(text + SECOND)
    assert results.value("tall.janssen.h_f").m_as("m") == pytest.approx(4)
    assert r"Taken from the result other.janssen.y\_f" in latex_of(calculation_of(text + SECOND))


@pytest.mark.parametrize(
    ("result_id", "fault"),
    [
        ("tall.janssen.h_f", "cycle: tall.geometry → tall.janssen → tall.geometry"),
        ("other.janssen.hf", 'did you mean "other.janssen.h_f"'),
        ("other.janssen.y", "is a list"),
        ("other.janssen.p_od.max", "is a stress or pressure; expected a length"),
        ("other.janssen.y_0s", "out of range"),
    ],
)
def test_a_result_that_does_not_fit_is_refused(result_id, fault):
    message = refusal_of(ANNEX.replace('"0.17 m"', f'{{ from = "{result_id}" }}') + SECOND)
    assert fault in message and message.count("project.toml:") == 1


def test_the_order_of_members_changes_no_result():
    head, _, first = ANNEX.partition("[silo.tall]")
    assert results_of(ANNEX + SECOND).to_json() == results_of(f"{head}{SECOND}[silo.tall]{first}").to_json()


def test_setting_aside_excuses_an_absent_check_but_not_a_failure():
    absent = ANNEX.replace('concrete_limit = "5 MPa"', "")
    names = [name.removeprefix("tall.") for name in results_of(absent).checks]
    aside = "[silo.tall.set_aside]\n" + "".join(f'"{name}" = "Agreed with the authority"\n' for name in names)
    assert results_of(absent + aside).verdict == "fail"
    passing = absent.replace("1200 kg", "1400 kg")
    assert (results_of(passing).verdict, results_of(passing + aside).verdict) == ("incomplete", "pass")
    assert "Set aside by the engineer: Agreed" in latex_of(calculation_of(passing + aside))
    assert 'did you mean "allowable_stress.steel"' in refusal_of(ANNEX + aside.replace("stress.steel", "stress.stel"))


def test_results_json_follows_the_contract():
    text = results_of(case_text("annex-governing-depth")).to_json()
    results = json.loads(text)
    p_od = results["values"]["tall.janssen.p_od"]
    assert (p_od["over"], p_od["at"], p_od["max"]) == ("tall.janssen.y", 12, pytest.approx(22.81, abs=0.005))
    assert results["values"]["tall.janssen.y"] == {"value": [6, 18], "unit": "m"}
    assert results["checks"]["tall.allowable_stress.concrete"] == {"utilisation": None, "status": "not checked"}
    assert list(results["values"]) == sorted(results["values"])
    assert '\n    "tall.janssen.y_0s": {"value": 5.09667308, "unit": "m"},\n' in text


@pytest.mark.parametrize("name", ["../secret.md", "{outside}", "link.md", "C:\\\\secret.md"])
def test_nothing_outside_the_folder_is_read(name, tmp_path):
    (tmp_path / "secret.md").write_text("secret")
    text = f'[[text]]\nfile = "{name.format(outside=tmp_path / "secret.md")}"\nplace = "summary"\n'
    folder = write_project(tmp_path / "project", ANNEX + text)
    (folder / "link.md").symlink_to(tmp_path / "secret.md")
    with pytest.raises(calcdoc.InputError, match="outside the project folder"):
        calcdoc.load(folder)


def test_a_whole_number_may_stand_in_quotes():
    text = '[survey.s]\nkind = "cover"\nfile = "c.csv"\nlast_row = "3"\n'
    assert results_of(text, {"c.csv": "cover [mm]\n20\n30\n70\n"}).value("s.cover.mean").m == 25


def test_an_empty_list_is_called_empty():
    assert "holds: this cannot be empty" in refusal_of('[[annex]]\ntitle = "A"\nholds = []\n')
