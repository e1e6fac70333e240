import math

import pytest

from calcdoc.inputs.quantities import Measured
from calcdoc.inputs.tables import QuantityColumn, TextColumn, grid
from tests.support.projects import calculation_of, latex_of, open_items_of
from tests.support.tables import ID, WIDTH, read, refusal, widths

HEAD = "id,w [mm]\n"


@pytest.mark.parametrize(
    ("content", "keys", "expected"),
    [
        ("id;w [mm]\nA;0,2\nB;1.250", "", [0.2, 1250]),
        ("id;w [mm]\nA;0.2\nB;1.250", "", [0.2, 1.25]),
        ("id;w [mm]\nA;1,250", 'decimal = ","', [1.25]),
        ("id;w [mm]\nA;1 250,5\nB;1'250,5", "", [1250.5, 1250.5]),
        (HEAD + "A,1.250", "", [1.25]),
        ("sep=;\nid;w [mm]\nA;2", "", [2]),
        ("id,w\nA,2 mm\nB,0.3cm", "", [2, 3]),
        ("id,Width y (cm)\nA,2", "", [20]),
        ("id,width_cm\nA,2", "", [20]),
        ("id,width in cm\nA,2", "", [20]),
        ("id,w [mm],width [cm]\nA,1,2", "", [20]),
        ("n;Ampiezza (cm)\nA;2", 'columns = { id = "n", width = "ampiezza" }', [20]),
        ("id,Opening M\nA,2", 'columns.width = "Opening M"\nunits.width = "mm"', [2]),
        ("id,w [millimetri]\nA,2", 'units.width = "mm"', [2]),
        ("A;0,5\nB;2", 'header_row = 0\ncolumns = { id = 1, width = 2 }\nunits.width = "mm"', [0.5, 2]),
        (HEAD + "A,1\n" + HEAD + "B,2", "header_row = 3", [2]),
        (HEAD + "A,1,\nB,2,", "", [1, 2]),
        (HEAD + "A,1\n,2", 'fill_down = ["id"]', [1, 2]),
        (HEAD + "A,1\nB,x", "last_row = 2", [1]),
        (HEAD + "A,1\nB,x", 'leave_out = { B = "unreadable" }', [1]),
        (HEAD + ",-\nA,1", "", [1]),
        ("| id | w [mm] |\n|---|---|\n| A | 1 |", "", [1]),
    ],
)
def test_forms(content, keys, expected):
    assert widths(content, keys) == expected


def test_in_a_single_column_a_comma_is_a_decimal_mark():
    assert widths("w [mm]\n24,1\n19,5", columns=[WIDTH]) == [24.1, 19.5]


def test_the_tables_own_numbers_go_before_the_projects_decimal_mark():
    assert widths("id;w [mm]\nA;1.250\nB;0.5", decimal=",") == [1.25, 0.5]
    assert widths("id;w [mm]\nA;1,250", decimal=",") == [1.25]


def test_bounds_and_missing_values():
    column = read(HEAD + "A,<0.1\nB,n.d.\nC,-\nD,0").quantities["width"]
    assert column.magnitudes.tolist() == pytest.approx([0.1, math.nan, math.nan, 0], nan_ok=True)
    assert column.bounds.tolist() == [-1, 0, 0, 0]


def test_a_first_row_of_missing_values_is_no_row_of_units():
    assert read(HEAD + "A,n.d.\nB,1").rows.tolist() == [2, 3]


def test_kilograms_per_square_centimetre_are_a_stress():
    column = read("f (kg/cm2)\n100", columns=[QuantityColumn("f", Measured("MPa"))]).quantities["f"]
    assert column.magnitudes == pytest.approx([9.80665])
    assert column.mass_read_as_force


def test_rows_that_are_not_data_are_left_out_with_their_reason():
    table = read("Title\n" + HEAD + "A,1\n# moved the ladder\n" + HEAD + "B,2\nMax,2\nTotal,3\n\nNote: dry weather")
    assert table.rows.tolist() == [3, 6]
    assert {each.reason.key.rpartition(".")[2]: each.rows for each in table.left_out} == {
        "above_header": [1],
        "note": [4, 10],
        "repeated_header": [5],
        "summary": [7, 8],
    }


def test_envelopes_are_data_where_the_chapter_asks():
    assert widths(HEAD + "Max,2\nMin,1", keeps_envelopes=True) == [2, 1]


def test_a_last_row_with_a_long_name_is_no_footnote():
    assert read(HEAD + "A,1\ncrack at the north corner,n.d.").rows.tolist() == [2, 3]


@pytest.mark.parametrize(
    ("content", "keys", "expected"),
    [
        (HEAD + "A,1\nB,", "", "t.csv:3: w [mm]: a blank is not zero"),
        (HEAD + "A,1\nB", "", "t.csv:3: w [mm]: a blank is not zero"),
        (HEAD + "A,1\n,1", "", "t.csv:3: id: this cell is blank"),
        ('id,w [mm],note\nA,1,"two\nlines"\nB,x,', "", 't.csv:4: w [mm]: "x" is not a number'),
        (HEAD + "A,-1", "", "t.csv:2: w [mm]: -1 mm is out of range"),
        (HEAD + "A,>5", "", "is a bound"),
        (HEAD + "A,0.1-0.2", "", "is not one number"),
        (HEAD + "A,1/2", "", "is not one number"),
        (HEAD + "A,3-Mar", "", "is a date"),
        (HEAD + "A,1e999", "", "t.csv:2"),
        (HEAD + "A,0,25", "", "t.csv:2: this row has 3 cells and the header has 2"),
        ("id,w [mm],note\nA,0,25,\nB,1,", "", "t.csv:2: this row has 4 cells"),
        ('id,w [mm],note\nA,1,"\nB,2,"\nC,3,', "", "t.csv:2: a quotation mark opens a cell"),
        ("id;w [mm]\nA;1,250", "", '"1,250" is ambiguous'),
        ("id;w [mm]\nA;1.250", "", '"1.250" is ambiguous'),
        ("id;w [mm]\nA;0.5\nB;0,5\nC;1.250", "", "t.csv:4"),
        ("id;w [mm]\nA;0.5", 'decimal = ","', "does not have the decimal mark"),
        ("id,w\nA,1", "", "t.csv:1: w: this column states no unit"),
        ("id,w\nA,1 mm\nB,2", "", 't.csv:3: w: "2" has no unit'),
        ("id,w [kg]\nA,1", "", '"kg" is not a unit of a length'),
        (HEAD + "A,1", 'units.width = "cm"', 'the unit is given as "mm" and as "cm"'),
        (HEAD + ",cm\nA,1", "", 'the unit is given as "mm" and as "cm"'),
        ("id,w [mm],w [mm]\nA,1,2", "", "could each be width"),
        ("id,width in,width out\nA,1,2", "", 'there is no column "width"'),
        ("id,ampiezza\nA,1", "", 'there is no column "width"'),
        (HEAD + "A,1", "columns = { id = 2, width = 2 }", "cannot be both id and width"),
        (HEAD + "A,1", 'columns.widht = "w"', 'project.toml:2: columns: "widht" is not known here; did you mean'),
        (HEAD + "A,1", 'leave_out.B = "bad"', 'has no row "B"'),
        (HEAD + "A,1", 'leave_out.A = " "', "only with a written reason"),
        (HEAD + "A,1", 'sheet = "x"', "has no sheets"),
        (HEAD + "A,1", "header_row = 9", "holds no headings"),
        (HEAD, "", "there are no rows"),
        ("", "", "holds no table"),
        ("<html><table>", "", "web page"),
    ],
)
def test_refusals(content, keys, expected):
    assert expected in refusal(content, keys)


def test_a_slip_in_an_optional_heading_is_asked_about():
    columns = (ID, WIDTH, TextColumn("direction", is_required=False))
    content = "id,w [mm],directon\nA,1,v"
    assert 'is "directon" the column direction?' in refusal(content, columns=columns)
    assert read(content, 'columns.direction = ""', columns).unread_headings == ["directon"]


def test_faults_come_together_but_capped():
    lines = refusal(HEAD + ",x\n" * 500).splitlines()
    assert [line.split(": ")[:2] for line in lines[:2]] == [["t.csv:2", "id"], ["t.csv:2", "w [mm]"]]
    assert len(lines) == 21
    assert "not listed" in lines[-1]


def test_limits(monkeypatch):
    assert "may have 2 rows" in refusal(HEAD + "A,1\n" * 3, most_rows=2)
    assert "the limit is 1,000" in refusal(HEAD + "A,1" + "," * 1000)
    monkeypatch.setattr(grid, "MOST_ROWS", 10)
    assert "spans 12 rows" in refusal(HEAD + "A,1\n" * 11)


def test_the_fingerprint_survives_a_change_of_line_ends():
    toml, text = '[survey.s]\nkind = "cover"\nfile = "c.csv"', "cover [mm]\n20\n"
    unix, windows = (calculation_of(toml, {"c.csv": text.replace("\n", end)}) for end in ("\n", "\r\n"))
    assert unix.project.folder.fingerprint == windows.project.folder.fingerprint


def test_a_first_row_of_dashes_is_data_if_it_could_be():
    columns = [TextColumn("place", may_be_blank=True), QuantityColumn("w", Measured("mm"), may_be_missing=True)]
    assert read("place,w [mm]\n,-\nA,1", columns=columns).quantities["w"].is_missing.tolist() == [True, False]


THREE = HEAD + "C1,24.1\nC2,19.5\nC3,27.3\n"  # mean 23.63, sum 70.9, standard deviation 3.92


@pytest.mark.parametrize(
    "name", ["Valore medio", "Mean =", "ΜΕΣΟΣ ΟΡΟΣ", "Μέση τιμή", "ΣΥΝΟΛΟ", "Deviazione standard", "Minimum value"]
)
def test_a_statistic_is_known_by_its_name(name):
    assert widths(THREE + f"{name},1") == [24.1, 19.5, 27.3]


@pytest.mark.parametrize(
    ("content", "row"),
    [
        (THREE + "fcm,23.6", 5),
        (THREE + "Mittelwert,23.63", 5),
        (THREE + "Average of 3,23.6", 5),
        (THREE + "Summe,70.9", 5),
        (THREE + "Mean,23.6\nSD,3.9", 6),
        (THREE + "Mean,23.6\nfck,16.6", 6),
        (THREE + "\nC4,10\nC5,12\nSouth,11\nC6,30", 8),
        (HEAD + "North,24\nSouth,20\nMean strength,22", 4),
    ],
)
def test_a_statistic_under_another_name_is_known_by_its_number(content, row):
    assert f"t.csv:{row}: this row looks like a statistic" in refusal(content)


def test_a_mean_without_a_name_is_no_measurement():
    assert "t.csv:6: this row looks like" in refusal("w [mm]\n24.1\n19.5\n27.3\n\n23.6", columns=[WIDTH])
    assert "t.csv:5: this row looks like" in refusal(THREE + ",23.6", 'fill_down = ["id"]')


def test_a_measurement_may_equal_the_mean_or_have_an_odd_name():
    assert widths(THREE + "C4,23.6") == [24.1, 19.5, 27.3, 23.6]
    assert widths(THREE + "Roof,25") == [24.1, 19.5, 27.3, 25]
    assert widths(THREE + "fcm,23.6", "last_row = 4") == [24.1, 19.5, 27.3]


def test_an_observation_without_a_measure_is_no_footnote():
    area = QuantityColumn("area", Measured("m²"), may_be_blank=True)
    columns = (TextColumn("place"), TextColumn("tag"), area)
    head = "place;tag;area [m²]\nRoof;A1;1\n"
    assert read(head + "North wall under the roof;I;\nNote:;seen dry;", columns=columns).texts["tag"] == ["A1", "I"]
    assert read(head + "# 2;I;\n# seen dry\nSeen from the ground only", columns=columns).texts["tag"] == ["A1", "I"]


def test_a_block_beside_the_table_may_be_longer_than_it():
    table = read("id;w [mm];;Lab\nA;1;;Rig 2\n;;;Calibrated\nB;2\n;;;Signed")
    assert table.rows.tolist() == [2, 4]
    assert [each.rows for each in table.left_out] == [[3, 5]]
    assert "a blank is not zero" in refusal("No.;w [mm]\n1;1\n2;\n3;1", columns=[WIDTH])


def test_a_decimal_comma_does_not_slip_into_the_remarks():
    assert 't.csv:3: w [mm]: "19,5": this may be' in refusal("id,w [mm],note\nA,24.1\nB,19,5\nC,20")
    assert widths("id,w [mm],note\nA,24.1\nB,19,wet") == [24.1, 19]


def test_a_column_of_units():
    mixed = "id;w;Unit\nA;170;mm\nB;18;m\nC;2 cm;"
    assert widths(mixed) == [170, 18000, 20]
    assert read(mixed).unread_headings == []
    assert 'given as "mm" and as "m"' in refusal(mixed, 'units.width = "mm"')
    assert 'given as "mm" and as "cm"' in refusal("id;w [mm];U.M.\nA;1;cm")
    assert 't.csv:3: w: "2" has no unit' in refusal("id;w;Unit\nA;1;mm\nB;2;")
    assert widths("id;w [mm];Unit\nA;1;Tank 2") == [1]


def test_one_unit_throughout_is_only_that_of_the_column_before_it():
    columns = (ID, QuantityColumn("depth", Measured("m")), WIDTH)
    assert "depth: this column states no unit" in refusal("id;depth;w;unit\nA;3;0.2;mm", columns=columns)
    table = read("id;depth;unit;w;unit\nA;30;cm;0.2;mm", columns=columns)
    assert [each.magnitudes.tolist() for each in table.quantities.values()] == [[0.3], [0.2]]


def test_among_long_names_a_last_row_without_its_value_is_no_note():
    table = HEAD + "Height of the cells,6000\n"
    assert "t.csv:3: w [mm]: a blank is not zero" in refusal(table + "Thickness of the cell walls,")
    assert widths(table + "All were measured by tape.") == [6000]


@pytest.mark.parametrize(
    "content",
    [
        "id,w [mm],note\nA,24,1\nB,19,5",
        "id,w [mm],Παρατηρήσεις\nA,24,1\nB,19.5,wet",
        "id,w [mm],\nA,24,1\nB,19,",
        "id,w [mm],age,remarks\nA,24,1,28\nB,19,28,",
        "id,w [mm],wall,note\nA,24,1,North\nB,19,North,",
        "id,w [mm],wall\nA,24,1\nB,19.5,",
    ],
)
def test_a_split_number_in_a_row_of_full_width(content):
    assert 't.csv:2: w [mm]: "24,1": this may be' in refusal(content)
    assert widths(content, 'decimal = "."')[0] == 24


def test_a_split_number_in_a_column_that_is_not_read():
    assert 't.csv:2: mass: "2,3"' in refusal("id,mass,w [mm],note\nA,2,3,24.5\nB,2,19,")


@pytest.mark.parametrize(
    ("content", "doubts"),
    [
        ("id,w [mm],wall\nA,24,7\nB,19,5", 1),
        ("id,w [mm],wall\nA,24,1\nB,19,North", 1),
        ("id,w [mm],density\nA,24,1\nB,19.5,2310", 1),
        ("id,w [mm],wall\nA,24,1\nB,19,2", 0),
        ("id,w [mm],wall\nA,24,3\nB,19.5,2", 0),
        ("id,w [mm],note\nA,24,1\nB,19.5,2", 0),
        ("id,w [mm],note\nA,24,2 bars\nB,19,", 0),
        ("id,w [mm],density,note\nA,24,2310,\nB,19,2290,wet", 0),
        ("id,w [mm],Photo\nA,24,12\nB,19.5,", 0),
        ("id,w [mm],rebound\nA,24,35\nB,19,31", 0),
    ],
)
def test_two_values_side_by_side_are_not_refused(content, doubts):
    table = read(content)
    assert (table.quantities["width"].magnitudes[0], len(table.doubts)) == (24, doubts)


def test_a_doubt_about_a_comma_is_an_open_item():
    toml, files = '[survey.s]\nkind = "cover"\nfile = "c.csv"', {"c.csv": "cover [mm],place\n24,7\n19,5"}
    assert "24,7" in latex_of(calculation_of(toml, files))
    assert open_items_of(toml, files) == ["s.cover.table.1"]
