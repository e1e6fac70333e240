"""Each folder under tests/cases is a project. Its expected.toml says where its values come from."""

import fnmatch
import json
import tomllib

import numpy as np
import pytest
from click.testing import CliRunner

from calcdoc.cli import main
from tests.support.pocket_calculator import UNITS, redo_every_line
from tests.support.projects import CASES, printed, shipped


@pytest.mark.parametrize("case", sorted(CASES.iterdir()), ids=lambda case: case.name)
def test_case(case, monkeypatch):
    monkeypatch.setattr("calcdoc.project.calculation.calculate", lambda *_, **__: shipped(case))
    expected = tomllib.loads((case / "expected.toml").read_text(encoding="utf-8"))
    run = CliRunner().invoke(main, ["check", str(case), "--json"])
    if "error" in expected:
        assert run.exit_code == 2
        assert [text for text in expected["error"]["mentions"] if text not in run.stderr] == []
        return
    assert run.exit_code in (0, 1), run.stderr
    results = json.loads(run.stdout)
    assert run.exit_code == (results["verdict"] == "fail")
    assert results["verdict"] in expected.get("verdict", [results["verdict"]])
    for name, want in expected.get("values", {}).items():
        got = results["values"][name]
        found = UNITS.Quantity(np.array(got["value"]), got["unit"]).m_as(want["unit"])
        found = found.max() if want.get("field") == "max" else found
        np.testing.assert_allclose(found, want["value"], want.get("rel", 0), want.get("abs", 1e-9), err_msg=name)
    for pattern, status in expected.get("checks", {}).items():
        assert status in {results["checks"][name]["status"] for name in fnmatch.filter(results["checks"], pattern)}
    for name, want in expected.get("utilisations", {}).items():
        assert results["checks"][name]["utilisation"] == pytest.approx(want["value"], rel=want["rel"])
    for name, entry in results["values"].items():
        assert entry.get("over", name) in results["values"]
    redo_every_line(printed(shipped(case)).tex)
