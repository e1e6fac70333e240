"""`calcdoc check` and most tests leave out the figures and tables."""

import pytest

from calcdoc import Results
from tests.design.projects import SMALL, calculated
from tests.support.projects import results_of


@pytest.mark.parametrize(
    "project", [each for each in SMALL if each.id in ("two-cells", "tank-on-soil", "circular silo")]
)
def test_the_results_are_those_of_the_report(project):
    assert results_of(project).to_json() == Results(calculated(project)).to_json()
