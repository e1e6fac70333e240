"""Fuzzes the readers of formulas, quantities, tables, Markdown and project.toml: `make fuzz`. Not in the suite.

The only outcomes allowed are a result, whose report can be worded, and a refusal. Both must come at once.
"""

import io
import sys
import time
from contextlib import suppress
from zipfile import ZipFile

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from calcdoc import CalcdocError
from calcdoc.inputs.quantities import Measured, in_its_own_unit
from calcdoc.project.results_file import results_json
from tests.analysis import test_force_tables as exports
from tests.support.pocket_calculator import redo_every_line
from tests.support.projects import CASES, calculation_of, latex_of

BATCH = settings(max_examples=200, deadline=10_000, database=None, suppress_health_check=list(HealthCheck))


def jumble(words, most):
    return st.lists(st.sampled_from(words) | st.text(max_size=1), max_size=most).map("".join)


def run(toml, files=None):
    with suppress(CalcdocError):
        calculation = calculation_of(toml, files)
        results_json(calculation)
        return latex_of(calculation)
    return ""


ATOMS = ["a", "b", "k", "z", "T", "phi", "L", "pi", "0", "2", "0.5", "1e99", "1e-99", "3 [mm]", "20 [°C]", "30 [deg]"]
FORMS = ["({} + {})", "{} - {}", "{} * {}", "{} / {}", "({})^{}", "-{}", "min({}, {})", "sum({}, {})"]
FORMS += [f"{name}({{}})" for name in ("sqrt", "exp", "ln", "sin", "tan", "acos", "abs", "sum", "max")]
FORMS += [f"{name}({{}})" for name in ("cot", "tanh", "cosh", "ceil", "floor", "round", "√")]
sound = st.recursive(
    st.sampled_from(ATOMS), lambda inner: st.builds(str.format, st.sampled_from(FORMS), inner, inner), max_leaves=8
)
expressions = sound | st.builds("piecewise({} < {}, {}, {})".format, sound, sound, sound, sound)
GIVEN = 'a = "3.8 m", b = "-170 mm", k = 0.45, z = 0, T = "35 °C", phi = "30°", L = ["1 m", "2 m", "0 m"]'


@BATCH
@given(expressions | jumble([*ATOMS, *"+-*/^(),<=[]", "min(", "piecewise(", " and "], 12), sound, st.booleans())
def formulas(first, second, is_check):
    step = f"check = '''{first} <= {second} '''" if is_check else f"formula = '''x = {first} '''"
    text = f"[calc.c]\ngiven = {{ {GIVEN} }}\nsteps = [{{ {step} }}]\n".encode(errors="replace").decode()
    redo_every_line(run(text))


PIECES = [
    *"0123456789.,-+e/*^() %°'²³·",
    "kN",
    "m",
    "mm",
    "kg",
    "Pa",
    "°C",
    "K",
    "mq",
    "meter",
    "decibel",
    "neper",
    "999",
    "√",
    "^0.5",
    "½",
    "year",
]


@BATCH
@given(jumble(PIECES, 10), st.sampled_from(["m", "MPa", "°", "", "°C", "K"]), st.sampled_from([None, ".", ","]))
def quantities(text, unit, decimal):
    for read in (Measured(unit).read, in_its_own_unit):
        with suppress(ValueError):
            assert abs(read(text, decimal).magnitude) < float("inf")


@st.composite
def mutated(draw, content):
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(content)))
        inserted = draw(
            st.binary(max_size=2) | jumble([*';,"\t\n<[]{}=.-', "n.d.", "0", "1e30", "Max"], 3).map(as_bytes)
        )
        content = content[:start] + inserted + content[start + draw(st.integers(0, 8)) :]
    return content


def as_bytes(text):
    return text.encode(errors="replace")


def files_of(case):
    return {each.relative_to(case).as_posix(): each.read_bytes() for each in case.rglob("*") if each.is_file()}


def mutate_one(data, ending):
    case, name = data.draw(
        st.sampled_from([(case, name) for case, files in SAMPLES.items() for name in files if name.endswith(ending)])
    )
    run("", SAMPLES[case] | {name: data.draw(mutated(SAMPLES[case][name]))})


SAMPLES = {case.name: files_of(case) for case in sorted(CASES.iterdir())}


@BATCH
@given(st.data())
def tables(data):
    mutate_one(data, ".csv")


@BATCH
@given(st.data())
def projects(data):
    mutate_one(data, "project.toml")


EXPORTS = [
    (exports.section("axis = 1", exports.ULS), exports.ETABS),
    (exports.section("axis = 1", 'situations = { 7 = "persistent" }'), exports.ROBOT),
    (exports.section("axis = 1", exports.ULS), exports.STAAD_PLATES),
    (exports.section("axis = 1", exports.ULS), exports.MIDAS),
    (exports.section(*exports.BEAM_KEYS), exports.STAAD_BEAMS),
    (
        '[survey.s]\nkind = "cover"\nfile = "f"\n',
        "id    place        cover [mm]\nC 1   North wall   30\nC 2                35\n",
    ),
]


@BATCH
@given(st.sampled_from(EXPORTS), st.data())
def layouts(sample, data):
    run(sample[0], {"f": data.draw(mutated(sample[1].encode()))})


@BATCH
@given(st.data())
def workbooks(data):
    case = data.draw(st.sampled_from([case for case in SAMPLES if case.startswith("input-xlsx")]))
    (name,) = (each for each in SAMPLES[case] if each.endswith(".xlsx"))
    sound, packed = ZipFile(io.BytesIO(SAMPLES[case][name])), io.BytesIO()
    with ZipFile(packed, "w") as archive:
        for part in sound.namelist():
            archive.writestr(part, data.draw(mutated(sound.read(part))) if "sheet1" in part else sound.read(part))
    run("", SAMPLES[case] | {name: packed.getvalue()})


MARKS = [*"*_|#>-\n`$[]()!2a ₂⌀Ș\u0301\uf0b7", "**", "1. ", "3. ", "\n\n", "|a|b|\n|-|-|\n", "{{ c.calc.x }}"]
WITH_TEXT = '[[text]]\nfile = "a.md"\nplace = "introduction"\n[calc.c]\nsteps = [{ formula = "x = 1" }]\n'


@BATCH
@given(jumble(MARKS, 25))
def markdown(text):
    run(WITH_TEXT, {"a.md": as_bytes(text)})


seconds, *names = sys.argv[1:]
for target in (formulas, quantities, tables, layouts, workbooks, markdown, projects):
    if target.__name__ in names or not names:
        batches, end = 0, time.monotonic() + float(seconds)
        while time.monotonic() < end:
            target()
            batches += 1
        print(f"{target.__name__}: {batches * BATCH.max_examples} inputs, each a result or a refusal", flush=True)
