import json

import calcdoc
from calcdoc.inputs.folder import MEGABYTE
from tests.support.pdf import squeezed, text_of
from tests.support.pictures import grainy, on_its_side
from tests.support.projects import printed_results_of, refusal_of, write_project

DECAY = '[survey.walls]\nkind = "decay"\nfile = "survey/decay.csv"\n'
OWN_TAG = 'tags = { J = { name = "Graffiti", causes = "vandals" } }\n'
ROWS = """\
id;place;tag;extent [m2];length [cm];remark;photo
007;North wall;a1;2,5;;Down to the concrete;photos/one.jpg
2;Roof;C2;4,0;;;
3;Roof;A2;1,5;;;photos/one.jpg
4;Floor;F;;250;;
5;Door;J;n.d.;;;
"""
FILES = {"survey/decay.csv": ROWS, "survey/photos/one.jpg": on_its_side()}


def test_observations_are_summed_by_class():
    values = json.loads(printed_results_of(DECAY + OWN_TAG, FILES).to_json())["values"]
    found = {name: values[f"walls.decay.{name}"]["value"] for name in ("class", "count", "extent", "length")}
    assert found == {
        "class": ["A", "C", "F", "J"],
        "count": [2, 1, 1, 1],
        "extent": [4, 4, 0, 0],
        "length": [0, 0, 2.5, 0],
    }


def test_the_gallery_and_plans_are_captioned(engine, tmp_path):
    plan = 'plans = [{ file = "survey/photos/one.jpg", caption = "Ground floor" }]\n'
    more = 'photographs = [{ file = "survey/photos/one.jpg", caption = "From the road" }]\n'
    pdf = (
        calcdoc.load(write_project(tmp_path, DECAY + OWN_TAG + plan + more, FILES))
        .calculate()
        .write_report(engine=engine)
    )
    for caption in (
        "Photograph 1 North wall (observation 007, tag A1): Down to the concrete",
        "Photograph 2 Roof (observation 3, tag A2): Plaster partly lost",
        "Photograph 3 From the road",
        "Figure 1.1 Ground floor",
        "J Graffiti vandals 1",
    ):
        assert squeezed(caption) in text_of(pdf)


def test_a_photograph_takes_less_than_a_hundredth_of_15_mb(tmp_path):
    files = {f"survey/{n}.jpg": grainy(n) for n in range(2)} | {
        "survey/decay.csv": "place,tag,photo\nWall,B,0.jpg; 1.jpg\n"
    }
    calcdoc.load(write_project(tmp_path, DECAY, files)).calculate().write_report(engine="typst")
    sizes = [each.stat().st_size for each in (tmp_path / "build" / "figures").glob("*.jpg")]
    assert len(sizes) == 2 and max(sizes) < 0.14 * MEGABYTE < len(files["survey/0.jpg"]) / 10


def test_faults_name_their_row():
    assert "decay.csv:6: tag" in refusal_of(DECAY, FILES)
    missing = refusal_of(DECAY + OWN_TAG, FILES | {"survey/decay.csv": ROWS.replace("one.jpg", "on.jpg")})
    assert "decay.csv:2: photo" in missing and "decay.csv:4: photo" in missing and "did you mean" in missing
    assert "cannot be a new tag" in refusal_of(DECAY + OWN_TAG.replace("J", "B"), FILES)


def test_materials_are_listed_and_counted(tmp_path):
    table = "Elemento,Materiale\nWalls,concrete\nRoof,concrete\nStairs,steel\n"
    folder = write_project(tmp_path, '[survey.m]\nkind = "materials"\nfile = "m.csv"\n', {"m.csv": table})
    text = text_of(calcdoc.load(folder).calculate().write_report(engine="typst"))
    assert "Stairssteel" in text and "concrete(2);steel(1)" in text


def test_an_unknown_tag_is_answered_with_the_meanings():
    message = refusal_of(DECAY + OWN_TAG, {"survey/decay.csv": "place,tag\nRoof,rust"})
    assert all(each in message for each in ("A1 (Plaster wholly lost)", "I (Corroded bars)", "J (Graffiti)"))
