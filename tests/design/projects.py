"""What the design is held over. What is calculated again and again is small, and stays so as the examples grow."""

from functools import cache
from pathlib import Path

import pytest

from tests.support.blocks import STEPPED, stepped_block
from tests.support.projects import RELEASED, SHIPPED, calculation_of, shipped
from tests.support.structures import KINDS, structure

_FILES = sorted(Path(__file__).with_name("structures").glob("*.toml"))
WHOLE = {each.stem: each.read_text(encoding="utf-8") for each in _FILES}
GENERATED = [
    pytest.param(structure(kind, 1, actions=1 if kind == "rectangular tank" else 3), id=kind) for kind in KINDS
]
SMALL = [
    *(pytest.param(RELEASED / name, id=f"{name} 0.1") for name in ("grosseto", "old-reservoir")),
    *(pytest.param(toml, id=name) for name, toml in WHOLE.items()),
    pytest.param(STEPPED, id="block"),
    *GENERATED,
]
EXAMPLES = [pytest.param(each, id=each.name) for each in SHIPPED]
PROJECTS = [*EXAMPLES, *SMALL]


@cache
def calculated(project):
    """Once, for all these tests. None may change it."""
    if project == STEPPED:
        return stepped_block()
    return calculation_of(project) if isinstance(project, str) else shipped(project)


def rerun(project):
    """A runner that verifies afresh, but analyses nothing again."""

    def verifies(chapter):
        module = getattr(chapter.write, "func", chapter.write).__module__
        return module.startswith("calcdoc.verification") and chapter.name != "wall"

    runner = calculated(project).runner.with_inputs({})
    runner._earlier = {path: run for path, run in runner._earlier.items() if not verifies(run.entry.chapter)}
    return runner
